//! The rows of a truth table in the order of textbooks, and their places in a Karnaugh map.

use super::{Cube, Function, truth};
use crate::budget::{Budget, Stop};
use crate::term::Postfix;

/// Atoms from the highest bit of a row's number to the lowest.
pub struct MapAxis(pub Vec<usize>);

/// Rows of a truth table, arranged so that neighbours differ in one bit.
#[derive(Debug)]
pub struct Karnaugh {
    /// How many of the bits, from the highest, choose the sheet, the line, and the place in the line.
    pub bits: [usize; 3],
}

impl MapAxis {
    pub fn row_count(&self) -> usize {
        1 << self.0.len()
    }

    /// The value of each column in `row`.
    pub fn inputs(&self, row: usize) -> impl Iterator<Item = bool> {
        (0..self.0.len()).rev().map(move |bit| row >> bit & 1 == 1)
    }

    /// The value of `function` in each row; `None` for a don't-care.
    pub fn values(
        &self,
        function: &Function,
        budget: &mut Budget,
    ) -> Result<Vec<Option<bool>>, Stop> {
        let on = self.table(&function.on, budget)?;
        let free = function.dont_care.as_ref().map(|it| self.table(it, budget)).transpose()?;
        let bit = |table: &[u64], row: usize| table[row / 64] >> (row % 64) & 1 == 1;
        let is_free = |row| free.as_ref().is_some_and(|free| bit(free, row));
        Ok((0..self.row_count()).map(|row| (!is_free(row)).then(|| bit(&on, row))).collect())
    }

    /// The rows in which `product` is true.
    pub fn rows_of(&self, product: &Cube) -> Vec<usize> {
        let has = |&row: &usize| {
            product.literals().all(|it| (row >> self.bit(it.atom) & 1 == 0) == it.negative)
        };
        (0..self.row_count()).filter(has).collect()
    }

    fn bit(&self, atom: usize) -> usize {
        self.0.iter().rev().position(|&it| it == atom).expect("every atom has a column")
    }

    fn table(&self, formula: &Postfix, budget: &mut Budget) -> Result<Vec<u64>, Stop> {
        let input = |atom, word| truth::atom_word(self.bit(atom), word);
        truth::evaluate(formula, truth::words(self.0.len()), input, budget)
    }
}

impl Karnaugh {
    /// A sheet has at most four atoms, of which the line has the later half.
    pub fn new(atoms: usize) -> Self {
        let on_a_sheet = atoms.min(4);
        Self { bits: [atoms - on_a_sheet, on_a_sheet / 2, on_a_sheet.div_ceil(2)] }
    }

    /// The values of the bits of the sheets, the lines and the places, each in Gray's order.
    pub fn axes(&self) -> [Vec<usize>; 3] {
        self.bits.map(|bits| (0..1 << bits).map(|number| number ^ (number >> 1)).collect())
    }

    pub fn row(&self, [sheet, line, place]: [usize; 3]) -> usize {
        (sheet << self.bits[1] | line) << self.bits[2] | place
    }
}
