//! Finds small covers quickly, by swapping columns while the rows that stay uncovered gain weight.

use std::cmp::Reverse;

use fastrand::Rng;

use super::rows::{CoveringRow, transpose};
use crate::budget::{Budget, Stop};

/// Of very many chosen columns, this many are looked at for one to remove.
const SAMPLE: usize = 256;

/// Equals no column, so that the innermost loops test a taboo with one comparison.
const NO_TABOO: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct RowState {
    /// How many chosen columns cover it.
    covers: u32,
    /// The exclusive or of those columns, which is the column itself if there is one.
    xor_of_covers: u32,
    /// Grows with each swap that leaves the row uncovered.
    urgency: i64,
}

impl RowState {
    fn gain(&mut self, column: u32) {
        self.covers += 1;
        self.xor_of_covers ^= column;
    }

    fn lose(&mut self, column: u32) {
        self.covers -= 1;
        self.xor_of_covers ^= column;
    }
}

#[derive(Clone, Copy)]
enum CoverMove {
    Add,
    Remove,
}

pub struct LocalSearch<'a> {
    rows: &'a [CoveringRow],
    /// For each column, its rows.
    rows_of: Vec<Vec<u32>>,
    weights: &'a [u32],
    chosen: Vec<u32>,
    states: Vec<RowState>,
    uncovered: indexmap::IndexSet<u32, rustc_hash::FxBuildHasher>,
    /// For each column, the urgency that would be covered by adding it, or lost by removing it.
    scores: Vec<i64>,
    /// For each column, the `clock` when it was last added or removed.
    last_moved: Vec<u64>,
    clock: u64,
    rng: Rng,
    pub best: Vec<u32>,
}

impl<'a> LocalSearch<'a> {
    /// Starts with a greedy cover as `best`.
    pub fn new(rows: &'a [CoveringRow], weights: &'a [u32]) -> Self {
        let rows_of = transpose(rows.iter(), weights.len());
        let mut search = Self {
            rows,
            scores: rows_of.iter().map(|rows| rows.len() as i64).collect(),
            rows_of,
            weights,
            chosen: Vec::new(),
            states: vec![RowState { covers: 0, xor_of_covers: 0, urgency: 1 }; rows.len()],
            uncovered: (0..rows.len() as u32).collect(),
            last_moved: vec![0; weights.len()],
            clock: 0,
            rng: Rng::with_seed(0),
            best: Vec::new(),
        };
        while let Some(&row) = search.uncovered.last() {
            search.cover(row, NO_TABOO);
        }
        search.best = search.chosen.clone();
        search
    }

    /// Improves `best` until it has `floor` columns or the budget ends.
    pub fn run(&mut self, floor: usize, budget: &mut Budget) -> Result<(), Stop> {
        let mut last_added = NO_TABOO;
        while self.best.len() > floor.max(1) {
            if self.uncovered.is_empty() {
                if self.chosen.len() < self.best.len() {
                    self.best.clone_from(&self.chosen);
                }
                self.drop_cheapest(NO_TABOO);
                budget.spend(self.chosen.len())?;
                continue;
            }
            let removed = self.drop_cheapest(last_added);
            let row = self.uncovered[self.rng.usize(..self.uncovered.len())];
            if let Some(removed) = removed {
                last_added = self.cover(row, removed);
            }
            let swapping = 20 + self.chosen.len().min(SAMPLE) / 4 + self.rows[row as usize].len();
            let urging = self.urge_uncovered();
            budget.spend(swapping + urging)?;
        }
        Ok(())
    }

    /// Makes each uncovered row more urgent, and returns the work that this took.
    fn urge_uncovered(&mut self) -> usize {
        let mut work = 0;
        for &row in &self.uncovered {
            self.states[row as usize].urgency += 1;
            let columns = &self.rows[row as usize];
            for &column in columns {
                self.scores[column as usize] += 1;
            }
            work += 1 + columns.len() / 8;
        }
        work
    }

    /// Adds the best column of `row`, avoiding `taboo`.
    fn cover(&mut self, row: u32, taboo: u32) -> u32 {
        let merit = |&&column: &&u32| {
            let at = column as usize;
            (
                column != taboo,
                self.scores[at],
                Reverse(self.last_moved[at]),
                Reverse(self.weights[at]),
            )
        };
        let column = *self.rows[row as usize].iter().max_by_key(merit).expect("no row is empty");
        self.chosen.push(column);
        self.record(CoverMove::Add, column);
        column
    }

    /// Removes the column that is missed least, avoiding `taboo`. `None` if none is chosen.
    fn drop_cheapest(&mut self, taboo: u32) -> Option<u32> {
        let count = self.chosen.len();
        let start = if count > SAMPLE { self.rng.usize(..=count - SAMPLE) } else { 0 };
        let loss = |&at: &usize| {
            let column = self.chosen[at];
            (column == taboo, self.scores[column as usize], self.last_moved[column as usize])
        };
        let at = (start..count.min(start + SAMPLE)).min_by_key(loss)?;
        let column = self.chosen.swap_remove(at);
        self.record(CoverMove::Remove, column);
        Some(column)
    }

    /// Brings the rows of `column` up to date, and the scores of the other columns that meet them.
    fn record(&mut self, made: CoverMove, column: u32) {
        self.clock += 1;
        self.last_moved[column as usize] = self.clock;
        for &row in &self.rows_of[column as usize] {
            let state = &mut self.states[row as usize];
            // The row as the other chosen columns leave it, and what the move does to a score.
            let (others, change) = match made {
                CoverMove::Add => {
                    let others = *state;
                    state.gain(column);
                    (others, -state.urgency)
                }
                CoverMove::Remove => {
                    state.lose(column);
                    (*state, state.urgency)
                }
            };
            if others.covers == 0 {
                for &rival in self.rows[row as usize].iter().filter(|&&it| it != column) {
                    self.scores[rival as usize] += change;
                }
                match made {
                    CoverMove::Add => self.uncovered.swap_remove(&row),
                    CoverMove::Remove => self.uncovered.insert(row),
                };
            } else if others.covers == 1 {
                self.scores[others.xor_of_covers as usize] += change;
            }
        }
    }
}
