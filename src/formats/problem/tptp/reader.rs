//! Reads the statements of a TPTP file and of those it includes.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::formulas::TptpParser;
use super::sorts::Sorts;
use super::tokens::{TptpTokens, skip_to_end, unclosed, unexpected, unquoted};
use crate::formats::encoding;
use crate::formats::problem::formula::Variables;
use crate::formats::problem::refusal::{ProblemRefusal, refuse};
use crate::formats::problem::statements::{FormulaRole, ProblemStatement, Statements};
use crate::notation::{Diagnostic, Slice, Source};
use crate::term::Label;

/// The limit also ends a cycle of includes.
const MOST_INCLUDES: usize = 200;

/// What is kept of the name of a formula, so that an include can select it.
const BYTES_A_NAME: usize = 100;

const AXIOM_ROLES: [&str; 8] =
    ["axiom", "hypothesis", "definition", "assumption", "lemma", "theorem", "corollary", "plain"];

/// The names of the formulas that an include takes.
type SelectedNames = FxHashSet<String>;

struct Include<'a> {
    path: PathBuf,
    /// The names of the formulas to take, if not all.
    selection: Option<Vec<Slice<'a>>>,
}

struct TptpReader<'a> {
    root: Option<&'a Path>,
    notes: &'a mut Vec<Diagnostic>,
    found: &'a mut Statements,
    /// Of all formulas so far, whether selected or not.
    names: Vec<String>,
    sorts: Sorts,
    includes: usize,
}

pub fn read(
    source: &Source,
    root: Option<&Path>,
    found: &mut Statements,
    notes: &mut Vec<Diagnostic>,
) -> Result<(), ProblemRefusal<Diagnostic>> {
    let (names, sorts) = Default::default();
    TptpReader { root, notes, found, names, sorts, includes: 0 }.file(source, &[])
}

impl TptpReader<'_> {
    /// A formula counts only if its name is in each of the `selections`.
    fn file(
        &mut self,
        source: &Source,
        selections: &[&SelectedNames],
    ) -> Result<(), ProblemRefusal<Diagnostic>> {
        let mut tokens = TptpTokens::new(source.all());
        let locate = |refusal: ProblemRefusal| refusal.locate(source);
        loop {
            let keyword = tokens.next();
            match keyword.text {
                "" => return Ok(()),
                "cnf" | "fof" | "tcf" | "tff" => {
                    self.statement(&mut tokens, source.all(), selections).map_err(locate)?;
                }
                "include" => {
                    let include = self.include(&mut tokens, source).map_err(locate)?;
                    self.follow(&include, source, selections)?;
                }
                _ => return Err(locate(no_statement(keyword))),
            }
        }
    }

    fn include<'t>(
        &mut self,
        tokens: &mut TptpTokens<'t>,
        source: &Source,
    ) -> Result<Include<'t>, ProblemRefusal> {
        tokens.expect("(")?;
        let name = tokens.next();
        let mut selection = None;
        if tokens.accept(",") {
            tokens.expect("[")?;
            let mut names = vec![tokens.next()];
            while tokens.accept(",") {
                self.found.symbols.budget.keep(BYTES_A_NAME)?;
                names.push(tokens.next());
            }
            tokens.expect("]")?;
            selection = Some(names);
        }
        tokens.expect(")")?;
        tokens.expect(".")?;
        self.includes += 1;
        if self.includes > MOST_INCLUDES {
            let fault =
                format!("more than {MOST_INCLUDES} includes: does this file include itself?");
            return Err(ProblemRefusal::Include(name.remark(fault)));
        }
        let beside = source.file().and_then(|file| Path::new(file).parent());
        let folders = [beside, self.root].into_iter().flatten();
        match folders.map(|folder| folder.join(unquoted(name))).find(|path| path.is_file()) {
            Some(path) => Ok(Include { path, selection }),
            None => {
                let fault = name.remark(format!("cannot find {}", name.text));
                Err(ProblemRefusal::Include(
                    fault.help("it is looked for beside this file and under $TPTP"),
                ))
            }
        }
    }

    /// Reads a file that `source` includes. It must have each formula that is selected from it.
    fn follow(
        &mut self,
        include: &Include,
        source: &Source,
        selections: &[&SelectedNames],
    ) -> Result<(), ProblemRefusal<Diagnostic>> {
        let included =
            encoding::read_file(&include.path, self.notes).map_err(ProblemRefusal::Include)?;
        self.found.symbols.budget.keep(included.text().len())?;
        let Some(selected) = &include.selection else { return self.file(&included, selections) };
        let selection: SelectedNames = selected.iter().copied().map(unquoted).collect();
        let first = self.names.len();
        self.file(&included, &[selections, &[&selection]].concat())?;
        let found: FxHashSet<&String> = self.names[first..].iter().collect();
        if let Some(missing) = selected.iter().find(|&&it| !found.contains(&unquoted(it))) {
            let message = format!("{} has no formula {}", include.path.display(), missing.quoted());
            return Err(ProblemRefusal::Include(source.locate(missing.remark(message))));
        }
        Ok(())
    }

    /// `file` is all the text of `tokens`.
    fn statement<'t>(
        &mut self,
        tokens: &mut TptpTokens<'t>,
        file: Slice<'t>,
        selections: &[&SelectedNames],
    ) -> Result<(), ProblemRefusal> {
        tokens.expect("(")?;
        let name = unquoted(tokens.next());
        tokens.expect(",")?;
        let role = tokens.next();
        tokens.expect(",")?;
        self.found.symbols.budget.keep(BYTES_A_NAME)?;
        self.names.push(name.clone());
        let is_selected = selections.iter().all(|names| names.contains(&name));
        let role = match role.text {
            _ if !is_selected => return skip_to_end(tokens, &mut self.found.symbols.budget),
            "type" => {
                self.sorts.declaration(tokens)?;
                return self.end_of_statement(tokens);
            }
            "conjecture" | "question" => FormulaRole::Conjecture,
            "negated_conjecture" => FormulaRole::NegatedConjecture,
            other if AXIOM_ROLES.contains(&other) => FormulaRole::Axiom,
            _ => return Err(refuse(role, &format!("the role {}", role.quoted()))),
        };
        let start = tokens.peek().offset;
        let (symbols, sorts) = (&mut self.found.symbols, &mut self.sorts);
        let mut parser =
            TptpParser { tokens, symbols, sorts, variables: Variables::default(), taken: 0 };
        let formula = parser.formula(0)?;
        let variables = parser.variables;
        let text = file.part(start..tokens.position());
        self.end_of_statement(tokens)?;
        self.found.add(&ProblemStatement {
            formula,
            variables,
            label: Label::Name(name),
            role,
            text,
        })
    }

    fn end_of_statement(&mut self, tokens: &mut TptpTokens) -> Result<(), ProblemRefusal> {
        if !matches!(tokens.peek().text, "," | ")") {
            return Err(unexpected(tokens.next(), "`)`"));
        }
        skip_to_end(tokens, &mut self.found.symbols.budget)
    }
}

fn no_statement(keyword: Slice) -> ProblemRefusal {
    match keyword.text {
        comment if comment.starts_with("/*") => unclosed(keyword).into(),
        "thf" | "tpi" => refuse(keyword, &format!("the language {}", keyword.text)),
        _ => {
            let wanted = "`cnf`, `fof`, `tff` or `include`";
            keyword.remark(format!("{wanted} should stand here, not {}", keyword.quoted())).into()
        }
    }
}
