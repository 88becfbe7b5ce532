//! Sets of structures that record why they merged, and so can rewrite one term into an equal one.
//!
//! Here an identifier stands for one exact term, and the recorded merges form a forest over these
//! terms: the path between two of them is a proof.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{SetId, Structures};
use crate::budget::{Budget, Stop};
use crate::term::{self, Postfix, Symbol, Term};

/// Later than every merge.
const NEVER: usize = usize::MAX;

/// One use of a given equation, at one place of a whole term.
#[derive(Clone, Debug)]
pub struct Rewrite {
    pub before: Term,
    pub after: Term,
    /// The caller's number for the equation.
    pub law: usize,
}

/// Why two terms are equal.
#[derive(Clone, Copy)]
enum MergeReason {
    /// The two terms are the sides of an instance of this equation.
    Law(usize),
    /// Their arguments are equal.
    Congruence,
}

/// Why one step of an outline is right.
#[derive(Clone, Copy)]
pub enum Because {
    /// The caller's number for an equation.
    Law(usize),
    /// It replaces one of these terms by the other, which has an outline of its own.
    Equal([SetId; 2]),
}

/// One merge, as an edge of the forest.
#[derive(Clone, Copy)]
struct MergeEdge {
    from: SetId,
    to: SetId,
    reason: MergeReason,
    /// Merges are numbered from 1.
    time: usize,
}

impl MergeEdge {
    fn reversed(self) -> Self {
        Self { from: self.to, to: self.from, ..self }
    }
}

pub struct CongruenceExplainer {
    structures: Structures,
    exact: FxHashMap<(Symbol, SmallVec<[SetId; 2]>), SetId>,
    /// For each term, its edge toward the top of its tree in the forest.
    upward: Vec<Option<MergeEdge>>,
    merges: usize,
}

/// Two equal terms, and the text around them.
struct Gap {
    from: SetId,
    to: SetId,
    /// Known if one edge joins them.
    reason: Option<MergeReason>,
    prefix: Term,
    suffix: Term,
}

impl CongruenceExplainer {
    pub fn new(commutative: Vec<Symbol>) -> Self {
        let structures = Structures { commutative, ..Structures::default() };
        Self { structures, exact: FxHashMap::default(), upward: Vec::new(), merges: 0 }
    }

    pub fn add(&mut self, symbol: Symbol, arguments: &[SetId]) -> SetId {
        let key = (symbol, SmallVec::from_slice(arguments));
        if let Some(&known) = self.exact.get(&key) {
            return known;
        }
        let hash = self.structures.hash(symbol, arguments);
        let twin = self.structures.holder(hash, symbol, arguments);
        let new = self.structures.create(symbol, arguments);
        self.exact.insert(key, new);
        self.upward.push(None);
        match twin {
            Some(twin) => {
                self.structures.states[new.index()] = super::StructureState::Dropped;
                self.merge(twin, new, MergeReason::Congruence);
            }
            None => self.structures.insert_key(hash, new),
        }
        new
    }

    pub fn add_term(&mut self, pattern: &Postfix, values: &[SetId]) -> SetId {
        term::fold(pattern, |symbol, arguments| match symbol.as_variable() {
            Some(number) => values[number],
            None => self.add(symbol, arguments),
        })
    }

    /// Records that the two terms are the sides of an instance of equation `law`.
    pub fn unify(&mut self, one: SetId, other: SetId, law: usize) {
        self.merge(one, other, MergeReason::Law(law));
    }

    fn merge(&mut self, one: SetId, other: SetId, reason: MergeReason) {
        let Self { structures, upward, merges, .. } = self;
        // Turns the tree of `below` so that `below` is its top, and hangs it under `above`.
        let mut link = |above: SetId, below: SetId, reason| {
            *merges += 1;
            let mut edge = MergeEdge { from: below, to: above, reason, time: *merges };
            while let Some(old) = upward[edge.from.index()].replace(edge) {
                edge = old.reversed();
            }
        };
        if structures.find(one) != structures.find(other) {
            link(one, other, reason);
            structures.unify_observed(one, other, |_, one, other| {
                link(one, other, MergeReason::Congruence)
            });
        }
    }

