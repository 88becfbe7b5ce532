//! Decides an equation from what is known of the axioms, and says what the verdict rests on.

use super::answer::{Method, Methods};
use super::attempt::Attempt;
use super::kind::Decision;
use super::knowledge::{Judgement, Knowledge, letters};
use super::loaded::Loaded;
use crate::budget::{Budget, Stop};
use crate::goal::SearchRecord;
use crate::proof::conditional::{Encoding, Target};
use crate::term::{Equation, Literal, Symbol};

impl Loaded {
    /// What the theory's kind alone says of a ground equation, and the method that it stands for.
    pub(super) fn ask_kind(
        &mut self,
        goal: &Equation,
        methods: Methods,
        budget: &mut Budget,
    ) -> Result<(Decision, Option<Method>), Stop> {
        let Some(kind) = self.kind(methods, budget)? else { return Ok((Decision::Open, None)) };
        let letters = letters(goal.symbols(), &self.axioms.symbols);
        Ok((kind.decide(&self.axioms.given, goal, &letters, budget)?, Some(kind.method())))
    }

    /// Decides a ground equation. `letter(x)` holds of the `letters`.
    /// `search` is the one that found its right side from its left, if one did.
    pub fn decide(
        &mut self,
        goal: &Equation,
        letters: &[Symbol],
        search: Option<&SearchRecord>,
        methods: Methods,
        budget: &mut Budget,
    ) -> Judgement {
        if let Some(tables) = &self.axioms.tables {
            return tables.judge(&goal.clone().into(), budget);
        }
        let mut decide = || {
            let kind = self.kind(methods, budget)?;
            let (given, symbols) = (&*self.axioms.given_for(letters)?, &self.axioms.symbols[..]);
            let knowledge = Knowledge { given, symbols, kind: kind.as_deref(), search };
            Ok(knowledge.reach(Some(&Literal::equal(goal.clone())), budget))
        };
        decide().unwrap_or_else(Judgement::Unknown)
    }
}

impl Knowledge<'_> {
    /// A ground `!=` is only derived, and never refuted.
    pub fn reach(self, target: Target, budget: &mut Budget) -> Judgement {
        let encoding = Encoding::for_target(self.given, target);
        let mut attempt = Attempt::new(self, &encoding, target);
        match (attempt.run(budget), attempt.settled_by) {
            (Ok(verdict), _) => verdict,
            (Err(stop), Some(by)) => Judgement::Settled { by, stop },
            (Err(stop), None) => Judgement::Unknown(stop),
        }
    }
}
