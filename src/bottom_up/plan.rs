//! An axiom compiled to check a whole row of instances at once: one variable, the lane variable,
//! runs over all sets while the others are fixed.

use indexmap::IndexSet;
use smallvec::SmallVec;

use super::kernels::Kernels;
use super::tables::Key;
use super::{Element, Tables};
use crate::bottom_up::tuning::TUNING;
use crate::term::{self, Equation, Symbol};

/// The effort of a step that picks from a whole table, and of one that goes lane by lane.
const EFFORT_OF_PICKING: usize = 3;
pub const EFFORT_WITHOUT_KERNEL: usize = 200;

/// A distinct subterm of the axiom.
#[derive(Clone, Debug)]
struct PlannedSubterm {
    symbol: Symbol,
    /// Earlier steps.
    arguments: SmallVec<[usize; 2]>,
    /// Whether it contains the lane variable, and so has a row of values instead of one.
    is_row: bool,
}

#[derive(Clone, Debug)]
pub struct AxiomPlan {
    pub axiom: Equation,
    steps: Vec<PlannedSubterm>,
    sides: [usize; 2],
    pub lane: usize,
    pub variables: usize,
}

/// The values of a plan's steps, for one choice of the fixed variables.
#[derive(Clone, Debug, Default)]
pub struct Registers {
    single: Vec<Element>,
    rows: Vec<Vec<Element>>,
    /// The lanes where the tables have something to learn.
    pub found: Vec<usize>,
}

/// What one instance of an axiom adds to the tables.
pub enum Deduction {
    Equal(Element, Element),
    Structure { slot: usize, key: Key, set: Element },
}

impl AxiomPlan {
    pub fn new(axiom: &Equation, lane: usize) -> Self {
        let mut distinct = IndexSet::<(Symbol, SmallVec<[usize; 2]>)>::new();
        let sides = [&axiom.left, &axiom.right].map(|side| {
            term::fold(side, |symbol, arguments| {
                distinct.insert_full((symbol, SmallVec::from_slice(arguments))).0
            })
        });
        let mut steps: Vec<PlannedSubterm> = Vec::new();
        for (symbol, arguments) in distinct {
            let is_row =
                symbol == Symbol::variable(lane) || arguments.iter().any(|&at| steps[at].is_row);
            steps.push(PlannedSubterm { symbol, arguments, is_row });
        }
        Self { axiom: axiom.clone(), steps, sides, lane, variables: axiom.variable_count() }
    }

    /// The plan whose rows are cheapest, among those whose lane variable is `allowed`.
    pub fn cheapest(axiom: &Equation, allowed: impl Fn(usize) -> bool) -> Self {
        let lanes = (0..axiom.variable_count()).rev().filter(|&lane| allowed(lane));
        let plans = lanes.take(TUNING.lane_variables_tried).map(|lane| Self::new(axiom, lane));
        plans.min_by_key(Self::effort).expect("the axiom has an allowed variable")
    }

    /// The work of one row, for each 32 lanes.
    pub fn effort(&self) -> usize {
        let effort = |step: &PlannedSubterm| match *step.arguments {
            [_, _, _, ..] => EFFORT_WITHOUT_KERNEL,
            [left, right] if self.steps[left].is_row && self.steps[right].is_row => {
                EFFORT_OF_PICKING
            }
            _ => usize::from(step.arguments.iter().any(|&at| self.is_computed_row(at))),
        };
        1 + self.steps.iter().filter(|step| step.is_row).map(effort).sum::<usize>()
    }

    fn is_computed_row(&self, at: usize) -> bool {
        self.steps[at].is_row && !self.steps[at].symbol.is_variable()
    }

    pub fn registers(&self, tables: &Tables) -> Registers {
        let width = Tables::stride_for(tables.count);
        let row = |(at, step): (usize, &PlannedSubterm)| match step.symbol.as_variable() {
            Some(variable) if variable == self.lane => (0..width)
                .map(|lane| if lane > tables.count { 0 } else { lane as Element })
                .collect(),
            _ if step.is_row || self.sides.contains(&at) => vec![0; width],
            _ => Vec::new(),
        };
        let rows = self.steps.iter().enumerate().map(row).collect();
        Registers { single: vec![0; self.steps.len()], rows, found: Vec::new() }
    }

