//! Random changes to an expression. Laws keep its language; guesses have to be tested.

use fastrand::Rng;

use super::RegularOperators;
use crate::sorting::Arrange;
use crate::term::{self, Postfix, Symbol, Term};

/// The small terms are made of at most this many letters of the alphabet.
const MOST_LETTERS: usize = 4;

pub struct Moves {
    operators: RegularOperators,
    /// The smallest first.
    pub small_terms: Vec<Term>,
}

impl Moves {
    pub fn new(operators: RegularOperators, alphabet: &[Symbol]) -> Self {
        let RegularOperators { sum, product, star, zero, one } = operators;
        let letters = &alphabet[..alphabet.len().min(MOST_LETTERS)];
        let mut small_terms = vec![vec![one], vec![zero]];
        for &letter in letters {
            small_terms.extend([vec![letter], vec![letter, star], vec![one, letter, sum]]);
        }
        if alphabet.len() > 1 {
            let any_letter = term::join(sum, alphabet.iter().map(|&letter| vec![letter]));
            small_terms.extend([term::apply(star, &[&any_letter]), any_letter]);
        }
        if let [first, second] = *alphabet {
            small_terms.extend([vec![first, second, product], vec![second, first, product]]);
        }
        small_terms.arrange_by(Vec::len);
        Self { operators, small_terms }
    }

    /// An equal term, if the law that is drawn fits at the place that is drawn.
    pub fn by_law(&self, whole: &Postfix, rng: &mut Rng) -> Option<Term> {
        let at = rng.usize(..whole.len());
        let part = term::subterm(whole, at);
        let root = term::root(part);
        let new = match rng.usize(..4) {
            _ if root.arity() < 2 => return None,
            0 | 1 => self.regrouped(part, rng),
            _ if root == self.operators.sum => self.factored(part, rng)?,
            _ => self.distributed(part, rng)?,
        };
        Some(term::replace(whole, at, &new))
    }

    /// A term that differs at one place.
    pub fn by_guess(&self, whole: &Postfix, rng: &mut Rng) -> Term {
        let RegularOperators { sum, product, star, .. } = self.operators;
        let at = rng.usize(..whole.len());
        let part = term::subterm(whole, at);
        let operands = term::arguments(part);
        let other: &Postfix = match rng.bool() {
            true => &self.small_terms[rng.usize(..self.small_terms.len())],
            false => term::subterm(whole, rng.usize(..whole.len())),
        };
        let new = match (rng.usize(..12), &operands[..]) {
            (0..=2, [_, ..]) => operands[rng.usize(..operands.len())].to_vec(),
            (3, [_, ..]) => term::subterm(part, rng.usize(..part.len() - 1)).to_vec(),
            (4, [left, right]) => term::apply(product, &[right, left]),
            (5, [left, right]) => {
                let flipped = if term::root(part) == sum { product } else { sum };
                term::apply(flipped, &[left, right])
            }
            (6, _) => term::apply(star, &[part]),
            (7, _) => term::apply(sum, &[part, other]),
            (8, _) if rng.bool() => term::apply(product, &[part, other]),
            (8, _) => term::apply(product, &[other, part]),
            _ => other.to_vec(),
        };
        term::replace(whole, at, &new)
    }

    /// The unit for no factors.
    fn product(&self, factors: &[&Postfix]) -> Term {
        match factors {
            [] => vec![self.operators.one],
            _ => join(self.operators.product, factors),
        }
    }

    /// Brackets some neighbours in a chain, so that they can be changed together.
    fn regrouped(&self, chain: &Postfix, rng: &mut Rng) -> Term {
        let operator = term::root(chain);
        let mut operands = term::chain(operator, chain);
        if operator == self.operators.sum {
            rng.shuffle(&mut operands);
        }
        let start = rng.usize(..operands.len() - 1);
        let end = rng.usize(start + 2..=operands.len());
        let group = join(operator, &operands[start..end]);
        operands.splice(start..end, [&group[..]]);
        join(operator, &operands)
    }

    /// Takes what two summands start and end with out of them.
    fn factored(&self, whole: &Postfix, rng: &mut Rng) -> Option<Term> {
        let RegularOperators { sum, product, .. } = self.operators;
        let mut summands = term::chain(sum, whole);
        rng.shuffle(&mut summands);
        let [one, other] = [summands.pop()?, summands.pop()?].map(|it| term::chain(product, it));
        let before = one.iter().zip(&other).take_while(|(a, b)| a == b).count();
        let ends = one[before..].iter().rev().zip(other[before..].iter().rev());
        let after = ends.take_while(|(a, b)| a == b).count();
        if before + after == 0 {
            return None;
        }
        let [left, right] = [&one, &other].map(|it| self.product(&it[before..it.len() - after]));
        let middle = term::apply(sum, &[&left, &right]);
        let factored =
            self.product(&[&one[..before], &[&middle], &one[one.len() - after..]].concat());
        summands.push(&factored);
        Some(join(sum, &summands))
    }

    fn distributed(&self, whole: &Postfix, rng: &mut Rng) -> Option<Term> {
        let RegularOperators { sum, one, .. } = self.operators;
        let factors = term::arguments(whole);
        let side = rng.usize(..2);
        if term::root(factors[side]) != sum {
            return None;
        }
        let with = |summand| {
            let mut factors = factors.clone();
            factors[side] = summand;
            factors.retain(|factor| **factor != [one]);
            self.product(&factors)
        };
        Some(term::join(sum, term::arguments(factors[side]).into_iter().map(with)))
    }
}

fn join(operator: Symbol, operands: &[&Postfix]) -> Term {
    term::join(operator, operands.iter().map(|operand| operand.to_vec()))
}
