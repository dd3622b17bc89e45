//! The samples on which NR's receivers are driven to the edges of a fixed-point width.

use std::sync::Arc;

use check_suite::edges::{self, Sample};
use check_suite::{Bounds, Case};

use super::recipe::{Content, Made};
use crate::author::Heard;
use crate::history::{Block, Fate};
use crate::operations::{Erased, Operation};
use crate::reference::Reference;
use crate::stages::Transmission;

pub(crate) const STAGE: &str = "nr/fixed-point";

/// Sizes, rates and G in QPSK that send each coded bit about once, twice, three times and very often.
const BLOCKS: [(&str, usize, f64, usize); 6] = [
    ("once", 256, 308.0, 1440),
    ("twice", 256, 120.0, 3456),
    ("thrice", 256, 50.0, 5184),
    ("often", 24, 30.0, 28_800),
    ("high-rate", 4224, 679.0, 5760),
    ("two-blocks", 8712, 308.0, 28_800),
];

pub(crate) fn cases(bounds: &Bounds) -> Vec<Case> {
    edges::cases(STAGE, samples, || Box::new(Erased(Box::new(Reference::default()))), bounds)
}

fn samples() -> Vec<Sample> {
    let mut all = Vec::new();
    for (name, tbs, rate, g) in BLOCKS {
        let sent = Transmission::uplink(tbs, rate, 2, g);
        let stages = [Operation::NrDescramble, Operation::NrDeinterleave, Operation::NrRateRecover];
        all.extend(stages.map(|stage| (name.to_owned(), Content::Stage(stage, sent.clone()))));
        all.push((
            name.into(),
            Content::CodeBlock(sent.blocks.code, sent.blocks.filler(), Heard::Full),
        ));
        for (word, format) in [("dl", sent.format.clone().on_downlink()), ("ul", sent.format)] {
            // The same bits several times, so that their sums overflow.
            for count in [1, 2, 3] {
                let block = Block { formats: vec![format.clone(); count], fate: Fate::Loud };
                all.push((format!("{word}-{name}-sent{count}"), Content::Received(vec![block])));
            }
        }
    }
    let sample = |(name, content)| Sample {
        name,
        recipe: Arc::new(Made::new(content, 1, Reference::default())),
    };
    all.into_iter().map(sample).collect()
}
