//! The JSON that `tables show` writes.

use serde_json::Value;

use crate::grid::{Cell, Grid, Place};
use crate::read::refusal::{CellCount, Refusal};

/// The latest `format` that is known.
const JSON_FORMAT: u64 = 1;

pub fn read(text: &str) -> Result<Vec<Grid>, Refusal> {
    let json: Value = serde_json::from_str(text).map_err(|error| format!("bad JSON: {error}"))?;
    let foreign =
        || "it has no array of numbers, and is not the JSON of `ltecheck tables show`".to_owned();
    let format = json["format"].as_u64().ok_or_else(foreign)?;
    if format > JSON_FORMAT {
        return Err(format!("it has format {format}, and this version reads up to {JSON_FORMAT}"));
    }
    let mut count = CellCount::default();
    let mut grids = Vec::new();
    for (table, number) in json["tables"].as_array().ok_or_else(foreign)?.iter().zip(1..) {
        let entries = table["rows"].as_array().ok_or_else(foreign)?;
        let keys = entries.first().and_then(Value::as_object).ok_or_else(foreign)?.keys();
        count.add(entries.len())?;
        let mut texts = vec![Vec::new(); entries.len() + 1];
        for key in keys.filter(|&key| key != "after") {
            count.add(entries.len())?;
            match entries[0][key].as_array().filter(|_| key == "sizes") {
                Some(sizes) => texts[0].extend((1..=sizes.len()).map(|n_prb| n_prb.to_string())),
                None => texts[0].push(key.clone()),
            }
            for (row, entry) in texts[1..].iter_mut().zip(entries) {
                match entry[key].as_array().filter(|_| key == "sizes") {
                    Some(sizes) => {
                        count.add(sizes.len())?;
                        row.extend(sizes.iter().map(cell_text));
                    }
                    None if key == "qm" && entry["after"].is_object() => {
                        row.push(format!("{} or {}", entry["qm"], entry["after"]["qm"]));
                    }
                    None => row.push(cell_text(&entry[key])),
                }
            }
        }
        let rows = texts.iter().enumerate().map(|(row, texts)| {
            let place = |column| Place::Table { table: number, row, column };
            texts.iter().zip(1..).map(|(text, column)| Cell::new(text, place(column))).collect()
        });
        grids.push(Grid {
            caption: crate::grid::tidy(&cell_text(&table["title"])),
            rows: rows.collect(),
            ..Grid::default()
        });
    }
    Ok(grids)
}

fn cell_text(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Array(items) => items.iter().map(cell_text).collect::<Vec<_>>().join(" "),
        other => other.to_string(),
    }
}
