//! The verb `dot`, and what it draws.

use indexmap::IndexSet;

use super::cayley::CayleyGraph;
use super::collection::{Collection, RankedStructure};
use super::origin::SetsOrigin;
use super::view::{ClosureView, closed_sets};
use crate::bottom_up::{Ending, SetLattice};
use crate::budget::Stop;
use crate::formats::graphviz;
use crate::notation::{Diagnostic, Slice, usual_meaning};
use crate::session::Session;
use crate::sorting::Arrange;
use crate::term::connective::{AND, OR};
use crate::term::{Signature, Symbol};
use crate::verbs::call::{Call, Failure, path_of};
use crate::verbs::parts::WrittenFile;
use crate::verbs::{Reply, files, rendering};

/// A picture shows every structure only up to this many.
const DRAWN_STRUCTURES: usize = 60;

/// Around one set, it shows this many of the set's structures, and as many that use the set.
const DRAWN_NEIGHBOURS: usize = 8;

/// Graphviz cannot lay out a larger lattice or Cayley graph.
const LARGEST_DRAWN: usize = 1024;

/// The arguments of `dot`.
struct PictureRequest<'a> {
    file: Slice<'a>,
    origin: Option<SetsOrigin>,
    focus: Option<Slice<'a>>,
    wants_structures: bool,
    force: bool,
}

impl<'a> PictureRequest<'a> {
    fn read(arguments: Slice<'a>) -> Self {
        let (file, force) = files::split_force(arguments);
        let mut request = Self { file, origin: None, focus: None, wants_structures: false, force };
        while let Some((rest, word)) = request.file.text.rsplit_once(' ') {
            let is_number = word.bytes().all(|byte| byte.is_ascii_digit());
            if is_number && request.focus.is_none() && request.origin.is_none() {
                request.focus = Some(file.locate(word));
            } else if let Some(origin) = SetsOrigin::called(word) {
                request.origin = Some(origin);
            } else if word == "structures" {
                request.wants_structures = true;
            } else {
                break;
            }
            request.file = file.locate(rest).trim();
        }
        request
    }
}

pub fn dot(session: &mut Session, call: &mut Call) -> Reply {
    let PictureRequest { file, origin, focus, wants_structures, force } =
        PictureRequest::read(call.arguments);
    let origin = origin.map_or_else(|| SetsOrigin::usual(session, "dot FILE", call), Ok)?;
    if file.text.is_empty() {
        return Err(call.fault(file.remark("the name of a file is missing here")));
    }
    let title = match origin {
        SetsOrigin::Close => session.loaded.theory.name.clone(),
        SetsOrigin::Goal => "The goal and the terms that it has passed".to_owned(),
        SetsOrigin::Solve => "The equations of solve".to_owned(),
    };

    let mut of_whole = None;
    if origin == SetsOrigin::Close
        && focus.is_none()
        && !wants_structures
        && is_small_and_complete(session, call)?
    {
        of_whole = match draw_lattice(session, &title, call)? {
            None => draw_monoid(session, &title, call)?,
            lattice => lattice,
        };
    }
    let text = match of_whole {
        Some(text) => text,
        None => {
            let collection = origin.collection(session, call)?;
            let focus = focus.map(|number| collection.set_named(number, call)).transpose()?;
            draw_structures(&*collection, &title, focus, call)?
        }
    };
    let path = path_of(file.text);
    let is_picture =
        files::starts_with(&path, graphviz::FIRST_WORD) || rendering::is_rendered(&path);
    files::check_free(&path, force || is_picture, "add `force` to replace it")?;
    match rendering::format_of(&path) {
        Some(format) => files::write(&path, rendering::render(&text, format, &mut call.budget)?)?,
        None => files::write(&path, &text)?,
    }
    Ok(WrittenFile::to(&path).into())
}

fn is_small_and_complete(session: &mut Session, call: &mut Call) -> Result<bool, Stop> {
    session.loaded.tabulate(&session.settings.measure, &mut call.budget)?;
    let sets = session.loaded.closed.as_ref().map(|closed| &closed.sets);
    Ok(sets
        .is_some_and(|it| it.ending() == Ending::Complete && it.statistics().sets <= LARGEST_DRAWN))
}

