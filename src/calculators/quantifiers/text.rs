//! Reads and writes prefixes, alone (`!EA`) or in a formula (`∀x ∀y ¬p(x, y)`).

use pest::Parser;

use super::PrefixSign;
use crate::notation::outline::is_name_char;
use crate::notation::{Remark, Slice};

#[derive(pest_derive::Parser)]
#[grammar = "../grammars/quantifiers.pest"]
struct QuantifierGrammar;

/// Ways to write `¬`, `∃` and `∀` that go together.
const SPELLINGS: [[&str; 3]; 5] = [
    ["¬", "∃", "∀"],
    ["!", "E", "A"],
    ["~", "E", "A"],
    ["not", "exists", "forall"],
    ["\\neg", "\\exists", "\\forall"],
];

#[derive(Clone, Debug)]
pub struct PrefixedFormula {
    pub prefix: Vec<PrefixSign>,
    /// One for each quantifier, or none at all.
    variables: Vec<String>,
    predicate: String,
    /// For each `PrefixSign`.
    spelling: [&'static str; 3],
}

fn is_bare(text: &str) -> bool {
    text.chars()
        .all(|it| matches!(it, '¬' | '!' | '~' | '∃' | 'E' | '∀' | 'A' | 'ε' | ' ' | '\t' | '\n'))
}

impl PrefixedFormula {
    pub fn read(text: Slice) -> Result<Self, Remark> {
        match Self::read_first(text, is_bare(text.text))? {
            (formula, rest) if rest.text.is_empty() => Ok(formula),
            (_, rest) => Err(rest
                .remark("the formula should end after its predicate")
                .help("it is a prefix and one predicate, without connectives")),
        }
    }

    /// Where the first of two formulas ends, and the second.
    pub fn split_pair(text: Slice<'_>) -> Result<[Slice<'_>; 2], Remark> {
        let text = text.trim();
        let words: Vec<Slice> = text.words().take(3).collect();
        let stands_alone = |first: &Slice| is_bare(first.text) || first.text.starts_with('@');
        let end = match (text.split_once(","), &words[..]) {
            (Some((first, _)), _) if stands_alone(&first) => first.text.len(),
            (_, [first, _]) if stands_alone(first) => first.text.len(),
            _ if is_bare(text.text) => text.text.len(),
            _ => {
                let (_, rest) = Self::read_first(text, false)?;
                text.text.len() - rest.text.len()
            }
        };
        let second = text.after(end).trim();
        let second = second.after(usize::from(second.text.starts_with(',')));
        if second.text.is_empty() {
            let fault = text.remark("two prefixes are wanted here");
            return Err(fault.help("put a space or a comma between them; the empty one is ε"));
        }
        Ok([text.part(0..end), second])
    }

    /// The formula at the start of `text`, and the rest. A bare one is a prefix alone.
    fn read_first(text: Slice<'_>, is_bare: bool) -> Result<(Self, Slice<'_>), Remark> {
        let mut prefix = Vec::new();
        let mut variables = Vec::new();
        // For each `PrefixSign`, its first spelling.
        let mut written = [None; 3];
        let mut rest = text.trim();
        let mut brackets = 0usize;
        while let Some(first) = rest.text.chars().next() {
            let Some((sign, spelling)) = sign_at(rest.text, is_bare) else {
                match first {
                    '(' => brackets += 1,
                    ')' if brackets > 0 => brackets -= 1,
                    ' ' | '\t' | '\n' | '.' | ':' | 'ε' => {}
                    ',' if !is_bare && !variables.is_empty() => {}
                    _ => break,
                }
                rest = rest.after(first.len_utf8());
                continue;
            };
            prefix.push(sign);
            written[sign as usize].get_or_insert(spelling);
            let quantifier = rest.part(0..spelling.len());
            rest = rest.after(spelling.len());
            if sign != PrefixSign::Not && !is_bare {
                let variable = with_range(rest.locate(rest.text.trim_start()));
                if variable.text.is_empty() {
                    return Err(quantifier.remark(
                        "in a formula with a predicate, each quantifier needs its variable",
                    ));
                }
                variables.push(variable.text.to_owned());
                rest = rest.after(variable.span().end - rest.offset);
            }
        }
        let predicate = if is_bare { rest } else { predicate_at(rest)? };
        rest = rest.after(predicate.text.len()).trim();
        for _ in 0..brackets {
            let closed =
                rest.text.strip_prefix(')').ok_or_else(|| rest.remark("`)` should stand here"))?;
            rest = rest.locate(closed).trim();
        }
        let spelling = complete_spelling(written);
        Ok((Self { prefix, variables, predicate: predicate.text.to_owned(), spelling }, rest))
    }

    /// Whether the two differ at most in their signs.
    pub fn is_comparable(&self, other: &Self) -> bool {
        let tight = |text: &str| text.replace(' ', "");
        self.predicate.is_empty()
            || other.predicate.is_empty()
            || (tight(&self.variables.join(",")) == tight(&other.variables.join(","))
                && tight(&self.predicate) == tight(&other.predicate))
    }

