//! Reads the sentences of a Prover9 file as trees, by the operators that it has declared so far.

use pest::Parser as _;

use crate::budget::{Budget, Stop};
use crate::formats::problem::formula::DEEPEST;
use crate::formats::problem::refusal::{ProblemRefusal, refuse};
use crate::notation::Slice;
use crate::term::{Fixity, POSTFIX_LEVEL, PREFIX_LEVEL, PRODUCT_LEVEL};

#[derive(pest_derive::Parser)]
#[grammar = "../grammars/prover9.pest"]
struct Prover9Grammar;

/// A lower precedence binds tighter.
const LOOSEST: u16 = 999;
const QUANTIFIERS: u16 = 750;

const WORK_A_TOKEN: usize = 20;

/// What a token of a sentence can take until the sentence is converted.
const BYTES_A_TOKEN: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OperatorType {
    /// A chain of it needs brackets.
    Infix,
    InfixLeft,
    InfixRight,
    Prefix,
    Postfix,
}

/// The operators that every file starts with.
const OPERATORS: [(u16, OperatorType, &[&str]); 8] = [
    (810, OperatorType::InfixRight, &["#"]),
    (800, OperatorType::Infix, &["<->", "->", "<-"]),
    (790, OperatorType::InfixRight, &["|"]),
    (780, OperatorType::InfixRight, &["&"]),
    (700, OperatorType::Infix, &["=", "!=", "==", "<", "<=", ">", ">="]),
    (500, OperatorType::Infix, &["+", "*", "@", "/", "\\", "^", "v"]),
    (350, OperatorType::Prefix, &["-"]),
    (300, OperatorType::Postfix, &["'"]),
];

/// The symbols that have a meaning, by the names under which `redeclare` gives them other signs.
const BUILT_IN: [(&str, &str); 13] = [
    ("true", "$T"),
    ("false", "$F"),
    ("negation", "-"),
    ("disjunction", "|"),
    ("conjunction", "&"),
    ("implication", "->"),
    ("backward_implication", "<-"),
    ("equivalence", "<->"),
    ("universal_quantification", "all"),
    ("existential_quantification", "exists"),
    ("equality", "="),
    ("negated_equality", "!="),
    ("attribute", "#"),
];

#[derive(Clone, Copy)]
struct DeclaredOperator<'a> {
    sign: &'a str,
    precedence: u16,
    kind: OperatorType,
}

/// A list has `[` as its head. A quantifier has its variable and its body as arguments.
pub struct SyntaxTree<'a> {
    pub head: Slice<'a>,
    pub arguments: Vec<SyntaxTree<'a>>,
    /// Of its root, or 0 if it needs no brackets.
    precedence: u16,
    height: usize,
}

pub struct Prover9Parser<'a> {
    file: Slice<'a>,
    /// The next token, or the run of signs that starts with it.
    ahead: Slice<'a>,
    ahead_is_signs: bool,
    /// Where the last token ended.
    position: usize,
    operators: Vec<DeclaredOperator<'a>>,
    /// What stands for each of `BUILT_IN`.
    signs: [&'a str; BUILT_IN.len()],
    /// A `%BEGIN` that has no `END%`.
    pub open_comment: Option<Slice<'a>>,
    tokens_in_sentence: usize,
    budget: Budget,
}

impl<'a> SyntaxTree<'a> {
    fn new(head: Slice<'a>, arguments: Vec<Self>, precedence: u16) -> Result<Self, ProblemRefusal> {
        let height = 1 + arguments.iter().map(|it| it.height).max().unwrap_or(0);
        expect_shallow(height, head)?;
        Ok(Self { head, arguments, precedence, height })
    }

    pub fn name(&self) -> &'a str {
        self.head.text
    }

    /// Quotes are a part of a symbol, except in a declaration or a label.
    pub fn unquoted(&self) -> &'a str {
        self.head.text.trim_matches('"')
    }
}

fn expect_shallow(depth: usize, at: Slice) -> Result<(), ProblemRefusal> {
    if depth > DEEPEST { Err(refuse(at, "a formula that is nested so deeply")) } else { Ok(()) }
}

