//! Proves that there are infinitely many sets of equal terms.

use super::answer::Methods;
use super::counting::IntegerModel;
use super::loaded::Loaded;
use super::rewriting::with_convergent_rules;
use crate::budget::{Budget, Stop};
use crate::proof::Pump;
use crate::term::shapes::X;
use crate::term::{Given, Postfix, Signature, Symbol};

/// Why there are infinitely many different terms.
#[derive(Clone, Debug)]
pub enum Infinity {
    /// The terms differ in the integers, with the context's operator as addition.
    Integers(Pump),
    NormalForms(Pump),
    /// They are the powers of `vu`, and it is those of `uv` that were asked about.
    RotatedNormalForms(Pump),
    Polynomials(Pump),
    Languages(Pump),
    Words(Pump),
    /// A free lattice has three generators or more.
    FreeLattice,
}

/// `term`, and its products with itself under `operator`.
pub(super) fn powers(term: &Postfix, operator: Symbol) -> Pump {
    Pump {
        seed: term.to_vec(),
        context: [&[X], &term.repeat(operator.arity() - 1)[..], &[operator]].concat(),
    }
}

impl Loaded {
    /// Why the terms in the symbols of `signature` are infinitely many, if `work` shows that.
    pub fn infinity(
        &mut self,
        signature: &Signature,
        methods: Methods,
        work: u64,
        budget: &mut Budget,
    ) -> Result<Option<Infinity>, Stop> {
        let symbols = &Vec::from_iter(signature.symbols());
        let constants = Vec::from_iter(symbols.iter().copied().filter(|it| it.arity() == 0));
        if self.axioms.tables.is_some() || constants.len() == symbols.len() {
            return Ok(None);
        }
        let given = &self.axioms.given_for(&signature.letters())?.into_owned();
        if let Some(found) = budget.attempt(work, |it| by_counting(given, symbols, it))?.flatten() {
            return Ok(Some(found));
        }
        if let Some(found) = self.kind(methods, budget)?.and_then(|kind| kind.infinity(&constants))
        {
            return Ok(Some(found));
        }
        if !given.conditionals.is_empty() {
            return Ok(None);
        }
        let by_rules = |budget: &mut Budget| {
            with_convergent_rules(&given.equations, budget, |rules, budget| {
                rules.find_pump(symbols, budget)
            })
        };
        Ok(budget.attempt(work, by_rules)?.flatten().flatten().map(Infinity::NormalForms))
    }
}

fn by_counting(
    given: &Given,
    symbols: &[Symbol],
    budget: &mut Budget,
) -> Result<Option<Infinity>, Stop> {
    let Some(&sum) = symbols.iter().find(|it| it.arity() > 1) else { return Ok(None) };
    for model in IntegerModel::all(given, budget)? {
        for &constant in symbols.iter().filter(|it| it.arity() == 0) {
            if model.may_be_nonzero(&[constant], budget)? {
                return Ok(Some(Infinity::Integers(powers(&[constant], sum))));
            }
        }
    }
    Ok(None)
}
