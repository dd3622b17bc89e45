//! No false alarms.

use lte_conformance::{
    BitOrder, Capabilities, Conventions, Implementation, Limits, Link, LlrSign, Operation,
    Reference, Refusal, Reply, Report, Request, Response, StreamOrder,
};
use lte_fast::{Backend, DecoderOptions};
use lte_faults::{Builtin, offering, speaking};
use lte_phy::turbo::{Algorithm, Decoder};
use lte_vectors::recipe::Recipe;
use rstest::rstest;

use crate::{EXACT, GRADING, WHOLE_BLOCKS, run, suite};

#[track_caller]
fn assert_passes_all(report: &Report) {
    assert!(report.passed() && report.total().unsupported == 0, "{report}");
}

#[test]
#[ignore = "slow"]
fn every_back_end_passes_the_whole_suite() {
    let whole = suite(&[], &[]);
    for &backend in Backend::available() {
        assert_passes_all(&run(&whole, move || {
            Box::new(Builtin::new(backend, Reference::default()))
        }));
    }
}

#[rstest]
#[case::positive_is_one(|c: &mut Conventions| c.llr_sign = LlrSign::PositiveIsOne)]
#[case::lsb_first(|c: &mut Conventions| c.bit_order = BitOrder::LsbFirst)]
#[case::interleaved_streams(|c: &mut Conventions| c.stream_order = StreamOrder::Interleaved)]
#[case::eight_bits(|c: &mut Conventions| c.llr_width = Some(8))]
#[case::six_bits(|c: &mut Conventions| c.llr_width = Some(6))]
#[case::scaled_floats(|c: &mut Conventions| c.llr_scale = Some(0.5))]
#[case::q12_symbols(|c: &mut Conventions| c.symbol_scale = 4096.0)]
#[case::no_scrambling(|c: &mut Conventions| c.scrambles = false)]
#[case::all_at_once(|c: &mut Conventions| {
    (c.llr_sign, c.llr_width, c.llr_scale) = (LlrSign::PositiveIsOne, Some(16), Some(100.0));
    (c.bit_order, c.stream_order) = (BitOrder::LsbFirst, StreamOrder::Interleaved);
    (c.symbol_scale, c.scrambles) = (4096.0, false);
})]
fn declared_conventions_pass(#[case] change: fn(&mut Conventions)) {
    let mut conventions = Conventions::default();
    change(&mut conventions);
    let report = run(&EXACT, move || speaking(Box::new(Builtin::default()), conventions.clone()));
    // Without scrambling, the two cases with a bit swap cannot be asked.
    assert!(report.passed() && report.total().unsupported <= 2, "{report}");
}

#[rstest]
fn plain_max_log_passes_the_exact_cases(#[values(8, 6)] llr_width: u8) {
    let (mut options, mut conventions) = (DecoderOptions::default(), Conventions::default());
    (options.iterations, options.extrinsic_scaling) = (6, false);
    conventions.llr_width = Some(llr_width);
    let chain = move || Box::new(Builtin::default().with_decoder(options));
    assert_passes_all(&run(&EXACT, move || speaking(chain(), conventions.clone())));
}

#[test]
#[ignore = "slow"]
fn log_map_passes() {
    let decoder = Decoder { algorithm: Algorithm::LogMap, iterations: 6 };
    let cases = suite(
        &[
            "smoke/",
            "harq/",
            "extreme/",
            "corrupt/",
            "tail/",
            "repeats/",
            "last-symbols",
            "bler/decode/256qam-rate89",
        ],
        &[],
    );
    assert_passes_all(&run(&cases, move || Box::new(Reference::default().with_decoder(decoder))));
}

/// A small uplink receiver that breaks on anything beyond what it declares.
#[derive(Default)]
struct Modest(Builtin);

impl Implementation for Modest {
    fn capabilities(&self) -> Capabilities {
        let mut limits = Limits::default();
        (limits.max_qm, limits.max_tbs, limits.max_layers) = (4, 5160, 1);
        (limits.downlink, limits.harq, limits.extreme_llrs) = (false, false, false);
        (limits.filler_bits, limits.partial_bytes) = (false, false);
        let mut capabilities = Capabilities::named("modest");
        capabilities.limits = limits;
        capabilities
    }

    fn call(&mut self, request: &Request) -> Reply<Response> {
        let Request::Decode(r) = request else { return Err(Refusal::Unsupported("no".into())) };
        let format = &r.format;
        assert!(format.qm <= 4 && format.tbs <= 5160 && format.layers == 1);
        assert!(format.link == Link::Ul && r.new_data && r.llr.iter().all(|llr| llr.abs() < 1e6));
        assert_eq!(format.resolve().unwrap().code_blocks().unwrap().filler, 0);
        self.0.call(request)
    }
}

#[test]
fn nothing_beyond_the_limits_is_asked() {
    for (cases, at_least) in [(&EXACT, 10), (&GRADING, 4)] {
        let report = run(cases, || Box::new(Modest::default()));
        assert!(report.passed() && report.total().passed >= at_least, "{report}");
    }
}

#[rstest]
#[case(WHOLE_BLOCKS)]
#[case(&[Operation::TurboDecode])]
#[case(&[Operation::CrcAttach])]
fn a_few_operations_pass(#[case] operations: &'static [Operation]) {
    let report = run(&EXACT, || offering(Box::new(Builtin::default()), operations));
    assert!(report.passed() && report.total().unsupported > 0, "{report}");
}

fn requests(filter: &str) -> Vec<Request> {
    let cases = suite(&[filter], &[]);
    let requests: Vec<Request> = cases.cases().flat_map(crate::requests).collect();
    assert!(!requests.is_empty());
    requests
}

/// A decoder that cuts a block into windows learns the state before the tail from nothing else.
#[rstest]
fn a_case_that_needs_the_tail_has_the_parity_before_it(#[values(1, 2)] encoder: usize) {
    for request in requests(&format!("turbo/decode/tail/encoder{encoder}")) {
        let Request::TurboDecode(r) = request else { panic!("{request:?}") };
        let parity = &r.llr[encoder * (r.k + 4)..][..r.k];
        assert_eq!(parity.iter().position(|&llr| llr == 0.0), Some(r.k - 1));
    }
}

/// One real receiver reads o0 and o1 of a HARQ-ACK by themselves, and takes o2 only as a check.
#[test]
fn the_end_of_a_field_of_two_bits_has_both_of_them() {
    for request in requests("pusch/decode/last-symbol/ack") {
        let Request::PuschDecode(r) = request else { panic!("{request:?}") };
        let ack = r.format.resolve().unwrap().separate(&r.llr).unwrap().control.ack;
        let coded = ack.chunks(r.format.qm).flat_map(|symbol| &symbol[..2]);
        let heard = |bit: usize| coded.clone().skip(bit).step_by(3).any(|&llr| llr != 0.0);
        assert!(r.format.o_ack == 1 || heard(0) && heard(1), "{:?}", r.format);
    }
}

/// Decoders with windows lose these, although two iterations on the whole block recover them.
#[rstest]
#[case("a1256-qm6-l1-prb2-s11-ack2-iack8-iri3-cqi45-icqi12-x27dc5392")]
#[case("a520-qm6-l1-prb1-s9-ack2-iack2-iri6-cqi20-icqi6-x09cbd112")]
fn a_subframe_whose_data_needs_the_whole_trellis_is_no_case(#[case] subframe: &str) {
    let recipe = |operation: &str| format!("{operation}/{subframe}").parse::<Recipe>().unwrap();
    assert!(recipe("pusch_encode").is_possible() && !recipe("pusch_decode").is_possible());
}
