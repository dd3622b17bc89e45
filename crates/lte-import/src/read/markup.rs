//! What Word's and HTML's tables share: they nest, and their cells span rows and columns.

use super::refusal::{CellCount, Refusal};
use super::runs::Runs;
use crate::grid::{Caveat, Cell, Grid, Place, tidy};
use crate::limits;

/// The cell or paragraph being read.
#[derive(Default)]
pub struct Draft {
    pub text: Runs,
    /// Columns covered beyond the first.
    pub more_columns: usize,
    /// Rows covered beyond the first, as HTML marks a merge.
    pub more_rows: usize,
    /// It continues the cell above, as Word marks a merge.
    pub continues_above: bool,
    /// It continues the cell to its left, as older Word files mark a merge.
    pub continues_left: bool,
    /// It has tracked changes.
    pub tracked: bool,
    /// Word numbers it when it shows it, so the file does not hold the number.
    pub numbered: bool,
}

struct OpenTable {
    number: usize,
    grid: Grid,
    /// For each column, the index of the first row that the cell above no longer covers.
    covered_until: Vec<usize>,
    /// The cell that this table stands in.
    outer: Draft,
}

/// Builds grids from a stream of table, row and cell boundaries.
#[derive(Default)]
pub struct Tables {
    pub draft: Draft,
    open: Vec<OpenTable>,
    done: Vec<(usize, Grid)>,
    caption: String,
    cells: CellCount,
}

impl Tables {
    pub fn end_paragraph(&mut self) {
        if !self.open.is_empty() {
            self.draft.text.break_line();
            return;
        }
        let text = tidy(&std::mem::take(&mut self.draft).text.finish().0);
        if !text.is_empty() {
            self.caption = text;
        }
    }

    pub fn start_table(&mut self) -> Result<(), Refusal> {
        if self.open.len() == limits::NESTED_TABLES {
            return Err(format!("its tables nest deeper than the limit of {}", self.open.len()));
        }
        self.cells.add(1)?;
        self.open.push(OpenTable {
            number: self.done.len() + self.open.len() + 1,
            grid: Grid { caption: std::mem::take(&mut self.caption), ..Grid::default() },
            covered_until: Vec::new(),
            outer: std::mem::take(&mut self.draft),
        });
        Ok(())
    }

    /// Names the table being read.
    pub fn end_caption(&mut self) {
        if let Some(table) = self.open.last_mut() {
            table.grid.caption = tidy(&std::mem::take(&mut self.draft).text.finish().0);
        }
    }

    /// Says why the table being read may be misread.
    pub fn doubt(&mut self, cause: &str) {
        if let Some(table) = self.open.last_mut() {
            table.grid.doubt = Some(cause.into());
        }
    }

    pub fn end_table(&mut self) {
        if let Some(table) = self.open.pop() {
            self.draft = table.outer;
            // A table that was deleted leaves its caption to the one that replaces it.
            if table.grid.rows.iter().all(Vec::is_empty) {
                self.caption.clone_from(&table.grid.caption);
            }
            self.done.push((table.number, table.grid));
        }
    }

    pub fn start_row(&mut self) -> Result<(), Refusal> {
        if let Some(table) = self.open.last_mut() {
            table.grid.rows.push(Vec::new());
        }
        self.cells.add(1)
    }

    /// Blanks the row just read, and keeps the numbers of the rest.
    pub fn clear_row(&mut self) {
        if let Some(row) = self.open.last_mut().and_then(|table| table.grid.rows.last_mut()) {
            row.clear();
        }
    }

    /// Tells of a cell or row that is gone in the cell before it.
    pub fn mark_last_cell(&mut self, caveat: Caveat) {
        let rows = self.open.last_mut().into_iter().flat_map(|table| table.grid.rows.iter_mut());
        if let Some(cell) = rows.rev().take(limits::ENTRIES).find_map(|row| row.last_mut())
            && !cell.caveats.contains(&caveat)
        {
            cell.caveats.push(caveat);
        }
    }

    pub fn end_row(&mut self) -> Result<(), Refusal> {
        self.open.last_mut().map_or(Ok(()), |table| table.fill_covered(&mut self.cells))
    }

    pub fn end_cell(&mut self) -> Result<(), Refusal> {
        let draft = std::mem::take(&mut self.draft);
        let Some(table) = self.open.last_mut() else { return Ok(()) };
        table.fill_covered(&mut self.cells)?;
        self.cells.add(draft.more_columns.saturating_add(1))?;
        for span in 0..=draft.more_columns {
            table.push(&draft, span > 0);
        }
        Ok(())
    }

    /// The grids in the order of their starts, unless a table was left open.
    pub fn finish(mut self) -> Result<Vec<Grid>, Refusal> {
        if let Some(table) = self.open.last() {
            return Err(format!("it is cut short inside document table {}", table.number));
        }
        self.done.sort_by_key(|(number, _)| *number);
        Ok(self.done.into_iter().map(|(_, grid)| grid).collect())
    }
}

impl OpenTable {
    fn next_column(&self) -> usize {
        self.grid.rows.last().map_or(0, Vec::len)
    }

    /// Adds the places that cells of earlier rows reach down into.
    fn fill_covered(&mut self, cells: &mut CellCount) -> Result<(), Refusal> {
        let row = self.grid.rows.len().saturating_sub(1);
        while self.covered_until.get(self.next_column()).is_some_and(|&until| until > row) {
            cells.add(1)?;
            self.push(&Draft { continues_above: true, ..Draft::default() }, false);
        }
        Ok(())
    }

    fn push(&mut self, draft: &Draft, spanned: bool) {
        let column = self.next_column();
        let Some((row, earlier)) = self.grid.rows.split_last_mut() else { return };
        let origin = if spanned || draft.continues_left {
            row.last()
        } else if draft.continues_above {
            earlier.last().and_then(|above| above.get(column))
        } else {
            None
        };
        let place = Place::Table { table: self.number, row: earlier.len() + 1, column: column + 1 };
        let cell = match origin {
            Some(origin) => Cell { place, merged: true, ..origin.clone() },
            None => {
                let (text, caveats) = draft.text.finish();
                let is_lost = draft.numbered && text.is_empty() && caveats.is_empty();
                let text = if is_lost { "<automatic number; type it in>" } else { &text };
                Cell::new(text, place).with(caveats).with(draft.tracked.then_some(Caveat::Tracked))
            }
        };
        row.push(cell);
        if draft.more_rows > 0 {
            self.covered_until.resize(self.covered_until.len().max(column + 1), 0);
            self.covered_until[column] = (earlier.len() + 1).saturating_add(draft.more_rows);
        }
    }
}
