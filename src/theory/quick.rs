//! Decides many small laws of one theory, with little work for each. A model that refutes one is tried on all later
//! ones, and what the prover has derived for one serves the next.

use super::answer::{Method, Methods};
use super::kind::Decision;
use super::knowledge::Judgement;
use super::loaded::Loaded;
use super::properties::Properties;
use super::structure::KnownStructure;
use super::tuning::TUNING;
use crate::budget::{Budget, Stop};
use crate::models::{Algebra, LawTest, Model};
use crate::proof::Prover;
use crate::term::{Equation, MOST_ELEMENTS, Symbol};

pub struct QuickDecider<'a> {
    pub loaded: &'a mut Loaded,
    pub methods: Methods,
    /// Of the axioms.
    pub models: Vec<Algebra>,
    prover: Prover<'a>,
}

impl<'a> QuickDecider<'a> {
    /// The `axioms` are a copy of the loaded equations.
    pub fn new(loaded: &'a mut Loaded, axioms: &'a [Equation], methods: Methods) -> Self {
        Self { loaded, methods, models: Vec::new(), prover: Prover::new(axioms) }
    }

    pub fn keep(&mut self, model: &Model) {
        let has_room = self.models.len() < TUNING.most_kept_models && model.size() <= MOST_ELEMENTS;
        self.models.extend(has_room.then(|| Algebra::of_model(model)));
    }

    /// Whether `law`, which has only variables and the theory's symbols, holds; `None` if `work` does not show that.
    pub fn holds(
        &mut self,
        law: &Equation,
        work: u64,
        budget: &mut Budget,
    ) -> Result<Option<bool>, Stop> {
        Ok(budget.attempt(work, |budget| self.decide(&law.renumbered(), budget))?.flatten())
    }

    /// The familiar properties of the operators. No law takes more than a part of the budget.
    pub fn properties(&mut self, budget: &mut Budget) -> Properties {
        if let Some(tables) = &self.loaded.axioms.tables {
            return tables.properties.clone();
        }
        let symbols = self.loaded.axioms.symbols.clone();
        Properties::survey(&symbols, &mut |law| {
            budget.shared(5, |it| self.holds(law, u64::MAX, it)).unwrap_or(None)
        })
    }

    /// Whether the axioms are proved to say no more than that the operators are this `structure`.
    pub fn is_just(&self, structure: &KnownStructure, budget: &mut Budget) -> bool {
        let given = &self.loaded.axioms.given;
        let laws = Vec::from_iter(structure.properties.iter().flat_map(|it| it.laws()));
        let has_laws =
            |symbol: &Symbol| laws.iter().any(|law| law.symbols().any(|it| it == *symbol));
        self.loaded.axioms.tables.is_none()
            && given.has_only_equations()
            && self.loaded.axioms.symbols.iter().all(has_laws)
            && Prover::new(&laws).shows_all(&given.equations, budget) == Ok(true)
    }

    /// The method of the theory's kind, if it has one.
    pub fn kind_method(&mut self, budget: &Budget) -> Option<Method> {
        Some(self.loaded.kind(self.methods, budget).ok()??.method())
    }

    fn decide(&mut self, law: &Equation, budget: &mut Budget) -> Result<Option<bool>, Stop> {
        if self.loaded.axioms.position(law).is_some() {
            return Ok(Some(true));
        }
        for model in &self.models {
            if model.test(law, budget)? == LawTest::Fails {
                return Ok(Some(false));
            }
        }
        let kind = self.loaded.kind(self.methods, budget)?;
        match kind.map(|kind| kind.compare(law, budget)).transpose()? {
            Some(Decision::Holds) => return Ok(Some(true)),
            Some(Decision::Fails(_) | Decision::Differs(_)) => return Ok(Some(false)),
            Some(Decision::Open) | None => {}
        }
        if self.loaded.axioms.tables.is_none() {
            let share = budget.work_left() / 8;
            if budget.attempt(share, |it| self.prover.shows_all(std::slice::from_ref(law), it))?
                == Some(true)
            {
                return Ok(Some(true));
            }
        }
        let signature = &self.loaded.theory.signature;
        let (goal, letters) = (law.grounded(signature.len()), signature.letters());
        Ok(match self.loaded.decide(&goal, &letters, None, self.methods, budget) {
            Judgement::Unknown(_) => None,
            Judgement::Refuted(model) if self.loaded.axioms.tables.is_none() => {
                self.keep(&model);
                Some(false)
            }
            verdict => Some(verdict.holds()),
        })
    }
}
