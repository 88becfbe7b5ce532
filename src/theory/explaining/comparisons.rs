//! What the comparisons of one operand say of each other, as laws without variables: `n > 3 && n > 5`
//! is `n > 5`.

use crate::algebras::boolean::conditions::excluded;
use crate::algebras::boolean::decide;
use crate::budget::{Budget, Stop};
use crate::term::condition::Meaning;
use crate::term::connective::{self, AND, FALSE, NOT, OR, TRUE};
use crate::term::{self, Equation, Term};
use crate::theory::laws::Law;

const NAME: &str = "comparison";

/// Only so many comparisons of one operand are related: their laws grow with the square.
const MOST_ATOMS: usize = 6;

/// A formula, and a bit for each case that can occur in which it is true.
#[derive(Clone)]
struct Valued {
    formula: Term,
    cases: u64,
}

pub fn laws(meaning: &Meaning, budget: &mut Budget) -> Result<Vec<Law>, Stop> {
    let Some(impossible) = excluded(meaning, None) else { return Ok(Vec::new()) };
    let mut equations = Vec::new();
    for (number, subject) in meaning.subjects.iter().enumerate() {
        let tests = |&atom: &usize| {
            let compares = meaning.atoms[atom].test.as_ref().is_some_and(|it| it.subject == number);
            compares || subject.null_test.is_some_and(|(null_test, _)| null_test == atom)
        };
        let atoms: Vec<usize> = (0..meaning.atoms.len()).filter(tests).take(MOST_ATOMS).collect();
        let mut possible = 0;
        for case in 0..1 << atoms.len() {
            let mut formula = term::apply(NOT, &[&impossible]);
            for (at, &atom) in atoms.iter().enumerate() {
                formula.extend(literal(atom, case >> at & 1 == 1));
                formula.push(AND);
            }
            if decide::satisfy(&formula, meaning.atoms.len(), budget)?.is_some() {
                possible |= 1 << case;
            }
        }
        equations.extend(relations(&atoms, possible));
    }
    Ok(equations.into_iter().map(|equation| Law { name: NAME.to_owned(), equation }).collect())
}

fn literal(atom: usize, is_true: bool) -> Term {
    if is_true { vec![connective::atom(atom)] } else { vec![connective::atom(atom), NOT] }
}

/// Each literal, and each and or or of two, that equals a constant or another literal in all `possible`
/// cases. In case `k`, the atom at position `j` is bit `j` of `k`.
fn relations(atoms: &[usize], possible: u64) -> Vec<Equation> {
    let mut simplest = vec![
        Valued { formula: vec![FALSE], cases: 0 },
        Valued { formula: vec![TRUE], cases: possible },
    ];
    let mut literals = Vec::new();
    for (at, &atom) in atoms.iter().enumerate() {
        let true_cases =
            (0..64).filter(|case| case >> at & 1 == 1).fold(0, |all, it| all | 1 << it);
        literals.push(Valued { formula: literal(atom, true), cases: possible & true_cases });
        literals.push(Valued { formula: literal(atom, false), cases: possible & !true_cases });
    }
    simplest.extend(literals.iter().cloned());

    let mut candidates = literals.clone();
    for (at, one) in literals.iter().enumerate() {
        for other in literals[at..].iter().filter(|other| other.formula[0] != one.formula[0]) {
            let both = [&one.formula[..], &other.formula];
            candidates
                .push(Valued { formula: term::apply(AND, &both), cases: one.cases & other.cases });
            candidates
                .push(Valued { formula: term::apply(OR, &both), cases: one.cases | other.cases });
        }
    }
    let relation = |Valued { formula, cases }| {
        let same = simplest.iter().find(|simple| simple.cases == cases)?;
        (same.formula != formula).then(|| Equation::new(formula, same.formula.clone()))
    };
    candidates.into_iter().filter_map(relation).collect()
}
