//! One binary operation of a finite algebra, as a semigroup or a group.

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

    /// An element that has no inverse with regard to the `unit`.
    pub fn without_inverse(self, unit: ElementNumber) -> Option<ElementNumber> {
        let cancel = |one, other| self.of(one, other) == unit && self.of(other, one) == unit;
        self.operations
            .elements()
            .find(|&one| !self.operations.elements().any(|it| cancel(one, it)))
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
        self.unit().filter(|&unit| self.without_inverse(unit).is_none())?;
        Some(
            self.operations
                .elements()
                .fold(1, |so_far: u64, it| so_far.lcm(&self.powers(it).period)),
        )
    }
}
