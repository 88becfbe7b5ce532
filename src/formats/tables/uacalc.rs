//! The `.ua` files of the Universal Algebra Calculator: XML, in which a `basicAlgebra` has a `cardinality`, and for each
//! `op` an `opName`, an `arity`, and a `row` for each choice of all arguments but the last.

use xmlparser::{ElementEnd, Token, Tokenizer};

use super::{ChosenAlgebra, ListedAlgebra, ListedOperation, numbered_elements};
use crate::notation::{Remark, Slice};

const ALGEBRA: &str = "basicAlgebra";

/// Algebras that are built from others, whose tables the file does not have.
const BUILT: [&str; 6] = [
    "productAlgebra",
    "quotientAlgebra",
    "subAlgebra",
    "powerAlgebra",
    "bigProductAlgebra",
    "subProductAlgebra",
];

/// An element of the XML, with the text that it begins with.
#[derive(Clone, Copy)]
struct XmlField<'a> {
    tag: Slice<'a>,
    text: Slice<'a>,
    /// The attribute `r` of a row: its arguments.
    arguments: Option<Slice<'a>>,
}

pub fn is_algebra(text: Slice) -> bool {
    text.text.trim_start().starts_with('<') && text.text.contains("<algebra")
}

/// All elements, in the order in which they begin.
fn fields(text: Slice<'_>) -> Result<Vec<XmlField<'_>>, Remark> {
    let text = text.trim();
    let (mut fields, mut open): (Vec<XmlField>, Vec<Slice>) = Default::default();
    for token in Tokenizer::from(text.text) {
        let token = token.map_err(|error| {
            let line = text.split(&['\n']).nth(error.pos().row as usize - 1).unwrap_or(text);
            line.trim().remark("this is no well-formed XML")
        })?;
        match (token, fields.last_mut()) {
            (Token::ElementStart { local, .. }, _) => {
                let tag = text.part(local.range());
                fields.push(XmlField { tag, text: tag.after(tag.text.len()), arguments: None });
                open.push(tag);
            }
            (Token::Attribute { local, value, .. }, Some(field)) if local.as_str() == "r" => {
                field.arguments = Some(text.part(value.range()));
            }
            (Token::Text { text: span } | Token::Cdata { text: span, .. }, Some(field))
                if field.text.text.is_empty()
                    && open.last().is_some_and(|it| it.offset == field.tag.offset) =>
            {
                field.text = text.part(span.range()).trim();
            }
            (Token::ElementEnd { end: ElementEnd::Empty, .. }, _) => drop(open.pop()),
            (Token::ElementEnd { end: ElementEnd::Close(_, name), .. }, _) => {
                let unopened =
                    || text.part(name.range()).remark("this closes another element than the last");
                open.pop().filter(|it| it.text == name.as_str()).ok_or_else(unopened)?;
            }
            _ => {}
        }
    }
    open.pop().map_or(Ok(fields), |tag| Err(tag.remark("the file ends before this element does")))
}

pub fn read(text: Slice<'_>, position: usize) -> Result<ChosenAlgebra<'_>, Remark> {
    let fields = fields(text)?;
    if let Some(built) = fields.iter().find(|it| BUILT.contains(&it.tag.text)) {
        let fault =
            built.tag.remark("this algebra is built from others, and has no tables of its own");
        return Err(fault.help(format!("only a `{ALGEBRA}` is read")));
    }
    let algebras = groups(&fields, ALGEBRA);
    let missing = || text.trim().first_character().remark(format!("the file has no `{ALGEBRA}`"));
    let fields = *algebras.get(position).or(algebras.last()).ok_or_else(missing)?;
    let elements = numbered_elements(field(fields, "cardinality")?)?;
    let operations =
        groups(fields, "op").into_iter().map(|fields| operation(fields, elements.len()));
    let algebra = ListedAlgebra { operations: operations.collect::<Result<_, _>>()?, elements };
    Ok(ChosenAlgebra { algebra, count: algebras.len(), doubts: Vec::new() })
}

/// The fields from each one with this `tag` to the next.
fn groups<'f, 'a>(fields: &'f [XmlField<'a>], tag: &str) -> Vec<&'f [XmlField<'a>]> {
    fields
        .chunk_by(|_, next| next.tag.text != tag)
        .filter(|group| group[0].tag.text == tag)
        .collect()
}

/// The text of the first field of a `group` that has this `tag`.
fn field<'a>(group: &[XmlField<'a>], tag: &str) -> Result<Slice<'a>, Remark> {
    let found = group.iter().find(|it| it.tag.text == tag);
    found.map(|it| it.text).ok_or_else(|| group[0].tag.remark(format!("this lacks its `{tag}`")))
}

fn operation<'a>(fields: &[XmlField<'a>], size: usize) -> Result<ListedOperation<'a>, Remark> {
    let (name, arity) = (field(fields, "opName")?, field(fields, "arity")?);
    let arity =
        arity.text.parse().map_err(|_| arity.remark("the number of arguments is wanted here"))?;
    let rows = || fields.iter().filter(|it| it.tag.text == "row");
    for (number, arguments) in rows().enumerate().filter_map(|(at, row)| Some((at, row.arguments?)))
    {
        let mut digits =
            arguments.text.split(|it: char| !it.is_ascii_digit()).filter_map(|it| it.parse().ok());
        if digits.try_fold(0, |so_far: usize, digit| so_far.checked_mul(size)?.checked_add(digit))
            != Some(number)
        {
            return Err(arguments.remark("this row is out of order, or one before it is missing"));
        }
    }
    let cells = rows().flat_map(|row| row.text.split(&[',']).map(Slice::trim));
    let mut operation = ListedOperation::of_numbers(name, arity, cells, size)?;
    for (entity, sign) in [("&lt;", "<"), ("&gt;", ">"), ("&apos;", "'"), ("&amp;", "&")] {
        operation.name = operation.name.replace(entity, sign);
    }
    Ok(operation)
}
