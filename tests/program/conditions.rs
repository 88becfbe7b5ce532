//! Conditions from programs, against an interpreter that shares no code with thex. It runs the question
//! and the answer as their language would, and notes each operand that could have failed.

use std::collections::BTreeSet;

use crate::common::{self, run};
use fastrand::Rng;
use serde_json::Value;

/// `None` is NaN in a program, and NULL in SQL.
#[derive(Clone, Copy, Debug)]
struct World {
    flags: [bool; 2],
    has_pointer: bool,
    field: bool,
    count: i32,
    x: Option<f64>,
    y: f64,
}

fn worlds() -> impl Iterator<Item = World> {
    let numbers = [None, Some(0.0), Some(1.0), Some(1.5), Some(2.0), Some(3.0)];
    (0..16 * 3 * 6 * 2).map(move |it: usize| World {
        flags: [it & 1 == 1, it & 2 == 2],
        has_pointer: it & 4 == 4,
        field: it & 8 == 8,
        count: (it / 16 % 3) as i32 * 2,
        x: numbers[it / 48 % 6],
        y: [1.0, 2.0][it / 288],
    })
}

/// The value of an atom, in which `None` is a comparison with NaN or NULL.
type Meaning = fn(&World) -> Option<bool>;

/// The atom in C, Python and SQL; what it risks; its meaning; and its value for NaN.
const ATOMS: [([&str; 3], &str, Meaning, bool); 16] = [
    (["armed", "armed", "armed"], "", |it| Some(it.flags[0]), false),
    (["ready", "ready", "ready"], "", |it| Some(it.flags[1]), false),
    (["p != NULL", "p is not None", "p IS NOT NULL"], "", |it| Some(it.has_pointer), false),
    (["p == NULL", "p is None", "p IS NULL"], "", |it| Some(!it.has_pointer), false),
    (["p->ok", "p.ok", "ok(p)"], "field", |it| Some(it.field), false),
    (["len(p) > 1", "len(p) > 1", "len(p) > 1"], "length", |it| Some(it.count > 1), false),
    (["3 < len(p)", "3 < len(p)", "3 < len(p)"], "length", |it| Some(it.count > 3), false),
    (["x > 1", "x > 1", "x > 1"], "", |it| Some(it.x? > 1.0), false),
    (["x <= 1", "x <= 1", "x <= 1"], "", |it| Some(it.x? <= 1.0), false),
    (["x < 2.0", "x < 2.0", "x < 2.0"], "", |it| Some(it.x? < 2.0), false),
    (["x == 2", "x == 2", "x = 2"], "", |it| Some(it.x? == 2.0), false),
    (["x != 2", "x != 2", "x <> 2"], "", |it| Some(it.x? != 2.0), true),
    (["x == 0x1", "x in (1,)", "x IN (1)"], "", |it| Some(it.x? == 1.0), false),
    (["x != 0x1", "x not in (1,)", "x NOT IN (1)"], "", |it| Some(it.x? != 1.0), true),
    (["x < y", "x < y", "x < y"], "", |it| Some(it.x? < it.y), false),
    (["y <= x", "y <= x", "y <= x"], "", |it| Some(it.y <= it.x?), false),
];

#[derive(Clone, Copy, PartialEq, Debug)]
enum Language {
    C,
    Python,
    Sql,
}

impl Language {
    /// Not, and, or, and the constants.
    fn words(self) -> [&'static str; 5] {
        match self {
            Self::C => ["!", "&&", "||", "false", "true"],
            Self::Python => ["not", "and", "or", "False", "True"],
            Self::Sql => ["NOT", "AND", "OR", "FALSE", "TRUE"],
        }
    }
}

#[derive(Debug)]
enum Tree {
    Atom(usize),
    Constant(bool),
    Not(Box<Tree>),
    Junction(bool, Box<[Tree; 2]>),
    Choice(Box<[Tree; 3]>),
}

struct Parser<'a>(&'a str, Language);

