//! Truth tables, Karnaugh maps, Hasse diagrams and documents, against the oracle and naive versions.

use crate::common;
use std::collections::BTreeSet;
use std::fs;

use crate::common::oracle::{parse, random_expression, truth_table};
use fastrand::Rng;
use serde_json::{Value, json};
use thex::Session;

/// The rows in which `formula` is true, if the first of `names` is the highest bit.
fn minterms(formula: &str, names: &[char]) -> Vec<usize> {
    let table = truth_table(&parse(formula));
    let point = |row: usize| -> usize {
        names.iter().rev().enumerate().map(|(bit, &it)| (row >> bit & 1) << (it as u8 - b'a')).sum()
    };
    (0..1 << names.len()).filter(|&row| table >> point(row) & 1 == 1).collect()
}

/// A formula, and a heading that has its names in some order.
fn random_function(rng: &mut Rng) -> (String, Vec<char>, String) {
    let count = rng.u8(2..=6);
    let mut names: Vec<char> = ('a'..).take(count.into()).collect();
    rng.shuffle(&mut names);
    let listed: Vec<String> = names.iter().map(char::to_string).collect();
    let formula = random_expression(rng.usize(1..40), count, rng);
    (format!("Q({}) = {formula}", listed.join(", ")), names, formula)
}

#[test]
fn a_truth_table_has_its_rows_in_the_order_of_the_heading() {
    let (mut rng, mut session) = (Rng::with_seed(1), Session::new());
    for _ in 0..60 {
        let (function, names, formula) = random_function(&mut rng);
        let table = session.run(&format!("truth {function}"));
        let expected = minterms(&formula, &names);
        let row = |number: usize| -> Vec<usize> {
            let inputs = (0..names.len()).rev().map(|bit| number >> bit & 1);
            inputs.chain([usize::from(expected.contains(&number))]).collect()
        };
        assert_eq!(table["rows"], json!((0..1 << names.len()).map(row).collect::<Vec<_>>()));
        assert_eq!([&table["names"], &table["minterms"]], [&json!(names), &json!(expected)]);
    }
}

/// The text of each cell of a printed map, by the number that its headings spell.
fn cells_on_screen(screen: &str) -> Vec<(usize, String)> {
    let (mut sheet, mut places, mut cells) = ("", Vec::new(), Vec::new());
    for line in screen.lines() {
        if let Some((bits, row)) = line.split_once(" |") {
            for (place, cell) in places.iter().zip(row.split('|')) {
                let number = usize::from_str_radix(&format!("{sheet}{}{place}", bits.trim()), 2);
                cells.push((number.unwrap(), cell.trim().to_owned()));
            }
        } else if line.contains('\\') {
            places = line.split_whitespace().skip(3).collect();
            let differences =
                |it: &[&str]| it[0].bytes().zip(it[1].bytes()).filter(|(a, b)| a != b).count();
            assert!(places.windows(2).all(|pair| differences(pair) == 1), "{line}");
        } else if let Some((_, bits)) = line.split_once(" : ") {
            sheet = bits;
        }
    }
    cells.sort();
    cells
}

#[test]
fn a_map_marks_each_group_in_just_its_cells() {
    let (mut rng, mut session) = (Rng::with_seed(2), Session::new());
    for _ in 0..25 {
        let (function, names, formula) = random_function(&mut rng);
        let command = format!("kmap {function}");
        let map = session.run(&command);
        let groups: Vec<Vec<usize>> = (map["groups"].as_array().unwrap().iter())
            .map(|group| minterms(group.as_str().unwrap(), &names))
            .collect();
        let ones = minterms(&formula, &names);
        assert_eq!(map["cells"], json!(groups));
        assert_eq!(BTreeSet::from_iter(groups.concat()), BTreeSet::from_iter(ones.clone()));
        assert_eq!(session.run(&format!("mdnf {formula}"))["length"], groups.len());

        let cell = |row: usize| {
            let marks = groups.iter().zip("PQRSTUVWYZ".chars()).filter(|it| it.0.contains(&row));
            let marks: String = marks.map(|(_, letter)| letter).collect();
            (row, format!("{} {marks}", u8::from(ones.contains(&row))).trim().to_owned())
        };
        let screen = common::feed(&mut common::thex(), command.as_bytes()).stdout;
        let expected: Vec<_> = (0..1 << names.len()).map(cell).collect();
        assert_eq!(cells_on_screen(&String::from_utf8(screen).unwrap()), expected);
    }
}

