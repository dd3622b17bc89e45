//! CQI and MCS entries from arrays. An array gives one or two values of each entry, often rounded;
//! the rest are the base's.

use std::collections::BTreeMap;

use lte_spec::{AnySpec, Decimal};
use lte_tables::{Link, Ratio};

use super::loader::Loader;
use super::readings::EVIDENCE;
use super::wanted::{MAX_DECIMALS, base_entries, link_of};
use crate::content::{Entry, Values};
use crate::error::Error;
use crate::grid::Remark;
use crate::value::{rounded, times_1024};
use lte_spec::Kind;

/// The entries that these arrays give together, as a document would print them.
pub fn complete(
    kind: Kind,
    arrays: &[&[Entry]],
    trusted: bool,
    loader: &Loader<'_>,
    notes: &mut Vec<Remark>,
) -> Result<Vec<Entry>, Error> {
    let mut whole: BTreeMap<u32, Entry> = BTreeMap::new();
    for array in arrays {
        let differing = differences(kind, array, &loader.base);
        if !trusted && let Some((other, count)) = nearer_spec(kind, array, loader) {
            return Err(loader.doubt(array[0].place.remark(format!(
                    "the array differs from {} in {} of {} entries, but from {} in {count}; is that its base?",
                    loader.base.name(),
                    differing.len(),
                    array.len(),
                    other.name()
                ))));
        }
        notes.extend(differing);
        let precision = Precision::of(array);
        if let Some(decimals) = [precision.efficiency, precision.fraction]
            .into_iter()
            .flatten()
            .min()
            .filter(|&it| it < 4)
        {
            let text =
                format!("its numbers have {decimals} decimals, so the base's are rounded alike");
            notes.push(array[0].place.remark(text));
        }
        for entry in array.iter().filter(|entry| kind == Kind::Mcs || entry.index > 0) {
            let values = precision.unless_rounded(&entry.values, known(kind, entry, &loader.base));
            let first = whole
                .entry(entry.index)
                .or_insert(Entry { values: Values::default(), ..entry.clone() });
            if !merge(&mut first.values, values) {
                let text =
                    format!("{kind} {} is given differently at {}", entry.index, first.place);
                return Err(loader.fault(entry.place.remark(text)));
            }
        }
    }
    let filled = whole.into_values().map(|entry| with_base(kind, entry, &loader.base));
    filled.collect::<Result<_, _>>().map_err(|fault| loader.fault(fault))
}

/// The spec that an array is far nearer to than the base, and the entries in which it differs.
pub fn nearer_spec<'a>(
    kind: Kind,
    array: &[Entry],
    loader: &'a Loader<'_>,
) -> Option<(&'a AnySpec, usize)> {
    let own = Some(differences(kind, array, &loader.base).len()).filter(|&own| own >= EVIDENCE)?;
    let alike = |spec: &&AnySpec| spec.as_lte().is_some() == loader.base.as_lte().is_some();
    let others = loader
        .others()
        .iter()
        .filter(alike)
        .map(|spec| (spec, differences(kind, array, spec).len()));
    // Of equals, the shortest name is the standard's.
    let nearest = others.min_by_key(|(spec, count)| (*count, spec.name().len()));
    nearest.filter(|&(_, count)| {
        4 * count <= array.len() && 3 * count <= own && own - count >= EVIDENCE
    })
}

fn known<'a>(kind: Kind, entry: &Entry, base: &'a AnySpec) -> Option<&'a lte_spec::Entry> {
    base_entries(kind, base).iter().find(|known| u32::from(known.index) == entry.index)
}

/// The decimals of an array's numbers. Code drops trailing zeros, so the longest tells.
struct Precision {
    efficiency: Option<usize>,
    fraction: Option<usize>,
}

impl Precision {
    fn of(array: &[Entry]) -> Self {
        let longest = |number: fn(&Values) -> &Option<String>| {
            let numbers = array.iter().filter_map(|entry| number(&entry.values).as_ref());
            numbers.map(|it| it.split_once('.').map_or(0, |(_, digits)| digits.len())).max()
        };
        Self { efficiency: longest(|it| &it.efficiency), fraction: longest(|it| &it.fraction) }
    }

    /// The values, less the numbers that are the base's own. The fraction becomes a rate.
    fn unless_rounded(&self, values: &Values, known: Option<&lte_spec::Entry>) -> Values {
        let differs = |number: &String, decimals: Option<usize>, exact: &[Option<Ratio>]| {
            let decimals = decimals.unwrap_or(0).min(MAX_DECIMALS) as u32;
            let number = rounded(number, MAX_DECIMALS).unwrap_or(number.clone());
            let value = number.parse::<Decimal>().ok().map(Decimal::value);
            !exact.iter().flatten().any(|exact| value == Some(exact.round(decimals)))
        };
        let rate = known.and_then(|known| known.rate);
        let efficiencies =
            known.map(|it| [it.efficiency(), it.printed_efficiency.map(Decimal::value)]);
        let fraction = values
            .fraction
            .as_ref()
            .filter(|it| differs(it, self.fraction, &[rate.map(|it| it / 1024_u32)]));
        let own_rate = values.rate.clone().filter(|it| differs(it, Some(MAX_DECIMALS), &[rate]));
        Values {
            rate: own_rate.or_else(|| fraction.map(|it| times_1024(it).unwrap_or(it.clone()))),
            fraction: None,
            efficiency: values
                .efficiency
                .clone()
                .filter(|it| differs(it, self.efficiency, &efficiencies.unwrap_or_default())),
            ..values.clone()
        }
    }
}

