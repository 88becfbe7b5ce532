//! The bottom-up algorithm as Le Charlier and Atindehou give it (section 3): apply every axiom to
//! every sequence of identifiers.
//!
//! The paper skips permuted sequences, which is sound only for commutative, associative
//! operations. Here they are only put off by one iteration, so every sequence is covered.

use super::conditionals::{self, Consequences, Reach};
use super::tables::MAX_SETS;
use super::{Closure, ClosureProblem, Ending, KEPT_WHEN_STOPPED, Statistics, Tables};
use crate::budget::{Budget, Stop};
use crate::sorting::Arrange;
use crate::structures::{SetId, Structures};
use crate::term::{Costs, Equation, Symbol};
use crate::tuples;

/// What the algorithm is doing. The observer also sees the structures at that moment.
pub enum ClosureEvent<'a> {
    /// Axioms are about to be applied to these sets.
    Sequence(&'a [SetId]),
    /// The axiom's two sides were in the sets `sides`, which are about to be unified.
    Applying {
        axiom: usize,
        values: &'a [SetId],
        sides: [SetId; 2],
    },
    /// They have been, and are now this set.
    Applied(SetId),
    /// Two structures have one key, so their sets are about to be unified.
    Normalize([SetId; 2]),
    /// An identifier of the sequence has been merged away.
    Vanished(&'a [SetId]),
    Iteration(Statistics),
}

pub type ClosureObserver<'a> = dyn FnMut(&Structures, ClosureEvent) + 'a;

/// Which of the sequences with one most recent identifier are visited.
#[derive(Clone, Copy, PartialEq, Eq)]
enum VisitOrder {
    /// The paper's: they start with that identifier, and then ascend.
    Ascending,
    /// All the others.
    Permuted,
}

impl VisitOrder {
    fn includes(self, sequence: &[SetId], newest: SetId) -> bool {
        if !sequence.contains(&newest) {
            return false;
        }
        let ascends = sequence[0] == newest && sequence[1..].is_sorted();
        ascends == (self == Self::Ascending)
    }
}

/// A key that no structure has.
struct MissingKey {
    symbol: Symbol,
    arguments: Vec<SetId>,
}

struct ReferenceRun<'a, 'b> {
    axioms: &'a [Equation],
    variable_counts: Vec<usize>,
    structures: Structures,
    budget: &'a mut Budget,
    observe: &'a mut ClosureObserver<'b>,
}

pub fn close(
    problem: &ClosureProblem,
    budget: &mut Budget,
    observe: &mut ClosureObserver,
) -> Closure {
    let variable_counts = problem.given.equations.iter().map(Equation::variable_count).collect();
    let structures = Structures::measured(Costs::default(), Vec::new());
    let axioms = &problem.given.equations;
    let mut run = ReferenceRun { axioms, variable_counts, structures, budget, observe };
    let ending = run.saturate(problem).unwrap_or_else(Ending::Stopped);
    let kept = if ending == Ending::Complete { usize::MAX } else { KEPT_WHEN_STOPPED };
    let tables = Tables::from_structures(&run.structures, problem.symbols, kept);
    Closure { tables, statistics: run.statistics(), ending }
}

impl ReferenceRun<'_, '_> {
    fn saturate(&mut self, problem: &ClosureProblem) -> Result<Ending, Stop> {
        for seed in problem.seeds {
            self.structures.to_set(seed, &[]);
        }
        for &constant in problem.symbols.iter().filter(|symbol| symbol.arity() == 0) {
            self.structures.add(constant, &[]);
        }
        for side in problem.ground_sides() {
            self.structures.to_set(side, &[]);
        }
        self.apply_axioms(&[])?;
        let plans = problem.plans();
        // Sets before `permuted` have had all their sequences, and before `visited` the paper's.
        let (mut permuted, mut visited) = (0, 0);
        loop {
            let known = self.structures.created();
            for newest in visited..known {
                self.visit(SetId::new(newest), VisitOrder::Ascending)?;
            }
            for newest in permuted..visited {
                self.visit(SetId::new(newest), VisitOrder::Permuted)?;
            }
            (permuted, visited) = (visited, known);
            let findings = self.apply_conditionals(&plans, problem.symbols)?;
            if let Some(ending) = problem.conflict(&findings) {
                return Ok(ending);
            }
            let all_visited = self.structures.sets().all(|set| set.index() < permuted);
            if all_visited
                && findings.is_empty()
                && let Some(ending) = self.fill_hole_or_end(problem)?
            {
                return Ok(ending);
            }
            let statistics = self.statistics();
            (self.observe)(&self.structures, ClosureEvent::Iteration(statistics));
        }
    }

    /// The paper has no conditional axioms. They are applied between its iterations.
    fn apply_conditionals(
        &mut self,
        plans: &[conditionals::ClausePlan],
        symbols: &[Symbol],
    ) -> Result<Consequences, Stop> {
        if plans.is_empty() {
            return Ok(Consequences::default());
        }
        let sets: Vec<SetId> = self.structures.sets().collect();
        let cells = sets.len().pow(2);
        self.budget.fits(if sets.len() > MAX_SETS {
            usize::MAX
        } else {
            2 * symbols.len() * cells
        })?;
        self.budget.spend(self.structures.structure_count() + cells / 32)?;
        let tables = Tables::from_structures(&self.structures, symbols, usize::MAX);
        let living: Vec<_> = tables.sets().collect();
        let findings =
            conditionals::consequences(plans, &tables, &living, Reach::All, self.budget)?;
        let set = |&number: &super::Element| sets[usize::from(number) - 1];
        for [one, other] in &findings.equal {
            self.structures.unify(set(one), set(other));
        }
        for (symbol, key, holder) in &findings.structures {
            let made = self.structures.add(*symbol, &key.iter().map(set).collect::<Vec<_>>());
            self.structures.unify(made, set(holder));
        }
        Ok(findings)
    }

    /// An axiom such as `x + 0 = x` never builds `a + a`: that is done here. If no such key is left
    /// to create, the closure ends.
    fn fill_hole_or_end(&mut self, problem: &ClosureProblem) -> Result<Option<Ending>, Stop> {
        let holes = self.holes(problem.symbols)?;
        let alone = self.structures.set_count() == 1;
        if let Some(hole) = holes.iter().find(|hole| alone || !problem.is_free(hole.symbol)) {
            self.structures.add(hole.symbol, &hole.arguments);
            return Ok(None);
        }
        match holes.first() {
            Some(hole) => Ok(Some(Ending::Open(hole.symbol))),
            None => Ok(Some(Ending::Complete)),
        }
    }

    /// Applies the axioms to the sequences in `order` whose most recent identifier is `newest`.
    fn visit(&mut self, newest: SetId, order: VisitOrder) -> Result<(), Stop> {
        let longest = self.variable_counts.iter().copied().max().unwrap_or(0);
        if longest == 0 || self.has_vanished(newest) {
            return Ok(());
        }
        self.budget.show_sets(self.structures.set_count(), self.structures.structure_count());
        self.budget.spend(newest.index())?;
        let sets: Vec<SetId> = self.structures.sets().take_while(|&set| set <= newest).collect();
        let newest_position = sets.len() - 1;
        // The sequence at hand, as positions in `sets`. Sequences are visited depth first.
        let mut positions = vec![if order == VisitOrder::Ascending { newest_position } else { 0 }];
        let mut sequence = Vec::new();
        while !positions.is_empty() {
            sequence.clear();
            sequence.extend(positions.iter().map(|&at| sets[at]));
            self.budget.spend(1)?;
            if order.includes(&sequence, newest) && self.first_vanished(&sequence).is_none() {
                self.apply_axioms(&sequence)?;
                if self.first_vanished(&sequence).is_some() {
                    (self.observe)(&self.structures, ClosureEvent::Vanished(&sequence));
                }
            }
            if self.has_vanished(newest) {
                break;
            }
            if let Some(vanished) = self.first_vanished(&sequence) {
                positions.truncate(vanished + 1);
                next_sibling(&mut positions, sets.len());
            } else if sequence.len() == longest {
                next_sibling(&mut positions, sets.len());
            } else if sequence.len() + 1 == longest && !sequence.contains(&newest) {
                positions.push(newest_position);
            } else if order == VisitOrder::Ascending && positions.len() > 1 {
                positions.push(positions[positions.len() - 1]);
            } else {
                positions.push(0);
            }
        }
        Ok(())
    }

    /// Whether the set has been merged into an older one.
    fn has_vanished(&self, set: SetId) -> bool {
        self.structures.find(set) != set
    }

    fn first_vanished(&self, sequence: &[SetId]) -> Option<usize> {
        sequence.iter().position(|&set| self.has_vanished(set))
    }

    /// Applies the axioms that have as many variables as there are `values`.
    fn apply_axioms(&mut self, values: &[SetId]) -> Result<(), Stop> {
        if !values.is_empty() {
            (self.observe)(&self.structures, ClosureEvent::Sequence(values));
        }
        for (axiom, equation) in self.axioms.iter().enumerate() {
            if self.variable_counts[axiom] != values.len() || equation.left == equation.right {
                continue;
            }
            self.budget.spend(equation.size())?;
            self.budget.fits(self.structures.bytes())?;
            let sides =
                [&equation.left, &equation.right].map(|side| self.structures.to_set(side, values));
            (self.observe)(&self.structures, ClosureEvent::Applying { axiom, values, sides });
            self.structures.unify_observed(sides[0], sides[1], |structures, one, other| {
                (self.observe)(structures, ClosureEvent::Normalize([one, other]));
            });
            let set = self.structures.find(sides[0]);
            (self.observe)(&self.structures, ClosureEvent::Applied(set));
        }
        Ok(())
    }

    /// For each operator, the oldest key that no structure has.
    fn holes(&mut self, symbols: &[Symbol]) -> Result<Vec<MissingKey>, Stop> {
        let sets: Vec<SetId> = self.structures.sets().collect();
        let mut holes = Vec::new();
        for &symbol in symbols {
            for positions in tuples::by_shells(symbol.arity(), sets.len()) {
                self.budget.spend(10)?;
                let arguments: Vec<SetId> = positions.iter().map(|&at| sets[at]).collect();
                if self.structures.lookup(symbol, &arguments).is_none() {
                    holes.push(MissingKey { symbol, arguments });
                    break;
                }
            }
        }
        holes.arrange_by(|hole| hole.arguments.iter().copied().max());
        Ok(holes)
    }

    fn statistics(&self) -> Statistics {
        Statistics {
            sets: self.structures.set_count(),
            structures: self.structures.structure_count(),
            created: self.structures.created(),
        }
    }
}

/// Steps to the next sequence of positions below `limit` that does not extend this one. After the
/// last, none is left.
fn next_sibling(positions: &mut Vec<usize>, limit: usize) {
    while positions.pop_if(|at| *at + 1 == limit).is_some() {}
    if let Some(at) = positions.last_mut() {
        *at += 1;
    }
}
