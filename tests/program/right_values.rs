//! Questions that are easy to get wrong, each with its right value.

use crate::common::{self, answers_with_files, last, with_files};
use serde_json::{Value, json};

#[test]
fn a_dont_care_may_have_connectives_that_the_expression_lacks() {
    assert_eq!(last("s a & b dontcare a xor b")["result"], "a");
    assert_eq!(last("s a | b dontcare a <-> b")["result"], "1");
    assert_eq!(last("s a & b dontcare b -> a")["result"], "0");
}

#[test]
fn all_lists_each_minimal_term_once_and_at_its_own_weight() {
    let trivial = with_files(&[("t.txt", "xy = yx; xy = x")], "load t\nclose abc\nall cb");
    assert_eq!(trivial["results"], json!(["c", "b", "a"]));
    let script = "load t\nset size weights a=5\nclose abc\nall cc";
    let found = with_files(&[("t.txt", "xy = zu")], script);
    assert_eq!((&found["count"], &found["size"]), (&json!("4"), &json!(3)));
    assert!(!found["results"].to_string().contains('a'), "{found}");
}

#[test]
fn huntington_s_axioms_are_boolean_whichever_operator_they_have() {
    for sign in [".", "+"] {
        let axioms = "x*y = y*x; (x*y)*z = x*(y*z); !(!x*y)*!(!x*!y) = x".replace('*', sign);
        let script = "load h\ns a*b*c*d*!(!a*!e)*a".replace('*', sign);
        assert_eq!(with_files(&[("h.txt", &axioms)], &script)["method"], "exact", "{sign}");
    }
}

#[test]
fn a_note_says_which_element_is_true_where_names_do_not() {
    let notes = last("load tests/theories/Sheffer\ns a and b")["notes"].to_string();
    assert!(notes.contains("`|` is taken for nand"), "{notes}");
    assert_eq!(last("s a and b")["notes"], Value::Null);
}

#[test]
fn thousands_of_essential_primes_are_a_minimal_cover() {
    let sum = |(group, width)| {
        let names: Vec<String> = (0..width).map(|at| format!("g{group}_{at}")).collect();
        format!("({})", names.join(" | "))
    };
    let product = (0..).zip([7, 9, 4, 5, 3]).map(sum).collect::<Vec<_>>().join(" & ");
    for (rest, length) in [("1", 3780), ("(p ^ q)", 7560), ("p | r & s | !r & t", 3782)] {
        let found = last(&format!("mdnf {product} & {rest}"));
        assert_eq!((&found["length"], &found["minimal"]), (&json!(length), &json!(true)), "{rest}");
    }
}

/// The name and the cover of the first output.
fn pla_cover(text: &str) -> (String, String) {
    let found = with_files(&[("t.pla", text)], "mdnf @t.pla");
    let field = |key: &str| {
        found["outputs"][0][key].as_str().unwrap_or_else(|| panic!("{found}")).to_owned()
    };
    (field("name"), field("result"))
}

#[test]
fn a_pla_file_means_what_its_type_says() {
    let cover = |kind: &str| {
        pla_cover(&format!(".i 2\n.o 1\n.ilb a b\n.type {kind}\n11 1\n10 -\n00 0\n")).1
    };
    assert_eq!(["f", "fd", "r", "dr"].map(cover), ["ab", "a", "a + b", "b"]);
    assert!(["fr", "fdr"].map(cover).iter().all(|it| it.len() == 1));
    assert_eq!(pla_cover(".i 2\n.o 1\n.type dr\n11 -\n00 0\n01 0\n10 0\n").1, "0");
}

#[test]
fn a_pla_file_may_have_a_title_long_lists_of_names_and_keywords_of_other_tools() {
    let text = "latch enable\n.model latch\n.i 3\n.o 1\n.ilb RD#\n  WR# # strobes\n  sel\n.ob EN#\n.phase 1\n0-1 1 -01 1#both\n";
    assert_eq!(pla_cover(text), ("EN#".into(), "!RD_ & sel | !WR_ & sel".into()));
}

