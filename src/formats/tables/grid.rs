//! Tables in rows and columns. The corner names the operation, the first row has its last argument, and the label of
//! each further row has the others.

use indexmap::IndexSet;

use super::lines::{self, GridRow};
use super::{ChosenAlgebra, ListedAlgebra, ListedOperation, expect_size};
use crate::notation::outline::is_name_char;
use crate::notation::{Remark, Slice};
use crate::term::{ElementNumber, FiniteAlgebra, Symbol};
use crate::tuples;

/// One of these signs makes a line an axiom.
const RELATIONS: [char; 10] = ['=', '≠', '≤', '≥', '⊆', '⊇', '⊂', '⊃', '⊑', '⊒'];

/// No table has more cells.
const MOST_CELLS: usize = 1 << 24;

/// Whether there is no axiom, and the first lines are rows of a table.
pub fn is_grid(text: Slice) -> bool {
    let models = lines::models(text);
    let is_axiom = |row: GridRow| {
        let is_sign = |cell: &Slice| cell.text != "=" && !cell.text.contains(is_name_char);
        let after_sign = usize::from(row.cells.first().is_some_and(is_sign));
        row.cells[after_sign..].iter().any(|cell| cell.text.contains(RELATIONS))
    };
    let mut rows = lines::rows(&models[0]).filter(|row| constant(row.line).is_none());
    let Some((heading, first)) = rows.next().zip(rows.next()) else { return false };
    let has_label = || heading.cells.iter().any(|it| it.text == first.cells[0].text);
    first.cells.len() > 1
        && (first.has_delimiter || has_label())
        && !lines::rows(&models[0]).any(is_axiom)
}

/// The name and the value in `the constant 1 is element 0`.
fn constant(line: Slice<'_>) -> Option<(Slice<'_>, Slice<'_>)> {
    let rest = line.locate(line.text.strip_prefix("the constant ")?);
    rest.split_once(" is element ").map(|(name, value)| (name.trim(), value.trim()))
}

pub fn read(text: Slice<'_>, position: usize) -> Result<ChosenAlgebra<'_>, Remark> {
    let models = lines::models(text);
    let all = Vec::from_iter(lines::rows(&models[position.min(models.len() - 1)]));
    let (constants, rows): (Vec<_>, Vec<_>) =
        all.into_iter().partition(|row| constant(row.line).is_some());
    let mut reader = GridReader::default();
    let mut rest = &rows[..];
    let mut operations = Vec::new();
    while !rest.is_empty() {
        operations.push(reader.table(&mut rest)?);
    }
    if operations.is_empty() {
        return Err(text.part(0..0).remark("this model has no table"));
    }
    for (name, value) in constants.iter().filter_map(|row| constant(row.line)) {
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
        let (corner, columns) = (heading.cells[0], &heading.cells[1..]);
        let name = corner.text.to_owned();
        if columns.is_empty() {
            let cells = self.unary_column(heading, body)?;
            *rows = &body[cells.len()..];
            return Ok(ListedOperation { name, place: corner, arity: 1, cells });
        }
        let columns = self.all_elements(columns, heading.line)?;
        let size = columns.len();
        let arity = 1 + labels(first).len();
        let cell_count = size.checked_pow(arity as u32).filter(|&it| it <= MOST_CELLS);
        let too_large = || first.line.remark("a table with so many arguments is too large");
        let mut cells = vec![0; cell_count.ok_or_else(too_large)?];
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
            for (&column, &cell) in columns.iter().zip(values(row, size)?) {
                cells[at * size + usize::from(column)] = self.value(cell)?;
            }
        }
        *rows = &body[is_read.len()..];
        Ok(ListedOperation { name, place: corner, arity, cells })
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
            fault.help(format!("the elements are {}", crate::notation::abridge(&names)))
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

/// The `count` cells after the label.
fn values<'r, 'a>(row: &'r GridRow<'a>, count: usize) -> Result<&'r [Slice<'a>], Remark> {
    let values = &row.cells[1..];
    let message = || format!("this row needs {count} values, and has {}", values.len());
    if values.len() == count { Ok(values) } else { Err(row.line.remark(message())) }
}

fn element_name(cell: Slice) -> String {
    cell.text.to_owned()
}
