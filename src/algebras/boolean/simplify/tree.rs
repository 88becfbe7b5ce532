//! Formulas with negation at the atoms only and flat lists of operands, which is how the search sees
//! them. `writing` decides afterwards where `!` goes, optimally for the tree at hand.
//!
//! `pieces` bounds the depth of a tree, so recursion on it is safe.

use crate::algebras::boolean::{Cube, SignedAtom};
use crate::sorting::Arrange;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gate {
    And,
    Or,
    Xor,
}

impl Gate {
    pub fn dual(self) -> Self {
        match self {
            Self::And => Self::Or,
            Self::Or => Self::And,
            Self::Xor => Self::Xor,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum GateTree {
    Constant(bool),
    Literal(SignedAtom),
    /// Two or more operands: none with the same gate, and no constant but one true in an `Xor`.
    Gate(Inner),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inner {
    pub gate: Gate,
    pub operands: Vec<GateTree>,
    pub leaves: usize,
    /// Where `Simulation` keeps its values.
    pub row: usize,
}

impl GateTree {
    pub fn gate(gate: Gate, parts: impl IntoIterator<Item = Self>) -> Self {
        let mut operands = Vec::new();
        let mut odd = false;
        for part in parts {
            match part {
                Self::Constant(value) if gate == Gate::Xor => odd ^= value,
                Self::Constant(value) if value == (gate == Gate::Or) => return part,
                Self::Constant(_) => {}
                Self::Gate(mut inner) if inner.gate == gate => {
                    let trues = inner.operands.extract_if(.., |it| *it == Self::Constant(true));
                    odd ^= trues.count() == 1;
                    operands.append(&mut inner.operands);
                }
                _ => operands.push(part),
            }
        }
        if odd {
            operands.push(Self::Constant(true));
        }
        match operands.len() {
            0 => Self::Constant(gate == Gate::And),
            1 => operands.swap_remove(0),
            _ => Self::Gate(Inner {
                gate,
                leaves: operands.iter().map(Self::leaves).sum(),
                operands,
                row: 0,
            }),
        }
    }

    pub fn take(&mut self) -> Self {
        std::mem::replace(self, Self::Constant(false))
    }

    pub fn leaves(&self) -> usize {
        match self {
            Self::Constant(_) => 0,
            Self::Literal(_) => 1,
            Self::Gate(inner) => inner.leaves,
        }
    }

    pub fn operands(&self) -> &[Self] {
        if let Self::Gate(inner) = self { &inner.operands } else { &[] }
    }

    pub fn depth(&self) -> usize {
        self.operands().iter().map(|operand| 1 + operand.depth()).max().unwrap_or(0)
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Constant(value) => Self::Constant(!value),
            Self::Literal(literal) => {
                Self::Literal(SignedAtom { negative: !literal.negative, ..literal })
            }
            Self::Gate(Inner { gate: Gate::Xor, .. }) => {
                Self::gate(Gate::Xor, [self, Self::Constant(true)])
            }
            Self::Gate(inner) => {
                Self::gate(inner.gate.dual(), inner.operands.into_iter().map(Self::negated))
            }
        }
    }

    pub fn for_each_literal(&mut self, visit: &mut impl FnMut(&mut SignedAtom)) {
        match self {
            Self::Constant(_) => {}
            Self::Literal(literal) => visit(literal),
            Self::Gate(inner) => {
                for operand in &mut inner.operands {
                    operand.for_each_literal(visit);
                }
            }
        }
    }

    /// Uses each literal operand inside its siblings, and cancels repeats in an exclusive or. It is
    /// exact and takes linear time. `known` has room for a value of each atom, and holds none
    /// before or after.
    pub fn propagated(self, known: &mut [Option<bool>]) -> Self {
        let Inner { gate, mut operands, .. } = match self {
            Self::Gate(inner) => inner,
            Self::Literal(SignedAtom { atom, negative }) => {
                return known[atom].map_or(self, |it| Self::Constant(it != negative));
            }
            Self::Constant(_) => return self,
        };
        operands.arrange_by(|operand| match operand {
            Self::Literal(literal) => (0, literal.atom),
            _ => (operand.leaves(), 0),
        });
        let mut done = Vec::with_capacity(operands.len());
        let mut assigned = Vec::new();
        for operand in operands {
            let operand = operand.propagated(known);
            match (&operand, done.last()) {
                (Self::Literal(ours), Some(Self::Literal(theirs)))
                    if ours.atom == theirs.atom && gate == Gate::Xor =>
                {
                    let differ = Self::Constant(ours != theirs);
                    done.pop();
                    done.push(differ);
                    continue;
                }
                (&Self::Literal(SignedAtom { atom, negative }), _) if gate != Gate::Xor => {
                    known[atom] = Some(negative == (gate == Gate::Or));
                    assigned.push(atom);
                }
                _ => {}
            }
            done.push(operand);
        }
        for atom in assigned {
            known[atom] = None;
        }
        Self::gate(gate, done)
    }

    /// A sum of products, with the commonest literal taken out again and again.
    pub fn factored(cubes: &[Cube]) -> Self {
        factor(cubes.iter().map(|cube| cube.literals().collect()).collect())
    }
}

fn factor(mut cubes: Vec<Vec<SignedAtom>>) -> GateTree {
    if cubes.iter().any(Vec::is_empty) {
        return GateTree::Constant(true);
    }
    let mut sum = Vec::new();
    while let Some(literal) = commonest_literal(&cubes) {
        let mut quotient: Vec<_> = cubes.extract_if(.., |cube| cube.contains(&literal)).collect();
        for cube in &mut quotient {
            cube.retain(|&other| other != literal);
        }
        sum.push(GateTree::gate(Gate::And, [GateTree::Literal(literal), factor(quotient)]));
    }
    GateTree::gate(Gate::Or, sum)
}

fn commonest_literal(cubes: &[Vec<SignedAtom>]) -> Option<SignedAtom> {
    let mut all = cubes.concat();
    all.sort_unstable();
    all.chunk_by(SignedAtom::eq).max_by_key(|run| run.len()).map(|run| run[0])
}
