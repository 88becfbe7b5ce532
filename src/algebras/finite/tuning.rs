//! The numbers that tune the work in a finite algebra.

use crate::budget::MILLISECOND;

tuning! {
    FiniteTuning {
        /// The values of a term are computed for this many assignments at once, which stay in the fastest cache.
        widest_block: usize = 1024,
        /// A long term gets narrower blocks, so that all its pending values take no more bytes than this.
        bytes_of_blocks: usize = 1 << 24,
        /// Trying every assignment gives the first counterexample, and up to this work it is the quickest way too.
        work_for_all_at_once: u64 = MILLISECOND / 2,
        /// The functions of decision diagrams recurse once for each unknown.
        most_unknowns_in_diagrams: usize = 500,
        /// Diagrams are given up when they have taken this part of the work that all assignments would.
        share_of_diagrams: u64 = 4,
        /// A function is known by its values at no more assignments than this, before repeats are dropped.
        most_assignments: usize = 1 << 24,
        /// The work for finding the assignments that repeat others. Without it all are kept.
        work_on_repeats: u64 = 500 * MILLISECOND,
        /// The values that one thread computes before it looks them up, which stay in the fastest cache.
        bytes_of_a_piece: usize = 1 << 13,
        /// Pruning begins with this many assignments, and gains each one that refutes a change.
        first_assignments: usize = 24,
        /// A subterm may give way to one of this many cheapest terms, or of this many nearest of its own subterms.
        most_substitutes: usize = 3000,
        most_descendants: usize = 200,
        /// In a larger store, each look-up waits for the main memory.
        bytes_of_the_cache: usize = 1 << 24,
        /// The work between two looks at the limits, and the least that is worth a second thread.
        work_of_a_batch: usize = 2 * MILLISECOND as usize,
        least_shared_work: usize = MILLISECOND as usize / 8,
    }
}
