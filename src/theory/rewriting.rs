//! Completes the axioms to rewrite rules, for their own sake and not for a goal.

use std::cmp::Reverse;

use super::loaded::Loaded;
use super::tuning::TUNING;
use crate::budget::{Budget, Stop};
use crate::proof::{Convergent, Prover, RewriteRule, Strategy};
use crate::sorting::Arrange;
use crate::term::{self, Equation, shapes};

pub struct CompletedRules {
    /// The shortest first.
    pub rules: Vec<RewriteRule>,
    /// Whether equal terms have one normal form.
    pub are_convergent: bool,
    /// The limit that ended the completion, if one did.
    pub stopped: Option<Stop>,
}

/// Gives `job` convergent rules for the `axioms`. Several orders of terms take turns, since each has theories in which
/// it alone ends. `None` if all have ended without such rules.
pub(super) fn with_convergent_rules<T>(
    axioms: &[Equation],
    budget: &mut Budget,
    job: impl FnOnce(&mut Convergent, &mut Budget) -> Result<T, Stop>,
) -> Result<Option<T>, Stop> {
    let are_small = axioms.iter().all(|axiom| axiom.size() <= TUNING.largest_equation / 4);
    let others = Strategy::PORTFOLIO.into_iter().filter(|it| are_small && !it.needs_goal());
    let no_goal = Equation::new(vec![shapes::X], vec![shapes::X]);
    let mut runners =
        Vec::from_iter([Strategy::USUAL].into_iter().chain(others).map(|it| (it, None)));
    let mut turn = TUNING.first_turn_of_rules;
    while !runners.is_empty() {
        let mut at = 0;
        while let Some((strategy, prover)) = runners.get_mut(at) {
            budget.spend(axioms.len())?;
            let prover = prover.get_or_insert_with(|| Prover::aimed(axioms, &no_goal, *strategy));
            match budget.capped(turn, |it| prover.saturate(it)) {
                Ok(()) => {
                    if let Some(mut system) = prover.convergent_rules(budget)? {
                        return job(&mut system, budget).map(Some);
                    }
                    runners.remove(at);
                }
                Err(Stop::Work) => at += 1,
                Err(stop) => return Err(stop),
            }
        }
        turn = turn.saturating_mul(2);
    }
    Ok(None)
}

impl Loaded {
    /// Of a completion that does not end, the rules are its first. Conditional axioms play no part.
    pub fn rules(&self, budget: &mut Budget) -> CompletedRules {
        let axioms = &self.axioms.given.equations;
        let mut prover = Prover::new(axioms);
        // The completion below meets any limit again.
        budget.capped(TUNING.first_rules, |it| prover.saturate(it)).ok();
        let (mut rules, mut are_convergent, mut stopped) = (prover.rules(), false, None);
        match with_convergent_rules(axioms, budget, |system, _| Ok(system.rules())) {
            Ok(Some(all)) => {
                (rules, are_convergent) = (all, self.axioms.given.has_only_equations())
            }
            Ok(None) => {}
            Err(stop) => stopped = Some(stop),
        }
        rules.arrange_by(|rule| {
            let Equation { left, right } = &rule.equation;
            (left.len(), Reverse(term::variable_count(left)), right.len())
        });
        CompletedRules { rules: without_reducible(rules), are_convergent, stopped }
    }
}

/// An axiom stays a rule even if an earlier one rewrites its left side. The `rules` have the shorter and the more general left sides first.
fn without_reducible(rules: Vec<RewriteRule>) -> Vec<RewriteRule> {
    let mut kept: Vec<RewriteRule> = Vec::new();
    for rule in rules {
        let left = &rule.equation.left;
        let rewrites = |RewriteRule { equation, is_oriented }: &RewriteRule| {
            let matches_at = |at| {
                term::matches(
                    &equation.left,
                    term::subterm(left, at),
                    &mut vec![None; equation.variable_count()],
                )
            };
            *is_oriented && (0..left.len()).any(matches_at)
        };
        let is_checked = rule.is_oriented
            && left.len() <= TUNING.largest_reduced_rule
            && kept.len() <= TUNING.most_reduced_rules;
        if !(is_checked && kept.iter().any(rewrites)) {
            kept.push(rule);
        }
    }
    kept
}
