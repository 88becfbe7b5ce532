//! Enumerates a semigroup or monoid that also has laws between powers, such as `xx = x`.
//!
//! The table has the products by each generator on the right and on the left. The two commute at every node,
//! so a merge spreads to both sides, and each instance of a law has to be traced only once.

use super::{ColumnPath, Coset, CosetTable, Gaps, Presentation, ROOT};
use crate::algebras::words::{Action, Letter, Word};
use crate::budget::{Budget, Stop};

impl Presentation {
    /// Each of the `laws` has the exponents of its two sides. There is no inverse.
    pub fn enumerate_with(&self, laws: &[[usize; 2]], budget: &mut Budget) -> Result<Action, Stop> {
        let count = self.generators.len();
        let mut table = CosetTable::new(1 + 2 * count, Vec::new());
        table.origins = vec![(0, 0); table.rows()];
        let (columns, on_left): (ColumnPath, _) = ((1..=count).collect(), |column| column + count);
        for &column in &columns {
            table.trace_sides(ROOT, [&vec![column], &vec![on_left(column)]], Gaps::Fill);
        }
        let path = |word: &Word| word.iter().map(|letter| self.column(letter.symbol)).collect();
        let relations: Vec<[ColumnPath; 2]> =
            self.relations.iter().map(|it| it.each_ref().map(path)).collect();
        table.trace_all(ROOT, &relations, Gaps::Fill, budget)?;

        let pairs =
            columns.iter().flat_map(|&one| columns.iter().map(move |&other| (on_left(one), other)));
        let commutations: Vec<[ColumnPath; 2]> =
            pairs.map(|(left, right)| [vec![left, right], vec![right, left]]).collect();
        let mut node = ROOT;
        while (node as usize) < table.rows() {
            if table.is_live(node) {
                table.trace_laws(node, laws, budget)?;
                table.trace_all(node, &commutations, Gaps::Fill, budget)?;
                budget.show_sets(table.live, table.live * count);
            }
            node += 1;
        }
        let letters = self.generators.iter().copied().map(Letter::plain).collect();
        let targets = table.breadth_first(&columns, budget)?;
        Ok(Action::new(self.operators, letters, targets, table.created))
    }
}

impl CosetTable {
    /// The instances in which the variable is `node`.
    fn trace_laws(
        &mut self,
        node: Coset,
        laws: &[[usize; 2]],
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let word = self.word_of(node);
        for &exponents in laws {
            // The first factor leads from the root to the node.
            let (start, skipped) =
                if exponents.contains(&0) { (ROOT, 0) } else { (self.find(node), 1) };
            let sides = exponents.map(|exponent| word.repeat(exponent - skipped));
            self.trace_all(start, &[sides], Gaps::Fill, budget)?;
        }
        Ok(())
    }

    /// A path from the root to `node` by products on the right.
    fn word_of(&self, mut node: Coset) -> ColumnPath {
        let count = self.width / 2;
        let (mut start, mut end_backwards) = (ColumnPath::new(), ColumnPath::new());
        while node != ROOT {
            let (parent, column) = self.origins[node as usize];
            match column as usize {
                on_left if on_left > count => start.push(on_left - count),
                on_right => end_backwards.push(on_right),
            }
            node = parent;
        }
        start.extend(end_backwards.into_iter().rev());
        start
    }
}
