//! Tests that an equation adds nothing to the kept equations, though its sides have different normal forms.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::flat::{self, Cells, Flat, FlatEquation, Head};
use super::order::{Assumed, TermOrder};
use super::rewriting::{Rewriter, Scratch, Using};
use crate::budget::{Budget, Stop};

pub struct Joiner<'a> {
    pub rewriter: &'a Rewriter,
    pub order: &'a TermOrder,
    pub scratch: &'a mut Scratch,
}

impl Joiner<'_> {
    /// `None` if a side grows too much.
    pub fn normalized(
        &mut self,
        pair: &FlatEquation,
        rising: &[usize],
        budget: &mut Budget,
    ) -> Result<Option<FlatEquation>, Stop> {
        let using = Using::All(self.order, Assumed::Rising(rising));
        let mut normal =
            FlatEquation { left: Flat::with_capacity(32), right: Flat::with_capacity(32) };
        for (side, out) in [(&pair.left, &mut normal.left), (&pair.right, &mut normal.right)] {
            if self.rewriter.normalize(side, using, out, self.scratch, budget)?.is_err() {
                return Ok(None);
            }
        }
        Ok(Some(normal))
    }

    /// Whether the sides are the same, or one step by an equation apart.
    pub fn is_trivial(&mut self, FlatEquation { left, right }: &FlatEquation) -> bool {
        left == right || self.rewriter.subsuming(left, right, self.scratch).is_some()
    }

    /// Whether all ground instances join, by cases on the order of the variables. It
    /// gives up after this many `cases`.
    pub fn joins_when_ground(
        &mut self,
        pair: &FlatEquation,
        mut cases: usize,
        budget: &mut Budget,
    ) -> Result<bool, Stop> {
        let mut open = vec![(pair.clone(), SmallVec::<[usize; 8]>::new())];
        while let Some((pair, rising)) = open.pop() {
            let Some(fewer) = cases.checked_sub(1) else { return Ok(false) };
            cases = fewer;
            budget.spend(8)?;
            let Some(pair) = self.normalized(&pair, &rising, budget)? else { return Ok(false) };
            if self.is_trivial(&pair) {
                continue;
            }
            let Some(next) = unranked_variable(&pair, &rising) else { return Ok(false) };
            for &same in &rising {
                let merged = pair.renamed(|number| if number == next { same } else { number });
                open.push((merged, rising.clone()));
            }
            for place in 0..=rising.len() {
                let mut longer = rising.clone();
                longer.insert(place, next);
                open.push((pair.clone(), longer));
            }
        }
        Ok(true)
    }
}

/// One from where the sides differ, if there is one.
fn unranked_variable(
    FlatEquation { left, right }: &FlatEquation,
    rising: &[usize],
) -> Option<usize> {
    let shared = left.iter().zip(right).take_while(|(ours, theirs)| ours == theirs).count();
    let parts = [&left[shared..], &right[shared..], &left[..shared]];
    parts.into_iter().flat_map(flat::variables).find(|number| !rising.contains(number))
}

/// Whether the sides all but surely differ only in the order and bracketing under the `flexible` operators.
pub fn is_rearrangement(FlatEquation { left, right }: &FlatEquation, flexible: &[Head]) -> bool {
    left.len() == right.len()
        && !flexible.is_empty()
        && fingerprint(left, flexible) == fingerprint(right, flexible)
}

fn fingerprint(term: &Cells, flexible: &[Head]) -> u64 {
    let mixed = |head: Head, print: u64| {
        let hash = FxBuildHasher.hash_one((head, print));
        hash.wrapping_mul(hash >> 29 | 1)
    };
    let mut stack = SmallVec::<[(Head, u64); 16]>::new();
    for &flat::Cell { head, .. } in term {
        let operands = stack.drain(stack.len() - head.arity()..);
        let print = match flexible.contains(&head) {
            true => operands
                .map(|(inner, print)| if inner == head { print } else { mixed(inner, print) })
                .fold(0, u64::wrapping_add),
            false => operands.fold(0, |all, (inner, print)| mixed(head, all ^ mixed(inner, print))),
        };
        stack.push((head, print));
    }
    mixed(stack[0].0, stack[0].1)
}
