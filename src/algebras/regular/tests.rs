use std::collections::BTreeSet;

use super::*;
use crate::budget::MILLISECOND;
use crate::term::{self, Costs};
use crate::testing::random_term;

const SUM: Symbol = Symbol::new(0, 2);
const PRODUCT: Symbol = Symbol::new(1, 2);
const STAR: Symbol = Symbol::new(2, 1);
const ZERO: Symbol = Symbol::new(3, 0);
const ONE: Symbol = Symbol::new(4, 0);
const A: Symbol = Symbol::new(5, 0);
const B: Symbol = Symbol::new(6, 0);
const OPERATORS: RegularOperators =
    RegularOperators { sum: SUM, product: PRODUCT, star: STAR, zero: ZERO, one: ONE };
const SYMBOLS: [Symbol; 13] = [SUM, PRODUCT, PRODUCT, STAR, ZERO, ONE, A, A, A, B, B, B, B];

type Words = BTreeSet<Vec<Symbol>>;

/// The words of up to `longest` letters, by the definitions.
fn words(term: &Postfix, longest: usize) -> Words {
    let product = |left: &Words, right: &Words| -> Words {
        let pairs = left.iter().flat_map(|one| right.iter().map(move |other| (one, other)));
        pairs
            .filter(|(a, b)| a.len() + b.len() <= longest)
            .map(|(a, b)| [&a[..], b].concat())
            .collect()
    };
    term::fold(term, |symbol, parts: &mut [Words]| match symbol {
        SUM => &parts[0] | &parts[1],
        PRODUCT => product(&parts[0], &parts[1]),
        STAR => (0..longest).fold(Words::from([vec![]]), |all, _| &all | &product(&all, &parts[0])),
        ZERO => Words::new(),
        ONE => Words::from([vec![]]),
        letter => Words::from([vec![letter]]),
    })
}

#[test]
fn a_witness_is_a_shortest_word_of_one_language_only() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut equal = 0;
    for size in [4, 7, 12, 250].into_iter().cycle().take(240) {
        let one = random_term(&SYMBOLS, size, &mut rng);
        let other = moves::Moves::new(OPERATORS, &[A, B]).by_guess(&one, &mut rng);
        let (ours, theirs) = (words(&one, 5), words(&other, 5));
        let shortest = ours.symmetric_difference(&theirs).map(Vec::len).min();
        let found = OPERATORS.separate([&one, &other], &mut Budget::ample()).unwrap();
        equal += usize::from(found.is_none());
        let found = found.filter(|it| it.word.len() <= 5);
        assert_eq!(found.as_ref().map(|it| it.word.len()), shortest);
        if let Some(SeparatingWord { word, is_in_first }) = found {
            assert_eq!([ours.contains(&word), theirs.contains(&word)], [is_in_first, !is_in_first]);
        }
    }
    assert!((20..220).contains(&equal));
}

#[test]
fn simplifying_keeps_the_language_wherever_the_work_ends() {
    let mut rng = fastrand::Rng::with_seed(2);
    let (mut before, mut after) = (0, 0);
    for size in [9, 30, 150].into_iter().cycle().take(90) {
        let asked = random_term(&SYMBOLS, size, &mut rng);
        let mut answer = asked.clone();
        let budget = &mut Budget::of_work(rng.u64(..4 * MILLISECOND));
        simplify(OPERATORS, &mut answer, &Costs::default(), MILLISECOND, budget).ok();
        assert_eq!(words(&answer, 5), words(&asked, 5));
        assert!(OPERATORS.separate([&asked, &answer], &mut Budget::ample()).unwrap().is_none());
        (before, after) = (before + asked.len(), after + answer.len());
    }
    assert!(2 * after < before);
}
