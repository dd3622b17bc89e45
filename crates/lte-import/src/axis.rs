//! What the heads of a table of sizes say.

use crate::heading::{Column, key};
use crate::value;

/// The axes that a corner cell, or a heading over the heads, names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Named {
    pub tbs: bool,
    pub mcs: bool,
    pub prb: bool,
}

impl Named {
    pub fn by(text: &str) -> Self {
        if !text.contains(char::is_alphabetic) || text.len() > 120 {
            return Self::default();
        }
        let (key, column) = (key(text), index_named(text));
        let has = |parts: &[&str]| parts.iter().any(|part| key.contains(part));
        let prb = key.len() <= 32
            && prb_count(text).is_none()
            && (has(&["prb", "nrb", "resourceblock"])
                || key.starts_with("rb")
                || key.trim_end_matches('s').ends_with("rb"));
        let mcs = column == Column::Mcs || (prb && has(&["mcs"]) && !has(&["itbs", "tbsi"]));
        Self { tbs: column == Column::TbsIndex || (prb && !mcs && has(&["tbs"])), mcs, prb }
    }

    pub fn any(self) -> bool {
        self != Self::default()
    }

    pub fn with(self, other: Self) -> Self {
        Self { tbs: self.tbs | other.tbs, mcs: self.mcs | other.mcs, prb: self.prb | other.prb }
    }
}

/// A corner may say more than a column's heading, as in "PDSCH MCS (table 2)".
fn index_named(text: &str) -> Column {
    let key = key(text.split('(').next().unwrap_or(text));
    let unlinked = ["dl", "ul", "pdsch", "pusch"].iter().find_map(|link| key.strip_prefix(link));
    match Column::of(text) {
        Column::Unused => Column::of(unlinked.unwrap_or(&key)),
        column => column,
    }
}

/// A PRB count, also as `6 PRBs`, `N_PRB = 6`, `1.4 MHz` or `TBS (6 PRBs)`.
pub fn prb_count(text: &str) -> Option<u32> {
    let text = sizes_for(text).unwrap_or(text);
    if let Some(width) = text.strip_suffix("MHz") {
        let width = width.trim().replace(',', ".");
        return value::BANDWIDTHS.iter().find(|(mhz, _)| *mhz == width).map(|&(_, count)| count);
    }
    value::integer(text).or_else(|| {
        let key = (text.len() <= 24 && !value::is_numeric(text)).then(|| key(text))?;
        let named = key.contains("rb").then(|| key.trim_matches(|c| "nprbs".contains(c)))?;
        named.parse().ok()
    })
}

/// The `6 PRBs` of a heading such as `TBS for 6 PRBs`. `TBS 6` is an index.
fn sizes_for(heading: &str) -> Option<&str> {
    let rest = ["TBS", "tbs", "Size", "size"].iter().find_map(|it| heading.strip_prefix(it))?;
    let rest = rest.trim_matches([' ', '_', ',', '@', '(', ')', '[', ']']);
    let rest = ["for ", "at "].iter().find_map(|it| rest.strip_prefix(it)).unwrap_or(rest);
    rest.contains(char::is_alphabetic).then_some(rest)
}

/// A TBS or MCS index, also as `I_TBS 26A` or `MCS 5`.
pub fn index(text: &str) -> Option<String> {
    value::label(text).or_else(|| {
        let (name, number) = text.split_at(text.find(|c: char| c.is_ascii_digit())?);
        let is_index = matches!(Column::of(name), Column::Mcs | Column::TbsIndex);
        value::label(number).filter(|_| is_index || key(name) == "tbs")
    })
}

/// The 26 of `26A`.
pub fn index_number(text: &str) -> Option<u32> {
    value::integer(text).or_else(|| index(text)?.trim_end_matches(char::is_alphabetic).parse().ok())
}

/// Whether an [`index`] says that it is an MCS.
pub fn is_mcs(text: &str) -> bool {
    key(text).contains("mcs") && index(text).is_some()
}
