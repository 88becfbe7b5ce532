//! Tables in rows and columns. The corner names the operation, the first row has its last argument, and the label of
//! each further row has the others.

use indexmap::IndexSet;

use super::lines::{self, CellDelimiter, GridRow};
use super::{ChosenAlgebra, ListedAlgebra, ListedOperation, cell_count, expect_size};
use crate::notation::outline::is_name_char;
use crate::notation::{Remark, Slice, abridge, latex};
use crate::term::{ElementNumber, FiniteAlgebra, Symbol};
use crate::tuples;

/// One of these signs makes a line an axiom.
const RELATIONS: [char; 10] = ['=', '≠', '≤', '≥', '⊆', '⊇', '⊂', '⊃', '⊑', '⊒'];

const PRODUCT: &str = ".";

const WITH_HEADINGS: &str = "a first row has the operator and the elements, as in `*,e,a,b`";

/// Whether there is no axiom, and the first lines are rows of a table.
pub fn is_grid(text: Slice) -> bool {
    let models = lines::models(text);
    let is_axiom = |row: &GridRow| {
        let is_sign = |cell: &Slice| cell.text != "=" && !cell.text.contains(is_name_char);
        let after_sign = usize::from(row.cells.first().is_some_and(is_sign));
        row.cells.iter().skip(after_sign).any(|cell| cell.text.contains(RELATIONS))
    };
    // The first line of a file of axioms spares cutting all the others into cells.
    if lines::rows(&models[0][..models[0].len().min(1)]).iter().any(is_axiom) {
        return false;
    }
    let rows = lines::rows(&models[0]);
    let [heading, first, ..] = &rows[title_count(&rows)..] else { return false };
    let has_label = || heading.cells.iter().any(|it| it.text == first.cells[0].text);
    first.cells.len() > 1
        && (first.delimiter != CellDelimiter::Blanks || has_label())
        && !rows.iter().any(is_axiom)
}

/// In a spreadsheet, the first rows may have only a title.
fn title_count(rows: &[GridRow]) -> usize {
    let is_title = |row: &&GridRow| {
        matches!(row.delimiter, CellDelimiter::Sign(_))
            && matches!(row.cells[..], [only] if only.text.contains(is_name_char))
    };
    let count = rows.iter().take_while(is_title).count();
    if rows.get(count).is_some_and(|heading| heading.cells.len() > 2) { count } else { 0 }
}

