//! Finds the condition in a line of a program, such as `} else if (...) {` or `WHERE ... ORDER BY`.

use pest::Parser;

use super::tokens::word_rule;
use super::{CodeGrammar, Rule};
use crate::notation::Slice;
use crate::notation::outline::{outermost, unquoted_words, words};
use crate::notation::survey::{ends_operand, first_word, starts_operand};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Surrounding {
    Statement,
    Declaration,
    /// The rest of a longer condition, from a connective on.
    Fragment,
    Preprocessor,
    Cfg,
    Sql,
}

/// The words that end a condition in SQL, and in other languages.
const CLAUSE_ENDS: [&str; 7] = ["order", "group", "having", "limit", "union", "returning", "then"];
const STATEMENT_ENDS: [&str; 4] = ["then", "do", "begin", "return"];

/// The kind of frame that `text` starts with, and the rest of the text.
pub fn opening(text: Slice<'_>) -> Option<(Surrounding, Slice<'_>)> {
    let pair = CodeGrammar::parse(Rule::opening, text.text).ok()?.next()?;
    let rest = text.after(pair.as_span().end());
    // `ON & x` and `select | y` start with names.
    let dereferences = rest.text.starts_with(" *") && !rest.text.starts_with(" * ");
    let is_query = pair.as_str().eq_ignore_ascii_case("select");
    if is_query {
        let is_where = |word: &Slice| word.text.eq_ignore_ascii_case("where");
        let keyword = outer_words(rest).into_iter().find(is_where)?;
        return Some((Surrounding::Sql, rest.after(keyword.span().end - rest.offset)));
    }
    let frame = match pair.as_rule() {
        Rule::directive => Surrounding::Preprocessor,
        Rule::attribute => Surrounding::Cfg,
        Rule::clause => Surrounding::Sql,
        Rule::declaration => Surrounding::Declaration,
        Rule::fragment => Surrounding::Fragment,
        _ if pair.as_str() == "if" && is_sentence(rest) => return None,
        _ => Surrounding::Statement,
    };
    let next = rest.text.trim_start();
    let is_name = rest.text.starts_with(['[', '-', '\''])
        || word_rule(first_word(next)) == Some(Rule::relation_word);
    ((starts_operand(next) || dereferences) && !is_name).then_some((frame, rest))
}

/// `if p then q` is an implication, and `if p then x := 1` is not.
fn is_sentence(after_if: Slice) -> bool {
    let Some((_, conclusion)) = after_if.text.split_once(" then ") else { return false };
    let is_statement = |word| ["return", "end", "begin", "break", "do", "goto"].contains(&word);
    !conclusion.trim().is_empty()
        && !conclusion.contains([';', '=', '"'])
        && !words(conclusion).any(is_statement)
}

/// The words that stand in no bracket and no string, and after a blank.
fn outer_words(text: Slice<'_>) -> Vec<Slice<'_>> {
    let mut outer = outermost(text.text).peekable();
    let is_outer = |word: &Slice| {
        let at = word.offset - text.offset;
        while outer.next_if(|&offset| offset < at).is_some() {}
        outer.peek() == Some(&at) && text.text[..at].ends_with(char::is_whitespace)
    };
    unquoted_words(text).filter(is_outer).collect()
}

/// The condition, and the frame that it had.
pub fn strip(text: Slice<'_>) -> (Slice<'_>, Option<Surrounding>) {
    let Some((frame, rest)) = opening(text) else {
        let text = text.without_semicolon();
        return (text.locate(text.text.trim_end_matches(['{', ':']).trim()), None);
    };
    let rest = rest.without_semicolon().trim();
    let condition = match frame {
        Surrounding::Cfg => rest.locate(rest.text.strip_suffix(']').unwrap_or(rest.text)),
        Surrounding::Preprocessor | Surrounding::Declaration => rest,
        Surrounding::Fragment => rest.locate(rest.text.trim_end_matches(['{', ':'])),
        Surrounding::Sql => before_word(rest, &CLAUSE_ENDS),
        Surrounding::Statement => before_body(before_word(rest, &STATEMENT_ENDS)),
    };
    (condition.trim(), Some(frame))
}

fn before_word<'a>(text: Slice<'a>, ends: &[&str]) -> Slice<'a> {
    let mut open_cases = usize::from(first_word(text.text).eq_ignore_ascii_case("case"));
    for word in outer_words(text) {
        let before = text.part(0..word.offset - text.offset);
        match word.text.to_lowercase().as_str() {
            "case" => open_cases += 1,
            "end" => open_cases = open_cases.saturating_sub(1),
            word if ends.contains(&word) && open_cases == 0 && ends_operand(before.text) => {
                return before;
            }
            _ => {}
        }
    }
    text
}

/// Leaves out the block or the statement that follows the condition, and Go's statement before it.
fn before_body(text: Slice<'_>) -> Slice<'_> {
    if let Some(condition) = before_statement(text) {
        return condition;
    }
    let mut start = 0;
    let mut has_choice = false;
    let mut declares = false;
    for at in outermost(text.text) {
        let sign = text.text.as_bytes()[at];
        if !sign.is_ascii_punctuation() {
            continue;
        }
        let (before, after) = (&text.text[..at], &text.text[at + 1..]);
        match sign {
            b'?' => has_choice = true,
            b':' if after.starts_with('=') => declares = true,
            b';' if declares => start = at + 1,
            b'{' if before.ends_with([' ', ')', '\n'])
                && ends_operand(before)
                && !before.ends_with(" in ") =>
            {
                return text.part(start..at);
            }
            b':' if !has_choice && after.chars().next().is_none_or(char::is_whitespace) => {
                return text.part(start..at);
            }
            _ => {}
        }
    }
    text.after(start)
}

/// The brackets of `(a && b) go();`. In `(int) x > 0` they are a cast, which has no connective.
fn before_statement(text: Slice<'_>) -> Option<Slice<'_>> {
    let end = outermost(text.text).nth(1).filter(|_| text.text.starts_with('('))?;
    let (brackets, rest) = (text.text.get(..end)?, &text.text[end..]);
    let word = first_word(rest.trim_start());
    let is_statement = !word.is_empty() && word != "if" && word_rule(word).is_none();
    (is_statement && brackets.contains(['&', '|', '=', '<', '>', '!'])).then(|| text.part(0..end))
}
