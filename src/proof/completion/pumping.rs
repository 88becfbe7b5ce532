//! Finds infinitely many normal forms: a term, and a context that can be put around it again and again.
//!
//! A rule looks only so deep into a term. Once the inner term is larger than anything that a rule could compare it with,
//! each further use of the context meets the rules just as the last did. So one long term that is in normal form shows
//! that all of them are.

use super::convergence::Convergent;
use crate::budget::{Budget, Stop};
use crate::proof::completion::tuning::TUNING;
use crate::term::shapes::X;
use crate::term::{self, Postfix, Symbol, Term};

/// The terms `seed`, `context[seed]`, `context[context[seed]]` and so on.
#[derive(Clone, Debug)]
pub struct Pump {
    pub seed: Term,
    /// It has the variable `X` once, and is more than that.
    pub context: Term,
}

impl Pump {
    /// The term with `count` uses of the context.
    pub fn term(&self, count: usize) -> Term {
        let hole = self.context.iter().position(|&it| it == X).unwrap_or(0);
        let (before, after) = (&self.context[..hole], &self.context[hole + 1..]);
        [before.repeat(count), self.seed.clone(), after.repeat(count)].concat()
    }
}

impl Convergent<'_> {
    /// Whether all terms of `pump` are normal forms, and so differ.
    pub fn keeps(&mut self, pump: &Pump, budget: &mut Budget) -> Result<bool, Stop> {
        let size = pump.seed.len() + pump.context.len();
        let count = match self.has_equations() {
            false => self.largest_side() + size + 2,
            // An equation compares weights too, so the inner term must outweigh all the rest of an instance.
            true if self.is_by_weight() && pump.context.iter().any(|it| it.arity() > 1) => {
                (self.largest_side() + 1) * (size + 1)
            }
            true => return Ok(false),
        };
        Ok(count * size <= TUNING.longest_pumped
            && self.is_normal(&pump.term(4), budget)?
            && self.is_normal(&pump.term(count), budget)?)
    }

    /// Tries each part of each small normal form in the `symbols` as the seed, with the rest as the context.
    pub fn find_pump(
        &mut self,
        symbols: &[Symbol],
        budget: &mut Budget,
    ) -> Result<Option<Pump>, Stop> {
        let mut by_size: Vec<Vec<Term>> = vec![Vec::new()];
        for size in 1..=TUNING.largest_pump {
            let mut normal_forms = Vec::new();
            term::for_each_of_next_size(symbols, &by_size, budget, &mut |term, budget| {
                if self.is_normal(&term, budget)? {
                    normal_forms.push(term);
                }
                Ok(())
            })?;
            for term in &normal_forms {
                for at in 0..size - 1 {
                    let pump = Pump {
                        seed: term::subterm(term, at).to_vec(),
                        context: term::replace(term, at, &[X]),
                    };
                    if self.keeps(&pump, budget)? {
                        return Ok(Some(pump));
                    }
                }
            }
            by_size.push(normal_forms);
        }
        Ok(None)
    }

    fn is_normal(&mut self, term: &Postfix, budget: &mut Budget) -> Result<bool, Stop> {
        Ok(self.normal_form(term, budget)?.is_some_and(|it| it == term))
    }
}
