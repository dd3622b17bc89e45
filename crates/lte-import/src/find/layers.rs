//! Layer translation tables: a column of one-layer sizes, and one for each other number of
//! layers. 36.213 prints four such groups side by side.

use std::ops::Range;

use super::sheet::{Gap, Sheet};
use crate::content::{Content, Pair};
use crate::grid::{Cell, Remark, Row, caveats, filled, text_at};
use crate::heading;
use crate::table::Table;
use crate::value::{self, is_like_size, is_nothing};

pub fn find(sheet: &mut Sheet) {
    for row in 0..sheet.rows.len() {
        let mut start = 0;
        while start < sheet.rows[row].len() && !sheet.is_full() {
            let heads =
                sheet.rows[row][start..].iter().map_while(|cell| heading::layers(&cell.text));
            let heads: Vec<u8> = heads.collect();
            let span = start..start + heads.len();
            start = span.end + 1;
            if matches!(heads[..], [first, second, ..] if first != second) && heads.contains(&1) {
                let table = claim(sheet, row, &span, &heads);
                sheet.found.extend(table.map(|table| (row, span, table)));
            }
        }
    }
}

fn claim(sheet: &mut Sheet, top: usize, span: &Range<usize>, heads: &[u8]) -> Option<Table> {
    let is_row = |cells: &[Cell]| {
        let sizes = filled(cells).filter(|cell| is_like_size(&cell.text)).count();
        sizes >= 2 || (sizes == 1 && filled(cells).count() == 2)
    };
    // Other tables have a column for each number of layers too.
    if !is_row(sheet.cells(sheet.next_filled(top, span)?, span)) {
        return None;
    }
    let header = sheet.take(top, span);
    let (mut body, mut notes, mut gap) = (Vec::new(), Vec::new(), Gap::default());
    for row in top + 1..sheet.rows.len() {
        let cells = sheet.cells(row, span);
        if gap.is_titled
            || gap.is_too_long()
            || heading::layers(text_at(cells, 0)) == heads.first().copied()
        {
            break;
        } else if !is_like_size(text_at(cells, 0)) && sheet.is_aside(row, span, 0, Some(0)) {
            gap.add(sheet, row, span);
        } else if gap.rows > 0 && !is_row(cells) {
            break;
        } else {
            notes.extend(gap.close());
            // A size beyond the last heading is kept, to be a fault.
            let is_long = is_like_size(text_at(&sheet.rows[row], span.end))
                && text_at(&sheet.rows[top], span.end).is_empty();
            body.push(sheet.take(row, &(span.start..span.end + usize::from(is_long))));
        }
    }
    notes.extend(caveats(body.iter().flatten()));
    let table = table(&header[0], heads, &body);
    Some(Table { notes, ..table })
}

/// The table of these rows, whose columns are for so many layers.
pub fn table(start: &Cell, heads: &[u8], rows: &[Row]) -> Table {
    let mut pairs = Vec::new();
    let fault = rows.iter().try_for_each(|row| read_row(heads, row, &mut pairs)).err();
    let misfits = pairs.iter().filter(|it| layers_between(it.from, it.to) != Some(it.layers));
    let misfits: Vec<&Pair> = misfits.collect();
    let doubt = misfits.first().filter(|_| 4 * misfits.len() > pairs.len()).map(|pair| {
        let Pair { layers, from, to, .. } = pair;
        pair.place.remark(format!(
            "{to} is far from {layers} x {from}, like {} of the {} sizes: a heading may be wrong",
            misfits.len(),
            pairs.len()
        ))
    });
    Table { doubt, ..Table::new(start.place.clone(), Content::Layers(pairs), fault, Vec::new()) }
}

fn read_row(heads: &[u8], row: &[Cell], pairs: &mut Vec<Pair>) -> Result<(), Remark> {
    if let Some(cell) = row.get(heads.len()) {
        return Err(cell.remark(format!("{:?} stands beyond the last heading", cell.text)));
    }
    let size = |cell: &Cell| {
        let wrong = format!("{:?} does not read as one whole number of bits", cell.text);
        value::size(&cell.text).ok_or_else(|| cell.remark(wrong))
    };
    let given = |at: usize| row.get(at).filter(|cell| !is_nothing(&cell.text) && !cell.merged);
    for start in (0..heads.len()).filter(|&at| heads[at] == heads[0]) {
        let group = (start..heads.len()).take_while(|&at| at == start || heads[at] != heads[0]);
        let (one, others): (Vec<(u8, &Cell)>, Vec<_>) =
            group.filter_map(|at| Some((heads[at], given(at)?))).partition(|it| it.0 == 1);
        if let Some((_, cell)) = one.get(1) {
            return Err(cell.remark("it is a second one-layer size for the same translation"));
        }
        match (one.first().map(|it| it.1), others.first()) {
            (None, None) => {}
            (None, Some((_, cell))) => return Err(cell.remark("its one-layer size is missing")),
            (Some(cell), None) => {
                return Err(cell.remark(format!("{:?} has no translation beside it", cell.text)));
            }
            (Some(from), Some(_)) => {
                for (layers, to) in others {
                    pairs.push(Pair {
                        place: to.place.clone(),
                        layers,
                        from: size(from)?,
                        to: size(to)?,
                    });
                }
            }
        }
    }
    Ok(())
}

/// The layers that make one size of the other. The standard stays within 2.2% of the product.
pub fn layers_between(from: u32, to: u32) -> Option<u8> {
    (2..=4).find(|&layers| {
        let product = u64::from(from) * u64::from(layers);
        10 * product.abs_diff(to.into()) <= product
    })
}