impl<'a> Prover9Parser<'a> {
    pub fn new(file: Slice<'a>, budget: Budget) -> Self {
        let mut parser = Self {
            file,
            ahead: file.part(0..0),
            ahead_is_signs: false,
            position: 0,
            operators: Vec::new(),
            signs: BUILT_IN.map(|(_, sign)| sign),
            open_comment: None,
            tokens_in_sentence: 0,
            budget,
        };
        parser.look_ahead();
        for (precedence, kind, signs) in OPERATORS {
            signs.iter().for_each(|sign| parser.declare(sign, precedence, Some(kind)));
        }
        parser
    }

    /// Without a kind, the sign is an operator no more.
    pub fn declare(&mut self, sign: &'a str, precedence: u16, kind: Option<OperatorType>) {
        let is_prefix = |kind| kind == OperatorType::Prefix;
        let stays =
            |old: &DeclaredOperator| kind.is_some_and(|new| is_prefix(new) != is_prefix(old.kind));
        self.operators.retain(|old| old.sign != sign || stays(old));
        self.operators.extend(kind.map(|kind| DeclaredOperator { sign, precedence, kind }));
    }

    /// Makes `sign` stand for the built-in symbol of this name. False if there is none.
    pub fn redeclare(&mut self, name: &str, sign: &'a str) -> bool {
        let Some(at) = BUILT_IN.iter().position(|it| it.0 == name) else { return false };
        let old = std::mem::replace(&mut self.signs[at], sign);
        if let Some(&like) = self.operators.iter().find(|it| it.sign == old) {
            self.declare(sign, like.precedence, Some(like.kind));
        }
        true
    }

