//! Faults in the tables and their look-ups.

use lte_vectors::cause::*;
use lte_vectors::request::{McsEntry, TbsEntry};
use lte_vectors::{Implementation, Mcs, Reference, Request, Response};

use crate::chain::Parts;
use crate::fault::Fault;

const fn fault(
    name: &'static str,
    cause: Cause,
    description: &'static str,
    install: fn(&mut Parts),
) -> Fault {
    Fault::new(name, cause, description, install).hidden("the size, Qm and N_IR are given")
}

pub(super) const FAULTS: &[Fault] = &[
    fault("tbs-short-row", TABLE_CELL, "Row 27 ends early and is padded with zeros", |parts| {
        parts.misanswer.push(|request, response| {
            retype(request, response, |row, column| (row == "27" && column >= 106).then_some(0));
        });
    }),
    fault("tbs-odd-cell-corrected", TABLE_CELL, "I_TBS 6 on one PRB gives 88, not 328", |parts| {
        parts.misanswer.push(|request, response| {
            retype(request, response, |row, column| (row == "6" && column == 1).then_some(88));
        });
    }),
    fault("tbs-one-cell", TABLE_CELL, "I_TBS 17 on 73 PRBs has two digits exchanged", |parts| {
        parts.misanswer.push(|request, response| {
            retype(request, response, |row, column| (row == "17" && column == 73).then_some(26146));
        });
    }),
    fault("mcs-one-entry", TABLE_CELL, "256QAM starts one MCS late", |parts| {
        parts.misanswer.push(|request, response| match (request, response) {
            (Request::McsEntry(r), Response::Mcs(Some(entry))) if r.mcs == 20 => {
                entry.qm = if r.spec == "dl256" { 6 } else { entry.qm };
            }
            (Request::DownlinkAssignment(r), Response::Scheduled(Some(scheduled)))
                if r.mcs == 20 && r.spec == "dl256" =>
            {
                scheduled.qm = scheduled.qm.min(6);
            }
            _ => {}
        });
    }),
    fault("cqi-one-entry", TABLE_CELL, "A CQI's code rate is 984, not 948", |parts| {
        parts.misanswer.push(|_, response| {
            if let Response::Cqi(Some(entry)) = response
                && entry.rate == 948.0
            {
                entry.rate = 984.0;
            }
        });
    }),
    fault(
        "uplink-reads-downlink-table",
        WRONG_TABLE,
        "The uplink has the downlink's MCS table",
        |parts| {
            parts.misanswer.push(read_downlink_table);
        },
    ),
    fault(
        "dci-1a-reads-256qam-table",
        WRONG_TABLE,
        "DCI 1A follows the configured table",
        |parts| {
            parts.misread.push(|request| {
                if let Request::DownlinkAssignment(r) = request
                    && r.dci == "1A"
                    && r.rnti == "C-RNTI"
                {
                    r.dci = "1".into();
                }
            });
        },
    ),
    fault("implicit-mcs-forgets", IMPLICIT_MCS, "A retransmission loses the first size", |parts| {
        parts.misanswer.push(|request, response| {
            if let (Request::DownlinkAssignment(r), Response::Scheduled(Some(scheduled))) =
                (request, response)
                && r.first.is_some()
                && mcs_entry(&r.spec, r.mcs).is_none()
            {
                scheduled.tbs = 0;
            }
        });
    }),
    fault("no-lower-bound-on-prbs", MISSING_BOUND, "N_PRB 0 gets a size", |parts| {
        parts.misread.push(|request| match request {
            Request::TbsEntry(r) => r.n_prb = r.n_prb.max(1),
            Request::DownlinkAssignment(r) => r.n_prb = r.n_prb.max(1),
            Request::UplinkGrant(r) => r.n_prb = r.n_prb.max(1),
            _ => {}
        });
    }),
    fault("dwpts-one-factor", LOOK_UP_RULE, "Short DwPTS is scaled by 0.75, not 0.375", |parts| {
        parts.misread.push(|request| {
            if let Request::DownlinkAssignment(r) = request
                && matches!(r.special_subframe, Some(9 | 10))
            {
                r.special_subframe = Some(8);
            }
        });
    }),
    fault("alternative-rows-ignored", LOOK_UP_RULE, "Rows 26A to 37A are never used", |parts| {
        parts.misread.push(|request| {
            if let Request::DownlinkAssignment(r) = request {
                r.alternative_rows.clear();
            }
        });
    }),
    fault("dci-1c-paging-rv-unset", LOOK_UP_RULE, "DCI 1C leaves rv unset for P-RNTI", |parts| {
        parts.misanswer.push(|request, response| match (request, response) {
            (Request::DownlinkAssignment(r), Response::Scheduled(Some(scheduled)))
                if r.dci == "1C" && r.rnti == "P-RNTI" =>
            {
                // What is left of -1 in two bits.
                scheduled.rv = 3;
            }
            _ => {}
        });
    }),
    fault("uplink-rv-overwritten", LOOK_UP_RULE, "Uplink MCS 29 to 31 give rv 0", |parts| {
        parts.misanswer.push(|request, response| {
            if let (Request::UplinkGrant(_), Response::Scheduled(Some(scheduled))) =
                (request, response)
            {
                scheduled.rv = 0;
            }
        });
    }),
    fault("one-scaling-factor", LOOK_UP_RULE, "Every scaling factor is taken as 1/2", |parts| {
        parts.misread.push(|request| {
            if let Request::ScaledAssignment(r) = request {
                r.scaling = "1/2".into();
            }
        });
    }),
    fault("override-ignored", LOOK_UP_RULE, "The override bit of DCI 0C is not read", |parts| {
        parts.misread.push(|request| {
            if let Request::EnhancedGrant(r) = request {
                r.modulation_override = false;
            }
        });
    }),
    fault("k-mimo-ignored", LOOK_UP_RULE, "Modes 3 and 4 do not halve N_IR", |parts| {
        parts.misanswer.push(|request, response| {
            if let (Request::SoftBufferSize(r), Response::NIr(n_ir)) = (request, response)
                && matches!(r.transmission_mode, 3 | 4)
            {
                *n_ir *= 2;
            }
        });
    }),
];

