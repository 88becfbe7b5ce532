//! A closure with its minimal terms, as the verbs that list and draw it need it.

use smallvec::SmallVec;

use super::action::ActionView;
use super::collection::{Collection, RankedStructure, Visitor};
use super::functions::FunctionView;
use crate::bottom_up::{Closure, Element, KEPT_WHEN_STOPPED, MinimalTerms};
use crate::budget::{Budget, Stop};
use crate::notation::Diagnostic;
use crate::session::Session;
use crate::term::{Costs, Measure, Signature, Symbol, measured_size};
use crate::theory::{ClosedTheory, Sets};
use crate::verbs::call::{Call, Failure};
use crate::verbs::parts::SetCounts;

pub struct ClosureView<'a> {
    pub closure: &'a Closure,
    minimal: &'a MinimalTerms,
    pub signature: &'a Signature,
}

pub fn no_closure() -> Failure {
    Diagnostic::new("no theory is closed yet").help("for example: close abc").into()
}

/// The sets of the closed theory, however it is kept.
pub fn closed_sets<'a>(
    session: &'a mut Session,
    call: &mut Call,
) -> Result<Box<dyn Collection + 'a>, Failure> {
    session.loaded.tabulate(&session.settings.measure, &mut call.budget)?;
    if let Some(view) = ActionView::new(session, call)? {
        return Ok(Box::new(view));
    }
    let measure = &session.settings.measure;
    let ClosedTheory { sets, signature } = session.loaded.closed.as_mut().ok_or_else(no_closure)?;
    Ok(match sets {
        Sets::Functions(free) => Box::new(FunctionView::new(free, signature, measure, call)?),
        sets => Box::new(ClosureView::of(sets, signature, measure, call)?),
    })
}

impl<'a> ClosureView<'a> {
    pub fn new(session: &'a mut Session, call: &mut Call) -> Result<Self, Failure> {
        let ClosedTheory { sets, signature } =
            session.loaded.closed.as_mut().ok_or_else(no_closure)?;
        Self::of(sets, signature, &session.settings.measure, call)
    }

    fn of(
        sets: &'a mut Sets,
        signature: &'a Signature,
        measure: &Measure,
        call: &mut Call,
    ) -> Result<Self, Failure> {
        let folder = sets.folder().ok_or_else(no_closure)?;
        let costs = Costs::new(measure, signature);
        let (closure, minimal) = folder.minimal_terms(&costs, &call.budget)?;
        if closure.tables.set_count() < closure.statistics.sets {
            let note =
                format!("an unfinished closure keeps only its oldest {KEPT_WHEN_STOPPED} sets");
            call.notes.push(Diagnostic::new(note));
        }
        Ok(Self { closure, minimal, signature })
    }
}

impl Collection for ClosureView<'_> {
    fn counts(&self) -> SetCounts {
        self.closure.statistics.into()
    }

    fn set_count(&self) -> usize {
        self.closure.tables.set_count()
    }

    fn sets(&self) -> Vec<usize> {
        let with_terms = self.closure.tables.sets().filter(|&set| self.minimal.has_term(set));
        with_terms.map(usize::from).collect()
    }

    fn term(&self, set: usize) -> String {
        if !self.minimal.has_term(set as Element) {
            return "?".to_owned();
        }
        self.signature.show(&self.minimal.term(set as Element))
    }

    fn size(&self, set: usize) -> usize {
        measured_size(self.minimal.cost(set as Element))
    }

    fn signature(&self) -> &Signature {
        self.signature
    }

    fn apply(&self, symbol: Symbol, arguments: &[usize]) -> Option<usize> {
        let key: SmallVec<[Element; 2]> = arguments.iter().map(|&it| it as Element).collect();
        self.closure.tables.lookup(symbol, &key).map(usize::from)
    }

    fn for_each_structure(&self, budget: &Budget, visit: &mut Visitor) -> Result<(), Stop> {
        self.closure.tables.for_each_structure(budget, |symbol, key, set| {
            let cost = self.minimal.structure_cost(symbol, key);
            let arguments: SmallVec<[usize; 2]> = key.iter().copied().map(usize::from).collect();
            visit(RankedStructure { cost, symbol, arguments: &arguments, set: set.into() });
        })
    }
}
