//! Reports and events as text, one module for each family of verbs. Where Le Charlier and Atindehou
//! show a layout, this is it.

mod calculators;
mod closing;
mod decisions;
mod events;
mod exploring;
mod help;
mod housekeeping;
mod mapping;
mod modelling;
mod normal_forms;
mod overview;
pub mod phrases;
pub mod proving;
mod simplifying;
mod steering;
pub mod steps;
mod surveying;
mod tabulating;
mod theories;

use super::page::{Ink, Page, Screen};
use crate::verbs::Report;
pub use events::event;

/// A longer reading is cut on the screen.
const LONGEST_READING: usize = 400;

pub fn reading(text: &str, screen: Screen) -> Page {
    let mut page = Page::for_screen(screen);
    page.line(format!("Read as {}", steps::shortened(text, LONGEST_READING)), Ink::Quiet);
    page
}

pub fn report(report: &Report, mut whole: Page) -> Page {
    let page = &mut whole;
    match report {
        Report::Nothing | Report::Quit | Report::Prompt => {}
        Report::Written(written) => housekeeping::written(page, written),
        Report::Theories(theories) => theories::write(page, theories),
        Report::Models(models) => modelling::write(page, models),
        Report::Surveyed(surveyed) => surveying::write(page, surveyed),
        Report::Named(named) => simplifying::named(page, named),
        Report::Closed(closed) => closing::write(page, closed),
        Report::Explored(explored) => exploring::write(page, explored),
        Report::Simplified(simplified) => simplifying::simplified(page, simplified),
        Report::Guided(guided) => simplifying::guided(page, guided),
        Report::Steered(steered) => steering::write(page, steered),
        Report::Explained(explained) => proving::write(page, explained),
        Report::Mapped(mapped) => mapping::write(page, mapped),
        Report::Forms(forms) => normal_forms::write(page, forms),
        Report::Tabulated(tabulated) => tabulating::write(page, tabulated),
        Report::Decision(decision) => decisions::write(page, decision),
        Report::Calculated(calculated) => calculators::write(page, calculated),
        Report::Settings(shown) => housekeeping::settings(page, shown),
        Report::Memory(memory) => housekeeping::memory(page, memory),
        Report::Help(help) => help::write(page, help),
    }
    whole
}
