//! No sound decoder fails.

use check_model::Capabilities;
use check_suite::Selection;
use nr_phy::ldpc::MinSum;
use nr_phy::ldpc::Schedule::{self, Flooding, Layered};
use nr_suite::{Erased, Mistaken, Operation};
use rayon::prelude::*;

use crate::{failure, suite};

/// Plain, normalised and offset min-sum with 5 iterations: the width, the eighths and the offset.
const DECODERS: [(Schedule, u8, i16, i16); 6] = [
    (Flooding, 6, 6, 0),
    (Flooding, 6, 8, 1),
    (Flooding, 8, 8, 0),
    (Layered, 6, 6, 0),
    (Layered, 7, 8, 2),
    (Layered, 8, 6, 0),
];

fn failures(selection: &Selection, decoders: &[(Schedule, u8, i16, i16)]) -> Vec<String> {
    let of = |&(schedule, width, eighths, offset): &(Schedule, u8, i16, i16)| {
        let mut capabilities = Capabilities::default();
        capabilities.operations =
            Some(vec![Operation::NrDecode.erased(), Operation::NrLdpcDecode.erased()]);
        capabilities.conventions.llr_width = Some(width);
        let decoder = MinSum {
            schedule,
            iterations: 5,
            width,
            belief_width: width + 2,
            unit: 1.0,
            eighths,
            offset,
        };
        let chain = || Box::new(Erased(Box::new(Mistaken::default().with_decoder(decoder))));
        let cases = suite(selection, &capabilities).cases;
        cases
            .par_iter()
            .filter_map(|case| {
                Some(format!("{decoder:?} {}", failure(case, chain(), &capabilities)?))
            })
            .collect::<Vec<_>>()
    };
    decoders.par_iter().flat_map(of).collect()
}

#[test]
fn the_weakest_sound_decoder_passes_a_quick_run() {
    assert_eq!(
        failures(&Selection { quick: true, ..Selection::default() }, &DECODERS[..1]),
        [""; 0]
    );
}

#[test]
#[ignore = "slow"]
fn sound_decoders_pass_the_default_run() {
    let failures = failures(&Selection::default(), &DECODERS);
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
