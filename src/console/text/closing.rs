//! The end of a closure.

use super::phrases::stopped;
use crate::console::page::{Ink, Page};
use crate::verbs::closing::Closed;
use crate::verbs::parts::SetCounts;

pub fn write(page: &mut Page, closed: &Closed) {
    let Closed { classes, structures, created, seconds, .. } = *closed;
    // Where a limit has ended an infinite closure, its counts say nothing about the theory.
    if !closed.infinite || closed.free.is_some() {
        page.statistics(SetCounts { classes, structures, created }, "Total time", seconds);
        page.rule('=');
    }
    if closed.complete {
        page.prose(
            "The closure is complete: every term over these letters is in a set.",
            Ink::Good,
        );
    }
    if let Some(axiom) = &closed.inconsistent {
        let cause = format!("it makes two terms equal that differ by the axiom {axiom}");
        page.prose(format!("The theory is inconsistent: {cause}."), Ink::Bad);
    }
    if let Some(reason) = &closed.reason {
        page.put("The theory is infinite.", Ink::Answer).plain(format!(" {reason}")).end_prose(0);
        page.prose("`t` lists its first sets.", Ink::Quiet);
    }
    if let Some(stop) = closed.stopped {
        let warning = "The closure is incomplete, and the theory may be infinite";
        page.prose(format!("{warning}: {}.", stopped(stop)), Ink::Caution);
    }
    if let Some(operator) = &closed.free {
        let warning = "The axioms hold in these sets, but the closure is incomplete";
        let cause = format!("no axiom bounds the terms made with {operator}");
        page.prose(format!("{warning}: {cause}."), Ink::Caution);
    }
}
