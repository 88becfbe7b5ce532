//! Makes an expression smaller by changes that keep the language of the whole, though not that of the part.
//!
//! First parts of doubling size are pruned, from the leaves up, which keeps their automata small. Then the
//! whole is annealed.

use fastrand::Rng;

use super::RegularOperators;
use super::language::RegularLanguage;
use super::moves::Moves;
use crate::budget::{Budget, Stop};
use crate::term::{self, Cost, Costs, Postfix, Term, cost_of_weight, measured_size};

/// A part is pruned when it has this many symbols more than twice its largest pruned part.
const GROWTH: usize = 24;

/// No longer term is pruned or annealed as one.
const LARGEST: usize = 3000;

/// A change that adds this many symbols is taken about one time in three. The rounds take turns.
const TEMPERATURES: [f64; 3] = [0.5, 0.9, 1.4];

/// A round of annealing has this many moves for each symbol of the best term, from which it starts.
const MOVES_A_SYMBOL: usize = 150;

/// Of 100 moves, so many are by a law, and so many of the guesses change two places.
const LAWS: usize = 20;
const DOUBLE_GUESSES: usize = 25;

/// Improves `best` in place, until `patience` units of work have found nothing smaller.
pub fn simplify(
    operators: RegularOperators,
    best: &mut Term,
    costs: &Costs,
    patience: u64,
    budget: &mut Budget,
) -> Result<(), Stop> {
    prune_upwards(operators, best, costs, budget)?;
    if let Some(mut search) = RegularSearch::new(operators, best, costs, budget)? {
        search.prune(best, budget)?;
        search.anneal(best, patience, &mut Rng::with_seed(0), budget)?;
    }
    Ok(())
}

fn prune_upwards(
    operators: RegularOperators,
    whole: &mut Term,
    costs: &Costs,
    budget: &mut Budget,
) -> Result<(), Stop> {
    let mut done = Term::with_capacity(whole.len());
    // For each finished operand: where it starts, and the size of its largest pruned part.
    let mut operands: Vec<(usize, usize)> = Vec::new();
    let mut outcome = Ok(());
    for &symbol in whole.iter() {
        let first = operands.len() - symbol.arity();
        let start = operands.get(first).map_or(done.len(), |it| it.0);
        let mut pruned = operands.drain(first..).map(|it| it.1).max().unwrap_or(0);
        done.push(symbol);
        let is_due = (2 * pruned + GROWTH..=LARGEST).contains(&(done.len() - start));
        if is_due && outcome.is_ok() {
            let mut part = done.split_off(start);
            outcome = RegularSearch::new(operators, &part, costs, budget)
                .and_then(|search| search.map_or(Ok(()), |mut it| it.prune(&mut part, budget)));
            pruned = part.len();
            done.extend(part);
        }
        operands.push((start, pruned));
    }
    *whole = done;
    outcome
}

struct RegularSearch<'a> {
    language: RegularLanguage,
    moves: Moves,
    costs: &'a Costs,
}

impl<'a> RegularSearch<'a> {
    /// `None` if the term or its automaton is too large.
    fn new(
        operators: RegularOperators,
        term: &Postfix,
        costs: &'a Costs,
        budget: &mut Budget,
    ) -> Result<Option<Self>, Stop> {
        if term.len() > LARGEST {
            return Ok(None);
        }
        let language = RegularLanguage::of(operators, term, budget)?;
        Ok(language.map(|language| Self {
            moves: Moves::new(operators, &language.alphabet),
            language,
            costs,
        }))
    }

    /// Replaces parts by small terms or by their own operands, from the root down, while that saves anything.
    fn prune(&mut self, whole: &mut Term, budget: &mut Budget) -> Result<(), Stop> {
        loop {
            let before = self.costs.term(whole);
            let mut unvisited = whole.len();
            while let Some(at) = unvisited.checked_sub(1) {
                unvisited = at;
                if let Some(smaller) = self.pruned_at(whole, at, budget)? {
                    unvisited = at + 1 + smaller.len() - whole.len();
                    *whole = smaller;
                }
            }
            if self.costs.term(whole) == before {
                return Ok(());
            }
        }
    }

    fn pruned_at(
        &mut self,
        whole: &Postfix,
        at: usize,
        budget: &mut Budget,
    ) -> Result<Option<Term>, Stop> {
        let part = term::subterm(whole, at);
        let cost = self.costs.term(part);
        let small_terms = self.moves.small_terms.iter().map(Vec::as_slice);
        for new in small_terms.chain(term::arguments(part)).filter(|it| self.costs.term(it) < cost)
        {
            let candidate = term::replace(whole, at, new);
            if self.language.is_that_of(&candidate, budget)? {
                return Ok(Some(candidate));
            }
        }
        Ok(None)
    }

    fn anneal(
        &mut self,
        best: &mut Term,
        patience: u64,
        rng: &mut Rng,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let mut last_progress = budget.spent();
        for temperature in TEMPERATURES.into_iter().cycle() {
            if best.len() == 1 || budget.spent() - last_progress > patience {
                break;
            }
            let mut current = best.clone();
            let moves = MOVES_A_SYMBOL * best.len();
            for left in (0..moves).rev() {
                // Each round ends cold, so that it finds the bottom of wherever it has come to.
                let cooling = (2.0 * left as f64 / moves as f64).min(1.0);
                let allowance = (-temperature * cooling * rng.f64().max(1e-9).ln()) as u32;
                let limit = self.costs.term(&current) + u64::from(allowance) * cost_of_weight(1);
                let Some(next) = self.neighbour(&current, limit, rng, budget)? else { continue };
                current = next;
                let (cost, least) = (self.costs.term(&current), self.costs.term(best));
                if cost <= least {
                    best.clone_from(&current);
                }
                if cost < least {
                    last_progress = budget.spent();
                    budget.show_size(measured_size(cost));
                }
            }
        }
        Ok(())
    }

    /// A random equal term that costs at most `limit`, if the move that is drawn gives one.
    fn neighbour(
        &mut self,
        term: &Postfix,
        limit: Cost,
        rng: &mut Rng,
        budget: &mut Budget,
    ) -> Result<Option<Term>, Stop> {
        budget.spend(8 + term.len() / 8)?;
        if rng.usize(..100) < LAWS {
            return Ok(self.moves.by_law(term, rng).filter(|it| self.costs.term(it) <= limit));
        }
        let mut guess = self.moves.by_guess(term, rng);
        if rng.usize(..100) < DOUBLE_GUESSES {
            guess = self.moves.by_guess(&guess, rng);
        }
        let is_worth_testing =
            self.costs.term(&guess) <= limit && guess != term && guess.len() <= LARGEST;
        Ok((is_worth_testing && self.language.is_that_of(&guess, budget)?).then_some(guess))
    }
}
