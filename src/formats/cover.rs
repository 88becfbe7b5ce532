//! Functions of the same inputs as a list of cubes, which is what a PLA file and a truth table hold.

use rustc_hash::FxHashMap;

use crate::notation::{Listed, Remark, Slice, readable};
use crate::term::Term;
use crate::term::connective::{NOT, OR};
use crate::term::cubes::TwoLevel;

/// Looking for cubes that contradict each other stops after this many comparisons.
const MOST_COMPARISONS: usize = 50_000_000;

/// Which sets the cubes list: `1` is the on-set, `-` the don't-cares and `0` the off-set. What is not
/// listed is the on-set if that is missing, or else the off-set, or else does not matter.
#[derive(Clone, Copy)]
pub struct Lists {
    pub on: bool,
    pub dont_care: bool,
    pub off: bool,
}

pub struct Cover {
    /// As the file has them.
    pub inputs: Vec<String>,
    pub outputs: Vec<String>,
    pub lists: Lists,
    /// All cubes, one after another: the inputs of each as `0`, `1` or `-`, then its outputs.
    pub cells: Vec<u8>,
}

#[derive(Clone, Copy)]
struct CoverRow<'a> {
    inputs: &'a [u8],
    outputs: &'a [u8],
}

impl CoverRow<'_> {
    /// An output that one cube makes 1 and the other 0, in a case that both have.
    fn contradiction(self, other: Self) -> Option<usize> {
        let opposed = |(a, b): (&u8, &u8)| matches!((a, b), (b'0', b'1') | (b'1', b'0'));
        if self.inputs.iter().zip(other.inputs).any(opposed) {
            return None;
        }
        self.outputs.iter().zip(other.outputs).position(opposed)
    }
}

impl Cover {
    fn cubes(&self) -> impl Iterator<Item = CoverRow<'_>> {
        self.cells.chunks(self.inputs.len() + self.outputs.len()).map(|cells| {
            let (inputs, outputs) = cells.split_at(self.inputs.len());
            CoverRow { inputs, outputs }
        })
    }

    /// The literals of each cube that has this `mark` for `output`: an input, and whether it is negated.
    pub fn marked(
        &self,
        output: usize,
        mark: u8,
    ) -> impl Iterator<Item = impl Iterator<Item = (usize, bool)>> {
        self.cubes().filter(move |cube| cube.outputs[output] == mark).map(|cube| {
            let used = cube.inputs.iter().enumerate().filter(|&(_, &cell)| cell != b'-');
            used.map(|(atom, &cell)| (atom, cell == b'0'))
        })
    }

    fn sum(&self, output: usize, mark: u8) -> TwoLevel {
        let mut sum = TwoLevel::sum();
        self.marked(output, mark).for_each(|literals| sum.push(literals));
        sum
    }

    /// Where `output` is 1, and where it does not matter.
    pub fn function(&self, output: usize) -> (Term, Option<Term>) {
        let formula = |mark| self.sum(output, mark).formula();
        let dashes = self.sum(output, b'-');
        let listed = (self.lists.dont_care && !dashes.is_empty()).then(|| dashes.formula());
        if !self.lists.on {
            return ([formula(b'0'), vec![NOT]].concat(), listed);
        }
        let on = formula(b'1');
        if !self.lists.off {
            return (on, listed);
        }
        let unlisted = [&on[..], &formula(b'0'), &[OR, NOT]].concat();
        let free = match listed {
            Some(listed) => [listed, unlisted, vec![OR]].concat(),
            None => unlisted,
        };
        (on, Some(free))
    }

    /// The names of the inputs in an answer.
    pub fn atoms(&self) -> Vec<String> {
        readable(&self.inputs)
    }

    /// The function of a cover that has just one output.
    pub fn single(&self) -> Option<Listed> {
        if self.outputs.len() != 1 {
            return None;
        }
        let (on, dont_care) = self.function(0);
        Some(Listed { atoms: self.atoms(), on, dont_care })
    }

    /// Refuses a case that is in the on-set and in the off-set. `places` has the line of each cube.
    pub fn expect_consistent(
        &self,
        places: &[Slice],
        doubts: &mut Vec<Remark>,
    ) -> Result<(), Remark> {
        if !self.lists.on || !self.lists.off {
            return Ok(());
        }
        let cubes: Vec<_> = self.cubes().collect();
        let check = |one: usize, other: usize| {
            let Some(output) = cubes[one].contradiction(cubes[other]) else { return Ok(()) };
            let name = &self.outputs[output];
            let earlier = places[one.min(other)].quoted();
            Err(places[one.max(other)]
                .remark(format!("this row and {earlier} make `{name}` both 1 and 0")))
        };
        // Two cubes without a `-` overlap only if they are the same.
        let mut points = FxHashMap::<&[u8], Vec<usize>>::default();
        let mut comparisons = 0;
        for (at, &CoverRow { inputs, outputs }) in cubes.iter().enumerate() {
            if inputs.contains(&b'-') {
                comparisons += cubes.len();
                (0..cubes.len()).try_for_each(|other| check(at, other))?;
            } else {
                let same = points.entry(inputs).or_default();
                comparisons += same.len();
                same.iter().try_for_each(|&other| check(at, other))?;
                if same.last().is_none_or(|&last| cubes[last].outputs != outputs) {
                    same.push(at);
                }
            }
            if comparisons > MOST_COMPARISONS {
                doubts.push(places[at].remark(
                    "rows from here on are not checked for contradictions; a 1 counts over a 0",
                ));
                break;
            }
        }
        Ok(())
    }
}
