//! What is known of which law implies which, and what follows from that by transitivity.

use fixedbitset::FixedBitSet;

/// A set of laws, by their positions.
pub type LawSet = FixedBitSet;

/// What one law is known to imply, and known not to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MatrixRow {
    pub proved: LawSet,
    pub refuted: LawSet,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    pub rows: Vec<MatrixRow>,
}

/// Laws that hold in some model, and laws that fail in it.
#[derive(Clone, Debug)]
pub struct ModelSeparation {
    pub holding: LawSet,
    pub failing: LawSet,
}

impl MatrixRow {
    pub fn open(&self) -> LawSet {
        let mut open = self.proved.clone();
        open.union_with(&self.refuted);
        open.toggle_range(..);
        open
    }

    pub fn absorb(&mut self, other: &Self) {
        self.proved.union_with(&other.proved);
        self.refuted.union_with(&other.refuted);
    }
}

impl Matrix {
    /// Each law implies itself.
    pub fn new(laws: usize) -> Self {
        let row = |law| {
            let mut row = MatrixRow {
                proved: LawSet::with_capacity(laws),
                refuted: LawSet::with_capacity(laws),
            };
            row.proved.insert(law);
            row
        };
        Self { rows: (0..laws).map(row).collect() }
    }

    pub fn bytes(laws: usize) -> usize {
        laws.saturating_mul(laws / 4 + 100)
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn implies(&self, premise: usize, conclusion: usize) -> bool {
        self.rows[premise].proved.contains(conclusion)
    }

    /// The numbers of pairs that are proved, refuted and neither.
    pub fn counts(&self) -> [usize; 3] {
        let count = |side: fn(&MatrixRow) -> &LawSet| {
            self.rows.iter().map(|row| side(row).count_ones(..)).sum::<usize>()
        };
        let (proved, refuted) = (count(|row| &row.proved), count(|row| &row.refuted));
        [proved, refuted, (self.len() * self.len()).saturating_sub(proved + refuted)]
    }

    /// A pair that is both proved and refuted.
    pub fn conflict(&self) -> Option<[usize; 2]> {
        let of_row = |(law, row): (usize, &MatrixRow)| {
            Some([law, row.proved.intersection(&row.refuted).next()?])
        };
        self.rows.iter().enumerate().find_map(of_row)
    }

    pub fn separate(&mut self, ModelSeparation { holding, failing }: &ModelSeparation) {
        for law in holding.ones() {
            self.rows[law].refuted.union_with(failing);
        }
    }

    /// Adds all that follows by transitivity.
    pub fn close(&mut self) {
        (0..self.len()).for_each(|law| self.close_proved(law));
        // What a law does not imply, none of its consequences does.
        let firsts = self.firsts_of_classes();
        for (law, &first) in firsts.iter().enumerate() {
            let refuted = self.rows[law].refuted.clone();
            self.rows[first].refuted.union_with(&refuted);
        }
        let leaders = self.laws_with(|law| firsts[law] == law);
        for law in leaders.ones() {
            let MatrixRow { proved, refuted } = self.rows[law].clone();
            for weaker in proved.intersection(&leaders) {
                self.rows[weaker].refuted.union_with(&refuted);
            }
        }
        // Nor does it imply anything stronger.
        let imply_others = self.laws_with(|law| self.rows[law].proved.count_ones(..) > 1);
        for law in leaders.intersection(&self.laws_with(|it| !self.rows[it].refuted.is_clear())) {
            let refuted = self.rows[law].refuted.clone();
            for stronger in self.rows[law].open().intersection(&imply_others) {
                if !self.rows[stronger].proved.is_disjoint(&refuted) {
                    self.rows[law].refuted.insert(stronger);
                }
            }
        }
        for (law, first) in firsts.into_iter().enumerate() {
            self.rows[law] = self.rows[first].clone();
        }
    }

    /// Adds to what `law` implies all that those laws do. The rows before it must be complete in that way.
    fn close_proved(&mut self, law: usize) {
        let mut proved = self.rows[law].proved.clone();
        let mut followed = LawSet::with_capacity(self.len());
        while let Some(next) = proved.difference(&followed).next() {
            let further = &self.rows[next].proved;
            proved.union_with(further);
            followed.insert(next);
            if next < law {
                followed.union_with(further);
            }
        }
        self.rows[law].proved = proved;
    }

    fn laws_with(&self, property: impl Fn(usize) -> bool) -> LawSet {
        let mut laws = LawSet::with_capacity(self.len());
        laws.extend((0..self.len()).filter(|&law| property(law)));
        laws
    }

    /// For each law of a closed matrix, the first that is equivalent to it.
    pub fn firsts_of_classes(&self) -> Vec<usize> {
        let first =
            |law: usize| self.rows[law].proved.ones().find(|&other| self.implies(other, law));
        (0..self.len()).map(|law| first(law).unwrap_or(law)).collect()
    }

    /// The classes of equivalent laws of a closed matrix, in the order of their first laws.
    pub fn classes(&self) -> Vec<Vec<usize>> {
        let mut classes = vec![Vec::new(); self.len()];
        for (law, first) in self.firsts_of_classes().into_iter().enumerate() {
            classes[first].push(law);
        }
        classes.retain(|class| !class.is_empty());
        classes
    }

    /// For each of the `classes`, the first laws of those that it implies with none between.
    pub fn covers(&self, classes: &[Vec<usize>]) -> Vec<Vec<usize>> {
        let mut leaders = LawSet::with_capacity(self.len());
        leaders.extend(classes.iter().map(|class| class[0]));
        let below = |law: usize| {
            let mut below = &self.rows[law].proved & &leaders;
            below.remove(law);
            below
        };
        let belows: Vec<LawSet> = (0..self.len()).map(below).collect();
        let covered = |class: &Vec<usize>| {
            let mut nearest = belows[class[0]].clone();
            for weaker in belows[class[0]].ones() {
                nearest.difference_with(&belows[weaker]);
            }
            nearest.ones().collect()
        };
        classes.iter().map(covered).collect()
    }
}
