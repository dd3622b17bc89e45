//! Hypotheses from where, or by how much, an answer is wrong.

use lte_phy::rate_matching::{RateMatching, circular_buffer};
use lte_phy::turbo::stream_length;
use lte_phy::{BitSlice, Bits, segmentation};
use lte_suite::outcome::Evidence;
use lte_tables::CRC_BITS;
use lte_vectors::{BitString, Request, Response};

use super::{Cause, Finding};

pub(super) fn finding(Evidence { step, actual }: &Evidence) -> Option<Finding> {
    match (&step.request, &step.expect, actual) {
        (Request::Decode(r), Response::Decoded(expected), Response::Decoded(actual))
            if expected.crc_ok =>
        {
            crc_left_in(
                &expected.payload,
                &actual.payload,
                segmentation::code_blocks(r.format.tbs + CRC_BITS).ok()?.size(0),
            )
        }
        (Request::Desegment(r), Response::Bits(expected), Response::Bits(actual)) => {
            crc_left_in(expected, actual, r.blocks[0].len())
        }
        (_, Response::Blocks(expected), Response::Blocks(actual)) => code_blocks(expected, actual),
        (request, Response::Bits(expected), Response::Bits(actual))
            if expected.len() == actual.len() =>
        {
            match request {
                Request::TurboEncode(r) => {
                    in_codeword(r.k, &differences(expected, actual).collect::<Vec<_>>())
                }
                Request::RateMatch(r) => in_selection(&r.matching(), &r.bits, actual),
                _ => None,
            }
        }
        (_, Response::Symbols(expected), Response::Symbols(actual)) => {
            let factor = common_factor(expected.as_flattened(), actual.as_flattened(), 0.002)?;
            Some(Finding::new(
                Cause::Normalisation,
                format!("Its symbols are {factor:.4} times the right ones."),
            ))
        }
        (Request::Demap(_), Response::Llr(expected), Response::Llr(actual)) if !step.signs_only => {
            magnitudes(expected, actual)
        }
        _ => None,
    }
}

pub(super) fn differences<'a>(
    a: &'a BitSlice,
    b: &'a BitSlice,
) -> impl Iterator<Item = usize> + 'a {
    (0..a.len().min(b.len())).filter(|&i| a[i] != b[i])
}

/// The output is right up to the first block's CRC, and then has more bits or goes on 24 bits late.
fn crc_left_in(expected: &BitSlice, actual: &BitSlice, first_k: usize) -> Option<Finding> {
    let agreed = differences(expected, actual).next().unwrap_or(expected.len().min(actual.len()));
    let longer = actual.len() > expected.len()
        && (actual.len() - expected.len()).is_multiple_of(CRC_BITS)
        && agreed >= expected.len().min(first_k / 2);
    let resumes = |at: usize| {
        expected
            .get(at..at + 64)
            .is_some_and(|bits| Some(bits) == actual.get(at + CRC_BITS..at + CRC_BITS + 64))
    };
    let late = agreed >= first_k / 2
        && agreed < expected.len()
        && resumes(agreed)
        && expected[agreed..agreed + 64].any();
    (longer || late).then(|| {
        Finding::new(Cause::CrcLeftInOutput, "The data is right, but 24 more bits follow a block.")
    })
}

fn code_blocks(expected: &[BitString], actual: &[BitString]) -> Option<Finding> {
    let sizes = |blocks: &[BitString]| blocks.iter().map(|block| block.len()).collect::<Vec<_>>();
    let (right, found) = (sizes(expected), sizes(actual));
    if right != found {
        let cause =
            if right.iter().rev().eq(&found) { Cause::BlockOrder } else { Cause::Segmentation };
        return Some(Finding::new(
            cause,
            format!("It makes blocks of {found:?} bits in place of {right:?}."),
        ));
    }
    let only_crcs = expected.len() > 1
        && expected
            .iter()
            .zip(actual)
            .all(|(a, b)| differences(a, b).all(|i| i >= a.len() - CRC_BITS));
    only_crcs.then(|| Finding::new(Cause::Crc, "Only the code blocks' CRC24Bs are wrong."))
}

