//! The verb `models`.

use serde::Serialize;

use super::Reply;
use super::call::Call;
use super::verb::{THEORY, Takes, Verb};
use super::verdicts::{Describer, ModelReport};
use crate::budget::{SECOND, Stop};
use crate::models::{LARGEST_MODEL, ModelFinder};
use crate::notation::Diagnostic;
use crate::session::{ROWS_FOR_PEOPLE, Session};

#[rustfmt::skip]
pub static ROWS: &[Verb] = &[
    Verb {
        name: "models", needs_axioms: true, usage: "N", takes: Takes::Words(&[]), redirects: true, run: models, work: 30 * SECOND,
        summary: "list and count the models of N elements, up to isomorphism",
        details: "At a limit it has those found so far, and `complete` is false.",
        example: "load Group\nmodels 4", keys: "count models complete cut", ..THEORY
    },
];

/// What a cell of a listed model takes, with its text.
const BYTES_A_CELL: usize = 100;

#[derive(Debug, Serialize)]
pub struct Models {
    pub size: usize,
    pub count: String,
    /// Whether those are all.
    pub complete: bool,
    pub models: Vec<ModelReport>,
    pub cut: bool,
    pub stopped: Option<Stop>,
}

fn models(session: &mut Session, call: &mut Call) -> Reply {
    let typed = call.arguments;
    let size =
        typed.text.parse().ok().filter(|size| (1..=LARGEST_MODEL).contains(size)).ok_or_else(
            || {
                let fault = typed.remark(format!(
                    "the number of elements is wanted here, from 1 to {LARGEST_MODEL}"
                ));
                call.fault(fault.help("for example: models 3"))
            },
        )?;
    let (theory, axioms) = (&session.loaded.theory, &session.loaded.axioms);
    let given = axioms.given_for(&theory.signature.letters())?;
    if given.has_letter_axioms() {
        let note = "here `letter(x)` holds only of letters that the axioms have themselves";
        call.notes.push(Diagnostic::new(note));
    }

    let mut finder = ModelFinder::new(&given, &axioms.symbols, None, size, &mut call.budget)?;
    let cells: usize = axioms.symbols.iter().map(|it| size.pow(it.arity() as u32)).sum();
    // On the screen a row of a table counts as a row of the listing.
    let rows_each =
        if call.rows == ROWS_FOR_PEOPLE { 2 + cells / size + axioms.symbols.len() } else { 1 };
    let most =
        (call.rows / rows_each).max(1).min(call.budget.memory() / (BYTES_A_CELL * (cells + 10)));
    let describer = Describer { theory, signature: &theory.signature };
    let (mut models, mut count) = (Vec::new(), 0);
    let stopped = loop {
        match finder.next(&mut call.budget) {
            Ok(Some(model)) if count < most => models.push(describer.model(None, &model)),
            Ok(Some(_)) => {}
            Ok(None) => break None,
            Err(stop) => break Some(stop),
        }
        count += 1;
        call.budget.show_models(count);
    };
    let (complete, cut) = (stopped.is_none(), models.len() < count);
    Ok(Models { size, count: count.to_string(), complete, models, cut, stopped }.into())
}
