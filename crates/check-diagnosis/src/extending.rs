//! Follows a stage's fault into the operations that go through that stage.

use check_suite::Reception;

use crate::diagnoser::Diagnoser;
use crate::experimenter::Verdict;
use crate::fault::Region;
use crate::neighbourhood::Place;
use crate::trial::is_decoder;

/// How many trials show that a known fault accounts for the failures of another operation.
const SAMPLES: usize = 6;

/// Whether the next failure lies where a stage within it is known to fail, and fresh requests fail
/// there too. If so, that stage's fault takes all such failures.
pub(crate) fn extend_a_known_fault(diagnoser: &mut Diagnoser) -> bool {
    let first = &diagnoser.open[0].miss;
    let (operation, symptom) = (first.trial.operation(), first.symptom.clone());
    for number in 0..diagnoser.faults.len() {
        let own = diagnoser.faults[number].regions.iter();
        let mut wider = own
            .filter(|it| it.stage == it.operation && it.stage != operation)
            .map(|it| Region { operation, symptom: symptom.clone(), ..it.clone() });
        if let Some(region) = wider.find(|it| diagnoser.open[0].is_in(it))
            && fails_throughout(diagnoser, &region)
        {
            let cases = diagnoser.set_aside(|it| it.is_in(&region));
            diagnoser.faults[number].cases.extend(cases);
            diagnoser.faults[number].regions.push(region);
            return true;
        }
    }
    false
}

fn fails_throughout(diagnoser: &mut Diagnoser, region: &Region) -> bool {
    let (neighbourhood, known) = (diagnoser.neighbourhood(region.operation), diagnoser.regions());
    let start = neighbourhood.place(&diagnoser.open[0].miss.trial.step.request);
    let near = start.map(|start| neighbourhood.neighbours(&start)).unwrap_or_default();
    let is_its_own = |it: &Place| region.has(it) && !known.iter().any(|other| other.has(it));
    let places = neighbourhood.drawn.iter().chain(&near).filter(|it| is_its_own(it));
    let trials = places
        .take(4 * SAMPLES)
        .filter_map(|place| neighbourhood.trial(place, 1, Reception::Sparse));
    let passes = trials
        .take(SAMPLES)
        .filter(|trial| matches!(diagnoser.experimenter.judge(trial.clone()), Verdict::Right));
    // The code lets a receiver get away with some slips.
    passes.count() <= if is_decoder(region.operation) { SAMPLES / 2 } else { 0 }
}
