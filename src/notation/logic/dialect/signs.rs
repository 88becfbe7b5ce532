//! The signs by which a kind of book shows itself.

use crate::notation::connectives::{keyword, spells_keyword};
use crate::notation::survey::{PieceKind, Survey, TextPiece};
use crate::notation::{Naming, Slice};

/// Connectives beside which a word is usually one name.
pub(super) const WORD_SIGNS: [&str; 17] = [
    "&", "|", "^", "∧", "∨", "⊼", "⊽", "/\\", "\\/", "∩", "∪", "\\land", "\\lor", "\\wedge",
    "\\vee", "\\cap", "\\cup",
];

pub(super) const WORD_ANDS: [&str; 7] = ["&", "∧", "/\\", "∩", "\\land", "\\wedge", "\\cap"];

pub(super) const WORD_ORS: [&str; 8] = ["+", "|", "∨", "\\/", "∪", "\\lor", "\\vee", "\\cup"];

/// Signs of books that write a product as letters side by side.
pub(super) const LETTER_SIGNS: [&str; 14] = [
    "+",
    "'",
    "·",
    "⋅",
    "⊕",
    "ˉ",
    "¯",
    "‾",
    "\u{304}",
    "\u{305}",
    "\\overline",
    "\\bar",
    "\\cdot",
    "\\oplus",
];

/// Signs of books on logic, in which `T`, `F` and `v` are no variables.
pub(super) const LOGIC_SIGNS: [&str; 20] = [
    "∧", "∨", "¬", "→", "↔", "⇒", "⇔", "⊃", "->", "=>", "/\\", "\\/", "\\land", "\\lor", "\\wedge",
    "\\vee", "\\neg", "\\lnot", "\\to", "arrow",
];

const SET_SIGNS: [&str; 12] = [
    "∩",
    "∪",
    "ᶜ",
    "∖",
    "∅",
    "△",
    "\\cap",
    "\\cup",
    "\\setminus",
    "\\emptyset",
    "\\varnothing",
    "\\complement",
];

/// Whether the command has a connective beside which a word is usually one name.
pub(super) fn uses_words(survey: &Survey) -> bool {
    survey.has(&WORD_SIGNS) || first_keyword(survey).is_some() || has_if_then(survey)
}

pub(super) fn has_if_then(survey: &Survey) -> bool {
    let is_then =
        |it: TextPiece| it.slice.text.eq_ignore_ascii_case("then") && it.is_between_operands();
    survey.has_keyword(&["if"]) && survey.pieces().any(is_then)
}

fn first_keyword<'a>(survey: &Survey<'a>) -> Option<Slice<'a>> {
    let sure = survey.words().find(|word| keyword(word.text).is_some());
    if sure.is_some() || !survey.has_keyword(&["xnor", "implies", "iff"]) {
        return sure;
    }
    let is_connective =
        |it: &TextPiece| spells_keyword(it.slice.text, "") && it.is_between_operands();
    survey.pieces().find(is_connective).map(|piece| piece.slice)
}

/// `[∧AB]`: no blank keeps the components apart, so they are letters.
pub(super) fn has_tight_junction(survey: &Survey) -> bool {
    let is_junctor = |piece: TextPiece| {
        piece.kind == PieceKind::Signs
            && piece.before.ends_with('[')
            && !piece.after.starts_with(' ')
            && piece.slice.text.starts_with(['∧', '∨', '⊼', '⊽', '&', '|'])
    };
    survey.parts.iter().any(|part| part.text.contains('[')) && survey.pieces().any(is_junctor)
}

pub(super) fn has_sets(survey: &Survey, naming: Naming) -> bool {
    if survey.has(&SET_SIGNS)
        || survey.signs().any(|run| run.text == "\\" || run.text == "^{")
            && !survey.has(&["\\cdot", "\\overline", "\\bar", "\\l", "+"])
    {
        return true;
    }
    // Without set signs, sets show by their capital names: `A^c`, `A U B`, `A - B`.
    let is_operator_letter = |text: &str| matches!(text, "c" | "n" | "u" | "Δ");
    let is_set = |word: Slice| {
        is_operator_letter(word.text) || word.text.parse().is_ok_and(char::is_uppercase)
    };
    if naming != Naming::Auto || survey.has(&WORD_ORS) || !survey.words().all(is_set) {
        return false;
    }
    let is_operator = |piece: &TextPiece| match piece.slice.text {
        "c" => piece.before.ends_with('^'),
        _ => piece.before.ends_with(' ') && piece.is_between_operands(),
    };
    let mut letters = survey.pieces().filter(|it| is_operator_letter(it.slice.text)).peekable();
    if letters.peek().is_some() {
        return letters.all(|piece| is_operator(&piece));
    }
    let has_union = ["T", "V", "W"].iter().all(|letter| survey.word(letter).is_none());
    let is_infix = |piece: TextPiece| {
        (piece.slice.text == "-" || (piece.slice.text == "U" && has_union)) && is_operator(&piece)
    };
    !survey.short_circuits() && survey.pieces().any(is_infix)
}
