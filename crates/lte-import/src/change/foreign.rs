//! The arrays of a program that are not meant for the base, such as those of the other link.

use lte_spec::AnySpec;
use lte_tables::Link;

use super::loader::Loader;
use super::readings::McsRows;
use super::wanted::link_of;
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
            let nearer = partial::nearer_spec(kind, array, loader);
            Some(match nearer.filter(|(other, _)| !is_named_for(&table.caption, base, other))? {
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
            let placed =
                placing::place(&sizes.rows, &[], false, base.as_lte()?, &mcs, &mut Vec::new());
            placed.is_err().then(|| "it agrees with no part of the TBS table".into())
        }
        _ => None,
    }
}

/// Whether a name says that its array is for `base`, and not for `other`.
fn is_named_for(name: &str, base: &AnySpec, other: &AnySpec) -> bool {
    let words = words(name);
    let link = |spec: &AnySpec| {
        let names = match link_of(spec) {
            Some(Link::Uplink) => ["ul", "uplink", "pusch", "ulsch"],
            _ => ["dl", "downlink", "pdsch", "dlsch"],
        };
        words.iter().any(|word| names.contains(&word.as_str()))
    };
    let modulation = |spec: &AnySpec| {
        let top = spec.mcs().iter().filter_map(|entry| entry.qm).max();
        let points = top.and_then(|qm| 1_u32.checked_shl(qm.into()));
        points.is_some_and(|points| words.contains(&points.to_string()))
    };
    match (link(base), link(other)) {
        (true, false) => true,
        (false, true) => false,
        _ => link_of(base) == link_of(other) && modulation(base) && !modulation(other),
    }
}

/// The words and numbers of `dl_mcs_256qam` or `McsToItbsDl`, in lower case.
fn words(name: &str) -> Vec<String> {
    let letters: Vec<char> = name.chars().collect();
    let goes_on = |a: &char, b: &char| {
        (a.is_numeric() && b.is_numeric())
            || (a.is_alphabetic() && b.is_lowercase())
            || (a.is_uppercase() && b.is_uppercase())
    };
    letters.chunk_by(goes_on).map(|word| String::from_iter(word).to_lowercase()).collect()
}
