//! `unify`, `substitute` and `normalize` (Le Charlier and Atindehou, section 2).

use super::{NONE, SetId, StructureState, Structures};

impl Structures {
    /// Makes two sets one, and then all sets that congruence makes equal. The older identifier
    /// survives. Returns how many merges that took: 0 if the two were one set already.
    pub fn unify(&mut self, one: SetId, other: SetId) -> usize {
        self.unify_observed(one, other, |_, _, _| {})
    }

    /// `unify`, which shows `observe` each pair of structures with one key just before it merges
    /// their sets.
    pub(crate) fn unify_observed(
        &mut self,
        one: SetId,
        other: SetId,
        observe: impl FnMut(&Self, SetId, SetId),
    ) -> usize {
        let before = self.set_count;
        if self.root(one) != self.root(other) {
            self.substitute(one, other);
            self.normalize(observe);
            self.propagate_sizes();
        }
        before - self.set_count
    }

    /// Merges two distinct sets. The keys that name the lighter one become pending.
    fn substitute(&mut self, one: SetId, other: SetId) {
        let (mut kept, mut gone) = (self.root(one), self.root(other));
        if self.sets[kept as usize].weight < self.sets[gone as usize].weight {
            std::mem::swap(&mut kept, &mut gone);
        }
        self.merge_sizes(kept, gone);
        self.withdraw_keys(kept, gone);

        let mut member = gone;
        while std::mem::replace(&mut self.roots[member as usize], kept) == gone {
            member = self.sets[member as usize].next_member;
        }
        let lost = self.sets[gone as usize];
        let set = &mut self.sets[kept as usize];
        set.oldest = set.oldest.min(lost.oldest);
        set.weight += lost.weight;
        self.sets[gone as usize].next_member =
            std::mem::replace(&mut set.next_member, lost.next_member);
        self.set_count -= 1;
    }

    /// Withdraws the keys that name `gone`, and hands its uses to `kept`.
    fn withdraw_keys(&mut self, kept: u32, gone: u32) {
        let mut at = self.sets[gone as usize].first_use;
        while at != NONE {
            let entry = self.uses[at as usize];
            let state = &mut self.states[entry.structure as usize];
            if *state == StructureState::Living {
                *state = StructureState::Pending;
                self.structure_count -= 1;
                self.pending.push(entry.structure);
            }
            if *state == StructureState::Pending {
                let first_use = &mut self.sets[kept as usize].first_use;
                self.uses[at as usize].next = std::mem::replace(first_use, at);
            }
            at = entry.next;
        }
    }

    /// Enters the key of a pending structure; or drops the structure, if another has that key.
    #[inline]
    pub(super) fn enter_key(&mut self, structure: SetId) {
        let hash = self.hash_of(structure);
        match self.holder(hash, self.symbol(structure), self.arguments(structure)) {
            Some(twin) => {
                self.states[structure.index()] = StructureState::Dropped;
                self.twins.push((twin, structure));
            }
            None => self.insert_key(hash, structure),
        }
    }

    /// Merges the sets of structures that have come to share a key, until no two do. It works in
    /// waves, so that a key which several merges change is entered once.
    fn normalize(&mut self, mut observe: impl FnMut(&Self, SetId, SetId)) {
        while !self.pending.is_empty() {
            while let Some(structure) = self.pending.pop().map(SetId) {
                self.enter_key(structure);
            }
            while let Some((one, other)) = self.twins.pop() {
                if self.root(one) != self.root(other) {
                    observe(self, one, other);
                    self.substitute(one, other);
                }
            }
        }
    }
}
