//! Quantifier prefixes, bracketings, inequalities and ground equations.

use super::phrases::or_empty;
use crate::console::page::{Ink, Page};
use crate::verbs::calculators::{Associated, Calculated, PrefixRelation, Sequence};

pub fn write(page: &mut Page, report: &Calculated) {
    match report {
        Calculated::Prefix { result, degree } => {
            page.put(or_empty(result), Ink::Answer);
            page.line(format!(" [degree = {degree}]"), Ink::Quiet);
        }
        Calculated::Prefixes { results, count, degree, cut } => {
            page.listing(results, *cut);
            page.field("Number of minimal prefixes", format!("{count} [degree = {degree}]"));
        }
        Calculated::PrefixCount { count } => {
            page.answer("Number of minimal prefixes", count);
        }
        Calculated::PrefixesCompared { relation: PrefixRelation::Equivalent, holds } => {
            page.yes_or_no(*holds, "Equivalent", "Not equivalent");
        }
        Calculated::PrefixesCompared { relation: PrefixRelation::MinimalEquivalent, holds } => {
            page.yes_or_no(*holds, "A minimal equivalent", "Not a minimal equivalent");
        }
        Calculated::Associated(report) => associated(page, report),
        Calculated::Inequalities { satisfiable: false, .. } => {
            page.line("Unsatisfiable", Ink::Bad);
        }
        Calculated::Inequalities { atoms, weight, .. } => {
            let conjunction =
                if atoms.is_empty() { "Always true".to_owned() } else { atoms.join(", ") };
            page.put(&conjunction, Ink::Answer).line(format!(" [weight = {weight}]"), Ink::Quiet);
        }
        Calculated::Solved { classes, structures, conflict, .. } => {
            if let Some(literal) = conflict {
                page.put("Unsatisfiable", Ink::Bad);
                page.plain(format!(" : the equations contradict {literal}")).end();
            } else {
                page.line("Satisfiable", Ink::Good);
            }
            page.counts(*classes, *structures);
        }
    }
}

fn associated(page: &mut Page, Associated { result, shortest, longest, sequence }: &Associated) {
    if let Some(Sequence(terms)) = sequence {
        for (step, term) in terms.items.iter().enumerate() {
            page.put(&format!("{step:4}  "), Ink::Name).marked(term);
            page.end();
        }
        if terms.is_cut {
            page.cut_here(None);
        }
    }
    page.answer("Normal form", result);
    page.field("Shortest sequence", shortest).field("Longest sequence", longest);
}
