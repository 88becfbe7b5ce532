//! The file of `implications`: a line for each law, with a character for each law that it may imply.

use crate::notation::{Remark, Slice};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatrixEntry {
    Implies,
    DoesNot,
    Unknown,
}

pub fn write(laws: usize, entry: impl Fn(usize, usize) -> MatrixEntry) -> String {
    let mut text = String::with_capacity(laws * (laws + 1));
    for premise in 0..laws {
        text.extend((0..laws).map(|conclusion| match entry(premise, conclusion) {
            MatrixEntry::Implies => 'T',
            MatrixEntry::DoesNot => 'F',
            MatrixEntry::Unknown => '?',
        }));
        text.push('\n');
    }
    text
}

/// Tells `take` each entry of a file that must be for this many `laws`.
pub fn read(
    text: Slice,
    laws: usize,
    mut take: impl FnMut(usize, usize, MatrixEntry),
) -> Result<(), Remark> {
    let rows: Vec<Slice> = text.words().collect();
    if rows.len() != laws {
        let fault = format!("the number of rows is {}, and that of the laws {laws}", rows.len());
        return Err(text
            .part(0..0)
            .remark(fault)
            .help("it must be one that `implications` wrote for the same list"));
    }
    for (premise, row) in rows.into_iter().enumerate() {
        for (at, character) in row.text.char_indices() {
            let here = || row.part(at..at + character.len_utf8());
            let entry = match character {
                _ if at == laws => {
                    return Err(here().remark(format!("a row has only {laws} entries")));
                }
                'T' => MatrixEntry::Implies,
                'F' => MatrixEntry::DoesNot,
                '?' => MatrixEntry::Unknown,
                _ => return Err(here().remark("an entry is T, F or ?")),
            };
            take(premise, at, entry);
        }
        if row.text.len() < laws {
            return Err(row
                .after(row.text.len() - 1)
                .remark(format!("a row has {laws} entries, and this one fewer")));
        }
    }
    Ok(())
}
