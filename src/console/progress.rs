//! The line that shows a long command at work.

use std::sync::Mutex;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use ::console::{Term, truncate_str};

use crate::budget::Signals;

const DELAY: Duration = Duration::from_millis(300);
const TICK: Duration = Duration::from_millis(100);

/// Columns left free for the terminal's echo of Ctrl-C. If that wrapped, the line could not be cleared.
const MARGIN: usize = 4;

#[derive(Default)]
pub struct ProgressLine {
    is_drawn: Mutex<bool>,
}

impl ProgressLine {
    /// Runs `job`; if `is_shown` and it takes long, with a line on the standard error stream.
    pub fn during<T>(is_shown: bool, signals: &Signals, job: impl FnOnce(&Self) -> T) -> T {
        let (progress, start) = (&Self::default(), Instant::now());
        if !is_shown {
            return job(progress);
        }
        let redraw = || {
            if start.elapsed() >= DELAY {
                progress.draw(&message(signals, start.elapsed()));
            }
        };
        let result = super::ticker::during(TICK, redraw, || job(progress));
        progress.aside(|| result)
    }

    fn draw(&self, message: &str) {
        let (Ok(mut is_drawn), terminal) = (self.is_drawn.lock(), Term::stderr()) else { return };
        let width = usize::from(terminal.size().1).saturating_sub(MARGIN);
        *is_drawn = terminal
            .clear_line()
            .and_then(|()| terminal.write_str(&truncate_str(message, width, "")))
            .is_ok();
    }

    /// Lets `write` print without running into the line.
    pub fn aside<T>(&self, write: impl FnOnce() -> T) -> T {
        let mut is_drawn = self.is_drawn.lock();
        if is_drawn.as_deref_mut().is_ok_and(std::mem::take) {
            Term::stderr().clear_line().ok();
        }
        write()
    }
}

/// `count` with its digits in groups of three.
fn grouped(count: usize) -> String {
    match count {
        ..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}

fn message(signals: &Signals, elapsed: Duration) -> String {
    let [sets, structures, size, models, open_pairs] =
        [&signals.sets, &signals.structures, &signals.size, &signals.models, &signals.open_pairs]
            .map(|it| it.load(Relaxed));
    let state = match (size, sets) {
        (1.., _) => format!("size {}", grouped(size)),
        (_, 1..) if structures == 0 => format!("{} sets", grouped(sets)),
        (_, 1..) => format!("{} sets, {} structures", grouped(sets), grouped(structures)),
        _ if open_pairs > 0 => format!("{} pairs open", grouped(open_pairs)),
        _ if models > 0 => format!("{} models", grouped(models)),
        _ => "working".to_owned(),
    };
    format!("{state}, {:.1} s (Ctrl-C stops)", elapsed.as_secs_f64())
}
