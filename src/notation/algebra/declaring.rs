//! Declares the new signs and functions of an axiom that is typed at the console, by how they stand in it.

use super::expansion::leading_exponent;
use super::{Mode, TermReader};
use crate::notation::outline::{outermost, words};
use crate::notation::sentence::starts_term;
use crate::notation::survey::{MARKS, PieceKind, TextPiece, pieces};
use crate::notation::{Remark, Slice, rules, usual_meaning};
use crate::term::abbreviation::Powers;
use crate::term::connective::{IFF, IMPLIES, NOR, NOT, OR, XOR};
use crate::term::{
    Fixity, Names, POSTFIX_LEVEL, PREFIX_LEVEL, PRODUCT_LEVEL, SUM_LEVEL, Signature,
};

const ARROW_LEVEL: u16 = 5;

/// The most characters that a sign of logic has, as in `<->`.
const LONGEST_SIGN: usize = 3;

/// An axiom with more calls was written by a program, which declares its functions.
const MOST_CALLS: usize = 1000;

fn declared(at: Slice, line: &str) -> Remark {
    rules::NEW_SIGN.doubt(at, format!("{} is new, and is declared as `{line}`", at.quoted()))
}

/// The longest sign of logic that `signs` starts with, or else its first character.
fn first_sign(signs: Slice<'_>) -> Slice<'_> {
    let ends = signs.text.char_indices().map(|(at, it)| at + it.len_utf8()).take(LONGEST_SIGN);
    let longest = ends.filter(|&end| usual_meaning(&signs.text[..end]).is_some()).last();
    longest.map_or(signs.first_character(), |end| signs.part(0..end))
}

/// How tightly a binary sign binds if nothing declares that.
pub fn usual_infix(sign: &str) -> Fixity {
    match (sign, usual_meaning(sign)) {
        (_, Some(IMPLIES | IFF)) => Fixity::InfixRight(ARROW_LEVEL),
        ("^", _) => Fixity::InfixLeft(PRODUCT_LEVEL),
        ("-" | "⊔" | "v", _) | (_, Some(OR | NOR | XOR)) => Fixity::InfixLeft(SUM_LEVEL),
        _ => Fixity::InfixLeft(PRODUCT_LEVEL),
    }
}

/// Likewise, where a unary sign stands.
pub fn usual_unary(sign: &str) -> Fixity {
    match sign.starts_with(MARKS) || sign.starts_with(['*', '†', '⁻', '⁺']) {
        true => Fixity::Postfix(POSTFIX_LEVEL),
        false => Fixity::Prefix(PREFIX_LEVEL),
    }
}

impl<'a> TermReader<'a> {
    /// Whether the known `-` that `signs` starts with is that of a new `->`, or of a new `-x`.
    pub(super) fn only_begins_new_sign(&self, signs: Slice, known_length: usize) -> bool {
        let has_prefix = || {
            self.signature.operator("-", false).is_some()
                || self.signature.abbreviations.signs.iter().any(|it| it.text == "-")
        };
        self.mode == Mode::NewAxiom
            && &signs.text[..known_length] == "-"
            && (first_sign(signs).text.len() > known_length
                || !(self.builder.after_operand() || has_prefix()))
    }

    /// Reads the unknown sign that `signs` starts with, if new ones are allowed.
    pub(super) fn new_operator(&mut self, signs: Slice<'a>) -> Result<(), Remark> {
        let sign = first_sign(signs);
        let is_reserved =
            sign.text.contains(|it: char| "=;:@{}\"#∀∃".contains(it) || it.is_control());
        if self.mode != Mode::NewAxiom || is_reserved {
            return Err(self.unknown_sign(signs.first_character()));
        }
        let meaning = usual_meaning(sign.text);
        let after = &self.whole.text[sign.span().end - self.whole.offset..];
        let is_mark = sign.text.starts_with(MARKS);
        let (fixity, kind) = if !self.builder.after_operand() || (meaning == Some(NOT) && !is_mark)
        {
            (Fixity::Prefix(PREFIX_LEVEL), "prefix")
        } else if is_mark || !starts_term(after) {
            (Fixity::Postfix(POSTFIX_LEVEL), "postfix")
        } else {
            (usual_infix(sign.text), "infix")
        };
        let level = match fixity {
            Fixity::InfixLeft(level) => format!(" {level}"),
            Fixity::InfixRight(level) => format!(" {level} right"),
            _ => String::new(),
        };
        self.signature.add_operator(sign.text, fixity);
        self.doubts.push(declared(sign, &format!("{kind} {}{level}", sign.text)));
        self.read_end = sign.span().end;
        self.operator(sign)
    }
}

/// Declares what must be known before any side of `axiom` is read, and says so.
pub fn declare_names(signature: &mut Signature, axiom: Slice) -> Vec<Remark> {
    let calls: Vec<Slice> = pieces(axiom).filter(is_unary_call).map(|it| it.slice).collect();
    let mut remarks = Vec::new();
    if signature.names == Names::Words || calls.len() > MOST_CALLS {
        return remarks;
    }
    let is_called = |word: &str| calls.iter().any(|it| it.text == word);
    let is_variable = |letter: char| signature.variables.contains(&letter.to_string());
    let is_long_name =
        |word: &str| word.len() > 2 && !word.starts_with(is_variable) && is_called(word);
    let mut long = words(axiom.text).filter(|it| it.chars().count() > 1).peekable();
    // With `names words`, letters side by side would no longer be a product.
    if let Some(&first) = long.peek().filter(|it| is_long_name(it))
        && signature.product.is_none_or(|it| !signature.is_present(it))
        && long.all(is_long_name)
    {
        signature.names = Names::Words;
        return vec![declared(axiom.locate(first), &format!("names words; functions {first}/1"))];
    }
    for call in &calls {
        let name = call.after(call.text.char_indices().next_back().map_or(0, |(at, _)| at));
        let mut uses = axiom.text.match_indices(name.text);
        let is_always_called = uses.all(|(at, it)| axiom.text[at + it.len()..].starts_with('('));
        if is_always_called
            && name.text.starts_with(char::is_alphabetic)
            && signature.is_unused(name.text)
        {
            signature.intern(name.text, 1);
            remarks.push(declared(name, &format!("functions {}/1", name.text)));
        }
    }
    remarks
}

fn is_unary_call(piece: &TextPiece) -> bool {
    let Some(inner) = piece.after.strip_prefix('(').filter(|_| piece.kind == PieceKind::Word)
    else {
        return false;
    };
    let mut signs = outermost(inner).map(|at| inner.as_bytes()[at]);
    piece.slice.text != "letter" && signs.find(|sign| b",)".contains(sign)) == Some(b')')
}

impl TermReader<'_> {
    /// Declares powers of the theory's one product, if an exponent starts where `start` does and needs that.
    pub(super) fn declare_powers(&mut self, start: Slice) -> Result<(), Remark> {
        let rest = self.whole.after(start.offset - self.whole.offset);
        let signature = &mut *self.signature;
        let Some((place, exponent)) =
            leading_exponent(rest).filter(|it| !signature.has_sign("^") && !matches!(it.1, 0 | 1))
        else {
            return Ok(());
        };
        let earlier = signature.abbreviations.powers;
        if earlier.is_some_and(|it| exponent >= 0 || it.inverse.is_some()) {
            return Ok(());
        }
        let is_product = |it: &_| signature.fixity(*it) == Fixity::InfixLeft(PRODUCT_LEVEL);
        let product = earlier.map(|it| it.product).or(signature.symbols().find(is_product));
        let Some(product) = product.or(signature.product) else { return Ok(()) };
        let mut powers = Powers { product, unit: None, inverse: None, period: None };
        if exponent < 0 {
            let is_side = |name: &str| self.axiom.split('=').any(|side| side.trim() == name);
            let has_unit = |name: &&str| signature.find(name).is_some() || is_side(name);
            let unit = ["1", "e"].into_iter().find(has_unit).ok_or_else(|| {
                let fault =
                    place.remark("a negative exponent needs a unit, and the theory has none yet");
                fault.help("first add an axiom with 1 or e, or write the inverse as x'")
            })?;
            powers.unit = Some(signature.intern(unit, 0));
            powers.inverse = signature.operator("!", false).map(|it| it.symbol);
        }
        let symbols = [Some(product), powers.unit, powers.inverse].into_iter().flatten();
        symbols.clone().for_each(|it| signature.make_present(it));
        let names = Vec::from_iter(symbols.map(|it| signature.name(it))).join(" ");
        self.doubts.push(declared(place, &format!("notation powers {names}")));
        signature.abbreviations.powers = Some(powers);
        Ok(())
    }
}