/// A remark for each entry in which the array and a spec differ.
fn differences(kind: Kind, array: &[Entry], spec: &AnySpec) -> Vec<Remark> {
    let precision = Precision::of(array);
    let difference = |entry: &Entry| {
        let Some(known) = known(kind, entry, spec) else {
            return (entry.index > 0 || kind == Kind::Mcs).then(|| "is not in the base".to_owned());
        };
        let values = precision.unless_rounded(&entry.values, Some(known));
        let is_implicit = known.i_tbs.is_none() && values.tbs_indices.is_empty();
        let none_if = |lacks: bool| (values.reserved && lacks).then(|| "none".to_owned());
        let qm = values.qm.first().filter(|_| known.qm.is_some() || !is_implicit);
        let row = values.tbs_indices.first().cloned().or(none_if(!is_implicit));
        let rate = values.rate.clone().or(none_if(kind == Kind::Cqi && !known.reserved));
        let pairs = [
            ("Qm", shown(qm), shown(known.qm)),
            ("Qm'", shown(values.qm_prime.first()), shown(known.qm_second_slot)),
            ("I_TBS", row, shown(known.i_tbs)),
            ("the rate", rate, shown(known.rate)),
            ("the efficiency", values.efficiency, known.efficiency().map(|it| format!("{it:.4}"))),
        ];
        let (name, own, other) =
            pairs.into_iter().find(|(_, own, other)| own.is_some() && own != other)?;
        Some(format!("has {name} {}, where the base has {}", own?, other.unwrap_or("none".into())))
    };
    let remark = |entry: &Entry| {
        Some(entry.place.remark(format!("{kind} {} {}", entry.index, difference(entry)?)))
    };
    array.iter().filter_map(remark).collect()
}

fn shown(value: Option<impl ToString>) -> Option<String> {
    value.map(|value| value.to_string())
}

/// Adds `more` to `values`. Returns whether they agree.
fn merge(values: &mut Values, more: Values) -> bool {
    fn add<T: Default + PartialEq>(own: &mut T, more: T) -> bool {
        if *own == T::default() {
            *own = more;
            return true;
        }
        more == T::default() || more == *own
    }
    add(&mut values.reserved, more.reserved)
        & add(&mut values.qm, more.qm)
        & add(&mut values.qm_prime, more.qm_prime)
        & add(&mut values.tbs_indices, more.tbs_indices)
        & add(&mut values.rate, more.rate)
        & add(&mut values.efficiency, more.efficiency)
        & add(&mut values.rv, more.rv)
}

fn with_base(kind: Kind, mut entry: Entry, base: &AnySpec) -> Result<Entry, Remark> {
    let known = known(kind, &entry, base).cloned().unwrap_or_default();
    let values = &mut entry.values;
    if kind == Kind::Cqi && values.reserved {
        return Ok(Entry { values: Values { reserved: true, ..Values::default() }, ..entry });
    }
    let rows: Vec<String> =
        known.i_tbs.iter().chain(&known.alternatives).map(ToString::to_string).collect();
    if !values.reserved
        && (values.tbs_indices.is_empty() || values.tbs_indices.first() == rows.first())
    {
        values.tbs_indices = rows;
    }
    if values.qm.is_empty() || values.qm.first() == known.qm.as_ref() {
        let after = known.after.filter(|_| values.tbs_indices.is_empty());
        values.qm = known.qm.into_iter().chain(after.map(|(_, qm)| qm)).collect();
    }
    let is_retransmission = kind == Kind::Mcs && values.tbs_indices.is_empty();
    if is_retransmission && link_of(base) == Some(Link::Uplink) {
        (values.qm, values.rv) = (Vec::new(), values.rv.or(known.rv.map(u32::from)));
        return Ok(entry);
    }
    if kind == Kind::Cqi || link_of(base).is_none() {
        values.pi2_bpsk = known.pi2_bpsk;
        values.rate = values.rate.take().or(known.rate.map(|rate| rate.round(4).to_string()));
    }
    if values.qm.is_empty() || (kind == Kind::Cqi && values.rate.is_none()) {
        let text = format!(
            "the array does not give all of {kind} {}, and the base lacks the rest",
            entry.index
        );
        return Err(entry.place.remark(text));
    }
    Ok(entry)
}
