//! Finds laws from which all the small laws of a theory follow.
//!
//! Terms in three variables are built size by size, from one term of each class of equal ones. Each that falls into an
//! earlier class gives a law, and those imply all others of that size. A law is left out if the earlier ones prove it.

use std::cmp::Reverse;
use std::hash::Hasher;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::knowledge::Knowledge;
use super::quick::QuickDecider;
use super::tuning::TUNING;
use crate::algebras::finite::Assignments;
use crate::budget::{Budget, Stop};
use crate::goal::Sample;
use crate::models::ModelFinder;
use crate::proof::{Prover, Strategy};
use crate::sorting::Arrange;
use crate::term::shapes::{self, X, Y, Z};
use crate::term::{self, Equation, Given, Literal, Operations, Symbol, Term};

/// What a term takes in the lists of classes and laws, beside its symbols.
const BYTES_A_TERM: usize = 300;

#[derive(Default)]
pub struct Discovery {
    pub laws: Vec<Equation>,
    /// Whether some equation was neither proved nor refuted.
    pub has_undecided: bool,
    pub stopped: Option<Stop>,
}

/// The classes of the terms so far.
struct TermClasses {
    symbols: Vec<Symbol>,
    /// The first term of each class, under its size.
    by_size: Vec<Vec<Term>>,
    /// The same terms, under a hash of their values in the `samples`.
    by_values: FxHashMap<u64, Vec<Term>>,
    samples: Vec<(Operations, Assignments)>,
    /// Of each equation that has been asked about, in the order of asking.
    verdicts: IndexMap<Equation, Option<bool>, FxBuildHasher>,
}

impl QuickDecider<'_> {
    /// With at most `largest` symbols a side. It ends sooner, after the size that brings the laws to `enough`.
    pub fn discover(&mut self, largest: usize, enough: usize, budget: &mut Budget) -> Discovery {
        let mut found = Discovery::default();
        found.stopped = self.add_laws(largest, enough, &mut found, budget).err();
        found
    }

    fn add_laws(
        &mut self,
        largest: usize,
        enough: usize,
        found: &mut Discovery,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let symbols = [&[X, Y, Z], &self.loaded.axioms.symbols[..]].concat();
        let (by_values, verdicts) = Default::default();
        let mut classes = TermClasses {
            symbols,
            by_size: vec![Vec::new()],
            by_values,
            samples: self.samples(budget)?,
            verdicts,
        };
        let usual = self.usual_laws(budget)?;
        while classes.by_size.len() <= largest && found.laws.len() < enough && !classes.is_closed()
        {
            let size = classes.by_size.len();
            let mut candidates = classes.add_next_size(self, budget)?;
            found.has_undecided = classes.verdicts.values().any(Option::is_none);
            candidates.arrange_by_cached(|law| (law.size(), Reverse(law.variable_count())));
            // Of laws that say the same, a reader prefers the familiar one.
            let familiar = usual.iter().filter(|law| law.left.len().max(law.right.len()) == size);
            let candidates = Vec::from_iter(familiar.cloned().chain(candidates));
            add_unproved(&mut found.laws, &candidates, &self.loaded.axioms.symbols, budget)?;
        }
        drop_proved(&mut found.laws, &usual, budget)?;
        drop_consequences(&mut found.laws, &self.loaded.axioms.symbols, budget)
    }

    /// Commutativity and associativity where they hold, and the stated laws, as far as they fit `discover`.
    fn usual_laws(&mut self, budget: &mut Budget) -> Result<Vec<Equation>, Stop> {
        let axioms = &self.loaded.axioms;
        let fits = |law: &&Equation| {
            law.left != law.right
                && law.variable_count() <= 3
                && law.symbols().all(|it| it.is_variable() || axioms.symbols.contains(&it))
        };
        let stated = Vec::from_iter(axioms.stated().iter().filter(fits).cloned());
        let mut laws = Vec::new();
        for operator in axioms.symbols.clone().into_iter().filter(|it| it.arity() == 2) {
            for law in [shapes::commutative(operator), shapes::associative(operator)] {
                laws.extend(
                    (self.holds(&law, TUNING.work_for_a_small_law, budget)? == Some(true))
                        .then_some(law),
                );
            }
        }
        Ok([laws, stated].concat())
    }

    /// The tables of the theory, or some small models of its axioms; each with assignments for the variables.
    fn samples(&mut self, budget: &mut Budget) -> Result<Vec<(Operations, Assignments)>, Stop> {
        let sample = |operations: &Operations, count| {
            (
                operations.clone(),
                Assignments::scattered(operations, [X, Y, Z].into_iter().collect(), count),
            )
        };
        if let Some(algebra) = &self.loaded.theory.tables {
            return Ok(vec![sample(&algebra.operations, TUNING.assignments_for_classes)]);
        }
        let given =
            self.loaded.axioms.given_for(&self.loaded.theory.signature.letters())?.into_owned();
        let symbols = self.loaded.axioms.symbols.clone();
        for size in 2..=TUNING.largest_sampled_model {
            budget.attempt(TUNING.work_for_sampled_models, |budget| {
                let mut finder = ModelFinder::new(&given, &symbols, None, size, budget)?;
                // The first models are the most regular, so ever more are passed over.
                for number in 1_u32.. {
                    let Some(model) = finder.next(budget)? else { break };
                    if number < 4 || number.is_power_of_two() {
                        self.keep(&model);
                    }
                }
                Ok(())
            })?;
        }
        Ok(self
            .models
            .iter()
            .map(|model| sample(&model.operations, TUNING.assignments_for_classes / 8))
            .collect())
    }
}

