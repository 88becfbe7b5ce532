//! Random algebras, against a plain evaluation of one assignment at a time.

use fastrand::Rng;

use super::ClaimChecker;
use super::kernels::{Kernel, LANES};
use crate::budget::Budget;
use crate::term::{self, Clause, Equation, Literal, Operations, Postfix, Relation, Symbol};
use crate::testing::random_term;
use crate::tuples;

/// Operations of these arities. Most cells have one of two values, so that many laws hold.
fn random_algebra(size: usize, arities: &[usize], rng: &mut Rng) -> (Operations, Vec<Symbol>) {
    let symbols = Vec::from_iter((0..).zip(arities).map(|(at, &arity)| Symbol::new(at, arity)));
    let table = |&symbol: &Symbol| {
        let cell = |_| {
            let range = if rng.u8(..3) == 0 { size } else { size.min(2) };
            rng.usize(..range) as u8
        };
        (symbol, (0..size.pow(symbol.arity() as u32)).map(cell).collect())
    };
    (Operations::new(size, symbols.iter().map(table)), symbols)
}

fn letters(count: usize) -> Vec<Symbol> {
    (10..10 + count).map(|index| Symbol::new(index, 0)).collect()
}

fn value(operations: &Operations, term: &Postfix, assignment: &[u8]) -> u8 {
    term::fold(term, |symbol, arguments: &mut [u8]| match symbol.index().checked_sub(10) {
        Some(letter) => assignment[letter],
        None => operations.apply(symbol, arguments),
    })
}

fn all_assignments(letters: usize, size: usize) -> impl Iterator<Item = Vec<u8>> {
    tuples::all(letters, size).map(|tuple| tuple.into_iter().map(|it| it as u8).collect())
}

#[test]
fn vector_instructions_agree_with_the_portable_kernel() {
    let rng = &mut Rng::with_seed(1);
    for (size, arity) in (1..=17).flat_map(|size| (1..=4).map(move |arity| (size, arity))) {
        let symbol = Symbol::new(0, arity);
        let mut random = |count| Vec::from_iter((0..count).map(|_| rng.usize(..size) as u8));
        let operations = Operations::new(size, [(symbol, random(size.pow(arity as u32)))]);
        let arguments = Vec::from_iter((0..=arity).map(|_| random(2 * LANES)));
        let (lasts, firsts) = arguments.split_at(2);
        let firsts = Vec::from_iter(firsts.iter().map(Vec::as_slice));
        let (mut quick, mut plain) = ([0; 4 * LANES], [0; 4 * LANES]);
        let kernel = Kernel::new(&operations, symbol);
        kernel.apply(&firsts, lasts.iter().map(Vec::as_slice), &mut quick);
        kernel.apply_portably(&firsts, lasts.iter().map(Vec::as_slice), &mut plain);
        assert_eq!(quick, plain, "{size} elements, {arity} arguments");
    }
}

#[test]
fn claims_are_decided_as_by_one_assignment_at_a_time() {
    let rng = &mut Rng::with_seed(2);
    let mut holding = 0;
    for _ in 0..400 {
        let (size, letters) = (rng.usize(1..=6), letters(rng.usize(1..=4)));
        let (operations, symbols) = random_algebra(size, &[0, 1, 2, 2, 3], rng);
        let symbols = [symbols, letters.clone()].concat();
        let premise_count = rng.usize(..3);
        let mut literal = |_| {
            let [left, right] = [(); 2].map(|()| random_term(&symbols, rng.usize(1..8), rng));
            let relation = if rng.u8(..4) == 0 { Relation::Unequal } else { Relation::Equal };
            Literal { relation, sides: Equation::new(left, right) }
        };
        let premises = (0..premise_count).map(&mut literal).collect();
        let claim = Clause { letters: Vec::new(), premises, conclusion: literal(0) };

        let expected = all_assignments(letters.len(), size).find(|assignment| {
            let holds = |Literal { relation, sides }: &Literal| {
                let [left, right] =
                    [&sides.left, &sides.right].map(|it| value(&operations, it, assignment));
                (left == right) == (*relation == Relation::Equal)
            };
            claim.premises.iter().all(holds) && !holds(&claim.conclusion)
        });
        let (mut checker, budget) = (ClaimChecker::new(&operations, letters), &mut Budget::ample());
        assert_eq!(checker.counterexample(&claim, budget).unwrap(), expected);
        holding += usize::from(expected.is_none());
        assert_eq!(checker.by_diagrams(&claim, u64::MAX, budget).unwrap(), Some(expected));
    }
    assert!((100..300).contains(&holding), "{holding}");
}
