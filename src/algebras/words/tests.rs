use rustc_hash::FxHashMap;

use super::*;
use crate::budget::{Budget, MILLISECOND};
use crate::term::{Costs, cost_of_weight};
use crate::testing::all_terms;

const PRODUCT: Symbol = Symbol::new(0, 2);
const INVERSE: Symbol = Symbol::new(1, 1);
const UNIT: Symbol = Symbol::new(2, 0);
const GROUP: WordOperators =
    WordOperators { product: PRODUCT, unit: Some(UNIT), inverse: Some(INVERSE) };
const MONOID: WordOperators = WordOperators { inverse: None, ..GROUP };
const A: Symbol = Symbol::new(3, 0);
const B: Symbol = Symbol::new(4, 0);

/// A capital is an inverse.
fn word(text: &str) -> Word {
    let letter = |it: u8| Letter {
        symbol: Symbol::new(usize::from(it.to_ascii_lowercase() - b'a') + 3, 0),
        is_inverted: it.is_ascii_uppercase(),
    };
    text.bytes().map(letter).collect()
}

fn action(operators: WordOperators, relations: &str) -> Action {
    let sides = |it: &str| <[&str; 2]>::from(it.split_once('=').unwrap_or((it, ""))).map(word);
    let relations = relations.split(' ').map(sides).collect();
    let presentation = Presentation { operators, generators: vec![A, B], relations };
    presentation.enumerate(&mut Budget::ample()).unwrap()
}

#[test]
fn known_presentations_have_their_orders() {
    let order = |operators, relations| action(operators, relations).elements().len();
    assert_eq!(order(MONOID, "aa bbb ababababab"), 60);
    assert_eq!(order(GROUP, "aaaa aa=bb Bab=A"), 8);
    assert_eq!(order(GROUP, "Aba=bb Bab=aa"), 1);
    assert_eq!(order(GROUP, "aa bbb ababababababab ABabABabABabABab"), 168);
    assert_eq!(order(WordOperators { unit: None, ..MONOID }, "aa=a bb=b abab=ab baba=ba"), 6);
    let mathieu = "aa bbbb ababababababababababab abbabbabbabbabbabb abababbbababbabbbababbbabbb";
    assert_eq!(order(MONOID, mathieu), 7920);
}

#[test]
fn a_group_that_outgrows_the_first_lookahead_is_whole() {
    let relations = format!("{} {} ab=ba", "a".repeat(600), "b".repeat(500));
    assert_eq!(action(GROUP, &relations).elements().len(), 300_000);
}

#[test]
fn a_long_power_is_traced_once() {
    let relations = format!("aa bb {}", "ab".repeat(50_000));
    assert_eq!(action(MONOID, &relations).elements().len(), 100_000);
}

#[test]
fn every_relation_holds_at_every_element() {
    let mut rng = fastrand::Rng::with_seed(2);
    let mut finite = 0;
    for _ in 0..300 {
        let mut power = |letters: &str, longest| {
            let letter = |_| rng.choice(letters.as_bytes()).map(|&it| char::from(it)).unwrap();
            let base: String = (0..longest).map(letter).collect();
            word(&base.repeat(rng.usize(2..6)))
        };
        let powers = [power("a", 1), power("b", 1), power("abB", 2), power("abAB", 4)];
        let relations = powers.iter().map(|it| [it.clone(), Word::new()]).collect();
        let presentation = Presentation { operators: GROUP, generators: vec![A, B], relations };
        let Ok(action) = presentation.enumerate(&mut Budget::of_work(MILLISECOND)) else {
            continue;
        };
        finite += usize::from(action.elements().len() > 6);
        for element in action.elements() {
            assert!(powers.iter().all(|it| action.times_word(element, it) == Some(element)));
        }
    }
    assert!(finite > 30);
}

#[test]
fn no_term_is_smaller_than_that_of_its_reduced_word() {
    for term in all_terms(&[PRODUCT, INVERSE, UNIT, A, B], 9) {
        let naive = term::fold(&term, |symbol, parts: &mut [Word]| match symbol {
            PRODUCT => {
                let (mut left, mut right) = (&parts[0][..], &parts[1][..]);
                while left.last().is_some_and(|it| Some(&it.inverse()) == right.first()) {
                    (left, right) = (&left[..left.len() - 1], &right[1..]);
                }
                [left, right].concat()
            }
            INVERSE => parts[0].iter().rev().map(|it| it.inverse()).collect(),
            UNIT => Word::new(),
            letter => vec![Letter::plain(letter)],
        });
        assert_eq!(GROUP.word(&term), naive);
        let smallest = GROUP.term(&naive);
        assert!(smallest.len() <= term.len() && GROUP.word(&smallest) == naive);
    }
}