impl Parser<'_> {
    fn takes(&mut self, token: &str) -> bool {
        self.0.trim_start().strip_prefix(token).map(|rest| self.0 = rest).is_some()
    }

    fn choice(&mut self) -> Tree {
        let first = self.junction(false);
        let [opening, closing] = if self.1 == Language::C { ["?", ":"] } else { ["if", "else"] };
        if !self.takes(opening) {
            return first;
        }
        let middle = self.choice();
        assert!(self.takes(closing));
        let last = self.choice();
        Tree::Choice(Box::new(if self.1 == Language::C {
            [first, middle, last]
        } else {
            [middle, first, last]
        }))
    }

    fn junction(&mut self, is_and: bool) -> Tree {
        let operand =
            |this: &mut Self| if is_and { this.unary(false) } else { this.junction(true) };
        let mut tree = operand(self);
        while self.takes(self.1.words()[2 - usize::from(is_and)]) {
            tree = Tree::Junction(is_and, Box::new([tree, operand(self)]));
        }
        tree
    }

    fn unary(&mut self, is_negated: bool) -> Tree {
        let [not, _, _, falsity, truth] = self.1.words();
        let language = self.1 as usize;
        if self.takes(not) {
            Tree::Not(Box::new(self.unary(true)))
        } else if self.takes("(") {
            let inside = self.choice();
            assert!(self.takes(")"));
            inside
        } else if let Some(atom) = ATOMS.iter().position(|atom| self.takes(atom.0[language])) {
            let is_tight = !ATOMS[atom].0[language].contains(' ');
            assert!(
                is_tight || !is_negated || self.1 != Language::C,
                "`!` takes only the left side"
            );
            Tree::Atom(atom)
        } else {
            let value = self.takes(truth);
            assert!(value || self.takes(falsity), "{}", self.0);
            Tree::Constant(value)
        }
    }
}

fn parse(text: &str, language: Language) -> Tree {
    let mut parser = Parser(text, language);
    let tree = parser.choice();
    assert_eq!(parser.0, "", "{text}");
    tree
}

fn evaluate(
    tree: &Tree,
    world: &World,
    language: Language,
    risks: &mut BTreeSet<&str>,
) -> Option<bool> {
    let mut value = |tree| evaluate(tree, world, language, risks);
    match tree {
        Tree::Constant(value) => Some(*value),
        Tree::Not(operand) => value(operand).map(|it| !it),
        Tree::Junction(is_and, operands) => match value(&operands[0]) {
            Some(left) if left != *is_and => Some(left),
            Some(_) => value(&operands[1]),
            None => value(&operands[1]).filter(|right| right != is_and),
        },
        Tree::Choice(operands) => {
            let branch = if value(&operands[0])? { 1 } else { 2 };
            value(&operands[branch])
        }
        Tree::Atom(atom) => {
            let (_, risk, meaning, for_nan) = ATOMS[*atom];
            risks.extend(Some(risk).filter(|it| !it.is_empty()));
            meaning(world).or((language != Language::Sql).then_some(for_nan))
        }
    }
}

fn random_condition(leaves: usize, atoms: &[usize], language: Language, rng: &mut Rng) -> String {
    let [not, and, or, ..] = language.words();
    let part = |leaves, rng: &mut Rng| random_condition(leaves, atoms, language, rng);
    match rng.u8(..12) {
        0 | 1 => format!("{not} ({})", part(leaves, rng)),
        _ if leaves == 1 => ATOMS[*rng.choice(atoms).unwrap()].0[language as usize].to_owned(),
        2 if leaves > 2 && language != Language::Sql => {
            let [a, b, c] = [1, 1, leaves - 2].map(|leaves| part(leaves, rng));
            if language == Language::C {
                format!("({a} ? {b} : {c})")
            } else {
                format!("({a} if {b} else {c})")
            }
        }
        draw => {
            let left = rng.usize(1..leaves);
            let text = format!(
                "{} {} {}",
                part(left, rng),
                if draw % 2 == 0 { and } else { or },
                part(leaves - left, rng)
            );
            if rng.bool() { format!("({text})") } else { text }
        }
    }
}

