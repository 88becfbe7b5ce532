//! Reads a conjunction of monomial inequalities, with `grammars/monomials.pest`, and writes atoms in
//! the same spelling.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use pest::Parser;
use pest::error::InputLocation;
use pest::iterators::Pair;

use super::{Inequality, SignRelation};
use crate::notation::{Remark, Slice};

#[derive(pest_derive::Parser)]
#[grammar = "../grammars/monomials.pest"]
struct MonomialGrammar;

/// Each relation in ASCII and in print, and then its other spellings.
const RELATIONS: [(SignRelation, &[&str]); 6] = [
    (SignRelation::Less, &["<", "<"]),
    (SignRelation::AtMost, &["<=", "≤", "=<", "⩽"]),
    (SignRelation::Equal, &["=", "=", "=="]),
    (SignRelation::Unequal, &["!=", "≠", "/=", "<>"]),
    (SignRelation::AtLeast, &[">=", "≥", "⩾"]),
    (SignRelation::Greater, &[">", ">"]),
];

#[derive(Default)]
pub struct Conjunction<'a> {
    pub atoms: Vec<Inequality>,
    pub variables: IndexSet<&'a str>,
    pub doubts: Vec<Remark>,
    /// The spellings that the input used first.
    relations: [Option<&'a str>; 6],
    times: Option<&'a str>,
    square: Option<&'static str>,
}

/// One side of a relation.
#[derive(Default)]
struct SignedMonomial {
    factors: BTreeMap<usize, bool>,
    is_negative: bool,
    is_zero: bool,
}

impl<'a> Conjunction<'a> {
    pub fn read(text: Slice<'a>) -> Result<Self, Remark> {
        let mut conjunction = Self::default();
        let parts = text
            .split(&[',', ';', '&', '∧', '\n'])
            .flat_map(|part| part.text.split(" and ").map(move |it| part.locate(it)));
        for part in parts.map(Slice::trim).filter(|part| !part.text.is_empty()) {
            conjunction.atom(part)?;
        }
        if conjunction.atoms.is_empty() {
            return Err(text.remark("an inequality is missing here"));
        }
        let names = &conjunction.variables;
        let is_letter = |letter: char| {
            letter.is_alphabetic() && names.contains(letter.encode_utf8(&mut [0; 4]) as &str)
        };
        if let Some(name) =
            names.iter().find(|name| name.chars().nth(1).is_some() && name.chars().all(is_letter))
        {
            let name = text.locate(name);
            let doubt = name.remark(format!("{} is read as one variable", name.quoted()));
            conjunction.doubts.push(doubt.help("a product has a space or `*` between its factors"));
        }
        Ok(conjunction)
    }

    fn atom(&mut self, text: Slice<'a>) -> Result<(), Remark> {
        let parsed = MonomialGrammar::parse(Rule::atom, text.text).map_err(|error| {
            let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
            text.after(at)
                .remark("this is no product compared with 0")
                .help("for example: x y^2 >= 0")
        })?;
        let mut sides = Vec::new();
        let mut relation = SignRelation::Equal;
        for part in parsed.flat_map(Pair::into_inner) {
            if let Some(&(found, _)) =
                RELATIONS.iter().find(|(_, spellings)| spellings.contains(&part.as_str()))
            {
                relation = found;
                self.relations[found as usize].get_or_insert(part.as_str());
            } else if part.as_rule() == Rule::side {
                sides.push(self.product(part));
            }
        }
        let Some(zero) = sides.iter().rposition(|side| side.is_zero) else {
            return Err(text.remark("one side of a monomial inequality must be 0"));
        };
        let product = sides.swap_remove(1 - zero);
        let relation =
            if product.is_negative != (zero == 0) { relation.mirrored() } else { relation };
        // `0 <= 0` is as true as `1 > 0`, and `0 < 0` as false as `1 < 0`.
        let constant =
            if relation.is_strict() { SignRelation::Less } else { SignRelation::Greater };
        self.atoms.push(if product.is_zero {
            Inequality { factors: BTreeMap::new(), relation: constant }
        } else {
            Inequality { factors: product.factors, relation }
        });
        Ok(())
    }

    fn product(&mut self, side: Pair<'a, Rule>) -> SignedMonomial {
        let mut product = SignedMonomial::default();
        let mut parts = side.into_inner().peekable();
        while let Some(part) = parts.next() {
            match part.as_rule() {
                Rule::minus => product.is_negative = true,
                Rule::times => self.times = self.times.or(Some(part.as_str())),
                Rule::number => {
                    product.is_zero |= part.as_str().chars().all(|it| matches!(it, '0' | '.'))
                }
                _ => {
                    let exponent = parts.next_if(|next| next.as_rule() == Rule::exponent);
                    self.multiply(
                        &mut product,
                        part.as_str(),
                        exponent.map(|it| it.as_str().trim()),
                    );
                }
            }
        }
        product
    }

    /// `exponent` is as written, with its sign.
    fn multiply(&mut self, product: &mut SignedMonomial, name: &'a str, exponent: Option<&str>) {
        if self.square.is_none() {
            self.square = exponent.map(square_like);
        }
        let (variable, _) = self.variables.insert_full(name);
        let digits = exponent.unwrap_or("1");
        let is_zero = digits.chars().all(|it| "^* 0⁰".contains(it));
        if !is_zero {
            let is_odd = digits.ends_with(|it| "13579¹³⁵⁷⁹".contains(it));
            *product.factors.entry(variable).or_insert(false) ^= is_odd;
        }
    }

    pub fn show(&self, atom: &Inequality) -> String {
        let factor = |(&variable, &odd): (&usize, &bool)| {
            [self.variables[variable], if odd { "" } else { self.square.unwrap_or("^2") }].concat()
        };
        let factors: Vec<String> = atom.factors.iter().map(factor).collect();
        let in_print = self.relations.iter().flatten().any(|spelling| !spelling.is_ascii());
        let usual = RELATIONS[atom.relation as usize].1[usize::from(in_print)];
        format!(
            "{} {} 0",
            factors.join(self.times.unwrap_or(" ")),
            self.relations[atom.relation as usize].unwrap_or(usual)
        )
    }
}

/// A square in the style of `exponent`.
fn square_like(exponent: &str) -> &'static str {
    match exponent.chars().next() {
        Some('^') => "^2",
        Some('*') => "**2",
        _ => "²",
    }
}
