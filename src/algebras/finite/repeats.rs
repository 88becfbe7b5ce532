//! Drops the assignments that repeat others.
//!
//! An assignment generates a subalgebra, in which all terms have their values. If a homomorphism from there into the
//! algebra turns it into a second assignment, the values at the first determine those at the second.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::assignments::{Assignment, Assignments, unknowns};
use super::functions::GeneratedAlgebra;
use super::tuning::TUNING;
use crate::budget::{Budget, Stop};
use crate::sorting::Arrange;
use crate::term::{ElementNumber, Symbol};
use crate::tuples;

/// The image of each element of the algebra; that of an element outside the subalgebra means nothing.
type Homomorphism = Vec<ElementNumber>;

/// A bit for each element.
type ElementSet = [u64; 4];

struct Subalgebra {
    size: usize,
    homomorphisms: Vec<Homomorphism>,
    /// Whether those that merge some elements tell all elements apart between them. Assignments that generate
    /// smaller subalgebras then determine the values here.
    is_subdirect: bool,
}

/// The subalgebra that some elements generate, and the way there.
struct Span {
    elements: Vec<ElementNumber>,
    /// Each cell of the subalgebra's tables, after the cells that first give its arguments.
    cells: Vec<(Symbol, Vec<ElementNumber>, ElementNumber)>,
    /// Enough of the given elements to generate it.
    generators: Vec<ElementNumber>,
}

impl GeneratedAlgebra {
    /// Two terms in its symbols that agree at these assignments agree at all.
    pub fn telling_assignments(&self, budget: &mut Budget) -> Result<Assignments, Stop> {
        let unknowns = unknowns(&self.operations, self.symbols.iter().copied());
        let (size, length) = (self.operations.size(), unknowns.len());
        let count = size.checked_pow(length as u32).filter(|&it| it <= TUNING.most_assignments);
        let count = count.ok_or(Stop::Memory)?;
        budget.fits(count * (48 + 2 * length))?;
        let work = TUNING.work_on_repeats.min(budget.work_left() / 2);
        let mut share = budget.fork(work, budget.memory());
        let kept = self.without_repeats(length, count, &mut share);
        budget.spend(share.spent() as usize)?;
        let numbers = kept.unwrap_or_else(|_| (0..count).collect());
        budget.spend(numbers.len() * (1 + length / 4))?;
        let listed = Vec::from_iter(numbers.into_iter().map(|it| assignment(it, size, length)));
        Ok(Assignments::new(unknowns, &listed))
    }

    /// The numbers of the assignments to keep, of all `count` with this `length`.
    fn without_repeats(
        &self,
        length: usize,
        count: usize,
        budget: &mut Budget,
    ) -> Result<Vec<usize>, Stop> {
        let size = self.operations.size();
        let mut subalgebras: Vec<Subalgebra> = Vec::new();
        let (mut by_generators, mut by_elements) = (FxHashMap::default(), FxHashMap::default());
        let mut generated_by: Vec<Vec<usize>> = Vec::new();
        for number in 0..count {
            budget.spend(2)?;
            let elements = assignment(number, size, length);
            let at = match by_generators.get(&set_of(&elements)) {
                Some(&at) => at,
                None => {
                    let span = self.span(&elements, budget)?;
                    let at =
                        *by_elements.entry(set_of(&span.elements)).or_insert(subalgebras.len());
                    if at == subalgebras.len() {
                        subalgebras.push(self.subalgebra(&span, budget)?);
                        generated_by.push(Vec::new());
                    }
                    by_generators.insert(set_of(&elements), at);
                    at
                }
            };
            generated_by[at].push(number);
        }

        let mut candidates = Vec::from_iter(subalgebras.iter().zip(generated_by));
        candidates.retain(|(subalgebra, _)| !subalgebra.is_subdirect);
        candidates.arrange_by(|(subalgebra, _)| std::cmp::Reverse(subalgebra.size));
        let (mut kept, mut is_determined) = (Vec::new(), FixedBitSet::with_capacity(count));
        for (subalgebra, numbers) in candidates {
            for number in numbers {
                if is_determined[number] {
                    continue;
                }
                kept.push(number);
                budget.spend(2 + subalgebra.homomorphisms.len() / 4)?;
                let elements = assignment(number, size, length);
                for image in &subalgebra.homomorphisms {
                    let digits = elements.iter().map(|&it| usize::from(image[usize::from(it)]));
                    is_determined.insert(digits.fold(0, |so_far, digit| so_far * size + digit));
                }
            }
        }
        Ok(if kept.is_empty() { vec![0] } else { kept })
    }

