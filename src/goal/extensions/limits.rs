//! The limits on a burst, which keep associative operators from swamping it: variables are bound to
//! marked sets, only the cheapest structures of a set are matched, and the structures are capped.
//!
//! They are drawn anew for each burst, since no single value wins on all generated terms. Every
//! chance is out of 100.

use std::ops::RangeInclusive;

use fastrand::Rng;

/// The cap on structures is this many for each symbol of the window, before any doubling.
const STRUCTURES_A_SYMBOL: RangeInclusive<usize> = 3..=6;
const FEWEST_SYMBOLS_COUNTED: usize = 8;
const MOST_DOUBLINGS: u32 = 8;

const STRUCTURES_MATCHED: RangeInclusive<usize> = 2..=6;
const CHANCE_OF_ONE_UNMARKED: usize = 50;
const HIGHEST_GROWTH_CHANCE: u32 = 50;

/// After this many rounds without progress, a few bursts use some of the rules that invent.
const STUCK_BEFORE_INVENTING: usize = 8;
const CHANCE_OF_AN_INVENTIVE_BURST: usize = 5;
const INVENTION_CHANCE: u32 = 20;

/// After this many rounds without progress, most bursts may stray from the minimal terms.
const STUCK_BEFORE_STRAYING: usize = 2;
const STRAYING_CHANCE: u32 = 90;
const FURTHEST_STRAY: usize = 8;

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// The cap on created structures. Only rules that shrink go on beyond it.
    pub structures: usize,
    /// How many of a set's structures are matched, the cheapest first.
    pub matched: usize,
    /// How many variables of one match may be bound to unmarked sets.
    pub unmarked: usize,
    /// The chance that a lemma may be used to grow a term.
    pub growth_chance: u32,
    /// The chance that a law may be used to invent a term.
    pub invention_chance: u32,
    /// The chance that the reduced term may have one structure that is not minimal.
    straying_chance: u32,
}

impl Limits {
    /// For a window of `symbols`, after `stuck` rounds without progress, with memory for `room`
    /// structures.
    pub fn draw(symbols: usize, stuck: usize, room: usize, rng: &mut Rng) -> Self {
        let doublings = draw_doublings(stuck, rng);
        let usual = symbols.max(FEWEST_SYMBOLS_COUNTED) * rng.usize(STRUCTURES_A_SYMBOL);
        let matched = rng.usize(STRUCTURES_MATCHED);
        let unmarked = usize::from(rng.usize(..100) < CHANCE_OF_ONE_UNMARKED);
        let growth_chance = rng.u32(..=HIGHEST_GROWTH_CHANCE);
        let invents =
            stuck > STUCK_BEFORE_INVENTING && rng.usize(..100) < CHANCE_OF_AN_INVENTIVE_BURST;
        Self {
            structures: (usual << doublings).min(room),
            matched,
            unmarked,
            growth_chance,
            invention_chance: if invents { INVENTION_CHANCE } else { 0 },
            straying_chance: if stuck > STUCK_BEFORE_STRAYING { STRAYING_CHANCE } else { 0 },
        }
    }

    /// How many axiom applications one iteration may collect.
    pub fn applications(&self) -> usize {
        8 * self.structures
    }
}

/// Mostly small bursts: each doubling is 16 times rarer than the one before. The longer the search
/// is stuck, the more of them are allowed.
fn draw_doublings(stuck: usize, rng: &mut Rng) -> u32 {
    let drawn = rng.u32(..).trailing_zeros() / 4;
    let allowed = (stuck / 4 + 1).ilog2();
    drawn.min(allowed).min(MOST_DOUBLINGS)
}

/// Lets the reduced term of a burst take one slightly dearer structure, so that a stuck search
/// leaves its local minimum.
pub struct Straying {
    is_allowed: bool,
    /// The search strays at one set in this many.
    one_in: usize,
}

impl Straying {
    /// For a term of about `symbols`.
    pub fn draw(limits: Limits, symbols: usize, rng: &mut Rng) -> Self {
        Self { is_allowed: rng.u32(..100) < limits.straying_chance, one_in: symbols / 3 + 1 }
    }

    /// One of a set's structures but the first, if this is the set to stray at.
    pub fn choose<T: Copy>(&mut self, cheapest_first: &[T], rng: &mut Rng) -> Option<T> {
        if !self.is_allowed || cheapest_first.len() < 2 || rng.usize(..self.one_in) != 0 {
            return None;
        }
        self.is_allowed = false;
        let others = &cheapest_first[1..];
        Some(others[rng.usize(..others.len().min(FURTHEST_STRAY))])
    }
}
