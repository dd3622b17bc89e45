//! From the results of a run to its diagnoses.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};

use lte_space::Parameters;
use lte_suite::instances::{Instances, locked};
use lte_suite::subject::Subject;
use lte_suite::{Case, CaseResult, Cause, Outcome, Suite};
use lte_vectors::{
    Capabilities, Implementation, Operation, Reference, Refusal, Reply, Request, Response,
};

use crate::answers::Answers;
use crate::causes::{InNoise, Theory};
use crate::diagnosis::{Certainty, Diagnosis, Example};
use crate::finding::Finding;
use crate::history::Past;
use crate::inquiry::{Inquiry, Remembered};
use crate::lab::{Experiments, Lab};
use crate::reruns::{ensure_rerun_fails, note_history, trace_histories};
use crate::saved::SavedFailure;
use crate::symptom::Symptom;
use crate::trial::size;

/// Up to this size, one case is as easy to follow as another, and the smoke test goes first.
const TINY: usize = 200;

/// Diagnoses the failures among `results`, which are those of `suite`, and notes in each failure its
/// diagnoses and its history. `previous` has for each case the one that its instance ran before it.
pub fn diagnose(
    instances: &Instances,
    suite: &Suite,
    results: &mut [CaseResult],
    previous: &[Option<usize>],
    experiments: Experiments,
) -> Vec<Diagnosis> {
    let (mut lab, mut findings) = (Lab::new(instances, experiments), Vec::new());
    let past = Past { suite, previous };
    let has_evidence = |result: &&CaseResult| {
        result.outcome.failure().is_some_and(|failure| failure.evidence.is_some())
    };
    // In the order of the chain, so that whole blocks come after their stages.
    let failing: BTreeSet<Operation> =
        results.iter().filter(has_evidence).filter_map(|result| result.operation).collect();
    for &operation in &failing {
        // It may take more than its share, since what others do not need is lost otherwise.
        let later: f64 = failing.iter().filter(|&&other| other > operation).map(weight).sum();
        lab.begin_part((1.0 / (1.0 + later / (1.5 * weight(&operation)))).max(0.2));
        lab.released = 1.0;
        let answers = Answers::gather(&mut lab, suite, results, operation);
        let in_noise = in_noise(results, operation);
        let mut inquiry = Inquiry { lab: &mut lab, findings: &mut findings, answers, in_noise };
        let Remembered { stateful, untested } = inquiry.run();
        trace_histories(&mut inquiry, past, stateful, results);
        untested.into_iter().for_each(|case| note_history(past, &past.before(case), case, results));
    }
    for (case, result) in results.iter().enumerate() {
        file_without_evidence(&lab, &mut findings, &suite.cases[case], case, result);
    }
    findings.sort_by_cached_key(|finding| {
        (finding.theory.cause.max(Cause::UnscaledLlrs), Reverse(cases_of(finding).len()))
    });
    let offers_stages = results.iter().any(|result| {
        let is_of_a_stage = result
            .operation
            .is_some_and(|one| one > Operation::SoftBufferSize && one < Operation::Encode);
        is_of_a_stage && !matches!(result.outcome, Outcome::Unsupported { .. })
    });
    lab.lift_budget();
    for finding in &findings {
        if let Some(case) = smallest_case(finding, results) {
            ensure_rerun_fails(&mut lab, past, finding, case, results);
        }
    }
    let conclude = |(place, finding)| conclude(&lab, suite, place, finding, results, offers_stages);
    findings.into_iter().enumerate().map(conclude).collect()
}

/// An operation's share of the budget, beside that of one stage.
fn weight(operation: &Operation) -> f64 {
    match operation {
        Operation::Decode => 6.0,
        Operation::Encode | Operation::PuschEncode | Operation::PuschDecode => 4.0,
        _ => 1.0,
    }
}

fn in_noise(results: &[CaseResult], operation: Operation) -> InNoise {
    let own = || results.iter().filter(|result| result.operation == Some(operation));
    let failures = || own().filter_map(|result| result.outcome.failure());
    let failed = |cause| failures().filter(|failure| failure.cause == Some(cause)).count();
    let passed = own().filter(|result| matches!(result.outcome, Outcome::Pass { note: Some(_) }));
    match failed(Cause::WeakDecoder) {
        0 if failed(Cause::ErrorFloor) > 0 => InNoise::HasFloor,
        weak if weak > passed.count() => InNoise::FarTooWeak,
        _ => InNoise::Other,
    }
}

