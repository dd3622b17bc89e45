//! The faults. Each is labelled with its cause from what it does, not from what the suite says.

mod channel;
mod control;
mod conventions;
mod crc;
mod fixed_point;
mod harq;
mod quality;
mod rate_matching;
mod resource_elements;
mod segmentation;
mod tables;
mod turbo;

use crate::fault::Fault;

static ALL: [&[Fault]; 12] = [
    tables::FAULTS,
    resource_elements::FAULTS,
    crc::FAULTS,
    segmentation::FAULTS,
    turbo::FAULTS,
    rate_matching::FAULTS,
    channel::FAULTS,
    harq::FAULTS,
    control::FAULTS,
    fixed_point::FAULTS,
    quality::FAULTS,
    conventions::FAULTS,
];

impl Fault {
    /// Every fault, in the order of the chain.
    pub fn all() -> impl Iterator<Item = &'static Self> {
        ALL.into_iter().flatten()
    }

    /// The fault of this name.
    pub fn named(name: &str) -> Option<&'static Self> {
        Self::all().find(|fault| fault.name() == name)
    }
}
