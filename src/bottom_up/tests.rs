use proptest::prelude::*;

use super::kernels::Kernels;
use super::*;
use crate::budget::{Budget, MILLISECOND};
use crate::term::{Clause, Costs, Equation, Measure, measured_size, shapes};
use crate::testing::{letters, random_term, seeded, theory};
use crate::tuples;

fn with_problem<T>(text: &str, count: usize, job: impl FnOnce(&ClosureProblem) -> T) -> T {
    let mut theory = theory(text);
    let seeds: Vec<Term> =
        letters(&mut theory.signature, count).into_iter().map(|it| vec![it]).collect();
    job(&ClosureProblem { given: &theory.given(), symbols: &theory.symbols(), seeds: &seeds })
}

fn closed(text: &str, letters: usize) -> Closure {
    with_problem(text, letters, |it| {
        tuned::close(it, usize::MAX, &mut Budget::ample(), &mut |_| {})
    })
}

fn structures(tables: &Tables) -> Vec<(Symbol, Vec<Element>, Element)> {
    let mut all = Vec::new();
    let visit = |symbol, key: &[Element], set| all.push((symbol, key.to_vec(), set));
    tables.for_each_structure(&Budget::ample(), visit).unwrap();
    all
}

/// Evaluates every instance of every axiom, one at a time.
fn is_model(tables: &Tables, axioms: &[Equation]) -> bool {
    axioms.iter().all(|axiom| {
        tuples::by_shells(axiom.variable_count(), tables.set_count()).all(|positions| {
            let values: Vec<Element> = positions.iter().map(|&at| at as Element + 1).collect();
            let left = tables.fold(&axiom.left, &values);
            left.is_some() && left == tables.fold(&axiom.right, &values)
        })
    })
}

#[test]
fn bundled_theories_have_their_known_sizes() {
    let known: [(&str, &[usize]); 8] = [
        ("Boole", &[4, 16, 256]),
        ("Simple", &[1, 3, 7, 15, 31, 63, 127]),
        ("Band", &[1, 6, 159]),
        ("Distributive", &[1, 4, 18, 166]),
        ("Modular", &[1, 4, 28]),
        ("DeMorgan", &[6, 168]),
        ("Exponent3", &[3, 27]),
        ("S4", &[24, 24]),
    ];
    for (name, sizes) in known {
        for (letters, &size) in (1..).zip(sizes) {
            let closure = closed(name, letters);
            assert_eq!(
                (closure.statistics.sets, closure.ending),
                (size, Ending::Complete),
                "{name}"
            );
            assert_eq!(structures(&closure.tables).len(), closure.statistics.structures);
            assert!(size > 30 || is_model(&closure.tables, &theory(name).equations()), "{name}");
        }
    }
}

#[test]
fn infinite_theories_stop_and_say_so() {
    for name in ["Group", "Ring", "Lattice", "Regex", "x + 0 = x"] {
        let mut budget = Budget::of_work(20 * MILLISECOND);
        let closure =
            with_problem(name, 3, |it| tuned::close(it, usize::MAX, &mut budget, &mut |_| {}));
        assert_eq!(closure.ending, Ending::Stopped(Stop::Work), "{name}");
    }
}

#[test]
fn the_result_depends_on_neither_instruction_set_nor_threads() {
    let run = |kernels, threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let close = |it: &ClosureProblem| {
            tuned::close_with(kernels, it, usize::MAX, &mut Budget::ample(), &mut |_| {})
        };
        let closure = pool.install(|| with_problem("Simple", 10, close));
        (
            closure.statistics,
            closure.tables.tables.iter().map(|it| it.cells.clone()).collect::<Vec<_>>(),
        )
    };
    let portable = run(Kernels::available()[0], 1);
    assert_eq!(portable.0.sets, 1023);
    for kernels in Kernels::available() {
        assert!(run(kernels, 3) == portable, "{kernels:?}");
    }
}

#[test]
fn the_worst_function_of_three_letters_needs_nine_binary_operators() {
    let mut boole = theory("Boole");
    letters(&mut boole.signature, 3);
    let (tables, costs) =
        (closed("Boole", 3).tables, Costs::new(&Measure::Operators, &boole.signature));
    let minimal = MinimalTerms::new(&tables, costs, &Budget::ample()).unwrap();
    assert_eq!(tables.sets().map(|set| measured_size(minimal.cost(set))).max(), Some(9));
}

