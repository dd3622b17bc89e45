//! The bands of a TBS table, read as rows of sizes.

use std::collections::{BTreeMap, BTreeSet};

use lte_tables::ITbs;

use crate::axis::{self, Named, prb_count};
use crate::content::{Axes, Content, Size, SizeRow, Sizes};
use crate::grid::{Cell, Remark, Row, caveats, filled};
use crate::heading;
use crate::ranges::ranges;
use crate::table::Table;
use crate::value::{self, MAX_PRB};

/// Whether the cells are PRB counts, after a corner that may be missing.
pub fn is_header(cells: &[Cell]) -> bool {
    let Some((corner, heads)) = cells.split_first() else { return false };
    let counts: Vec<u32> = heads.iter().filter_map(|cell| prb_count(&cell.text)).collect();
    let plausible = counts.iter().filter(|count| (1..=MAX_PRB).contains(count)).count();
    // No row of sizes has two consecutive numbers.
    let steps = counts.windows(2).filter(|pair| pair[0].checked_add(1) == Some(pair[1])).count();
    let rising = counts.is_sorted() && counts.iter().any(|count| count % 8 != 0);
    let is_pair = heads.len() == 1
        && prb_count(&corner.text)
            .zip(counts.first())
            .is_some_and(|(a, &b)| b.checked_sub(a) == Some(1));
    2 * counts.len() > filled(heads).count()
        && 2 * plausible > counts.len()
        && (2 * steps >= counts.len()
            || is_pair
            || (rising && corner.is_blank())
            || Named::by(&corner.text).any())
}

pub fn is_size_row(cells: &[Cell]) -> bool {
    let sizes = cells.iter().skip(1).filter(|cell| value::is_like_size(&cell.text));
    let given = filled(cells).filter(|cell| !value::is_nothing(&cell.text));
    2 * sizes.count() >= given.count().max(1)
}

/// A header of PRB counts and the rows below it. Rows start with their TBS index.
#[derive(Clone, Debug)]
pub struct Band {
    pub header: Row,
    pub rows: Vec<Row>,
}

impl Band {
    /// Without the columns that are empty in every row, or merged into the one before, as tables
    /// of several widths on one grid leave them.
    fn without_idle_columns(&self) -> Self {
        let all = |at: usize, test: fn(&Cell, &Cell) -> bool| {
            let mut rows = std::iter::once(&self.header).chain(&self.rows);
            rows.all(|row| row.get(at).is_some_and(|cell| test(cell, &row[at - 1])))
        };
        let is_idle = |&at: &usize| {
            all(at, |cell, _| cell.is_blank())
                || all(at, |it, left| it.merged && it.text == left.text)
        };
        let idle: BTreeSet<usize> = (1..self.header.len()).filter(is_idle).collect();
        let without = |row: &Row| {
            let kept = row.iter().enumerate().filter(|(at, _)| !idle.contains(at));
            kept.map(|(_, cell)| cell.clone()).collect()
        };
        Self { header: without(&self.header), rows: self.rows.iter().map(without).collect() }
    }
}

pub fn table(
    bands: &[Band],
    axes: Axes,
    by_mcs: bool,
    turned: bool,
    mut notes: Vec<Remark>,
) -> Option<Table> {
    let place = filled(&bands.first()?.header).next()?.place.clone();
    notes.extend(caveats(
        bands.iter().flat_map(|band| band.rows.iter().flatten().chain(&band.header)),
    ));
    let mut rows = Vec::new();
    let fault = read(bands, &mut rows, &mut notes).err();
    let table = Table::new(place, Content::Tbs(Sizes { rows, axes, by_mcs, turned }), fault, notes);
    // Only a table that cannot be read as it is headed is worth reading again.
    Some(Table { bands: if table.fault.is_some() { bands.to_vec() } else { Vec::new() }, ..table })
}

/// Reads a table again with these TBS indices, if it has as many rows that are headed otherwise.
pub fn name_rows(old: &Table, labels: &[ITbs]) -> Option<Table> {
    let (Content::Tbs(sizes), mut bands) = (&old.content, old.bands.clone()) else { return None };
    for band in &mut bands {
        let rows = (band.rows.len() == labels.len()).then_some(&mut band.rows)?;
        rows.iter_mut().zip(labels).for_each(|(row, label)| row[0].text = label.to_string());
    }
    let table = table(&bands, Axes::Stated, false, sizes.turned, Vec::new())?;
    Some(Table { caption: old.caption.clone(), doubt: old.doubt.clone(), ..table })
}

pub fn read(
    bands: &[Band],
    rows: &mut Vec<SizeRow>,
    notes: &mut Vec<Remark>,
) -> Result<(), Remark> {
    let bands: Vec<Band> = bands.iter().map(Band::without_idle_columns).collect();
    for band in &bands {
        let counts = counts(band, notes)?;
        let mut labels = Vec::new();
        for cells in &band.rows {
            let start = &cells[0];
            let label = axis::index(&start.text).ok_or_else(|| match start.text.as_str() {
                "" => start.remark("the row has no TBS index"),
                text if value::is_like_size(text) => {
                    start.remark(format!("{text} is no TBS index; name the rows with --rows"))
                }
                text => start.remark(format!("{text:?} is not a TBS index")),
            })?;
            // An implicit MCS has no sizes.
            if filled(&cells[1..]).next().is_some_and(|cell| value::is_reserved(&cell.text)) {
                continue;
            }
            if labels.len() > 1 && labels[0] == label {
                let cause = "a header is lost, or the row is there twice";
                return Err(start.remark(format!("row {label} comes again: {cause}")));
            }
            labels.push(label.clone());
            let known = rows.iter().position(|row| row.label == label).unwrap_or_else(|| {
                rows.push(SizeRow { place: start.place.clone(), label, sizes: BTreeMap::new() });
                rows.len() - 1
            });
            read_row(cells, &counts, &mut rows[known])?;
        }
    }
    match bands.iter().find(|band| band.rows.is_empty()) {
        Some(band) => Err(band.header[0].remark("the header has no rows below it")),
        None => Ok(()),
    }
}