    fn span(&self, given: &[ElementNumber], budget: &mut Budget) -> Result<Span, Stop> {
        let mut span = Span { elements: Vec::new(), cells: Vec::new(), generators: Vec::new() };
        let known = || self.symbols.iter().copied().filter(|&it| !self.operations.is_unknown(it));
        let mut is_member = vec![false; self.operations.size()];
        let mut add = |span: &mut Span, element: ElementNumber| {
            let is_new = !std::mem::replace(&mut is_member[usize::from(element)], true);
            span.elements.extend(is_new.then_some(element));
            is_new
        };
        for constant in known().filter(|it| it.arity() == 0) {
            let value = self.operations.apply(constant, &[]);
            span.cells.push((constant, Vec::new(), value));
            add(&mut span, value);
        }
        let (mut given, mut newest) = (given.iter(), 0);
        loop {
            while newest < span.elements.len() {
                for symbol in known().filter(|it| it.arity() > 0) {
                    for places in tuples::with_greatest(symbol.arity(), newest) {
                        budget.keep(64)?;
                        let arguments = Vec::from_iter(places.iter().map(|&at| span.elements[at]));
                        let value = self.operations.apply(symbol, &arguments);
                        span.cells.push((symbol, arguments, value));
                        add(&mut span, value);
                    }
                }
                newest += 1;
            }
            let Some(&generator) = given.find(|&&it| add(&mut span, it)) else { return Ok(span) };
            span.generators.push(generator);
        }
    }

    fn subalgebra(&self, span: &Span, budget: &mut Budget) -> Result<Subalgebra, Stop> {
        let mut homomorphisms = Vec::new();
        for images in tuples::all(span.generators.len(), self.operations.size()) {
            homomorphisms.extend(self.extended(span, &images, budget)?);
        }
        let images = |map: &Homomorphism| {
            Vec::from_iter(span.elements.iter().map(|&it| map[usize::from(it)]))
        };
        let merges = |map: &&Homomorphism| {
            let count: u32 = set_of(&images(map)).iter().map(|it| it.count_ones()).sum();
            (count as usize) < span.elements.len()
        };
        let merging = Vec::from_iter(homomorphisms.iter().filter(merges));
        let profile = |&element: &ElementNumber| {
            Vec::from_iter(merging.iter().map(|map| map[usize::from(element)]))
        };
        let profiles = rustc_hash::FxHashSet::from_iter(span.elements.iter().map(profile));
        let size = span.elements.len();
        Ok(Subalgebra { size, is_subdirect: profiles.len() == size, homomorphisms })
    }

    /// The homomorphism that gives the generators these `images`, if there is one.
    fn extended(
        &self,
        span: &Span,
        images: &[usize],
        budget: &mut Budget,
    ) -> Result<Option<Homomorphism>, Stop> {
        const NO_IMAGE: ElementNumber = ElementNumber::MAX;
        let mut map = vec![NO_IMAGE; self.operations.size()];
        for (&generator, &image) in span.generators.iter().zip(images) {
            map[usize::from(generator)] = image as ElementNumber;
        }
        budget.spend(3)?;
        let mut mapped = smallvec::SmallVec::<[ElementNumber; 4]>::new();
        for (symbol, arguments, value) in &span.cells {
            budget.spend(1)?;
            mapped.clear();
            mapped.extend(arguments.iter().map(|&it| map[usize::from(it)]));
            let image = self.operations.apply(*symbol, &mapped);
            let earlier = std::mem::replace(&mut map[usize::from(*value)], image);
            if earlier != NO_IMAGE && earlier != image {
                return Ok(None);
            }
        }
        budget.keep(32 + map.len())?;
        Ok(Some(map))
    }
}

/// The assignment that has this `number` among all of its `length`.
fn assignment(mut number: usize, size: usize, length: usize) -> Assignment {
    let mut elements = vec![0; length];
    for element in elements.iter_mut().rev() {
        (number, *element) = (number / size, (number % size) as ElementNumber);
    }
    elements
}

fn set_of(elements: &[ElementNumber]) -> ElementSet {
    let mut set = [0; 4];
    elements.iter().for_each(|&it| set[usize::from(it / 64)] |= 1 << (it % 64));
    set
}
