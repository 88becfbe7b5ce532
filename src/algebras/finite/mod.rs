//! Algebras that are given by their tables. A term is known by its values at assignments of elements to its
//! unknowns, and many of those values are computed at once.

mod assignments;
mod deciding;
mod diagrams;
mod groups;
mod kernels;
#[cfg(test)]
mod tests;
mod tuning;

pub use deciding::ClaimChecker;
pub use groups::Product;
