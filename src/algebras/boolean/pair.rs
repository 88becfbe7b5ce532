//! The nine cases of two components (chapters 7 and 8 of the prime normal form paper).

use super::Cube;

/// The paper's case symbols. The four places count the literals that the components share, that
/// they have with opposite signs, that only the left has, and that only the right has: N is any
/// number, P one or more, M more than one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(clippy::upper_case_acronyms, reason = "the paper's symbols")]
pub enum Case {
    N000,
    N00P,
    N0P0,
    N0PP,
    N100,
    N10P,
    N1P0,
    N1PP,
    NMNN,
}

impl Case {
    #[inline]
    pub fn of(left: &Cube, right: &Cube) -> Self {
        let (mut opposed, mut only_left, mut only_right) = (0, 0, 0);
        for (ours, theirs) in left.0.iter().zip(&right.0) {
            let clash = (ours[0] & theirs[1]) | (ours[1] & theirs[0]);
            opposed += u32::from(clash != 0) + u32::from(clash & clash.wrapping_sub(1) != 0);
            if opposed > 1 {
                return Self::NMNN;
            }
            only_left |= (ours[0] | ours[1]) & !(theirs[0] | theirs[1]);
            only_right |= (theirs[0] | theirs[1]) & !(ours[0] | ours[1]);
        }
        match (opposed, only_left != 0, only_right != 0) {
            (0, false, false) => Self::N000,
            (0, false, true) => Self::N00P,
            (0, true, false) => Self::N0P0,
            (0, true, true) => Self::N0PP,
            (_, false, false) => Self::N100,
            (_, false, true) => Self::N10P,
            (_, true, false) => Self::N1P0,
            (_, true, true) => Self::N1PP,
        }
    }
}

/// All literals of a complementary pair but the two that clash. In case N1PP it is the c-prime
/// factor; in the other three it replaces one component or both.
pub(super) fn consensus(left: &Cube, right: &Cube) -> Cube {
    let word = |(ours, theirs): (&[u64; 2], &[u64; 2])| {
        let (positive, negative) = (ours[0] | theirs[0], ours[1] | theirs[1]);
        [positive & !negative, negative & !positive]
    };
    Cube(left.0.iter().zip(&right.0).map(word).collect())
}

/// The minimal and the prime normal form of two components.
#[derive(Clone, Debug)]
pub struct PairForms {
    pub case: Case,
    pub min: Vec<Cube>,
    pub prim: Vec<Cube>,
}

impl PairForms {
    pub fn new(left: &Cube, right: &Cube) -> Self {
        let case = Case::of(left, right);
        let new = consensus(left, right);
        let (left, right) = (left.clone(), right.clone());
        let min = match case {
            Case::N000 | Case::N00P => vec![left],
            Case::N0P0 => vec![right],
            Case::N100 => vec![new.clone()],
            Case::N10P => vec![left, new.clone()],
            Case::N1P0 => vec![new.clone(), right],
            Case::N0PP | Case::N1PP | Case::NMNN => vec![left, right],
        };
        let mut prim = min.clone();
        if case == Case::N1PP {
            prim.push(new);
        }
        Self { case, min, prim }
    }
}