    /// Steps from `from` to `to`, which must be in one set. The steps meet up to the order of
    /// commutative arguments.
    pub fn explain(
        &self,
        from: SetId,
        to: SetId,
        budget: &mut Budget,
    ) -> Result<Vec<Rewrite>, Stop> {
        let mut steps = Vec::new();
        let mut bytes = 0;
        let mut gaps = vec![Gap { from, to, reason: None, prefix: Vec::new(), suffix: Vec::new() }];
        while let Some(gap) = gaps.pop() {
            budget.spend(10 + gap.prefix.len() + gap.suffix.len())?;
            let first_new = gaps.len();
            match gap.reason {
                None => gaps.extend(self.edge_gaps(&gap)),
                Some(MergeReason::Congruence) => gaps.extend(self.argument_gaps(&gap)),
                Some(MergeReason::Law(law)) => {
                    let whole = |set| {
                        [&gap.prefix, &self.term(set), &gap.suffix].map(Vec::as_slice).concat()
                    };
                    let step = Rewrite { before: whole(gap.from), after: whole(gap.to), law };
                    bytes += 2 * size_of_val(&step.before[..]);
                    budget.fits(bytes)?;
                    steps.push(step);
                }
            }
            gaps[first_new..].reverse();
        }
        Ok(steps)
    }

    /// Steps between two equal terms, each with the term after it, that leave the equality of arguments
    /// unexplained. No operator may be commutative.
    pub fn outline(&self, [from, to]: [SetId; 2]) -> Vec<(Because, Term)> {
        let mut steps = Vec::new();
        for MergeEdge { from, to, reason, .. } in self.path(from, to) {
            if let MergeReason::Law(law) = reason {
                steps.push((Because::Law(law), self.term(to)));
                continue;
            }
            let whole = Gap { from, to, reason: None, prefix: Vec::new(), suffix: Vec::new() };
            for Gap { from, to, prefix, suffix, .. } in self.argument_gaps(&whole) {
                steps.push((Because::Equal([from, to]), [prefix, self.term(to), suffix].concat()));
            }
        }
        steps
    }

    pub fn are_equal(&self, one: SetId, other: SetId) -> bool {
        self.structures.find(one) == self.structures.find(other)
    }

    pub fn bytes(&self) -> usize {
        2 * self.structures.bytes()
    }

    pub fn term(&self, set: SetId) -> Term {
        self.structures.extract(set, |exact| exact)
    }

    /// The edges between two terms of one tree.
    fn path(&self, from: SetId, to: SetId) -> Vec<MergeEdge> {
        let (mut up, mut down) = (self.path_to_top(from), self.path_to_top(to));
        while up.last().zip(down.last()).is_some_and(|(ours, theirs)| ours.from == theirs.from) {
            up.pop();
            down.pop();
        }
        up.extend(down.into_iter().rev().map(MergeEdge::reversed));
        up
    }

    fn path_to_top(&self, from: SetId) -> Vec<MergeEdge> {
        std::iter::successors(self.upward[from.index()], |edge| self.upward[edge.to.index()])
            .collect()
    }

    /// A gap for each edge on the way across `gap`.
    fn edge_gaps(&self, gap: &Gap) -> impl Iterator<Item = Gap> {
        self.path(gap.from, gap.to).into_iter().map(|edge| Gap {
            from: edge.from,
            to: edge.to,
            reason: Some(edge.reason),
            prefix: gap.prefix.clone(),
            suffix: gap.suffix.clone(),
        })
    }

    /// A gap for each argument in which two congruent terms differ.
    fn argument_gaps(&self, gap: &Gap) -> Vec<Gap> {
        let old = self.structures.arguments(gap.from);
        let mut new = self.structures.arguments(gap.to).to_vec();
        if self.is_crossed(gap.from, gap.to) {
            new.reverse();
        }
        let symbol = self.structures.symbol(gap.from);
        let terms = |sets: &[SetId]| sets.iter().flat_map(|&set| self.term(set)).collect::<Term>();
        let changed = (0..old.len()).filter(|&at| old[at] != new[at]);
        changed
            .map(|at| {
                let prefix = [gap.prefix.clone(), terms(&new[..at])].concat();
                let suffix = [terms(&old[at + 1..]), vec![symbol], gap.suffix.clone()].concat();
                Gap { from: old[at], to: new[at], reason: None, prefix, suffix }
            })
            .collect()
    }

    /// Whether two congruent structures had their arguments equal crosswise first. Only that
    /// pairing is sure to have been known before they merged, so only it ends the explanation.
    fn is_crossed(&self, one: SetId, other: SetId) -> bool {
        let (ours, theirs) = (self.structures.arguments(one), self.structures.arguments(other));
        let (&[a, b], &[c, d]) = (ours, theirs) else { return false };
        if !self.structures.commutative.contains(&self.structures.symbol(one)) {
            return false;
        }
        let crosswise = self.equal_since(a, d).max(self.equal_since(b, c));
        let straight = self.equal_since(a, c).max(self.equal_since(b, d));
        crosswise < straight
    }

    /// The number of the merge that made the two terms equal, or `NEVER`.
    fn equal_since(&self, one: SetId, other: SetId) -> usize {
        if self.structures.find(one) != self.structures.find(other) {
            return NEVER;
        }
        self.path(one, other).iter().map(|edge| edge.time).max().unwrap_or(0)
    }
}
