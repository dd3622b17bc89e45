//! CQI, MCS and layer translation tables with a column for each entry, as slides print them.

use crate::grid::{Cell, Row, filled, transposed};
use crate::heading::{self, Column};
use crate::value::{is_numeric, is_value};

/// The rows, with each such table turned upright. Its cells keep their places in the file.
pub fn upright(rows: Vec<Row>) -> Vec<Row> {
    /// More than the values of an entry, with an empty row after each.
    const MAX_ROWS: usize = 16;
    let mut upright = Vec::with_capacity(rows.len());
    let mut rows = rows.into_iter();
    while !rows.as_slice().is_empty() {
        let coming = rows.as_slice();
        let near = coming.iter().take(MAX_ROWS).enumerate();
        let lines = near.filter(|(at, row)| *at == 0 || filled(row).next().is_some());
        let lines = lines.map_while(|(at, row)| {
            let line = headed(row)?;
            let fits = starts_table(line) == (at == 0) && row.len() == coming[0].len();
            fits.then(|| (at, line.to_vec()))
        });
        let (positions, lines): (Vec<usize>, Vec<Row>) = lines.unzip();
        match is_whole(&lines).then(|| transposed(&lines)).flatten() {
            Some(turned) => {
                upright.extend(turned);
                rows.nth(positions[lines.len() - 1]);
            }
            None => upright.extend(rows.next()),
        }
    }
    upright
}

/// The row from its first cell on, if that is a heading.
fn headed(row: &[Cell]) -> Option<&[Cell]> {
    let line = &row[row.iter().position(|cell| !cell.is_blank())?..];
    (line.len() > 2 && !is_value(&line[0].text)).then_some(line)
}

fn starts_table(line: &[Cell]) -> bool {
    line[1..3].iter().all(|cell| is_numeric(&cell.text))
        && (Column::of(&line[0].text).is_index() || heading::layers(&line[0].text) == Some(1))
}

fn is_whole(lines: &[Row]) -> bool {
    let has = |test: fn(Column) -> bool| lines.iter().any(|line| test(Column::of(&line[0].text)));
    (has(Column::is_modulation)
        && has(|column| matches!(column, Column::TbsIndex | Column::Rate | Column::Rate1024)))
        || (lines.len() > 1 && lines.iter().all(|line| heading::layers(&line[0].text).is_some()))
}
