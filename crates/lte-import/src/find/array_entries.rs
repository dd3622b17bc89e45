//! CQI and MCS tables in source code: a list with one value of each entry, or a matrix with several.

use super::guess::{self, is_filler};
use super::sheet::is_words;
use crate::content::{Content, Entry, Values};
use crate::grid::{Cell, Remark, Row, text_at};
use crate::heading::{self, Column};
use crate::table::Table;
use crate::value;

/// Programs hold many lists of small numbers, so the name must agree with the values.
pub fn of_list(name: &str, list: &Row) -> Option<Table> {
    let name = heading::key(name);
    let says = |words: &[&str]| words.iter().any(|word| name.contains(word));
    let texts: Vec<&str> = list.iter().map(|cell| cell.text.as_str()).collect();
    let column = guess::by_values(&texts);
    let is_cqi = (15..=16).contains(&list.len()) && (says(&["cqi"]) || !says(&["mcs"]));
    let is_mcs = (20..=64).contains(&list.len());
    let is_named = match column {
        // Numbers that only count up label the rows of a TBS table.
        Column::TbsIndex if guess::counts_up(&texts) && !says(&["mcs"]) => false,
        Column::TbsIndex if guess::counts_up(&texts) => is_mcs && says(&["tbs"]),
        Column::TbsIndex => {
            is_mcs
                && (says(&["tbs"])
                    || (says(&["mcs"]) && texts[0] == "0" && !says(&["snr", "sinr", "tomcs"])))
        }
        Column::Qm | Column::Modulation => (is_cqi || is_mcs) && says(&["qm", "mod", "order"]),
        Column::Rate | Column::Rate1024 => is_cqi && says(&["rate", "ecr", "1024"]),
        Column::Efficiency => is_cqi && says(&["eff", "rate", "cqi"]) && !says(&["snr", "sinr"]),
        _ => false,
    };
    let rows: Vec<&[Cell]> = list.chunks(1).collect();
    is_named.then(|| table(if is_cqi { Column::Cqi } else { Column::Mcs }, &[column], &rows))
}

/// A list with a key that counts up for each value, as a dictionary has it.
pub fn of_map(name: &str, rows: &[Row]) -> Option<Table> {
    let keys: Vec<&str> = rows.iter().map(|row| text_at(row, 0)).collect();
    let values = rows.iter().map(|row| row.get(1).filter(|_| row.len() == 2).cloned());
    let is_whole = guess::counts_up(&keys) && ["0", "1"].contains(keys.first()?);
    of_list(name, &values.collect::<Option<Row>>().filter(|_| is_whole)?)
}

pub fn of_matrix(name: &str, rows: &[Row]) -> Option<Table> {
    /// Fewer rows fit by chance, unless they have indices and the name agrees. No table has more.
    const ROWS: std::ops::RangeInclusive<usize> = 8..=64;
    let fields = rows.first().filter(|row| {
        is_words(row) && !row.iter().any(|it| value::is_value(&it.text) && !it.is_blank())
    });
    let body: Vec<&[Cell]> =
        rows[usize::from(fields.is_some())..].iter().map(Vec::as_slice).collect();
    // A row of zeros for an unused index may have more fields than the others name.
    let is_used = |row: &&&[Cell]| row.iter().any(|cell| cell.text != "0");
    let width =
        body.iter().filter(is_used).map(|row| row.len()).max().filter(|&width| width <= 8)?;
    // A field's name is trusted only as far as telling the kind of index.
    let named = |at| fields.map(|row| Column::of(text_at(row, at))).filter(|it| it.is_index());
    let columns = guess::columns(&body, &(0..width).map(named).collect::<Vec<_>>());
    let index = columns.iter().copied().find(|column| column.is_index());
    let is_named = |index: Column| {
        heading::key(name).contains(if index == Column::Cqi { "cqi" } else { "mcs" })
    };
    let is_excerpt = body.len() < *ROWS.start() && index.is_some_and(is_named);
    let index = index.unwrap_or_else(|| guess::index_for(&columns, body.len() as u32 - 1));
    let has_modulation = columns.iter().any(|column| column.is_modulation());
    ((is_excerpt || ROWS.contains(&body.len())) && index.is_index() && has_modulation)
        .then(|| table(index, &columns, &body))
}

