//! Chooses how to close a theory: on tables, for a presentation by the action of its generators, or for a finite
//! algebra by its term functions.

use std::sync::Arc;

use super::answer::Methods;
use super::closed::{ClosedTheory, Sets};
use super::folding::Folder;
use super::infinity::Infinity;
use super::kinds::{Elements, Words};
use super::loaded::Loaded;
use crate::bottom_up::{Closure, ClosureProblem, Ending, Statistics, tuned};
use crate::budget::{Budget, MILLISECOND, Stop};
use crate::term::{Costs, Measure, Signature, Symbol, Term};

/// A presentation with at most this many elements gets whole tables, if they take no more than this work.
const LARGEST_TABLED: usize = 1000;
const WORK_FOR_TABLES: u64 = 1000 * MILLISECOND;

/// The work for the partial tables that are left if a presentation turns out too large.
const WORK_FOR_A_START: u64 = 100 * MILLISECOND;

/// The work for showing that the sets are infinitely many: before a closure, and after one that has not ended.
const QUICK_PROOF_OF_INFINITY: u64 = 5 * MILLISECOND;
const LAST_PROOF_OF_INFINITY: u64 = 300 * MILLISECOND;

/// The work for the first sets of an infinite theory.
const WORK_FOR_FIRST_SETS: u64 = 20 * MILLISECOND;

/// The first of these that applies closes the theory. If none does, it is closed on tables.
const METHODS: [ClosingMethod; 2] = [as_presentation, under_power_laws];

type ClosingMethod = fn(&mut Closer, &mut Budget) -> Option<Sets>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SetCount {
    Finite(usize),
    Infinite,
}

struct Closer<'a> {
    loaded: &'a Loaded,
    problem: ClosureProblem<'a>,
    /// The theory's kind, if it is a semigroup, monoid or group with relations.
    words: Option<Arc<Words>>,
    report: &'a mut dyn FnMut(Statistics),
}

impl Loaded {
    /// `symbols` are the theory's and then the letters.
    pub fn tabled(&self, closure: Closure, symbols: &[Symbol]) -> Sets {
        let letters = symbols[self.axioms.symbols.len()..].to_vec();
        Sets::Tables(Box::new(Folder::new(closure, letters, &self.axioms.given)))
    }

    /// The signature that makes the closure of a theory with tables the algebra itself.
    pub fn with_all_elements(&self) -> Option<Signature> {
        let mut signature = self.theory.signature.clone();
        self.theory.tables.as_ref()?.constants.iter().for_each(|&it| signature.make_present(it));
        Some(signature)
    }

    /// Readies the closure of a theory with tables for listing. If there is none, that is the algebra itself.
    pub fn tabulate(&mut self, measure: &Measure, budget: &mut Budget) -> Result<(), Stop> {
        if self.closed.is_none()
            && let Some(signature) = self.with_all_elements()
        {
            let sets = self.sets(&signature, &[], Methods::Auto, budget, &mut |_| {})?;
            if let Ending::Stopped(stop) = sets.ending() {
                return Err(stop);
            }
            self.closed = Some(ClosedTheory { sets, signature });
        }
        if let Some(ClosedTheory { sets, signature }) = &mut self.closed
            && let Sets::Functions(free) = sets
            && let Some(folder) = free.tabled(&Costs::new(measure, signature), budget)?
        {
            *sets = Sets::Tables(Box::new(folder));
        }
        Ok(())
    }

    /// The sets, and the reason if they are proved to be infinitely many. Then only the first few are computed.
    /// `report` hears of each iteration on tables.
    pub fn close(
        &mut self,
        signature: &Signature,
        seeds: &[Term],
        methods: Methods,
        budget: &mut Budget,
        report: &mut dyn FnMut(Statistics),
    ) -> Result<(Sets, Option<Infinity>), Stop> {
        // A limit is met again by the closure, which then reports it.
        let infinity =
            self.infinity(signature, methods, QUICK_PROOF_OF_INFINITY, budget).unwrap_or(None);
        if infinity.is_some() {
            let (given, symbols) = (
                &*self.axioms.given_for(&signature.letters())?,
                &Vec::from_iter(signature.symbols()),
            );
            let problem = ClosureProblem { given, symbols, seeds };
            let start = budget.capped(WORK_FOR_FIRST_SETS, |it| {
                tuned::close(&problem, LARGEST_TABLED, it, &mut |_| {})
            });
            return Ok((self.tabled(start, symbols), infinity));
        }
        let sets = self.sets(signature, seeds, methods, budget, report)?;
        if !matches!(sets.ending(), Ending::Stopped(_) | Ending::Open(_)) {
            return Ok((sets, None));
        }
        let afterwards = &mut budget.fork(u64::MAX, budget.memory() / 4);
        Ok((
            sets,
            self.infinity(signature, methods, LAST_PROOF_OF_INFINITY, afterwards).unwrap_or(None),
        ))
    }

