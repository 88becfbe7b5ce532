//! A way from one formula to an equal one through sums of products, or through products of sums, as a
//! student takes it: repeat what several groups share, combine, and absorb what is left.

use super::expansion::expansion;
use super::{Cube, Dual, FormKind, Function, NormalForm, SignedAtom, normal_form};
use crate::budget::{Budget, Stop};
use crate::term::{Postfix, Term};

/// No route is worth more formulas than this.
const LONGEST: usize = 150;

/// A component, cut in two again and again until each piece lies within a component of another form.
#[derive(Default)]
struct ComponentSplit {
    /// Each piece that is cut, with its halves, before the cuts of those.
    cuts: Vec<(Cube, [Cube; 2])>,
    ends: Vec<Cube>,
}

/// Where a route starts and ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// At the normal forms, to which a search may find a short way.
    FormsOnly,
    /// At the formulas themselves, which it multiplies out.
    Whole,
}

struct Route {
    dual: Dual,
    now: Vec<Cube>,
    formulas: Vec<Term>,
}

/// Equal formulas that lead from `from` to `to`. Between their normal forms, each follows from the one
/// before by one law. There are none if the two differ, or the way is long.
pub fn route(
    from: &Postfix,
    to: &Postfix,
    atoms: usize,
    detail: Detail,
    budget: &mut Budget,
) -> Result<Vec<Term>, Stop> {
    let mut forms = Vec::new();
    for dual in [Dual::Disjunctive, Dual::Conjunctive] {
        let mut components = |formula: &Postfix| {
            let function = Function { on: formula.to_vec(), dont_care: None, atoms };
            normal_form(&function, (FormKind::Plain, dual), None, budget)
        };
        forms.push([components(from)?, components(to)?]);
    }
    // The forms that the two nearly are take the fewest steps to reach.
    let distance = |[start, end]: &[NormalForm; 2]| {
        start.formula().len().abs_diff(from.len()) + end.formula().len().abs_diff(to.len())
    };
    let Some([start, end]) = forms.into_iter().min_by_key(distance) else { return Ok(Vec::new()) };
    let formulas = vec![start.formula()];
    let mut route = Route { dual: start.dual, now: start.components.clone(), formulas };
    if route.walk(&start.components, &end.components).is_none() {
        return Ok(Vec::new());
    }
    if detail == Detail::FormsOnly {
        return Ok(route.formulas);
    }
    let there = expansion(from, atoms, route.dual, budget)?;
    let back = expansion(to, atoms, route.dual, budget)?;
    let Some((there, back)) = there.zip(back) else { return Ok(Vec::new()) };
    Ok(there.into_iter().chain(route.formulas).chain(back.into_iter().rev()).collect())
}

impl Route {
    fn walk(&mut self, start: &[Cube], end: &[Cube]) -> Option<()> {
        let mut spare: Vec<&Cube> = start.iter().filter(|it| !end.contains(it)).collect();
        let mut wanted = Vec::new();
        for component in end.iter().filter(|it| !start.contains(it)) {
            wanted.push(ComponentSplit::of(component, start)?);
        }
        for piece in wanted.iter().flat_map(|pieces| &pieces.ends) {
            match spare.iter().position(|&it| it == piece) {
                Some(at) => drop(spare.remove(at)),
                None => self.replace(&[], std::slice::from_ref(piece))?,
            }
        }
        for (whole, halves) in wanted.iter().flat_map(|pieces| pieces.cuts.iter().rev()) {
            self.replace(halves, std::slice::from_ref(whole))?;
        }
        for component in spare {
            let ComponentSplit { cuts, ends } = ComponentSplit::of(component, end)?;
            for (whole, halves) in cuts {
                self.replace(&[whole], &halves)?;
            }
            for piece in ends {
                self.replace(&[piece], &[])?;
            }
        }
        Some(())
    }

    fn replace(&mut self, old: &[Cube], new: &[Cube]) -> Option<()> {
        for component in old {
            self.now.remove(self.now.iter().position(|it| it == component)?);
        }
        self.now.extend_from_slice(new);
        self.formulas.push(NormalForm::new(self.dual, self.now.clone()).formula());
        (self.formulas.len() <= LONGEST).then_some(())
    }
}

impl ComponentSplit {
    /// `None` if `cover` does not cover `component`, or only in many pieces.
    fn of(component: &Cube, cover: &[Cube]) -> Option<Self> {
        let mut pieces = Self::default();
        let mut pending = vec![component.clone()];
        while let Some(piece) = pending.pop() {
            let nearest = cover.iter().filter_map(|it| it.and(&piece)).min_by_key(Cube::len)?;
            let is_new = |new: &SignedAtom| piece.literals().all(|it| it.atom != new.atom);
            let Some(SignedAtom { atom, .. }) = nearest.literals().find(is_new) else {
                pieces.ends.push(piece);
                continue;
            };
            let halves =
                [false, true].map(|negative| piece.clone().with(SignedAtom { atom, negative }));
            pending.extend(halves.clone());
            pieces.cuts.push((piece, halves));
            if pieces.cuts.len() > LONGEST {
                return None;
            }
        }
        Some(pieces)
    }
}
