//! Faults in the count of a PDSCH's resource elements.

use lte_vectors::cause::*;
use lte_vectors::request::ResourceElements;
use lte_vectors::{Request, Response};

use crate::chain::Parts;
use crate::fault::Fault;

const fn fault(name: &'static str, description: &'static str, install: fn(&mut Parts)) -> Fault {
    Fault::new(name, RESOURCE_COUNT, description, install).hidden("G is given")
}

pub(super) const FAULTS: &[Fault] = &[
    fault(
        "crs-in-control-region-twice",
        "CRS among the control symbols are taken off again",
        |parts| {
            parts.misanswer.push(|request, response| {
                recount(request, response, |r, n_re| {
                    // With the extended prefix, symbol 3 has CRS.
                    let overlaps = r.extended_prefix && r.to_subframe().control_symbols() == 4;
                    overlaps.then(|| n_re - 2 * usize::from(r.crs_ports.min(2)) * r.prbs.len())
                });
            });
        },
    ),
    fault(
        "dwpts-of-normal-prefix",
        "DwPTS has its normal-prefix length with either prefix",
        |parts| {
            parts.misanswer.push(|request, response| {
                recount(request, response, |r, _| {
                    r.to_subframe().special_subframe().filter(|_| r.extended_prefix)?;
                    let mut normal = r.clone();
                    normal.extended_prefix = false;
                    normal.count().ok()
                });
            });
        },
    ),
    fault("special-configuration-10-unknown", "Its DwPTS is given no symbols", |parts| {
        parts.misanswer.push(|request, response| {
            recount(request, response, |r, _| {
                let subframe = r.to_subframe();
                subframe.special_subframe().filter(|special| special.configuration == 10)?;
                // The control region is taken from nothing, in an unsigned word.
                let control = 12 * u32::from(subframe.control_symbols()) * r.prbs.len() as u32;
                Some(control.wrapping_neg() as usize)
            });
        });
    }),
    fault("ten-prbs-counted-as-wide", "A cell of 10 PRBs gets no extra control symbol", |parts| {
        parts.misread.push(|request| match request {
            Request::ResourceElements(r) if r.n_rb_dl == 10 => r.n_rb_dl = 12,
            _ => {}
        });
    }),
    fault("ports-2-and-3-ignored", "Four CRS ports are counted as two", |parts| {
        parts.misread.push(|request| {
            if let Request::ResourceElements(r) = request {
                r.crs_ports = r.crs_ports.min(2);
            }
        });
    }),
    fault(
        "seven-central-prbs",
        "The PRB above the middle six loses PBCH, PSS and SSS too",
        |parts| {
            parts.misanswer.push(|request, response| {
                recount(request, response, |r, n_re| {
                    let (above, is_plain) = (r.n_rb_dl / 2 + 3, r.second_slot_prbs.is_empty());
                    let alone = |prb| {
                        let mut one = r.clone();
                        one.prbs = vec![prb];
                        one.count().ok()
                    };
                    (r.n_rb_dl % 2 == 0 && is_plain && r.prbs.contains(&above)).then_some(())?;
                    Some(n_re + alone(above - 1)? - alone(above)?)
                });
            });
        },
    ),
    fault("dwpts-counted-whole", "A special subframe is counted as a downlink one", |parts| {
        parts.misread.push(|request| match request {
            Request::ResourceElements(r) if r.to_subframe().special_subframe().is_some() => {
                // A whole subframe with the same synchronisation signal.
                (r.tdd_config, r.subframe) = (Some(5), 6);
            }
            _ => {}
        });
    }),
];

/// Puts what `miscounted` makes of a request and the right count, if anything, in its place.
fn recount(
    request: &Request,
    response: &mut Response,
    miscounted: fn(&ResourceElements, usize) -> Option<usize>,
) {
    if let (Request::ResourceElements(request), Response::NRe(n_re)) = (request, response) {
        *n_re = miscounted(request, *n_re).unwrap_or(*n_re);
    }
}
