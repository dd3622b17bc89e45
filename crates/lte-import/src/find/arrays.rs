//! What an array in source code is. It has no headings, so its values and its name have to tell.

use super::sheet::is_words;
use super::sizes::{self, Band};
use super::{array_entries, cell_lists, guess, layers, systems, unclaimed};
use crate::axis;
use crate::content::{Axes, Content, Sizes};
use crate::grid::{Array, Cell, Grid, Origin, Remark, Row, filled, text_at, transposed};
use crate::heading::key;
use crate::limits;
use crate::table::Table;
use crate::value::{self, MAX_PRB};

pub fn table(grid: &Grid, array: &Array) -> Option<Table> {
    let is_column = grid.rows.iter().all(|row| row.len() == 1);
    let rows = if is_column { &[grid.rows.concat()][..] } else { &grid.rows };
    let start = rows.first()?.first()?;
    let name = &grid.caption;
    let known = match rows {
        [list] => array_entries::of_list(name, list).or_else(|| of_flat_sizes(name, list)),
        _ => of_pairs(rows)
            .or_else(|| of_pairs(&transposed(rows)?))
            .or_else(|| cell_lists::of_array(rows))
            .or_else(|| of_sizes(rows))
            .or_else(|| array_entries::of_matrix(name, rows))
            .or_else(|| array_entries::of_map(name, rows))
            .or_else(|| array_entries::of_matrix(name, &transposed(rows)?)),
    };
    let unknown = "the array is no CQI, MCS, TBS or layer translation table";
    let mut table = known.or_else(|| unclaimed::other(rows, unknown))?;
    if !array_entries::reserve_zeros(&mut table, array.zeros) {
        table.doubt = table.doubt.or(grid.doubt.as_ref().map(|doubt| start.remark(doubt)));
    }
    // To a compiler, a point separates no thousands.
    let has_sizes = matches!(table.content, Content::Tbs(_) | Content::Layers(_));
    let fraction = rows.iter().flatten().find(|cell| has_sizes && cell.text.contains('.'));
    let fraction = fraction.map(|it| it.remark(format!("{} is no whole number of bits", it.text)));
    table.fault = array.flaw.clone().or(table.fault.take()).or(fraction);
    table.notes.extend(array.overflow.clone());
    (table.caption, table.is_array, table.subscript) = (name.clone(), true, array.subscript);
    systems::refuse(&mut table, None);
    Some(table)
}

/// A file of nothing but sizes, as a program saves a matrix.
pub fn bare_sizes(grid: &Grid) -> Option<Table> {
    let is_size = |cell: &Cell| value::size(&cell.text).is_some_and(|size| size >= 16);
    if !grid.rows.iter().all(|row| filled(row).all(is_size)) {
        return None;
    }
    let rows = grid.rows.iter().filter(|row| filled(row).next().is_some());
    let rows: Vec<Row> = rows.map(|row| sizes::trimmed(row).to_vec()).collect();
    let starts_with_size = rows.iter().all(|row| is_size(&row[0]));
    let table =
        (rows.len() > 1 && starts_with_size).then(|| of_pairs(&rows).or_else(|| of_sizes(&rows)));
    // With heads, it is for the search through documents.
    let is_headed =
        |table: &Table| matches!(&table.content, Content::Tbs(it) if it.axes != Axes::Unheaded);
    table?.filter(|table| !is_headed(table)).map(|table| Table { is_array: true, ..table })
}

/// Whether `next` is a list of the sizes on more layers for those in the first list of `lists`.
pub fn is_translated_by(lists: &Grid, next: &Grid) -> bool {
    let is_sound = |grid: &Grid| grid.origin != Origin::Document && grid.flaw().is_none();
    let ([first, ..], [list]) = (&lists.rows[..], &next.rows[..]) else { return false };
    let pairs = || of_pairs(&transposed(&[first.clone(), list.clone()])?);
    is_sound(lists)
        && is_sound(next)
        && lists.rows.len() < 4
        && first.len() == list.len()
        && pairs().is_some()
}

fn is_padding(cell: &Cell) -> bool {
    cell.text == "0" || guess::is_filler(&cell.text)
}

