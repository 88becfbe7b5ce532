//! What a theory is like.

use super::phrases::{counted, stopped};
use super::proving::explain_equations;
use crate::console::page::{Ink, Page};
use crate::verbs::surveying::{RulesReport, Surveyed};

pub fn write(page: &mut Page, report: &Surveyed) {
    match report {
        Surveyed::Rules(report) => rules(page, report),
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
