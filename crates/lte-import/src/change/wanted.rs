//! Printed CQI and MCS entries in the terms of a spec for the base's link.

use std::collections::BTreeMap;

use lte_spec::{AnySpec, Decimal};
use lte_tables::{ITbs, Link, Ratio};

use crate::content::Entry;
use crate::grid::Remark;
use crate::ranges::ranges;
use crate::value::rounded;
use lte_spec::Kind;

/// Twice what five bits can signal, so that `tables check` can report a table that is too long.
const MAX_INDEX: u32 = 63;
/// The most that a spec takes.
pub const MAX_DECIMALS: usize = 6;

/// An entry as the document prints it. `None` leaves the value to the base.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Wanted {
    pub index: u8,
    pub printed_index: Option<u8>,
    /// A CQI that signals nothing.
    pub reserved: bool,
    pub qm: Option<u8>,
    pub qm_second_slot: Option<u8>,
    pub pi2_bpsk: Option<bool>,
    pub i_tbs: Option<ITbs>,
    pub alternatives: Option<Vec<ITbs>>,
    pub after: Option<(u8, u8)>,
    pub rv: Option<u8>,
    pub rate: Option<Decimal>,
    pub efficiency: Option<Decimal>,
}

pub fn base_entries(kind: Kind, base: &AnySpec) -> &[lte_spec::Entry] {
    if kind == Kind::Cqi { base.cqi() } else { base.mcs() }
}

/// The link of a spec for LTE.
pub fn link_of(spec: &AnySpec) -> Option<Link> {
    Some(spec.as_lte()?.tables().link)
}

/// The entries of these tables together, by index.
pub fn entries(
    kind: Kind,
    tables: &[&[Entry]],
    base: &AnySpec,
    notes: &mut Vec<Remark>,
) -> Result<Vec<Wanted>, Remark> {
    let printed = || tables.iter().flat_map(|table| table.iter());
    let Some(first) = printed().next() else { return Ok(Vec::new()) };
    let orders = printed().flat_map(|entry| entry.values.qm.iter().chain(&entry.values.qm_prime));
    let translator = Translator { kind, base, top_qm: orders.max().copied().unwrap_or(0) };
    let mut all: BTreeMap<u8, (Wanted, &Entry)> = BTreeMap::new();
    for table in tables {
        if let Some(entry) = table.iter().find(|entry| entry.index > MAX_INDEX) {
            return Err(says(kind, entry, &format!("is above the largest index, {MAX_INDEX}")));
        }
        for (at, entry) in
            table.iter().enumerate().filter(|(_, e)| kind == Kind::Mcs || e.index > 0)
        {
            let mut wanted = translator.entry(entry, notes)?;
            if let Some(index) = misprinted(table, at) {
                notes.push(says(
                    kind,
                    entry,
                    &format!("is printed twice; this one stands in the place of {index}"),
                ));
                (wanted.index, wanted.printed_index) = (index, Some(wanted.index));
            }
            if let Some((_, other)) = all.get(&wanted.index).filter(|(known, _)| *known != wanted) {
                return Err(says(kind, entry, &format!("is given differently at {}", other.place)));
            }
            all.insert(wanted.index, (wanted, entry));
        }
    }
    let is_long = |entry: &&Entry| {
        let numbers = entry.values.rate.iter().chain(&entry.values.efficiency);
        numbers.filter_map(|number| rounded(number, MAX_DECIMALS)).count() > 0
    };
    notes.extend(printed().find(is_long).map(|entry| {
        says(
            kind,
            entry,
            &format!("is the first entry with a number rounded to {MAX_DECIMALS} decimals"),
        )
    }));
    let kept = base_entries(kind, base).iter().filter(|entry| !all.contains_key(&entry.index));
    let kept = ranges(kept.map(|entry| entry.index.into()));
    if !kept.is_empty() {
        let text = format!("the table does not give {kind} {kept}; those stay as in the base");
        notes.push(Remark { place: first.place.clone(), text });
    }
    Ok(all.into_values().map(|(wanted, _)| wanted).collect())
}

fn says(kind: Kind, entry: &Entry, text: &str) -> Remark {
    Remark { place: entry.place.clone(), text: format!("{kind} {} {text}", entry.index) }
}

/// The index that an entry's neighbours leave for it, if its own is another entry's too.
fn misprinted(table: &[Entry], at: usize) -> Option<u8> {
    let count = |index| table.iter().filter(|entry| entry.index == index).count();
    let place = table.get(at.checked_sub(1)?)?.index + 1;
    let fits = table.get(at + 1).is_none_or(|next| next.index == place + 1);
    (fits && count(place) == 0 && count(table[at].index) == 2).then_some(place as u8)
}

