//! Truth tables as spreadsheets save them: a row of names, and a row for each case. The inputs come
//! first. An empty column may part them from the outputs; without one, the rows show where they end.

use rustc_hash::FxHashSet;

use super::cover::{Cover, Lists};
use crate::notation::{Remark, Slice, abridge};

/// What reading takes for each byte of a table.
pub const BYTES_A_BYTE: usize = 50;

const DELIMITERS: [u8; 5] = [b'\t', b';', b',', b'|', b' '];

/// This many lines are enough to tell a table and its delimiter.
const GLIMPSE: usize = 20;
const GLIMPSE_CHARACTERS: usize = 1 << 14;

/// The words for false and true, in small letters, of spreadsheets in several languages.
const TRUTHS: [[&str; 2]; 8] = [
    ["f", "t"],
    ["false", "true"],
    ["no", "yes"],
    ["falsch", "wahr"],
    ["faux", "vrai"],
    ["falso", "verdadero"],
    ["falso", "vero"],
    ["onwaar", "waar"],
];
const DONT_CARES: [&str; 6] = ["x", "-", "d", "dc", "?", "*"];

struct TableRow<'a> {
    line: Slice<'a>,
    cells: Vec<String>,
}

/// `0`, `1`, or `-` for a don't-care.
fn value(cell: &str) -> Option<u8> {
    if cell.starts_with(['0', '1']) && !cell.starts_with("00") && !cell.starts_with("01") {
        let number: f64 = cell.replace(',', ".").parse().ok()?;
        return [0.0, 1.0].iter().position(|&it| it == number).map(|truth| b"01"[truth]);
    }
    let is = |word: &&str| word.eq_ignore_ascii_case(cell);
    if let Some(truth) = TRUTHS.iter().find_map(|words| words.iter().position(is)) {
        return Some(b"01"[truth]);
    }
    DONT_CARES.iter().any(is).then_some(b'-')
}

impl TableRow<'_> {
    fn filled(&self) -> impl Iterator<Item = &String> {
        self.cells.iter().filter(|cell| !cell.is_empty())
    }

    fn is_case(&self) -> bool {
        let is_value = |cell: &&String| value(cell).is_some() || cell.parse::<u64>().is_ok();
        self.filled().count() > 1
            && self.filled().filter(is_value).count() + 1 >= self.filled().count().max(3)
    }

    /// `x,d,F` is a row of names, and `T,F,T` is not.
    fn has_names(&self) -> bool {
        let mut seen = FxHashSet::default();
        let is_name = |cell: &String| {
            value(cell).is_none() || (cell.len() == 1 && cell.starts_with(char::is_alphabetic))
        };
        self.filled().count() > 1 && self.filled().all(|cell| is_name(cell) && seen.insert(cell))
    }
}

/// The rows that have something in them, without Markdown's rules and fences and Excel's `sep=`.
fn rows(text: Slice<'_>, delimiter: u8) -> impl Iterator<Item = TableRow<'_>> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true).trim(csv::Trim::All);
    let records = builder.from_reader(text.text.as_bytes()).into_records().map_while(Result::ok);
    records.filter_map(move |record| {
        let rest = text.after(record.position()?.byte() as usize);
        let rest = rest.locate(rest.text.trim_start_matches('\n'));
        let line = rest.locate(rest.text.lines().next()?);
        let cell = |cell: &str| cell.trim_matches(['"', '\'']).trim().to_owned();
        let cells = record.iter().filter(|it| delimiter != b' ' || !it.is_empty());
        let row = TableRow {
            line,
            cells: cells.map(|it| if it == "|" { String::new() } else { cell(it) }).collect(),
        };
        let is_rule = line.text.contains("--") && line.text.chars().all(|it| "-|:+= ".contains(it));
        let is_remark = line.text.starts_with("sep=")
            || line.text.starts_with("```")
            || line.text.starts_with("# ") && !line.text.contains(['|', ',', ';']);
        (row.filled().next().is_some() && !is_rule && !is_remark).then_some(row)
    })
}

