//! A Boolean function that may have don't-cares, and a two-level form of one.

use super::normalize::{System, normalize};
use super::{Cube, truth};
use crate::budget::{Budget, Stop};
use crate::term::connective::{AND, FALSE, NOT, OR};
use crate::term::cubes::TwoLevel;
use crate::term::{self, Term};

/// A function that is 1 where `on` is, except that it may be anything where `dont_care` is.
#[derive(Clone, Debug)]
pub struct Function {
    pub on: Term,
    pub dont_care: Option<Term>,
    pub atoms: usize,
}

impl Function {
    pub fn negated(&self) -> Self {
        Self { on: term::apply(NOT, &[&self.on]), ..self.clone() }
    }

    /// Where it may be 1.
    pub fn upper(&self) -> Term {
        self.dont_care.as_ref().map_or(self.on.clone(), |free| term::apply(OR, &[&self.on, free]))
    }

    /// Where it must be 1.
    pub fn lower(&self) -> Term {
        [&self.on, self.dont_care.as_deref().unwrap_or(&[FALSE]), &[NOT, AND]].concat()
    }

    pub(super) fn primes(&self, budget: &mut Budget) -> Result<Vec<Cube>, Stop> {
        if self.atoms > truth::MAX_ATOMS {
            return normalize(&self.upper(), self.atoms, System::Prime, &mut None, budget);
        }
        truth::primes(&truth::table(&self.upper(), self.atoms, budget)?, self.atoms, budget)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dual {
    Disjunctive,
    Conjunctive,
}

#[derive(Clone, Debug)]
pub struct NormalForm {
    pub dual: Dual,
    pub components: Vec<Cube>,
    /// What ended the search for a minimal form before it was known to be one.
    pub stopped: Option<Stop>,
}

impl NormalForm {
    pub fn new(dual: Dual, components: Vec<Cube>) -> Self {
        Self { dual, components, stopped: None }
    }

    pub fn volume(&self) -> usize {
        self.components.iter().map(Cube::len).sum()
    }

    pub fn formula(&self) -> Term {
        let mut formula =
            if self.dual == Dual::Disjunctive { TwoLevel::sum() } else { TwoLevel::product() };
        for component in &self.components {
            formula.push(component.literals().map(|literal| (literal.atom, literal.negative)));
        }
        formula.formula()
    }
}
