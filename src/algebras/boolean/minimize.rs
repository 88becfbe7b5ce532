//! A minimal DNF: the fewest prime factors that cover a function, and among those the fewest
//! literals. Each assignment that must be covered is a row of a covering problem.

use batsat::Lit;
use fixedbitset::FixedBitSet;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::covering::{self, ColumnCover, CoveringRow};
use super::normalize::{System, normalize};
use super::procedures::{self, Procedure};
use super::sat::Solver;
use super::{Cube, Dual, Function, NormalForm, essential, truth};
use crate::budget::{Budget, MILLISECOND, Stop};

/// The rows are read off the truth table only if they have at most this many entries.
const MOST_ENTRIES: usize = 1 << 22;

pub fn minimize(function: &Function, budget: &mut Budget) -> Result<NormalForm, Stop> {
    let form = |components, stopped| NormalForm { dual: Dual::Disjunctive, components, stopped };
    // Something to answer with, should the primes be too many to list.
    let reserve = budget.attempt(20 * MILLISECOND + 8 * function.on.len() as u64, |budget| {
        normalize(&function.on, function.atoms, System::Absorbing, &mut None, budget)
    })?;
    let primes = match budget.capped(budget.work_left() / 2, |budget| function.primes(budget)) {
        Ok(primes) => primes,
        Err(stop) => {
            let reserve = reserve.ok_or(stop)?;
            let pairwise_minimal =
                procedures::run(Procedure::M, reserve.clone(), &mut None, budget);
            return Ok(form(pairwise_minimal.unwrap_or(reserve), Some(stop)));
        }
    };
    match cover_by_primes(function, &primes, budget) {
        Ok(ColumnCover { columns, stopped }) => {
            Ok(form(columns.iter().map(|&at| primes[at as usize].clone()).collect(), stopped))
        }
        Err(stop) => match reserve {
            Some(reserve) if reserve.len() < primes.len() => Ok(form(reserve, Some(stop))),
            _ => Ok(form(primes, Some(stop))),
        },
    }
}

fn cover_by_primes(
    function: &Function,
    primes: &[Cube],
    budget: &mut Budget,
) -> Result<ColumnCover, Stop> {
    let weights: Vec<u32> = primes.iter().map(|prime| prime.len() as u32).collect();
    match rows_by_table(function, primes, budget)? {
        Some(rows) => Ok(covering::solve(rows, &weights, budget)),
        None => cover_on_demand(function, primes, &weights, budget),
    }
}

/// All distinct rows, if the truth table makes that cheap.
fn rows_by_table(
    function: &Function,
    primes: &[Cube],
    budget: &mut Budget,
) -> Result<Option<Vec<CoveringRow>>, Stop> {
    let atoms = function.atoms;
    if atoms > truth::MAX_ATOMS {
        return Ok(None);
    }
    let entries: usize = primes.iter().map(|prime| 1 << (atoms - prime.len())).sum();
    if entries > MOST_ENTRIES || budget.fits(16 * entries + (24 << atoms)).is_err() {
        return Ok(None);
    }
    let table = truth::table(&function.lower(), atoms, budget)?;
    let mut rows = vec![CoveringRow::new(); 1 << atoms];
    for (column, prime) in primes.iter().enumerate() {
        let [positive, negative] = prime.0[0].map(|bits| bits as usize);
        let free = !(positive | negative) & ((1 << atoms) - 1);
        budget.spend(1 << free.count_ones())?;
        let subsets =
            std::iter::successors(Some(free), |&bits| (bits != 0).then(|| (bits - 1) & free));
        for point in subsets.map(|bits| bits | positive) {
            if table[point / 64] >> (point % 64) & 1 == 1 {
                rows[point].push(column as u32);
            }
        }
    }
    let distinct: IndexSet<CoveringRow, FxBuildHasher> =
        rows.into_iter().filter(|row| !row.is_empty()).collect();
    Ok(Some(distinct.into_iter().collect()))
}

