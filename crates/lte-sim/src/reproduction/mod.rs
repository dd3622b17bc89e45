//! The proposals' SNR results, simulated again and set against what they print.
//!
//! The documents leave out their receivers and some allocations. Each [`Study`] states what is
//! assumed in their place. Nothing is fitted.

mod adaptation;
mod bench;
mod dl1024;
mod first_gap;
mod legacy;
mod peers;
mod printed;
mod retransmission;
mod spacing;
mod study;
mod switching;
mod uplink;

use self::bench::Bench;
pub use self::study::{Cell, Claim, Figure, Series, Study};
use crate::error::Error;
use crate::progress::Observer;

type Runner = fn(&Bench) -> Result<Study, Error>;

const STUDIES: [(&str, Runner); 13] = [
    ("adaptation", adaptation::downlink_study),
    ("peers", peers::study),
    ("legacy", legacy::study),
    ("spacing", spacing::study),
    ("first-gap", first_gap::study),
    ("design", spacing::design_study),
    ("switching", switching::study),
    ("retransmission", retransmission::study),
    ("uplink-gain", adaptation::uplink_study),
    ("uplink", uplink::study),
    ("1024qam", dl1024::modulation_study),
    ("30db", dl1024::range_study),
    ("bit-swap", dl1024::bit_swap_study),
];

/// The name of each study.
pub fn names() -> impl Iterator<Item = &'static str> {
    STUDIES.iter().map(|(name, _)| *name)
}

/// Runs the study `name`. A `quick` run has intervals about 2.5 times as wide.
pub fn run(name: &str, quick: bool, seed: u64, observer: Observer) -> Result<Study, Error> {
    let unknown = || {
        let known = names().collect::<Vec<_>>().join(", ");
        Error::Setting(format!("there is no study `{name}`; there are {known}"))
    };
    let (name, runner) = STUDIES.iter().find(|(known, _)| *known == name).ok_or_else(unknown)?;
    Ok(Study { name, ..runner(&Bench { quick, seed, observer })? })
}
