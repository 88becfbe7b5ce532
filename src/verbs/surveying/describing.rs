//! The structure of a theory and the properties of its operators, in words.

use serde::Serialize;

use super::bracketing;
use crate::algebras::finite::Product;
use crate::budget::Budget;
use crate::term::{Signature, Symbol, shapes};
use crate::theory::{
    GroupFailure, KnownStructure, Loaded, Method, Properties, Property, QuickDecider, SetCount,
};

#[derive(Clone, Debug, Serialize)]
pub struct PropertyReport {
    pub name: &'static str,
    /// The operator that has it, and then any other symbols that it speaks of.
    pub operators: Vec<String>,
    #[serde(skip)]
    pub phrase: String,
}

#[derive(Debug, Default, Serialize)]
pub struct OperatorReport {
    /// Those that are proved, refuted, and neither.
    pub properties: Vec<PropertyReport>,
    pub lacks: Vec<PropertyReport>,
    pub undecided: Vec<PropertyReport>,
}

#[derive(Debug, Default, Serialize)]
pub struct StructureReport {
    pub structure: Option<String>,
    /// Of tables with a binary operation: whether one is a group's.
    pub group: Option<bool>,
    /// Where the first of them fails to be.
    pub failure: Option<String>,
}

impl PropertyReport {
    /// `None` for what only serves to name a structure.
    fn new(property: Property, signature: &Signature) -> Option<Self> {
        use Property::*;
        let (name, symbols, joint) = match property {
            Commutative(of) => ("commutative", vec![of], ""),
            Associative(of) => ("associative", vec![of], ""),
            Idempotent(of) => ("idempotent", vec![of], ""),
            Unit { of, unit } => ("unit", vec![of, unit], "unit"),
            Zero { of, zero } => ("zero", vec![of, zero], "zero"),
            Inverse { of, inverse, .. } => ("inverse", vec![of, inverse], "inverse"),
            Complement { of, complement, .. } => ("complement", vec![of, complement], "complement"),
            Involution(of) => ("involution", vec![of], ""),
            DeMorgan { negation, from, to } => ("De Morgan", vec![negation, from, to], "turns"),
            Absorbs { outer, inner } => ("absorption", vec![outer, inner], "absorbs"),
            Distributes { times, plus } => ("distributive", vec![times, plus], "distributes over"),
            Modular { meet, join } => ("modular", vec![meet, join], "modular with"),
            Invertible(of) => ("inverses", vec![of], ""),
            Latin(of) => ("cancellative", vec![of], ""),
            InvertibleButZero(_) => return None,
        };
        let operators = Vec::from_iter(symbols.iter().map(|&it| signature.name(it).to_owned()));
        let others = Vec::from_iter(operators[1..].iter().map(|it| among_words(it)));
        let phrase = if joint.is_empty() {
            name.to_owned()
        } else {
            format!("{joint} {}", others.join(" into "))
        };
        Some(Self { name, operators, phrase })
    }
}

/// A sign among words, where it could be taken for punctuation.
pub fn among_words(name: &str) -> String {
    if name.starts_with(char::is_alphanumeric) { name.to_owned() } else { format!("`{name}`") }
}

impl OperatorReport {
    pub fn new(found: &Properties, signature: &Signature) -> Self {
        let mut report = Self::default();
        for &(property, verdict) in &found.0 {
            let list = match (verdict, property) {
                // Most constants are no unit, and nobody needs to hear that of each.
                (Some(false), Property::Unit { .. } | Property::Zero { .. }) => continue,
                (Some(true), _) => &mut report.properties,
                (Some(false), _) => &mut report.lacks,
                (None, _) => &mut report.undecided,
            };
            list.extend(PropertyReport::new(property, signature));
        }
        report
    }
}

