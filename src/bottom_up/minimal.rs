//! The minimal terms of every set of a closure: one of them, their number, or all.

use num_bigint::BigUint;

use super::tables::Key;
use super::{Element, Tables};
use crate::budget::{Budget, Stop};
use crate::sorting::Arrange;
use crate::term::{Cost, Costs, Symbol, Term};

/// The top of a term: a structure, without its set.
#[derive(Clone, Debug)]
struct TermTop {
    symbol: Symbol,
    key: Key,
}

impl TermTop {
    fn new(symbol: Symbol, key: &[Element]) -> Self {
        Self { symbol, key: Key::from_slice(key) }
    }
}

/// Which of the `count` minimal structures of a set a term takes.
struct StructureChoice {
    taken: usize,
    count: usize,
}

#[derive(Clone, Debug)]
pub struct MinimalTerms {
    costs: Costs,
    /// For each set, the least cost. A set of an unfinished closure can lack a term; its cost is
    /// `Cost::MAX`.
    least: Vec<Cost>,
    /// For each set, the first structure that has that cost.
    best: Vec<TermTop>,
}

/// For each set, all the structures that start a minimal term.
pub struct Choices<'a> {
    minimal: &'a MinimalTerms,
    structures: Vec<Vec<TermTop>>,
}

impl MinimalTerms {
    pub fn new(tables: &Tables, costs: Costs, budget: &Budget) -> Result<Self, Stop> {
        let mut best = vec![TermTop::new(Symbol::new(0, 0), &[]); tables.set_count() + 1];
        let mut least = vec![Cost::MAX; best.len()];
        let mut improved = true;
        while improved {
            improved = false;
            tables.for_each_structure(budget, |symbol, key, set| {
                let add = |sum: Cost, &argument: &Element| {
                    sum.saturating_add(least[usize::from(argument)])
                };
                let cost = key.iter().fold(costs.symbol(symbol), add);
                if cost < least[usize::from(set)] {
                    least[usize::from(set)] = cost;
                    best[usize::from(set)] = TermTop::new(symbol, key);
                    improved = true;
                }
            })?;
        }
        Ok(Self { costs, least, best })
    }

    pub fn has_term(&self, set: Element) -> bool {
        self.cost(set) != Cost::MAX
    }

    pub fn cost(&self, set: Element) -> Cost {
        self.least[usize::from(set)]
    }

    pub fn structure_cost(&self, symbol: Symbol, key: &[Element]) -> Cost {
        key.iter().fold(self.costs.symbol(symbol), |sum, &set| sum.saturating_add(self.cost(set)))
    }

    pub fn term(&self, set: Element) -> Term {
        build(set, |set| &self.best[usize::from(set)])
    }

    pub fn choices(&self, tables: &Tables, budget: &Budget) -> Result<Choices<'_>, Stop> {
        let mut structures = vec![Vec::new(); self.best.len()];
        tables.for_each_structure(budget, |symbol, key, set| {
            if self.structure_cost(symbol, key) == self.cost(set) {
                structures[usize::from(set)].push(TermTop::new(symbol, key));
            }
        })?;
        Ok(Choices { minimal: self, structures })
    }
}

impl Choices<'_> {
    pub fn count(&self, set: Element) -> BigUint {
        let mut cheaper: Vec<Element> = (1..self.structures.len() as Element).collect();
        cheaper.retain(|&other| other == set || self.minimal.cost(other) < self.minimal.cost(set));
        cheaper.arrange_by(|&other| self.minimal.cost(other));
        let mut counts = vec![BigUint::ZERO; self.structures.len()];
        for other in cheaper.into_iter().map(usize::from) {
            let ways =
                |key: &Key| key.iter().map(|&it| &counts[usize::from(it)]).product::<BigUint>();
            counts[other] = self.structures[other].iter().map(|it| ways(&it.key)).sum();
        }
        counts.swap_remove(usize::from(set))
    }

    /// Every minimal term of `set`, one at a time.
    pub fn terms(&self, set: Element) -> impl Iterator<Item = Term> + '_ {
        // The choice made at each symbol, root first; `None` after the last term.
        let mut path: Option<Vec<StructureChoice>> = Some(Vec::new());
        std::iter::from_fn(move || {
            let mut choices = path.take()?;
            let mut depth = 0;
            let term = build(set, |set| {
                let options = &self.structures[usize::from(set)];
                if depth == choices.len() {
                    choices.push(StructureChoice { taken: 0, count: options.len() });
                }
                depth += 1;
                &options[choices[depth - 1].taken]
            });
            while choices.pop_if(|choice| choice.taken + 1 == choice.count).is_some() {}
            if let Some(choice) = choices.last_mut() {
                choice.taken += 1;
                path = Some(choices);
            }
            Some(term)
        })
    }
}

fn build<'a>(set: Element, mut choose: impl FnMut(Element) -> &'a TermTop) -> Term {
    let mut term = Vec::new();
    let mut pending = vec![set];
    while let Some(set) = pending.pop() {
        let TermTop { symbol, key } = choose(set);
        term.push(*symbol);
        pending.extend(key);
    }
    term.reverse();
    term
}
