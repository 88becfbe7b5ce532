//! The evidence in a run of signs: a field, an arrow, or a sign that logic lacks.

use super::{Context, Evidence, GLIMPSE, Strength, is_identifier, shape, sign};
use crate::notation::connectives;
use crate::notation::survey::{TextPiece, ends_operand, first_word, is_word_char, last_word};

/// Signs of logic that have a `<`, a `>`, an `=` or a `/` in them, the longer ones first.
const LOOKALIKES: [&str; 10] =
    ["<-->", "<==>", "<->", "<=>", "-->", "==>", "->", "=>", "/\\", "\\/"];

/// Whether `text` ends in brackets that hold `&&` or `||`, and are no call.
fn ends_in_formula(text: &str) -> bool {
    let mut depth = 0;
    let opens = |&(_, character): &(usize, char)| {
        depth += i32::from(character == ')') - i32::from(character == '(');
        depth == 0
    };
    let Some((start, '(')) = text.char_indices().rev().take(GLIMPSE).find(opens) else {
        return false;
    };
    !text[..start].ends_with(is_word_char)
        && (text[start..].contains("&&") || text[start..].contains("||"))
}

impl Context<'_> {
    pub(super) fn signs<'a>(&self, piece: TextPiece<'a>) -> Option<Evidence<'a>> {
        let TextPiece { slice: signs, before, after, .. } = piece;
        let is_tight = before.ends_with(|it| is_word_char(it) || ")]".contains(it))
            && after.starts_with(is_word_char);
        match signs.text {
            "+" | "!" | "&&" | "||" => None,
            "." if is_tight => self.field(piece),
            "->" if is_tight => self.arrow(piece),
            _ if self.is_foreign(piece) => sign(Strength::Certain, signs, ""),
            _ => None,
        }
    }

    fn field<'a>(
        &self,
        TextPiece { slice: dot, before, after, .. }: TextPiece<'a>,
    ) -> Option<Evidence<'a>> {
        let (left, right) = (last_word(before), first_word(after));
        let is_long = |word: &str| {
            word.len() > 1
                && word.contains(char::is_lowercase)
                && connectives::keyword(word).is_none()
        };
        let has_long_name = is_long(left) || is_long(right);
        let strength = match self.uses_words {
            true if self.has_doubles || (has_long_name && !self.has_letter_signs) => {
                Strength::Likely
            }
            true if self.has_and && !self.has_letter_signs => Strength::Likely,
            true if has_long_name || self.has_keywords => Strength::Faint,
            false if is_identifier(left) || is_identifier(right) => match self.has_letter_signs {
                true => Strength::Faint,
                false => Strength::Likely,
            },
            _ => return None,
        };
        shape(strength, dot, "a product")
    }

    fn arrow<'a>(
        &self,
        TextPiece { slice: arrow, before, after, .. }: TextPiece<'a>,
    ) -> Option<Evidence<'a>> {
        let field = first_word(after);
        let is_long =
            field.chars().count() > 1 && !field.starts_with(|it: char| it.is_ascii_digit());
        let has_names = is_identifier(field) || is_identifier(last_word(before));
        let strength = match self.has_doubles {
            true if ends_in_formula(before) => Strength::Faint,
            true if is_long || last_word(before).matches(char::is_lowercase).count() > 1 => {
                Strength::Likely
            }
            true => Strength::Faint,
            false
                if has_names
                    || (is_long && self.uses_words && field.contains(char::is_lowercase)) =>
            {
                Strength::Faint
            }
            false => return None,
        };
        shape(strength, arrow, "an implication")
    }

    /// Whether programs have one of these signs, in this place, and logic does not.
    fn is_foreign(&self, TextPiece { slice, before, after, .. }: TextPiece) -> bool {
        let is_always_logic = slice.text.bytes().all(|it| b"+.!~'^".contains(&it));
        let is_connective = slice.text.trim_end_matches(['!', '~']).len() == 1
            && slice.text.starts_with(['&', '|', '*']);
        if is_always_logic || (is_connective && ends_operand(before)) {
            return false;
        }
        let signs =
            LOOKALIKES.iter().fold(slice.text.to_owned(), |signs, it| signs.replace(it, " "));
        if signs.contains(['<', '>', '≤', '≥', '≠', '"', '?', '`'])
            || ["==", "!=", "~=", "::", ".#"].iter().any(|it| signs.contains(it))
        {
            return true;
        }
        let next = after.trim_start();
        if signs.contains('=') {
            let has_literal = signs.ends_with('\'')
                || next.starts_with(|it: char| it.is_ascii_digit() || it == '\'');
            return self.has_keywords
                || before.ends_with('(')
                || (has_literal && !self.has_doubles && !self.has_plus);
        }
        let starts_name = after.starts_with(|it: char| it.is_alphabetic() || it == '_');
        if signs.ends_with('$') {
            return starts_name && !self.has_dollar_end;
        }
        let is_head = before.ends_with('(') && slice.text == "=>";
        let follows_operand = ends_operand(before) || before.trim_end().ends_with('[');
        let is_unary = match signs.as_str() {
            "*" | "&" | "|" | "~&" | "~|" | "!*" => !follows_operand,
            _ => ["&&*", "||*", "&&!*", "||!*"].contains(&signs.as_str()),
        };
        let is_arithmetic = signs.contains(['/', '%'])
            || (signs.starts_with('-') && ends_operand(before) && !self.has_sets);
        let starts_with_pointer = before.is_empty() && signs == "!*";
        is_head
            || starts_with_pointer
            || (self.uses_words
                && (is_arithmetic || (is_unary && (starts_name || after.starts_with('(')))))
    }
}
