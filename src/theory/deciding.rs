//! Decides an equation from what is known of the axioms, and says what the verdict rests on.

use super::answer::{Method, Methods};
use super::attempt::{Attempt, FIRST_TURN};
use super::kind::Decision;
pub use super::knowledge::Judgement;
use super::knowledge::{Knowledge, letters};
use super::loaded::Loaded;
use crate::budget::{Budget, Stop};
use crate::goal::SearchRecord;
use crate::proof::conditional::{Encoding, Target};
use crate::proof::{self, Proof, Prover};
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

    /// Decides a ground equation. `letter(x)` holds of the `letters`. `search` is the one that found its right side from its left, if one did.
    pub fn decide(
        &mut self,
        goal: &Equation,
        letters: &[Symbol],
        search: Option<&SearchRecord>,
        methods: Methods,
        budget: &mut Budget,
    ) -> Judgement {
        let kind = match self.kind(methods, budget) {
            Ok(kind) => kind,
            Err(stop) => return Judgement::Unknown(stop),
        };
        let given = match self.axioms.given_for(letters) {
            Ok(given) => given,
            Err(stop) => return Judgement::Unknown(stop),
        };
        let search = search.filter(|_| given.is_equational());
        let general = Knowledge::of_axioms(&given, &self.axioms.symbols);
        let knowledge = Knowledge { kind: kind.as_deref(), ..general };
        match search.and_then(|search| knowledge.retrace(goal, search, budget)) {
            Some(proof) => Judgement::Proved(proof),
            None => knowledge.decide(goal, budget),
        }
    }
}

impl Knowledge<'_> {
    /// Decides a ground equation.
    pub fn decide(self, goal: &Equation, budget: &mut Budget) -> Judgement {
        self.reach(Some(&Literal::equal(goal.clone())), budget)
    }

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

    /// The shorter of a quick proof by completion, and the way that `search` went.
    fn retrace(self, goal: &Equation, search: &SearchRecord, budget: &mut Budget) -> Option<Proof> {
        let mut prover = Prover::new(&self.given.equations);
        let direct = budget.capped(2 * FIRST_TURN, |budget| {
            let chain = prover.prove(goal, budget)?;
            prover.check(chain, budget)
        });
        let replayed = budget.capped(budget.work_left() / 2, |budget| {
            let chain = proof::replay(&mut prover, search, &goal.right, budget)?;
            prover.check(chain, budget)
        });
        [direct, replayed].into_iter().flatten().flatten().min_by_key(Proof::step_count)
    }
}