/// Enough of `text` for a glimpse.
fn first_bytes(text: Slice<'_>) -> Slice<'_> {
    text.part(
        0..text.text.char_indices().nth(GLIMPSE_CHARACTERS).map_or(text.text.len(), |(at, _)| at),
    )
}

/// How many of the first lines are cases.
fn count_cases(text: Slice, delimiter: u8) -> usize {
    rows(first_bytes(text), delimiter).take(GLIMPSE).filter(TableRow::is_case).count()
}

/// The first of those with which the most of the first lines are cases.
fn delimiter(text: Slice) -> u8 {
    DELIMITERS.into_iter().rev().max_by_key(|&it| count_cases(text, it)).unwrap_or_default()
}

/// Whether a file that is not named like a table has several lines of nothing but values.
pub fn is_table(text: Slice) -> bool {
    let start = first_bytes(text);
    let is_values = |row: &TableRow| {
        row.filled().count() > 1
            && row.filled().all(|cell| {
                value(cell).is_some_and(|it| it != b'-') || cell.eq_ignore_ascii_case("x")
            })
    };
    let delimiter = delimiter(text);
    let cases = count_cases(text, delimiter);
    cases > 1 && rows(start, delimiter).take(GLIMPSE).filter(is_values).count() + 1 >= cases.max(3)
}

pub fn read(text: Slice, doubts: &mut Vec<Remark>) -> Result<Cover, Remark> {
    let table = Spreadsheet::of(text)?;
    let start = table.header.as_ref().unwrap_or(&table.cases[0]).line;
    let TableColumns { filled: columns, gap, remarks } =
        columns(table.header.as_ref(), &table.cases);
    if let Some(column) = remarks {
        let message = format!("column {} has no truth values, and is left out", column + 1);
        doubts.push(start.remark(message));
    }
    let cells = table.values(&columns)?;
    if columns.len() < 2 {
        return Err(start.remark("a truth table needs an input and an output"));
    }

    let width = gap.unwrap_or_else(|| count_inputs(&cells, columns.len()));
    let mut inputs = table.names(&columns, width);
    let outputs = inputs.split_off(width);
    if gap.is_none() && outputs.len() > 1 {
        let doubt =
            start.remark(format!("the columns from `{}` on are read as outputs", outputs[0]));
        doubts.push(doubt.help("an empty column between inputs and outputs settles it"));
    }
    if is_usual_output(&inputs[0]) && !outputs.iter().any(|name| is_usual_output(name)) {
        let doubt = start.remark(format!("`{}` is read as an input", inputs[0]));
        doubts.push(doubt.help("the outputs are the last columns"));
    }
    let mut cover =
        Cover { inputs, outputs, lists: Lists { on: true, dont_care: true, off: true }, cells };
    let lines: Vec<Slice> = table.cases.iter().map(|row| row.line).collect();
    cover.expect_consistent(&lines, doubts)?;
    cover.lists.off = false;
    doubts.extend(missing_rows(&cover, start));
    Ok(cover)
}

fn is_usual_output(name: &str) -> bool {
    ["f", "out", "output", "result"].contains(&name.to_lowercase().as_str())
}

struct Spreadsheet<'a> {
    header: Option<TableRow<'a>>,
    /// Never empty.
    cases: Vec<TableRow<'a>>,
}

impl<'a> Spreadsheet<'a> {
    /// Leaves out whatever stands above the header.
    fn of(text: Slice<'a>) -> Result<Self, Remark> {
        let mut rows: Vec<TableRow> = rows(text, delimiter(text)).collect();
        let is_first_case = |&at: &usize| {
            let follows_names = at > 0
                && rows[at - 1].has_names()
                && rows[at - 1].filled().count() >= rows[at].filled().count();
            rows[at].is_case() && (follows_names || !rows[at].has_names())
        };
        let Some(first) = (0..rows.len()).find(is_first_case) else {
            let fault = text.part(0..0).remark("this is no truth table: it has no row of values");
            return Err(fault.help("a row of names is followed by rows such as 0,1,1"));
        };
        let cases = rows.split_off(first);
        let header = rows.pop().filter(|row| row.filled().count() > 1);
        Ok(Self { header, cases })
    }

    fn name(&self, column: usize) -> Option<&String> {
        self.header.as_ref()?.cells.get(column).filter(|it| !it.is_empty())
    }

    /// A name for each of `columns`, of which the first `inputs` are inputs.
    fn names(&self, columns: &[usize], inputs: usize) -> Vec<String> {
        let name = |(at, &column): (usize, &usize)| match self.name(column) {
            Some(name) => name.clone(),
            None if at >= inputs => format!("y{}", at - inputs),
            None if inputs <= 26 => char::from(b'a' + at as u8).to_string(),
            None => format!("x{at}"),
        };
        columns.iter().enumerate().map(name).collect()
    }

