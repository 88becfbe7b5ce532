//! The sets as matching sees them during one iteration: a flat copy of their cheapest structures,
//! which also says which sets have changed since the iteration before.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::ranking::{Ranked, RankedRange};
use crate::structures::{SetId, Structures};
use crate::term::Symbol;

#[derive(Clone, Debug, Default)]
pub struct BurstView {
    /// By identifier.
    pub sets: Vec<SetView>,
    /// A commutative structure is here both ways.
    pub structures: Vec<StructureView>,
    pub arguments: Vec<SetId>,
    /// By identifier, a hash of how the set last looked; 0 if it was never shown.
    seen: Vec<u64>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct SetView {
    /// The set's part of `BurstView::structures`.
    pub structures: RankedRange,
    /// Whether the set looked different in the last iteration.
    pub is_new: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct StructureView {
    pub symbol: Symbol,
    /// A position in `BurstView::arguments`.
    pub first_argument: u32,
}

impl BurstView {
    /// Makes every set new.
    pub fn forget(&mut self) {
        self.seen.clear();
    }

    pub fn begin_iteration(&mut self, structures: &Structures) {
        self.structures.clear();
        self.arguments.clear();
        self.sets.resize(structures.created(), SetView::default());
        self.seen.resize(structures.created(), 0);
    }

    /// Lets matching see these `members` of `set`.
    #[inline]
    pub fn show<'a>(
        &mut self,
        set: SetId,
        is_marked: bool,
        members: impl Iterator<Item = &'a Ranked>,
        structures: &Structures,
        commutative: &[Symbol],
    ) {
        let start = self.structures.len() as u32;
        let arguments_start = self.arguments.len();
        for &Ranked { symbol, structure, .. } in members {
            let at = self.arguments.len();
            self.structures.push(StructureView { symbol, first_argument: at as u32 });
            let arguments = structures.arguments(structure);
            self.arguments.extend(arguments.iter().map(|&it| structures.find(it)));
            if commutative.contains(&symbol) && self.arguments[at] != self.arguments[at + 1] {
                // `a b a` holds both orders.
                self.structures.push(StructureView { symbol, first_argument: at as u32 + 1 });
                self.arguments.push(self.arguments[at]);
            }
        }
        let end = self.structures.len() as u32;

        let hash = FxBuildHasher.hash_one((is_marked, &self.arguments[arguments_start..])) | 1;
        let is_new = self.seen[set.index()] != hash;
        self.seen[set.index()] = hash;
        self.sets[set.index()] = SetView { structures: RankedRange { start, end }, is_new };
    }
}
