//! Stable sorting that is compiled once.
//!
//! The standard library compiles its whole sort anew for each closure that it is given. For the fifty places
//! that sort short lists, that would be a tenth of all the code.

use std::cmp::Ordering;

/// Up to this length, the standard library sorts by insertion too.
const LONGEST_INSERTED: usize = 20;

pub trait Arrange<T> {
    /// Like `sort_by_key`.
    fn arrange_by<K: Ord>(&mut self, key: impl FnMut(&T) -> K);

    /// Like `sort_by_cached_key`: if there are several items, each key is computed once, in their order.
    fn arrange_by_cached<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> Arrange<T> for [T] {
    fn arrange_by<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        if self.len() > LONGEST_INSERTED {
            return self.arrange_by_cached(key);
        }
        for mut at in 1..self.len() {
            while at > 0 && key(&self[at]) < key(&self[at - 1]) {
                self.swap(at, at - 1);
                at -= 1;
            }
        }
    }

    fn arrange_by_cached<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        if self.len() > 1 {
            let keys: Vec<K> = self.iter().map(key).collect();
            let compare = |one: usize, other: usize| keys[one].cmp(&keys[other]);
            sort_by_swaps(keys.len(), &compare, &mut |one, other| self.swap(one, other));
        }
    }
}

/// `compare` takes the first positions of two items, and `swap` their present ones.
fn sort_by_swaps(
    length: usize,
    compare: &dyn Fn(usize, usize) -> Ordering,
    swap: &mut dyn FnMut(usize, usize),
) {
    let mut sources = Vec::from_iter(0..length);
    sources.sort_by(|&one, &other| compare(one, other));
    for start in 0..length {
        // Each swap brings one item of a cycle to its place, which is then its own source.
        let mut at = start;
        while sources[at] != start {
            let source = std::mem::replace(&mut sources[at], at);
            swap(at, source);
            at = source;
        }
        sources[at] = at;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_order_is_that_of_the_standard_stable_sort() {
        let mut rng = fastrand::Rng::with_seed(1);
        for length in 0..100 {
            let mut expected = Vec::from_iter((0..length).map(|at| (rng.u8(..8), at)));
            let (mut plain, mut cached) = (expected.clone(), expected.clone());
            expected.sort_by_key(|it| it.0);
            plain.arrange_by(|it| it.0);
            cached.arrange_by_cached(|it| it.0);
            assert_eq!((&plain, &cached), (&expected, &expected));
        }
    }
}
