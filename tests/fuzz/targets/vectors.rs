//! Vector files, lines for `encode`, `decode` and `serve`, manifests, reports and known failures.

#![no_main]

use lte_conformance::{Combining, KnownFailures, Reference, Report};
use lte_phy::turbo::Decoder;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let decoder = Decoder { iterations: 1, ..Decoder::default() };
    let _ = lte_conformance::serve(
        &mut Reference::default().with_decoder(decoder),
        bytes,
        std::io::sink(),
    );
    let Ok(text) = check_files::decode_text(bytes, "fuzz") else { return };
    let _ = lte_conformance::verify("fuzz", &text);
    lte_conformance::encode_blocks("fuzz", &text).for_each(drop);
    lte_conformance::decode_blocks("fuzz", &text, decoder, Combining::UntilGood).for_each(drop);
    let _ = lte_vectors::files::Manifest::parse(&text);
    let _ = KnownFailures::parse("fuzz", &text);
    if let Ok(report) = Report::from_json("fuzz", &text) {
        let _ = (report.to_string(), report.to_junit());
    }
});
