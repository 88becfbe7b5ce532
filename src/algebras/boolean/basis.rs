//! Symbols with a Boolean meaning, and translation from one set of them to another.

use rustc_hash::FxHashMap;

use super::exact::{self, WantedValues};
use super::operator::{SmallTruthTable, TruthOperator};
use crate::budget::{Budget, Stop};
use crate::term::connective::{self, AND, FALSE, NOT, OR, TRUE};
use crate::term::{self, Cost, Costs, Postfix, Symbol, Term, cost_of_weight};

/// A translation may be this many times as long as its source, plus `SPARE_LENGTH`.
const GROWTH: usize = 12;
const SPARE_LENGTH: usize = 100_000;

/// An argument of this weight is repeated in a template only where nothing else will do.
const HEAVY_ARGUMENT: u32 = 1000;

const USUAL_CONNECTIVES: [Symbol; 5] = [FALSE, TRUE, NOT, AND, OR];

/// Operators of at most three arguments, each with a truth table.
#[derive(Clone, Debug)]
pub struct Basis {
    pub(super) operators: Vec<TruthOperator>,
}

impl Basis {
    pub const MAX_ARITY: usize = 3;

    /// `value` gives the value of a symbol on arguments.
    pub fn new(symbols: &[Symbol], value: impl Fn(Symbol, &[bool]) -> bool) -> Self {
        let operator = |&symbol: &Symbol| {
            let arguments = |point: usize| {
                (0..symbol.arity()).map(|at| point >> at & 1 == 1).collect::<Vec<_>>()
            };
            let truth = (0..SmallTruthTable::BITS as usize).fold(0, |table, point| {
                table | SmallTruthTable::from(value(symbol, &arguments(point))) << point
            });
            TruthOperator { symbol, truth, cost: cost_of_weight(1) }
        };
        Self { operators: symbols.iter().map(operator).collect() }
    }

    pub fn of_connectives(connectives: &[Symbol]) -> Self {
        Self::new(connectives, |symbol, arguments| {
            let words: Vec<u64> = arguments.iter().map(|&it| u64::from(it)).collect();
            connective::evaluate(symbol, &words) & 1 == 1
        })
    }

    /// The constants, not, and, or, and those other connectives that `formulas` use.
    pub fn for_formulas(formulas: &[impl AsRef<Postfix>]) -> Self {
        let is_used = |it: &Symbol| formulas.iter().any(|formula| formula.as_ref().contains(it));
        let wanted = |it: &Symbol| it.index() <= OR.index() || is_used(it);
        Self::of_connectives(&connective::ALL.into_iter().filter(wanted).collect::<Vec<_>>())
    }

    pub fn priced(mut self, costs: &Costs) -> Self {
        for operator in &mut self.operators {
            operator.cost = costs.symbol(operator.symbol);
        }
        self
    }

    /// The same symbols with true and false exchanged.
    pub fn dual(mut self) -> Self {
        for operator in &mut self.operators {
            operator.truth = !operator.truth.reverse_bits();
        }
        self
    }

    pub(super) fn operator(&self, symbol: Symbol) -> Option<&TruthOperator> {
        self.operators.iter().find(|operator| operator.symbol == symbol)
    }

    pub(super) fn operator_for(&self, connective: Symbol) -> Option<&TruthOperator> {
        self.cheapest_like(&operator_of(connective))
    }

    fn cheapest_like(&self, wanted: &TruthOperator) -> Option<&TruthOperator> {
        self.operators.iter().filter(|it| it.means(wanted)).min_by_key(|it| it.cost)
    }

    pub fn means(&self, symbol: Symbol, connective: Symbol) -> bool {
        self.operator(symbol).is_some_and(|it| it.means(&operator_of(connective)))
    }

    /// The symbol that means `connective`.
    pub fn symbol_for(&self, connective: Symbol) -> Option<Symbol> {
        self.operator_for(connective).map(|operator| operator.symbol)
    }

    /// The connective that `symbol` means.
    pub fn connective_for(&self, symbol: Symbol) -> Option<Symbol> {
        connective::ALL.into_iter().find(|&connective| self.means(symbol, connective))
    }

    pub fn value(&self, symbol: Symbol, arguments: &[bool]) -> Option<bool> {
        let arguments: Vec<SmallTruthTable> =
            arguments.iter().map(|&value| SmallTruthTable::from(value)).collect();
        self.operator(symbol).map(|operator| operator.apply(&arguments) & 1 == 1)
    }

