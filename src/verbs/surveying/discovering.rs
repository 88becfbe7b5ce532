//! The verb `discover`.

use serde::Serialize;

use super::{Surveyed, bracketing};
use crate::budget::{Budget, SECOND, Stop};
use crate::formats::{has_extension, theory_file};
use crate::goal;
use crate::notation::{Diagnostic, Slice};
use crate::session::Session;
use crate::term::{Axiom, Equation, Label, Names, Theory};
use crate::theory::{Discovery, Loaded, Methods, QuickDecider};
use crate::verbs::call::{Call, Failure};
use crate::verbs::parts::WrittenFile;
use crate::verbs::{Reply, files};

/// `discover` lists this many laws unless it is given a number.
const USUAL_LAWS: usize = 30;

/// In tables, the shortest laws are sought up to this size, and with this much work.
const LARGEST_SHORT_SIDE: usize = 9;
const WORK_FOR_SHORT_LAWS: u64 = SECOND;

#[derive(Debug, Serialize)]
pub struct Discovered {
    pub laws: Vec<String>,
    /// With a size: whether every law of three variables and at most that size follows from these.
    pub complete: Option<bool>,
    pub stopped: Option<Stop>,
    #[serde(skip)]
    pub size: Option<usize>,
}

pub fn discover(session: &mut Session, call: &mut Call) -> Reply {
    let (loaded, methods) = (&mut session.loaded, session.settings.methods);
    let (found, size) = match call.arguments.first_word() {
        (Slice { text: "size", .. }, rest) => {
            let size = number(rest, "the most symbols that a side may have are wanted here", call)?;
            let axioms = loaded.axioms.given.equations.clone();
            (
                QuickDecider::new(loaded, &axioms, methods).discover(
                    size,
                    usize::MAX,
                    &mut call.budget,
                ),
                Some(size),
            )
        }
        (first, _) => {
            let wanted = "`discover` is followed by the number of laws to list, or by `size N`";
            let most = if first.text.is_empty() {
                USUAL_LAWS
            } else {
                number(call.arguments, wanted, call)?
            };
            let laws = shortest_laws(loaded, most, methods, &mut call.budget)?;
            (Discovery { laws, ..Discovery::default() }, None)
        }
    };
    let complete = size.map(|_| found.stopped.is_none() && !found.has_undecided);
    let theory = &session.loaded.theory;
    let is_document =
        |path: &std::path::Path| has_extension(path.to_str(), &["tex", "json", "jsonl"]);
    if let Some(path) = call.destination.take_if(|path| !is_document(path)) {
        if complete == Some(false) {
            call.notes.push(
                Diagnostic::new(
                    "these laws hold, but others of this size may not follow from them",
                )
                .help("`set time` allows more work"),
            );
        }
        files::write(&path, &theory_file::write(&theory_of_laws(theory, &found.laws))?)?;
        return Ok(WrittenFile::to(&path).into());
    }
    let signature = if size.is_some() || theory.tables.is_some() {
        &bracketing(&theory.signature)
    } else {
        &theory.signature
    };
    let laws = found.laws.iter().map(|law| signature.show_equation(law)).collect();
    Ok(Surveyed::Discovered(Discovered { laws, complete, stopped: found.stopped, size }).into())
}

fn number(text: Slice, wanted: &str, call: &Call) -> Result<usize, Failure> {
    text.text
        .parse()
        .map_err(|_| call.fault(text.remark(wanted).help("for example: discover size 5")))
}

/// The `most` shortest laws of tables, or of those that go beyond the axioms.
pub fn shortest_laws(
    loaded: &mut Loaded,
    most: usize,
    methods: Methods,
    budget: &mut Budget,
) -> Result<Vec<Equation>, Stop> {
    if loaded.theory.tables.is_none() {
        return goal::discover(&loaded.axioms.given, &loaded.axioms.symbols, most, budget);
    }
    let mut decider = QuickDecider::new(loaded, &[], methods);
    let mut laws = budget
        .capped(WORK_FOR_SHORT_LAWS, |it| decider.discover(LARGEST_SHORT_SIDE, most, it))
        .laws;
    laws.truncate(most);
    Ok(laws)
}

/// The theory that has the notation of `theory`, and the `laws` as its axioms.
fn theory_of_laws(theory: &Theory, laws: &[Equation]) -> Theory {
    let mut signature = bracketing(&theory.signature);
    if signature.symbols().any(|it| it.arity() == 0 && signature.name(it).chars().count() > 1) {
        signature.names = Names::Words;
    }
    let axioms = laws
        .iter()
        .map(|law| Axiom { written: law.clone().into(), label: Label::Number })
        .collect();
    Theory { signature, axioms, ..Theory::empty(&format!("Laws of {}", theory.name)) }
}
