//! Where CQI and MCS tables stand: their headers, their columns and their last rows.

use std::ops::Range;

use super::entries::read_entries;
use super::sheet::{Gap, Sheet, is_words};
use super::sizes::{is_header, is_size_row};
use crate::axis::prb_count;
use crate::grid::{Cell, Remark, Row, caveats, filled, text_at};
use crate::heading::{self, Column};
use crate::table::Table;
use crate::value::{self, integer, is_numeric};

/// No CQI or MCS table is wider, so a search for its edge ends here.
const MAX_COLUMNS: usize = 32;

pub fn find(sheet: &mut Sheet) {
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

fn claim(sheet: &mut Sheet, top: usize, span: &Range<usize>) -> Option<Table> {
    let (upper, lower) = (sheet.cells(top, span), sheet.cells(top + 1, span));
    let two_rows = is_words(lower) && filled(lower).count() > 0 && !sheet.is_taken[top + 1];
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

    // Sizes may stand beside the entries, under PRB counts. They are a table of their own.
    let words = upper.iter().take_while(|cell| prb_count(&cell.text).is_none()).count();
    let below = sheet.next_filled(top, span).map_or(&[][..], |row| sheet.cells(row, span));
    let has_sizes =
        words + 1 < upper.len() && words > index && is_size_row(below.get(words - 1..)?);
    let labels = position(Column::TbsIndex);
    if has_sizes {
        labels?;
        columns.truncate(words);
    }
    let span = &(span.start..span.start + if has_sizes { words } else { span.len() });

    let header = sheet.take(top, span);
    if two_rows {
        sheet.take(top + 1, span);
    }
    let mut notes = Vec::new();
    let (numbered, overhang) = take_body(sheet, top, &header, span, index, &mut notes);
    // The sizes need the column of TBS indices too.
    if let Some(labels) = labels.filter(|_| has_sizes) {
        for (row, cells) in numbered.iter().chain([&(top, header.clone())]) {
            let kept = sheet.rows[*row].iter_mut().skip(span.start).zip(cells).skip(labels);
            kept.for_each(|(place, cell)| place.clone_from(cell));
        }
    }
    let body: Vec<Row> = numbered.into_iter().map(|(_, cells)| cells).collect();
    let rows: Vec<&[Cell]> = body.iter().map(|row| &row[..row.len().min(columns.len())]).collect();
    // "TBS" heads indices as well as sizes.
    if let Some(at) = header.iter().position(|head| heading::key(&head.text) == "tbs")
        && !columns.contains(&Column::TbsIndex)
        && !rows.iter().all(|row| value::is_like_size(text_at(row, at)))
    {
        columns[at] = Column::TbsIndex;
    }
    let repeated = name_repeated_columns(&mut columns, &header, &mut notes);
    let mut doubt = None;
    for (at, cell) in header.iter().enumerate().filter(|&(at, _)| columns[at] == Column::Unused) {
        if body.iter().any(|row| row.get(at).is_some_and(|it| !it.is_blank() && !it.merged)) {
            doubt = doubt.or(heading::pass_over(cell, &mut notes).err());
        }
    }
    notes.extend(caveats(header.iter().chain(body.iter().flatten())));

    let place = header[0].place.clone();
    let (content, fault) = read_entries(&columns, &rows, &place, &mut notes);
    Some(Table {
        body,
        doubt,
        ..Table::new(place, content, repeated.or(overhang).or(fault), notes)
    })
}

/// Reads a table again as a CQI or MCS table with these columns.
pub fn name_columns(table: &mut Table, columns: &[Column]) {
    let rows: Vec<&[Cell]> = table.body.iter().map(Vec::as_slice).collect();
    table.notes = caveats(table.body.iter().flatten());
    let (content, fault) = read_entries(columns, &rows, &table.place, &mut table.notes);
    let unnamed =
        rows.iter().flat_map(|row| row.iter().skip(columns.len())).find(|c| !c.is_blank());
    let unnamed = unnamed.map(|cell| {
        cell.remark(format!("{:?} stands beyond the {} named columns", cell.text, columns.len()))
    });
    table.doubt.take_if(|doubt| doubt.text.starts_with(heading::UNKNOWN_COLUMN));
    (table.content, table.fault) = (content, unnamed.or(fault));
}

/// Takes the rows down to the next table, with their numbers. A number just beyond the last heading
/// is a fault, and stays in its row for the user to name its column.
fn take_body(
    sheet: &mut Sheet,
    top: usize,
    header: &[Cell],
    span: &Range<usize>,
    index: usize,
    notes: &mut Vec<Remark>,
) -> (Vec<(usize, Row)>, Option<Remark>) {
    let (mut body, mut overhang) = (Vec::new(), None);
    let (mut gap, mut last) = (Gap::default(), None::<u32>);
    for row in top + 1..sheet.rows.len() {
        let cells = sheet.cells(row, span);
        let index_in = |row| integer(text_at(sheet.cells(row, span), index));
        let is_next = |index: u32| last.is_some_and(|last| index.checked_sub(last) == Some(1));
        if gap.is_too_long() {
            break;
        }
        if Column::of(text_at(cells, index)).is_index() && filled(cells).count() > 1 {
            // A page break repeats the header.
            let is_same = cells.iter().map(|it| &it.text).eq(header.iter().map(|it| &it.text));
            let next = (row + 1..row + 6).find_map(|row| Some((row, index_in(row)?)));
            match next.filter(|&(_, index)| is_same && is_next(index) && !gap.is_titled) {
                Some((next, _)) if (row..next).all(|row| is_words(sheet.cells(row, span))) => {
                    (row..next).for_each(|row| drop(sheet.take(row, span)));
                    continue;
                }
                _ => break,
            }
        }
        if sheet.is_aside(row, span, index, last) {
            gap.add(sheet, row, span);
            continue;
        }
        let belongs = match index_in(row) {
            Some(index) if is_next(index) || last.is_none() => true,
            Some(index) if gap.text.is_some() => {
                let is_order = |cell: &Cell| value::orders(&cell.text).is_some();
                !gap.is_titled && Some(index) > last && filled(cells).skip(1).any(is_order)
            }
            Some(_) => gap.rows == 0 || !is_header(cells),
            None => gap.text.is_none() && !is_header(cells),
        };
        if !belongs {
            break;
        }
        notes.extend(gap.close().filter(|_| last.is_some()));
        last = index_in(row).or(last);
        let beyond = sheet.cells(row, &(span.end..span.end + MAX_COLUMNS));
        let extra = beyond.iter().take_while(|cell| !cell.is_blank() && !cell.merged).count();
        // Unless it is the next table, which has a heading of its own.
        let has_heading = !text_at(&sheet.rows[top], span.end).is_empty();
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
        body.push((row, sheet.take(row, &(span.start..span.end + extra))));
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
