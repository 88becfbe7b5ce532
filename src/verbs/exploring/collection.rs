//! Sets of structures as `t` and `dot` see them, whether they come from `close`, `goal` or `solve`.

use std::collections::BinaryHeap;

use crate::budget::{Budget, Stop};
use crate::notation::Slice;
use crate::term::{Cost, Signature, Symbol};
use crate::verbs::call::{Call, Failure};
use crate::verbs::parts::SetCounts;

/// Ordered by cost.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct RankedStructure<Key = Vec<usize>> {
    pub cost: Cost,
    pub symbol: Symbol,
    pub arguments: Key,
    pub set: usize,
}

pub type Visitor<'a> = dyn FnMut(RankedStructure<&[usize]>) + 'a;

/// The smallest of some structures, and how many there are in all.
#[derive(Default)]
pub struct SmallestStructures {
    pub smallest: Vec<RankedStructure>,
    pub count: usize,
}

/// Sets of structures that can be listed. They are numbered from 1.
pub trait Collection {
    fn counts(&self) -> SetCounts;

    /// The highest number.
    fn set_count(&self) -> usize;

    /// The sets that have a term.
    fn sets(&self) -> Vec<usize>;

    /// A minimal term of the set.
    fn term(&self, set: usize) -> String;

    fn size(&self, set: usize) -> usize;

    fn signature(&self) -> &Signature;

    /// The set of an operator on these sets, if the theory is closed and has it.
    fn apply(&self, _: Symbol, _arguments: &[usize]) -> Option<usize> {
        None
    }

    /// What to tell a user, if `for_each_structure` leaves some out.
    fn omission(&self) -> Option<&'static str> {
        None
    }

    fn for_each_structure(&self, budget: &Budget, visit: &mut Visitor) -> Result<(), Stop>;

    fn set_named(&self, text: Slice, call: &Call) -> Result<usize, Failure> {
        if let Ok(set) = text.text.parse()
            && self.sets().contains(&set)
        {
            return Ok(set);
        }
        let (typed, count) = (text.quoted(), self.set_count());
        let message = format!("there is no set {typed}: the sets are numbered 1 to {count}");
        Err(call.fault(text.remark(message)))
    }

    /// Sorts the structures into `groups` by their arguments and their set, and keeps the `most`
    /// smallest of each.
    fn select(
        &self,
        groups: usize,
        most: usize,
        group_of: &dyn Fn(&[usize], usize) -> Option<usize>,
        budget: &Budget,
    ) -> Result<Vec<SmallestStructures>, Stop> {
        let mut found = vec![(BinaryHeap::<RankedStructure>::new(), 0); groups];
        self.for_each_structure(budget, &mut |RankedStructure {
                                                  cost,
                                                  symbol,
                                                  arguments,
                                                  set,
                                              }| {
            let Some(group) = group_of(arguments, set).filter(|&group| group < groups) else {
                return;
            };
            let (kept, count) = &mut found[group];
            *count += 1;
            let is_better = kept.peek().is_some_and(|worst| cost < worst.cost);
            if cost < Cost::MAX && (kept.len() < most || is_better) {
                kept.push(RankedStructure { cost, symbol, arguments: arguments.to_vec(), set });
            }
            if kept.len() > most {
                kept.pop();
            }
        })?;
        let sorted = |(kept, count): (BinaryHeap<_>, _)| SmallestStructures {
            smallest: kept.into_sorted_vec(),
            count,
        };
        Ok(found.into_iter().map(sorted).collect())
    }
}
