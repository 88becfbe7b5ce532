//! The screen of `explore`: a label, a finding, and the verb that says more.

use indexmap::IndexMap;

use super::phrases::counted;
use super::steps::shortened;
use crate::console::page::{Ink, Page};
use crate::verbs::parts::NamedEquation;
use crate::verbs::surveying::{
    FreeSize, ModelCount, OperatorReport, Overview, OverviewPart, PropertyReport, StructureReport,
    among_words,
};

const FINDING_COLUMN: usize = 14;

/// So that all fits one screen: the most operators that get a line, and the characters of a list.
const MOST_OPERATORS: usize = 9;
const LONGEST_LIST: usize = 130;

const UNBROKEN_BLANK: &str = "\u{a0}";

const NOT_KNOWN: &str = "not known";

pub fn write(page: &mut Page, overview: &Overview, part: OverviewPart) {
    match part {
        OverviewPart::Structure => structure(page, &overview.structure),
        OverviewPart::Operators => operators(page, &overview.operators),
        OverviewPart::Free => free(page, &overview.free, &overview.letters),
        OverviewPart::Models => models(page, &overview.models),
        OverviewPart::Redundant => redundant(page, &overview.redundant, &overview.open),
        OverviewPart::Rules => {
            let finding = match overview.convergent {
                true => format!(
                    "{}, by which equal terms have one normal form",
                    counted(overview.rules.len(), "rule")
                ),
                false => format!("{NOT_KNOWN} to be convergent"),
            };
            line(page, "Rules", &finding, "rules");
        }
        OverviewPart::Laws => {
            let finding = if overview.laws.is_empty() {
                "no short one was found".to_owned()
            } else {
                first_items(&Vec::from_iter(overview.laws.iter().map(|it| unbroken(it))), ";  ")
            };
            line(page, "Laws", &finding, "discover");
        }
    }
}

fn line(page: &mut Page, label: &str, finding: &str, verb: &str) {
    page.put(&format!("{label:FINDING_COLUMN$}"), Ink::Name).plain(finding).plain("  ");
    page.put(&unbroken(&format!("[{verb}]")), Ink::Quiet).end_prose(FINDING_COLUMN);
    page.text = page.text.replace(UNBROKEN_BLANK, " ");
}

/// Keeps a term or a command on one line, so that it can be copied.
fn unbroken(text: &str) -> String {
    text.replace(' ', UNBROKEN_BLANK)
}

/// As many of the `items` as there is room for.
fn first_items(items: &[String], joint: &str) -> String {
    let mut text = shortened(&items[0], LONGEST_LIST);
    for (at, item) in items.iter().enumerate().skip(1) {
        if text.chars().count() + item.chars().count() > LONGEST_LIST {
            return format!("{text}{joint}and {} more", items.len() - at);
        }
        text = text + joint + item;
    }
    text
}

fn structure(page: &mut Page, report: &StructureReport) {
    let finding = report.structure.as_deref().unwrap_or("none of the well-known ones was found");
    line(page, "Structure", finding, "axioms");
    if let Some(failure) = &report.failure {
        line(page, "", &format!("not a group: {failure}"), "prove");
    }
}

fn operators(page: &mut Page, report: &OperatorReport) {
    let mut by_operator = IndexMap::<&str, [Vec<&str>; 3]>::new();
    let is_missed =
        |it: &&PropertyReport| matches!(it.name, "commutative" | "associative" | "involution");
    let lists: [Vec<&PropertyReport>; 3] = [
        report.properties.iter().collect(),
        report.lacks.iter().filter(is_missed).collect(),
        report.undecided.iter().collect(),
    ];
    for (at, list) in lists.iter().enumerate() {
        for property in list {
            by_operator.entry(&property.operators[0]).or_default()[at].push(&property.phrase);
        }
    }
    for (at, (operator, [holds, fails, open])) in
        by_operator.iter().enumerate().take(MOST_OPERATORS)
    {
        let lacking = fails.iter().map(|&it| {
            if it == "involution" { "no involution".to_owned() } else { format!("not {it}") }
        });
        let open = (!open.is_empty()).then(|| format!("{NOT_KNOWN}: {}", open.join(", ")));
        let known = Vec::from_iter(holds.iter().map(|it| it.to_string()).chain(lacking)).join(", ");
        let finding =
            Vec::from_iter(Some(known).filter(|it| !it.is_empty()).into_iter().chain(open))
                .join("; ");
        let operator = among_words(operator);
        line(
            page,
            if at == 0 { "Operators" } else { "" },
            &format!("{operator}: {}", shortened(&finding, 2 * LONGEST_LIST)),
            "prove",
        );
    }
    if by_operator.len() > MOST_OPERATORS {
        line(page, "", &format!("and {} more", by_operator.len() - MOST_OPERATORS), "prove");
    }
}

fn free(page: &mut Page, sizes: &[FreeSize], letters: &[String]) {
    let are_alike = |one: &FreeSize, next: &FreeSize| {
        (one.classes, one.infinite) == (next.classes, next.infinite)
    };
    let finding = |run: &[FreeSize]| {
        let (FreeSize { letters: fewest, classes, infinite }, most) =
            (&run[0], run[run.len() - 1].letters);
        let size = classes
            .map_or((if *infinite { "infinite" } else { NOT_KNOWN }).to_owned(), |it| {
                it.to_string()
            });
        let from = if run.len() > 1 { format!("{fewest} to ") } else { String::new() };
        format!("{size} on {from}{}", counted(most, "letter"))
    };
    let findings = Vec::from_iter(sizes.chunk_by(are_alike).map(finding));
    line(page, "Free algebra", &findings.join(", "), &format!("close {}", letters.join(", ")));
}

fn models(page: &mut Page, counts: &[ModelCount]) {
    let known = Vec::from_iter(counts.iter().filter_map(|it| it.count.as_deref()));
    let sizes =
        if known.len() == 1 { "size 1".to_owned() } else { format!("sizes 1 to {}", known.len()) };
    let known = (!known.is_empty()).then(|| format!("{} of {sizes}", known.join(", ")));
    let open = counts.iter().filter_map(|ModelCount { size, at_least, .. }| {
        match at_least.as_deref()? {
            "0" => Some(format!("{NOT_KNOWN} of size {size}")),
            least => Some(format!("at least {least} of size {size}")),
        }
    });
    line(page, "Models", &Vec::from_iter(known.into_iter().chain(open)).join("; "), "models N");
}

fn redundant(page: &mut Page, redundant: &[NamedEquation], open: &[NamedEquation]) {
    let names = |axioms: &[NamedEquation]| {
        let names = first_items(&Vec::from_iter(axioms.iter().map(|it| it.name.clone())), ", ");
        format!("axiom{} {names}", if axioms.len() == 1 { "" } else { "s" })
    };
    let found = match redundant {
        [] => None,
        [only] => Some(format!(
            "axiom {}, {}, follows from the others",
            only.name,
            shortened(&only.equation, LONGEST_LIST)
        )),
        _ => Some(format!("each of {} follows from all the others", names(redundant))),
    };
    let open = (!open.is_empty()).then(|| format!("{NOT_KNOWN} of {}", names(open)));
    let findings = Vec::from_iter(found.into_iter().chain(open));
    let finding = if findings.is_empty() {
        "no axiom follows from the others".to_owned()
    } else {
        findings.join("; ")
    };
    line(page, "Redundant", &finding, "independent");
}
