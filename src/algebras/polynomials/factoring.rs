//! Factors polynomials over the integers.
//!
//! One letter is kept and the others get random values modulo a large prime, where factoring is easy. That
//! suggests the factors. As in Kronecker's method, the leading coefficient of a true factor, and its value
//! at each small integer, divide those of the whole, which have a letter less. The suggestion picks among
//! those divisors, and interpolation gives the factor. Each is checked by division, so chance or a
//! coefficient beyond `LARGEST_MULTIPLE` can only hide one.

use std::collections::BTreeMap;

use fastrand::Rng;
use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::modular::{self, PRIME, Residue, Univariate};
use super::polynomial::{Monomial, Polynomial};
use crate::budget::{Budget, Stop};
use crate::term::Symbol;

/// Factoring recurses on the letters, so a polynomial with more, or of a higher degree, stays whole.
const MOST_LETTERS: usize = 64;
const HIGHEST_DEGREE: u32 = 200;

/// A residue up to this is taken for a small integer, and not for chance.
const LARGEST_MULTIPLE: u64 = 1 << 45;

pub struct Factorer {
    known: FxHashMap<Polynomial, Vec<Polynomial>>,
    values: FxHashMap<Symbol, Residue>,
    rng: Rng,
}

/// The divisors of a polynomial, but for integer multiples.
struct Divisors {
    factors: Vec<Polynomial>,
    /// Positions among the factors, with the residue of their product and its inverse.
    products: Vec<(Vec<usize>, [Residue; 2])>,
}

/// A polynomial by the powers of one letter, and what is known of its values.
struct FactorSearch<'a> {
    whole: &'a Polynomial,
    letter: Symbol,
    powers: Vec<Polynomial>,
    of_leading: Divisors,
    /// Small integers at which it is not 0, with the divisors of its value there.
    samples: Vec<(i64, Divisors)>,
}

impl Divisors {
    fn product(
        &self,
        chosen: &[usize],
        multiple: BigInt,
        budget: &mut Budget,
    ) -> Result<Polynomial, Stop> {
        chosen.iter().try_fold(Polynomial::constant(multiple), |so_far, &at| {
            so_far.times(&self.factors[at], budget)
        })
    }

    /// The small multiple of a divisor that has this residue, if there is one.
    fn with_residue(
        &self,
        wanted: Residue,
        budget: &mut Budget,
    ) -> Result<Option<Polynomial>, Stop> {
        budget.spend(1 + self.products.len() / 4)?;
        let multiples = self.products.iter().map(|(chosen, [_, inverse])| {
            (modular::integer(modular::multiply(wanted, *inverse)), chosen)
        });
        let smallest = multiples.min_by_key(|it| it.0.unsigned_abs());
        let fitting = smallest.filter(|it| it.0.unsigned_abs() <= LARGEST_MULTIPLE);
        fitting.map(|(multiple, chosen)| self.product(chosen, multiple.into(), budget)).transpose()
    }
}

impl Factorer {
    pub fn new() -> Self {
        Self { known: FxHashMap::default(), values: FxHashMap::default(), rng: Rng::with_seed(0) }
    }

    /// The factors that are not constant, sorted and with repeats. Their product lacks only the content.
    pub fn factors(
        &mut self,
        whole: &Polynomial,
        budget: &mut Budget,
    ) -> Result<Vec<Polynomial>, Stop> {
        budget.spend(20 * whole.len())?;
        let (shared, primitive) = whole.primitive();
        let mut found: Vec<Polynomial> = shared.letters().map(Polynomial::letter).collect();
        if !self.known.contains_key(&primitive) {
            let factors = self.factors_of_primitive(primitive.clone(), budget)?;
            self.known.insert(primitive.clone(), factors);
        }
        found.extend_from_slice(&self.known[&primitive]);
        found.sort();
        Ok(found)
    }

    fn factors_of_primitive(
        &mut self,
        whole: Polynomial,
        budget: &mut Budget,
    ) -> Result<Vec<Polynomial>, Stop> {
        let (mut found, mut pending) = (Vec::new(), vec![whole]);
        while let Some(part) = pending.pop() {
            match self.split(&part, budget)? {
                Some(halves) => pending.extend(halves),
                None => found.extend(Some(part).filter(|it| it.len() > 1)),
            }
        }
        Ok(found)
    }

