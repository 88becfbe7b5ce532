//! Orders the operands of each line of a derivation like those of the line before, and finds the part
//! that has changed.

use std::ops::Range;

use super::HOLE;
use crate::sorting::Arrange;
use crate::structures::{Bank, Node};
use crate::term::{self, Postfix, Symbol, Term};

/// A term as it is written: a chain is flat, as in a bank, but keeps its order.
#[derive(Clone)]
pub struct WrittenTree {
    pub node: Node,
    symbol: Symbol,
    operands: Vec<WrittenTree>,
}

/// How the operands of a line differ from those of the line before.
struct Changes<'a> {
    /// Positions among the new operands.
    fresh: Vec<usize>,
    gone: Vec<&'a WrittenTree>,
}

impl WrittenTree {
    pub fn read(bank: &mut Bank, term: &Postfix) -> Self {
        term::fold(term, |symbol, arguments: &mut [Self]| {
            let mut operands = Vec::new();
            for argument in arguments {
                match argument.symbol == symbol && bank.symmetries.is_associative(symbol) {
                    true => operands.append(&mut argument.operands),
                    false => operands.push(argument.take()),
                }
            }
            let nodes: Vec<Node> = operands.iter().map(|operand| operand.node).collect();
            Self { node: bank.make(symbol, &nodes), symbol, operands }
        })
    }

    fn take(&mut self) -> Self {
        Self { operands: std::mem::take(&mut self.operands), ..*self }
    }

    pub fn term(&self) -> Term {
        term::join(self.symbol, self.operands.iter().map(Self::term))
    }

    /// The operands that this has under `symbol`: its own, or else itself.
    fn operands_under(&self, symbol: Symbol) -> &[Self] {
        if self.symbol == symbol { &self.operands } else { std::slice::from_ref(self) }
    }

    /// The next line. What stays keeps its place, and what is new takes the place of what has gone. A
    /// new part that the `target` has too is written as it is there.
    pub fn followed_by(&self, node: Node, target: Option<&Self>, bank: &Bank) -> Self {
        if let Some((_, same)) = find(&[self], node) {
            return same.clone();
        }
        let symbol = bank.symbol(node);
        let old = self.operands_under(symbol);
        let mut fresh = bank.operands(node).to_vec();
        if !bank.symmetries.is_commutative(symbol) {
            let follow = |(at, &operand): (usize, &Node)| match old.len() == fresh.len() {
                true => old[at].followed_by(operand, target, bank),
                false => compose(operand, &[self], target, bank),
            };
            return Self { node, symbol, operands: fresh.iter().enumerate().map(follow).collect() };
        }

        let (mut operands, mut gone, mut gap) = (Vec::new(), Vec::new(), None);
        for operand in old {
            if let Some(at) = fresh.iter().position(|&it| it == operand.node) {
                fresh.remove(at);
                operands.push(operand.clone());
            } else {
                gap.get_or_insert(operands.len());
                gone.push(operand);
            }
        }
        let fresh = match (&fresh[..], &gone[..]) {
            (&[only], [before]) => vec![before.followed_by(only, target, bank)],
            (_, []) => compose_all(&fresh, &[self], target, bank),
            _ => compose_all(&fresh, &gone, target, bank),
        };
        let gap = gap.unwrap_or(operands.len());
        operands.splice(gap..gap, fresh);
        Self { node, symbol, operands }
    }

    /// The term with `HOLE` for what a step from `before` has changed. `made` is the instance of the
    /// law's side that the step put in.
    pub fn context(&self, before: &Self, made: Node, bank: &Bank) -> Term {
        if self.node == made || self.operands.is_empty() {
            return vec![HOLE];
        }
        let Changes { fresh, gone } = self.changes(before, bank);
        let mut operands: Vec<Term> = self.operands.iter().map(Self::term).collect();
        if let (&[at], [old]) = (&fresh[..], &gone[..])
            && self.operands[at].symbol == old.symbol
        {
            operands[at] = self.operands[at].context(old, made, bank);
            return term::join(self.symbol, operands);
        }
        let span = self.span(made, &fresh, bank);
        if span.len() == operands.len() || (span.len() > 1 && self.symbol.arity() != 2) {
            return vec![HOLE];
        }
        operands.splice(span, [vec![HOLE]]);
        term::join(self.symbol, operands)
    }

