use rustc_hash::FxHashMap;

use super::*;
use crate::testing::{all_terms, random_term};

const MEET: Symbol = Symbol::new(0, 2);
const JOIN: Symbol = Symbol::new(1, 2);

fn symbols(letters: usize) -> Vec<Symbol> {
    [MEET, JOIN].into_iter().chain((2..2 + letters).map(|it| Symbol::new(it, 0))).collect()
}

/// Whitman's rules on the terms as they are.
fn is_below(low: &Postfix, high: &Postfix) -> bool {
    let (lows, highs) = (term::arguments(low), term::arguments(high));
    if term::root(low) == JOIN {
        return lows.iter().all(|it| is_below(it, high));
    }
    if term::root(high) == MEET {
        return highs.iter().all(|it| is_below(low, it));
    }
    low == high
        || lows.iter().any(|it| is_below(it, high))
        || highs.iter().any(|it| is_below(low, it))
}

#[test]
fn a_canonical_form_equals_its_term() {
    let mut lattice = FreeLattice::new(LatticeOperators { meet: MEET, join: JOIN });
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let term = random_term(&symbols(4), 31, &mut rng);
        let element = lattice.element(&term, &mut Budget::ample()).unwrap();
        let form = lattice.term(element);
        assert!(is_below(&term, &form) && is_below(&form, &term));
    }
}

#[test]
fn small_terms_share_a_form_exactly_if_equal_and_none_is_shorter_than_it() {
    let mut lattice = FreeLattice::new(LatticeOperators { meet: MEET, join: JOIN });
    let mut forms = FxHashMap::default();
    for term in all_terms(&symbols(3), 9) {
        let element = lattice.element(&term, &mut Budget::ample()).unwrap();
        let form = forms.entry(element).or_insert_with(|| lattice.term(element));
        assert!(form.len() <= term.len() && is_below(&term, form) && is_below(form, &term));
    }
    assert!(forms.len() > 18, "the free distributive lattice has only 18 elements");
    for (one, form) in &forms {
        for (other, rival) in &forms {
            assert_eq!(one == other, is_below(form, rival) && is_below(rival, form));
        }
    }
}
