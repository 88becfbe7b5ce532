//! Boolean decisions and their witnesses.

use crate::console::page::Page;
use crate::verbs::decisions::{AtomValues, BooleanDecision, Claim};

pub fn write(page: &mut Page, decision: &BooleanDecision) {
    let (yes, no) = match decision.claim {
        Claim::Implies => ("The implication holds", "The implication fails"),
        Claim::Equivalent => ("Equivalent", "Not equivalent"),
        Claim::Satisfiable => ("Satisfiable", "Unsatisfiable"),
        Claim::Valid => ("Valid", "Not valid"),
    };
    page.yes_or_no(decision.holds, yes, no);
    if let Some(witness) = &decision.witness
        && !witness.0.is_empty()
    {
        page.plain(format!("Witness : {}", values(witness))).end_prose(2);
    }
}

pub fn values(AtomValues(values): &AtomValues) -> String {
    let has_comparisons = values.iter().any(|(name, _)| name.contains([' ', '=', '<', '>']));
    let value = |(name, value): &(String, bool)| match has_comparisons {
        true => format!("`{name}` is {value}"),
        false => format!("{name} = {}", u8::from(*value)),
    };
    values.iter().map(value).collect::<Vec<_>>().join(", ")
}
