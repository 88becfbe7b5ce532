//! Proves a cover optimal or finds a better one, by branch and bound with Lagrangian bounds.

use rustc_hash::FxHashMap;

use super::reductions::CoveringProblem;
use crate::budget::{Budget, Stop};

/// Floating-point slack, far above any rounding error here and far below the unit of cost.
const SLACK: f64 = 1e-4;

/// How long subgradient steps go on.
struct Schedule {
    steps: usize,
    /// The pace is halved after this many steps without a better bound.
    patience: usize,
}

/// Subproblems start from the multipliers of their parent, and so need fewer steps.
const AT_THE_ROOT: Schedule = Schedule { steps: 2000, patience: 30 };
const BELOW_THE_ROOT: Schedule = Schedule { steps: 60, patience: 6 };

/// The steps end when their pace falls below this.
const SLOWEST_PACE: f64 = 0.002;

/// The share of the last direction that is kept in the next.
const MOMENTUM: f64 = 0.5;

const LARGEST_MULTIPLIER: f64 = 1e5;

/// A depth-first search for a cover of less cost than the best known.
pub struct BranchAndBound<'a> {
    costs: &'a [u32],
    /// If given, the least length of any cover; only covers of that length count.
    length: Option<usize>,
    open: Vec<CoveringProblem>,
    /// The bound of the whole problem, once that has been computed.
    floor: Option<usize>,
}

/// A lower bound on the cost of covering the open rows of a problem.
struct Bound {
    value: f64,
    /// For each column, how much taking it would add to the bound.
    penalties: FxHashMap<u32, f64>,
}

/// The cost of a column less the multipliers of its rows.
struct ReducedCost {
    cost: f64,
    column: usize,
}

/// The optimum of a problem whose rows need not be covered, but pay their multipliers.
struct Relaxation {
    bound: f64,
    /// For each column that meets a row. Those that are taken come first.
    reduced: Vec<ReducedCost>,
    taken: usize,
    /// The reduced cost that is saved by making room for another column.
    displaced: f64,
}

impl<'a> BranchAndBound<'a> {
    pub fn new(root: CoveringProblem, costs: &'a [u32], length: Option<usize>) -> Self {
        Self { costs, length, open: vec![root], floor: None }
    }

    pub fn is_finished(&self) -> bool {
        self.open.is_empty()
    }

    /// No cover costs less.
    pub fn floor(&self) -> usize {
        self.floor.unwrap_or(0)
    }

    fn cost(&self, columns: &[u32]) -> f64 {
        columns.iter().map(|&column| f64::from(self.costs[column as usize])).sum()
    }

    /// Solves, discards or splits one subproblem.
    pub fn step(&mut self, best: &mut Vec<u32>, budget: &mut Budget) -> Result<(), Stop> {
        let Some(mut problem) = self.open.pop() else { return Ok(()) };
        let bytes = 8 * problem.entries() + 48 * problem.rows.len();
        budget.fits((self.open.len() + 4) * bytes)?;
        problem.reduce(self.costs, budget)?;
        // The rest must cost at most this much to be an improvement.
        let allowance = self.cost(best) - 1.0 - self.cost(&problem.chosen) + SLACK;
        if problem.rows.is_empty() {
            if allowance >= 0.0 && problem.chosen.len() <= best.len() {
                *best = problem.chosen;
            }
            return Ok(());
        }
        let places = self.length.map(|length| length.saturating_sub(problem.chosen.len()));
        if places == Some(0) {
            return Ok(());
        }
        let bound = self.bound(&mut problem, places, allowance, budget)?;
        if self.floor.is_none() {
            self.floor = Some((self.cost(&problem.chosen) + bound.value - SLACK).ceil() as usize);
        }
        if bound.value > allowance {
            return Ok(());
        }
        problem.retain_columns(|column| bound.value + bound.penalties[&column] <= allowance);
        if let Some(column) = branching_column(&problem, &bound.penalties) {
            self.branch(problem, column);
        }
        Ok(())
    }

    /// Opens the problem without `column`, and the one with it, which is looked at first.
    fn branch(&mut self, mut problem: CoveringProblem, column: u32) {
        let mut without = problem.clone();
        without.retain_columns(|other| other != column);
        if without.has_cover() {
            self.open.push(without);
        }
        problem.choose(&[column]);
        self.open.push(problem);
    }

