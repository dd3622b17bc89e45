//! A spec file: loading, checking, comparing, and the look-ups on it.

#![no_main]

use std::sync::LazyLock;

use lte_spec::{Diff, Library, Spec};

static LIBRARY: LazyLock<Library> =
    LazyLock::new(|| Library::new(lte_data::SPECS.iter().copied()).unwrap());
static STANDARD: LazyLock<Spec> = LazyLock::new(|| LIBRARY.load("dl256").unwrap());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = check_files::decode_text(bytes, "fuzz") else { return };
    let Ok(spec) = LIBRARY.load_str("fuzz", &text) else { return };
    lte_spec::check(&spec);
    lte_spec::notes(&spec);
    Diff::new(&STANDARD, &spec);
    for (_, sweep) in lte_vectors::spec_sweeps(&spec.tables()) {
        let _ = sweep.cell(1);
    }
});
