//! The tokens of a TPTP file, with `grammars/tptp.pest`, and what to say of one that is out of place.

use pest::Parser;

use crate::budget::Budget;
use crate::formats::problem::refusal::{ProblemRefusal, refuse, refuse_with};
use crate::notation::{Remark, Slice};

#[derive(pest_derive::Parser)]
#[grammar = "../grammars/tptp.pest"]
struct TptpGrammar;

pub const WORK_A_TOKEN: usize = 20;

pub struct TptpTokens<'a> {
    /// The last token that was taken, and the one that is next.
    taken: Slice<'a>,
    ahead: Slice<'a>,
    /// The text after `ahead`.
    rest: Slice<'a>,
}

impl<'a> TptpTokens<'a> {
    pub fn new(text: Slice<'a>) -> Self {
        let mut tokens = Self { taken: Slice::default(), ahead: text.part(0..0), rest: text };
        tokens.next();
        tokens
    }

    /// Empty at the end of the file.
    pub fn next(&mut self) -> Slice<'a> {
        let pair =
            TptpGrammar::parse(Rule::token, self.rest.text).ok().and_then(|mut pairs| pairs.next());
        let token = pair.map_or(self.rest.part(0..0), |pair| self.rest.locate(pair.as_str()));
        self.rest = self.rest.after(token.span().end - self.rest.offset);
        self.taken = std::mem::replace(&mut self.ahead, token);
        self.taken
    }

    pub fn peek(&self) -> Slice<'a> {
        self.ahead
    }

    /// Where the last token that was taken ends.
    pub fn position(&self) -> usize {
        self.taken.span().end
    }

    pub fn accept(&mut self, text: &str) -> bool {
        let is_there = self.ahead.text == text;
        if is_there {
            self.next();
        }
        is_there
    }

    /// Returns how often `text` was there.
    pub fn accept_all(&mut self, text: &str) -> usize {
        std::iter::from_fn(|| self.accept(text).then_some(())).count()
    }

    pub fn expect(&mut self, text: &str) -> Result<(), ProblemRefusal> {
        let token = self.next();
        if token.text == text { Ok(()) } else { Err(unexpected(token, &format!("`{text}`"))) }
    }
}

pub fn is_variable(token: &str) -> bool {
    token.starts_with(|it: char| it.is_ascii_uppercase())
}

pub fn is_functor(token: &str) -> bool {
    let is_quoted = token.starts_with('\'') && token.len() > 1;
    is_quoted || token.starts_with(|it: char| it.is_ascii_lowercase())
}

/// Whether `token` could be an operator of algebra. TPTP has none.
pub fn is_operator(token: &str) -> bool {
    let is_sign = |it: char| "+-*/\\^<>'".contains(it) || !(it.is_ascii() || it.is_alphabetic());
    token.chars().count() == 1 && token.starts_with(is_sign)
}

pub fn unexpected(token: Slice, wanted: &str) -> ProblemRefusal {
    let feature = match token.text {
        "" => return token.remark(format!("the file ends where {wanted} should follow")).into(),
        _ if token.text.starts_with("/*") => return unclosed(token).into(),
        _ if is_operator(token.text) => {
            let feature = format!("Twee's notation with operators ({})", token.quoted());
            return refuse_with(token, &feature, "TPTP has only functions, as in `times(X, Y)`");
        }
        _ if token.text.starts_with('$') => "a defined symbol",
        _ if token.text.starts_with(|it: char| it.is_ascii_digit()) => "a number",
        _ => {
            let fault = format!("{wanted} should stand here, not {}", token.quoted());
            return token.remark(fault).into();
        }
    };
    refuse(token, &format!("{feature} ({})", token.quoted()))
}

pub fn unclosed(comment: Slice) -> Remark {
    comment.part(0..2).remark("this comment is never closed")
}

pub fn unquoted(token: Slice) -> String {
    let inner = token.text.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
    inner.map_or(token.text.to_owned(), |inner| inner.replace("\\'", "'").replace("\\\\", "\\"))
}

/// Passes over annotations, up to the closing `).` of a statement.
pub fn skip_to_end(tokens: &mut TptpTokens, budget: &mut Budget) -> Result<(), ProblemRefusal> {
    let mut depth = 1;
    while depth > 0 {
        budget.spend(WORK_A_TOKEN)?;
        let token = tokens.next();
        match token.text {
            "" => return Err(unexpected(token, "`)`")),
            comment if comment.starts_with("/*") => return Err(unclosed(token).into()),
            "(" => depth += 1,
            ")" => depth -= 1,
            _ => {}
        }
    }
    tokens.expect(".")
}
