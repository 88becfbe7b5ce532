//! The verbs that say what a theory is like: `rules`.

use serde::Serialize;

use super::Reply;
use super::call::Call;
use super::verb::{BASE, Verb};
use super::verdicts::rule_text;
use crate::budget::{SECOND, Stop};
use crate::notation::Diagnostic;
use crate::session::Session;
use crate::term::Signature;

const SURVEY: Verb = Verb { group: "Exploring", redirects: true, ..BASE };

#[rustfmt::skip]
pub static ROWS: &[Verb] = &[
    Verb {
        name: "rules", needs_axioms: true, run: rules, work: 2 * SECOND,
        summary: "list the rewrite rules that completion gives",
        details: "If they are convergent, two terms are equal just if the rules give them one normal form. If the completion does not end, its first rules are listed.",
        example: "new\naxiom (xy)z = x(yz)\naxiom 1x = x\naxiom !x x = 1\nrules", keys: "rules convergent cut", ..SURVEY
    },
];

#[derive(Debug, Serialize)]
#[serde(untagged)]
pub enum Surveyed {
    Rules(RulesReport),
}

#[derive(Debug, Serialize)]
pub struct RulesReport {
    pub rules: Vec<String>,
    pub convergent: bool,
    pub cut: bool,
    pub stopped: Option<Stop>,
    /// How many there are, though fewer may be listed.
    #[serde(skip)]
    pub count: usize,
}

impl Surveyed {
    pub(super) fn stop(&self) -> Option<Stop> {
        match self {
            Self::Rules(report) => report.stopped,
        }
    }
}

fn rules(session: &mut Session, call: &mut Call) -> Reply {
    call.expect_no_arguments()?;
    if !session.loaded.axioms.given.has_only_equations() {
        call.notes.push(Diagnostic::new("only the axioms that are plain equations are completed"));
    }
    let found = session.loaded.rules(&mut call.budget);
    let signature = &bracketing(&session.loaded.theory.signature);
    let rules =
        Vec::from_iter(found.rules.iter().take(call.rows).map(|rule| rule_text(rule, signature)));
    let (count, convergent) = (found.rules.len(), found.are_convergent);
    Ok(Surveyed::Rules(RulesReport {
        cut: rules.len() < count,
        rules,
        convergent,
        stopped: found.stopped,
        count,
    })
    .into())
}

/// A copy that prints `(xy)z`, for what is not meant up to associativity.
fn bracketing(signature: &Signature) -> Signature {
    let mut copy = signature.clone();
    copy.brackets_chains = true;
    copy
}
