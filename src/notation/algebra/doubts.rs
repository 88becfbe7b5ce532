//! Warnings about letters that can be read as a product, but were probably not meant as one.

use super::{Mode, Usage};
use crate::notation::outline::{is_name_char, words};
use crate::notation::survey::{PieceKind, Survey, TextPiece, first_word, pieces};
use crate::notation::{Remark, Slice, connectives, rules};
use crate::term::{Names, Signature, Symbol, Term};

pub const LONG_NAMES: &str = "for names such as `x1`, use `set names words`";

/// Whether `word` looks like one of a spoken language. Products such as `abde`, `cab` and `xay` do
/// not: their letters are those that books use for variables, or are in order.
pub fn is_spoken(word: &str) -> bool {
    if !(3..=30).contains(&word.len()) || !word.contains(|it| ('i'..='z').contains(&it)) {
        return false;
    }
    let is_telling = |letter: char| match word.len() {
        3 => "iklmnot".contains(letter),
        _ => ('l'..='z').contains(&letter),
    };
    let bytes = word.as_bytes();
    let is_doubled =
        bytes.windows(2).any(|pair| pair[0] == pair[1] && (b'k'..=b't').contains(&pair[0]));
    let is_alphabetical = bytes.is_sorted()
        && (!word.contains(['m', 'o', 't']) || bytes.windows(2).all(|it| it[1] - it[0] < 2));
    word.contains(['a', 'e', 'i', 'o', 'u'])
        && (is_doubled || (word.contains(is_telling) && !is_alphabetical))
}

pub fn as_product(word: Slice) -> Remark {
    rules::LETTERS.read_as(word, "a product of letters")
}

/// `ready + reset` in letter notation, unless two letters of the word also stand by themselves.
pub fn spoken_word<'a>(words: impl Iterator<Item = Slice<'a>> + Clone) -> Option<Remark> {
    let mut is_alone = [false; 256];
    for word in words.clone().filter(|word| word.text.len() == 1) {
        is_alone[usize::from(word.text.as_bytes()[0])] = true;
    }
    let known = |word: &Slice| word.text.bytes().filter(|&it| is_alone[usize::from(it)]).count();
    let word = words.filter(|word| is_spoken(word.text)).find(|word| known(word) < 2)?;
    Some(as_product(word))
}

pub fn digit_as_factor(word: Slice) -> Remark {
    rules::LETTERS.read_as(word, "a product, one symbol a character").help(LONG_NAMES)
}

pub fn keyword_as_letters(word: Slice) -> Remark {
    rules::LETTERS.read_as(word, "a product of letters here")
}

/// A Boolean connective written as a word, in a theory that is not Boolean.
pub fn keyword(text: Slice, signature: &Signature) -> Option<Remark> {
    let is_keyword = |it: &&str| connectives::keyword(it).is_some() && signature.find(it).is_none();
    let word = words(text.text).find(is_keyword)?;
    Some(keyword_as_letters(text.locate(word)))
}

/// The first doubt about a Boolean formula in letter notation. `is_known` spares a word.
pub fn in_letters(survey: &Survey, is_known: impl Fn(&str) -> bool) -> Option<Remark> {
    let has_digit = |word: &Slice| word.text.chars().skip(1).any(|it| it.is_ascii_digit());
    if let Some(word) = survey.words().find(|word| has_digit(word) && !is_known(word.text)) {
        return Some(digit_as_factor(word));
    }
    if let Some(doubt) = spoken_word(survey.words()) {
        return Some(doubt);
    }
    // `AB + ACin`: among capitals, small letters continue a name.
    let has_tail = |word: &Slice| {
        let tail = word.text.trim_start_matches(char::is_uppercase);
        tail.len() > 1 && tail.len() < word.text.len() && tail.chars().all(char::is_lowercase)
    };
    let has_small_letter = survey.words().any(|word| word.text.starts_with(char::is_lowercase));
    if let Some(word) =
        survey.words().find(|it| has_tail(it) && !is_known(it.text)).filter(|_| !has_small_letter)
    {
        return Some(
            as_product(word).help("a heading such as F(A, B, Cin) = ... declares longer names"),
        );
    }
    // `rain -> wet` has no operator that selects word notation, but hardly means seven atoms.
    let is_long = |word: &Slice| word.text.chars().count() > 3 && !is_known(word.text);
    let long = survey.words().find(is_long).filter(|_| survey.has(&[">", "→", "↔", "*", "·"]))?;
    Some(as_product(long))
}

