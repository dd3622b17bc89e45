//! The search through the grids of one document.

use super::sheet::{Sheet, is_title, joined};
use super::unread::{self, Watch};
use super::{arrays, bands, cell_lists, layers, layout, sideways, systems, unclaimed};
use crate::axis::index_number;
use crate::grid::{Grid, Origin, text_at};
use crate::limits;
use crate::table::Table;
use crate::value::name_one_table;

/// The tables in the order of the file, or `None` if there are too many.
pub fn tables(grids: Vec<Grid>) -> Option<Vec<Table>> {
    let mut tables: Vec<Table> = Vec::new();
    let mut watch = Watch::default();
    let is_alone = grids.len() == 1;
    for grid in rejoined(grids) {
        match &grid.origin {
            Origin::Array(array) => tables.extend(arrays::table(&grid, array)),
            Origin::Document => match is_alone.then(|| arrays::bare_sizes(&grid)).flatten() {
                Some(table) => tables.push(table),
                None => search(grid, &mut tables, &mut watch)?,
            },
        }
        if tables.len() > limits::TABLES {
            return None;
        }
    }
    Some(tables)
}

fn search(grid: Grid, tables: &mut Vec<Table>, watch: &mut Watch) -> Option<()> {
    let mut sheet = Sheet::new(sideways::upright(grid.rows));
    let named: Vec<_> =
        sheet.rows.iter().map(|row| systems::named_by(&joined(&row[..row.len().min(3)]))).collect();
    cell_lists::find(&mut sheet);
    layers::find(&mut sheet);
    layout::find(&mut sheet);
    bands::find(&mut sheet);
    let leftovers = unread::leftovers(&sheet);
    unclaimed::list_others(&mut sheet);
    if sheet.is_full() {
        return None;
    }
    let mut found = std::mem::take(&mut sheet.found);
    found.sort_by_key(|(row, columns, _)| (*row, columns.start));
    let mut starts = Vec::new();
    for (position, (row, columns, mut table)) in found.into_iter().enumerate() {
        let title = sheet.title_above(row, &columns);
        let untitled = title.is_none() && (position > 0 || grid.caption.is_empty());
        table.caption = title.unwrap_or_else(|| grid.caption.clone());
        table.doubt = table.doubt.or(grid.doubt.as_ref().map(|doubt| table.place.remark(doubt)));
        systems::refuse(&mut table, named[row].or(named[row.saturating_sub(1)]));
        let is_read = table.kind().is_some();
        match tables.last_mut() {
            Some(last) if last.is_continued_by(&table, untitled) => last.append(table),
            _ => tables.push(table),
        }
        starts.extend(is_read.then_some((row, tables.len() - 1)));
    }
    watch.look(is_title(&grid.caption), &leftovers, &starts, tables);
    Some(())
}

/// Joins the tables that an author split at a page break without repeating the header, and the
/// lists that hold the columns of a layer translation.
fn rejoined(grids: Vec<Grid>) -> Vec<Grid> {
    let mut whole: Vec<Grid> = Vec::new();
    for grid in grids {
        let goes_on = |above: &Grid| {
            let (last, first) = (above.rows.last()?, grid.rows.first()?);
            let (before, next) = (text_at(last, 0), text_at(first, 0));
            let step = index_number(next)?.checked_sub(index_number(before)?)?;
            let in_document = [above, &grid].iter().all(|grid| grid.origin == Origin::Document);
            Some(in_document && step <= 1 && before != next && last.len() == first.len())
        };
        let is_new = |above: &Grid| {
            is_title(&grid.caption) && !name_one_table(&above.caption, &grid.caption)
        };
        match whole.last_mut() {
            Some(above)
                if (!is_new(above) && goes_on(above) == Some(true))
                    || arrays::is_translated_by(above, &grid) =>
            {
                above.doubt = above.doubt.take().or(grid.doubt);
                above.rows.extend(grid.rows);
            }
            _ => whole.push(grid),
        }
    }
    whole
}
