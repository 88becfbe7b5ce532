//! Enumerates the elements of a presentation by Todd and Coxeter's method, in the order of Haselgrove,
//! Leech and Trotter: each relation is traced from each node, and what it lacks is defined.
//!
//! If every generator has an inverse, edges are kept in both directions and a relation is traced from
//! both ends, which defines far fewer nodes in vain.

mod cycles;
mod laws;

use super::{Action, Letter, Word, WordOperators};
use crate::budget::{Budget, Stop};
use crate::sorting::Arrange;
use crate::term::Symbol;
use cycles::Cycles;

/// At this many rows, and then whenever the live ones have doubled, the relations are traced without
/// definitions, and the dead rows are freed.
const FIRST_LOOKAHEAD: usize = 1 << 18;

/// A unit of work pays for following this many edges.
const EDGES_A_UNIT: usize = 4;

/// The work for defining a node, or for merging it away.
const WORK_A_NODE: usize = 5;

/// A row number. Row 0 is not used, so 0 marks a missing edge.
type Coset = u32;
const ROOT: Coset = 1;

/// Columns of the table, in the order in which they are followed.
type ColumnPath = Vec<usize>;

#[derive(Clone, Debug)]
pub struct Presentation {
    pub operators: WordOperators,
    pub generators: Vec<Symbol>,
    pub relations: Vec<[Word; 2]>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Gaps {
    Fill,
    Leave,
}

struct CosetTable {
    /// A row has the node that its own was merged into, or 0, and then an edge for each column from 1.
    cells: Vec<Coset>,
    width: usize,
    /// For each column, that of the inverse. It is empty unless the presentation is of a group.
    inverses: Vec<usize>,
    live: usize,
    created: usize,
    merges: Vec<[Coset; 2]>,
    /// For each row, the edge that it was defined as. It is empty unless `laws` needs words for the nodes.
    origins: Vec<(Coset, u32)>,
}

impl Presentation {
    /// Stops with the budget if there are infinitely many elements.
    pub fn enumerate(&self, budget: &mut Budget) -> Result<Action, Stop> {
        let inverses = self.inverse_columns();
        let column = |letter: &Letter| {
            let own = self.column(letter.symbol);
            if letter.is_inverted { inverses[own] } else { own }
        };
        let paths = |sides: &[Word; 2]| sides.each_ref().map(|it| it.iter().map(column).collect());
        let mut relations: Vec<[ColumnPath; 2]> = self.relations.iter().map(paths).collect();
        if !inverses.is_empty() {
            relations =
                relations.iter().map(|it| [relator(it, &inverses), ColumnPath::new()]).collect();
        }
        relations.retain(|[left, right]| left != right);
        relations.arrange_by(|[left, right]| left.len() + right.len());

        let mut letters: Vec<Letter> = self.generators.iter().copied().map(Letter::plain).collect();
        if self.operators.inverse.is_some() {
            letters.extend(self.generators.iter().map(|&it| Letter::plain(it).inverse()));
        }
        let columns: ColumnPath = letters.iter().map(column).collect();
        let mut table = CosetTable::new(inverses.len().max(1 + self.generators.len()), inverses);
        table.complete(&relations, budget)?;
        let targets = table.breadth_first(&columns, budget)?;
        Ok(Action::new(self.operators, letters, targets, table.created))
    }

    fn column(&self, generator: Symbol) -> usize {
        1 + self.generators.iter().take_while(|&&it| it != generator).count()
    }

    /// A generator of order two is its own inverse. In a monoid, only a generator of finite order is known
    /// to have one.
    fn inverse_columns(&self) -> Vec<usize> {
        let mut inverses = vec![0; 1 + self.generators.len()];
        for (own, &generator) in (1..).zip(&self.generators) {
            let is_power = |word: &&Word| word.iter().all(|letter| letter.symbol == generator);
            let units = self.relations.iter().filter_map(|sides| match sides {
                [word, empty] | [empty, word] if empty.is_empty() && !word.is_empty() => Some(word),
                _ => None,
            });
            match units.filter(is_power).map(Vec::len).min() {
                Some(2) => inverses[own] = own,
                None if self.operators.inverse.is_none() => return Vec::new(),
                _ => {
                    inverses[own] = inverses.len();
                    inverses.push(own);
                }
            }
        }
        inverses
    }
}

/// The left side and then the right side backwards, without steps that undo each other.
fn relator([left, right]: &[ColumnPath; 2], inverses: &[usize]) -> ColumnPath {
    let mut path = ColumnPath::new();
    for column in left.iter().copied().chain(right.iter().rev().map(|&it| inverses[it])) {
        if path.pop_if(|last| *last == inverses[column]).is_none() {
            path.push(column);
        }
    }
    path
}

impl CosetTable {
    fn new(width: usize, inverses: Vec<usize>) -> Self {
        Self {
            cells: vec![0; 2 * width],
            width,
            inverses,
            live: 1,
            created: 1,
            merges: Vec::new(),
            origins: Vec::new(),
        }
    }

