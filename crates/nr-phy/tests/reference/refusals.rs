//! What the standard does not define is an error that names the field and the rule.

use nr_phy::ldpc::{self, CheckRule, Decoder};
use nr_phy::modulation::Demapping;
use nr_phy::rate_matching::RateMatching;
use nr_phy::{
    BaseGraph, Error, LdpcCode, Link, Modulation, SoftBuffer, Transmitter, TransportFormat,
};
use nr_phy::{code_block_groups, concatenation, crc, interleaving, segmentation};
use rstest::rstest;

use crate::random_bits;

/// Two code blocks on graph 1.
fn sound() -> TransportFormat {
    TransportFormat::uplink(8456, 616u32.into(), 4, 14400)
}

fn code() -> LdpcCode {
    LdpcCode::new(BaseGraph::Two, 7).unwrap()
}

#[track_caller]
fn assert_refused(error: Option<Error>, start: &str) {
    let message = error.unwrap().to_string();
    assert!(message.starts_with(start), "{message}");
}

#[rstest]
#[case(|it: &mut TransportFormat| it.tbs = 0, "tbs is 0, but must be from 1")]
#[case(|it: &mut TransportFormat| it.tbs = 8457, "tbs is 8457, but must divide into equal code blocks")]
#[case(|it: &mut TransportFormat| it.code_rate_x1024 = 2000u32.into(), "code_rate_x1024 is 2000")]
#[case(|it: &mut TransportFormat| it.qm = 0, "qm is 0")]
#[case(|it: &mut TransportFormat| (it.qm, it.layers) = (1, 2), "qm is 1, but pi/2-BPSK is for one layer")]
#[case(|it: &mut TransportFormat| it.layers = 5, "layers is 5")]
#[case(|it: &mut TransportFormat| it.g = 14402, "g is 14402, which is not a multiple of layers x qm = 4")]
#[case(|it: &mut TransportFormat| it.g = usize::MAX, "g is")]
#[case(|it: &mut TransportFormat| it.rv = 4, "rv is 4")]
#[case(|it: &mut TransportFormat| it.link = Link::Downlink, "tbs_lbrm is missing")]
#[case(|it: &mut TransportFormat| it.tbs_lbrm = Some(1), "tbs_lbrm is 1")]
#[case(|it: &mut TransportFormat| it.blocks_not_sent = vec![2], "blocks_not_sent is 2, but must be from 0 to 1")]
#[case(|it: &mut TransportFormat| it.blocks_not_sent = vec![1, 1], "blocks_not_sent must ascend")]
#[case(|it: &mut TransportFormat| it.blocks_not_sent = vec![0, 1], "blocks_not_sent must leave")]
#[case(|it: &mut TransportFormat| it.c_init = 1 << 31, "c_init is 2147483648")]
fn formats(#[case] change: fn(&mut TransportFormat), #[case] start: &str) {
    let mut format = sound();
    assert_eq!(format.validate(), Ok(()));
    change(&mut format);
    assert_refused(format.validate().err(), start);
}

#[test]
fn a_retransmission_keeps_the_size_and_the_graph() {
    let transmitter = Transmitter::new(&random_bits(1, 3824), 948u32.into()).unwrap();
    assert_refused(transmitter.transmit(&sound()).err(), "tbs is 8456");
    let lower_rate = TransportFormat { tbs: 3824, ..sound() };
    assert_refused(transmitter.transmit(&lower_rate).err(), "code_rate_x1024 is 616");
    let mut buffer = SoftBuffer::new(8456, 616u32.into()).unwrap();
    assert_refused(buffer.combine(&sound(), &[0.0; 4]).err(), "llr has length 4");
}

#[test]
fn stages() {
    let (bits, matching) =
        (random_bits(1, 9), RateMatching { code: code(), filler: 60, n_cb: 56, rv: 0, e: 2 });
    let decode = |decoder: Decoder, filler| decoder.decode(code(), filler, &[1.0; 350], None).err();
    let unscaled = CheckRule::MinSum { scale: f32::NAN, offset: 0.0 };
    let refusals = [
        (crc::detach(&bits, 9).err(), "bits has length 9"),
        (segmentation::segment(&bits[..0], BaseGraph::One).err(), "b is 0"),
        (ldpc::encode(code(), &bits).err(), "bits has length 9"),
        (decode(Decoder::default(), 70), "filler is 70"),
        (decode(Decoder { iterations: 0, ..Decoder::default() }, 0), "iterations is 0"),
        (decode(Decoder { rule: unscaled, ..Decoder::default() }, 0), "scale must be"),
        (matching.validate().err(), "n_cb is 56, but the buffer must hold more than filler"),
        (RateMatching { n_cb: 351, ..matching }.validate().err(), "n_cb is 351"),
        (interleaving::interleave(&bits, 2).err(), "e is 9"),
        (concatenation::split(&[0; 3], &[2, usize::MAX]).err(), "llr has length 3"),
        (code_block_groups::groups(9, 3).err(), "max_groups is 3"),
        (Modulation::from_qm(2).unwrap().modulate(&bits).err(), "the number of bits is 9"),
        (Modulation::Pi2Bpsk.demap(&[], 0.0, Demapping::Exact).err(), "noise_variance"),
    ];
    refusals.into_iter().for_each(|(error, start)| assert_refused(error, start));
}
