//! The rows of a covering problem, and what can be read off them without solving it.

/// The columns that meet a row, in ascending order. Never empty.
pub type CoveringRow = Vec<u32>;

/// The smallest groups of rows such that no two groups share a column.
pub fn independent_parts(rows: Vec<CoveringRow>, columns: usize) -> Vec<Vec<CoveringRow>> {
    let rows_of = transpose(rows.iter(), columns);
    let mut unplaced: Vec<Option<CoveringRow>> = rows.into_iter().map(Some).collect();
    let mut seen = vec![false; columns];
    let mut parts = Vec::new();
    for first in 0..unplaced.len() as u32 {
        let mut part = Vec::new();
        let mut pending = vec![first];
        while let Some(at) = pending.pop() {
            let Some(row) = unplaced[at as usize].take() else { continue };
            for &column in &row {
                if !seen[column as usize] {
                    seen[column as usize] = true;
                    pending.extend(&rows_of[column as usize]);
                }
            }
            part.push(row);
        }
        if !part.is_empty() {
            parts.push(part);
        }
    }
    parts
}

/// Numbers the columns that occur without gaps, and returns the former number of each.
pub fn renumber_columns(rows: &mut [CoveringRow]) -> Vec<u32> {
    let mut originals: Vec<u32> = rows.concat();
    originals.sort_unstable();
    originals.dedup();
    for column in rows.iter_mut().flatten() {
        *column = originals.partition_point(|it| it < column) as u32;
    }
    originals
}

/// For each column, the rows that it meets, in ascending order.
pub fn transpose<'a>(rows: impl Iterator<Item = &'a CoveringRow>, columns: usize) -> Vec<Vec<u32>> {
    let mut rows_of = vec![Vec::new(); columns];
    for (at, row) in rows.enumerate() {
        for &column in row {
            rows_of[column as usize].push(at as u32);
        }
    }
    rows_of
}

/// Both lists are in ascending order.
pub fn is_subset(small: &[u32], large: &[u32]) -> bool {
    let mut large = large.iter();
    small.len() <= large.len()
        && small.iter().all(|item| large.find(|other| *other >= item) == Some(item))
}
