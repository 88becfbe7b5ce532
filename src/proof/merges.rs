//! Makes a proof of the instances by which a closure has put two terms into one set. They are merged again with
//! explanations on, and each pair of equal arguments that the goal needs becomes a lemma.

use rustc_hash::FxHashMap;

use super::checker::{Chain, Justification, Proof};
use super::draft::Draft;
use crate::bottom_up::{Grounds, Name};
use crate::budget::{Budget, Stop};
use crate::structures::{Because, CongruenceExplainer, SetId};
use crate::term::{self, Equation, Postfix, Symbol, shapes};

struct Replay<'a> {
    grounds: &'a Grounds,
    terms: CongruenceExplainer,
    /// The term of each name, once it has been needed.
    named: Vec<Option<SetId>>,
    /// The commutative operators, each with the axiom that says so.
    commutative: Vec<(Symbol, usize)>,
}

/// `None` if the `grounds` do not suffice.
pub fn prove_by_merges(
    axioms: &[Equation],
    goal: &Equation,
    grounds: &Grounds,
    budget: &mut Budget,
) -> Result<Option<Proof>, Stop> {
    let position = |law: &Equation| axioms.iter().position(|axiom| axiom.is_variant_of(law));
    let commutative = grounds
        .commutative
        .iter()
        .filter_map(|&op| Some((op, position(&shapes::commutative(op))?)));
    let mut replay = Replay {
        grounds,
        terms: CongruenceExplainer::new(Vec::new()),
        named: vec![None; grounds.definitions.len()],
        commutative: commutative.collect(),
    };
    let ends = [&goal.left, &goal.right].map(|side| replay.instance(side, &[]));
    for &name in &grounds.needed {
        replay.term_of(name);
    }
    let numbers: Vec<Option<usize>> = grounds.laws.iter().map(position).collect();
    for (law, names) in &grounds.instances {
        let (Equation { left, right }, Some(axiom)) = (&grounds.laws[*law], numbers[*law]) else {
            continue;
        };
        budget.spend(8 * (left.len() + right.len()))?;
        budget.fits(replay.terms.bytes())?;
        let values: Vec<SetId> = names.iter().map(|&name| replay.term_of(name)).collect();
        let [left, right] = [left, right].map(|side| replay.instance(side, &values));
        replay.terms.unify(left, right, axiom);
        if replay.terms.are_equal(ends[0], ends[1]) {
            break;
        }
    }
    if !replay.terms.are_equal(ends[0], ends[1]) {
        return Ok(None);
    }
    let mut draft = Draft::new(axioms);
    let chain = chain_with_lemmas(&replay.terms, ends, &mut draft, budget)?;
    draft.finish(chain, budget)
}

impl Replay<'_> {
    fn add(&mut self, symbol: Symbol, arguments: &[SetId]) -> SetId {
        let term = self.terms.add(symbol, arguments);
        if let Some(&(_, axiom)) = self.commutative.iter().find(|(op, _)| *op == symbol) {
            let swapped = self.terms.add(symbol, &[arguments[1], arguments[0]]);
            self.terms.unify(term, swapped, axiom);
        }
        term
    }

    fn instance(&mut self, pattern: &Postfix, values: &[SetId]) -> SetId {
        term::fold(pattern, |symbol, arguments| match symbol.as_variable() {
            Some(number) => values[number],
            None => self.add(symbol, arguments),
        })
    }

    fn term_of(&mut self, name: Name) -> SetId {
        let mut pending = vec![name as usize];
        while let Some(&next) = pending.last() {
            let definition = &self.grounds.definitions[next];
            let arguments =
                definition.arguments.iter().map(|&it| self.named[it as usize].ok_or(it as usize));
            match arguments.collect::<Result<Vec<SetId>, usize>>() {
                Err(missing) => pending.push(missing),
                Ok(arguments) => {
                    if self.named[next].is_none() {
                        self.named[next] = Some(self.add(definition.symbol, &arguments));
                    }
                    pending.pop();
                }
            }
        }
        self.named[name as usize].expect("it was added last")
    }
}

/// Arguments were equal before the terms that have them, so no lemma needs itself.
fn chain_with_lemmas(
    terms: &CongruenceExplainer,
    ends: [SetId; 2],
    draft: &mut Draft,
    budget: &mut Budget,
) -> Result<Chain, Stop> {
    let mut lemmas = FxHashMap::<[SetId; 2], Justification>::default();
    let mut pending = vec![(ends, terms.outline(ends))];
    loop {
        let (_, outline) = &pending[pending.len() - 1];
        let law_of = |because: &Because| match *because {
            Because::Law(axiom) => Ok(Justification::Axiom(axiom)),
            Because::Equal(pair) => lemmas.get(&pair).copied().ok_or(pair),
        };
        budget.spend(10 + 4 * outline.len())?;
        let laws = match outline.iter().map(|(because, _)| law_of(because)).collect() {
            Ok(laws) => laws,
            Err(missing) => {
                pending.push((missing, terms.outline(missing)));
                continue;
            }
        };
        let ([from, to], outline) =
            pending.pop().expect("the goal is pending until it is returned");
        let later = outline.into_iter().map(|(_, term)| term);
        let chain = Chain { terms: std::iter::once(terms.term(from)).chain(later).collect(), laws };
        if pending.is_empty() {
            return Ok(chain);
        }
        budget.spend(chain.terms.iter().map(Vec::len).sum())?;
        budget.fits(draft.bytes())?;
        let lemma = draft.add(chain);
        lemmas.extend([([from, to], lemma), ([to, from], lemma)]);
    }
}
