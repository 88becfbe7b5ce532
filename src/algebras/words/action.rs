//! A finite semigroup, monoid or group as the action of its generators, and its shortest words.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::{Letter, Word, WordOperators};
use crate::budget::{Budget, Stop};
use crate::term::{Cost, Costs, Term};

pub type MonoidElement = u32;

/// The element of the empty word. A semigroup does not count it among its elements.
pub const IDENTITY: MonoidElement = 0;

const BYTES_A_STATE: usize = 32;

#[derive(Debug)]
pub struct Action {
    pub operators: WordOperators,
    /// The generators, and in a group their inverses.
    pub letters: Vec<Letter>,
    /// For each element, its product with each letter.
    targets: Vec<MonoidElement>,
    /// The nodes that the enumeration defined.
    pub created: usize,
}

/// An element, and whether its word ends in an inverted letter: the next such letter shares that inverse.
type WordState = usize;

/// For each state, the end of a cheapest word that is not empty.
#[derive(Debug)]
pub struct ShortestWords {
    pub costs: Costs,
    steps: Vec<WordStep>,
}

#[derive(Clone, Copy, Debug)]
struct WordStep {
    /// With a product for every letter, which is one too many.
    cost: Cost,
    /// `FIRST` if the word has one letter.
    from: u32,
    letter: u32,
}

const FIRST: u32 = u32::MAX;

impl Action {
    pub(super) fn new(
        operators: WordOperators,
        letters: Vec<Letter>,
        targets: Vec<MonoidElement>,
        created: usize,
    ) -> Self {
        Self { operators, letters, targets, created }
    }

    pub fn elements(&self) -> std::ops::Range<MonoidElement> {
        let first = MonoidElement::from(self.operators.unit.is_none());
        first..(self.targets.len() / self.letters.len()) as MonoidElement
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.targets[..])
    }

    /// `None` if `letter` is no generator, and no inverse of one.
    pub fn times(&self, element: MonoidElement, letter: Letter) -> Option<MonoidElement> {
        Some(self.target(element, self.letters.iter().position(|&it| it == letter)?))
    }

    pub fn times_word(&self, element: MonoidElement, word: &[Letter]) -> Option<MonoidElement> {
        word.iter().try_fold(element, |so_far, &letter| self.times(so_far, letter))
    }

    /// `letter` is a position in `letters`.
    pub fn target(&self, element: MonoidElement, letter: usize) -> MonoidElement {
        self.targets[element as usize * self.letters.len() + letter]
    }

    fn states_an_element(&self) -> usize {
        1 + usize::from(self.operators.inverse.is_some())
    }

    fn states(&self, element: MonoidElement) -> std::ops::Range<WordState> {
        let first = element as usize * self.states_an_element();
        first..first + self.states_an_element()
    }

    /// The state after one more letter, and what that letter costs.
    fn advance(&self, from: WordState, letter: usize, costs: &Costs) -> (WordState, Cost) {
        let Letter { symbol, is_inverted } = self.letters[letter];
        let (element, was_inverted) = match self.operators.inverse {
            Some(_) => (from / 2, from % 2 == 1),
            None => (from, false),
        };
        let new_inverse = self.operators.inverse.filter(|_| is_inverted && !was_inverted);
        let cost = costs.symbol(symbol)
            + costs.symbol(self.operators.product)
            + new_inverse.map_or(0, |it| costs.symbol(it));
        let states = self.states(self.target(element as MonoidElement, letter));
        (states.start + usize::from(is_inverted), cost)
    }

    /// Dijkstra's algorithm, with one queue for each cost.
    pub fn shortest_words(&self, costs: &Costs, budget: &Budget) -> Result<ShortestWords, Stop> {
        let count = self.states(self.elements().end).start;
        budget.fits(BYTES_A_STATE * count)?;
        let mut steps = vec![WordStep { cost: Cost::MAX, from: FIRST, letter: 0 }; count];
        let mut queues = BTreeMap::from([(0, vec![FIRST])]);
        while let Some((so_far, queue)) = queues.pop_first() {
            for (at, from) in queue.into_iter().enumerate() {
                if at % 4096 == 0 {
                    budget.check()?;
                }
                if from != FIRST && steps[from as WordState].cost < so_far {
                    continue;
                }
                let state = if from == FIRST { 0 } else { from as WordState };
                for letter in 0..self.letters.len() {
                    let (next, more) = self.advance(state, letter, costs);
                    let cost = so_far + more;
                    if cost < steps[next].cost {
                        steps[next] = WordStep { cost, from, letter: letter as u32 };
                        queues.entry(cost).or_default().push(next as u32);
                    }
                }
            }
        }
        Ok(ShortestWords { costs: costs.clone(), steps })
    }
}