    /// Evaluates what does not depend on the lane. False if a side cannot be evaluated, or if
    /// `has_changed` says of no table row that is read that it may hold news.
    pub fn prepare(
        &self,
        tables: &Tables,
        values: &[Element],
        registers: &mut Registers,
        has_changed: impl Fn(usize, Element) -> bool,
    ) -> bool {
        let single = &mut registers.single;
        let mut changed = false;
        for (at, step) in self.steps.iter().enumerate() {
            if let Some(variable) = step.symbol.as_variable() {
                single[at] = if step.is_row { 0 } else { values[variable] };
                continue;
            }
            let slot = tables.slot(step.symbol);
            let fixed = if let [left, right] = *step.arguments {
                single[left].max(single[right])
            } else {
                0
            };
            changed = changed || has_changed(slot, fixed);
            if !step.is_row {
                single[at] = match *step.arguments {
                    [left, right] => tables.read(slot, &[single[left], single[right]]),
                    _ => tables
                        .read(slot, &step.arguments.iter().map(|&it| single[it]).collect::<Key>()),
                };
                if single[at] == 0 && self.steps[at..].iter().any(|it| it.arguments.contains(&at)) {
                    return false;
                }
            }
        }
        changed || self.steps.iter().all(|step| step.symbol.is_variable())
    }

    /// Evaluates the rows after `prepare`, and fills `registers.found`.
    pub fn run(&self, tables: &Tables, kernels: Kernels, registers: &mut Registers) {
        let Registers { single, rows, found } = registers;
        for (at, step) in self.steps.iter().enumerate() {
            let (earlier, rest) = rows.split_at_mut(at);
            if !step.is_row {
                rest[0].fill(single[at]);
            } else if !step.symbol.is_variable() {
                self.run_step(step, tables, kernels, single, earlier, &mut rest[0]);
            }
        }
        let lane = self.steps.iter().position(|step| step.symbol == Symbol::variable(self.lane));
        let mut guards = [&rows[lane.expect("the lane variable occurs")][..]; 4];
        let arguments = self.sides.iter().flat_map(|&side| &self.steps[side].arguments);
        let computed = arguments.filter(|&&at| self.is_computed_row(at));
        for (guard, &at) in guards.iter_mut().zip(computed) {
            *guard = &rows[at];
        }
        found.clear();
        kernels.differences(self.sides.map(|side| &rows[side][..]), guards, found);
    }

    fn run_step(
        &self,
        step: &PlannedSubterm,
        tables: &Tables,
        kernels: Kernels,
        single: &[Element],
        rows: &[Vec<Element>],
        out: &mut [Element],
    ) {
        let slot = tables.slot(step.symbol);
        let table = &tables.tables[slot];
        let is_row = |at: usize| self.steps[at].is_row;
        let (cells, fixed, index) = match *step.arguments {
            [only] => (&table.cells, 0, only),
            [left, right] if is_row(left) && is_row(right) => {
                return kernels.pick(&table.cells, tables.stride, [&rows[left], &rows[right]], out);
            }
            [left, right] if is_row(right) => (&table.cells, single[left], right),
            [left, right] if table.symmetric => (&table.cells, single[right], left),
            [left, right] => (&table.transposed, single[right], left),
            _ => {
                for (lane, out) in out.iter_mut().enumerate().take(tables.count + 1) {
                    *out = tables.read(slot, &self.key(step, lane, single, rows));
                }
                return;
            }
        };
        let row = &cells[usize::from(fixed) * tables.stride..][..out.len()];
        if self.is_computed_row(index) {
            kernels.permute(row, &rows[index], out);
        } else {
            out.copy_from_slice(row);
        }
    }

    #[inline(always)]
    fn key(
        &self,
        step: &PlannedSubterm,
        lane: usize,
        single: &[Element],
        rows: &[Vec<Element>],
    ) -> Key {
        let value = |at: usize| if self.steps[at].is_row { rows[at][lane] } else { single[at] };
        match *step.arguments {
            [left, right] => Key::from_buf_and_len([value(left), value(right), 0, 0], 2),
            _ => step.arguments.iter().map(|&at| value(at)).collect(),
        }
    }

    /// What a lane that `run` found has to teach.
    #[inline]
    pub fn deduce(&self, tables: &Tables, lane: usize, registers: &Registers) -> Option<Deduction> {
        let (missing, set) = match self.sides.map(|side| registers.rows[side][lane]) {
            [0, set] => (&self.steps[self.sides[0]], set),
            [set, 0] => (&self.steps[self.sides[1]], set),
            [left, right] => return Some(Deduction::Equal(left, right)),
        };
        let key = self.key(missing, lane, &registers.single, &registers.rows);
        if missing.symbol.is_variable() || !key.iter().all(|&argument| argument != 0) {
            return None;
        }
        Some(Deduction::Structure { slot: tables.slot(missing.symbol), key, set })
    }
}
