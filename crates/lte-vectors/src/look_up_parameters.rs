//! The parameters of the look-ups' requests, and which of those requests no network gives rise to.

use lte_space::Parameter::*;
use lte_space::Parameters;
use lte_tables::{BANDWIDTHS, Link, MAX_PRB, Unschedulable, builtin};

use crate::look_up;
use crate::operations::Request;
use crate::request::{DownlinkAssignment, ResourceElements, SoftBufferSize, UplinkGrant};

/// The parameters of `request`; none unless it is a look-up.
pub(crate) fn parameters(request: &Request) -> Parameters {
    match request {
        Request::CqiEntry(r) => of_spec(&r.spec).with(Cqi, r.cqi),
        Request::McsEntry(r) => of_spec(&r.spec).with(Mcs, r.mcs),
        Request::TbsEntry(r) => {
            of_spec(&r.spec).with(ITbs, &*r.i_tbs).with(NPrb, r.n_prb).with(Layers, r.layers)
        }
        Request::DownlinkAssignment(r) => assignment(r),
        Request::ScaledAssignment(r) => assignment(&r.assignment).with(Factor, &*r.scaling),
        Request::UplinkGrant(r) => grant(r),
        Request::EnhancedGrant(r) => grant(&r.to_grant()).with(Override, r.modulation_override),
        Request::SoftBufferSize(r) => ue(r),
        Request::ResourceElements(r) => allocation(r),
        _ => Parameters::default(),
    }
}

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

fn of_spec(spec: &str) -> Parameters {
    Parameters::default().with(Spec, spec)
}

fn with_numbers<const N: usize>(
    parameters: Parameters,
    numbers: [(lte_space::Parameter, Option<u8>); N],
) -> Parameters {
    let given = numbers.into_iter().filter_map(|(parameter, number)| Some((parameter, number?)));
    given.fold(parameters, |all, (parameter, number)| all.with(parameter, usize::from(number)))
}

fn assignment(r: &DownlinkAssignment) -> Parameters {
    let parameters = of_spec(&r.spec)
        .on(Link::Downlink)
        .with(Dci, &*r.dci)
        .with(Rnti, &*r.rnti)
        .with(NPrb, r.n_prb as usize)
        .with(TableDisabled, r.table_disabled)
        .with(AlternativeRows, !r.alternative_rows.is_empty())
        .with(Retransmission, r.first.is_some())
        .with(Dwpts, r.special_subframe.is_some())
        .with(ExtendedPrefix, r.extended_prefix)
        .with(SecondSlot, r.second_slot_only)
        .with(TpcBit, r.tpc_bit);
    let numbers = [
        (Mcs, Some(r.mcs)),
        (Rv, Some(r.rv)),
        (Layers, Some(r.layers)),
        (SpecialSubframe, r.special_subframe),
    ];
    with_numbers(parameters, numbers)
}

fn grant(r: &UplinkGrant) -> Parameters {
    let parameters = of_spec(&r.spec)
        .on(Link::Uplink)
        .with(Dci, &*r.dci)
        .with(Rnti, &*r.rnti)
        .with(NPrb, r.n_prb as usize)
        .with(TableDisabled, r.table_disabled)
        .with(Retransmission, r.first.is_some())
        .with(CommonSearchSpace, r.common_search_space)
        .with(HeldTo16Qam, r.limited_to_16qam)
        .with(Bundling, r.tti_bundling);
    with_numbers(
        parameters,
        [(Mcs, Some(r.mcs)), (Layers, Some(r.layers)), (UpPtsSymbols, r.uppts_symbols)],
    )
}

fn ue(r: &SoftBufferSize) -> Parameters {
    let highest = r.dl_categories.last().map(|name| format!("DL{name}"));
    let highest = highest.or(r.ue_categories.last().cloned()).unwrap_or_default();
    let parameters = Parameters::default()
        .with(Category, &*highest)
        .with(CqiTable, &*r.alt_cqi_table)
        .with(Tdd, r.tdd_configuration.is_some());
    let numbers = [
        (Mode, Some(r.transmission_mode)),
        (UeLayers, Some(r.ue_layers)),
        (MaxLayers, r.max_layers_mimo),
        (TddConfig, r.tdd_configuration),
    ];
    with_numbers(parameters, numbers)
}

fn allocation(r: &ResourceElements) -> Parameters {
    let subframe = r.to_subframe();
    let halves = r.slots().map_or(0, |[first, _]| subframe.halves_in_centre(first));
    let special = subframe.special_subframe().map(|special| special.configuration);
    let parameters = Parameters::default()
        .on(Link::Downlink)
        .with(CellPrbs, r.n_rb_dl as usize)
        .with(NPrb, r.prbs.len())
        .with(CrsShift, usize::from(r.cell_id % 6))
        .with(ExtendedPrefix, r.extended_prefix)
        .with(Tdd, r.tdd_config.is_some())
        .with(Dwpts, special.is_some())
        .with(
            Centre,
            match halves {
                0 => "none",
                _ if halves % 2 == 1 => "half",
                _ => "whole",
            },
        )
        .with(Distributed, !r.second_slot_prbs.is_empty());
    let numbers = [
        (Ports, Some(r.crs_ports)),
        (Cfi, Some(r.cfi)),
        (ControlSymbols, Some(subframe.control_symbols())),
        (Subframe, Some(r.subframe)),
        (TddConfig, r.tdd_config),
        (SpecialSubframe, special),
    ];
    with_numbers(parameters, numbers)
}
