//! The subframes with control information that a run has, counted without the code that chooses them.

use std::collections::HashSet;

use lte_conformance::{Capabilities, PuschFormat, RandomRun, Request, Selection, Suite};
use rstest::rstest;

/// Qm, layers, symbols, and the code of HARQ-ACK, RI and CQI.
fn classes(format: &PuschFormat) -> [usize; 6] {
    let code = |o: usize, starts: &[usize]| starts.iter().filter(|&&start| o >= start).count();
    let [ack, ri] = [format.o_ack, format.o_ri].map(|o| code(o, &[1, 2, 3, 12, 23]));
    [format.qm, format.layers, format.n_symb, ack, ri, code(format.o_cqi, &[1, 12, 57])]
}

fn formats(selection: &Selection, capabilities: &Capabilities) -> Vec<PuschFormat> {
    let suite = Suite::new(selection, capabilities).unwrap();
    let bounds = check_suite::Bounds::new(
        capabilities.clone().converted(|it| Some(it.erased())),
        Vec::new(),
    );
    let asked = suite.cases().filter(|case| case.erased().exclusion(&bounds).is_none());
    let format = |case: &lte_conformance::Case| {
        assert_eq!(case.beyond_scheduling(), None, "{}", case.name());
        match case.erased().steps().unwrap()[0].request.typed().unwrap() {
            Request::PuschEncode(request) => request.format,
            Request::PuschDecode(request) => request.format,
            other => panic!("{other:?}"),
        }
    };
    asked.map(format).collect()
}

#[rstest]
#[ignore = "slow"]
fn every_triple_is_met_within_the_limits(
    #[values("covering/pusch_encode/", "covering/pusch_decode/")] filter: &str,
    #[values((8, 2), (4, 1))] most: (usize, usize),
) {
    let mut capabilities = Capabilities::default();
    (capabilities.limits.max_qm, capabilities.limits.max_layers) = most;
    let formats = formats(&Selection::matching(filter), &capabilities);
    let counts = [most.0 / 2, most.1, 4, 6, 6, 4];
    for triple in (0..64u32).filter(|set| set.count_ones() == 3) {
        let places = || (0..6).filter(|place| triple >> place & 1 == 1);
        let cell = |format| Vec::from_iter(places().map(|place| classes(format)[place]));
        let met: HashSet<_> = formats.iter().map(cell).collect();
        // A subframe with none of the three fields is one for `encode` and `decode`.
        let all = places().map(|place| counts[place]).product::<usize>()
            - usize::from(triple == 0b111000);
        assert!(met.len() >= all, "{:?}: {} of {all}", Vec::from_iter(places()), met.len());
    }
}

#[test]
fn a_random_subframe_reruns_by_its_name() {
    let (mut random, capabilities) = (Selection::matching("/pusch_"), Capabilities::default());
    random.random = Some(RandomRun::new(40, 5));
    let drawn = formats(&random, &capabilities);
    assert!(drawn.len() > 3 && drawn.iter().any(|format| format.n_prb > 10));
    let mut named = Selection::default();
    named.filters =
        Suite::new(&random, &capabilities).unwrap().cases().map(|it| it.name().into()).collect();
    named.exact = true;
    assert_eq!(formats(&named, &capabilities), drawn);
}
