//! Finds the verb of a line, or that the line is an expression or a claim by itself.

use std::path::Path;

use super::{Takes, Verb, all_verbs, find_verb};
use crate::formats::bundled;
use crate::notation::outline::{is_name_char, outermost, words};
use crate::notation::{Remark, Slice, abridge, closest, code, sentence, separators, usual_meaning};
use crate::term::Signature;

/// How exercises ask for a proof.
const REQUESTS_TO_PROVE: [&str; 3] = ["show", "verify", "check"];

const COMPARISONS: [&str; 9] = ["=", "==", "!=", "<", ">", "<=", ">=", "≤", "⊆"];

pub enum Opening<'a> {
    /// With its arguments.
    Verb(&'static Verb, Slice<'a>),
    /// All of the line is for `s` or `prove`.
    Bare(Slice<'a>),
    /// The first word, which is neither a verb nor the start of an expression.
    Unknown(Slice<'a>),
}

impl<'a> Opening<'a> {
    pub fn of(line: Slice<'a>) -> Self {
        let line = line.trim();
        let unnumbered = sentence::leading_number(line);
        let (word, rest) = split_verb(unnumbered.unwrap_or(line));
        let (second, _) = rest.first_word();
        let is_request = REQUESTS_TO_PROVE.iter().any(|it| it.eq_ignore_ascii_case(word.text));
        let name = if is_request && second.text == "that" { "prove" } else { word.text };
        // After a number, `s` and `t` are more likely letters.
        match find_verb(name).filter(|_| unnumbered.is_none() || name.len() > 2) {
            Some(verb) if !is_first_operand(verb, word, rest) => Self::Verb(verb, rest),
            None if unnumbered.is_none() && !is_expression(line) => Self::Unknown(word),
            _ => Self::Bare(line),
        }
    }

    pub fn takes_expression(&self) -> bool {
        match self {
            Self::Verb(verb, _) => verb.takes_expression(),
            Self::Bare(_) => true,
            Self::Unknown(_) => false,
        }
    }
}

/// `s(a + b)`, `simplify:` and `=a` need no blank after the verb.
pub fn split_verb(line: Slice<'_>) -> (Slice<'_>, Slice<'_>) {
    let (word, rest) = line.first_word();
    if word.text.starts_with('=') && !word.text[1..].starts_with(['=', '>']) {
        return (word.part(0..1), line.after(word.offset + 1 - line.offset).trim());
    }
    if let Some(name) = word.text.strip_suffix(':').filter(|it| find_verb(it).is_some()) {
        return (word.locate(name), rest);
    }
    let name = word.text.find(['(', '@', '[']).map(|end| word.part(0..end));
    match name.filter(|name| find_verb(name.text).is_some()) {
        Some(name) => (name, line.after(name.span().end - line.offset).trim()),
        None => (word, rest),
    }
}

/// Whether `word` only looks like a verb, as in `q + p`, `pos > 0` and `nand(a, b)`.
fn is_first_operand(verb: &Verb, word: Slice, rest: Slice) -> bool {
    let (sign, operand) = rest.first_word();
    let is_connective = usual_meaning(sign.text).is_some_and(|it| it.arity() == 2);
    if usual_meaning(word.text).is_some() {
        let arguments = outermost(rest.text)
            .nth(1)
            .filter(|_| rest.text.starts_with('('))
            .map_or(rest, |end| rest.part(0..end));
        return sentence::enclosed(arguments)
            .is_some_and(|it| separators::places(it, ",").next().is_some());
    }
    let is_infix = match word.text {
        _ if verb.takes == Takes::Question
            && verb.needs_arguments()
            && COMPARISONS.contains(&sign.text) =>
        {
            true
        }
        // A condition from a program may begin with `and` or `&&`, and with `*` or `&`.
        "s" => {
            is_connective
                && !sign.text.starts_with(|it: char| it.is_alphabetic() || "&|*".contains(it))
        }
        // No argument of these verbs begins so. `>` is left to name a file.
        _ if matches!(verb.takes, Takes::Nothing | Takes::Words(_)) || verb.name == "order" => {
            is_connective || ["=", "==", "!=", "<", "≤", "<=", ">=", "⊆"].contains(&sign.text)
        }
        _ => false,
    };
    is_infix && !operand.text.is_empty()
}

/// An expression has a sign or a connective, and does not begin as a command would: with a word, and then an operand.
fn is_expression(line: Slice) -> bool {
    let (word, rest) = line.first_word();
    let is_connective = |word: &str| word.len() > 1 && usual_meaning(word).is_some();
    let has_operator = line.text.contains(|it: char| !is_name_char(it) && !it.is_whitespace())
        || words(line.text).any(is_connective);
    let is_word = word.text.trim_end_matches(':').chars().all(char::is_alphabetic)
        && (word.text.chars().count() > 2 || find_verb(&word.text.to_lowercase()).is_some());
    let looks_like_command = is_word
        && (sentence::starts_term(rest.text) || rest.text.starts_with('@'))
        && !is_connective(word.text)
        && !sentence::starts_with_quantifier(line)
        && !code::has_frame(line)
        && (sentence::after_title(line, &Signature::default()).is_none()
            || similar_verb(word).is_some());
    has_operator && !(rest.text.is_empty() && is_theory(word)) && !looks_like_command
}

fn is_theory(word: Slice) -> bool {
    bundled::find(word.text).is_some() || Path::new(word.text).is_file()
}

fn similar_verb(word: Slice) -> Option<&'static str> {
    let names = all_verbs().map(|verb| verb.name);
    let aliases = all_verbs().flat_map(|verb| verb.aliases.first().copied());
    closest(word.text, names.chain(aliases).filter(|name| name.len() > 1))
        .filter(|_| word.text.len() > 2)
}

/// A complaint about `word`, which begins `line` and is no verb.
pub(super) fn unknown(word: Slice, line: Slice) -> Remark {
    let in_small_letters = find_verb(&word.text.to_lowercase()).map(|verb| verb.name);

    let typed = abridge(line.text);
    // `s minimize AB + A` would be a product.
    let rest = line.after(word.text.len()).trim();
    let is_verb_like =
        word.text.len() > 3 && word.text.chars().all(char::is_alphabetic) && !rest.text.is_empty();
    let asked = if is_verb_like { rest.text } else { line.text };
    let help = match in_small_letters.or(similar_verb(word)) {
        _ if is_theory(word) => {
            format!("to use that theory: load {typed}")
        }
        Some(name) => format!("did you mean `{name}`?"),
        None if typed != line.text || (is_verb_like && !is_expression(rest)) => {
            "`help` lists the commands".to_owned()
        }
        None if asked.contains('=') => format!("to decide it: prove {asked}"),
        None => format!("to simplify it: s {asked}"),
    };
    word.remark(format!("there is no command {}", word.quoted())).help(help)
}
