//! A language as its minimal automaton, against which many expressions are tested.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::RegularOperators;
use super::automaton::{Automaton, Positions};
use crate::budget::{Budget, Stop};
use crate::term::{Postfix, Symbol};

/// An expression whose deterministic automaton has more states is too slow to test.
const MOST_STATES: usize = 4000;

pub struct RegularLanguage {
    operators: RegularOperators,
    pub alphabet: Vec<Symbol>,
    minimal: Deterministic,
    candidate: Automaton,
    /// For each state of the candidate, the state of the minimal automaton that the same words lead to.
    twins: IndexMap<Positions, usize, FxBuildHasher>,
}

/// State 0 is the start.
struct Deterministic {
    is_final: Vec<bool>,
    /// For each state, that after each letter.
    next: Vec<Vec<usize>>,
}

impl RegularLanguage {
    /// `None` if the automaton is too large.
    pub fn of(
        operators: RegularOperators,
        term: &Postfix,
        budget: &mut Budget,
    ) -> Result<Option<Self>, Stop> {
        let alphabet = operators.alphabet(term);
        let mut candidate = Automaton::default();
        candidate.build(&operators, &alphabet, term, budget)?;
        let Some(whole) = Deterministic::of(&candidate, alphabet.len(), budget)? else {
            return Ok(None);
        };
        let minimal = whole.minimal(budget)?;
        Ok(Some(Self { operators, alphabet, minimal, candidate, twins: IndexMap::default() }))
    }

    /// True is a proof. Most other expressions fail on a short word, and so at once.
    pub fn is_that_of(&mut self, term: &Postfix, budget: &mut Budget) -> Result<bool, Stop> {
        let Self { operators, alphabet, minimal, candidate, twins } = self;
        candidate.build(operators, alphabet, term, budget)?;
        twins.clear();
        twins.insert(candidate.start(), 0);
        let mut at = 0;
        while let Some((state, &twin)) = twins.get_index(at) {
            if candidate.accepts(state) != minimal.is_final[twin] || at > MOST_STATES {
                return Ok(false);
            }
            let successors = candidate.successors(state, budget)?;
            for (letter, &next) in minimal.next[twin].iter().enumerate() {
                // No two states of a minimal automaton have one language.
                if *twins.entry(candidate.with_letter(&successors, letter)).or_insert(next) != next
                {
                    return Ok(false);
                }
            }
            at += 1;
        }
        Ok(true)
    }
}

impl Deterministic {
    fn of(
        automaton: &Automaton,
        letters: usize,
        budget: &mut Budget,
    ) -> Result<Option<Self>, Stop> {
        let mut states: IndexSet<Positions, FxBuildHasher> =
            IndexSet::from_iter([automaton.start()]);
        let (mut is_final, mut next) = (Vec::new(), Vec::new());
        while let Some(state) = states.get_index(next.len()) {
            if states.len() > MOST_STATES {
                return Ok(None);
            }
            is_final.push(automaton.accepts(state));
            let successors = automaton.successors(state, budget)?;
            let after = |letter| states.insert_full(automaton.with_letter(&successors, letter)).0;
            next.push((0..letters).map(after).collect());
        }
        Ok(Some(Self { is_final, next }))
    }

    /// Moore's refinement.
    fn minimal(self, budget: &mut Budget) -> Result<Self, Stop> {
        let mut classes = vec![0; self.next.len()];
        let mut count = 0;
        loop {
            budget.spend(self.next.len() * (3 + self.next[0].len()))?;
            let mut rows: IndexSet<(bool, Vec<usize>), FxBuildHasher> = IndexSet::default();
            let class_of = |(&is_final, next): (&bool, &Vec<usize>)| {
                rows.insert_full((is_final, next.iter().map(|&it| classes[it]).collect())).0
            };
            classes = self.is_final.iter().zip(&self.next).map(class_of).collect();
            // Classes are numbered by their first states, so the same classes get the same numbers.
            if std::mem::replace(&mut count, rows.len()) == rows.len() {
                let (is_final, next) = rows.into_iter().unzip();
                return Ok(Self { is_final, next });
            }
        }
    }
}
