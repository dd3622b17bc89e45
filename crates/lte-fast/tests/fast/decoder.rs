use lte_fast::stages::TurboDecoder;
use lte_fast::{Backend, DecoderOptions};
use lte_phy::crc::Crc;
use lte_phy::{Bits, llr, turbo};
use lte_tables::QPP;
use rstest::rstest;

use crate::common::{backends, gaussian, packed, random_bits};

/// A code block that ends with CRC24B, and its codeword as BPSK at an Eb/N0 of `snr_db`.
fn noisy_block(k: usize, filler: usize, snr_db: f32, seed: u64) -> (Vec<u8>, Vec<f32>) {
    let mut data = random_bits(k - 24, seed);
    data[..filler].fill(false);
    let block = packed(&Crc::B.attach(&data));
    let codeword = lte_fast::stages::turbo_encode(Backend::best(), &block).unwrap();
    let clean = llr::from_bits(&Bits::from_vec(codeword)[..3 * (k + 4)], 1.0);
    let deviation = (1.5 * 10f32.powf(-snr_db / 10.0)).sqrt();
    let noise = gaussian(clean.len(), seed);
    (block, clean.iter().zip(noise).map(|(x, n)| x + deviation * n).collect())
}

fn options(change: impl FnOnce(&mut DecoderOptions)) -> DecoderOptions {
    let mut options = DecoderOptions::default();
    change(&mut options);
    options
}

#[test]
fn every_block_size_decodes_and_ignores_values_for_fillers() {
    let mut decoders: Vec<_> =
        backends().map(|backend| TurboDecoder::new(backend, DecoderOptions::default())).collect();
    for (index, row) in QPP.iter().enumerate() {
        let (k, filler) = (usize::from(row.k), index % 3 * index / 4);
        let (block, mut llrs) = noisy_block(k, filler, if k < 300 { 5.0 } else { 2.5 }, k as u64);
        llrs[..filler].fill(f32::NEG_INFINITY);
        llrs[k + 4..][..filler].fill(f32::NEG_INFINITY);
        for decoder in &mut decoders {
            let decoded = decoder.decode(k, filler, &llrs, Some(Crc::B)).unwrap();
            assert!(decoded.crc_ok && decoded.bits == block, "K = {k}");
            assert!(decoded.iterations < 8, "K = {k} did not stop early");
        }
    }
}

/// The code rates are 0.71 and 0.88. Each has its own training, which moves the seams in a window.
#[rstest]
fn every_block_size_is_corrected_with_few_parity_bits(#[values(5, 15)] spacing: usize) {
    let mut decoder = TurboDecoder::default();
    for k in QPP.iter().map(|row| usize::from(row.k)) {
        let (block, mut llrs) = noisy_block(k, 0, 100.0, 2);
        for (stream, llrs) in llrs.chunks_mut(k + 4).enumerate() {
            for (step, llr) in llrs[..k].iter_mut().enumerate() {
                match stream {
                    0 if step % 97 == 20 => *llr *= -0.2,
                    1 | 2 if step % spacing != 0 => *llr = 0.0,
                    _ => {}
                }
            }
        }
        let decoded = decoder.decode(k, 0, &llrs, Some(Crc::B)).unwrap();
        assert!(decoded.crc_ok && decoded.bits == block, "K = {k}");
    }
}

/// With the last three steps erased, only the termination bits tell their inputs.
#[rstest]
fn each_encoders_termination_is_used(#[values(40, 1024)] k: usize, #[values(0, 1)] encoder: usize) {
    let block = random_bits(k, 3);
    let mut llrs = llr::from_bits(&turbo::encode(&block).unwrap(), 1.0);
    let (d, pi) = (k + 4, turbo::interleaver(k).unwrap());
    for step in k - 3..k {
        llrs[if encoder == 0 { step } else { pi[step] }] = 0.0;
        llrs[(1 + encoder) * d + step] = 0.0;
    }
    llrs[(2 - encoder) * d..][..k].fill(0.0);
    let mut decoder = TurboDecoder::new(Backend::best(), DecoderOptions::default());
    assert_eq!(decoder.decode(k, 0, &llrs, None).unwrap().bits, packed(&block));
}

/// One parity stream tells the block only to a decoder that carries the state from the block's ends
/// through every window. A part of the values is at the limit, where a sum could wrap.
#[rstest]
fn one_parity_stream_alone_decodes_at_once(#[values(1, 2)] stream: usize) {
    for k in QPP.iter().step_by(7).chain(QPP.last()).map(|row| usize::from(row.k)) {
        let (block, clean) = noisy_block(k, 0, 100.0, 5);
        let mut llrs = vec![0.0; clean.len()];
        for (i, llr) in llrs.iter_mut().enumerate() {
            if i / (k + 4) == stream || i % (k + 4) >= k {
                *llr = clean[i] * if i % 500 < 300 { 1e6 } else { 1.0 };
            }
        }
        for backend in backends() {
            let mut decoder = TurboDecoder::new(backend, options(|o| o.iterations = 1));
            let decoded = decoder.decode(k, 0, &llrs, Some(Crc::B)).unwrap();
            assert!(decoded.crc_ok && decoded.bits == block, "K = {k} on {backend}");
        }
    }
}