    /// Whether it has the constants, not, and, and or.
    pub fn has_usual_operators(&self) -> bool {
        USUAL_CONNECTIVES.into_iter().all(|connective| self.operator_for(connective).is_some())
    }

    /// Whether it has those and no others.
    pub fn is_usual(&self) -> bool {
        self.has_usual_operators() && self.operators.len() == USUAL_CONNECTIVES.len()
    }

    /// A short term of this basis that means `symbol` of `source`, with variables as its arguments.
    /// For a constant it may use one variable, whose value does not matter.
    pub fn definition(
        &self,
        source: &Self,
        symbol: Symbol,
        budget: &mut Budget,
    ) -> Result<Option<Term>, Stop> {
        let atoms = vec![cost_of_weight(1); symbol.arity().max(1)];
        let Some(operator) = source.operator(symbol) else { return Ok(None) };
        if let Some(same) = self.synonym(operator) {
            return Ok(Some(same));
        }
        exact::cheapest(
            &self.operators,
            &atoms,
            WantedValues::exactly(operator.truth),
            Cost::MAX,
            budget,
        )
    }

    /// The cheapest symbol that means `operator`, applied to the arguments in order.
    fn synonym(&self, operator: &TruthOperator) -> Option<Term> {
        let same = self.cheapest_like(operator)?;
        Some((0..same.symbol.arity()).map(Symbol::variable).chain([same.symbol]).collect())
    }

    /// The ways to write `operator`: a short one, and one that repeats its arguments as little as
    /// it can. The variable after the arguments may have any value.
    fn templates(&self, operator: &TruthOperator, budget: &mut Budget) -> Result<Vec<Term>, Stop> {
        let arity = operator.symbol.arity();
        if let Some(same) = self.synonym(operator) {
            return Ok(vec![same]);
        }
        let mut templates = Vec::new();
        let target = WantedValues::exactly(operator.truth);
        for weight in [1, HEAVY_ARGUMENT] {
            let mut atoms = vec![cost_of_weight(weight); arity];
            if arity < Self::MAX_ARITY {
                atoms.push(cost_of_weight(1));
            }
            if let Some(template) =
                exact::cheapest(&self.operators, &atoms, target, Cost::MAX, budget)?
            {
                templates.push(template);
            }
        }
        Ok(templates)
    }

    /// `term`, a term over `source`, in this basis; `atom` translates the other leaves, and `spare`
    /// is any leaf. `None` if that is impossible, or would be far longer.
    pub fn translate(
        &self,
        source: &Self,
        term: &Postfix,
        mut atom: impl FnMut(Symbol) -> Symbol,
        spare: Symbol,
        budget: &mut Budget,
    ) -> Result<Option<Term>, Stop> {
        let mut templates: FxHashMap<Symbol, Vec<Term>> = FxHashMap::default();
        for operator in source.operators.iter().filter(|operator| term.contains(&operator.symbol)) {
            templates.insert(operator.symbol, self.templates(operator, budget)?);
        }
        let longest = GROWTH * term.len() + SPARE_LENGTH;
        let mut output = Term::with_capacity(term.len());
        // Where each subterm that waits for its operator starts in the output.
        let mut starts = Vec::new();
        for &symbol in term {
            let first = starts.len() - symbol.arity();
            let start = starts.get(first).copied().unwrap_or(output.len());
            match templates.get(&symbol).map(Vec::as_slice) {
                None => output.push(atom(symbol)),
                Some([only]) if only.len() == symbol.arity() + 1 && is_plain(only) => {
                    output.push(term::root(only))
                }
                Some(choices) => {
                    starts.push(output.len());
                    let mut values: Vec<&Postfix> =
                        starts[first..].windows(2).map(|it| &output[it[0]..it[1]]).collect();
                    values.push(std::slice::from_ref(&spare));
                    let instances = choices.iter().map(|it| term::instantiate(it, &values));
                    let Some(written) = instances.min_by_key(Vec::len) else { return Ok(None) };
                    if start + written.len() > longest {
                        return Ok(None);
                    }
                    budget.spend(written.len() / 8)?;
                    output.truncate(start);
                    output.extend(written);
                }
            }
            starts.truncate(first);
            starts.push(start);
        }
        Ok(Some(output))
    }
}

fn operator_of(connective: Symbol) -> TruthOperator {
    Basis::of_connectives(&[connective]).operators[0]
}

/// Whether the template is one symbol applied to the arguments in order.
fn is_plain(template: &Postfix) -> bool {
    let root = term::root(template);
    let arguments = &template[..template.len() - 1];
    !root.is_variable() && arguments.iter().enumerate().all(|(at, &it)| it == Symbol::variable(at))
}
