//! Turns a formula into conditional equations. An existential variable becomes a Skolem term: a new
//! function of the universal variables that it may depend on.

use std::collections::BTreeSet;
use std::ops::Range;

use super::formula::{FirstOrderFormula, Quantifier, Variables};
use super::refusal::{ProblemRefusal, refuse};
use super::symbols::Symbols;
use crate::budget::{Budget, Stop};
use crate::notation::Slice;
use crate::term::{Clause, Equation, Literal, Relation, Symbol, Term};

/// A disjunction may stand for this many clauses.
const MOST_CLAUSES: usize = 256;

/// Each equivalence doubles what stands in it.
const MOST_NESTED_EQUIVALENCES: u32 = MOST_CLAUSES.ilog2();

/// Whether the clauses are to say what the formula does, or the opposite.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sense {
    Asserted,
    Denied,
}

pub struct Clauses<'a> {
    /// A clause that is false stands as `x != x`.
    pub clauses: Vec<Clause>,
    /// What the file calls each of their variables.
    pub names: Vec<&'a str>,
    /// The function of the first existential variable, if there is one.
    pub skolem: Option<Symbol>,
}

/// One of the literals of which one must hold.
#[derive(Clone)]
struct Alternative<'a> {
    literal: Literal,
    /// Whether its negation was written as a premise.
    is_premise: bool,
    at: Slice<'a>,
}

type Disjunction<'a> = Vec<Alternative<'a>>;

/// How a subformula counts in the whole.
#[derive(Clone, Copy)]
struct Polarity {
    is_negated: bool,
    is_premise: bool,
    /// How many equivalences it stands in.
    equivalences: u32,
}

struct Converter<'a, 'b> {
    variables: &'b Variables<'a>,
    /// What stands for each variable of the formula. It is empty outside the variable's scope.
    values: Vec<Term>,
    found: Clauses<'a>,
    symbols: &'b mut Symbols,
    /// A budget of its own, since nothing that it counts outlives the formula.
    budget: Budget,
    whole: Slice<'a>,
}

/// `whole` is the place for a message about the formula.
pub fn convert<'a>(
    formula: &FirstOrderFormula<'a>,
    variables: &Variables<'a>,
    sense: Sense,
    whole: Slice<'a>,
    symbols: &mut Symbols,
) -> Result<Clauses<'a>, ProblemRefusal> {
    let mut converter = Converter {
        variables,
        values: vec![Term::new(); variables.names.len()],
        found: Clauses { clauses: Vec::new(), names: Vec::new(), skolem: None },
        budget: symbols.budget.for_reading(),
        symbols,
        whole,
    };
    for &free in variables.free.values() {
        match sense {
            Sense::Asserted => converter.make_universal(free),
            Sense::Denied => converter.make_existential(free, &[])?,
        }
    }
    let place = Polarity { is_negated: sense == Sense::Denied, is_premise: false, equivalences: 0 };
    for alternatives in converter.disjunctions(formula, place)? {
        let clause = converter.horn_clause(alternatives)?;
        converter.found.clauses.push(clause);
    }
    Ok(converter.found)
}

