//! Sets of structures as operation tables: a structure `f(i, j) : k` is the cell `k` in row `i`
//! and column `j` of the table of `f`.
//!
//! Sets are numbered from 1, oldest first. A cell of 0 is a key that no structure has; row 0 and
//! column 0 hold only zeros, so a missing value passes through look-ups without a test.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::kernels::LANES;
use crate::budget::{Budget, Stop};
use crate::structures::Structures;
use crate::term::{self, Equation, Postfix, Symbol};

/// The number of a set.
pub type Element = u16;

pub type Key = SmallVec<[Element; 4]>;

/// The most sets that tables can number.
pub const MAX_SETS: usize = Element::MAX as usize - 2 * LANES;

/// The slot of a symbol that has no table.
const NO_SLOT: usize = usize::MAX;

/// What tables are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TablePurpose {
    Reading,
    /// Binary tables that are not symmetric are then also kept by columns.
    Building,
}

#[derive(Clone, Debug)]
pub struct Table {
    pub symbol: Symbol,
    /// Row by row, for an arity up to 2, with `LANES` spare cells at the end.
    pub(super) cells: Vec<Element>,
    /// Column by column, for a binary table that is being built and is not symmetric.
    pub(super) transposed: Vec<Element>,
    pub(super) symmetric: bool,
    /// The structures of an operator with more than two arguments.
    pub(super) wide: IndexMap<Key, Element, FxBuildHasher>,
}

#[derive(Clone, Debug)]
pub struct Tables {
    pub(super) tables: Vec<Table>,
    /// For each `Symbol::index`, the position of its table.
    slots: Vec<usize>,
    /// The highest number in use.
    pub(super) count: usize,
    /// The length of a row: a multiple of `LANES`, and above `count`.
    pub(super) stride: usize,
}

impl Table {
    fn new(symbol: Symbol, stride: usize, symmetric: bool, purpose: TablePurpose) -> Self {
        let area = if symbol.arity() > 2 { 0 } else { stride.pow(symbol.arity() as u32) + LANES };
        let by_columns = purpose == TablePurpose::Building && !symmetric && symbol.arity() == 2;
        let transposed = vec![0; if by_columns { area } else { 0 }];
        Self { symbol, cells: vec![0; area], transposed, symmetric, wide: IndexMap::default() }
    }
}

impl Tables {
    /// Empty tables, with room for `sets`.
    pub(super) fn new(
        symbols: &[Symbol],
        symmetric: &[Symbol],
        sets: usize,
        purpose: TablePurpose,
    ) -> Self {
        let stride = Self::stride_for(sets);
        let mut slots = vec![NO_SLOT; symbols.iter().map(|it| it.index() + 1).max().unwrap_or(0)];
        let mut tables = Vec::new();
        for &symbol in symbols {
            slots[symbol.index()] = tables.len();
            tables.push(Table::new(symbol, stride, symmetric.contains(&symbol), purpose));
        }
        Self { tables, slots, count: 0, stride }
    }

    /// Tables of `count` sets that have no structure yet.
    pub fn empty(symbols: &[Symbol], count: usize) -> Self {
        Self { count, ..Self::new(symbols, &[], count, TablePurpose::Reading) }
    }

    /// Adds the structure `symbol(key) : set`.
    pub fn insert(&mut self, symbol: Symbol, key: &[Element], set: Element) {
        self.write(self.slot(symbol), key, set);
    }

    pub(super) fn stride_for(sets: usize) -> usize {
        (sets + 1).next_multiple_of(LANES)
    }

    /// The oldest `kept` sets of `structures`.
    pub(super) fn from_structures(
        structures: &Structures,
        symbols: &[Symbol],
        kept: usize,
    ) -> Self {
        let numbers: FxHashMap<_, Element> = structures.sets().take(kept).zip(1..).collect();
        let number = |set| numbers.get(&structures.find(set)).copied();
        let mut tables = Self::new(symbols, &[], numbers.len(), TablePurpose::Reading);
        tables.count = numbers.len();
        for structure in structures.living() {
            let key: Option<Key> =
                structures.arguments(structure).iter().map(|&it| number(it)).collect();
            if let Some((key, value)) = key.zip(number(structure)) {
                tables.write(tables.slot(structures.symbol(structure)), &key, value);
            }
        }
        tables
    }

