//! The tables of some operations on a small set.

use super::{Postfix, Symbol};

/// An element of a finite algebra. The elements are the numbers below its size.
pub type ElementNumber = u8;

pub const MOST_ELEMENTS: usize = ElementNumber::MAX as usize;

/// The algebra that gives a theory by its tables.
#[derive(Clone, Debug)]
pub struct FiniteAlgebra {
    /// Of the theory's symbols, and of the `constants`.
    pub operations: Operations,
    /// The elements as the tables spell them.
    pub names: Vec<String>,
    /// The constant that stands for each element in a term. Unless the tables declare it, it is no symbol of the
    /// theory, and is present only in a question that has it.
    pub constants: Vec<Symbol>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Operations {
    size: usize,
    /// By `Symbol::index`, each with its last argument running fastest. It is empty for a symbol without one.
    tables: Vec<Vec<ElementNumber>>,
}

impl Operations {
    pub fn new(
        size: usize,
        listed: impl IntoIterator<Item = (Symbol, Vec<ElementNumber>)>,
    ) -> Self {
        let mut tables = Vec::new();
        for (symbol, table) in listed {
            tables.resize(tables.len().max(symbol.index() + 1), Vec::new());
            tables[symbol.index()] = table;
        }
        Self { size, tables }
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn table(&self, symbol: Symbol) -> &[ElementNumber] {
        &self.tables[symbol.index()]
    }

    /// Whether `symbol` has no table, and so stands for any element.
    pub fn is_unknown(&self, symbol: Symbol) -> bool {
        symbol.is_variable() || self.tables.get(symbol.index()).is_none_or(Vec::is_empty)
    }

    pub fn elements(&self) -> std::ops::Range<ElementNumber> {
        0..self.size as ElementNumber
    }

    /// The value of `term`, in which each unknown is the element that `unknown` gives it.
    pub fn value(
        &self,
        term: &Postfix,
        unknown: impl Fn(Symbol) -> ElementNumber,
    ) -> ElementNumber {
        super::fold(term, |symbol, arguments| match self.is_unknown(symbol) {
            true => unknown(symbol),
            false => self.apply(symbol, arguments),
        })
    }

    #[inline]
    pub fn apply(&self, symbol: Symbol, arguments: &[ElementNumber]) -> ElementNumber {
        self.table(symbol)[arguments.iter().fold(0, |cell, &it| cell * self.size + usize::from(it))]
    }
}