/// What it means that exactly these positions of a turbo codeword are wrong.
pub(super) fn in_codeword(k: usize, wrong: &[usize]) -> Option<Finding> {
    let d = stream_length(k);
    let in_body = |stream: usize| {
        wrong.iter().filter(move |&&i| i / d == stream && i % d < k).map(move |i| i % d)
    };
    let [systematic, first, second] = [0, 1, 2].map(|stream| in_body(stream).count());
    let found = |cause, evidence: &str| Some(Finding::new(cause, evidence));
    match (systematic, first, second) {
        (0, 0, 0) if !wrong.is_empty() => {
            found(Cause::TailOrder, "Only termination bits are wrong.")
        }
        (0, 0, 3..) => found(Cause::TurboInterleaver, "Only the second encoder's bits are wrong."),
        (0, 3.., _) => found(
            Cause::TurboTrellis,
            "The systematic bits are right, but the parity bits are not.",
        ),
        _ if systematic + first + second > 2
            && in_body(0).chain(in_body(1)).all(|i| i >= k - CRC_BITS)
            && k >= 3 * CRC_BITS =>
        {
            found(Cause::Crc, "The codeword is right up to the 24 bits of the CRC.")
        }
        _ => None,
    }
}

/// What it means that `actual` was selected from `codeword`.
pub(super) fn in_selection(
    matching: &RateMatching,
    codeword: &BitSlice,
    actual: &BitSlice,
) -> Option<Finding> {
    if matching.rv > 0 && actual.len() >= 32 && actual.not_any() {
        return Some(Finding::new(Cause::NeedsRv0First, "With rv above 0 it sends only zeros."));
    }
    let turn = circular_buffer(matching.k, matching.filler).take(matching.n_cb).flatten().count();
    let first_wrong = differences(&matching.select(codeword).ok()?, actual).next()?;
    if first_wrong >= turn.max(32) {
        return Some(Finding::new(Cause::Repetition, "It is right for one turn of the buffer."));
    }
    other_start(matching, codeword, actual)
}

/// Whether `actual` is the right circular buffer, read from another place.
fn other_start(matching: &RateMatching, codeword: &BitSlice, actual: &BitSlice) -> Option<Finding> {
    let buffer = circular_buffer(matching.k, matching.filler).take(matching.n_cb).enumerate();
    let (places, bits): (Vec<usize>, Bits) =
        buffer.filter_map(|(place, position)| Some((place, codeword[position?]))).unzip();
    let fits = |&start: &usize| {
        actual.iter().by_vals().enumerate().all(|(j, bit)| bit == bits[(start + j) % bits.len()])
    };
    let start = (0..bits.len()).find(fits).filter(|_| actual.len() >= 32 && bits.len() >= 32)?;
    let evidence = format!(
        "It reads the right buffer from place {} in place of {}.",
        places[start],
        matching.start() % matching.n_cb
    );
    Some(Finding::new(Cause::StartOffset, evidence))
}

/// The factor that turns `expected` into `actual`, if one does within `tolerance` of the largest value.
fn common_factor(expected: &[f32], actual: &[f32], tolerance: f32) -> Option<f32> {
    let dot = |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f32>();
    let factor = dot(expected, actual) / dot(expected, expected);
    let margin = tolerance * largest(actual);
    let fits = expected.len() == actual.len()
        && expected.iter().zip(actual).all(|(e, a)| (e * factor - a).abs() <= margin);
    (fits && factor > 0.0 && (factor - 1.0).abs() > tolerance).then_some(factor)
}

fn largest(values: &[f32]) -> f32 {
    values.iter().fold(0.0, |largest, value| value.abs().max(largest))
}

/// LLRs of the right sign and the wrong size.
fn magnitudes(expected: &[f32], actual: &[f32]) -> Option<Finding> {
    let ceiling = largest(actual);
    let (clipped, free): (Vec<(f32, f32)>, Vec<_>) = expected
        .iter()
        .copied()
        .zip(actual.iter().copied())
        .partition(|(_, a)| a.abs() >= 0.98 * ceiling);
    let (free_expected, free_actual): (Vec<f32>, Vec<f32>) = free.into_iter().unzip();
    if let Some(factor) = common_factor(&free_expected, &free_actual, 0.1) {
        return Some(Finding::new(
            Cause::NoiseVariance,
            format!("Its LLRs are {factor:.3} times the right ones."),
        ));
    }
    let saturates =
        clipped.iter().filter(|(e, a)| e * a > 0.0 && e.abs() > 1.1 * ceiling).count() > 1;
    saturates.then(|| Finding::new(Cause::LlrSaturation, format!("Its LLRs stop at {ceiling:.2}.")))
}
