//! What `> FILE` writes: a derivation as Markdown or LaTeX if the file's name asks for that, and else what
//! the screen would have shown, whole. A `.tex` file is always a document.

mod latex;
mod markdown;

use std::path::Path;

use super::json::{self, Trace};
use super::page::Page;
use super::text;
use crate::formats::has_extension;
use crate::verbs::verdicts::{Explained, Working};
use crate::verbs::{Outcome, Report};

/// `trace` is there if the reports go to a program, as JSON.
pub fn render(outcome: &Outcome, report: &Report, path: &Path, trace: Option<&Trace>) -> String {
    let is = |extension| has_extension(path.to_str(), &[extension]);
    let proofs: Vec<&Working> = match report {
        Report::Explained(Explained::Judged(judged)) if judged.working.is_some() => {
            judged.parts.iter().chain([&**judged]).filter_map(|it| it.working.as_ref()).collect()
        }
        _ => Vec::new(),
    };
    // A model or a map would lose its columns in running text.
    let is_laid_out =
        matches!(report, Report::Explained(Explained::Judged(_)) | Report::Tabulated(_));
    let plain = || text::report(report, Page::for_file()).text;
    match trace {
        _ if is("tex") && proofs.is_empty() => latex::verbatim(&plain()),
        _ if is("tex") => latex::document(&proofs),
        _ if is("md") && !proofs.is_empty() => markdown::document(&proofs),
        Some(trace) => json::line(outcome, trace),
        None if is_laid_out && is("md") => markdown::verbatim(&plain()),
        None => plain(),
    }
}
