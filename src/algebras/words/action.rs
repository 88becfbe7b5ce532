//! A finite semigroup, monoid or group as the action of its generators, and its shortest words.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::{Letter, Operators, Word};
use crate::budget::{Budget, Stop};
use crate::term::{Cost, Costs, Term};

pub type Element = u32;

/// That of the empty word. A semigroup does not count it among its elements.
pub const IDENTITY: Element = 0;

const BYTES_A_STATE: usize = 32;

#[derive(Debug)]
pub struct Action {
    pub operators: Operators,
    /// The generators, and in a group their inverses.
    pub letters: Vec<Letter>,
    /// For each element, its product with each letter.
    targets: Vec<Element>,
    /// The nodes that the enumeration defined.
    pub created: usize,
}

/// An element, and whether its word ends in an inverted letter: the next such letter shares that inverse.
type State = usize;

/// For each state, the end of a cheapest word that is not empty.
#[derive(Debug)]
pub struct ShortestWords {
    pub costs: Costs,
    steps: Vec<Step>,
}

#[derive(Clone, Copy, Debug)]
struct Step {
    /// With a product for every letter, which is one too many.
    cost: Cost,
    /// `FIRST` if the word has one letter.
    from: u32,
    letter: u32,
}

const FIRST: u32 = u32::MAX;

impl Action {
    pub(super) fn new(
        operators: Operators,
        letters: Vec<Letter>,
        targets: Vec<Element>,
        created: usize,
    ) -> Self {
        Self { operators, letters, targets, created }
    }

    pub fn elements(&self) -> std::ops::Range<Element> {
        let first = Element::from(self.operators.unit.is_none());
        first..(self.targets.len() / self.letters.len()) as Element
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.targets[..])
    }

    /// `None` if `letter` is no generator, and no inverse of one.
    pub fn times(&self, element: Element, letter: Letter) -> Option<Element> {
        Some(self.target(element, self.letters.iter().position(|&it| it == letter)?))
    }

    pub fn times_word(&self, element: Element, word: &[Letter]) -> Option<Element> {
        word.iter().try_fold(element, |so_far, &letter| self.times(so_far, letter))
    }

    /// `letter` is a position in `letters`.
    pub fn target(&self, element: Element, letter: usize) -> Element {
        self.targets[element as usize * self.letters.len() + letter]
    }

    fn states_an_element(&self) -> usize {
        1 + usize::from(self.operators.inverse.is_some())
    }

    fn states(&self, element: Element) -> std::ops::Range<State> {
        let first = element as usize * self.states_an_element();
        first..first + self.states_an_element()
    }

    /// The state after one more letter, and what that letter costs.
    fn advance(&self, from: State, letter: usize, costs: &Costs) -> (State, Cost) {
        let Letter { symbol, is_inverted } = self.letters[letter];
        let (element, was_inverted) = match self.operators.inverse {
            Some(_) => (from / 2, from % 2 == 1),
            None => (from, false),
        };
        let new_inverse = self.operators.inverse.filter(|_| is_inverted && !was_inverted);
        let cost = costs.symbol(symbol)
            + costs.symbol(self.operators.product)
            + new_inverse.map_or(0, |it| costs.symbol(it));
        let states = self.states(self.target(element as Element, letter));
        (states.start + usize::from(is_inverted), cost)
    }

    /// Dijkstra's algorithm, with one queue for each cost.
    pub fn shortest_words(&self, costs: &Costs, budget: &Budget) -> Result<ShortestWords, Stop> {
        let count = self.states(self.elements().end).start;
        budget.fits(BYTES_A_STATE * count)?;
        let mut steps = vec![Step { cost: Cost::MAX, from: FIRST, letter: 0 }; count];
        let mut queues = BTreeMap::from([(0, vec![FIRST])]);
        while let Some((so_far, queue)) = queues.pop_first() {
            for (at, from) in queue.into_iter().enumerate() {
                if at % 4096 == 0 {
                    budget.check()?;
                }
                if from != FIRST && steps[from as State].cost < so_far {
                    continue;
                }
                let state = if from == FIRST { 0 } else { from as State };
                for letter in 0..self.letters.len() {
                    let (next, more) = self.advance(state, letter, costs);
                    let cost = so_far + more;
                    if cost < steps[next].cost {
                        steps[next] = Step { cost, from, letter: letter as u32 };
                        queues.entry(cost).or_default().push(next as u32);
                    }
                }
            }
        }
        Ok(ShortestWords { costs: costs.clone(), steps })
    }
}

impl ShortestWords {
    /// That of a minimal term.
    pub fn cost(&self, action: &Action, element: Element) -> Cost {
        let unit = action.operators.unit.filter(|_| element == IDENTITY);
        let of_unit = unit.map_or(Cost::MAX, |unit| self.costs.symbol(unit));
        action.states(element).map(|it| self.term_cost(action, it)).fold(of_unit, Cost::min)
    }

    fn term_cost(&self, action: &Action, state: State) -> Cost {
        self.steps[state].cost - self.costs.symbol(action.operators.product)
    }

    /// The states in which the cheapest words of `element` end, but for the empty word.
    fn ends(&self, action: &Action, element: Element) -> Vec<State> {
        let least = self.cost(action, element);
        action.states(element).filter(|&it| self.term_cost(action, it) == least).collect()
    }

    fn is_unit_cheapest(&self, action: &Action, element: Element) -> bool {
        let unit = action.operators.unit.filter(|_| element == IDENTITY);
        unit.is_some_and(|unit| self.costs.symbol(unit) == self.cost(action, element))
    }

    pub fn word(&self, action: &Action, element: Element) -> Word {
        let mut word = Word::new();
        if self.is_unit_cheapest(action, element) {
            return word;
        }
        let mut state = self.ends(action, element)[0] as u32;
        while state != FIRST {
            let Step { from, letter, .. } = self.steps[state as State];
            word.push(action.letters[letter as usize]);
            state = from;
        }
        word.reverse();
        word
    }

    pub fn term(&self, action: &Action, element: Element) -> Term {
        action.operators.term(&self.word(action, element))
    }

    /// The number of cheapest words of `element`, and the first `most` of them.
    pub fn all(
        &self,
        action: &Action,
        element: Element,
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
            if ends.contains(&(state as State)) {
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
    ) -> impl DoubleEndedIterator<Item = (Letter, State)> {
        let (state, so_far) = match from {
            FIRST => (0, 0),
            _ => (from as State, self.steps[from as State].cost),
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
        ends: &[State],
        budget: &mut Budget,
    ) -> Result<FxHashMap<State, BigUint>, Stop> {
        let mut counts: FxHashMap<State, BigUint> =
            ends.iter().map(|&it| (it, 1u8.into())).collect();
        let whole = ends.first().map_or(0, |&end| self.steps[end].cost);
        let mut earlier: Vec<State> =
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
