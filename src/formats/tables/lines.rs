//! Sorts the lines of a file of tables, and cuts its rows into cells.

use crate::notation::Slice;

const KEYWORDS: [&str; 9] =
    ["names", "variable", "function", "constant", "prefix", "postfix", "infix", "notation", "law"];

/// What `models` and `prove` print before the tables of a model, and what they print after all of them.
const OPENINGS: [&str; 2] = ["Model ", "The axioms hold in this model of size "];
const ENDINGS: [&str; 2] = ["Number of models of size ", "... cut here"];

pub struct GridRow<'a> {
    pub line: Slice<'a>,
    /// The first is the row's label, or the corner.
    pub cells: Vec<Slice<'a>>,
    pub has_delimiter: bool,
}

/// Whether a line of a theory file is one that may stand beside tables.
pub fn is_declaration(line: &str) -> bool {
    let mut words = line.split_whitespace();
    let is_keyword =
        |word: &str| KEYWORDS.contains(&word) || KEYWORDS.contains(&word.trim_end_matches('s'));
    words.next().is_some_and(is_keyword) && words.next().is_some()
}

/// The lines with something in them, for each model of the file.
pub fn models(text: Slice<'_>) -> Vec<Vec<Slice<'_>>> {
    let is_opening = |line: &Slice| {
        let number = OPENINGS.iter().find_map(|it| line.text.trim().strip_prefix(it));
        number.is_some_and(|it| it.trim_end_matches(':').parse::<usize>().is_ok())
    };
    let is_ending = |line: &Slice| ENDINGS.iter().any(|it| line.text.starts_with(it));
    let has_content = |line: &Slice| !line.text.trim().is_empty() && !is_declaration(line.text);
    let all = text.split(&['\n']).map(without_comment).filter(has_content);
    let lines = Vec::from_iter(all.take_while(|line| !is_ending(line)));
    let mut models = Vec::from_iter(lines.split(is_opening).map(<[Slice]>::to_vec));
    if models.len() > 1 {
        models.remove(0);
    }
    models
}

/// A `#` within a name, as in `C#`, starts none.
fn without_comment(line: Slice<'_>) -> Slice<'_> {
    let starts = |&at: &usize| line.text[..at].chars().next_back().is_none_or(char::is_whitespace);
    line.part(
        0..line.text.match_indices('#').map(|(at, _)| at).find(starts).unwrap_or(line.text.len()),
    )
}

/// The parts of `text` between those of the `delimiters` that stand outside brackets.
pub fn split<'a>(text: Slice<'a>, delimiters: &[char]) -> Vec<Slice<'a>> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0_usize);
    for (at, character) in text.text.char_indices() {
        match character {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ if depth == 0 && delimiters.contains(&character) => {
                parts.push(text.part(start..at).trim());
                start = at + character.len_utf8();
            }
            _ => {}
        }
    }
    parts.push(text.after(start).trim());
    parts
}

fn between_blanks(text: Slice<'_>) -> impl Iterator<Item = Slice<'_>> {
    split(text, &[' ', '\t']).into_iter().filter(|cell| !cell.text.is_empty())
}

/// The rows of one model.
pub fn rows<'a>(lines: &[Slice<'a>]) -> impl Iterator<Item = GridRow<'a>> {
    lines.iter().map(|&line| {
        let (cells, has_delimiter) = match line.text.rfind('|') {
            Some(bar) => {
                let label = line.part(0..bar).trim();
                ([label].into_iter().chain(between_blanks(line.after(bar + 1))).collect(), true)
            }
            None => (between_blanks(line).collect(), false),
        };
        GridRow { line: line.trim(), cells, has_delimiter }
    })
}
