//! Receivers that hold their LLRs in a few bits.

use std::sync::{Arc, Mutex};

use lte_conformance::request::{Decode, Descramble, RateRecover, TurboDecode};
use lte_conformance::{
    BitString, Capabilities, Decoded, Implementation, Llrs, Operation, Reference, Refusal, Reply,
    Report, Runner, Selection,
};
use lte_phy::crc::Crc;
use lte_phy::rate_matching::RateMatching;
use lte_phy::segmentation;
use lte_phy::{concatenation, scrambling, turbo};
use rstest::rstest;

/// What a register of so many bits makes of a value.
type Register = fn(f32, u8) -> f32;

fn saturating(value: f32, bits: u8) -> f32 {
    let half = (1 << (bits - 1)) as f32;
    value.clamp(-half, half - 1.0)
}

fn wrapping(value: f32, bits: u8) -> f32 {
    let half = (1 << (bits - 1)) as f32;
    (value + half).rem_euclid(2.0 * half) - half
}

#[derive(Clone)]
struct Receiver {
    declared: Capabilities,
    sums: (Register, u8),
    descrambled: (Register, u8),
    decoder_input: (Register, u8),
    soft_buffer: Vec<Vec<f32>>,
    /// The least and the most that any instance was given.
    given: Arc<Mutex<[f32; 2]>>,
}

impl Receiver {
    fn sound(bits: u8) -> Self {
        use Operation::{Decode, Descramble, RateRecover, TurboDecode};
        let mut declared = Capabilities::default();
        declared.operations = Some(vec![Descramble, RateRecover, TurboDecode, Decode]);
        declared.conventions.llr_width = Some(bits);
        let register = (saturating as Register, bits);
        let (soft_buffer, given) = Default::default();
        let (sums, descrambled, decoder_input) = (register, register, register);
        Self { declared, sums, descrambled, decoder_input, soft_buffer, given }
    }

    fn run(self, filter: &str) -> Report {
        let runner = Runner::new(move || Ok(Box::new(self.clone()))).unwrap();
        runner.run(&runner.suite(&Selection::matching(filter)).unwrap(), |_| ())
    }

    fn descramble_all(&self, llrs: &[f32], c_init: u32) -> Reply<Vec<f32>> {
        let mut given = self.given.lock().unwrap();
        *given = llrs.iter().fold(*given, |[least, most], &llr| [least.min(llr), most.max(llr)]);
        Ok(held(self.descrambled, &scrambling::descramble(llrs, c_init)?))
    }
}

fn held((register, bits): (Register, u8), llrs: &[f32]) -> Vec<f32> {
    llrs.iter().map(|&llr| register(llr, bits)).collect()
}

fn add(sums: (Register, u8), matching: &RateMatching, llrs: &[f32], to: &mut [f32]) -> Reply<()> {
    for (position, llr) in matching.positions()?.zip(llrs) {
        to[position] = sums.0(to[position] + llr, sums.1);
    }
    Ok(())
}

impl Implementation for Receiver {
    fn capabilities(&self) -> Capabilities {
        self.declared.clone()
    }

    fn descramble(&mut self, request: &Descramble) -> Reply<Llrs> {
        Ok(self.descramble_all(&request.llr, request.c_init)?.into())
    }

    fn rate_recover(&mut self, request: &RateRecover) -> Reply<Llrs> {
        let mut codeword = vec![0.0; 3 * turbo::stream_length(request.k)];
        add(self.sums, &request.matching(), &request.llr, &mut codeword)?;
        Ok(codeword.into())
    }

    fn turbo_decode(&mut self, request: &TurboDecode) -> Reply<BitString> {
        let llr = held(self.decoder_input, &request.llr).into();
        Reference::default().turbo_decode(&TurboDecode { llr, ..request.clone() })
    }

