//! The vectors of release 0.1.0 that have since been given a c_init, a G or an E that a network can have.
//!
//! An export of that release holds the old requests, and its responses answer those.

use lte_phy::scrambling;
use lte_vectors::{Reply, Request, Response, Step, Vector, author, stimulus};

/// A line for each changed request: its case, its place there from 0, its c_init, and its G or E.
const CHANGED: &str = include_str!("first_release.csv");

/// `vector` as it was. Noise may differ, but never what a decoder must make of it.
pub(super) fn restored(mut vector: Vector) -> Vector {
    let last = vector.steps.last().map(|step| step.expect.clone());
    for (place, step) in vector.steps.iter_mut().enumerate() {
        let was = listed(&vector.name, place).or_else(|| of_a_sweep(&vector.name, step));
        if let Some(Ok(old)) = was.zip(last.as_ref()).map(|(was, last)| with(was, step, last)) {
            *step = old;
        }
    }
    vector
}

#[derive(Clone, Copy)]
struct Was {
    c_init: u32,
    length: usize,
}

fn listed(name: &str, place: usize) -> Option<Was> {
    let start = format!("{name},{place},");
    let (c_init, length) =
        CHANGED.lines().find_map(|line| line.strip_prefix(&start))?.split_once(',')?;
    Some(Was { c_init: c_init.parse().ok()?, length: length.parse().ok()? })
}

/// The small block of each MCS, of any spec, had the c_init 4 N_PRB + rv, on two or three PRBs.
fn of_a_sweep(name: &str, step: &Step) -> Option<Was> {
    let sent = step.request.transmission().filter(|_| name.starts_with("mcs/"))?;
    let c_init =
        (8..16).find(|&old| old != sent.c_init && stimulus::real_seed(old) == sent.c_init)?;
    Some(Was { c_init, length: sent.g })
}

/// `step` with the old values. `last` is the answer that its case ends with.
fn with(Was { c_init, length }: Was, step: &Step, last: &Response) -> Reply<Step> {
    let mut request = step.request.clone();
    match &mut request {
        Request::Encode(r) => r.format.c_init = c_init,
        Request::RateMatch(r) => r.e = length,
        Request::RateRecover(r) => r.llr.0.truncate(length),
        Request::Decode(r) => {
            let plain = scrambling::descramble(&r.llr, r.format.c_init)?;
            (r.format.c_init, r.format.g) = (c_init, length);
            r.llr = match (last, r.format.resolve_any()) {
                (Response::Decoded(block), Ok(format)) if length != plain.len() => {
                    author::clean_llrs(&format, &block.payload)?
                }
                _ => scrambling::descramble(&plain, c_init)?.into(),
            };
            return Ok(Step::new(request, step.expect.clone()));
        }
        _ => {}
    }
    author::answered(request)
}
