//! A fault with a memory gives one report whatever the threads, and each of its reruns fails.

use std::num::NonZeroUsize;
use std::time::Duration;

use lte_conformance::{
    Capabilities, Cause, Implementation, Reference, Reply, Report, Request, Response, Runner,
    Selection, Suite,
};
use lte_faults::{Builtin, Fault};
use lte_space::parameter;
use rstest::rstest;

use crate::suite;

/// Encodes a block of a new size wrongly if the one before it was larger than 6000 bits.
#[derive(Default)]
struct Forgetful(Builtin, usize);

impl Implementation for Forgetful {
    fn capabilities(&self) -> Capabilities {
        self.0.capabilities()
    }

    fn call(&mut self, request: &Request) -> Reply<Response> {
        let Request::Encode(encode) = request else { return self.0.call(request) };
        let before = std::mem::replace(&mut self.1, encode.format.tbs);
        match before > 6000 && request.parameters().number(parameter::TBS) < Some(200) {
            true => Ok(Response::Bits(encode.payload.clone())),
            false => self.0.call(request),
        }
    }
}

type Make = fn() -> Box<dyn Implementation>;

fn run_on(threads: usize, suite: &Suite, make: Make, time: Duration) -> Report {
    let runner = Runner::new(move || Ok(make())).unwrap().with_diagnosis_time(time);
    let mut report = runner.with_threads(NonZeroUsize::new(threads).unwrap()).run(suite, |_| ());
    report.cases.iter_mut().for_each(|case| case.seconds = 0.0);
    report
}

#[rstest]
#[case(|| Fault::named("soft-bits-never-cleared").unwrap().implementation(Reference::default()), Cause::StaleSoftBits)]
#[case(|| Box::new(Forgetful::default()) as _, Cause::EarlierRequests)]
fn history_is_part_of_the_verdict(#[case] make: Make, #[case] cause: Cause) {
    let cases = suite(&["transport/", "harq/"], &["/peak/", "covering/"]);
    let [one, two, eight] = [1, 2, 8].map(|threads| run_on(threads, &cases, make, Duration::MAX));
    assert!(one.to_json() == two.to_json() && one.to_json() == eight.to_json());
    assert_eq!((one.diagnoses.len(), one.diagnoses[0].cause), (1, cause), "{one}");

    let failures = one.cases.iter().filter_map(|case| Some((case, case.outcome.failure()?)));
    let mut with_history = 0;
    for (case, failure) in failures.filter(|(_, failure)| !failure.after.is_empty()).take(5) {
        let fails = |names: &[String]| {
            let mut selection = Selection::default();
            (selection.filters, selection.exact) =
                ([names, std::slice::from_ref(&case.name)].concat(), true);
            let cases = Suite::new(&selection, &one.implementation).unwrap();
            run_on(8, &cases, make, Duration::ZERO)
                .cases
                .last()
                .unwrap()
                .outcome
                .failure()
                .is_some()
        };
        assert!(fails(&failure.after) && !fails(&[]), "{}", one.rerun_command(case));
        assert!(one.rerun_command(case).ends_with(&format!(
            "{} {}",
            failure.after.join(" "),
            case.name
        )));
        with_history += 1;
    }
    assert!(with_history > 0);

    let saved = one.diagnoses[0].saved_failure().unwrap();
    let replayed = |make: Make| Runner::new(move || Ok(make())).unwrap().replay(&saved).unwrap();
    assert_eq!(saved.history.len(), 1);
    assert!(replayed(make).failure().is_some());
    assert!(replayed(|| Box::new(Builtin::default())).failure().is_none());
}

/// Takes a good deal longer over each request.
struct Slow(Box<dyn Implementation>);

impl Implementation for Slow {
    fn capabilities(&self) -> Capabilities {
        self.0.capabilities()
    }

    fn call(&mut self, request: &Request) -> Reply<Response> {
        let start = std::time::Instant::now();
        let answer = self.0.call(request);
        std::thread::sleep(9 * start.elapsed());
        answer
    }
}

#[test]
fn a_slow_implementation_gets_the_same_diagnoses() {
    fn faulty() -> Box<dyn Implementation> {
        let faults = ["k0-from-kw", "longer-shares-first"].map(|name| Fault::named(name).unwrap());
        lte_faults::offering(
            Fault::together(&faults, Reference::default()),
            &crate::WHOLE_BLOCKS[..1],
        )
    }
    let cases = suite(&["transport/encode/"], &["/peak/"]);
    let [quick, slow] = [(1, faulty as Make), (4, || Box::new(Slow(faulty())))]
        .map(|(threads, make)| run_on(threads, &cases, make, Duration::MAX));
    assert!(quick.diagnoses.len() == 2 && quick.to_json() == slow.to_json(), "{quick}\n{slow}");
}

/// However soon the experiments end, the command under a diagnosis is tried.
#[test]
fn a_rerun_has_its_history_when_the_budget_has_ended() {
    let cases = suite(&["transport/encode/"], &["/peak/", "covering/"]);
    let report = run_on(2, &cases, || Box::new(Forgetful::default()), Duration::from_nanos(1));
    let smallest = report.cases.iter().find(|case| case.name == report.diagnoses[0].smallest);
    assert!(!smallest.unwrap().outcome.failure().unwrap().after.is_empty(), "{report}");
}
