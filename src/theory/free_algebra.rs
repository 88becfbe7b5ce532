//! The closure of a theory that is given by tables: the functions that its terms denote.

use std::sync::Arc;

use smallvec::SmallVec;

use super::folding::Folder;
use super::tables::TableKnowledge;
use crate::algebras::finite::{Enumeration, Functions, GeneratedAlgebra};
use crate::bottom_up::{Closure, Element, Ending, KEPT_WHEN_STOPPED, Statistics, Tables};
use crate::budget::{Budget, SECOND, Stop};
use crate::term::{Cost, Costs, Given, Symbol};

/// A free algebra gets whole tables if they have no more sets and cells than this, and take no more work.
const LARGEST_TABLED: usize = 2048;
const MOST_WIDE_CELLS: usize = 300_000;
const WORK_FOR_TABLES: usize = SECOND as usize;

pub struct FreeAlgebra {
    algebra: Arc<GeneratedAlgebra>,
    /// The number of functions that were found.
    count: usize,
    stopped: Option<Stop>,
    /// The functions in the order of their sizes, as far as a command has needed them.
    enumeration: Option<Enumeration>,
}

impl TableKnowledge {
    /// `symbols` are the theory's, and any elements and letters.
    pub fn close(&self, symbols: &[Symbol], budget: &mut Budget) -> Result<FreeAlgebra, Stop> {
        let algebra = self.generated_by(symbols);
        let mut functions = Functions::new(algebra.clone(), algebra.telling_assignments(budget)?);
        let stopped = functions.generate(budget).err();
        Ok(FreeAlgebra {
            algebra: Arc::new(algebra),
            count: functions.count(),
            stopped,
            enumeration: None,
        })
    }
}

impl FreeAlgebra {
    pub fn ending(&self) -> Ending {
        self.stopped.map_or(Ending::Complete, Ending::Stopped)
    }

    /// The structures are those that whole tables would have.
    pub fn statistics(&self) -> Statistics {
        let cells =
            self.algebra.symbols.iter().map(|it| self.count.saturating_pow(it.arity() as u32));
        Statistics {
            sets: self.count,
            structures: cells.fold(0, usize::saturating_add),
            created: self.count,
        }
    }

    pub fn bytes(&self) -> usize {
        self.enumeration.as_ref().map_or(0, |it| it.functions.bytes())
    }

    /// The functions with their minimal terms, cheapest first, and at least until that `is_enough`.
    pub fn enumerate(
        &mut self,
        costs: &Costs,
        is_enough: &dyn Fn(&Functions) -> bool,
        budget: &mut Budget,
    ) -> Result<&mut Enumeration, Stop> {
        let enumeration = match self.enumeration.take().filter(|it| it.has_costs(costs)) {
            Some(enumeration) => enumeration,
            None => {
                let assignments = self.algebra.telling_assignments(budget)?;
                Enumeration::new(
                    Functions::new((*self.algebra).clone(), assignments),
                    costs.clone(),
                )
            }
        };
        let enumeration = self.enumeration.insert(enumeration);
        let most =
            if self.stopped.is_some() { self.count.min(KEPT_WHEN_STOPPED) } else { self.count };
        enumeration.extend(Cost::MAX, &|it| it.count() >= most || is_enough(it), budget)?;
        Ok(enumeration)
    }

    /// Whole tables, if the closure is complete and small.
    pub fn tabled(&mut self, costs: &Costs, budget: &mut Budget) -> Result<Option<Folder>, Stop> {
        let (count, statistics, algebra) = (self.count, self.statistics(), self.algebra.clone());
        let cells = |symbol: Symbol| count.saturating_pow(symbol.arity() as u32);
        let is_too_wide = |&it: &Symbol| it.arity() > 2 && cells(it) > MOST_WIDE_CELLS;
        if self.stopped.is_some()
            || count > LARGEST_TABLED
            || algebra.symbols.iter().any(is_too_wide)
        {
            return Ok(None);
        }
        let functions = &mut self.enumerate(costs, &|_| false, budget)?.functions;
        let operators = algebra.symbols.iter().filter(|it| it.arity() > 0);
        if operators.map(|&it| functions.work(it, cells(it))).sum::<usize>() > WORK_FOR_TABLES {
            return Ok(None);
        }
        let bytes = |&it: &Symbol| cells(it) * if it.arity() > 2 { 120 } else { 2 };
        budget.fits(algebra.symbols.iter().map(bytes).sum())?;
        let mut tables = Tables::empty(&algebra.symbols, count);
        functions.for_each_cell(budget, &mut |symbol, arguments, result| {
            let key: SmallVec<[Element; 4]> =
                arguments.iter().map(|&it| it as Element + 1).collect();
            tables.insert(symbol, &key, result as Element + 1);
        })?;
        let letters = functions.assignments.unknowns.iter().copied().collect();
        let closure = Closure { tables, statistics, ending: Ending::Complete };
        Ok(Some(Folder::new(closure, letters, &Given::default())))
    }
}
