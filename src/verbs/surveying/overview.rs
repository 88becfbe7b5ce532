//! The verb `explore`. Each part has a share of the work, and says what it has not found out in that.

use serde::Serialize;

use super::describing::{OperatorReport, StructureReport};
use super::discovering::shortest_laws;
use super::{Surveyed, bracketing};
use crate::budget::{Budget, MILLISECOND, Stop};
use crate::models::ModelFinder;
use crate::session::Session;
use crate::sorting::Arrange;
use crate::term::{Signature, shapes};
use crate::theory::{Loaded, Methods, QuickDecider, SetCount};
use crate::verbs::Reply;
use crate::verbs::call::Call;
use crate::verbs::event::Event;
use crate::verbs::parts::NamedEquation;
use crate::verbs::proving::follows_from_others;
use crate::verbs::verdicts::rule_text;

const MOST_LETTERS: usize = 3;
const LARGEST_COUNTED: usize = 6;
const MOST_LAWS: usize = 8;
const WORK_FOR_LAWS: u64 = 600 * MILLISECOND;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OverviewPart {
    Structure,
    Operators,
    Free,
    Models,
    Redundant,
    Rules,
    Laws,
}

impl OverviewPart {
    /// In the order of the screen, each with its share of the work. What one leaves goes to the later ones.
    const SHARES: [(Self, f64); 7] = [
        (Self::Structure, 4.0),
        (Self::Operators, 0.0),
        (Self::Free, 4.0),
        (Self::Models, 2.5),
        (Self::Redundant, 4.0),
        (Self::Rules, 1.0),
        (Self::Laws, 3.0),
    ];

    /// Those that a theory has, if it `has_tables` or if it has axioms.
    pub fn all(has_tables: bool) -> impl Iterator<Item = Self> {
        let is_about_axioms =
            |it: &Self| matches!(it, Self::Models | Self::Redundant | Self::Rules);
        Self::SHARES
            .into_iter()
            .map(|it| it.0)
            .filter(move |it| !(has_tables && is_about_axioms(it)))
    }

    fn share(self) -> f64 {
        Self::SHARES.iter().find(|it| it.0 == self).map_or(0.0, |it| it.1)
    }
}

#[derive(Debug, Default, Serialize)]
pub struct Overview {
    #[serde(flatten)]
    pub structure: StructureReport,
    #[serde(flatten)]
    pub operators: OperatorReport,
    pub free: Vec<FreeSize>,
    pub models: Vec<ModelCount>,
    /// Each of these axioms follows from all the others. Of the `open` ones, that is not known.
    pub redundant: Vec<NamedEquation>,
    pub open: Vec<NamedEquation>,
    /// Empty unless they are `convergent`.
    pub rules: Vec<String>,
    pub convergent: bool,
    pub laws: Vec<String>,
    pub stopped: Option<Stop>,
    #[serde(skip)]
    pub has_tables: bool,
    /// The letters of the largest free algebra.
    #[serde(skip)]
    pub letters: Vec<String>,
}

#[derive(Debug, Serialize)]
pub struct FreeSize {
    pub letters: usize,
    /// `None` if it is infinite, or not known.
    pub classes: Option<usize>,
    pub infinite: bool,
}

#[derive(Debug, Serialize)]
pub struct ModelCount {
    pub size: usize,
    /// `None` if the search has not ended.
    pub count: Option<String>,
    /// How many it has found then.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at_least: Option<String>,
}

pub fn explore(session: &mut Session, call: &mut Call) -> Reply {
    call.expect_no_arguments()?;
    let (loaded, methods) = (&mut session.loaded, session.settings.methods);
    let mut overview =
        Overview { has_tables: loaded.theory.tables.is_some(), ..Overview::default() };
    let parts = Vec::from_iter(OverviewPart::all(overview.has_tables));
    for (at, &part) in parts.iter().enumerate() {
        let shares_left: f64 = parts[at..].iter().map(|it| it.share()).sum();
        call.budget.with_part(part.share() / shares_left * 0.99, |budget| {
            overview.add(part, loaded, methods, budget)
        });
        (call.observe)(Event::Overview(&overview, part));
    }
    overview.stopped = call.budget.check().err().filter(|&it| it == Stop::Interrupt);
    Ok(Surveyed::Overview(Box::new(overview)).into())
}

