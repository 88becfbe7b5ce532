//! Folds expressions on a closed theory. No axiom mentions the closure's letters, so they can stand
//! for any others.

use indexmap::IndexSet;

use crate::bottom_up::{Closure, Element, MinimalTerms};
use crate::budget::{Budget, Stop};
use crate::sorting::Arrange;
use crate::term::{Costs, Given, Postfix, Symbol, Term};

pub struct Folder {
    pub closure: Closure,
    /// The constants of the closure that are not the theory's.
    pub letters: Vec<Symbol>,
    /// Whether axioms speak of letters, so that no other leaf can take the place of one.
    needs_letters: bool,
    /// For the costs that were last asked for.
    minimal: Option<(Costs, MinimalTerms)>,
}

/// The set of an expression, and how the closure's letters read as the expression's.
pub struct Folded {
    pub set: Element,
    /// The costs of the closure's symbols under that reading.
    pub costs: Costs,
    /// For each letter of the closure, the expression's.
    reading: Vec<(Symbol, Symbol)>,
}

impl Folded {
    /// A term of the closure as one of the expression's signature.
    pub fn read(&self, term: &Postfix) -> Term {
        term.iter()
            .map(|&symbol| self.reading.iter().find(|it| it.0 == symbol).map_or(symbol, |it| it.1))
            .collect()
    }
}

impl Folder {
    pub fn new(closure: Closure, letters: Vec<Symbol>, given: &Given) -> Self {
        Self { closure, letters, needs_letters: given.has_letter_axioms(), minimal: None }
    }

    pub fn minimal_terms(
        &mut self,
        costs: &Costs,
        budget: &Budget,
    ) -> Result<(&Closure, &MinimalTerms), Stop> {
        let terms = match self.minimal.take().filter(|(known, _)| known == costs) {
            Some((_, terms)) => terms,
            None => MinimalTerms::new(&self.closure.tables, costs.clone(), budget)?,
        };
        let (_, terms) = self.minimal.insert((costs.clone(), terms));
        Ok((&self.closure, terms))
    }

    /// `None` unless the closure is complete and has letters enough. Symbols with an index below
    /// `theory_length` are the theory's. Letters of the closure that `term` does not need stand for
    /// the `spares`, and after those for its cheapest leaf.
    pub fn fold(
        &self,
        term: &Postfix,
        theory_length: usize,
        costs: &Costs,
        spares: &[Symbol],
    ) -> Option<Folded> {
        if !self.closure.is_complete() {
            return None;
        }
        let tables = &self.closure.tables;
        let is_trivial = tables.set_count() == 1 && self.letters.len() > 1;
        let mut theirs = IndexSet::<Symbol, rustc_hash::FxBuildHasher>::default();
        let mut pattern = Term::with_capacity(term.len());
        for &symbol in term {
            if symbol.index() < theory_length {
                pattern.push(symbol);
                continue;
            }
            let (number, _) = theirs.insert_full(symbol);
            if number >= self.letters.len() && !is_trivial {
                return None;
            }
            pattern.push(Symbol::variable(number.min(self.letters.len() - 1)));
        }
        let values: Vec<Element> =
            self.letters.iter().filter_map(|&letter| tables.lookup(letter, &[])).collect();
        let set = tables.fold(&pattern, &values)?;

        let must_be_letter = self.needs_letters && !self.letters.is_empty();
        let may_stand_in =
            |it: &Symbol| it.arity() == 0 && (it.index() >= theory_length || !must_be_letter);
        let cheapest = term.iter().copied().filter(may_stand_in).min_by_key(|&it| costs.symbol(it));
        let cheapest = cheapest.or(spares.first().copied())?;
        let mut meanings: Vec<Symbol> = theirs.iter().chain(spares).copied().collect();
        if is_trivial {
            // All terms are equal, so the cheapest letters serve, whichever the term has.
            meanings.arrange_by(|&letter| costs.symbol(letter));
        }
        let meanings = meanings.into_iter().chain(std::iter::repeat(cheapest));
        let reading: Vec<_> = self.letters.iter().copied().zip(meanings).collect();
        let mut ours = Costs::default();
        for symbol in tables.symbols() {
            ours.set(symbol, costs.symbol(symbol));
        }
        for &(letter, meaning) in &reading {
            ours.set(letter, costs.symbol(meaning));
        }
        Some(Folded { set, costs: ours, reading })
    }
}
