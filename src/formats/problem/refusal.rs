//! Why a problem is not read. The kinds are those that an SZS status tells apart.

use crate::budget::Stop;
use crate::notation::{Diagnostic, Remark, Slice, Source};

#[derive(Debug)]
pub enum ProblemRefusal<Message = Remark> {
    /// The text breaks the rules of its language.
    Syntax(Message),
    /// A file or a formula that it includes is not there.
    Include(Message),
    /// The file asks for more than conditional equations.
    Unsupported(Message),
    Limit(Stop),
}

impl From<Remark> for ProblemRefusal {
    fn from(fault: Remark) -> Self {
        Self::Syntax(fault)
    }
}

impl<Message> From<Stop> for ProblemRefusal<Message> {
    fn from(stop: Stop) -> Self {
        Self::Limit(stop)
    }
}

impl ProblemRefusal {
    pub fn locate(self, source: &Source) -> ProblemRefusal<Diagnostic> {
        match self {
            Self::Syntax(remark) => ProblemRefusal::Syntax(source.locate(remark)),
            Self::Include(remark) => ProblemRefusal::Include(source.locate(remark)),
            Self::Unsupported(remark) => ProblemRefusal::Unsupported(source.locate(remark)),
            Self::Limit(stop) => ProblemRefusal::Limit(stop),
        }
    }
}

pub fn refuse(at: Slice, feature: &str) -> ProblemRefusal {
    refuse_with(at, feature, "thex reads equations and conditional equations")
}

pub fn refuse_with(at: Slice, feature: &str, help: &str) -> ProblemRefusal {
    ProblemRefusal::Unsupported(at.remark(format!("{feature} is not supported")).help(help))
}
