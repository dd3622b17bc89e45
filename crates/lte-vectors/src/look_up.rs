//! Answers table requests with the look-ups of `lte-tables`. What they call undefined is `None`.

use lte_tables::{Assignment, CategoryField, CyclicPrefix, DlCategory, Earlier, Grant, ITbs};
use lte_tables::{McsKind, Scaling, SoftBuffer, SpecialSubframe, Tables, Transport};

use crate::operations::Request;
use crate::request::{
    CqiEntry, DownlinkAssignment, McsEntry, ScaledAssignment, SoftBufferSize, TbsEntry, UplinkGrant,
};
use crate::response::{Cqi, Mcs, Scheduled};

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

pub fn downlink(
    tables: &Tables,
    request: &DownlinkAssignment,
    scaling: Option<Scaling>,
) -> Option<Scheduled> {
    let rows = request.alternative_rows.iter().map(|label| label.parse().ok());
    let rows: Vec<ITbs> = rows.collect::<Option<_>>()?;
    let mut assignment = Assignment { alternative_rows: &rows, ..assignment(request)? };
    if let Some(first) = request.first {
        let earlier = Assignment { i_mcs: first.mcs, n_prb: first.n_prb, rv: 0, ..assignment };
        assignment.earlier = Some(remembered(tables.downlink_scaled(&earlier, scaling).ok()?));
    }
    tables.downlink_scaled(&assignment, scaling).ok().map(scheduled)
}

pub fn scaled(tables: &Tables, request: &ScaledAssignment) -> Option<Scheduled> {
    downlink(tables, &request.assignment, Some(request.scaling.parse().ok()?))
}

/// All of `request` but its alternative rows and its first transmission.
pub fn assignment(request: &DownlinkAssignment) -> Option<Assignment<'static>> {
    let prefix =
        if request.extended_prefix { CyclicPrefix::Extended } else { CyclicPrefix::Normal };
    let special = |configuration| SpecialSubframe { configuration, prefix, crs_less: false };
    Some(Assignment {
        table_enabled: !request.table_disabled,
        format: request.dci.parse().ok()?,
        rnti: request.rnti.parse().ok()?,
        rv: request.rv,
        layers: request.layers,
        special_subframe: request.special_subframe.map(special),
        second_slot_only: request.second_slot_only,
        tpc_bit: request.tpc_bit,
        ..Assignment::new(request.mcs, request.n_prb)
    })
}

pub fn uplink(tables: &Tables, request: &UplinkGrant) -> Option<Scheduled> {
    let mut grant = grant(request)?;
    if let Some(first) = request.first {
        let earlier = Grant { i_mcs: first.mcs, n_prb: first.n_prb, ..grant };
        grant.earlier = Some(remembered(tables.uplink(&earlier).ok()?));
    }
    tables.uplink(&grant).ok().map(scheduled)
}

/// What `request` schedules, if it is an assignment or a grant.
pub fn scheduled_by(tables: &Tables, request: &Request) -> Option<Scheduled> {
    match request {
        Request::DownlinkAssignment(request) => downlink(tables, request, None),
        Request::ScaledAssignment(request) => scaled(tables, request),
        Request::UplinkGrant(request) => uplink(tables, request),
        Request::EnhancedGrant(request) => uplink(tables, &request.to_grant()),
        _ => None,
    }
}

/// All of `request` but its first transmission.
pub fn grant(request: &UplinkGrant) -> Option<Grant> {
    Some(Grant {
        table_enabled: !request.table_disabled,
        format: request.dci.parse().ok()?,
        rnti: request.rnti.parse().ok()?,
        layers: request.layers,
        common_search_space: request.common_search_space,
        limited_to_16qam: request.limited_to_16qam,
        tti_bundling: request.tti_bundling,
        modulation_override: request.modulation_override,
        uppts_symbols: request.uppts_symbols,
        ..Grant::new(request.mcs, request.n_prb)
    })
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
