//! How the table of a binary operator builds its sets from few others.

use super::Element;
use super::growth::Growth;
use crate::budget::{Budget, Stop};
use crate::sorting::Arrange;
use crate::term::Symbol;

/// The arguments of a structure. Pairs are ordered by the size of their term first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct ArgumentPair {
    size: u32,
    pub left: Element,
    pub right: Element,
}

/// For each set that `operator` builds from two other sets, such a pair of small sets.
pub fn spanning_pairs(
    growth: &Growth,
    operator: Symbol,
    living: &[Element],
    budget: &mut Budget,
) -> Result<Vec<ArgumentPair>, Stop> {
    let Growth { tables, sizes, .. } = growth;
    let cells = &tables.tables[tables.slot(operator)].cells;
    let mut best = vec![ArgumentPair { size: u32::MAX, left: 0, right: 0 }; tables.count + 1];
    // No pair beats this one, so empty cells need no test.
    best[0].size = 0;
    for &left in living {
        budget.spend(1 + living.len() / 12)?;
        let row = &cells[usize::from(left) * tables.stride..][..=tables.count];
        let left_size = sizes[usize::from(left)];
        for (right, (&set, &right_size)) in row.iter().zip(sizes).enumerate() {
            let size = left_size.saturating_add(right_size);
            if size < best[usize::from(set)].size && set != left && usize::from(set) != right {
                best[usize::from(set)] = ArgumentPair { size, left, right: right as Element };
            }
        }
    }
    best.retain(|pair| pair.left != 0);
    best.sort_unstable();
    Ok(best)
}

/// Few sets from which the total table of `operator` builds all others.
pub fn generators(
    growth: &Growth,
    operator: Symbol,
    living: &[Element],
    budget: &mut Budget,
) -> Result<Vec<Element>, Stop> {
    let tables = &growth.tables;
    let product = |left, right| tables.read(tables.slot(operator), &[left, right]);
    let mut is_product = vec![false; tables.count + 1];
    for pair in spanning_pairs(growth, operator, living, budget)? {
        is_product[usize::from(product(pair.left, pair.right))] = true;
    }
    let mut candidates = living.to_vec();
    candidates.arrange_by(|&set| is_product[usize::from(set)]);

    let mut generators = Vec::new();
    let mut reached = Vec::new();
    let mut is_reached = vec![false; tables.count + 1];
    for candidate in candidates {
        if is_reached[usize::from(candidate)] {
            continue;
        }
        generators.push(candidate);
        let mut pending: Vec<Element> =
            reached.iter().map(|&set| product(set, candidate)).collect();
        pending.push(candidate);
        while let Some(set) = pending.pop() {
            budget.spend(1)?;
            if !is_reached[usize::from(set)] {
                is_reached[usize::from(set)] = true;
                reached.push(set);
                pending.extend(generators.iter().map(|&generator| product(set, generator)));
            }
        }
    }
    Ok(generators)
}