struct Translator<'a> {
    kind: Kind,
    base: &'a AnySpec,
    top_qm: u8,
}

impl Translator<'_> {
    fn entry(&self, entry: &Entry, notes: &mut Vec<Remark>) -> Result<Wanted, Remark> {
        let says = |text: &str| says(self.kind, entry, text);
        let values = &entry.values;
        let number = |text: &Option<String>, what: &str, max: u32| {
            let parse = |text: &String| {
                let number =
                    rounded(text, MAX_DECIMALS).as_ref().unwrap_or(text).parse::<Decimal>().ok();
                number
                    .filter(|n| n.value() > Ratio::from(0_u32) && n.value() <= max.into())
                    .ok_or_else(|| {
                        says(&format!("has the {what} {text}; expected above 0 and up to {max}"))
                    })
            };
            text.as_ref().map(parse).transpose()
        };
        let rows = values
            .tbs_indices
            .iter()
            .map(|label| label.parse().map_err(|_| says("has a bad TBS index")));
        let rows = rows.collect::<Result<Vec<ITbs>, _>>()?;
        // The uplink's tables call their only modulation order Qm'.
        let (qm, second) = match values.qm.is_empty() {
            true => (&values.qm_prime, None),
            false => (&values.qm, values.qm_prime.first().copied()),
        };
        let mut wanted = Wanted {
            index: entry.index as u8,
            reserved: values.reserved && self.kind == Kind::Cqi,
            qm: qm.first().copied(),
            i_tbs: rows.first().copied(),
            rate: number(&values.rate, "code rate x 1024", 1024)?,
            efficiency: number(&values.efficiency, "efficiency", 12)?,
            ..Wanted::default()
        };
        let link = link_of(self.base);
        let wrong_link = |what: &str| {
            let scope = link.map_or("NR".into(), |link| format!("the {link} of LTE"));
            Err(says(&format!("{what}, but the base {} is for {scope}", self.base.name())))
        };
        let Some(link) = link else {
            if wanted.i_tbs.is_some() || values.rv.is_some() || second.is_some() || qm.len() > 1 {
                return wrong_link("has LTE's form");
            }
            wanted.pi2_bpsk = (self.kind == Kind::Mcs).then_some(values.pi2_bpsk);
            return Ok(wanted);
        };
        if self.kind == Kind::Mcs && rows.is_empty() && (values.rate.is_some() || values.pi2_bpsk) {
            return wrong_link("has no TBS index, as in NR");
        }
        let known =
            base_entries(self.kind, self.base).iter().find(|known| known.index == wanted.index);
        match (self.kind, link) {
            (Kind::Cqi, Link::Uplink) => return wrong_link("is a downlink entry"),
            (Kind::Cqi, _) => {}
            (_, Link::Uplink) if second.is_some() => return wrong_link("has both Qm and Qm'"),
            (_, Link::Uplink) if rows.len() > 1 => {
                return wrong_link("has alternative TBS indices");
            }
            (_, Link::Uplink) if wanted.qm > Some(10) => return wrong_link("is above 1024QAM"),
            (_, Link::Uplink) if wanted.i_tbs.is_some() => {
                if values.rv.is_some_and(|rv| rv != 0) {
                    return Err(says("has a TBS index, so its redundancy version must be 0"));
                }
            }
            (_, Link::Uplink) if wanted.qm.is_some() => {
                return wrong_link("is reserved and has a modulation");
            }
            (_, Link::Uplink) => {
                let rv = values
                    .rv
                    .or(known.and_then(|known| known.rv).map(u32::from))
                    .filter(|&rv| rv <= 3);
                let rv = rv
                    .ok_or_else(|| says("is reserved, and needs a redundancy version of 0 to 3"))?;
                if values.rv.is_none() {
                    notes.push(says(&format!(
                        "has no redundancy version; it keeps the base's, {rv}"
                    )));
                }
                wanted.rv = Some(rv as u8);
            }
            _ if values.rv.is_some() => return wrong_link("has a redundancy version"),
            _ if wanted.qm.is_none() => return wrong_link("has no modulation"),
            _ => {
                wanted.qm_second_slot = second;
                wanted.alternatives = rows.split_first().map(|(_, others)| others.to_vec());
                if let [usual, other] = qm[..] {
                    let first =
                        known.and_then(|known| known.after).map_or(self.top_qm, |(first, _)| first);
                    wanted.after = Some((first, other));
                    notes.push(says(&format!(
                        "has two modulations: read as Qm {other} if the first transmission had Qm {first}, and else {usual}"
                    )));
                }
            }
        }
        Ok(wanted)
    }
}