/// Questions in each language, each with the answer of `verb`.
fn answers(verb: &str, count: usize) -> Vec<(Language, String, Value)> {
    let mut rng = Rng::with_seed(verb.len() as u64);
    let mut questions = Vec::new();
    for language in [Language::C, Language::Python, Language::Sql].into_iter().cycle().take(count) {
        let atoms: Vec<usize> = (0..rng.usize(2..7)).map(|_| rng.usize(..ATOMS.len())).collect();
        let [first, second] =
            [0; 2].map(|_| random_condition(rng.usize(1..6), &atoms, language, &mut rng));
        let junctor = language.words()[rng.usize(1..3)];
        questions.push((language, format!("{first} {junctor} {second}")));
    }
    let framed = |(language, text): &(Language, String)| match language {
        Language::C => format!("{verb} if ({text}) {{\n"),
        Language::Python => format!("{verb} elif {text}:\n"),
        Language::Sql => format!("{verb} WHERE {text};\n"),
    };
    let found = run(&questions.iter().map(framed).collect::<String>());
    assert_eq!(found.len(), count);
    questions
        .into_iter()
        .zip(found)
        .map(|((language, text), answer)| (language, text, answer))
        .collect()
}

fn has_note(answer: &Value, words: &str) -> bool {
    answer["notes"].to_string().contains(words)
}

fn check(language: Language, question: &str, answer: &Value) {
    let result = answer["result"].as_str().unwrap_or_else(|| panic!("{question}: {answer}"));
    let trees = [question, result].map(|text| parse(text, language));
    let warns_of_exception =
        has_note(answer, if language == Language::Sql { "NULL" } else { "NaN" });
    for world in worlds().filter(|world| world.x.is_some() || !warns_of_exception) {
        let [(asked, allowed), (answered, risked)] = trees.each_ref().map(|tree| {
            let mut risks = BTreeSet::new();
            (evaluate(tree, &world, language, &mut risks), risks)
        });
        assert_eq!(asked, answered, "{question} gave {answer} in {world:?}");
        let is_excused = has_note(answer, "this form may evaluate")
            || (world.x.is_none() && language == Language::Sql);
        assert!(risked.is_subset(&allowed) || is_excused, "{question} gave {answer} in {world:?}");
    }
}

#[test]
fn an_answer_runs_as_its_question_does() {
    let found = answers("s", 450);
    found.iter().for_each(|(language, question, answer)| check(*language, question, answer));
    let count = |words| found.iter().filter(|it| has_note(&it.2, words)).count();
    let counts = ["is NaN", "is NULL"].map(count);
    assert!(counts.iter().all(|count| (1..100).contains(count)), "{counts:?}");
}

#[test]
fn a_smaller_answer_that_breaks_a_guard_is_only_offered() {
    let question = "armed && p->ok && len(p) > 1 || !armed && ready && len(p) > 1 && p->ok";
    let answer = common::last(&format!("s {question}"));
    check(Language::C, question, &answer);
    assert!(has_note(&answer, "`(armed || ready) && p->ok && len(p) > 1` is smaller"), "{answer}");
    assert_eq!(answer["minimal"], false);
}

#[test]
fn a_normal_form_does_too_or_says_so() {
    for verb in ["mdnf", "pcnf", "dnf"] {
        answers(verb, 120)
            .iter()
            .for_each(|(language, question, answer)| check(*language, question, answer));
    }
}

#[test]
fn what_can_be_true_is_satisfiable() {
    for (language, question, answer) in answers("sat", 300) {
        let tree = parse(&question, language);
        let holds =
            |world: &World| evaluate(&tree, world, language, &mut BTreeSet::new()) == Some(true);
        let can_hold = worlds().filter(|world| world.x.is_some()).any(|world| holds(&world));
        let may_differ =
            answer["holds"] == true && has_note(&answer, "whatever the other atoms are");
        assert!(answer["holds"] == can_hold || may_differ, "{question} gave {answer}");
    }
}