pub fn read(text: Slice<'_>, position: usize) -> Result<ChosenAlgebra<'_>, Remark> {
    let models = lines::models(text);
    let model = &models[position.min(models.len() - 1)];
    let rows = lines::rows(model);
    let mut reader = GridReader::default();
    let (titles, mut rest) = rows.split_at(title_count(&rows));
    reader.doubts.extend(titles.first().map(|it| it.line.remark("this is read as a title")));
    let mut operations = Vec::new();
    while !rest.is_empty() {
        operations.push(reader.table(&mut rest)?);
    }
    for (name, value) in model.iter().copied().filter_map(lines::constant) {
        let cells = vec![reader.element(value)?];
        operations.push(ListedOperation {
            name: name.text.to_owned(),
            place: name,
            arity: 0,
            cells,
        });
    }
    let algebra = ListedAlgebra { elements: reader.elements.into_iter().collect(), operations };
    Ok(ChosenAlgebra { algebra, count: models.len(), doubts: reader.doubts })
}

/// The table of `symbol`, which is called `name`, as `read` takes it.
pub fn write(algebra: &FiniteAlgebra, name: &str, symbol: Symbol) -> String {
    let FiniteAlgebra { operations, names, .. } = algebra;
    let cells = operations.table(symbol).iter().map(|&it| names[usize::from(it)].as_str());
    let cells = Vec::from_iter(cells);
    let Some(label_count) = symbol.arity().checked_sub(1) else {
        return format!("the constant {name} is element {}\n", cells[0]);
    };
    let label =
        |arguments: Vec<usize>| Vec::from_iter(arguments.iter().map(|&it| &*names[it])).join(", ");
    let labels = Vec::from_iter(tuples::all(label_count, names.len()).map(label));
    let label_width =
        labels.iter().map(|it| it.chars().count()).fold(name.chars().count(), usize::max);
    let width = names.iter().map(|it| it.chars().count()).max().unwrap_or(0);
    let row = |(label, cells): (&str, &[&str])| {
        let cells = String::from_iter(cells.iter().map(|cell| format!(" {cell:>width$}")));
        format!("{label:>label_width$} |{cells}\n")
    };
    let heading = Vec::from_iter(names.iter().map(String::as_str));
    let rows = labels.iter().map(String::as_str).zip(cells.chunks(names.len()));
    [(name, &heading[..])].into_iter().chain(rows).map(row).collect()
}

#[derive(Default)]
struct GridReader {
    /// In the order of the first table.
    elements: IndexSet<String>,
    doubts: Vec<Remark>,
}

impl GridReader {
    /// Takes one table off the front of `rows`.
    fn table<'a>(&mut self, rows: &mut &[GridRow<'a>]) -> Result<ListedOperation<'a>, Remark> {
        let (heading, body) = rows.split_first().expect("rows are left");
        let Some(first) = body.first() else {
            return Err(heading
                .line
                .remark("this line is no row of the table above, and no rows follow it"));
        };
        if lacks_headings(heading, body) {
            return self.bare_table(rows);
        }
        let (corner, columns) = match first.cells.len() > heading.cells.len()
            && heading.delimiter != CellDelimiter::Bars
        {
            true if heading.cells.len() > 1 => (heading.line.part(0..0), &heading.cells[..]),
            _ => (heading.cells[0], &heading.cells[1..]),
        };
        // A truth table of a negation is headed `p | ¬p`.
        if columns.is_empty()
            || matches!(columns, [only] if first.cells.iter().all(|it| it.text != only.text))
        {
            let cells = self.unary_column(heading, body)?;
            *rows = &body[cells.len()..];
            let place = columns.first().copied().unwrap_or(corner);
            let argument = if columns.is_empty() { "" } else { corner.text };
            let name = place.text.replacen(argument, "", 1).replace(['(', ')', ' '], "");
            return Ok(ListedOperation { name: sign_called(&name), place, arity: 1, cells });
        }
        let columns = self.all_elements(columns, heading.line)?;
        let size = columns.len();
        let arity = 1 + labels(first).len();
        let mut cells = vec![0; cell_count(size, arity, first.line)?];
        let mut is_read = vec![false; cells.len() / size];
        for number in 0..is_read.len() {
            let Some(row) = body.get(number) else {
                let message = format!("this table needs {} rows, and has {number}", is_read.len());
                return Err(heading.line.remark(message));
            };
            let at = self.row_number(row, arity)?;
            if std::mem::replace(&mut is_read[at], true) {
                return Err(row.cells[0].remark("the table has this row already"));
            }
            for (&column, &cell) in columns.iter().zip(values(&row.cells[1..], row.line, size)?) {
                cells[at * size + usize::from(column)] = self.value(cell)?;
            }
        }
        *rows = &body[is_read.len()..];
        Ok(ListedOperation { name: self.operation_name(corner), place: corner, arity, cells })
    }

    /// The name or the sign in a corner. A title there, or nothing, leaves the operation the usual product.
    fn operation_name(&mut self, corner: Slice) -> String {
        let typed = sign_called(corner.text);
        let is_word = typed.chars().all(is_name_char) && !["x", "X", "o"].contains(&typed.as_str());
        let is_sign = |it: char| !is_name_char(it) && !" ()[]{},;".contains(it);
        let mut signs = typed.split(|it| !is_sign(it)).filter(|it| !it.is_empty());
        let name = match (signs.next(), signs.next()) {
            _ if typed.is_empty() => return PRODUCT.to_owned(),
            _ if is_word || typed.chars().all(is_sign) => return typed,
            // `row\column` only says how to read the table.
            (Some(sign), None) if sign != "\\" && sign != "=" => sign,
            _ => PRODUCT,
        };
        self.doubts
            .push(corner.remark(format!("{} is read as the operator `{name}`", corner.quoted())));
        name.to_owned()
    }

    /// Takes a square of values without headings off the front of `rows`. Numbers count from 0 or from 1; with other
    /// names, the first row is that of the unit.
    fn bare_table<'a>(&mut self, rows: &mut &[GridRow<'a>]) -> Result<ListedOperation<'a>, Remark> {
        let (first, size) = (&rows[0], rows[0].cells.len());
        expect_size(size, first.line)?;
        if rows.len() != size || !self.elements.is_empty() {
            let fault = first
                .line
                .remark("this table has no headings, so it must be a square, and the only table");
            return Err(fault.help(WITH_HEADINGS));
        }
        let all = || rows.iter().flat_map(|row| &row.cells);
        if all().all(|cell| cell.text.parse::<usize>().is_ok()) {
            let least = usize::from(all().all(|cell| cell.text != "0"));
            self.elements = (least..least + size).map(|number| number.to_string()).collect();
        } else if let Some((_, row)) =
            first.cells.iter().zip(*rows).find(|(top, row)| top.text != row.cells[0].text)
        {
            let fault = row.cells[0].remark(
                "this table has no headings, so its first column must be like its first row",
            );
            return Err(fault.help(WITH_HEADINGS));
        } else {
            self.all_elements(&first.cells, first.line)?;
        }
        let mut cells = Vec::new();
        for row in std::mem::take(rows) {
            for &cell in values(&row.cells, row.line, size)? {
                cells.push(self.value(cell)?);
            }
        }
        let order = abridge(&Vec::from_iter(self.elements.iter().map(String::as_str)).join(" "));
        self.doubts.push(first.line.remark(format!(
            "this table has no headings, so its rows and columns are read as {order}"
        )));
        Ok(ListedOperation { name: PRODUCT.to_owned(), place: first.line, arity: 2, cells })
    }

    /// The cells of a unary operation that has a row for each argument.
    fn unary_column(
        &mut self,
        heading: &GridRow,
        body: &[GridRow],
    ) -> Result<Vec<ElementNumber>, Remark> {
        let most = if self.elements.is_empty() { body.len() } else { self.elements.len() };
        let rows = Vec::from_iter(body.iter().take(most).take_while(|row| row.cells.len() == 2));
        let arguments = Vec::from_iter(rows.iter().map(|row| row.cells[0]));
        let mut cells = vec![0; rows.len()];
        for (argument, row) in self.all_elements(&arguments, heading.line)?.into_iter().zip(rows) {
            cells[usize::from(argument)] = self.value(row.cells[1])?;
        }
        Ok(cells)
    }

    /// The `cells` name each element once. The first table says what the elements are.
    fn all_elements(
        &mut self,
        cells: &[Slice],
        place: Slice,
    ) -> Result<Vec<ElementNumber>, Remark> {
        let mut seen = IndexSet::new();
        for cell in cells {
            if cell.text.is_empty() {
                return Err(cell.remark("the name of an element is missing here"));
            }
            if !seen.insert(element_name(*cell)) {
                return Err(cell.remark(format!("the element {} stands here twice", cell.quoted())));
            }
        }
        if self.elements.is_empty() {
            expect_size(seen.len(), place)?;
            self.elements = seen;
        } else if seen.len() != self.elements.len() {
            let (count, wanted) = (seen.len(), self.elements.len());
            return Err(place
                .remark(format!("this table has {count} elements, and the first has {wanted}")));
        }
        cells.iter().map(|&cell| self.element(cell)).collect()
    }

    fn row_number(&self, row: &GridRow, arity: usize) -> Result<usize, Remark> {
        let labels = labels(row);
        if labels.len() + 1 != arity {
            return Err(row.line.remark("this row has not as many arguments as the table's first"));
        }
        let size = self.elements.len();
        labels
            .into_iter()
            .try_fold(0, |so_far, it| Ok(so_far * size + usize::from(self.element(it)?)))
    }

    fn element(&self, cell: Slice) -> Result<ElementNumber, Remark> {
        let found = self.elements.get_index_of(&element_name(cell)).map(|it| it as ElementNumber);
        found.ok_or_else(|| {
            let names = Vec::from_iter(self.elements.iter().map(String::as_str)).join(" ");
            let fault = cell.remark(format!("{} is no element", cell.quoted()));
            fault.help(format!("the elements are {}", abridge(&names)))
        })
    }

    fn value(&self, cell: Slice) -> Result<ElementNumber, Remark> {
        self.element(cell).map_err(|fault| match cell.text {
            "" => cell.remark("this cell is empty"),
            _ => Remark {
                message: format!("{}, so the operation is not closed", fault.message),
                ..fault
            },
        })
    }
}

