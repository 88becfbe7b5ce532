//! Boolean decisions, each with an assignment as its evidence.

use super::normalize::{System, normalize};
use super::sat::Solver;
use super::{Basis, Cube, truth};
use crate::budget::{Budget, MILLISECOND, Stop};
use crate::term::connective::{self, FALSE, IMPLIES, NOT, XOR, as_atom};
use crate::term::{self, Equation, Postfix, Symbol, Term};
use rustc_hash::FxHashMap;

/// Up to this many atoms, a truth table takes the place of the SAT solver.
const TABULATED_ATOMS: usize = 12;

/// Values of the atoms under which `formula` is true, if there are any.
pub fn satisfy(
    formula: &Postfix,
    atoms: usize,
    budget: &mut Budget,
) -> Result<Option<Vec<bool>>, Stop> {
    if atoms <= TABULATED_ATOMS {
        let table = truth::table(formula, atoms, budget)?;
        let Some(word) = table.iter().position(|&word| word != 0) else { return Ok(None) };
        let point = 64 * word + table[word].trailing_zeros() as usize;
        return Ok(Some((0..atoms).map(|atom| point >> atom & 1 == 1).collect()));
    }
    let mut solver = Solver::new(atoms);
    let root = solver.encode(formula, budget)?;
    solver.require_one_of(&[root]);
    solver.solve(&[], budget)
}

/// Each component of the premise's DNF, with a prime factor of the conclusion that covers it.
pub type Covering = Vec<(Cube, Option<Cube>)>;

/// The test for subvalence of the prime normal form paper (chapter 5): the premise implies the
/// conclusion exactly when every component has a cover.
pub fn covering(
    premise: &Postfix,
    conclusion: &Postfix,
    atoms: usize,
    budget: &mut Budget,
) -> Result<Covering, Stop> {
    let components = normalize(premise, atoms, System::Absorbing, &mut None, budget)?;
    let primes = normalize(conclusion, atoms, System::Prime, &mut None, budget)?;
    let cover = |component: Cube| {
        budget.spend(1 + primes.len() / 8)?;
        let prime = primes.iter().find(|prime| prime.covers(&component)).cloned();
        Ok((component, prime))
    };
    components.into_iter().map(cover).collect()
}

/// Values under which the premise is true and the conclusion false, if there are any. Covering
/// settles it where the normal forms are small.
pub fn refute_implication(
    premise: &Postfix,
    conclusion: &Postfix,
    atoms: usize,
    budget: &mut Budget,
) -> Result<Option<Vec<bool>>, Stop> {
    let covering =
        budget.attempt(MILLISECOND, |budget| covering(premise, conclusion, atoms, budget))?;
    if covering.is_some_and(|covering| covering.iter().all(|(_, prime)| prime.is_some())) {
        return Ok(None);
    }
    satisfy(&term::apply(NOT, &[&term::apply(IMPLIES, &[premise, conclusion])]), atoms, budget)
}

/// The atoms that the value of `formula` depends on, if there are at most `most`.
pub(super) fn support(
    formula: &Postfix,
    atoms: usize,
    most: usize,
    budget: &mut Budget,
) -> Result<Option<Vec<usize>>, Stop> {
    let mut found: Vec<usize> = Vec::new();
    while found.len() <= most {
        let keep = |&symbol| {
            if as_atom(symbol).is_some_and(|atom| !found.contains(&atom)) { FALSE } else { symbol }
        };
        let differs: Term =
            formula.iter().copied().chain(formula.iter().map(keep)).chain([XOR]).collect();
        let Some(values) = satisfy(&differs, atoms, budget)? else { return Ok(Some(found)) };
        // Setting the other atoms to false changes the value, so some one of them does.
        let value_with = |cleared: usize| {
            let values: Vec<bool> = (0..atoms)
                .map(|atom| values[atom] && (atom >= cleared || found.contains(&atom)))
                .collect();
            truth::value(formula, &values)
        };
        let original = value_with(0);
        let (mut same, mut changed) = (0, atoms);
        while changed - same > 1 {
            budget.spend(formula.len() / 4)?;
            let middle = same.midpoint(changed);
            if value_with(middle) == original { same = middle } else { changed = middle }
        }
        found.push(same);
    }
    Ok(None)
}

pub enum Equivalence {
    Equal,
    /// Values of the letters under which the sides differ.
    Different(Vec<bool>),
    /// The sides are far longer as formulas.
    TooLarge,
}

/// Compares the sides of an equation over `basis` whose other symbols are `letters`.
pub fn separate(
    basis: &Basis,
    goal: &Equation,
    letters: &[Symbol],
    budget: &mut Budget,
) -> Result<Equivalence, Stop> {
    let numbers: FxHashMap<Symbol, usize> = letters.iter().copied().zip(0..).collect();
    let atom = |letter| connective::atom(numbers[&letter]);
    let target = Basis::of_connectives(&connective::ALL);
    let mut differ = Term::new();
    for side in [&goal.left, &goal.right] {
        match target.translate(basis, side, atom, FALSE, budget)? {
            Some(formula) => differ.extend(formula),
            None => return Ok(Equivalence::TooLarge),
        }
    }
    differ.push(XOR);
    Ok(satisfy(&differ, letters.len(), budget)?.map_or(Equivalence::Equal, Equivalence::Different))
}
