//! Finds a sign that separates the parts of a text, outside brackets and quotes.

use super::Slice;
use super::outline::outermost;

/// Where `sign` stands in `text`, unless it is part of a longer sign such as `<=>` or `!==`.
pub fn places<'a>(text: Slice<'a>, sign: &str) -> impl Iterator<Item = Slice<'a>> {
    let is_whole = move |at: usize| {
        let bytes = text.text.as_bytes();
        let before = at.checked_sub(1).map(|at| bytes[at]);
        let after = bytes.get(at + sign.len());
        let is_word = sign.ends_with(char::is_alphabetic);
        let continues = match after {
            Some(b'=' | b'>') => sign.is_ascii() && sign != ",",
            Some(letter) => is_word && letter.is_ascii_alphabetic(),
            None => false,
        };
        let is_continued =
            sign.starts_with('=') && matches!(before, Some(b'<' | b'>' | b'=' | b'!' | b':'));
        !continues && !is_continued
    };
    let is_sign =
        move |&at: &usize| text.text.as_bytes()[at..].starts_with(sign.as_bytes()) && is_whole(at);
    outermost(text.text).filter(is_sign).map(move |at| text.part(at..at + sign.len()))
}

/// Each `=` that is no part of another sign.
pub fn lone_equals(text: Slice<'_>) -> impl Iterator<Item = Slice<'_>> {
    places(text, "=")
}

/// The parts of `text` between the `places` of `sign`, trimmed.
pub fn split<'a>(text: Slice<'a>, sign: &str) -> Vec<Slice<'a>> {
    let starts = places(text, sign).map(|place| place.offset - text.offset);
    let mut parts = Vec::new();
    let mut start = 0;
    for end in starts.chain([text.text.len()]) {
        parts.push(text.part(start..end).trim());
        start = end + sign.len();
    }
    parts
}
