//! Where TBS tables stand. A table is a stack of bands: a header of PRB counts, then a row for
//! each TBS index.

use std::ops::Range;

use super::heading::key;
use super::sizes::{self, Band};
use super::{Column, Sheet, caveats};
use crate::grid::{Cell, Remark, Row, filled, text_at};
use crate::limits;
use crate::table::{Content, Table};
use crate::value::{self, MAX_PRB, is_numeric};

pub(super) fn find(sheet: &mut Sheet) {
    for row in 0..sheet.rows.len() {
        let mut from = 0;
        while let Some(span) = next_span(sheet, row, from).filter(|_| !sheet.is_full()) {
            from = span.end;
            let table = turned(sheet, row, &span).or_else(|| upright(sheet, row, &span));
            sheet.found.extend(table.map(|table| (row, span, table)));
        }
    }
}

/// The next run of columns that are filled in this row or the first one below it.
fn next_span(sheet: &Sheet, row: usize, from: usize) -> Option<Range<usize>> {
    let header = &sheet.rows[row];
    let first = (from..header.len()).find(|&at| !header[at].is_blank())?;
    let near = first..first + 2;
    let below = (row + 1..row + 4).find(|&row| filled(sheet.cells(row, &near)).count() > 0)?;
    let is_used = |at: &usize| {
        !text_at(header, *at).is_empty() || !text_at(&sheet.rows[below], *at).is_empty()
    };
    let start = (from..first).rev().take_while(is_used).last().unwrap_or(first);
    Some(start..(first..).find(|at| !is_used(at))?)
}

/// A PRB count, also as `6 PRBs` or `N_PRB = 6`.
pub fn prb_count(text: &str) -> Option<u32> {
    value::integer(text).or_else(|| {
        let key = key(text);
        let named = key.contains("rb").then(|| key.trim_matches(|c| "nprbs".contains(c)))?;
        named.parse().ok()
    })
}

fn names_axis(cell: &Cell) -> bool {
    let key = key(&cell.text);
    Column::of(&cell.text) == Column::TbsIndex
        || (key.len() <= 32 && key.contains("prb") && prb_count(&cell.text).is_none())
}

/// Whether the cells are PRB counts, after a corner that may be missing.
pub fn is_header(cells: &[Cell]) -> bool {
    let Some((corner, heads)) = cells.split_first() else { return false };
    let counts: Vec<u32> = heads.iter().filter_map(|cell| prb_count(&cell.text)).collect();
    let plausible = counts.iter().filter(|count| (1..=MAX_PRB).contains(count)).count();
    // No row of sizes has two consecutive numbers.
    let steps = counts.windows(2).filter(|pair| pair[0].checked_add(1) == Some(pair[1])).count();
    let rising = counts.is_sorted() && counts.iter().any(|count| count % 8 != 0);
    2 * counts.len() > filled(heads).count()
        && 2 * plausible > counts.len()
        && (names_axis(corner) || 2 * steps >= counts.len() || (rising && corner.is_blank()))
}

fn is_size_row(cells: &[Cell]) -> bool {
    let sizes = cells.iter().skip(1).filter_map(|cell| value::size(&cell.text));
    2 * sizes.filter(|size| size % 8 == 0).count() >= filled(cells).count().max(1)
}

fn upright(sheet: &mut Sheet, top: usize, span: &Range<usize>) -> Option<Table> {
    // Other indices may stand to the left of the TBS index.
    let is_index = |cell: &Cell| Column::of(&cell.text) == Column::TbsIndex;
    let span = span.start + sheet.cells(top, span).iter().take(4).position(is_index).unwrap_or(0)
        ..span.end;
    let header = sheet.cells(top, &span);
    if !is_header(header) {
        return None;
    }
    let mut below = (top + 1..top + 4).map(|row| sheet.cells(row, &span));
    if !names_axis(&header[0])
        && !below.find(|row| filled(row).count() > 0).is_some_and(is_size_row)
    {
        return None;
    }

    let mut bands: Vec<Band> = Vec::new();
    let (mut after_gap, mut last) = (false, top);
    for row in top..sheet.rows.len() {
        if row - last > limits::EMPTY_ROWS || bands.len() > limits::ENTRIES {
            break;
        }
        let cells = row_from(sheet, row, &span);
        let own = span.start..span.start + cells.len();
        let is_words =
            !cells.iter().any(|cell| is_numeric(&cell.text) || prb_count(&cell.text).is_some());
        if is_header(cells) {
            let heads: Vec<_> = cells.iter().filter_map(|cell| prb_count(&cell.text)).collect();
            let mut earlier =
                bands.iter().flat_map(|band| &band.header).filter_map(|c| prb_count(&c.text));
            // The same columns again, after a title, are another table.
            if after_gap && earlier.any(|count| Some(&count) == heads.first()) {
                break;
            }
            bands.push(Band { header: sheet.take(row, &own), rows: Vec::new() });
        } else if is_words && value::label(text_at(cells, 0)).is_none() {
            let is_foreign = |cell: &&Cell| !names_axis(cell) && !cell.text.starts_with("[image");
            match filled(cells).filter(is_foreign).count() {
                0 => {}
                1 => after_gap = true,
                _ => break,
            }
            continue;
        } else if after_gap && !is_size_row(cells) {
            break;
        } else {
            bands.last_mut()?.rows.push(sheet.take(row, &own));
        }
        (after_gap, last) = (false, row);
    }
    table(&bands, Vec::new())
}