impl<'a> Converter<'a, '_> {
    fn new_variable(&mut self, name: &'a str) -> Term {
        self.found.names.push(name);
        vec![Symbol::variable(self.found.names.len() - 1)]
    }

    fn make_universal(&mut self, variable: usize) {
        self.values[variable] = self.new_variable(self.variables.names[variable]);
    }

    fn make_existential(&mut self, variable: usize, arguments: &[Symbol]) -> Result<(), Stop> {
        let function = self.symbols.skolem(self.variables.names[variable], arguments.len())?;
        self.found.skolem.get_or_insert(function);
        self.values[variable] = [arguments, &[function]].concat();
        self.budget.keep(size_of_val(arguments))
    }

    /// The universal variables on which the truth of `body` depends.
    fn universals_in(&mut self, body: &FirstOrderFormula) -> Result<Vec<Symbol>, Stop> {
        let (mut mentioned, mut work) = (BTreeSet::new(), 0);
        body.for_each_symbol(&mut |symbol| {
            mentioned.extend(symbol.as_variable());
            work += 1;
        });
        self.budget.spend(work)?;
        let in_values = mentioned.into_iter().flat_map(|variable| &self.values[variable]);
        let universals: BTreeSet<Symbol> =
            in_values.copied().filter(|it| it.is_variable()).collect();
        Ok(Vec::from_iter(universals))
    }

    fn disjunctions(
        &mut self,
        formula: &FirstOrderFormula<'a>,
        place: Polarity,
    ) -> Result<Vec<Disjunction<'a>>, ProblemRefusal> {
        self.budget.spend(1)?;
        match formula {
            &FirstOrderFormula::Literal(ref literal, at) => {
                let literal = self.instance(literal)?;
                let literal = if place.is_negated { literal.negated() } else { literal };
                Ok(vec![vec![Alternative { literal, is_premise: place.is_premise, at }]])
            }
            FirstOrderFormula::Not(inner) => {
                self.disjunctions(inner, Polarity { is_negated: !place.is_negated, ..place })
            }
            FirstOrderFormula::And(parts) | FirstOrderFormula::Or(parts) => {
                let parts: Result<_, _> =
                    parts.iter().map(|it| self.disjunctions(it, place)).collect();
                self.combine(
                    parts?,
                    matches!(formula, FirstOrderFormula::And(_)) != place.is_negated,
                )
            }
            FirstOrderFormula::Implies(sides) => self.implication(&sides[0], &sides[1], place),
            FirstOrderFormula::Iff(_) if place.equivalences == MOST_NESTED_EQUIVALENCES => {
                Err(self.too_many())
            }
            FirstOrderFormula::Iff(sides) => {
                let place = Polarity { equivalences: place.equivalences + 1, ..place };
                let forth = self.implication(&sides[0], &sides[1], place)?;
                let back = self.implication(&sides[1], &sides[0], place)?;
                self.combine(vec![forth, back], !place.is_negated)
            }
            FirstOrderFormula::Quantified(quantifier, bound, body) => {
                let is_universal = (*quantifier == Quantifier::ForAll) != place.is_negated;
                self.quantified(is_universal, bound.clone(), body, place)
            }
        }
    }

    fn instance(&mut self, literal: &Literal) -> Result<Literal, Stop> {
        let length = |symbol: Symbol| symbol.as_variable().map_or(1, |it| self.values[it].len());
        self.budget.keep(bytes(literal.sides.symbols().map(length).sum()))?;
        Ok(literal.instance(&self.values))
    }

    fn implication(
        &mut self,
        premise: &FirstOrderFormula<'a>,
        conclusion: &FirstOrderFormula<'a>,
        place: Polarity,
    ) -> Result<Vec<Disjunction<'a>>, ProblemRefusal> {
        let opposite = Polarity { is_negated: !place.is_negated, is_premise: true, ..place };
        let sides =
            vec![self.disjunctions(premise, opposite)?, self.disjunctions(conclusion, place)?];
        self.combine(sides, place.is_negated)
    }

    fn quantified(
        &mut self,
        is_universal: bool,
        bound: Range<usize>,
        body: &FirstOrderFormula<'a>,
        place: Polarity,
    ) -> Result<Vec<Disjunction<'a>>, ProblemRefusal> {
        if is_universal {
            bound.clone().for_each(|variable| self.make_universal(variable));
        } else {
            let arguments = self.universals_in(body)?;
            bound.clone().try_for_each(|variable| self.make_existential(variable, &arguments))?;
        }
        let found = self.disjunctions(body, place);
        self.values[bound].fill(Term::new());
        found
    }

    /// The conjunction of the `parts`, or else their disjunction.
    fn combine(
        &mut self,
        parts: Vec<Vec<Disjunction<'a>>>,
        is_conjunction: bool,
    ) -> Result<Vec<Disjunction<'a>>, ProblemRefusal> {
        if is_conjunction {
            return Ok(parts.into_iter().flatten().collect());
        }
        let count = parts.iter().map(Vec::len).fold(1, usize::saturating_mul);
        if count > MOST_CLAUSES {
            return Err(self.too_many());
        }
        // Each number below the count is one choice of a clause from each part.
        let mut all = vec![Disjunction::new(); count];
        let mut run = count;
        for part in parts.iter().filter(|_| count > 0) {
            run /= part.len();
            for (number, alternatives) in all.iter_mut().enumerate() {
                let chosen = &part[number / run % part.len()];
                let copies = chosen.iter().filter(|_| count > 1);
                self.budget.keep(copies.map(|it| bytes(it.literal.sides.size())).sum())?;
                alternatives.extend_from_slice(chosen);
            }
        }
        Ok(all)
    }

    fn too_many(&self) -> ProblemRefusal {
        refuse(self.whole, &format!("a formula of more than {MOST_CLAUSES} clauses"))
    }

    /// The conclusion is the equation that was written as no premise, or else the last such literal.
    fn horn_clause(&mut self, mut alternatives: Disjunction) -> Result<Clause, ProblemRefusal> {
        let Some(last) = alternatives.len().checked_sub(1) else {
            let any = self.new_variable("x");
            let sides = Equation::new(any.clone(), any);
            return Ok(Literal { relation: Relation::Unequal, sides }.into());
        };
        let written = || (0..=last).filter(|&at| !alternatives[at].is_premise);
        let mut equations =
            written().filter(|&at| alternatives[at].literal.relation == Relation::Equal);
        let chosen = equations.next().or(written().next_back()).unwrap_or(last);
        if let Some(second) = equations.next() {
            let feature = "a disjunction of equations, which is no Horn clause,";
            return Err(refuse(alternatives[second].at, feature));
        }
        let conclusion = alternatives.remove(chosen).literal;
        let premises = alternatives.iter().map(|it| it.literal.negated()).collect();
        Ok(Clause { letters: Vec::new(), premises, conclusion })
    }
}

/// The memory of an alternative with so many symbols.
fn bytes(symbols: usize) -> usize {
    2 * size_of::<Alternative>() + symbols * size_of::<Symbol>()
}
