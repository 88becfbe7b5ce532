//! Splits a cube into regions, each of which some other cubes either hold or miss. Where all of those have an
//! atom with one sign, only the half that they miss is looked at: whatever covers that half covers the other too.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::algebras::boolean::covering::CoveringRow;
use crate::algebras::boolean::{Cube, SignedAtom};
use crate::budget::{Budget, Stop};

/// A cube, and its column if it has one.
type RegionPiece<'a> = (&'a Cube, Option<u32>);

/// The one or two parts of `region` that are worth a look. Each of the `cubes` meets it, and none holds it.
fn parts<'a>(region: &Cube, cubes: impl Iterator<Item = &'a Cube> + Clone) -> [Option<Cube>; 2] {
    let mut narrowed = region.clone();
    for (word, literals) in narrowed.0.iter_mut().enumerate() {
        let open = !(literals[0] | literals[1]);
        let signs =
            |all: [u64; 2], cube: &Cube| [all[0] | cube.0[word][0], all[1] | cube.0[word][1]];
        let [positive, negative] = cubes.clone().fold([0; 2], signs);
        literals[0] |= open & negative & !positive;
        literals[1] |= open & positive & !negative;
    }
    if narrowed != *region {
        return [Some(narrowed), None];
    }
    let mut counts = vec![0_u32; 64 * region.0.len()];
    for cube in cubes {
        let beyond = cube.without(region);
        // The atoms of a large cube settle the most.
        let weight = 1 << 12_usize.saturating_sub(beyond.len());
        beyond.literals().for_each(|it| counts[it.atom] = counts[it.atom].saturating_add(weight));
    }
    let atom = (0..counts.len()).max_by_key(|&atom| counts[atom]).unwrap_or(0);
    [false, true].map(|negative| Some(region.clone().with(SignedAtom { atom, negative })))
}

/// A part of `cube` that none of the `cubes` meets.
pub fn uncovered<'a>(
    cube: &Cube,
    cubes: impl Iterator<Item = &'a Cube>,
    budget: &mut Budget,
) -> Result<Option<Cube>, Stop> {
    // The cubes that meet each region on the way to the present one, one list after another.
    let mut meeting = Vec::new();
    let mut looked_at = 0;
    meeting.extend(cubes.inspect(|_| looked_at += 1).filter(|it| it.meets(cube)));
    budget.spend(3 + looked_at / 10)?;
    let mut open = vec![(cube.clone(), 0..meeting.len())];
    while let Some((region, of_parent)) = open.pop() {
        budget.spend(4 + of_parent.len() * region.0.len() / 2)?;
        meeting.truncate(of_parent.end);
        for at in of_parent.clone() {
            if meeting[at].meets(&region) {
                meeting.push(meeting[at]);
            }
        }
        let own = of_parent.end..meeting.len();
        if own.is_empty() {
            return Ok(Some(region));
        }
        if !meeting[own.clone()].iter().any(|it| it.covers(&region)) {
            let parts = parts(&region, meeting[own.clone()].iter().copied());
            open.extend(parts.into_iter().flatten().map(|part| (part, own.clone())));
        }
    }
    Ok(None)
}

/// The rows of a covering problem. Some that have all the columns of another are left out.
pub struct CoveringRows {
    pub found: IndexSet<CoveringRow, FxBuildHasher>,
    /// For each column, whether a row has no other.
    is_essential: Vec<bool>,
    entries: usize,
}

impl CoveringRows {
    pub fn new(columns: usize) -> Self {
        Self { found: IndexSet::default(), is_essential: vec![false; columns], entries: 0 }
    }

    /// Adds the cases of `cube` outside the `free` cubes. The `columns` must cover them.
    pub fn add(
        &mut self,
        cube: &Cube,
        columns: &[(&Cube, u32)],
        free: &[Cube],
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        budget.spend((columns.len() + free.len()) / 10)?;
        let all = columns
            .iter()
            .map(|&(cube, column)| (cube, Some(column)))
            .chain(free.iter().map(|it| (it, None)));
        let mut meeting: Vec<RegionPiece> = all.filter(|(other, _)| other.meets(cube)).collect();
        // The columns that hold each region on the way to the present one.
        let mut holding = CoveringRow::new();
        let mut open = vec![(cube.clone(), 0..meeting.len(), 0)];
        'regions: while let Some((region, of_parent, held)) = open.pop() {
            budget.spend(6 + of_parent.len() * region.0.len() / 2)?;
            meeting.truncate(of_parent.end);
            holding.truncate(held);
            for at in of_parent.clone() {
                let (other, column) = meeting[at];
                let column = column.filter(|&it| !self.is_essential[it as usize]);
                match (other.covers(&region), column) {
                    (true, None) => continue 'regions,
                    (true, Some(column)) => holding.push(column),
                    (false, _) if other.meets(&region) => meeting.push((other, column)),
                    (false, _) => {}
                }
            }
            let own = of_parent.end..meeting.len();
            if own.is_empty() {
                self.insert(holding.clone(), budget)?;
                continue;
            }
            let parts = parts(&region, meeting[own.clone()].iter().map(|&(cube, _)| cube));
            open.extend(parts.into_iter().flatten().map(|part| (part, own.clone(), holding.len())));
        }
        Ok(())
    }

    fn insert(&mut self, mut row: CoveringRow, budget: &mut Budget) -> Result<(), Stop> {
        row.sort_unstable();
        if let [only] = row[..] {
            self.is_essential[only as usize] = true;
        }
        let length = row.len();
        self.entries += if self.found.insert(row) { 4 + length } else { 0 };
        budget.spend(4 + length / 2)?;
        budget.fits(40 * self.entries)
    }
}
