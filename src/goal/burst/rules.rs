//! The axioms and lemmas as a burst applies them: each in one direction, from a left side that is
//! matched to a right side that is built.

use fastrand::Rng;

use crate::goal::SearchLaws;
use crate::goal::extensions::limits::Limits;
use crate::term::{self, Equation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum RuleEffect {
    /// The right side is smaller than the left.
    Shrinks,
    /// An axiom or a symmetry that does not shrink.
    Basic,
    /// A lemma that does not shrink.
    Grows,
    /// The left side is a lone variable, or lacks one that the right side has.
    Invents,
}

#[derive(Clone, Debug)]
pub struct BurstRule {
    /// The law's number in `SearchLaws::equations`.
    pub law: usize,
    pub oriented: Equation,
    /// How many variables only the right side has. They are numbered after the others.
    pub unbound_variables: usize,
    kind: RuleEffect,
}

impl BurstRule {
    fn new(laws: &SearchLaws, law: usize, oriented: Equation) -> Self {
        let Equation { left, right } = &oriented;
        let unbound_variables = oriented.variable_count() - term::variable_count(left);
        let kind = if term::root(left).is_variable() || unbound_variables > 0 {
            RuleEffect::Invents
        } else if right.len() < left.len() {
            RuleEffect::Shrinks
        } else if law < laws.axiom_count || laws.symmetries.states(&laws.equations[law]) {
            RuleEffect::Basic
        } else {
            RuleEffect::Grows
        };
        Self { law, oriented, unbound_variables, kind }
    }

    #[inline]
    pub fn shrinks(&self) -> bool {
        self.kind == RuleEffect::Shrinks
    }
}

/// Both directions of each axiom and lemma, except those that commutative keys make needless.
pub fn orient(laws: &SearchLaws) -> Vec<BurstRule> {
    let mut rules = Vec::new();
    for (law, equation) in laws.general().iter().enumerate() {
        let is_symmetry = laws.symmetries.states(equation);
        let is_commutativity = is_symmetry && equation.variable_count() == 2;
        if is_commutativity {
            continue;
        }
        rules.push(BurstRule::new(laws, law, equation.renumbered()));
        // For a commutative operator, the two directions of associativity are one.
        let is_own_converse =
            is_symmetry && laws.symmetries.is_commutative(term::root(&equation.left));
        if !is_own_converse {
            rules.push(BurstRule::new(laws, law, equation.flipped().renumbered()));
        }
    }
    rules
}

/// For each rule, whether this burst uses it.
pub fn draw_active(rules: &[BurstRule], limits: Limits, rng: &mut Rng) -> Vec<bool> {
    let chance = |rule: &BurstRule| match rule.kind {
        RuleEffect::Shrinks | RuleEffect::Basic => 100,
        RuleEffect::Grows => limits.growth_chance,
        RuleEffect::Invents => limits.invention_chance,
    };
    rules.iter().map(|rule| rng.u32(..100) < chance(rule)).collect()
}
