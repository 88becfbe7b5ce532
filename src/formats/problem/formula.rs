//! First-order formulas over equations.

use std::ops::Range;

use indexmap::IndexMap;

use crate::budget::{Budget, Stop};
use crate::notation::Slice;
use crate::term::{Clause, Equation, Literal, Relation, Symbol, Term};

/// Readers refuse a formula that is nested deeper, so recursion on formulas is safe.
pub const DEEPEST: usize = 300;

/// A variable that no quantifier binds is universal.
pub enum FirstOrderFormula<'a> {
    Literal(Literal, Slice<'a>),
    Not(Box<Self>),
    And(Vec<Self>),
    Or(Vec<Self>),
    Implies(Box<[Self; 2]>),
    Iff(Box<[Self; 2]>),
    /// With the numbers of the variables that it binds.
    Quantified(Quantifier, Range<usize>, Box<Self>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quantifier {
    ForAll,
    Exists,
}

impl<'a> FirstOrderFormula<'a> {
    pub const TRUE: Self = Self::And(Vec::new());
    pub const FALSE: Self = Self::Or(Vec::new());

    pub fn negated(self) -> Self {
        Self::Not(Box::new(self))
    }

    /// That no two of `terms` are equal.
    pub fn distinct(terms: &[Term], at: Slice<'a>, budget: &mut Budget) -> Result<Self, Stop> {
        let (mut pairs, mut bytes) = (Vec::new(), 0);
        for (place, one) in terms.iter().enumerate() {
            for other in &terms[place + 1..] {
                let sides = Equation::new(one.clone(), other.clone());
                let clause = Clause::from(Literal { relation: Relation::Unequal, sides });
                bytes += clause.bytes_as_axiom();
                budget.fits(bytes)?;
                budget.spend(clause.size())?;
                pairs.push(Self::Literal(clause.conclusion, at));
            }
        }
        Ok(Self::And(pairs))
    }

    pub fn for_each_symbol(&self, visit: &mut dyn FnMut(Symbol)) {
        let parts: &[Self] = match self {
            Self::Literal(literal, _) => return literal.sides.symbols().for_each(visit),
            Self::Not(inner) | Self::Quantified(.., inner) => std::slice::from_ref(inner),
            Self::And(parts) | Self::Or(parts) => parts,
            Self::Implies(sides) | Self::Iff(sides) => &sides[..],
        };
        parts.iter().for_each(|part| part.for_each_symbol(visit));
    }
}

/// Numbers the variables of one formula. Each quantifier makes new ones.
#[derive(Default)]
pub struct Variables<'a> {
    /// By number.
    pub names: Vec<&'a str>,
    /// The bound variables that are in scope, by name, innermost last.
    bound: IndexMap<&'a str, Vec<usize>>,
    pub free: IndexMap<&'a str, usize>,
}

impl<'a> Variables<'a> {
    /// Returns the numbers of the new variables.
    pub fn bind(&mut self, names: impl IntoIterator<Item = &'a str>) -> Range<usize> {
        let first = self.names.len();
        for name in names {
            self.bound.entry(name).or_default().push(self.names.len());
            self.names.push(name);
        }
        first..self.names.len()
    }

    pub fn unbind(&mut self, numbers: Range<usize>) {
        for name in &self.names[numbers] {
            self.bound[name].pop();
        }
    }

    pub fn bound(&self, name: &str) -> Option<Symbol> {
        self.bound.get(name)?.last().map(|&number| Symbol::variable(number))
    }

    pub fn called(&mut self, name: &'a str) -> Symbol {
        self.bound(name).unwrap_or_else(|| {
            Symbol::variable(*self.free.entry(name).or_insert_with(|| {
                self.names.push(name);
                self.names.len() - 1
            }))
        })
    }
}
