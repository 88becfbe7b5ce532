//! `mdnf @FILE shared`: one cover for all the outputs of a file.

use super::call::{self, Call, Failure};
use crate::algebras::boolean::shared::{self, OutputFunction, SharedCover};
use crate::algebras::boolean::{Cube, Function, SignedAtom};
use crate::budget::{Budget, Stop};
use crate::formats::cover::Cover;
use crate::notation::{Diagnostic, Slice};

/// The file and the word `shared`, if the arguments are those two in either order. Elsewhere the word may be a name.
pub fn split_option(arguments: Slice<'_>) -> Option<(Slice<'_>, Slice<'_>)> {
    let last = arguments.words().last()?;
    let before_last = arguments.part(0..last.offset - arguments.offset).trim();
    let (first, after_first) = arguments.first_word();
    let fits = |(file, word): &(Slice, Slice)| {
        let is_option = word.text.trim_start_matches("--").eq_ignore_ascii_case("shared");
        is_option
            && file.text.starts_with('@')
            && (call::is_one_file(*file) || file.words().count() == 1)
    };
    [(before_last, last), (after_first.trim(), first)].into_iter().find(fits)
}

pub fn cover(file: &Cover, call: &mut Call) -> Result<SharedCover, Failure> {
    let outputs = (0..file.outputs.len()).map(|number| output(file, number, &mut call.budget));
    let outputs = outputs.collect::<Result<Vec<OutputFunction>, Stop>>()?;
    let cover = shared::minimize(&outputs, &mut call.budget);
    // No cover is shown unverified, so the limit that ended the search does not end this.
    let untimed = call.budget.until_interrupted();
    let mut checking = if untimed.check().is_ok() { untimed } else { Budget::unlimited() };
    if !cover.is_right(&outputs, &mut checking)? {
        let fault = Diagnostic::new("the cover failed its verification, which is a fault in thex");
        return Err(fault.help("without `shared`, another method is used").into());
    }
    Ok(cover)
}

fn output(file: &Cover, number: usize, budget: &mut Budget) -> Result<OutputFunction, Stop> {
    let atoms = file.inputs.len();
    let listed = |is_listed: bool, mark: u8| {
        let with = |cube: Cube, (atom, negative)| cube.with(SignedAtom { atom, negative });
        let cubes =
            file.marked(number, mark).map(|literals| literals.fold(Cube::empty(atoms), with));
        is_listed.then(|| cubes.collect())
    };
    let (on, dont_care) = file.function(number);
    budget.fits(
        file.outputs.len()
            * 2
            * (size_of_val(&on[..]) + dont_care.as_deref().map_or(0, size_of_val)),
    )?;
    let free = listed(file.lists.dont_care, b'-').unwrap_or_default();
    let function = Function { on, dont_care, atoms };
    OutputFunction::new(
        function,
        listed(file.lists.on, b'1'),
        free,
        listed(file.lists.off, b'0'),
        budget,
    )
}
