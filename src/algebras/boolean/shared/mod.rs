//! One cover for several outputs, with as few products as can be found. A product counts once, however many
//! outputs use it.
//!
//! Where the multi-output primes can be listed, the covering problem is solved exactly. Otherwise `heuristic`
//! improves the given cubes. Either way the cover is verified by other means before it is returned.

mod heuristic;
mod output;
mod primes;
mod regions;
#[cfg(test)]
mod tests;

use fixedbitset::FixedBitSet;

use super::covering::{self, CoveringRow};
use super::{Cube, Dual, NormalForm, decide};
use crate::budget::{Budget, MILLISECOND, SECOND, Stop};
use crate::term::connective::{AND, NOT};
use heuristic::Improver;
pub use output::OutputFunction;

/// Without a time limit, the primes and the rows of their covering problem get at most this much work.
const WORK_FOR_PRIMES: u64 = 3 * SECOND;

/// The work for preferring short products among the shortest covers.
const WORK_FOR_VOLUME: u64 = 20 * MILLISECOND;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SharedProduct {
    pub inputs: Cube,
    pub outputs: FixedBitSet,
}

pub struct SharedCover {
    /// In the order of their inputs, which all differ.
    pub products: Vec<SharedProduct>,
    /// What came before a proof that no cover has fewer.
    pub stopped: Option<Stop>,
}

impl SharedCover {
    pub fn sum(&self, output: usize) -> NormalForm {
        let used = self.products.iter().filter(|product| product.outputs.contains(output));
        NormalForm::new(Dual::Disjunctive, used.map(|product| product.inputs.clone()).collect())
    }

    /// Whether each sum is 1 where its output must be, and 0 where it may not be.
    pub fn is_right(&self, outputs: &[OutputFunction], budget: &mut Budget) -> Result<bool, Stop> {
        for (number, OutputFunction { function, .. }) in outputs.iter().enumerate() {
            let sum = self.sum(number).formula();
            for (smaller, larger) in [(&function.lower(), &sum), (&sum, &function.upper())] {
                let excess = [smaller, larger, &[NOT, AND][..]].concat();
                if decide::satisfy(&excess, function.atoms, budget)?.is_some() {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}

/// After a stop it is the best cover so far.
pub fn minimize(outputs: &[OutputFunction], budget: &mut Budget) -> SharedCover {
    let mut improver = Improver::new(outputs);
    // A tenth is kept for tidying the cover.
    let stopped = budget.with_part(0.9, |budget| {
        let work = if budget.is_timed() { u64::MAX } else { WORK_FOR_PRIMES };
        match budget.with_part(0.5, |it| it.capped(work, |it| covering_problem(outputs, it))) {
            Ok((primes, rows)) => {
                let (products, stopped) = shortest_cover(&primes, rows, budget);
                if products.len() <= improver.best.len() {
                    improver.best = products;
                }
                stopped
            }
            Err(stop) => improver.improve(budget).err().or(Some(stop)),
        }
    });
    improver.make_sparse(budget).ok();
    let mut products = improver.best;
    products.sort_by(|one, other| one.inputs.cmp(&other.inputs));
    SharedCover { products, stopped }
}

/// The primes, and for each case that an output must cover, those that do.
fn covering_problem(
    outputs: &[OutputFunction],
    budget: &mut Budget,
) -> Result<(Vec<SharedProduct>, Vec<CoveringRow>), Stop> {
    let primes = primes::all(outputs, budget)?;
    let mut rows = regions::CoveringRows::new(primes.len());
    for (number, output) in outputs.iter().enumerate() {
        let usable = primes.iter().zip(0..).filter(|(prime, _)| prime.outputs.contains(number));
        let columns = Vec::from_iter(usable.map(|(prime, column)| (&prime.inputs, column)));
        for cube in &output.on {
            rows.add(cube, &columns, &output.free, budget)?;
        }
    }
    Ok((primes, Vec::from_iter(rows.found)))
}

fn shortest_cover(
    primes: &[SharedProduct],
    rows: Vec<CoveringRow>,
    budget: &mut Budget,
) -> (Vec<SharedProduct>, Option<Stop>) {
    let shortest = covering::solve(rows.clone(), &vec![1; primes.len()], budget);
    let weights = Vec::from_iter(primes.iter().map(|prime| prime.inputs.len() as u32));
    let lightest = budget.capped(WORK_FOR_VOLUME, |budget| covering::solve(rows, &weights, budget));
    let cost = |columns: &&Vec<u32>| {
        (columns.len(), columns.iter().map(|&it| weights[it as usize]).sum::<u32>())
    };
    let columns = std::cmp::min_by_key(&shortest.columns, &lightest.columns, cost);
    (columns.iter().map(|&column| primes[column as usize].clone()).collect(), shortest.stopped)
}
