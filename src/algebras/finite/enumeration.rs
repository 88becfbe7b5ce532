//! Lists term functions in the order of their cheapest terms, as Dijkstra's algorithm does in Knuth's form for
//! grammars. So the term that each is found by is minimal. It can go on after a stop.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use indexmap::IndexSet;

use super::deciding::ClaimChecker;
use super::functions::{ArgumentRow, FunctionId, Functions, RowVisitor};
use crate::budget::{Budget, Stop};
use crate::term::{Cost, Costs, Equation, Postfix, Symbol, Term};
use crate::tuples;

/// The functions of one cost.
struct CostLevel {
    cost: Cost,
    functions: Vec<FunctionId>,
}

/// A symbol on all tuples of functions from some levels.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct TermBlock {
    cost: Cost,
    symbol: Symbol,
    levels: Vec<usize>,
}

/// A symbol on some functions, and the function that it gives.
pub type FunctionCell = (Symbol, Vec<FunctionId>, FunctionId);

pub struct Enumeration {
    pub functions: Functions,
    pub(super) symbol_costs: Costs,
    /// Of each function.
    costs: Vec<Cost>,
    /// The dearest functions are in no level while further ones may have their cost.
    levels: Vec<CostLevel>,
    agenda: BinaryHeap<Reverse<TermBlock>>,
    /// The blocks that have been taken off the agenda.
    finished: Vec<TermBlock>,
}

impl Enumeration {
    /// There are no `functions` yet.
    pub fn new(functions: Functions, symbol_costs: Costs) -> Self {
        let leaves = functions.algebra.symbols.iter().filter(|it| it.arity() == 0);
        let block = |&symbol: &Symbol| TermBlock {
            cost: symbol_costs.symbol(symbol),
            symbol,
            levels: Vec::new(),
        };
        let agenda = leaves.map(block).map(Reverse).collect();
        let (costs, levels, finished) = Default::default();
        Self { functions, symbol_costs, costs, levels, agenda, finished }
    }

    pub fn has_costs(&self, costs: &Costs) -> bool {
        self.functions
            .algebra
            .symbols
            .iter()
            .all(|&it| costs.symbol(it) == self.symbol_costs.symbol(it))
    }

    pub fn cost(&self, function: FunctionId) -> Cost {
        self.costs[function as usize]
    }

    /// Goes on until it `is_enough`, or has all functions with a term that costs less than `bound`.
    pub fn extend(
        &mut self,
        bound: Cost,
        is_enough: &dyn Fn(&Functions) -> bool,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        while !is_enough(&self.functions) {
            self.close_level(budget)?;
            let next = self.agenda.peek().filter(|Reverse(block)| block.cost < bound);
            let Some(Reverse(block)) = next.cloned() else { break };
            let outcome = self.run(&block, &mut |_, _| {}, budget);
            self.costs.resize(self.functions.count(), block.cost);
            outcome?;
            self.finished.extend(self.agenda.pop().map(|it| it.0));
        }
        Ok(())
    }

    /// A minimal term that equals `term`, which is that itself if it is one.
    ///
    /// The assignments need not tell all functions apart: no cheaper term agrees with `term` even at these. If the one
    /// that is found differs from it elsewhere, the enumeration begins again with that assignment too.
    pub fn minimal_term(
        &mut self,
        term: &Postfix,
        checker: &mut ClaimChecker,
        budget: &mut Budget,
    ) -> Result<Term, Stop> {
        let cost = self.symbol_costs.term(term);
        loop {
            let Functions { algebra, assignments, .. } = &self.functions;
            let values = assignments.values(&algebra.operations, term, budget)?;
            self.extend(cost, &|functions| functions.find(&values).is_some(), budget)?;
            let Some(function) = self.functions.find(&values).filter(|&it| self.cost(it) < cost)
            else {
                return Ok(term.to_vec());
            };
            let found = Equation::new(self.functions.term(function), term.to_vec());
            let Some(assignment) = checker.counterexample(&found.clone().into(), budget)? else {
                return Ok(found.left);
            };
            let assignments = self.functions.assignments.with(assignment);
            let functions = Functions::new(self.functions.algebra.clone(), assignments);
            *self = Self::new(functions, self.symbol_costs.clone());
        }
    }

    /// Once no further function can have the cost of the dearest, makes those a level, and plans their uses.
    fn close_level(&mut self, budget: &mut Budget) -> Result<(), Stop> {
        let first = self.levels.last().map_or(0, |it| it.functions[it.functions.len() - 1] + 1);
        let is_whole = |cost: &&Cost| self.agenda.peek().is_none_or(|next| next.0.cost > **cost);
        let Some(&cost) = self.costs.get(first as usize).filter(is_whole) else { return Ok(()) };
        let algebra = &self.functions.algebra;
        let mut blocks = Vec::new();
        for &symbol in &algebra.symbols {
            for levels in tuples::with_greatest(symbol.arity(), self.levels.len()) {
                budget.spend(4)?;
                if levels.is_sorted() || !algebra.commutative.contains(&symbol) {
                    let costs =
                        levels.iter().map(|&at| self.levels.get(at).map_or(cost, |it| it.cost));
                    let cost = costs.fold(self.symbol_costs.symbol(symbol), Cost::saturating_add);
                    blocks.push(Reverse(TermBlock { cost, symbol, levels }));
                }
            }
        }
        budget.fits(
            self.functions.bytes() + 100 * (self.agenda.len() + self.finished.len() + blocks.len()),
        )?;
        self.agenda.extend(blocks);
        self.levels
            .push(CostLevel { cost, functions: (first..self.costs.len() as FunctionId).collect() });
        Ok(())
    }

    fn run(
        &mut self,
        TermBlock { symbol, levels, .. }: &TermBlock,
        visit: &mut RowVisitor,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let lists = levels.iter().map(|&at| &self.levels[at].functions[..]).collect();
        let is_symmetric = self.functions.algebra.commutative.contains(symbol);
        self.functions.add_block(*symbol, lists, is_symmetric, visit, budget)
    }

    /// The cells that all minimal terms of `function` are made of.
    pub fn minimal_cells(
        &mut self,
        function: FunctionId,
        budget: &mut Budget,
    ) -> Result<Vec<FunctionCell>, Stop> {
        self.extend(self.cost(function) + 1, &|_| false, budget)?;
        let (mut cells, mut needed) = (IndexSet::new(), rustc_hash::FxHashMap::default());
        needed.insert(function, self.cost(function));
        for block in self.finished.clone().iter().rev() {
            if !needed.values().any(|&cost| cost == block.cost) {
                continue;
            }
            let (symbol, first_new) = (block.symbol, cells.len());
            let is_symmetric = self.functions.algebra.commutative.contains(&symbol);
            let note = &mut |row: &ArgumentRow, results: &[FunctionId]| {
                row.for_each_tuple(results, |arguments, result| {
                    if needed.get(&result) == Some(&block.cost) {
                        if is_symmetric {
                            cells.insert((symbol, vec![arguments[1], arguments[0]], result));
                        }
                        cells.insert((symbol, arguments.to_vec(), result));
                    }
                });
            };
            self.run(block, note, budget)?;
            let arguments = cells[first_new..].iter().flat_map(|(_, arguments, _)| arguments);
            needed.extend(arguments.map(|&it| (it, self.cost(it))));
        }
        Ok(Vec::from_iter(cells))
    }
}