    /// The number of sets, or the proof that they are infinitely many; `None` if the budget shows neither.
    pub fn count_sets(
        &mut self,
        signature: &Signature,
        methods: Methods,
        budget: &mut Budget,
    ) -> Option<SetCount> {
        if let Ok(Some(_)) =
            budget.shared(6, |it| self.infinity(signature, methods, QUICK_PROOF_OF_INFINITY, it))
        {
            return Some(SetCount::Infinite);
        }
        let sets =
            budget.with_part(0.8, |it| self.sets(signature, &[], methods, it, &mut |_| {})).ok()?;
        if sets.ending() == Ending::Complete {
            return Some(SetCount::Finite(sets.statistics().sets));
        }
        self.infinity(signature, methods, u64::MAX, budget).ok()?.map(|_| SetCount::Infinite)
    }

    pub(super) fn sets(
        &mut self,
        signature: &Signature,
        seeds: &[Term],
        methods: Methods,
        budget: &mut Budget,
        report: &mut dyn FnMut(Statistics),
    ) -> Result<Sets, Stop> {
        let symbols: Vec<Symbol> = signature.symbols().collect();
        if let Some(tables) = &self.axioms.tables {
            return Ok(Sets::Functions(Box::new(tables.close(&symbols, budget)?)));
        }
        let has_relation = self.axioms.given.equations.iter().any(|it| it.variable_count() == 0);
        let is_worth_asking = has_relation && symbols.len() == self.axioms.symbols.len();
        // A limit is met again by the closure, which then reports it.
        let words = is_worth_asking.then(|| self.as_kind::<Words>(methods, budget).ok()?).flatten();

        let given = &*self.axioms.given_for(&signature.letters())?;
        let problem = ClosureProblem { given, symbols: &symbols, seeds };
        let mut closer = Closer { loaded: self, problem, words, report };
        let mut allowed = METHODS.iter().filter(|_| methods == Methods::Auto);
        Ok(allowed.find_map(|method| method(&mut closer, budget)).unwrap_or_else(|| {
            let closure = closer.on_tables(usize::MAX, budget);
            closer.tabled(closure)
        }))
    }
}

impl Closer<'_> {
    fn on_tables(&mut self, most_sets: usize, budget: &mut Budget) -> Closure {
        tuned::close(&self.problem, most_sets, budget, self.report)
    }

    fn tabled(&self, closure: Closure) -> Sets {
        self.loaded.tabled(closure, self.problem.symbols)
    }
}

/// Enumerates the elements of a presentation. A small one gets whole tables.
fn as_presentation(closer: &mut Closer, budget: &mut Budget) -> Option<Sets> {
    let words = closer.words.take().filter(|it| it.is_presentation_of(closer.problem.symbols))?;
    if let Some(elements) = words.quick_elements(budget).unwrap_or(None) {
        if elements.action.elements().len() <= LARGEST_TABLED {
            let closure = budget.capped(WORK_FOR_TABLES, |it| closer.on_tables(usize::MAX, it));
            if closure.is_complete() {
                return Some(closer.tabled(closure));
            }
        }
        return Some(Sets::Action(elements.clone()));
    }
    let quietly = |it: &mut Budget| tuned::close(&closer.problem, usize::MAX, it, &mut |_| {});
    let mut start = budget.capped(WORK_FOR_A_START, quietly);
    if !start.is_complete() {
        match words.enumerate(budget) {
            Ok(elements) => return Some(Sets::Action(elements)),
            Err(stop) => start.ending = Ending::Stopped(stop),
        }
    }
    Some(closer.tabled(start))
}

/// Enumerates a semigroup or monoid whose laws are between powers, such as `xx = x`, if tables are slow.
fn under_power_laws(closer: &mut Closer, budget: &mut Budget) -> Option<Sets> {
    let (presentation, laws) =
        Words::with_power_laws(&closer.loaded.axioms, closer.problem.symbols, budget).ok()??;
    let start = budget.capped(WORK_FOR_A_START, |it| closer.on_tables(LARGEST_TABLED, it));
    if start.is_complete() {
        return Some(closer.tabled(start));
    }
    let action = budget.shared(2, |it| presentation.enumerate_with(&laws, it)).ok()?;
    (action.elements().len() > LARGEST_TABLED)
        .then(|| Sets::Action(Arc::new(Elements::new(action))))
}
