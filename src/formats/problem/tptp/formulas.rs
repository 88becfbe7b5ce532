//! Reads one TPTP formula.

use super::sorts::Sorts;
use super::tokens::{
    TptpTokens, WORK_A_TOKEN, is_functor, is_operator, is_variable, unexpected, unquoted,
};
use crate::formats::problem::formula::{DEEPEST, FirstOrderFormula, Quantifier, Variables};
use crate::formats::problem::refusal::{ProblemRefusal, refuse};
use crate::formats::problem::symbols::Symbols;
use crate::notation::Slice;
use crate::term::{Equation, Fixity, Literal, Relation, Symbol, Term};

/// What a token of a formula can take until the formula is converted.
const BYTES_A_TOKEN: usize = 64;

pub struct TptpParser<'a, 'b> {
    pub tokens: &'b mut TptpTokens<'a>,
    pub symbols: &'b mut Symbols,
    pub sorts: &'b mut Sorts,
    pub variables: Variables<'a>,
    /// How many tokens `take` has given.
    pub taken: usize,
}

/// A function whose arguments are being read.
struct OpenCall<'a> {
    name: Slice<'a>,
    finished_arguments: usize,
}

impl<'a> TptpParser<'a, '_> {
    pub fn formula(&mut self, depth: usize) -> Result<FirstOrderFormula<'a>, ProblemRefusal> {
        let mut parts = vec![self.unit(depth)?];
        let sign = self.tokens.peek().text;
        if matches!(sign, "&" | "|") {
            while self.tokens.accept(sign) {
                parts.push(self.unit(depth)?);
            }
            return Ok(if sign == "&" {
                FirstOrderFormula::And(parts)
            } else {
                FirstOrderFormula::Or(parts)
            });
        }
        let left = parts.remove(0);
        if !matches!(sign, "=>" | "<=" | "<=>" | "<~>" | "~|" | "~&") {
            return Ok(left);
        }
        self.tokens.next();
        let right = self.unit(depth)?;
        Ok(match sign {
            "=>" => FirstOrderFormula::Implies(Box::new([left, right])),
            "<=" => FirstOrderFormula::Implies(Box::new([right, left])),
            "<=>" => FirstOrderFormula::Iff(Box::new([left, right])),
            "<~>" => FirstOrderFormula::Iff(Box::new([left, right])).negated(),
            "~|" => FirstOrderFormula::Or(vec![left, right]).negated(),
            _ => FirstOrderFormula::And(vec![left, right]).negated(),
        })
    }

    /// The next token, which becomes a part of the formula.
    fn take(&mut self) -> Result<Slice<'a>, ProblemRefusal> {
        self.taken += 1;
        self.symbols.budget.fits(BYTES_A_TOKEN * self.taken)?;
        self.symbols.budget.spend(2 * WORK_A_TOKEN)?;
        Ok(self.tokens.next())
    }

    /// A formula that needs no brackets as an operand.
    fn unit(&mut self, depth: usize) -> Result<FirstOrderFormula<'a>, ProblemRefusal> {
        let first = self.tokens.peek();
        if depth > DEEPEST {
            return Err(refuse(first, "a formula that is nested so deeply"));
        }
        if !matches!(first.text, "(" | "~" | "!" | "?" | "$true" | "$false" | "$distinct") {
            return self.literal();
        }
        match self.take()?.text {
            "(" => {
                let inner = self.formula(depth + 1)?;
                self.tokens.expect(")")?;
                Ok(inner)
            }
            "~" => Ok(self.unit(depth + 1)?.negated()),
            "$true" => Ok(FirstOrderFormula::TRUE),
            "$false" => Ok(FirstOrderFormula::FALSE),
            "$distinct" => {
                let terms = self.list(["(", ")"], Self::term)?;
                Ok(FirstOrderFormula::distinct(&terms, first, &mut self.symbols.budget)?)
            }
            sign => {
                let names = self.list(["[", "]"], Self::bound_variable)?;
                self.tokens.expect(":")?;
                let bound = self.variables.bind(names);
                let body = Box::new(self.unit(depth + 1)?);
                self.variables.unbind(bound.clone());
                let quantifier = if sign == "!" { Quantifier::ForAll } else { Quantifier::Exists };
                Ok(FirstOrderFormula::Quantified(quantifier, bound, body))
            }
        }
    }

    fn list<T>(
        &mut self,
        [opener, closer]: [&str; 2],
        item: fn(&mut Self) -> Result<T, ProblemRefusal>,
    ) -> Result<Vec<T>, ProblemRefusal> {
        self.tokens.expect(opener)?;
        let mut items = vec![item(self)?];
        while self.tokens.accept(",") {
            items.push(item(self)?);
        }
        self.tokens.expect(closer)?;
        Ok(items)
    }

    /// Reads `X` or `X: SORT`.
    fn bound_variable(&mut self) -> Result<&'a str, ProblemRefusal> {
        let variable = self.take()?;
        if !is_variable(variable.text) {
            let fault =
                variable.remark(format!("a variable should stand here, not {}", variable.quoted()));
            return Err(fault.help("a variable starts with a capital letter").into());
        }
        if self.tokens.accept(":") {
            self.sorts.sort(self.tokens)?;
        } else {
            self.sorts.meet_untyped(variable)?;
        }
        Ok(variable.text)
    }

    fn literal(&mut self) -> Result<FirstOrderFormula<'a>, ProblemRefusal> {
        let first = self.tokens.peek();
        let left = self.term()?;
        let sign = self.take()?;
        let relation = match sign.text {
            "=" => Relation::Equal,
            "!=" => Relation::Unequal,
            other if is_operator(other) || is_variable(first.text) => {
                return Err(unexpected(sign, "`=`"));
            }
            _ => return Err(refuse(first, &format!("the predicate {}", first.quoted()))),
        };
        Ok(FirstOrderFormula::Literal(
            Literal { relation, sides: Equation::new(left, self.term()?) },
            first,
        ))
    }

    fn term(&mut self) -> Result<Term, ProblemRefusal> {
        let mut term = Term::new();
        let mut open: Vec<OpenCall> = Vec::new();
        loop {
            let token = self.take()?;
            if is_functor(token.text) && self.tokens.accept("(") {
                open.push(OpenCall { name: token, finished_arguments: 0 });
                continue;
            }
            term.push(self.leaf(token)?);
            // A subterm has ended, and with it each call whose last argument it is.
            loop {
                let Some(mut call) = open.pop() else { return Ok(term) };
                call.finished_arguments += 1;
                if self.tokens.accept(",") {
                    open.push(call);
                    break;
                }
                self.tokens.expect(")")?;
                term.push(self.functor(call.name, call.finished_arguments)?);
            }
        }
    }

    fn leaf(&mut self, token: Slice<'a>) -> Result<Symbol, ProblemRefusal> {
        if is_functor(token.text) {
            return self.functor(token, 0);
        }
        if let Some(variable) = self.variables.bound(token.text) {
            return Ok(variable);
        }
        let symbol = if is_variable(token.text) {
            self.variables.called(token.text)
        } else if token.text.starts_with('"') && token.text.len() > 1 {
            self.symbols.distinct_object(token.text.to_owned())?
        } else {
            return Err(unexpected(token, "a term"));
        };
        self.sorts.meet_untyped(token)?;
        Ok(symbol)
    }

    fn functor(&mut self, token: Slice, arity: usize) -> Result<Symbol, ProblemRefusal> {
        let name = unquoted(token);
        self.sorts.meet_functor(&name, token)?;
        Ok(self.symbols.functor(name, arity, Fixity::Call)?)
    }
}
