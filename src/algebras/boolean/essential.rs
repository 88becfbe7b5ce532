//! Finds essential primes without a truth table or a SAT call. A prime is essential if some
//! assignment that must be covered is covered by no other.

use super::{Cube, Function, truth};
use crate::budget::{Budget, Stop};

/// A set of primes, as those words of its bit set that are not zero.
type Sparse = Vec<BitWord>;

#[derive(Clone, Copy)]
struct BitWord {
    at: usize,
    bits: u64,
}

/// For the values false and true of an atom, the bit set of the primes that this value makes false.
type Falsified = [Vec<u64>; 2];

/// The positions of some of the essential primes: of all of them, if no atom occurs with both signs.
pub fn find(function: &Function, primes: &[Cube], budget: &mut Budget) -> Result<Vec<u32>, Stop> {
    let words = primes.len().div_ceil(64);
    if budget.fits(16 * words * function.atoms).is_err() {
        return Ok(Vec::new());
    }
    let mut falsified: Vec<Falsified> = vec![[vec![0; words], vec![0; words]]; function.atoms];
    for (at, prime) in primes.iter().enumerate() {
        for literal in prime.literals() {
            falsified[literal.atom][usize::from(literal.negative)][at / 64] |= 1 << (at % 64);
        }
    }
    let harmful: Vec<Option<bool>> = falsified.iter().map(harmful_value).collect();
    if harmful.iter().all(Option::is_some) && function.dont_care.is_none() {
        return Ok((0..primes.len() as u32).collect());
    }

    let mut everything: Sparse = (0..words).map(|at| BitWord { at, bits: !0 }).collect();
    if let Some(last) = everything.last_mut() {
        last.bits >>= 64 * words - primes.len();
    }
    let mut essential = Vec::new();
    for (at, prime) in primes.iter().enumerate() {
        budget.spend(function.atoms + words)?;
        let mut rivals = everything.clone();
        rivals[at / 64].bits &= !(1 << (at % 64));
        let Some(point) = lonely_point(prime, rivals, &falsified, &harmful) else { continue };
        let free = function.dont_care.as_deref();
        budget.spend(free.map_or(0, <[_]>::len))?;
        if !free.is_some_and(|free| truth::value(free, &point)) {
            essential.push(at as u32);
        }
    }
    Ok(essential)
}

/// The value that makes primes false, if the atom occurs with at most one sign.
fn harmful_value([by_false, by_true]: &Falsified) -> Option<bool> {
    let is_empty = |set: &[u64]| set.iter().all(|&word| word == 0);
    if is_empty(by_false) {
        Some(true)
    } else if is_empty(by_true) {
        Some(false)
    } else {
        None
    }
}

/// An assignment that makes `prime` true and all `rivals` false, if a greedy choice finds one.
fn lonely_point(
    prime: &Cube,
    mut rivals: Sparse,
    falsified: &[Falsified],
    harmful: &[Option<bool>],
) -> Option<Vec<bool>> {
    let strike = |rivals: &mut Sparse, set: &[u64]| {
        rivals.retain_mut(|word| {
            word.bits &= !set[word.at];
            word.bits != 0
        });
    };
    let mut values = harmful.to_vec();
    for literal in prime.literals() {
        values[literal.atom] = Some(!literal.negative);
    }
    for (value, sets) in values.iter().zip(falsified) {
        if let Some(value) = *value {
            strike(&mut rivals, &sets[usize::from(value)]);
        }
    }
    for (value, sets) in values.iter_mut().zip(falsified).filter(|(value, _)| value.is_none()) {
        let struck = |set: &[u64]| -> u32 {
            rivals.iter().map(|word| (word.bits & set[word.at]).count_ones()).sum()
        };
        let better = struck(&sets[1]) > struck(&sets[0]);
        *value = Some(better);
        strike(&mut rivals, &sets[usize::from(better)]);
    }
    if rivals.iter().any(|word| word.bits != 0) {
        return None;
    }
    Some(values.into_iter().flatten().collect())
}
