//! Settings, memory and files.

use super::phrases::counted;
use crate::console::page::Page;
use crate::verbs::housekeeping::{Held, Memory};
use crate::verbs::parts::WrittenFile;
use crate::verbs::settings::SettingsReport;

pub fn written(page: &mut Page, WrittenFile { file }: &WrittenFile) {
    page.plain(format!("Wrote {file}.")).end();
}

pub fn settings(page: &mut Page, SettingsReport { settings }: &SettingsReport) {
    for (name, value) in settings {
        page.field(name, value);
    }
}

pub fn memory(page: &mut Page, Memory { limit, closure, goal, .. }: &Memory) {
    page.field("Closure", held(closure.as_ref()));
    page.field("Goal", held(goal.as_ref()));
    page.field("Limit", megabytes(*limit));
}

fn megabytes(bytes: usize) -> String {
    format!("{:.2} MB", bytes as f64 / 1e6)
}

fn held(held: Option<&Held>) -> String {
    let Some(Held { counts, bytes, marked }) = held else { return "none".to_owned() };
    let mut parts = vec![counted(counts.classes, "set"), counted(counts.structures, "structure")];
    parts.extend(marked.map(|marked| counted(marked, "marked set")));
    format!("{} ({})", megabytes(*bytes), parts.join(", "))
}