impl StructureReport {
    pub fn new(decider: &mut QuickDecider, properties: &Properties, budget: &mut Budget) -> Self {
        let binary = Vec::from_iter(
            decider.loaded.axioms.symbols.iter().copied().filter(|it| it.arity() == 2),
        );
        let structures = properties.structures(&binary);
        let signature = decider.loaded.theory.signature.clone();
        let named = |KnownStructure { name, operators, .. }: &KnownStructure| {
            let signs = Vec::from_iter(operators.iter().map(|&it| among_words(signature.name(it))))
                .join(" and ");
            if operators.len() == binary.len() {
                name.to_string()
            } else {
                format!("{name} under {signs}")
            }
        };
        let all = Vec::from_iter(structures.iter().map(named)).join(", and ");
        if decider.loaded.theory.tables.is_some() {
            return Self::of_tables(decider.loaded, all, &binary, budget);
        }
        let structure = match (decider.kind_method(budget), &structures[..]) {
            (Some(Method::Boolean), _) => {
                Some("the axioms say just that this is a Boolean algebra".to_owned())
            }
            (Some(Method::Automata), _) => {
                Some("the axioms say just that this is a Kleene algebra".to_owned())
            }
            (Some(Method::Closure), _) => {
                Some(match decider.loaded.count_sets(&signature, decider.methods, budget) {
                    Some(SetCount::Finite(count)) => {
                        format!("{all} with relations, whose constants generate {count} elements")
                    }
                    Some(SetCount::Infinite) => format!(
                        "{all} with relations, whose constants generate infinitely many elements"
                    ),
                    None => format!("{all} with relations"),
                })
            }
            (_, []) => None,
            (kind, [only]) if kind.is_some() || decider.is_just(only, budget) => {
                Some(format!("the axioms say just that this is {all}"))
            }
            _ => Some(format!("every model is {all}")),
        };
        Self { structure, ..Self::default() }
    }

    /// `structures` are in words.
    fn of_tables(
        loaded: &Loaded,
        structures: String,
        binary: &[Symbol],
        budget: &mut Budget,
    ) -> Self {
        let Some(tables) = &loaded.axioms.tables else { return Self::default() };
        let (operations, signature) = (&tables.algebra.operations, &loaded.theory.signature);
        let mut structure = Some(structures).filter(|it| !it.is_empty());
        if let Some(&symbol) = binary.iter().find(|&&it| tables.group_exponent(it).is_some()) {
            let under = if binary.len() > 1 {
                format!("; under {} it is", among_words(signature.name(symbol)))
            } else {
                ":".to_owned()
            };
            let name = Product { operations, symbol }.group_name();
            structure =
                structure.map(|it| name.map_or(it.clone(), |name| format!("{it}{under} {name}")));
            return Self { structure, group: Some(true), failure: None };
        }
        let failure = binary.first().and_then(|&symbol| {
            let element = |number: u8| tables.algebra.constants[usize::from(number)];
            let under = if binary.len() > 1 {
                format!("under {}, ", among_words(signature.name(symbol)))
            } else {
                String::new()
            };
            Some(
                under
                    + &match tables.group_failure(symbol, budget).ok()?? {
                        GroupFailure::NoUnit => "no element is a unit".to_owned(),
                        GroupFailure::NoInverse { element: lacking, unit } => {
                            let [lacking, unit] =
                                [lacking, unit].map(|it| signature.name(element(it)));
                            format!("{lacking} has no inverse, with {unit} as the unit")
                        }
                        GroupFailure::NotAssociative(elements) => {
                            let instance = shapes::associative(symbol)
                                .map(|it| it.as_variable().map_or(it, |at| element(elements[at])));
                            let [left, right] = [instance.left, instance.right].map(|side| {
                                let value = element(operations.value(&side, |_| 0));
                                format!(
                                    "{} = {}",
                                    bracketing(signature).show(&side),
                                    signature.name(value)
                                )
                            });
                            format!("it is not associative, since {left} but {right}")
                        }
                    },
            )
        });
        Self { structure, group: failure.as_ref().map(|_| false), failure }
    }
}
