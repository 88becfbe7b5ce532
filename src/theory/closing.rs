//! Chooses how to close a theory: on tables, or for a presentation by the action of its generators.

use std::sync::Arc;

use super::answer::Methods;
use super::closed::Sets;
use super::folding::Folder;
use super::kinds::{Elements, Words};
use super::loaded::Loaded;
use crate::bottom_up::{Closure, Ending, Problem, Statistics, tuned};
use crate::budget::{Budget, MILLISECOND, Stop};
use crate::term::{Signature, Symbol, Term};

/// A presentation with at most this many elements gets whole tables, if they take no more than this work.
const LARGEST_TABLED: usize = 1000;
const WORK_FOR_TABLES: u64 = 1000 * MILLISECOND;

/// The work for the partial tables that are left if a presentation turns out too large.
const WORK_FOR_A_START: u64 = 100 * MILLISECOND;

impl Loaded {
    /// `symbols` are the theory's and then the letters.
    pub fn tabled(&self, closure: Closure, symbols: &[Symbol]) -> Sets {
        let letters = symbols[self.axioms.symbols.len()..].to_vec();
        Sets::Tables(Box::new(Folder::new(closure, letters, &self.axioms.given)))
    }

    /// `report` hears of each iteration on tables.
    pub fn close(
        &mut self,
        signature: &Signature,
        seeds: &[Term],
        methods: Methods,
        budget: &mut Budget,
        report: &mut dyn FnMut(Statistics),
    ) -> Result<Sets, Stop> {
        let symbols: Vec<Symbol> = signature.symbols().collect();
        let has_relation = self.axioms.given.equations.iter().any(|it| it.variable_count() == 0);
        let is_worth_asking = has_relation && symbols.len() == self.axioms.symbols.len();
        // A limit is met again by the closure, which then reports it.
        let words = is_worth_asking.then(|| self.as_kind::<Words>(methods, budget).ok()?).flatten();

        let given = &*self.axioms.given_for(&signature.letters())?;
        let problem = Problem { given, symbols: &symbols, seeds };
        let Some(words) = words.filter(|it| it.is_presentation_of(&symbols)) else {
            return Ok(self.close_under_laws(&problem, methods, budget, report));
        };
        if let Some(elements) = words.quick_elements(budget).unwrap_or(None) {
            if elements.action.elements().len() <= LARGEST_TABLED {
                let closure = budget
                    .capped(WORK_FOR_TABLES, |it| tuned::close(&problem, usize::MAX, it, report));
                if closure.is_complete() {
                    return Ok(self.tabled(closure, &symbols));
                }
            }
            return Ok(Sets::Action(elements.clone()));
        }
        let mut start = budget
            .capped(WORK_FOR_A_START, |it| tuned::close(&problem, usize::MAX, it, &mut |_| {}));
        if !start.is_complete() {
            match words.enumerate(budget) {
                Ok(elements) => return Ok(Sets::Action(elements)),
                Err(stop) => start.ending = Ending::Stopped(stop),
            }
        }
        Ok(self.tabled(start, &symbols))
    }

    /// On tables, unless those are slow, and the laws are few and simple enough for an action.
    fn close_under_laws(
        &self,
        problem: &Problem,
        methods: Methods,
        budget: &mut Budget,
        report: &mut dyn FnMut(Statistics),
    ) -> Sets {
        let recognized = match methods {
            Methods::Auto => {
                Words::with_power_laws(&self.axioms, problem.symbols, budget).unwrap_or(None)
            }
            Methods::Axioms => None,
        };
        if let Some((presentation, laws)) = recognized {
            let start = budget
                .capped(WORK_FOR_A_START, |it| tuned::close(problem, LARGEST_TABLED, it, report));
            if start.is_complete() {
                return self.tabled(start, problem.symbols);
            }
            if let Ok(action) = budget.shared(2, |it| presentation.enumerate_with(&laws, it))
                && action.elements().len() > LARGEST_TABLED
            {
                return Sets::Action(Arc::new(Elements::new(action)));
            }
        }
        self.tabled(tuned::close(problem, usize::MAX, budget, report), problem.symbols)
    }
}
