use super::{DerivationWork, Deriver, HOLE, Routes, check};
use crate::budget::{Budget, MILLISECOND};
use crate::term::{self, Equation};
use crate::testing::{letters, parse, random_term, theory};

const EFFORT: DerivationWork =
    DerivationWork { finding: 100 * MILLISECOND, shortening: 5 * MILLISECOND };

#[test]
fn a_random_walk_is_found_again_and_passes_the_checker() {
    let mut rng = fastrand::Rng::with_seed(1);
    let one_symmetry_each =
        "xy = yx; (x + y) + z = x + (y + z); xx = x; x + !x = 0; x(y + z) = xy + xz";
    for name in ["Boole", "Lattice", "Group", "Ring", "Regex", one_symmetry_each] {
        let mut theory = theory(name);
        let laws = theory.equations();
        letters(&mut theory.signature, 3);
        for _ in 0..10 {
            let mut deriver = Deriver::new(&laws);
            let start = random_term(&theory.symbols(), 12, &mut rng);
            let (mut end, mut taken) = (start.clone(), 0);
            for _ in 0..2 {
                let nodes = deriver.neighbours(&end, &mut Budget::ample()).unwrap();
                if let Some(next) = rng.choice(nodes) {
                    (end, taken) = (deriver.rules.bank.term(next), taken + 1);
                }
            }

            let (goal, budget) = (Equation::new(start, end), &mut Budget::ample());
            let shown = theory.signature.show_equation(&goal);
            let steps = Deriver::new(&laws)
                .derive(&goal, &Routes::default(), EFFORT, budget)
                .unwrap()
                .expect(&shown);
            assert!(steps.len() <= taken, "{shown}");
            assert!(check(&laws, &goal, &steps, budget).unwrap().is_some(), "{shown}");
            let holes = |context: &term::Postfix| context.iter().filter(|&&it| it == HOLE).count();
            assert!(steps.iter().all(|step| holes(&step.context) == 1), "{shown}");
        }
    }
}

#[test]
fn the_checker_refuses_a_step_that_was_tampered_with() {
    let mut theory = theory("Group");
    let laws = theory.equations();
    let [start, end, other] = ["a!bbc", "ac", "ca"].map(|text| parse(&mut theory.signature, text));
    let (goal, budget) = (Equation::new(start, end), &mut Budget::ample());
    let steps =
        Deriver::new(&laws).derive(&goal, &Routes::default(), EFFORT, budget).unwrap().unwrap();
    let mut accepts = |goal, steps: &[_]| check(&laws, goal, steps, budget).unwrap().is_some();
    assert!(accepts(&goal, &steps));
    assert!(!accepts(&goal, &steps[1..]), "a step is missing");

    let mut wrong_law = steps.clone();
    wrong_law[0].rewrite.law = steps[1].rewrite.law;
    assert!(!accepts(&goal, &wrong_law));
    let mut reordered = steps.clone();
    reordered[1].term.clone_from(&other);
    assert!(!accepts(&Equation::new(goal.left.clone(), other), &reordered));
}
