//! TBS tables with a line for each cell: an index, a PRB count and a size, as programs export them.

use std::collections::BTreeMap;

use super::sheet::{ALL, Sheet, is_words};
use crate::axis::{self, Named, prb_count};
use crate::content::{Axes, Content, Size, SizeRow, Sizes};
use crate::grid::{Cell, Remark, Row, caveats, filled, text_at};
use crate::heading::key;
use crate::limits;
use crate::table::Table;
use crate::value::{self, MAX_PRB};

/// The columns of the index, the PRB count and the size.
type Columns = [usize; 3];

pub fn find(sheet: &mut Sheet) {
    for top in 0..sheet.rows.len() {
        let Some(columns) = columns_of(&sheet.rows[top]).filter(|_| !sheet.is_full()) else {
            continue;
        };
        let is_line = |row: &&Row| filled(row).next().is_none() || !is_words(row);
        let length = sheet.rows[top + 1..].iter().take_while(is_line).count();
        let header = sheet.take(top, &ALL);
        let lines = (top + 1..=top + length).map(|row| sheet.take(row, &ALL));
        let lines: Vec<Row> = lines.filter(|line| filled(line).next().is_some()).collect();
        let head = &header[columns[0]];
        let table = table(head, columns, &lines, Axes::Stated, Named::by(&head.text).mcs);
        sheet.found.push((top, ALL, table));
    }
}

/// With any further heading it is a table of results, such as the SNR of each block.
fn columns_of(header: &[Cell]) -> Option<Columns> {
    if filled(header).count() != 3 || !is_words(header) {
        return None;
    }
    let position = |test: &dyn Fn(&str) -> bool| header.iter().position(|cell| test(&cell.text));
    let sizes = ["tbs", "tbsbits", "tbsize", "size", "bits", "transportblocksize"];
    Some([
        position(&|text| Named::by(text).any() && !Named::by(text).prb)?,
        position(&|text| Named::by(text).prb)?,
        position(&|text| sizes.contains(&key(text).as_str()))?,
    ])
}

/// An array of such lines. Unlike a matrix with labels, it has each index more than once.
pub fn of_array(lines: &[Row]) -> Option<Table> {
    let fits = |line: &&Row| match &line[..] {
        [index, count, size] => {
            axis::index(&index.text).is_some()
                && value::integer(&count.text).is_some_and(|count| count <= MAX_PRB)
                && value::is_like_size(&size.text)
        }
        _ => false,
    };
    let repeats = lines.iter().skip(1).any(|line| text_at(line, 0) == text_at(&lines[0], 0));
    (repeats && 4 * lines.iter().filter(fits).count() > 3 * lines.len())
        .then(|| table(&lines[0][0], [0, 1, 2], lines, Axes::Likely, false))
}

fn table(start: &Cell, columns: Columns, lines: &[Row], axes: Axes, by_mcs: bool) -> Table {
    let mut rows = Vec::new();
    let fault = lines.iter().try_for_each(|line| read_line(line, columns, &mut rows)).err();
    let fault = fault.or(lines.is_empty().then(|| start.remark("the header has no rows below it")));
    let sizes = Content::Tbs(Sizes { rows, axes, by_mcs, turned: false });
    Table::new(start.place.clone(), sizes, fault, caveats(lines.iter().flatten()))
}

fn read_line(line: &[Cell], columns: Columns, rows: &mut Vec<SizeRow>) -> Result<(), Remark> {
    let [index, count, size] = columns.map(|at| line.get(at));
    let (Some(index), Some(count), Some(size), 3) = (index, count, size, filled(line).count())
    else {
        return Err(line[0].remark("expected an index, a PRB count and a size"));
    };
    let is_not = |cell: &Cell, what: &str| cell.remark(format!("{:?} is not {what}", cell.text));
    let label = axis::index(&index.text).ok_or_else(|| is_not(index, "an index"))?;
    let n_prb = prb_count(&count.text).filter(|count| (1..=MAX_PRB).contains(count));
    let n_prb = n_prb.ok_or_else(|| is_not(count, "a PRB count from 1 to 110"))?;
    let bits = value::size(&size.text).ok_or_else(|| is_not(size, "a number of bits"))?;
    let at = rows.iter().position(|row| row.label == label).unwrap_or(rows.len());
    if at == limits::ENTRIES {
        return Err(index.remark(format!("the table has more than {at} indices")));
    } else if at == rows.len() {
        rows.push(SizeRow { place: index.place.clone(), label, sizes: BTreeMap::new() });
    }
    match rows[at].sizes.insert(n_prb, Size { bits, place: size.place.clone() }) {
        Some(Size { bits: other, place }) if other != bits => {
            Err(size.remark(format!("the cell is {bits} here, but {other} at {place}")))
        }
        _ => Ok(()),
    }
}
