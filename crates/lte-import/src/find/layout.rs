//! Where CQI and MCS tables stand: their headers, their columns and their last rows.

use std::ops::Range;

use super::{Column, Sheet, caveats, read_entries};
use crate::grid::{Cell, Remark, Row, filled, text_at};
use crate::limits;
use crate::table::Table;
use crate::value::{integer, is_numeric};

/// No CQI or MCS table is wider, so a search for its edge ends here.
const MAX_COLUMNS: usize = 32;

pub(super) fn find(sheet: &mut Sheet) {
    for row in 0..sheet.rows.len() {
        let mut from = 0;
        while let Some(span) = next_span(&sheet.rows[row], from).filter(|_| !sheet.is_full()) {
            from = span.end;
            let table = claim(sheet, row, &span);
            sheet.found.extend(table.map(|table| (row, span, table)));
        }
    }
}

/// The columns around the next index heading. They reach over a blank column, unless something
/// foreign or another index follows it.
fn next_span(row: &[Cell], from: usize) -> Option<Range<usize>> {
    let column = |at: usize| Column::of(text_at(row, at));
    let is_word = |at: usize| !text_at(row, at).is_empty() && !is_numeric(text_at(row, at));
    let index = (from..row.len()).find(|&at| is_word(at) && column(at).is_index())?;
    let start = (from..index).rev().take(MAX_COLUMNS).take_while(|&at| is_word(at)).last();
    let mut end = index + 1;
    for at in (index + 1..row.len()).take(MAX_COLUMNS).filter(|&at| !row[at].is_blank()) {
        let after_gap = at > end;
        let foreign = after_gap && (column(at) == Column::Unused || column(at).is_index());
        if foreign || at > end + 1 || (column(at) == column(index) && !row[at].merged) {
            break;
        }
        end = at + 1;
    }
    Some(start.unwrap_or(index)..end)
}

fn is_words(cells: &[Cell]) -> bool {
    !cells.iter().any(|cell| is_numeric(&cell.text))
}

fn claim(sheet: &mut Sheet, top: usize, span: &Range<usize>) -> Option<Table> {
    let (upper, lower) = (sheet.cells(top, span), sheet.cells(top + 1, span));
    let two_rows = is_words(lower) && filled(lower).count() > 0;
    let column = |(at, cell): (usize, &Cell)| {
        let below = if two_rows { text_at(lower, at) } else { "" };
        match Column::of(&format!("{} {below}", cell.text)) {
            _ if cell.merged && (below.is_empty() || lower[at].merged) => Column::Unused,
            Column::Unused => Column::of(&cell.text),
            column => column,
        }
    };
    let mut columns: Vec<Column> = upper.iter().enumerate().map(column).collect();
    if !columns.iter().any(|column| column.is_modulation()) {
        return None;
    }
    // An MCS table may also say which CQI each entry stands for.
    let position = |wanted| columns.iter().position(|&column| column == wanted);
    let index = position(Column::Mcs).or(position(Column::Cqi))?;

    let header = sheet.take(top, span);
    if two_rows {
        sheet.take(top + 1, span);
    }
    let mut notes = Vec::new();
    let (body, overhang) = take_body(sheet, top + 1, span, index, &mut notes);
    let repeated = name_repeated_columns(&mut columns, &header, &mut notes);
    for (at, cell) in header.iter().enumerate() {
        let is_used =
            body.iter().any(|row| row.get(at).is_some_and(|c| !c.is_blank() && !c.merged));
        if columns[at] == Column::Unused && is_used {
            notes.push(cell.remark(match cell.text.as_str() {
                "" => "a column without a heading is not read".into(),
                heading => format!("the column {heading:?} is not read"),
            }));
        }
    }
    notes.extend(caveats(header.iter().chain(body.iter().flatten())));

    let place = header[0].place.clone();
    let rows: Vec<&[Cell]> = body.iter().map(|row| &row[..row.len().min(columns.len())]).collect();
    let (content, fault) = read_entries(&columns, &rows, &place, &mut notes);
    Some(Table::new(place, content, repeated.or(overhang).or(fault), notes, body))
}

/// Takes the rows down to the next header. A number just beyond the last heading is a fault, and
/// stays in its row for the user to name its column.
fn take_body(
    sheet: &mut Sheet,
    first: usize,
    span: &Range<usize>,
    index: usize,
    notes: &mut Vec<Remark>,
) -> (Vec<Row>, Option<Remark>) {
    let (mut body, mut overhang) = (Vec::new(), None);
    let mut gap = 0;
    for row in first..sheet.rows.len() {
        if gap > limits::EMPTY_ROWS {
            break;
        }
        let (cells, after_gap) = (sheet.cells(row, span), gap > 0);
        let has_index = integer(text_at(cells, index)).is_some();
        if !has_index && is_words(cells) && filled(cells).count() <= 1 {
            // A title or a footnote.
            gap += 1;
            continue;
        }
        let is_header = text_at(cells, index).contains(char::is_alphabetic) && is_words(cells);
        let starts_sizes = super::bands::is_header(cells);
        if is_header
            || (starts_sizes && (after_gap || !has_index))
            || (after_gap && !has_index && is_words(cells))
        {
            break;
        }
        gap = 0;
        let beyond = sheet.cells(row, &(span.end..span.end + MAX_COLUMNS));
        let extra = beyond.iter().take_while(|cell| !cell.is_blank() && !cell.merged).count();
        // Unless it is the next table, which has a heading of its own.
        let has_heading = !text_at(&sheet.rows[first - 1], span.end).is_empty();
        let extra = if has_heading { 0 } else { extra };
        if let Some(cell) = beyond[..extra].first() {
            if is_numeric(&cell.text) {
                overhang = overhang.or(Some(cell.remark(format!(
                    "{:?} stands beyond the last heading: a heading is lost, or a cell is split in two",
                    cell.text
                ))));
            } else {
                notes.push(cell.remark(format!("{:?} beside the table is not read", cell.text)));
            }
        }
        body.push(sheet.take(row, &(span.start..span.end + extra)));
    }
    (body, overhang)
}

/// 36.213 heads Qm and Qm' alike but for a picture. Any other repeat is a fault.
fn name_repeated_columns(
    columns: &mut [Column],
    header: &[Cell],
    notes: &mut Vec<Remark>,
) -> Option<Remark> {
    for at in 0..columns.len() {
        if columns[at] == Column::Unused || !columns[..at].contains(&columns[at]) {
            continue;
        }
        if columns[at] != Column::Qm || columns.contains(&Column::QmPrime) {
            return Some(
                header[at].remark(format!("{:?} repeats an earlier column", header[at].text)),
            );
        }
        columns[at] = Column::QmPrime;
        notes.push(header[at].remark("the second modulation order is read as Qm'"));
    }
    None
}