/// `user.active` in word notation.
pub fn dotted_name(text: Slice) -> Option<Remark> {
    let is_field = |&(at, _): &(usize, &str)| {
        let after = text.text[at + 1..].chars().take(2).filter(|it| it.is_alphabetic());
        text.text[..at].ends_with(is_name_char) && after.count() == 2
    };
    let (at, _) = text.text.match_indices('.').find(is_field)?;
    let doubt =
        rules::OWN_SIGNS.doubt(text.part(at..at + 1), "this `.` is read as a product of two names");
    Some(doubt.help("within a name, write `_`"))
}

/// `inv(x)` in letter notation: a word of its own letters before a bracket.
pub fn function_name(text: Slice, signature: &Signature, mode: Mode) -> Option<Remark> {
    let ends_call = |it: &[u8]| it[2] == b'(' && it[..2].iter().all(u8::is_ascii_alphabetic);
    let may_call = || text.text.as_bytes().windows(3).any(ends_call);
    if signature.names == Names::Words || text.text.len() > 10_000 || !may_call() {
        return None;
    }
    let is_variable = |letter: char| {
        mode.has_variables() && signature.variables.iter().any(|it| it.starts_with(letter))
    };
    let is_name = |TextPiece { kind, slice: word, after, .. }: &TextPiece| {
        let last = word.text.chars().next_back().map(String::from).unwrap_or_default();
        let is_declared = signature.find(&last).is_some_and(|it| it.arity() > 0);
        let is_long = word.text.len() > 2 - usize::from(mode.has_variables())
            && word.text.bytes().all(|it| it.is_ascii_alphabetic());
        if *kind != PieceKind::Word || !after.starts_with('(') || !is_long || is_declared {
            return false;
        }
        let is_own = |letter: char| {
            !is_variable(letter)
                && words(text.text).all(|it| it == word.text || !it.contains(letter))
        };
        let own = word.text.chars().filter(|&letter| is_own(letter)).count();
        if mode.has_variables() {
            own > 0
        } else {
            own > 1 && !word.text.as_bytes().is_sorted() || word.text == "inv"
        }
    };
    let word = pieces(text).find(is_name)?.slice;
    let doubt =
        rules::FACTOR_BEFORE_BRACKET.read_as(word, "a product of letters, and not as a function");
    Some(doubt.help(format!("for a function: `declare names words; functions {}/1`", word.text)))
}

/// What has a meaning in the books on a subject, and none in its theory file. `terms` are those of `texts`.
pub fn in_theory(
    texts: &[Slice],
    terms: &[Term],
    signature: &Signature,
    usage: &Usage,
) -> Vec<Remark> {
    let survey = Survey::new(texts);
    let doubts = [
        digits(&survey, terms, signature, usage),
        identity(&survey, signature),
        vee(&survey, signature),
        decimal(&survey, signature),
        texts
            .iter()
            .find_map(|&text| loose_dot(text, signature, |it| !usage.unassociative.contains(&it))),
    ];
    doubts.into_iter().flatten().collect()
}

