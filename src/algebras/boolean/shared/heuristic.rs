//! Shortens a cover without listing primes, in the manner of Espresso:
//! each product grows to swallow others, needless ones are dropped, and each
//! shrinks to what only it covers, so that it can grow another way. After every step the products are a cover.

use fixedbitset::FixedBitSet;
use indexmap::IndexMap;

use super::{OutputFunction, SharedProduct};
use crate::algebras::boolean::{Cube, SignedAtom};
use crate::budget::{Budget, Stop};
use crate::sorting::Arrange;

/// The search ends after this many rounds without a shorter cover.
const PATIENCE: usize = 30;

/// A product tries to swallow this many of the nearest others.
const NEIGHBOURS: usize = 100;

pub struct Improver<'a> {
    outputs: &'a [OutputFunction],
    pub best: Vec<SharedProduct>,
    rng: fastrand::Rng,
}

impl SharedProduct {
    fn holds(&self, other: &Self) -> bool {
        self.inputs.covers(&other.inputs) && self.outputs.is_superset(&other.outputs)
    }

    /// How many literals it must lose, and outputs gain, to hold `other`.
    fn distance_to(&self, other: &Self) -> usize {
        self.inputs.without(&other.inputs).len() + other.outputs.difference_count(&self.outputs)
    }
}

/// One product for each cube, in which all its outputs are. One with no output is dropped.
fn merged(products: impl IntoIterator<Item = SharedProduct>) -> Vec<SharedProduct> {
    let mut by_inputs = IndexMap::<Cube, FixedBitSet, rustc_hash::FxBuildHasher>::default();
    for SharedProduct { inputs, outputs } in
        products.into_iter().filter(|it| !it.outputs.is_clear())
    {
        by_inputs.entry(inputs).or_default().union_with(&outputs);
    }
    by_inputs.into_iter().map(|(inputs, outputs)| SharedProduct { inputs, outputs }).collect()
}

impl<'a> Improver<'a> {
    /// Starts with the cubes of the outputs as `best`.
    pub fn new(outputs: &'a [OutputFunction]) -> Self {
        let cover_of = |cubes: fn(&OutputFunction) -> &[Cube]| {
            merged(outputs.iter().enumerate().flat_map(|(number, output)| {
                let mut only = FixedBitSet::with_capacity(outputs.len());
                only.insert(number);
                cubes(output)
                    .iter()
                    .map(move |cube| SharedProduct { inputs: cube.clone(), outputs: only.clone() })
            }))
        };
        let best = std::cmp::min_by_key(cover_of(|it| &it.given), cover_of(|it| &it.on), Vec::len);
        Self { outputs, best, rng: fastrand::Rng::with_seed(1) }
    }

    pub fn improve(&mut self, budget: &mut Budget) -> Result<(), Stop> {
        let (mut cover, mut idle_rounds) = (self.best.clone(), 0);
        while idle_rounds < PATIENCE {
            let outcome = self
                .expand(&mut cover, budget)
                .and_then(|()| self.drop_needless(&mut cover, budget));
            cover = merged(cover);
            idle_rounds += 1;
            if cover.len() < self.best.len() {
                idle_rounds = 0;
                self.best.clone_from(&cover);
            }
            outcome?;
            self.reduce(&mut cover, budget)?;
        }
        Ok(())
    }

    /// Takes from each product of `best` the outputs that do not need it, and then the literals that those needed.
    pub fn make_sparse(&mut self, budget: &mut Budget) -> Result<(), Stop> {
        let mut cover = std::mem::take(&mut self.best);
        cover.arrange_by(|product| std::cmp::Reverse(product.inputs.len()));
        let outcome = (0..2).try_for_each(|pass| {
            for at in 0..cover.len() {
                for output in cover[at].outputs.clone().ones() {
                    let is_needed = self.need(&cover, at, output, budget)?.is_some();
                    cover[at].outputs.set(output, is_needed);
                }
                if pass == 0 {
                    self.drop_literals(&mut cover[at], budget)?;
                }
            }
            Ok(())
        });
        self.best = merged(cover);
        outcome
    }

