//! Chooses whose structures `t` and `dot` show.

use serde::Serialize;

use super::collection::Collection;
use super::ground::Ground;
use super::view::closed_sets;
use crate::notation::Diagnostic;
use crate::session::Session;
use crate::verbs::call::{Call, Failure};
use crate::verbs::guiding::no_goal;

/// The verb that has made the structures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum SetsOrigin {
    Close,
    Goal,
    Solve,
}

impl SetsOrigin {
    pub fn called(word: &str) -> Option<Self> {
        match word {
            "goal" => Some(Self::Goal),
            "solve" => Some(Self::Solve),
            _ => None,
        }
    }

    /// The closure if there is one, and else the later of the goal and the equations. `command` is what
    /// the user would type before the word that chooses another.
    pub fn usual(session: &Session, command: &str, call: &mut Call) -> Result<Self, Failure> {
        let is_solve_later = session.solved.as_ref().is_some_and(|it| it.is_after_goal);
        let other = match (&session.guide, &session.solved) {
            (Some(_), _) if !is_solve_later => Some((Self::Goal, "goal")),
            (_, Some(_)) => Some((Self::Solve, "solve")),
            _ => None,
        };
        match (&session.loaded.closed, other) {
            (Some(_), None) => Ok(Self::Close),
            (Some(_), Some((_, word))) => {
                let note =
                    format!("this is the closed theory; `{command} {word}` shows the other sets");
                call.notes.push(Diagnostic::new(note));
                Ok(Self::Close)
            }
            (None, Some((origin, _))) => Ok(origin),
            (None, None) if session.loaded.theory.tables.is_some() => Ok(Self::Close),
            (None, None) => Err(Diagnostic::new("there are no sets of structures yet")
                .help("they come from `close`, `goal` or `solve`; for example: close abc")
                .into()),
        }
    }

    pub fn collection<'a>(
        self,
        session: &'a mut Session,
        call: &mut Call,
    ) -> Result<Box<dyn Collection + 'a>, Failure> {
        Ok(match self {
            Self::Close => {
                let sets = closed_sets(session, call)?;
                call.notes.extend(sets.omission().map(Diagnostic::new));
                sets
            }
            Self::Goal => {
                let guide = session.guide.as_ref().ok_or_else(no_goal)?;
                Box::new(Ground::of_goal(guide, &session.settings.measure, &call.budget)?)
            }
            Self::Solve => {
                let nothing = || {
                    Diagnostic::new("nothing is solved yet").help("for example: solve a = f(a, b)")
                };
                let solved = session.solved.as_ref().ok_or_else(nothing)?;
                Box::new(Ground::of_equations(solved, &session.settings.measure, &call.budget)?)
            }
        })
    }
}
