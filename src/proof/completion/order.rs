//! The Knuth-Bendix order and the lexicographic path order. Both are total on ground terms.

use smallvec::SmallVec;

use super::flat::{self, Cells, Head, LEAST};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OrderKind {
    KnuthBendix,
    /// The path order recurses on the depth of terms, so it is for small goals only.
    Path,
}

/// Only a unary operator that precedes all others may weigh nothing.
#[derive(Clone, Copy, Debug)]
pub struct SymbolRank {
    pub weight: i32,
    /// No two heads have the same, and only `LEAST` has 0.
    pub precedence: u64,
}

/// What is assumed of the values of variables.
#[derive(Clone, Copy, Debug)]
pub enum Assumed<'a> {
    Nothing,
    /// None is `LEAST`, and those in the list rise from its first to its last.
    Rising(&'a [usize]),
}

#[derive(Clone, Debug)]
pub struct TermOrder {
    comparison: OrderKind,
    /// By `Head::index`.
    standings: Vec<SymbolRank>,
}

impl Assumed<'_> {
    /// Whether the variable `one` is above the term with the head `other`.
    fn is_above(self, one: usize, other: Head) -> bool {
        let Self::Rising(rising) = self else { return false };
        let place = |number| rising.iter().position(|&it| it == number);
        match other.as_variable() {
            Some(other) => place(one).zip(place(other)).is_some_and(|(one, other)| one > other),
            None => other == LEAST,
        }
    }
}

impl TermOrder {
    pub fn new(comparison: OrderKind) -> Self {
        Self { comparison, standings: vec![SymbolRank { weight: 1, precedence: 0 }] }
    }

    pub fn kind(&self) -> OrderKind {
        self.comparison
    }

    /// For the next head.
    pub fn add(&mut self, standing: SymbolRank) {
        self.standings.push(standing);
    }

    /// Whether each instance of `one` is greater than the same instance of `other`.
    #[inline]
    pub fn is_greater(&self, one: &Cells, other: &Cells, assumed: Assumed) -> bool {
        if let Some(number) = flat::head(one).as_variable() {
            return assumed.is_above(number, flat::head(other));
        }
        match self.comparison {
            OrderKind::KnuthBendix => self.is_greater_by_weight(one, other, assumed),
            OrderKind::Path => self.is_greater_by_path(one, other, assumed),
        }
    }

    fn precedes(&self, one: Head, other: Head) -> bool {
        self.standings[one.index()].precedence > self.standings[other.index()].precedence
    }

    fn weight(&self, term: &Cells) -> i32 {
        let weight = |head: Head| match head.is_variable() {
            true => 1,
            false => self.standings[head.index()].weight,
        };
        term.iter().map(|cell| weight(cell.head)).sum()
    }

    fn is_greater_by_weight<'a>(
        &self,
        mut one: &'a Cells,
        mut other: &'a Cells,
        assumed: Assumed,
    ) -> bool {
        loop {
            let (ours, theirs) = (flat::head(one), flat::head(other));
            if let Some(number) = ours.as_variable() {
                return assumed.is_above(number, theirs);
            }
            let surplus = self.weight(one) - self.weight(other);
            if surplus < 0 || !has_all_variables(one, other, assumed) {
                return false;
            }
            if surplus > 0 || theirs.is_variable() {
                return true;
            }
            if ours != theirs {
                return self.precedes(ours, theirs);
            }
            match first_difference(one, other) {
                Some(differing) => (one, other) = differing,
                None => return false,
            }
        }
    }

    fn is_greater_by_path(&self, one: &Cells, other: &Cells, assumed: Assumed) -> bool {
        let (ours, theirs) = (flat::head(one), flat::head(other));
        if let Some(number) = theirs.as_variable() {
            return flat::variables(one).any(|it| it == number || assumed.is_above(it, theirs));
        }
        let dominates = |part: &Cells| self.is_greater(one, part, assumed);
        let reaches = |part: &Cells| part == other || self.is_greater(part, other, assumed);
        if ours != theirs {
            return match self.precedes(ours, theirs) {
                true => flat::arguments_backwards(other).all(dominates),
                false => flat::arguments_backwards(one).any(reaches),
            };
        }
        let (ours, theirs) = (flat::arguments(one), flat::arguments(other));
        let Some(at) = (0..ours.len()).find(|&at| ours[at] != theirs[at]) else { return false };
        match self.is_greater(ours[at], theirs[at], assumed) {
            true => theirs[at + 1..].iter().copied().all(dominates),
            false => ours[at + 1..].iter().copied().any(reaches),
        }
    }
}

/// The leftmost arguments in which two terms with the same head differ.
pub fn first_difference<'a>(one: &'a Cells, other: &'a Cells) -> Option<(&'a Cells, &'a Cells)> {
    let pairs = flat::arguments_backwards(one).zip(flat::arguments_backwards(other));
    pairs.filter(|(ours, theirs)| ours != theirs).last()
}

/// Whether each occurrence of a variable in `other` can be given one in `one` that is no smaller.
fn has_all_variables(one: &Cells, other: &Cells, assumed: Assumed) -> bool {
    let mut surplus = SmallVec::<[i32; 16]>::from_buf([0; 16]);
    for (term, sign) in [(one, 1), (other, -1)] {
        for number in flat::variables(term) {
            if surplus.len() <= number {
                surplus.resize(number + 1, 0);
            }
            surplus[number] += sign;
        }
    }
    if let Assumed::Rising(rising) = assumed {
        let mut spare = 0;
        for &number in rising.iter().rev() {
            spare += surplus.get_mut(number).map_or(0, std::mem::take);
            if spare < 0 {
                return false;
            }
        }
    }
    surplus.iter().all(|&count| count >= 0)
}
