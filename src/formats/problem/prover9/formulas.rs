//! What the tree of a Prover9 sentence means as a formula.

use indexmap::IndexSet;

use super::syntax::{Prover9Parser, SyntaxTree};
use crate::formats::problem::formula::{FirstOrderFormula, Quantifier, Variables};
use crate::formats::problem::refusal::{ProblemRefusal, refuse};
use crate::formats::problem::symbols::Symbols;
use crate::notation::Slice;
use crate::term::{Equation, Literal, Relation, Term};

/// Which free names are variables.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum VariableStyle {
    /// Names that start with `u` to `z`.
    #[default]
    Usual,
    /// Names that start with a capital.
    Prolog,
}

/// Constants that another program would read otherwise.
#[derive(Default)]
pub struct DoubtfulConstants<'a> {
    /// Mace4 takes them for different elements.
    pub numerals: IndexSet<&'a str>,
    /// The first that would be a variable in Prolog.
    pub underscored: Option<Slice<'a>>,
}

pub struct Interpreter<'a, 'b> {
    pub parser: &'b Prover9Parser<'a>,
    pub style: VariableStyle,
    pub symbols: &'b mut Symbols,
    pub doubtful: &'b mut DoubtfulConstants<'a>,
    pub variables: Variables<'a>,
}

impl<'a> Interpreter<'a, '_> {
    pub fn formula(
        &mut self,
        tree: &SyntaxTree<'a>,
    ) -> Result<FirstOrderFormula<'a>, ProblemRefusal> {
        Ok(match (self.parser.built_in(tree.head), &tree.arguments[..]) {
            ("$T", []) => FirstOrderFormula::TRUE,
            ("$F", []) => FirstOrderFormula::FALSE,
            ("-", [inner]) => self.formula(inner)?.negated(),
            ("&", [left, right]) => FirstOrderFormula::And(self.both(left, right)?.into()),
            ("|", [left, right]) => FirstOrderFormula::Or(self.both(left, right)?.into()),
            ("->", [left, right]) | ("<-", [right, left]) => {
                FirstOrderFormula::Implies(Box::new(self.both(left, right)?))
            }
            ("<->", [left, right]) => FirstOrderFormula::Iff(Box::new(self.both(left, right)?)),
            (sign @ ("=" | "!="), [left, right]) => {
                let relation = if sign == "=" { Relation::Equal } else { Relation::Unequal };
                let sides = Equation::new(self.term(left)?, self.term(right)?);
                FirstOrderFormula::Literal(Literal { relation, sides }, left.head)
            }
            (word @ ("all" | "exists"), [variable, body]) => {
                let bound = self.variables.bind([variable.name()]);
                let body = Box::new(self.formula(body)?);
                self.variables.unbind(bound.clone());
                let quantifier =
                    if word == "all" { Quantifier::ForAll } else { Quantifier::Exists };
                FirstOrderFormula::Quantified(quantifier, bound, body)
            }
            _ => return Err(refuse(tree.head, &format!("the predicate {}", tree.head.quoted()))),
        })
    }

    fn both(
        &mut self,
        left: &SyntaxTree<'a>,
        right: &SyntaxTree<'a>,
    ) -> Result<[FirstOrderFormula<'a>; 2], ProblemRefusal> {
        Ok([self.formula(left)?, self.formula(right)?])
    }

    /// Mace4's `[a, b, c]`.
    pub fn distinct(
        &mut self,
        list: &SyntaxTree<'a>,
    ) -> Result<FirstOrderFormula<'a>, ProblemRefusal> {
        if list.name() != "[" {
            return Err(list.head.remark("a list such as `[a, b, c]` should stand here").into());
        }
        let terms: Result<Vec<Term>, _> = list.arguments.iter().map(|it| self.term(it)).collect();
        Ok(FirstOrderFormula::distinct(&terms?, list.head, &mut self.symbols.budget)?)
    }

    /// Within a term, the sign of a connective is a function like any other.
    fn term(&mut self, tree: &SyntaxTree<'a>) -> Result<Term, ProblemRefusal> {
        let (name, arity) = (tree.name(), tree.arguments.len());
        let starts_variable = |first: char| match self.style {
            VariableStyle::Prolog => first.is_ascii_uppercase(),
            VariableStyle::Usual => ('u'..='z').contains(&first),
        };
        if arity == 0 && (self.variables.bound(name).is_some() || name.starts_with(starts_variable))
        {
            return Ok(vec![self.variables.called(name)]);
        }
        if name == "[" {
            return Err(refuse(tree.head, "a list as a term"));
        }
        if arity == 2
            && matches!(self.parser.built_in(tree.head), "=" | "!=" | "#" | "all" | "exists")
        {
            return Err(refuse(tree.head, "a formula within a term"));
        }
        if name.starts_with('$') {
            return Err(refuse(tree.head, &format!("the symbol {}", tree.head.quoted())));
        }
        if name.bytes().all(|byte| byte.is_ascii_digit()) {
            self.doubtful.numerals.insert(name);
        }
        if arity == 0 && name.starts_with('_') && self.style == VariableStyle::Prolog {
            self.doubtful.underscored.get_or_insert(tree.head);
        }
        let mut term = Term::new();
        for argument in &tree.arguments {
            term.extend(self.term(argument)?);
        }
        term.push(self.symbols.functor(name.to_owned(), arity, self.parser.fixity(name, arity))?);
        Ok(term)
    }
}
