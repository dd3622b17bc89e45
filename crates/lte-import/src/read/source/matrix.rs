//! The items of a list as rows of cells.

use std::collections::HashMap;

use super::literals::{Item, Value};
use crate::grid::{Cell, Place, Remark, Row};
use crate::value::{self, is_like_size, is_numeric};

/// Fewer numbers are a point or a size, not a table.
const MIN_NUMBERS: usize = 4;

pub struct Matrix {
    pub rows: Vec<Row>,
    /// The first item that is no row like the others. It is left out of `rows`.
    pub flaw: Option<Remark>,
}

pub fn numbers(rows: &[Row]) -> usize {
    rows.iter().flatten().filter(|cell| is_numeric(&cell.text)).count()
}

/// A list as one row, and a list of lists as a row each, if they hold a table of numbers. The keys
/// of rows become a first column, and those of values a first row.
pub fn of(items: &[Item]) -> Option<Matrix> {
    let labels = labels(items)?;
    let is_flat = items.iter().all(|item| matches!(item.value, Value::Single(_)));
    let matrix = match is_flat && labels.is_empty() {
        true => Matrix { rows: vec![cells(items)?], flaw: None },
        false => of_rows(items, &labels, is_flat)?,
    };
    let (numbers, all) = (numbers(&matrix.rows), matrix.rows.iter().map(Vec::len).sum());
    (numbers >= MIN_NUMBERS && 2 * numbers >= all).then_some(matrix)
}

fn of_rows(items: &[Item], labels: &[String], is_flat: bool) -> Option<Matrix> {
    let (mut rows, mut flaw) = (Vec::new(), None);
    let mut fields: Option<Vec<&String>> = None;
    for (at, item) in items.iter().enumerate() {
        let mut odd = |cause: &str| {
            flaw.get_or_insert_with(|| Place::Line(item.line).remark(cause));
        };
        let inner = match &item.value {
            Value::List(inner) => inner,
            Value::Single(_) if is_flat => std::slice::from_ref(item),
            Value::Single(text) => {
                odd(&format!("{text:?} stands in the place of a row; write its values out"));
                continue;
            }
        };
        let Some(mut row) = cells(inner).filter(|row| !row.is_empty()) else {
            odd("this row is no plain list of values, as the others are");
            continue;
        };
        let place = row[0].place.clone();
        let own: Option<Vec<_>> = inner.iter().map(|item| item.key.as_ref()).collect();
        if let Some(own) = own.filter(|_| !is_flat && inner.len() == row.len()) {
            if rows.is_empty() {
                let corner = labels.first().map(|_| "").into_iter();
                let heads = corner.chain(own.iter().map(|key| key.as_str()));
                rows.push(heads.map(|head| Cell::new(head, place.clone())).collect());
            }
            // A later row may leave fields out at its end.
            if !fields.get_or_insert_with(|| own.clone()).starts_with(&own) {
                odd("this row names other fields than the first, or has them in another order");
                continue;
            }
        }
        row.splice(..0, labels.get(at).map(|label| Cell::new(label, place)));
        rows.push(row);
    }
    (flaw.is_none() || are_mostly_rows(items, |_| true)).then_some(Matrix { rows, flaw })
}

/// Whether most items are lists of one length that pass `test`. They are then the rows of one
/// matrix, and no arrays of their own.
fn are_mostly_rows(items: &[Item], test: fn(&Row) -> bool) -> bool {
    let mut by_length: HashMap<usize, usize> = HashMap::new();
    for item in items {
        let Value::List(inner) = &item.value else { continue };
        if let Some(row) = cells(inner).filter(test) {
            *by_length.entry(row.len()).or_default() += 1;
        }
    }
    by_length.values().any(|&count| 2 * count > items.len())
}

/// The label of each item, or no labels if the items go by position. `None` if the keys name
/// arrays of their own.
fn labels(items: &[Item]) -> Option<Vec<String>> {
    /// Fewer lists with numbered names are as likely the tables of several releases.
    const MIN_NUMBERED: usize = 5;
    let keys: Vec<&str> = items.iter().filter_map(|item| item.key.as_deref()).collect();
    if keys.is_empty() {
        return Some(Vec::new());
    }
    if keys.iter().all(|key| key.starts_with(|c: char| c.is_ascii_digit())) {
        return counted_on(items, |key| key);
    }
    let has_sizes =
        |row: &Row| 2 * row.iter().filter(|it| is_like_size(&it.text)).count() > row.len();
    let are_sizes = items.len() > 2 && are_mostly_rows(items, has_sizes);
    let stem = value::numbered(keys[0]).map(|(stem, _)| stem);
    let has_stem = |key: &&str| value::numbered(key).is_some_and(|(own, _)| Some(own) == stem);
    if !keys.iter().all(has_stem) || !(are_sizes || items.len() >= MIN_NUMBERED) {
        let are_arrays = keys.iter().all(|key| key.to_lowercase().contains("tbs"));
        return (are_sizes && !are_arrays).then(Vec::new);
    }
    let labels = counted_on(items, |key| value::numbered(key).map_or(key, |(_, number)| number))?;
    // The label of a row of sizes is a TBS index, which `mcs0` and `layers1` are not.
    let first = usize::from(!stem?.to_lowercase().contains("mcs"));
    let are_positions = labels.iter().zip(first..).all(|(label, at)| *label == at.to_string());
    Some(if are_sizes && are_positions { Vec::new() } else { labels })
}

/// In C, an item without a designator follows the one before it.
fn counted_on(items: &[Item], label_of: fn(&str) -> &str) -> Option<Vec<String>> {
    let mut labels: Vec<String> = Vec::new();
    for item in items {
        labels.push(match (&item.key, labels.last()) {
            (Some(key), _) => label_of(key).into(),
            (None, Some(last)) => value::integer(last)?.checked_add(1)?.to_string(),
            (None, None) => "0".into(),
        });
    }
    Some(labels)
}

/// The values of a row, with those of a list that follows its first ones, as in `{27, {648, ...}}`.
fn cells(items: &[Item]) -> Option<Row> {
    let mut row = Row::new();
    for item in items {
        match &item.value {
            Value::Single(text) => row.push(Cell::new(text, Place::Line(item.line))),
            Value::List(inner) if !row.is_empty() => row.extend(cells(inner)?),
            Value::List(_) => return None,
        }
    }
    Some(row)
}
