//! The rows that no header claimed.

use std::ops::Range;

use super::sheet::{ALL, Sheet, is_words};
use crate::content::Content;
use crate::grid::{Cell, Place, Row, filled};
use crate::limits;
use crate::table::Table;
use crate::value::{is_numeric, is_value};

/// Each run of rows that have two cells or more, and a number among them.
fn runs(sheet: &Sheet) -> Vec<Range<usize>> {
    let mut runs = Vec::new();
    let mut row = 0;
    while row < sheet.rows.len() && runs.len() <= limits::TABLES {
        let length = sheet.rows[row..]
            .iter()
            .take_while(|row| filled(row).count() >= 2 && !is_clause(row))
            .count();
        let rows = &sheet.rows[row..row + length];
        if !rows.iter().all(|row| is_words(row)) && !is_prose(rows) {
            runs.push(row..row + length);
        }
        row += length.max(1);
    }
    runs
}

/// Whether it is a heading such as "7.1.7.2  Transport block size determination".
fn is_clause(row: &[Cell]) -> bool {
    let mut texts = filled(row).map(|cell| &cell.text);
    texts.next().is_some_and(|number| is_numeric(number) && number.matches('.').count() >= 2)
        && texts.next().is_some_and(|title| !is_value(title))
}

/// Whether they are lines of text that only the gaps around a formula cut into cells.
fn is_prose(rows: &[Row]) -> bool {
    let cells = || rows.iter().flat_map(|row| filled(row));
    cells().any(|cell| matches!(cell.place, Place::Field { .. }) && cell.text.len() > 40)
        && 3 * cells().filter(|cell| is_value(&cell.text)).count() <= cells().count()
}

pub fn list_others(sheet: &mut Sheet) {
    for run in runs(sheet) {
        let rows: Vec<Row> = run.clone().map(|row| sheet.take(row, &ALL)).collect();
        let headings: Vec<_> = filled(&rows[0]).take(6).map(|cell| cell.text.as_str()).collect();
        let fault = format!(
            "this row is not the header of a CQI, MCS, TBS or layer translation table: {}",
            headings.join(" | ")
        );
        sheet.found.extend(other(&rows, &fault).map(|table| (run.start, ALL, table)));
    }
}

/// A table of no known kind.
pub fn other(rows: &[Row], fault: &str) -> Option<Table> {
    let first = filled(rows.first()?).next()?;
    let starts = rows.iter().filter_map(|row| row.iter().position(|cell| !cell.is_blank()));
    let margin = starts.min()?;
    let body = rows.iter().skip_while(|row| is_words(row));
    let body = body.map(|row| row.iter().skip(margin).cloned().collect()).collect();
    let table =
        Table::new(first.place.clone(), Content::Other, Some(first.remark(fault)), Vec::new());
    Some(Table { body, ..table })
}
