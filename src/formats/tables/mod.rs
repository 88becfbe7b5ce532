//! The files that give a theory by its tables. Each format is read as a `ListedAlgebra`, whose operations and
//! elements are then entered in the signature by one set of rules.

mod entering;
mod grid;
mod json;
mod lines;
mod mace4;
mod uacalc;

use crate::notation::{Remark, Slice, Source};
use crate::term::{ElementNumber, MOST_ELEMENTS};
pub use entering::add_usual_notation;
pub use grid::write;
pub use lines::is_declaration;

const MOST_CELLS: usize = 1 << 24;
const MOST_ARGUMENTS: usize = 24;

/// An algebra as a file has it.
pub struct ListedAlgebra<'a> {
    pub elements: Vec<String>,
    pub operations: Vec<ListedOperation<'a>>,
}

pub struct ListedOperation<'a> {
    pub name: String,
    /// For a message about it.
    pub place: Slice<'a>,
    pub arity: usize,
    /// The last argument runs fastest.
    pub cells: Vec<ElementNumber>,
}

/// One of the algebras of a file.
pub struct ChosenAlgebra<'a> {
    pub algebra: ListedAlgebra<'a>,
    /// How many the file has.
    pub count: usize,
    pub doubts: Vec<Remark>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableFormat {
    /// Rows and columns: what `models` prints, CSV, or Markdown. Declarations may stand between them.
    Grid,
    Json,
    Mace4,
    UaCalc,
}

impl TableFormat {
    /// By the text alone. `None` for axioms.
    pub fn of(source: &Source) -> Option<Self> {
        let text = source.all();
        if uacalc::is_algebra(text) {
            Some(Self::UaCalc)
        } else if json::has_models(text) {
            Some(Self::Json)
        } else if mace4::has_models(text) {
            Some(Self::Mace4)
        } else {
            grid::is_grid(text).then_some(Self::Grid)
        }
    }

    /// The algebra at this `position`, or else the last.
    pub fn read(self, text: Slice<'_>, position: usize) -> Result<ChosenAlgebra<'_>, Remark> {
        let chosen = match self {
            Self::Grid => grid::read(text, position),
            Self::Json => json::read(text, position),
            Self::Mace4 => mace4::read(text, position),
            Self::UaCalc => uacalc::read(text, position),
        }?;
        match chosen.algebra.operations.is_empty() {
            true => Err(text.trim().first_character().remark("this algebra has no operation")),
            false => Ok(chosen),
        }
    }
}

impl<'a> ListedOperation<'a> {
    /// The `cells` are numbers below `size`.
    fn of_numbers(
        name: Slice<'a>,
        arity: usize,
        cells: impl Iterator<Item = Slice<'a>>,
        size: usize,
    ) -> Result<Self, Remark> {
        let number = |cell: Slice| {
            let fault =
                || cell.remark(format!("an element is wanted here, from 0 to {}", size - 1));
            cell.text.parse().ok().filter(|&it| usize::from(it) < size).ok_or_else(fault)
        };
        let cells: Vec<ElementNumber> = cells.map(number).collect::<Result<_, _>>()?;
        let wanted = cell_count(size, arity, name)?;
        if cells.len() != wanted {
            return Err(name
                .remark(format!("this operation needs {wanted} values, and has {}", cells.len())));
        }
        Ok(Self { name: name.text.to_owned(), place: name, arity, cells })
    }
}

/// The elements from 0 on, of which `size` has the number.
fn numbered_elements(size: Slice) -> Result<Vec<String>, Remark> {
    let count =
        size.text.parse().map_err(|_| size.remark("the number of elements is wanted here"))?;
    expect_size(count, size)?;
    Ok((0..count).map(|number| number.to_string()).collect())
}

fn cell_count(size: usize, arity: usize, place: Slice) -> Result<usize, Remark> {
    let count = (arity <= MOST_ARGUMENTS).then(|| size.checked_pow(arity as u32)).flatten();
    count
        .filter(|&it| it <= MOST_CELLS)
        .ok_or_else(|| place.remark("a table with so many arguments is too large"))
}

fn expect_size(size: usize, place: Slice) -> Result<(), Remark> {
    match size {
        1..=MOST_ELEMENTS => Ok(()),
        _ => Err(place.remark(format!("an algebra has 1 to {MOST_ELEMENTS} elements, not {size}"))),
    }
}
