//! Truth tables and Karnaugh maps.

use unicode_width::UnicodeWidthStr;

use super::normal_forms;
use super::phrases::aligned_width;
use crate::algebras::boolean::Karnaugh;
use crate::console::page::{Ink, Page};
use crate::verbs::tabulating::{Tabulated, TruthReport};

/// A longer formula is not written above its column.
const WIDEST_HEADING: usize = 32;

/// The letters of groups. None looks like a digit, or like the mark of a don't-care.
const LABELS: [&str; 2] = ["pqrstuvwyzabcdefghjkmn", "PQRSTUVWYZABCDEFGHJKMN"];

const DONT_CARE: &str = "x";

pub fn write(page: &mut Page, report: &Tabulated) {
    match report {
        Tabulated::Table { function, rows, cut } => {
            table(page, function, rows);
            if *cut {
                page.cut_here(None);
                page.field("Number of minterms", function.minterms.len());
            } else {
                lists(page, function);
            }
        }
        Tabulated::Values { names, rows, cut, formula } => {
            values(page, names, formula, rows);
            if *cut {
                page.cut_here(None);
            }
        }
        Tabulated::Map { function, groups, cells, form, maxterms, layout } => {
            let labels = labels(&function.names, groups.len());
            Map { function, cells, labels: &labels, layout }.write(page);
            let column = aligned_width(groups.iter().map(|product| product.width()));
            for (at, product) in groups.iter().enumerate() {
                page.put(&labels[at], Ink::Nth(at)).plain(format!(": {}", padded(product, column)));
                page.line(
                    format!("  {}", list(if maxterms.is_some() { "M" } else { "m" }, &cells[at])),
                    Ink::Quiet,
                );
            }
            explain_dont_cares(page, function);
            if maxterms.is_some() {
                page.line("The zeros are grouped; a last word `sop` groups the ones.", Ink::Quiet);
            }
            normal_forms::form(page, form);
        }
        Tabulated::Canonical { function, maxterms, form } => {
            let rows =
                maxterms.as_ref().map_or(list("Σm", &function.minterms), |it| list("ΠM", it));
            page.plain(format!("f({}) = {rows}", function.names.join(", ")));
            dont_cares(page, function);
            normal_forms::form(page, form);
        }
    }
}

fn padded(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}

/// As the verbs read it.
fn list(name: &str, rows: &[usize]) -> String {
    let numbers: Vec<String> = rows.iter().map(usize::to_string).collect();
    format!("{name}({})", numbers.join(", "))
}

fn lists(page: &mut Page, function: &TruthReport) {
    page.plain(format!("Minterms : {}", list("m", &function.minterms)));
    dont_cares(page, function);
    explain_dont_cares(page, function);
}

/// Ends the line of a list of rows.
fn dont_cares(page: &mut Page, function: &TruthReport) {
    if !function.dont_cares.is_empty() {
        page.plain(format!(" + {}", list("d", &function.dont_cares)));
    }
    page.end_prose(2);
}

fn explain_dont_cares(page: &mut Page, function: &TruthReport) {
    if function.has_impossible_rows {
        page.prose(format!("{DONT_CARE}: the comparisons cannot come out so."), Ink::Quiet);
    } else if !function.dont_cares.is_empty() {
        page.line(format!("{DONT_CARE}: don't care."), Ink::Quiet);
    }
}

fn table(
    page: &mut Page,
    TruthReport { names, formula, .. }: &TruthReport,
    rows: &[Vec<Option<u8>>],
) {
    let has_blanks = names.iter().any(|name| name.contains(' '));
    let gap = if has_blanks { " | " } else { "  " };
    let heading = if formula.width() <= WIDEST_HEADING { formula } else { "value" };
    let digits = rows.len().saturating_sub(1).to_string().len();
    page.plain(" ".repeat(digits + 1));
    for name in names {
        page.put(gap, Ink::Quiet).put(name, Ink::Name);
    }
    page.put(" | ", Ink::Quiet).line(heading, Ink::Name);
    for (number, row) in rows.iter().enumerate() {
        let cell = |at: usize| row[at].map_or(DONT_CARE.to_owned(), |value| value.to_string());
        page.put(&format!("{number:digits$}:"), Ink::Quiet);
        for (at, name) in names.iter().enumerate() {
            page.put(gap, Ink::Quiet).plain(padded(&cell(at), name.width()));
        }
        let ink = if row[names.len()] == Some(1) { Ink::Answer } else { Ink::Plain };
        page.put(" | ", Ink::Quiet).line(cell(names.len()), ink);
    }
}