/// Files a failure that has no one wrong answer: a measurement, a spec's rule, or a case not asked.
fn file_without_evidence(
    lab: &Lab,
    findings: &mut Vec<Finding>,
    case: &Case,
    index: usize,
    result: &CaseResult,
) {
    let Some(failure) = result.outcome.failure().filter(|failure| failure.evidence.is_none())
    else {
        return;
    };
    let symptom = match result.outcome {
        Outcome::Fail(_) => Symptom::Wrong(Vec::new()),
        _ => Symptom::of_error(&failure.summary),
    };
    let cause = failure.cause.unwrap_or(symptom.cause());
    let is_near = |finding: &Finding| {
        result.operation.is_some_and(|operation| finding.operations.contains(&operation))
            && finding.symptom.is_wrong() == symptom.is_wrong()
    };
    // A measurement says nothing new if it makes a request that is known to fail.
    let is_sure = |finding: &Finding| {
        is_near(finding)
            && finding.is_exact()
            && !finding.depends_on_data
            && (!finding.theory.is_broad || !finding.theory.has_test())
    };
    let requests = if findings.iter().any(is_sure) {
        first_requests(case, lab.capabilities())
    } else {
        Vec::new()
    };
    let is_met = |finding: &Finding| {
        is_sure(finding) && requests.iter().any(|asked| finding.condition.holds(asked))
    };
    let is_alike = |finding: &Finding| match symptom {
        Symptom::Wrong(_) => finding.theory.cause == cause && cause != Cause::Unknown,
        _ => is_near(finding),
    };
    let place = findings.iter().position(is_met).or_else(|| findings.iter().position(is_alike));
    let place = place.unwrap_or_else(|| {
        findings.push(Finding::without_example(symptom, Theory::shown(cause, "")));
        findings.len() - 1
    });
    let finding = &mut findings[place];
    finding.operations.extend(result.operation.filter(|one| !finding.operations.contains(one)));
    if finding.theory.cause == Cause::WeakDecoder {
        // The loss in dB says more than any one block.
        finding.example = None;
    }
    finding.measured.push(index);
}

/// The parameters of the first few requests that `case` makes of the reference.
fn first_requests(case: &Case, capabilities: &Capabilities) -> Vec<Parameters> {
    struct Listener(Reference, Arc<Mutex<Vec<Parameters>>>);

    impl Implementation for Listener {
        fn call(&mut self, request: &Request) -> Reply<Response> {
            let mut heard = locked(&self.1);
            heard.push(request.parameters());
            if heard.len() < 5 {
                self.0.call(request)
            } else {
                Err(Refusal::Unsupported(String::new()))
            }
        }
    }

    let (heard, mut same_limits) = (Arc::default(), capabilities.clone());
    same_limits.conventions = Default::default();
    case.run(&mut Subject::new(
        Box::new(Listener(Reference::default(), Arc::clone(&heard))),
        same_limits,
    ));
    std::mem::take(&mut locked(&heard))
}

/// The case that the report gives a rerun command for.
fn smallest_case(finding: &Finding, results: &[CaseResult]) -> Option<usize> {
    let rank = |(case, parameters): &&(usize, Parameters)| {
        let is_later = results[*case].operation != finding.operations.first().copied();
        (is_later, size(parameters).max(TINY), *case)
    };
    let smallest = finding.members.iter().min_by_key(rank).map(|(case, _)| *case);
    finding.measured.first().copied().filter(|_| finding.example.is_none()).or(smallest)
}

fn cases_of(finding: &Finding) -> Vec<usize> {
    let mut cases: Vec<usize> = finding.members.iter().map(|(case, _)| *case).collect();
    cases.extend(&finding.measured);
    cases.sort_unstable();
    cases.dedup();
    cases
}

/// The diagnosis of `finding`, which comes at `place` in the report. Its failures are marked with it.
fn conclude(
    lab: &Lab,
    suite: &Suite,
    place: usize,
    finding: Finding,
    results: &mut [CaseResult],
    offers_stages: bool,
) -> Diagnosis {
    let (cases, cause) = (cases_of(&finding), finding.theory.cause);
    for &case in &cases {
        if let Some(failure) = results[case].outcome.failure_mut() {
            failure.cause = if failure.diagnoses.is_empty() { Some(cause) } else { failure.cause };
            failure.diagnoses.push(place);
        }
    }
    let smallest = smallest_case(&finding, results);
    let mut evidence = vec![finding.theory.grounds];
    evidence.extend(finding.symptom.sentence());
    if cause == Cause::Unknown
        && !offers_stages
        && matches!(finding.operations[..], [Operation::Encode | Operation::Decode, ..])
    {
        evidence.push("Offering single stages as well would narrow it down.".into());
    }
    let beyond = |case: usize| suite.cases[case].beyond_scheduling();
    if let Some(what) = smallest.and_then(beyond)
        && finding.example.is_some()
        && cases.iter().all(|&case| beyond(case).is_some())
    {
        evidence.push(format!(
            "No network schedules these cases: the smallest has {what}. The limit `beyond_scheduling: false` leaves out all such cases."
        ));
    }
    evidence.retain(|sentence| !sentence.is_empty());
    let conventions = &lab.capabilities().conventions;
    let is_bare = finding.condition.0.is_empty() && finding.certainty == Certainty::Partial;
    Diagnosis {
        cause,
        evidence: evidence.join(" "),
        cases: cases.len(),
        smallest: smallest.map(|case| results[case].name.clone()).unwrap_or_default(),
        operations: finding.operations,
        condition: finding.condition,
        certainty: if is_bare { Certainty::Unknown } else { finding.certainty },
        basis: finding.basis,
        example: finding
            .example
            .as_ref()
            .and_then(|miss| Example::of(miss, finding.printed, conventions)),
        failure: finding.example.map(|miss| Arc::new(SavedFailure::of(miss))),
    }
}
