//! Large and deep input, and limits that end the work.

use crate::common::{last, run, with_files};

#[test]
fn deep_nesting_overflows_no_stack() {
    let depth = 20_000;
    let names = |level: usize| char::from(b'a' + (level * level % 23) as u8);
    let deep: String = (0..depth)
        .map(|level| format!("{}{}!(", names(level), if level % 2 == 0 { "+" } else { "." }))
        .collect();
    let deep = format!("{deep}a{}", ")".repeat(depth));
    let verbs = ["s", "goal", "sat", "mdnf", "close", "set method axioms\ns"]
        .map(|verb| format!("{verb} {deep}\n"));
    let equations =
        ["solve", "equiv", "prove", "axiom"].map(|verb| format!("{verb} {deep} = {deep}\n"));
    let product = format!("assoc {}a{}\n", "(".repeat(depth), "b)".repeat(depth));
    let found =
        run(&format!("set time 300ms\n{}why\n{}{product}s ab", verbs.concat(), equations.concat()));
    assert!(
        found.iter().all(|object| object["ok"] == true || object["stopped"] == "time"),
        "{:?}",
        found.iter().map(|it| &it["error"]).collect::<Vec<_>>()
    );
    assert_eq!(found[found.len() - 2]["longest"], depth * (depth - 1) / 2);
}

#[test]
fn two_million_symbols_are_simplified() {
    assert_eq!(last(&format!("s {}a", "(a + bc)!(de)a + ".repeat(170_000)))["result"], "a");
}

#[test]
fn input_past_the_limit_is_refused() {
    let found = run(&format!("s {}\ns aa", "a".repeat(33 << 20)));
    assert!(found[0]["error"].as_str().unwrap().contains("32 MiB") && found[1]["result"] == "a");
}

#[test]
fn brackets_are_refused_before_they_fill_the_memory() {
    let open = "(".repeat(2_000_000);
    let close = ")".repeat(2_000_000);
    let found = run(&format!("set memory 50MB\ns {open}\ns {open}a{close}\nsat {open}a & b"));
    for unclosed in [&found[1], &found[3]] {
        assert_eq!(unclosed["error"], "this `(` is never closed");
    }
    assert_eq!(found[2]["stopped"], "memory");
}

#[test]
fn a_limit_says_that_it_stopped_the_work() {
    for (setting, stop) in [("time 20ms", "time"), ("memory 2MB", "memory")] {
        let found = last(&format!("set {setting}\nclose abcd"));
        assert_eq!(
            (&found["ok"], &found["complete"], &found["stopped"]),
            (&true.into(), &false.into(), &stop.into())
        );
    }
}

#[test]
fn the_time_limit_ends_a_hard_satisfiability_problem() {
    let (pigeons, holes) = (0..14, 0..13);
    let housed = |p| holes.clone().map(|h| format!("p{p}h{h}")).collect::<Vec<_>>().join(" | ");
    let mut clauses: Vec<String> = pigeons.clone().map(housed).collect();
    for (p, q) in pigeons.flat_map(|p| (0..p).map(move |q| (p, q))) {
        clauses.extend(holes.clone().map(|h| format!("!p{p}h{h} | !p{q}h{h}")));
    }
    assert_eq!(
        last(&format!("set time 100ms\nsat ({})", clauses.join(") & (")))["stopped"],
        "time"
    );
}

#[test]
fn many_names_and_long_chains_need_no_truth_table() {
    let names: Vec<String> = (0..200).map(|number| format!("x{number}")).collect();
    let reversed: Vec<&str> = names.iter().rev().map(String::as_str).collect();
    let (chain, sum) = (names.join(" ^ "), names.join(" | "));
    let found = run(&format!(
        "s {chain} ^ x7\nequiv {chain} = {}\nmdnf {sum}\npcnf {sum}\nset memory 20MB\npdnf {chain}",
        reversed.join(" ^ ")
    ));
    assert_eq!((&found[0]["size"], &found[1]["holds"]), (&397.into(), &true.into()));
    assert_eq!(
        (&found[2]["length"], &found[2]["minimal"], &found[3]["length"]),
        (&200.into(), &true.into(), &1.into())
    );
    assert!(found[5]["error"].as_str().unwrap().contains("memory"));
}

/// `benches/limits.py` has many more such cases, and measures their time and memory.
#[test]
fn what_a_short_text_writes_out_is_counted() {
    let list = |count: usize, item: fn(usize) -> String| Vec::from_iter((0..count).map(item));
    let constants = list(3000, |it| format!("c{it}")).join(", ");
    let files = [
        ("distinct.in", &format!("list(distinct). [{constants}]. end_of_list.")[..]),
        ("ground.p", &list(9000, |it| format!("cnf(a,axiom,c{it}=a).")).join("\n")),
        ("powers.txt", &format!("notation powers .\n{}", "x^400000 = x\n".repeat(300))),
    ];
    for command in [
        "group <a, b | a^2, b^3, (ab)^7, [a, b]^9>\nclose".to_owned(),
        format!("group <a, b | {}>", "(ab)^49999, ".repeat(200)),
        format!("group <a, b | {}b^99999>", "a = ".repeat(2000)),
        "prove @distinct.in".to_owned(),
        "load ground.p".to_owned(),
        "load powers.txt".to_owned(),
        format!("sat m({})", list(20_000, |it| (it * 3000).to_string()).join(",")),
    ] {
        let found = with_files(&files, &format!("set memory 10MB\n{command}"));
        assert_eq!(found["stopped"], "memory", "{}", &command[..20.min(command.len())]);
    }
}

#[test]
fn independent_reports_on_every_axiom_after_its_time_is_over() {
    let axioms: String = (2..500).map(|power| format!("x^{power} y = yx\n")).collect();
    let files = [("t.txt", &format!("notation powers .\n{axioms}")[..])];
    let found = with_files(&files, "load t\nset time 1ms\nindependent");
    let findings = found["axioms"].as_array().unwrap();
    assert!(findings.len() == 498 && findings[497]["stopped"] == "time");
}

#[test]
fn a_ring_term_whose_polynomials_do_not_fit_is_left_to_the_search() {
    let nested = format!("{}a{}", "a(1+".repeat(10_000), ")".repeat(10_000));
    assert_eq!(last(&format!("load Ring\nset memory 10MB\ns {nested}"))["method"], "goal");
}
