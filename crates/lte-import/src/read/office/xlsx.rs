//! The sheets of an Excel workbook, with numbers as the sheet shows them.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Cursor;
use std::sync::Arc;

use calamine::{DataRef, Reader, SheetType, Style, Xlsx};

use super::rich_text::RichText;
use crate::grid::{Caveat, Cell, Grid, Place, Row, tidy};
use crate::read::refusal::{CellCount, Refusal, damaged};

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;
/// Only the cells that hold something, by row and column from 0.
type Sparse = BTreeMap<(u32, u32), Cell>;

pub fn read(bytes: &[u8], rich_text: &RichText) -> Result<Vec<Grid>, Refusal> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut count = CellCount::default();
    let mut grids = Vec::new();
    for sheet in workbook.sheets_metadata().to_vec() {
        if sheet.typ == SheetType::WorkSheet {
            let name = tidy(&sheet.name).into();
            let mut cells = filled_cells(&mut workbook, &sheet.name, &name, rich_text, &mut count)?;
            for range in workbook.merge_cells_by_sheet_name(&sheet.name).map_err(damaged)? {
                spread(&mut cells, range.start, range.end, &name, &mut count)?;
            }
            let rows = rows(cells, &name, &mut count)?;
            grids.push(Grid { caption: name.to_string(), rows, ..Grid::default() });
        }
    }
    Ok(grids)
}

fn place(name: &Arc<str>, (row, column): (u32, u32)) -> Place {
    Place::Sheet { name: name.clone(), row: row as usize + 1, column: column as usize + 1 }
}

fn filled_cells(
    workbook: &mut Workbook<'_>,
    sheet: &str,
    name: &Arc<str>,
    rich_text: &RichText,
    count: &mut CellCount,
) -> Result<Sparse, Refusal> {
    let mut reader = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
    let mut cells = Sparse::new();
    while let Some((stored, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
        let style = reader.styles().get(style);
        let at = stored.get_position();
        let cell = |text: &str| Cell::new(text, place(name, at));
        let mut cell = match stored.get_value() {
            DataRef::Empty => continue,
            DataRef::Int(value) => cell(&value.to_string()),
            DataRef::Float(value) => {
                let (text, caveat) = as_shown(*value, style.and_then(shown_decimals));
                cell(&text).with(caveat)
            }
            DataRef::String(text) => rich_text.cell(text, place(name, at)),
            DataRef::SharedString(text) => rich_text.cell(text, place(name, at)),
            DataRef::Bool(value) => cell(&value.to_string()),
            DataRef::Error(error) => cell(&error.to_string()),
            DataRef::DateTime(_) | DataRef::DateTimeIso(_) | DataRef::DurationIso(_) => {
                cell("(a date)")
            }
        };
        if style.and_then(|style| style.font.as_ref()).is_some_and(|font| font.has_strikethrough())
            && !cell.is_blank()
        {
            cell = Cell::new("", cell.place).with([Caveat::Struck]);
        }
        if !cell.is_blank() || !cell.caveats.is_empty() {
            count.add(1)?;
            cells.insert(at, cell);
        }
    }
    Ok(cells)
}

/// The decimals of a plain fixed-point format such as `0.0000` or `#,##0`.
fn shown_decimals(style: &Style) -> Option<usize> {
    let code = style.number_format.as_ref()?.format_code.split([';', '_']).next()?.trim();
    let (whole, decimals) = code.split_once('.').unwrap_or((code, ""));
    let plain = whole.ends_with('0')
        && whole.chars().all(|c| "#,0".contains(c))
        && decimals.chars().all(|c| c == '0');
    (plain && decimals.len() <= 15).then_some(decimals.len())
}

fn as_shown(value: f64, decimals: Option<usize>) -> (String, Option<Caveat>) {
    // Excel keeps 15 significant digits, which hides the binary error of a formula.
    let significant = |value: f64| format!("{value:.14e}").parse().unwrap_or(value);
    let value = significant(value);
    let Some(decimals) = decimals else { return (value.to_string(), None) };
    // `round` goes half away from zero, as Excel does; formatting alone would go to even.
    let scale = 10_f64.powi(decimals as i32);
    let shown = significant(value * scale).round() / scale;
    (format!("{shown:.decimals$}"), (significant(shown) != value).then_some(Caveat::AsShown))
}

/// Repeats a merged cell over its range.
fn spread(
    cells: &mut Sparse,
    start: (u32, u32),
    end: (u32, u32),
    name: &Arc<str>,
    count: &mut CellCount,
) -> Result<(), Refusal> {
    let Some(origin) = cells.get(&start).cloned() else { return Ok(()) };
    // A title may be merged across the whole sheet; no table is this large.
    const REACH: u32 = 256;
    for row in start.0..=end.0.min(start.0.saturating_add(REACH)) {
        for column in start.1..=end.1.min(start.1.saturating_add(REACH)) {
            count.add(1)?;
            if (row, column) != start {
                let place = place(name, (row, column));
                cells.insert((row, column), Cell { place, merged: true, ..origin.clone() });
            }
        }
    }
    Ok(())
}

/// Lays the cells out in rows. Each run of empty rows or columns shrinks to one, so that a stray
/// cell far away costs nothing.
fn rows(cells: Sparse, name: &Arc<str>, count: &mut CellCount) -> Result<Vec<Row>, Refusal> {
    let used = cells.keys().flat_map(|&(_, column)| [column, column.saturating_add(1)]);
    let columns: Vec<u32> = used.collect::<BTreeSet<_>>().into_iter().collect();
    let mut rows: Vec<Row> = Vec::new();
    let (mut row, mut number) = (Row::new(), None);
    for ((r, c), cell) in cells {
        if let Some(last) = number.replace(r).filter(|&last| last != r) {
            rows.push(std::mem::take(&mut row));
            if r - last > 1 {
                rows.push(Row::new());
            }
        }
        let blanks = &columns[row.len()..columns.partition_point(|&column| column < c)];
        count.add(blanks.len())?;
        row.extend(blanks.iter().map(|&column| Cell::new("", place(name, (r, column)))));
        row.push(cell);
    }
    rows.push(row);
    // A sheet has no short rows, only empty cells.
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    for row in &mut rows {
        if let Some(&Place::Sheet { row: number, .. }) = row.first().map(|cell| &cell.place) {
            let blanks = &columns[row.len()..width.min(row.len() + PADDING)];
            count.add(blanks.len())?;
            let at = |&column| place(name, ((number - 1) as u32, column));
            row.extend(blanks.iter().map(|column| Cell::new("", at(column))));
        }
    }
    Ok(rows)
}

/// More empty cells than a CQI or MCS row can end in.
const PADDING: usize = 8;