    /// Two proper factors of a primitive polynomial.
    fn split(
        &mut self,
        whole: &Polynomial,
        budget: &mut Budget,
    ) -> Result<Option<[Polynomial; 2]>, Stop> {
        budget.spend(20 * whole.len())?;
        let degree_of =
            |(letter, exponents): (Symbol, Vec<u32>)| Some((exponents.into_iter().max()?, letter));
        let degrees: Vec<_> = whole.exponents().into_iter().filter_map(degree_of).collect();
        let Some(&(degree, letter)) = degrees.iter().min() else { return Ok(None) };
        if degrees.len() > MOST_LETTERS || degree > HIGHEST_DEGREE {
            return Ok(None);
        }
        let powers = whole.by_powers(letter);

        // A factor without the letter divides the coefficient of every power.
        let shortest = powers.iter().filter(|it| !it.is_zero()).min_by_key(|it| it.len());
        for factor in self.factors(shortest.unwrap_or(whole), budget)? {
            if let Some(rest) = whole.over(&factor, budget)? {
                return Ok(Some([factor, rest]));
            }
        }
        let image: Univariate = powers.iter().map(|it| self.residue(it)).collect();
        if degree == 1 || image.last() == Some(&0) {
            return Ok(None);
        }
        let suggested = modular::factors(&image, &mut self.rng, budget)?;
        if suggested[0].len() == image.len() {
            return Ok(None);
        }
        let of_leading = self.divisors(&powers[degree as usize], budget)?;
        let mut attempt = FactorSearch { whole, letter, powers, of_leading, samples: Vec::new() };
        self.combine(&mut attempt, &suggested, budget)
    }

    /// Tries the products of the `suggested` factors, of the fewest first, up to half the degree.
    fn combine(
        &mut self,
        attempt: &mut FactorSearch,
        suggested: &[Univariate],
        budget: &mut Budget,
    ) -> Result<Option<[Polynomial; 2]>, Stop> {
        let highest = (attempt.powers.len() - 1) / 2;
        let mut queue = std::collections::VecDeque::from([(0, vec![1])]);
        while let Some((first_unused, so_far)) = queue.pop_front() {
            budget.fits(queue.len() * 8 * (highest + 8))?;
            for (at, next) in suggested.iter().enumerate().skip(first_unused) {
                let image = modular::product(&so_far, next);
                budget.spend(4 + image.len())?;
                if image.len() - 1 > highest {
                    continue;
                }
                if let Some(halves) = self.lift(attempt, &image, budget)? {
                    return Ok(Some(halves));
                }
                queue.push_back((at + 1, image));
            }
        }
        Ok(None)
    }

    /// The factor whose image is a multiple of the monic `image`, if there is one, and the other factor.
    fn lift(
        &mut self,
        attempt: &mut FactorSearch,
        image: &[Residue],
        budget: &mut Budget,
    ) -> Result<Option<[Polynomial; 2]>, Stop> {
        let content = attempt.powers[attempt.powers.len() - 1].content();
        for at in 0..attempt.of_leading.products.len() {
            let (chosen, [residue, _]) = attempt.of_leading.products[at].clone();
            let scale = modular::multiply(modular::residue(&content), residue);
            let scaled = modular::product(&[scale], image);
            let multiple = if attempt.powers.iter().all(|it| it.exponents().is_empty()) {
                with_small_coefficients(attempt.letter, &scaled)
            } else if let Some(values) = self.values_at_samples(attempt, &scaled, budget)? {
                let leading = attempt.of_leading.product(&chosen, content.clone(), budget)?;
                interpolate(attempt.letter, leading, values, budget)?
            } else {
                None
            };
            let Some((_, factor)) = multiple.map(|it| it.primitive()) else { continue };
            if let Some(rest) = attempt.whole.over(&factor, budget)?.filter(|_| factor.len() > 1) {
                return Ok(Some([factor, rest]));
            }
        }
        Ok(None)
    }

    /// As many values of the factor with this `image` as its degree, if divisors fit them all.
    fn values_at_samples(
        &mut self,
        attempt: &mut FactorSearch,
        image: &[Residue],
        budget: &mut Budget,
    ) -> Result<Option<Vec<(i64, Polynomial)>>, Stop> {
        let mut values = Vec::new();
        for at in 0..image.len() - 1 {
            if at == attempt.samples.len() {
                self.add_sample(attempt, budget)?;
            }
            let (point, divisors) = &attempt.samples[at];
            let wanted = modular::value(image, modular::residue(&(*point).into()));
            let Some(value) = divisors.with_residue(wanted, budget)? else { return Ok(None) };
            values.push((*point, value));
        }
        Ok(Some(values))
    }

