use lte_fast::{Decoded, DecoderOptions, Receiver, SoftBuffer};
use lte_phy::turbo::Decoder;
use lte_phy::{AnyModulation, Modulation, TransportFormat};
use proptest::prelude::*;
use rstest::rstest;

use crate::common::{backends, config, formats, noiseless, noisy, packed, random_bits, receiver};

fn payload(tbs: usize, seed: u64) -> Vec<u8> {
    packed(&random_bits(tbs, seed))
}

fn reference_decodes(format: &TransportFormat<impl AnyModulation>, llrs: &[f32]) -> bool {
    let mut buffer = lte_phy::SoftBuffer::new(format.tbs).unwrap();
    buffer.combine(format, llrs).unwrap();
    buffer.decode(&Decoder::default()).crc_ok
}

#[track_caller]
fn check_decodes(format: &TransportFormat<impl AnyModulation>, llrs: &[f32], payload: &[u8]) {
    for backend in backends() {
        let mut receiver = Receiver::new(backend, DecoderOptions::default());
        let decoded = receiver.receive(format, llrs).unwrap();
        assert!(decoded.crc_ok && decoded.payload == payload, "{:?} on {backend}", format.any());
    }
}

/// Only a failure needs the slow reference's opinion.
fn check_noiseless(format: &TransportFormat<impl AnyModulation>, seed: u64) {
    let payload = payload(format.tbs, seed);
    let llrs = noiseless(format, &payload, 3.0);
    if receiver().receive(format, &llrs).unwrap().crc_ok || reference_decodes(format, &llrs) {
        check_decodes(format, &llrs, &payload);
    }
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn decodes_noiseless_input_that_the_reference_decodes(format in formats(), seed: u64) {
        check_noiseless(&format, seed);
    }

    #[test]
    fn even_with_hardly_any_redundancy(tbs in 200..6000usize, rate in 0.9..1.0f64, seed: u64) {
        let g = (((tbs + 24) as f64 / rate) as usize).next_multiple_of(2);
        check_noiseless(&TransportFormat::downlink(tbs, Modulation::Qpsk, g), seed);
    }
}

#[rstest]
fn any_scale_decodes_near_the_threshold(#[values(1e-36, 0.01, 1.0, 3e4, 1e30)] scale: f32) {
    for (modulation, g, snr_db) in
        [(Modulation::Qpsk, 12_000, -0.7), (Modulation::Qam1024, 4600, 30.0)]
    {
        let (format, payload) = (TransportFormat::downlink(4008, modulation, g), payload(4008, 1));
        let llrs: Vec<_> = noisy(&format, &payload, snr_db, 1).iter().map(|x| x * scale).collect();
        check_decodes(&format, &llrs, &payload);
    }
}

#[rstest]
fn extreme_magnitudes_decode(#[values(1e-45, f32::MAX, f32::INFINITY)] magnitude: f32) {
    let (format, payload) =
        (TransportFormat::downlink(1000, Modulation::Qpsk, 9000), payload(1000, 2));
    check_decodes(&format, &noiseless(&format, &payload, magnitude), &payload);
}

/// At this noise level the other values are needed at full resolution.
#[rstest]
fn outliers_do_not_set_the_scale(
    #[values(0.0, f32::NAN, 1e-20, 1e20, f32::INFINITY)] outlier: f32,
) {
    let (format, payload) =
        (TransportFormat::downlink(4008, Modulation::Qpsk, 12_000), payload(4008, 3));
    let mut llrs = noisy(&format, &payload, if outlier > 1.0 { -2.0 } else { 0.2 }, 3);
    let clean = noiseless(&format, &payload, outlier);
    llrs.iter_mut().zip(clean).step_by(8).for_each(|(llr, clean)| *llr = clean);
    check_decodes(&format, &llrs, &payload);
}

#[test]
fn heavy_repetition_adds_up() {
    let (format, payload) =
        (TransportFormat::downlink(16, Modulation::Qpsk, 200_000), payload(16, 4));
    check_decodes(&format, &noisy(&format, &payload, -28.0, 4), &payload);
}

