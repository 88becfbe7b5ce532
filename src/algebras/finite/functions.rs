//! A store of term functions. Each is kept once, as its values at some assignments, with the first term that gave it.

use hashbrown::HashTable;
use rayon::prelude::*;
use smallvec::SmallVec;

use super::assignments::Assignments;
use super::kernels::{Kernel, Values};
use super::tuning::TUNING;
use crate::budget::{Budget, Stop};
use crate::term::{ElementNumber, Operations, Symbol, Term};

/// Functions are numbered from 0, oldest first.
pub type FunctionId = u32;
pub type FunctionIds = SmallVec<[FunctionId; 2]>;

/// In place of a function that is not in the store.
const MISSING: FunctionId = FunctionId::MAX;

/// What a function takes beside its values.
const BYTES_A_FUNCTION: usize = 60;

/// Some symbols of a finite algebra, and letters: all that terms are to be made of.
#[derive(Clone)]
pub struct GeneratedAlgebra {
    pub operations: Operations,
    pub symbols: Vec<Symbol>,
    pub commutative: Vec<Symbol>,
    pub associative: Vec<Symbol>,
}

/// The tuples of functions that begin with the `firsts`, and end with one of the `lasts`.
pub struct ArgumentRow<'a> {
    pub firsts: FunctionIds,
    pub lasts: &'a [FunctionId],
}

/// Hears of the function that each tuple of a row has given.
pub type RowVisitor<'a> = dyn FnMut(&ArgumentRow, &[FunctionId]) + 'a;

pub struct Functions {
    pub algebra: GeneratedAlgebra,
    pub assignments: Assignments,
    values: Vec<ElementNumber>,
    index: HashTable<FunctionId>,
    /// The root of each function's term, and the functions of its arguments.
    tops: Vec<(Symbol, FunctionIds)>,
}

/// The length of `values` is a multiple of 16.
fn hash(values: &Values) -> u64 {
    let mix = |one: u64, other: u64| {
        let product =
            u128::from(one ^ 0x243f_6a88_85a3_08d3) * u128::from(other ^ 0x1319_8a2e_0370_7344);
        product as u64 ^ (product >> 64) as u64
    };
    let (pairs, _) = values.as_chunks::<16>();
    let words = pairs.iter().map(|&pair| u128::from_le_bytes(pair));
    let sum = words.fold(0, |sum: u64, it| {
        sum.rotate_left(23).wrapping_add(mix(it as u64, (it >> 64) as u64))
    });
    mix(sum, 0)
}

/// The tuples with one function of each of the `lists`. If the operation `is_symmetric` in two equal lists, only one
/// order of each pair is given.
fn rows<'a>(
    lists: Vec<&'a [FunctionId]>,
    is_symmetric: bool,
) -> impl Iterator<Item = ArgumentRow<'a>> {
    let last = lists.len() - 1;
    let is_triangle = is_symmetric && std::ptr::eq(lists[0], lists[last]);
    let mut places = lists.iter().all(|list| !list.is_empty()).then(|| vec![0; last]);
    std::iter::from_fn(move || {
        let now = places.as_mut()?;
        let firsts = now.iter().zip(&lists).map(|(&at, list)| list[at]).collect();
        let lasts = &lists[last][if is_triangle { now[0] } else { 0 }..];
        places.take_if(|places| !crate::tuples::advance(places, |at| lists[at].len()));
        Some(ArgumentRow { firsts, lasts })
    })
}

impl ArgumentRow<'_> {
    /// Shows `visit` each tuple with its one of the `results`. For a leaf, the one tuple is empty.
    pub fn for_each_tuple(
        &self,
        results: &[FunctionId],
        mut visit: impl FnMut(&[FunctionId], FunctionId),
    ) {
        let mut tuple = self.firsts.clone();
        for (at, &result) in results.iter().enumerate() {
            tuple.truncate(self.firsts.len());
            tuple.extend(self.lasts.get(at).copied());
            visit(&tuple, result);
        }
    }
}

impl Functions {
    pub fn new(algebra: GeneratedAlgebra, assignments: Assignments) -> Self {
        Self { algebra, assignments, values: Vec::new(), index: HashTable::new(), tops: Vec::new() }
    }

    pub fn count(&self) -> usize {
        self.tops.len()
    }

    pub fn bytes(&self) -> usize {
        self.values.len() + BYTES_A_FUNCTION * self.count()
    }

    #[inline]
    pub fn values(&self, function: FunctionId) -> &Values {
        let width = self.assignments.width();
        &self.values[function as usize * width..][..width]
    }

    #[inline]
    pub fn find(&self, values: &Values) -> Option<FunctionId> {
        self.index.find(hash(values), |&it| self.values(it) == values).copied()
    }

    pub fn top(&self, function: FunctionId) -> (Symbol, &[FunctionId]) {
        let (symbol, arguments) = &self.tops[function as usize];
        (*symbol, arguments)
    }

    pub fn term(&self, function: FunctionId) -> Term {
        let (mut term, mut pending) = (Term::new(), vec![function]);
        while let Some((symbol, arguments)) = pending.pop().map(|it| self.top(it)) {
            term.push(symbol);
            pending.extend(arguments);
        }
        term.reverse();
        term
    }

    fn computed(&self, symbol: Symbol, arguments: &[FunctionId]) -> Vec<ElementNumber> {
        let arguments: SmallVec<[&Values; 3]> =
            arguments.iter().map(|&it| self.values(it)).collect();
        let mut values = Vec::new();
        self.assignments.push_values(&self.algebra.operations, symbol, &arguments, &mut values);
        values
    }

