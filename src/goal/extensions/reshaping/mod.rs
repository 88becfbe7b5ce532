//! Two moves that take a long stride at once, where the theory proves the laws that they rest on.
//!
//! `pruning` drops whatever an `order` shows to be needless, and `factoring` divides sums. Neither leaves
//! a trail, so they come before a search and are no part of it.

mod factoring;
mod order;
mod pruning;
mod sums;

use crate::budget::{Budget, Stop};
use crate::goal::SearchLaws;
use crate::structures::{Bank, Node, Symmetries};
use crate::term::shapes::X;
use crate::term::{Costs, Equation, Postfix, Symbol, Term};
use factoring::Distribution;
use order::JoinOrder;
use pruning::Pruner;

/// Says whether it can prove a law.
type Establish<'a> = &'a mut dyn FnMut(Equation) -> bool;

#[derive(Clone, Debug, Default)]
pub struct Reshaping {
    symmetries: Symmetries,
    order: Option<JoinOrder>,
    distribution: Option<Distribution>,
}

impl Reshaping {
    /// A theory in which the context move reaches through other operators needs neither move.
    pub fn find(laws: &SearchLaws, symbols: &[Symbol], establish: Establish) -> Self {
        if laws.scopes.iter().any(|scope| scope.reaches_other_operators()) {
            return Self::default();
        }
        let symmetries = laws.symmetries.clone();
        let order = JoinOrder::find(symbols, &symmetries, establish);
        let distribution = Distribution::find(symbols, &symmetries, establish);
        Self { symmetries, order, distribution }
    }

    /// A term that equals `term`, and costs no more.
    pub fn apply(&self, term: &Postfix, costs: &Costs, budget: &mut Budget) -> Result<Term, Stop> {
        if self.order.is_none() && self.distribution.is_none() {
            return Ok(term.to_vec());
        }
        let mut bank = Bank::new(self.symmetries.clone(), costs.clone());
        let mut root = bank.load(term);
        if let Some(order) = &self.order {
            let mut pruner = Pruner::new(order);
            root = from_the_leaves(&mut bank, root, budget, |bank, node, budget| {
                pruner.prune(bank, node, budget)
            })?;
        }
        if let Some(distribution) = &self.distribution {
            root = from_the_leaves(&mut bank, root, budget, |bank, node, budget| {
                distribution.factor(bank, node, budget)
            })?;
        }
        Ok(bank.term(root))
    }
}

/// Improves each subterm after its operands. When the budget's work ends, the rest stay as they are.
fn from_the_leaves(
    bank: &mut Bank,
    root: Node,
    budget: &mut Budget,
    mut improve: impl FnMut(&mut Bank, Node, &mut Budget) -> Result<Node, Stop>,
) -> Result<Node, Stop> {
    let mut subterms = indexmap::IndexSet::<Node, rustc_hash::FxBuildHasher>::from_iter([root]);
    let mut next = 0;
    while let Some(&node) = subterms.get_index(next) {
        subterms.extend(bank.operands(node));
        next += 1;
    }
    subterms.sort_unstable();

    let mut improved: Vec<Node> = Vec::with_capacity(subterms.len());
    let mut has_room = true;
    for &node in &subterms {
        let new = |operand: &Node| improved[subterms.get_index_of(operand).expect("it is listed")];
        let operands: Vec<Node> = bank.operands(node).iter().map(new).collect();
        let mut node = bank.make(bank.symbol(node), &operands);
        if has_room {
            match budget.fits(2 * bank.bytes()).and_then(|()| improve(bank, node, budget)) {
                Ok(better) => node = better,
                Err(Stop::Work | Stop::Memory) => has_room = false,
                Err(stop) => return Err(stop),
            }
        }
        improved.push(node);
    }
    Ok(improved[improved.len() - 1])
}

fn with_arity(symbols: &[Symbol], arity: usize) -> impl Iterator<Item = Symbol> {
    symbols.iter().copied().filter(move |symbol| symbol.arity() == arity)
}

/// The constant that is neutral on both sides of `operator`.
fn unit(operator: Symbol, symbols: &[Symbol], establish: Establish) -> Option<Symbol> {
    with_arity(symbols, 0).find(|&constant| {
        let sides = [vec![constant, X, operator], vec![X, constant, operator]];
        sides.into_iter().all(|side| establish(Equation::new(side, vec![X])))
    })
}
