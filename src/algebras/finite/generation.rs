//! Finds all the functions that the symbols generate, in whatever order is quickest.
//!
//! An associative operation need not be applied to all pairs. Every function that it gives is a product of functions
//! that are no such products themselves, and those are few.

use std::cmp::Ordering;

use fixedbitset::FixedBitSet;

use super::functions::{ArgumentRow, FunctionId, Functions};
use crate::budget::{Budget, Stop};
use crate::term::Symbol;

/// How far one operation has got.
struct OperationProgress {
    symbol: Symbol,
    /// It has been applied to all tuples of the functions below this.
    done: usize,
    /// If it is associative.
    products: Option<Subsemigroup>,
}

#[derive(Default)]
struct Subsemigroup {
    factors: Vec<FunctionId>,
    /// All products of the `factors`.
    members: Vec<FunctionId>,
    is_member: FixedBitSet,
}

impl Functions {
    pub fn generate(&mut self, budget: &mut Budget) -> Result<(), Stop> {
        let mut operations = Vec::new();
        for symbol in self.algebra.symbols.clone() {
            if symbol.arity() == 0 {
                self.add(symbol, &[], budget)?;
            } else {
                let products =
                    self.algebra.associative.contains(&symbol).then(Subsemigroup::default);
                operations.push(OperationProgress { symbol, done: 0, products });
            }
        }
        // Those that cost least for each function go first.
        let cost =
            |it: &&mut OperationProgress| (it.symbol.arity(), it.products.is_none(), it.done);
        while let Some(next) =
            operations.iter_mut().filter(|it| it.done < self.count()).min_by_key(cost)
        {
            let count = self.count();
            match &mut next.products {
                None => self.apply_to_new(next.symbol, next.done, budget)?,
                Some(products) => {
                    for function in next.done..count {
                        products.take_in(function as FunctionId, next.symbol, self, budget)?;
                    }
                }
            }
            next.done = count;
        }
        Ok(())
    }

    /// Applies `symbol` to the tuples that have a function from `first_new` on.
    fn apply_to_new(
        &mut self,
        symbol: Symbol,
        first_new: usize,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        budget.spend(self.count() / 64)?;
        let all = Vec::from_iter(0..self.count() as FunctionId);
        let (old, new) = all.split_at(first_new);
        let is_symmetric = self.algebra.commutative.contains(&symbol);
        let lists_with_first_new_at = |place: usize| {
            let list = |at: usize| match at.cmp(&place) {
                Ordering::Less => old,
                Ordering::Equal => new,
                Ordering::Greater => &all[..],
            };
            Vec::from_iter((0..symbol.arity()).map(list))
        };
        let blocks = match is_symmetric {
            true => vec![vec![new, old], vec![new, new]],
            false => (0..symbol.arity()).map(lists_with_first_new_at).collect(),
        };
        blocks.into_iter().try_for_each(|lists| {
            self.add_block(symbol, lists, is_symmetric, &mut |_, _| {}, budget)
        })
    }
}

impl Subsemigroup {
    /// Makes `function` a factor, unless it is a member already, and adds the products that have it.
    fn take_in(
        &mut self,
        function: FunctionId,
        product: Symbol,
        functions: &mut Functions,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let Self { factors, members, is_member } = self;
        if is_member.contains(function as usize) {
            return Ok(());
        }
        factors.push(function);
        let newest = &factors[factors.len() - 1..];
        let is_commutative = functions.algebra.commutative.contains(&product);
        let mut fresh = vec![function];
        is_member.grow_and_insert(function as usize);
        // The old members need only the new factor. So do the new ones, if it can be moved to the front.
        let mut old_count = members.len();
        while !fresh.is_empty() {
            let first_fresh = members.len();
            members.append(&mut fresh);
            let row =
                |&factor: &FunctionId, lasts| ArgumentRow { firsts: [factor][..].into(), lasts };
            let of_old = row(&function, &members[..std::mem::take(&mut old_count)]);
            let left_factors = if is_commutative { newest } else { &factors[..] };
            let of_fresh = left_factors.iter().map(|factor| row(factor, &members[first_fresh..]));
            let note = &mut |_: &ArgumentRow, results: &[FunctionId]| {
                for &result in results {
                    if !is_member.contains(result as usize) {
                        is_member.grow_and_insert(result as usize);
                        fresh.push(result);
                    }
                }
            };
            functions.add_all(product, &mut [of_old].into_iter().chain(of_fresh), note, budget)?;
        }
        Ok(())
    }
}
