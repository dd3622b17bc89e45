//! Answers table requests with the look-ups of `lte-tables`. What they call undefined is `None`.

use lte_tables::{Assignment, CategoryField, CyclicPrefix, DlCategory, Earlier, Grant, ITbs};
use lte_tables::{McsKind, SoftBuffer, SpecialSubframe, Tables, Transport};

use crate::request::{
    CqiEntry, DownlinkAssignment, McsEntry, SoftBufferSize, TbsEntry, UplinkGrant,
};
use crate::{Cqi, Mcs, Scheduled};

pub fn cqi(tables: &Tables, request: &CqiEntry) -> Option<Cqi> {
    let entry = tables.cqi(request.cqi.try_into().ok()?).ok()?;
    Some(Cqi { qm: entry.qm.into(), rate: entry.rate.to_f64() })
}

pub fn mcs(tables: &Tables, request: &McsEntry) -> Option<Mcs> {
    match tables.mcs.entry(request.mcs.try_into().ok()?).ok()? {
        McsKind::Explicit { qm, i_tbs, .. } => {
            Some(Mcs { qm: qm.into(), i_tbs: i_tbs.to_string() })
        }
        _ => None,
    }
}

pub fn tbs(tables: &Tables, request: &TbsEntry) -> Option<usize> {
    let (n_prb, layers) = (request.n_prb.try_into().ok()?, request.layers.try_into().ok()?);
    Some(tables.cell(request.i_tbs.parse().ok()?, n_prb, layers).ok()?.tbs as usize)
}

pub fn downlink(tables: &Tables, request: &DownlinkAssignment) -> Option<Scheduled> {
    let rows = request.alternative_rows.iter().map(|label| label.parse().ok());
    let rows: Vec<ITbs> = rows.collect::<Option<_>>()?;
    let prefix =
        if request.extended_prefix { CyclicPrefix::Extended } else { CyclicPrefix::Normal };
    let special = |configuration| SpecialSubframe { configuration, prefix, crs_less: false };
    let mut assignment = Assignment::new(request.mcs, request.n_prb);
    assignment.table_enabled = !request.table_disabled;
    assignment.alternative_rows = &rows;
    assignment.format = request.dci.parse().ok()?;
    assignment.rnti = request.rnti.parse().ok()?;
    assignment.layers = request.layers;
    assignment.special_subframe = request.special_subframe.map(special);
    assignment.second_slot_only = request.second_slot_only;
    assignment.tpc_bit = request.tpc_bit;
    if let Some(first) = request.first {
        let mut earlier = assignment;
        (earlier.i_mcs, earlier.n_prb) = (first.mcs, first.n_prb);
        assignment.earlier = Some(remembered(tables.downlink(&earlier).ok()?));
    }
    assignment.rv = request.rv;
    tables.downlink(&assignment).ok().map(scheduled)
}

pub fn uplink(tables: &Tables, request: &UplinkGrant) -> Option<Scheduled> {
    let mut grant = Grant::new(request.mcs, request.n_prb);
    grant.table_enabled = !request.table_disabled;
    grant.format = request.dci.parse().ok()?;
    grant.rnti = request.rnti.parse().ok()?;
    grant.layers = request.layers;
    grant.common_search_space = request.common_search_space;
    grant.limited_to_16qam = request.limited_to_16qam;
    grant.tti_bundling = request.tti_bundling;
    grant.modulation_override = request.modulation_override;
    grant.uppts_symbols = request.uppts_symbols;
    if let Some(first) = request.first {
        let mut earlier = grant;
        (earlier.i_mcs, earlier.n_prb) = (first.mcs, first.n_prb);
        grant.earlier = Some(remembered(tables.uplink(&earlier).ok()?));
    }
    tables.uplink(&grant).ok().map(scheduled)
}

pub fn n_ir(request: &SoftBufferSize) -> Option<usize> {
    let combined = request.ue_categories.iter().map(|name| (CategoryField::Combined, name));
    let downlink = request.dl_categories.iter().map(|name| (CategoryField::Downlink, name));
    let categories = combined.chain(downlink).map(|(field, name)| DlCategory::find(field, name));
    let categories: Vec<_> = categories.collect::<Option<_>>()?;
    let mut buffer = SoftBuffer::new(&categories);
    buffer.ue_layers = request.ue_layers;
    buffer.max_layers_mimo = request.max_layers_mimo;
    buffer.transmission_mode = request.transmission_mode;
    buffer.alt_cqi_table = request.alt_cqi_table.parse().ok()?;
    buffer.tdd_configuration = request.tdd_configuration;
    Some(buffer.n_ir().ok()?? as usize)
}

fn remembered(transport: Transport) -> Earlier {
    Earlier { tbs: transport.tbs, qm: transport.qm }
}

fn scheduled(transport: Transport) -> Scheduled {
    Scheduled { qm: transport.qm.into(), tbs: transport.tbs as usize, rv: transport.rv.into() }
}
