//! Glushkov's automaton, whose states are the positions of the letters in an expression.

use smallvec::{SmallVec, smallvec};

use super::RegularOperators;
use crate::budget::{Budget, Stop};
use crate::term::{Postfix, Symbol};

/// A set of positions, as bits. Position 0 stands before the first letter.
pub type Positions = SmallVec<[u64; 2]>;

/// A unit of work pays for this many operations on 64 positions.
const WORDS_A_UNIT: usize = 8;

/// An automaton is built again for each candidate of a search, so it keeps its memory. Each list of sets is flat.
#[derive(Default)]
pub struct Automaton {
    /// The length of a set.
    width: usize,
    /// For each position, those that may come next.
    follow: Vec<u64>,
    /// For each letter of the alphabet, its positions.
    places: Vec<u64>,
    finals: Positions,
    /// For each operand that is being built: its first and its last positions, and whether it has the empty word.
    ends: Vec<u64>,
    is_nullable: Vec<bool>,
}

fn unite(set: &mut [u64], other: &[u64]) {
    for (word, more) in set.iter_mut().zip(other) {
        *word |= more;
    }
}

/// Calls `visit` with each position of `set`, and counts them.
fn for_each_position(set: &[u64], mut visit: impl FnMut(usize)) -> usize {
    let mut count = 0;
    for (at, &word) in set.iter().enumerate() {
        let mut rest = word;
        while rest != 0 {
            visit(64 * at + rest.trailing_zeros() as usize);
            rest &= rest - 1;
            count += 1;
        }
    }
    count
}

/// Lets the `targets` follow each of the `sources`, and returns the number of words written.
fn link(follow: &mut [u64], sources: &[u64], targets: &[u64]) -> usize {
    let width = targets.len();
    width * for_each_position(sources, |source| unite(&mut follow[source * width..], targets))
}

impl Automaton {
    /// `alphabet` is sorted, and has the letters of `term`.
    pub fn build(
        &mut self,
        operators: &RegularOperators,
        alphabet: &[Symbol],
        term: &Postfix,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let positions = 1 + term.iter().filter(|&&it| operators.is_letter(it)).count();
        let width = positions.div_ceil(64);
        budget.fits(8 * width * (positions + alphabet.len() + term.len()))?;
        self.width = width;
        for (sets, count) in [(&mut self.follow, positions), (&mut self.places, alphabet.len())] {
            sets.clear();
            sets.resize(count * width, 0);
        }
        self.ends.clear();
        self.is_nullable.clear();

        let mut position = 0;
        for &symbol in term {
            let mut written = 0;
            if symbol.arity() > 0 {
                written = self.apply(operators, symbol);
            } else if let Ok(letter) = alphabet.binary_search(&symbol) {
                position += 1;
                self.push_letter(letter, position);
            } else {
                self.push_constant(symbol == operators.one);
            }
            budget.spend((written + 3 * width + symbol.arity() * 3) / WORDS_A_UNIT)?;
        }
        let (first, last) = self.ends.split_at(width);
        self.follow[..width].copy_from_slice(first);
        self.finals = Positions::from_slice(last);
        self.finals[0] |= u64::from(self.is_nullable[0]);
        Ok(())
    }

    fn push_constant(&mut self, is_nullable: bool) {
        self.ends.resize(self.ends.len() + 2 * self.width, 0);
        self.is_nullable.push(is_nullable);
    }

    fn push_letter(&mut self, letter: usize, position: usize) {
        let (first, word, bit) = (self.ends.len(), position / 64, 1 << (position % 64));
        self.push_constant(false);
        self.ends[first + word] = bit;
        self.ends[first + self.width + word] = bit;
        self.places[letter * self.width + word] |= bit;
    }

    /// Returns the number of words that it wrote to `follow`.
    fn apply(&mut self, operators: &RegularOperators, operator: Symbol) -> usize {
        let Self { width, follow, ends, is_nullable, .. } = self;
        let (top, start) = (is_nullable.len() - 1, ends.len() - 2 * *width);
        let (below, right) = ends.split_at_mut(start);
        let (right_first, right_last) = right.split_at(*width);
        if operator == operators.star {
            is_nullable[top] = true;
            return link(follow, right_last, right_first);
        }
        let (first, last) = below[start - 2 * *width..].split_at_mut(*width);
        let mut written = 0;
        if operator == operators.sum {
            unite(first, right_first);
            is_nullable[top - 1] |= is_nullable[top];
        } else {
            written = link(follow, last, right_first);
            if is_nullable[top - 1] {
                unite(first, right_first);
            }
            if !is_nullable[top] {
                last.fill(0);
            }
            is_nullable[top - 1] &= is_nullable[top];
        }
        unite(last, right_last);
        ends.truncate(start);
        is_nullable.pop();
        written
    }

    pub fn start(&self) -> Positions {
        let mut start = smallvec![0; self.width];
        start[0] = 1;
        start
    }

    pub fn accepts(&self, state: &[u64]) -> bool {
        state.iter().zip(&self.finals).any(|(word, finals)| word & finals != 0)
    }

    /// The positions that may come next, whatever the letter.
    pub fn successors(&self, state: &[u64], budget: &mut Budget) -> Result<Positions, Stop> {
        let mut next: Positions = smallvec![0; self.width];
        let count =
            for_each_position(state, |it| unite(&mut next, &self.follow[it * self.width..]));
        budget.spend(2 + (count * self.width + 8 * self.places.len()) / WORDS_A_UNIT)?;
        Ok(next)
    }

    /// `letter` is a position in the alphabet.
    pub fn with_letter(&self, successors: &[u64], letter: usize) -> Positions {
        successors
            .iter()
            .zip(&self.places[letter * self.width..])
            .map(|(one, other)| one & other)
            .collect()
    }
}
