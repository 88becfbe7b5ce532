//! Partly filled tables, kept consistent with every instance of every clause.
//!
//! Each instance waits on a cell that it needs, and fills in a cell that it forces.

use super::layout::{ClauseProgram, SideValue, UNKNOWN, Value};

/// A program, and where its variables' values start in `PartialModel::values`.
#[derive(Clone, Copy)]
struct GroundClause {
    program: u32,
    values: u32,
}

/// A state to come back to.
#[derive(Clone, Copy)]
pub struct Mark {
    filled: usize,
    waits: usize,
}

pub struct PartialModel {
    size: usize,
    programs: Vec<ClauseProgram>,
    values: Vec<Value>,
    registers: Vec<Value>,
    pub cells: Vec<Value>,
    waiting: Vec<Vec<GroundClause>>,
    /// The cells that were filled in, and those that an instance began to wait on, in that order.
    filled: Vec<u32>,
    waits: Vec<u32>,
    /// Work that has not been charged to a budget yet.
    pub work: usize,
}

impl PartialModel {
    pub fn new(size: usize, cell_count: usize, programs: Vec<ClauseProgram>) -> Self {
        let registers = programs.iter().map(|program| program.registers).max().unwrap_or(0);
        Self {
            size,
            programs,
            values: Vec::new(),
            registers: vec![0; registers],
            cells: vec![UNKNOWN; cell_count],
            waiting: vec![Vec::new(); cell_count],
            filled: Vec::new(),
            waits: Vec::new(),
            work: 0,
        }
    }

    /// False at a contradiction.
    pub fn add_instance(&mut self, program: usize, values: &[usize]) -> bool {
        let instance = GroundClause { program: program as u32, values: self.values.len() as u32 };
        self.values.extend(values.iter().map(|&value| value as Value));
        let first = self.filled.len();
        self.visit(instance) && self.propagate(first)
    }

    /// False at a contradiction.
    pub fn choose(&mut self, cell: usize, value: Value) -> bool {
        let first = self.filled.len();
        self.fill(cell, value);
        self.propagate(first)
    }

    pub fn mark(&self) -> Mark {
        Mark { filled: self.filled.len(), waits: self.waits.len() }
    }

    pub fn go_back(&mut self, mark: Mark) {
        for cell in self.filled.drain(mark.filled..) {
            self.cells[cell as usize] = UNKNOWN;
        }
        for cell in self.waits.drain(mark.waits..) {
            self.waiting[cell as usize].pop();
        }
    }

    fn fill(&mut self, cell: usize, value: Value) {
        self.cells[cell] = value;
        self.filled.push(cell as u32);
    }

    fn wait(&mut self, cell: usize, instance: GroundClause) {
        self.waiting[cell].push(instance);
        self.waits.push(cell as u32);
    }

    /// Wakes the instances that wait on the filled cells from position `next` on.
    fn propagate(&mut self, mut next: usize) -> bool {
        while let Some(&cell) = self.filled.get(next) {
            // No instance begins to wait on a cell that is known.
            for at in 0..self.waiting[cell as usize].len() {
                if !self.visit(self.waiting[cell as usize][at]) {
                    return false;
                }
            }
            next += 1;
        }
        true
    }

    /// False if none of the instance's literals can hold.
    #[inline]
    fn visit(&mut self, instance: GroundClause) -> bool {
        let program = &self.programs[instance.program as usize];
        let values = &self.values[instance.values as usize..][..program.variables];
        for (register, &value) in self.registers[1..].iter_mut().zip(values) {
            *register = value;
        }
        let mut first_open = None;
        let mut open_count = 0;
        for test in &program.literals {
            let [left, right] = &test.sides;
            self.work += 1 + (left.len() + right.len()) / 4;
            let left = left.read(self.size, &self.cells, &mut self.registers);
            match [left, right.read(self.size, &self.cells, &mut self.registers)] {
                [SideValue::Known(one), SideValue::Known(other)]
                    if (one == other) == test.wants_equal =>
                {
                    return true;
                }
                [SideValue::Known(_), SideValue::Known(_)] => {}
                readings => {
                    first_open.get_or_insert((readings, test.wants_equal));
                    open_count += 1;
                }
            }
        }
        let Some((readings, wants_equal)) = first_open else { return false };
        let must_be_equal = wants_equal && open_count == 1;
        match readings {
            [SideValue::Inner(cell), _] | [_, SideValue::Inner(cell)] => self.wait(cell, instance),
            [SideValue::Known(value), SideValue::Root(cell)]
            | [SideValue::Root(cell), SideValue::Known(value)]
                if must_be_equal =>
            {
                self.fill(cell, value)
            }
            [SideValue::Root(one), SideValue::Root(other)] if must_be_equal => {
                self.wait(one, instance);
                self.wait(other, instance);
            }
            [SideValue::Root(cell), _] | [_, SideValue::Root(cell)] => self.wait(cell, instance),
            [SideValue::Known(_), SideValue::Known(_)] => {
                unreachable!("such a literal is not open")
            }
        }
        true
    }
}
