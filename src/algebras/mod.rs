//! Exact methods for well-known algebras, on plain terms. None knows of axioms, or of the others.
//! `theory::kinds` finds out which of them the loaded axioms define.

pub mod boolean;
pub mod finite;
pub mod lattices;
pub mod polynomials;
pub mod regular;
pub mod words;