    fn decode(&mut self, request: &Decode) -> Reply<Decoded> {
        let format = request.format.resolve_any().map_err(Refusal::Error)?;
        let blocks = format.code_blocks()?;
        if request.new_data {
            let empty = |r| vec![0.0; 3 * turbo::stream_length(blocks.size(r))];
            self.soft_buffer = (0..blocks.c).map(empty).collect();
        }
        let mut llrs = self.descramble_all(&request.llr, format.c_init)?;
        if let Some(interleaver) = format.interleaver()? {
            llrs = interleaver.deinterleave(&llrs)?;
        }
        let shares = concatenation::split(&llrs, format.modulation, format.layers, blocks.c)?;
        let (crc, mut decoded) = (if blocks.c > 1 { Crc::B } else { Crc::A }, Vec::new());
        let mut crc_ok = true;
        for (r, matching) in format.rate_matching()?.iter().enumerate() {
            let codeword = &mut self.soft_buffer[r];
            add(self.sums, matching, shares[r], codeword)?;
            let (k, filler) = (blocks.size(r), blocks.filler_in(r));
            let block = turbo::Decoder::default().decode(k, filler, codeword, Some(crc))?;
            crc_ok &= block.crc_ok;
            decoded.push(block.bits);
        }
        let mut payload = segmentation::desegment(format.tbs + 24, &decoded)?;
        crc_ok &= Crc::A.check(&payload);
        payload.truncate(format.tbs);
        Ok(Decoded { crc_ok, payload: payload.into() })
    }
}

fn failing(report: &Report) -> Vec<&str> {
    let failed = report.cases.iter().filter(|case| case.outcome.failure().is_some());
    failed.map(|case| &*case.name).collect()
}

#[rstest]
fn saturation_at_the_width_or_beyond_passes(
    #[values((6, 6), (8, 8), (8, 9), (16, 16), (16, 24))] bits: (u8, u8),
    #[values(false, true)] most_negative: bool,
) {
    let mut receiver = Receiver::sound(bits.0);
    receiver.sums.1 = bits.1;
    receiver.declared.conventions.llr_most_negative = most_negative;
    let report = receiver.run("fixed-point/");
    assert!(report.passed() && report.total().passed > 60, "{report}");
}

#[rstest]
fn sums_that_wrap_fail(#[values(6, 8, 16)] bits: u8) {
    let report = Receiver { sums: (wrapping, bits), ..Receiver::sound(bits) }.run("fixed-point/");
    for start in ["rate_recover/twice", "decode/dl-twice", "decode/ul-harq-2", "decode/dl-harq-3"] {
        assert!(failing(&report).iter().any(|name| name.contains(start)), "{start}: {report}");
    }
    assert_eq!(report.diagnoses[0].cause, lte_conformance::Cause::Overflow, "{report}");
}

#[rstest]
fn a_descrambler_that_keeps_7_bits_of_8_fails(#[values(wrapping, saturating)] register: Register) {
    let receiver = Receiver { descrambled: (register, 7), ..Receiver::sound(8) };
    assert_eq!(failing(&receiver.run("fixed-point/descramble/once/")).len(), 3);
}

#[test]
fn sums_that_saturate_too_early_fail() {
    let receiver = Receiver { sums: (saturating, 7), ..Receiver::sound(8) };
    assert!(!receiver.run("fixed-point/rate_recover/").passed());
}

#[rstest]
#[case(None, false, [-127.0, 127.0])]
#[case(None, true, [-128.0, 127.0])]
#[case(Some(31), false, [-31.0, 31.0])]
#[case(Some(31), true, [-32.0, 31.0])]
fn the_declared_edges_are_reached_and_not_passed(
    #[case] llr_max: Option<u32>,
    #[case] most_negative: bool,
    #[case] edges: [f32; 2],
) {
    let mut receiver = Receiver::sound(8);
    let conventions = &mut receiver.declared.conventions;
    (conventions.llr_max, conventions.llr_most_negative) = (llr_max, most_negative);
    let given = Arc::clone(&receiver.given);
    assert!(receiver.run("/descramble/").passed());
    assert_eq!(*given.lock().unwrap(), edges);
}

#[rstest]
fn a_negation_that_wraps_fails_only_if_it_is_given_the_most_negative_value(
    #[values(false, true)] most_negative: bool,
) {
    let mut receiver = Receiver { descrambled: (wrapping, 8), ..Receiver::sound(8) };
    receiver.declared.conventions.llr_most_negative = most_negative;
    assert_eq!(receiver.run("fixed-point/descramble/").passed(), !most_negative);
}

#[test]
fn the_scale_that_suits_a_decoder_is_named() {
    const CASE: &str = "bler/turbo-decode/qpsk-rate33";
    let narrow = |scale: Option<f32>| {
        let mut receiver = Receiver { decoder_input: (saturating, 5), ..Receiver::sound(8) };
        receiver.declared.conventions.llr_scale = scale;
        receiver.run(CASE)
    };
    let report = narrow(Some(32.0));
    let summary = &report.cases[0].outcome.failure().unwrap().summary;
    let named = summary.split_once("The best scale is `llr_scale: ").expect(summary).1;
    assert!(narrow(named.split('`').next().unwrap().parse().ok()).passed(), "{summary}");
}
