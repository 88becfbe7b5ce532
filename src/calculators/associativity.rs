//! The shortest and the longest way to the normal form under `(xy)z → x(yz)`.
//!
//! The paper is Michael Niv, *The complexity of normal form rewrite sequences for Associativity*.
//!
//! Terms here have leaves and one binary operator.

use crate::term::{self, Postfix, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RotationStrategy {
    /// The paper's `ctr`: always the redex closest to the root on the rightmost path.
    Shortest,
    /// Always the deepest redex, and of those the leftmost.
    Longest,
}

/// The chain that leans to the right.
pub fn normal_form(term: &Postfix) -> Term {
    let (leaves, operators): (Term, Term) = term.iter().partition(|symbol| symbol.arity() == 0);
    [leaves, operators].concat()
}

/// The number of steps that `strategy` takes, by Theorems 1 and 3.
pub fn length(term: &Postfix, strategy: RotationStrategy) -> u64 {
    if strategy == RotationStrategy::Shortest {
        let depth_of_rightmost_leaf =
            term.iter().rev().take_while(|symbol| symbol.arity() == 2).count();
        return (term.len() / 2 - depth_of_rightmost_leaf) as u64;
    }
    let counts = term::fold(term, |_, arguments: &mut [BracketCounts]| match arguments {
        [left, right] => BracketCounts {
            operators: left.operators + right.operators + 1,
            sigma: left.sigma + right.sigma + left.operators,
        },
        _ => BracketCounts { operators: 0, sigma: 0 },
    });
    counts.sigma
}

struct BracketCounts {
    operators: u64,
    /// The sum, over all operators, of the number of operators in the left argument.
    sigma: u64,
}

/// Each term on the way, with the root of its redex; the normal form, which has none, comes last.
pub fn sequence(
    term: &Postfix,
    strategy: RotationStrategy,
) -> impl Iterator<Item = (Term, Option<usize>)> {
    let with_redex = move |term: Term| {
        let redex = redex(&term, strategy);
        (term, redex)
    };
    std::iter::successors(Some(with_redex(term.to_vec())), move |(term, redex)| {
        // `x y · z ·` becomes `x y z · ·`.
        let root = (*redex)?;
        let inner = root - 1 - term::subterm(term, root - 1).len();
        let mut next = term.clone();
        next[inner..root].rotate_left(1);
        Some(with_redex(next))
    })
}

fn redex(term: &Postfix, strategy: RotationStrategy) -> Option<usize> {
    let starts = term::starts(term);
    let left_of = |at: usize| starts[at - 1] as usize - 1;
    let is_redex = |&at: &usize| term[at].arity() == 2 && term[left_of(at)].arity() == 2;
    if strategy == RotationStrategy::Shortest {
        return (0..term.len()).rev().take_while(|&at| term[at].arity() == 2).find(is_redex);
    }
    let mut depths = vec![0; term.len()];
    for at in (0..term.len()).rev().filter(|&at| term[at].arity() == 2) {
        depths[left_of(at)] = depths[at] + 1;
        depths[at - 1] = depths[at] + 1;
    }
    (0..term.len()).rev().filter(is_redex).max_by_key(|&at| depths[at])
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use proptest::prelude::*;

    use super::{RotationStrategy, *};
    use crate::term::{Symbol, shapes};
    use crate::testing::{random_term, seeded};

    const SYMBOLS: [Symbol; 3] = [Symbol::new(0, 0), Symbol::new(1, 0), Symbol::new(2, 2)];

    fn successors(term: &Postfix) -> Vec<Term> {
        let rule = shapes::associative(SYMBOLS[2]);
        let rewrite = |at| {
            let mut values = [None; 3];
            let is_redex = term::matches(&rule.left, term::subterm(term, at), &mut values);
            is_redex.then(|| {
                term::replace(
                    term,
                    at,
                    &term::instantiate(&rule.right, &values.map(Option::unwrap)),
                )
            })
        };
        (0..term.len()).filter_map(rewrite).collect()
    }

    fn extremes(term: &Postfix, known: &mut HashMap<Term, [u64; 2]>) -> [u64; 2] {
        if let Some(&found) = known.get(term) {
            return found;
        }
        let all =
            successors(term).into_iter().map(|next| extremes(&next, known).map(|steps| steps + 1));
        let found = all.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]).unwrap_or([0, 0]);
        known.insert(term.to_vec(), found);
        found
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn both_sequences_are_extreme(seed: u64, size in 1usize..20) {
            let term = random_term(&SYMBOLS, size, &mut fastrand::Rng::with_seed(seed));
            for (strategy, steps) in [RotationStrategy::Shortest, RotationStrategy::Longest].into_iter().zip(extremes(&term, &mut HashMap::new())) {
                let terms: Vec<Term> = sequence(&term, strategy).map(|(term, _)| term).collect();
                prop_assert_eq!((length(&term, strategy), terms.len() as u64), (steps, steps + 1));
                prop_assert!(terms.windows(2).all(|pair| successors(&pair[0]).contains(&pair[1])));
                prop_assert_eq!(terms.last(), Some(&normal_form(&term)));
            }
        }
    }
}
