//! The prover's own terms: postfix like all others, but each cell knows the size of its subterm, so that
//! skipping or comparing one takes no search.

use smallvec::SmallVec;

/// A numbered symbol with its arity, or a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Head(u32);

const ARITY_BITS: u32 = 8;
const VARIABLE: u32 = (1 << ARITY_BITS) - 1;

/// A constant below all other terms. It stands in wherever any term would do.
pub const LEAST: Head = Head(0);

impl Head {
    /// `None` if either number is too large.
    pub fn new(index: usize, arity: usize) -> Option<Self> {
        let fits = index < 1 << (u32::BITS - ARITY_BITS) && arity < VARIABLE as usize;
        fits.then_some(Self((index as u32) << ARITY_BITS | arity as u32))
    }

    #[inline]
    pub fn variable(number: usize) -> Self {
        Self((number as u32) << ARITY_BITS | VARIABLE)
    }

    #[inline]
    pub fn index(self) -> usize {
        (self.0 >> ARITY_BITS) as usize
    }

    #[inline]
    pub fn is_variable(self) -> bool {
        self.0 & VARIABLE == VARIABLE
    }

    #[inline]
    pub fn as_variable(self) -> Option<usize> {
        self.is_variable().then_some(self.index())
    }

    #[inline]
    pub fn arity(self) -> usize {
        if self.is_variable() { 0 } else { (self.0 & VARIABLE) as usize }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    pub head: Head,
    size: u32,
}

pub type Cells = [Cell];
pub type Flat = Vec<Cell>;

impl Cell {
    #[inline]
    pub fn leaf(head: Head) -> Self {
        Self { head, size: 1 }
    }

    #[inline]
    pub fn size(self) -> usize {
        self.size as usize
    }
}

#[inline]
pub fn head(term: &Cells) -> Head {
    term[term.len() - 1].head
}

/// The subterm that ends the cells.
#[inline]
pub fn last_term(cells: &Cells) -> &Cells {
    &cells[cells.len() - cells[cells.len() - 1].size()..]
}

#[inline]
pub fn subterm(term: &Cells, at: usize) -> &Cells {
    last_term(&term[..=at])
}

/// Applies `head` to the terms that end `cells`.
#[inline]
pub fn push(cells: &mut Flat, head: Head) {
    let mut start = cells.len();
    for _ in 0..head.arity() {
        start -= cells[start - 1].size();
    }
    cells.push(Cell { head, size: (cells.len() + 1 - start) as u32 });
}

#[inline]
pub fn arguments_backwards(term: &Cells) -> impl Iterator<Item = &Cells> {
    let mut rest = &term[..term.len() - 1];
    std::iter::from_fn(move || {
        let argument;
        (rest, argument) = rest.split_at(rest.len() - rest.last()?.size());
        Some(argument)
    })
}

#[inline]
pub fn arguments(term: &Cells) -> SmallVec<[&Cells; 4]> {
    let mut found: SmallVec<[&Cells; 4]> = arguments_backwards(term).collect();
    found.reverse();
    found
}

pub fn variables(term: &Cells) -> impl Iterator<Item = usize> {
    term.iter().filter_map(|cell| cell.head.as_variable())
}

/// One more than the highest number of a variable.
pub fn variable_count(term: &Cells) -> usize {
    variables(term).max().map_or(0, |highest| highest + 1)
}

pub fn renamed(term: &Cells, mut new: impl FnMut(usize) -> usize) -> Flat {
    let rename = |&cell: &Cell| match cell.head.as_variable() {
        Some(number) => Cell::leaf(Head::variable(new(number))),
        None => cell,
    };
    term.iter().map(rename).collect()
}

/// Replaces the subterm that ends at `at`.
pub fn replaced(term: &Cells, at: usize, new: &Cells) -> Flat {
    let mut whole = [&term[..at + 1 - term[at].size()], new].concat();
    for cell in &term[at + 1..] {
        push(&mut whole, cell.head);
    }
    whole
}

/// Appends `pattern` with `values` for its variables, and `LEAST` for those beyond them.
pub fn instantiate<'a>(
    pattern: &Cells,
    value: impl Fn(usize) -> Option<&'a Cells>,
    out: &mut Flat,
) {
    for cell in pattern {
        match cell.head.as_variable().map(&value) {
            Some(Some(value)) => out.extend_from_slice(value),
            Some(None) => push(out, LEAST),
            None => push(out, cell.head),
        }
    }
}

/// An equation, to be used from left to right.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct FlatEquation {
    pub left: Flat,
    pub right: Flat,
}

impl FlatEquation {
    pub fn size(&self) -> usize {
        self.left.len() + self.right.len()
    }

    pub fn variable_count(&self) -> usize {
        variable_count(&self.left).max(variable_count(&self.right))
    }

    pub fn flipped(&self) -> Self {
        Self { left: self.right.clone(), right: self.left.clone() }
    }

    pub fn renamed(&self, mut new: impl FnMut(usize) -> usize) -> Self {
        Self { left: renamed(&self.left, &mut new), right: renamed(&self.right, &mut new) }
    }

    /// Numbers the variables from the root of the left side backwards, as an index meets them.
    pub fn renumbered(&self) -> Self {
        let cells = self.left.iter().rev().chain(self.right.iter().rev());
        let seen: indexmap::IndexSet<usize, rustc_hash::FxBuildHasher> =
            cells.filter_map(|cell| cell.head.as_variable()).collect();
        self.renamed(|number| seen.get_index_of(&number).expect("all variables were seen"))
    }
}
