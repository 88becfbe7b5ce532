//! The program's answers against the oracle.

use crate::common::oracle::{check_proof, parse, random_expression, size, truth_table};
use crate::common::{last, run};
use fastrand::Rng;

#[test]
fn s_agrees_with_truth_tables_and_its_methods_with_each_other() {
    let mut rng = Rng::with_seed(1);
    let questions: Vec<String> =
        (0..60).map(|at| random_expression(rng.usize(1..60), 2 + at % 6, &mut rng)).collect();
    let script: String = questions.iter().flat_map(|question| ["s ", question, "\n"]).collect();
    let [auto, axioms] =
        ["auto", "axioms"].map(|method| run(&format!("set method {method}\n{script}")));
    for (at, question) in questions.iter().map(|it| parse(it)).enumerate() {
        let answers = [&auto[at + 1], &axioms[at + 1]];
        let least = answers.iter().map(|answer| answer["size"].as_u64()).min().unwrap();
        for answer in answers {
            let result = parse(answer["result"].as_str().unwrap());
            assert_eq!(truth_table(&result), truth_table(&question), "{answer}");
            assert!(
                answer["size"] == size(&result) && size(&result) <= size(&question),
                "{answer}"
            );
            assert!(answer["minimal"] == false || answer["size"].as_u64() == least, "{answers:?}");
        }
    }
}

#[test]
fn an_answer_does_not_depend_on_what_came_before() {
    let question = format!("s {}", random_expression(90, 7, &mut Rng::with_seed(5)));
    for method in ["auto", "axioms"] {
        let found = run(&format!("set method {method}\n{question}\ns ab + c\n{question}"));
        assert_eq!(found[1], found[3]);
    }
}

#[test]
fn why_gives_a_proof_that_checks() {
    let mut rng = Rng::with_seed(2);
    for (theory, method) in
        [("Boole", "auto"), ("Boole", "axioms"), ("Ring", "auto"), ("DeMorgan", "auto")]
    {
        for (size, letters) in [(25, 3), (30, 4), (60, 5)] {
            let question = random_expression(size, letters, &mut rng);
            let found =
                run(&format!("load {theory}\nset method {method}\naxioms\ns {question}\nwhy"));
            check_proof(
                &found[2],
                &found[4],
                [parse(&question), parse(found[3]["result"].as_str().unwrap())],
            );
        }
    }
}

#[test]
fn a_boolean_equation_that_no_search_finds_is_proved_by_cases() {
    let (left, right) =
        ("(a + b)(c + !a)(d + !c)(e + !d)(!b + f)(!f + e)", "(a + b)(c + !a)(d + !c)e(!b + f)");
    let found = run(&format!("axioms\nprove {left} = {right}"));
    check_proof(&found[0], &found[1], [parse(left), parse(right)]);
}

#[test]
fn the_smallest_group_that_is_not_commutative_has_six_elements() {
    let model = &last("load Group\nprove ab = ba")["model"];
    let value = |name: &str| model["assignment"][name].as_u64().unwrap() as usize;
    let times = |a: usize, b: usize| model["tables"]["."][a][b].as_u64().unwrap() as usize;
    assert!(model["size"] == 6 && times(value("a"), value("b")) != times(value("b"), value("a")));
    assert!((0..216).map(|it| [it / 36, it / 6 % 6, it % 6]).all(|[a, b, c]| times(
        times(a, b),
        c
    ) == times(
        a,
        times(b, c)
    )));
}

#[test]
fn a_complete_closure_refutes_where_models_are_large() {
    let found = last("load S4\nprove abba = bb");
    assert_eq!((&found["verdict"], &found["model"]["size"]), (&"refuted".into(), &24.into()));
}
