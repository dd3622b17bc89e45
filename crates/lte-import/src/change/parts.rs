//! The net under a table that a program holds in several arrays. Each is placed where it fits, so a
//! row that is lost, doubled or swapped shows only in how the places follow the arrays' numbers.

use std::collections::HashMap;

use crate::axis::index_number;
use crate::content::SizeRow;
use crate::grid::Remark;
use crate::table::Table;
use crate::value;

/// For each name, the first array of that name, and how far its place lies above its number.
#[derive(Default)]
pub struct Parts(HashMap<String, (i64, String)>);

impl Parts {
    /// `written` are the array's rows as the file has them, and `placed` those of the TBS table.
    pub fn doubt(
        &mut self,
        table: &Table,
        written: &[SizeRow],
        placed: &[SizeRow],
    ) -> Option<Remark> {
        let name = &table.caption;
        let (stem, number, subscript) = match (table.subscript, value::numbered(name)) {
            (Some(subscript), _) => (&name[..], subscript, format!(" from subscript {subscript}")),
            (None, Some((stem, n))) if written.len() == 1 => {
                (stem, value::integer(n)?, String::new())
            }
            _ => return None,
        };
        let bits = |row: &SizeRow| row.sizes.values().map(|size| size.bits).collect::<Vec<_>>();
        let first = placed.first()?;
        let (axis, start) = match bits(written.first()?) == bits(first) {
            // Two MCS may share a row, and a name may give a bandwidth.
            true if !stem.to_lowercase().contains("mcs") => ("I_TBS", index_number(&first.label)?),
            false if table.subscript.is_some() => ("N_PRB", *first.sizes.keys().next()?),
            _ => return None,
        };
        let offset = i64::from(start) - i64::from(number);
        let own = format!("{name}{subscript} has the sizes of {axis} {start}");
        let entry = self.0.entry(format!("{stem} {axis}"));
        let (usual, other) = entry.or_insert((offset, format!("at {} {own}", table.place)));
        let cause = "a row may be lost, doubled or out of order";
        (offset != *usual).then(|| table.place.remark(format!("{own}, but {other}: {cause}")))
    }
}
