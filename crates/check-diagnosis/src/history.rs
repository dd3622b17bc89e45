//! Finds what must come before a request that fails in the run and passes on a new instance.

use check_model::Request;
use check_suite::Suite;

use crate::experimenter::Experimenter;
use crate::trial::{Miss, Trial};

/// How far back the cases before a failure are searched.
const MOST_CASES: usize = 256;

/// The fewest cases after which `miss` happens again on a new instance, and the failure with them.
/// `previous` gives for each case the one that its instance ran before it.
pub(crate) fn needed_cases(
    experimenter: &mut Experimenter,
    suite: &Suite,
    previous: &[Option<usize>],
    case: usize,
    miss: &Miss,
) -> Option<(Vec<usize>, Miss)> {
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
pub(crate) fn needed_requests(experimenter: &mut Experimenter, miss: Miss) -> Miss {
    let (step, symptom) = (miss.trial.step.clone(), miss.symptom.clone());
    // A retransmission needs the transmissions of its own block.
    let is_first = |request: &Request| !request.parameters().holds(check_space::shared::COMBINES);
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
    mut miss: Miss,
    mut fails_after: impl FnMut(&[T]) -> Option<Miss>,
) -> (Vec<T>, Miss) {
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
