//! Arguments, exit statuses, streams and files.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::common::{feed, last, objects, run, thex};

fn status(arguments: &[&str]) -> Option<i32> {
    feed(thex().args(arguments), b"").status.code()
}

#[test]
fn the_status_tells_success_failure_and_wrong_usage() {
    assert_eq!(status(&["-e", "s a"]), Some(0));
    assert_eq!(status(&["--version"]), Some(0));
    assert_eq!(status(&["-e", "s a +", "-e", "s a"]), Some(1));
    assert_eq!(status(&["NoSuchTheory", "-e", "s a"]), Some(1));
    assert_eq!(status(&["-f", "no such script"]), Some(1));
    assert_eq!(status(&["--no-such-flag"]), Some(2));
}

#[test]
fn a_theory_and_a_term_close_from_any_folder() {
    let folder = tempfile::tempdir().unwrap();
    let found = objects(&feed(
        thex().current_dir(&folder).args(["--json", "boole", "(abc)"]),
        b"s xy + x!y",
    ));
    assert_eq!((&found[0]["classes"], &found[0]["structures"]), (&256.into(), &131_333.into()));
    assert_eq!((&found[1]["result"], &found[1]["method"]), (&"x".into(), &"closure".into()));
}

#[test]
fn a_failed_command_changes_nothing_and_later_ones_run() {
    let found =
        run("load Simple\nclose ab\naxiom x + = x\nload Nothing\nclose (a\ns a + b\nt\naxioms");
    let succeeded: Vec<bool> = found.iter().map(|object| object["ok"] == true).collect();
    assert_eq!(succeeded, [true, true, false, false, false, false, true, true]);
    assert_eq!(
        (&found[6]["classes"], found[7]["axioms"].as_array().unwrap().len()),
        (&3.into(), 3)
    );
}

#[test]
fn a_program_can_hold_a_dialogue_and_leave_early() {
    let mut child = thex()
        .arg("--json")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut stdin, mut answer) = (child.stdin.take().unwrap(), String::new());
    writeln!(stdin, "s aa").unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut answer).unwrap();
    assert!(answer.contains("\"result\":\"a\""));
    writeln!(stdin, "help").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn colour_is_off_in_a_pipe_unless_asked_for() {
    let has_colour =
        |arguments: &[&str]| feed(thex().args(arguments), b"s aa").stdout.contains(&0x1b);
    assert!(
        !has_colour(&[])
            && has_colour(&["--color", "always"])
            && !has_colour(&["--color", "always", "--json"])
    );
}

#[test]
fn shells_get_completions() {
    assert!(
        String::from_utf8(feed(thex().args(["--completions", "bash"]), b"").stdout)
            .unwrap()
            .contains("--execute")
    );
}

#[test]
fn a_saved_session_replays_from_another_folder() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("my session.thex");
    let script = "load tests/theories/BooleanRing\nset size letters\ns (a +\n b) + a\ns\nab + ab\n\ns )\ngoal a + b + a\nstep\nundo\nrun";
    let mut first = run(&format!("{script}\nsave {}", path.display()));
    first.retain(|object| {
        object["ok"] == true && object.as_object().unwrap().len() > 2 && object["command"] != "save"
    });
    assert_eq!(
        objects(&feed(thex().current_dir(&folder).args(["--json", "-f"]).arg(&path), b"")),
        first
    );
}

