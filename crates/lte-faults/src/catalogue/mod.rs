//! The faults. Each is labelled with its cause from what it does, not from what the suite says.

mod channel;
mod control;
mod conventions;
mod crc;
mod harq;
mod quality;
mod rate_matching;
mod resource_elements;
mod segmentation;
mod tables;
mod turbo;

use crate::Fault;

pub(crate) static ALL: [&[Fault]; 11] = [
    tables::FAULTS,
    resource_elements::FAULTS,
    crc::FAULTS,
    segmentation::FAULTS,
    turbo::FAULTS,
    rate_matching::FAULTS,
    channel::FAULTS,
    harq::FAULTS,
    control::FAULTS,
    quality::FAULTS,
    conventions::FAULTS,
];
