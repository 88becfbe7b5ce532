//! The two recursive systems of the prime normal form paper (chapters 3 and 13): a DNF, or the PDNF,
//! of any formula.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::procedures::{self, PairObserver, Procedure};
use super::{Cube, SignedAtom};
use crate::budget::{Budget, Stop};
use crate::term::connective::{self, AND, IFF, IMPLIES, NAND, NOR, NOT, OR, XOR};
use crate::term::{self, Postfix, Symbol};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum System {
    /// Distributes, and removes nothing but contradictions and repeats.
    Plain,
    /// Also drops covered components from each product.
    Absorbing,
    /// Works on prime normal forms throughout.
    Prime,
}

#[derive(Clone, Default)]
struct CubeList {
    cubes: Vec<Cube>,
    /// A disjunction is only made prime when that is needed, so a long one is made prime once.
    is_prime: bool,
}

struct Normalizer<'a, 'b> {
    system: System,
    atoms: usize,
    observe: &'a mut PairObserver<'b>,
    budget: &'a mut Budget,
    /// Components in all forms that are alive.
    held: usize,
}

pub fn normalize(
    formula: &Postfix,
    atoms: usize,
    system: System,
    observe: &mut PairObserver,
    budget: &mut Budget,
) -> Result<Vec<Cube>, Stop> {
    let mut normalizer = Normalizer { system, atoms, observe, budget, held: 0 };
    let mut signs = wanted_signs(formula).into_iter();
    // For each subformula, the form of itself and of its negation, as far as they are wanted.
    let [form, _] = term::try_fold(formula, |symbol, arguments: &mut [[CubeList; 2]]| {
        let wanted = signs.next().unwrap_or_default();
        let mut forms = [CubeList::default(), CubeList::default()];
        let freed: usize = arguments.iter().flatten().map(|form| form.cubes.len()).sum();
        for negative in [false, true].into_iter().filter(|&sign| wanted[usize::from(sign)]) {
            forms[usize::from(negative)] = normalizer.node(symbol, negative, arguments)?;
        }
        normalizer.held = normalizer.held + forms[0].cubes.len() + forms[1].cubes.len() - freed;
        normalizer.budget.fits(normalizer.held * Cube::bytes(atoms))?;
        Ok(forms)
    })?;
    let cubes = normalizer.closed(form)?.cubes;
    let distinct: IndexSet<Cube, FxBuildHasher> = cubes.into_iter().collect();
    Ok(distinct.into_iter().collect())
}

/// For each position, whether the subformula there is needed as it is, and whether negated.
fn wanted_signs(formula: &Postfix) -> Vec<[bool; 2]> {
    let mut wanted = vec![[false; 2]; formula.len()];
    let mut pending = vec![[true, false]];
    for (at, &symbol) in formula.iter().enumerate().rev() {
        let same = pending.pop().unwrap_or_default();
        let flipped = [same[1], same[0]];
        wanted[at] = same;
        match symbol {
            NOT => pending.push(flipped),
            AND | OR => pending.extend([same; 2]),
            NAND | NOR => pending.extend([flipped; 2]),
            IMPLIES => pending.extend([flipped, same]),
            XOR | IFF => pending.extend([[true; 2]; 2]),
            _ => {}
        }
    }
    wanted
}

impl Normalizer<'_, '_> {
    /// The form of `symbol` on `arguments`, or of the negation of that.
    fn node(
        &mut self,
        symbol: Symbol,
        negative: bool,
        arguments: &mut [[CubeList; 2]],
    ) -> Result<CubeList, Stop> {
        self.budget.spend(2 + self.atoms / 256)?;
        let mut take =
            |at: usize, negative: bool| std::mem::take(&mut arguments[at][usize::from(negative)]);
        match symbol {
            NOT => Ok(take(0, !negative)),
            AND | OR | NAND | NOR => {
                // By De Morgan's laws, a negation goes to both arguments and makes the dual.
                let negative = negative != matches!(symbol, NAND | NOR);
                let (left, right) = (take(0, negative), take(1, negative));
                let is_product = matches!(symbol, AND | NAND) != negative;
                if is_product { self.and(left, right) } else { Ok(or(left, right)) }
            }
            IMPLIES if negative => self.and(take(0, false), take(1, true)),
            IMPLIES => Ok(or(take(0, true), take(1, false))),
            XOR | IFF => self.parity((symbol == XOR) != negative, arguments),
            _ => Ok(self.leaf(symbol, negative)),
        }
    }

    fn leaf(&self, symbol: Symbol, negative: bool) -> CubeList {
        let empty = Cube::empty(self.atoms);
        let cubes = match connective::as_atom(symbol) {
            Some(atom) => vec![empty.with(SignedAtom { atom, negative })],
            None if symbol == connective::constant(!negative) => vec![empty],
            None => Vec::new(),
        };
        CubeList { cubes, is_prime: true }
    }

    /// The form that says that the two arguments differ, or else that they agree.
    fn parity(&mut self, differ: bool, arguments: &mut [[CubeList; 2]]) -> Result<CubeList, Stop> {
        for form in arguments.iter_mut().flatten() {
            *form = self.closed(std::mem::take(form))?;
        }
        let ([left, not_left], right) = (&arguments[0], &arguments[1]);
        // Sides without a common atom have no c-prime factor between the two products.
        let is_prime = !self.share_atoms(&left.cubes, &right[0].cubes);
        let one = self.and(left.clone(), right[usize::from(differ)].clone())?;
        let other = self.and(not_left.clone(), right[usize::from(!differ)].clone())?;
        Ok(CubeList { is_prime, ..or(one, other) })
    }

    /// `form`, made prime if the system asks for that.
    fn closed(&mut self, form: CubeList) -> Result<CubeList, Stop> {
        if form.is_prime || self.system != System::Prime {
            return Ok(form);
        }
        let cubes = procedures::run(Procedure::P, form.cubes, self.observe, self.budget)?;
        Ok(CubeList { cubes, is_prime: true })
    }

    /// Every prime factor of a conjunction is a product of prime factors of its two sides.
    fn and(&mut self, left: CubeList, right: CubeList) -> Result<CubeList, Stop> {
        let (left, right) = (self.closed(left)?.cubes, self.closed(right)?.cubes);
        let mut cubes = Vec::new();
        for one in &left {
            self.budget.spend(right.len() * (1 + self.atoms / 128))?;
            self.budget
                .fits((self.held + 2 * (cubes.len() + right.len())) * Cube::bytes(self.atoms))?;
            if self.system != System::Plain && right.iter().any(|other| other.covers(one)) {
                cubes.push(one.clone());
            } else {
                cubes.extend(right.iter().filter_map(|other| one.and(other)));
            }
        }
        if self.system != System::Plain && cubes.len() > 1 && self.share_atoms(&left, &right) {
            cubes = procedures::absorb(cubes, self.budget)?;
        }
        Ok(CubeList { cubes, is_prime: true })
    }

    fn share_atoms(&self, left: &[Cube], right: &[Cube]) -> bool {
        let atoms = |cubes: &[Cube], word: usize| {
            cubes.iter().fold(0, |all, it| all | it.0[word][0] | it.0[word][1])
        };
        (0..self.atoms.div_ceil(64)).any(|word| atoms(left, word) & atoms(right, word) != 0)
    }
}

fn or(mut left: CubeList, mut right: CubeList) -> CubeList {
    if left.cubes.len() < right.cubes.len() / 64 {
        std::mem::swap(&mut left, &mut right);
    }
    left.cubes.append(&mut right.cubes);
    CubeList { cubes: left.cubes, is_prime: false }
}