    /// A copy with only the sets `kept`, renumbered in that order; `numbers` maps old values to
    /// new ones. It has room for `room` sets.
    pub(super) fn restricted(
        &self,
        kept: &[Element],
        numbers: &[Element],
        room: usize,
        purpose: TablePurpose,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let symmetric: Vec<_> =
            self.tables.iter().filter(|it| it.symmetric).map(|it| it.symbol).collect();
        let mut copy = Self::new(&self.symbols().collect::<Vec<_>>(), &symmetric, room, purpose);
        copy.count = kept.len();
        let copy_row = |old: &[Element], new: &mut [Element]| {
            for (cell, &column) in new[1..].iter_mut().zip(kept) {
                *cell = numbers[usize::from(old[usize::from(column)])];
            }
        };
        for (old, new) in self.tables.iter().zip(&mut copy.tables) {
            match old.symbol.arity() {
                0 => new.cells[0] = numbers[usize::from(old.cells[0])],
                1 => copy_row(&old.cells, &mut new.cells),
                2 => {
                    for (old, new) in
                        [(&old.cells, &mut new.cells), (&old.transposed, &mut new.transposed)]
                    {
                        for (new_row, &row) in new.chunks_mut(copy.stride).skip(1).zip(kept) {
                            budget.check()?;
                            copy_row(&old[usize::from(row) * self.stride..], new_row);
                        }
                    }
                }
                _ => {
                    for (key, &value) in &old.wide {
                        let key: Key = key.iter().map(|&set| numbers[usize::from(set)]).collect();
                        if !key.contains(&0) && numbers[usize::from(value)] != 0 {
                            new.wide.insert(key, numbers[usize::from(value)]);
                        }
                    }
                }
            }
        }
        Ok(copy)
    }

    #[inline]
    pub(super) fn slot(&self, symbol: Symbol) -> usize {
        self.slots[symbol.index()]
    }

    #[inline(always)]
    pub(super) fn read(&self, slot: usize, key: &[Element]) -> Element {
        let table = &self.tables[slot];
        match *key {
            [] => table.cells[0],
            [only] => table.cells[usize::from(only)],
            [row, column] => table.cells[usize::from(row) * self.stride + usize::from(column)],
            _ => table.wide.get(key).copied().unwrap_or(0),
        }
    }

    #[inline]
    pub(super) fn write(&mut self, slot: usize, key: &[Element], value: Element) {
        let table = &mut self.tables[slot];
        match *key {
            [] => table.cells[0] = value,
            [only] => table.cells[usize::from(only)] = value,
            [row, column] => {
                let (row, column) = (usize::from(row), usize::from(column));
                table.cells[row * self.stride + column] = value;
                let mirror = if table.symmetric { &mut table.cells } else { &mut table.transposed };
                if let Some(cell) = mirror.get_mut(column * self.stride + row) {
                    *cell = value;
                }
            }
            _ => {
                table.wide.insert(Key::from_slice(key), value);
            }
        }
    }

    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.tables.iter().map(|table| table.symbol)
    }

    pub fn sets(&self) -> std::ops::RangeInclusive<Element> {
        1..=self.count as Element
    }

    pub fn set_count(&self) -> usize {
        self.count
    }

    pub fn bytes(&self) -> usize {
        let bytes = |table: &Table| {
            let key = 48 + 2 * table.symbol.arity();
            2 * (table.cells.len() + table.transposed.len()) + 2 * key * table.wide.len()
        };
        self.tables.iter().map(bytes).sum()
    }

    /// The set that holds the key `symbol(arguments)`.
    pub fn lookup(&self, symbol: Symbol, arguments: &[Element]) -> Option<Element> {
        let slot = *self.slots.get(symbol.index())?;
        if slot == NO_SLOT {
            return None;
        }
        let set = self.read(slot, arguments);
        (set != 0).then_some(set)
    }

    /// Whether the sides are in one set, with variable `k` as `values[k]`.
    pub fn joins(&self, equation: &Equation, values: &[Element]) -> bool {
        let left = self.fold(&equation.left, values);
        left.is_some() && left == self.fold(&equation.right, values)
    }

    /// The paper's folding: the set of `term` in one pass, with variable `k` as `values[k]`.
    pub fn fold(&self, term: &Postfix, values: &[Element]) -> Option<Element> {
        let node = |symbol: Symbol, arguments: &mut [Element]| match symbol.as_variable() {
            Some(number) => values.get(number).copied().ok_or(()),
            None => self.lookup(symbol, arguments).ok_or(()),
        };
        term::try_fold(term, node).ok()
    }

    /// Shows `visit` every structure: symbol, arguments and set.
    pub fn for_each_structure(
        &self,
        budget: &Budget,
        mut visit: impl FnMut(Symbol, &[Element], Element),
    ) -> Result<(), Stop> {
        for table in &self.tables {
            let mut visit = |key: &[Element], set: Element| {
                if set != 0 {
                    visit(table.symbol, key, set);
                }
            };
            match table.symbol.arity() {
                0 => visit(&[], table.cells[0]),
                1 => self.sets().for_each(|only| visit(&[only], table.cells[usize::from(only)])),
                2 => {
                    for row in self.sets() {
                        budget.check()?;
                        let cells = &table.cells[usize::from(row) * self.stride..][1..=self.count];
                        for (&set, column) in cells.iter().zip(1..) {
                            visit(&[row, column], set);
                        }
                    }
                }
                _ => table.wide.iter().for_each(|(key, &set)| visit(key, set)),
            }
        }
        Ok(())
    }
}
