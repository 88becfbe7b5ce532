//! Spells out associativity and commutativity, which the search takes for granted, one use at a time.
//!
//! These steps keep the length of the subterm that they change, so positions outside it stay valid.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::checker::{Chain, Justification, locate};
use crate::budget::{Budget, Stop};
use crate::structures::{Bank, Node, Symmetries};
use crate::term::{self, Costs, Equation, Postfix, Symbol};

/// The laws of a proof that state the symmetries.
#[derive(Clone, Default)]
pub struct SymmetryLaws {
    pub associative: FxHashMap<Symbol, Justification>,
    pub commutative: FxHashMap<Symbol, Justification>,
}

pub struct Rearranger<'a> {
    pub chain: Chain,
    laws: &'a SymmetryLaws,
    bank: Bank,
    bytes: usize,
    budget: &'a mut Budget,
}

/// A stretch of a chain of one associative operator, in which some operands are wanted.
#[derive(Clone, Copy)]
enum ChainStretch {
    /// Whether all its operands are wanted, or none.
    Pure(bool),
    /// The part's two arguments are pure; whether the left one is the wanted.
    Mixed(bool),
}

impl<'a> Rearranger<'a> {
    pub fn new(start: &Postfix, laws: &'a SymmetryLaws, budget: &'a mut Budget) -> Self {
        let (associative, commutative) = (
            laws.associative.keys().copied().collect(),
            laws.commutative.keys().copied().collect(),
        );
        let bank = Bank::new(Symmetries { associative, commutative }, Costs::default());
        Self { chain: Chain::at(start.to_vec()), laws, bank, bytes: 0, budget }
    }

    /// Terms have the same class exactly when they differ only by the symmetries.
    pub fn class(&mut self, term: &Postfix) -> Result<Node, Stop> {
        self.budget.spend(term.len())?;
        Ok(self.bank.load(term))
    }

    fn class_at(&mut self, range: Range<usize>) -> Result<Node, Stop> {
        self.budget.spend(range.len())?;
        Ok(self.bank.load(&self.chain.last()[range]))
    }

    fn step(&mut self, law: Justification, range: Range<usize>, new: &Postfix) -> Result<(), Stop> {
        let last = self.chain.last();
        let next = [&last[..range.start], new, &last[range.end..]].concat();
        self.bytes += size_of_val(&next[..]);
        self.budget.spend(1 + next.len() / 8)?;
        self.chain.push(law, next);
        self.budget.fits(2 * self.bytes)
    }

    /// The ranges of the arguments of the subterm at `range`.
    fn arguments(&self, range: Range<usize>) -> Vec<Range<usize>> {
        ranges(range.start, &term::arguments(&self.chain.last()[range]))
    }

    fn swap(&mut self, range: Range<usize>) -> Result<(), Stop> {
        let old = &self.chain.last()[range.clone()];
        let (op, parts) = (term::root(old), term::arguments(old));
        let new = term::apply(op, &[parts[1], parts[0]]);
        drop(parts);
        self.step(self.laws.commutative[&op], range, &new)
    }

    /// `(xy)z` to `x(yz)`, or back.
    fn rotate(&mut self, range: Range<usize>, to_the_right: bool) -> Result<(), Stop> {
        let (parts, mut new) =
            (self.arguments(range.clone()), self.chain.last()[range.clone()].to_vec());
        let (op, end) = (term::root(&new), new.len() - 1);
        if to_the_right {
            new[parts[0].len() - 1..end].rotate_left(1);
        } else {
            new[self.arguments(parts[1].clone())[1].start - range.start..end].rotate_right(1);
        }
        self.step(self.laws.associative[&op], range, &new)
    }

    /// Makes the `wanted` operands of the chain at `range` one subterm, and returns its range. If
    /// `to_the_top`, that subterm becomes an argument of the whole.
    fn gather(
        &mut self,
        range: Range<usize>,
        wanted: &[bool],
        to_the_top: bool,
    ) -> Result<Range<usize>, Stop> {
        let total = wanted.iter().filter(|&&it| it).count();
        let (mut labels, mut stack) = (wanted.iter(), Vec::<(ChainStretch, usize)>::new());
        for (inner, is_operand) in links(&self.chain.last()[range.clone()]) {
            let inner = range.start + inner.start..range.start + inner.end;
            let (part, count) = match (is_operand, &stack[..]) {
                (false, &[.., (left, ours), (right, theirs)]) => {
                    stack.truncate(stack.len() - 2);
                    (self.combine(inner.clone(), left, right)?, ours + theirs)
                }
                _ => labels.next().map_or((ChainStretch::Pure(false), 0), |&it| {
                    (ChainStretch::Pure(it), usize::from(it))
                }),
            };
            match part {
                _ if count < total || (to_the_top && inner != range) => stack.push((part, count)),
                ChainStretch::Pure(_) => return Ok(inner),
                ChainStretch::Mixed(left) => {
                    return Ok(self.arguments(inner)[usize::from(!left)].clone());
                }
            }
        }
        Ok(range)
    }

    fn combine(
        &mut self,
        range: Range<usize>,
        left: ChainStretch,
        right: ChainStretch,
    ) -> Result<ChainStretch, Stop> {
        let parts = self.arguments(range.clone());
        match (left, right) {
            (ChainStretch::Pure(p), ChainStretch::Pure(q)) => {
                Ok(if p == q { left } else { ChainStretch::Mixed(p) })
            }
            (ChainStretch::Mixed(p), ChainStretch::Pure(r)) => {
                (p == r).then(|| self.swap(parts[0].clone())).transpose()?;
                self.rotate(range, true).map(|()| ChainStretch::Mixed(!r))
            }
            (ChainStretch::Pure(p), ChainStretch::Mixed(q)) => {
                (p != q).then(|| self.swap(parts[1].clone())).transpose()?;
                self.rotate(range, false).map(|()| ChainStretch::Mixed(p))
            }
            (ChainStretch::Mixed(p), ChainStretch::Mixed(_)) => {
                self.rotate(range.clone(), true)?;
                let rest = self.combine(
                    self.arguments(range.clone())[1].clone(),
                    ChainStretch::Pure(!p),
                    right,
                )?;
                self.combine(range, ChainStretch::Pure(p), rest)
            }
        }
    }