fn are_sizes<'a>(cells: impl Iterator<Item = &'a Cell> + Clone) -> bool {
    let given = cells.filter(|cell| !is_padding(cell));
    let sizes = given.clone().filter(|it| value::is_like_size(&it.text) && !it.text.contains('.'));
    let (given, sizes) = (given.count(), sizes.count());
    sizes > 0 && 3 * sizes >= 2 * given
}

/// Rows of a one-layer size and its translations.
fn of_pairs(rows: &[Row]) -> Option<Table> {
    /// Smaller sizes need no translation, and the first columns of the TBS table look like one.
    /// Larger numbers are those of soft buffers.
    const TRANSLATED: std::ops::Range<u32> = 1500..200_000;
    let rows = &rows[usize::from(is_words(rows.first()?))..];
    let size = |row: &Row, at| value::size(text_at(row, at));
    let most =
        |test: &dyn Fn(&Row) -> bool| 2 * rows.iter().filter(|row| test(row)).count() > rows.len();
    let width = rows.first().map(Vec::len).filter(|width| (2..=4).contains(width))?;
    let layers = |at: usize| {
        let fits = |row: &Row, layers| {
            size(row, 0).zip(size(row, at)).and_then(|(from, to)| layers::layers_between(from, to))
                == Some(layers)
        };
        if at == 0 { Some(1) } else { (2..=4).find(|&layers| most(&|row| fits(row, layers))) }
    };
    let heads = (0..width).map(layers).collect::<Option<Vec<u8>>>()?;
    let blanked =
        |cell: &Cell| Cell::new(if cell.text == "0" { "" } else { &cell.text }, cell.place.clone());
    let given: Vec<Row> = rows.iter().map(|row| row.iter().map(blanked).collect()).collect();
    most(&|row| size(row, 0).is_some_and(|size| TRANSLATED.contains(&size)))
        .then(|| layers::table(&rows[0][0], &heads, &given))
}

/// A matrix in one list, whose rows end where the sizes fall; or one row or column of it.
fn of_flat_sizes(name: &str, list: &Row) -> Option<Table> {
    /// From the six bandwidths to a size for each TBS index.
    const PART: std::ops::RangeInclusive<usize> = 6..=44;
    if !are_sizes(list.iter()) {
        return None;
    }
    let falls_at = |at: usize| value::size(&list[at].text) < value::size(&list[at - 1].text);
    let ends_rows = |&width: &usize| {
        list.len().is_multiple_of(width) && (width..list.len()).step_by(width).all(falls_at)
    };
    let width = (2..list.len().min(limits::ENTRIES)).find(ends_rows);
    // The sizes of DCI format 1C are no part of the TBS table.
    let is_part =
        PART.contains(&list.len()) && key(name).contains("tbs") && !key(name).contains("1c");
    match width.or((is_part || list.len() == MAX_PRB as usize).then_some(list.len())) {
        Some(width) => {
            let rows: Vec<Row> = list.chunks(width).map(<[Cell]>::to_vec).collect();
            of_pairs(&rows).or_else(|| of_sizes(&rows))
        }
        None if list.len() > limits::ENTRIES && (1..list.len()).any(falls_at) => {
            let fault =
                format!("its {} sizes make no whole rows: one is lost or extra", list.len());
            Some(sized(&list[0], &[], Axes::Unheaded, false, Some(list[0].remark(fault))))
        }
        None => None,
    }
}

