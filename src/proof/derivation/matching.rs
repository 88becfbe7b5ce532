//! Finds all instances of a pattern at the root of a term, modulo associativity and commutativity.
//!
//! Where a variable could take any subset of many operands, only the likely subsets are tried. What is
//! reported is always an instance.

use smallvec::SmallVec;

use crate::sorting::Arrange;
use crate::structures::{Bank, Node, Nodes};
use crate::term::Symbol;

pub const MOST_VARIABLES: usize = 6;

/// The value of each variable that has one.
pub type NodeBindings = [Option<Node>; MOST_VARIABLES];

/// A variable tries every subset of up to this many operands; of fewer, if it need not leave the rest
/// to other patterns.
const ALL_SUBSETS: usize = 6;
const ALL_SUBSETS_WITH_LEFTOVERS: usize = 3;

/// Matching one pattern at one node ends after this many tries.
const MOST_TRIES: usize = 200_000;

#[derive(Clone, Debug)]
pub struct DerivationPattern {
    pub symbol: Symbol,
    /// Under a commutative operator, the largest come first: they bind most and fail soonest.
    operands: Vec<DerivationPattern>,
    size: usize,
}

impl DerivationPattern {
    pub fn new(bank: &Bank, node: Node) -> Self {
        let symbol = bank.symbol(node);
        let mut operands: Vec<Self> =
            bank.operands(node).iter().map(|&operand| Self::new(bank, operand)).collect();
        if bank.symmetries.is_commutative(symbol) {
            operands.arrange_by(|it| (it.symbol.is_variable(), std::cmp::Reverse(it.size)));
        }
        Self { symbol, operands, size: bank.size(node) }
    }
}

/// An instance, and the operands of a longer chain that stand before and after it.
#[derive(Clone)]
pub struct Match {
    pub values: NodeBindings,
    pub before: Nodes,
    pub after: Nodes,
}

/// The operator whose operands are being shared out among patterns.
#[derive(Clone, Copy)]
struct SharedOperator {
    symbol: Symbol,
    allows_leftovers: bool,
}

/// Is given the values of a match, and the operands that no pattern took.
type Taker<'a> = dyn FnMut(&NodeBindings, &[Node]) + 'a;

pub struct ExhaustiveMatcher<'a> {
    bank: &'a mut Bank,
    pub tries: usize,
}

impl<'a> ExhaustiveMatcher<'a> {
    pub fn new(bank: &'a mut Bank) -> Self {
        Self { bank, tries: 0 }
    }

    /// The instances of `pattern` that are `node`, or a part of its chain of operands.
    pub fn matches(&mut self, pattern: &DerivationPattern, node: Node) -> Vec<Match> {
        let unbound = &NodeBindings::default();
        let symbol = pattern.symbol;
        if symbol != self.bank.symbol(node) || !self.bank.symmetries.is_associative(symbol) {
            let whole = |values| Match { values, before: Nodes::new(), after: Nodes::new() };
            return self.whole(pattern, node, unbound).into_iter().map(whole).collect();
        }
        let operands = Nodes::from_slice(self.bank.operands(node));
        let patterns: SmallVec<[&DerivationPattern; 4]> = pattern.operands.iter().collect();
        let chain = SharedOperator { symbol, allows_leftovers: true };
        let starts = if self.bank.symmetries.is_commutative(symbol) { 1 } else { operands.len() };
        let mut found = Vec::new();
        for start in 0..starts {
            let (before, rest) = operands.split_at(start);
            self.share(chain, &patterns, rest, unbound, &mut |&values, after| {
                let [before, after] = [before, after].map(Nodes::from_slice);
                found.push(Match { values, before, after });
            });
        }
        found
    }

    /// The ways to extend `values` so that `pattern` is all of `node`.
    fn whole(
        &mut self,
        pattern: &DerivationPattern,
        node: Node,
        values: &NodeBindings,
    ) -> SmallVec<[NodeBindings; 2]> {
        self.tries += 1;
        let mut ways = SmallVec::new();
        if let Some(variable) = pattern.symbol.as_variable() {
            let mut values = *values;
            if *values[variable].get_or_insert(node) == node {
                ways.push(values);
            }
            return ways;
        }
        if pattern.symbol != self.bank.symbol(node) || pattern.size > self.bank.size(node) {
            return ways;
        }
        if let ([only], &[operand]) = (&pattern.operands[..], self.bank.operands(node)) {
            self.tries += 2;
            return self.whole(only, operand, values);
        }
        let operands = Nodes::from_slice(self.bank.operands(node));
        let patterns: SmallVec<[&DerivationPattern; 4]> = pattern.operands.iter().collect();
        let chain = SharedOperator { symbol: pattern.symbol, allows_leftovers: false };
        self.share(chain, &patterns, &operands, values, &mut |&values, _| ways.push(values));
        ways
    }

