//! Gives the operations and the elements of an algebra their symbols.

use std::sync::Arc;

use super::{ListedAlgebra, ListedOperation};
use crate::notation::outline::is_name_char;
use crate::notation::{Remark, Slice, usual_infix, usual_unary};
use crate::term::abbreviation::{Powers, Sign};
use crate::term::shapes::{X, Y};
use crate::term::{FiniteAlgebra, Names, Operations, Signature, Symbol, Theory};

/// The signs of a multiplication, which letters side by side also stand for.
const PRODUCTS: [&str; 13] = [".", "*", "·", "⋅", "∘", "×", "∗", "⋆", "•", "○", "◦", "⊗", "⊙"];

/// The further signs that an operation of this name gets.
const SYNONYMS: [(&str, &[&str]); 3] =
    [(".", &["*", "·", "∘"]), ("join", &["∨", "\\/"]), ("meet", &["∧", "/\\"])];

impl ListedAlgebra<'_> {
    /// Makes these the tables of `theory`. An operation that it has declared keeps its declaration.
    pub fn enter(self, theory: &mut Theory, doubts: &mut Vec<Remark>) -> Result<(), Remark> {
        let signature = &mut theory.signature;
        let mut tables: Vec<(Symbol, Vec<u8>)> = Vec::new();
        for operation in &self.operations {
            let symbol = symbol_for(operation, signature)?;
            if tables.iter().any(|(earlier, _)| *earlier == symbol) {
                return Err(operation.place.remark("this operation has a table already"));
            }
            signature.make_present(symbol);
            if symbol.arity() == 0 {
                signature.whole_names.push(symbol);
            }
            tables.push((symbol, operation.cells.clone()));
        }

        let mut constants = Vec::new();
        let mut doubt = None;
        for (value, name) in (0..).zip(&self.elements) {
            signature.variables.retain(|variable| variable != name);
            let namesake = signature.find(name).filter(|it| it.arity() == 0);
            if let Some(constant) = namesake.filter(|&it| tables.contains(&(it, vec![value]))) {
                constants.push(constant);
                continue;
            }
            let free = free_name(name, &self.elements, signature);
            if free != *name && doubt.is_none() {
                let operation = self.operations.iter().find(|it| it.name == *name);
                let message = format!("in an expression, `{name}` is not the element {name}");
                let remark = operation
                    .or(self.operations.first())
                    .map_or(Slice::default(), |it| it.place)
                    .remark(message);
                doubt = Some(remark.help(format!("for that element, write `{free}`")));
            }
            constants.push(signature.add_element(&free));
            tables.push((constants[constants.len() - 1], vec![value]));
        }
        doubts.extend(doubt);
        while signature.variables.len() < 3 {
            signature.variables.push(signature.variable_name(signature.variables.len()));
        }
        let operations = Operations::new(self.elements.len(), tables);
        theory.tables =
            Some(Arc::new(FiniteAlgebra { operations, names: self.elements, constants }));
        Ok(())
    }
}

/// The element's own `name`, or that behind `_` if it means something else in an expression.
fn free_name(name: &str, elements: &[String], signature: &Signature) -> String {
    let is_numeral =
        signature.abbreviations.numerals.is_some() && name.bytes().all(|it| it.is_ascii_digit());
    let mut free = name.to_owned();
    while !signature.is_unused(&free)
        || if free == name { is_numeral } else { elements.contains(&free) }
    {
        free.insert(0, '_');
    }
    free
}

fn symbol_for(operation: &ListedOperation, signature: &mut Signature) -> Result<Symbol, Remark> {
    let &ListedOperation { ref name, place, arity, .. } = operation;
    if let Some(known) = signature.find_with_arity(name, arity) {
        return Ok(known);
    }
    let is_word = name.chars().all(is_name_char);
    let is_reserved =
        |it: char| it.is_whitespace() || it.is_control() || "()[]{},;#\"".contains(it);
    let is_sign = matches!(arity, 1 | 2) && !name.contains(is_name_char) && name != "=";
    if name.is_empty() || name.contains(is_reserved) || !(is_word || is_sign || arity == 0) {
        let fault = place.remark(format!("{} cannot name this operation", place.quoted()));
        return Err(fault.help(
            "a name has letters and digits; an operator of one or two arguments may be a sign",
        ));
    }
    signature.variables.retain(|variable| variable != name);
    if is_word && !signature.is_unused(name) {
        return Err(
            place.remark(format!("{} has another number of arguments already", place.quoted()))
        );
    }
    if is_word && arity > 0 && name.chars().count() > 1 {
        signature.names = Names::Words;
    }
    Ok(match (arity, is_sign || name == "v") {
        (2, true) => signature.add_operator(name, usual_infix(name)),
        (1, true) if !is_word => signature.add_operator(name, usual_unary(name)),
        _ => {
            let symbol = signature.intern(name, arity);
            signature.declared.extend((arity > 0).then_some(symbol));
            symbol
        }
    })
}

/// Adds what people write with such operations, as far as the file has not used it otherwise: letters side by side and
/// powers for a multiplication, and signs for `join` and `meet`.
pub fn add_usual_notation(signature: &mut Signature) {
    let binary = Vec::from_iter(signature.symbols().filter(|it| it.arity() == 2));
    let called = |signature: &Signature, name: &str| {
        binary.iter().copied().find(|&it| signature.name(it) == name)
    };
    if let Some(product) = PRODUCTS.iter().find_map(|sign| called(signature, sign)) {
        signature.product = Some(product);
        if !signature.has_sign("^") {
            let powers = Powers { product, unit: None, inverse: None, period: None };
            signature.abbreviations.powers.get_or_insert(powers);
        }
    }
    for (name, signs) in SYNONYMS {
        let Some(symbol) = called(signature, name) else { continue };
        let fixity = Some(signature.fixity(symbol)).filter(|it| it.is_infix());
        for &text in signs {
            let fixity = fixity.unwrap_or(usual_infix(text));
            let sign = Sign { text: text.to_owned(), fixity, definition: vec![X, Y, symbol] };
            signature.abbreviations.signs.extend(signature.is_unused(text).then_some(sign));
        }
    }
}
