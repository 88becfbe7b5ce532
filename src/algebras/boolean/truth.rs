//! Truth tables, and the prime factors of a function that has one.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Cube, SignedAtom};
use crate::budget::{Budget, Stop};
use crate::term::Postfix;
use crate::term::connective::{self, AND, NOT, OR};

/// A table of this many atoms takes 128 kB.
pub const MAX_ATOMS: usize = 20;

/// Words that are evaluated together.
const BLOCK: usize = 32;

/// Symbols that are evaluated between two looks at the budget.
const SYMBOLS_A_LOOK: usize = 4096;

/// Bit `k` of a table is the value under the assignment that gives atom `a` the bit `a` of `k`. With
/// fewer than six atoms, the one word repeats.
pub type TruthBits = Vec<u64>;

pub fn words(atoms: usize) -> usize {
    1 << atoms.saturating_sub(6)
}

/// Word `at` of the table of `atom`.
pub fn atom_word(atom: usize, at: usize) -> u64 {
    match atom {
        0..6 => !(u64::MAX / ((1 << (1 << atom)) + 1)),
        _ => 0u64.wrapping_sub((at >> (atom - 6)) as u64 & 1),
    }
}

pub fn table(formula: &Postfix, atoms: usize, budget: &mut Budget) -> Result<TruthBits, Stop> {
    evaluate(formula, words(atoms), atom_word, budget)
}

/// The values of `formula` on `words` words of assignments.
pub fn evaluate(
    formula: &Postfix,
    words: usize,
    input: impl Fn(usize, usize) -> u64,
    budget: &mut Budget,
) -> Result<Vec<u64>, Stop> {
    let mut values = Vec::with_capacity(words + BLOCK);
    let mut stack: Vec<[u64; BLOCK]> = Vec::new();
    for first in (0..words).step_by(BLOCK) {
        let used = BLOCK.min(words - first);
        for symbols in formula.chunks(SYMBOLS_A_LOOK) {
            budget.spend(1 + symbols.len() / 2)?;
            budget.fits(size_of_val(&stack[..]))?;
            for &symbol in symbols {
                match (symbol, &mut stack[..]) {
                    (NOT, [.., top]) => top.iter_mut().for_each(|word| *word = !*word),
                    (AND, [.., left, right]) => combine(left, right, |a, b| a & b),
                    (OR, [.., left, right]) => combine(left, right, |a, b| a | b),
                    (_, [.., left, right]) if symbol.arity() == 2 => {
                        combine(left, right, |a, b| connective::evaluate(symbol, &[a, b]))
                    }
                    _ => {
                        let mut block = [0; BLOCK];
                        match connective::as_atom(symbol) {
                            Some(atom) => {
                                (0..used).for_each(|at| block[at] = input(atom, first + at))
                            }
                            None => block.fill(connective::evaluate(symbol, &[])),
                        }
                        stack.push(block);
                    }
                }
                if symbol.arity() == 2 {
                    stack.pop();
                }
            }
        }
        values.extend_from_slice(&stack[0][..used]);
        stack.clear();
    }
    Ok(values)
}

#[inline]
fn combine(left: &mut [u64; BLOCK], right: &[u64; BLOCK], operation: impl Fn(u64, u64) -> u64) {
    for (word, &other) in left.iter_mut().zip(right) {
        *word = operation(*word, other);
    }
}

pub fn value(formula: &Postfix, assignment: &[bool]) -> bool {
    let node = |symbol, arguments: &mut [u64]| match connective::as_atom(symbol) {
        Some(atom) => u64::from(assignment[atom]),
        None => connective::evaluate(symbol, arguments),
    };
    crate::term::fold(formula, node) & 1 == 1
}

/// The same cubes as the P-procedure finds, by splitting on one atom after another. A prime factor
/// either lacks the atom, and is one of both halves together, or is one of a single half.
pub fn primes(table: &[u64], atoms: usize, budget: &mut Budget) -> Result<Vec<Cube>, Stop> {
    let found = Splitter { known: FxHashMap::default(), bytes: 0, budget }.primes(table, atoms)?;
    let literals = |&Packed { positive, negative }: &Packed| {
        let used = (0..atoms).filter(move |atom| (positive | negative) >> atom & 1 == 1);
        used.map(move |atom| SignedAtom { atom, negative: negative >> atom & 1 == 1 })
    };
    budget.fits(found.len() * Cube::bytes(atoms))?;
    Ok(found.iter().map(|cube| literals(cube).fold(Cube::empty(atoms), Cube::with)).collect())
}

/// The positive and the negative literals of a cube.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Packed {
    positive: u32,
    negative: u32,
}

impl Packed {
    fn and(self, other: Self) -> Self {
        Self { positive: self.positive | other.positive, negative: self.negative | other.negative }
    }
}

struct Splitter<'a> {
    known: FxHashMap<(usize, TruthBits), Rc<[Packed]>>,
    bytes: usize,
    budget: &'a mut Budget,
}

impl Splitter<'_> {
    /// The depth is at most `MAX_ATOMS`.
    fn primes(&mut self, table: &[u64], atoms: usize) -> Result<Rc<[Packed]>, Stop> {
        if table.iter().all(|&word| word == 0) {
            return Ok(Rc::default());
        }
        if table.iter().all(|&word| word == !0) {
            return Ok(Rc::new([Packed::default()]));
        }
        let key = (atoms, table.to_vec());
        if let Some(known) = self.known.get(&key) {
            return Ok(known.clone());
        }
        let atom = atoms - 1;
        let [low, high] = halves(table, atom);
        let both: TruthBits = low.iter().zip(&high).map(|(low, high)| low & high).collect();
        let mut found = self.primes(&both, atom)?.to_vec();
        let shared: FxHashSet<Packed> = found.iter().copied().collect();
        let positive = Packed { positive: 1 << atom, negative: 0 };
        let negative = Packed { positive: 0, negative: 1 << atom };
        for (half, literal) in [(high, positive), (low, negative)] {
            let primes = self.primes(&half, atom)?;
            found.extend(primes.iter().filter(|it| !shared.contains(it)).map(|it| it.and(literal)));
        }
        self.bytes += 160 + 8 * (found.len() + table.len());
        self.budget.spend(20 + found.len() + table.len())?;
        self.budget.fits(self.bytes)?;
        Ok(self.known.entry(key).or_insert(found.into()).clone())
    }
}

/// The tables that are left when `atom`, the highest, is false and when it is true.
fn halves(table: &[u64], atom: usize) -> [TruthBits; 2] {
    if atom >= 6 {
        let (low, high) = table.split_at(table.len() / 2);
        return [low.to_vec(), high.to_vec()];
    }
    let low = table[0] & !atom_word(atom, 0);
    let high = table[0] & atom_word(atom, 0);
    [vec![low | low << (1 << atom)], vec![high | high >> (1 << atom)]]
}
