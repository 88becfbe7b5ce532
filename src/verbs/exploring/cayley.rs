//! Finds out whether a closed theory is a monoid or a group, and gives its Cayley graph.

use indexmap::IndexSet;

use super::collection::Collection;
use crate::budget::{Budget, Stop};
use crate::sorting::Arrange;
use crate::term::Symbol;

/// Each generator's set, and the product of each set with it.
pub struct CayleyGraph {
    pub unit: usize,
    pub generators: Vec<(usize, Vec<usize>)>,
}

struct Multiplication<'a> {
    sets: &'a dyn Collection,
    product: Symbol,
}

impl CayleyGraph {
    /// `None` unless the one binary operator is associative and has a unit, any other operator is its inverse, and there
    /// is more than the unit.
    pub fn of(sets: &dyn Collection, budget: &mut Budget) -> Result<Option<Self>, Stop> {
        let of_arity =
            |arity| sets.signature().symbols().filter(move |it| it.arity().min(3) == arity);
        let ([product], None) = (&Vec::from_iter(of_arity(2))[..], of_arity(3).next()) else {
            return Ok(None);
        };
        let monoid = Multiplication { sets, product: *product };
        let all = 1..=sets.set_count();
        let is_unit = |&unit: &usize| {
            all.clone().all(|it| monoid.times(unit, it) == it && monoid.times(it, unit) == it)
        };
        let Some(unit) = all.clone().find(is_unit) else { return Ok(None) };
        let is_inverse = |symbol| {
            all.clone().all(|it| {
                sets.apply(symbol, &[it]).map(|inverse| monoid.times(it, inverse)) == Some(unit)
            })
        };
        if !of_arity(1).all(is_inverse) {
            return Ok(None);
        }

        let mut generators: IndexSet<usize> =
            of_arity(0).filter_map(|it| sets.apply(it, &[])).collect();
        // Where every element is named, as in a table, a few of them are enough.
        if generators.len() == sets.set_count() {
            generators = monoid.few_generators(unit, budget)?;
        }
        generators.shift_remove(&unit);
        if generators.is_empty() {
            return Ok(None);
        }
        let with_targets = |generator| {
            (generator, Vec::from_iter(all.clone().map(|it| monoid.times(it, generator))))
        };
        let generators = Vec::from_iter(generators.into_iter().map(with_targets));
        Ok(monoid.is_associative(&generators, budget)?.then_some(Self { unit, generators }))
    }
}

impl Multiplication<'_> {
    /// The closure is complete, so it has each product.
    fn times(&self, left: usize, right: usize) -> usize {
        self.sets.apply(self.product, &[left, right]).unwrap_or(left)
    }

    /// The sets that products of the `generators` reach from the `unit`.
    fn reached(
        &self,
        unit: usize,
        generators: &IndexSet<usize>,
        budget: &mut Budget,
    ) -> Result<IndexSet<usize>, Stop> {
        let (mut reached, mut next) = (IndexSet::from([unit]), 0);
        while let Some(&set) = reached.get_index(next) {
            budget.spend(2 * generators.len())?;
            reached.extend(generators.iter().map(|&it| self.times(set, it)));
            next += 1;
        }
        Ok(reached)
    }

    /// Takes again and again the first set that adds most to what is reached.
    fn few_generators(&self, unit: usize, budget: &mut Budget) -> Result<IndexSet<usize>, Stop> {
        let mut generators = IndexSet::new();
        loop {
            let reached = self.reached(unit, &generators, budget)?;
            let mut candidates = Vec::new();
            for set in (1..=self.sets.set_count()).filter(|it| !reached.contains(it)) {
                let with_it = generators.iter().copied().chain([set]).collect();
                candidates.push((set, self.reached(unit, &with_it, budget)?.len()));
            }
            candidates.arrange_by(|&(_, count)| std::cmp::Reverse(count));
            let Some(&(best, _)) = candidates.first() else { return Ok(generators) };
            generators.insert(best);
        }
    }

    /// Light's test: it is enough that a generator in the middle can be bracketed either way.
    fn is_associative(
        &self,
        generators: &[(usize, Vec<usize>)],
        budget: &mut Budget,
    ) -> Result<bool, Stop> {
        let all = 1..=self.sets.set_count();
        for (generator, targets) in generators {
            for right in all.clone() {
                budget.spend(2 * targets.len())?;
                let inner = self.times(*generator, right);
                if !all
                    .clone()
                    .zip(targets)
                    .all(|(left, &target)| self.times(target, right) == self.times(left, inner))
                {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}
