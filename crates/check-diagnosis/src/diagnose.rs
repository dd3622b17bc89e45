//! The loop of diagnosis.

use check_suite::{CaseResult, Instances, Outcome, Suite, Way};

use crate::diagnoser::Diagnoser;
use crate::diagnosis::Diagnosis;
use crate::experimenter::{Budget, Experimenter, Experiments, FOR_ONE_FAULT};
use crate::extending::extend_a_known_fault;
use crate::fault::Fault;
use crate::filing::{Filed, file, joins_a_known_mistake};
use crate::findings::investigate;
use crate::history::{find_histories, repeat};
use crate::joining::add;
use crate::measured::file_measured_failures;
use crate::publishing::published;
use crate::run::Run;
use crate::trial::{Symptom, size};

/// What all experiments may take beside twice what the run took.
const LEAST: Budget = Budget { requests: 1000, bits: 250_000_000 };

/// Past this many faults, the failures that are left are only sorted by operation and symptom.
const MOST_FAULTS: usize = 60;

/// Diagnoses the failures among `results`, and notes in each which diagnosis accounts for it. `previous`
/// gives for each case the one that its instance ran before it. Also says whether the clock cut it short.
pub fn diagnose(
    instances: &Instances,
    suite: &Suite,
    results: &mut [CaseResult],
    previous: &[Option<usize>],
    experiments: Experiments,
) -> (Vec<Diagnosis>, bool) {
    if results.iter().all(|result| result.outcome.way().is_none_or(|way| way == Way::NotRun)) {
        return (Vec::new(), false);
    }
    let conventions = &instances.capabilities().conventions;
    let run = Run { suite, results, previous, conventions };
    let experimenter = Experimenter::new(instances, budget(run), experiments);
    let mut diagnoser = Diagnoser::new(run, instances.bounds(), experimenter);
    while !diagnoser.open.is_empty() {
        explain_next(&mut diagnoser);
    }
    let Diagnoser { mut faults, after, experimenter, .. } = diagnoser;
    let is_aborted = experimenter.is_aborted;
    drop(experimenter);
    file_measured_failures(&mut faults, run);
    (published(faults, after, suite, results, conventions), is_aborted)
}

fn budget(run: Run) -> Budget {
    let asked = run.suite.cases().zip(run.results).filter(|(case, result)| {
        !case.is_procedure() && !matches!(result.outcome, Outcome::Unsupported { .. })
    });
    let sizes = Vec::from_iter(asked.flat_map(|(case, _)| case.parameters()).map(|it| size(&it)));
    Budget {
        requests: LEAST.requests + 2 * sizes.len(),
        bits: LEAST.bits + 2 * sizes.iter().sum::<usize>(),
    }
}

/// Explains the first open failure, and sets aside all others that its fault accounts for.
fn explain_next(diagnoser: &mut Diagnoser) {
    let first = &diagnoser.open[0].miss;
    let operation = first.trial.operation();
    let mut fault = Fault::new(Some(operation));
    let is_hang = matches!(first.symptom, Symptom::NoAnswer(Way::Hang, _));
    let may_ask = !is_hang && diagnoser.faults.len() < MOST_FAULTS;
    diagnoser.experimenter.allow(if may_ask { FOR_ONE_FAULT } else { Budget::NONE });
    if extend_a_known_fault(diagnoser) {
        return;
    }
    let miss = repeat(diagnoser, &mut fault);
    if !fault.has_memory && joins_a_known_mistake(diagnoser, &miss) {
        return;
    }
    let findings = investigate(diagnoser, &mut fault, miss);
    if file(diagnoser, &mut fault, findings) == Filed::Elsewhere {
        return;
    }
    // Shrinking may have led to another fault, and then the first failure stays open for the next turn.
    if fault.cases.is_empty() {
        fault.cases.push(diagnoser.open.remove(0).case);
    }
    if fault.has_memory {
        find_histories(diagnoser, &fault.cases);
    }
    let model = diagnoser.model(operation);
    add(&mut diagnoser.faults, fault, &model, diagnoser.run);
}
