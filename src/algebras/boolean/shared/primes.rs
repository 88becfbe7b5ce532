//! The multi-output primes: products that can lose no literal without losing an output, each with all the outputs
//! that allow it. Each is a product of primes of single outputs, so they are built up one output at a time.

use fixedbitset::FixedBitSet;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{OutputFunction, SharedProduct};
use crate::algebras::boolean::Cube;
use crate::budget::{Budget, Stop};
use crate::sorting::Arrange;

pub fn all(outputs: &[OutputFunction], budget: &mut Budget) -> Result<Vec<SharedProduct>, Stop> {
    let mut found = IndexMap::<Cube, FixedBitSet, FxBuildHasher>::default();
    let mut singles: Vec<Vec<Cube>> = Vec::new();
    for (newest, output) in outputs.iter().enumerate() {
        singles.push(if output.on.is_empty() { Vec::new() } else { output.primes(budget)? });
        let none = (Cube::empty(output.function.atoms), FixedBitSet::with_capacity(outputs.len()));
        let earlier = Vec::from_iter([none].into_iter().chain(found.clone()));
        budget.spend(4 * earlier.len())?;
        for (inputs, mut served) in earlier {
            served.insert(newest);
            budget.spend(1 + singles[newest].len() / 8)?;
            if singles[newest].iter().any(|prime| prime.covers(&inputs)) {
                found.entry(inputs).or_default().union_with(&served);
                continue;
            }
            let is_alone = served.count_ones(..) == 1;
            let candidates = match is_alone {
                true => singles[newest].clone(),
                false => largest_parts(&inputs, &singles[newest], budget)?,
            };
            for both in candidates {
                if is_alone
                    || found.contains_key(&both)
                    || is_prime(&both, &served, &singles, budget)?
                {
                    found.entry(both).or_default().union_with(&served);
                }
            }
            budget
                .fits(3 * found.len() * (Cube::bytes(output.function.atoms) + outputs.len() / 8))?;
        }
    }
    Ok(found.into_iter().map(|(inputs, outputs)| SharedProduct { inputs, outputs }).collect())
}

/// The parts that `cube` has in common with one of the `primes`, unless they lie in another such part.
fn largest_parts(cube: &Cube, primes: &[Cube], budget: &mut Budget) -> Result<Vec<Cube>, Stop> {
    let mut parts =
        Vec::from_iter(primes.iter().filter(|it| it.meets(cube)).filter_map(|it| it.and(cube)));
    parts.arrange_by(Cube::len);
    let mut largest: Vec<Cube> = Vec::new();
    for part in parts {
        budget.spend(2 + largest.len() / 12)?;
        if !largest.iter().any(|other| other.covers(&part)) {
            largest.push(part);
        }
    }
    Ok(largest)
}

/// Whether each literal of `cube` is, for one of the `served` outputs, in all its primes that hold the cube.
fn is_prime(
    cube: &Cube,
    served: &FixedBitSet,
    singles: &[Vec<Cube>],
    budget: &mut Budget,
) -> Result<bool, Stop> {
    let mut idle = cube.clone();
    for primes in served.ones().map(|output| &singles[output]) {
        budget.spend(2 + primes.len() / 12)?;
        let holding = primes.iter().filter(|prime| prime.covers(cube));
        idle = idle.without(&holding.fold(cube.clone(), |needed, prime| needed.hull(prime)));
        if idle.len() == 0 {
            return Ok(true);
        }
    }
    Ok(false)
}
