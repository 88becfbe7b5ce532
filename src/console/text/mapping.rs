//! Which laws imply which.

use unicode_width::UnicodeWidthStr;

use super::phrases::{aligned_width, counted, stopped};
use crate::console::page::{Ink, Page};
use crate::verbs::mapping::{LawClass, Mapped};

/// The screen spells out this many laws of a class, and names this many in a list.
const LAWS_A_CLASS: usize = 4;
const LONGEST_LIST: usize = 12;

pub fn write(page: &mut Page, report: &Mapped) {
    let Mapped { laws, classes, proved, refuted, unknown, theory, axioms, diagram, .. } = report;
    let shown = diagram.iter().flat_map(|class| class.laws().take(LAWS_A_CLASS));
    let widths = [laws.to_string().len(), aligned_width(shown.map(|law| law.width()))];
    for each in diagram {
        class(page, each, widths);
    }
    if report.file.is_none() && diagram.len() < *classes {
        page.cut_here(None);
    }
    let in_classes =
        if *classes == 1 { "1 class".to_owned() } else { format!("{classes} classes") };
    let bound = if *unknown > 0 { "at most " } else { "" };
    page.answer("Laws", &format!("{laws}, in {bound}{in_classes}"));
    match axioms {
        0 => page.field("Given", "no axioms"),
        _ => page.field(
            "Given",
            format!("{} of {theory} (`new` drops them)", counted(*axioms, "axiom")),
        ),
    };
    page.field("Pairs", format!("{proved} proved, {refuted} refuted, {unknown} unknown"));
    if !report.open.is_empty() {
        let pairs =
            report.open.iter().map(|[premise, conclusion]| format!("{premise} => {conclusion}"));
        page.prose(format!("Unknown : {}", listed(pairs)), Ink::Caution);
    }
    if let Some(file) = &report.file {
        page.plain(format!("Written to {file}.")).end();
    }
    if let Some(stop) = report.stopped {
        page.prose(format!("The work was {}.", stopped(stop)), Ink::Caution);
    }
    page.prose(advice(report), Ink::Quiet);
}

fn class(page: &mut Page, class: &LawClass, [digits, width]: [usize; 2]) {
    let LawClass { members, implies, holds, .. } = class;
    for (at, (number, law)) in members.iter().zip(class.laws()).enumerate().take(LAWS_A_CLASS) {
        let relation = match at {
            _ if *holds => "always holds".to_owned(),
            0 if implies.is_empty() => String::new(),
            0 => format!("implies {}", listed(implies.iter().map(usize::to_string))),
            _ => format!("is equivalent to {}", members[0]),
        };
        page.put(&format!("  {number:>digits$}: "), Ink::Name).plain(&law);
        if !relation.is_empty() {
            page.plain(" ".repeat(2 + width.saturating_sub(law.width()))).plain(relation);
        }
        page.end();
    }
    if let Some(rest) = members.get(LAWS_A_CLASS..).filter(|rest| !rest.is_empty()) {
        let rest = listed(rest.iter().map(usize::to_string));
        page.line(format!("  {:digits$}  and so are {rest}", ""), Ink::Quiet);
    }
}

fn listed(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = (items.len() > LONGEST_LIST).then(|| "...".to_owned());
    Vec::from_iter(items.take(LONGEST_LIST).chain(more)).join(", ")
}

fn advice(report: &Mapped) -> String {
    match (&report.sequel, report.stopped) {
        (Some(sequel), Some(_)) => format!("To go on: {sequel}"),
        (Some(sequel), None) if report.unknown > 0 => {
            format!("To go on, give it more with `set time`, and then: {sequel}")
        }
        (None, Some(_)) if report.file.is_none() => {
            "With `> FILE`, a later run can go on from what is known.".to_owned()
        }
        _ if report.file.is_some() => {
            "`prove N => M` explains whether law N implies law M.".to_owned()
        }
        _ => "A law also implies all that its consequences do. `prove N => M` explains any pair."
            .to_owned(),
    }
}
