//! A DPDK test-bbdev file.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let _ = lte_conformance::verify("fuzz", text);
});
