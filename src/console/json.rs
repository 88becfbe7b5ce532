//! The JSON object of a command: its report as serde derives it, inside what all commands share.

use std::path::Path;

use serde::Serialize;
use serde_json::Value;

use super::page::Screen;
use super::{documents, text};
use crate::budget::Stop;
use crate::notation::{Diagnostic, printable};
use crate::session::ROWS_FOR_PROGRAMS;
use crate::verbs::event::Event;
use crate::verbs::verdicts::Status;
use crate::verbs::{Client, Failure, Outcome, Report};

/// A client that speaks JSON. It keeps the traces of one command, as text.
#[derive(Default)]
pub struct Trace(Vec<String>);

impl Client for Trace {
    fn observe(&mut self, event: Event) {
        if event.is_trace() && self.0.len() < ROWS_FOR_PROGRAMS {
            self.0.push(text::event(&event, Screen::default()).text);
        }
    }

    fn document(&self, outcome: &Outcome, report: &Report, path: &Path) -> Option<String> {
        Some(documents::render(outcome, report, path, Some(self)))
    }
}

#[derive(Serialize)]
struct Object<'a> {
    command: String,
    ok: bool,
    read: Option<String>,
    #[serde(flatten)]
    report: Option<&'a Report>,
    #[serde(flatten)]
    error: Option<JsonError<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    status: Option<&'a Status>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    notes: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    trace: Vec<&'a str>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum JsonError<'a> {
    Limit { error: String, stopped: Stop },
    Input { error: String, file: Option<&'a str>, line: Option<usize>, column: Option<usize> },
}

impl<'a> JsonError<'a> {
    fn of(failure: &'a Failure) -> Self {
        let diagnostic = match failure {
            Failure::Limit(stop) => {
                return Self::Limit { error: failure.to_string(), stopped: *stop };
            }
            Failure::Input(diagnostic) => diagnostic,
        };
        let mut error = sentence(diagnostic);
        let Some(place) = &diagnostic.place else {
            return Self::Input { error, file: None, line: None, column: None };
        };
        let file = place.file.as_deref();
        if let Some(file) = file {
            error = format!("{}, line {}: {error}", printable(file), place.line);
        }
        Self::Input { error, file, line: Some(place.line), column: Some(place.column) }
    }
}

fn sentence(Diagnostic { message, help, .. }: &Diagnostic) -> String {
    match help {
        Some(help) => printable(&format!("{message} ({help})")),
        None => printable(message),
    }
}

pub fn value(outcome: &Outcome, trace: &Trace) -> Value {
    let object = Object {
        command: printable(&outcome.command),
        ok: outcome.result.is_ok(),
        read: outcome.reading.text(),
        report: outcome.result.as_ref().ok(),
        error: outcome.result.as_ref().err().map(JsonError::of),
        status: outcome.refusal.as_ref(),
        notes: outcome.notes.iter().map(sentence).collect(),
        trace: trace.0.iter().flat_map(|text| text.lines()).collect(),
    };
    let mut value = serde_json::to_value(object).expect("every key of a report is a string");
    match (&outcome.result, &mut value) {
        // In the lists of `explore`, null stands for a number that is not known.
        (Ok(Report::Surveyed(_)), Value::Object(members)) => members.retain(|_, it| !it.is_null()),
        (_, value) => drop_nulls(value),
    }
    value
}

/// A key without a value is left out. In a list, null stands for a gap.
fn drop_nulls(value: &mut Value) {
    match value {
        Value::Object(members) => {
            members.retain(|_, member| !member.is_null());
            members.values_mut().for_each(drop_nulls);
        }
        Value::Array(items) => items.iter_mut().for_each(drop_nulls),
        _ => {}
    }
}

/// One object and a line break.
pub fn line(outcome: &Outcome, trace: &Trace) -> String {
    let text = value(outcome, trace).to_string() + "\n";
    if text.is_ascii() && !text.contains('\x7f') {
        return text;
    }
    // JSON allows some control characters raw, and a terminal would obey them.
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() && character != '\n' {
            safe += &format!("\\u{:04x}", u32::from(character));
        } else {
            safe.push(character);
        }
    }
    safe
}
