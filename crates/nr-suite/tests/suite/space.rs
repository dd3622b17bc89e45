//! What the cases hold of the space.

use std::collections::BTreeSet;

use check_model::{Capabilities, Data, Step};
use check_space::{Cells, Parameter, Random};
use check_suite::{Bounds, Case, Selection, Standard};
use nr_suite::parameter::{BASE_GRAPH, C, COMBINES, Z};
use nr_suite::{Nr, Operation};
use rayon::prelude::*;

use crate::{scheduler, suite};

#[test]
fn the_default_run_has_every_channel_and_every_triple_of_fresh_transmissions() {
    let suite = suite(&Selection::default(), &Capabilities::default());
    let channels = suite.cases().filter(|case| {
        case.name().starts_with("nr/reference-channels/") && case.name().ends_with("/encode")
    });
    assert_eq!(channels.count(), 835);

    // Whether a receiver combines is no part of a format.
    let (space, mut random) = (&suite.spaces[0], Random::new(7));
    let crosses = Cells::crosses(space.crossed(Operation::NrEncode.erased()), 3);
    let drawn = Vec::from_iter((0..100_000).map(|_| scheduler::draw(&mut random).parameters()));
    let cells = Cells::new(&crosses, drawn.iter());
    let mut is_drawn = vec![false; cells.all().len()];
    drawn.iter().flat_map(|it| cells.of(it)).for_each(|cell| is_drawn[cell] = true);
    for operation in [Operation::NrEncode, Operation::NrDecode].map(Operation::erased) {
        let cases = suite.cases().filter(|case| case.operation() == Some(operation));
        let met = BTreeSet::from_iter(
            cases.flat_map(|case| case.shown()).flat_map(|it| Vec::from_iter(cells.of(&it))),
        );
        let missed = cells.all().filter(|&cell| is_drawn[cell] && !met.contains(&cell));
        assert_eq!(Vec::from_iter(missed.map(|cell| cells.condition(cell).to_string())), [""; 0]);
    }
}

#[test]
fn the_default_run_has_every_code_and_every_number_of_code_blocks() {
    let suite = suite(&Selection::default(), &Capabilities::default());
    let values = |operation: Operation, parameters: [Parameter; 2]| {
        let cases = suite.cases().filter(|case| case.operation() == Some(operation.erased()));
        BTreeSet::from_iter(
            cases.flat_map(|case| case.shown()).map(|it| parameters.map(|p| it.number(p))),
        )
    };
    for operation in [Operation::NrLdpcEncode, Operation::NrLdpcDecode] {
        assert_eq!(values(operation, [BASE_GRAPH, Z]).len(), 2 * 51);
    }
    let mut random = Random::new(7);
    let drawn = (0..20_000).map(|_| scheduler::draw(&mut random).parameters());
    let counts = BTreeSet::from_iter(drawn.map(|it| [BASE_GRAPH, C].map(|p| it.number(p))));
    for operation in [Operation::NrEncode, Operation::NrDecode] {
        assert_eq!(counts.difference(&values(operation, [BASE_GRAPH, C])).next(), None);
    }
}

/// A receiver may free the soft buffer of a good block, so what comes after one must stand alone.
#[test]
fn a_case_is_schedulable_unless_it_says_so_and_needs_no_buffer_of_a_good_block() {
    let suite = suite(&Selection::default(), &Capabilities::default());
    let is_unfair = |case: &Case| {
        let steps = case.steps().unwrap_or_default();
        let is_good = |step: &Step| matches!(step.expect.data(), Data::Decoded(it) if it.crc_ok);
        let needs_buffer = |pair: &[Step]| {
            is_good(&pair[0])
                && pair[1].request.parameters().holds(COMBINES)
                && Nr.reference(&[]).call(&pair[1].request).as_ref() != Ok(&pair[1].expect)
        };
        steps.windows(2).any(needs_buffer)
            || case.beyond.is_none()
                && !steps.iter().all(|it| suite.spaces[0].is_schedulable(&it.request))
    };
    let unfair = suite.cases.par_iter().filter(|case| is_unfair(case)).map(|case| case.name());
    assert_eq!(unfair.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn a_demapper_with_a_scale_of_its_own_is_asked_only_for_signs_and_cost() {
    let mut capabilities = Capabilities::default();
    capabilities.limits.true_llrs = false;
    let bounds = Bounds::new(capabilities.clone(), Vec::new());
    let suite = suite(&Selection::matching("demap"), &capabilities);
    let asked =
        Vec::from_iter(suite.cases().filter(|it| it.exclusion(&bounds).is_none()).map(Case::name));
    assert!(asked.iter().all(|name| name.contains("/signs/") || name.ends_with("/cost")));
    assert_eq!(asked.len(), 6 + 5);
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
