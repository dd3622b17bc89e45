//! The receiver on odd and noisy input.

use lte_phy::crc::Crc;
use lte_phy::modulation::{Demapping, Symbol};
use lte_phy::turbo::{self, Algorithm, Decoder};
use lte_phy::{
    Bits, Decoded, Modulation, SoftBuffer, Transmitter, TransportFormat, llr, scrambling,
};
use rstest::rstest;

use crate::random_bits;

fn receive(format: &TransportFormat, llrs: &[f32], algorithm: Algorithm) -> Decoded {
    let mut buffer = SoftBuffer::new(format.tbs).unwrap();
    buffer.combine(format, llrs).unwrap();
    buffer.decode(&Decoder { algorithm, iterations: 4 })
}

fn clean(format: &TransportFormat, payload: &Bits, magnitude: f32) -> Vec<f32> {
    llr::from_bits(&Transmitter::new(payload).unwrap().transmit(format).unwrap(), magnitude)
}

#[rstest]
fn silence_is_no_block(
    #[values(Algorithm::LogMap, Algorithm::ScaledMaxLog)] algorithm: Algorithm,
    #[values(0.0, -0.0, f32::NAN)] nothing: f32,
    #[values(1, 16, 6200)] tbs: usize,
) {
    let format = TransportFormat::downlink(tbs, Modulation::Qpsk, 2 * tbs + 100);
    assert!(!receive(&format, &vec![nothing; format.g], algorithm).crc_ok);
}

#[rstest]
fn zeros_are_a_block_unless_part_is_silent(
    #[values(Algorithm::LogMap, Algorithm::ScaledMaxLog)] algorithm: Algorithm,
) {
    let format = TransportFormat::downlink(6200, Modulation::Qpsk, 9840);
    let payload = Bits::repeat(false, 6200);
    let mut llrs = clean(&format, &payload, 4.0);
    assert_eq!(receive(&format, &llrs, algorithm), Decoded { payload, crc_ok: true });
    llrs[..4920].fill(0.0);
    assert!(!receive(&format, &llrs, algorithm).crc_ok);
}

#[rstest]
fn parity_alone_at_a_high_rate_is_no_block(
    #[values(Algorithm::LogMap, Algorithm::ScaledMaxLog)] algorithm: Algorithm,
) {
    let format =
        TransportFormat { rv: 2, ..TransportFormat::downlink(1000, Modulation::Qpsk, 1100) };
    assert!(!receive(&format, &clean(&format, &random_bits(1, 1000), 4.0), algorithm).crc_ok);
}

#[rstest]
fn any_magnitude_decodes(
    #[values(Algorithm::LogMap, Algorithm::ScaledMaxLog)] algorithm: Algorithm,
    #[values(1.0, 1e6, f32::MAX, f32::INFINITY)] magnitude: f32,
) {
    let format = TransportFormat::downlink(101, Modulation::Qpsk, 900);
    let payload = random_bits(2, 101);
    let mut llrs = clean(&format, &payload, magnitude);
    llrs[7] = f32::NAN;
    assert_eq!(receive(&format, &llrs, algorithm), Decoded { payload, crc_ok: true });
}

#[test]
fn good_code_blocks_do_not_excuse_a_bad_transport_block_crc() {
    let format = TransportFormat::downlink(6200, Modulation::Qpsk, 9840);
    let blocks = lte_phy::segmentation::segment(&random_bits(3, 6224)).unwrap();
    let matchings = format.rate_matching().unwrap();
    let coded: Bits = matchings
        .iter()
        .zip(&blocks)
        .flat_map(|(matching, block)| matching.select(&turbo::encode(block).unwrap()).unwrap())
        .collect();
    let llrs = llr::from_bits(&scrambling::scramble(&coded, 0).unwrap(), 4.0);
    let expected = Decoded { payload: random_bits(3, 6200), crc_ok: false };
    assert_eq!(receive(&format, &llrs, Algorithm::ScaledMaxLog), expected);
}

