//! Polynomials in one letter modulo the prime 2^61 - 1, and Cantor and Zassenhaus's way to factor them.

use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer;

use crate::budget::{Budget, Stop};

pub const PRIME: u64 = (1 << 61) - 1;

/// A number below the prime.
pub type Residue = u64;

/// The coefficients from the lowest power on. The last is not 0.
pub type Univariate = Vec<Residue>;

pub fn add(one: Residue, other: Residue) -> Residue {
    let sum = one + other;
    if sum >= PRIME { sum - PRIME } else { sum }
}

pub fn multiply(one: Residue, other: Residue) -> Residue {
    let product = u128::from(one) * u128::from(other);
    add(product as u64 & PRIME, (product >> 61) as u64)
}

pub fn power(base: Residue, exponent: u64) -> Residue {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |so_far, bit| {
        let square = multiply(so_far, so_far);
        if exponent >> bit & 1 == 1 { multiply(square, base) } else { square }
    })
}

pub fn inverse(value: Residue) -> Residue {
    power(value, PRIME - 2)
}

pub fn residue(number: &BigInt) -> Residue {
    let near = i64::try_from(number).or_else(|_| i64::try_from(number.mod_floor(&PRIME.into())));
    near.expect("a remainder is small").rem_euclid(PRIME as i64) as Residue
}

/// The integer nearest to 0 that has this residue.
pub fn integer(value: Residue) -> i64 {
    if value > PRIME / 2 { value as i64 - PRIME as i64 } else { value as i64 }
}

pub fn value(polynomial: &[Residue], at: Residue) -> Residue {
    polynomial.iter().rev().fold(0, |so_far, &it| add(multiply(so_far, at), it))
}

fn trimmed(mut polynomial: Univariate) -> Univariate {
    while polynomial.pop_if(|last| *last == 0).is_some() {}
    polynomial
}

fn monic(polynomial: &[Residue]) -> Univariate {
    let factor = polynomial.last().map_or(1, |&last| inverse(last));
    polynomial.iter().map(|&it| multiply(it, factor)).collect()
}

pub fn product(one: &[Residue], other: &[Residue]) -> Univariate {
    let mut product = vec![0; one.len() + other.len()];
    for (shift, &factor) in one.iter().enumerate() {
        for (sum, &it) in product[shift..].iter_mut().zip(other) {
            *sum = add(*sum, multiply(factor, it));
        }
    }
    trimmed(product)
}

/// The quotient and the remainder. `divisor` is monic.
fn divide(mut rest: Univariate, divisor: &[Residue]) -> (Univariate, Univariate) {
    let degree = divisor.len() - 1;
    for shift in (0..rest.len().saturating_sub(degree)).rev() {
        let factor = (PRIME - rest[shift + degree]) % PRIME;
        for (sum, &it) in rest[shift..].iter_mut().zip(&divisor[..degree]) {
            *sum = add(*sum, multiply(factor, it));
        }
    }
    let quotient = rest.split_off(degree.min(rest.len()));
    (quotient, trimmed(rest))
}

/// `one` is monic, and so is the result.
fn gcd(one: &[Residue], mut other: Univariate) -> Univariate {
    let mut one = one.to_vec();
    while !other.is_empty() {
        let divisor = monic(&other);
        other = divide(one, &divisor).1;
        one = divisor;
    }
    one
}

fn without_power(mut polynomial: Univariate, exponent: usize) -> Univariate {
    polynomial.resize(polynomial.len().max(exponent + 1), 0);
    polynomial[exponent] = add(polynomial[exponent], PRIME - 1);
    trimmed(polynomial)
}

fn power_modulo(
    base: &[Residue],
    exponent: u64,
    modulus: &[Residue],
    budget: &mut Budget,
) -> Result<Univariate, Stop> {
    let mut result = vec![1];
    for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
        budget.spend(6 + modulus.len() * modulus.len() / 4)?;
        result = divide(product(&result, &result), modulus).1;
        if exponent >> bit & 1 == 1 {
            result = divide(product(&result, base), modulus).1;
        }
    }
    Ok(result)
}

/// The monic irreducible factors, each once.
pub fn factors(
    polynomial: &[Residue],
    rng: &mut Rng,
    budget: &mut Budget,
) -> Result<Vec<Univariate>, Stop> {
    let whole = monic(polynomial);
    let derivative = (1..).zip(&whole[1..]).map(|(exponent, &it)| multiply(exponent, it)).collect();
    let repeated = gcd(&whole, derivative);
    let mut rest = divide(whole, &repeated).0;

    // The factors of degree d are those that divide x^(p^d) - x.
    let (mut found, mut frobenius, mut degree) = (Vec::new(), vec![0, 1], 1);
    while rest.len() > 2 * degree {
        frobenius = power_modulo(&frobenius, PRIME, &rest, budget)?;
        let of_this_degree = gcd(&rest, without_power(frobenius.clone(), 1));
        rest = divide(rest, &of_this_degree).0;
        found.extend(factors_of_degree(of_this_degree, degree, rng, budget)?);
        degree += 1;
    }
    found.extend(Some(rest).filter(|it| it.len() > 1));
    Ok(found)
}

/// All factors have this `degree`. Modulo each, the norm of a random polynomial is a square half the time.
fn factors_of_degree(
    whole: Univariate,
    degree: usize,
    rng: &mut Rng,
    budget: &mut Budget,
) -> Result<Vec<Univariate>, Stop> {
    let (mut found, mut pending) = (Vec::new(), vec![whole]);
    while let Some(part) = pending.pop() {
        if part.len() <= degree + 1 {
            found.extend(Some(part).filter(|it| it.len() > 1));
            continue;
        }
        let mut conjugate = trimmed((1..part.len()).map(|_| rng.u64(..PRIME)).collect());
        let mut norm = conjugate.clone();
        for _ in 1..degree {
            conjugate = power_modulo(&conjugate, PRIME, &part, budget)?;
            norm = divide(product(&norm, &conjugate), &part).1;
        }
        let half = gcd(&part, without_power(power_modulo(&norm, PRIME / 2, &part, budget)?, 0));
        pending.extend([divide(part, &half).0, half]);
    }
    Ok(found)
}