pub fn trimmed(cells: &[Cell]) -> &[Cell] {
    &cells[..cells.iter().rposition(|cell| !cell.is_blank()).map_or(0, |last| last + 1)]
}

/// The PRB count of each column of sizes; none where a column has words for a heading.
fn counts(band: &Band, notes: &mut Vec<Remark>) -> Result<Vec<Option<u32>>, Remark> {
    // Extraction drops a corner cell that is merged with the one above.
    let has_corner = prb_count(&band.header[0].text).is_none();
    let heads = trimmed(&band.header[usize::from(has_corner)..]);
    let mut counts: Vec<_> = heads.iter().map(|cell| prb_count(&cell.text)).collect();
    let known: Vec<u32> = counts.iter().flatten().copied().collect();
    for (at, (head, count)) in heads.iter().zip(&counts).enumerate() {
        match count {
            Some(count) if !(1..=MAX_PRB).contains(count) => {
                return Err(head.remark(format!("N_PRB {count} is not within 1..{MAX_PRB}")));
            }
            Some(twice) if counts[..at].contains(count) => {
                return Err(head.remark(format!("N_PRB {twice} heads two columns")));
            }
            _ => {}
        }
    }

    // Heads that are lost between a first and a last one can only be the counts between them.
    let width = band.rows.iter().map(|row| trimmed(row).len().saturating_sub(1)).min().unwrap_or(0);
    if let (Some(&first), Some(&last)) = (known.first(), known.last())
        && known.len() < width
        && known.is_sorted()
        && (last - first + 1) as usize == width
    {
        let lost = ranges((first..=last).filter(|count| !known.contains(count)));
        notes.push(heads[0].remark(format!(
            "the heads N_PRB {lost} are lost; the {width} sizes of each row are read as N_PRB {first}..{last}"
        )));
        counts = (first..=last).map(Some).collect();
    } else {
        for (head, _) in heads.iter().zip(&counts).filter(|(_, count)| count.is_none()) {
            if !head.text.starts_with(char::is_alphabetic) {
                return Err(
                    head.remark(format!("a head is lost: {:?} is not a PRB count", head.text))
                );
            }
            heading::pass_over(head, notes)?;
        }
    }
    Ok(counts)
}

/// A row of an array, labelled with its position.
pub fn unheaded_row(position: usize, cells: &[Cell], counts: &[u32]) -> Result<SizeRow, Remark> {
    let size = |(cell, &count): (&Cell, &u32)| match value::size(&cell.text) {
        Some(bits) => Ok((count, Size { bits, place: cell.place.clone() })),
        None => Err(cell.remark(format!("{:?} is not a number of bits", cell.text))),
    };
    if cells.len() != counts.len() {
        return Err(cells[0].remark(format!(
            "{} sizes stand under {} heads",
            cells.len(),
            counts.len()
        )));
    }
    let sizes = cells.iter().zip(counts).map(size).collect::<Result<_, _>>()?;
    Ok(SizeRow { place: cells[0].place.clone(), label: position.to_string(), sizes })
}

fn read_row(cells: &[Cell], counts: &[Option<u32>], row: &mut SizeRow) -> Result<(), Remark> {
    let label = &row.label;
    let sizes = &trimmed(cells)[1..];
    let needed = counts.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
    if sizes.len() < needed || sizes.len() > counts.len() {
        let fault = if sizes.len() < needed { "is short" } else { "is long, or a head is lost" };
        return Err(cells[0].remark(format!(
            "row {label} {fault}: {} sizes under the {} heads N_PRB {}",
            sizes.len(),
            counts.iter().flatten().count(),
            ranges(counts.iter().flatten().copied())
        )));
    }
    for (cell, n_prb) in
        sizes.iter().zip(counts).filter_map(|(cell, count)| Some((cell, (*count)?)))
    {
        let says = |text: String| cell.remark(format!("row {label}, N_PRB {n_prb}: {text}"));
        if cell.is_blank() {
            return Err(says("the cell is empty; write - to keep the base's size".into()));
        }
        if value::is_nothing(&cell.text) {
            continue;
        }
        let size = value::size(&cell.text).ok_or_else(|| {
            says(format!("{:?} does not read as one whole number of bits", cell.text))
        })?;
        let earlier = row.sizes.insert(n_prb, Size { bits: size, place: cell.place.clone() });
        if let Some(Size { bits: earlier, .. }) = earlier.filter(|earlier| earlier.bits != size) {
            return Err(says(format!("the cell is given twice, as {earlier} and as {size}")));
        }
    }
    Ok(())
}