impl TermClasses {
    /// Whether every tuple of classes has been tried under every operator.
    fn is_closed(&self) -> bool {
        let largest = self.by_size.iter().rposition(|terms| !terms.is_empty()).unwrap_or(0);
        self.symbols.iter().all(|it| 1 + it.arity() * largest < self.by_size.len())
    }

    /// Returns the new laws.
    fn add_next_size(
        &mut self,
        decider: &mut QuickDecider,
        budget: &mut Budget,
    ) -> Result<Vec<Equation>, Stop> {
        let Self { symbols, by_size, by_values, samples, verdicts } = self;
        let (mut new_classes, first_new) = (Vec::new(), verdicts.len());
        term::for_each_of_next_size(symbols, by_size, budget, &mut |term, budget| {
            let mut hasher = rustc_hash::FxHasher::default();
            for (operations, assignments) in &*samples {
                hasher.write(&assignments.values(operations, &term, budget)?);
            }
            let alike = by_values.entry(hasher.finish()).or_default();
            for earlier in &*alike {
                budget.spend(4 + term.len())?;
                let law = Equation::new(term.clone(), earlier.clone()).renumbered();
                if !verdicts.contains_key(&law) {
                    budget.keep(BYTES_A_TERM + 8 * law.size())?;
                    verdicts.insert(
                        law.clone(),
                        decider.holds(&law, TUNING.work_for_a_small_law, budget)?,
                    );
                }
                if verdicts[&law] == Some(true) {
                    return Ok(());
                }
            }
            budget.keep(BYTES_A_TERM + 16 * term.len())?;
            alike.push(term.clone());
            new_classes.push(term);
            Ok(())
        })?;
        by_size.push(new_classes);
        let asked = verdicts[first_new..].iter();
        Ok(asked
            .filter(|(_, verdict)| **verdict == Some(true))
            .map(|(law, _)| law.clone())
            .collect())
    }
}

/// Proves equations from some laws. What it derives for one equation serves the next.
struct LawProver<'a> {
    laws: &'a [Equation],
    symbols: &'a [Symbol],
    completion: Prover<'a>,
    /// Closures over one, two and three letters, as far as they have been needed.
    closures: [Option<Sample>; 3],
}

