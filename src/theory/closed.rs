//! A theory that has been closed: its sets as tables, as the action of its generators, or as functions.

use std::sync::Arc;

use super::folding::Folder;
use super::free_algebra::FreeAlgebra;
use super::kinds::Elements;
use crate::bottom_up::{Ending, Statistics};
use crate::term::Signature;

/// The result of the last `close`.
pub struct ClosedTheory {
    pub sets: Sets,
    /// The theory's symbols, and the letters of the closure.
    pub signature: Signature,
}

pub enum Sets {
    Tables(Box<Folder>),
    Action(Arc<Elements>),
    Functions(Box<FreeAlgebra>),
}

impl Sets {
    pub fn folder(&mut self) -> Option<&mut Folder> {
        match self {
            Self::Tables(folder) => Some(folder),
            Self::Action(_) | Self::Functions(_) => None,
        }
    }

    /// For an action, the structures are those that whole tables would have.
    pub fn statistics(&self) -> Statistics {
        match self {
            Self::Tables(folder) => folder.closure.statistics,
            Self::Action(elements) => elements.statistics(),
            Self::Functions(free) => free.statistics(),
        }
    }

    pub fn ending(&self) -> Ending {
        match self {
            Self::Tables(folder) => folder.closure.ending,
            Self::Action(_) => Ending::Complete,
            Self::Functions(free) => free.ending(),
        }
    }

    pub fn bytes(&self) -> usize {
        match self {
            Self::Tables(folder) => folder.closure.tables.bytes(),
            Self::Action(elements) => elements.action.bytes(),
            Self::Functions(free) => free.bytes(),
        }
    }
}

impl Elements {
    pub fn statistics(&self) -> Statistics {
        let action = &self.action;
        let sets = action.elements().len();
        let generators = action.letters.iter().filter(|letter| !letter.is_inverted).count();
        let constants = generators + usize::from(action.operators.unit.is_some());
        let inverses = if action.operators.inverse.is_some() { sets } else { 0 };
        Statistics { sets, structures: sets * sets + inverses + constants, created: action.created }
    }
}