    /// The function of `symbol` on the `arguments`, if the store has it.
    pub fn look_up(&self, symbol: Symbol, arguments: &[FunctionId]) -> Option<FunctionId> {
        self.find(&self.computed(symbol, arguments))
    }

    /// Like `look_up`, but the store gains the function if it is new.
    pub fn add(
        &mut self,
        symbol: Symbol,
        arguments: &[FunctionId],
        budget: &mut Budget,
    ) -> Result<FunctionId, Stop> {
        let (values, width) = (self.computed(symbol, arguments), self.assignments.width());
        budget.spend(8 + width / 128 + 8 * self.work_a_cache_miss())?;
        if let Some(known) = self.find(&values) {
            return Ok(known);
        }
        // Growing a list takes its old place and its new one.
        budget.fits(2 * (self.bytes() + width))?;
        let function = self.count() as FunctionId;
        self.values.extend(&values);
        self.tops.push((symbol, arguments.into()));
        let rehash = |&it: &FunctionId| hash(&self.values[it as usize * width..][..width]);
        self.index.insert_unique(hash(&values), function, rehash);
        budget.show_sets(self.count(), 0);
        Ok(function)
    }

    /// The work of computing and looking up so many functions.
    pub fn work(&self, symbol: Symbol, count: usize) -> usize {
        let bytes = count.saturating_mul(self.assignments.width());
        Kernel::new(&self.algebra.operations, symbol).work(bytes)
            + bytes / 512
            + count / 8
            + count.saturating_mul(self.work_a_cache_miss())
    }

    fn work_a_cache_miss(&self) -> usize {
        usize::from(self.bytes() > TUNING.bytes_of_the_cache)
    }

    /// Applies `symbol` to all tuples of the `rows`. Both cores look the results up, and new functions are then added
    /// in the order of their tuples, so that the numbers are the same on every machine.
    pub fn add_all(
        &mut self,
        symbol: Symbol,
        rows: &mut dyn Iterator<Item = ArgumentRow>,
        visit: &mut RowVisitor,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let longest = (TUNING.bytes_of_a_piece / self.assignments.width()).max(1);
        let mut pieces = rows.flat_map(|ArgumentRow { firsts, lasts }| {
            lasts.chunks(longest).map(move |lasts| ArgumentRow { firsts: firsts.clone(), lasts })
        });
        loop {
            let (mut batch, mut work) = (Vec::new(), 0);
            while work < TUNING.work_of_a_batch
                && let Some(piece) = pieces.next()
            {
                work += 4 + self.work(symbol, piece.lasts.len());
                batch.push(piece);
            }
            if batch.is_empty() {
                return Ok(());
            }
            budget.spend(work)?;
            let look_up =
                |buffer: &mut Vec<ElementNumber>, piece| self.look_up_row(symbol, piece, buffer);
            let found: Vec<Vec<FunctionId>> = if work < TUNING.least_shared_work {
                let buffer = &mut Vec::new();
                batch.iter().map(|piece| look_up(buffer, piece)).collect()
            } else {
                batch.par_iter().map_init(Vec::new, look_up).collect()
            };
            for (piece, mut results) in batch.iter().zip(found) {
                if results.contains(&MISSING) {
                    for (result, last) in
                        results.iter_mut().zip(piece.lasts).filter(|it| *it.0 == MISSING)
                    {
                        let arguments =
                            FunctionIds::from_iter(piece.firsts.iter().chain([last]).copied());
                        *result = self.add(symbol, &arguments, budget)?;
                    }
                }
                visit(piece, &results);
            }
        }
    }

    /// Shows `visit` each symbol on each tuple of functions, with the result. The store is to have all of those.
    pub fn for_each_cell(
        &mut self,
        budget: &mut Budget,
        visit: &mut dyn FnMut(Symbol, &[FunctionId], FunctionId),
    ) -> Result<(), Stop> {
        let all = Vec::from_iter(0..self.count() as FunctionId);
        for symbol in self.algebra.symbols.clone() {
            let lists = vec![&all[..]; symbol.arity()];
            self.add_block(
                symbol,
                lists,
                false,
                &mut |row, results| {
                    row.for_each_tuple(results, |tuple, result| visit(symbol, tuple, result))
                },
                budget,
            )?;
        }
        Ok(())
    }

    /// Like `add_all`, for the tuples of `rows`. The symbol may be a leaf.
    pub fn add_block(
        &mut self,
        symbol: Symbol,
        lists: Vec<&[FunctionId]>,
        is_symmetric: bool,
        visit: &mut RowVisitor,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        if !lists.is_empty() {
            return self.add_all(symbol, &mut rows(lists, is_symmetric), visit, budget);
        }
        let function = self.add(symbol, &[], budget)?;
        visit(&ArgumentRow { firsts: FunctionIds::new(), lasts: &[] }, &[function]);
        Ok(())
    }

    fn look_up_row(
        &self,
        symbol: Symbol,
        row: &ArgumentRow,
        buffer: &mut Vec<ElementNumber>,
    ) -> Vec<FunctionId> {
        let width = self.assignments.width();
        let firsts: SmallVec<[&Values; 2]> = row.firsts.iter().map(|&it| self.values(it)).collect();
        buffer.resize(row.lasts.len() * width, 0);
        let lasts = row.lasts.iter().map(|&it| self.values(it));
        Kernel::new(&self.algebra.operations, symbol).apply(&firsts, lasts, buffer);
        buffer.chunks_exact(width).map(|values| self.find(values).unwrap_or(MISSING)).collect()
    }
}
