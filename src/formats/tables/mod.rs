//! The files that give a theory by its tables. Each format is read as a `ListedAlgebra`, whose operations and
//! elements are then entered in the signature by one set of rules.

mod entering;
mod grid;
mod lines;

use crate::notation::{Remark, Slice, Source};
use crate::term::{ElementNumber, MOST_ELEMENTS};
pub use entering::add_usual_notation;
pub use grid::write;
pub use lines::is_declaration;

/// An algebra as a file has it.
#[derive(Default)]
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
}

impl TableFormat {
    /// By the text alone. `None` for axioms.
    pub fn of(source: &Source) -> Option<Self> {
        grid::is_grid(source.all()).then_some(Self::Grid)
    }

    /// The algebra at this `position`, or else the last.
    pub fn read(self, text: Slice<'_>, position: usize) -> Result<ChosenAlgebra<'_>, Remark> {
        match self {
            Self::Grid => grid::read(text, position),
        }
    }
}

fn expect_size(size: usize, place: Slice) -> Result<(), Remark> {
    match size {
        1..=MOST_ELEMENTS => Ok(()),
        _ => Err(place.remark(format!("an algebra has 1 to {MOST_ELEMENTS} elements, not {size}"))),
    }
}