/// With nothing from the second encoder, a bit without a systematic value is decided by one
/// max-log pass, and small whole numbers are not rounded. So the reference must agree on every such
/// bit, however wrong.
#[rstest]
fn exact_seams_decide_as_one_recursion_would(
    #[values(184, 1008, 2016, 6144)] k: usize,
    #[values(2, 90)] spacing: usize,
) {
    let mut llrs = noisy_block(k, 0, 1.0, 6).1;
    for (i, llr) in llrs.iter_mut().enumerate() {
        let (stream, step) = (i / (k + 4), i % (k + 4));
        let is_sent = match step.checked_sub(k) {
            Some(tail) => tail < 2,
            None => stream == 1 || stream == 0 && step % spacing == 0,
        };
        *llr = if is_sent { (2.0 * llr.floor() + 1.0).clamp(-7.0, 7.0) } else { 0.0 };
    }
    let reference = turbo::Decoder { iterations: 1, ..Default::default() };
    let expected = reference.decode(k, 0, &llrs, None).unwrap().bits;
    for backend in backends() {
        let mut decoder = TurboDecoder::new(backend, options(|o| o.iterations = 1));
        let bits = Bits::from_slice(decoder.decode(k, 0, &llrs, None).unwrap().bits);
        let differing = (0..k).filter(|&i| i % spacing != 0 && bits[i] != expected[i]).count();
        assert_eq!(differing, 0, "on {backend}");
    }
}

/// The block error rates that docs/performance.md states, with a margin for so few blocks.
#[rstest]
#[case::scaled(6, true, 3..=24)]
#[case::plain_max_log(6, false, 120..=200)]
#[case::too_few_iterations(4, true, 120..=200)]
fn errors_in_200_blocks_on_the_waterfall(
    #[case] iterations: usize,
    #[case] scaling: bool,
    #[case] expected: std::ops::RangeInclusive<usize>,
) {
    let options = options(|o| (o.iterations, o.extrinsic_scaling) = (iterations, scaling));
    let mut decoder = TurboDecoder::new(Backend::best(), options);
    let is_error = |&seed: &u64| {
        let (block, llrs) = noisy_block(6144, 0, 0.58, seed);
        decoder.decode(6144, 0, &llrs, None).unwrap().bits != block
    };
    let errors = (0..200).filter(is_error).count();
    assert!(expected.contains(&errors), "{errors} errors");
}

#[test]
fn without_early_stop_every_iteration_runs() {
    let (block, llrs) = noisy_block(512, 0, 10.0, 1);
    let mut decoder = TurboDecoder::new(Backend::best(), options(|o| o.early_stop = false));
    let decoded = decoder.decode(512, 0, &llrs, Some(Crc::B)).unwrap();
    assert_eq!((decoded.bits, decoded.crc_ok, decoded.iterations), (&block[..], true, 8));
    assert!(!decoder.decode(512, 0, &llrs, Some(Crc::A)).unwrap().crc_ok);
    assert!(!decoder.decode(512, 0, &llrs, None).unwrap().crc_ok);
}

/// A quarter of the values sit at the limit and extrinsic values grow to theirs, in runs of one
/// sign where the metrics drift fastest. A sum that wrapped would spoil the block.
#[rstest]
fn metrics_do_not_overflow(#[values(0x00, 0xFF, 0x6D)] byte: u8, #[values(184, 6144)] k: usize) {
    let block = vec![byte; k / 8];
    let mut llrs = llr::from_bits(&turbo::encode(&Bits::from_slice(&block)).unwrap(), 1.0);
    for stream in llrs.chunks_mut(k + 4) {
        stream[k / 2..][..k / 4].iter_mut().for_each(|llr| *llr *= 1e6);
    }
    for backend in backends() {
        let options = options(|o| (o.iterations, o.extrinsic_scaling) = (20, false));
        let mut decoder = TurboDecoder::new(backend, options);
        assert!(decoder.decode(k, 0, &llrs, None).unwrap().bits == block);
    }
}

#[test]
fn bad_parameters_are_refused() {
    let mut decoder = TurboDecoder::default();
    assert!(decoder.decode(41, 0, &[0.0; 135], None).is_err());
    assert!(decoder.decode(40, 40, &[0.0; 132], None).is_err());
    assert!(decoder.decode(40, 0, &[0.0; 264], None).is_err());
    assert!(decoder.decode_batch(40, 0, &[0.0; 200], None).is_err());
}
