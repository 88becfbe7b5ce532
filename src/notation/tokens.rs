//! Runs a grammar of tokens over a text of any length.
//!
//! pest keeps about a hundred bytes for each token and takes its time, so it gets the text in pieces.
//! Long texts, and long lists of terms, repeat their short pieces, and each of those is parsed once.

use std::cell::Cell;
use std::ops::Range;
use std::thread::LocalKey;

use pest::{Parser, RuleType};
use rustc_hash::FxHashMap;

use super::{Remark, Slice};

/// A piece ends after a round bracket, or after the first blank beyond this length.
const LONGEST_PIECE: usize = 1 << 12;

/// The tokens are remembered of this many pieces, of up to this length.
const MOST_REMEMBERED: usize = 1 << 14;
const LONGEST_REMEMBERED: usize = 24;

/// No token of algebra or of logic goes on after such an end.
fn first_piece(text: Slice<'_>) -> Slice<'_> {
    let ends = |(at, byte): (usize, u8)| {
        b"()".contains(&byte) || (at > LONGEST_PIECE && b" \n".contains(&byte))
    };
    let end = text.text.bytes().enumerate().position(ends);
    text.part(0..end.map_or(text.text.len(), |at| at + 1))
}

/// The tokens of the short pieces that have been met, in any text.
pub struct Remembered<R>(FxHashMap<Box<str>, Vec<(R, Range<usize>)>>);

impl<R> Default for Remembered<R> {
    fn default() -> Self {
        Self(FxHashMap::default())
    }
}

/// Gives `take` each token that `rule` finds in `text`. The rule must match any text, and be the only one
/// that uses this `memory`.
pub fn for_each_token<'a, R: RuleType, G: Parser<R>>(
    rule: R,
    memory: &'static LocalKey<Cell<Remembered<R>>>,
    text: Slice<'a>,
    mut take: impl FnMut(R, Slice<'a>) -> Result<(), Remark>,
) -> Result<(), Remark> {
    let Remembered(mut known) = memory.take();
    let mut rest = text;
    while !rest.text.is_empty() {
        let piece = first_piece(rest);
        rest = rest.after(piece.text.len());
        let mut take_all = |tokens: &[(R, Range<usize>)]| {
            tokens.iter().try_for_each(|(rule, range)| take(*rule, piece.part(range.clone())))
        };
        if let Some(tokens) = known.get(piece.text) {
            take_all(tokens)?;
            continue;
        }
        let pairs = G::parse(rule, piece.text).expect("any text is a sequence of tokens");
        let tokens: Vec<_> =
            pairs.map(|it| (it.as_rule(), it.as_span().start()..it.as_span().end())).collect();
        take_all(&tokens)?;
        if known.len() == MOST_REMEMBERED {
            known.clear();
        }
        if piece.text.len() <= LONGEST_REMEMBERED {
            known.insert(piece.text.into(), tokens);
        }
    }
    memory.set(Remembered(known));
    Ok(())
}