    /// This formula with another prefix, which has as many quantifiers.
    pub fn with_prefix(&self, prefix: &[PrefixSign]) -> String {
        let mut text = String::with_capacity(3 * prefix.len());
        let mut variables = self.variables.iter();
        for &sign in prefix {
            let spelling = self.spelling[sign as usize];
            let variable = if sign == PrefixSign::Not { None } else { variables.next() };
            // Without brackets, it would not show where a range ends.
            let has_range = variable.is_some_and(|it| it.contains(' '));
            if has_range {
                text.push('(');
            }
            text += spelling;
            if spelling.len() > 3 || spelling == "not" {
                text.push(' ');
            }
            if let Some(variable) = variable {
                text.extend([variable.as_str(), if has_range { ")" } else { " " }]);
            }
        }
        text + &self.predicate
    }
}

/// The signs that were not `written` come from the family that has most of those that were. A tie
/// goes to the family of `!`.
fn complete_spelling(written: [Option<&'static str>; 3]) -> [&'static str; 3] {
    let fit = |family: &[&str; 3]| {
        let shared = (0..3).filter(|&at| written[at] == Some(family[at])).count();
        (shared, family[0] == "!")
    };
    let family = SPELLINGS.into_iter().max_by_key(fit).unwrap_or_default();
    [0, 1, 2].map(|at| written[at].unwrap_or(family[at]))
}

fn sign_at(text: &str, is_bare: bool) -> Option<(PrefixSign, &'static str)> {
    let fits = |spelling: &str| {
        text.strip_prefix(spelling).is_some_and(|rest| match spelling {
            "not" | "exists" | "forall" => !rest.starts_with(is_name_char),
            // `E(x, y)` and `Adj(x, y)` are predicates.
            "E" | "A" if !is_bare => {
                let after = rest.trim_start().trim_start_matches(is_name_char);
                after.len() < rest.trim_start().len()
                    && !rest.starts_with(" in ")
                    && !after.is_empty()
                    && (!after.starts_with('(') || after[1..].starts_with(['!', '~', 'E', 'A']))
            }
            _ => true,
        })
    };
    let spellings = SPELLINGS.as_flattened();
    let starts_alike = |spelling: &str| spelling.as_bytes().first() == text.as_bytes().first();
    let at = spellings.iter().position(|spelling| starts_alike(spelling) && fits(spelling))?;
    Some(([PrefixSign::Not, PrefixSign::Exists, PrefixSign::ForAll][at % 3], spellings[at]))
}

/// A name, maybe with its range as in `x∈S`. In `∀xp(x)` it is only the first letter.
fn variable_at(text: Slice<'_>) -> Slice<'_> {
    let name = text.text.len()
        - text.text.trim_start_matches(|it| is_name_char(it) || it == '∈' || it == '\'').len();
    let letter = text.text.chars().next().map_or(0, char::len_utf8).min(name);
    let short = text.text.len()
        - text.text[letter..].trim_start_matches(|it: char| it.is_ascii_digit()).len();
    let is_applied = text.text[name..].starts_with('(') && !text.text[..name].contains('∈');
    text.part(0..if is_applied { short.min(name) } else { name })
}

/// The length of the start of `text` that `rule` matches.
fn matched(rule: Rule, text: Slice) -> Option<usize> {
    Some(QuantifierGrammar::parse(rule, text.text).ok()?.as_str().len())
}

/// A variable, with its range if blanks part the two.
fn with_range(text: Slice<'_>) -> Slice<'_> {
    let name = variable_at(text).text.trim_end_matches('∈').len();
    if name == 0 {
        return text.part(0..0);
    }
    let range = matched(Rule::range, text.after(name)).unwrap_or(0);
    text.part(0..name + range)
}

/// `p(x, y)`, or two operands in a relation.
fn predicate_at(text: Slice<'_>) -> Result<Slice<'_>, Remark> {
    let left = operand_at(text)?;
    let Some(relation) = matched(Rule::relation, text.after(left.text.len())) else {
        return Ok(left);
    };
    let right = operand_at(text.after(left.text.len() + relation))?;
    Ok(text.part(0..right.span().end - text.offset))
}

fn operand_at(text: Slice<'_>) -> Result<Slice<'_>, Remark> {
    let name = text.text.len() - text.text.trim_start_matches(is_name_char).len();
    if name == 0 {
        let first = text.part(0..text.text.chars().next().map_or(0, char::len_utf8));
        return Err(first
            .remark("a predicate should stand here")
            .help("a prefix alone is made of ¬ ∃ ∀, or of ! E A"));
    }
    let mut depth = 0;
    for (at, character) in text.text.char_indices().skip_while(|&(at, _)| at < name) {
        depth += i32::from(character == '(') - i32::from(character == ')');
        if depth <= 0 {
            return Ok(text.part(0..if at == name { name } else { at + 1 }));
        }
    }
    if depth > 0 { Err(text.after(name).remark("this `(` is never closed")) } else { Ok(text) }
}
