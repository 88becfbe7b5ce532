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
    }
}