/// Each row has an element for each of the `names`, and last the value.
fn values(page: &mut Page, names: &[String], formula: &str, rows: &[Vec<String>]) {
    let heading = if formula.width() <= WIDEST_HEADING { formula } else { "value" };
    let widest = rows.iter().flatten().map(|cell| cell.width()).max().unwrap_or(0);
    let mut write = |cells: &[String], value: &str, ink| {
        for (cell, name) in cells.iter().zip(names) {
            page.plain("  ").put(&padded(cell, widest.max(name.width())), ink);
        }
        page.put(" | ", Ink::Quiet).line(value, ink);
    };
    write(names, heading, Ink::Name);
    rows.iter().for_each(|row| write(row, &row[names.len()], Ink::Plain));
}

/// Letters that are none of the `names`, and if possible not of their case.
fn labels(names: &[String], count: usize) -> Vec<String> {
    let [small, capital] = LABELS;
    let has_capitals = names.iter().any(|name| name.starts_with(char::is_uppercase));
    let letters = if has_capitals { [small, capital] } else { [capital, small] }.concat();
    let is_free = |letter: &String| !names.iter().any(|name| name.eq_ignore_ascii_case(letter));
    let further = (1..).map(|number| format!("#{number}"));
    letters.chars().map(String::from).filter(is_free).chain(further).take(count).collect()
}

struct Map<'a> {
    function: &'a TruthReport,
    /// The rows of each group, and its letter.
    cells: &'a [Vec<usize>],
    labels: &'a [String],
    layout: &'a Karnaugh,
}

impl Map<'_> {
    fn write(&self, page: &mut Page) {
        let [sheet_bits, line_bits, _] = self.layout.bits;
        let (of_sheets, rest) = self.function.names.split_at(sheet_bits);
        let (of_lines, of_places) = rest.split_at(line_bits);
        let mut corner = format!("{} \\ {}", of_lines.concat(), of_places.concat());
        if rest.iter().any(|name| name.chars().count() > 1) {
            page.field("Down", of_lines.join(", ")).field("Across", of_places.join(", "));
            corner = String::new();
        }
        let [sheets, ..] = self.layout.axes();
        for sheet in sheets {
            if sheet_bits > 0 {
                page.line(format!("{} : {sheet:0sheet_bits$b}", of_sheets.join(", ")), Ink::Name);
            }
            self.sheet(page, sheet, &corner);
        }
    }

    fn groups_at(&self, row: usize) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(move |&group| self.cells[group].contains(&row))
    }

    fn labels_width(&self, row: usize) -> usize {
        self.groups_at(row).map(|group| self.labels[group].len()).sum()
    }

    fn sheet(&self, page: &mut Page, sheet: usize, corner: &str) {
        let [_, line_bits, place_bits] = self.layout.bits;
        let [_, lines, places] = self.layout.axes();
        let rows = 0..1 << self.function.names.len();
        let room = rows.map(|row| self.labels_width(row)).max().unwrap_or(0).max(1);
        let margin = corner.width().max(line_bits);
        let cell_rule = format!("{}+", "-".repeat(room + 4));
        let rule = format!("{} +{}", " ".repeat(margin), cell_rule.repeat(places.len()));

        page.put(&padded(corner, margin), Ink::Name).plain("   ");
        for place in &places {
            page.put(&padded(&format!("{place:0place_bits$b}"), room + 5), Ink::Name);
        }
        page.end().line(&rule, Ink::Quiet);
        for &line in &lines {
            let bits = format!("{line:0line_bits$b}");
            page.put(&format!("{bits:>margin$}"), Ink::Name).put(" |", Ink::Quiet);
            for &place in &places {
                self.cell(page, self.layout.row([sheet, line, place]), room);
            }
            page.end().line(&rule, Ink::Quiet);
        }
    }

    fn cell(&self, page: &mut Page, row: usize, room: usize) {
        let (value, ink) = if self.function.minterms.contains(&row) {
            ("1", Ink::Answer)
        } else if self.function.dont_cares.contains(&row) {
            (DONT_CARE, Ink::Plain)
        } else {
            ("0", Ink::Quiet)
        };
        page.plain(" ").put(value, ink).plain(" ");
        for group in self.groups_at(row) {
            page.put(&self.labels[group], Ink::Nth(group));
        }
        page.plain(" ".repeat(room - self.labels_width(row))).put(" |", Ink::Quiet);
    }
}
