//! A presentation that is kept as the action of its generators, as `t`, `all`, `table` and `dot` see it.

use std::sync::Arc;

use super::collection::{Collection, RankedStructure, Visitor};
use super::{Explored, MOST_TERMS};
use crate::algebras::words::{IDENTITY, Letter, MonoidElement, ShortestWords, Word};
use crate::budget::{Budget, Stop};
use crate::notation::Diagnostic;
use crate::session::Session;
use crate::term::{Cost, Costs, Signature, Symbol, measured_size};
use crate::theory::{ClosedTheory, Elements, Question, Sets};
use crate::verbs::call::{Call, Failure};
use crate::verbs::parts::{Listing, SetCounts};

pub struct ActionView {
    elements: Arc<Elements>,
    shortest: Arc<ShortestWords>,
    signature: Signature,
}

impl ActionView {
    /// `None` unless the closed theory is kept so.
    pub fn new(session: &Session, call: &Call) -> Result<Option<Self>, Stop> {
        let Some(ClosedTheory { sets: Sets::Action(elements), signature }) = &session.loaded.closed
        else {
            return Ok(None);
        };
        let costs = Costs::new(&session.settings.measure, signature);
        let shortest = elements.shortest_words(&costs, &call.budget)?;
        Ok(Some(Self { elements: elements.clone(), shortest, signature: signature.clone() }))
    }

    fn element(&self, set: usize) -> MonoidElement {
        self.elements.action.elements().start + set as MonoidElement - 1
    }

    fn set(&self, element: MonoidElement) -> usize {
        (element + 1 - self.elements.action.elements().start) as usize
    }

    fn word(&self, set: usize) -> Word {
        self.shortest.word(&self.elements.action, self.element(set))
    }

    fn cost(&self, set: usize) -> Cost {
        self.shortest.cost(&self.elements.action, self.element(set))
    }

    /// The shortest words of the question, whose letters are numbered as the closure's are.
    pub fn minimal_terms(
        &self,
        question: &Question,
        costs: &Costs,
        call: &mut Call,
    ) -> Result<Explored, Failure> {
        let action = &self.elements.action;
        let Some(element) = action.times_word(IDENTITY, &action.operators.word(question.first()))
        else {
            return Err(Diagnostic::new(
                "the closed theory covers only expressions in its generators",
            )
            .into());
        };
        let shortest = self.elements.shortest_words(costs, &call.budget)?;
        let (count, mut words) =
            shortest.all(action, element, call.rows.min(MOST_TERMS) + 1, &mut call.budget)?;
        words.retain(|word| word.iter().all(|it| it.symbol.index() < question.signature.len()));
        let terms = words.iter().map(|word| question.show(&action.operators.term(word)));
        let Listing { items, is_cut } = call.list(terms, String::len);
        call.notes.push(Diagnostic::new("terms that spell the same word count as one here"));
        let size = measured_size(shortest.cost(action, element));
        Ok(Explored::Minimal {
            count: count.to_string(),
            results: items,
            size,
            cut: is_cut || count > words.len().into(),
        })
    }
}

impl Collection for ActionView {
    fn counts(&self) -> SetCounts {
        self.elements.statistics().into()
    }

    fn set_count(&self) -> usize {
        self.elements.action.elements().len()
    }

    fn sets(&self) -> Vec<usize> {
        (1..=self.set_count()).collect()
    }

    fn term(&self, set: usize) -> String {
        self.signature.show(&self.shortest.term(&self.elements.action, self.element(set)))
    }

    fn size(&self, set: usize) -> usize {
        measured_size(self.cost(set))
    }

    fn signature(&self) -> &Signature {
        &self.signature
    }

    fn apply(&self, symbol: Symbol, arguments: &[usize]) -> Option<usize> {
        let (start, word) = match *arguments {
            [only] => (IDENTITY, self.word(only).into_iter().rev().map(Letter::inverse).collect()),
            [left, right] => (self.element(left), self.word(right)),
            _ => (IDENTITY, self.elements.action.operators.word(&[symbol])),
        };
        self.elements.action.times_word(start, &word).map(|it| self.set(it))
    }

    fn omission(&self) -> Option<&'static str> {
        Some("of the products, only those by a generator are kept; `table .` computes the others")
    }

    /// The constants, the inverses of the generators, and the products by any of those.
    fn for_each_structure(&self, budget: &Budget, visit: &mut Visitor) -> Result<(), Stop> {
        let action = &self.elements.action;
        let mut visit = |symbol, arguments: &[usize], element| {
            let cost = self.shortest.costs.symbol(symbol)
                + arguments.iter().map(|&it| self.cost(it)).sum::<Cost>();
            visit(RankedStructure { cost, symbol, arguments, set: self.set(element) });
        };
        if let Some(unit) = action.operators.unit {
            visit(unit, &[], IDENTITY);
        }
        let mut factors: Vec<(usize, usize)> = Vec::new();
        for (at, letter) in action.letters.iter().enumerate() {
            let element = action.target(IDENTITY, at);
            match action.operators.inverse.zip(action.times(IDENTITY, letter.inverse())) {
                Some((inverse, plain)) if letter.is_inverted => {
                    visit(inverse, &[self.set(plain)], element)
                }
                _ => visit(letter.symbol, &[], element),
            }
            if factors.iter().all(|&(_, set)| set != self.set(element)) {
                factors.push((at, self.set(element)));
            }
        }
        for element in action.elements() {
            if element % 4096 == 0 {
                budget.check()?;
            }
            for &(letter, factor) in &factors {
                visit(
                    action.operators.product,
                    &[self.set(element), factor],
                    action.target(element, letter),
                );
            }
        }
        Ok(())
    }
}
