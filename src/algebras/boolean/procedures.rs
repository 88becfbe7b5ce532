//! The M-procedure and the P-procedure (`mrec` and `prec`, chapters 10 and 12 of the prime normal
//! form paper).
//!
//! `done` is always pairwise minimal, and together with the queue it is equivalent to the input.
//! In the P-procedure the two also cover every c-prime factor of `done`, so by the completeness
//! theorem `done` is the prime normal form once the queue is empty.

use std::collections::{BTreeMap, VecDeque};

use rustc_hash::FxHashSet;

use super::pair::consensus;
use super::{Case, Cube};
use crate::budget::{Budget, Stop};
use crate::sorting::Arrange;

/// Two components that a procedure did not leave alone.
pub struct PairStep<'a> {
    pub left: &'a Cube,
    pub right: &'a Cube,
}

pub type PairObserver<'a> = Option<&'a mut dyn FnMut(PairStep)>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Procedure {
    M,
    P,
}

/// Components wait shortest first, so that they absorb longer ones before those breed. One that
/// has been seen stays covered for ever, and need not wait again.
#[derive(Default)]
struct ComponentQueue {
    by_length: BTreeMap<usize, VecDeque<Cube>>,
    seen: FxHashSet<Cube>,
}

impl ComponentQueue {
    fn push(&mut self, cube: Cube) {
        if self.seen.insert(cube.clone()) {
            self.by_length.entry(cube.len()).or_default().push_back(cube);
        }
    }

    fn pop(&mut self) -> Option<Cube> {
        self.by_length.values_mut().find_map(VecDeque::pop_front)
    }
}

pub fn run(
    procedure: Procedure,
    cubes: Vec<Cube>,
    observe: &mut PairObserver,
    budget: &mut Budget,
) -> Result<Vec<Cube>, Stop> {
    let words = cubes.first().map_or(1, |cube| cube.0.len());
    let mut queue = ComponentQueue::default();
    let mut done: Vec<Cube> = Vec::new();
    // The places in `done` of the components that have a c-prime factor with the present one.
    let mut c_primes = Vec::new();
    for cube in cubes {
        budget.spend(4 + words)?;
        queue.push(cube);
    }
    'queue: while let Some(cube) = queue.pop() {
        budget.spend(4 + done.len() * words / 12)?;
        budget.fits(2 * queue.seen.len() * Cube::bytes(64 * words))?;
        c_primes.clear();
        let mut at = 0;
        while let Some(other) = done.get(at) {
            let case = Case::of(&cube, other);
            if matches!(case, Case::N0PP | Case::NMNN)
                || (case, procedure) == (Case::N1PP, Procedure::M)
            {
                at += 1;
                continue;
            }
            if let Some(observe) = observe {
                observe(PairStep { left: &cube, right: other });
            }
            match case {
                Case::N1PP => c_primes.push(at),
                Case::N100 | Case::N10P | Case::N1P0 => queue.push(consensus(&cube, other)),
                _ => {}
            }
            let other_is_covered = matches!(case, Case::N00P | Case::N100 | Case::N10P);
            if other_is_covered {
                done.swap_remove(at);
            } else {
                at += 1;
            }
            let cube_is_covered = matches!(case, Case::N000 | Case::N0P0 | Case::N100 | Case::N1P0);
            if cube_is_covered {
                continue 'queue;
            }
        }
        budget.spend(c_primes.len() * (2 + words))?;
        for &at in &c_primes {
            queue.push(consensus(&cube, &done[at]));
        }
        done.push(cube);
    }
    Ok(done)
}

/// Removes the components that others cover.
pub fn absorb(mut cubes: Vec<Cube>, budget: &mut Budget) -> Result<Vec<Cube>, Stop> {
    budget.spend(2 * cubes.len())?;
    cubes.arrange_by_cached(Cube::len);
    let mut kept: Vec<Cube> = Vec::new();
    let mut seen = FxHashSet::default();
    // How many of the kept components are shorter than the present one.
    let mut shorter = 0;
    for cube in cubes {
        if kept.last().is_some_and(|last| last.len() < cube.len()) {
            shorter = kept.len();
        }
        budget.spend(4 + shorter * cube.0.len() / 24)?;
        if !kept[..shorter].iter().any(|other| other.covers(&cube)) && seen.insert(cube.clone()) {
            kept.push(cube);
        }
    }
    Ok(kept)
}
