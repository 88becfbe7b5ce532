//! Associativity and commutativity: the laws that a `Bank` builds into its terms.

use crate::term::{self, Equation, Symbol, shapes};

/// Which binary operators are known to be associative, and which commutative.
#[derive(Clone, Debug, Default)]
pub struct Symmetries {
    pub associative: Vec<Symbol>,
    pub commutative: Vec<Symbol>,
}

impl Symmetries {
    /// The symmetries that `laws` state in so many words.
    pub fn stated(laws: &[Equation]) -> Self {
        let stating = |shape: fn(Symbol) -> Equation| {
            let roots = laws.iter().map(|law| (law, term::root(&law.left)));
            let stated =
                roots.filter(|&(law, op)| op.arity() == 2 && law.is_variant_of(&shape(op)));
            stated.map(|(_, op)| op).collect()
        };
        Self {
            associative: stating(shapes::associative),
            commutative: stating(shapes::commutative),
        }
    }

    #[inline]
    pub fn is_associative(&self, symbol: Symbol) -> bool {
        self.associative.contains(&symbol)
    }

    #[inline]
    pub fn is_commutative(&self, symbol: Symbol) -> bool {
        self.commutative.contains(&symbol)
    }

    /// The `symbols` that are both associative and commutative, in their order.
    pub fn both_among(&self, symbols: &[Symbol]) -> impl Iterator<Item = Symbol> {
        symbols.iter().copied().filter(|&it| self.is_associative(it) && self.is_commutative(it))
    }

    /// Whether `law` is one of the built-in laws.
    pub fn states(&self, law: &Equation) -> bool {
        let associative = self.associative.iter().map(|&op| shapes::associative(op));
        let commutative = self.commutative.iter().map(|&op| shapes::commutative(op));
        associative.chain(commutative).any(|built_in| built_in.is_variant_of(law))
    }
}
