//! Text extracted from Word with a cell a line: a tab starts a cell and a blank line ends a row.
//!
//! A cell's further paragraphs follow without a tab, and an empty paragraph looks like the end of
//! a row, so both are told apart by what stands around them.

use crate::grid::{Cell, Grid, Place, Row, tidy};
use crate::read::refusal::{CellCount, Refusal};
use crate::value::{is_caption, is_numeric};

/// Whether most lines with a tab have just the one, at the start.
pub fn fits(text: &str) -> bool {
    let tabbed = text.lines().map(str::trim_end).filter(|line| line.contains('\t'));
    let (cells, others): (Vec<_>, Vec<_>) = tabbed.partition(|line| line.rfind('\t') == Some(0));
    cells.len() > others.len().max(3)
}

pub fn read(text: &str) -> Result<Vec<Grid>, Refusal> {
    let mut count = CellCount::default();
    let mut grids = Vec::new();
    let mut grid = Grid::default();
    let mut blank_lines = 0;
    let mut row_has_numbers = false;
    for (index, line) in text.lines().enumerate() {
        if let Some(text) = line.trim_start_matches(' ').strip_prefix('\t') {
            count.add(1)?;
            let cell = Cell::new(text, Place::Line(index + 1));
            let numeric = is_numeric(&cell.text);
            match grid.rows.last_mut() {
                Some(row) if blank_lines == 0 => {
                    row.push(cell);
                    row_has_numbers |= numeric;
                }
                _ => {
                    grid.rows.push(vec![cell]);
                    row_has_numbers = numeric;
                }
            }
        } else if line.trim().is_empty() {
            blank_lines += 1;
            continue;
        } else {
            // Only headings have paragraphs with a blank line between them.
            let goes_on =
                !is_caption(line) && (blank_lines == 0 || (blank_lines == 1 && !row_has_numbers));
            match grid.rows.last_mut().and_then(|row| row.last_mut()) {
                Some(cell) if goes_on => cell.text = tidy(&format!("{} {line}", cell.text)),
                Some(_) => {
                    let next = Grid { caption: tidy(line), ..Grid::default() };
                    grids.push(std::mem::replace(&mut grid, next));
                }
                None => grid.caption = tidy(line),
            }
        }
        blank_lines = 0;
    }
    grids.push(grid);
    Ok(grids.into_iter().map(|grid| Grid { rows: mend(grid.rows), ..grid }).collect())
}

/// Joins the pieces of rows that an empty paragraph broke.
fn mend(pieces: Vec<Row>) -> Vec<Row> {
    let width = pieces.iter().map(Vec::len).max().unwrap_or(0);
    let mut rows: Vec<Row> = Vec::new();
    let (mut after_lone_cell, mut after_words) = (false, false);
    for piece in pieces {
        let (lone_cell, words) = (piece.len() == 1, !piece.iter().any(|c| is_numeric(&c.text)));
        let broken = after_lone_cell || (after_words && words);
        match rows.last_mut() {
            Some(row) if broken && row.len() + piece.len() <= width => row.extend(piece),
            _ => rows.push(piece),
        }
        (after_lone_cell, after_words) = (lone_cell, words);
    }
    rows
}