    fn allow(
        &self,
        inputs: &Cube,
        outputs: impl Iterator<Item = usize>,
        budget: &mut Budget,
    ) -> Result<bool, Stop> {
        for output in outputs {
            if !self.outputs[output].allows(inputs, budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The products other than that `at` which meet it, and serve `output`.
    fn rivals<'c>(
        cover: &'c [SharedProduct],
        at: usize,
        output: usize,
        budget: &mut Budget,
    ) -> Result<Vec<&'c Cube>, Stop> {
        budget.spend(1 + cover.len() / 8)?;
        let others =
            cover[..at].iter().chain(&cover[at + 1..]).filter(|it| it.outputs.contains(output));
        Ok(others.map(|it| &it.inputs).filter(|it| it.meets(&cover[at].inputs)).collect())
    }

    /// A part of `output` that only the product `at` covers.
    fn need(
        &self,
        cover: &[SharedProduct],
        at: usize,
        output: usize,
        budget: &mut Budget,
    ) -> Result<Option<Cube>, Stop> {
        let rivals = Self::rivals(cover, at, output, budget)?;
        self.outputs[output].need_in(&cover[at].inputs, &rivals, budget)
    }

    /// A swallowed product is left without outputs.
    fn expand(&mut self, cover: &mut [SharedProduct], budget: &mut Budget) -> Result<(), Stop> {
        self.rng.shuffle(cover);
        for at in 0..cover.len() {
            if cover[at].outputs.is_clear() {
                continue;
            }
            budget.spend(2 * cover.len())?;
            let mut grown = cover[at].clone();
            let mut nearest = Vec::from_iter(cover.iter().filter(|it| !it.outputs.is_clear()));
            nearest.arrange_by_cached(|other| grown.distance_to(other));
            for other in nearest.into_iter().take(NEIGHBOURS) {
                let hull = SharedProduct {
                    inputs: grown.inputs.hull(&other.inputs),
                    outputs: &grown.outputs | &other.outputs,
                };
                if hull != grown && self.allow(&hull.inputs, hull.outputs.ones(), budget)? {
                    grown = hull;
                }
            }
            // Whether to gain outputs or to lose literals first is a matter of luck.
            if self.rng.bool() {
                self.gain_outputs(&mut grown, budget)?;
            }
            self.drop_literals(&mut grown, budget)?;
            self.gain_outputs(&mut grown, budget)?;
            for swallowed in cover.iter_mut().filter(|it| grown.holds(it)) {
                swallowed.outputs.clear();
            }
            cover[at] = grown;
        }
        Ok(())
    }

    fn drop_literals(
        &mut self,
        product: &mut SharedProduct,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let mut literals = Vec::from_iter(product.inputs.literals());
        self.rng.shuffle(&mut literals);
        for literal in literals {
            let other_half = product.inputs.with_opposite(literal);
            if self.allow(&other_half, product.outputs.ones(), budget)? {
                product.inputs = product.inputs.hull(&other_half);
            }
        }
        Ok(())
    }

    fn gain_outputs(&self, product: &mut SharedProduct, budget: &mut Budget) -> Result<(), Stop> {
        for output in product.outputs.clone().zeroes() {
            product.outputs.set(output, self.outputs[output].allows(&product.inputs, budget)?);
        }
        Ok(())
    }

    /// The smallest go first.
    fn drop_needless(&self, cover: &mut [SharedProduct], budget: &mut Budget) -> Result<(), Stop> {
        cover.arrange_by(|product| std::cmp::Reverse(product.inputs.len()));
        for at in 0..cover.len() {
            let mut needs =
                cover[at].outputs.ones().map(|output| self.need(cover, at, output, budget));
            if needs.find_map(Result::transpose).transpose()?.is_none() {
                cover[at].outputs.clear();
            }
        }
        Ok(())
    }

    fn reduce(&mut self, cover: &mut [SharedProduct], budget: &mut Budget) -> Result<(), Stop> {
        self.rng.shuffle(cover);
        for at in 0..cover.len() {
            let SharedProduct { inputs, mut outputs } = cover[at].clone();
            let mut hull: Option<Cube> = None;
            for output in cover[at].outputs.ones() {
                let rivals = Self::rivals(cover, at, output, budget)?;
                let mut need_in = |part: &Cube| self.outputs[output].need_in(part, &rivals, budget);
                let Some(need) = need_in(&inputs)? else {
                    outputs.remove(output);
                    continue;
                };
                let mut wider = hull.map_or(need.clone(), |hull| hull.hull(&need));
                for literal in wider.without(&inputs).literals() {
                    let beyond =
                        inputs.clone().with(SignedAtom { negative: !literal.negative, ..literal });
                    if !beyond.meets(&wider)
                        && let Some(need) = need_in(&beyond)?
                    {
                        wider = wider.hull(&need);
                    }
                }
                hull = Some(wider);
            }
            cover[at] = SharedProduct { inputs: hull.unwrap_or(inputs), outputs };
        }
        Ok(())
    }
}
