//! The rows that no header claimed: CQI and MCS tables that are known by their values, and the rest.

use std::ops::Range;

use super::entries::read_entries;
use super::guess;
use super::sheet::{ALL, Sheet, is_words};
use crate::content::Content;
use crate::grid::{Cell, Place, Row, caveats, filled, text_at};
use crate::heading::Column;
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

/// The rows of words that a run starts with, and the rest, both without their margin.
fn parts(rows: &[Row]) -> (Vec<&[Cell]>, Vec<&[Cell]>) {
    let starts = rows.iter().filter_map(|row| row.iter().position(|cell| !cell.is_blank()));
    let margin = starts.min().unwrap_or(0);
    let mut header: Vec<&[Cell]> = rows.iter().map(|row| &row[margin..]).collect();
    let body = header.split_off(header.iter().take_while(|row| is_words(row)).count());
    (header, body)
}

pub fn find(sheet: &mut Sheet) {
    for run in runs(sheet).into_iter().filter(|run| run.len() <= limits::ENTRIES) {
        if let Some(table) = entries(&sheet.rows[run.clone()]) {
            run.clone().for_each(|row| drop(sheet.take(row, &ALL)));
            sheet.found.push((run.start, ALL, table));
        }
    }
}

/// A table whose headings are lost, pictures or too short to tell. Every column must be known,
/// by its heading or by its values.
fn entries(rows: &[Row]) -> Option<Table> {
    /// No table that is worth guessing is wider.
    const MAX_COLUMNS: usize = 8;
    let (header, body) = parts(rows);
    let ends = body.iter().filter_map(|row| row.iter().rposition(|cell| !cell.is_blank()));
    let width = ends.max().filter(|&last| last < MAX_COLUMNS)? + 1;
    let headed = |at| {
        let heading = header.last().map_or("", |row| text_at(row, at));
        // Modulations are unmistakable, under whatever heading.
        let holds_modulations = || {
            let texts: Vec<&str> = body.iter().map(|row| text_at(row, at)).collect();
            Column::of(heading) == Column::Unused && guess::by_values(&texts).is_modulation()
        };
        (!guess::is_open(heading) && !holds_modulations()).then(|| Column::of(heading))
    };
    let headed: Vec<Option<Column>> = (0..width).map(headed).collect();
    let columns = guess::columns(&body, &headed);
    let guessed = || (0..width).filter(|&at| headed[at].is_none()).map(|at| columns[at]);
    let place = filled(&rows[0]).next()?.place.clone();
    let mut notes = vec![place.remark(guess::note(guessed())?)];
    notes.extend(caveats(rows.iter().flatten()));
    let (content, fault) = read_entries(&columns, &body, &place, &mut notes);
    let is_sound = fault.is_none() && guessed().all(|column| column != Column::Unused);
    let body = body.iter().map(|row| row.to_vec()).collect();
    is_sound.then(|| Table { body, ..Table::new(place, content, None, notes) })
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
    let body = parts(rows).1.iter().map(|row| row.to_vec()).collect();
    let table =
        Table::new(first.place.clone(), Content::Other, Some(first.remark(fault)), Vec::new());
    Some(Table { body, ..table })
}
