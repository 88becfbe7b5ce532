//! Applies a given list of instances until they show a claim, with the selectors in their values read as
//! choices: a selector is its third argument once its literal is known to hold, and its fourth before that.
//!
//! When nothing more changes, every instance holds under that reading, and so does whatever the encoded
//! proof made of them.

use rustc_hash::FxHashSet;

use super::{FIRST_SELECTOR, IF_EQUAL, Target, is_selector};
use crate::budget::{Budget, Stop};
use crate::proof::checker::Argument;
use crate::proof::{AxiomInstance, Chain, Justification};
use crate::structures::{CongruenceExplainer, SetId};
use crate::term::{self, Clause, Given, Literal, Postfix, Relation, Symbol, Term};

/// The variables of a claim are constants here, from this index on.
const FIRST_VARIABLE: usize = FIRST_SELECTOR + 2;

/// What there can be an instance of.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Instantiable {
    /// An axiom that is an equation, or an entry that has been written.
    Law(Justification),
    /// A position in `Given::origins`.
    Case(usize),
}

/// Two terms that differ, and the entry that says so.
#[derive(Clone, Copy)]
struct Disequality {
    sides: [SetId; 2],
    entry: usize,
}

pub struct Saturation<'a> {
    given: &'a Given,
    /// The proof that is being written.
    arguments: &'a mut Vec<Argument>,
    terms: CongruenceExplainer,
    /// By the numbers that `terms` knows them by.
    laws: Vec<Justification>,
    differences: Vec<Disequality>,
}

/// The chain for the claim, or for a contradiction.
pub enum Derived {
    Claim(Chain),
    Contradiction(Chain),
}

impl<'a> Saturation<'a> {
    pub fn new(given: &'a Given, arguments: &'a mut Vec<Argument>) -> Self {
        let terms = CongruenceExplainer::new(Vec::new());
        Self { given, arguments, terms, laws: Vec::new(), differences: Vec::new() }
    }

    /// Each instance is a rule, what that says, and values for its variables.
    pub fn show(
        mut self,
        target: Target,
        instances: &[(Instantiable, &Clause, Vec<Term>)],
        budget: &mut Budget,
    ) -> Result<Option<Derived>, Stop> {
        let goal = target
            .map(|it| (it.relation, [&it.sides.left, &it.sides.right].map(|it| self.read(it))));
        let mut applied = FxHashSet::default();
        loop {
            let count = applied.len();
            for (rule, clause, values) in instances {
                budget
                    .spend(10 + 4 * (clause.size() + values.iter().map(Vec::len).sum::<usize>()))?;
                budget.fits(self.terms.bytes())?;
                let key = (*rule, values.iter().map(|value| self.read(value)).collect::<Vec<_>>());
                if !applied.contains(&key) && self.apply(*rule, clause, &key.1, budget)? {
                    applied.insert(key);
                }
            }
            if let Some((relation, sides)) = goal
                && let Some(chain) = self.chain(relation, sides, budget)?
            {
                return Ok(Some(Derived::Claim(chain)));
            }
            let is_conflict = |it: &&Disequality| self.terms.are_equal(it.sides[0], it.sides[1]);
            if let Some(&Disequality { sides: [one, _], .. }) =
                self.differences.iter().find(is_conflict)
            {
                return Ok(self
                    .chain(Relation::Unequal, [one, one], budget)?
                    .map(Derived::Contradiction));
            }
            if applied.len() == count {
                return Ok(None);
            }
        }
    }

    /// The term that `term` stands for at present.
    fn read(&mut self, term: &Postfix) -> SetId {
        term::fold(term, |symbol, arguments: &mut [SetId]| {
            if let Some(number) = symbol.as_variable() {
                return self.terms.add(Symbol::new(FIRST_VARIABLE + number, 0), &[]);
            }
            if !is_selector(&symbol) {
                return self.terms.add(symbol, arguments);
            }
            let relation = if symbol == IF_EQUAL { Relation::Equal } else { Relation::Unequal };
            arguments[if self.holds(relation, [arguments[0], arguments[1]]) { 2 } else { 3 }]
        })
    }

    fn written(&self, term: SetId) -> Term {
        with_variables(self.terms.term(term))
    }

