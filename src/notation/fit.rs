//! Whether a command in a Boolean theory keeps to the theory's own symbols.

use crate::notation::logic::Dialect;
use crate::notation::survey::{PieceKind, Survey, TextPiece};
use crate::notation::{Slice, connectives};
use crate::term::{Names, Signature};

/// How the theory's notation reads the words of the command, if it has all of its symbols.
pub fn fit(survey: &Survey, theory: &Signature, dialect: &Dialect) -> Option<Names> {
    // A theory that has powers or numerals reads its digits itself, whatever logic would make of them.
    let counts = theory.abbreviations.powers.is_some() || theory.abbreviations.numerals.is_some();
    if counts
        && survey.signs().all(|run| has_signs(run.text, theory))
        && survey.words().all(|it| connectives::keyword(it.text).is_none())
    {
        return Some(if dialect.is_pinned { dialect.names } else { theory.names });
    }
    let is_declared =
        |word: Slice| theory.find(word.text).is_some() || is_operator(word.text, theory);
    let is_keyword = |word: &Slice| {
        connectives::keyword(word.text).is_some()
            || (connectives::spells_keyword(word.text, "") && dialect.names == Names::Words)
    };
    let declares_keyword =
        survey.words().any(|word| word.text.len() > 1 && is_operator(word.text, theory));
    let names = if declares_keyword { Names::Words } else { dialect.names };
    let has_numerals = |word: Slice| match names {
        Names::Letters => {
            word.text.matches(char::is_numeric).all(|digit| theory.find(digit).is_some())
        }
        Names::Words => word.text.contains(|it: char| !it.is_ascii_digit()) || is_declared(word),
    };
    // What the theory declares, such as a constant `T` or an operator `∪`, needs no guessing.
    let declares_role =
        ["T", "F", "v", "V", "U"].iter().filter_map(|it| survey.word(it)).any(is_declared)
            || ["∩", "∪", "ᶜ", "∖", "△", "\\"].iter().any(|sign| is_operator(sign, theory));
    let fits = survey.signs().all(|run| has_signs(run.text, theory))
        && survey.words().filter(is_keyword).all(is_declared)
        && survey.words().all(has_numerals)
        && (declares_role || dialect.reads_words_as(names, survey))
        && !has_junction(survey, theory)
        && (theory.product.is_some_and(|it| theory.is_present(it))
            || !juxtaposes(survey, theory, names));
    fits.then_some(names)
}

fn operators(theory: &Signature) -> impl Iterator<Item = &str> {
    let own = theory.spellings().iter().filter(|it| theory.is_present(it.symbol));
    let short = theory.abbreviations.signs.iter().map(|it| it.text.as_str());
    let exponents = theory.abbreviations.powers.map(|_| ["^", "^-", "^{", "^{-", "}", "⁻"]);
    own.map(|it| it.text.as_str()).chain(short).chain(exponents.into_iter().flatten())
}

fn is_operator(text: &str, theory: &Signature) -> bool {
    operators(theory).any(|operator| operator == text)
}

fn has_signs(mut run: &str, theory: &Signature) -> bool {
    while let Some(length) = operators(theory).filter(|it| run.starts_with(it)).map(str::len).max()
    {
        run = &run[length..];
    }
    run.is_empty()
}

/// Whether `text` starts with an operator that needs no operand on its left.
fn starts_prefix(text: &str, theory: &Signature) -> bool {
    let longest = operators(theory).filter(|it| text.starts_with(it)).max_by_key(|it| it.len());
    longest.is_some_and(|it| theory.operator(it, false).is_some())
}

/// `[+ a b]`
fn has_junction(survey: &Survey, theory: &Signature) -> bool {
    let is_junctor = |piece: TextPiece| {
        piece.kind == PieceKind::Signs
            && piece.before.trim_end().ends_with('[')
            && !starts_prefix(piece.slice.text, theory)
    };
    survey.parts.iter().any(|part| part.text.contains('[')) && survey.pieces().any(is_junctor)
}

/// Whether two operands stand side by side.
fn juxtaposes(survey: &Survey, theory: &Signature, names: Names) -> bool {
    let mut after_operand = false;
    for TextPiece { kind, slice, before, .. } in survey.pieces() {
        let before = before.trim_end();
        after_operand &= !before.is_empty() && !before.ends_with(',');
        let is_split = kind == PieceKind::Word && names == Names::Letters;
        for text in slice.text.split_inclusive(|_| is_split) {
            let is_sign = kind == PieceKind::Signs || is_operator(text, theory);
            let starts_operand = match is_sign {
                true => starts_prefix(text, theory) && theory.operator(text, true).is_none(),
                false => kind != PieceKind::Close,
            };
            if after_operand && starts_operand {
                return true;
            }
            let is_postfix = |it: &crate::term::Spelling| {
                it.fixity.right_grip().is_none() && text.ends_with(&it.text)
            };
            after_operand = match is_sign {
                true => theory.spellings().iter().any(is_postfix),
                false => {
                    kind != PieceKind::Open && theory.find(text).is_none_or(|it| it.arity() == 0)
                }
            };
        }
    }
    false
}
