use proptest::prelude::*;

use super::*;
use crate::budget::Budget;
use crate::term::{Term, tree_size};
use crate::testing::{random_term, seeded};

const SYMBOLS: [Symbol; 6] = [
    Symbol::new(0, 0),
    Symbol::new(1, 0),
    Symbol::new(2, 0),
    Symbol::new(3, 1),
    Symbol::new(4, 2),
    Symbol::new(5, 3),
];

fn random_equations(seed: u64) -> Vec<(Term, Term)> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut side = || random_term(&SYMBOLS, rng.usize(1..7), &mut rng);
    (0..=seed % 6).map(|_| (side(), side())).collect()
}

/// Labels every subterm with its class, by comparing all pairs until nothing changes.
fn naive_closure(equations: &[(Term, Term)]) -> Vec<(&Postfix, usize)> {
    let sides = equations.iter().flat_map(|(left, right)| [left, right]);
    let terms: Vec<_> =
        sides.flat_map(|side| (0..side.len()).map(|at| term::subterm(side, at))).collect();
    let mut class: Vec<usize> = (0..terms.len()).collect();
    let position = |wanted: &Postfix| terms.iter().position(|&term| term == wanted).unwrap();
    loop {
        let before = class.clone();
        for (i, &one) in terms.iter().enumerate() {
            for (j, &other) in terms.iter().enumerate() {
                let mut pairs = term::arguments(one).into_iter().zip(term::arguments(other));
                let congruent = term::root(one) == term::root(other)
                    && pairs.all(|(a, b)| class[position(a)] == class[position(b)]);
                if congruent || equations.iter().any(|(left, right)| left == one && right == other)
                {
                    let (from, to) = (class[i].max(class[j]), class[i].min(class[j]));
                    class.iter_mut().filter(|label| **label == from).for_each(|label| *label = to);
                }
            }
        }
        if class == before {
            return terms.into_iter().zip(class).collect();
        }
    }
}

fn solved(equations: &[(Term, Term)]) -> Structures {
    let mut structures = Structures::measured(Costs::default(), Vec::new());
    for (left, right) in equations {
        let (left, right) = (structures.to_set(left, &[]), structures.to_set(right, &[]));
        structures.unify(left, right);
        assert!(structures.find(left) <= left.min(right), "the older identifier survives");
    }
    structures
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn unify_is_congruence_closure(seed: u64) {
        let equations = random_equations(seed);
        let (mut structures, naive) = (solved(&equations), naive_closure(&equations));
        for &(one, ours) in &naive {
            for &(other, theirs) in &naive {
                let equal = structures.to_set(one, &[]) == structures.to_set(other, &[]);
                prop_assert_eq!(equal, ours == theirs);
            }
        }
        prop_assert_eq!(structures.sets().count(), structures.set_count());
        prop_assert_eq!(structures.living().count(), structures.structure_count());
    }

    #[test]
    fn many_at_once_are_as_one_by_one(seed: u64) {
        let (mut rng, mut singly) = (fastrand::Rng::with_seed(seed), Structures::default());
        let mut together = Structures::default();
        for _ in 0..5 {
            let term = random_term(&SYMBOLS, 200, &mut rng);
            prop_assert_eq!(singly.to_set(&term, &[]), together.to_set(&term, &[]));
            let (count, ids) = (rng.usize(..singly.created() / 4 + 1), 0..singly.created());
            let mut any = || SetId::new(rng.usize(ids.clone()));
            let pairs: Vec<_> = (0..count).map(|_| (any(), any())).collect();
            let merges: usize = pairs.iter().map(|&(one, other)| singly.unify(one, other)).sum();
            prop_assert_eq!(together.unify_all(pairs), merges);
            prop_assert_eq!(together.structure_count(), singly.structure_count());
            prop_assert!(ids.map(SetId::new).all(|set| together.find(set) == singly.find(set)));
        }
    }

    #[test]
    fn minimal_terms_are_members_and_no_structure_is_cheaper(seed: u64) {
        let mut structures = solved(&random_equations(seed));
        for structure in structures.living().collect::<Vec<_>>() {
            let minimal = structures.minimal_term(structure);
            prop_assert_eq!(structures.to_set(&minimal, &[]), structures.find(structure));
            prop_assert_eq!(minimal.len(), tree_size(structures.cost(structure)));
            prop_assert!(structures.cost(structure) <= structures.structure_cost(structure));
        }
    }

    #[test]
    fn explanations_use_one_equation_at_one_place(seed: u64) {
        let equations = random_equations(seed);
        let mut explainer = CongruenceExplainer::new(Vec::new());
        for (law, (left, right)) in equations.iter().enumerate() {
            let (left, right) = (explainer.add_term(left, &[]), explainer.add_term(right, &[]));
            explainer.unify(left, right, law);
        }
        let naive = naive_closure(&equations);
        for &(from, class) in &naive {
            let to = naive[class].0;
            let (start, end) = (explainer.add_term(from, &[]), explainer.add_term(to, &[]));
            let mut current = from.to_vec();
            for step in explainer.explain(start, end, &mut Budget::ample()).unwrap() {
                let (left, right) = &equations[step.law];
                let rewrites = |old: &Term, new| (0..current.len()).any(|at| {
                    term::subterm(&current, at) == old && term::replace(&current, at, new) == step.after
                });
                prop_assert!(current == step.before && (rewrites(left, right) || rewrites(right, left)));
                current = step.after;
            }
            prop_assert_eq!(current, to);
        }
    }
}