/// The Cayley graph, if the closed theory is a group or a monoid.
fn draw_monoid(
    session: &mut Session,
    title: &str,
    call: &mut Call,
) -> Result<Option<String>, Failure> {
    let sets = closed_sets(session, call)?;
    let Some(CayleyGraph { unit, generators }) = CayleyGraph::of(&*sets, &mut call.budget)? else {
        return Ok(None);
    };
    let terms = Vec::from_iter(sets.sets().into_iter().map(|set| sets.term(set)));
    call.notes.push(Diagnostic::new(
        "this is the Cayley graph; `dot FILE structures` draws the structures",
    ));
    Ok(Some(graphviz::cayley_graph(title, &terms, unit, &generators)))
}

/// The Hasse diagram, if the closed theory is a lattice.
fn draw_lattice(
    session: &mut Session,
    title: &str,
    call: &mut Call,
) -> Result<Option<String>, Failure> {
    if session.loaded.closed.as_mut().and_then(|closed| closed.sets.folder()).is_none() {
        return Ok(None);
    }
    let view = ClosureView::new(session, call)?;
    let mut operators: Vec<Symbol> =
        view.closure.tables.symbols().filter(|symbol| symbol.arity() == 2).collect();
    operators.arrange_by(|&operator| rank_as_join(view.signature, operator));
    let Some(lattice) = SetLattice::find(&view.closure.tables, &operators, &mut call.budget)?
    else {
        return Ok(None);
    };

    let mut signature = view.signature.clone();
    let [x, y] = ["x", "y"].map(|name| signature.add_letter(name));
    let order = format!("{} = y", signature.show(&[x, y, lattice.join]));
    let terms: Vec<String> = view.sets().into_iter().map(|set| view.term(set)).collect();
    let covers: Vec<[usize; 2]> = lattice.covers.iter().map(|it| it.map(usize::from)).collect();
    let note = "this is the Hasse diagram of a lattice; `dot FILE structures` draws the structures";
    call.notes.push(Diagnostic::new(note));
    Ok(Some(graphviz::hasse_diagram(title, &order, &terms, &covers)))
}

/// Either operator of a lattice could lead upwards. People expect the one that looks like or, or that binds
/// less tightly.
fn rank_as_join(signature: &Signature, operator: Symbol) -> (u8, Option<u32>) {
    let name = signature.name(operator);
    let by_name = match usual_meaning(name) {
        Some(OR) => 0,
        Some(AND) => 2,
        _ if matches!(name, "v" | "join" | "sup" | "max" | "lcm") => 0,
        _ if matches!(name, "^" | "meet" | "inf" | "min" | "gcd") => 2,
        _ => 1,
    };
    (by_name, signature.fixity(operator).left_grip())
}

/// The smallest structures of all sets, or those around `focus`.
fn draw_structures(
    collection: &dyn Collection,
    title: &str,
    focus: Option<usize>,
    call: &mut Call,
) -> Result<String, Stop> {
    let drawn = choose(collection, focus, call)?;
    let total = collection.counts().structures;
    if drawn.len() < total {
        let note =
            format!("the picture has {} of the {total} structures: the smallest", drawn.len());
        call.notes.push(Diagnostic::new(note));
    }

    let used: IndexSet<usize> =
        drawn.iter().flat_map(|it| it.arguments.iter().chain([&it.set])).copied().collect();
    let mut sets = Vec::new();
    for number in used {
        let term = collection.term(number);
        call.budget.spend(term.len())?;
        sets.push(graphviz::DrawnSet { number, term, is_focus: Some(number) == focus });
    }
    let structure = |RankedStructure { symbol, arguments, set, .. }| graphviz::DrawnStructure {
        symbol: collection.signature().name(symbol).to_owned(),
        arguments,
        set,
    };
    let structures: Vec<_> = drawn.into_iter().map(structure).collect();
    Ok(graphviz::structures(title, &sets, &structures))
}

fn choose(
    collection: &dyn Collection,
    focus: Option<usize>,
    call: &Call,
) -> Result<Vec<RankedStructure>, Stop> {
    let selections = match focus {
        Some(focus) => {
            let side = |key: &[usize], set| match set == focus {
                true => Some(0),
                false => key.contains(&focus).then_some(1),
            };
            collection.select(2, DRAWN_NEIGHBOURS, &side, &call.budget)?
        }
        None => {
            let sets = collection.set_count().min(call.rows);
            let is_small = collection.counts().structures <= DRAWN_STRUCTURES;
            let most = if is_small { DRAWN_STRUCTURES } else { 1 };
            collection.select(sets, most, &|_, set| Some(set - 1), &call.budget)?
        }
    };
    Ok(selections.into_iter().flat_map(|selection| selection.smallest).collect())
}
