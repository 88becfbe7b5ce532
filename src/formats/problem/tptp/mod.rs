//! Reads the TPTP languages `cnf` and `fof`, and `tcf` and `tff` with one sort.

mod formulas;
mod reader;
mod sorts;
mod tokens;

use crate::notation::Source;
pub use reader::read;
use tokens::TptpTokens;

pub fn starts_as_tptp(source: &Source) -> bool {
    let mut tokens = TptpTokens::new(source.all());
    let keywords = ["cnf", "fof", "tff", "thf", "tcf", "tpi", "include"];
    keywords.contains(&tokens.next().text) && tokens.next().text == "("
}