    fn rows(&self) -> usize {
        self.cells.len() / self.width
    }

    #[inline]
    fn cell(&mut self, node: Coset, column: usize) -> &mut Coset {
        &mut self.cells[node as usize * self.width + column]
    }

    #[inline]
    fn is_live(&self, node: Coset) -> bool {
        self.cells[node as usize * self.width] == 0
    }

    /// The live node that `node` has become.
    fn find(&mut self, mut node: Coset) -> Coset {
        while !self.is_live(node) {
            let heir = *self.cell(node, 0);
            if !self.is_live(heir) {
                *self.cell(node, 0) = *self.cell(heir, 0);
            }
            node = heir;
        }
        node
    }

    /// An edge may still lead to a dead node, and is mended here.
    #[inline]
    fn follow(&mut self, node: Coset, column: usize) -> Option<Coset> {
        let target = *self.cell(node, column);
        if target == 0 {
            return None;
        }
        if self.is_live(target) {
            return Some(target);
        }
        let heir = self.find(target);
        *self.cell(node, column) = heir;
        Some(heir)
    }

    fn link(&mut self, node: Coset, column: usize, target: Coset) {
        *self.cell(node, column) = target;
        if let Some(&back) = self.inverses.get(column) {
            *self.cell(target, back) = node;
        }
    }

    fn define(&mut self, node: Coset, column: usize) -> Coset {
        let new = self.rows() as Coset;
        self.cells.resize(self.cells.len() + self.width, 0);
        self.live += 1;
        self.created += 1;
        if !self.origins.is_empty() {
            self.origins.push((node, column as u32));
        }
        self.link(node, column, new);
        new
    }

    /// Makes two nodes one, and then the ends of their edges. The older stays.
    fn merge(&mut self, one: Coset, other: Coset) {
        self.merges.push([one, other]);
        while let Some(pair) = self.merges.pop() {
            let [one, other] = pair.map(|node| self.find(node));
            if one == other {
                continue;
            }
            let (kept, dead) = (one.min(other), one.max(other));
            *self.cell(dead, 0) = kept;
            self.live -= 1;
            for column in 1..self.width {
                match [*self.cell(kept, column), *self.cell(dead, column)] {
                    [_, 0] => {}
                    [0, target] => *self.cell(kept, column) = target,
                    targets => self.merges.push(targets),
                }
            }
        }
    }

    fn complete(&mut self, relations: &[[ColumnPath; 2]], budget: &mut Budget) -> Result<(), Stop> {
        let mut lookahead_at = FIRST_LOOKAHEAD;
        let mut cycles = Cycles::new(relations, &self.inverses);
        let mut node = ROOT;
        while (node as usize) < self.rows() {
            cycles.trace(self, node, Gaps::Fill, budget)?;
            for column in 1..self.width {
                if self.is_live(node) && self.follow(node, column).is_none() {
                    self.define(node, column);
                }
            }
            node += 1;
            budget.spend(1)?;
            self.expect_room(budget)?;
            if self.rows() >= lookahead_at {
                for later in node..self.rows() as Coset {
                    cycles.trace(self, later, Gaps::Leave, budget)?;
                }
                cycles.free_dead_rows(self);
                node = self.free_dead_rows(node);
                lookahead_at = lookahead_at.max(2 * self.live);
                budget.show_sets(self.live, self.live * (self.width - 1));
            }
        }
        Ok(())
    }

    fn trace_all(
        &mut self,
        node: Coset,
        relations: &[[ColumnPath; 2]],
        gaps: Gaps,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        for [left, right] in relations {
            if !self.is_live(node) {
                break;
            }
            let (live, created) = (self.live, self.created);
            if self.inverses.is_empty() {
                self.trace_sides(node, [left, right], gaps);
            } else {
                self.trace_relator(node, left, gaps);
            }
            let defined = self.created - created;
            let merged = live + defined - self.live;
            let followed = (left.len() + right.len()) / EDGES_A_UNIT;
            budget.spend(1 + followed + WORK_A_NODE * (defined + merged))?;
            self.expect_room(budget)?;
        }
        Ok(())
    }

