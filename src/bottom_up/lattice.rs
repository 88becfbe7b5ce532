//! Finds out from the tables of a complete closure whether it is a lattice, and which set covers which.

use fixedbitset::FixedBitSet;

use super::{Element, Tables};
use crate::budget::{Budget, Stop};
use crate::term::Symbol;

pub struct SetLattice {
    pub join: Symbol,
    /// Each set with each that is above it, and has none between them.
    pub covers: Vec<[Element; 2]>,
}

/// For each set, the sets that are it or above it. Position 0 is no set.
type UpperSets = Vec<FixedBitSet>;

impl SetLattice {
    /// The lattice whose join is the first of the binary `operators` that has a meet among the others.
    pub fn find(
        tables: &Tables,
        operators: &[Symbol],
        budget: &mut Budget,
    ) -> Result<Option<Self>, Stop> {
        let mut semilattices = Vec::new();
        for &operator in operators {
            semilattices.extend(order_of(tables, operator, budget)?.map(|it| (operator, it)));
        }
        let are_opposite = |one: &UpperSets, other: &UpperSets| {
            let sets = || tables.sets().map(usize::from);
            sets().all(|low| sets().all(|high| one[low][high] == other[high][low]))
        };
        let has_meet = |&(join, order): &(Symbol, &UpperSets)| {
            semilattices.iter().any(|(meet, other)| *meet != join && are_opposite(order, other))
        };
        let found = semilattices.iter().map(|(join, order)| (*join, order)).find(has_meet);
        Ok(found.map(|(join, order)| Self { join, covers: covers(order) }))
    }
}

/// The order in which `join` gives least upper bounds, if there is one.
fn order_of(tables: &Tables, join: Symbol, budget: &mut Budget) -> Result<Option<UpperSets>, Stop> {
    let count = tables.set_count();
    let mut above = vec![FixedBitSet::with_capacity(count + 1); count + 1];
    for low in tables.sets() {
        let higher = tables.sets().filter(|&high| tables.lookup(join, &[low, high]) == Some(high));
        above[usize::from(low)].extend(higher.map(usize::from));
    }
    let above_set = |set: Element| &above[usize::from(set)];
    let mut above_both = FixedBitSet::new();
    for one in tables.sets() {
        budget.spend(count * (1 + count / 256))?;
        for other in tables.sets() {
            let are_level = above_set(one)[other.into()] && above_set(other)[one.into()];
            above_both.clone_from(above_set(one));
            above_both.intersect_with(above_set(other));
            let is_least = tables.lookup(join, &[one, other]).map(above_set) == Some(&above_both);
            if are_level != (one == other) || !is_least {
                return Ok(None);
            }
        }
    }
    Ok(Some(above))
}

fn covers(above: &UpperSets) -> Vec<[Element; 2]> {
    let mut covers = Vec::new();
    for (low, higher) in above.iter().enumerate() {
        let is_between =
            |middle: usize, high: usize| middle != low && middle != high && above[middle][high];
        let is_next = |&high: &usize| high != low && !higher.ones().any(|it| is_between(it, high));
        covers.extend(higher.ones().filter(is_next).map(|high| [low as Element, high as Element]));
    }
    covers
}