    /// The points come in the order 0, 1, -1, 2, -2.
    fn add_sample(&mut self, attempt: &mut FactorSearch, budget: &mut Budget) -> Result<(), Stop> {
        let after = |point: i64| if point > 0 { -point } else { 1 - point };
        let mut point = attempt.samples.last().map_or(0, |it| after(it.0));
        loop {
            let horner = |so_far: Polynomial, next| {
                so_far.scaled(&Monomial::default(), &point.into()).plus(next)
            };
            budget.spend(10 * attempt.whole.len() * attempt.powers.len())?;
            let value = attempt.powers.iter().rev().fold(Polynomial::default(), horner);
            if !value.is_zero() {
                attempt.samples.push((point, self.divisors(&value, budget)?));
                return Ok(());
            }
            point = after(point);
        }
    }

    fn divisors(&mut self, whole: &Polynomial, budget: &mut Budget) -> Result<Divisors, Stop> {
        let factors = self.factors(whole, budget)?;
        let mut products = vec![(Vec::new(), [1, 1])];
        for (at, factor) in factors.iter().enumerate() {
            let residue = self.residue(factor);
            let inverse = modular::inverse(residue);
            let is_repeat = at > 0 && factors[at - 1] == *factor;
            let may_take =
                |(chosen, _): &&(Vec<usize>, _)| !is_repeat || chosen.last() == Some(&(at - 1));
            let with_factor = |(chosen, [own, own_inverse]): &(Vec<usize>, [Residue; 2])| {
                let residues =
                    [modular::multiply(*own, residue), modular::multiply(*own_inverse, inverse)];
                ([&chosen[..], &[at]].concat(), residues)
            };
            budget.spend(20 + 4 * products.len())?;
            budget.fits(products.len() * 16 * (8 + at))?;
            products.extend(Vec::from_iter(products.iter().filter(may_take).map(with_factor)));
        }
        Ok(Divisors { factors, products })
    }

    /// The value of `polynomial` when each letter has its random one.
    fn residue(&mut self, polynomial: &Polynomial) -> Residue {
        let mut sum = 0;
        for (monomial, coefficient) in polynomial.summands() {
            let mut product = modular::residue(coefficient);
            for &(letter, exponent) in &monomial.0 {
                let value = *self.values.entry(letter).or_insert_with(|| self.rng.u64(..PRIME));
                product = modular::multiply(product, modular::power(value, exponent.into()));
            }
            sum = modular::add(sum, product);
        }
        sum
    }
}

fn with_small_coefficients(letter: Symbol, image: &[Residue]) -> Option<Polynomial> {
    let mut summands = BTreeMap::new();
    for (exponent, &residue) in (0..).zip(image) {
        let coefficient =
            Some(modular::integer(residue)).filter(|it| it.unsigned_abs() <= LARGEST_MULTIPLE)?;
        let monomial =
            Monomial(Some((letter, exponent)).into_iter().filter(|it| it.1 > 0).collect());
        summands.insert(monomial, coefficient.into());
    }
    Some(summands.into_iter().collect())
}

/// Newton's interpolation. `None` if a coefficient would be no integer.
fn interpolate(
    letter: Symbol,
    leading: Polynomial,
    mut values: Vec<(i64, Polynomial)>,
    budget: &mut Budget,
) -> Result<Option<Polynomial>, Stop> {
    for order in 1..values.len() {
        for at in (order..values.len()).rev() {
            let distance = Polynomial::constant((values[at].0 - values[at - order].0).into());
            let rise = std::mem::take(&mut values[at].1).minus(&values[at - 1].1);
            let Some(slope) = rise.over(&distance, budget)? else { return Ok(None) };
            values[at].1 = slope;
        }
    }
    let mut result = leading;
    for (point, difference) in values.iter().rev() {
        let root = Polynomial::letter(letter).minus(&Polynomial::constant((*point).into()));
        result = result.times(&root, budget)?.plus(difference);
    }
    Ok(Some(result))
}
