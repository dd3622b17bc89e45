//! The net under a table that a program holds in several arrays. Each is placed where it fits, so a
//! row that is lost, doubled or swapped shows only in how the places follow one another.

use lte_tables::ITbs;

use crate::content::SizeRow;
use crate::grid::Remark;
use crate::ranges::label_list;
use crate::table::Table;
use crate::value;

/// An array that holds some rows or columns of a table.
pub struct Part<'a> {
    table: &'a Table,
    /// Its name without a number.
    stem: &'a str,
    /// Its subscript, or the number in its name.
    number: Option<u32>,
    labels: Vec<u32>,
    counts: Vec<u32>,
    turned: bool,
}

impl<'a> Part<'a> {
    /// `written` are its rows as the file has them, and `placed` those of the TBS table.
    pub fn of(table: &'a Table, written: &[SizeRow], placed: &[SizeRow]) -> Option<Self> {
        let named = value::numbered(&table.caption);
        let (stem, number) = match (table.subscript, named) {
            (Some(subscript), _) => (&table.caption[..], Some(subscript)),
            _ if written.len() > 1 => return None,
            (None, Some((stem, number))) => (stem, Some(value::integer(number)?)),
            (None, None) => (&table.caption[..], None),
        };
        // Programs put the lettered rows anywhere.
        let plain = |row: &SizeRow| {
            let label = row.label.parse::<ITbs>().ok().filter(|it| it.letter().is_none())?;
            Some(u32::from(label.number()))
        };
        let bits = |row: &SizeRow| row.sizes.values().map(|size| size.bits).collect::<Vec<_>>();
        Some(Self {
            table,
            stem,
            number,
            labels: placed.iter().map(plain).collect::<Option<_>>()?,
            counts: placed.first()?.sizes.keys().copied().collect(),
            turned: bits(written.first()?) != bits(placed.first()?),
        })
    }

    /// The rows or the PRB counts that tell it from the other parts, and those that they share.
    fn axes(&self) -> (&[u32], &[u32]) {
        if self.turned { (&self.counts, &self.labels) } else { (&self.labels, &self.counts) }
    }

    fn is_followed_by(&self, next: &Self) -> bool {
        let (own, other) = (self.axes().0, next.axes().0);
        let (Some(&first), Some(&last), Some(&start)) = (own.first(), own.last(), other.first())
        else {
            return true;
        };
        let step = self.number.zip(next.number).map(|(own, next)| next.saturating_sub(own));
        match step {
            // Two MCS may share a row, and the rows of others are far apart.
            _ if self.stem.to_lowercase().contains("mcs") && !self.turned => start >= last,
            // The same part again, as in another branch of an `if`.
            Some(0) => start == first,
            // A name may give a bandwidth.
            _ if self.turned && self.table.subscript.is_none() => start > last,
            Some(step) if self.turned || self.table.subscript.is_none() => {
                start.checked_sub(first) == Some(step)
            }
            _ => start == last + 1 && step.is_none_or(|step| step as usize == own.len()),
        }
    }

    fn describe(&self) -> String {
        let subscript = self.table.subscript.map(|it| format!(" from subscript {it}"));
        let axis = if self.turned { "N_PRB" } else { "I_TBS" };
        let (name, held) = (&self.table.caption, label_list(self.axes().0));
        format!("{name}{} has the sizes of {axis} {held}", subscript.unwrap_or_default())
    }
}

/// The doubt about the first part that does not follow the one before it.
pub fn out_of_step(mut parts: Vec<Part<'_>>) -> Option<Remark> {
    let family = |part: &Part<'_>| (part.stem.to_owned(), part.turned, part.axes().1.to_vec());
    parts.sort_by_cached_key(|part| (family(part), part.number));
    let is_odd = |pair: &&[Part<'_>]| {
        family(&pair[0]) == family(&pair[1]) && !pair[0].is_followed_by(&pair[1])
    };
    let [before, part] = parts.windows(2).find(is_odd)? else { return None };
    Some(part.table.place.remark(format!(
        "{}, but at {} {}: a row may be lost, doubled or out of order",
        part.describe(),
        before.table.place,
        before.describe()
    )))
}
