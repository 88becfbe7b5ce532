use super::*;
use crate::budget::SECOND;
use crate::term;
use crate::testing::{all_terms, theory};

const PRODUCT: Symbol = Symbol::new(1, 2);

/// All laws of a magma in two variables, with at most this many symbols.
fn short_laws(largest: usize) -> Vec<Equation> {
    let terms = all_terms(&[PRODUCT, Symbol::variable(0), Symbol::variable(1)], 7);
    let mut laws: Vec<Equation> = Vec::new();
    for (left, right) in terms.iter().flat_map(|left| terms.iter().map(move |right| (left, right)))
    {
        let law = Equation::new(left.clone(), right.clone()).renumbered();
        if left.len() <= right.len()
            && law.size() <= largest
            && !laws.iter().any(|it| it.is_variant_of(&law))
        {
            laws.push(law);
        }
    }
    laws
}

fn filled(laws: &[Equation], mut matrix: Matrix, work: u64) -> Matrix {
    let field = Field { given: &Given::default(), symbols: &[PRODUCT], laws };
    fill(field, &mut matrix, &mut Budget::of_work(work)).ok();
    matrix
}

#[test]
fn no_proved_entry_fails_in_a_small_magma_and_all_that_do_are_refuted() {
    let laws = short_laws(8);
    let matrix = filled(&laws, Matrix::new(laws.len()), SECOND);
    let [proved, _, unknown] = matrix.counts();
    assert!(matrix.conflict().is_none() && 20 * unknown < proved, "{unknown} {proved}");

    let mut theories = std::collections::BTreeSet::new();
    for table in crate::tuples::all(9, 3) {
        let value = |side: &[Symbol], values: [usize; 2]| {
            term::fold(side, |symbol, it: &mut [usize]| match symbol.as_variable() {
                Some(number) => values[number],
                None => table[3 * it[0] + it[1]],
            })
        };
        let holds = |law: &Equation| {
            (0..9)
                .all(|at| value(&law.left, [at / 3, at % 3]) == value(&law.right, [at / 3, at % 3]))
        };
        theories.insert(Vec::from_iter(laws.iter().map(holds)));
    }
    for holds in theories {
        for (law, row) in matrix.rows.iter().enumerate().filter(|(law, _)| holds[*law]) {
            assert!(
                (0..laws.len()).all(|other| holds[other] || row.refuted.contains(other)),
                "{law}"
            );
        }
    }
}

#[test]
fn a_stopped_run_is_right_so_far_and_can_go_on_and_the_order_of_laws_is_no_matter() {
    let mut laws = short_laws(6);
    let whole = filled(&laws, Matrix::new(laws.len()), 20 * SECOND);
    let part = filled(&laws, Matrix::new(laws.len()), SECOND / 500);
    assert!(part.counts()[2] > 0);
    assert_eq!(filled(&laws, part, 20 * SECOND), whole);

    // Without its last law the list has no mirror image.
    laws.pop();
    laws.reverse();
    let reversed = filled(&laws, Matrix::new(laws.len()), 20 * SECOND);
    let last = laws.len() - 1;
    for (one, other) in (0..laws.len()).flat_map(|one| (0..=last).map(move |other| (one, other))) {
        assert_eq!(reversed.implies(last - one, last - other), whole.implies(one, other));
    }
}

#[test]
fn over_the_axioms_of_a_lattice_distributivity_is_self_dual_and_stronger_than_modularity() {
    let text = "xy = yx; (xy)z = x(yz); x(x + y) = x; x + y = y + x; (x + y) + z = x + (y + z); x + xy = x;
        x(y + z) = xy + xz; x + yz = (x + y)(x + z); xy + xz = x(y + xz); xx = x";
    let theory = theory(text);
    let (given, laws) = (Given::without_letters(&theory.clauses()[..6]), &theory.equations()[6..]);
    let mut matrix = Matrix::new(4);
    let field = Field { given: &given, symbols: &theory.symbols(), laws };
    fill(field, &mut matrix, &mut Budget::ample()).unwrap();
    assert_eq!(find_theorem(field, &matrix, &mut Budget::ample()), Some(3));
    let classes = matrix.classes();
    assert_eq!(classes, [vec![0, 1], vec![2], vec![3]]);
    assert_eq!(matrix.covers(&classes), [vec![2], vec![3], vec![]]);
    assert_eq!(matrix.counts(), [11, 5, 0]);
}

#[test]
fn the_weakest_law_of_a_list_need_not_be_a_theorem() {
    let theory = theory("xy = x; xx = x");
    let (given, laws) = (Given::without_letters(&[]), theory.equations());
    let field = Field { given: &given, symbols: &theory.symbols(), laws: &laws };
    let mut matrix = Matrix::new(2);
    fill(field, &mut matrix, &mut Budget::ample()).unwrap();
    assert!(matrix.implies(0, 1));
    assert_eq!(find_theorem(field, &matrix, &mut Budget::ample()), None);
}

#[test]
fn closing_a_matrix_adds_just_what_transitivity_gives() {
    const LAWS: usize = 9;
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        // A law is a set, and implies its subsets. Some of the true entries are known.
        let sets: [u8; LAWS] = std::array::from_fn(|_| rng.u8(..8));
        let mut matrix = Matrix::new(LAWS);
        for pair in crate::tuples::all(2, LAWS).filter(|_| rng.usize(..4) == 0) {
            let row = &mut matrix.rows[pair[0]];
            let holds = sets[pair[1]] & !sets[pair[0]] == 0;
            if holds { row.proved.insert(pair[1]) } else { row.refuted.insert(pair[1]) }
        }
        let mut naive = matrix.clone();
        for triple in (0..LAWS).flat_map(|_| crate::tuples::all(3, LAWS)) {
            let [a, b, c] = triple[..] else { unreachable!() };
            let (a_b, b_c) = (naive.implies(a, b), naive.implies(b, c));
            let not_a_c = naive.rows[a].refuted.contains(c);
            naive.rows[a].proved.extend((a_b && b_c).then_some(c));
            naive.rows[b].refuted.extend((a_b && not_a_c).then_some(c));
            naive.rows[a].refuted.extend((b_c && not_a_c).then_some(b));
        }
        matrix.close();
        assert_eq!(matrix, naive);
    }
}
