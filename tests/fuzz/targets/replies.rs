//! An implementation's replies to the smoke test: parsed as JSON Lines or hex, judged and diagnosed.
//!
//! `grade` reads replies with the parser of `--exec`, and needs no child process.

#![no_main]

use std::num::NonZeroUsize;
use std::sync::LazyLock;

use lte_conformance::{
    Capabilities, Export, ExportFormat, Implementation, Reply, Request, Response, Responses,
    Runner, Selection, Suite,
};
use tempfile::TempDir;

static EXPORT: LazyLock<TempDir> = LazyLock::new(|| {
    let folder = TempDir::new().unwrap();
    let export =
        Export::new(&Selection::matching("smoke/"), Capabilities::default(), ExportFormat::Hex);
    export.unwrap().write(folder.path()).unwrap();
    folder
});

static SUITE: LazyLock<Suite> =
    LazyLock::new(|| Suite::new(&Selection::matching("smoke/"), &Capabilities::default()).unwrap());

/// Gives one answer to everything.
struct Parrot(Response);

impl Implementation for Parrot {
    fn call(&mut self, _: &Request) -> Reply<Response> {
        Ok(self.0.clone())
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    std::fs::write(EXPORT.path().join("responses/fuzz"), bytes).unwrap();
    let _ = Responses::read(EXPORT.path(), &[]);
    let Ok(response) = serde_json::from_slice::<Response>(bytes) else { return };
    let runner = Runner::new(move || Ok(Box::new(Parrot(response.clone())))).unwrap();
    let report = runner.with_threads(NonZeroUsize::MIN).run(&SUITE, |_| ());
    let _ = (report.to_string(), report.to_junit());
});
