//! The bands of a TBS table, read as rows of sizes.

use std::collections::{BTreeMap, BTreeSet};

use super::bands::prb_count;
use crate::grid::{Cell, Place, Remark, Row};
use crate::table::ranges;
use crate::value::{self, MAX_PRB};

/// A header of PRB counts and the rows below it. Rows start with their TBS index.
pub struct Band {
    pub header: Row,
    pub rows: Vec<Row>,
}

impl Band {
    /// Tables of several widths on one grid leave columns that are merged into the one before in
    /// every row.
    fn with_merged_columns_joined(&self) -> Self {
        let repeats = |row: &Row, at: usize| {
            at > 0 && row.get(at).is_some_and(|cell| cell.merged && cell.text == row[at - 1].text)
        };
        let is_joined = |at: &usize| self.rows.iter().all(|row| repeats(row, *at));
        let in_header = (0..self.header.len()).filter(|&at| repeats(&self.header, at));
        let joined: BTreeSet<usize> = in_header.filter(is_joined).collect();
        let without = |row: &Row| {
            let kept = row.iter().enumerate().filter(|(at, _)| !joined.contains(at));
            kept.map(|(_, cell)| cell.clone()).collect()
        };
        Self { header: without(&self.header), rows: self.rows.iter().map(without).collect() }
    }
}

/// The sizes that a table gives for one TBS index, by PRB count.
#[derive(Clone, Debug)]
pub struct SizeRow {
    pub place: Place,
    pub label: String,
    pub sizes: BTreeMap<u32, u32>,
}

pub fn read(
    bands: &[Band],
    rows: &mut Vec<SizeRow>,
    notes: &mut Vec<Remark>,
) -> Result<(), Remark> {
    let bands: Vec<Band> = bands.iter().map(Band::with_merged_columns_joined).collect();
    for (at, band) in bands.iter().enumerate() {
        let mut counts = counts(band, notes)?;
        let mut labels = Vec::new();
        for cells in &band.rows {
            let start = &cells[0];
            let label = value::label(&start.text).ok_or_else(|| match start.text.as_str() {
                "" => start.remark("the row has no TBS index"),
                text => start.remark(format!("{text:?} is not a TBS index")),
            })?;
            if labels.len() > 1 && labels[0] == label {
                counts = lost_header(start, &counts, cells, bands.get(at + 1), notes)?;
                labels.clear();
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

fn trimmed(cells: &[Cell]) -> &[Cell] {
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
            notes.push(head.remark(format!("the column {:?} is not read", head.text)));
        }
    }
    Ok(counts)
}

/// The counts of a band that has no header, if its neighbours leave only one reading.
fn lost_header(
    start: &Cell,
    above: &[Option<u32>],
    cells: &[Cell],
    next: Option<&Band>,
    notes: &mut Vec<Remark>,
) -> Result<Vec<Option<u32>>, Remark> {
    let first = above.iter().flatten().max().map_or(1, |last| last + 1);
    let next_head = next.and_then(|band| band.header.iter().find_map(|cell| prb_count(&cell.text)));
    let end = next_head.unwrap_or(MAX_PRB + 1);
    if end > MAX_PRB + 1 || end <= first || (end - first) as usize != trimmed(cells).len() - 1 {
        return Err(start.remark(format!(
            "row {} comes again without a header between: one is lost, or the row is there twice",
            start.text
        )));
    }
    notes.push(start.remark(format!(
        "the header above this row is lost; its band is read as N_PRB {}",
        ranges(first..end)
    )));
    Ok((first..end).map(Some).collect())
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
        if let Some(earlier) = row.sizes.insert(n_prb, size) {
            return Err(says(format!("the cell is given twice, as {earlier} and as {size}")));
        }
    }
    Ok(())
}
