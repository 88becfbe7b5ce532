//! The order of an element: the number of its different powers.

use rustc_hash::FxHashMap;

use super::answer::Methods;
use super::counting::IntegerModel;
use super::infinity::{Infinity, powers};
use super::kind::{Decision, FiniteOrders};
use super::kinds::Words;
use super::knowledge::Judgement;
use super::loaded::Loaded;
use super::rewriting::with_convergent_rules;
use super::tuning::TUNING;
use crate::algebras::finite::{ClaimChecker, PowerCycle, Product};
use crate::algebras::words::{Action, IDENTITY};
use crate::budget::{Budget, Stop};
use crate::proof::{Convergent, Pump};
use crate::term::shapes::X;
use crate::term::{self, Equation, Literal, Postfix, Symbol};

pub enum Order {
    Finite(PowerCycle),
    Infinite(Infinity),
}

/// An order, or `None` if the method leaves it to the next.
type FoundOrder = Result<Option<Order>, Stop>;

/// A ground term, whose powers are taken under an associative `product`.
pub struct OrderFinder<'a> {
    pub loaded: &'a mut Loaded,
    pub methods: Methods,
    pub product: Symbol,
    pub term: &'a Postfix,
    /// The constants of which `letter(x)` holds.
    pub letters: &'a [Symbol],
}

/// The cycle of a sequence in which each item decides the next, unless it has more than `most` items.
fn cycle<T: std::hash::Hash + Eq>(
    first: T,
    most: u64,
    next: &mut dyn FnMut(&T) -> Result<Option<T>, Stop>,
) -> FoundOrder {
    let (mut exponents, mut power) = (FxHashMap::default(), first);
    for exponent in 1..=most {
        if let Some(&first) = exponents.get(&power) {
            return Ok(Some(Order::Finite(PowerCycle { first, period: exponent - first })));
        }
        let Some(following) = next(&power)? else { break };
        exponents.insert(std::mem::replace(&mut power, following), exponent);
    }
    Ok(None)
}

