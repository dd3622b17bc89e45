//! A grid being searched, and what may stand between the rows of a table in it.

use std::ops::Range;

use crate::axis::{Named, index_number};
use crate::grid::{Cell, Remark, Row, caveats, filled, text_at};
use crate::limits;
use crate::table::Table;
use crate::value::{is_caption, is_numeric, is_reserved, is_value};

pub const ALL: Range<usize> = 0..usize::MAX;

/// A table takes its cells out, and leaves blanks.
pub struct Sheet {
    pub rows: Vec<Row>,
    /// Whether a table has cells in each row.
    pub is_taken: Vec<bool>,
    /// With the row and the columns where each starts.
    pub found: Vec<(usize, Range<usize>, Table)>,
}

impl Sheet {
    pub fn new(rows: Vec<Row>) -> Self {
        Self { is_taken: vec![false; rows.len()], rows, found: Vec::new() }
    }

    pub fn is_full(&self) -> bool {
        self.found.len() > limits::TABLES
    }

    pub fn cells(&self, row: usize, columns: &Range<usize>) -> &[Cell] {
        let row = self.rows.get(row).map_or(&[][..], Vec::as_slice);
        &row[columns.start.min(row.len())..columns.end.min(row.len())]
    }

    pub fn take(&mut self, row: usize, columns: &Range<usize>) -> Row {
        let cells = self.cells(row, columns).to_vec();
        for cell in self.rows[row].iter_mut().skip(columns.start).take(cells.len()) {
            cell.text.clear();
        }
        self.is_taken[row] = true;
        cells
    }

    /// The first of the next few rows that has anything in these columns.
    pub fn next_filled(&self, row: usize, columns: &Range<usize>) -> Option<usize> {
        (row + 1..row + 4).find(|&row| filled(self.cells(row, columns)).next().is_some())
    }

    /// The caption, or else the nearest lone text, in the few rows above.
    pub fn title_above(&self, row: usize, columns: &Range<usize>) -> Option<String> {
        let above = (row.saturating_sub(8)..row).rev().take_while(|&row| !self.is_taken[row]);
        let texts = above.map(|row| self.cells(row, columns));
        let texts: Vec<_> = texts.filter(|cells| !is_blank_or_axes(cells)).take(2).collect();
        let caption = texts.iter().map(|cells| joined(cells)).find(|text| is_caption(text));
        let is_lone = |cells: &&&[Cell]| filled(cells).count() == 1;
        caption.or_else(|| texts.iter().find(is_lone).map(|cells| joined(cells)))
    }

    /// Whether a row is a title, a footnote, or the header or footer of a page, and no row of a
    /// table in these columns that has its index in column `index`, and the index `last` so far.
    pub fn is_aside(
        &self,
        row: usize,
        columns: &Range<usize>,
        index: usize,
        last: Option<u32>,
    ) -> bool {
        let cells = self.cells(row, columns);
        let values = filled(cells).filter(|cell| is_value(&cell.text)).count();
        let words = filled(cells).count() - values;
        let first = text_at(cells, index);
        if let Some(number) = index_number(first) {
            let is_next = last.is_none_or(|last| number.checked_sub(last) == Some(1));
            // A page may have the number of the row that follows.
            let follows = || {
                let mut below = (row + 1..row + 6).map(|row| self.cells(row, columns));
                below.any(|it| text_at(it, index) == first && filled(it).count() > values + words)
            };
            // A page number has no empty cells beside it, as a row that lost its values has.
            let is_short =
                cells.len() < columns.len() || (words > 0 && values + words < cells.len());
            is_short && values <= words.max(1) && (!is_next || follows())
        } else if is_words(cells) && values + words <= 1 {
            true
        } else if first.is_empty() || first.starts_with(|c: char| c.is_ascii_digit()) {
            values == usize::from(!first.is_empty() && is_value(first))
        } else {
            let line = self.cells(row, &(columns.start..columns.end + 8));
            let is_prose = filled(line).filter(|cell| !is_value(&cell.text)).count() >= 2;
            values <= words || (is_prose && line.len() != columns.len())
        }
    }

    /// Whether a row is a caption, or words that head the row below them.
    pub fn starts_another_table(&self, row: usize, columns: &Range<usize>) -> bool {
        let cells = self.cells(row, columns);
        let count = filled(cells).count();
        let below = || self.next_filled(row, columns).map(|row| self.cells(row, columns));
        is_title(&joined(cells))
            || (count >= 2
                && is_words(cells)
                && !is_blank_or_axes(cells)
                && below().is_some_and(|below| filled(below).count() == count))
    }
}

pub fn joined(cells: &[Cell]) -> String {
    filled(cells).map(|cell| cell.text.as_str()).collect::<Vec<_>>().join(" ")
}

/// Whether it is the caption of a new table.
pub fn is_title(text: &str) -> bool {
    is_caption(text) && !["(cont", "continued"].iter().any(|it| text.to_lowercase().contains(it))
}

pub fn is_words(cells: &[Cell]) -> bool {
    !cells.iter().any(|cell| is_numeric(&cell.text))
}

/// Whether it holds no more than headings such as N_PRB, or pictures of them.
pub fn is_blank_or_axes(cells: &[Cell]) -> bool {
    filled(cells).all(|cell| Named::by(&cell.text).any() || cell.text.starts_with("[image"))
}

/// The rows that were passed over since a table's last one.
#[derive(Default)]
pub struct Gap {
    pub rows: usize,
    /// The first with text in it.
    pub text: Option<Remark>,
    /// One of them starts another table.
    pub is_titled: bool,
    /// The first whose text is all struck out or deleted.
    emptied: Option<Remark>,
}

impl Gap {
    pub fn add(&mut self, sheet: &Sheet, row: usize, columns: &Range<usize>) {
        let cells = sheet.cells(row, columns);
        self.rows += 1;
        let is_text =
            !is_blank_or_axes(cells) && !filled(cells).all(|cell| is_reserved(&cell.text));
        if let Some(first) = filled(cells).next().filter(|_| is_text) {
            self.is_titled |= sheet.starts_another_table(row, columns);
            let text = || format!("{:?} inside the table is passed over", joined(cells));
            self.text.get_or_insert_with(|| first.remark(text()));
        } else if self.emptied.is_none() {
            self.emptied = caveats(cells.iter().filter(|cell| cell.is_blank())).into_iter().next();
        }
    }

    pub fn is_too_long(&self) -> bool {
        self.rows > limits::EMPTY_ROWS
    }

    /// Ends the gap where the table goes on. Returns the note on its text.
    pub fn close(&mut self) -> Option<Remark> {
        let Self { text, emptied, .. } = std::mem::take(self);
        text.or(emptied)
    }
}
