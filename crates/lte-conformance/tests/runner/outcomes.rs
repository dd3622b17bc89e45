//! Pass, fail, unsupported and error.

use lte_conformance::{
    Capabilities, Cause, Implementation, Limits, Operation, Outcome, Refusal, Reply, Request,
    Response, Runner, Selection,
};
use rstest::rstest;

use crate::{honest, run, runner};

#[test]
fn an_implementation_that_offers_nothing_fails() {
    struct Idle;
    impl Implementation for Idle {}

    let runner = Runner::new(|| Ok(Box::new(Idle) as _)).unwrap();
    let mut selection = Selection::matching("smoke/");
    selection.filters.push("invariants/dl64/".into());
    let report = runner.run(&runner.suite(&selection).unwrap(), |_| ());
    assert!(report.total().invariants > 0, "the invariants still run");
    assert_eq!((report.total().passed, report.total().failed), (0, 0));
    assert!(!report.passed());
    assert!(
        report
            .to_junit()
            .contains(r#"<failure message="nothing of the implementation was checked""#)
    );
}

#[test]
fn a_filter_that_matches_nothing_fails() {
    assert!(!run("no/such/case", Capabilities::default(), honest).passed());
}

#[test]
fn only_declared_operations_are_asked_for() {
    let mut capabilities = Capabilities::default();
    capabilities.operations = Some(vec![Operation::Scramble]);
    let report = run("smoke/", capabilities, |request, reply| {
        assert!(matches!(request, Request::Scramble(_)));
        reply
    });
    assert!(report.passed());
    assert_eq!(report.total().passed, 1);
}

#[rstest]
#[case(|limits: &mut Limits| limits.max_qm = 6, "modulation/map/256qam/every-point", "modulation/map/64qam/every-point")]
#[case(|limits: &mut Limits| limits.max_tbs = 6120, "segment/a06121", "segment/a06120")]
#[case(|limits: &mut Limits| limits.max_layers = 2, "tables/dl64/tbs/row9/layers3", "tables/dl64/tbs/row9/layers2")]
#[case(|limits: &mut Limits| limits.filler_bits = false, "encode/segmentation/a00008", "encode/segmentation/a00016")]
#[case(|limits: &mut Limits| limits.unequal_blocks = false, "segment/a06392", "segment/a06200")]
#[case(|limits: &mut Limits| limits.partial_bytes = false, "24a/a00101", "24a/a00136")]
#[case(|limits: &mut Limits| limits.uplink = false, "mcs/ul64/mcs03", "mcs/dl64/mcs03")]
#[case(|limits: &mut Limits| limits.downlink = false, "mcs/dl64/mcs03", "mcs/ul64/mcs03")]
#[case(|limits: &mut Limits| limits.limited_buffer = false, "matching/limited-rv1", "matching/limit-unreached-rv1")]
#[case(|limits: &mut Limits| limits.harq = false, "harq/chase/sum", "harq/new-block/unlimited")]
#[case(|limits: &mut Limits| limits.extreme_llrs = false, "extreme/one-nan", "smoke/turbo_decode")]
#[case(|limits: &mut Limits| limits.extreme_llrs = false, "extreme/full-scale", "smoke/decode")]
#[case(|limits: &mut Limits| limits.max_qm_uplink = Some(6), "mcs/ul256/mcs27", "mcs/dl256/mcs27")]
#[case(|limits: &mut Limits| limits.max_qm_downlink = Some(6), "mcs/dl256/mcs27", "map/256qam/every")]
#[case(|limits: &mut Limits| (limits.max_qm_downlink, limits.max_qm_uplink) = (Some(8), Some(6)), "map/1024qam/every", "map/256qam/every")]
#[case(|limits: &mut Limits| limits.max_k = Some(3200), "segment/a06392", "segment/a06200")]
#[case(|limits: &mut Limits| limits.max_code_blocks = Some(1), "segment/a06121", "segment/a06120")]
#[case(|limits: &mut Limits| limits.exclude.push("link=ul,qm>2".parse().unwrap()), "mcs/ul64/mcs20", "mcs/dl64/mcs20")]
#[case(|limits: &mut Limits| limits.exclude.push("decode:link=dl".parse().unwrap()), "smoke/decode", "smoke/encode")]
#[case(|limits: &mut Limits| limits.true_llrs = false, "demap/16qam/quiet", "demap/16qam/every-point")]
fn a_limit_leaves_out_what_is_beyond_it(
    #[case] limit: fn(&mut Limits),
    #[case] beyond: &str,
    #[case] within: &str,
) {
    let mut capabilities = Capabilities::default();
    limit(&mut capabilities.limits);
    let total = run(beyond, capabilities.clone(), honest).total();
    assert!(total.unsupported > 0 && total.passed == 0, "{total:?}");
    let total = run(within, capabilities, honest).total();
    assert!(total.unsupported == 0 && total.passed > 0, "{total:?}");
}

#[test]
fn a_panic_costs_one_case() {
    let report = run("smoke/", Capabilities::default(), |request, reply| {
        assert!(!matches!(request, Request::Modulate(_)), "out of symbols");
        reply
    });
    assert_eq!((report.total().errors, report.total().passed), (1, report.cases.len() - 1));
    assert_eq!(report.diagnoses[0].cause, Cause::NoAnswer);
    assert!(report.to_string().contains("it panicked: out of symbols"), "{report}");
}

#[test]
fn a_stage_that_never_answers_is_given_up() {
    let report = run("turbo/encode/", Capabilities::default(), |_, _| {
        Err(Refusal::Error("timed out".into()))
    });
    let asked = report
        .cases
        .iter()
        .filter(|case| case.outcome.failure().unwrap().summary.starts_with("timed out"));
    let total = report.total();
    assert_eq!((asked.count(), total.errors, total.not_run), (8, 8, report.cases.len() - 8));
}

#[rstest]
#[case::nothing(|_: &Request, _| Ok(Response::Bits(Default::default())))]
#[case::no_llrs(|_: &Request, _| Ok(Response::Llr(Default::default())))]
#[case::no_blocks(|_: &Request, _| Ok(Response::Blocks(Vec::new())))]
#[case::nan(|_: &Request, reply| Ok(match reply? {
    Response::Llr(llrs) => Response::Llr(vec![f32::NAN; llrs.len()].into()),
    Response::Symbols(symbols) => Response::Symbols(vec![[f32::NAN; 2]; symbols.len()]),
    _ => Response::Lengths(Vec::new()),
}))]
fn an_empty_or_meaningless_answer_never_passes(
    #[case] tamper: crate::Tamper,
    #[values("smoke/", "modulation/map/qpsk/", "modulation/demap/qpsk/")] filter: &str,
) {
    let report = run(filter, Capabilities::default(), tamper);
    assert!(report.cases.iter().all(|case| matches!(case.outcome, Outcome::Fail(_))), "{report}");
}