#[test]
fn a_written_pla_has_an_input_a_cube_and_distinct_names() {
    let folder = tempfile::tempdir().unwrap();
    let written = |function: &str| {
        let script = format!("mdnf {function} >! out.pla");
        common::feed(common::thex().current_dir(&folder), script.as_bytes());
        std::fs::read_to_string(folder.path().join("out.pla")).unwrap()
    };
    assert_eq!(written("f!f"), ".i 1\n.o 1\n.ilb f\n.ob f_1\n.p 1\n- 0\n.e\n");
    assert_eq!(written("1"), ".i 1\n.o 1\n.ilb unused\n.ob f\n.p 1\n- 1\n.e\n");
    assert!(written("n > 3 && ok").contains(".ilb n_>_3 ok\n"));
}

#[test]
fn a_comment_in_a_dimacs_file_is_no_part_of_the_command() {
    let file = [("t.cnf", "c dontcare = none\np cnf 2 2\n-1 0\n1 2 0\n")];
    assert_eq!(with_files(&file, "s @t.cnf")["result"], "!x1 & x2");
}

#[test]
fn a_truth_table_is_the_same_however_it_is_saved() {
    let tables = [
        ("t.csv", "P,Q,R\n0,0,0\n0,1,1\n1,0,0\n1,1,0\n"),
        (
            "t.csv",
            "sep=;\nHomework 3;;\n;;\n\"P\";\"Q\";\"R\"\nFALSCH;WAHR;WAHR\nWAHR;WAHR;FALSCH\n0;0;0\n1;0;0\n;;\n",
        ),
        (
            "t.tsv",
            "#\tP\tQ\t\tR\t\n0\tF\tF\t\tF\t\n1\tF\tT\t\tT\t\n2\tT\tF\t\tF\t\n3\tT\tT\t\tF\t\n",
        ),
        (
            "t.md",
            "| P | Q | R |\n|---|---|---|\n| 1 | 1 | 0 |\n| 1 | 0 | 0 |\n| 0 | 1 | 1 |\n| 0 | 0 | 0 |\n",
        ),
        ("t.txt", "P Q | R\n0 0 | 0\n0 1 | 1\n1 0 | 0\n1 1 | 0\n"),
    ];
    for (name, text) in tables {
        let found = with_files(&[(name, text)], &format!("mdnf @{name}"));
        assert_eq!(found["outputs"][0]["result"], "!PQ", "{found}");
        assert_eq!((&found["outputs"][0]["name"], &found["notes"]), (&json!("R"), &Value::Null));
        assert_eq!(with_files(&[(name, text)], &format!("equiv @{name} = P'Q"))["holds"], true);
    }
}

#[test]
fn the_rows_of_a_truth_table_show_its_outputs() {
    let results = |text: &str| {
        let found = with_files(&[("t.csv", text)], "mdnf @t.csv");
        assert!(found["notes"].is_array(), "{found}");
        found["outputs"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["result"].clone())
            .collect::<Value>()
    };
    assert_eq!(results("x,y,S,C\n0,0,0,0\n0,1,1,0\n1,0,1,0\n1,1,0,1"), json!(["x!y + !xy", "xy"]));
    assert_eq!(results("x,y,z,F\n0,0,1,1\n0,1,1,1\n1,0,1,1\n1,1,1,1"), json!(["z"]));
    assert_eq!(results("p,q,Note\n0.0,1E+00,idle\n1.0,0,"), json!(["!p"]));
    assert_eq!(results("1,x,1\n0,1,x\n"), json!(["a"]));
}

#[test]
fn equiv_answers_in_the_loaded_theory() {
    for (theory, equation, holds) in [
        ("Group", "ab = ba", false),
        ("Group", "!(ab) = !b!a", true),
        ("Regex", "c(a + b) = (a + b)c", false),
        ("Ring", "a(a + b) = a", false),
        ("Lattice", "a(b + c) = ab + ac", false),
    ] {
        let found = last(&format!("load {theory}\nequiv {equation}"));
        assert_eq!((&found["holds"], &found["notes"]), (&json!(holds), &Value::Null), "{found}");
    }
}

