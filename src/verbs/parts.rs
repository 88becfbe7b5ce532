//! The parts that the reports of several families have, and the JSON form of some values.

use std::path::Path;
use std::time::Duration;

use serde::{Serialize, Serializer};

use crate::bottom_up::Statistics;
use crate::notation::abridge;
use crate::term::{self, Signature, Theory};
use crate::theory::Infinity;

/// The first items of a list that may be too long to show.
#[derive(Debug)]
pub struct Listing<T> {
    pub items: Vec<T>,
    pub is_cut: bool,
}

#[derive(Debug, Serialize)]
pub struct WrittenFile {
    pub file: String,
}

impl WrittenFile {
    pub fn to(path: &Path) -> Self {
        Self { file: path.to_string_lossy().into_owned() }
    }
}

/// How many sets of structures there are, how many structures, and how many sets were ever created.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct SetCounts {
    pub classes: usize,
    pub structures: usize,
    pub created: usize,
}

impl From<Statistics> for SetCounts {
    fn from(Statistics { sets, structures, created }: Statistics) -> Self {
        Self { classes: sets, structures, created }
    }
}

#[derive(Debug, Serialize)]
#[serde(transparent)]
pub struct NamedEquation {
    #[serde(skip)]
    pub name: String,
    pub equation: String,
    /// The name that steps cite it by, if the theory gives it one.
    #[serde(skip)]
    pub law: Option<String>,
}

impl NamedEquation {
    pub fn of_axiom(theory: &Theory, at: usize) -> Self {
        Self {
            name: theory.axiom_name(at),
            equation: theory.signature.show_clause(&theory.axioms[at].written),
            law: theory.law_name(at).map(str::to_owned),
        }
    }
}

/// The table of an operation. In JSON it is lists of lists, `arity` deep.
#[derive(Clone, Debug)]
pub struct OperationTable<T> {
    pub arity: usize,
    /// How many values each argument runs over.
    pub side: usize,
    /// The last argument runs fastest.
    pub values: Vec<T>,
}

/// Some of the rows of `OperationTable`.
struct TableBlock<'a, T> {
    depth: usize,
    side: usize,
    values: &'a [T],
}

impl<T: Serialize> Serialize for OperationTable<T> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        TableBlock { depth: self.arity, side: self.side, values: &self.values }.serialize(to)
    }
}

impl<T: Serialize> Serialize for TableBlock<'_, T> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let Self { depth, side, values } = *self;
        match (depth, values) {
            (0, [only]) => only.serialize(to),
            (0, _) | (_, []) => values.serialize(to),
            _ => {
                let block = |values| TableBlock { depth: depth - 1, side, values };
                to.collect_seq(values.chunks(values.len() / side).map(block))
            }
        }
    }
}

/// A sentence that says why some terms are infinitely many.
pub fn reason_for(infinity: &Infinity, signature: &Signature) -> String {
    let (pump, cause) = match infinity {
        Infinity::FreeLattice => {
            return "A free lattice on three or more letters is infinite."
                .to_owned();
        }
        Infinity::Integers(pump) => {
            let sum = signature.name(term::root(&pump.context));
            (
                pump,
                format!("they do in the integers, where the axioms hold with `{sum}` as addition"),
            )
        }
        Infinity::NormalForms(pump) => {
            (pump, "each is a normal form of convergent rules".to_owned())
        }
        Infinity::RotatedNormalForms(pump) => (
            pump,
            "each is a normal form of convergent rules. They are the powers of the same factors, rotated".to_owned(),
        ),
        Infinity::Polynomials(pump) => (pump, "they do as polynomials".to_owned()),
        Infinity::Words(pump) => (pump, "their reduced words do".to_owned()),
        Infinity::Languages(pump) => (pump, "their languages do".to_owned()),
    };
    let first = [0, 1, 2].map(|count| abridge(&signature.show(&pump.term(count))));
    format!("The terms {}, ... all differ, since {cause}.", first.join(", "))
}

/// For `serialize_with`: pairs as an object.
pub fn as_object<K: Serialize, V: Serialize, S: Serializer>(
    pairs: &[(K, V)],
    to: S,
) -> Result<S::Ok, S::Error> {
    to.collect_map(pairs.iter().map(|(key, value)| (key, value)))
}

/// For `serialize_with`: a time as a number of seconds.
pub fn as_seconds<S: Serializer>(time: &Duration, to: S) -> Result<S::Ok, S::Error> {
    to.serialize_f64(time.as_secs_f64())
}
