//! The models in the JSON that thex prints: an object on each line, with a list `models` or one `model`.

use serde_json::Value;

use super::{ChosenAlgebra, ListedAlgebra, ListedOperation, cell_count, expect_size};
use crate::notation::{Remark, Slice};
use crate::term::ElementNumber;

pub fn has_models(text: Slice) -> bool {
    text.text.trim_start().starts_with("{\"") && text.text.contains("\"tables\"")
}

pub fn read(text: Slice<'_>, position: usize) -> Result<ChosenAlgebra<'_>, Remark> {
    let mut models: Vec<(Slice, Value)> = Vec::new();
    for line in text.split(&['\n']).map(Slice::trim).filter(|line| !line.text.is_empty()) {
        let place = line.first_character();
        let object = serde_json::from_str(line.text);
        let mut object: Value = object.map_err(|_| place.remark("this line is no JSON object"))?;
        let mut take = |key: &str| object.get_mut(key).map(Value::take);
        match (take("models"), take("model")) {
            (Some(Value::Array(listed)), _) => {
                models.extend(listed.into_iter().map(|it| (place, it)))
            }
            (_, model) => models.extend(model.map(|it| (place, it))),
        }
    }
    let missing = || text.trim().first_character().remark("the file has no model");
    let (place, model) = models.get(position).or(models.last()).ok_or_else(missing)?;
    Ok(ChosenAlgebra { algebra: algebra(model, *place)?, count: models.len(), doubts: Vec::new() })
}

fn algebra<'a>(model: &Value, place: Slice<'a>) -> Result<ListedAlgebra<'a>, Remark> {
    let (Some(size), Some(tables)) = (model["size"].as_u64(), model["tables"].as_object()) else {
        return Err(place.remark("a model has the keys `size` and `tables`"));
    };
    let size = usize::try_from(size).unwrap_or(usize::MAX);
    expect_size(size, place)?;
    let mut operations = Vec::new();
    for (name, table) in tables {
        let misshapen =
            || place.remark(format!("the table of `{name}` does not fit {size} elements"));
        // Each level of lists is one argument.
        let (mut level, mut arity) = (vec![table], 0);
        while level[0].is_array() {
            arity += 1;
            cell_count(size, arity, place)?;
            let lists = level.iter().map(|it| it.as_array().filter(|list| list.len() == size));
            level = lists
                .collect::<Option<Vec<_>>>()
                .ok_or_else(misshapen)?
                .into_iter()
                .flatten()
                .collect();
        }
        let cells = level
            .iter()
            .map(|it| Some(it.as_u64().filter(|&it| it < size as u64)? as ElementNumber));
        let cells = cells.collect::<Option<_>>().ok_or_else(misshapen)?;
        operations.push(ListedOperation { name: name.clone(), place, arity, cells });
    }
    Ok(ListedAlgebra { elements: (0..size).map(|number| number.to_string()).collect(), operations })
}