/// What `COMMAND FILE` writes after the `script`.
fn file_after(script: &str, command: &str, name: &str) -> (String, Session) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    let mut session = Session::new();
    for line in script.lines().chain([&*command.replace("FILE", &path.to_string_lossy())]) {
        assert_eq!(session.run(line)["ok"], true, "{line}");
    }
    (fs::read_to_string(path).unwrap(), session)
}

#[test]
fn a_hasse_diagram_has_the_covers_of_the_order() {
    for script in ["close ab", "load Modular\nclose abc", "load DeMorgan\nclose a"] {
        let (picture, mut session) = file_after(script, "dot FILE", "order.dot");
        let join: Value = session.run("table +")["table"].clone();
        let sets = 0..join.as_array().unwrap().len();
        let is_below = |low: usize, high: usize| low != high && join[low][high] == high;
        let mut covers = BTreeSet::new();
        for (low, high) in sets.clone().flat_map(|low| sets.clone().map(move |high| (low, high))) {
            if is_below(low, high)
                && !sets.clone().any(|it| is_below(low, it) && is_below(it, high))
            {
                covers.insert(format!("  set{} -> set{};", low + 1, high + 1));
            }
        }
        let drawn = picture.lines().filter(|line| line.contains("->")).map(String::from);
        assert_eq!(BTreeSet::from_iter(drawn), covers, "{script}");
    }
}

#[test]
fn what_is_no_lattice_is_drawn_as_structures() {
    let two_joins = "load Simple\naxiom x + y = xy\nclose ab";
    for (script, command) in [
        ("load Simple\nclose ab", "dot FILE"),
        (two_joins, "dot FILE"),
        ("close a", "dot FILE structures"),
        ("close a", "dot FILE 2"),
        ("close a\ngoal a + ba\nstep", "dot FILE goal"),
        ("solve a = f(a, b)", "dot FILE"),
    ] {
        let (picture, _) = file_after(script, command, "sets.dot");
        assert!(
            picture.starts_with("digraph structures") && picture.contains("Legend"),
            "{script}"
        );
    }
}

