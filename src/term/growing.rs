//! Builds terms size by size.

use super::{Symbol, Term};
use crate::budget::{Budget, Stop};
use crate::tuples;

pub type TermVisitor<'a> = dyn FnMut(Term, &mut Budget) -> Result<(), Stop> + 'a;

/// Shows `visit` each term of `by_size.len()` symbols whose root is one of `symbols`, and whose arguments are listed
/// in `by_size` under their sizes.
pub fn for_each_of_next_size(
    symbols: &[Symbol],
    by_size: &[Vec<Term>],
    budget: &mut Budget,
    visit: &mut TermVisitor,
) -> Result<(), Stop> {
    let size = by_size.len();
    for &symbol in symbols.iter().filter(|it| it.arity() < size) {
        // Each argument has one symbol, and shares the spare ones with the others.
        let spare = size - 1 - symbol.arity();
        for shares in tuples::all(symbol.arity(), spare + 1) {
            budget.spend(1)?;
            let lists = Vec::from_iter(shares.iter().map(|share| &by_size[share + 1]));
            if shares.iter().sum::<usize>() != spare || lists.iter().any(|list| list.is_empty()) {
                continue;
            }
            let mut places = vec![0; lists.len()];
            loop {
                budget.spend(2 + size / 4)?;
                let arguments = places.iter().zip(&lists).flat_map(|(&at, list)| &list[at]);
                visit(arguments.copied().chain([symbol]).collect(), budget)?;
                if !tuples::advance(&mut places, |at| lists[at].len()) {
                    break;
                }
            }
        }
    }
    Ok(())
}
