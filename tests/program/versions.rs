//! Theory files, scripts and saved sessions of each format version still mean what they meant. Each
//! script in `tests/versions/N` has beside it the answers that version N gave.

use crate::common;
use std::fs;

use serde_json::Value;

#[test]
fn the_scripts_of_every_version_give_their_answers() {
    let folders = fs::read_dir("tests/versions").unwrap().map(|entry| entry.unwrap().path());
    let files = folders.flat_map(|folder| fs::read_dir(folder).unwrap());
    let mut scripts: Vec<_> = files.map(|entry| entry.unwrap().path()).collect();
    scripts.retain(|path| path.extension().is_some_and(|it| it == "thex"));
    assert!(scripts.len() >= 3);
    for script in scripts {
        let mut command = common::thex();
        command.current_dir(script.parent().unwrap()).arg("--json");
        let found =
            common::objects(&common::feed(command.arg("-f").arg(script.file_name().unwrap()), b""));
        let recorded = fs::read_to_string(script.with_extension("jsonl")).unwrap();
        assert_eq!(found.len(), recorded.lines().count(), "{script:?}");
        for (found, line) in found.iter().zip(recorded.lines()) {
            let recorded: Value = serde_json::from_str(line).unwrap();
            let agrees =
                recorded.as_object().unwrap().iter().all(|(key, value)| found[key] == *value);
            assert!(agrees && found["ok"] == true, "{script:?}: {found} was {line}");
        }
    }
}
