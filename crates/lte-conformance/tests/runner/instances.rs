//! Instances that hang, or do not start.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicUsize, Ordering};

use lte_conformance::{Capabilities, Reference, Refusal, Request, Runner, Selection};

use crate::run;

#[test]
fn what_keeps_hanging_is_not_asked_again() {
    static HANGS: AtomicUsize = AtomicUsize::new(0);
    let report = run("rate-matching/", Capabilities::default(), |request, reply| match request {
        Request::RateMatch(it) if it.rv == 2 => {
            HANGS.fetch_add(1, Ordering::Relaxed);
            Err(Refusal::Error("it gave no answer within the timeout of 30s".into()))
        }
        _ => reply,
    });
    let (total, text) = (report.total(), report.to_string());
    assert!(HANGS.load(Ordering::Relaxed) <= 8, "{HANGS:?} hangs: {text}");
    assert!(!report.passed() && total.not_run > 0 && total.passed > total.not_run, "{text}");
    assert!(text.contains("`rate_match` keeps hanging when rv is 2"), "{text}");
}

#[test]
fn a_missing_seat_is_said_once_and_blames_no_case() {
    let starts = AtomicUsize::new(0);
    let runner = Runner::new(move || match starts.fetch_add(1, Ordering::Relaxed) {
        2 => Err("no licence is free".into()),
        _ => Ok(Box::new(Reference::default()) as _),
    });
    let runner = runner.unwrap().with_threads(NonZeroUsize::new(2).unwrap());
    let report = runner.run(&runner.suite(&Selection::matching("tables/")).unwrap(), |_| ());
    let text = report.to_string();
    assert!(report.passed() && report.diagnoses.is_empty(), "{text}");
    assert!(text.matches("no licence is free").count() == 1 && text.contains("--jobs 1"), "{text}");
}
