//! Takes off what a book prints around an expression or a claim: a label, "that", and "for all x".

mod labels;
mod quantifiers;

use super::outline::outermost;
use super::{Remark, Slice, rules};
use crate::term::Signature;
pub use labels::{after_title, leading_number, starts_term};
pub use quantifiers::starts_with_quantifier;

/// Words of an exercise that say nothing beyond its verb.
const OPENINGS: [&str; 7] = [
    "that",
    "the expression",
    "the boolean expression",
    "the function",
    "the boolean function",
    "the formula",
    "the identity",
];
const DELIMITERS: [[&str; 2]; 4] = [["$$", "$$"], ["$", "$"], ["\\(", "\\)"], ["\\[", "\\]"]];
const TAUTOLOGY: &str = " is a tautology";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    Expression,
    /// What is to hold for all values of its letters.
    Claim,
    Axiom,
}

pub struct Sentence<'a> {
    pub body: Slice<'a>,
    /// A label that is a word, without its brackets.
    pub name: Option<Slice<'a>>,
    /// The letters that "for all" names.
    pub bound: Vec<Slice<'a>>,
    pub remarks: Vec<Remark>,
}

impl<'a> Sentence<'a> {
    pub fn read(text: Slice<'a>, subject: Subject, signature: &Signature) -> Result<Self, Remark> {
        let mut sentence = Self { body: text, name: None, bound: Vec::new(), remarks: Vec::new() };
        // The element `(12)` looks like a label.
        if signature.leading_whole_name(text.text).is_none() {
            sentence.take_labels(subject, signature);
        }
        if subject != Subject::Axiom {
            sentence.take_words(subject, signature);
        }
        if subject != Subject::Expression {
            sentence.take_quantifiers(signature)?;
        }
        Ok(sentence)
    }

    fn take_words(&mut self, subject: Subject, signature: &Signature) {
        let text = self.body;
        let after_opening = |opening: &&str| {
            let rest = text.after(strip_words(text.text, opening)?);
            (rest.text.starts_with(' ') && labels::starts_term(rest.text)).then(|| rest.trim())
        };
        let rest = labels::after_title(text, signature).or(OPENINGS.iter().find_map(after_opening));
        self.body = rest.unwrap_or(text);
        let between = |[open, close]: [&str; 2]| {
            self.body.text.strip_prefix(open)?.strip_suffix(close).filter(|it| !it.contains(open))
        };
        if let Some(inner) = DELIMITERS.into_iter().find_map(between) {
            self.body = text.locate(inner).trim();
        }
        let claimed = self.body.without_final_mark().text.strip_suffix(TAUTOLOGY);
        if let Some(formula) = claimed.filter(|_| subject == Subject::Claim) {
            self.body = text.locate(formula);
        }
        if self.body.text.len() < text.text.len() {
            self.remarks.push(rules::WORDS_OF_AN_EXERCISE.followed(text));
        }
    }
}

/// The length of `words`, if `text` starts with them in any letter case.
fn strip_words(text: &str, words: &str) -> Option<usize> {
    text.get(..words.len()).filter(|it| it.eq_ignore_ascii_case(words)).map(str::len)
}

/// What stands in the brackets, if one pair is around all of `text`.
pub fn enclosed(text: Slice<'_>) -> Option<Slice<'_>> {
    let inner = text.text.strip_prefix(['(', '['])?.strip_suffix([')', ']'])?;
    outermost(text.text).nth(1).is_none().then(|| text.locate(inner).trim())
}
