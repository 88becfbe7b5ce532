//! Writes a formula with only some connectives, such as nand alone.
//!
//! Each subformula gets its cheapest writing and that of its negation, from those of its operands. So a
//! sum of products becomes two levels of nand, with no negations between them.

use rustc_hash::FxHashMap;

use super::exact::{self, WantedValues};
use super::operator::{ATOMS, SmallTruthTable};
use super::{Basis, Dual, FormKind, Function, normal_form, simplify};
use crate::budget::{Budget, MILLISECOND, SECOND, Stop};
use crate::term::connective::{self, AND, IFF, NAND, NOT, OR, XOR};
use crate::term::{self, Cost, Costs, Postfix, Symbol, Term, cost_of_weight};

/// A formula repeats what a circuit would share, so it can grow beyond any use.
const LONGEST: usize = 200_000;

/// An operand of this weight is repeated only where nothing else will do.
const HEAVY: u32 = 1000;

const WORK_A_FORM: u64 = 50 * MILLISECOND;
const EXACT_WORK: u64 = 2 * SECOND;

/// Connectives in which every function can be written.
pub struct Gates {
    basis: Basis,
    /// For a function of variables 0 and 1, the ways to write it. Variable 2 may have any value.
    templates: FxHashMap<SmallTruthTable, Vec<Term>>,
}

pub struct GateFormula {
    pub formula: Term,
    /// No formula with these connectives costs less.
    pub minimal: bool,
    pub stopped: Option<Stop>,
}

/// The writing of a subformula, and that of its negation.
type Both = [Term; 2];

enum Unwritten {
    TooLong,
    Limit(Stop),
}

impl Gates {
    /// `None` if some function cannot be written with the `connectives`.
    pub fn new(
        connectives: &[Symbol],
        costs: &Costs,
        budget: &mut Budget,
    ) -> Result<Option<Self>, Stop> {
        let basis = Basis::of_connectives(connectives).priced(costs);
        if basis.definition(&Basis::of_connectives(&[NAND]), NAND, budget)?.is_none() {
            return Ok(None);
        }
        let mut templates = FxHashMap::default();
        for points in 0..16 {
            let truth = points * 0x1111;
            let mut ways = Vec::new();
            for weights in [[1, 1, 1], [HEAVY, HEAVY, 1], [HEAVY, 1, 1], [1, HEAVY, 1]] {
                let (atoms, target) = (weights.map(cost_of_weight), WantedValues::exactly(truth));
                ways.extend(exact::cheapest(&basis.operators, &atoms, target, Cost::MAX, budget)?);
            }
            templates.insert(truth, ways);
        }
        Ok(Some(Self { basis, templates }))
    }

    /// `function` must have an atom. `None` if every writing that was tried is too long.
    pub fn write(
        &self,
        function: &Function,
        costs: &Costs,
        effort: u64,
        budget: &mut Budget,
    ) -> Result<Option<GateFormula>, Stop> {
        let mut best = None;
        let outcome = self.improve(function, costs, effort, &mut best, budget);
        match (best, outcome) {
            (Some(formula), Ok(minimal)) => {
                Ok(Some(GateFormula { formula, minimal, stopped: None }))
            }
            (Some(formula), Err(stop)) => {
                Ok(Some(GateFormula { formula, minimal: false, stopped: Some(stop) }))
            }
            (None, outcome) => outcome.map(|_| None),
        }
    }

    /// Tries the formula, a small equivalent, and the minimal forms. True if `best` is proved minimal.
    fn improve(
        &self,
        function: &Function,
        costs: &Costs,
        effort: u64,
        best: &mut Option<Term>,
        budget: &mut Budget,
    ) -> Result<bool, Stop> {
        let (on, dont_care) = (&function.on, function.dont_care.as_deref());
        budget.attempt(budget.work_left() / 4, |budget| self.offer(on, costs, best, budget))?;

        let basis = &Basis::for_formulas(&[on, dont_care.unwrap_or_default()]).priced(costs);
        let asked = simplify::BooleanQuestion { basis, costs, term: on, dont_care };
        let smaller = budget.shared(2, |budget| simplify::simplify(&asked, effort, budget));
        self.offer(&smaller.term, costs, best, budget)?;
        for dual in [Dual::Disjunctive, Dual::Conjunctive] {
            let wanted = (FormKind::Minimal, dual);
            // A form that is too large for its share of the work, or for memory, would not win.
            if let Ok(form) =
                budget.capped(WORK_A_FORM, |it| normal_form(function, wanted, None, it))
            {
                self.offer(&form.formula(), costs, best, budget)?;
            }
        }
        budget.check()?;

        let Some(formula) = best else { return Ok(false) };
        let function = Function { on: smaller.term, ..function.clone() };
        let exact =
            budget.attempt(EXACT_WORK, |it| self.make_minimal(&function, costs, formula, it))?;
        Ok(exact.unwrap_or(false))
    }

