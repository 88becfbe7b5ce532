use std::collections::HashMap;

use fastrand::Rng;
use proptest::prelude::*;

use super::simplify::{BooleanQuestion, simplify};
use super::*;
use crate::budget::{Budget, MILLISECOND};
use crate::term::connective::{self, AND, FALSE, NAND, NOT, OR, TRUE, XOR};
use crate::term::{self, Costs, Postfix, Symbol, Term};
use crate::testing::{random_term, seeded};
use crate::tuples;

fn random_formula(connectives: &[Symbol], atoms: &[usize], size: usize, rng: &mut Rng) -> Term {
    let atoms = atoms.iter().map(|&atom| connective::atom(atom));
    random_term(&connectives.iter().copied().chain(atoms).collect::<Vec<_>>(), size, rng)
}

/// The value at each assignment to `atoms`, one at a time and without the product's evaluators.
fn table(formula: &Postfix, atoms: &[usize]) -> Vec<bool> {
    let value = |point: usize| {
        term::fold(formula, |symbol, it: &mut [bool]| match symbol.index() {
            0 | 1 => symbol == TRUE,
            2 => !it[0],
            3..10 => [
                it[0] && it[1],
                it[0] || it[1],
                it[0] != it[1],
                it[0] <= it[1],
                it[0] == it[1],
                !(it[0] && it[1]),
                !(it[0] || it[1]),
            ][symbol.index() - 3],
            index => point >> atoms.iter().position(|&atom| atom == index - 10).unwrap() & 1 == 1,
        })
    };
    (0..1 << atoms.len()).map(value).collect()
}

fn bits(formula: &Postfix, atoms: &[usize]) -> u64 {
    table(formula, atoms).iter().fold(0, |all, &value| all << 1 | u64::from(value))
}

fn dnf_bits(cubes: &[Cube], atoms: &[usize]) -> u64 {
    bits(&NormalForm::new(Dual::Disjunctive, cubes.to_vec()).formula(), atoms)
}

fn all_cubes(atoms: &[usize], width: usize) -> Vec<Cube> {
    let cube = |signs: Vec<usize>| {
        let literals = atoms.iter().zip(signs).filter(|it| it.1 > 0);
        literals.fold(Cube::empty(width), |cube, (&atom, sign)| {
            cube.with(SignedAtom { atom, negative: sign == 2 })
        })
    };
    tuples::all(atoms.len(), 3).map(cube).collect()
}

fn naive_primes(upper: u64, atoms: &[usize], width: usize) -> Vec<Cube> {
    let mut factors = all_cubes(atoms, width);
    factors.retain(|cube| dnf_bits(std::slice::from_ref(cube), atoms) & !upper == 0);
    let mut primes: Vec<Cube> = factors
        .iter()
        .filter(|cube| !factors.iter().any(|it| it != *cube && it.covers(cube)))
        .cloned()
        .collect();
    primes.sort();
    primes
}

/// The least length and volume of a cover of the `needed` bits.
fn naive_cover(
    needed: u64,
    columns: &[(u64, usize)],
    known: &mut HashMap<u64, (usize, usize)>,
) -> (usize, usize) {
    if let Some(&found) = known.get(&needed).or((needed == 0).then_some(&(0, 0))) {
        return found;
    }
    let useful = columns.iter().filter(|(bits, _)| bits >> needed.trailing_zeros() & 1 == 1);
    let best = useful
        .map(|&(bits, weight)| (naive_cover(needed & !bits, columns, known), weight))
        .map(|(rest, weight)| (rest.0 + 1, rest.1 + weight));
    let best = best.min().unwrap();
    known.insert(needed, best);
    best
}

/// The least size of a formula for each function of three atoms.
fn naive_sizes(connectives: &[Symbol]) -> [usize; 256] {
    let mut sizes = [1000; 256];
    [0xaa, 0xcc, 0xf0].into_iter().for_each(|atom| sizes[atom] = 1);
    for _ in 0..12 {
        for &symbol in connectives {
            for arguments in tuples::all(symbol.arity(), 256) {
                let value = connective::evaluate(
                    symbol,
                    &arguments.iter().map(|&it| it as u64).collect::<Vec<_>>(),
                ) as usize
                    & 255;
                sizes[value] =
                    sizes[value].min(1 + arguments.iter().map(|&it| sizes[it]).sum::<usize>());
            }
        }
    }
    sizes
}

fn simplified(
    basis: &Basis,
    formula: &Postfix,
    dont_care: Option<&Postfix>,
    work: u64,
) -> simplify::SimplifiedFormula {
    simplify(
        &BooleanQuestion { basis, costs: &Costs::default(), term: formula, dont_care },
        1,
        &mut Budget::of_work(work),
    )
}

