//! What a comparison means: which operands it relates, how, and what its negation is called.

use std::ops::{Range, RangeInclusive};

use super::Rule;
use super::tokens::CodeTokens;
use crate::term::condition::Point;

/// Decimal literals with more digits than this may share a floating-point number.
const MOST_DIGITS: usize = 15;

/// Each operator beside its negation.
#[rustfmt::skip]
const OPPOSITES: [(&str, &str); 9] = [
    ("==", "!="), ("==", "~="), ("===", "!=="), ("=", "<>"), ("=", "≠"),
    ("is", "is not"), ("in", "not in"), ("like", "not like"), ("between", "not between"),
];

#[derive(Clone)]
pub struct Comparison {
    pub left: Range<usize>,
    /// In small letters.
    pub operator: String,
    pub right: Range<usize>,
}

/// A literal that an operand can be compared with.
#[derive(Clone, Debug, PartialEq)]
pub enum ConstantOperand {
    Number(f64),
    String(String),
    Truth(bool),
}

/// The operator that `operator` negates, or else itself; and which of the two.
pub fn positive(operator: &str) -> (&str, bool) {
    OPPOSITES.iter().find(|it| it.1 == operator).map_or((operator, false), |it| (it.0, true))
}

pub fn opposite(operator: &str) -> Option<&'static str> {
    OPPOSITES
        .iter()
        .find_map(|&(yes, no)| (yes == operator).then_some(no).or((no == operator).then_some(yes)))
}

pub fn is_equality(operator: &str) -> bool {
    matches!(operator, "==" | "===" | "=")
}

/// The operator that says the same with its operands exchanged.
pub fn mirrored(operator: &str) -> Option<&str> {
    match operator {
        "<" => Some(">"),
        ">" => Some("<"),
        "<=" | "≤" => Some(">="),
        ">=" | "≥" => Some("<="),
        _ => is_equality(operator).then_some(operator),
    }
}

/// The values that stand in this relation to `value`.
pub fn range(operator: &str, value: f64) -> Option<RangeInclusive<Point>> {
    let (least, most) = ((f64::NEG_INFINITY, 0), (f64::INFINITY, 0));
    match operator {
        "<" => Some(least..=(value, -1)),
        "<=" | "≤" => Some(least..=(value, 0)),
        ">" => Some((value, 1)..=most),
        ">=" | "≥" => Some((value, 0)..=most),
        _ => is_equality(operator).then_some((value, 0)..=(value, 0)),
    }
}

pub fn without_brackets(tokens: &CodeTokens, mut range: Range<usize>) -> Range<usize> {
    while let Some(inside) = tokens.inside(&range, "(").filter(|it| {
        tokens.outer(it.clone()).all(|at| tokens[at].rule != Rule::comma) && !it.is_empty()
    }) {
        range = inside;
    }
    range
}

pub fn literal(tokens: &CodeTokens, range: Range<usize>) -> Option<ConstantOperand> {
    let range = without_brackets(tokens, range);
    let token = tokens[range.end.checked_sub(1)?];
    match (range.len(), token.rule) {
        (1, Rule::number | Rule::sized) => number(token.text()).map(ConstantOperand::Number),
        (2, Rule::number) if tokens[range.start].text() == "-" => {
            number(token.text()).map(|it| ConstantOperand::Number(0.0 - it))
        }
        (1, Rule::string) => plain_string(token.text()).map(ConstantOperand::String),
        (1, Rule::name) if token.is("true") || token.is("false") => {
            Some(ConstantOperand::Truth(token.is("true")))
        }
        _ => None,
    }
}

/// What is between the quotes, unless it has escapes or could be compared by value, as `"01"` and
/// dates are.
fn plain_string(quoted: &str) -> Option<String> {
    let inside = quoted[..quoted.len() - 1].strip_prefix(['"', '\''])?;
    let is_plain = inside.chars().all(|it| it.is_ascii_alphanumeric() || " _-./:".contains(it));
    let is_value =
        inside.trim_start().starts_with(|it: char| it.is_ascii_digit() || "-.".contains(it));
    (is_plain && !is_value && !inside.trim().is_empty()).then(|| inside.to_owned())
}

/// The exact value of a numeral, if all languages agree on it and it fits.
pub fn number(text: &str) -> Option<f64> {
    let is_sized =
        text.split_once('\'').is_some_and(|(_, rest)| rest.starts_with(char::is_alphabetic));
    let text = text.replace(if is_sized { &['_'][..] } else { &['_', '\''] }, "").to_lowercase();
    let whole =
        |digits: &str, radix| u64::from_str_radix(digits, radix).ok().filter(|it| it >> 53 == 0);
    if let Some((width, rest)) = text.split_once('\'') {
        let radix = [('b', 2), ('o', 8), ('d', 10), ('h', 16)]
            .into_iter()
            .find(|it| rest.starts_with(it.0))?
            .1;
        let width: u32 = width.parse().ok()?;
        return whole(&rest[1..], radix)
            .filter(|it| it.checked_shr(width).unwrap_or(0) == 0)
            .map(|it| it as f64);
    }
    let bare = text.trim_end_matches(['u', 'l', 'n']);
    for (prefix, radix) in [("0x", 16), ("0b", 2), ("0o", 8)] {
        if let Some(digits) = bare.strip_prefix(prefix) {
            return whole(digits, radix).map(|it| it as f64);
        }
    }
    let is_octal =
        bare.len() > 1 && bare.starts_with('0') && bare.bytes().all(|it| it.is_ascii_digit());
    if is_octal || bare.bytes().filter(u8::is_ascii_digit).count() > MOST_DIGITS {
        return None;
    }
    let value = match bare.strip_suffix('f') {
        Some(single) => f64::from(single.parse::<f32>().ok()?),
        None => bare.parse().ok()?,
    };
    (value.is_normal() || !bare.contains(|it| ('1'..='9').contains(&it))).then_some(value)
}
