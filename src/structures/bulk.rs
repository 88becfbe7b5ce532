//! Many unifications at once. One by one, each chases pointers through memory; a pass over all
//! structures in their order is far quicker when a good share of them is affected.

use super::{SetId, SetRecord, StructureState, Structures};

/// A pass is made for more than one pair in this many structures. The pairs after the first pass each
/// come from a structure that was dropped, so this bounds the number of passes too.
const STRUCTURES_A_PAIR: usize = 16;

impl Structures {
    /// Does what [`unify`](Self::unify) on each pair does, and sooner if the pairs are many.
    pub fn unify_all(&mut self, pairs: impl IntoIterator<Item = (SetId, SetId)>) -> usize {
        let before = self.set_count;
        let mut pairs = Vec::from_iter(pairs);
        while self.sizes.is_none() && pairs.len() > self.created() / STRUCTURES_A_PAIR {
            self.join_roots(&pairs);
            self.rebuild();
            pairs = std::mem::take(&mut self.twins);
            pairs.retain(|&(one, other)| self.root(one) != self.root(other));
        }
        for (one, other) in pairs {
            self.unify(one, other);
        }
        before - self.set_count
    }

    /// Leaves `roots` a forest in which each parent is older than its child.
    fn join_roots(&mut self, pairs: &[(SetId, SetId)]) {
        for root in &mut self.roots {
            *root = self.sets[*root as usize].oldest.0;
        }
        for &(one, other) in pairs {
            let (one, other) = (self.climb(one.0), self.climb(other.0));
            self.roots[one.max(other) as usize] = one.min(other);
            self.set_count -= usize::from(one != other);
        }
    }

    /// The top of a tree in that forest. The path to it is halved on the way.
    #[inline]
    fn climb(&mut self, mut at: u32) -> u32 {
        while self.roots[at as usize] != at {
            self.roots[at as usize] = self.roots[self.roots[at as usize] as usize];
            at = self.roots[at as usize];
        }
        at
    }

    /// Derives all else from that forest, and leaves the structures that share a key in `twins`.
    fn rebuild(&mut self) {
        self.uses.clear();
        self.keys.clear();
        self.structure_count = 0;
        for index in 0..self.created() {
            let root = self.roots[self.roots[index] as usize];
            self.roots[index] = root;
            self.sets[index] = SetRecord::alone(SetId::new(index));
            let set = &mut self.sets[root as usize];
            set.weight += 1;
            self.sets[index].next_member = std::mem::replace(&mut set.next_member, index as u32);
            if self.states[index] == StructureState::Living {
                self.states[index] = StructureState::Pending;
            }
        }
        for structure in (0..self.created()).map(SetId::new) {
            if self.states[structure.index()] == StructureState::Pending {
                self.enter_key(structure);
            }
            if self.states[structure.index()] == StructureState::Living {
                self.enter_uses(structure);
            }
        }
    }
}
