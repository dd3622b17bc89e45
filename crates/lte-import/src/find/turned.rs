//! TBS tables with a row for each PRB count and a column for each index.

use std::ops::Range;

use super::sheet::{Gap, Sheet};
use super::sizes::{self, Band, is_size_row};
use crate::axis::{self, Named, index_number, prb_count};
use crate::content::Axes;
use crate::grid::{Cell, Remark, Row, text_at};
use crate::limits;
use crate::table::Table;
use crate::value::{MAX_PRB, is_like_size};

/// The table under this row, if its heads make that reading at least as likely as the usual one.
/// `above` is what the rows over the heads name.
pub fn claim(sheet: &mut Sheet, top: usize, span: &Range<usize>, above: Named) -> Option<Table> {
    let (corner, heads) = sheet.cells(top, span).split_first()?;
    let named = Named::by(&corner.text);
    let is_corner = named.any() || (corner.is_blank() && heads.len() > 1);
    // RAN1 has named rows by their largest size.
    let is_row =
        |head: &Cell| axis::index(&head.text).is_some() || named.prb && is_like_size(&head.text);
    if !is_corner || heads.is_empty() || !heads.iter().all(is_row) {
        return None;
    }
    let across: Vec<&str> = heads.iter().map(|cell| cell.text.as_str()).collect();
    let (body, notes) = body(sheet, top, span);
    let down: Vec<&str> = body.iter().map(|&row| text_at(sheet.cells(row, span), 0)).collect();
    if !is_size_row(sheet.cells(*body.first()?, span)) {
        return None;
    }
    let (down_fit, across_fit) = (likeness_to_counts(&down), likeness_to_counts(&across));
    let axes = match (named.prb, named.tbs || named.mcs) {
        // "N_PRB" in the corner may name the counts below it, or those to its right.
        (true, false) if down_fit == across_fit => Axes::Unclear,
        (true, false) if down_fit > across_fit => Axes::Likely,
        _ if across_fit == 0 && down_fit >= 2 => Axes::Likely,
        (true, _) | (_, false) if down_fit == 3 && across_fit < 3 => Axes::Likely,
        _ => return None,
    };
    let named = named.with(above);
    let by_mcs = (named.mcs && !named.tbs) || axis::is_mcs(across[0]);

    let mut beyond = body.iter().filter_map(|&row| sheet.rows[row].get(span.end));
    let long = beyond.find(|cell| is_like_size(&cell.text));
    let long = long.map(|cell| cell.remark("a size stands beyond the last head"));
    let headers = (top + 1..*body.last()?).filter(|&row| repeats(sheet, top, row, span));
    for row in headers.collect::<Vec<_>>() {
        sheet.take(row, span);
    }
    let rows: Vec<Row> = [top].iter().chain(&body).map(|&row| sheet.take(row, span)).collect();
    let column = |at: usize| -> Row {
        let cell =
            |row: &Row| row.get(at).cloned().unwrap_or_else(|| Cell::new("", row[0].place.clone()));
        rows.iter().map(cell).collect()
    };
    // More columns than there are indices cannot be sound, and reading some finds the fault.
    let band = Band {
        header: column(0),
        rows: (1..span.len().min(limits::ENTRIES)).map(column).collect(),
    };
    let table = sizes::table(&[band], axes, by_mcs, true, notes)?;
    Some(Table { fault: long.or(table.fault.clone()), ..table })
}

fn repeats(sheet: &Sheet, top: usize, row: usize, span: &Range<usize>) -> bool {
    let texts = |row| sheet.cells(row, span).iter().map(|cell| &cell.text);
    texts(row).eq(texts(top))
}

/// The numbers of the rows down to the next header, and the notes on what stands between them.
fn body(sheet: &Sheet, top: usize, span: &Range<usize>) -> (Vec<usize>, Vec<Remark>) {
    let (mut body, mut notes, mut gap) = (Vec::new(), Vec::new(), Gap::default());
    let mut last = None;
    let goes_on = |header: usize, last: Option<u32>| {
        let next = sheet.next_filled(header, span).map(|row| text_at(sheet.cells(row, span), 0));
        next.and_then(prb_count) > last
    };
    for row in top + 1..sheet.rows.len() {
        let cells = sheet.cells(row, span);
        let first = text_at(cells, 0);
        let is_index = prb_count(first).is_some() || axis::index(first).is_some();
        if gap.is_titled || gap.is_too_long() || body.len() > limits::ENTRIES {
            break;
        } else if gap.rows > 0 && repeats(sheet, top, row, span) && goes_on(row, last) {
            // A page break repeats the header.
            gap.rows += 1;
        } else if sheet.is_aside(row, span, 0, last)
            && (index_number(first).is_some()
                || prb_count(first).is_none()
                || cells.len() < span.len())
        {
            gap.add(sheet, row, span);
        } else if !is_index || (gap.rows > 0 && !is_size_row(cells)) {
            break;
        } else {
            notes.extend(gap.close());
            last = prb_count(first);
            body.push(row);
        }
    }
    (body, notes)
}

/// How much the heads of one axis look like PRB counts, and not like indices.
fn likeness_to_counts(heads: &[&str]) -> u8 {
    /// Well above the standard's last TBS index, 37.
    const ONLY_A_COUNT: u32 = 50;
    let counts: Option<Vec<u32>> = heads
        .iter()
        .map(|head| prb_count(head).filter(|count| (1..=MAX_PRB).contains(count)))
        .collect();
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
