//! Puts a spec in the form of `lte-tables`.

use lte_tables::{Alternative, Cqi, DciFormat, DciFormats, Mcs, McsKind, McsTable, Scheme, TbsRow};

use crate::model::entry::Entry;
use crate::model::snr::PrintedSnr;
use crate::model::spec::{OwnedMcsTable, Spec, View};

pub(super) fn build(spec: &Spec) -> View {
    let cqi = |entry: &Entry| Some(Cqi { index: entry.index, qm: entry.qm?, rate: entry.rate? });
    let mcs = OwnedMcsTable {
        name: spec.name.clone(),
        entries: spec.mcs.iter().map(mcs).collect(),
        alternatives: alternatives(spec),
    };
    View {
        cqi: spec.cqi.iter().filter_map(cqi).collect(),
        schemes: schemes(spec, &mcs.borrowed()),
        mcs,
        snr: spec.printed_snr.iter().filter_map(PrintedSnr::of_block).collect(),
        rows: spec.rows.iter().map(|row| TbsRow { i_tbs: row.i_tbs, sizes: row.sizes }).collect(),
    }
}

fn mcs(entry: &Entry) -> Mcs {
    let &Entry { index, qm_second_slot, after, .. } = entry;
    let kind = match (entry.qm, entry.i_tbs) {
        (Some(qm), Some(i_tbs)) => McsKind::Explicit { qm, qm_second_slot, i_tbs },
        (Some(qm), None) => McsKind::Implicit { qm, qm_second_slot, after },
        (None, _) => McsKind::Redundancy { rv: entry.rv.unwrap_or(0) },
    };
    Mcs { index, kind }
}

fn alternatives(spec: &Spec) -> Vec<Alternative> {
    let any: Vec<_> = DciFormat::ALL.iter().copied().filter(|it| it.link() == spec.link).collect();
    let mut alternatives = Vec::new();
    for entry in &spec.mcs {
        for &i_tbs in &entry.alternatives {
            let formats = spec.row(i_tbs).and_then(|row| row.formats);
            let formats = formats.unwrap_or(DciFormats::of(&any));
            alternatives.push(Alternative { i_mcs: entry.index, i_tbs, formats });
        }
    }
    alternatives
}

fn schemes(spec: &Spec, table: &McsTable<'_>) -> Vec<Scheme> {
    let mut schemes = Vec::new();
    for entry in spec.mcs.iter().filter(|entry| !table.is_scaled(entry.index)) {
        let Some((qm, default)) = entry.qm.zip(entry.i_tbs) else { continue };
        // An entry that shares its index with an earlier one cannot be signalled.
        if schemes.iter().any(|scheme: &Scheme| scheme.i_mcs == Some(entry.index)) {
            continue;
        }
        for (position, &i_tbs) in [default].iter().chain(&entry.alternatives).enumerate() {
            let Some(row) = spec.row(i_tbs) else { continue };
            let (res, alternative) = (row.nominal_res(spec.res), position > 0);
            let rate = match alternative {
                true => row.design.map(|design| design.rate_at(qm, res)),
                false => entry.rate,
            };
            schemes.push(Scheme { i_mcs: Some(entry.index), alternative, i_tbs, qm, res, rate });
        }
    }
    for row in spec.rows.iter().filter(|row| row.stands_alone) {
        let unused = schemes.iter().all(|scheme| scheme.i_tbs != row.i_tbs);
        if let Some(qm) = row.qm.filter(|_| unused) {
            let (i_tbs, res) = (row.i_tbs, row.nominal_res(spec.res));
            let rate = row.design.map(|design| design.rate_at(qm, res));
            schemes.push(Scheme { i_mcs: None, alternative: false, i_tbs, qm, res, rate });
        }
    }
    schemes
}
