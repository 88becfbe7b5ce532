//! Exact set covering: the fewest columns that meet every row, and among those the least weight.
//!
//! Reductions leave a cyclic core. Local search finds a good cover of each independent part, and
//! branch and bound, with Lagrangian bounds, proves or improves first its length, then its weight.

mod branch_and_bound;
mod local_search;
mod reductions;
mod rows;

use crate::budget::{Budget, MILLISECOND, Stop};
use crate::sorting::Arrange;
use branch_and_bound::BranchAndBound;
use local_search::LocalSearch;
use reductions::CoveringProblem;
pub use rows::CoveringRow;
use rows::{independent_parts, renumber_columns};

/// The work that each method gets in its first turn.
const FIRST_TURN_PER_ROW: u64 = 100;
const SHORTEST_TURN: u64 = MILLISECOND / 8;

pub struct ColumnCover {
    pub columns: Vec<u32>,
    /// Why it is not known to be optimal.
    pub stopped: Option<Stop>,
}

pub fn solve(rows: Vec<CoveringRow>, weights: &[u32], budget: &mut Budget) -> ColumnCover {
    let mut core = CoveringProblem::new(rows);
    let stopped = core.reduce(weights, budget).err();
    let mut cover = ColumnCover { columns: core.chosen, stopped };
    let rows = core.rows.into_iter().map(|row| row.columns).collect();
    let mut parts = independent_parts(rows, weights.len());
    parts.arrange_by(Vec::len);
    for mut rows in parts {
        let originals = renumber_columns(&mut rows);
        let weights: Vec<u32> = originals.iter().map(|&column| weights[column as usize]).collect();
        let mut search = LocalSearch::new(&rows, &weights);
        if cover.stopped.is_none() {
            cover.stopped = optimize(&rows, &weights, &mut search, budget).err();
        }
        cover.columns.extend(search.best.iter().map(|&column| originals[column as usize]));
    }
    cover
}

/// Leaves an optimum in `search.best`. The two methods take turns, each turn twice as long.
fn optimize(
    rows: &[CoveringRow],
    weights: &[u32],
    search: &mut LocalSearch,
    budget: &mut Budget,
) -> Result<(), Stop> {
    let root = CoveringProblem::new(rows.to_vec());
    let ones = vec![1; weights.len()];
    let mut by_length = BranchAndBound::new(root.clone(), &ones, None);
    let mut turn = SHORTEST_TURN.max(FIRST_TURN_PER_ROW * rows.len() as u64);
    while !by_length.is_finished() {
        budget.attempt(turn, |budget| search.run(by_length.floor(), budget))?;
        let end = budget.spent() + turn;
        while !by_length.is_finished() && budget.spent() < end {
            by_length.step(&mut search.best, budget)?;
        }
        turn = turn.saturating_mul(2);
    }
    let mut by_weight = BranchAndBound::new(root, weights, Some(search.best.len()));
    while !by_weight.is_finished() {
        by_weight.step(&mut search.best, budget)?;
    }
    Ok(())
}
