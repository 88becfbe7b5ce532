//! Estimates of how far one term is from another, which guide the search.

use crate::structures::{Bank, Node, Nodes};

#[derive(Clone, Copy)]
pub enum Distance {
    /// The size of the term, whatever the other is.
    Size,
    /// The size of the parts that the two do not share.
    Difference,
}

impl Distance {
    /// For measuring one term and queueing it.
    pub fn work(self) -> usize {
        match self {
            Self::Size => 3,
            Self::Difference => 6,
        }
    }

    pub fn between(self, bank: &Bank, term: Node, other: Node) -> usize {
        match self {
            Self::Size => bank.size(term),
            Self::Difference => difference(bank, term, other),
        }
    }
}

/// The operands that each of two terms has and the other lacks. A term that is an operand of the other
/// counts as its own only operand. `None` if they have nothing in common at the root.
fn unshared(bank: &Bank, one: Node, other: Node) -> Option<(Nodes, Nodes)> {
    let (mut ours, mut theirs) = (bank.operands(one), bank.operands(other));
    let mut symbol = bank.symbol(one);
    let (lone_one, lone_other) = ([one], [other]);
    if symbol != bank.symbol(other) {
        if ours.contains(&other) {
            theirs = &lone_other;
        } else if theirs.contains(&one) {
            (ours, symbol) = (&lone_one, bank.symbol(other));
        } else {
            return None;
        }
    }
    if !bank.symmetries.is_commutative(symbol) {
        let is_same = |(a, b): &(&Node, &Node)| a == b;
        let start = ours.iter().zip(theirs).take_while(is_same).count();
        let end = ours[start..]
            .iter()
            .rev()
            .zip(theirs[start..].iter().rev())
            .take_while(is_same)
            .count();
        let middle = |operands: &[Node]| Nodes::from_slice(&operands[start..operands.len() - end]);
        return Some((middle(ours), middle(theirs)));
    }
    // Both lists are sorted.
    let (mut only_ours, mut only_theirs) = (Nodes::new(), Nodes::new());
    let mut theirs = theirs.iter().copied().peekable();
    for &operand in ours {
        only_theirs.extend(std::iter::from_fn(|| theirs.next_if(|&it| it < operand)));
        if theirs.next_if_eq(&operand).is_none() {
            only_ours.push(operand);
        }
    }
    only_theirs.extend(theirs);
    Some((only_ours, only_theirs))
}

fn difference(bank: &Bank, one: Node, other: Node) -> usize {
    if one == other {
        return 0;
    }
    let Some((ours, theirs)) = unshared(bank, one, other) else {
        return bank.size(one) + bank.size(other);
    };
    match (&ours[..], &theirs[..]) {
        (&[ours], &[theirs]) => 2 + difference(bank, ours, theirs),
        _ => ours.iter().chain(&theirs).map(|&operand| 1 + bank.size(operand)).sum(),
    }
}
