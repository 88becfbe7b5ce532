//! Progress and traces.

use crate::console::page::{Ink, Page, Screen};
use crate::verbs::event::{Event, TermInSet};

fn spaced(numbers: &[usize]) -> String {
    numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(" ")
}

pub fn event(event: &Event, screen: Screen) -> Page {
    let mut page = Page::for_screen(screen);
    match event {
        Event::Iteration { counts, time } => page.statistics(*counts, "Intermediate time", *time),
        Event::Sequence(sets) => {
            page.line(spaced(sets), Ink::Name);
        }
        Event::Application { sides, instance, minimal: TermInSet { set, term } } => {
            let [left, right] = sides.each_ref().map(|it| format!("{}: {}", it.term, it.set));
            page.line(format!("[{left} = {right}] ==>"), Ink::Quiet);
            page.plain(format!("{instance} [BU: {set}[{term}]]")).end();
        }
        Event::Normalize { key, kept, merged, size, example } => {
            let sets = format!("[{} |--> {}]", kept.set, merged.set);
            let reason = |it: &TermInSet| format!("    {} = {example} [in {}]\n", it.term, it.set);
            page.line(format!("Normalize {key}: {sets} [size = {size}] : we have"), Ink::Name);
            page.plain(format!("    {} = {}\n", kept.term, merged.term));
            page.plain("  because\n").plain(reason(kept)).plain("  and\n").plain(reason(merged));
        }
        Event::Vanished(sets) => {
            page.field("This sequence is no longer valid", spaced(sets));
        }
        Event::Smaller { term, size, marked_sets } => {
            page.current_term(term.as_deref(), *size);
            if term.is_none() && *marked_sets > 0 {
                page.put(&format!("  marked sets = {marked_sets}"), Ink::Quiet);
            }
            page.end();
        }
        Event::Axiom(finding) => super::proving::independence(&mut page, finding),
        Event::Overview(overview, part) => super::overview::write(&mut page, overview, *part),
        Event::Components { case, pair, result } => {
            page.put(case, Ink::Name).plain(format!("  {pair}  ==>  {result}")).end();
        }
        Event::Covered { component, prime: Some(prime) } => {
            page.plain(format!("{component} is covered by {prime}")).end();
        }
        Event::Covered { component, prime: None } => {
            page.plain(format!("{component} is not covered")).end();
        }
    }
    page
}
