//! The decoders, HARQ, and error rates.

use check_signal::bits::to_bytes;
use nr_phy::ldpc::{self, CheckRule, Decoder, Schedule};
use nr_phy::{BaseGraph, BitSlice, LdpcCode, Llr, SoftBuffer, Transmitter, TransportFormat, llr};
use rstest::rstest;

use crate::random_bits;

const FLOODING_OFFSET: Decoder = Decoder {
    rule: CheckRule::MinSum { scale: 1.0, offset: 0.5 },
    schedule: Schedule::Flooding,
    iterations: 40,
};

/// The LLRs of `bits` sent as BPSK at this Es/N0. Twelve uniform numbers make one of the noise.
fn noisy(bits: &BitSlice, es_n0_db: f32, seed: u32) -> Vec<Llr> {
    let mean = 4.0 * 10f32.powf(es_n0_db / 10.0);
    let uniform = to_bytes(&random_bits(seed, 96 * bits.len()));
    let normal =
        |twelve: &[u8]| twelve.iter().map(|&it| (f32::from(it) - 127.5) / 256.0).sum::<f32>();
    let values = llr::from_bits(bits, mean).into_iter().zip(uniform.chunks(12));
    values.map(|(llr, twelve)| llr + (2.0 * mean).sqrt() * normal(twelve)).collect()
}

#[test]
fn every_code_is_decoded_in_noise() {
    for code in BaseGraph::ALL.into_iter().flat_map(LdpcCode::all_of) {
        let input = random_bits(code.z() as u32, code.k());
        let llrs = noisy(&ldpc::encode(code, &input).unwrap(), 1.0, 7);
        assert_eq!(
            Decoder::default().decode(code, 0, &llrs, None).unwrap().bits,
            input,
            "{code:?}"
        );
    }
}

/// Graph 2 at Z = 52 and rate 1/5.
#[rstest]
#[case(Decoder::BELIEF_PROPAGATION, 1.0)]
#[case(Decoder::LAYERED_MIN_SUM, 1.7)]
#[case(FLOODING_OFFSET, 1.5)]
fn the_waterfall_lies_where_it_should(#[case] decoder: Decoder, #[case] good_eb_n0_db: f32) {
    let code = LdpcCode::new(BaseGraph::Two, 52).unwrap();
    let errors = |eb_n0_db: f32, blocks| {
        let is_lost = |&seed: &u32| {
            let input = random_bits(seed, code.k());
            let llrs = noisy(&ldpc::encode(code, &input).unwrap(), eb_n0_db - 6.99, seed + 100);
            decoder.decode(code, 0, &llrs, None).unwrap().bits != input
        };
        (1..=blocks).filter(is_lost).count()
    };
    assert_eq!([errors(good_eb_n0_db, 30), errors(-1.5, 4)], [0, 4]);
}

#[rstest]
fn any_magnitude_is_taken(
    #[values(Decoder::BELIEF_PROPAGATION, Decoder::LAYERED_MIN_SUM)] decoder: Decoder,
    #[values(3.0, 127.0, 32767.0, f32::INFINITY)] magnitude: f32,
) {
    let (payload, rate) = (random_bits(1, 1000), 666u32.into());
    let format = TransportFormat::uplink(1000, rate, 6, 1560);
    let sent = Transmitter::new(&payload, rate).unwrap().transmit(&format).unwrap();
    let mut llrs = llr::from_bits(&sent, magnitude);
    (llrs[5], llrs[700]) = (f32::NAN, -llrs[700].clamp(-1e5, 1e5));
    let mut buffer = SoftBuffer::new(1000, rate).unwrap();
    buffer.combine(&format, &llrs).unwrap();
    let decoded = buffer.decode(&decoder).unwrap();
    assert!(decoded.crc_ok && decoded.payload == payload);
}

#[rstest]
fn silence_is_not_a_block_of_zeros(
    #[values(Decoder::BELIEF_PROPAGATION, Decoder::LAYERED_MIN_SUM)] decoder: Decoder,
) {
    let decoded = SoftBuffer::new(24, 120u32.into()).unwrap().decode(&decoder).unwrap();
    assert!(decoded.payload.not_any() && !decoded.crc_ok);
    let code = LdpcCode::new(BaseGraph::One, 2).unwrap();
    assert!(!decoder.decode(code, 0, &[0.0; 132], None).unwrap().is_good);
}

#[test]
fn only_the_bad_group_is_sent_again() {
    let (payload, rate) = (random_bits(2, 25104), 873u32.into());
    let first = TransportFormat {
        c_init: 77,
        tbs_lbrm: Some(27656),
        ..TransportFormat::uplink(25104, rate, 6, 29700)
    };
    let transmitter = Transmitter::new(&payload, rate).unwrap();
    let mut llrs = noisy(&transmitter.transmit(&first).unwrap(), 7.0, 3);
    llrs[10_000..13_000].fill(0.0);
    let mut buffer = SoftBuffer::new(25104, rate).unwrap();
    buffer.combine(&first, &llrs).unwrap();
    let decoded = buffer.decode(&Decoder::default()).unwrap();
    assert_eq!((decoded.crc_ok, &decoded.blocks_ok[..]), (false, &[true, false, true][..]));

    // Too few bits to be decoded alone.
    let again = TransportFormat { rv: 2, qm: 2, g: 7000, blocks_not_sent: vec![0, 2], ..first };
    buffer.combine(&again, &noisy(&transmitter.transmit(&again).unwrap(), 7.0, 4)).unwrap();
    let decoded = buffer.decode(&Decoder::default()).unwrap();
    assert!(decoded.crc_ok && decoded.payload == payload);
}
