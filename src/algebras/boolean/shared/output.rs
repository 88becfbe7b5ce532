//! One output of a PLA as lists of cubes, and what a product must satisfy to serve it.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::regions::uncovered;
use crate::algebras::boolean::normalize::{System, normalize};
use crate::algebras::boolean::procedures::{self, Procedure};
use crate::algebras::boolean::{Cube, Dual, Function, NormalForm, SignedAtom};
use crate::budget::{Budget, Stop};
use crate::term::connective::{NOT, OR};

/// The primes are read off a truth table if its rows, times the cubes, are at most this many.
const MOST_TABULATED: usize = 1 << 22;

pub struct OutputFunction {
    /// What the lists say.
    pub(super) function: Function,
    /// The cubes of `on` before neighbours were joined. Other outputs may have the same.
    pub(super) given: Vec<Cube>,
    /// The cubes in which the output must be 1, outside the `free` ones.
    pub(super) on: Vec<Cube>,
    pub(super) free: Vec<Cube>,
    /// If there is such a list, it may be 1 anywhere else. If not, only in the other two lists.
    off: Option<Vec<Cube>>,
}

impl OutputFunction {
    /// Without `on`, its cubes are computed from the `function`.
    pub fn new(
        function: Function,
        on: Option<Vec<Cube>>,
        free: Vec<Cube>,
        off: Option<Vec<Cube>>,
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        let given = match on {
            Some(on) => on,
            None => normalize(&function.on, function.atoms, System::Absorbing, &mut None, budget)?,
        };
        let mut join = |cubes| with_neighbours_joined(cubes, function.atoms, budget);
        let (on, free, off) = (join(given.clone()), join(free), off.map(join));
        Ok(Self { function, given, on, free, off })
    }

    /// Consensus is quicker than a truth table where the inputs are many and the cubes few.
    pub(super) fn primes(&self, budget: &mut Budget) -> Result<Vec<Cube>, Stop> {
        let atoms = self.function.atoms;
        let sum = |cubes: Vec<Cube>| NormalForm::new(Dual::Disjunctive, cubes).formula();
        let listed = [&self.on[..], &self.free].concat();
        let rows = 2_usize.saturating_pow(atoms as u32);
        let is_dense = listed.len() >= rows / 64;
        let upper = match &self.off {
            Some(off) => [sum(listed), sum(off.clone()), vec![NOT, OR]].concat(),
            None if is_dense || rows.saturating_mul(listed.len()) <= MOST_TABULATED => sum(listed),
            None => return procedures::run(Procedure::P, listed, &mut None, budget),
        };
        Function { on: upper, dont_care: None, atoms }.primes(budget)
    }

    pub(super) fn allows(&self, cube: &Cube, budget: &mut Budget) -> Result<bool, Stop> {
        let Some(off) = &self.off else {
            return Ok(uncovered(cube, self.on.iter().chain(&self.free), budget)?.is_none());
        };
        budget.spend(1 + off.len() / 16)?;
        Ok(!off.iter().any(|it| it.meets(cube)))
    }

    /// A part of the allowed `cube` that must be covered, and that none of the `others` meets.
    pub(super) fn need_in(
        &self,
        cube: &Cube,
        others: &[&Cube],
        budget: &mut Budget,
    ) -> Result<Option<Cube>, Stop> {
        let covering = || others.iter().copied().chain(&self.free);
        if self.off.is_none() {
            return uncovered(cube, covering(), budget);
        }
        budget.spend(1 + self.on.len() / 16)?;
        for part in self.on.iter().filter(|it| it.meets(cube)).filter_map(|it| it.and(cube)) {
            if let Some(need) = uncovered(&part, covering(), budget)? {
                return Ok(Some(need));
            }
        }
        Ok(None)
    }
}

/// Joins cubes that differ in one sign, atom by atom, which shortens a truth table at little cost. A stop leaves
/// the rest as they are.
fn with_neighbours_joined(cubes: Vec<Cube>, atoms: usize, budget: &mut Budget) -> Vec<Cube> {
    let mut cubes: IndexSet<Cube, FxBuildHasher> = cubes.into_iter().collect();
    for atom in 0..atoms {
        if cubes.len() < 2 || budget.spend(cubes.len() * (2 + atoms / 64)).is_err() {
            break;
        }
        let positive = Cube::empty(atoms).with(SignedAtom { atom, negative: false });
        let candidates = Vec::from_iter(cubes.iter().filter(|it| positive.covers(it)).cloned());
        for cube in candidates {
            if cubes.swap_remove(&cube.with_opposite(SignedAtom { atom, negative: false })) {
                cubes.swap_remove(&cube);
                cubes.insert(cube.without(&positive));
            }
        }
    }
    Vec::from_iter(cubes)
}
