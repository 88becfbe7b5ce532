//! Normal literal conjunctions as bit sets. Read dually, a cube is a literal disjunction.
//! The terms and orders are those of the prime normal form paper.

use std::cmp::Ordering;

use smallvec::SmallVec;

/// The derived order is the paper's: by atom, the positive literal first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SignedAtom {
    pub atom: usize,
    pub negative: bool,
}

/// For each 64 atoms, the positive and the negative literals. No atom is in both. Cubes that meet
/// in one computation have the same width.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Cube(pub(super) SmallVec<[[u64; 2]; 1]>);

impl Cube {
    /// The empty conjunction, which is true.
    pub fn empty(atoms: usize) -> Self {
        Self(SmallVec::from_elem([0; 2], atoms.div_ceil(64).max(1)))
    }

    /// What one cube takes in a list, with the slack of a growing vector.
    pub fn bytes(atoms: usize) -> usize {
        64 + atoms / 4
    }

    /// Adds a literal whose atom is not yet in the cube.
    pub fn with(mut self, literal: SignedAtom) -> Self {
        self.0[literal.atom / 64][usize::from(literal.negative)] |= 1 << (literal.atom % 64);
        self
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|[positive, negative]| (positive | negative).count_ones() as usize).sum()
    }

    pub fn literals(&self) -> impl Iterator<Item = SignedAtom> + '_ {
        self.0.iter().enumerate().flat_map(|(word, &[positive, negative])| {
            let rests = std::iter::successors(Some(positive | negative), |&rest| {
                Some(rest & rest.wrapping_sub(1))
            });
            let bits =
                rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize);
            bits.map(move |bit| SignedAtom {
                atom: 64 * word + bit,
                negative: negative >> bit & 1 == 1,
            })
        })
    }

    /// Whether all its literals are in `other`, so that `other` implies it.
    #[inline]
    pub fn covers(&self, other: &Self) -> bool {
        self.0
            .iter()
            .zip(&other.0)
            .all(|(ours, theirs)| (ours[0] & !theirs[0]) | (ours[1] & !theirs[1]) == 0)
    }

    /// The paper's `jrec`: the conjunction, unless it is contradictory.
    pub fn and(&self, other: &Self) -> Option<Self> {
        let both = self
            .0
            .iter()
            .zip(&other.0)
            .map(|(ours, theirs)| [ours[0] | theirs[0], ours[1] | theirs[1]]);
        both.map(|word| (word[0] & word[1] == 0).then_some(word)).collect::<Option<_>>().map(Self)
    }

    /// Whether some assignment satisfies both.
    #[inline]
    pub fn meets(&self, other: &Self) -> bool {
        self.0
            .iter()
            .zip(&other.0)
            .all(|(ours, theirs)| (ours[0] & theirs[1]) | (ours[1] & theirs[0]) == 0)
    }

    /// The literals that both have: the smallest cube that covers both.
    #[inline]
    pub fn hull(&self, other: &Self) -> Self {
        self.combined(other, |ours, theirs| ours & theirs)
    }

    /// The literals of this cube that `other` lacks.
    #[inline]
    pub fn without(&self, other: &Self) -> Self {
        self.combined(other, |ours, theirs| ours & !theirs)
    }

    #[inline]
    fn combined(&self, other: &Self, bits: impl Fn(u64, u64) -> u64) -> Self {
        let word = |(ours, theirs): (&[u64; 2], &[u64; 2])| {
            [bits(ours[0], theirs[0]), bits(ours[1], theirs[1])]
        };
        Self(self.0.iter().zip(&other.0).map(word).collect())
    }

    /// With one of its literals complemented.
    pub fn with_opposite(&self, literal: SignedAtom) -> Self {
        let mut opposite = self.clone();
        opposite.0[literal.atom / 64].iter_mut().for_each(|bits| *bits ^= 1 << (literal.atom % 64));
        opposite
    }

    /// Every literal complemented.
    pub fn complemented(&self) -> Self {
        Self(self.0.iter().map(|&[positive, negative]| [negative, positive]).collect())
    }

    /// The full assignment that makes the atoms in `values` true.
    pub fn of_assignment(values: &[bool]) -> Self {
        let literals =
            values.iter().enumerate().map(|(atom, &value)| SignedAtom { atom, negative: !value });
        literals.fold(Self::empty(values.len()), Self::with)
    }
}

/// The paper's lexical order.
impl Ord for Cube {
    fn cmp(&self, other: &Self) -> Ordering {
        self.literals().cmp(other.literals())
    }
}

impl PartialOrd for Cube {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
