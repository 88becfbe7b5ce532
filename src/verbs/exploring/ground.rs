//! The sets of structures of some terms that are known to be equal: those that a goal has passed, or the
//! sides of the equations of `solve`.

use indexmap::IndexSet;

use super::collection::{Collection, RankedStructure, Visitor};
use crate::budget::{Budget, Stop};
use crate::session::Solved;
use crate::structures::{SetId, Structures};
use crate::term::{Measure, Signature, measured_size};
use crate::theory::{Guide, Question};
use crate::verbs::parts::SetCounts;

pub struct Ground {
    /// A copy of the structures that keeps minimal terms.
    structures: Structures,
    sets: IndexSet<SetId>,
    /// For its notation.
    question: Question,
}

impl Ground {
    fn new(structures: Structures, question: Question) -> Self {
        Self { sets: structures.sets().collect(), structures, question }
    }

    pub fn of_goal(guide: &Guide, measure: &Measure, budget: &Budget) -> Result<Self, Stop> {
        let question = &guide.now.question;
        let mut structures = Structures::measured(question.costs(measure), Vec::new());
        let mut goal = None;
        for term in guide.passed() {
            budget.check()?;
            budget.fits(structures.bytes() + Structures::BYTES_EACH * term.len())?;
            let set = structures.to_set(&term, &[]);
            structures.unify(*goal.get_or_insert(set), set);
        }
        Ok(Self::new(structures, Question::clone(question)))
    }

    pub fn of_equations(solved: &Solved, measure: &Measure, budget: &Budget) -> Result<Self, Stop> {
        budget.fits(2 * solved.structures.bytes())?;
        let question = Question::without_terms(solved.signature.clone());
        Ok(Self::new(solved.structures.measured_copy(question.costs(measure)), question))
    }

    fn number(&self, set: SetId) -> usize {
        self.sets.get_index_of(&self.structures.find(set)).map_or(0, |at| at + 1)
    }
}

impl Collection for Ground {
    fn counts(&self) -> SetCounts {
        SetCounts {
            classes: self.sets.len(),
            structures: self.structures.structure_count(),
            created: self.structures.created(),
        }
    }

    fn set_count(&self) -> usize {
        self.sets.len()
    }

    fn sets(&self) -> Vec<usize> {
        (1..=self.sets.len()).collect()
    }

    fn term(&self, set: usize) -> String {
        self.question.show(&self.structures.minimal_term(self.sets[set - 1]))
    }

    fn size(&self, set: usize) -> usize {
        measured_size(self.structures.cost(self.sets[set - 1]))
    }

    fn signature(&self) -> &Signature {
        self.question.notation().map_or(&self.question.signature, |it| &it.signature)
    }

    fn for_each_structure(&self, budget: &Budget, visit: &mut Visitor) -> Result<(), Stop> {
        budget.check()?;
        for structure in self.structures.living() {
            let key = self.structures.arguments(structure).iter();
            let arguments: Vec<usize> = key.map(|&set| self.number(set)).collect();
            visit(RankedStructure {
                cost: self.structures.structure_cost(structure),
                symbol: self.structures.symbol(structure),
                arguments: &arguments,
                set: self.number(structure),
            });
        }
        Ok(())
    }
}