#[test]
fn no_file_is_replaced_unasked() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("notes.txt");
    for (timid, bold) in
        [("save F", "save F force"), ("dot F", "dot F force"), ("all > F", "all >! F")]
    {
        fs::write(&path, "precious").unwrap();
        let attempt = |command: &str| {
            last(&format!("close a\n{}", command.replace('F', &path.to_string_lossy())))["ok"]
                == true
        };
        assert!(!attempt(timid) && fs::read_to_string(&path).unwrap() == "precious");
        assert!(attempt(bold) && fs::read_to_string(&path).unwrap() != "precious");
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
#[cfg(unix)]
fn a_link_is_written_through_even_if_it_dangles() {
    let folder = tempfile::tempdir().unwrap();
    for (link, target) in [("link", "target"), ("circle", "circle")] {
        std::os::unix::fs::symlink(target, folder.path().join(link)).unwrap();
    }
    let found = feed(thex().current_dir(&folder).arg("--json"), b"s aa\nsave link\nsave circle");
    assert_eq!(objects(&found)[2]["ok"], false);
    assert!(["link", "circle"].iter().all(|name| folder.path().join(name).is_symlink()));
    assert!(fs::read_to_string(folder.path().join("target")).unwrap().contains("s aa"));
}

#[test]
fn a_listing_in_a_file_is_whole() {
    let folder = tempfile::tempdir().unwrap();
    feed(thex().current_dir(&folder), b"load Band\nclose abc\nt > sets.txt");
    let text = fs::read_to_string(folder.path().join("sets.txt")).unwrap();
    assert_eq!(text.lines().filter(|line| line.starts_with(".(")).count(), 159 * 159);
}

#[test]
fn a_written_pla_reads_back() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.pla");
    let found = run(&format!("mdnf @tests/files/adder.pla > {0}\nmdnf @{0}", path.display()));
    assert_eq!(found[0]["outputs"], found[1]["outputs"]);
    assert_eq!(found[1]["outputs"][1]["length"], 3);
}

#[test]
fn a_picture_escapes_its_symbols() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("odd.txt"), "infix \\ ; prefix \"\nx \\ y = x; \"x = x").unwrap();
    feed(thex().current_dir(&folder), b"load odd\nclose a\ndot odd.dot");
    let text = fs::read_to_string(folder.path().join("odd.dot")).unwrap();
    assert!(text.contains(r#"[label="\\"]"#) && text.contains(r#"[label="\""]"#), "{text}");
}

#[test]
fn includes_are_found_under_the_tptp_root() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("problem.p");
    fs::copy("tests/files/inverse.p", &path).unwrap();
    let script = format!("prove @{}", path.display());
    assert_eq!(last(&script)["ok"], false);
    assert_eq!(
        objects(&feed(thex().arg("--json").env("TPTP", "tests/files"), script.as_bytes()))[0]["status"],
        "Theorem"
    );
}

#[test]
fn every_way_of_saving_a_file_gives_the_same_result() {
    let utf16 = |text: &str| {
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>()
    };
    type Way<'a> = &'a dyn Fn(&str) -> Vec<u8>;
    let ways: [Way; 7] = [
        &utf16,
        &|text| format!("\u{feff}{text}").into(),
        &|text| text.replace('\n', "\r\n").into(),
        &|text| text.replace('\n', "\r").into(),
        &|text| text.replace('\n', "\n\n").replace(' ', "\t").into(),
        &|text| text.replace(' ', "\u{a0}").replace('\'', "’").into(),
        &|text| [b"# caf\xe9\n", text.as_bytes()].concat(),
    ];
    let files = [
        ("load FILE\naxioms", "postfix '\nx'' = x\nx + y = y + x\n"),
        ("s @FILE", "a b' +\na b\n"),
        ("mdnf @FILE", ".i 2\n.o 1\n01 1\n11 1\n"),
        ("sat @FILE", "p cnf 2 2\n1 0\n-1 -2 0\n"),
        ("prove @FILE", "cnf(a, axiom, f(X) = X).\ncnf(b, negated_conjecture, f(a) != a).\n"),
        ("", "load Group\ns a (!a\n b)\nset size letters\ns 1 a\n"),
    ];
    let folder = tempfile::tempdir().unwrap();
    for (script, text) in files {
        let result = |bytes: &[u8]| {
            fs::write(folder.path().join("FILE"), bytes).unwrap();
            objects(&feed(
                thex().current_dir(&folder).arg("--json"),
                if script.is_empty() { bytes } else { script.as_bytes() },
            ))
        };
        let clean = result(text.as_bytes());
        assert!(clean.iter().all(|object| object["ok"] == true), "{clean:?}");
        ways.iter().for_each(|way| assert_eq!(result(&way(text)), clean));
    }
}
