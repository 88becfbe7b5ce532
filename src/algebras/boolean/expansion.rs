//! Takes a formula to a sum of products, or to a product of sums, in small steps: write out the other
//! connectives, move the negations inwards, and multiply out.

use super::{Dual, FormKind, Function, normal_form};
use crate::budget::{Budget, Stop};
use crate::term::connective::{self, AND, FALSE, IFF, IMPLIES, NAND, NOR, NOT, OR, TRUE, XOR};
use crate::term::{self, Postfix, Symbol, Term};

/// Nobody would follow a longer way, or one through a longer formula.
const MOST_FORMULAS: usize = 100;
const LONGEST_FORMULA: usize = 300;

/// The formulas after `formula`, of which each is a few laws from the one before. `None` if that is a
/// long way.
pub fn expansion(
    formula: &Postfix,
    atoms: usize,
    dual: Dual,
    budget: &mut Budget,
) -> Result<Option<Vec<Term>>, Stop> {
    let mut formulas = Vec::new();
    let mut now = formula.to_vec();
    while formulas.len() <= MOST_FORMULAS && now.len() <= LONGEST_FORMULA {
        budget.spend(10 * now.len())?;
        let from_outside = |at| Some((at, written_out(term::subterm(&now, at))?));
        let mut change = (0..now.len()).rev().find_map(from_outside);
        if change.is_none() {
            change = multiplied_out(&now, atoms, dual, budget)?;
        }
        let Some((at, new)) = change else { return Ok(Some(formulas)) };
        now = term::replace(&now, at, &new);
        formulas.push(now.clone());
    }
    Ok(None)
}

/// `formula` without the defined connective at its root, or with the negation there moved inwards.
fn written_out(formula: &Postfix) -> Option<Term> {
    let not = |operand: &Postfix| term::apply(NOT, &[operand]);
    let and = |left: &Postfix, right: &Postfix| term::apply(AND, &[left, right]);
    let or = |left: &Postfix, right: &Postfix| term::apply(OR, &[left, right]);
    let is_negated = term::root(formula) == NOT;
    let inner = &formula[..formula.len() - usize::from(is_negated)];
    Some(match (is_negated, term::root(inner), &term::arguments(inner)[..]) {
        (false, XOR, [x, y]) | (true, IFF, [x, y]) => or(&and(x, &not(y)), &and(&not(x), y)),
        (false, IFF, [x, y]) | (true, XOR, [x, y]) => or(&and(x, y), &and(&not(x), &not(y))),
        (false, IMPLIES, [x, y]) => or(&not(x), y),
        (false, NAND, [x, y]) => not(&and(x, y)),
        (false, NOR, [x, y]) => not(&or(x, y)),
        (true, AND, [x, y]) => or(&not(x), &not(y)),
        (true, OR, [x, y]) => and(&not(x), &not(y)),
        (true, NOT, [x]) => x.to_vec(),
        (true, constant @ (FALSE | TRUE), []) => vec![connective::constant(constant == FALSE)],
        _ => return None,
    })
}

/// The first place with a sum as a factor, read dually for a conjunctive form, and what it becomes.
fn multiplied_out(
    formula: &Postfix,
    atoms: usize,
    dual: Dual,
    budget: &mut Budget,
) -> Result<Option<(usize, Term)>, Stop> {
    let [product, sum]: [Symbol; 2] = if dual == Dual::Disjunctive { [AND, OR] } else { [OR, AND] };
    for at in (0..formula.len()).filter(|&at| formula[at] == product) {
        let on = term::subterm(formula, at);
        let factors = term::arguments(on);
        let new = match factors.iter().filter(|factor| term::root(factor) == sum).count() {
            0 => continue,
            1 => {
                let function = Function { on: on.to_vec(), dont_care: None, atoms };
                normal_form(&function, (FormKind::Plain, dual), None, budget)?.formula()
            }
            _ => {
                let summands = term::arguments(factors[0]).into_iter();
                term::join(sum, summands.map(|it| term::apply(product, &[it, factors[1]])))
            }
        };
        return Ok(Some((at, new)));
    }
    Ok(None)
}
