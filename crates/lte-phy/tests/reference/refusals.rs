//! Parameters that the standard does not define.

use lte_phy::bit_swap::BitSwap;
use lte_phy::modulation::Demapping;
use lte_phy::rate_matching::RateMatching;
use lte_phy::turbo::{self, Decoder};
use lte_phy::{
    Bits, Error, Link, MAX_G, MAX_TBS, Modulation, SoftBuffer, Transmitter, TransportFormat,
};
use lte_phy::{Constellation, scrambling, segmentation};
use rstest::rstest;

fn base() -> TransportFormat {
    TransportFormat::downlink(16, Modulation::Qpsk, 240)
}

fn matching() -> RateMatching {
    RateMatching { k: 40, filler: 0, n_cb: 192, rv: 0, e: 10 }
}

fn zeros(length: usize) -> Bits {
    Bits::repeat(false, length)
}

#[rstest]
#[case(TransportFormat { tbs: 0, ..base() }, "the transport block size is 0, but must be from 1 to 8388608")]
#[case(TransportFormat { tbs: usize::MAX, ..base() }, "the transport block size is")]
#[case(TransportFormat { g: 0, ..base() }, "G is 0, but must be from 1 to 33554432")]
#[case(TransportFormat { g: 242, layers: 2, ..base() }, "G is 242, which is not a multiple of Qm x N_L = 4")]
#[case(TransportFormat { layers: 0, ..base() }, "N_L is 0")]
#[case(TransportFormat { layers: 5, ..base() }, "N_L is 5")]
#[case(TransportFormat { rv: 4, ..base() }, "rv is 4")]
#[case(TransportFormat { c_init: 1 << 31, ..base() }, "c_init is 2147483648")]
#[case(TransportFormat { link: Link::Downlink { n_ir: Some(0) }, ..base() }, "N_cb = 0 holds no coded bit")]
#[case(TransportFormat { link: Link::Downlink { n_ir: Some(1) }, ..base() }, "N_cb = 1 holds no coded bit")]
#[case(TransportFormat { link: Link::Uplink { n_symb: 11 }, ..base() }, "Qm x N_L x N_symb = 22")]
#[case(TransportFormat { link: Link::Uplink { n_symb: 0 }, ..base() }, "N_symb is 0")]
#[case(TransportFormat { link: Link::Uplink { n_symb: 10 }, layers: 3, ..base() }, "N_L in the uplink is 3")]
#[case(TransportFormat { bit_swap: BitSwap::new(&[3, 2, 1, 0]).ok(), ..base() }, "the bit swap has length 4")]
fn formats(#[case] format: TransportFormat, #[case] message: &str) {
    let error = format.validate().unwrap_err().to_string();
    assert!(error.contains(message), "{error}");
}

#[test]
fn the_limits_themselves_are_accepted() {
    let format = TransportFormat { tbs: MAX_TBS, g: MAX_G, c_init: (1 << 31) - 1, ..base() };
    assert_eq!(format.validate(), Ok(()));
}

#[rstest]
#[case(turbo::encode(&zeros(41)).err(), "K = 41 is not")]
#[case(Decoder::default().decode(40, 0, &[0.0; 131], None).err(), "the codeword has length 131")]
#[case(Decoder::default().decode(40, 40, &[0.0; 132], None).err(), "the filler count is 40")]
#[case(RateMatching { filler: 40, ..matching() }.validate().err(), "the filler count is 40")]
#[case(RateMatching { n_cb: 193, ..matching() }.validate().err(), "N_cb is 193")]
#[case(RateMatching { k: usize::MAX, ..matching() }.validate().err(), "is not a turbo block size")]
#[case(matching().select(&zeros(131)).err(), "the codeword has length 131")]
#[case(matching().recover(&[0.0; 9], &mut [0.0; 132]).err(), "the list of LLRs has length 9")]
#[case(segmentation::segment(&zeros(0)).err(), "B is 0")]
#[case(segmentation::code_blocks(MAX_TBS + 25).err(), "must be from 1 to 8388632")]
#[case(segmentation::desegment(40, &[]).err(), "the list of code blocks has length 0")]
#[case(segmentation::desegment(40, &[zeros(48)]).err(), "a code block has length 48")]
#[case(scrambling::seed(0, 2, 0, 0).err(), "the codeword index is 2")]
#[case(scrambling::seed(0, 0, 10, 0).err(), "the subframe number is 10")]
#[case(scrambling::seed(0, 0, 0, 504).err(), "the cell identity is 504")]
#[case(Modulation::from_qm(12).err(), "Qm is 12")]
#[case(Constellation::from_qm(14).err(), "Qm is 14")]
#[case(lte_phy::channel_interleaver::Shape::new(Constellation::QAM4096, 1, 12).err(), "no 4096QAM")]
#[case(Modulation::from_qm(3).err(), "Qm is 3")]
#[case(Modulation::Qam16.modulate(&zeros(6)).err(), "not a multiple of Qm = 4")]
#[case(Modulation::Qpsk.demap(&[], 0.0, Demapping::Exact).err(), "the noise variance is 0")]
#[case(Modulation::Qpsk.demap(&[], f32::INFINITY, Demapping::Exact).err(), "the noise variance is inf")]
#[case(BitSwap::new(&[0, 0]).err(), "each of the Qm bit positions once")]
#[case(Transmitter::new(&zeros(24)).unwrap().coded(&base()).err(), "the payload has length 24")]
#[case(SoftBuffer::new(16).unwrap().combine(&base(), &[0.0]).err(), "the list of LLRs has length 1")]
#[case(SoftBuffer::new(24).unwrap().combine(&base(), &[0.0; 240]).err(), "soft buffer has length 24")]
fn stages(#[case] error: Option<Error>, #[case] message: &str) {
    let error = error.expect("a refusal").to_string();
    assert!(error.contains(message), "{error}");
}
