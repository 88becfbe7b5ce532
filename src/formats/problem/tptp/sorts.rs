//! The types of a TPTP problem. If all its terms have one sort, that says nothing, and is dropped.

use rustc_hash::FxHashSet;

use super::tokens::{TptpTokens, is_functor, unexpected, unquoted};
use crate::formats::problem::refusal::{ProblemRefusal, refuse};
use crate::notation::Slice;

/// The sort of whatever has no other.
const INDIVIDUALS: &str = "$i";

#[derive(Default)]
pub struct Sorts {
    /// The sort of all terms so far.
    only: Option<String>,
    /// The symbols that have a type.
    declared: FxHashSet<String>,
}

impl Sorts {
    fn meet(&mut self, sort: &str, at: Slice) -> Result<(), ProblemRefusal> {
        match self.only.get_or_insert_with(|| sort.to_owned()) {
            first if first == sort => Ok(()),
            first => Err(refuse(at, &format!("a second sort (`{sort}`, beside `{first}`)"))),
        }
    }

    /// For a variable or a symbol that has no type.
    pub fn meet_untyped(&mut self, at: Slice) -> Result<(), ProblemRefusal> {
        self.meet(INDIVIDUALS, at)
    }

    pub fn meet_functor(&mut self, name: &str, at: Slice) -> Result<(), ProblemRefusal> {
        if self.declared.contains(name) { Ok(()) } else { self.meet_untyped(at) }
    }

    /// Reads the name of a sort.
    pub fn sort(&mut self, tokens: &mut TptpTokens) -> Result<(), ProblemRefusal> {
        let sort = tokens.next();
        match sort.text {
            "$o" => Err(refuse(sort, "a predicate, whose type is `$o`,")),
            "$int" | "$rat" | "$real" => {
                Err(refuse(sort, &format!("arithmetic ({})", sort.quoted())))
            }
            "!" | "$tType" => Err(refuse(sort, "a type with parameters")),
            name if name == INDIVIDUALS || is_functor(name) => self.meet(&unquoted(sort), sort),
            _ => Err(unexpected(sort, "a sort")),
        }
    }

    /// Reads `s: $tType`, `e: s` or `m: (s * s) > s`, in any brackets.
    pub fn declaration(&mut self, tokens: &mut TptpTokens) -> Result<(), ProblemRefusal> {
        let mut open = tokens.accept_all("(");
        let name = tokens.next();
        if !is_functor(name.text) {
            return Err(unexpected(name, "a name"));
        }
        tokens.expect(":")?;
        if !tokens.accept("$tType") {
            self.declared.insert(unquoted(name));
            loop {
                open += tokens.accept_all("(");
                self.sort(tokens)?;
                while open > 0 && tokens.accept(")") {
                    open -= 1;
                }
                if !tokens.accept("*") && !tokens.accept(">") {
                    break;
                }
            }
        } else if tokens.peek().text == ">" {
            return Err(refuse(name, "a type with parameters"));
        }
        (0..open).try_for_each(|_| tokens.expect(")"))
    }
}
