//! The console in a real pseudo-terminal.
#![cfg(unix)]

use crate::common;
use std::path::Path;

use rexpect::session::{Options, PtySession, spawn_with_options};

/// The editor turns bracketed paste on just before it reads a line.
const READY: &str = "\x1b[?2004h";

struct Terminal(PtySession);

impl Terminal {
    fn open(home: &Path, colour: bool) -> Self {
        let mut command = common::thex();
        command.env("HOME", home).env("XDG_DATA_HOME", home).env("TERM", "xterm").current_dir(home);
        command.env("NO_COLOR", if colour { "" } else { "1" });
        let mut terminal =
            Self(spawn_with_options(command, Options::new().timeout_ms(Some(30_000))).unwrap());
        terminal.0.exp_string(READY).unwrap();
        terminal
    }

    fn press(&mut self, keys: &str) {
        self.0.send(keys).and_then(|_| self.0.flush()).unwrap();
    }

    /// All that appears until the next prompt.
    fn enter(&mut self, keys: &str) -> String {
        self.press(&format!("{keys}\r"));
        self.0.exp_string(READY).unwrap()
    }

    fn quit(mut self) {
        self.press("\x04");
        self.0.exp_eof().unwrap();
    }
}

#[test]
fn tab_completes_verbs_theories_settings_and_paths() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("my condition.txt"), "a + ab").unwrap();
    let mut terminal = Terminal::open(home.path(), false);
    assert!(terminal.enter("s @my\t").contains("Simplified expression : a\r"));
    assert!(terminal.enter("why absorp\t").contains("Proved : x + xy = x"));
    assert!(terminal.enter("s \\alp\t \\vee\t 0").contains("Size : 1,"));
    assert!(terminal.enter("loa\tdem\t").contains("Loaded DeMorgan"));
    assert!(terminal.enter("set met\tax\t").contains("method : axioms"));
    terminal.quit();
}

#[test]
fn lines_typed_ahead_are_kept() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), false);
    terminal.enter("load Band\rs abab");
    assert!(terminal.0.exp_string(READY).unwrap().contains("Simplified expression : ab\r"));
    terminal.quit();
}

#[test]
fn history_outlives_the_session() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), false);
    terminal.enter("s b + bc");
    terminal.quit();
    assert!(
        Terminal::open(home.path(), false).enter("\x1b[A").contains("Simplified expression : b\r")
    );
}

#[test]
fn lines_go_on_while_a_bracket_is_open() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), false);
    terminal.enter("s (a +");
    let answer = terminal.enter("ab)");
    assert!(answer.contains("... ") && answer.contains("Simplified expression : a\r"), "{answer}");
    assert!(
        terminal
            .enter("\x1b[200~s c +\ncd\ns ee\x1b[201~")
            .matches("Simplified expression")
            .count()
            == 2
    );
    terminal.enter("s (a");
    assert!(terminal.enter("").contains("never closed"));
}

#[test]
fn the_reading_is_a_hint_that_changes_nothing() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), true);
    terminal.press("goal ~p v q");
    terminal.0.exp_string("Read as ~p or q").unwrap();
    assert!(terminal.enter("\x15step").contains("no goal"));
}

#[test]
fn enter_leaves_the_expression_prompt_and_steps_a_goal() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), false);
    terminal.enter("s");
    let answer = terminal.enter("qq");
    assert!(answer.contains("> ") && answer.contains("Simplified expression : q\r"));
    terminal.enter("");
    terminal.enter("goal a + ab");
    assert!(terminal.enter("").contains("Current reduced term : a [size = 1]"));
}

#[test]
fn long_work_shows_progress_and_ctrl_c_keeps_the_state() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), false);
    terminal.enter("load Quandle");
    terminal.enter("set time 1h");
    terminal.press("close ab\r");
    terminal.0.exp_string("Ctrl-C stops").unwrap();
    terminal.press("\x03");
    assert!(terminal.0.exp_string(READY).unwrap().contains("stopped by Ctrl-C"));
    assert!(terminal.enter("t 1").contains("Minimal term : a"));
    assert!(terminal.enter("save saved").contains("saved as comments"));
    let saved = std::fs::read_to_string(home.path().join("saved")).unwrap();
    assert!(saved.contains("\n# stopped by Ctrl-C: close ab\n"), "{saved}");
}

#[test]
fn no_color_turns_colour_off() {
    let home = tempfile::tempdir().unwrap();
    for colour in [true, false] {
        assert_eq!(Terminal::open(home.path(), colour).enter("s aa").contains("\x1b[1ma"), colour);
    }
}
