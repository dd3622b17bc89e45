//! Finds the CQI, MCS and TBS tables in grids.
//!
//! Each kind is found by its header and claims the cells below it, so tables may stand side by
//! side or above one another. What nothing claims is listed too, so that no table goes unseen.

mod bands;
mod entries;
mod heading;
mod layout;
mod sizes;

use std::ops::Range;

pub use entries::{Entry, read_entries};
pub use heading::Column;
pub use sizes::SizeRow;

use crate::grid::{Cell, Grid, Remark, Row, filled};
use crate::limits;
use crate::table::{Content, Table};
use crate::value::is_numeric;

/// The tables in the order of the file, or `None` if there are too many.
pub fn tables(grids: Vec<Grid>) -> Option<Vec<Table>> {
    let mut tables: Vec<Table> = Vec::new();
    for grid in grids {
        let mut sheet = Sheet { rows: grid.rows, found: Vec::new() };
        layout::find(&mut sheet);
        bands::find(&mut sheet);
        sheet.find_others();
        if tables.len() + sheet.found.len() > limits::TABLES {
            return None;
        }
        let mut found = std::mem::take(&mut sheet.found);
        found.sort_by_key(|(row, columns, _)| (*row, columns.start));
        for (position, (row, columns, mut table)) in found.into_iter().enumerate() {
            let title = sheet.title_above(row, &columns);
            let untitled = title.is_none() && (position > 0 || grid.caption.is_empty());
            table.caption = title.unwrap_or_else(|| grid.caption.clone());
            match tables.last_mut() {
                Some(last) if last.is_continued_by(&table, untitled) => last.append(table),
                _ => tables.push(table),
            }
        }
    }
    Some(tables)
}

/// A grid being searched. A table takes its cells out, and leaves blanks.
struct Sheet {
    rows: Vec<Row>,
    /// With the row and the columns where each starts.
    found: Vec<(usize, Range<usize>, Table)>,
}

impl Sheet {
    fn is_full(&self) -> bool {
        self.found.len() > limits::TABLES
    }

    fn cells(&self, row: usize, columns: &Range<usize>) -> &[Cell] {
        let row = self.rows.get(row).map_or(&[][..], Vec::as_slice);
        &row[columns.start.min(row.len())..columns.end.min(row.len())]
    }

    fn take(&mut self, row: usize, columns: &Range<usize>) -> Row {
        let cells = self.cells(row, columns).to_vec();
        for cell in self.rows[row].iter_mut().skip(columns.start).take(cells.len()) {
            cell.text.clear();
        }
        cells
    }

    /// The nearest lone text in the few rows above.
    fn title_above(&self, row: usize, columns: &Range<usize>) -> Option<String> {
        (row.saturating_sub(3)..row).rev().find_map(|row| {
            let mut cells = filled(self.cells(row, columns));
            cells.next().filter(|_| cells.next().is_none()).map(|cell| cell.text.clone())
        })
    }

    /// Lists each run of rows that has numbers in it and that no header claimed.
    fn find_others(&mut self) {
        let all = 0..usize::MAX;
        let mut row = 0;
        while row < self.rows.len() && !self.is_full() {
            let run = self.rows[row..].iter().take_while(|row| filled(row).count() >= 2).count();
            let has_numbers =
                self.rows[row..row + run].iter().flatten().any(|c| is_numeric(&c.text));
            if has_numbers {
                let rows: Vec<Row> = (row..row + run).map(|row| self.take(row, &all)).collect();
                self.found.extend(other(&rows).map(|table| (row, all.clone(), table)));
            }
            row += run.max(1);
        }
    }
}

fn other(rows: &[Row]) -> Option<Table> {
    let first = filled(rows.first()?).next()?;
    let headings: Vec<_> = filled(&rows[0]).take(6).map(|cell| cell.text.as_str()).collect();
    let fault = first.remark(format!(
        "this row is not the header of a CQI, MCS or TBS table: {}",
        headings.join(" | ")
    ));
    let margin = rows.iter().filter_map(|row| row.iter().position(|c| !c.is_blank())).min()?;
    let is_words = |row: &&Row| !row.iter().any(|cell| is_numeric(&cell.text));
    let body = rows.iter().skip_while(is_words).map(|row| row[margin..].to_vec()).collect();
    Some(Table::new(first.place.clone(), Content::Other, Some(fault), Vec::new(), body))
}

/// One remark for each kind of choice that the reader made in these cells.
pub fn caveats<'a>(cells: impl Iterator<Item = &'a Cell>) -> Vec<Remark> {
    let mut kinds: Vec<(&Cell, &str, usize)> = Vec::new();
    for (cell, caveat) in cells.filter_map(|cell| Some((cell, cell.caveat?))) {
        match kinds.iter_mut().find(|(_, known, _)| *known == caveat) {
            Some((_, _, more)) => *more += 1,
            None => kinds.push((cell, caveat, 0)),
        }
    }
    let remark = |(cell, caveat, more): (&Cell, &str, usize)| match more {
        0 => cell.remark(caveat),
        _ => cell.remark(format!("{caveat}, here and in {more} more of the cells")),
    };
    kinds.into_iter().map(remark).collect()
}