/// Solves the problem on the rows known so far, and asks the SAT solver for an assignment that the
/// answer misses. An optimum of some rows that covers all is an optimum of all.
fn cover_on_demand(
    function: &Function,
    primes: &[Cube],
    weights: &[u32],
    budget: &mut Budget,
) -> Result<ColumnCover, Stop> {
    let essential =
        budget.attempt(budget.work_left() / 4, |it| essential::find(function, primes, it))?;
    let essential = essential.unwrap_or_default();
    if essential.len() == primes.len() {
        return Ok(ColumnCover { columns: essential, stopped: None });
    }
    let mut known = KnownRows::new(function, primes, weights, &essential, budget)?;
    // The shortest cover of all rows so far.
    let mut best: Option<Vec<u32>> = None;
    let stop = loop {
        let share = budget.work_left() / 4;
        let cover = budget.capped(share, |it| covering::solve(known.rows.clone(), weights, it));
        if let Some(stop) = cover.stopped
            && stop != Stop::Work
        {
            break stop;
        }
        let completed = match known.complete(cover.columns.clone(), budget) {
            Ok(columns) => columns,
            Err(stop) => break stop,
        };
        if completed.len() == cover.columns.len() {
            return Ok(cover);
        }
        if best.as_ref().is_none_or(|best| completed.len() < best.len()) {
            best = Some(completed);
        }
    };
    let columns = best.ok_or(stop)?;
    Ok(ColumnCover { columns, stopped: Some(stop) })
}

/// Some rows of a covering problem, and a solver that finds those that a cover misses.
struct KnownRows<'a> {
    function: &'a Function,
    primes: &'a [Cube],
    weights: &'a [u32],
    rows: Vec<CoveringRow>,
    /// The solver's models are assignments that must be covered.
    solver: Solver,
    /// For each prime, the solver's literal.
    gates: Vec<Lit>,
}

impl<'a> KnownRows<'a> {
    /// Starts with a row for each of the `essential` primes, which are in ascending order.
    fn new(
        function: &'a Function,
        primes: &'a [Cube],
        weights: &'a [u32],
        essential: &[u32],
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        let mut solver = Solver::new(function.atoms);
        let needed = solver.encode(&function.lower(), budget)?;
        solver.require_one_of(&[needed]);
        budget.fits(100 * weights.iter().sum::<u32>() as usize)?;
        let gates: Vec<Lit> = primes.iter().map(|prime| solver.cube(prime)).collect();
        // What the essential primes miss lies in one of the others, which narrows the solver's search.
        let optional = (0..gates.len() as u32).filter(|it| essential.binary_search(it).is_err());
        let optional: Vec<Lit> = optional.map(|column| gates[column as usize]).collect();
        solver.require_one_of(&optional);
        let rows = essential.iter().map(|&column| vec![column]).collect();
        Ok(Self { function, primes, weights, rows, solver, gates })
    }

    /// `columns`, and the lightest column of each row that they miss. Those rows become known.
    fn complete(&mut self, mut columns: Vec<u32>, budget: &mut Budget) -> Result<Vec<u32>, Stop> {
        loop {
            let all_false: Vec<Lit> = columns.iter().map(|&it| !self.gates[it as usize]).collect();
            let Some(missed) = self.solver.solve(&all_false, budget)? else { return Ok(columns) };
            let row = lonely_row(self.function, self.primes, missed, &columns, budget)?;
            if let Some(&lightest) = row.iter().min_by_key(|&&it| self.weights[it as usize]) {
                columns.push(lightest);
            }
            self.rows.push(row);
        }
    }
}

/// The primes that cover an assignment near `values`, which must be covered and is missed by
/// `chosen`. Atoms are flipped while that leaves fewer primes, since short rows say most.
fn lonely_row(
    function: &Function,
    primes: &[Cube],
    mut values: Vec<bool>,
    chosen: &[u32],
    budget: &mut Budget,
) -> Result<CoveringRow, Stop> {
    let lower = function.lower();
    let covering = |values: &[bool], budget: &mut Budget| {
        budget.spend(values.len() / 4 + primes.len() / 8)?;
        let point = Cube::of_assignment(values);
        Ok((0..primes.len() as u32)
            .filter(|&at| primes[at as usize].covers(&point))
            .collect::<CoveringRow>())
    };
    let mut row = covering(&values, budget)?;
    let mut is_chosen = FixedBitSet::with_capacity(primes.len());
    is_chosen.extend(chosen.iter().map(|&column| column as usize));
    for atom in 0..values.len() {
        if row.len() == 1 {
            break;
        }
        values[atom] ^= true;
        let other = covering(&values, budget)?;
        let better = (1..row.len()).contains(&other.len())
            && !other.iter().any(|&it| is_chosen[it as usize]);
        budget.spend(if better { lower.len() / 4 } else { 0 })?;
        if better && truth::value(&lower, &values) {
            row = other;
        } else {
            values[atom] ^= true;
        }
    }
    Ok(row)
}