/// `(0 + 1)*`, where the constants have other spellings and the digits may be the alphabet.
fn digits(survey: &Survey, terms: &[Term], signature: &Signature, usage: &Usage) -> Option<Remark> {
    let numerals = signature.respellable_numerals();
    let digit = survey
        .words()
        .find(|word| word.text.contains(['0', '1']))
        .filter(|_| !signature.has_digit_letters)?;
    let leaves = || terms.iter().flatten().filter(|it| it.arity() == 0);
    let has_letters = leaves().any(|&it| signature.is_letter(it));
    let spells_constant =
        usage.signs.iter().any(|&(at, _)| signature.abbreviations.signs[at].arity() == 0);
    let is_doubtful =
        numerals.len() > 1 && (spells_constant || (!has_letters && leaves().count() > 1));
    let meanings: Vec<String> = numerals
        .iter()
        .map(|(symbol, text)| format!("{} is {text}", signature.name(*symbol)))
        .collect();
    let message = format!("digits are read as constants: {}", meanings.join(" and "));
    is_doubtful.then(|| rules::DIGITS_AS_CONSTANTS.doubt(digit, message))
}

/// `e`, in a theory of powers with inverses whose unit has another name.
fn identity(survey: &Survey, signature: &Signature) -> Option<Remark> {
    let powers = signature.abbreviations.powers.filter(|it| it.inverse.is_some())?;
    let unit = signature.name(powers.unit?);
    let has = |letters: &[char]| survey.words().find(|word| word.text.contains(letters));
    let word = has(&['e']).filter(|it| {
        unit != "e"
            && !signature.has_sign("e")
            && has(&['d', 'f']).is_none()
            && (it.text == "e" || signature.names == Names::Letters)
    })?;
    Some(
        rules::OWN_SIGNS
            .doubt(word, "`e` is read as a letter like any other")
            .help(format!("the unit is written {unit}")),
    )
}

/// `a v b` and `a U b`
fn vee(survey: &Survey, signature: &Signature) -> Option<Remark> {
    let is_infix = |it: &TextPiece| {
        matches!(it.slice.text, "v" | "U")
            && it.before.ends_with(' ')
            && it.after.starts_with(' ')
            && it.is_between_operands()
    };
    let has_neighbour = survey.words().any(|word| word.text.contains(['u', 'w', 'V']));
    let is_letter =
        |it: &TextPiece| signature.find(it.slice.text).is_some_and(|it| signature.is_letter(it));
    let letter = survey.pieces().find(|it| is_infix(it) && is_letter(it) && !has_neighbour)?.slice;
    Some(rules::OWN_SIGNS.read_as(letter, "a letter"))
}

/// `x.yz`, which in books on products that are not associative is `x(yz)`.
pub fn loose_dot(
    text: Slice,
    signature: &Signature,
    is_associative: impl Fn(Symbol) -> bool,
) -> Option<Remark> {
    let has_product_behind = |it: &TextPiece| {
        let word = first_word(it.after.trim_start());
        let is_followed =
            word.chars().nth(1).is_some() || it.after.trim_start()[word.len()..].starts_with('(');
        let is_dot = matches!(it.slice.text, "." | "·" | "⋅");
        is_dot && is_followed && !word.is_empty() && word.chars().all(char::is_alphabetic)
    };
    let is_possible = signature.names == Names::Letters && text.text.contains(['.', '·', '⋅']);
    let dot = is_possible.then(|| pieces(text).find(has_product_behind))??.slice;
    let message = format!("{} binds as letters side by side do, from the left", dot.quoted());
    (!is_associative(signature.product?)).then(|| rules::DOT.doubt(dot, message))
}

/// `1.5`
fn decimal(survey: &Survey, signature: &Signature) -> Option<Remark> {
    let is_digit = |it: char| it.is_ascii_digit();
    let is_point = |it: &TextPiece| {
        it.slice.text == "." && it.before.ends_with(is_digit) && it.after.starts_with(is_digit)
    };
    let point = signature.abbreviations.numerals.and_then(|_| survey.pieces().find(is_point))?;
    Some(rules::OWN_SIGNS.read_as(point.slice, "a product").help("numerals are whole numbers"))
}
