//! Finds the keys that have no set yet, those of the smallest terms first.

use super::Element;
use super::growth::Growth;
use super::tables::Key;
use crate::budget::{Budget, Stop};
use crate::tuples;

/// A key that the table at `slot` lacks.
pub struct MissingCell {
    pub slot: usize,
    pub key: Key,
    /// The size of some small term with this key.
    size: u32,
}

/// Up to `wanted` holes of the tables at `slots`, smallest terms first.
pub fn smallest(
    growth: &Growth,
    slots: &[usize],
    wanted: usize,
    budget: &mut Budget,
) -> Result<Vec<MissingCell>, Stop> {
    let mut by_size = growth.living();
    by_size.sort_by_key(|&set| growth.sizes[usize::from(set)]);
    let mut smallest = Smallest { wanted, found: Vec::new(), bound: u32::MAX };
    for &slot in slots {
        if growth.tables.tables[slot].symbol.arity() == 2 {
            smallest.search_binary(growth, slot, &by_size, budget)?;
        } else {
            smallest.search_by_shells(growth, slot, &by_size, budget)?;
        }
    }
    smallest.trim();
    Ok(smallest.found)
}

/// The `wanted` smallest of the holes offered; of equal ones, the first.
struct Smallest {
    wanted: usize,
    found: Vec<MissingCell>,
    /// No hole of this size or more can be among them.
    bound: u32,
}

impl Smallest {
    /// Reads each row only as far as its keys are below the bound.
    fn search_binary(
        &mut self,
        growth: &Growth,
        slot: usize,
        by_size: &[Element],
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let symmetric = growth.tables.tables[slot].symmetric;
        for (rank, &left) in by_size.iter().enumerate() {
            let columns = if symmetric { &by_size[rank..] } else { by_size };
            let mut looked = 0;
            for &right in columns {
                let size = growth.size_of(&[left, right]);
                if size >= self.bound {
                    break;
                }
                if growth.tables.read(slot, &[left, right]) == 0 {
                    self.offer(MissingCell { slot, key: Key::from_slice(&[left, right]), size });
                }
                looked += 1;
            }
            budget.spend(1 + looked / 8)?;
        }
        Ok(())
    }

    /// Offers the first holes, in the order of their largest arguments.
    fn search_by_shells(
        &mut self,
        growth: &Growth,
        slot: usize,
        by_size: &[Element],
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let arity = growth.tables.tables[slot].symbol.arity();
        let mut offered = 0;
        for positions in tuples::by_shells(arity, by_size.len()) {
            let key: Key = positions.iter().map(|&at| by_size[at]).collect();
            budget.spend(4 + key.len())?;
            if growth.tables.read(slot, &key) == 0 {
                self.offer(MissingCell { slot, size: growth.size_of(&key), key });
                offered += 1;
            }
            if offered == self.wanted {
                break;
            }
        }
        Ok(())
    }

    fn offer(&mut self, hole: MissingCell) {
        self.found.push(hole);
        if self.found.len() >= 2 * self.wanted {
            self.trim();
            self.bound = self.found[self.wanted - 1].size;
        }
    }

    fn trim(&mut self) {
        self.found.sort_by_key(|hole| hole.size);
        self.found.truncate(self.wanted);
    }
}
