//! What the cases hold of the space.

use std::collections::BTreeSet;

use check_model::Capabilities;
use check_space::{Cells, Random};
use check_suite::Selection;
use nr_suite::Operation;

use crate::suite;

#[test]
fn the_default_run_has_every_channel_and_every_triple_of_fresh_transmissions() {
    let suite = suite(&Selection::default(), &Capabilities::default());
    let channels = suite.cases().filter(|case| {
        case.name().starts_with("nr/reference-channels/") && case.name().ends_with("/encode")
    });
    assert_eq!(channels.count(), 835);

    let (space, mut random) = (&suite.spaces[0], Random::new(7));
    for operation in [Operation::NrEncode, Operation::NrDecode].map(Operation::erased) {
        let requests =
            Vec::from_iter((0..2000).map(|_| space.draw(operation, &mut random).unwrap()));
        assert_eq!(
            requests.iter().find(|it| !space.is_schedulable(it)).map(|it| it.parameters()),
            None
        );
        let drawn = Vec::from_iter(requests.iter().map(|it| it.parameters()));
        let cells = Cells::new(&Cells::crosses(space.crossed(operation), 3), drawn.iter());
        let shown = suite
            .cases()
            .filter(|case| case.operation() == Some(operation))
            .flat_map(|case| case.shown());
        let met = BTreeSet::from_iter(shown.flat_map(|it| cells.of(&it)));
        let missed = BTreeSet::from_iter(
            drawn.iter().flat_map(|it| cells.of(it)).filter(|cell| !met.contains(cell)),
        );
        assert_eq!(
            Vec::from_iter(missed.iter().map(|&cell| cells.condition(cell).to_string())),
            [""; 0]
        );
    }
}

#[test]
fn a_case_has_the_parameters_of_its_requests() {
    let suite = suite(&Selection { quick: true, ..Selection::default() }, &Capabilities::default());
    for case in suite.cases() {
        let asked =
            Vec::from_iter(case.steps().unwrap().iter().map(|step| step.request.parameters()));
        assert!(case.parameters().iter().all(|it| asked.contains(it)), "{}", case.name());
    }
}
