//! The models that Mace4 prints, in its standard format. Whatever stands around them is its log.
//!
//! ```text
//! interpretation( 2, [number=1, seconds=0], [
//!     function(e, [ 0 ]),
//!     function(*(_,_), [ 0, 1, 1, 0 ]) ]).
//! ```

use super::{ChosenAlgebra, ListedAlgebra, ListedOperation, numbered_elements};
use crate::notation::{Remark, Slice};

const KEYWORD: &str = "interpretation";

/// The text from each model's keyword on.
fn models(text: Slice<'_>) -> impl Iterator<Item = Slice<'_>> {
    let starts_model = |line: &Slice| {
        line.text.strip_prefix(KEYWORD).is_some_and(|it| it.trim_start().starts_with('('))
    };
    text.split(&['\n'])
        .map(Slice::trim)
        .filter(starts_model)
        .map(move |line| text.after(line.offset - text.offset))
}

/// An input of Prover9 may have a list of models too, beside its formulas.
pub fn has_models(text: Slice) -> bool {
    let has = |word: &str| text.text.contains(word);
    models(text).next().is_some()
        && !(has("list(interpretations)") && (has("formulas(") || has("clauses(")))
}

pub fn read(text: Slice<'_>, position: usize) -> Result<ChosenAlgebra<'_>, Remark> {
    let start = models(text).take(position + 1).last().unwrap_or(text);
    let mut reader = InterpretationReader { rest: start };
    reader.expect(KEYWORD)?;
    reader.expect("(")?;
    let elements = numbered_elements(reader.take_until(&[',']))?;
    reader.expect(",")?;
    reader.list()?;
    reader.expect(",")?;
    reader.expect("[")?;

    let (mut operations, mut doubts) = (Vec::new(), Vec::new());
    while !reader.takes("]") {
        let is_relation = reader.takes("relation");
        if !is_relation {
            reader.expect("function")?;
        }
        let (place, arity, values) = reader.entry()?;
        if is_relation {
            doubts.push(place.remark(format!(
                "the relation {} is left out: only operations make terms",
                place.quoted()
            )));
        } else {
            let cells = values.split(&[',']).map(Slice::trim);
            operations.push(ListedOperation::of_numbers(place, arity, cells, elements.len())?);
        }
        reader.takes(",");
    }
    reader.expect(")")?;
    let algebra = ListedAlgebra { elements, operations };
    Ok(ChosenAlgebra { algebra, count: models(text).count(), doubts })
}

struct InterpretationReader<'a> {
    rest: Slice<'a>,
}

impl<'a> InterpretationReader<'a> {
    /// Skips blanks, and comments, which begin with `%`.
    fn skip(&mut self) {
        loop {
            self.rest = self.rest.locate(self.rest.text.trim_start());
            if !self.rest.text.starts_with('%') {
                return;
            }
            self.take_until(&['\n']);
        }
    }

    fn takes(&mut self, token: &str) -> bool {
        self.skip();
        let is_next = self.rest.text.starts_with(token);
        self.rest = self.rest.after(if is_next { token.len() } else { 0 });
        is_next
    }

    fn expect(&mut self, token: &str) -> Result<(), Remark> {
        match self.takes(token) {
            true => Ok(()),
            false => Err(self
                .rest
                .first_character()
                .remark(format!("a model of Mace4 has `{token}` here"))),
        }
    }

    fn take_until(&mut self, ends: &[char]) -> Slice<'a> {
        let taken = self.rest.part(0..self.rest.text.find(ends).unwrap_or(self.rest.text.len()));
        self.rest = self.rest.after(taken.text.len());
        taken.trim()
    }

    /// What stands between the next square brackets.
    fn list(&mut self) -> Result<Slice<'a>, Remark> {
        self.expect("[")?;
        let items = self.take_until(&[']', '[']);
        self.expect("]").map(|()| items)
    }

    /// The name, the arity and the values in `(f(_,_), [...])`.
    fn entry(&mut self) -> Result<(Slice<'a>, usize, Slice<'a>), Remark> {
        self.expect("(")?;
        let name = self.take_until(&['(', ',']);
        let mut arity = 0;
        if self.takes("(") {
            arity = 1 + self.take_until(&[')']).text.matches(',').count();
            self.expect(")")?;
        }
        self.expect(",")?;
        let values = self.list()?;
        self.expect(")").map(|()| (name, arity, values))
    }
}
