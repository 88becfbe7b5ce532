//! Duality. If the axioms and the list of laws stay the same when every operator takes its arguments backwards,
//! then so does the matrix.

use rustc_hash::FxHashMap;

use super::matrix::{LawSet, MatrixRow, ModelSeparation};
use crate::term::{self, Equation, Given, Postfix, Term, shapes};

/// For each law, its mirror image.
pub struct Mirror(Vec<usize>);

impl Mirror {
    pub fn find(given: &Given, laws: &[Equation]) -> Option<Self> {
        let is_axiom = |axiom: &Equation| shapes::is_among(&mirrored(axiom), &given.equations);
        if !given.is_equational() || !given.equations.iter().all(is_axiom) {
            return None;
        }
        let forms = |(at, law): (usize, &Equation)| {
            [(law.renumbered(), at), (law.flipped().renumbered(), at)]
        };
        let places: FxHashMap<Equation, usize> = laws.iter().enumerate().flat_map(forms).collect();
        let images = laws.iter().map(|law| places.get(&mirrored(law).renumbered()).copied());
        images.collect::<Option<_>>().map(Self)
    }

    pub fn law(&self, law: usize) -> usize {
        self.0[law]
    }

    fn laws(&self, laws: &LawSet) -> LawSet {
        let mut images = LawSet::with_capacity(laws.len());
        images.extend(laws.ones().map(|law| self.law(law)));
        images
    }

    pub fn row(&self, MatrixRow { proved, refuted }: &MatrixRow) -> MatrixRow {
        MatrixRow { proved: self.laws(proved), refuted: self.laws(refuted) }
    }

    pub fn separation(
        &self,
        ModelSeparation { holding, failing }: &ModelSeparation,
    ) -> ModelSeparation {
        ModelSeparation { holding: self.laws(holding), failing: self.laws(failing) }
    }
}

fn mirrored(law: &Equation) -> Equation {
    Equation::new(mirrored_term(&law.left), mirrored_term(&law.right))
}

/// The mirror image in postfix order is the term in prefix order, backwards.
fn mirrored_term(whole: &Postfix) -> Term {
    let starts = term::starts(whole);
    let mut places: Vec<usize> = (0..whole.len()).collect();
    places.sort_unstable_by_key(|&at| (std::cmp::Reverse(starts[at]), at));
    places.into_iter().map(|at| whole[at]).collect()
}
