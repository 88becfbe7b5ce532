//! The tables of some operations on a small set.

use super::Symbol;

/// An element of a finite algebra. The elements are the numbers below its size.
pub type ElementNumber = u8;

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

    #[inline]
    pub fn apply(&self, symbol: Symbol, arguments: &[ElementNumber]) -> ElementNumber {
        self.table(symbol)[arguments.iter().fold(0, |cell, &it| cell * self.size + usize::from(it))]
    }
}