impl LawProver<'_> {
    fn proves(&mut self, law: &Equation, budget: &mut Budget) -> Result<bool, Stop> {
        let letters = law.variable_count().max(1);
        if self.closures[letters - 1..].iter().flatten().any(|closure| closure.shows(law)) {
            return Ok(true);
        }
        let completes = |it: &mut Budget| self.completion.shows_all(std::slice::from_ref(law), it);
        if budget.attempt(TUNING.work_for_a_candidate, completes)? == Some(true) {
            return Ok(true);
        }
        if self.closures[letters - 1].is_none() {
            // Among many operators a closure does not get far.
            let operators = self.symbols.iter().filter(|it| it.arity() > 1).count().max(2);
            let limits = (
                TUNING.sets_for_a_candidate,
                TUNING.work_for_closures_of_laws / (operators * operators) as u64,
            );
            let given = &Given::of_equations(self.laws.iter());
            let closure = Sample::new(given, self.symbols, letters, limits, budget)?;
            self.closures[letters - 1] = Some(closure);
        }
        match &self.closures[letters - 1] {
            Some(sample) if sample.shows(law) || sample.closure.is_complete() => {
                Ok(sample.shows(law))
            }
            _ => follows(self.laws, law, TUNING.work_for_a_candidate, budget),
        }
    }
}

/// Adds each of the `candidates` that the `laws` before it do not prove.
fn add_unproved(
    laws: &mut Vec<Equation>,
    candidates: &[Equation],
    symbols: &[Symbol],
    budget: &mut Budget,
) -> Result<(), Stop> {
    let mut rest = candidates.iter();
    loop {
        let mut prover = LawProver {
            laws,
            symbols,
            completion: Prover::new(laws),
            closures: Default::default(),
        };
        let is_open = |law| {
            prover.proves(law, budget).map(|is_proved| (!is_proved).then_some(law)).transpose()
        };
        let Some(unproved) = rest.find_map(is_open) else { return Ok(()) };
        laws.push(unproved?.clone());
    }
}

/// Whether a search that is aimed at `law` proves it from the `laws`.
fn follows(
    laws: &[Equation],
    law: &Equation,
    work: u64,
    budget: &mut Budget,
) -> Result<bool, Stop> {
    let goal = law
        .grounded(term::first_unused_index(laws.iter().chain([law]).flat_map(Equation::symbols)));
    budget.spend(20 * laws.len())?;
    let prove = |budget: &mut Budget| {
        Prover::aimed(laws, &goal, Strategy::PORTFOLIO[0]).checked_proof(&goal, budget)
    };
    Ok(budget.attempt(work, prove)?.flatten().is_some())
}

/// Drops each law that the others prove, but for the `kept` ones.
fn drop_proved(
    laws: &mut Vec<Equation>,
    kept: &[Equation],
    budget: &mut Budget,
) -> Result<(), Stop> {
    for at in (0..laws.len()).rev() {
        let others = [&laws[..at], &laws[at + 1..]].concat();
        if !kept.contains(&laws[at])
            && follows(&others, &laws[at], TUNING.work_for_a_kept_law, budget)?
        {
            *laws = others;
        }
    }
    Ok(())
}

/// If the laws are few, all the methods of deciding get a turn at proving each from the earlier ones.
fn drop_consequences(
    laws: &mut Vec<Equation>,
    symbols: &[Symbol],
    budget: &mut Budget,
) -> Result<(), Stop> {
    if laws.len() > TUNING.few_laws {
        return Ok(());
    }
    let first_letter = term::first_unused_index(symbols.iter().copied());
    for at in (1..laws.len()).rev() {
        let earlier = Given::of_equations(&laws[..at]);
        let goal = Literal::equal(laws[at].grounded(first_letter));
        let decide = |budget: &mut Budget| {
            Knowledge::of_axioms(&earlier, symbols).reach(Some(&goal), budget)
        };
        if budget.capped(TUNING.work_for_one_of_few_laws, decide).holds() {
            laws.remove(at);
        }
        budget.check()?;
    }
    Ok(())
}
