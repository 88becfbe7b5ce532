//! Instances of the conditional axioms at the subterms of a question, whose premises the prover can show
//! by rewriting. Completion alone would reach a large subterm only after all smaller terms.

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::{Encoding, as_selector, conclusion, encoded};
use crate::budget::{Budget, MILLISECOND, Stop};
use crate::proof::{Chain, Justification, Prover};
use crate::sorting::Arrange;
use crate::term::{self, Clause, Equation, Literal, Postfix, Relation, Symbol, Term};
use crate::tuples;

/// The work for the first consequences of the axioms, and for trying instances.
const WARMING_WORK: u64 = 6 * MILLISECOND;
const TRYING_WORK: u64 = 40 * MILLISECOND;

const LARGEST_SUBTERM: usize = 200;
const MOST_SUBTERMS: usize = 2000;

/// Beside those that a side of its conclusion matches, a clause gets this many instances.
const MOST_TUPLES: usize = 300;

/// A fact may be a premise of an instance that was tried before it.
const PASSES: usize = 3;

/// The conclusion of an instance. It keeps the variables that no premise has.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fact {
    pub axiom: usize,
    pub equation: Equation,
}

/// A conditional, by its position, with a value for each variable.
type CandidateInstance = (usize, Vec<Term>);

impl Encoding<'_> {
    /// `prover` must have the encoded equations as its axioms, and keeps what is found. The cases of
    /// axioms about letters come first.
    pub fn facts(
        &self,
        prover: &mut Prover,
        terms: &[&Postfix],
        budget: &mut Budget,
    ) -> Result<Vec<Fact>, Stop> {
        let cases = self.given.equations[self.given.axioms.len()..].iter().zip(&self.given.origins);
        let mut facts: IndexSet<Fact> = cases
            .map(|(case, origin)| Fact { axiom: origin.axiom, equation: case.clone() })
            .collect();
        if !self.given.conditionals.is_empty() {
            budget.attempt(WARMING_WORK, |budget| prover.saturate(budget))?;
            budget
                .attempt(TRYING_WORK, |budget| self.try_all(prover, terms, &mut facts, budget))?;
        }
        Ok(facts.into_iter().filter(|it| it.equation.left != it.equation.right).collect())
    }

    fn try_all(
        &self,
        prover: &mut Prover,
        terms: &[&Postfix],
        facts: &mut IndexSet<Fact>,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let mut open = self.candidates(&subterms(terms), budget)?;
        for _ in 0..PASSES {
            let count = open.len();
            for (at, values) in std::mem::take(&mut open) {
                let clause = &self.given.conditionals[at];
                let Some(chain) = self.discharge(prover, at, &values, budget)? else {
                    open.push((at, values));
                    continue;
                };
                if let Some(news) = prover.reduced(chain, budget)? {
                    prover.adopt(news);
                }
                if let Literal { relation: Relation::Equal, sides } =
                    clause.conclusion.instance(&values)
                {
                    let axiom = self.given.axiom_of_conditional(at);
                    facts.insert(Fact { axiom, equation: sides.renumbered() });
                }
            }
            if open.len() == count {
                break;
            }
        }
        Ok(())
    }

    /// The smallest first.
    fn candidates(
        &self,
        subterms: &[&Postfix],
        budget: &mut Budget,
    ) -> Result<Vec<CandidateInstance>, Stop> {
        let mut found = IndexSet::new();
        for (at, clause) in self.given.conditionals.iter().enumerate() {
            budget.spend(10 + 2 * subterms.len())?;
            let bound = premise_variables(clause);
            let mut add = |chosen: &[&Postfix]| {
                let value = |number: usize| match bound.get_index_of(&number) {
                    Some(position) => chosen[position].to_vec(),
                    None => vec![Symbol::variable(number)],
                };
                found.insert((at, (0..clause.variable_count()).map(value).collect::<Vec<_>>()));
            };
            let sides = [&clause.conclusion.sides.left, &clause.conclusion.sides.right];
            for (side, subterm) in
                sides.iter().flat_map(|side| subterms.iter().map(move |it| (side, it)))
            {
                let mut values = vec![None; clause.variable_count()];
                if side.len() <= subterm.len()
                    && term::matches(side, subterm, &mut values)
                    && let Some(chosen) =
                        bound.iter().map(|&it| values[it]).collect::<Option<Vec<_>>>()
                {
                    add(&chosen);
                }
            }
            if bound.is_empty() {
                add(&[]);
            }
            for positions in tuples::by_shells(bound.len(), subterms.len()).take(MOST_TUPLES) {
                add(&positions.iter().map(|&it| subterms[it]).collect::<Vec<_>>());
            }
        }
        found.sort_by_cached_key(|(_, values)| values.iter().map(Vec::len).sum::<usize>());
        Ok(found.into_iter().collect())
    }

    /// A chain for the encoded conclusion of an instance, if its selectors can be taken off.
    fn discharge(
        &self,
        prover: &mut Prover,
        at: usize,
        values: &[Term],
        budget: &mut Budget,
    ) -> Result<Option<Chain>, Stop> {
        let clause = &self.given.conditionals[at];
        let mut premises = Vec::new();
        for premise in &clause.premises {
            let Some(chain) = prover.join(&as_selector(&premise.instance(values), 0), budget)?
            else {
                return Ok(None);
            };
            premises.push(chain);
        }
        let further = [values.len(), values.len() + 1].map(|it| vec![Symbol::variable(it)]);
        let values = [values, &further].concat();
        let mut chain = Chain::at(term::instantiate(&conclusion(clause).right, &values));
        let axiom = Justification::Axiom(self.given.equations.len() + at);
        chain.push(axiom, term::instantiate(&encoded(clause).left, &values));
        for premise in premises {
            let inner = term::arguments(chain.last())[2].to_vec();
            chain.push(prover.draft.add(premise), inner);
        }
        Ok(Some(chain))
    }
}

fn premise_variables(clause: &Clause) -> IndexSet<usize> {
    let symbols = clause.premises.iter().flat_map(|premise| premise.sides.symbols());
    symbols.filter_map(Symbol::as_variable).collect()
}

/// The distinct ones, smallest first.
fn subterms<'a>(terms: &[&'a Postfix]) -> Vec<&'a Postfix> {
    let mut seen = FxHashSet::default();
    let mut found = Vec::new();
    for term in terms {
        let all = term::starts(term)
            .into_iter()
            .enumerate()
            .map(|(end, start)| &term[start as usize..=end]);
        let new = all.filter(|&subterm| subterm.len() <= LARGEST_SUBTERM && seen.insert(subterm));
        found.extend(new.take(MOST_SUBTERMS));
    }
    found.arrange_by(|subterm| subterm.len());
    found
}
