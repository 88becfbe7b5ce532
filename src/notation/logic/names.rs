//! Decides which words of a Boolean formula are names, and which are products of letters.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::without_bar;
use crate::notation::Slice;
use crate::notation::connectives::spells_keyword;
use crate::notation::outline::leading_index;
use crate::notation::survey::{Survey, TextPiece};
use crate::sorting::Arrange;

/// The stretches of the alphabet from which books take their variables.
const USUAL_LETTERS: [std::ops::RangeInclusive<char>; 3] = ['a'..='h', 'p'..='s', 'u'..='z'];

pub fn is_usual_letter(letter: char) -> bool {
    USUAL_LETTERS.iter().any(|range| range.contains(&letter.to_ascii_lowercase()))
}

fn is_index_char(character: char) -> bool {
    matches!(character, '0'..='9' | '₀'..='₉' | '_' | '{' | '}')
}

/// `x_{1}` and `x_1` are the same name.
pub fn plain_index(name: &str) -> Cow<'_, str> {
    match name.strip_suffix('}').and_then(|rest| rest.split_once('{')) {
        Some((stem, index)) if index.len() == 1 => format!("{stem}{index}").into(),
        _ => name.into(),
    }
}

/// A word in which 0 or 1 would be an odd constant: in `x1y1` and `Q1'`, it stands within the product.
pub fn likely_index<'a>(survey: &Survey<'a>) -> Option<Slice<'a>> {
    let has_digit =
        |word: Slice| word.text.starts_with(char::is_alphabetic) && word.text.contains(['0', '1']);
    let is_odd = |piece: &TextPiece| {
        let is_inner = piece.slice.text.trim_end_matches(['0', '1']).contains(['0', '1']);
        has_digit(piece.slice) && (is_inner || piece.after.starts_with('\''))
    };
    survey.words().any(has_digit).then(|| survey.pieces().find(is_odd))?.map(|piece| piece.slice)
}

/// How a word falls into factors.
#[derive(Clone, Debug, Default)]
pub struct WordSplitter {
    /// Whether digits belong to the letter before them, as in `x1x2`.
    pub is_indexed: bool,
    /// Whether that rests only on where 0 and 1 stand.
    pub is_guess: bool,
    /// The inputs that a heading lists, longest first.
    declared: Vec<String>,
}

impl WordSplitter {
    pub fn new(survey: &Survey, mut declared: Vec<String>, uses_words: bool) -> Self {
        declared.arrange_by(|name| std::cmp::Reverse(name.len()));
        // 0 and 1 may be constants, as in `a1 + b0`; the other digits and `_` can only be indices.
        let has_index = |word: Slice| {
            let is_sure = |it: char| is_index_char(it) && (uses_words || !matches!(it, '0' | '1'));
            !word.text.starts_with(|it: char| it.is_ascii_digit()) && word.text.contains(is_sure)
        };
        let is_sure = survey.words().any(has_index);
        Self { is_indexed: is_sure || likely_index(survey).is_some(), is_guess: !is_sure, declared }
    }

    pub fn factors<'w>(&self, word: &'w str) -> impl Iterator<Item = &'w str> {
        let mut rest = word;
        std::iter::from_fn(move || {
            let first = rest.chars().next()?;
            let after = match self.declared.iter().find_map(|name| rest.strip_prefix(name.as_str()))
            {
                Some(after) if !after.starts_with(is_index_char) => after,
                _ if self.is_indexed && first.is_alphabetic() => {
                    rest[first.len_utf8()..].trim_start_matches(is_index_char)
                }
                _ => &rest[first.len_utf8()..],
            };
            let factor = &rest[..rest.len() - after.len()];
            rest = after;
            Some(factor)
        })
    }

    pub fn is_one_factor(&self, word: &str) -> bool {
        self.factors(word).nth(1).is_none()
    }

    pub fn is_declared(&self, word: &str) -> bool {
        self.factors(word).all(|factor| self.declared.iter().any(|name| name == factor))
    }

    /// Whether `word` can only be a name: `is_ok`, or `sel2`.
    pub fn is_plainly_a_name(&self, word: &str) -> bool {
        let word = &word[leading_index(word).len()..];
        if !self.is_indexed || self.is_declared(word) {
            return false;
        }
        let has_index = |factor: &str| factor.ends_with(is_index_char);
        let is_broken = |factor: &str| {
            factor.ends_with('_') || factor.matches('{').count() != factor.matches('}').count()
        };
        let mixes = self.factors(word).any(has_index) && !self.factors(word).all(has_index);
        mixes || self.factors(word).any(is_broken)
    }
}

/// How much a word looks like a product, where the connectives suggest names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    None,
    /// The word's letters are neighbours in the alphabet, as in `AB` and `xyz`, and so are all others.
    UsualLetters,
    /// Each of its factors also stands by itself.
    KnownFactors,
}

/// The words of more than one factor, each with its likeness to a product.
pub fn long_words<'a>(survey: &Survey<'a>, alphabet: &WordSplitter) -> Vec<(Slice<'a>, Likeness)> {
    let is_name = |word: &Slice| {
        !spells_keyword(word.text, "")
            && !matches!(word.text, "if" | "then")
            && word.text.contains(char::is_alphabetic)
    };
    let (alone, long): (Vec<Slice>, Vec<Slice>) =
        survey.words().filter(is_name).partition(|word| alphabet.is_one_factor(word.text));
    let bare =
        |text: &str| -> String { text.chars().map(|it| without_bar(it).unwrap_or(it)).collect() };
    let letters: FxHashSet<char> = alone
        .iter()
        .chain(&long)
        .flat_map(|word| word.text.chars())
        .map(|it| without_bar(it).unwrap_or(it))
        .collect();
    let alone: FxHashSet<String> = alone.iter().map(|word| bare(word.text)).collect();

    let has_known_factors = |word: &str| {
        let is_known = |factor: &str| matches!(factor, "0" | "1") || alone.contains(&bare(factor));
        alphabet.factors(word).all(is_known)
    };
    let all_are_usual = long.iter().all(|word| {
        has_known_factors(word.text) || is_usual_product(&bare(word.text), &letters, alphabet)
    });
    let likeness = |word: Slice<'a>| match has_known_factors(word.text) {
        true => (word, Likeness::KnownFactors),
        false if all_are_usual => (word, Likeness::UsualLetters),
        false => (word, Likeness::None),
    };
    long.into_iter().map(likeness).collect()
}

/// `ABD`, where the text also has `C` or `E`; or `x1x2`.
fn is_usual_product(word: &str, letters: &FxHashSet<char>, alphabet: &WordSplitter) -> bool {
    let initials: Vec<char> = alphabet.factors(word).filter_map(|it| it.chars().next()).collect();
    if word.contains(is_index_char) {
        return !alphabet.is_plainly_a_name(word) && initials.iter().all(|&it| it == initials[0]);
    }
    let has_neighbour = |&letter: &char| {
        let neighbours = [u32::from(letter) - 1, u32::from(letter) + 1].map(char::from_u32);
        neighbours.iter().flatten().any(|it| letters.contains(it))
    };
    let in_one_range = USUAL_LETTERS
        .iter()
        .any(|range| initials.iter().all(|it| range.contains(&it.to_ascii_lowercase())));
    let in_one_case = initials.iter().all(|it| it.is_uppercase() == initials[0].is_uppercase());
    in_one_range
        && in_one_case
        && initials.is_sorted_by(|a, b| a < b)
        && initials.iter().all(has_neighbour)
}
