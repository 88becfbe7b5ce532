//! Whether renaming the elements makes tables smaller, when their cells are read in the order of the
//! search. Of isomorphic models just one is least, so the search keeps only that, and stores none.
//!
//! New names are given from 0 up. An element that turns up as a value has to get the next name; the one
//! that gets it as an argument is a choice.

use super::layout::{CellLayout, UNKNOWN, Value};
use crate::budget::{Budget, Stop};

enum RenamingOutcome {
    Smaller,
    /// As far as the cells are known.
    Same,
    /// Larger, or not known to be smaller.
    Other,
}

pub struct Renaming {
    /// The element that has each new name, and the new name of each element.
    old: Vec<Value>,
    new: Vec<Value>,
}

impl Renaming {
    pub fn new(size: usize) -> Self {
        Self { old: Vec::with_capacity(size), new: vec![UNKNOWN; size] }
    }

    /// True only if every way to fill in `cells` has a smaller isomorphic copy. If all are filled in, it
    /// is true whenever they have one.
    pub fn finds_smaller(
        &mut self,
        layout: &CellLayout,
        cells: &[Value],
        budget: &mut Budget,
    ) -> Result<bool, Stop> {
        self.forget_from(0);
        Ok(matches!(self.compare(layout, cells, 0, budget)?, RenamingOutcome::Smaller))
    }

    fn name_next(&mut self, element: Value) {
        self.new[usize::from(element)] = self.old.len() as Value;
        self.old.push(element);
    }

    fn forget_from(&mut self, name: usize) {
        for element in self.old.drain(name..) {
            self.new[usize::from(element)] = UNKNOWN;
        }
    }

    /// Compares from position `first` of the order on. The depth of recursion is at most the size.
    fn compare(
        &mut self,
        layout: &CellLayout,
        cells: &[Value],
        first: usize,
        budget: &mut Budget,
    ) -> Result<RenamingOutcome, Stop> {
        for (rank, slot) in layout.order.iter().enumerate().skip(first) {
            let own = cells[slot.cell];
            if own == UNKNOWN {
                break;
            }
            if slot.mentioned > self.old.len() {
                budget.spend(2 + (rank - first) / 2)?;
                return self.choose(layout, cells, rank, budget);
            }
            let add = |index, &name: &Value| {
                index * layout.size + usize::from(self.old[usize::from(name)])
            };
            let value = cells[slot.offset + slot.arguments.iter().fold(0, add)];
            if value == UNKNOWN {
                return Ok(RenamingOutcome::Other);
            }
            if self.new[usize::from(value)] == UNKNOWN {
                self.name_next(value);
            }
            match self.new[usize::from(value)].cmp(&own) {
                std::cmp::Ordering::Less => return Ok(RenamingOutcome::Smaller),
                std::cmp::Ordering::Equal => {}
                std::cmp::Ordering::Greater => return Ok(RenamingOutcome::Other),
            }
        }
        Ok(RenamingOutcome::Same)
    }

    /// Tries each element for the next name. The identity is tried first; whatever branches off from it and
    /// comes out the same is an automorphism, so the rest of that branch has been seen.
    fn choose(
        &mut self,
        layout: &CellLayout,
        cells: &[Value],
        rank: usize,
        budget: &mut Budget,
    ) -> Result<RenamingOutcome, Stop> {
        let name = self.old.len();
        let is_identity = self.old.iter().copied().eq(0..name as Value);
        budget.spend(layout.size)?;
        for element in 0..layout.size as Value {
            if self.new[usize::from(element)] != UNKNOWN {
                continue;
            }
            self.name_next(element);
            let finding = self.compare(layout, cells, rank, budget)?;
            self.forget_from(name);
            match finding {
                RenamingOutcome::Smaller => return Ok(RenamingOutcome::Smaller),
                RenamingOutcome::Same if !is_identity => return Ok(RenamingOutcome::Same),
                RenamingOutcome::Same | RenamingOutcome::Other => {}
            }
        }
        Ok(RenamingOutcome::Other)
    }
}
