//! The sets, terms and tables of a closed theory.

use crate::console::page::{Ink, Page};
use crate::verbs::exploring::{Explored, KeyReport, SetReport, SetsOrigin, TableReport};
use crate::verbs::parts::OperationTable;

/// Up to this width a table shows terms, and past it the numbers of sets.
const WIDEST_TABLE: usize = 110;

pub fn write(page: &mut Page, report: &Explored) {
    match report {
        Explored::Sets { counts, sets, cut, of } => {
            for one in sets {
                set(page, one);
            }
            if *cut {
                page.cut_here(Some(match of {
                    SetsOrigin::Close => "`t N` shows one set",
                    SetsOrigin::Goal => "`t goal N` shows one set",
                    SetsOrigin::Solve => "`t solve N` shows one set",
                }));
            }
            page.rule('=').counts(counts.classes, counts.structures);
        }
        Explored::Minimal { count, results, size, cut } => {
            page.listing(results, *cut);
            page.field("Number of minimal terms", format!("{count} [size = {size}]"));
        }
        Explored::Representatives { count, results, sizes, cut, .. } => {
            for (number, (term, size)) in (1..).zip(results.iter().zip(sizes)) {
                page.put(&format!("{number:4}  "), Ink::Name).plain(term);
                page.line(format!(" [size = {size}]"), Ink::Quiet);
            }
            if *cut {
                page.cut_here(None);
            }
            page.field("Number of sets of structures", count);
        }
        Explored::Table(report) => table(page, report),
    }
}

fn set(page: &mut Page, SetReport { id, term, size, structures, structure_count }: &SetReport) {
    page.rule('-');
    page.line(format!("Set of structures no {id} [id = {id}] [size = {size}]"), Ink::Name);
    page.answer("Minimal term", term).rule('-');
    for KeyReport { key, size } in structures {
        page.plain(format!("{key}:{id} [size = {size}]")).end();
    }
    if structures.len() < *structure_count {
        page.line("...", Ink::Quiet);
    }
    page.field("Number of structures", structure_count);
}

fn table(page: &mut Page, TableReport { operator, terms, table, cut, sets }: &TableReport) {
    let &OperationTable { arity, side, ref values } = table;
    let widest = terms.iter().map(|term| term.chars().count()).max().unwrap_or(0);
    let by_terms = arity == 1 || (side + arity) * (widest + 2) <= WIDEST_TABLE;
    let name = |at: usize| if by_terms { terms[at].clone() } else { (at + 1).to_string() };
    let elements: Vec<String> = (0..side).map(name).collect();
    let values: Vec<String> = values.iter().map(|cell| cell.map_or("?".to_owned(), name)).collect();
    page.operation(operator, arity, &elements, &values);
    if !by_terms {
        page.prose("The numbers are those of the sets, which `all` lists.", Ink::Quiet);
    }
    if *cut {
        page.cut_here(Some(&format!("these are {side} of {sets} sets")));
    }
}
