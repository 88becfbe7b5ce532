//! The eight normal forms. A CNF is found as the DNF of the negation, with every literal
//! complemented, so each algorithm is written once.

use super::minimize::minimize;
use super::normalize::{System, normalize};
use super::procedures::{self, Procedure};
use super::{Cube, Dual, Function, NormalForm, PairStep, SignedAtom};
use crate::budget::{Budget, Stop};
use crate::term::Postfix;
use crate::term::connective::{self, AND, FALSE, NOT, OR, TRUE};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FormKind {
    Plain,
    PairwiseMinimal,
    Prime,
    Minimal,
}

/// With an observer, prime forms come from the recursive system of `normalize`, whose steps it sees.
pub fn normal_form(
    function: &Function,
    (kind, dual): (FormKind, Dual),
    observe: Option<&mut dyn FnMut(PairStep)>,
    budget: &mut Budget,
) -> Result<NormalForm, Stop> {
    let mut form = match (dual, observe) {
        (Dual::Disjunctive, observe) => disjunctive(function, kind, observe, budget)?,
        (Dual::Conjunctive, None) => disjunctive(&function.negated(), kind, None, budget)?,
        (Dual::Conjunctive, Some(observe)) => {
            let mut dually = |step: PairStep| {
                observe(PairStep {
                    left: &step.left.complemented(),
                    right: &step.right.complemented(),
                })
            };
            disjunctive(&function.negated(), kind, Some(&mut dually), budget)?
        }
    };
    if dual == Dual::Conjunctive {
        for component in &mut form.components {
            *component = component.complemented();
        }
    }
    if kind != FormKind::Plain {
        form.components.sort_unstable();
    }
    budget.fits(form.volume() * 64)?;
    Ok(NormalForm { dual, ..form })
}

fn disjunctive(
    function: &Function,
    kind: FormKind,
    mut observe: procedures::PairObserver,
    budget: &mut Budget,
) -> Result<NormalForm, Stop> {
    let Function { on, atoms, .. } = function;
    let traced = |observe: &mut procedures::PairObserver, budget: &mut Budget| {
        normalize(&function.upper(), *atoms, System::Prime, observe, budget)
    };
    let components = match kind {
        FormKind::Plain => normalize(on, *atoms, System::Plain, &mut None, budget)?,
        FormKind::PairwiseMinimal => {
            let components = normalize(on, *atoms, System::Absorbing, &mut None, budget)?;
            procedures::run(Procedure::M, components, &mut observe, budget)?
        }
        FormKind::Prime if observe.is_some() => traced(&mut observe, budget)?,
        FormKind::Prime => function.primes(budget)?,
        FormKind::Minimal => {
            if observe.is_some() {
                traced(&mut observe, budget)?;
            }
            return minimize(function, budget);
        }
    };
    Ok(NormalForm::new(Dual::Disjunctive, components))
}

/// `formula` as one component, if it is a product of literals or, dually, a sum of them.
pub fn component(formula: &Postfix, atoms: usize, dual: Dual) -> Option<Cube> {
    let (join, neutral) = if dual == Dual::Disjunctive { (AND, TRUE) } else { (OR, FALSE) };
    let mut cube = Cube::empty(atoms);
    for (at, &symbol) in formula.iter().enumerate() {
        if let Some(atom) = connective::as_atom(symbol) {
            let literal = SignedAtom { atom, negative: formula.get(at + 1) == Some(&NOT) };
            cube = cube.and(&Cube::empty(atoms).with(literal))?;
            continue;
        }
        let negates_atom = symbol == NOT && connective::as_atom(formula[at - 1]).is_some();
        if symbol != join && symbol != neutral && !negates_atom {
            return None;
        }
    }
    Some(cube)
}
