//! A covering problem, and the reductions that leave its cyclic core. They keep an optimal cover.

use super::rows::{CoveringRow, is_subset, transpose};
use crate::budget::{Budget, Stop};

/// The columns that have been chosen, and the rows that they leave to be covered.
#[derive(Clone)]
pub struct CoveringProblem {
    pub rows: Vec<OpenRow>,
    pub chosen: Vec<u32>,
}

#[derive(Clone)]
pub struct OpenRow {
    pub columns: CoveringRow,
    /// The row's Lagrange multiplier, which subproblems start from.
    pub multiplier: f64,
}

impl CoveringProblem {
    pub fn new(rows: Vec<CoveringRow>) -> Self {
        let rows = rows.into_iter().map(|columns| OpenRow { columns, multiplier: 0.0 }).collect();
        Self { rows, chosen: Vec::new() }
    }

    /// `columns` are in ascending order.
    pub fn choose(&mut self, columns: &[u32]) {
        self.chosen.extend(columns);
        let is_chosen = |column: &u32| columns.binary_search(column).is_ok();
        self.rows.retain(|row| !row.columns.iter().any(is_chosen));
    }

    /// This may leave a row empty, and the problem without a cover.
    pub fn retain_columns(&mut self, keep: impl Fn(u32) -> bool) {
        for row in &mut self.rows {
            row.columns.retain(|&column| keep(column));
        }
    }

    pub fn has_cover(&self) -> bool {
        self.rows.iter().all(|row| !row.columns.is_empty())
    }

    pub fn entries(&self) -> usize {
        self.rows.iter().map(|row| row.columns.len()).sum()
    }

    /// For each of so many columns, the rows that it meets.
    pub fn rows_of_columns(&self, columns: usize) -> Vec<Vec<u32>> {
        transpose(self.rows.iter().map(|row| &row.columns), columns)
    }

    /// Takes the columns that a row cannot do without, and drops dominated rows and columns.
    pub fn reduce(&mut self, costs: &[u32], budget: &mut Budget) -> Result<(), Stop> {
        loop {
            let entries = self.entries();
            self.choose_essential_columns();
            budget.spend(2 * entries + costs.len())?;
            self.drop_dominated_rows(costs.len(), budget)?;
            self.drop_dominated_columns(costs, budget)?;
            if self.entries() == entries {
                return Ok(());
            }
        }
    }

    fn choose_essential_columns(&mut self) {
        let singletons = self.rows.iter().filter(|row| row.columns.len() == 1);
        let mut essential: Vec<u32> = singletons.map(|row| row.columns[0]).collect();
        essential.sort_unstable();
        essential.dedup();
        self.choose(&essential);
    }

    /// A row that has all the columns of another is covered whenever that one is.
    fn drop_dominated_rows(&mut self, columns: usize, budget: &mut Budget) -> Result<(), Stop> {
        let rows_of = self.rows_of_columns(columns);
        let mut dropped = vec![false; self.rows.len()];
        for (at, row) in self.rows.iter().enumerate() {
            let meetings = row.columns.iter().map(|&column| &rows_of[column as usize]);
            let Some(rows_of_rarest) = meetings.min_by_key(|it| it.len()) else { continue };
            for other in rows_of_rarest.iter().map(|&it| it as usize).filter(|&it| it != at) {
                budget.spend(1)?;
                if !dropped[at] && is_subset(&row.columns, &self.rows[other].columns) {
                    dropped[other] = true;
                }
            }
        }
        let mut dropped = dropped.into_iter();
        self.rows.retain(|_| dropped.next() == Some(false));
        Ok(())
    }

    /// A column is not needed if another meets all its rows and costs no more.
    fn drop_dominated_columns(&mut self, costs: &[u32], budget: &mut Budget) -> Result<(), Stop> {
        let rows_of = self.rows_of_columns(costs.len());
        let mut dropped = vec![false; costs.len()];
        for (column, ours) in rows_of.iter().enumerate() {
            let rows = ours.iter().map(|&row| self.rows[row as usize].columns.as_slice());
            let rivals = rows.min_by_key(|it| it.len()).unwrap_or_default();
            budget.spend(rivals.len())?;
            let dominates = |other: usize| {
                other != column
                    && !dropped[other]
                    && costs[other] <= costs[column]
                    && is_subset(ours, &rows_of[other])
            };
            dropped[column] = rivals.iter().any(|&other| dominates(other as usize));
        }
        self.retain_columns(|column| !dropped[column as usize]);
        Ok(())
    }
}