    fn changes<'a>(&self, before: &'a Self, bank: &Bank) -> Changes<'a> {
        let mut gone: Vec<&Self> = before.operands_under(self.symbol).iter().collect();
        if bank.symmetries.is_commutative(self.symbol) {
            let mut fresh = Vec::new();
            for (at, operand) in self.operands.iter().enumerate() {
                match gone.iter().position(|old| old.node == operand.node) {
                    Some(same) => drop(gone.remove(same)),
                    None => fresh.push(at),
                }
            }
            return Changes { fresh, gone };
        }
        let is_same = |(new, old): &(&Self, &&Self)| new.node == old.node;
        let start = self.operands.iter().zip(&gone).take_while(is_same).count();
        gone.drain(..start);
        let tail = self.operands[start..].iter().rev().zip(gone.iter().rev());
        let end = tail.take_while(is_same).count();
        gone.truncate(gone.len() - end);
        Changes { fresh: (start..self.operands.len() - end).collect(), gone }
    }

    /// The operands to mark: those that make up `made`, if they stand together and have all that are
    /// `fresh`, and else the fresh ones.
    fn span(&self, made: Node, fresh: &[usize], bank: &Bank) -> Range<usize> {
        let is_flattened =
            bank.symbol(made) == self.symbol && bank.symmetries.is_associative(self.symbol);
        let mut parts = if is_flattened { bank.operands(made).to_vec() } else { vec![made] };
        parts.sort_unstable();
        let is_made = |span: &Range<usize>| {
            let mut nodes: Vec<Node> =
                self.operands[span.clone()].iter().map(|it| it.node).collect();
            nodes.sort_unstable();
            nodes == parts && fresh.iter().all(|at| span.contains(at))
        };
        let mut spans = (parts.len()..=self.operands.len()).map(|end| end - parts.len()..end);
        match (spans.find(is_made), fresh) {
            (Some(span), _) => span,
            (None, &[first, .., last]) => first..last + 1,
            (None, &[only]) => only..only + 1,
            (None, []) => 0..self.operands.len(),
        }
    }
}

/// The first subterm of `models` that is `node`, and how many subterms come before it.
fn find<'a>(models: &[&'a WrittenTree], node: Node) -> Option<(usize, &'a WrittenTree)> {
    let mut pending: Vec<&WrittenTree> = models.iter().rev().copied().collect();
    let mut position = 0;
    while let Some(tree) = pending.pop() {
        if tree.node == node {
            return Some((position, tree));
        }
        position += 1;
        pending.extend(tree.operands.iter().rev());
    }
    None
}

/// `node`, with its parts in the order in which the `models` have them.
fn compose(
    node: Node,
    models: &[&WrittenTree],
    target: Option<&WrittenTree>,
    bank: &Bank,
) -> WrittenTree {
    if let Some((_, same)) = find(models, node).or_else(|| find(target.as_slice(), node)) {
        return same.clone();
    }
    let symbol = bank.symbol(node);
    let operands = match bank.symmetries.is_commutative(symbol) {
        true => compose_all(bank.operands(node), models, target, bank),
        false => bank.operands(node).iter().map(|&it| compose(it, models, target, bank)).collect(),
    };
    WrittenTree { node, symbol, operands }
}

fn compose_all(
    nodes: &[Node],
    models: &[&WrittenTree],
    target: Option<&WrittenTree>,
    bank: &Bank,
) -> Vec<WrittenTree> {
    let mut trees: Vec<WrittenTree> =
        nodes.iter().map(|&it| compose(it, models, target, bank)).collect();
    trees.arrange_by_cached(|tree| positions(tree, models));
    trees
}

/// Where the largest parts of `tree` that the `models` have stand in them.
fn positions(tree: &WrittenTree, models: &[&WrittenTree]) -> Vec<usize> {
    match find(models, tree.node) {
        Some((position, _)) => vec![position],
        None if tree.operands.is_empty() => vec![usize::MAX],
        None => tree.operands.iter().flat_map(|operand| positions(operand, models)).collect(),
    }
}
