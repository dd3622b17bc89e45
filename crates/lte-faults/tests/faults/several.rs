//! Faults of the catalogue, two and three in one chain, are each named.

use lte_conformance::{Capabilities, Cause, Implementation, Reference, Reply, Request, Response};
use lte_faults::Fault;
use lte_space::Random;

use crate::{DEFAULT, outline, run, seeds, suite};

fn drawn(seed: u64) -> Vec<&'static Fault> {
    let (all, mut random): (Vec<_>, _) = (Fault::all().collect(), Random::new(seed));
    let mut faults: Vec<&Fault> = Vec::new();
    while faults.len() < 2 + seed as usize % 2 {
        let fault = all[random.below(all.len())];
        // Two with one cause could not be counted apart.
        if ![Cause::Unknown, Cause::Overflow].contains(&crate::cause_of(fault))
            && faults.iter().all(|other| {
                crate::cause_of(other) != crate::cause_of(fault) && other.goes_with(fault)
            })
        {
            faults.push(fault);
        }
    }
    faults
}

/// The figures in docs/faults.md are from this test, with `FAULT_SEEDS` set.
#[test]
#[ignore = "slow"]
fn faults_in_company_are_named() {
    let [mut all, mut named, mut diagnoses, mut misnamed] = [0; 4];
    for seed in seeds(0..4) {
        let faults = drawn(seed);
        let together = faults.clone();
        let report = run(&DEFAULT, move || Fault::together(&together, Reference::default()));
        let causes: Vec<Cause> = report.diagnoses.iter().map(|found| found.cause).collect();
        let missed =
            faults.iter().filter(|fault| !causes.contains(&crate::cause_of(fault))).count();
        let is_true = |cause: Cause| {
            cause == Cause::Unknown || faults.iter().any(|fault| crate::cause_of(fault) == cause)
        };
        let wrong = causes.iter().filter(|&&cause| !is_true(cause)).count();
        (all, named) = (all + faults.len(), named + faults.len() - missed);
        (diagnoses, misnamed) = (diagnoses + causes.len(), misnamed + wrong);
        if missed + wrong > 0 {
            let names: Vec<_> =
                faults.iter().map(|fault| (fault.name(), crate::cause_of(fault))).collect();
            print!("seed {seed}: {names:?}\n{}", outline(&report));
        }
    }
    println!(
        "{named} of {all} faults were named; {misnamed} of {diagnoses} diagnoses name a wrong cause"
    );
    assert!(10 * named >= 9 * all && misnamed == 0);
}

/// Like one real receiver, it loses a block that is sent again after it was decoded. No MAC asks that.
struct DecodesOnce(Box<dyn Implementation>, bool);

impl Implementation for DecodesOnce {
    fn capabilities(&self) -> Capabilities {
        self.0.capabilities()
    }

    fn call(&mut self, request: &Request) -> Reply<Response> {
        let mut answer = self.0.call(request)?;
        if let (Request::Decode(decode), Response::Decoded(block)) = (request, &mut answer)
            && std::mem::replace(&mut self.1, block.crc_ok)
            && !decode.new_data
        {
            block.payload = lte_conformance::BitString::from_unpacked(&vec![0; decode.format.tbs]);
        }
        Ok(answer)
    }
}

#[test]
fn an_experiment_ends_once_its_block_is_decoded() {
    let fault = Fault::named("soft-buffer-limit-ignored").unwrap();
    let cases = suite(&["transport/encode/rate-matching/", "history/rv-order/*ir1584"], &[]);
    let report = run(&cases, move || {
        Box::new(DecodesOnce(fault.implementation(Reference::default()), false))
    });
    let causes: Vec<Cause> = report.diagnoses.iter().map(|found| found.cause).collect();
    assert_eq!(causes, [crate::cause_of(fault)], "{}", outline(&report));
}