    /// One whose sides equal `one` and `other`, in that order.
    fn difference(&self, [one, other]: [SetId; 2]) -> Option<Disequality> {
        let both_ways =
            |it: &Disequality| [*it, Disequality { sides: [it.sides[1], it.sides[0]], ..*it }];
        let fits = |it: &Disequality| {
            self.terms.are_equal(one, it.sides[0]) && self.terms.are_equal(other, it.sides[1])
        };
        self.differences.iter().flat_map(both_ways).find(fits)
    }

    fn holds(&self, relation: Relation, sides: [SetId; 2]) -> bool {
        match relation {
            Relation::Equal => self.terms.are_equal(sides[0], sides[1]),
            Relation::Unequal => self.difference(sides).is_some(),
        }
    }

    fn sides(&mut self, literal: &Literal, values: &[SetId]) -> [SetId; 2] {
        [&literal.sides.left, &literal.sides.right].map(|side| self.terms.add_term(side, values))
    }

    /// False if a premise does not hold yet.
    fn apply(
        &mut self,
        rule: Instantiable,
        clause: &Clause,
        values: &[SetId],
        budget: &mut Budget,
    ) -> Result<bool, Stop> {
        let premises: Vec<_> =
            clause.premises.iter().map(|it| (it.relation, self.sides(it, values))).collect();
        if !premises.iter().all(|&(relation, sides)| self.holds(relation, sides)) {
            return Ok(false);
        }
        let (relation, sides) =
            (clause.conclusion.relation, self.sides(&clause.conclusion, values));
        if self.holds(relation, sides) {
            return Ok(true);
        }
        let law = match rule {
            Instantiable::Law(law) => law,
            Instantiable::Case(case) => {
                let mut entries = Vec::new();
                for (relation, sides) in premises {
                    let Some(chain) = self.chain(relation, sides, budget)? else {
                        return Ok(false);
                    };
                    entries.push(self.arguments.len());
                    self.arguments.push(Argument::Chain(chain));
                }
                let values: Vec<Term> = values.iter().map(|&value| self.written(value)).collect();
                self.arguments.push(instance_of_case(self.given, case, &values, entries));
                Justification::Lemma(self.arguments.len() - 1)
            }
        };
        match relation {
            Relation::Equal => {
                self.terms.unify(sides[0], sides[1], self.laws.len());
                self.laws.push(law);
            }
            Relation::Unequal => {
                self.differences.push(Disequality { sides, entry: self.arguments.len() - 1 });
            }
        }
        Ok(true)
    }

    /// `None` if the relation is not known to hold.
    fn chain(
        &self,
        relation: Relation,
        [from, to]: [SetId; 2],
        budget: &mut Budget,
    ) -> Result<Option<Chain>, Stop> {
        if relation == Relation::Equal {
            let are_equal = self.terms.are_equal(from, to);
            return are_equal.then(|| self.equality(from, to, budget)).transpose();
        }
        let Some(Disequality { sides, entry }) = self.difference([from, to]) else {
            return Ok(None);
        };
        let mut chain = self.equality(from, sides[0], budget)?;
        chain.push(Justification::Lemma(entry), self.written(sides[1]));
        Ok(Some(chain.then(self.equality(sides[1], to, budget)?)))
    }

    fn equality(&self, from: SetId, to: SetId, budget: &mut Budget) -> Result<Chain, Stop> {
        let mut chain = Chain::at(self.written(from));
        for rewrite in self.terms.explain(from, to, budget)? {
            chain.push(self.laws[rewrite.law], with_variables(rewrite.after));
        }
        Ok(chain.without_loops())
    }
}

fn with_variables(term: Term) -> Term {
    let symbol = |it: Symbol| it.index().checked_sub(FIRST_VARIABLE).map_or(it, Symbol::variable);
    term.into_iter().map(symbol).collect()
}

/// `values` are for the variables of the case, and `premises` are entries.
pub fn instance_of_case(
    given: &Given,
    case: usize,
    values: &[Term],
    premises: Vec<usize>,
) -> Argument {
    let origin = &given.origins[case];
    let values = origin.values.iter().map(|value| term::instantiate(value, values)).collect();
    Argument::Instance(AxiomInstance { axiom: origin.axiom, values, premises })
}