#[rstest]
fn silence_is_bad_but_a_payload_of_zeros_is_good(#[values(1, 1000, 13_000)] tbs: usize) {
    let format = TransportFormat::downlink(tbs, Modulation::Qpsk, 2 * tbs + 100);
    let zeros = vec![0; tbs.div_ceil(8)];
    let mut llrs = noiseless(&format, &zeros, 1.0);
    check_decodes(&format, &llrs, &zeros);
    llrs[format.g / 8..].fill(0.0);
    for llrs in [llrs, vec![0.0; format.g], vec![-0.0; format.g], vec![f32::NAN; format.g]] {
        let mut receiver = receiver();
        let decoded = receiver.receive(&format, &llrs).unwrap();
        assert_eq!((decoded.crc_ok, decoded.payload), (false, &zeros[..]));
    }
}

/// Each half has good code blocks, so only CRC24A can tell that they do not belong together.
#[test]
fn code_blocks_of_different_payloads_are_a_bad_block() {
    let format = TransportFormat::downlink(7992, Modulation::Qpsk, 16_000);
    let [mut llrs, other] = [1, 2].map(|seed| noiseless(&format, &payload(7992, seed), 1.0));
    llrs[8000..].copy_from_slice(&other[8000..]);
    let mut receiver = receiver();
    let decoded = receiver.receive(&format, &llrs).unwrap();
    assert_eq!((decoded.crc_ok, decoded.iterations), (false, 1));
}

#[test]
fn retransmissions_combine_until_new_data() {
    let (mut receiver, mut buffer) = (receiver(), SoftBuffer::new());
    for tbs in [12_961, 300] {
        let first = TransportFormat::downlink(tbs, Modulation::Qam16, 4 * (3 * (tbs + 24) / 11));
        let payload = payload(tbs, 5);
        buffer.clear();
        let mut verdicts = Vec::new();
        for rv in [0, 2, 3, 1] {
            let format = TransportFormat { rv, c_init: rv as u32, ..first };
            let llrs = noisy(&format, &payload, 3.0, rv as u64);
            receiver.combine(&mut buffer, &format, &llrs).unwrap();
            verdicts.push(receiver.decode(&buffer).crc_ok);
        }
        assert!(matches!(verdicts[..], [false, false, _, true]), "{verdicts:?}");
        let other = TransportFormat { tbs: 16, ..first };
        assert!(receiver.combine(&mut buffer, &other, &vec![0.0; other.g]).is_err());
        assert!(receiver.combine(&mut buffer, &first, &[0.0; 4]).is_err());
        assert_eq!(receiver.decode(&buffer).payload, payload);
    }
}

#[test]
fn results_are_the_same_alone_batched_in_parallel_and_on_every_backend() {
    let own = |decoded: Decoded| (decoded.payload.to_vec(), decoded.crc_ok, decoded.iterations);
    let (mut buffers, mut alone) = (vec![SoftBuffer::new()], receiver());
    for (tbs, count, snr_db) in [(13, 90, -1.5), (400, 40, 1.0), (1000, 20, 1.1), (7000, 4, 1.3)] {
        for seed in 0..count {
            let mut format = TransportFormat::downlink(tbs, Modulation::Qpsk, 2 * tbs + 70);
            format.rv = if seed % 17 == 16 { 2 } else { 0 };
            let (llrs, mut buffer) =
                (noisy(&format, &payload(tbs, seed), snr_db, seed), SoftBuffer::new());
            alone.combine(&mut buffer, &format, &llrs).unwrap();
            buffers.push(buffer);
        }
    }
    let expected: Vec<_> = buffers.iter().map(|buffer| own(alone.decode(buffer))).collect();
    let good = expected.iter().filter(|(_, crc_ok, _)| *crc_ok).count();
    assert!((30..125).contains(&good), "{good} good blocks are no mixture");
    assert_eq!(expected[0], (vec![], false, 0));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    for backend in backends() {
        let mut receiver = Receiver::new(backend, DecoderOptions::default());
        assert!(receiver.decode_batch(&buffers).map(own).eq(expected.clone()), "{backend}");
        pool.install(|| assert!(receiver.decode_parallel(&buffers).map(own).eq(expected.clone())));
    }
}