    /// The usual sign of the built-in symbol that `token` stands for, or else nothing.
    pub fn built_in(&self, token: Slice) -> &'static str {
        self.signs.iter().position(|&sign| sign == token.text).map_or("", |at| BUILT_IN[at].1)
    }

    /// How thex is to write a symbol.
    pub fn fixity(&self, name: &str, arity: usize) -> Fixity {
        let fixity = |it: &DeclaredOperator| match (it.kind, arity) {
            (OperatorType::Prefix, 1) => Some(Fixity::Prefix(PREFIX_LEVEL)),
            (OperatorType::Postfix, 1) => Some(Fixity::Postfix(POSTFIX_LEVEL)),
            (OperatorType::Infix | OperatorType::InfixLeft | OperatorType::InfixRight, 2) => {
                Some(Fixity::InfixLeft(PRODUCT_LEVEL))
            }
            _ => None,
        };
        self.operators.iter().filter(|it| it.sign == name).find_map(fixity).unwrap_or(Fixity::Call)
    }

    fn look_ahead(&mut self) {
        let rest = self.file.after(self.position);
        let pair = Prover9Grammar::parse(Rule::token, rest.text).ok().and_then(|mut it| it.next());
        let (rule, token) = pair.map_or((Rule::EOI, rest.part(0..0)), |pair| {
            (pair.as_rule(), rest.locate(pair.as_str()))
        });
        (self.ahead, self.ahead_is_signs) = (token, rule == Rule::signs);
        if rule == Rule::unclosed {
            self.open_comment = Some(token.part(0.."%BEGIN".len()));
            self.ahead = token.part(0..0);
        }
    }

    /// Empty at the end of the file. A run of signs is cut after the longest operator that it starts with.
    pub fn peek(&self) -> Slice<'a> {
        let token = self.ahead;
        let signs = self.operators.iter().map(|it| it.sign).filter(|it| token.text.starts_with(it));
        let longest = self.ahead_is_signs.then(|| signs.map(str::len).max()).flatten();
        longest.map_or(token, |length| token.part(0..length))
    }

    fn pass(&mut self, token: Slice<'a>) -> Result<Slice<'a>, Stop> {
        self.budget.spend(WORK_A_TOKEN + self.operators.len() + self.ahead.text.len())?;
        self.position = token.span().end;
        self.look_ahead();
        Ok(token)
    }

    fn next(&mut self) -> Result<Slice<'a>, Stop> {
        self.tokens_in_sentence += 1;
        self.budget.fits(BYTES_A_TOKEN * self.tokens_in_sentence)?;
        self.pass(self.peek())
    }

    fn expect(&mut self, wanted: &str) -> Result<(), ProblemRefusal> {
        match self.next()? {
            token if token.text == wanted => Ok(()),
            token => Err(unexpected(token, &format!("`{wanted}`"))),
        }
    }

    /// Up to its full stop. Returns its text too.
    pub fn sentence(&mut self) -> Result<(SyntaxTree<'a>, Slice<'a>), ProblemRefusal> {
        self.tokens_in_sentence = 0;
        let start = self.ahead.offset;
        let tree = self.tree(LOOSEST, 0)?;
        let text = self.file.part(start..self.position);
        self.expect(".")?;
        Ok((tree, text))
    }

    /// Passes over a sentence, whatever it has. Returns its text.
    pub fn skip_sentence(&mut self) -> Result<Slice<'a>, Stop> {
        let start = self.ahead.offset;
        while !matches!(self.pass(self.ahead)?.text, "." | "") {}
        Ok(self.file.part(start..self.position))
    }

    fn operator(&self, token: Slice, is_prefix: bool) -> Option<DeclaredOperator<'a>> {
        let fits = |it: &&DeclaredOperator| {
            it.sign == token.text && (it.kind == OperatorType::Prefix) == is_prefix
        };
        self.operators.iter().find(fits).copied()
    }

    /// As much as has operators of at most this precedence.
    fn tree(&mut self, loosest: u16, depth: usize) -> Result<SyntaxTree<'a>, ProblemRefusal> {
        let mut left = self.operand(depth)?;
        loop {
            let Some(DeclaredOperator { precedence, kind, .. }) =
                self.operator(self.peek(), false).filter(|it| it.precedence <= loosest)
            else {
                return Ok(left);
            };
            let sign = self.next()?;
            if left.precedence == precedence
                && matches!(kind, OperatorType::Infix | OperatorType::InfixRight)
            {
                let fault = "this needs brackets: Prover9 does not say how such a chain groups";
                return Err(sign.remark(fault).into());
            }
            let mut arguments = vec![left];
            if kind != OperatorType::Postfix {
                let right = precedence.saturating_sub(u16::from(kind != OperatorType::InfixRight));
                arguments.push(self.tree(right, depth + 1)?);
            }
            left = SyntaxTree::new(sign, arguments, precedence)?;
        }
    }

    fn operand(&mut self, depth: usize) -> Result<SyntaxTree<'a>, ProblemRefusal> {
        let head = self.next()?;
        expect_shallow(depth, head)?;
        let next = self.peek();
        let is_alone = matches!(next.text, "," | ")" | "]" | ".");
        match head.text {
            "(" => {
                let inner = self.tree(LOOSEST, depth + 1)?;
                self.expect(")")?;
                Ok(SyntaxTree { precedence: 0, ..inner })
            }
            "[" => SyntaxTree::new(head, self.list("]", depth)?, 0),
            _ if matches!(self.built_in(head), "all" | "exists")
                && next.text.starts_with(char::is_alphabetic) =>
            {
                let variable = SyntaxTree::new(self.next()?, Vec::new(), 0)?;
                SyntaxTree::new(
                    head,
                    vec![variable, self.tree(QUANTIFIERS, depth + 1)?],
                    QUANTIFIERS,
                )
            }
            "" | "," | ")" | "]" | "." => Err(unexpected(head, "a term")),
            _ => match self.operator(head, true).filter(|_| !is_alone) {
                Some(it) => SyntaxTree::new(head, vec![self.tree(it.precedence, depth + 1)?], 0),
                None if next.text == "(" => {
                    self.next()?;
                    SyntaxTree::new(head, self.list(")", depth)?, 0)
                }
                None => SyntaxTree::new(head, Vec::new(), 0),
            },
        }
    }

    /// The items up to `closing`.
    fn list(&mut self, closing: &str, depth: usize) -> Result<Vec<SyntaxTree<'a>>, ProblemRefusal> {
        let mut items = Vec::new();
        while self.peek().text != closing {
            if !items.is_empty() {
                self.expect(",")?;
            }
            items.push(self.tree(LOOSEST, depth + 1)?);
        }
        self.next()?;
        Ok(items)
    }
}

fn unexpected(token: Slice, wanted: &str) -> ProblemRefusal {
    match token.text {
        "" => token.remark(format!("the file ends where {wanted} should follow")).into(),
        _ => token.remark(format!("{wanted} should stand here, not {}", token.quoted())).into(),
    }
}