    /// False if the function has too many atoms for that.
    fn make_minimal(
        &self,
        function: &Function,
        costs: &Costs,
        formula: &mut Term,
        budget: &mut Budget,
    ) -> Result<bool, Stop> {
        let price = |atom| costs.symbol(connective::atom(atom));
        let Some(few) = exact::FewAtoms::of(function, price, budget)? else { return Ok(false) };
        let prices: Vec<Cost> = few.atoms.iter().map(|&atom| price(atom)).collect();
        let below = costs.term(formula);
        if let Some(found) =
            exact::cheapest(&self.basis.operators, &prices, few.target, below, budget)?
        {
            let atoms: Vec<Term> = few.atoms.iter().map(|&it| vec![connective::atom(it)]).collect();
            *formula = term::instantiate(&found, &atoms);
        }
        Ok(true)
    }

    /// Keeps the cheapest of `best` and the writings of `formula`.
    fn offer(
        &self,
        formula: &Postfix,
        costs: &Costs,
        best: &mut Option<Term>,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        for shape in [formula, &balanced(formula, budget)?] {
            let node = |symbol, operands: &mut [Both]| self.both(symbol, operands, costs, budget);
            match term::try_fold(shape, node) {
                Ok([written, _]) => {
                    *best =
                        best.take().into_iter().chain([written]).min_by_key(|it| costs.term(it));
                }
                Err(Unwritten::TooLong) => {}
                Err(Unwritten::Limit(stop)) => return Err(stop),
            }
        }
        Ok(())
    }

    fn both(
        &self,
        symbol: Symbol,
        operands: &mut [Both],
        costs: &Costs,
        budget: &mut Budget,
    ) -> Result<Both, Unwritten> {
        let spare = [connective::atom(0)];
        let cheapest =
            |ways: Vec<Term>| ways.into_iter().min_by_key(|it| costs.term(it)).unwrap_or_default();
        let ways = |truth: SmallTruthTable, left: &Postfix, right: &Postfix| -> Vec<Term> {
            let templates = self.templates[&truth].iter();
            templates.map(|it| term::instantiate(it, &[left, right, &spare])).collect()
        };
        let direct: Both = match operands {
            [] if connective::as_atom(symbol).is_some() => {
                return Ok([vec![symbol], cheapest(ways(!ATOMS[0], &[symbol], &spare))]);
            }
            [] => {
                let truth = connective::evaluate(symbol, &[]) as SmallTruthTable;
                return Ok([truth, !truth].map(|it| cheapest(ways(it, &spare, &spare))));
            }
            [[same, opposite]] if symbol == NOT => {
                return Ok([std::mem::take(opposite), std::mem::take(same)]);
            }
            _ => [0, !0].map(|negation: SmallTruthTable| {
                let mut all = Vec::new();
                for [left, right] in [[0, 0], [0, 1], [1, 0], [1, 1]] {
                    let input = |at: usize, is_negated| {
                        u64::from(if is_negated == 1 { !ATOMS[at] } else { ATOMS[at] })
                    };
                    let truth = connective::evaluate(symbol, &[input(0, left), input(1, right)]);
                    all.extend(ways(
                        truth as SmallTruthTable ^ negation,
                        &operands[0][left],
                        &operands[1][right],
                    ));
                }
                cheapest(all)
            }),
        };
        let length = direct[0].len() + direct[1].len();
        budget.spend(20 + 2 * length).map_err(Unwritten::Limit)?;
        if length > LONGEST { Err(Unwritten::TooLong) } else { Ok(direct) }
    }
}

/// The same formula, with each chain of one associative connective bracketed evenly. Where a connective
/// must repeat its operands, that keeps a chain from doubling at each link.
fn balanced(formula: &Postfix, budget: &mut Budget) -> Result<Term, Stop> {
    struct GateChain {
        symbol: Symbol,
        operands: Vec<Term>,
    }
    let join = |GateChain { symbol, operands }: &mut GateChain| {
        while operands.len() > 1 {
            *operands =
                operands.chunks(2).map(|pair| term::join(*symbol, pair.iter().cloned())).collect();
        }
        operands.swap_remove(0)
    };
    let mut whole = term::try_fold(formula, |symbol, arguments: &mut [GateChain]| {
        let is_chain = [AND, OR, XOR, IFF].contains(&symbol);
        let mut operands = Vec::new();
        for argument in arguments {
            if is_chain && argument.symbol == symbol && operands.is_empty() {
                operands = std::mem::take(&mut argument.operands);
            } else if is_chain && argument.symbol == symbol {
                budget.spend(argument.operands.len())?;
                operands.append(&mut argument.operands);
            } else {
                let operand = join(argument);
                budget.spend(1 + operand.len() / 8)?;
                operands.push(operand);
            }
        }
        if !is_chain {
            operands = vec![[operands.concat(), vec![symbol]].concat()];
        }
        Ok(GateChain { symbol, operands })
    })?;
    Ok(join(&mut whole))
}
