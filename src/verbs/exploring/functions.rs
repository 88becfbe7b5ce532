//! A closure that is kept as the functions of its terms, as `t`, `all`, `table` and `dot` see it.

use indexmap::IndexSet;

use super::Explored;
use super::collection::{Collection, RankedStructure, Visitor};
use crate::algebras::finite::{Enumeration, FunctionId, Functions};
use crate::bottom_up::{Element, KEPT_WHEN_STOPPED, MinimalTerms, Tables};
use crate::budget::{Budget, Stop};
use crate::notation::Diagnostic;
use crate::structures::{Bank, Symmetries};
use crate::term::{Costs, Measure, Signature, Symbol, Term, measured_size};
use crate::theory::{FreeAlgebra, Question};
use crate::verbs::call::{Call, Failure};
use crate::verbs::parts::{Listing, SetCounts};

pub struct FunctionView<'a> {
    enumeration: &'a Enumeration,
    counts: SetCounts,
    signature: &'a Signature,
}

impl<'a> FunctionView<'a> {
    pub fn new(
        free: &'a mut FreeAlgebra,
        signature: &'a Signature,
        measure: &Measure,
        call: &mut Call,
    ) -> Result<Self, Stop> {
        let counts = SetCounts::from(free.statistics());
        let enumeration =
            free.enumerate(&Costs::new(measure, signature), &|_| false, &mut call.budget)?;
        let count = enumeration.functions.count();
        if count < counts.classes {
            call.notes.push(Diagnostic::new(format!(
                "of an unfinished closure, only the smallest {count} sets are listed"
            )));
        }
        Ok(Self { enumeration, counts, signature })
    }
}

/// All minimal terms of the question, whose letters are numbered as the closure's are.
pub fn minimal_terms(
    free: &mut FreeAlgebra,
    question: &Question,
    costs: &Costs,
    call: &mut Call,
) -> Result<Explored, Failure> {
    let budget = &mut call.budget;
    let Functions { algebra, assignments, .. } =
        &free.enumerate(costs, &|_| true, budget)?.functions;
    if !question.first().iter().all(|it| algebra.symbols.contains(it)) {
        return Err(
            Diagnostic::new("this has more letters or elements than the closed theory").into()
        );
    }
    let values = assignments.values(&algebra.operations, question.first(), budget)?;
    let enumeration = free.enumerate(costs, &|it| it.find(&values).is_some(), budget)?;
    let function = enumeration.functions.find(&values).expect("the closure is complete");
    let mut cells = enumeration.minimal_cells(function, budget)?;
    cells.retain(|(symbol, ..)| symbol.index() < question.signature.len());

    let sets: IndexSet<FunctionId> =
        [function].into_iter().chain(cells.iter().map(|it| it.2)).collect();
    if sets.len() > KEPT_WHEN_STOPPED {
        return Err(Stop::Memory.into());
    }
    let number =
        |function: &FunctionId| sets.get_index_of(function).map_or(0, |at| at as Element + 1);
    let mut tables = Tables::empty(&enumeration.functions.algebra.symbols, sets.len());
    for (symbol, arguments, result) in &cells {
        let key = Vec::from_iter(arguments.iter().map(number));
        if !key.contains(&0) {
            tables.insert(*symbol, &key, number(result));
        }
    }
    let minimal = MinimalTerms::new(&tables, costs.clone(), budget)?;
    if !minimal.has_term(1) {
        let refusal =
            Diagnostic::new("the minimal terms have letters of the closure that this lacks");
        return Err(refusal.help("close over just its letters").into());
    }
    let choices = minimal.choices(&tables, budget)?;
    let terms = choices.terms(1).map(|term| question.show(&term));
    let Listing { items, is_cut } = call.list(terms, String::len);
    let size = measured_size(enumeration.cost(function));
    Ok(Explored::Minimal { count: choices.count(1).to_string(), results: items, size, cut: is_cut })
}

impl Collection for FunctionView<'_> {
    fn counts(&self) -> SetCounts {
        self.counts
    }

    fn set_count(&self) -> usize {
        self.enumeration.functions.count()
    }

    fn sets(&self) -> Vec<usize> {
        (1..=self.set_count()).collect()
    }

    fn term(&self, set: usize) -> String {
        let functions = &self.enumeration.functions;
        let (associative, commutative) =
            (functions.algebra.associative.clone(), functions.algebra.commutative.clone());
        let letters = Term::from_iter(functions.assignments.unknowns.iter().copied());
        let term = functions.term(set as FunctionId - 1);
        self.signature.show(&Bank::arranged_like(
            &Symmetries { associative, commutative },
            &term,
            &letters,
        ))
    }

    fn size(&self, set: usize) -> usize {
        measured_size(self.enumeration.cost(set as FunctionId - 1))
    }

    fn signature(&self) -> &Signature {
        self.signature
    }

    fn apply(&self, symbol: Symbol, arguments: &[usize]) -> Option<usize> {
        let arguments = Vec::from_iter(arguments.iter().map(|&set| set as FunctionId - 1));
        self.enumeration.functions.look_up(symbol, &arguments).map(|it| it as usize + 1)
    }

    fn omission(&self) -> Option<&'static str> {
        Some("of each set, only a smallest structure is kept; `table OP` computes the others")
    }

    fn for_each_structure(&self, budget: &Budget, visit: &mut Visitor) -> Result<(), Stop> {
        budget.check()?;
        for function in 0..self.set_count() as FunctionId {
            let (symbol, arguments) = self.enumeration.functions.top(function);
            let arguments = &Vec::from_iter(arguments.iter().map(|&it| it as usize + 1));
            let (cost, set) = (self.enumeration.cost(function), function as usize + 1);
            visit(RankedStructure { cost, symbol, arguments, set });
        }
        Ok(())
    }
}
