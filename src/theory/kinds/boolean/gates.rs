//! Answers that may have only some connectives.

use crate::algebras::boolean::{Function, Gates};
use crate::budget::{Budget, Stop};
use crate::structures::{Bank, Symmetries};
use crate::term::connective::{AND, IFF, NAND, NOR, OR, XOR};
use crate::term::{Costs, Symbol};
use crate::theory::answer::{Answer, Method};
use crate::theory::{Question, effort};

#[derive(derive_more::From)]
pub enum GateRefusal {
    Limit(Stop),
    /// Some functions cannot be written with the connectives.
    #[from(skip)]
    Incomplete,
    /// Without constants, even true is written with a name.
    #[from(skip)]
    NoName,
    #[from(skip)]
    TooLong,
}

/// `question` must be a formula. Its answer may be larger, and comes with the limit that ended the search.
pub fn write_with(
    connectives: &[Symbol],
    question: &Question,
    costs: &Costs,
    budget: &mut Budget,
) -> Result<(Answer, Option<Stop>), GateRefusal> {
    let gates = Gates::new(connectives, costs, budget)?.ok_or(GateRefusal::Incomplete)?;
    let atoms = question.notation().map_or(0, |notation| notation.atom_count());
    if atoms == 0 {
        return Err(GateRefusal::NoName);
    }
    let dont_care = question.dont_care().map(<[Symbol]>::to_vec);
    let function = Function { on: question.first().to_vec(), dont_care, atoms };
    let written = gates.write(&function, costs, effort::patience(budget), budget)?;
    let written = written.ok_or(GateRefusal::TooLong)?;
    let method = if written.minimal { Method::Exact } else { Method::Boolean };
    let commutative = vec![AND, OR, XOR, IFF, NAND, NOR];
    let symmetries = Symmetries { associative: vec![AND, OR, XOR], commutative };
    let term = Bank::arranged_like(&symmetries, &written.formula, question.first());
    let answer = Answer { minimal: written.minimal, method, ..Answer::unchanged(term) };
    Ok((answer, written.stopped))
}
