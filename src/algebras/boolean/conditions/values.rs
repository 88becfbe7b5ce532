//! Which values the atoms of a condition can have together, and what changes if an operand is NaN or
//! NULL.

use indexmap::IndexSet;

use crate::algebras::boolean::decide::satisfy;
use crate::algebras::boolean::truth;
use crate::budget::{Budget, Stop};
use crate::term::condition::{Domain, Meaning, Point, RangeTest};
use crate::term::connective::{self, AND, FALSE, IFF, IMPLIES, NOT, OR, XOR};
use crate::term::cubes::TwoLevel;
use crate::term::{self, Postfix, Symbol, Term};

/// The cases that need no answer: `dont_care`, and values that the atoms cannot have together.
pub fn excluded(meaning: &Meaning, dont_care: Option<&Postfix>) -> Option<Term> {
    let mut tests: Vec<Vec<(usize, &RangeTest)>> = vec![Vec::new(); meaning.subjects.len()];
    for (number, atom) in meaning.atoms.iter().enumerate() {
        if let Some(test) = &atom.test {
            tests[test.subject].push((number, test));
        }
    }
    let impossible = meaning
        .subjects
        .iter()
        .zip(&tests)
        .filter_map(|(subject, tests)| impossible(subject.domain, tests));
    dont_care.map(<[Symbol]>::to_vec).into_iter().chain(impossible).reduce(|mut all, more| {
        all.extend(more.into_iter().chain([OR]));
        all
    })
}

/// The literals of the tests cut the line into stretches, in each of which all tests are constant.
fn impossible(domain: Domain, tests: &[(usize, &RangeTest)]) -> Option<Term> {
    let ends = tests
        .iter()
        .flat_map(|(_, test)| &test.ranges)
        .flat_map(|range| [range.start().0, range.end().0]);
    let points: Vec<Point> = match domain {
        Domain::Truths => vec![(0.0, 0), (1.0, 0)],
        _ => ends
            .filter(|end| end.is_finite())
            .flat_map(|end| [(end, -1), (end, 0), (end, 1)])
            .collect(),
    };
    let values = |&point: &Point| tests.iter().map(|(_, test)| test.holds(point)).collect();
    let possible: IndexSet<Vec<bool>> = points.iter().map(values).collect();
    if tests.is_empty() || 1usize.checked_shl(tests.len() as u32) == Some(possible.len()) {
        return None;
    }
    let mut sum = TwoLevel::sum();
    for values in possible {
        sum.push(tests.iter().zip(values).map(|(&(atom, _), value)| (atom, !value)));
    }
    Some(term::apply(NOT, &[&sum.formula()]))
}

/// A value outside the usual ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Exception {
    /// An operand of this subject is NaN.
    NaN(usize),
    /// This subject is compared with `true` or `false`, and is neither.
    NoTruthValue(usize),
    NullSubject(usize),
    NullAtom(usize),
}

fn exception_of(meaning: &Meaning, number: usize) -> Option<Exception> {
    let atom = &meaning.atoms[number];
    let Some(test) = &atom.test else {
        return atom.is_nullable.then_some(Exception::NullAtom(number));
    };
    let subject = &meaning.subjects[test.subject];
    match subject.domain {
        _ if atom.is_nullable => Some(Exception::NullSubject(test.subject)),
        Domain::Numbers if subject.is_ordered => Some(Exception::NaN(test.subject)),
        Domain::Truths if !test.is_bare => Some(Exception::NoTruthValue(test.subject)),
        _ => None,
    }
}

/// Where a formula is true, and where it is false. With NULL, it can be neither.
type Rails = [Term; 2];