#[test]
fn shortest_words_match_the_cheapest_of_all_terms_as_permutations() {
    let permutation = |term: &Postfix| {
        term::fold(term, |symbol, parts: &mut [[usize; 4]]| match symbol {
            PRODUCT => parts[0].map(|it| parts[1][it]),
            INVERSE => [0, 1, 2, 3].map(|it| parts[0].iter().position(|&to| to == it).unwrap()),
            A => [1, 0, 2, 3],
            B => [1, 2, 3, 0],
            _ => [0, 1, 2, 3],
        })
    };
    let action = action(GROUP, "aa bbbb ababab");
    let terms = all_terms(&[PRODUCT, INVERSE, UNIT, A, B], 10);
    for weights in [[1, 1, 1], [3, 1, 9], [0, 2, 1]] {
        let mut costs = Costs::default();
        for (symbol, weight) in [INVERSE, B, UNIT].into_iter().zip(weights) {
            costs.set(symbol, cost_of_weight(weight));
        }
        let shortest = action.shortest_words(&costs, &Budget::ample()).unwrap();
        for term in terms.iter().step_by(7) {
            let element = action.times_word(IDENTITY, &GROUP.word(term)).unwrap();
            let found = shortest.term(&action, element);
            assert_eq!(permutation(&found), permutation(term));
            assert_eq!(costs.term(&found), shortest.cost(&action, element));
            assert!(costs.term(&found) <= costs.term(term));
        }
    }
}

#[test]
fn all_shortest_words_are_counted_and_listed() {
    let action = action(MONOID, "aa bbb ababababab");
    let shortest = action.shortest_words(&Costs::default(), &Budget::ample()).unwrap();
    let mut naive: FxHashMap<MonoidElement, Vec<Word>> = FxHashMap::default();
    for length in 0..=11 {
        for choice in crate::tuples::all(length, 2) {
            let word: Word = choice.into_iter().map(|it| Letter::plain([A, B][it])).collect();
            let known = naive.entry(action.times_word(IDENTITY, &word).unwrap()).or_default();
            if known.first().is_none_or(|first| first.len() == length) {
                known.push(word);
            }
        }
    }
    assert!(naive.len() > 55);
    for (element, words) in naive {
        let found = shortest.all(&action, element, 99, &mut Budget::ample()).unwrap();
        assert_eq!(found, (words.len().into(), words));
    }
}

#[test]
fn completion_and_enumeration_agree_on_random_monoids() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut text =
        |longest| Vec::from_iter((0..rng.usize(..=longest)).map(|_| [A, B][rng.usize(..2)]));
    let plain = |text: &Vec<Symbol>| Word::from_iter(text.iter().copied().map(Letter::plain));
    let mut compared = 0;
    for _ in 0..600 {
        let relations = [[vec![A; 3], text(1)], [vec![B; 2], text(1)], [text(7), text(4)]];
        let words = relations.iter().map(|sides| sides.each_ref().map(plain)).collect();
        let presentation =
            Presentation { operators: MONOID, generators: vec![A, B], relations: words };
        let mut rules = WordRules::default();
        let completed = rules.complete(&relations, &mut Budget::of_work(MILLISECOND));
        let (Ok(()), Ok(action)) =
            (completed, presentation.enumerate(&mut Budget::of_work(MILLISECOND)))
        else {
            continue;
        };
        let shortest = action.shortest_words(&Costs::default(), &Budget::ample()).unwrap();
        compared += usize::from(action.elements().len() > 3);
        for _ in 0..20 {
            let asked = text(14);
            let element = action.times_word(IDENTITY, &plain(&asked)).unwrap();
            let reduced = rules.reduce(&asked, &mut Budget::ample()).unwrap();
            assert_eq!(plain(&reduced), shortest.word(&action, element));
        }
    }
    assert!(compared > 20);
}

#[test]
fn laws_between_powers_give_the_known_orders() {
    let order = |operators, count, law| {
        let generators = (3..).take(count).map(|it| Symbol::new(it, 0)).collect();
        let presentation = Presentation { operators, generators, relations: Vec::new() };
        presentation.enumerate_with(&[law], &mut Budget::ample()).unwrap().elements().len()
    };
    let semigroup = WordOperators { unit: None, ..MONOID };
    assert_eq!([1, 2, 3].map(|count| order(semigroup, count, [2, 1])), [1, 6, 159]);
    assert_eq!([1, 2, 3].map(|count| order(MONOID, count, [0, 3])), [3, 27, 2187]);
    assert_eq!(order(semigroup, 1, [7, 4]), 6);
}
