//! A symbol with a Boolean meaning, and the small truth tables that it works on.

use crate::term::{Cost, Symbol};

/// A truth table over four atoms; it ignores those that are not in use.
pub type SmallTruthTable = u16;

pub const MAX_ATOMS: usize = 4;

/// The table of each atom.
pub const ATOMS: [SmallTruthTable; MAX_ATOMS] = [0xaaaa, 0xcccc, 0xf0f0, 0xff00];

#[derive(Clone, Copy, Debug)]
pub struct TruthOperator {
    pub symbol: Symbol,
    /// The operator's value on the first atoms.
    pub truth: SmallTruthTable,
    pub cost: Cost,
}

impl TruthOperator {
    pub fn apply(&self, arguments: &[SmallTruthTable]) -> SmallTruthTable {
        let arguments = &arguments[..self.symbol.arity()];
        let minterm = |point: usize| {
            let literal =
                |(at, &it): (usize, &SmallTruthTable)| if point >> at & 1 == 1 { it } else { !it };
            arguments.iter().enumerate().map(literal).fold(!0, |all, it| all & it)
        };
        let true_points = (0..1 << arguments.len()).filter(|point| self.truth >> point & 1 == 1);
        true_points.fold(0, |any, point| any | minterm(point))
    }

    pub fn is_commutative(&self) -> bool {
        self.symbol.arity() == 2 && self.apply(&[ATOMS[1], ATOMS[0]]) == self.truth
    }

    pub fn means(&self, other: &Self) -> bool {
        self.symbol.arity() == other.symbol.arity() && self.truth == other.truth
    }
}