impl ShortestWords {
    /// The cost of a minimal term for `element`.
    pub fn cost(&self, action: &Action, element: MonoidElement) -> Cost {
        let unit = action.operators.unit.filter(|_| element == IDENTITY);
        let of_unit = unit.map_or(Cost::MAX, |unit| self.costs.symbol(unit));
        action.states(element).map(|it| self.term_cost(action, it)).fold(of_unit, Cost::min)
    }

    fn term_cost(&self, action: &Action, state: WordState) -> Cost {
        self.steps[state].cost - self.costs.symbol(action.operators.product)
    }

    /// The states in which the cheapest words of `element` end, but for the empty word.
    fn ends(&self, action: &Action, element: MonoidElement) -> Vec<WordState> {
        let least = self.cost(action, element);
        action.states(element).filter(|&it| self.term_cost(action, it) == least).collect()
    }

    fn is_unit_cheapest(&self, action: &Action, element: MonoidElement) -> bool {
        let unit = action.operators.unit.filter(|_| element == IDENTITY);
        unit.is_some_and(|unit| self.costs.symbol(unit) == self.cost(action, element))
    }

    pub fn word(&self, action: &Action, element: MonoidElement) -> Word {
        let mut word = Word::new();
        if self.is_unit_cheapest(action, element) {
            return word;
        }
        let mut state = self.ends(action, element)[0] as u32;
        while state != FIRST {
            let WordStep { from, letter, .. } = self.steps[state as WordState];
            word.push(action.letters[letter as usize]);
            state = from;
        }
        word.reverse();
        word
    }

    pub fn term(&self, action: &Action, element: MonoidElement) -> Term {
        action.operators.term(&self.word(action, element))
    }

    /// The number of cheapest words of `element`, and the first `most` of them.
    pub fn all(
        &self,
        action: &Action,
        element: MonoidElement,
        most: usize,
        budget: &mut Budget,
    ) -> Result<(BigUint, Vec<Word>), Stop> {
        let ends = self.ends(action, element);
        let counts = self.count_ways_to(action, &ends, budget)?;
        let mut count = BigUint::ZERO;
        let mut words = Vec::new();
        if self.is_unit_cheapest(action, element) {
            count += 1u8;
            words.push(Word::new());
        }
        let useful_steps =
            |from| self.tight_steps(action, from).filter(|it| counts.contains_key(&it.1));
        count += useful_steps(FIRST).map(|(_, next)| &counts[&next]).sum::<BigUint>();

        let mut pending = vec![(FIRST, Word::new())];
        while let Some((state, word)) = pending.pop().filter(|_| words.len() < most) {
            budget.spend(word.len())?;
            for (letter, next) in useful_steps(state).rev() {
                pending.push((next as u32, [&word[..], &[letter]].concat()));
            }
            if ends.contains(&(state as WordState)) {
                words.push(word);
            }
        }
        Ok((count, words))
    }

    /// The steps from a state that cheapest words take.
    fn tight_steps(
        &self,
        action: &Action,
        from: u32,
    ) -> impl DoubleEndedIterator<Item = (Letter, WordState)> {
        let (state, so_far) = match from {
            FIRST => (0, 0),
            _ => (from as WordState, self.steps[from as WordState].cost),
        };
        (0..action.letters.len()).filter_map(move |letter| {
            let (next, more) = action.advance(state, letter, &self.costs);
            (self.steps[next].cost == so_far + more).then_some((action.letters[letter], next))
        })
    }

    /// For each state on a cheapest word to one of the `ends`, the number of ways to go on.
    fn count_ways_to(
        &self,
        action: &Action,
        ends: &[WordState],
        budget: &mut Budget,
    ) -> Result<FxHashMap<WordState, BigUint>, Stop> {
        let mut counts: FxHashMap<WordState, BigUint> =
            ends.iter().map(|&it| (it, 1u8.into())).collect();
        let whole = ends.first().map_or(0, |&end| self.steps[end].cost);
        let mut earlier: Vec<WordState> =
            (0..self.steps.len()).filter(|&it| self.steps[it].cost < whole).collect();
        earlier.sort_unstable_by_key(|&it| std::cmp::Reverse(self.steps[it].cost));
        for state in earlier {
            budget.spend(4 * action.letters.len())?;
            let onward = self.tight_steps(action, state as u32).filter_map(|it| counts.get(&it.1));
            let ways: BigUint = onward.sum();
            if ways != BigUint::ZERO {
                budget.fits(4 * BYTES_A_STATE * counts.len())?;
                counts.insert(state, ways);
            }
        }
        Ok(counts)
    }
}
