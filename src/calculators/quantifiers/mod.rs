//! Quantifier prefixes with the fewest negations and universal quantifiers.
//!
//! Two prefixes are equivalent exactly when they have the same string `b` (Lemma 2), which holds the
//! parity of the degree around each gap between quantifiers. A `∀` accounts for two adjacent ones of
//! `b`, and a `¬` for a single one.
//!
//! The paper is Jan Van den Bussche, *On minimizing the ∀-¬ degree of a connective-free formula*.

mod text;

use num_bigint::BigUint;

use crate::budget::{Budget, Stop};
pub use text::PrefixedFormula;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum PrefixSign {
    Not,
    Exists,
    ForAll,
}

pub fn degree(prefix: &[PrefixSign]) -> usize {
    prefix.iter().filter(|&&sign| sign != PrefixSign::Exists).count()
}

/// The class of a prefix: the paper's `b(s)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrefixClass(Vec<bool>);

/// A maximal run of ones of odd length, one of which must be a `¬`: a member of the paper's `C(s)`.
struct OddRun {
    start: usize,
    /// The number of places for the `¬`.
    places: usize,
    /// Whether one zero separates it from the next such run, so that `¬∃∃¬` can become `∀∀`.
    is_linked: bool,
}

/// What a minimal prefix does with a run.
#[derive(Clone, Copy, PartialEq, Eq)]
enum RunChoice {
    /// The place of its `¬`, from the right.
    Place(usize),
    JoinedToNext,
    JoinedToPrevious,
}

impl OddRun {
    fn negated_gap(&self, choice: RunChoice) -> Option<usize> {
        let RunChoice::Place(place) = choice else { return None };
        Some(self.start + 2 * (self.places - 1 - place))
    }

    fn choice_after(&self, choice: RunChoice) -> Option<RunChoice> {
        match choice {
            RunChoice::Place(place) if place + 1 < self.places => Some(RunChoice::Place(place + 1)),
            RunChoice::Place(_) if self.is_linked => Some(RunChoice::JoinedToNext),
            _ => None,
        }
    }
}

/// Counts on: the last run that has a further choice takes it, and those after it start again.
fn next_choices(runs: &[OddRun], mut choices: Vec<RunChoice>) -> Option<Vec<RunChoice>> {
    for at in (0..runs.len()).rev() {
        let Some(next) = runs[at].choice_after(choices[at]) else { continue };
        choices[at] = next;
        choices[at + 1..].fill(RunChoice::Place(0));
        if next == RunChoice::JoinedToNext {
            choices[at + 1] = RunChoice::JoinedToPrevious;
        }
        return Some(choices);
    }
    None
}

impl PrefixClass {
    pub fn of(prefix: &[PrefixSign]) -> Self {
        let mut gaps = Vec::new();
        let mut odd = false;
        for &sign in prefix {
            odd ^= sign != PrefixSign::Exists;
            if sign != PrefixSign::Not {
                gaps.push(odd);
                odd = sign == PrefixSign::ForAll;
            }
        }
        gaps.push(odd);
        Self(gaps)
    }

    /// The member whose negations are in the gaps that `negates` picks; it is told whether the gap
    /// would otherwise need a `∀` after it.
    fn member(&self, mut negates: impl FnMut(usize, bool) -> bool) -> Vec<PrefixSign> {
        let mut prefix = Vec::with_capacity(self.0.len());
        let mut after_for_all = false;
        for (at, &odd) in self.0.iter().enumerate() {
            let negated = negates(at, odd != after_for_all);
            if negated {
                prefix.push(PrefixSign::Not);
            }
            after_for_all ^= odd != negated;
            if at + 1 < self.0.len() {
                prefix.push(if after_for_all { PrefixSign::ForAll } else { PrefixSign::Exists });
            }
        }
        prefix
    }

    /// Algorithm 8: `¬∃¬` becomes `∀` in one scan from the left.
    pub fn minimal(&self) -> Vec<PrefixSign> {
        self.member(|at, odd| odd && self.0.get(at + 1) != Some(&true))
    }

    /// Algorithm 9.
    pub fn has_minimal(&self, prefix: &[PrefixSign]) -> bool {
        *self == Self::of(prefix) && degree(prefix) == degree(&self.minimal())
    }

