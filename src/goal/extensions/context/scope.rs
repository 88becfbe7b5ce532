//! Finds the laws that let an operand be used inside its siblings.

use crate::structures::Symmetries;
use crate::term::shapes::{X, Y, Z};
use crate::term::{self, Equation, Postfix, Symbol};

/// What the laws let the operands of one associative, commutative operator `*` do. Each `law` is a
/// number in `SearchLaws::equations`.
#[derive(Clone, Debug)]
pub struct Scope {
    pub(super) operator: Symbol,
    carries: Vec<Carry>,
    /// `x * x = x * c`
    pub(super) repeat: Option<ToConstant>,
    opposites: Vec<Opposite>,
    /// Only where there is no `repeat`.
    absorptions: Vec<Absorption>,
}

/// `x * g(y, z) = x * g(x * y, z)`, or the same for a unary `g`.
#[derive(Clone, Copy, Debug)]
struct Carry {
    through: Symbol,
    law: usize,
}

/// A law by which a subterm becomes a constant beside its sibling.
#[derive(Clone, Copy, Debug)]
pub(super) struct ToConstant {
    pub constant: Symbol,
    pub law: usize,
}

/// `u(x) * x = u(x) * c`
#[derive(Clone, Copy, Debug)]
struct Opposite {
    unary: Symbol,
    result: ToConstant,
}

/// A law by which `g(x, y)` becomes one of its arguments beside `x`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Absorption {
    inner: Symbol,
    pub keeps: Kept,
    pub law: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Kept {
    /// `x * g(x, y) = x * y`
    Rest,
    /// `x * g(x, y) = x * x`
    Sibling,
}

impl Scope {
    /// `establish` returns the number of a law if it can show that it holds.
    pub fn find(
        symbols: &[Symbol],
        symmetries: &Symmetries,
        mut establish: impl FnMut(Equation) -> Option<usize>,
    ) -> Vec<Self> {
        let flat: Vec<Symbol> = symmetries.both_among(symbols).collect();
        let finder = |&operator: &Symbol| {
            ScopeFinder { operator, symbols, flat: &flat, establish: &mut establish }.scope()
        };
        flat.iter().filter_map(finder).collect()
    }

    pub fn reaches_other_operators(&self) -> bool {
        self.carries.iter().any(|carry| carry.through != self.operator)
    }

    pub(super) fn carry_law(&self, through: Symbol) -> Option<usize> {
        self.carries.iter().find(|carry| carry.through == through).map(|carry| carry.law)
    }

    /// What `x` becomes beside `unary(x)`.
    pub(super) fn opposite(&self, unary: Symbol) -> Option<ToConstant> {
        self.opposites.iter().find(|it| it.unary == unary).map(|it| it.result)
    }

    pub(super) fn absorption(&self, inner: Symbol) -> Option<Absorption> {
        self.absorptions.iter().find(|it| it.inner == inner).copied()
    }

    /// Whether one of the laws turns subterms into `constant`.
    pub(super) fn yields(&self, constant: Symbol) -> bool {
        self.repeat.is_some_and(|it| it.constant == constant)
            || self.opposites.iter().any(|it| it.result.constant == constant)
    }
}

/// Tries the laws of a scope for one operator.
struct ScopeFinder<'a> {
    operator: Symbol,
    symbols: &'a [Symbol],
    /// The associative, commutative operators.
    flat: &'a [Symbol],
    establish: &'a mut dyn FnMut(Equation) -> Option<usize>,
}

impl<'a> ScopeFinder<'a> {
    fn scope(&mut self) -> Option<Scope> {
        let carries = self.carries();
        if carries.is_empty() {
            return None;
        }
        let repeat = self.with_arity(0).find_map(|constant| self.constant_beside(&[X], constant));
        let opposites = self.opposites();
        let absorptions = if repeat.is_none() { self.absorptions() } else { Vec::new() };
        Some(Scope { operator: self.operator, carries, repeat, opposites, absorptions })
    }

    /// None, unless a copy can be carried through some binary operator.
    fn carries(&mut self) -> Vec<Carry> {
        let op = self.operator;
        let mut carries = Vec::new();
        for &g in self.flat {
            if let Some(law) = self.beside(&[X], &[Y, Z, g], &[X, Y, op, Z, g]) {
                carries.push(Carry { through: g, law });
            }
        }
        if carries.is_empty() {
            return carries;
        }
        for u in self.with_arity(1) {
            if let Some(law) = self.beside(&[X], &[Y, u], &[X, Y, op, u]) {
                carries.push(Carry { through: u, law });
            }
        }
        carries
    }

    fn opposites(&mut self) -> Vec<Opposite> {
        let mut opposites = Vec::new();
        for unary in self.with_arity(1) {
            for constant in self.with_arity(0) {
                if let Some(result) = self.constant_beside(&[X, unary], constant) {
                    opposites.push(Opposite { unary, result });
                }
            }
        }
        opposites
    }

    fn absorptions(&mut self) -> Vec<Absorption> {
        let mut absorptions = Vec::new();
        for &inner in self.flat {
            if let Some(law) = self.beside(&[X], &[X, Y, inner], &[Y]) {
                absorptions.push(Absorption { inner, keeps: Kept::Rest, law });
            } else if let Some(law) = self.beside(&[X], &[X, Y, inner], &[X]) {
                absorptions.push(Absorption { inner, keeps: Kept::Sibling, law });
            }
        }
        absorptions
    }

    /// The law `sibling * x = sibling * constant`, if it holds.
    fn constant_beside(&mut self, sibling: &Postfix, constant: Symbol) -> Option<ToConstant> {
        let law = self.beside(sibling, &[X], &[constant])?;
        Some(ToConstant { constant, law })
    }

    /// The law `sibling * old = sibling * new`, if it holds.
    fn beside(&mut self, sibling: &Postfix, old: &Postfix, new: &Postfix) -> Option<usize> {
        let left = term::apply(self.operator, &[sibling, old]);
        let right = term::apply(self.operator, &[sibling, new]);
        (self.establish)(Equation::new(left, right))
    }

    fn with_arity(&self, arity: usize) -> impl Iterator<Item = Symbol> + use<'a> {
        self.symbols.iter().copied().filter(move |symbol| symbol.arity() == arity)
    }
}
