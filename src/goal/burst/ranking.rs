//! The structures of each set in order of cost, so that those of minimal size come first.

use std::cmp::Reverse;
use std::ops::Range;

use fastrand::Rng;

use crate::budget::{Budget, Stop};
use crate::structures::{SetId, Structures};
use crate::term::{Cost, Symbol};

#[derive(Clone, Copy)]
pub struct Ranked {
    pub symbol: Symbol,
    pub structure: SetId,
    /// The cost of the minimal terms that start with this structure.
    cost: Cost,
}

/// The part of a list that belongs to one set.
#[derive(Clone, Copy, Debug, Default)]
pub struct RankedRange {
    pub start: u32,
    pub end: u32,
}

impl RankedRange {
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Clone, Default)]
pub struct StructureRanking {
    /// Set by set, the cheapest first, and of equally cheap ones the newest.
    ranked: Vec<Ranked>,
    /// By identifier.
    spans: Vec<RankedRange>,
}

impl StructureRanking {
    pub fn update(&mut self, structures: &Structures, budget: &mut Budget) -> Result<(), Stop> {
        budget.spend(structures.created())?;
        self.make_room(structures);
        for structure in structures.living() {
            let span = &mut self.spans[structures.find(structure).index()];
            let symbol = structures.symbol(structure);
            let cost = structures.structure_cost(structure);
            self.ranked[span.end as usize] = Ranked { symbol, structure, cost };
            span.end += 1;
        }
        for span in self.spans.iter().filter(|span| span.end - span.start > 1) {
            self.ranked[span.range()].sort_unstable_by_key(|it| (it.cost, Reverse(it.structure)));
        }
        Ok(())
    }

    /// Gives each set an empty span, with room after it for all its structures.
    fn make_room(&mut self, structures: &Structures) {
        self.spans.clear();
        self.spans.resize(structures.created(), RankedRange::default());
        for structure in structures.living() {
            self.spans[structures.find(structure).index()].end += 1;
        }
        let mut start = 0;
        for span in &mut self.spans {
            let count = span.end;
            *span = RankedRange { start, end: start };
            start += count;
        }
        let blank = Ranked { symbol: Symbol::new(0, 0), structure: SetId::new(0), cost: 0 };
        self.ranked.clear();
        self.ranked.resize(start as usize, blank);
    }

    /// The structures of `set`, which is an identifier as `find` gave it at the last update.
    #[inline]
    pub fn of(&self, set: SetId) -> &[Ranked] {
        &self.ranked[self.spans[set.index()].range()]
    }

    /// One of the structures that start a minimal term of `set`.
    pub fn any_of_minimal_size(&self, set: SetId, rng: &mut Rng) -> SetId {
        let ranked = self.of(set);
        let minimal = ranked.iter().take_while(|it| it.cost == ranked[0].cost).count();
        ranked[rng.usize(..minimal)].structure
    }
}
