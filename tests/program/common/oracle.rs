//! An oracle that shares no code with the program: its own parser for letter notation, truth tables, and a
//! checker of the proofs in JSON.

use std::collections::HashMap;

use fastrand::Rng;
use serde_json::Value;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tree(pub char, pub Vec<Tree>);

pub fn parse(text: &str) -> Tree {
    fn read(input: &mut Vec<char>, level: u8) -> Tree {
        if level == 2 {
            return match input.pop().unwrap() {
                '!' => Tree('!', vec![read(input, 2)]),
                '(' => (read(input, 0), input.pop()).0,
                leaf => Tree(leaf, Vec::new()),
            };
        }
        let (sign, mut tree) = (if level == 0 { '+' } else { '.' }, read(input, level + 1));
        while input.pop_if(|next| *next == sign).is_some()
            || (level == 1 && input.last().is_some_and(|next| !"+)".contains(*next)))
        {
            tree = Tree(sign, vec![tree, read(input, level + 1)]);
        }
        tree
    }
    read(&mut text.chars().rev().filter(|it| *it != ' ').collect(), 0)
}

pub fn sides(equation: &Value) -> [Tree; 2] {
    let (left, right) = equation.as_str().unwrap().split_once('=').unwrap();
    [parse(left), parse(right)]
}

pub fn size(tree: &Tree) -> usize {
    1 + tree.1.iter().map(size).sum::<usize>()
}

pub fn truth_table(Tree(sign, parts): &Tree) -> u128 {
    match sign {
        '0' | '1' => 0u128.wrapping_sub(u128::from(*sign == '1')),
        '!' => !truth_table(&parts[0]),
        '.' => truth_table(&parts[0]) & truth_table(&parts[1]),
        '+' => truth_table(&parts[0]) | truth_table(&parts[1]),
        letter => (0..128)
            .fold(0, |column, row: u128| column | (row >> (*letter as u8 - b'a') & 1) << row),
    }
}

pub fn random_expression(size: usize, letters: u8, rng: &mut Rng) -> String {
    match size {
        ..=1 => char::from(b'a' + rng.u8(..letters)).to_string(),
        _ if size == 2 || rng.u8(..6) == 0 => {
            format!("!{}", random_expression(size - 1, letters, rng))
        }
        _ => {
            let left = rng.usize(1..size - 1);
            let [left, right] =
                [left, size - 1 - left].map(|size| random_expression(size, letters, rng));
            format!("({left}{}{right})", if rng.bool() { "+" } else { "." })
        }
    }
}

pub fn matches<'t>(pattern: &Tree, tree: &'t Tree, values: &mut HashMap<char, &'t Tree>) -> bool {
    if ('u'..='z').contains(&pattern.0) {
        return *values.entry(pattern.0).or_insert(tree) == tree;
    }
    pattern.0 == tree.0
        && pattern.1.iter().zip(&tree.1).all(|(pattern, tree)| matches(pattern, tree, values))
}

pub fn is_one_step(before: &Tree, after: &Tree, law: &[Tree; 2]) -> bool {
    let is_instance = |from: usize| {
        let mut values = HashMap::new();
        matches(&law[from], before, &mut values) && matches(&law[1 - from], after, &mut values)
    };
    let differing: Vec<_> = before.1.iter().zip(&after.1).filter(|(a, b)| a != b).collect();
    is_instance(0)
        || is_instance(1)
        || (before.0 == after.0 && matches!(differing[..], [(a, b)] if is_one_step(a, b, law)))
}

pub fn check_proof(axioms: &Value, proof: &Value, goal: [Tree; 2]) {
    let mut laws: Vec<[Tree; 2]> = axioms["axioms"].as_array().unwrap().iter().map(sides).collect();
    for entry in proof["proof"].as_array().unwrap() {
        let chain: Vec<Tree> = entry["chain"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| parse(it.as_str().unwrap()))
            .collect();
        assert!(
            chain
                .windows(2)
                .all(|pair| laws.iter().any(|law| is_one_step(&pair[0], &pair[1], law))),
            "{entry}"
        );
        laws.push(sides(&entry["equation"]));
        assert_eq!(laws.last(), Some(&[chain[0].clone(), chain[chain.len() - 1].clone()]));
    }
    assert_eq!(laws.last(), Some(&goal));
}