/// An exception under which two formulas differ, if there is one.
pub fn exception(
    meaning: &Meaning,
    formulas: [&Postfix; 2],
    dont_care: Option<&Postfix>,
    budget: &mut Budget,
) -> Result<Option<Exception>, Stop> {
    let count = meaning.atoms.len();
    let exceptions: IndexSet<Exception> =
        (0..count).filter_map(|atom| exception_of(meaning, atom)).collect();
    if exceptions.is_empty() || formulas[0] == formulas[1] {
        return Ok(None);
    }
    // Each exception is one more atom.
    let flag = |exception| {
        connective::atom(count + exceptions.get_index_of(&exception).unwrap_or_default())
    };
    let leaf = |symbol| leaf_rails(meaning, symbol, flag);
    let [true_left, false_left] = rails(formulas[0], leaf, budget)?;
    let [true_right, false_right] = rails(formulas[1], leaf, budget)?;
    let mut differ =
        [true_left, true_right, vec![XOR], false_left, false_right, vec![XOR, OR]].concat();
    let [free, _] = rails(dont_care.unwrap_or(&[FALSE]), leaf, budget)?;
    for cases in [Some(free), excluded(meaning, None)].into_iter().flatten() {
        differ.extend(cases.into_iter().chain([NOT, AND]));
    }
    for &exception in &exceptions {
        let Exception::NullSubject(subject) = exception else { continue };
        let Some((atom, is_negated)) = meaning.subjects[subject].null_test else { continue };
        differ.extend([
            flag(exception),
            connective::atom(atom),
            if is_negated { XOR } else { IFF },
            AND,
        ]);
    }

    let Some(mut values) = satisfy(&differ, count + exceptions.len(), budget)? else {
        return Ok(None);
    };
    for (at, &exception) in exceptions.iter().enumerate() {
        budget.spend(differ.len() / 4)?;
        let was_set = std::mem::take(&mut values[count + at]);
        if was_set && !truth::value(&differ, &values) {
            return Ok(Some(exception));
        }
    }
    Ok(None)
}

/// `flag` gives the atom that says that an exception holds.
fn leaf_rails(meaning: &Meaning, symbol: Symbol, flag: impl Fn(Exception) -> Symbol) -> Rails {
    let (itself, opposite) = (vec![symbol], vec![symbol, NOT]);
    let Some(atom) = connective::as_atom(symbol) else { return [itself, opposite] };
    let Some(exception) = exception_of(meaning, atom) else { return [itself, opposite] };
    let usually = |formula: Term| [formula, vec![flag(exception), NOT, AND]].concat();
    let or_then = |formula: Term| [formula, vec![flag(exception), OR]].concat();
    let atom = &meaning.atoms[atom];
    if atom.is_nullable {
        [usually(itself), usually(opposite)]
    } else if atom.test.as_ref().is_some_and(|it| it.is_negated) {
        [or_then(itself), usually(opposite)]
    } else {
        [usually(itself), or_then(opposite)]
    }
}

/// Kleene's logic of three values.
fn rails(
    formula: &Postfix,
    leaf: impl Fn(Symbol) -> Rails,
    budget: &mut Budget,
) -> Result<Rails, Stop> {
    let join = |mut left: Term, right: Term, symbol| {
        left.extend(right);
        left.push(symbol);
        left
    };
    term::try_fold(formula, |symbol, operands: &mut [Rails]| {
        let copied = if matches!(symbol, XOR | IFF) {
            &operands[..]
        } else {
            operands.get(1..).unwrap_or_default()
        };
        let length: usize = copied.iter().flatten().map(Vec::len).sum();
        budget.spend(2 + length / 8)?;
        budget.fits(64 * length)?;
        let mut take = |at: usize| operands.get_mut(at).map(std::mem::take).unwrap_or_default();
        let ([a, not_a], [b, not_b]) = (take(0), take(1));
        Ok(match symbol {
            NOT => [not_a, a],
            AND => [join(a, b, AND), join(not_a, not_b, OR)],
            OR => [join(a, b, OR), join(not_a, not_b, AND)],
            IMPLIES => [join(not_a, b, OR), join(a, not_b, AND)],
            XOR | IFF => {
                let differ = join(
                    join(a.clone(), not_b.clone(), AND),
                    join(not_a.clone(), b.clone(), AND),
                    OR,
                );
                let agree = join(join(a, b, AND), join(not_a, not_b, AND), OR);
                if symbol == XOR { [differ, agree] } else { [agree, differ] }
            }
            _ => leaf(symbol),
        })
    })
}