    /// Which operands of the chain at `range` make up `part`, a piece of an equal chain that starts
    /// at operand `first` there.
    fn labels(
        &mut self,
        range: Range<usize>,
        part: &Postfix,
        first: usize,
    ) -> Result<Vec<bool>, Stop> {
        let op = self.chain.last()[range.end - 1];
        let class = self.class(part)?;
        let mut missing =
            if term::root(part) == op { self.bank.operands(class).to_vec() } else { vec![class] };
        let (count, mut labels) = (missing.len(), Vec::new());
        for (at, operand) in operands(&self.chain.last()[range.clone()]).into_iter().enumerate() {
            let class = self.class_at(range.start + operand.start..range.start + operand.end)?;
            labels.push(match self.laws.commutative.contains_key(&op) {
                true => missing
                    .iter()
                    .position(|&it| it == class)
                    .map(|it| missing.swap_remove(it))
                    .is_some(),
                false => (first..first + count).contains(&at),
            });
        }
        Ok(labels)
    }

    /// Makes the subterm at `start` identical to `target`, which has its class.
    pub fn transform(&mut self, start: usize, target: &Postfix) -> Result<(), Stop> {
        let mut pending = vec![(start, target)];
        while let Some((start, target)) = pending.pop() {
            let (range, op) = (start..start + target.len(), term::root(target));
            if self.chain.last()[range.clone()] == *target {
                continue;
            }
            let parts = term::arguments(target);
            let is_misplaced = if self.laws.associative.contains_key(&op) {
                let labels = self.labels(range.clone(), parts[0], 0)?;
                self.gather(range.clone(), &labels, true)?.start != start
            } else {
                self.laws.commutative.contains_key(&op)
                    && self.class_at(self.arguments(range.clone())[0].clone())?
                        != self.class(parts[0])?
            };
            is_misplaced.then(|| self.swap(range)).transpose()?;
            pending.extend(ranges(start, &parts).into_iter().map(|range| range.start).zip(parts));
        }
        Ok(())
    }

    /// Makes the step from `before`, which has the class of the present term, to `after`. Only the
    /// redex is rearranged. False if that is no use of the law.
    pub fn rewrite(
        &mut self,
        before: &Postfix,
        after: &Postfix,
        law: Justification,
        equation: &Equation,
    ) -> Result<bool, Stop> {
        let Some([old, new]) = locate(before, after, equation) else { return Ok(false) };
        let redex = old + 1 - term::subterm(before, old).len()..old + 1;
        let (mut theirs, mut ours) = (0..before.len(), 0..before.len());
        while theirs != redex {
            let (op, whole) = (before[theirs.end - 1], &before[theirs.clone()]);
            let is_chain = self.laws.associative.contains_key(&op);
            let parts = if is_chain { operands(whole) } else { ranges(0, &term::arguments(whole)) };
            let at =
                parts.iter().position(|part| theirs.start + part.end > redex.start).unwrap_or(0);
            let part = theirs.start + parts[at].start..theirs.start + parts[at].end;
            theirs = if part.end < redex.end { redex.clone() } else { part };
            ours = if is_chain {
                self.isolate(ours, &before[theirs.clone()], at)?
            } else {
                let candidates = self.arguments(ours);
                let is_swapped = self.class_at(candidates[at].clone())?
                    != self.class(&before[theirs.clone()])?;
                candidates[at ^ usize::from(is_swapped)].clone()
            };
        }
        self.transform(ours.start, &before[redex])?;
        self.step(law, ours, term::subterm(after, new)).map(|()| true)
    }

    /// The range of a subterm of the chain at `range` that has the class of `part`.
    fn isolate(
        &mut self,
        mut range: Range<usize>,
        part: &Postfix,
        first: usize,
    ) -> Result<Range<usize>, Stop> {
        let mut labels = self.labels(range.clone(), part, first)?;
        let end = labels.iter().rposition(|&wanted| wanted).map_or(0, |last| last + 1);
        if end > first + 1 && !self.laws.commutative.contains_key(&self.chain.last()[range.end - 1])
        {
            // Nothing can be swapped, so what follows the part is split off first.
            range = self.gather(
                range,
                &(0..labels.len()).map(|at| at < end).collect::<Vec<_>>(),
                false,
            )?;
            labels.truncate(end);
        }
        self.gather(range, &labels, false)
    }
}

fn ranges(start: usize, parts: &[&Postfix]) -> Vec<Range<usize>> {
    parts
        .iter()
        .scan(start, |next, part| Some(std::mem::replace(next, *next + part.len())..*next))
        .collect()
}

/// The operands (true) and operators (false) of the chain at the root of `term`, in postfix order.
fn links(term: &Postfix) -> Vec<(Range<usize>, bool)> {
    let (starts, op) = (term::starts(term), term::root(term));
    let (mut found, mut end) = (Vec::new(), term.len());
    while end > 0 {
        let (start, is_operand) = (starts[end - 1] as usize, term[end - 1] != op);
        found.push((start..end, is_operand));
        end = if is_operand { start } else { end - 1 };
    }
    found.reverse();
    found
}

fn operands(term: &Postfix) -> Vec<Range<usize>> {
    links(term).into_iter().filter(|link| link.1).map(|link| link.0).collect()
}
