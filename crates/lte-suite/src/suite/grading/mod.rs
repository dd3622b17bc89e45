//! Grades a decoder by the blocks that it loses in noise, and a demapper by what its LLRs cost.

mod binomial;
mod channel;
mod curve;
mod decoder;
mod demapper;
mod information;
mod plan;
mod scenarios;
mod trial;
mod verdict;

use decoder::Graded;
use demapper::Costed;
use lte_phy::Constellation;
use lte_vectors::{Capabilities, Limits, Operation};
pub use plan::Margin;
use scenarios::{SCENARIOS, Scenario, Target};

use super::case::Case;

/// The first part of the names of the cases that count lost blocks.
pub(super) const STAGE: &str = "bler";

/// With a `margin`, the decoder's cases measure finely and hold it to that.
pub(super) fn cases(margin: Option<Margin>, capabilities: &Capabilities) -> Vec<Case> {
    let graded = |(scenarios, operation): (&'static [Scenario], Operation)| {
        let first = scenarios.iter().find(|scenario| scenario.operations.contains(&operation))?;
        let catches = match first.target {
            Target::Waterfall { .. } => "a decoder that needs more SNR than a sound one",
            Target::Floor { .. } => "a decoder that loses blocks however good the channel is",
        };
        let name = format!("{STAGE}/{}/{}", operation.name().replace('_', "-"), first.name);
        Some(Case::procedure(name, catches, Graded { scenarios, operation, margin }))
    };
    let costed = |constellation: Constellation| {
        let name = format!("modulation/demap/{constellation}/cost").to_lowercase();
        Case::procedure(name, "LLRs that are too coarse, or biased", Costed(constellation))
    };
    // A constellation that the standard lacks is only for those who declare it.
    let max_qm = capabilities.limits.max_qm.max(Limits::default().max_qm);
    let constellations = Constellation::all().filter(|constellation| constellation.qm() <= max_qm);
    let namesakes = SCENARIOS.chunk_by(|a, b| a.name == b.name);
    let decoders =
        namesakes.flat_map(|all| [(all, Operation::Decode), (all, Operation::TurboDecode)]);
    decoders.filter_map(graded).chain(constellations.map(costed)).collect()
}