impl OrderFinder<'_> {
    /// The first of these that finds the order gives it.
    const METHODS: [fn(&mut Self, &mut Budget) -> FoundOrder; 7] = [
        Self::by_tables,
        Self::by_counting,
        Self::by_kind,
        Self::in_small_presentation,
        Self::by_rules,
        Self::in_large_presentation,
        Self::by_deciding,
    ];

    pub fn run(&mut self, budget: &mut Budget) -> Result<Order, Stop> {
        Self::METHODS
            .iter()
            .find_map(|method| method(self, budget).transpose())
            .unwrap_or(Err(Stop::Work))
    }

    /// The powers of a term repeat when those of all its values do.
    fn by_tables(&mut self, budget: &mut Budget) -> FoundOrder {
        let Some(algebra) = &self.loaded.theory.tables else { return Ok(None) };
        let product = Product { operations: &algebra.operations, symbol: self.product };
        let mut checker = ClaimChecker::new(&algebra.operations, self.term.iter().copied());
        let mut cycle = PowerCycle { first: 1, period: 1 };
        for (element, &constant) in (0..).zip(&algebra.constants) {
            let longer = cycle.with(product.powers(element));
            let differs =
                Literal::equal(Equation::new(self.term.to_vec(), vec![constant])).negated();
            if longer != cycle && checker.counterexample(&differs.into(), budget)?.is_some() {
                cycle = longer;
            }
        }
        Ok(Some(Order::Finite(cycle)))
    }

    fn by_counting(&mut self, budget: &mut Budget) -> FoundOrder {
        let given = self.loaded.axioms.given_for(self.letters)?;
        for model in budget
            .attempt(TUNING.work_for_rules, |it| IntegerModel::all(&given, it))?
            .unwrap_or_default()
        {
            if model.may_be_nonzero(self.term, budget)? {
                return Ok(Some(Order::Infinite(Infinity::Integers(powers(
                    self.term,
                    self.product,
                )))));
            }
        }
        Ok(None)
    }

    /// In some kinds, a few powers that differ show that all do.
    fn by_kind(&mut self, budget: &mut Budget) -> FoundOrder {
        let kind = self.loaded.kind(self.methods, budget)?;
        let Some(FiniteOrders { greatest, reason }) = kind.and_then(|it| it.finite_orders()) else {
            return Ok(None);
        };
        let infinite = Order::Infinite(reason(powers(self.term, self.product)));
        Ok(Some(self.first_repeat(greatest + 1, budget)?.map_or(infinite, Order::Finite)))
    }

    fn in_small_presentation(&mut self, budget: &mut Budget) -> FoundOrder {
        let Some(words) = self.loaded.as_kind::<Words>(self.methods, budget)? else {
            return Ok(None);
        };
        match words
            .is_presentation_of(self.term)
            .then(|| words.quick_elements(budget))
            .transpose()?
            .flatten()
        {
            Some(elements) => self.in_action(&elements.action, budget),
            None => Ok(None),
        }
    }

    fn in_large_presentation(&mut self, budget: &mut Budget) -> FoundOrder {
        let words = self.loaded.as_kind::<Words>(self.methods, budget)?;
        let Some(words) = words.filter(|it| it.is_presentation_of(self.term)) else {
            return Ok(None);
        };
        match budget.with_part(0.7, |it| words.enumerate(it)) {
            Ok(elements) => self.in_action(&elements.action, budget),
            Err(_) => budget.check().map(|()| None),
        }
    }

    fn in_action(&self, action: &Action, budget: &mut Budget) -> FoundOrder {
        let word = action.operators.word(self.term);
        let Some(first) = action.times_word(IDENTITY, &word) else { return Ok(None) };
        cycle(first, u64::MAX, &mut |&power| {
            budget.spend(4 + word.len()).map(|()| action.times_word(power, &word))
        })
    }

    fn by_rules(&mut self, budget: &mut Budget) -> FoundOrder {
        let given = self.loaded.axioms.given_for(self.letters)?;
        if !given.conditionals.is_empty() {
            return Ok(None);
        }
        let job = |rules: &mut Convergent, budget: &mut Budget| self.by_normal_forms(rules, budget);
        let found = budget.attempt(TUNING.work_for_rules / 2, |it| {
            with_convergent_rules(&given.equations, it, job)
        })?;
        Ok(found.flatten().flatten())
    }

    fn by_normal_forms(&self, rules: &mut Convergent, budget: &mut Budget) -> FoundOrder {
        let times = |other: &Postfix| term::apply(self.product, &[self.term, other]);
        let Some(first) = rules.normal_form(self.term, budget)? else { return Ok(None) };
        // The powers of one rotation may simply grow at the front, where those of another are rewritten.
        for (turns, conjugate) in self.rotations().into_iter().enumerate() {
            let context =
                rules.normal_form(&term::apply(self.product, &[&conjugate, &[X]]), budget)?;
            let is_context =
                |it: &Vec<Symbol>| it.len() > 1 && it.iter().filter(|&&it| it == X).count() == 1;
            if let Some((seed, context)) =
                rules.normal_form(&conjugate, budget)?.zip(context.filter(is_context))
                && let pump = (Pump { seed, context })
                && rules.keeps(&pump, budget)?
            {
                let reason =
                    if turns == 0 { Infinity::NormalForms } else { Infinity::RotatedNormalForms };
                return Ok(Some(Order::Infinite(reason(pump))));
            }
        }
        cycle(first, TUNING.most_rewritten_powers, &mut |power| {
            rules.normal_form(&times(power), budget)
        })
    }

    /// The term, and the products `vu` for which it is `uv`. If the powers of one are infinitely many, so are all.
    fn rotations(&self) -> Vec<term::Term> {
        let mut factors = Vec::from_iter(
            term::chain(self.product, self.term).into_iter().map(<[Symbol]>::to_vec),
        );
        let rotation = |_| {
            let product = term::join(self.product, factors.iter().cloned());
            factors.rotate_left(1);
            product
        };
        (0..term::chain(self.product, self.term).len().min(TUNING.most_rotations))
            .map(rotation)
            .collect()
    }

    fn by_deciding(&mut self, budget: &mut Budget) -> FoundOrder {
        Ok(self.first_repeat(TUNING.most_compared_powers, budget)?.map(Order::Finite))
    }

    /// Compares each power up to the `last` with the earlier ones.
    fn first_repeat(&mut self, last: u64, budget: &mut Budget) -> Result<Option<PowerCycle>, Stop> {
        let pump = powers(self.term, self.product);
        for exponent in 2..=last {
            for first in 1..exponent {
                budget.fits(64 * exponent as usize * self.term.len())?;
                let [left, right] = [exponent, first].map(|it| pump.term(it as usize - 1));
                if self.are_equal(&Equation::new(left, right), budget)? {
                    return Ok(Some(PowerCycle { first, period: exponent - first }));
                }
            }
        }
        Ok(None)
    }

    fn are_equal(&mut self, sides: &Equation, budget: &mut Budget) -> Result<bool, Stop> {
        match self.loaded.ask_kind(sides, self.methods, budget)?.0 {
            Decision::Holds => Ok(true),
            Decision::Fails(_) | Decision::Differs(_) => Ok(false),
            Decision::Open => {
                match self.loaded.decide(sides, self.letters, None, self.methods, budget) {
                    Judgement::Unknown(stop) => Err(stop),
                    verdict => Ok(verdict.holds()),
                }
            }
        }
    }
}
