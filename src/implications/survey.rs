//! What is still open, and the test of one algebra against all of that at once.

use super::Field;
use super::matrix::{LawSet, Matrix, ModelSeparation};
use crate::budget::{Budget, Stop};
use crate::models::{Algebra, LawTest};

/// A view of the matrix, which stays the same while threads work from it.
pub struct OpenPairs<'a> {
    pub field: Field<'a>,
    pub matrix: &'a Matrix,
    /// One law of each class that was known when the round began. Only these are premises and goals.
    pub leaders: &'a LawSet,
    /// For each law, how many it is known to imply.
    pub strengths: Vec<usize>,
    /// The leaders that have open goals.
    pub premises: Vec<usize>,
}

impl<'a> OpenPairs<'a> {
    pub fn new(field: Field<'a>, matrix: &'a Matrix, leaders: &'a LawSet) -> Self {
        let strengths = matrix.rows.iter().map(|row| row.proved.count_ones(..)).collect();
        let premises =
            leaders.ones().filter(|&law| !matrix.rows[law].open().is_disjoint(leaders)).collect();
        Self { field, matrix, leaders, strengths, premises }
    }

    /// The leaders among the `goals` that fail in `algebra`.
    pub fn failing(
        &self,
        algebra: &Algebra,
        goals: &LawSet,
        budget: &mut Budget,
    ) -> Result<LawSet, Stop> {
        let mut failing = LawSet::with_capacity(goals.len());
        for goal in goals.intersection(self.leaders) {
            failing.set(goal, algebra.test(&self.field.laws[goal], budget)? == LawTest::Fails);
        }
        Ok(failing)
    }

    /// What a model of the axioms settles, if anything.
    pub fn separation(
        &self,
        model: &Algebra,
        budget: &mut Budget,
    ) -> Result<Option<ModelSeparation>, Stop> {
        let mut holding = LawSet::with_capacity(self.matrix.len());
        let (mut implied, mut goals) = (holding.clone(), holding.clone());
        for &law in &self.premises {
            if implied.contains(law) || model.test(&self.field.laws[law], budget)? == LawTest::Holds
            {
                let row = &self.matrix.rows[law];
                holding.insert(law);
                implied.union_with(&row.proved);
                goals.union_with(&row.open());
                budget.spend(4 + self.matrix.len() / 500)?;
            }
        }
        goals.difference_with(&implied);
        goals.difference_with(&holding);
        let failing = self.failing(model, &goals, budget)?;
        Ok((!failing.is_clear()).then_some(ModelSeparation { holding, failing }))
    }
}
