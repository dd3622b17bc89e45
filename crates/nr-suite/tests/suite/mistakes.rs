//! The catalogue of mistakes.

use check_model::Capabilities;
use check_suite::{Selection, Standard};
use nr_suite::Nr;
use rayon::prelude::*;

use crate::{failure, suite};

/// The faults that public implementations have shipped, by where each was seen.
const SHIPPED: [(&str, &str); 30] = [
    ("srsRAN_4G 1fab3df86, OpenAirInterface 883724b9", "nr-n-info-truncated"),
    ("py3gpp 0.6.0", "nr-ties-to-even"),
    ("Aerial 90e02e7a", "nr-c-from-n-info"),
    ("srsRAN_4G 1fab3df86", "nr-lbrm-row-66"),
    ("OpenAirInterface 883724b9", "nr-lbrm-no-top-row"),
    ("OCUDU 9b0cfa60", "nr-limit-forgets-crc"),
    ("py3gpp issue 78", "nr-width-k-b"),
    ("py3gpp issue 79", "nr-set-from-k"),
    ("py3gpp 0.6.0", "nr-shift-taken-for-empty"),
    ("srsRAN_4G 1fab3df86", "nr-n-ref-by-lbrm-blocks"),
    ("OpenAirInterface 883724b9", "nr-short-refused"),
    ("OpenAirInterface 9228f12d92", "nr-quarter-in-old-unit"),
    ("Sionna issue 1001", "nr-full-block-refused"),
    ("DPDK 9f25dbfa60", "nr-filler-in-input"),
    ("OpenAirInterface 17f5a80387", "nr-graph-2-cut"),
    ("srsRAN Project 80b2e055c6", "nr-narrow-mask"),
    ("srsRAN Project 9d900fa92a", "nr-partial-read"),
    ("OpenAirInterface 6b307e8123", "nr-parity-offset"),
    ("srsRAN Project ff210f296b", "nr-empty-filler-is-one"),
    ("Sionna issue 936", "nr-no-repetition"),
    ("DPDK 7d04891664", "nr-tail-not-combined"),
    ("srsRAN Project 8de2a8eb1f", "nr-saturated-beliefs"),
    ("OpenAirInterface PR 450", "nr-last-checks-skipped"),
    ("srsRAN_4G 72f0910c7", "nr-silence-is-good"),
    ("srsRAN_4G 1390eeea8", "nr-stale-verdict"),
    ("Aerial issue 34", "nr-stale-block-index"),
    ("OpenAirInterface PR 351", "nr-demapper-saturates"),
    ("srsRAN_4G 1fab3df86", "nr-length-of-last"),
    ("srsRAN_4G 1fab3df86", "nr-good-block-not-passed"),
    ("OpenAirInterface 883724b9", "nr-cleared-to-limit"),
];

#[test]
fn every_known_mistake_fails_the_default_run() {
    for (seen_in, name) in SHIPPED {
        assert!(Nr.mistakes().iter().any(|it| it.name == name), "{name}, as in {seen_in}");
    }
    let capabilities = Capabilities::default();
    let suite = suite(&Selection::default(), &capabilities);
    // The cheapest first, as one failure is enough.
    let mut cases = Vec::from_iter(suite.cases().filter(|case| !case.is_procedure()));
    cases.sort_by_cached_key(|case| {
        let bits = case
            .parameters()
            .iter()
            .filter_map(|it| it.number(nr_suite::parameter::G))
            .sum::<usize>();
        (!case.name().contains("/history/"), case.name().contains("/covering/"), bits)
    });
    let passes = |mistake: &check_suite::Mistake| {
        cases
            .iter()
            .all(|case| failure(case, Nr.mistaken(&[*mistake], &[]), &capabilities).is_none())
    };
    let missed = Vec::from_iter(
        Nr.mistakes().into_par_iter().filter(passes).map(|it| it.name).collect::<Vec<_>>(),
    );
    assert_eq!(missed, [""; 0]);
}

#[test]
fn the_chain_without_a_mistake_passes() {
    let capabilities = Capabilities::default();
    let suite = suite(&Selection { quick: true, ..Selection::default() }, &capabilities);
    let failures: Vec<_> = suite
        .cases
        .par_iter()
        .filter_map(|case| failure(case, Nr.mistaken(&[], &[]), &capabilities))
        .collect();
    assert_eq!(failures, [""; 0]);
}
