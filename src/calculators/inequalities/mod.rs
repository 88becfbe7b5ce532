//! Simplifies a conjunction of monomial inequalities by Brown's MinWtBasis.
//!
//! A variable is strict if an atom says that it is not zero. The weight of an atom is the number of
//! its other variables, which are its support, and the result has the least total weight.
//!
//! The paper is Christopher W. Brown, *Algorithm MinWtBasis for simplifying conjunctions of monomial
//! inequalities*.

mod text;

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::budget::{Budget, Stop};
pub use text::Conjunction;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SignRelation {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

impl SignRelation {
    fn is_strict(self) -> bool {
        matches!(self, Self::Less | Self::Unequal | Self::Greater)
    }

    /// The relation after both sides have changed their sign.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::AtMost => Self::AtLeast,
            Self::AtLeast => Self::AtMost,
            Self::Greater => Self::Less,
            same => same,
        }
    }
}

/// A monomial compared with zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inequality {
    /// For each variable that occurs, whether its exponent is odd.
    pub factors: BTreeMap<usize, bool>,
    pub relation: SignRelation,
}

pub struct LeastConjunction {
    pub atoms: Vec<Inequality>,
    pub weight: usize,
}

/// The span of vectors over GF(2). Bit 0 is the sign, and variable `k` is bit `k + 1`.
#[derive(Default)]
struct VectorSpan<'a> {
    /// By their highest bit, which no row of `base` has.
    rows: FxHashMap<usize, FixedBitSet>,
    /// A span that this one extends.
    base: Option<&'a Self>,
}

