//! The familiar properties that operators can have, as laws.

use crate::term::shapes::{self, X, Y, Z};
use crate::term::{Equation, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    Commutative(Symbol),
    Associative(Symbol),
    Idempotent(Symbol),
    Unit {
        of: Symbol,
        unit: Symbol,
    },
    /// The constant absorbs every element.
    Zero {
        of: Symbol,
        zero: Symbol,
    },
    Inverse {
        of: Symbol,
        inverse: Symbol,
        unit: Symbol,
    },
    Complement {
        of: Symbol,
        complement: Symbol,
        zero: Symbol,
    },
    Involution(Symbol),
    /// The negation turns the one operator into the other.
    DeMorgan {
        negation: Symbol,
        from: Symbol,
        to: Symbol,
    },
    /// `x(x + y) = x`, with the `outer` operator as the product.
    Absorbs {
        outer: Symbol,
        inner: Symbol,
    },
    Distributes {
        times: Symbol,
        plus: Symbol,
    },
    Modular {
        meet: Symbol,
        join: Symbol,
    },
    /// Of a table: every element has an inverse, whether or not an operator gives it.
    Invertible(Symbol),
    /// Likewise, but for the zero, which is not the unit.
    InvertibleButZero(Symbol),
    /// Of a table: each row and each column has every element.
    Latin(Symbol),
}

/// Whether a law holds; `None` if that is not known.
pub type LawJudge<'a> = dyn FnMut(&Equation) -> Option<bool> + 'a;

/// Each property that has been asked about, and whether it holds if that is known.
#[derive(Clone, Default)]
pub struct Properties(pub Vec<(Property, Option<bool>)>);

impl Property {
    /// What steps call its laws.
    pub fn law_name(self) -> &'static str {
        match self {
            Self::Commutative(_) => "commutativity",
            Self::Associative(_) => "associativity",
            Self::Idempotent(_) => "idempotence",
            Self::Unit { .. } => "identity",
            Self::Zero { .. } => "domination",
            Self::Inverse { .. } | Self::Invertible(_) | Self::InvertibleButZero(_) => "inverse",
            Self::Latin(_) => "cancellation",
            Self::Complement { .. } => "complement",
            Self::Involution(_) => "involution",
            Self::DeMorgan { .. } => "De Morgan",
            Self::Absorbs { .. } => "absorption",
            Self::Distributes { .. } => "distributivity",
            Self::Modular { .. } => "modularity",
        }
    }

    /// It holds if all of these do. One that only tables can have has none.
    pub fn laws(self) -> Vec<Equation> {
        let law = |left: &[Symbol], right: &[Symbol]| Equation::new(left.to_vec(), right.to_vec());
        let on_both_sides = |of, operand: &[Symbol], result| {
            let sides = [[&[X], operand, &[of]].concat(), [operand, &[X, of]].concat()];
            sides.map(|side| law(&side, &[result])).to_vec()
        };
        match self {
            Self::Commutative(of) => vec![shapes::commutative(of)],
            Self::Associative(of) => vec![shapes::associative(of)],
            Self::Idempotent(of) => vec![shapes::idempotent(of)],
            Self::Unit { of, unit } => on_both_sides(of, &[unit], X),
            Self::Zero { of, zero } => on_both_sides(of, &[zero], zero),
            Self::Inverse { of, inverse, unit } => on_both_sides(of, &[X, inverse], unit),
            Self::Complement { of, complement, zero } => on_both_sides(of, &[X, complement], zero),
            Self::Invertible(_) | Self::InvertibleButZero(_) | Self::Latin(_) => Vec::new(),
            Self::Involution(of) => vec![law(&[X, of, of], &[X])],
            Self::DeMorgan { negation, from, to } => {
                vec![law(&[X, Y, from, negation], &[X, negation, Y, negation, to])]
            }
            Self::Absorbs { outer, inner } => vec![law(&[X, X, Y, inner, outer], &[X])],
            Self::Distributes { times, plus } => {
                vec![
                    shapes::left_distributive(times, plus),
                    shapes::right_distributive(times, plus),
                ]
            }
            Self::Modular { meet, join } => {
                vec![law(&[X, Y, X, Z, meet, join, meet], &[X, Y, meet, X, Z, meet, join])]
            }
        }
    }
}

impl Properties {
    /// Asks `judge` about the operators among `symbols`. Units and zeros are sought among the constants there, and
    /// the first is taken.
    pub fn survey(symbols: &[Symbol], judge: &mut LawJudge) -> Self {
        use Property::*;
        let of_arity = |arity| symbols.iter().copied().filter(move |it| it.arity() == arity);
        let mut found = Self::default();
        for of in of_arity(2) {
            for property in [Commutative(of), Associative(of), Idempotent(of)] {
                found.ask(property, judge);
            }
            let unit = of_arity(0).find(|&unit| found.ask(Unit { of, unit }, judge));
            let zero = of_arity(0).find(|&zero| found.ask(Zero { of, zero }, judge));
            for unary in of_arity(1) {
                let inverse = unit.map(|unit| Inverse { of, inverse: unary, unit });
                let complement = zero.map(|zero| Complement { of, complement: unary, zero });
                for property in inverse.into_iter().chain(complement) {
                    found.ask(property, judge);
                }
            }
        }
        let involutions =
            Vec::from_iter(of_arity(1).filter(|&it| found.ask(Involution(it), judge)));
        let pairs = || of_arity(2).flat_map(|one| of_arity(2).map(move |other| (one, other)));
        for (one, other) in pairs().filter(|(one, other)| one != other) {
            let absorbs = found.ask(Absorbs { outer: one, inner: other }, judge);
            let distributes = found.ask(Distributes { times: one, plus: other }, judge);
            if absorbs && !distributes && one < other {
                found.ask(Modular { meet: one, join: other }, judge);
            }
            for &negation in &involutions {
                found.ask(DeMorgan { negation, from: one, to: other }, judge);
            }
        }
        found
    }

    /// Whether `property` is known to hold.
    fn ask(&mut self, property: Property, judge: &mut LawJudge) -> bool {
        let mut verdict = Some(true);
        for law in property.laws() {
            match judge(&law) {
                Some(true) => {}
                None => verdict = None,
                Some(false) => {
                    verdict = Some(false);
                    break;
                }
            }
        }
        self.0.push((property, verdict));
        verdict == Some(true)
    }

    /// Those that are known to hold.
    pub fn held(&self) -> impl Iterator<Item = Property> + '_ {
        self.0.iter().filter(|(_, verdict)| *verdict == Some(true)).map(|&(property, _)| property)
    }

    pub fn has(&self, property: Property) -> bool {
        self.held().any(|it| it == property)
    }
}