#[test]
fn documents_escape_their_names() {
    let script = "s is_set || is_set && s.name == \"50%|`{\"";
    let (markdown, _) = file_after(script, "why > FILE", "steps.md");
    assert!(
        markdown.contains(r#"| | `` is_set \|\| is_set && s.name == "50%\|`{" `` | |"#),
        "{markdown}"
    );
    let (latex, _) = file_after(script, "why > FILE", "steps.tex");
    assert!(latex.contains(r#"is\_set || is\_set \&\& s.name == "50\%|`{}\{""#), "{latex}");
}

/// `benches/latex.py` compiles such documents.
#[test]
fn latex_is_set_from_the_tokens_of_terms() {
    let diamond = "new\ndeclare infix ◇ 20\naxiom x ◇ y = y ◇ x";
    for (script, claim, typeset) in [
        ("", "¬(p ∧ q_1) ≡ ¬p ∨ ¬q_1", r"\neg p \lor \neg q_1 && \text{De Morgan}"),
        ("", "x_1 + x_1 x_{10} = x_1", "$x_1 + x_1x_{10} = x_1$"),
        ("", "p ⟹ q = ¬p ∨ q", r"p \mathbin{\Longrightarrow} q"),
        (
            "",
            r"\overline{\alpha + b} = \overline{\alpha} \overline{b}",
            r"$\overline{\alpha + b} =",
        ),
        ("load Group", "a^-1 a^12 = a^11", "a^{-1}a^{12} = a^{11}"),
        ("load Regex", "(a*)* = a*", "a^{*}{}^{*} = a^{*}"),
        (diamond, "a ◇ b = b ◇ a", r"a \mathbin{\Diamond} b"),
    ] {
        let (latex, _) = file_after(script, &format!("prove {claim} > FILE"), "steps.tex");
        assert!(latex.is_ascii() && latex.contains(typeset), "{latex}");
    }
}

#[test]
fn every_tex_file_is_a_document_that_declares_its_characters() {
    for command in
        ["dnf ж & b_c | 漢 > FILE", "axioms > FILE", "prove жb = b > FILE", "laws > FILE"]
    {
        let (latex, _) = file_after("", command, "answer.tex");
        let (preamble, body) = latex.split_once("\\begin{document}").unwrap();
        let is_declared =
            |it: char| preamble.contains(&format!("Character{{{:04X}}}", u32::from(it)));
        assert!(body.chars().all(|it| it.is_ascii() || is_declared(it)), "{latex}");
        assert!(body.ends_with("\\end{document}\n"), "{latex}");
    }
}

#[test]
fn a_cayley_graph_has_an_arrow_for_each_product_with_a_generator() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("graph.dot");
    for (setup, generators) in [
        ("group <a, b | a^2, b^3, (ab)^4>\nclose", 2),
        ("monoid <a, b | a^3 = a^2, b^2 = 1, ab = ba>\nclose", 2),
        ("load tests/files/triangle.md", 2),
        ("load tests/files/bare.csv", 1),
    ] {
        let mut session = Session::new();
        setup.lines().for_each(|line| drop(session.run(line)));
        session.run(&format!("dot {}", path.display()));
        let (text, table) =
            (fs::read_to_string(&path).unwrap(), session.run("table .")["table"].take());
        let table = if table.is_null() { session.run("table ∘")["table"].take() } else { table };
        let mut by_colour = std::collections::BTreeMap::<&str, BTreeSet<[usize; 2]>>::new();
        for line in text.lines().filter(|line| line.contains(" -> ")) {
            let words = Vec::from_iter(line.split([' ', ',', ']']).filter(|it| !it.is_empty()));
            let [from, to] = [0, 2].map(|at| words[at][3..].parse::<usize>().unwrap() - 1);
            let arrows = by_colour.entry(words[3]).or_default();
            arrows.extend(
                [[from, to]].into_iter().chain(line.contains("dir=none").then_some([to, from])),
            );
        }
        let rows = table.as_array().unwrap();
        let column = |by: usize| {
            BTreeSet::from_iter(
                (0..).zip(rows).map(|(from, row)| [from, row[by].as_u64().unwrap() as usize]),
            )
        };
        assert_eq!(by_colour.len(), generators, "{setup}");
        assert!(
            by_colour.values().all(|arrows| (0..rows.len()).any(|by| column(by) == *arrows)),
            "{setup}"
        );
    }
}

/// Graphviz need not be installed: a script of the test's own has its name.
#[cfg(unix)]
#[test]
fn a_picture_comes_from_graphviz_or_is_refused() {
    use std::os::unix::fs::PermissionsExt;
    let folder = tempfile::tempdir().unwrap();
    let draw = || {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_thex"));
        command.current_dir(folder.path()).env("PATH", folder.path());
        let output = command.args(["-e", "load M3", "-e", "dot m3.svg"]).output().unwrap();
        (
            String::from_utf8(output.stderr).unwrap(),
            fs::read_to_string(folder.path().join("m3.svg")).ok(),
        )
    };
    let (errors, picture) = draw();
    assert!(errors.contains("Graphviz is missing") && picture.is_none(), "{errors}");

    let install = |script: &str| {
        let program = folder.path().join("dot");
        fs::write(&program, format!("#!/bin/sh\n{script}\n")).unwrap();
        fs::set_permissions(program, fs::Permissions::from_mode(0o755)).unwrap();
    };
    install("read -r first; echo \"Generated by graphviz $1 $first\"");
    let expected = Some("Generated by graphviz -Tsvg digraph hasse {\n".to_owned());
    assert_eq!(draw().1, expected);

    install("echo out of ink >&2; exit 1");
    let (errors, picture) = draw();
    assert!(errors.contains("Graphviz has failed: out of ink") && picture == expected, "{errors}");
}
