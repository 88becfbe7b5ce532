//! The library, as a program sees it.

use crate::common;
use std::panic::{RefUnwindSafe, UnwindSafe};

use thex::{Session, Value};

#[test]
fn a_session_can_move_between_threads_and_survive_a_panic() {
    fn answer(session: impl Send + Sync + UnwindSafe + RefUnwindSafe + Into<Session>) -> String {
        let ask = move || session.into().simplify("a + ab").unwrap().result;
        std::thread::scope(|scope| scope.spawn(ask).join().unwrap())
    }
    assert_eq!(answer(Session::new()), "a");
}

#[test]
fn run_returns_what_the_program_prints() {
    let commands = [
        "set trace on",
        "m2dnf abc + ab!c",
        "prove a + b = a",
        "nonsense",
        "load Simple",
        "axioms",
        "assoc longest abcd",
    ];
    let mut session = Session::new();
    let ours: Vec<Value> = commands.iter().map(|command| session.run(command)).collect();
    assert_eq!(ours, common::run(&commands.join("\n")));
}

#[test]
fn run_writes_files_and_saves_what_a_replay_needs() {
    let folder = tempfile::tempdir().unwrap();
    let (listing, script) = (folder.path().join("all.json"), folder.path().join("s.thex"));
    let mut session = Session::new();
    session.load("Simple").unwrap();
    session.close("ab").unwrap();
    session.simplify("aab").unwrap();
    let written = session.run(&format!("all > {}", listing.display()));
    assert_eq!(written["file"], listing.to_str().unwrap());
    let listed: Value = serde_json::from_slice(&std::fs::read(listing).unwrap()).unwrap();
    assert_eq!(listed["count"], "3");

    session.run(&format!("save {}", script.display()));
    let saved = std::fs::read_to_string(script).unwrap();
    assert_eq!(saved.lines().skip(1).collect::<Vec<_>>(), ["load \"Simple\"", "close ab", "all"]);
}
