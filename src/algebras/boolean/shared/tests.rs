use super::*;
use crate::algebras::boolean::{Function, SignedAtom};
use crate::term::connective::OR;

/// Each output as the rows where it must be 1, and those where it may be.
struct Case {
    atoms: usize,
    outputs: Vec<OutputFunction>,
    bounds: Vec<[u64; 2]>,
}

fn rows_of(cube: &Cube, atoms: usize) -> u64 {
    let holds = |row: &usize| cube.literals().all(|it| (row >> it.atom & 1 == 0) == it.negative);
    (0..1 << atoms).filter(holds).map(|row| 1 << row).sum()
}

fn cube_of(digits: &[usize]) -> Cube {
    let used = digits.iter().enumerate().filter(|&(_, &digit)| digit < 2);
    used.fold(Cube::empty(digits.len()), |cube, (atom, &digit)| {
        cube.with(SignedAtom { atom, negative: digit == 0 })
    })
}

/// Half of the outputs list their off-set.
fn random_case(atoms: usize, count: usize, rng: &mut fastrand::Rng) -> Case {
    let mut cubes = |most: usize| {
        let count = rng.usize(..=most);
        Vec::from_iter(
            (0..count).map(|_| cube_of(&Vec::from_iter((0..atoms).map(|_| rng.usize(..5) / 2)))),
        )
    };
    let union = |cubes: &[Cube]| cubes.iter().fold(0, |all, cube| all | rows_of(cube, atoms));
    let formula = |cubes: &[Cube]| NormalForm::new(Dual::Disjunctive, cubes.to_vec()).formula();
    let (mut outputs, mut bounds) = (Vec::new(), Vec::new());
    for number in 0..count {
        let (on, free, mut off) = (cubes(2 * atoms), cubes(2), cubes(3 * atoms));
        off.retain(|cube| rows_of(cube, atoms) & (union(&on) | union(&free)) == 0);
        let off = (number % 2 == 1).then_some(off);
        let upper = off.as_ref().map_or(union(&on) | union(&free), |off| !union(off));
        bounds.push([union(&on) & !union(&free), upper]);
        let dont_care = match &off {
            Some(off) => {
                [formula(&free), formula(&[&on[..], off].concat()), vec![NOT, OR]].concat()
            }
            None => formula(&free),
        };
        let function = Function { on: formula(&on), dont_care: Some(dont_care), atoms };
        outputs.push(
            OutputFunction::new(function, Some(on), free, off, &mut Budget::ample()).unwrap(),
        );
    }
    Case { atoms, outputs, bounds }
}

impl Case {
    fn is_covered_by(&self, products: &[SharedProduct]) -> bool {
        self.bounds.iter().enumerate().all(|(output, &[lower, upper])| {
            let used = products.iter().filter(|it| it.outputs.contains(output));
            let sum = used.fold(0, |all, it| all | rows_of(&it.inputs, self.atoms));
            lower & !sum == 0 && sum & !upper == 0
        })
    }

    /// By trying all cubes. An output has 16 bits of a set of cases.
    fn least_length(&self) -> usize {
        let served = |digits: Vec<usize>| {
            let rows = rows_of(&cube_of(&digits), self.atoms);
            let allowed =
                self.bounds.iter().enumerate().filter(|(_, [_, upper])| rows & !upper == 0);
            allowed.map(|(output, [lower, _])| (rows & lower) << (16 * output)).sum::<u64>()
        };
        let all: Vec<u64> = crate::tuples::all(self.atoms, 3).map(served).collect();
        let is_largest = |&one: &u64| !all.iter().any(|&other| other != one && other & one == one);
        let largest = std::collections::BTreeSet::from_iter(all.iter().copied().filter(is_largest));
        fn suffice(count: usize, open: u64, sets: &[u64]) -> bool {
            let mut holding = sets.iter().filter(|&set| set & open & open.wrapping_neg() != 0);
            open == 0 || (count > 0 && holding.any(|set| suffice(count - 1, open & !set, sets)))
        }
        let (needed, sets) = (all.iter().fold(0, |all, it| all | it), Vec::from_iter(largest));
        (0..).find(|&count| suffice(count, needed, &sets)).unwrap()
    }
}

#[test]
fn a_cover_that_is_called_minimal_is_as_short_as_brute_force_finds() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let case = random_case(rng.usize(1..=4), rng.usize(1..=4), &mut rng);
        let cover = minimize(&case.outputs, &mut Budget::ample());
        assert!(case.is_covered_by(&cover.products) && cover.stopped.is_none());
        assert_eq!(cover.products.len(), case.least_length());
    }
}

#[test]
fn the_heuristic_keeps_a_cover_and_comes_close_to_the_minimum() {
    let (mut rng, mut lengths) = (fastrand::Rng::with_seed(2), [0; 2]);
    for _ in 0..40 {
        let case = random_case(6, 5, &mut rng);
        let mut improver = Improver::new(&case.outputs);
        improver.improve(&mut Budget::ample()).unwrap();
        improver.make_sparse(&mut Budget::ample()).unwrap();
        assert!(case.is_covered_by(&improver.best));
        lengths[0] += improver.best.len();
        lengths[1] += minimize(&case.outputs, &mut Budget::ample()).products.len();
    }
    assert!(lengths[1] <= lengths[0] && 100 * lengths[0] <= 105 * lengths[1], "{lengths:?}");
}

#[test]
fn any_stop_leaves_a_cover_and_the_verifier_tells_it_from_a_spoilt_one() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..300 {
        let case = random_case(6, 4, &mut rng);
        let mut cover = minimize(&case.outputs, &mut Budget::of_work(rng.u64(..30_000)));
        assert!(case.is_covered_by(&cover.products));
        if let Some(product) = cover.products.first_mut() {
            product.outputs.toggle(rng.usize(..4));
        }
        let is_right = cover.is_right(&case.outputs, &mut Budget::ample()).unwrap();
        assert_eq!(is_right, case.is_covered_by(&cover.products));
    }
}