impl VectorSpan<'_> {
    fn row(&self, highest: usize) -> Option<&FixedBitSet> {
        self.rows.get(&highest).or_else(|| self.base?.row(highest))
    }

    /// False if `vector` was in the span already.
    fn insert(&mut self, mut vector: FixedBitSet, budget: &mut Budget) -> Result<bool, Stop> {
        while let Some(highest) = vector.maximum() {
            budget.spend(1 + vector.len() / 2048)?;
            match self.row(highest) {
                Some(row) => vector.symmetric_difference_with(row),
                None => {
                    let rows = self.rows.len() + self.base.map_or(0, |base| base.rows.len());
                    budget.fits(rows * vector.len() / 8)?;
                    self.rows.insert(highest, vector);
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// Whether it holds the sign bit alone: that some square is negative or zero.
    fn forces_zero(&self) -> bool {
        self.row(0).is_some()
    }
}

fn bits(variables: usize, members: impl Iterator<Item = usize>) -> FixedBitSet {
    let mut set = FixedBitSet::with_capacity(variables + 1);
    set.extend(members.map(|variable| variable + 1));
    set
}

/// The atom's exponents modulo 2, and its sign. `m = 0` is taken as `m² ≤ 0`.
fn vector(atom: &Inequality, variables: usize) -> FixedBitSet {
    let odd = atom.factors.iter().filter(|(_, odd)| **odd && atom.relation != SignRelation::Equal);
    let mut vector = bits(variables, odd.map(|(&variable, _)| variable));
    vector.set(
        0,
        matches!(atom.relation, SignRelation::Less | SignRelation::AtMost | SignRelation::Equal),
    );
    vector
}

/// An equivalent conjunction of least weight, or `None` if no values satisfy `atoms`.
pub fn min_wt_basis(
    atoms: &[Inequality],
    variables: usize,
    budget: &mut Budget,
) -> Result<Option<LeastConjunction>, Stop> {
    let strict = strict_variables(atoms.iter(), variables);
    let is_strict = |variable: usize| strict[variable + 1];
    let supports = Supports::new(atoms, variables, is_strict);
    let independent = |span: &mut VectorSpan, members: &[usize], budget: &mut Budget| {
        let mut found = Vec::new();
        for &at in members {
            if !span.forces_zero() && span.insert(vector(&atoms[at], variables), budget)? {
                found.push(at);
            }
        }
        Ok::<_, Stop>(found)
    };

    // The paper goes from the heaviest atom down, and compares it only with atoms whose support lies
    // in its own. So each support can be settled by itself, and those of weight 0 once for all.
    let mut weightless = VectorSpan::default();
    let first_kept = independent(&mut weightless, &supports.members[0], budget)?;
    if weightless.forces_zero() {
        return Ok(None);
    }
    // The atoms of the result, by their place in the input.
    let mut kept: BTreeMap<usize, Inequality> =
        first_kept.into_iter().map(|at| (at, plain(&atoms[at], true, is_strict))).collect();
    let mut weight = 0;
    for (support, members) in supports.members.iter().skip(1) {
        let mut span = VectorSpan { base: Some(&weightless), ..VectorSpan::default() };
        for lighter in supports.atoms_within(support, budget)? {
            independent(&mut span, lighter, budget)?;
        }
        if span.forces_zero() {
            continue;
        }
        let own = independent(&mut span, members, budget)?;
        if span.forces_zero() {
            let factors = support.iter().map(|&variable| (variable, true)).collect();
            kept.insert(members[0], Inequality { factors, relation: SignRelation::Equal });
            weight += support.len();
        } else {
            weight += own.len() * support.len();
            kept.extend(own.into_iter().map(|at| (at, plain(&atoms[at], false, is_strict))));
        }
    }
    keep_strictness(atoms, &mut kept, variables);
    Ok(Some(LeastConjunction { atoms: kept.into_values().collect(), weight }))
}

fn strict_variables<'a>(
    atoms: impl Iterator<Item = &'a Inequality>,
    variables: usize,
) -> FixedBitSet {
    let strict_atoms = atoms.filter(|atom| atom.relation.is_strict());
    bits(variables, strict_atoms.flat_map(|atom| atom.factors.keys().copied()))
}

/// The atoms by their supports, each of which is a sorted list of variables.
struct Supports {
    /// The places of the atoms with each support. The empty one comes first, even without atoms.
    members: IndexMap<Vec<usize>, Vec<usize>, FxBuildHasher>,
    /// For each variable, the positions of the supports in which it is the rarest.
    by_rarest: Vec<Vec<usize>>,
}

impl Supports {
    /// An atom `m ≠ 0` says only that its variables are strict, and is left out.
    fn new(atoms: &[Inequality], variables: usize, is_strict: impl Fn(usize) -> bool) -> Self {
        let mut members = IndexMap::from_iter([(Vec::new(), Vec::new())]);
        for (at, atom) in
            atoms.iter().enumerate().filter(|it| it.1.relation != SignRelation::Unequal)
        {
            let support = atom.factors.keys().copied().filter(|&it| !is_strict(it)).collect();
            members.entry(support).or_default().push(at);
        }
        let mut counts = vec![0; variables];
        members.keys().flatten().for_each(|&variable: &usize| counts[variable] += 1);
        let mut by_rarest = vec![Vec::new(); variables];
        for (position, support) in members.keys().enumerate() {
            if let Some(&rarest) = support.iter().min_by_key(|&&variable| counts[variable]) {
                by_rarest[rarest].push(position);
            }
        }
        Self { members, by_rarest }
    }

    /// The atoms of each support that is a proper part of `support`, and not empty.
    fn atoms_within(&self, support: &[usize], budget: &mut Budget) -> Result<Vec<&[usize]>, Stop> {
        let mut found = Vec::new();
        for &position in support.iter().flat_map(|&variable| &self.by_rarest[variable]) {
            budget.spend(1)?;
            let (other, members) = self.members.get_index(position).expect("it is a position");
            let is_shared = |variable| support.binary_search(variable).is_ok();
            if other.len() < support.len() && other.iter().all(is_shared) {
                found.push(&members[..]);
            }
        }
        Ok(found)
    }
}

/// `atom` without the squares of strict variables, and strict itself if it has no other variable.
fn plain(atom: &Inequality, is_weightless: bool, is_strict: impl Fn(usize) -> bool) -> Inequality {
    let mut factors = atom.factors.clone();
    factors.retain(|&variable, odd| *odd || !is_strict(variable));
    let relation = match (atom.relation, is_weightless) {
        (SignRelation::AtMost, true) => SignRelation::Less,
        (SignRelation::AtLeast, true) => SignRelation::Greater,
        (same, _) => same,
    };
    Inequality { factors, relation }
}

/// Puts back, where the input had them, the strict variables that the result no longer forces.
fn keep_strictness(atoms: &[Inequality], kept: &mut BTreeMap<usize, Inequality>, variables: usize) {
    let mut forced = strict_variables(kept.values(), variables);
    for (at, atom) in atoms.iter().enumerate().filter(|(_, atom)| atom.relation.is_strict()) {
        for &variable in atom.factors.keys().filter(|&&variable| !forced.put(variable + 1)) {
            let home = kept.entry(at).or_insert(Inequality {
                factors: BTreeMap::new(),
                relation: SignRelation::Unequal,
            });
            home.factors.insert(variable, home.relation == SignRelation::Unequal);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::SignRelation::*;
    use super::*;
    use crate::testing::seeded;
    use crate::tuples;

    const VARIABLES: usize = 3;
    const RELATIONS: [SignRelation; 6] = [Less, AtMost, Equal, Unequal, AtLeast, Greater];

    /// Exponent 0, 1 or 2 for each variable.
    fn atom(exponents: &[usize], relation: SignRelation) -> Inequality {
        let used = exponents.iter().enumerate().filter(|(_, exponent)| **exponent > 0);
        Inequality {
            factors: used.map(|(variable, exponent)| (variable, *exponent == 1)).collect(),
            relation,
        }
    }

    /// A bit for each choice of signs that satisfies the atom.
    fn solutions(atom: &Inequality) -> u32 {
        let holds = |signs: &Vec<usize>| {
            let value: i32 = atom
                .factors
                .iter()
                .map(|(&it, &odd)| (signs[it] as i32 - 1).pow(2 - u32::from(odd)))
                .product();
            [value < 0, value <= 0, value == 0, value != 0, value >= 0, value > 0]
                [atom.relation as usize]
        };
        tuples::all(VARIABLES, 3).fold(0, |bits, signs| bits << 1 | u32::from(holds(&signs)))
    }

    fn conjunction(atoms: &[Inequality]) -> u32 {
        atoms.iter().map(solutions).fold((1 << 27) - 1, |all, bits| all & bits)
    }

    /// The least weight of implied atoms that together leave only `wanted` of `left`.
    fn least_weight(left: u32, wanted: u32, implied: &[(u32, usize)], bound: usize) -> usize {
        let Some(extra) = (0..27).find(|bit| (left & !wanted) >> bit & 1 == 1) else { return 0 };
        let useful = implied.iter().filter(|(bits, _)| bits >> extra & 1 == 0);
        useful.fold(bound, |best, &(bits, weight)| match weight < best {
            true => best.min(weight + least_weight(left & bits, wanted, implied, best - weight)),
            false => best,
        })
    }

    proptest! {
        #![proptest_config(seeded(1500))]

        #[test]
        fn the_result_is_equivalent_and_of_least_weight(seed: u64) {
            let mut rng = fastrand::Rng::with_seed(seed);
            let count = rng.usize(1..6);
            let mut random = |_| atom(&[0; VARIABLES].map(|_| rng.usize(..5) % 3), [RELATIONS[rng.usize(..6)], AtMost, AtLeast][rng.usize(..3)]);
            let atoms: Vec<Inequality> = (0..count).map(&mut random).collect();
            let (wanted, basis) = (conjunction(&atoms), min_wt_basis(&atoms, VARIABLES, &mut Budget::ample()).unwrap());
            prop_assert_eq!(basis.as_ref().map_or(0, |basis| conjunction(&basis.atoms)), wanted);
            let Some(basis) = basis else { return Ok(()) };

            let weight = |atom: &Inequality| atom.factors.keys().filter(|&it| !atoms.iter().any(|a| a.relation.is_strict() && a.factors.contains_key(it))).count();
            let all = tuples::all(VARIABLES, 3).flat_map(|exponents| RELATIONS.map(|relation| atom(&exponents, relation)));
            let implied: Vec<_> = all.map(|it| (solutions(&it), weight(&it))).filter(|(bits, _)| wanted & !bits == 0).collect();
            let free = implied.iter().filter(|it| it.1 == 0).fold((1 << 27) - 1, |all, it| all & it.0);
            prop_assert_eq!(basis.atoms.iter().map(weight).sum::<usize>(), basis.weight);
            prop_assert_eq!(least_weight(free, wanted, &implied, basis.weight + 1), basis.weight);
        }
    }
}
