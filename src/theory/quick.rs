//! Decides many small laws of one theory, with little work for each. A model that refutes one is tried on all later
//! ones, and what the prover has derived for one serves the next.

use super::answer::Methods;
use super::kind::Decision;
use super::knowledge::Judgement;
use super::loaded::Loaded;
use super::tuning::TUNING;
use crate::budget::{Budget, Stop};
use crate::models::{Algebra, LawTest, Model};
use crate::proof::Prover;
use crate::term::{Equation, MOST_ELEMENTS};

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