fn mcs_entry(spec: &str, mcs: u8) -> Option<Mcs> {
    Reference::default().mcs_entry(&McsEntry { spec: spec.into(), mcs: mcs.into() }).ok()?
}

fn cell(spec: &str, entry: Mcs, n_prb: u32, layers: u8) -> TbsEntry {
    TbsEntry { spec: spec.into(), i_tbs: entry.i_tbs, n_prb: n_prb as usize, layers: layers.into() }
}

fn size(cell: &TbsEntry) -> Option<usize> {
    Reference::default().tbs_entry(cell).ok()?
}

/// Puts what `typed` gives for a row and a column wherever that cell is read.
fn retype(request: &Request, response: &mut Response, typed: fn(&str, usize) -> Option<usize>) {
    let scheduled =
        |spec, mcs, n_prb, layers| Some(cell(spec, mcs_entry(spec, mcs)?, n_prb, layers));
    let read = match request {
        Request::TbsEntry(r) => Some(r.clone()),
        Request::DownlinkAssignment(r) => scheduled(&r.spec, r.mcs, r.n_prb, r.layers),
        Request::UplinkGrant(r) => scheduled(&r.spec, r.mcs, r.n_prb, r.layers),
        _ => None,
    };
    let tbs = match response {
        Response::Tbs(Some(tbs)) => tbs,
        Response::Scheduled(Some(scheduled)) => &mut scheduled.tbs,
        _ => return,
    };
    if let Some(cell) = read.filter(|cell| cell.n_prb * cell.layers <= 110)
        && let Some(wrong) = typed(&cell.i_tbs, cell.n_prb * cell.layers)
        && size(&cell) == Some(*tbs)
    {
        *tbs = wrong;
    }
}

fn read_downlink_table(request: &Request, response: &mut Response) {
    match (request, response) {
        (Request::McsEntry(r), Response::Mcs(entry @ Some(_))) if r.spec == "ul64" => {
            *entry = mcs_entry("dl64", r.mcs as u8);
        }
        (Request::UplinkGrant(r), Response::Scheduled(Some(scheduled))) if r.spec == "ul64" => {
            if let (Some(right), Some(read)) = (mcs_entry("ul64", r.mcs), mcs_entry("dl64", r.mcs))
            {
                scheduled.qm = if scheduled.qm == right.qm { read.qm } else { scheduled.qm };
                if read.i_tbs != right.i_tbs {
                    scheduled.tbs = size(&cell("dl64", read, r.n_prb, r.layers)).unwrap_or(0);
                }
            }
        }
        _ => {}
    }
}
