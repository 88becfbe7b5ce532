//! The verbs about the session itself: `mem` and `save`.

use serde::Serialize;

use super::Reply;
use super::call::{Call, path_of};
use super::files::{check_free, split_force, write};
use super::parts::{SetCounts, WrittenFile};
use super::verb::{CONSOLE, Takes, Verb};
use crate::notation::Diagnostic;
use crate::session::Session;

#[rustfmt::skip]
pub static ROWS: &[Verb] = &[
    Verb {
        name: "mem", run: mem,
        summary: "show the memory that the closure and the goal take",
        example: "close ab\nmem", keys: "bytes limit closure goal", ..CONSOLE
    },
    Verb {
        name: "save", usage: "FILE [force]", takes: Takes::Path, run: save,
        summary: "write the session as a script that replays it",
        details: "Commands that failed or wrote files are left out, and those that Ctrl-C stopped become comments. An existing file is replaced only with `force`.",
        example: "s a + ba\nsave session.thex", keys: "file", ..CONSOLE
    },
];

const FIRST_LINE: &str = "# A thex session. To replay it: thex -f FILE";

/// How the history keeps a command that Ctrl-C stopped. A replay would run it to its end.
pub const INTERRUPTED: &str = "# stopped by Ctrl-C: ";

#[derive(Debug, Serialize)]
pub struct Memory {
    pub bytes: usize,
    pub limit: usize,
    pub closure: Option<Held>,
    /// With the counts of the search's last burst.
    pub goal: Option<Held>,
}

#[derive(Debug, Serialize)]
pub struct Held {
    #[serde(flatten)]
    pub counts: SetCounts,
    pub bytes: usize,
    /// The marked sets of a search.
    pub marked: Option<usize>,
}

fn mem(session: &mut Session, call: &mut Call) -> Reply {
    call.expect_no_arguments()?;
    let closure = session.loaded.closed.as_ref().map(|closed| Held {
        counts: closed.sets.statistics().into(),
        bytes: closed.sets.bytes(),
        marked: None,
    });
    let goal = session.guide.as_ref().map(|guide| {
        let search = &guide.now.search;
        let marked = Some(search.marked_sets());
        Held { counts: search.statistics().into(), bytes: search.bytes(), marked }
    });
    let bytes = closure.iter().chain(&goal).map(|held| held.bytes).sum();
    Ok(Memory { bytes, limit: session.settings.memory, closure, goal }.into())
}

fn save(session: &mut Session, call: &mut Call) -> Reply {
    let (file, force) = split_force(call.arguments);
    if file.text.is_empty() {
        return Err(call.fault(file.remark("the name of a file is missing here")));
    }
    let path = path_of(file.text);
    check_free(&path, force, "add `force` to replace it")?;
    let mut script = format!("{FIRST_LINE}\n");
    for command in &session.history {
        script += command;
        script.push('\n');
    }
    write(&path, &script)?;
    if session.history.iter().any(|command| command.starts_with(INTERRUPTED)) {
        let note =
            "commands that Ctrl-C stopped are saved as comments, so a replay lacks their results";
        call.notes.push(Diagnostic::new(note));
    }
    Ok(WrittenFile::to(&path).into())
}
