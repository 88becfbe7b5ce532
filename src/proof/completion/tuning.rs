//! The numbers that tune completion under any `Strategy`.

use crate::budget::MILLISECOND;

tuning! {
    CompletionTuning {
        /// The subterms of a larger goal get no names.
        largest_named_goal: usize = 400,
        /// Unifiers can be exponentially large. One that takes more steps, or cells, is given up.
        unifier_steps: usize = 2000,
        /// Larger consequences are dropped.
        largest_consequence: usize = 1000,
        /// The cases that may be tried to show that all ground instances of a consequence join.
        joining_cases: usize = 60,
        /// A step may overrun its work by this much, since one that is cut short has to be taken again.
        overrun: u64 = 100 * MILLISECOND,
        /// The cases for checking convergence are enough for all orders of six variables.
        convergence_cases: usize = 6000,
        /// In a large term, the comparisons that lead to no step can take long too.
        most_uncharged_steps: usize = 1 << 16,
        /// The cells that rewriting may need beyond those of the term, and for each of those.
        spare_room: usize = 2200,
        room_a_cell: usize = 4,
        /// A context that gives infinitely many normal forms is sought in terms of up to this size.
        largest_pump: usize = 24,
        /// No longer term is rewritten to check such a context.
        longest_pumped: usize = 8000,
        /// The path order recurses, so equations rewrite no longer term by it.
        longest_in_path_order: usize = 500,
    }
}