proptest! {
    #![proptest_config(seeded(150))]

    /// Five atoms out of 5 take the truth-table paths; out of 200, the paper's and the SAT solver's.
    #[test]
    fn normal_forms_agree_with_brute_force(seed: u64, is_wide: bool, is_cnf: bool, has_freedom: bool) {
        let mut rng = Rng::with_seed(seed);
        let (atoms, width) = if is_wide { ([3, 63, 64, 130, 199], 200) } else { ([0, 1, 2, 3, 4], 5) };
        let on = random_formula(&connective::ALL, &atoms, rng.usize(1..30), &mut rng);
        let dont_care = has_freedom.then(|| random_formula(&connective::ALL, &atoms, 7, &mut rng));
        let (value, free) = (bits(&on, &atoms), dont_care.as_ref().map_or(0, |it| bits(it, &atoms)));
        let (dual, flip) = if is_cnf { (Dual::Conjunctive, u64::from(u32::MAX)) } else { (Dual::Disjunctive, 0) };
        let function = Function { on, dont_care, atoms: width };
        let form = |kind| normal_form(&function, (kind, dual), None, &mut Budget::ample()).unwrap();
        let as_dnf = |form: NormalForm| {
            let mut cubes: Vec<Cube> = form.components.iter().map(|it| if is_cnf { it.complemented() } else { it.clone() }).collect();
            cubes.sort();
            cubes
        };

        for kind in [FormKind::Plain, FormKind::PairwiseMinimal, FormKind::Prime, FormKind::Minimal] {
            prop_assert_eq!((bits(&form(kind).formula(), &atoms) ^ value) & !free, 0);
        }
        let pairwise = form(FormKind::PairwiseMinimal).components;
        for (at, left) in pairwise.iter().enumerate() {
            prop_assert!(pairwise[..at].iter().all(|right| matches!(Case::of(left, right), Case::N0PP | Case::N1PP | Case::NMNN)));
        }
        let primes = naive_primes((value ^ flip) | free, &atoms, width);
        let traced = normal_form(&function, (FormKind::Prime, dual), Some(&mut |_| {}), &mut Budget::ample()).unwrap();
        prop_assert!(form(FormKind::Prime).components.is_sorted());
        prop_assert_eq!((&as_dnf(form(FormKind::Prime)), &as_dnf(traced)), (&primes, &primes));

        let columns: Vec<_> = primes.iter().map(|prime| (dnf_bits(std::slice::from_ref(prime), &atoms), prime.len())).collect();
        let (minimal, expected) = (form(FormKind::Minimal), naive_cover((value ^ flip) & !free, &columns, &mut HashMap::new()));
        prop_assert_eq!(((minimal.components.len(), minimal.volume()), minimal.stopped), (expected, None));
    }

    #[test]
    fn covering_is_optimal(seed: u64) {
        let mut rng = Rng::with_seed(seed);
        let weights: Vec<u32> = (0..30).map(|_| rng.u32(1..6)).collect();
        let mut rows: Vec<Vec<u32>> = (0..22).map(|_| rng.choose_multiple(0..30, 4)).collect();
        rows.iter_mut().for_each(|row| row.sort_unstable());
        let rows_of = |column: u32| rows.iter().fold(0, |all, row| all << 1 | u64::from(row.contains(&column)));
        let columns: Vec<_> = (0..30).map(|column| (rows_of(column), weights[column as usize] as usize)).collect();
        let cover = covering::solve(rows.clone(), &weights, &mut Budget::ample());
        let weight = cover.columns.iter().map(|&it| columns[it as usize].1).sum();
        prop_assert!(cover.stopped.is_none() && rows.iter().all(|row| row.iter().any(|it| cover.columns.contains(it))));
        prop_assert_eq!((cover.columns.len(), weight), naive_cover((1 << 22) - 1, &columns, &mut HashMap::new()));
    }

    #[test]
    fn decisions_agree_with_truth_tables(seed: u64, width in prop::sample::select(vec![4, 200])) {
        let (mut rng, atoms) = (Rng::with_seed(seed), [0, 1, 2, 3]);
        let [premise, conclusion] = [0; 2].map(|_| random_formula(&connective::ALL, &atoms, rng.usize(1..20), &mut rng));
        let (ours, theirs) = (table(&premise, &atoms), table(&conclusion, &atoms));
        let point = |values: Vec<bool>| (0..4).map(|atom| usize::from(values[atom]) << atom).sum::<usize>();
        let model = decide::satisfy(&premise, width, &mut Budget::ample()).unwrap();
        prop_assert_eq!(model.map(|it| ours[point(it)]), ours.contains(&true).then_some(true));
        let fails = (0..16).any(|at| ours[at] && !theirs[at]);
        let witness = decide::refute_implication(&premise, &conclusion, width, &mut Budget::ample()).unwrap().map(point);
        prop_assert_eq!(witness.map(|at| ours[at] && !theirs[at]), fails.then_some(true));
        let covering = decide::covering(&premise, &conclusion, width, &mut Budget::ample()).unwrap();
        prop_assert_eq!(covering.iter().any(|it| it.1.is_none()), fails);
    }

    /// With 12 atoms the simulation is only a sample, and the oracle must catch its mistakes.
    #[test]
    fn simplifying_keeps_the_function(seed: u64, count in prop::sample::select(vec![6, 12]), has_freedom: bool) {
        let mut rng = Rng::with_seed(seed);
        let atoms: Vec<usize> = (0..count).collect();
        let connectives: &[Symbol] = if rng.bool() { &[NOT, AND, AND, OR] } else { &connective::ALL[2..] };
        let formula = random_formula(connectives, &atoms, rng.usize(10..150), &mut rng);
        let dont_care = has_freedom.then(|| random_formula(&connective::ALL, &atoms, 5, &mut rng));
        let basis = Basis::for_formulas(&[&formula].into_iter().chain(&dont_care).collect::<Vec<_>>());
        let answer = simplified(&basis, &formula, dont_care.as_deref(), rng.u64(..8 * MILLISECOND));
        let wrong = [&formula[..], &answer.term, &[XOR], dont_care.as_deref().unwrap_or(&[FALSE]), &[NOT, AND]].concat();
        prop_assert!(answer.term.len() <= formula.len() && !table(&wrong, &atoms).contains(&true));
    }
}

