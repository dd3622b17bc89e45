//! Where TBS tables stand. A table is a stack of bands: a header of PRB counts, then a row for
//! each TBS index.

use std::ops::Range;

use super::sheet::{Gap, Sheet, is_blank_or_axes};
use super::sizes::{self, Band, is_header, is_size_row};
use super::turned;
use crate::axis::{self, Named, prb_count};
use crate::content::Axes;
use crate::grid::{Cell, filled, text_at};
use crate::heading::{Column, key};
use crate::limits;
use crate::table::Table;
use crate::value::is_like_size;

pub fn find(sheet: &mut Sheet) {
    for row in 0..sheet.rows.len() {
        let mut from = 0;
        while let Some(span) = next_span(sheet, row, from).filter(|_| !sheet.is_full()) {
            from = span.end;
            if !sheet.cells(row, &span).iter().skip(1).any(|it| it.text.contains(char::is_numeric))
            {
                continue;
            }
            let beside = named_beside(sheet, row, &span);
            let span = span.start + usize::from(beside.any())..span.end;
            let above = named_above(sheet, row, &span).with(beside);
            let table = turned::claim(sheet, row, &span, above);
            let table = table.or_else(|| upright(sheet, row, &span, above));
            sheet.found.extend(table.map(|table| (row, span, table)));
        }
    }
}

/// The next run of columns that are filled in this row or the first one below it.
fn next_span(sheet: &Sheet, row: usize, from: usize) -> Option<Range<usize>> {
    let header = &sheet.rows[row];
    let first = (from..header.len()).find(|&at| !header[at].is_blank())?;
    let below = sheet.next_filled(row, &(first..first + 2))?;
    let is_used = |at: &usize| {
        !text_at(header, *at).is_empty() || !text_at(&sheet.rows[below], *at).is_empty()
    };
    let start = (from..first).rev().take_while(is_used).last().unwrap_or(first);
    // An empty column, or one whose text is deleted, does not end the table if sizes follow it.
    let has_sizes = |at: usize| {
        prb_count(text_at(header, at)).is_some() && is_like_size(text_at(&sheet.rows[below], at))
    };
    let is_bridged = |at: &usize| (at + 1..at + 4).find(is_used).is_some_and(has_sizes);
    let starts_next = |&at: &usize| at > first && repeats_corner(header, first, at);
    Some(start..(first..).find(|at| starts_next(at) || !(is_used(at) || is_bridged(at)))?)
}

/// Whether a second table starts right beside the first.
fn repeats_corner(header: &[Cell], corner: usize, at: usize) -> bool {
    let is_same = |cell: &Cell| !cell.merged && cell.text == text_at(header, corner);
    header.get(at).is_some_and(is_same) && Named::by(text_at(header, corner)).any()
}

/// The axis that a column of its own names, to the left of the indices.
fn named_beside(sheet: &Sheet, top: usize, span: &Range<usize>) -> Named {
    let below = sheet.next_filled(top, span).map_or(&[][..], |row| sheet.cells(row, span));
    match (sheet.cells(top, span), below) {
        ([_, corner, _, ..], [name, ..]) if corner.is_blank() => Named::by(&name.text),
        _ => Named::default(),
    }
}

/// The axes that the two rows above a header name.
fn named_above(sheet: &Sheet, top: usize, span: &Range<usize>) -> Named {
    let rows = (top.saturating_sub(2)..top).map(|row| sheet.cells(row, span));
    let cells = rows.filter(|cells| is_blank_or_axes(cells)).flat_map(filled);
    cells.fold(Named::default(), |named, cell| named.with(Named::by(&cell.text)))
}

fn upright(sheet: &mut Sheet, top: usize, span: &Range<usize>, above: Named) -> Option<Table> {
    // Other columns may stand to the left of the index.
    let position =
        |index| sheet.cells(top, span).iter().take(8).position(|it| Column::of(&it.text) == index);
    let span =
        span.start + position(Column::TbsIndex).or(position(Column::Mcs)).unwrap_or(0)..span.end;
    let header = sheet.cells(top, &span);
    let below = sheet.cells(sheet.next_filled(top, &span)?, &span);
    let corner = Named::by(text_at(header, 0));
    // The sizes of DCI format 1C stand in a row below their indices.
    let is_1c = key(text_at(below, 0)) == "tbs";
    if !is_header(header) || is_1c || !(corner.tbs || is_size_row(below)) {
        return None;
    }
    let named = if corner.tbs || corner.mcs { corner } else { corner.with(above) };
    let by_mcs = (named.mcs && !named.tbs) || axis::is_mcs(text_at(below, 0));
    let is_stated = (corner.tbs || corner.mcs) && !corner.prb;

    let has_neighbour = repeats_corner(&sheet.rows[top], span.start, span.end);
    let mut bands: Vec<Band> = Vec::new();
    let (mut gap, mut notes, mut last) = (Gap::default(), Vec::new(), None);
    for row in top..sheet.rows.len() {
        if gap.is_too_long() || bands.len() > limits::ENTRIES {
            break;
        }
        let cells =
            if has_neighbour { sheet.cells(row, &span) } else { row_from(sheet, row, &span) };
        let own = span.start..span.start + cells.len();
        let index = axis::index_number(text_at(cells, 0));
        let is_next =
            index.zip(last).is_some_and(|(index, last)| index.checked_sub(last) == Some(1));
        if is_header(cells) {
            let first = cells.iter().find_map(|cell| prb_count(&cell.text));
            let mut earlier = bands.iter().flat_map(|band| &band.header);
            // The same columns again, after a title, are another table.
            let is_repeated = gap.text.is_some() && earlier.any(|it| prb_count(&it.text) == first);
            let goes_on = || {
                let below = sheet.cells(sheet.next_filled(row, &span)?, &span);
                axis::index_number(text_at(below, 0))?.checked_sub(last?)
            };
            if gap.is_titled || (is_repeated && goes_on() != Some(1)) {
                break;
            }
            bands.push(Band { header: sheet.take(row, &own), rows: Vec::new() });
        } else if sheet.is_aside(row, &span, 0, last) {
            gap.add(sheet, row, &span);
            continue;
        } else if gap.text.is_some() && !is_next && (gap.is_titled || !is_size_row(cells)) {
            break;
        } else {
            last = index;
            bands.last_mut()?.rows.push(sheet.take(row, &own));
        }
        notes.extend(gap.close());
    }
    let axes = if is_stated { Axes::Stated } else { Axes::Likely };
    sizes::table(&bands, axes, by_mcs, false, notes)
}

/// The cells of a row within `span`, and those that run on beyond it.
fn row_from<'a>(sheet: &'a Sheet, row: usize, span: &Range<usize>) -> &'a [Cell] {
    let beyond = sheet.cells(row, &(span.end..usize::MAX));
    let extra = beyond.iter().take_while(|cell| !cell.is_blank()).count();
    sheet.cells(row, &(span.start..span.end + extra))
}
