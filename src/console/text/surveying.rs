//! What a theory is like.

use super::phrases::{counted, stopped};
use super::proving::explain_equations;
use crate::console::page::{Ink, Page};
use crate::verbs::surveying::{Discovered, OverviewPart, RulesReport, Surveyed};

pub fn write(page: &mut Page, report: &Surveyed) {
    match report {
        // The screen has shown each part as it came.
        Surveyed::Overview(_) if !page.is_whole => {}
        Surveyed::Overview(report) => {
            OverviewPart::all(report.has_tables)
                .for_each(|part| super::overview::write(page, report, part));
        }
        Surveyed::Rules(report) => rules(page, report),
        Surveyed::Discovered(report) => discovered(page, report),
        Surveyed::Order { order, operator, reason, is_one_of_several } => {
            let label = if *is_one_of_several {
                format!("Order under `{operator}`")
            } else {
                "Order".to_owned()
            };
            page.answer(&label, order);
            if let Some(reason) = reason {
                page.prose(reason, Ink::Plain);
            }
        }
    }
}

fn rules(
    page: &mut Page,
    RulesReport { rules, convergent, cut, stopped: stop, count }: &RulesReport,
) {
    page.listing(rules, *cut);
    explain_equations(page, rules);
    let count = counted(*count, "rule");
    match (convergent, stop) {
        (true, _) => page.prose(
            format!("Convergent, with {count}: equal terms have one normal form."),
            Ink::Good,
        ),
        (false, Some(stop)) => page.prose(
            format!(
                "The completion has not ended, and these are its first rules: {}.",
                stopped(*stop)
            ),
            Ink::Caution,
        ),
        (false, None) => page
            .prose("With just these, equal terms may have different normal forms.", Ink::Caution),
    };
}

fn discovered(page: &mut Page, Discovered { laws, complete, stopped: stop, size }: &Discovered) {
    page.listing(laws, false);
    let Some(size) = size else {
        if laws.is_empty() {
            page.plain("No short law was found beyond the axioms.").end();
        }
        return;
    };
    let all = format!("law of three variables and at most {} a side", counted(*size, "symbol"));
    let these = if laws.len() == 1 { "this".to_owned() } else { format!("these {}", laws.len()) };
    match (complete, stop) {
        (Some(true), _) if laws.is_empty() => page.prose(format!("There is no {all}."), Ink::Plain),
        (Some(true), _) => page.prose(format!("Every {all} follows from {these}."), Ink::Good),
        (_, Some(stop)) => {
            page.prose(format!("Further laws may be needed: {}.", stopped(*stop)), Ink::Caution)
        }
        _ => page.prose(
            "Further laws may be needed: some equations were neither proved nor refuted.",
            Ink::Caution,
        ),
    };
}
