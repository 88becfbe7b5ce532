//! Finds the binary connectives among the outer tokens, and cuts a condition at the loosest.

use std::ops::Range;

use super::{CodeParser, ParsePlan, chain};
use crate::notation::code::Rule;
use crate::notation::code::doubts::is_mask;
use crate::notation::code::language::LanguageFamily;
use crate::notation::code::printer::CodePrecedence;
use crate::notation::code::tokens::CodeTokens;
use crate::term::Symbol;
use crate::term::connective::{AND, IFF, IMPLIES, OR, XOR};

/// A binary connective among the outer tokens.
pub struct Joint {
    at: usize,
    symbol: Symbol,
    pub level: CodePrecedence,
}

impl CodeParser<'_> {
    pub(super) fn joints(&self, tokens: &CodeTokens, range: Range<usize>) -> Vec<Joint> {
        let mut joints = Vec::new();
        let mut in_between = false;
        let has_bits = self.language.has_bit_connectives;
        let has_sql_operators = self.language.family == LanguageFamily::Sql;
        // In C#, `x is A or B` is one pattern.
        let has_patterns = self.language.family == LanguageFamily::C && self.language.has_doubles;
        let mut in_pattern = false;
        for at in tokens.outer(range.clone()).filter(|&at| at > range.start) {
            let token = tokens[at];
            in_between |= token.is("between")
                && token.rule == Rule::relation_word
                && at + 1 < range.end
                && tokens[at + 1].rule != Rule::connective_word;
            in_pattern |= has_patterns && token.text() == "is";
            let symbol = match token.rule {
                _ if !tokens.follows_operand(at, &range) => continue,
                Rule::connective_word if token.is("and") && std::mem::take(&mut in_between) => {
                    continue;
                }
                Rule::connective_word if in_pattern => continue,
                Rule::or | Rule::and if has_sql_operators && token.text().is_ascii() => continue,
                Rule::connective_word if token.is("and") => AND,
                Rule::connective_word if token.is("or") => OR,
                Rule::connective_word if token.is("xor") => XOR,
                Rule::and => AND,
                Rule::or => OR,
                Rule::bit_and if has_bits => AND,
                Rule::bit_or if has_bits => OR,
                Rule::bit_xor if has_bits => XOR,
                Rule::arrow => IMPLIES,
                Rule::iff => IFF,
                // `??` is no connective, and binds more loosely than any.
                Rule::coalesce => {
                    joints.push(Joint { at, symbol: OR, level: CodePrecedence::Choice });
                    continue;
                }
                _ => continue,
            };
            in_pattern = false;
            joints.push(Joint { at, symbol, level: CodePrecedence::of(symbol, token.text()) });
        }
        joints
    }

    /// `None` if the operators turn out to work on bits, as in `flags & MASK`.
    pub(super) fn connect(
        &mut self,
        tokens: &CodeTokens,
        range: Range<usize>,
        joints: &[Joint],
        level: CodePrecedence,
    ) -> Option<ParsePlan> {
        let loosest: Vec<&Joint> = joints.iter().filter(|joint| joint.level == level).collect();
        let first = loosest[0];
        let places = loosest.iter().map(|joint| joint.at).collect::<Vec<_>>();
        let sign = tokens[first.at].slice;
        let operands = CodeTokens::between(range.clone(), &places);
        if level > CodePrecedence::Not {
            if operands.iter().any(|operand| is_mask(tokens, operand, &range)) {
                return None;
            }
            let is_comparison =
                |at: usize| matches!(tokens[at].rule, Rule::comparison | Rule::equals);
            if tokens.outer(range).any(is_comparison) {
                // Go, Rust and Python rank the two otherwise than C, so the whole is left alone.
                if self.language.is_statement {
                    return None;
                }
                let doubt = sign.remark(format!(
                    "{} is read as binding more loosely than a comparison, as in C and Verilog",
                    sign.quoted()
                ));
                self.doubt(doubt.help("brackets settle it"));
            }
        }
        let is_word = |joint: &Joint| tokens[joint.at].rule == Rule::connective_word;
        // Languages that have both words and signs rank the two kinds differently.
        let is_other_kind = |it: &&Joint| {
            it.level != level
                && it.level < CodePrecedence::Not
                && is_word(it) != is_word(first)
                && matches!(it.symbol, AND | OR)
        };
        if first.symbol == OR
            && let Some(other) = joints.iter().find(is_other_kind)
        {
            let doubt = sign.remark(format!(
                "{} is read as binding more loosely than {}",
                sign.quoted(),
                tokens[other.at].slice.quoted()
            ));
            self.doubt(doubt.help("brackets settle it"));
        }
        self.spellings.note_infix(first.symbol, sign.text);
        Some(chain(first.symbol, operands))
    }
}