#[test]
fn two_useless_transmissions_combine_into_a_good_one() {
    let payload = random_bits(4, 1000);
    let mut buffer = SoftBuffer::new(1000).unwrap();
    let verdicts = [0, 2].map(|rv| {
        let format =
            TransportFormat { rv, ..TransportFormat::downlink(1000, Modulation::Qpsk, 900) };
        buffer.combine(&format, &clean(&format, &payload, 4.0)).unwrap();
        buffer.decode(&Decoder::default()).crc_ok
    });
    assert_eq!(verdicts, [false, true]);
}

#[rstest]
#[case(Some(Crc::B), 1)]
#[case(None, 5)]
fn decoding_stops_on_the_crc(#[case] crc: Option<Crc>, #[case] iterations: usize) {
    let llrs = llr::from_bits(&turbo::encode(&Crc::B.attach(&random_bits(5, 40))).unwrap(), 2.0);
    let block = Decoder { iterations: 5, ..Decoder::default() }.decode(64, 0, &llrs, crc).unwrap();
    assert_eq!((block.iterations, block.crc_ok), (iterations, crc.is_some()));
}

/// With everything else erased, only the termination bits tell the last inputs of an encoder.
#[rstest]
fn each_tail_is_used(#[values(0, 1)] encoder: usize, #[values(6, 7, 8, 9)] seed: u32) {
    let block = random_bits(seed, 40);
    let mut llrs = llr::from_bits(&turbo::encode(&block).unwrap(), 2.0);
    let order = if encoder == 0 { (0..40).collect() } else { turbo::interleaver(40).unwrap() };
    order[37..].iter().for_each(|&position| llrs[position] = 0.0);
    llrs[44..84].fill(0.0);
    llrs[88..128].fill(0.0);
    turbo::tail_positions(40)[6 * (1 - encoder)..][..6]
        .iter()
        .for_each(|&position| llrs[position] = 0.0);
    assert_eq!(Decoder::default().decode(40, 0, &llrs, None).unwrap().bits, block);
}

#[test]
fn fillers_count_as_known() {
    let mut block = random_bits(10, 40);
    block[..15].fill(false);
    let mut llrs = llr::from_bits(&turbo::encode(&block).unwrap(), 2.0);
    llrs[..15].fill(-1e9);
    llrs[44..59].fill(-1e9);
    assert_eq!(Decoder::default().decode(40, 15, &llrs, None).unwrap().bits, block);
}

/// At K = 1024 and 0.6 dB each refinement shows: unscaled max-log loses 25 of these 60 blocks.
#[rstest]
#[case(Algorithm::LogMap, 1..=9)]
#[case(Algorithm::ScaledMaxLog, 3..=16)]
fn block_errors_in_the_waterfall(
    #[case] algorithm: Algorithm,
    #[case] expected: std::ops::RangeInclusive<usize>,
) {
    let variance = 1.5 / 10f32.powf(0.06);
    let mut uniform = scrambling::sequence_bytes(11).map(|byte| (f32::from(byte) - 127.5) / 256.0);
    let mut is_lost = |seed| {
        let block = Crc::B.attach(&random_bits(seed, 1000));
        let mut llrs = llr::from_bits(&turbo::encode(&block).unwrap(), 1.0);
        for llr in &mut llrs {
            let gaussian: f32 = uniform.by_ref().take(12).sum();
            *llr = (*llr + gaussian * variance.sqrt()) * 2.0 / variance;
        }
        Decoder { algorithm, iterations: 8 }.decode(1024, 0, &llrs, Some(Crc::B)).unwrap().bits
            != block
    };
    let lost = (0..60).filter(|&seed| is_lost(seed)).count();
    assert!(expected.contains(&lost), "{lost} of 60 blocks lost");
}

#[test]
fn a_tie_is_decided_as_zero() {
    assert_eq!(llr::decide(&[0.0, -0.0, f32::NAN, -1e-30]), crate::bits("1", 4));
}

#[test]
fn wild_symbols_give_finite_llrs() {
    let symbols = [Symbol::new(f32::NAN, f32::INFINITY), Symbol::new(f32::MAX, f32::MIN)];
    let llrs = Modulation::Qpsk.demap(&symbols, 1e-30, Demapping::Exact).unwrap();
    assert_eq!(llrs, [0.0, 0.0, llr::CERTAIN, -llr::CERTAIN]);
}