#[test]
fn a_boolean_verb_says_when_it_leaves_the_loaded_theory_aside() {
    let ring = "x + y = y + x; (x + y) + z = x + (y + z); x + 0 = x; x + x = 0; xy = yx
        (xy)z = x(yz); 1x = x; x(y + z) = xy + xz; xx = x";
    let verbs = ["dnf a", "mcnf a", "pair a , b", "truth a", "kmap ab", "sat a", "valid a"];
    let others = ["implies a => b", "equiv a & b = b & a", "equiv a or b = b", "mdnf @f.pla"];
    let files = [("ring.txt", ring), ("f.pla", ".i 1\n.o 1\n1 1\n.e\n")];
    let script = [&verbs[..], &others].concat().join("\n");
    for (theory, is_noted) in [("Group", true), ("ring", true), ("Boole", false)] {
        for found in &answers_with_files(&files, &format!("load {theory}\n{script}"))[1..] {
            assert_eq!(found["notes"].to_string().contains("Boolean logic"), is_noted, "{found}");
        }
    }
}

#[test]
fn a_condition_is_minimal_only_if_its_atoms_are_unrelated() {
    for (condition, is_minimal) in [
        ("if (lo < mid && mid < hi && lo < hi) {", false),
        ("a.x < a.y && a.y < a.z && a.x < a.z", false),
        ("!s.empty() && s.size > 0", false),
        ("n > 0 && n % 2 == 1 && n != 0", false),
        ("n >= 3 && n <= 3", false),
        ("job && job->ready && n > 5", true),
        ("p != NULL && p->len > 8", true),
        ("a.x > 0 && a.y > 0", true),
        ("lo < hi && !(lo < hi) && lo < mid", true),
    ] {
        for found in common::run(&format!("s {condition}\nmdnf {condition}")) {
            assert_eq!(found["minimal"], is_minimal, "{condition}: {found}");
        }
    }
}

#[test]
fn arithmetic_beside_bit_operators_gets_a_note() {
    for text in ["(~p|q)-~p", "(x ^ y) + (x & y)", "1*(x|y)", "-(x^y)", "-~x"] {
        assert_ne!(last(&format!("sat {text}"))["notes"], Value::Null, "{text}");
    }
    for text in ["~A*B + A*~B", "!a & b | c", "flags & 4 && n - 1 > 0"] {
        assert_eq!(last(&format!("sat {text}"))["notes"], Value::Null, "{text}");
    }
    assert_eq!(last("s (~p|q)-~p")["minimal"], false);
}

#[test]
fn generators_may_take_every_usual_name_of_a_variable() {
    let group = "group <x, y, z, u, v, w, p, q, r, α, β, γ, ξ, η, ζ, t, s | x^2, sS, T^3>";
    for claim in ["(xy)z = x(yz)", "ξ!ξ = 1", "!(ts) = ST"] {
        assert_eq!(last(&format!("{group}\nprove {claim}"))["verdict"], "proved", "{claim}");
    }
    let saved = with_files(&[], &format!("{group}\naxioms > g.txt\nload g\nprove tT = 1"));
    assert_eq!(saved["verdict"], "proved");
}

/// The orders are those that GAP 4.12 gives.
#[test]
fn gap_s_spellings_give_gap_s_orders() {
    for (relators, order, has_note) in [
        ("[a^2, b^3, (a*b)^5]", 60, true),
        ("[ a^2 = b^3, b^3 = (a*b)^3 ]", 72, false),
        ("a^2, b^3, Comm(a, b)", 6, false),
        ("a^4, b^2/a^2, a^b/a^-1", 8, false),
        ("a^2, b^3, abAB", 6, true),
        ("[a, b], a^2, [b, a], b^5", 10, false),
    ] {
        let found = common::run(&format!("group <a, b | {relators}>\nclose"));
        assert_eq!(found[1]["classes"], order, "{relators}");
        assert_eq!(found[0]["notes"].is_array(), has_note, "{relators}");
    }
    for commutator in ["[a, b]", "[a^2, b^3]", "[a, b, b]"] {
        assert_eq!(last(&format!("group <a, b | {commutator}>"))["axioms"], 6, "{commutator}");
    }
}