impl Overview {
    fn add(
        &mut self,
        part: OverviewPart,
        loaded: &mut Loaded,
        methods: Methods,
        budget: &mut Budget,
    ) {
        match part {
            OverviewPart::Structure => {
                let axioms = loaded.axioms.given.equations.clone();
                let decider = &mut QuickDecider::new(loaded, &axioms, methods);
                let properties = budget.with_part(0.8, |it| decider.properties(it));
                self.structure = StructureReport::new(decider, &properties, budget);
                self.operators = OperatorReport::new(&properties, &loaded.theory.signature);
            }
            OverviewPart::Operators => {}
            OverviewPart::Free => self.add_free_sizes(loaded, methods, budget),
            OverviewPart::Models => self.add_model_counts(loaded, budget),
            OverviewPart::Redundant => self.add_redundant(loaded, budget),
            OverviewPart::Rules => {
                let found = loaded.rules(budget);
                let signature = &bracketing(&loaded.theory.signature);
                self.convergent = found.are_convergent;
                self.rules = found
                    .rules
                    .iter()
                    .filter(|_| found.are_convergent)
                    .map(|it| rule_text(it, signature))
                    .collect();
            }
            OverviewPart::Laws => {
                // The properties of the operators have been listed, so their laws come last.
                let familiar =
                    loaded.axioms.tables.as_ref().map_or(Vec::new(), |it| it.laws.clone());
                let most = MOST_LAWS + familiar.len() / 2;
                let laws =
                    budget.capped(WORK_FOR_LAWS, |it| shortest_laws(loaded, most, methods, it));
                let mut laws = laws.unwrap_or_default();
                laws.arrange_by(|law| shapes::is_among(law, &familiar));
                laws.truncate(MOST_LAWS);
                let signature = bracketing(&loaded.theory.signature);
                self.laws = laws.iter().map(|law| signature.show_equation(law)).collect();
            }
        }
    }

    fn add_free_sizes(&mut self, loaded: &mut Loaded, methods: Methods, budget: &mut Budget) {
        let mut signature = loaded.theory.signature.clone();
        self.letters = new_letters(&signature);
        let mut size = None;
        for (count, letter) in (1..).zip(&self.letters) {
            signature.intern(letter, 0);
            // More letters make no fewer sets.
            if size != Some(SetCount::Infinite) {
                let part = if count == MOST_LETTERS { 0.99 } else { 0.7 };
                // After a closure that has not ended, only a proof of infinity is likely to succeed.
                let part = if count > 1 && size.is_none() { part / 4.0 } else { part };
                size = budget.with_part(part, |it| loaded.count_sets(&signature, methods, it));
            }
            let classes =
                if let Some(SetCount::Finite(classes)) = size { Some(classes) } else { None };
            self.free.push(FreeSize {
                letters: count,
                classes,
                infinite: size == Some(SetCount::Infinite),
            });
        }
    }

    fn add_model_counts(&mut self, loaded: &Loaded, budget: &mut Budget) {
        for size in 1..=LARGEST_COUNTED {
            let mut count = 0_u64;
            let mut count_all = || {
                let given = loaded.axioms.given_for(&loaded.theory.signature.letters())?;
                let mut finder =
                    ModelFinder::new(&given, &loaded.axioms.symbols, None, size, budget)?;
                while finder.next(budget)?.is_some() {
                    count += 1;
                }
                Ok::<(), Stop>(())
            };
            if count_all().is_err() {
                return self.models.push(ModelCount {
                    size,
                    count: None,
                    at_least: Some(count.to_string()),
                });
            }
            self.models.push(ModelCount { size, count: Some(count.to_string()), at_least: None });
        }
    }

    fn add_redundant(&mut self, loaded: &Loaded, budget: &mut Budget) {
        let count = loaded.theory.axioms.len();
        for at in 0..count {
            let judged = budget
                .shared((count - at).div_ceil(2), |it| follows_from_others(&loaded.theory, at, it));
            match judged.verdict.holds() {
                Some(true) => self.redundant.push(NamedEquation::of_axiom(&loaded.theory, at)),
                Some(false) => {}
                None => self.open.push(NamedEquation::of_axiom(&loaded.theory, at)),
            }
        }
    }
}

/// Three letters that mean nothing in the theory, and that stand together in the alphabet if such are left.
fn new_letters(signature: &Signature) -> Vec<String> {
    let is_free = |name: &String| signature.find(name).is_none() && !signature.has_sign(name);
    let usual =
        ["abc", "xyz", "pqr"].map(|letters| Vec::from_iter(letters.chars().map(String::from)));
    let any = || {
        ('a'..='z')
            .chain('α'..='ω')
            .chain('一'..)
            .map(String::from)
            .filter(is_free)
            .take(MOST_LETTERS)
            .collect()
    };
    usual.into_iter().find(|letters| letters.iter().all(is_free)).unwrap_or_else(any)
}
