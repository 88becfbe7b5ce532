//! A place in a term of a bank: a subterm, and the frames that lead to it from the root.

use crate::structures::{Bank, Node};
use crate::term::{Postfix, Symbol, Term};

/// A node that is being rebuilt. For an associative operator, an operand may be a partial chain.
#[derive(Clone, Debug)]
pub struct CursorFrame {
    pub symbol: Symbol,
    pub operands: Vec<Node>,
    /// The operand that the cursor is in.
    pub at: usize,
}

impl CursorFrame {
    pub fn new(bank: &Bank, node: Node, at: usize) -> Self {
        Self { symbol: bank.symbol(node), operands: bank.operands(node).to_vec(), at }
    }

    /// The node, with `inner` as the operand that the cursor is in.
    pub fn close(mut self, bank: &mut Bank, inner: Node) -> Node {
        self.operands[self.at] = inner;
        bank.make(self.symbol, &self.operands)
    }

    fn wrap(&self, bank: &Bank, inner: &Postfix) -> Term {
        let mut term = Vec::new();
        for (at, &operand) in self.operands.iter().enumerate() {
            if at == self.at {
                term.extend_from_slice(inner);
            } else {
                term.extend(bank.term(operand));
            }
            let joins =
                if self.symbol.arity() == 2 { at > 0 } else { at + 1 == self.operands.len() };
            if joins {
                term.push(self.symbol);
            }
        }
        term
    }
}

/// The whole term, with `inner` at the place that `frames` lead to.
pub fn wrap(frames: &[CursorFrame], bank: &Bank, inner: &Postfix) -> Term {
    frames.iter().rev().fold(inner.to_vec(), |inner, frame| frame.wrap(bank, &inner))
}

/// A subterm, and the way to it from the root.
#[derive(Clone, Debug)]
pub struct Cursor {
    pub frames: Vec<CursorFrame>,
    pub node: Node,
}

impl Cursor {
    pub fn at_root(node: Node) -> Self {
        Self { frames: Vec::new(), node }
    }

    pub fn enter(&mut self, frame: CursorFrame) {
        self.node = frame.operands[frame.at];
        self.frames.push(frame);
    }

    /// Goes up until only `depth` frames are left.
    pub fn leave_to(&mut self, depth: usize, bank: &mut Bank) -> Node {
        for frame in self.frames.drain(depth..).rev() {
            self.node = frame.close(bank, self.node);
        }
        self.node
    }
}