    /// Gives each pattern its operands in turn.
    fn share(
        &mut self,
        chain: SharedOperator,
        patterns: &[&DerivationPattern],
        operands: &[Node],
        values: &NodeBindings,
        take: &mut Taker,
    ) {
        self.tries += 1;
        if patterns.is_empty() {
            if operands.is_empty() || chain.allows_leftovers {
                take(values, operands);
            }
            return;
        }
        if patterns.len() > operands.len() || self.tries > MOST_TRIES {
            return;
        }
        let is_commutative = self.bank.symmetries.is_commutative(chain.symbol);
        let value_of = |it: &DerivationPattern| values[it.symbol.as_variable()?];
        let is_determined =
            |it: &&DerivationPattern| !it.symbol.is_variable() || value_of(it).is_some();
        let next = patterns.iter().position(is_determined).filter(|_| is_commutative).unwrap_or(0);
        let mut others = SmallVec::<[&DerivationPattern; 4]>::from_slice(patterns);
        let pattern = others.remove(next);

        let takes_several = self.bank.symmetries.is_associative(chain.symbol);
        match (pattern.symbol.as_variable(), value_of(pattern)) {
            (_, Some(value)) => {
                if let Some(rest) = self.without(chain.symbol, operands, value) {
                    self.share(chain, &others, &rest, values, take);
                }
            }
            (Some(variable), None)
                if takes_several && others.is_empty() && !chain.allows_leftovers =>
            {
                let mut values = *values;
                values[variable] = Some(self.bank.make(chain.symbol, operands));
                self.share(chain, &[], &[], &values, take);
            }
            (Some(variable), None) if takes_several => {
                for (taken, rest) in self.parts(chain, operands, others.len()) {
                    let mut values = *values;
                    values[variable] = Some(self.bank.make(chain.symbol, &taken));
                    self.share(chain, &others, &rest, &values, take);
                }
            }
            _ => {
                let candidates = if is_commutative { operands.len() } else { 1 };
                for at in (0..candidates).filter(|&at| at == 0 || operands[at] != operands[at - 1])
                {
                    for values in self.whole(pattern, operands[at], values) {
                        let mut rest = Nodes::from_slice(&operands[..at]);
                        rest.extend_from_slice(&operands[at + 1..]);
                        self.share(chain, &others, &rest, &values, take);
                    }
                }
            }
        }
    }

    /// What is left of the operands of `symbol` when `value` is taken out, from the front unless their
    /// order is free.
    fn without(&self, symbol: Symbol, operands: &[Node], value: Node) -> Option<Nodes> {
        let symmetries = &self.bank.symmetries;
        let is_chain = self.bank.symbol(value) == symbol && symmetries.is_associative(symbol);
        let taken = if is_chain { self.bank.operands(value) } else { &[value] };
        if !symmetries.is_commutative(symbol) {
            return operands.strip_prefix(taken).map(Nodes::from_slice);
        }
        // Both lists are sorted.
        let (mut wanted, mut rest) = (taken.iter().peekable(), Nodes::new());
        for operand in operands {
            match wanted.peek() {
                Some(&next) if next < operand => return None,
                Some(&next) if next == operand => drop(wanted.next()),
                _ => rest.push(*operand),
            }
        }
        wanted.peek().is_none().then_some(rest)
    }

    /// What a variable may take of `operands`, each with the rest, if `others` patterns follow it.
    fn parts(
        &self,
        chain: SharedOperator,
        operands: &[Node],
        others: usize,
    ) -> Vec<(Nodes, Nodes)> {
        let count = operands.len();
        let every = if chain.allows_leftovers { ALL_SUBSETS_WITH_LEFTOVERS } else { ALL_SUBSETS };
        let mut parts: Vec<(Nodes, Nodes)> = Vec::new();
        if !self.bank.symmetries.is_commutative(chain.symbol) {
            parts.extend((1..=count).map(|length| split(operands, |at| at < length)));
        } else if count <= every {
            parts.extend(
                (1..1 << count).map(|subset: usize| split(operands, |at| subset >> at & 1 == 1)),
            );
        } else {
            parts.extend((0..count).map(|one| split(operands, |at| at == one)));
            match chain.allows_leftovers {
                true => parts.push(split(operands, |_| true)),
                false => parts.extend((0..count).map(|one| split(operands, |at| at != one))),
            }
        }
        parts.retain(|(_, rest)| rest.len() >= others);
        parts
    }
}

/// The operands at the positions that are taken, and the others.
fn split(operands: &[Node], is_taken: impl Fn(usize) -> bool) -> (Nodes, Nodes) {
    let (mut taken, mut rest) = (Nodes::new(), Nodes::new());
    for (at, &operand) in operands.iter().enumerate() {
        if is_taken(at) { taken.push(operand) } else { rest.push(operand) }
    }
    (taken, rest)
}