    /// Raises the bound by subgradient steps, and leaves the best multipliers in `problem`. With
    /// `places`, exactly that many columns are taken.
    fn bound(
        &self,
        problem: &mut CoveringProblem,
        places: Option<usize>,
        allowance: f64,
        budget: &mut Budget,
    ) -> Result<Bound, Stop> {
        let rows_of = problem.rows_of_columns(self.costs.len());
        let columns: Vec<usize> =
            (0..rows_of.len()).filter(|&column| !rows_of[column].is_empty()).collect();
        let schedule = if self.floor.is_none() { AT_THE_ROOT } else { BELOW_THE_ROOT };
        let work = 4 + problem.entries() / 8 + columns.len() / 2;

        let mut multipliers: Vec<f64> = problem.rows.iter().map(|row| row.multiplier).collect();
        let mut direction = vec![0.0; multipliers.len()];
        let mut best =
            Relaxation { bound: f64::MIN, reduced: Vec::new(), taken: 0, displaced: 0.0 };
        let mut pace = 1.0;
        let mut idle_steps = 0;
        for _ in 0..schedule.steps {
            budget.spend(work)?;
            let relaxation = self.relax(&columns, &rows_of, &multipliers, places);
            let bound = relaxation.bound;
            steer(&mut direction, &relaxation, &rows_of, &multipliers);
            idle_steps += 1;
            if bound > best.bound + SLACK {
                best = relaxation;
                idle_steps = 0;
                for (row, &multiplier) in problem.rows.iter_mut().zip(&multipliers) {
                    row.multiplier = multiplier;
                }
            } else if idle_steps % schedule.patience == 0 {
                pace /= 2.0;
            }
            let norm: f64 = direction.iter().map(|slope| slope * slope).sum();
            if best.bound > allowance || norm < SLACK || pace < SLOWEST_PACE {
                break;
            }
            let step = pace * (allowance + 1.0 - bound) / norm;
            for (multiplier, slope) in multipliers.iter_mut().zip(&direction) {
                *multiplier = (*multiplier + step * slope).clamp(0.0, LARGEST_MULTIPLIER);
            }
        }
        let penalty = |it: &ReducedCost| (it.column as u32, it.cost - best.displaced);
        Ok(Bound { value: best.bound, penalties: best.reduced.iter().map(penalty).collect() })
    }

    /// Takes the `places` columns of least reduced cost, or else all whose reduced cost is negative.
    fn relax(
        &self,
        columns: &[usize],
        rows_of: &[Vec<u32>],
        multipliers: &[f64],
        places: Option<usize>,
    ) -> Relaxation {
        let reduce = |&column: &usize| {
            let earned: f64 = rows_of[column].iter().map(|&row| multipliers[row as usize]).sum();
            ReducedCost { cost: f64::from(self.costs[column]) - earned, column }
        };
        let mut reduced: Vec<ReducedCost> = columns.iter().map(reduce).collect();
        let taken = match places {
            Some(places) => places.min(reduced.len()),
            None => reduced.iter().filter(|it| it.cost < 0.0).count(),
        };
        let mut displaced = 0.0;
        if taken > 0 {
            let order = |a: &ReducedCost, b: &ReducedCost| {
                a.cost.total_cmp(&b.cost).then(a.column.cmp(&b.column))
            };
            let (_, dearest, _) = reduced.select_nth_unstable_by(taken - 1, order);
            if places.is_some() {
                displaced = dearest.cost;
            }
        }
        let bound = multipliers.iter().sum::<f64>()
            + reduced[..taken].iter().map(|it| it.cost).sum::<f64>();
        Relaxation { bound, reduced, taken, displaced }
    }
}

/// Turns `direction` towards the subgradient: for each row, one less the taken columns that meet it.
/// A multiplier of zero is not pushed down.
fn steer(
    direction: &mut [f64],
    relaxation: &Relaxation,
    rows_of: &[Vec<u32>],
    multipliers: &[f64],
) {
    for slope in direction.iter_mut() {
        *slope = MOMENTUM * *slope + 1.0;
    }
    for taken in &relaxation.reduced[..relaxation.taken] {
        for &row in &rows_of[taken.column] {
            direction[row as usize] -= 1.0;
        }
    }
    for (slope, &multiplier) in direction.iter_mut().zip(multipliers) {
        if multiplier == 0.0 {
            *slope = slope.max(0.0);
        }
    }
}

/// The column of least penalty in the narrowest row; of such rows, the one of highest multiplier.
/// `None` if a row has no column left.
fn branching_column(problem: &CoveringProblem, penalties: &FxHashMap<u32, f64>) -> Option<u32> {
    let narrowest = problem.rows.iter().min_by(|a, b| {
        a.columns.len().cmp(&b.columns.len()).then(b.multiplier.total_cmp(&a.multiplier))
    })?;
    narrowest.columns.iter().copied().min_by(|a, b| penalties[a].total_cmp(&penalties[b]))
}