    fn odd_runs(&self) -> Vec<OddRun> {
        let mut runs: Vec<OddRun> = Vec::new();
        let mut start = 0;
        for run in self.0.chunk_by(bool::eq) {
            if run[0] && run.len() % 2 == 1 {
                if let Some(last) = runs.last_mut() {
                    last.is_linked = last.start + 2 * last.places == start;
                }
                runs.push(OddRun { start, places: run.len().div_ceil(2), is_linked: false });
            }
            start += run.len();
        }
        runs
    }

    /// Algorithm 1, one prefix at a time and in time linear in each.
    pub fn all_minimal(&self) -> impl Iterator<Item = Vec<PrefixSign>> + '_ {
        let runs = self.odd_runs();
        let mut upcoming = Some(vec![RunChoice::Place(0); runs.len()]);
        std::iter::from_fn(move || {
            let choices = upcoming.take()?;
            let gaps = runs.iter().zip(&choices).filter_map(|(run, &it)| run.negated_gap(it));
            let mut gaps = gaps.peekable();
            let prefix = self.member(|at, _| gaps.next_if_eq(&at).is_some());
            upcoming = next_choices(&runs, choices);
            Some(prefix)
        })
    }

    /// Algorithm 15, by the recurrence of Lemma 14.
    pub fn count_minimal(&self, budget: &mut Budget) -> Result<BigUint, Stop> {
        let mut factors = Vec::new();
        for chain in self.odd_runs().split_inclusive(|run| !run.is_linked) {
            let (mut count, mut before) = (BigUint::from(1u8), BigUint::ZERO);
            for run in chain {
                budget.spend(2 + count.bits() as usize / 512)?;
                before += &count * run.places;
                std::mem::swap(&mut count, &mut before);
            }
            factors.push(count);
        }
        // Multiplying in pairs keeps the operands alike in size, which is far quicker.
        while factors.len() > 1 {
            budget.spend(factors.len())?;
            factors = factors.chunks(2).map(|pair| pair.iter().product()).collect();
        }
        Ok(factors.pop().unwrap_or(1u8.into()))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use super::PrefixSign::*;
    use super::*;

    /// The normal form under `∀ → ¬∃¬` and `¬¬ → ε`.
    fn normal_form(prefix: &[PrefixSign]) -> Vec<PrefixSign> {
        let mut form = Vec::new();
        for &sign in prefix.iter().flat_map(|sign| {
            if *sign == ForAll { &[Not, Exists, Not] } else { std::slice::from_ref(sign) }
        }) {
            if sign != Not || form.pop_if(|last| *last == Not).is_none() {
                form.push(sign);
            }
        }
        form
    }

    #[test]
    fn all_four_algorithms_agree_with_brute_force() {
        for quantifiers in 0..8 {
            let mut classes = BTreeMap::<_, Vec<Vec<PrefixSign>>>::new();
            for bits in 0..1 << (2 * quantifiers + 1) {
                let sign = |at: usize| match (at % 2, bits >> at & 1) {
                    (0, bit) => (bit == 1).then_some(Not),
                    (_, bit) => Some(if bit == 1 { ForAll } else { Exists }),
                };
                let prefix: Vec<PrefixSign> = (0..=2 * quantifiers).filter_map(sign).collect();
                classes.entry(normal_form(&prefix)).or_default().push(prefix);
            }
            for (form, members) in classes {
                let (class, least) =
                    (PrefixClass::of(&form), members.iter().map(|it| degree(it)).min());
                let minimal: BTreeSet<_> =
                    members.iter().filter(|it| Some(degree(it)) == least).cloned().collect();
                let mut listed: Vec<_> = class.all_minimal().collect();
                assert_eq!(listed[0], class.minimal());
                listed.sort();
                assert!(listed.iter().eq(&minimal), "{form:?}");
                assert_eq!(class.count_minimal(&mut Budget::ample()), Ok(minimal.len().into()));
                assert!(members.iter().all(|it| PrefixClass::of(it) == class
                    && class.has_minimal(it) == minimal.contains(it)));
            }
        }
    }
}
