//! Reduced ordered decision diagrams with a branch for each element. Equal functions are one node, and many terms have
//! a small diagram though they have far too many assignments to try.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::assignments::{Assignment, Unknowns};
use crate::budget::{Budget, Stop};
use crate::term::{
    self, Clause, ElementNumber, MOST_ELEMENTS, Operations, Postfix, Relation, Symbol,
};

/// Up to `MOST_ELEMENTS` it is that element, and else a decision.
type DiagramNode = u32;
type DiagramNodes = SmallVec<[DiagramNode; 4]>;

const FIRST_DECISION: DiagramNode = MOST_ELEMENTS as DiagramNode + 1;
const BYTES_AN_ENTRY: usize = 100;

/// What is applied to the leaves of diagrams. Truth values are the elements 0 and 1.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum LeafOperation {
    Table(Symbol),
    Holds(Relation),
    And,
}

#[derive(Default)]
pub struct Diagrams {
    /// The number of the unknown that is asked for, and the node for each of its values.
    decisions: IndexSet<(usize, DiagramNodes), FxBuildHasher>,
    results: FxHashMap<(LeafOperation, DiagramNodes), DiagramNode>,
}

impl Diagrams {
    /// The first assignment at which `claim` fails.
    pub fn counterexample(
        &mut self,
        operations: &Operations,
        unknowns: &Unknowns,
        claim: &Clause,
        budget: &mut Budget,
    ) -> Result<Option<Assignment>, Stop> {
        let mut fails = 1;
        for literal in claim.premises.iter().chain([&claim.conclusion.negated()]) {
            let left = self.of_term(operations, unknowns, &literal.sides.left, budget)?;
            let right = self.of_term(operations, unknowns, &literal.sides.right, budget)?;
            let relation = LeafOperation::Holds(literal.relation);
            let holds = self.apply(operations, relation, &[left, right], budget)?;
            fails = self.apply(operations, LeafOperation::And, &[fails, holds], budget)?;
        }
        let mut assignment = vec![0; unknowns.len()];
        while let Some((unknown, branches)) = self.decision(fails) {
            let element = branches.iter().position(|&it| it != 0).unwrap_or(0);
            (assignment[*unknown], fails) = (element as ElementNumber, branches[element]);
        }
        Ok((fails == 1).then_some(assignment))
    }

    fn of_term(
        &mut self,
        operations: &Operations,
        unknowns: &Unknowns,
        term: &Postfix,
        budget: &mut Budget,
    ) -> Result<DiagramNode, Stop> {
        term::try_fold(term, |symbol, arguments| match unknowns.get_index_of(&symbol) {
            Some(unknown) => {
                Ok(self.node(unknown, operations.elements().map(Into::into).collect()))
            }
            None => self.apply(operations, LeafOperation::Table(symbol), arguments, budget),
        })
    }

    fn decision(&self, node: DiagramNode) -> Option<&(usize, DiagramNodes)> {
        self.decisions.get_index(node.checked_sub(FIRST_DECISION)? as usize)
    }

    fn node(&mut self, unknown: usize, branches: DiagramNodes) -> DiagramNode {
        if branches.iter().all(|&it| it == branches[0]) {
            return branches[0];
        }
        FIRST_DECISION + self.decisions.insert_full((unknown, branches)).0 as DiagramNode
    }

    fn apply(
        &mut self,
        operations: &Operations,
        operation: LeafOperation,
        arguments: &[DiagramNode],
        budget: &mut Budget,
    ) -> Result<DiagramNode, Stop> {
        budget.spend(2)?;
        if let (LeafOperation::Holds(relation), [left, right]) = (operation, arguments)
            && left == right
        {
            return Ok((relation == Relation::Equal).into());
        }
        let asked = arguments.iter().filter_map(|&it| Some(self.decision(it)?.0));
        let Some(unknown) = asked.min() else {
            let leaves: SmallVec<[u8; 4]> = arguments.iter().map(|&it| it as u8).collect();
            return Ok(match operation {
                LeafOperation::Table(symbol) => operations.apply(symbol, &leaves).into(),
                LeafOperation::Holds(relation) => (relation == Relation::Unequal).into(),
                LeafOperation::And => arguments[0] & arguments[1],
            });
        };
        let key = (operation, DiagramNodes::from_slice(arguments));
        if let Some(&known) = self.results.get(&key) {
            return Ok(known);
        }
        budget.spend(6)?;
        let bytes_a_decision = BYTES_AN_ENTRY + size_of::<DiagramNode>() * operations.size();
        budget
            .fits(BYTES_AN_ENTRY * self.results.len() + bytes_a_decision * self.decisions.len())?;
        let mut branches = DiagramNodes::new();
        for element in 0..operations.size() {
            let branch = |&node: &DiagramNode| {
                let decision = self.decision(node).filter(|(asked, _)| *asked == unknown);
                decision.map_or(node, |(_, branches)| branches[element])
            };
            let narrowed: DiagramNodes = arguments.iter().map(branch).collect();
            branches.push(self.apply(operations, operation, &narrowed, budget)?);
        }
        let node = self.node(unknown, branches);
        self.results.insert(key, node);
        Ok(node)
    }
}
