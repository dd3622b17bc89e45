//! The faults. Each is labelled with its cause from what it does, not from what the suite says.

mod channel;
mod conventions;
mod crc;
mod harq;
mod quality;
mod rate_matching;
mod segmentation;
mod tables;
mod turbo;

use crate::Fault;

pub(crate) static ALL: [&[Fault]; 9] = [
    tables::FAULTS,
    crc::FAULTS,
    segmentation::FAULTS,
    turbo::FAULTS,
    rate_matching::FAULTS,
    channel::FAULTS,
    harq::FAULTS,
    quality::FAULTS,
    conventions::FAULTS,
];
