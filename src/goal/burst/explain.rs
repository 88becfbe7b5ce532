//! Turns the log of a burst into rewrites, by repeating its axiom applications on an `CongruenceExplainer`.

use super::patterns::SetBindings;
use super::{Burst, BurstRule};
use crate::budget::{Budget, Stop};
use crate::structures::{CongruenceExplainer, Rewrite, SetId};
use crate::term::Postfix;

impl Burst {
    pub fn keep_log(&mut self) {
        self.log = Some(Vec::new());
    }

    /// Steps between two terms that the last burst, which kept its log, found equal.
    pub fn explain(
        &self,
        from: &Postfix,
        to: &Postfix,
        budget: &mut Budget,
    ) -> Result<Vec<Rewrite>, Stop> {
        let mut explainer = CongruenceExplainer::new(self.commutative.clone());
        let terms = self.copy_structures(&mut explainer);
        // The leaves are the first structures, so `terms` also has the values of the variables.
        let from = explainer.add_term(from, &terms);
        let to = explainer.add_term(to, &terms);

        for application in self.log.iter().flatten() {
            let BurstRule { law, oriented, .. } = &self.rules[application.rule];
            let values: SetBindings =
                application.values.iter().map(|it| terms[it.index()]).collect();
            let left = explainer.add_term(&oriented.left, &values);
            let right = explainer.add_term(&oriented.right, &values);
            explainer.unify(left, right, *law);
            budget.spend(20 * oriented.size())?;
        }

        let mut steps = explainer.explain(from, to, budget)?;
        for step in &mut steps {
            for symbol in step.before.iter_mut().chain(&mut step.after) {
                *symbol = self.leaf_as_variable(*symbol);
            }
        }
        Ok(steps)
    }

    /// For each structure, the explainer's identifier of the term that it was created as.
    fn copy_structures(&self, explainer: &mut CongruenceExplainer) -> Vec<SetId> {
        let mut terms: Vec<SetId> = Vec::new();
        for structure in (0..self.structures.created()).map(SetId::new) {
            let arguments: SetBindings =
                self.structures.arguments(structure).iter().map(|it| terms[it.index()]).collect();
            terms.push(explainer.add(self.structures.symbol(structure), &arguments));
        }
        terms
    }
}
