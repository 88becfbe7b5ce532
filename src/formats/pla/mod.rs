//! Espresso's PLA format for two-valued inputs, as espresso(5) describes it.

mod writer;

use super::cover::{Cover, Lists};
use crate::notation::{Remark, Slice};
use crate::term::cubes::MAX_ATOMS;
pub use writer::write;

const MAX_OUTPUTS: usize = 100_000;

/// A title before `.i` has fewer lines than this.
const TITLE_LINES: usize = 20;

/// The keywords that change what the cubes mean.
const REFUSED: [&str; 5] = [".mv", ".label", ".symbolic", ".symbolic-output", ".kiss"];

/// Whether the first line that is no comment is a keyword, or `.i` follows a title.
pub fn is_pla(text: Slice) -> bool {
    let lines =
        text.text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let is_keyword = |line: &str| {
        line.strip_prefix('.').is_some_and(|rest| rest.starts_with(char::is_alphabetic))
    };
    let counts_inputs = |line: &str| {
        let mut words = line.split_whitespace();
        words.next() == Some(".i")
            && words.next().is_some_and(|count| count.parse::<usize>().is_ok())
    };
    lines.clone().next().is_some_and(is_keyword) || lines.take(TITLE_LINES).any(counts_inputs)
}

fn without_comment(line: Slice<'_>) -> Slice<'_> {
    line.part(0..line.text.find('#').unwrap_or(line.text.len())).trim()
}

/// A name may have a `#` in it, as `OE#` has, so here a comment starts only where a word does.
fn names_without_comment(line: Slice<'_>) -> Slice<'_> {
    let starts_word = |&at: &usize| at == 0 || line.text[..at].ends_with(char::is_whitespace);
    let comment = line.text.match_indices('#').map(|(at, _)| at).find(starts_word);
    line.part(0..comment.unwrap_or(line.text.len())).trim()
}

fn is_cube(line: Slice) -> bool {
    line.text.chars().all(|it| "01234-~| \t".contains(it))
}

/// The inputs, or the outputs.
#[derive(Default)]
struct PlaColumns<'a> {
    count: Option<usize>,
    /// With the keyword that lists them.
    names: Option<(Slice<'a>, Vec<String>)>,
}

#[derive(Clone, Copy)]
enum PlaSide {
    Inputs,
    Outputs,
}

struct PlaReader<'a> {
    columns: [PlaColumns<'a>; 2],
    /// The side whose names the last line listed.
    naming: Option<PlaSide>,
    lists: Lists,
    /// The number of cubes that `.p` gives, and its line.
    announced: Option<(usize, Slice<'a>)>,
    cells: Vec<u8>,
    /// The line in which each cube starts.
    places: Vec<Slice<'a>>,
    doubts: &'a mut Vec<Remark>,
}

pub fn read<'a>(text: Slice<'a>, doubts: &'a mut Vec<Remark>) -> Result<Cover, Remark> {
    let mut reader = PlaReader {
        columns: Default::default(),
        naming: None,
        lists: Lists { on: true, dont_care: true, off: false },
        announced: None,
        cells: Vec::new(),
        places: Vec::new(),
        doubts,
    };
    for line in text.split(&['\n']).map(Slice::trim) {
        let keyword = without_comment(line).first_word().0;
        match keyword.text {
            "" => {}
            ".e" | ".end" => break,
            _ if keyword.text.starts_with('.') => reader.keyword(keyword, line)?,
            _ => reader.other_line(line)?,
        }
    }
    reader.finish(text)
}

impl<'a> PlaReader<'a> {
    fn keyword(&mut self, keyword: Slice<'a>, line: Slice<'a>) -> Result<(), Remark> {
        let code = match keyword.text {
            ".ilb" | ".ob" => names_without_comment(line),
            _ => without_comment(line),
        };
        let (_, rest) = code.first_word();
        let count = |most: usize| {
            let number = rest.text.parse::<usize>().ok().filter(|&number| number <= most);
            number.ok_or_else(|| {
                line.remark(format!("{} is followed by a number up to {most}", keyword.quoted()))
            })
        };
        self.naming = None;
        match keyword.text {
            ".i" | ".o" | ".type" if !self.cells.is_empty() => {
                return Err(keyword.remark("this belongs before the first cube"));
            }
            ".i" => self.columns[PlaSide::Inputs as usize].count = Some(count(MAX_ATOMS)?),
            ".o" => self.columns[PlaSide::Outputs as usize].count = Some(count(MAX_OUTPUTS)?),
            ".p" => self.announced = Some((count(usize::MAX)?, line)),
            ".ilb" | ".ob" => {
                let side = if keyword.text == ".ilb" { PlaSide::Inputs } else { PlaSide::Outputs };
                let names = rest.text.split_whitespace().map(String::from).collect();
                self.columns[side as usize].names = Some((keyword, names));
                self.naming = Some(side);
            }
            ".type" if ["f", "r", "fd", "fr", "dr", "fdr"].contains(&rest.text) => {
                let has = |letter| rest.text.contains(letter);
                self.lists = Lists { on: has('f'), dont_care: has('d'), off: has('r') };
            }
            ".type" => return Err(rest.remark("the type must be f, r, fd, fr, dr or fdr")),
            ".phase" if !rest.text.contains('0') => {}
            ".phase" => self.doubts.push(line.remark(
                "`.phase` is ignored: each cover is of the output itself, not of its negation",
            )),
            ".model" | ".name" => {}
            _ if REFUSED.contains(&keyword.text) => {
                let fault =
                    keyword.remark(format!("the keyword {} is not supported", keyword.quoted()));
                return Err(fault.help("thex reads two-valued inputs only"));
            }
            _ => self
                .doubts
                .push(keyword.remark(format!("the keyword {} is ignored", keyword.quoted()))),
        }
        Ok(())
    }

    /// More names, a title, or cubes.
    fn other_line(&mut self, line: Slice<'a>) -> Result<(), Remark> {
        let code = without_comment(line);
        if let Some(PlaColumns { count: Some(count), names: Some((_, names)) }) =
            self.naming.map(|side| &mut self.columns[side as usize])
            && names.len() < *count
            && !is_cube(code)
        {
            names.extend(names_without_comment(line).text.split_whitespace().map(String::from));
            return Ok(());
        }
        self.naming = None;
        match self.columns.each_ref().map(|it| it.count) {
            [Some(inputs), Some(outputs @ 1..)] => self.cubes(code, inputs, outputs),
            _ if is_cube(code) => Err(line.remark("`.i` and `.o` must come before the cubes")),
            _ => Ok(()),
        }
    }

    /// A long cube may go on in the next line, and a line may have several whole ones.
    fn cubes(&mut self, line: Slice<'a>, inputs: usize, outputs: usize) -> Result<(), Remark> {
        let width = inputs + outputs;
        let is_continued = !self.cells.len().is_multiple_of(width);
        let symbols = || line.text.char_indices().filter(|(_, it)| !matches!(it, ' ' | '\t' | '|'));
        let has_whole_cubes = !is_continued && symbols().count().is_multiple_of(width);
        for (number, (at, character)) in symbols().enumerate() {
            let place = line.part(at..at + character.len_utf8());
            let position = self.cells.len() % width;
            if position == 0 {
                let may_start =
                    number == 0 || (has_whole_cubes && line.text[..at].ends_with([' ', '\t']));
                if !may_start && is_continued {
                    return Err(self.too_short(width));
                }
                if !may_start {
                    return Err(place.remark(format!(
                        "this is one character more than `.i {inputs}` and `.o {outputs}` allow"
                    )));
                }
                self.places.push(line);
            }
            self.cells.push(match character {
                '0' | '1' => character as u8,
                '-' | '2' => b'-',
                '4' if position >= inputs => b'1',
                '~' | '3' if position >= inputs => b'~',
                _ => {
                    return Err(
                        place.remark(format!("{} cannot stand here in a cube", place.quoted()))
                    );
                }
            });
        }
        Ok(())
    }

    fn too_short(&self, width: usize) -> Remark {
        let cube = self.places[self.places.len() - 1];
        cube.remark(format!("this cube ends early: `.i` and `.o` ask for {width} characters"))
    }

    fn finish(self, text: Slice) -> Result<Cover, Remark> {
        let [Some(inputs), Some(outputs @ 1..)] = self.columns.each_ref().map(|it| it.count) else {
            return Err(text.part(0..0).remark("a PLA file needs `.i`, and `.o` above 0"));
        };
        if !self.cells.len().is_multiple_of(inputs + outputs) {
            return Err(self.too_short(inputs + outputs));
        }
        let cubes = self.places.len();
        if let Some((count, line)) = self.announced
            && count != cubes
        {
            self.doubts
                .push(line.remark(format!("the file announces {count} cubes and has {cubes}")));
        }
        let [input_columns, output_columns] = self.columns;
        let inputs = input_columns.labels(inputs, "x", self.doubts)?;
        let outputs = output_columns.labels(outputs, "y", self.doubts)?;
        let cover = Cover { inputs, outputs, lists: self.lists, cells: self.cells };
        cover.expect_consistent(&self.places, self.doubts)?;
        Ok(cover)
    }
}

impl PlaColumns<'_> {
    fn labels(
        self,
        count: usize,
        stem: &str,
        doubts: &mut Vec<Remark>,
    ) -> Result<Vec<String>, Remark> {
        let numbered = |first: usize| (first..count).map(|number| format!("{stem}{number}"));
        let Some((keyword, mut names)) = self.names else { return Ok(numbered(0).collect()) };
        let mismatch =
            format!("the number of names is {}, and that of the columns {count}", names.len());
        if names.len() > count || numbered(names.len()).any(|it| names.contains(&it)) {
            return Err(keyword.remark(mismatch));
        }
        if names.len() < count {
            let help =
                format!("they name the first ones; the others are {stem}{} and so on", names.len());
            doubts.push(keyword.remark(mismatch).help(help));
        }
        names.extend(numbered(names.len()));
        Ok(names)
    }
}
