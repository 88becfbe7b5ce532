//! A perfect discrimination tree: finds the patterns of which a term is an instance, with the values of their
//! variables. Patterns are spelled from their root, which is backwards.

use smallvec::SmallVec;

use super::flat::{Cells, Head};

/// Retrieval recurses on the pattern, so a larger one must not be inserted.
pub const LARGEST_PATTERN: usize = 1000;

/// A subterm, by its place in the cells that are searched.
#[derive(Clone, Copy, Debug)]
pub struct CellSpan {
    start: u32,
    end: u32,
}

impl CellSpan {
    #[inline]
    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Clone, Copy)]
struct IndexEdge {
    head: Head,
    /// No pattern has fewer cells from here on.
    shortest: u32,
    branch: u32,
}

struct IndexBranch<T> {
    /// The edges of variables are last.
    edges: SmallVec<[IndexEdge; 3]>,
    entries: Vec<T>,
}

pub struct DiscriminationTree<T> {
    branches: Vec<IndexBranch<T>>,
}

/// The state of retrievals.
#[derive(Default)]
pub struct Probe {
    /// A retrieval that succeeds appends the values of the pattern's variables.
    pub values: Vec<CellSpan>,
    pub steps: usize,
}

struct Retrieval<'a, F> {
    cells: &'a Cells,
    start: usize,
    first_value: usize,
    probe: &'a mut Probe,
    accepts: F,
}

impl<T> Default for DiscriminationTree<T> {
    fn default() -> Self {
        Self { branches: vec![IndexBranch { edges: SmallVec::new(), entries: Vec::new() }] }
    }
}

impl<T> DiscriminationTree<T> {
    pub fn is_empty(&self) -> bool {
        self.branches[0].edges.is_empty()
    }

    /// The pattern's variables are numbered in the order in which they are met from its root.
    pub fn insert(&mut self, pattern: &Cells, entry: T) {
        let mut at = 0;
        for (left, cell) in pattern.iter().enumerate().rev() {
            let (new, shortest) = (self.branches.len(), left as u32 + 1);
            let edges = &mut self.branches[at].edges;
            if let Some(edge) = edges.iter_mut().find(|edge| edge.head == cell.head) {
                edge.shortest = edge.shortest.min(shortest);
                at = edge.branch as usize;
                continue;
            }
            let place = if cell.head.is_variable() { edges.len() } else { 0 };
            edges.insert(place, IndexEdge { head: cell.head, shortest, branch: new as u32 });
            self.branches.push(IndexBranch { edges: SmallVec::new(), entries: Vec::new() });
            at = new;
        }
        self.branches[at].entries.push(entry);
    }

    pub fn remove(&mut self, pattern: &Cells, is_meant: impl Fn(&T) -> bool) {
        let mut path = vec![0];
        for cell in pattern.iter().rev() {
            let edges = &self.branches[path[path.len() - 1]].edges;
            let Some(edge) = edges.iter().find(|edge| edge.head == cell.head) else { return };
            path.push(edge.branch as usize);
        }
        self.branches[path[pattern.len()]].entries.retain(|entry| !is_meant(entry));
        for step in path.windows(2).rev() {
            let IndexBranch { edges, entries } = &self.branches[step[1]];
            if edges.is_empty() && entries.is_empty() {
                self.branches[step[0]].edges.retain(|edge| edge.branch as usize != step[1]);
            }
        }
    }

    /// An entry that `accepts` the values with which its pattern becomes the term that ends `cells`.
    #[inline]
    pub fn find<'a>(
        &'a self,
        cells: &Cells,
        probe: &mut Probe,
        accepts: impl FnMut(&'a T, &[CellSpan]) -> bool,
    ) -> Option<&'a T> {
        let start = cells.len() - cells[cells.len() - 1].size();
        let first_value = probe.values.len();
        self.descend(0, cells.len(), &mut Retrieval { cells, start, first_value, probe, accepts })
    }

    /// The cells before `end` are still to be matched.
    fn descend<'a, F: FnMut(&'a T, &[CellSpan]) -> bool>(
        &'a self,
        at: u32,
        end: usize,
        retrieval: &mut Retrieval<F>,
    ) -> Option<&'a T> {
        retrieval.probe.steps += 1;
        let branch = &self.branches[at as usize];
        let unread = end - retrieval.start;
        if unread == 0 {
            let values = &retrieval.probe.values[retrieval.first_value..];
            return branch.entries.iter().find(|entry| (retrieval.accepts)(entry, values));
        }
        let cells = retrieval.cells;
        let cell = cells[end - 1];
        let before = end - cell.size();
        for edge in &branch.edges {
            let Some(number) = edge.head.as_variable() else {
                if edge.head == cell.head && edge.shortest as usize <= unread {
                    let found = self.descend(edge.branch, end - 1, retrieval);
                    if found.is_some() {
                        return found;
                    }
                }
                continue;
            };
            if edge.shortest as usize + cell.size() > unread + 1 {
                continue;
            }
            let found = match retrieval.probe.values.get(retrieval.first_value + number) {
                Some(value) if cells[value.end as usize - 1] != cell => continue,
                Some(value) if cells[value.range()] != cells[before..end] => continue,
                Some(_) => self.descend(edge.branch, before, retrieval),
                None => {
                    retrieval.probe.values.push(CellSpan { start: before as u32, end: end as u32 });
                    let found = self.descend(edge.branch, before, retrieval);
                    if found.is_none() {
                        retrieval.probe.values.pop();
                    }
                    found
                }
            };
            if found.is_some() {
                return found;
            }
        }
        None
    }
}
