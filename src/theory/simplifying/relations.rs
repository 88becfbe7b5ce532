//! Shortens the words in a term by what completion derives from the ground axioms, modulo associativity.

use indexmap::IndexSet;

use crate::algebras::words::WordRules;
use crate::budget::{Budget, MILLISECOND, Stop};
use crate::term::shapes::{self, X};
use crate::term::{self, Equation, Postfix, Symbol, Term};

const WORK_FOR_RULES: u64 = 40 * MILLISECOND;

/// `laws` hold, and say which operators are associative and which constants are their units.
pub fn shortened(whole: &Postfix, laws: &[Equation], budget: &mut Budget) -> Result<Term, Stop> {
    let mut whole = whole.to_vec();
    let may_state_unit = |law: &&Equation| law.size() == 4 && law.variable_count() > 0;
    let unit_laws: Vec<Equation> = laws.iter().filter(may_state_unit).cloned().collect();
    for product in crate::structures::Symmetries::stated(laws).associative {
        let is_unit = |&constant: &Symbol| {
            let is_neutral = |side: [Symbol; 3]| {
                shapes::is_among(&Equation::new(side.to_vec(), vec![X]), &unit_laws)
            };
            is_neutral([constant, X, product]) && is_neutral([X, constant, product])
        };
        let ground = || laws.iter().filter(|law| law.variable_count() == 0);
        let constants: IndexSet<Symbol> =
            ground().flat_map(Equation::symbols).filter(|it| it.arity() == 0).collect();
        let unit = constants.into_iter().find(is_unit);
        let is_word = |side: &Postfix| side.iter().all(|&it| it == product || it.arity() == 0);
        let letters = |word: &Postfix| {
            Vec::from_iter(word.iter().copied().filter(|&it| it != product && Some(it) != unit))
        };
        let between_words = ground().filter(|law| is_word(&law.left) && is_word(&law.right));
        let relations: Vec<_> =
            between_words.map(|law| [letters(&law.left), letters(&law.right)]).collect();
        if relations.is_empty() || !whole.contains(&product) {
            continue;
        }
        let mut rules = WordRules::default();
        budget.attempt(WORK_FOR_RULES, |it| rules.complete(&relations, it))?;
        whole = with_words_replaced(&whole, product, |word| {
            let reduced = rules.reduce(&letters(word), budget)?;
            Ok(match reduced.is_empty() {
                true => Vec::from_iter(unit),
                false => term::join(product, reduced.into_iter().map(|letter| vec![letter])),
            })
        })?;
    }
    Ok(whole)
}

/// Replaces each largest subterm that has only constants and the `product`.
fn with_words_replaced(
    whole: &Postfix,
    product: Symbol,
    mut replace: impl FnMut(&Postfix) -> Result<Term, Stop>,
) -> Result<Term, Stop> {
    let starts = term::starts(whole);
    let mut last_other = None;
    let mut is_word = Vec::with_capacity(whole.len());
    for (at, &symbol) in whole.iter().enumerate() {
        if symbol != product && symbol.arity() > 0 {
            last_other = Some(at);
        }
        is_word.push(last_other < Some(starts[at] as usize));
    }
    let (mut backwards, mut end) = (Term::new(), whole.len());
    while let Some(at) = end.checked_sub(1) {
        if is_word[at] {
            end = starts[at] as usize;
            backwards.extend(replace(&whole[end..=at])?.into_iter().rev());
        } else {
            end = at;
            backwards.push(whole[at]);
        }
    }
    backwards.reverse();
    Ok(backwards)
}
