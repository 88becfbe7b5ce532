//! What a verb tells an observer before it is done. Sets are numbered from 1.

use std::time::Duration;

use super::parts::SetCounts;
use super::surveying::{Overview, OverviewPart};
use super::verdicts::Independence;

#[derive(Debug)]
pub enum Event<'a> {
    Iteration {
        counts: SetCounts,
        time: Duration,
    },
    /// The trace `lx`: a sequence of identifiers, and each axiom that is applied to it.
    Sequence(Vec<usize>),
    Application {
        sides: [TermInSet; 2],
        instance: String,
        minimal: TermInSet,
    },
    /// The trace `fi`: two sets, given by their minimal terms, hold the same key.
    Normalize {
        key: String,
        kept: TermInSet,
        merged: TermInSet,
        size: usize,
        example: String,
    },
    Vanished(Vec<usize>),
    /// A guided search has found a smaller term, which is left out under `st no`.
    Smaller {
        term: Option<String>,
        size: usize,
        marked_sets: usize,
    },
    /// What `independent` has found of one axiom.
    Axiom(&'a Independence),
    /// `explore` has finished this part.
    Overview(&'a Overview, OverviewPart),
    /// A step of the M-procedure or the P-procedure.
    Components {
        case: String,
        pair: String,
        result: String,
    },
    /// A component of a premise, and the prime factor of the conclusion that covers it.
    Covered {
        component: String,
        prime: Option<String>,
    },
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct TermInSet {
    pub set: usize,
    pub term: String,
}

impl Event<'_> {
    /// Whether the user asked for it. The others only show progress.
    pub fn is_trace(&self) -> bool {
        !matches!(
            self,
            Self::Iteration { .. } | Self::Smaller { .. } | Self::Axiom(_) | Self::Overview(..)
        )
    }
}
