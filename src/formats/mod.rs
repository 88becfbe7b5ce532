//! The formats of files. This module knows no algorithm.

pub mod bundled;
pub mod cover;
pub mod dimacs;
pub mod encoding;
pub mod graphviz;
pub mod law_list;
pub mod matrix_file;
mod numbering;
pub mod pla;
pub mod presentation;
pub mod problem;
pub mod tables;
pub mod theory_file;
pub mod truth_table;

use crate::budget::Budget;
use crate::notation::{ReadError, Remark, Slice, Source};
use cover::Cover;

/// What a file holds that stands where an expression can.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Expression,
    Dimacs,
    Pla,
    Table,
}

impl Format {
    /// By the name of the file, or else by how it starts.
    pub fn of(source: &Source) -> Self {
        let name = source.file();
        let text = source.all();
        if name.is_none() {
            Self::Expression
        } else if has_extension(name, &["pla"]) || pla::is_pla(text) {
            Self::Pla
        } else if has_extension(name, &["cnf", "dimacs"]) || dimacs::is_dimacs(text) {
            Self::Dimacs
        } else if has_extension(name, &["csv", "tsv"]) || truth_table::is_table(text) {
            Self::Table
        } else {
            Self::Expression
        }
    }

    /// The functions of a file that can have several outputs.
    pub fn cover(
        self,
        text: Slice,
        doubts: &mut Vec<Remark>,
        budget: &Budget,
    ) -> Result<Option<Cover>, ReadError> {
        Ok(match self {
            Self::Pla => Some(pla::read(text, doubts)?),
            Self::Table => {
                budget.fits(truth_table::BYTES_A_BYTE * text.text.len())?;
                Some(truth_table::read(text, doubts)?)
            }
            Self::Expression | Self::Dimacs => None,
        })
    }
}

pub fn has_extension(name: Option<&str>, extensions: &[&str]) -> bool {
    name.and_then(|name| name.rsplit_once('.'))
        .is_some_and(|(_, found)| extensions.iter().any(|it| it.eq_ignore_ascii_case(found)))
}