#[rstest]
#[case(|_: &Request, reply| scaled_and_moved(reply, 0.0), true)]
#[case(|_: &Request, reply| scaled_and_moved(reply, 2.0 / 682f32.sqrt()), false)]
fn a_coarse_symbol_scale_hides_no_wrong_point(#[case] tamper: crate::Tamper, #[case] passes: bool) {
    let mut capabilities = Capabilities::default();
    capabilities.conventions.symbol_scale = 8.0;
    assert_eq!(run("map/1024qam/every-point", capabilities, tamper).passed(), passes);
}

/// The symbols times 8, after the first has been moved along I.
fn scaled_and_moved(reply: Reply<Response>, distance: f32) -> Reply<Response> {
    let Response::Symbols(mut symbols) = reply? else {
        return Err(Refusal::Unsupported("a mapper".into()));
    };
    symbols[0][0] += distance;
    Ok(Response::Symbols(symbols.iter().map(|symbol| symbol.map(|x| 8.0 * x)).collect()))
}

#[test]
fn a_senseless_declaration_is_refused() {
    let mut capabilities = Capabilities::default();
    capabilities.conventions.llr_width = Some(40);
    let error = runner(capabilities, honest).err().unwrap();
    assert_eq!(
        error.to_string(),
        "cannot use the implementation: llr_width is 40, but must be from 2 to 24"
    );
}