#[test]
fn all_pairs_of_components_have_their_minimal_and_prime_forms() {
    let atoms = [0, 1, 2, 3];
    let cubes = all_cubes(&atoms, 4);
    for (left, right) in
        cubes.iter().flat_map(|left| cubes.iter().step_by(7).map(move |right| (left, right)))
    {
        let (PairForms { min, mut prim, .. }, value) =
            (PairForms::new(left, right), dnf_bits(&[left.clone(), right.clone()], &atoms));
        prim.sort();
        assert_eq!(prim, naive_primes(value, &atoms, 4));
        assert!(
            dnf_bits(&min, &atoms) == value
                && min.iter().all(|cube| prim.contains(cube))
                && min.len() == prim.len().min(2)
        );
    }
}

#[test]
fn exact_minima_agree_with_a_plain_table() {
    for connectives in [&[FALSE, TRUE, NOT, AND, OR][..], &[NAND], &[TRUE, AND, XOR]] {
        let (basis, sizes) = (Basis::of_connectives(connectives), naive_sizes(connectives));
        let mut rng = Rng::with_seed(1);
        for _ in 0..40 {
            let formula = random_formula(connectives, &[0, 1, 2], 41, &mut rng);
            let (answer, values) =
                (simplified(&basis, &formula, None, u64::MAX), table(&formula, &[0, 1, 2]));
            let function: usize =
                values.iter().enumerate().map(|(at, &value)| usize::from(value) << at).sum();
            assert_eq!(
                (answer.minimal, answer.term.len(), table(&answer.term, &[0, 1, 2])),
                (true, sizes[function], values)
            );
        }
    }
}

#[test]
fn no_minimum_is_claimed_without_all_the_dont_cares() {
    let [a, b] = [0, 1].map(connective::atom);
    let parity = Symbol::new(b.index() + 1, 3);
    let basis = Basis::new(&[FALSE, NOT, AND, parity], |symbol, it| match symbol {
        FALSE => false,
        NOT => !it[0],
        AND => it[0] && it[1],
        _ => it[0] ^ it[1] ^ it[2],
    });
    // Each equals `b`, and doubles with every level when it is written with two-place operators.
    let nested = |depth: usize| [vec![b], [a, a, parity].repeat(depth)].concat();
    let short = simplified(&basis, &[a, b, AND], Some(&nested(2)), u64::MAX);
    assert_eq!((short.term, short.minimal), (vec![FALSE], true));
    let long = simplified(&basis, &[a, b, AND], Some(&nested(40)), u64::MAX);
    assert_eq!((long.term, long.minimal), (vec![a, b, AND], false));
}

