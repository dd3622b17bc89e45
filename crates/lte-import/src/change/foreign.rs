//! The arrays of a program that are not meant for the base, such as those of the other link.

use super::loader::Loader;
use super::readings::McsRows;
use super::{partial, placing};
use crate::content::{Axes, Content};
use crate::grid::Remark;
use crate::heading::key;
use crate::table::Table;

/// Takes them out of `tables`, each with a note, unless nothing would be left.
pub fn pass_over(tables: &mut Vec<&Table>, loader: &Loader<'_>, notes: &mut Vec<Remark>) {
    if tables.len() < 2 {
        return;
    }
    let (mut kept, mut passed) = (Vec::new(), Vec::new());
    for &table in tables.iter() {
        match reason(table, loader) {
            Some(reason) => passed.push(
                table.place.remark(format!("{} is passed over, since {reason}", table.caption)),
            ),
            None => kept.push(table),
        }
    }
    if !kept.is_empty() {
        *tables = kept;
        notes.extend(passed);
    }
}

fn reason(table: &Table, loader: &Loader<'_>) -> Option<String> {
    let kind = table.kind().filter(|_| table.is_array && table.fault.is_none())?;
    let base = &loader.base;
    match &table.content {
        Content::Cqi(array) | Content::Mcs(array) => {
            Some(match partial::nearer_spec(kind, array, loader)? {
                (other, 0) => format!("it is the table of {}", other.name()),
                (other, count) => format!(
                    "it is nearer to {}, from which {count} of its entries differ",
                    other.name()
                ),
            })
        }
        Content::Tbs(sizes)
            if sizes.axes == Axes::Unheaded && !key(&table.caption).contains("tb") =>
        {
            let mcs = McsRows::of(base, &[]);
            let placed = placing::place(&sizes.rows, &[], false, base, &mcs, &mut Vec::new());
            placed.is_err().then(|| "it agrees with no part of the TBS table".into())
        }
        _ => None,
    }
}
