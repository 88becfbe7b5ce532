//! Knuth and Bendix's completion for words, which is completion modulo associativity. A rule makes a word
//! shorter, or earlier in the alphabet. Every rule follows from the relations, however early the work ends.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::budget::{Budget, Stop};
use crate::term::Symbol;

type Text = Vec<Symbol>;

/// Equations that are still to become rules, the shortest first.
type Agenda = BinaryHeap<Reverse<(usize, [Text; 2])>>;

const BYTES_A_LETTER: usize = 40;

/// A unit of work pays for comparing or copying this many letters.
const LETTERS_A_UNIT: usize = 256;

#[derive(Default)]
pub struct WordRules {
    rules: IndexMap<Text, Text, FxBuildHasher>,
    /// The lengths of the left sides, and perhaps some more.
    lengths: Vec<usize>,
}

impl WordRules {
    /// Adds the relations and their consequences, until there are no more or the budget ends.
    pub fn complete(&mut self, relations: &[[Text; 2]], budget: &mut Budget) -> Result<(), Stop> {
        let mut agenda = Agenda::new();
        let mut letters = 0;
        // The relations come first, so that none is lost to an early end.
        for relation in relations {
            self.add(relation, &mut agenda, budget)?;
        }
        while let Some(Reverse((length, equation))) = agenda.pop() {
            letters = letters.max(length);
            budget.fits(BYTES_A_LETTER * letters * agenda.len() / 4)?;
            self.add(&equation, &mut agenda, budget)?;
        }
        Ok(())
    }

    fn add(
        &mut self,
        [one, other]: &[Text; 2],
        agenda: &mut Agenda,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let mut sides = [self.reduce(one, budget)?, self.reduce(other, budget)?];
        sides.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        let [right, left] = sides;
        if left == right {
            return Ok(());
        }
        let places = self.rules.keys().map(|old| old.len().saturating_sub(left.len()));
        budget.spend(places.sum::<usize>() * (left.len() / LETTERS_A_UNIT))?;
        let mut postpone =
            |sides: [Text; 2]| agenda.push(Reverse((sides[0].len() + sides[1].len(), sides)));
        self.rules.retain(|old, its_right| {
            let is_reducible = old.windows(left.len()).any(|part| part == left);
            if is_reducible {
                postpone([old.clone(), its_right.clone()]);
            }
            !is_reducible
        });
        if !self.lengths.contains(&left.len()) {
            self.lengths.push(left.len());
        }
        self.rules.insert(left.clone(), right.clone());
        for old in &self.rules {
            // Two powers of one word overlap in every way.
            let letters = left.len().min(old.0.len()) * left.len().max(old.0.len());
            budget.fits(2 * size_of::<Symbol>() * letters)?;
            budget.spend(left.len() + old.0.len() + letters / LETTERS_A_UNIT)?;
            overlaps((&left, &right), old)
                .chain(overlaps(old, (&left, &right)))
                .for_each(&mut postpone);
        }
        Ok(())
    }

    /// Applies rules until none fits.
    pub fn reduce(&self, word: &[Symbol], budget: &mut Budget) -> Result<Text, Stop> {
        let mut reduced = Text::new();
        let mut unread: Text = word.iter().rev().copied().collect();
        while let Some(letter) = unread.pop() {
            let hashed: usize = self.lengths.iter().filter(|&&it| it <= reduced.len()).sum();
            budget.spend(1 + self.lengths.len() / 2 + hashed / LETTERS_A_UNIT)?;
            reduced.push(letter);
            let rule_at_end = |&length: &usize| {
                let start = reduced.len().checked_sub(length)?;
                Some((start, self.rules.get(&reduced[start..])?))
            };
            if let Some((start, right)) = self.lengths.iter().find_map(rule_at_end) {
                reduced.truncate(start);
                unread.extend(right.iter().rev());
            }
        }
        Ok(reduced)
    }
}

/// The two results for each word in which the end of the first rule is the start of the second.
fn overlaps<'a>(
    (first, first_right): (&'a Text, &'a Text),
    (second, second_right): (&'a Text, &'a Text),
) -> impl Iterator<Item = [Text; 2]> + 'a {
    let shared = (1..first.len().min(second.len())).filter(|&it| first.ends_with(&second[..it]));
    shared.map(move |length| {
        let (before, after) = (&first[..first.len() - length], &second[length..]);
        [[first_right, after].concat(), [before, second_right].concat()]
    })
}