/// The cells of a row within `span`, and those that run on beyond it.
fn row_from<'a>(sheet: &'a Sheet, row: usize, span: &Range<usize>) -> &'a [Cell] {
    let beyond = sheet.cells(row, &(span.end..usize::MAX));
    let extra = beyond.iter().take_while(|cell| !cell.is_blank()).count();
    sheet.cells(row, &(span.start..span.end + extra))
}

/// A table with a row for each PRB count and a column for each TBS index.
fn turned(sheet: &mut Sheet, top: usize, span: &Range<usize>) -> Option<Table> {
    let (corner, heads) = sheet.cells(top, span).split_first()?;
    let corner_key = key(&corner.text);
    if !names_axis(corner) || corner_key.contains("tbs") || heads.is_empty() {
        return None;
    }
    if heads.iter().any(|cell| value::label(&cell.text).is_none()) {
        return None;
    }
    // "N_PRB" in the corner may name the counts below it, or those to its right.
    let first_cell = |row: usize| text_at(sheet.cells(row, span), 0);
    let end = (top + 1..).find(|&row| {
        prb_count(first_cell(row)).is_none() && value::label(first_cell(row)).is_none()
    })?;
    let across: Vec<&str> = heads.iter().map(|cell| cell.text.as_str()).collect();
    let down: Vec<&str> = (top + 1..end).map(first_cell).collect();
    let order = likeness_to_counts(&down).cmp(&likeness_to_counts(&across));
    if order.is_lt() || down.is_empty() {
        return None;
    }
    let note = corner.remark("the rows are read as PRB counts, and the columns as TBS indices");
    let unclear = order.is_eq().then(|| {
        corner
            .remark("the PRB counts may run down or across; if across, write I_TBS in this corner")
    });
    let rows: Vec<Row> = (top..end).map(|row| sheet.take(row, span)).collect();
    let column = |at: usize| -> Row {
        rows.iter()
            .map(|row| row.get(at).cloned().unwrap_or_else(|| Cell::new("", row[0].place.clone())))
            .collect()
    };
    // More columns than there are TBS indices cannot be sound, and reading some finds the fault.
    let band = Band { header: column(0), rows: (1..span.len().min(256)).map(column).collect() };
    let mut table = table(&[band], vec![note])?;
    table.fault = unclear.or(table.fault);
    Some(table)
}

/// How much the heads of one axis look like PRB counts, and not like TBS indices.
fn likeness_to_counts(heads: &[&str]) -> u8 {
    /// Well above the standard's last TBS index, 37.
    const ONLY_A_COUNT: u32 = 50;
    let counts: Option<Vec<u32>> =
        heads.iter().map(|head| prb_count(head).filter(|&count| count > 0)).collect();
    match counts {
        None => 0,
        Some(counts) if counts.iter().any(|&count| count >= ONLY_A_COUNT) => 3,
        Some(counts)
            if counts.first() == Some(&1) || (counts.len() == 10 && counts[0] % 10 == 1) =>
        {
            2
        }
        Some(_) => 1,
    }
}

fn table(bands: &[Band], mut notes: Vec<Remark>) -> Option<Table> {
    let place = filled(&bands.first()?.header).next()?.place.clone();
    notes.extend(caveats(
        bands.iter().flat_map(|band| band.rows.iter().flatten().chain(&band.header)),
    ));
    let mut rows = Vec::new();
    let fault = sizes::read(bands, &mut rows, &mut notes).err();
    Some(Table::new(place, Content::Tbs(rows), fault, notes, Vec::new()))
}