#[test]
fn atoms_that_do_not_matter_are_found_among_a_hundred() {
    let mut rng = Rng::with_seed(2);
    let noise = random_formula(&[NOT, AND, OR, XOR], &(4..100).collect::<Vec<_>>(), 400, &mut rng);
    let core = random_formula(&[NOT, AND, OR], &[0, 1, 2, 3], 40, &mut rng);
    let formula = [&noise[..], &core, &[AND], &noise, &[NOT], &core, &[AND, OR]].concat();
    let answer = simplified(&Basis::for_formulas(&[&formula]), &formula, None, u64::MAX);
    assert!(answer.minimal);
    assert_eq!(table(&answer.term, &[0, 1, 2, 3]), table(&core, &[0, 1, 2, 3]));
}

#[test]
fn a_route_keeps_the_function() {
    let (mut rng, atoms, mut found) = (Rng::with_seed(1), [0, 1, 2, 3], 0);
    for _ in 0..100 {
        let budget = &mut Budget::ample();
        let on = random_formula(&connective::ALL, &atoms, 12, &mut rng);
        let function = Function { on: on.clone(), dont_care: None, atoms: 4 };
        let minimal = normal_form(&function, (FormKind::Minimal, Dual::Disjunctive), None, budget);
        let formulas = route(&on, &minimal.unwrap().formula(), 4, Detail::Whole, budget).unwrap();
        assert!(formulas.iter().all(|formula| bits(formula, &atoms) == bits(&on, &atoms)));
        found += usize::from(formulas.len() > 1);
    }
    assert!(found > 20);
}

#[test]
fn gates_write_any_function_and_nothing_else() {
    use crate::term::connective::{IFF, IMPLIES, NOR};
    let (mut rng, costs) = (Rng::with_seed(1), &Costs::default());
    let gates = |list: &[Symbol]| Gates::new(list, costs, &mut Budget::ample()).unwrap();
    for incomplete in [&[AND, OR][..], &[XOR, NOT, IFF], &[IMPLIES, TRUE], &[AND, XOR, FALSE]] {
        assert!(gates(incomplete).is_none());
    }
    for list in
        [&[NAND][..], &[NOR], &[OR, NOT], &[IMPLIES, FALSE], &[AND, XOR, TRUE], &[IMPLIES, XOR]]
    {
        let gates = gates(list).unwrap();
        for count in [1, 2, 3, 5, 6, 6] {
            let atoms: Vec<usize> = (0..count).collect();
            let mut formula = |size| random_formula(&connective::ALL, &atoms, size, &mut rng);
            let (on, free) = (formula(24), (count % 2 == 1).then(|| formula(5)));
            let cared = free.as_ref().map_or(!0, |free| !bits(free, &atoms));
            let function = Function { on, dont_care: free, atoms: count };
            let written = gates.write(&function, costs, 1, &mut Budget::ample()).unwrap().unwrap();
            assert_eq!(bits(&written.formula, &atoms) & cared, bits(&function.on, &atoms) & cared);
            let is_allowed = |it: &Symbol| list.contains(it) || connective::as_atom(*it).is_some();
            assert!(written.formula.iter().all(is_allowed) && (written.minimal || count > 4));
        }
    }
}

#[test]
fn a_minimal_formula_of_nands_is_the_shortest_of_all() {
    let atoms = [0, 1, 2];
    let mut shortest: HashMap<u64, Term> = HashMap::new();
    shortest.extend(atoms.map(|it| vec![connective::atom(it)]).map(|it| (bits(&it, &atoms), it)));
    for size in (3..40).step_by(2) {
        let known: Vec<Term> = shortest.values().cloned().collect();
        for (left, right) in known.iter().flat_map(|left| known.iter().map(move |it| (left, it))) {
            if left.len() + right.len() + 1 == size {
                let formula = term::apply(NAND, &[left, right]);
                shortest.entry(bits(&formula, &atoms)).or_insert(formula);
            }
        }
    }
    assert_eq!(shortest.len(), 256);

    let (mut rng, costs) = (Rng::with_seed(1), &Costs::default());
    let gates = Gates::new(&[NAND], costs, &mut Budget::ample()).unwrap().unwrap();
    for _ in 0..30 {
        let on = random_formula(&[NOT, AND, OR, XOR], &atoms, 15, &mut rng);
        let function = Function { on, dont_care: None, atoms: 3 };
        let written = gates.write(&function, costs, 1, &mut Budget::ample()).unwrap().unwrap();
        assert_eq!(written.formula.len(), shortest[&bits(&function.on, &atoms)].len());
    }
}