/// The arguments that a row stands for.
fn labels<'a>(row: &GridRow<'a>) -> Vec<Slice<'a>> {
    if row.cells[0].text.is_empty() { Vec::new() } else { lines::split(row.cells[0], &[',']) }
}

/// The `cells` of a `line`, if there are `count`.
fn values<'r, 'a>(
    cells: &'r [Slice<'a>],
    line: Slice,
    count: usize,
) -> Result<&'r [Slice<'a>], Remark> {
    let message = || format!("this row needs {count} values, and has {}", cells.len());
    if cells.len() == count { Ok(cells) } else { Err(line.remark(message())) }
}

/// Whether the first cell is a value, and not the name of an operation.
fn lacks_headings(heading: &GridRow, body: &[GridRow]) -> bool {
    let corner = heading.cells[0].text;
    let is_value = || body.iter().flat_map(|row| &row.cells).any(|cell| cell.text == corner);
    heading.delimiter != CellDelimiter::Bars
        && heading.cells.len() == body[0].cells.len()
        && corner.contains(is_name_char)
        && (corner.parse::<usize>().is_ok() || is_value())
}

/// The sign that a command of LaTeX or an escape of Markdown stands for, or else `text`.
fn sign_called(text: &str) -> String {
    let escaped = text.strip_prefix('\\').filter(|it| ["*", "|", "+", "-", "_"].contains(it));
    let command = text.starts_with('\\').then(|| latex::signs(text).next()).flatten();
    escaped.or(command).unwrap_or(text).to_owned()
}

/// A blank outside brackets would end the name when the table is printed.
fn element_name(cell: Slice) -> String {
    Vec::from_iter(lines::between_blanks(cell).map(|word| word.text)).join("_")
}
