//! One binary operation of a finite algebra, as a semigroup or a group.

use fixedbitset::FixedBitSet;
use num_integer::Integer;

use crate::term::{ElementNumber, Operations, Symbol};

#[derive(Clone, Copy)]
pub struct Product<'a> {
    pub operations: &'a Operations,
    pub symbol: Symbol,
}

/// The powers of an element begin to repeat with the `first`th, and then do so with this `period`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PowerCycle {
    pub first: u64,
    pub period: u64,
}

impl PowerCycle {
    /// The number of different powers.
    pub fn order(self) -> u64 {
        self.first + self.period - 1
    }

    /// The cycle of a pair of elements.
    pub fn with(self, other: Self) -> Self {
        Self { first: self.first.max(other.first), period: self.period.lcm(&other.period) }
    }
}

impl Product<'_> {
    pub fn of(self, left: ElementNumber, right: ElementNumber) -> ElementNumber {
        self.operations.apply(self.symbol, &[left, right])
    }

    pub fn unit(self) -> Option<ElementNumber> {
        let keeps = |unit, it| self.of(unit, it) == it && self.of(it, unit) == it;
        self.operations
            .elements()
            .find(|&unit| self.operations.elements().all(|it| keeps(unit, it)))
    }

    /// The elements that have no inverse with regard to the `unit`.
    pub fn without_inverse(self, unit: ElementNumber) -> Vec<ElementNumber> {
        let cancel = |one, other| self.of(one, other) == unit && self.of(other, one) == unit;
        let elements = || self.operations.elements();
        elements().filter(|&one| !elements().any(|it| cancel(one, it))).collect()
    }

    /// Whether no row and no column has an element twice.
    pub fn is_latin(self) -> bool {
        let elements = || self.operations.elements();
        let has_all = |cell: &dyn Fn(ElementNumber) -> ElementNumber| {
            FixedBitSet::from_iter(elements().map(|it| usize::from(cell(it)))).count_ones(..)
                == self.operations.size()
        };
        elements().all(|one| has_all(&|it| self.of(one, it)) && has_all(&|it| self.of(it, one)))
    }

    /// The usual name of the group that this is, if it is abelian, dihedral, or a well-known one of few elements.
    pub fn group_name(self) -> Option<String> {
        let size = self.operations.size() as u64;
        let orders = Vec::from_iter(self.operations.elements().map(|it| self.powers(it).period));
        let count = |order| orders.iter().filter(|&&it| it == order).count() as u64;
        let elements = || self.operations.elements();
        if elements().all(|one| elements().all(|other| self.of(one, other) == self.of(other, one)))
        {
            let factors = invariant_factors(&orders).into_iter().map(|it| format!("Z{it}"));
            return Some(
                factors.reduce(|all, it| format!("{all} × {it}")).unwrap_or("Z1".to_owned()),
            );
        }
        // Beside a cyclic subgroup of half the elements, all others are reflections.
        let is_dihedral = size.is_multiple_of(2)
            && count(size / 2) > 0
            && count(2) == size / 2 + u64::from(size.is_multiple_of(4));
        match (size, count(2), count(3)) {
            (6, ..) => Some("the symmetric group S3".to_owned()),
            _ if is_dihedral => Some(format!("the dihedral group of the {}-gon", size / 2)),
            (8, ..) => Some("the quaternion group".to_owned()),
            (12, 3, 8) => Some("the alternating group A4".to_owned()),
            (24, 9, 8) => Some("the symmetric group S4".to_owned()),
            (60, 15, 20) => Some("the alternating group A5".to_owned()),
            _ => None,
        }
    }

    pub fn powers(self, element: ElementNumber) -> PowerCycle {
        let mut exponents = vec![0; self.operations.size()];
        let (mut power, mut exponent) = (element, 1);
        while exponents[usize::from(power)] == 0 {
            exponents[usize::from(power)] = exponent;
            (power, exponent) = (self.of(power, element), exponent + 1);
        }
        let first = exponents[usize::from(power)];
        PowerCycle { first, period: exponent - first }
    }

    /// If the operation, which is associative, is a group's: the least power that is always the unit.
    pub fn group_exponent(self) -> Option<u64> {
        self.unit().filter(|&unit| self.without_inverse(unit).is_empty())?;
        Some(
            self.operations
                .elements()
                .fold(1, |so_far: u64, it| so_far.lcm(&self.powers(it).period)),
        )
    }
}

/// The orders of the cyclic factors of the abelian group whose elements have these `orders`. Each divides the next.
fn invariant_factors(orders: &[u64]) -> Vec<u64> {
    // The elements whose order divides `n` are as many as the product of `gcd(n, factor)` over all factors.
    let dividing = |n: u64| orders.iter().filter(|&&it| n.is_multiple_of(it)).count() as u64;
    let mut factors: Vec<u64> = Vec::new();
    let mut rest = orders.len() as u64;
    while rest > 1 {
        let in_found = |n: u64| factors.iter().map(|it| n.gcd(it)).product::<u64>();
        let exponent = (1..=rest).find(|&n| dividing(n) == rest * in_found(n)).unwrap_or(rest);
        factors.insert(0, exponent);
        rest /= exponent;
    }
    factors
}
