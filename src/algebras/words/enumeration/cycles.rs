//! A power that equals 1, such as `(ab)^5`, reads the same from several nodes of the cycle that it closes. So it is
//! traced from the first of them, and the others are marked. Merges never open a cycle again.

use super::{ColumnPath, Coset, CosetTable, Gaps};
use crate::budget::{Budget, Stop};

/// A bit for each of the first relations; the others are traced from every node.
type Marks = u32;

pub(super) struct Cycles<'a> {
    relations: &'a [[ColumnPath; 2]],
    /// For each relation that has a bit and is a power, the steps after which it reads the same.
    strides: Vec<Option<usize>>,
    /// For each row, the relations that are known to hold there. Later rows have none.
    marks: Vec<Marks>,
}

impl<'a> Cycles<'a> {
    pub fn new(relations: &'a [[ColumnPath; 2]], inverses: &[usize]) -> Self {
        let markable = relations.iter().take(Marks::BITS as usize);
        let strides = markable.map(|sides| stride(sides, inverses)).collect();
        Self { relations, strides, marks: Vec::new() }
    }

    /// Traces the relations that are not known to hold at `node`.
    pub fn trace(
        &mut self,
        table: &mut CosetTable,
        node: Coset,
        gaps: Gaps,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        if !table.is_live(node) {
            return Ok(());
        }
        let known = self.marks.get(node as usize).copied().unwrap_or(0);
        for (number, sides) in self.relations.iter().enumerate() {
            let stride = self.strides.get(number).copied().flatten();
            if stride.is_some() && known >> number & 1 == 1 {
                continue;
            }
            table.trace_all(node, std::slice::from_ref(sides), gaps, budget)?;
            if !table.is_live(node) {
                break;
            }
            if let Some(stride) = stride.filter(|_| gaps == Gaps::Fill) {
                self.mark(table, node, number, stride);
            }
        }
        Ok(())
    }

    /// Walks once more round the cycle that relation `number` has just closed at `node`.
    fn mark(&mut self, table: &mut CosetTable, mut node: Coset, number: usize, stride: usize) {
        self.marks.resize(table.rows(), 0);
        let path = &self.relations[number][0];
        for steps in path[..path.len() - stride].chunks(stride) {
            for &column in steps {
                node = table.follow(node, column).expect("the cycle is closed");
            }
            self.marks[node as usize] |= 1 << number;
        }
    }

    /// Is due just before the table frees its own.
    pub fn free_dead_rows(&mut self, table: &CosetTable) {
        let mut rows = 0..;
        self.marks.retain(|_| rows.next().is_some_and(|node| table.is_live(node)));
    }
}

fn stride([path, other]: &[ColumnPath; 2], inverses: &[usize]) -> Option<usize> {
    let length = path.len();
    let is_period = |&it: &usize| length % it == 0 && path[it..] == path[..length - it];
    let period = (1..=length / 2).find(is_period).filter(|_| other.is_empty())?;
    // Two generators that are their own inverses alternate in both directions of the cycle.
    let is_own_inverse = |&column: &usize| inverses.get(column) == Some(&column);
    let alternates = period == 2 && path[..period].iter().all(is_own_inverse);
    Some(if alternates { 1 } else { period })
}