#[test]
fn all_minimal_terms_are_those_that_enumeration_finds() {
    let tables = closed("Boole", 2).tables;
    let mut by_size: Vec<Vec<Term>> = vec![Vec::new(); 9];
    for size in 1..by_size.len() {
        for symbol in tables.symbols() {
            let mut arguments: Vec<Term> = Vec::new();
            match symbol.arity() {
                0 if size == 1 => arguments.push(Vec::new()),
                1 => arguments.clone_from(&by_size[size - 1]),
                2 => (1..size - 1).for_each(|left| {
                    for one in &by_size[left] {
                        arguments.extend(
                            by_size[size - 1 - left].iter().map(|other| [&one[..], other].concat()),
                        );
                    }
                }),
                _ => {}
            }
            by_size[size].extend(arguments.into_iter().map(|term| [term, vec![symbol]].concat()));
        }
    }
    let minimal = MinimalTerms::new(&tables, Costs::default(), &Budget::ample()).unwrap();
    let choices = minimal.choices(&tables, &Budget::ample()).unwrap();
    for set in tables.sets() {
        let members = |terms: &Vec<Term>| -> Vec<Term> {
            terms.iter().filter(|term| tables.fold(term, &[]) == Some(set)).cloned().collect()
        };
        let mut expected = by_size.iter().map(members).find(|terms| !terms.is_empty()).unwrap();
        let mut listed: Vec<Term> = choices.terms(set).collect();
        expected.sort();
        listed.sort();
        assert_eq!((choices.count(set), &listed), (expected.len().into(), &expected));
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_tuned_path_agrees_with_the_reference(seed: u64) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (product, other) = (Symbol::new(2, 2), Symbol::new(3, rng.usize(1..4)));
        let mut symbols = vec![Symbol::new(0, 0), Symbol::new(1, 0), product];
        symbols.extend(rng.bool().then_some(other));
        let mut familiar = vec![shapes::associative(product), shapes::commutative(product)];
        if symbols.len() == 4 && other.arity() == 2 {
            familiar.extend([shapes::associative(other), shapes::right_distributive(product, other)]);
        }
        familiar.retain(|_| rng.usize(..3) > 0);
        let alphabet: Vec<Symbol> = symbols[1..].iter().copied().chain((0..rng.usize(1..5)).map(Symbol::variable)).collect();
        for _ in 0..rng.usize(1..4) {
            let left = random_term(&alphabet, rng.usize(3..8), &mut rng);
            let mut used: Vec<Symbol> = left.iter().copied().filter(|it| it.arity() == 0).collect();
            used.push(product);
            familiar.push(Equation::new(left, random_term(&used, rng.usize(1..5), &mut rng)).renumbered());
        }
        let given = &Given::without_letters(&familiar.iter().cloned().map(Clause::from).collect::<Vec<_>>());
        let problem = ClosureProblem { given, symbols: &symbols, seeds: &[] };
        let slow = reference::close(&problem, &mut Budget::of_work(3 * MILLISECOND), &mut |_, _| {});
        let work = if slow.is_complete() { 3000 } else { 1 } * MILLISECOND;
        let fast = tuned::close(&problem, usize::MAX, &mut Budget::of_work(work), &mut |_| {});
        prop_assert!(!fast.is_complete() || is_model(&fast.tables, &familiar));
        if slow.is_complete() {
            prop_assert_eq!((fast.ending, fast.statistics.sets), (slow.ending, slow.statistics.sets));
            let minimal = MinimalTerms::new(&slow.tables, Costs::default(), &Budget::ample()).unwrap();
            let image = |set| fast.tables.fold(&minimal.term(set), &[]);
            for (symbol, key, set) in structures(&slow.tables) {
                let key: Option<Vec<Element>> = key.into_iter().map(image).collect();
                prop_assert_eq!(fast.tables.lookup(symbol, &key.unwrap()), image(set));
            }
        }
    }
}