    /// The values in `columns`, one case after another.
    fn values(&self, columns: &[usize]) -> Result<Vec<u8>, Remark> {
        let mut values = Vec::with_capacity(columns.len() * self.cases.len());
        for row in &self.cases {
            for &column in columns {
                let cell = row.cells.get(column).map_or("", String::as_str);
                values.push(value(cell).ok_or_else(|| self.no_value(row, column, cell))?);
            }
        }
        Ok(values)
    }

    fn no_value(&self, row: &TableRow, column: usize, cell: &str) -> Remark {
        let place = match self.name(column) {
            Some(name) => format!("`{name}`"),
            None => format!("column {}", column + 1),
        };
        let content =
            if cell.is_empty() { "nothing".to_owned() } else { format!("`{}`", abridge(cell)) };
        let fault = row.line.remark(format!("{place} has {content} in this row"));
        fault.help("a cell has 0, 1, or x for a don't-care")
    }
}

struct TableColumns {
    /// The columns with values. A first one that only numbers the rows is left out.
    filled: Vec<usize>,
    /// How many of them stand before an empty one that parts them.
    gap: Option<usize>,
    /// A last one that has only text.
    remarks: Option<usize>,
}

fn columns(header: Option<&TableRow>, cases: &[TableRow]) -> TableColumns {
    let rows = || header.into_iter().chain(cases);
    let count = rows().map(|row| row.cells.len()).max().unwrap_or(0);
    let mut is_filled = vec![false; count];
    for (column, _) in
        rows().flat_map(|row| row.cells.iter().enumerate()).filter(|(_, cell)| !cell.is_empty())
    {
        is_filled[column] = true;
    }
    let mut filled: Vec<usize> = (0..count).filter(|&column| is_filled[column]).collect();
    let numbers = |column: usize| {
        cases.iter().map(|row| row.cells.get(column)?.parse().ok()).collect::<Option<Vec<u64>>>()
    };
    let counts_rows = |it: Vec<u64>| it.is_sorted_by(|a, b| a < b) && it.last() > Some(&1);
    if filled.first().and_then(|&first| numbers(first)).is_some_and(counts_rows) {
        filled.remove(0);
    }
    let is_remark = |cell: &str| value(cell).is_none() && cell.parse::<f64>().is_err();
    let has_remarks = |column: &mut usize| {
        let cells =
            cases.iter().filter_map(|row| row.cells.get(*column)).filter(|cell| !cell.is_empty());
        let cells: Vec<&String> = cells.collect();
        !cells.is_empty() && cells.iter().all(|cell| is_remark(cell))
    };
    let remarks = filled.pop_if(has_remarks);
    let gaps: Vec<usize> =
        (1..filled.len()).filter(|&at| filled[at] > filled[at - 1] + 1).collect();
    let gap = if let [only] = gaps[..] { Some(only) } else { None };
    TableColumns { filled, gap, remarks }
}

/// The fewest first columns that tell the rows apart, if more than half of their cases are listed.
/// Otherwise only the last column is an output.
fn count_inputs(cells: &[u8], columns: usize) -> usize {
    let rows: FxHashSet<&[u8]> = cells.chunks(columns).collect();
    let width = rows.len().next_power_of_two().ilog2() as usize;
    let last: FxHashSet<u8> = rows.iter().map(|row| row[columns - 1]).collect();
    if width < 2 || width >= columns || last.len() == 1 {
        return columns - 1;
    }
    let starts: FxHashSet<&[u8]> =
        rows.iter().map(|row| &row[..width]).filter(|it| !it.contains(&b'-')).collect();
    if starts.len() == rows.len() { width } else { columns - 1 }
}

/// Cases without a row are 0, which is right whether they were left out as 0 or as impossible.
fn missing_rows(cover: &Cover, start: Slice) -> Option<Remark> {
    let width = cover.inputs.len();
    let rows: FxHashSet<&[u8]> =
        cover.cells.chunks(width + cover.outputs.len()).map(|row| &row[..width]).collect();
    let has_dashes = rows.iter().any(|row| row.contains(&b'-'));
    let is_whole = !has_dashes && 1usize.checked_shl(width as u32) == Some(rows.len());
    if is_whole {
        return None;
    }
    let doubt = start.remark("a case that has no row is read as 0");
    Some(doubt.help("a row with x as its output is a don't-care"))
}
