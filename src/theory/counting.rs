//! Shows terms to differ by counting their letters. With each operator as a sum, and each unary one as a change of sign
//! or as nothing, the integers are a model of many axioms.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::budget::{Budget, Stop};
use crate::term::{Given, Postfix, Symbol};

/// How often each leaf is counted. None has 0.
type LeafCounts = BTreeMap<Symbol, BigInt>;

/// The integers as a model, for all values of the constants that the axioms allow.
pub struct IntegerModel {
    /// What a unary operator multiplies by.
    unary_factor: i64,
    /// The sums of constants that must be 0, in echelon form: each under its first constant.
    relations: BTreeMap<Symbol, LeafCounts>,
}

impl IntegerModel {
    /// Those in which the axioms hold.
    pub fn all(given: &Given, budget: &mut Budget) -> Result<Vec<Self>, Stop> {
        let mut models = Vec::new();
        for unary_factor in [-1, 1].into_iter().filter(|_| given.conditionals.is_empty()) {
            models.extend(
                Self { unary_factor, relations: BTreeMap::new() }.with_axioms(given, budget)?,
            );
        }
        Ok(models)
    }

    fn with_axioms(mut self, given: &Given, budget: &mut Budget) -> Result<Option<Self>, Stop> {
        for axiom in &given.equations {
            budget.spend(axiom.size())?;
            let difference = self.counts(&[(&axiom.left, 1), (&axiom.right, -1)]);
            if difference.keys().any(|leaf| leaf.is_variable()) {
                return Ok(None);
            }
            let relation = self.reduced(difference, budget)?;
            self.relations.extend(relation.keys().next().copied().map(|first| (first, relation)));
        }
        Ok(Some(self))
    }

    /// Whether the constants can have values at which the ground `term` is not 0. Then all its multiples differ.
    pub fn may_be_nonzero(&self, term: &Postfix, budget: &mut Budget) -> Result<bool, Stop> {
        Ok(!self.reduced(self.counts(&[(term, 1)]), budget)?.is_empty())
    }

    /// The leaves of a sum of terms, each of which has a factor.
    fn counts(&self, terms: &[(&Postfix, i64)]) -> LeafCounts {
        let mut counts = BTreeMap::<Symbol, i64>::new();
        for &(term, factor) in terms {
            let mut factors = vec![factor];
            for &symbol in term.iter().rev() {
                let factor = factors.pop().unwrap_or(0);
                match symbol.arity() {
                    0 => *counts.entry(symbol).or_default() += factor,
                    1 => factors.push(factor * self.unary_factor),
                    arity => factors.extend(std::iter::repeat_n(factor, arity)),
                }
            }
        }
        counts
            .into_iter()
            .filter(|it| it.1 != 0)
            .map(|(leaf, count)| (leaf, count.into()))
            .collect()
    }

    /// A multiple of `sum` less some relations, which is empty or begins with a constant that begins no relation.
    fn reduced(&self, mut sum: LeafCounts, budget: &mut Budget) -> Result<LeafCounts, Stop> {
        while let Some((first, count)) = sum.first_key_value()
            && let Some(relation) = self.relations.get(first)
        {
            let (theirs, ours) = (relation[first].clone(), count.clone());
            let words = 1 + (theirs.bits() + ours.bits()) as usize / 64;
            budget.spend(8 * (sum.len() + relation.len()) * words * words)?;
            sum.values_mut().for_each(|count| *count *= &theirs);
            relation
                .iter()
                .for_each(|(&leaf, count)| *sum.entry(leaf).or_default() -= count * &ours);
            sum.retain(|_, count| !count.is_zero());
            let divisor = sum.values().fold(BigInt::ZERO, |so_far, it| so_far.gcd(it));
            sum.values_mut().for_each(|count| *count /= &divisor);
        }
        Ok(sum)
    }
}
