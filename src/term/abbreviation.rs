//! Further ways to write the terms of a theory, which its file declares. They add no symbol.

use super::{Fixity, Symbol, Term};

/// A sign that stands for a term.
#[derive(Clone, Debug)]
pub struct Sign {
    pub text: String,
    pub fixity: Fixity,
    /// A term whose variables are the operands.
    pub definition: Term,
}

/// `x^3` is `(xx)x`, `x^0` the unit, and `x^-3` the inverse of `x^3`.
#[derive(Clone, Copy, Debug)]
pub struct Powers {
    pub product: Symbol,
    pub unit: Option<Symbol>,
    pub inverse: Option<Symbol>,
    /// If the product is a finite group's: a power that is always the unit. It stands in for a unit or an inverse.
    pub period: Option<u64>,
}

impl Powers {
    /// A positive exponent that means the same, if `exponent` needs a symbol that the `period` stands in for.
    pub fn expressible(self, exponent: i64) -> i64 {
        let lacks_symbol = if exponent == 0 {
            self.unit.is_none()
        } else {
            exponent < 0 && self.inverse.is_none()
        };
        match self.period.filter(|_| lacks_symbol) {
            Some(period) => (exponent - 1).rem_euclid(period as i64) + 1,
            None => exponent,
        }
    }
}

/// `3` is `(1 + 1) + 1`.
#[derive(Clone, Copy, Debug)]
pub struct Numerals {
    pub sum: Symbol,
    pub one: Symbol,
}

#[derive(Clone, Debug, Default)]
pub struct Abbreviations {
    pub signs: Vec<Sign>,
    pub powers: Option<Powers>,
    pub numerals: Option<Numerals>,
}

impl Sign {
    /// A further name for a constant.
    pub fn constant(text: &str, symbol: Symbol) -> Self {
        Self { text: text.to_owned(), fixity: Fixity::Call, definition: vec![symbol] }
    }

    pub fn arity(&self) -> usize {
        usize::from(self.fixity.left_grip().is_some())
            + usize::from(self.fixity.right_grip().is_some())
    }

    /// Whether the definition starts with each operand once, in order, and has them nowhere else.
    pub fn keeps_operands(&self) -> bool {
        let (operands, rest) = self.definition.split_at(self.arity().min(self.definition.len()));
        operands.iter().copied().eq((0..self.arity()).map(Symbol::variable))
            && !rest.iter().any(|it| it.is_variable())
    }

    /// The symbol that this sign is just another name for.
    pub fn synonym(&self) -> Option<Symbol> {
        let is_synonym = self.keeps_operands() && self.definition.len() == self.arity() + 1;
        is_synonym.then(|| super::root(&self.definition))
    }
}
