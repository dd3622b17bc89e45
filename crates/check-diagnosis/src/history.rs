//! Finds what must come before a request that fails in the run and passes on a new instance.

use check_model::{Request, cause};
use check_space::shared::COMBINES;

use crate::diagnoser::Diagnoser;
use crate::experimenter::{Experimenter, FOR_ONE_FAULT, Verdict};
use crate::fault::Fault;
use crate::run::{FailedCase, Run};
use crate::trial::{FailedTrial, Trial};

/// How far back the cases before a failure are searched.
const MOST_CASES: usize = 256;

/// For how many cases of a fault with a memory the earlier ones that they need are found.
const MOST_HISTORIES: usize = 5;

/// Repeats the first open failure on a new instance, with the fewest requests before it. Notes in
/// `fault` whether it has a memory.
pub(crate) fn repeat(diagnoser: &mut Diagnoser, fault: &mut Fault) -> FailedTrial {
    let Diagnoser { run, experimenter, open, after, .. } = diagnoser;
    let (case, mut miss) = (open[0].case, open[0].miss.clone());
    // The command that reruns a diagnosis must fail, however little time there is.
    experimenter.without_deadline(|experimenter| {
        match experimenter.restart().judge(miss.trial.clone()) {
            Verdict::Right => fault.has_memory = true,
            // In the run, what earlier requests left may have changed the wrong answer.
            Verdict::Failed(fresh) if fresh.symptom == miss.symptom => return miss = *fresh,
            _ => return,
        }
        match needed_cases(experimenter, *run, case, &miss) {
            Some((cases, found)) => (_, miss) = (after.insert(case, cases), found),
            None if experimenter.can_ask() => fault.named(
                cause::NOT_REPEATABLE,
                "It passes on a new instance, even after the cases that came before it.",
            ),
            None => {}
        }
    });
    let miss = needed_requests(experimenter, miss);
    if miss.trial.requests().filter(|it| is_first(it)).count() > 1 && experimenter.can_ask() {
        fault.has_memory = true;
        fault.named(
            cause::EARLIER_REQUESTS,
            "It fails only after the earlier requests shown below.",
        );
    }
    if !fault.has_memory
        && experimenter.restart().ask(&miss.trial).is_some()
        && let Verdict::Right = experimenter.judge(miss.trial.clone())
    {
        fault.has_memory = true;
        fault.named(
            cause::FIRST_REQUEST,
            "It fails as an instance's first request, and passes when it is asked again.",
        );
    }
    miss
}

/// Notes for the first few of `cases` that pass alone the cases that must run before them.
pub(crate) fn find_histories(diagnoser: &mut Diagnoser, cases: &[usize]) {
    let Diagnoser { run, experimenter, after, .. } = diagnoser;
    experimenter.allow(FOR_ONE_FAULT);
    let most = after.len() + MOST_HISTORIES;
    // A case with several blocks mostly brings its own history.
    let is_one_block = |it: &FailedCase| it.block.len() > it.miss.trial.history.len();
    let failures = cases.iter().filter_map(|&case| run.failure(case)).enumerate();
    let doubtful = failures.filter(|(place, it)| *place == 0 || is_one_block(it));
    for (_, failure) in doubtful.take(4 * MOST_HISTORIES) {
        if after.len() < most
            && !after.contains_key(&failure.case)
            && let Verdict::Right = experimenter.restart().judge(failure.miss.trial.clone())
        {
            let found = needed_cases(experimenter, *run, failure.case, &failure.miss);
            after.extend(found.map(|(cases, _)| (failure.case, cases)));
        }
    }
}

/// Whether `request` needs no earlier transmission of its block.
fn is_first(request: &Request) -> bool {
    !request.parameters().holds(COMBINES)
}

/// The fewest cases after which `miss` happens again on a new instance, and the failure with them.
fn needed_cases(
    experimenter: &mut Experimenter,
    Run { suite, previous, .. }: Run,
    case: usize,
    miss: &FailedTrial,
) -> Option<(Vec<usize>, FailedTrial)> {
    let mut before = Vec::from_iter(
        std::iter::successors(previous[case], |&case| previous[case]).take(MOST_CASES),
    );
    before.reverse();
    let mut fails_after = |cases: &[usize]| {
        let steps = cases
            .iter()
            .flat_map(|&case| suite.cases[case].steps().unwrap_or_default().into_owned());
        let history =
            steps.map(|step| step.request).chain(miss.trial.history.iter().cloned()).collect();
        experimenter
            .restart()
            .failing(Trial { history, step: miss.trial.step.clone() }, &miss.symptom)
    };
    let mut lengths =
        (0..).map(|power| 1 << (2 * power)).take_while(|length| length / 4 < before.len());
    let (cases, found) = lengths.find_map(|length| {
        let last = &before[before.len().saturating_sub(length)..];
        Some((last.to_vec(), fails_after(last)?))
    })?;
    Some(shortened(cases, found, fails_after))
}

/// `miss` with as few requests before it as still make it happen on a new instance.
fn needed_requests(experimenter: &mut Experimenter, miss: FailedTrial) -> FailedTrial {
    let (step, symptom) = (miss.trial.step.clone(), miss.symptom.clone());
    let requests = Vec::from_iter(miss.trial.requests().cloned());
    let blocks = Vec::from_iter(requests.chunk_by(|_, next| !is_first(next)));
    let Some((own, earlier)) = blocks.split_last() else { return miss };
    let fails_after = |blocks: &[&[Request]]| {
        let history = [&blocks.concat(), &own[..own.len() - 1]].concat();
        experimenter.restart().failing(Trial { history, step: step.clone() }, &symptom)
    };
    shortened(earlier.to_vec(), miss, fails_after).1
}

/// Zeller's delta debugging: drops ever smaller runs of `items` for as long as the failure stays.
fn shortened<T: Clone>(
    mut items: Vec<T>,
    mut miss: FailedTrial,
    mut fails_after: impl FnMut(&[T]) -> Option<FailedTrial>,
) -> (Vec<T>, FailedTrial) {
    let mut run = items.len();
    while run > 0 {
        let mut start = 0;
        while start < items.len() {
            let rest = [&items[..start], &items[items.len().min(start + run)..]].concat();
            match fails_after(&rest) {
                Some(shorter) => (items, miss) = (rest, shorter),
                None => start += run,
            }
        }
        run /= 2;
    }
    (items, miss)
}
