//! Printed text that knows its tokens, so that it can be typeset without being read again.

use std::fmt;
use std::ops::Deref;

use crate::term::Fixity;

/// Nobody typesets a longer text, so its tokens are not kept.
const LONGEST: u16 = 2000;

/// What a token is in the term that it was printed for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TokenRole {
    /// Of a constant, a variable or a function.
    Name,
    Prefix,
    Infix,
    Postfix,
    /// What stands between two terms of a claim, such as `=`.
    Relation,
    /// A bracket or a comma, or a blank around an operator.
    Punctuation,
    /// A blank that is all that parts two operands.
    Space,
    /// A whole condition from a program.
    Code,
    /// Words, and no term.
    Prose,
}

impl TokenRole {
    pub fn of(fixity: Fixity) -> Self {
        match fixity {
            Fixity::Call => Self::Name,
            Fixity::Prefix(_) => Self::Prefix,
            Fixity::Postfix(_) => Self::Postfix,
            Fixity::InfixLeft(_) | Fixity::InfixRight(_) => Self::Infix,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Printed {
    text: String,
    /// Each token's role, and where it ends. Beyond `LONGEST` there are none.
    tokens: Vec<(TokenRole, u16)>,
}

impl Printed {
    pub fn token(role: TokenRole, text: &str) -> Self {
        let mut printed = Self::default();
        printed.push(role, text);
        printed
    }

    pub fn push(&mut self, role: TokenRole, token: &str) {
        self.text += token;
        if self.text.len() <= LONGEST.into() {
            self.tokens.push((role, self.text.len() as u16));
        }
    }

    pub fn append(&mut self, other: &Self) {
        match other.tokens() {
            Some(tokens) => tokens.for_each(|(role, token)| self.push(role, token)),
            None => self.text += &other.text,
        }
    }

    /// This, then `sign` between blanks, and then `right`.
    pub fn related(mut self, sign: &str, right: &Self) -> Self {
        self.push(TokenRole::Punctuation, " ");
        self.push(TokenRole::Relation, sign);
        self.push(TokenRole::Punctuation, " ");
        self.append(right);
        self
    }

    /// `None` if the text is too long to have kept them.
    pub fn tokens(&self) -> Option<impl Iterator<Item = (TokenRole, &str)>> {
        let mut start = 0;
        let token = move |&(role, end): &(TokenRole, u16)| {
            (role, &self.text[std::mem::replace(&mut start, end.into())..end.into()])
        };
        (self.text.len() <= LONGEST.into()).then(|| self.tokens.iter().map(token))
    }
}

impl Deref for Printed {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl From<Printed> for String {
    fn from(printed: Printed) -> Self {
        printed.text
    }
}

impl fmt::Display for Printed {
    fn fmt(&self, to: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.fmt(to)
    }
}

impl serde::Serialize for Printed {
    fn serialize<S: serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_str(&self.text)
    }
}