    #[inline]
    fn expect_room(&self, budget: &Budget) -> Result<(), Stop> {
        if self.cells.len() > self.width * (Coset::MAX as usize / 4) {
            return Err(Stop::Memory);
        }
        // The finished action needs as much again.
        budget.fits(2 * size_of::<Coset>() * self.cells.len())
    }

    /// Makes `path` lead from `node` back to it.
    fn trace_relator(&mut self, node: Coset, mut path: &[usize], gaps: Gaps) {
        let (mut front, mut back) = (node, node);
        loop {
            while let [first, rest @ ..] = path
                && let Some(next) = self.follow(front, *first)
            {
                (front, path) = (next, rest);
            }
            while let [rest @ .., last] = path
                && let Some(previous) = self.follow(back, self.inverses[*last])
            {
                (back, path) = (previous, rest);
            }
            match *path {
                [] if front == back => return,
                [] => return self.merge(front, back),
                [only] => return self.link(front, only, back),
                _ if gaps == Gaps::Leave => return,
                [first, ..] => self.define(front, first),
            };
        }
    }

    /// Makes both paths lead from `node` to one node.
    fn trace_sides(&mut self, node: Coset, sides: [&ColumnPath; 2], gaps: Gaps) {
        let [Some(left), Some(right)] = sides.map(|path| self.before_end(node, path, gaps)) else {
            return;
        };
        // A side's end, or else its last edge, which is missing.
        let [left, right] = [(left, sides[0]), (right, sides[1])].map(|(from, path)| {
            let Some(&last) = path.last() else { return Ok(from) };
            self.follow(from, last).ok_or((from, last))
        });
        match (left, right) {
            (Ok(one), Ok(other)) => self.merge(one, other),
            (Ok(end), Err((from, last))) | (Err((from, last)), Ok(end)) => {
                self.link(from, last, end);
            }
            (Err(_), Err(_)) if gaps == Gaps::Leave => {}
            (Err(one), Err((from, last))) => {
                let end = self.define(one.0, one.1);
                self.link(from, last, end);
            }
        }
    }

    /// Follows all of `path` but its last edge.
    fn before_end(&mut self, mut node: Coset, path: &[usize], gaps: Gaps) -> Option<Coset> {
        for &column in &path[..path.len().saturating_sub(1)] {
            node = match self.follow(node, column) {
                Some(next) => next,
                None if gaps == Gaps::Fill => self.define(node, column),
                None => return None,
            };
        }
        Some(node)
    }

    /// Keeps the order of the live rows. Returns the new number of the first one from `mark` on.
    fn free_dead_rows(&mut self, mark: Coset) -> Coset {
        let mut numbers: Vec<Coset> = vec![0; self.rows()];
        let (mut next, mut new_mark) = (ROOT, ROOT);
        for node in ROOT..self.rows() as Coset {
            if self.is_live(node) {
                numbers[node as usize] = next;
                next += 1;
                new_mark += Coset::from(node < mark);
            } else {
                numbers[node as usize] = numbers[*self.cell(node, 0) as usize];
            }
        }
        for node in ROOT..self.rows() as Coset {
            if self.is_live(node) {
                for column in 0..self.width {
                    let target = numbers[*self.cell(node, column) as usize];
                    *self.cell(numbers[node as usize], column) = target;
                }
            }
        }
        self.cells.truncate(next as usize * self.width);
        new_mark
    }

    /// These columns of a complete table, with the nodes numbered from 0 in the order of their words.
    fn breadth_first(&mut self, columns: &[usize], budget: &Budget) -> Result<Vec<u32>, Stop> {
        const UNSEEN: u32 = u32::MAX;
        let mut numbers = vec![UNSEEN; self.rows()];
        numbers[ROOT as usize] = 0;
        let mut queue = vec![ROOT];
        let mut targets = Vec::with_capacity(self.live * columns.len());
        for at in 0..self.live {
            if at % 4096 == 0 {
                budget.check()?;
            }
            for &column in columns {
                let target = self.follow(queue[at], column).expect("the table is complete");
                if numbers[target as usize] == UNSEEN {
                    numbers[target as usize] = queue.len() as u32;
                    queue.push(target);
                }
                targets.push(numbers[target as usize]);
            }
        }
        Ok(targets)
    }
}