/// A matrix of sizes. Its first column may label the rows, and its first row the columns.
fn of_sizes(rows: &[Row]) -> Option<Table> {
    if rows.len() > limits::ENTRIES || rows.iter().any(|row| row.len() > limits::ENTRIES) {
        return None;
    }
    let start = &rows[0][0];
    let are_heads = |cells: &[&Cell]| {
        let numbers: Option<Vec<u32>> =
            cells.iter().map(|it| axis::index_number(&it.text)).collect();
        numbers.is_some_and(|numbers| {
            numbers.iter().any(|n| n % 8 != 0) && numbers.iter().all(|&n| n <= MAX_PRB)
        })
    };
    let has_header = rows.len() > 1 && are_heads(&rows[0].iter().skip(1).collect::<Vec<_>>());
    let body = &rows[usize::from(has_header)..];
    let firsts: Vec<&Cell> = body.iter().map(|row| &row[0]).collect();
    let has_labels = are_heads(&firsts) && !are_sizes(firsts.iter().copied());
    let mut cells: Vec<Row> =
        body.iter().map(|row| row[usize::from(has_labels)..].to_vec()).collect();
    let rises = |row: &&Row| {
        row.windows(2)
            .filter(|pair| value::size(&pair[0].text) < value::size(&pair[1].text))
            .count()
            > 0
    };
    if !are_sizes(cells.iter().flatten()) || 2 * cells.iter().filter(rises).count() < cells.len() {
        return None;
    }
    if !has_header {
        strip_padding(&mut cells, has_labels);
    }
    let lengths: Vec<usize> = cells.iter().map(Vec::len).collect();
    let usual = |length: &usize| lengths.iter().filter(|&other| other == length).count();
    let width = lengths.iter().copied().max_by_key(|length| (usual(length), *length))?;
    if let Some(row) = cells.iter().find(|row| row.len() != width) {
        let fault = format!("this row has {} sizes, and the others have {width}", row.len());
        let fault = row.first().unwrap_or(start).remark(fault);
        return Some(sized(start, &[], Axes::Unheaded, false, Some(fault)));
    }

    // Only PRB counts reach so high.
    let turned = has_labels && firsts.iter().any(|cell| axis::index_number(&cell.text) >= Some(50));
    let numbered = |number: usize| Cell::new(&number.to_string(), start.place.clone());
    let mut header: Row = match has_header {
        true => {
            rows[0][usize::from(has_labels).min(rows[0].len().saturating_sub(width))..].to_vec()
        }
        false => (0..width).map(|at| numbered(at + usize::from(!turned))).collect(),
    };
    header.insert(0, Cell::new("", start.place.clone()));
    // Labels from 1 may be TBS indices, MATLAB's positions or PRB counts, so the sizes must tell.
    let labels: Vec<&str> = firsts.iter().map(|cell| cell.text.as_str()).collect();
    if !has_labels || (!has_header && !turned && labels[0] == "1" && guess::counts_up(&labels)) {
        let counts: Vec<u32> =
            header.iter().filter_map(|cell| value::integer(&cell.text)).collect();
        return Some(unheaded(start, &cells, &counts));
    }
    let labelled =
        firsts.iter().zip(cells).map(|(&first, row)| [vec![first.clone()], row].concat());
    let mut all: Vec<Row> = std::iter::once(header).chain(labelled).collect();
    if turned {
        all = transposed(&all)?;
    }
    let band = Band { header: all.remove(0), rows: all };
    Some(sized(start, &[band], Axes::Likely, turned, None))
}

/// Takes off the rows and columns of zeros that make an index start at 1, or fill an array up.
fn strip_padding(rows: &mut Vec<Row>, keep_rows: bool) {
    let is_zero = |row: &Row| row.iter().all(is_padding);
    if !keep_rows {
        rows.truncate(rows.iter().rposition(|row| !is_zero(row)).map_or(0, |last| last + 1));
        rows.drain(..rows.iter().take_while(|row| is_zero(row)).count());
    }
    let zeros =
        |cells: &mut dyn Iterator<Item = &Cell>| cells.take_while(|it| is_padding(it)).count();
    let leading = rows.iter().map(|row| zeros(&mut row.iter())).min().unwrap_or(0);
    let trailing = rows.iter().map(|row| zeros(&mut row.iter().rev())).min().unwrap_or(0);
    for row in rows {
        row.truncate(row.len() - trailing);
        row.drain(..leading.min(row.len()));
    }
}

fn unheaded(start: &Cell, cells: &[Row], counts: &[u32]) -> Table {
    let mut rows = Vec::new();
    let fault = cells.iter().enumerate().try_for_each(|(at, row)| {
        rows.push(sizes::unheaded_row(at, row, counts)?);
        Ok(())
    });
    let sizes = Sizes { rows, axes: Axes::Unheaded, by_mcs: false, turned: false };
    Table::new(start.place.clone(), Content::Tbs(sizes), fault.err(), Vec::new())
}

fn sized(start: &Cell, bands: &[Band], axes: Axes, turned: bool, fault: Option<Remark>) -> Table {
    let (mut rows, mut notes) = (Vec::new(), Vec::new());
    let fault = fault.or(sizes::read(bands, &mut rows, &mut notes).err());
    let sizes = Sizes { rows, axes, by_mcs: false, turned };
    Table::new(start.place.clone(), Content::Tbs(sizes), fault, notes)
}
