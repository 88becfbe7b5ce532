//! The consequences that wait their turn. Each is kept as the way to derive it again, which is far smaller.

use std::collections::VecDeque;

/// One of the at most two ways of a kept equation.
#[derive(Clone, Copy, Debug)]
pub struct WayId(u32);

impl WayId {
    pub fn new(equation: usize, way: usize) -> Self {
        Self((2 * equation + way) as u32)
    }

    pub fn equation(self) -> usize {
        self.0 as usize / 2
    }

    pub fn way(self) -> usize {
        self.0 as usize % 2
    }
}

#[derive(Clone, Copy, Debug)]
pub enum PassiveSource {
    /// The left side of `inner` unified with a subterm of the left side of `outer`.
    Overlap { outer: WayId, inner: WayId, at: u16 },
    /// A kept equation that a newer one rewrites.
    Retired(u32),
}

impl PassiveSource {
    /// The newest kept equation that it needs.
    fn age(self) -> usize {
        match self {
            Self::Overlap { outer, inner, .. } => outer.equation().max(inner.equation()),
            Self::Retired(equation) => equation as usize,
        }
    }
}

#[derive(Default)]
pub struct PassiveQueue {
    /// Each in the order of arrival.
    by_weight: Vec<VecDeque<PassiveSource>>,
    /// No source is lighter.
    lightest: usize,
    length: usize,
}

impl PassiveQueue {
    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    pub fn bytes(&self) -> usize {
        2 * size_of::<PassiveSource>() * self.length
    }

    pub fn push(&mut self, weight: usize, source: PassiveSource) {
        if self.by_weight.len() <= weight {
            self.by_weight.resize_with(weight + 1, VecDeque::new);
        }
        self.by_weight[weight].push_back(source);
        self.lightest = self.lightest.min(weight);
        self.length += 1;
    }

    /// With its weight.
    pub fn pop_lightest(&mut self) -> Option<(usize, PassiveSource)> {
        self.lightest += self.by_weight[self.lightest..].iter().position(|it| !it.is_empty())?;
        self.pop(self.lightest)
    }

    pub fn pop_oldest(&mut self) -> Option<(usize, PassiveSource)> {
        let firsts =
            self.by_weight.iter().enumerate().filter_map(|(at, it)| Some((at, it.front()?)));
        let (weight, _) = firsts.min_by_key(|(_, source)| source.age())?;
        self.pop(weight)
    }

    fn pop(&mut self, weight: usize) -> Option<(usize, PassiveSource)> {
        self.length -= 1;
        Some((weight, self.by_weight[weight].pop_front()?))
    }

    /// Undoes a `pop`.
    pub fn put_back(&mut self, weight: usize, source: PassiveSource) {
        self.push(weight, source);
        self.by_weight[weight].rotate_right(1);
    }
}
