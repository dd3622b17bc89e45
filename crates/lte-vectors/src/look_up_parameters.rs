//! The parameters of the look-ups' requests, and which of those requests no network gives rise to.

use lte_space::Derived;
use lte_space::Parameters;
use lte_space::parameter::*;
use lte_tables::{BANDWIDTHS, Link, MAX_PRB, Unschedulable, builtin};

use crate::look_up;
use crate::operations::Request;
use crate::request::{DownlinkAssignment, ResourceElements, SoftBufferSize, UplinkGrant};

/// What in the look-up `request` no network gives rise to, if anything.
pub(crate) fn beyond(request: &Request) -> Option<&'static str> {
    let of_assignment = |r: &DownlinkAssignment| {
        let tables = builtin::by_name(&r.spec).unwrap_or(&builtin::DL64);
        look_up::assignment(r)?.unschedulable(tables).next()
    };
    let reason = match request {
        Request::TbsEntry(r) if !(1..=MAX_PRB as usize).contains(&r.n_prb) => {
            Unschedulable::Width(r.n_prb as u32)
        }
        Request::TbsEntry(r) => {
            let is_undefined = look_up::tbs(builtin::by_name(&r.spec)?, r).is_none();
            return is_undefined.then_some("a size that the standard does not define");
        }
        Request::DownlinkAssignment(r) => of_assignment(r)?,
        Request::ScaledAssignment(r) => of_assignment(&r.assignment)?,
        Request::UplinkGrant(r) => look_up::grant(r)?.unschedulable().next()?,
        Request::EnhancedGrant(r) => look_up::grant(&r.to_grant())?.unschedulable().next()?,
        Request::ResourceElements(r) if BANDWIDTHS.iter().all(|it| it.n_rb != r.n_rb_dl) => {
            return Some("a bandwidth that no cell can signal");
        }
        _ => return None,
    };
    Some(match reason {
        Unschedulable::Width(_) => "a number of PRBs outside 1 to 110",
        _ => "settings that no DCI can signal together",
    })
}

pub(crate) fn of_spec(spec: &str) -> Parameters {
    Parameters::default().with(SPEC, spec)
}

fn with_numbers<const N: usize>(
    parameters: Parameters,
    numbers: [(lte_space::Parameter, Option<u8>); N],
) -> Parameters {
    let given = numbers.into_iter().filter_map(|(parameter, number)| Some((parameter, number?)));
    given.fold(parameters, |all, (parameter, number)| all.with(parameter, usize::from(number)))
}

pub(crate) fn assignment(r: &DownlinkAssignment) -> Parameters {
    let parameters = of_spec(&r.spec)
        .on(Link::Downlink)
        .with(DCI, &*r.dci)
        .with(RNTI, &*r.rnti)
        .with(N_PRB, r.n_prb as usize)
        .with(TABLE_DISABLED, r.table_disabled)
        .with(ALTERNATIVE_ROWS, !r.alternative_rows.is_empty())
        .with(RETRANSMISSION, r.first.is_some())
        .with(DWPTS, r.special_subframe.is_some())
        .with(EXTENDED_PREFIX, r.extended_prefix)
        .with(SECOND_SLOT, r.second_slot_only)
        .with(TPC_BIT, r.tpc_bit);
    let numbers = [
        (MCS, Some(r.mcs)),
        (RV, Some(r.rv)),
        (LAYERS, Some(r.layers)),
        (SPECIAL_SUBFRAME, r.special_subframe),
    ];
    with_numbers(parameters, numbers)
}

pub(crate) fn grant(r: &UplinkGrant) -> Parameters {
    let parameters = of_spec(&r.spec)
        .on(Link::Uplink)
        .with(DCI, &*r.dci)
        .with(RNTI, &*r.rnti)
        .with(N_PRB, r.n_prb as usize)
        .with(TABLE_DISABLED, r.table_disabled)
        .with(RETRANSMISSION, r.first.is_some())
        .with(COMMON_SEARCH_SPACE, r.common_search_space)
        .with(LIMITED_TO_16QAM, r.limited_to_16qam)
        .with(TTI_BUNDLING, r.tti_bundling);
    with_numbers(
        parameters,
        [(MCS, Some(r.mcs)), (LAYERS, Some(r.layers)), (UPPTS_SYMBOLS, r.uppts_symbols)],
    )
}

pub(crate) fn ue(r: &SoftBufferSize) -> Parameters {
    let highest = r.dl_categories.last().map(|name| format!("DL{name}"));
    let highest = highest.or(r.ue_categories.last().cloned()).unwrap_or_default();
    let parameters = Parameters::default()
        .with(CATEGORY, &*highest)
        .with(ALT_CQI_TABLE, &*r.alt_cqi_table)
        .with(TDD, r.tdd_configuration.is_some());
    let numbers = [
        (TRANSMISSION_MODE, Some(r.transmission_mode)),
        (UE_LAYERS, Some(r.ue_layers)),
        (MAX_LAYERS_MIMO, r.max_layers_mimo),
        (TDD_CONFIG, r.tdd_configuration),
    ];
    with_numbers(parameters, numbers)
}

pub(crate) fn allocation(r: &ResourceElements) -> Parameters {
    let subframe = r.to_subframe();
    let halves = r.slots().map_or(0, |[first, _]| subframe.halves_in_centre(first));
    let special = subframe.special_subframe().map(|special| special.configuration);
    let parameters = Parameters::default()
        .on(Link::Downlink)
        .with(N_RB_DL, r.n_rb_dl as usize)
        .with(N_PRB, r.prbs.len())
        .with(CRS_SHIFT, usize::from(r.cell_id % 6))
        .with(EXTENDED_PREFIX, r.extended_prefix)
        .with(TDD, r.tdd_config.is_some())
        .with(DWPTS, special.is_some())
        .with(
            CENTRE,
            match halves {
                0 => "none",
                _ if halves % 2 == 1 => "half",
                _ => "whole",
            },
        )
        .with(DISTRIBUTED, !r.second_slot_prbs.is_empty());
    let numbers = [
        (CRS_PORTS, Some(r.crs_ports)),
        (CFI, Some(r.cfi)),
        (CONTROL_SYMBOLS, Some(subframe.control_symbols())),
        (SUBFRAME, Some(r.subframe)),
        (TDD_CONFIG, r.tdd_config),
        (SPECIAL_SUBFRAME, special),
    ];
    with_numbers(parameters, numbers)
}