/// An array of MCS entries may leave the implicit ones to the `zeros` that the compiler fills it up
/// with. Returns whether this one does. The base then shows whether an explicit entry is lost.
pub fn reserve_zeros(table: &mut Table, zeros: usize) -> bool {
    /// From the fewest explicit entries of any table to all that five bits signal.
    const LAST: std::ops::Range<u32> = 26..32;
    let Content::Mcs(entries) = &mut table.content else { return false };
    let Some(last) = entries.last().filter(|it| zeros > 0 && LAST.contains(&it.index)).cloned()
    else {
        return false;
    };
    let implicit = (last.index + 1..LAST.end).take(zeros);
    if entries.iter().all(|entry| entry.values.tbs_indices.is_empty()) {
        return entries.len().saturating_add(zeros) == LAST.end as usize;
    }
    let values = Values { reserved: true, ..Values::default() };
    entries.extend(implicit.map(|index| Entry { index, values: values.clone(), ..last.clone() }));
    true
}

fn table(index: Column, columns: &[Column], rows: &[&[Cell]]) -> Table {
    let start = &rows[0][0];
    let is_indexed = columns.contains(&index);
    // CQI 0 has no values, so an array may leave it out.
    let is_empty = |cell: &Cell| is_filler(&cell.text) || cell.text == "0";
    let first = u32::from(index == Column::Cqi && rows.len() < 16 && !rows[0].iter().any(is_empty));
    let names: Vec<&str> = columns.iter().map(|column| column.name()).collect();
    let order = if is_indexed { String::new() } else { format!(", from index {first}") };
    let note = format!("the array is read as {} for each entry{order}", names.join(", "));

    let mut entries = Vec::new();
    let fault = rows.iter().zip(first..).try_for_each(|(row, position)| {
        entries.push(entry(index, columns, row, position)?);
        Ok(())
    });
    let content = if index == Column::Cqi { Content::Cqi(entries) } else { Content::Mcs(entries) };
    let table = Table::new(start.place.clone(), content, fault.err(), vec![start.remark(note)]);
    Table { body: rows.iter().map(|row| row.to_vec()).collect(), ..table }
}

fn entry(kind: Column, columns: &[Column], row: &[Cell], position: u32) -> Result<Entry, Remark> {
    fn read<T>(cell: &Cell, parse: fn(&str) -> Option<T>, what: &str) -> Result<T, Remark> {
        parse(&cell.text).ok_or_else(|| cell.remark(format!("{:?} is not {what}", cell.text)))
    }
    let cells = || columns.iter().copied().zip(row);
    let index = match cells().find(|(column, _)| *column == kind) {
        Some((_, cell)) => read(cell, value::integer, "an index")?,
        None => position,
    };
    let mut values = Values::default();
    for (column, cell) in cells().filter(|_| kind == Column::Mcs || index > 0) {
        // The implicit entries start at 27 or later, and nothing there has row 0 but MCS 44.
        let may_be_zero = column == Column::TbsIndex && (index < 27 || index == 44);
        let is_empty = is_filler(&cell.text) || (cell.text == "0" && !may_be_zero);
        match column {
            Column::TbsIndex if is_empty => values.reserved = true,
            Column::Unused | Column::Cqi | Column::Mcs => {}
            _ if is_empty => values.reserved |= kind == Column::Cqi,
            Column::TbsIndex => values.tbs_indices = read(cell, value::labels, "a TBS index")?,
            Column::Qm | Column::Modulation => {
                values.qm = read(cell, value::orders, "a modulation")?
            }
            Column::QmPrime => values.qm_prime = read(cell, value::orders, "a modulation")?,
            Column::Rate1024 => values.rate = Some(read(cell, value::decimal, "a code rate")?),
            Column::Rate => values.fraction = Some(read(cell, value::decimal, "a code rate")?),
            Column::Efficiency => {
                values.efficiency = Some(read(cell, value::decimal, "an efficiency")?)
            }
            Column::RedundancyVersion => {
                values.rv = Some(read(cell, value::integer, "a redundancy version")?)
            }
            Column::AlternativeTbsIndex => {}
        }
    }
    if row.len() < columns.len() && !values.reserved && index > 0 {
        let text = format!("this row has {} values, and others have {}", row.len(), columns.len());
        return Err(row[0].remark(text));
    }
    Ok(Entry { place: row[0].place.clone(), index, values })
}
