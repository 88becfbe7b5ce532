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
    pub delimiter: CellDelimiter,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CellDelimiter {
    Bars,
    /// One of those that spreadsheets write.
    Sign(char),
    Blanks,
}

const BARS: [char; 3] = ['|', '│', '┃'];
const SIGNS: [char; 3] = ['\t', ';', ','];

/// What Markdown, LaTeX and spreadsheets put around the text of a cell.
const WRAPPINGS: [&str; 7] = ["**", "__", "*", "$", "`", "\"", "'"];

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
    // In a Markdown document, the text around the tables is prose.
    let is_markdown = text.text.lines().any(|line| is_rule(line) && line.matches('|').count() > 1);
    let has_content = |line: &Slice| {
        let is_blank = line.text.chars().all(|it| it.is_whitespace() || SIGNS.contains(&it));
        let is_frame =
            is_rule(line.text) || ["```", "sep="].iter().any(|it| line.text.starts_with(it));
        let is_prose = is_markdown && !line.text.contains('|') && constant(*line).is_none();
        !(is_blank || is_frame || is_prose || is_declaration(line.text))
    };
    let all = text.split(&['\n']).map(without_comment).filter(has_content);
    let lines = Vec::from_iter(all.take_while(|line| !is_ending(line)));
    let mut models = Vec::from_iter(lines.split(is_opening).map(<[Slice]>::to_vec));
    if models.len() > 1 {
        models.remove(0);
    }
    models
}

/// The name and the value in `the constant 1 is element 0`.
pub fn constant(line: Slice<'_>) -> Option<(Slice<'_>, Slice<'_>)> {
    let rest = line.locate(line.text.trim().strip_prefix("the constant ")?);
    rest.split_once(" is element ").map(|(name, value)| (name.trim(), value.trim()))
}

/// Whether `line` is only drawn between rows.
fn is_rule(line: &str) -> bool {
    let is_drawn = |it: char| "-|:+=_ \t".contains(it) || ('─'..='╿').contains(&it);
    line.chars().all(is_drawn)
        && ["--", "==", "__", ":-", "-:", "|-|", "─", "━", "═"].iter().any(|it| line.contains(it))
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

pub fn between_blanks(text: Slice<'_>) -> impl Iterator<Item = Slice<'_>> {
    split(text, &[' ', '\t']).into_iter().filter(|cell| !cell.text.is_empty())
}

/// The cells between bars. Markdown has one between all cells, and `models` only one, after the label.
fn between_bars(line: Slice<'_>) -> Vec<Slice<'_>> {
    let is_bar = |&(at, _): &(usize, &str)| !line.text[..at].ends_with('\\');
    let bars = Vec::from_iter(line.text.match_indices(BARS).filter(is_bar));
    let Some(&(last, bar)) = bars.last() else { return vec![line.trim()] };
    let after = Vec::from_iter(between_blanks(line.after(last + bar.len())));
    if bars.len() == 1 || after.len() > 1 {
        return [vec![line.part(0..last).trim()], after].concat();
    }
    let starts = [0].into_iter().chain(bars.iter().map(|(at, bar)| at + bar.len()));
    let ends = bars.iter().map(|&(at, _)| at).chain([line.text.len()]);
    let mut cells =
        Vec::from_iter(starts.zip(ends).map(|(start, end)| line.part(start..end).trim()));
    // With a bar at each end, the first one opens no empty cell.
    if cells[0].text.is_empty() && after.is_empty() {
        cells.remove(0);
    }
    cells
}

/// Like `split`, but a delimiter between double quotes does not count either.
fn between_signs(line: Slice<'_>, sign: char) -> Vec<Slice<'_>> {
    let mut cells: Vec<Slice> = Vec::new();
    for part in split(line, &[sign]) {
        match cells.last_mut().filter(|open| open.text.matches('"').count() % 2 == 1) {
            Some(open) => {
                *open = line.part(open.offset - line.offset..part.span().end - line.offset)
            }
            None => cells.push(part),
        }
    }
    cells
}

fn unwrapped(mut cell: Slice<'_>) -> Slice<'_> {
    let inner = |cell: Slice<'_>, mark: &str| {
        let inner = cell.text.strip_prefix(mark)?.strip_suffix(mark)?;
        (mark == "\"" || !inner.is_empty()).then(|| mark.len()..mark.len() + inner.len())
    };
    while let Some(range) = WRAPPINGS.iter().find_map(|mark| inner(cell, mark)) {
        cell = cell.part(range).trim();
    }
    cell
}

/// The rows of one model, but for its constants. The last line shows the delimiter, since the first may be a title.
pub fn rows<'a>(lines: &[Slice<'a>]) -> Vec<GridRow<'a>> {
    let lines = Vec::from_iter(lines.iter().copied().filter(|&line| constant(line).is_none()));
    let Some(&last) = lines.last() else { return Vec::new() };
    let delimiter = match SIGNS.into_iter().find(|&sign| split(last, &[sign]).len() > 1) {
        _ if last.text.contains(BARS) => CellDelimiter::Bars,
        Some(sign) if lines.iter().rev().take(2).all(|line| line.text.contains(sign)) => {
            CellDelimiter::Sign(sign)
        }
        _ if lines[0].text.contains(BARS) => CellDelimiter::Bars,
        _ => CellDelimiter::Blanks,
    };
    let row = |line: Slice<'a>| {
        let cells = match delimiter {
            CellDelimiter::Bars => between_bars(line),
            CellDelimiter::Sign(sign) => between_signs(line, sign),
            CellDelimiter::Blanks => between_blanks(line).collect(),
        };
        let mut cells = Vec::from_iter(cells.into_iter().map(unwrapped));
        cells.truncate(1 + cells.iter().rposition(|cell| !cell.text.is_empty()).unwrap_or(0));
        GridRow { line: line.trim(), cells, delimiter }
    };
    let mut rows = Vec::from_iter(lines.into_iter().map(row));
    if let CellDelimiter::Sign(_) = delimiter {
        drop_empty_columns(&mut rows);
    }
    rows
}

/// A sheet may have columns with nothing in them. A row of just one cell, such as a title, belongs to no column.
fn drop_empty_columns(rows: &mut [GridRow]) {
    let is_single =
        |row: &GridRow| row.cells.iter().filter(|cell| !cell.text.is_empty()).count() == 1;
    let mut is_filled = Vec::new();
    for (column, cell) in
        rows.iter().filter(|row| !is_single(row)).flat_map(|row| row.cells.iter().enumerate())
    {
        is_filled.resize(is_filled.len().max(column + 1), false);
        is_filled[column] |= !cell.text.is_empty();
    }
    for row in rows.iter_mut().filter(|row| row.cells.iter().any(|cell| !cell.text.is_empty())) {
        let (is_single, mut columns) = (is_single(row), is_filled.iter());
        row.cells.retain(|cell| {
            if is_single { !cell.text.is_empty() } else { columns.next() == Some(&true) }
        });
    }
}
