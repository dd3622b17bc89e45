//! What it means that exactly these bits of an answer are wrong.
//!
//! These find a kind of fault whose very form is not known, such as a mistyped pair of f1 and f2. Each
//! asks for so many right and wrong bits that damage of another kind does not fit it.

use lte_phy::crc::Crc;
use lte_phy::rate_matching::{RateMatching, buffer_length, circular_buffer};
use lte_phy::{BitSlice, Bits, scrambling, segmentation, turbo};
use lte_suite::Cause;
use lte_tables::{CRC_BITS, QPP};
use lte_vectors::request::Encode;
use lte_vectors::{BitString, Request, Response};

use super::theory::Reading;
use crate::model::{self, Source};
use crate::trial::Miss;

/// So many random bits do not agree by chance.
const TELLING: usize = 32;

pub(super) fn reading(miss: &Miss) -> Reading {
    match miss.answers()? {
        (Request::Decode(r), Response::Decoded(right), Response::Decoded(found))
            if right.crc_ok =>
        {
            let k = segmentation::code_blocks(r.format.tbs + CRC_BITS).ok()?.size(0);
            crc_left_in(&right.payload, &found.payload, k)
        }
        (Request::Desegment(r), Response::Bits(right), Response::Bits(found)) => {
            crc_left_in(right, found, r.blocks[0].len())
        }
        (Request::Descramble(_), Response::Llr(right), Response::Llr(found))
            if right.iter().map(|llr| llr.abs()).eq(found.iter().map(|llr| llr.abs())) =>
        {
            gold_sequence(&right.iter().zip(found.iter()).map(|(a, b)| a != b).collect::<Bits>())
        }
        (_, Response::Blocks(right), Response::Blocks(found)) => code_blocks(right, found),
        (_, Response::Lengths(right), Response::Lengths(found)) => {
            let total = |lengths: &[usize]| lengths.iter().map(|&e| e as u128).sum::<u128>();
            (right.len() == found.len() && total(right) == total(found))
                .then(|| (Cause::SplitOfG, "Its lengths add up to G.".into()))
        }
        (_, Response::CInit(_), Response::CInit(_)) => {
            Some((Cause::Scrambling, "It forms another c_init.".into()))
        }
        (request, Response::Bits(right), Response::Bits(found)) if right.len() == found.len() => {
            in_bits(request, right, found)
        }
        _ => None,
    }
}

fn in_bits(request: &Request, right: &BitSlice, found: &BitSlice) -> Reading {
    let wrong = right.to_bitvec() ^ found;
    match request {
        Request::CrcAttach(r) => (wrong.first_one()? >= r.bits.len() && wrong.count_ones() > 8)
            .then(|| (Cause::Crc, "The data is right, and the parity is not.".into())),
        Request::TurboEncode(r) => {
            let bits = Source::of_codeword(r.k).zip(wrong.iter().by_vals());
            in_codeword(
                &bits
                    .filter(|(source, _)| usize::from(source.index) >= r.filler)
                    .collect::<Vec<_>>(),
            )
        }
        Request::RateMatch(r) => in_selection(&r.matching(), &r.bits, found),
        Request::Scramble(_) => gold_sequence(&wrong),
        Request::Interleave(r) => reordered_symbols(r.qm, right, found),
        Request::Encode(r) => gold_sequence(&wrong).or_else(|| {
            let sources = model::sources(&[], &r.format)?;
            // The first code block with a difference shows it best: it starts in the right place.
            let block = wrong.iter_ones().filter_map(|i| sources[i]).min()?.block;
            let own: Vec<(Source, bool)> = (sources.iter().zip(wrong.iter().by_vals()))
                .filter_map(|(source, wrong)| Some((source.filter(|s| s.block == block)?, wrong)))
                .collect();
            in_first_block(r, right, &wrong).or_else(|| in_codeword(&own))
        }),
        _ => None,
    }
}

/// Undoes scrambling and interleaving, and looks at what was selected of the first code block.
fn in_first_block(request: &Encode, right: &BitSlice, wrong: &BitSlice) -> Reading {
    let format = request.format.resolve_any().ok().filter(|format| format.bit_swap.is_none())?;
    let coded = scrambling::scramble(right, format.c_init).ok()?;
    let mut found = coded.clone() ^ wrong;
    if let Some(interleaver) = format.interleaver().ok()? {
        if let Some(reading) = reordered_symbols(request.format.qm, &coded, &found) {
            return Some(reading);
        }
        let values: Vec<bool> = found.iter().by_vals().collect();
        found = interleaver.deinterleave(&values).ok()?.into_iter().collect();
    }
    let blocks = segmentation::segment(&Crc::A.attach(&request.payload)).ok()?;
    let matching = format.rate_matching().ok()?[0];
    in_selection(&matching, &turbo::encode(&blocks[0]).ok()?, &found[..matching.e])
        .or_else(|| other_block_size(&matching, &request.payload, &found))
}

/// Whether `found` opens with the systematic bits of a first code block that has another size than in
/// `matching`.
fn other_block_size(matching: &RateMatching, payload: &BitSlice, found: &BitSlice) -> Reading {
    let fits = |&(k, filler, nulls): &(usize, usize, usize)| {
        let n_cb = matching.n_cb.min(buffer_length(k));
        let n_cb = if matching.n_cb == buffer_length(matching.k) { buffer_length(k) } else { n_cb };
        let other = RateMatching { k, filler: nulls, n_cb, ..*matching };
        let sent = other.positions().into_iter().flatten().zip(found.iter().by_vals());
        let known = sent.filter(|&(at, _)| at + 2 * CRC_BITS < k);
        let agreements =
            known.filter_map(|(at, bit)| Some(*payload.get(at.checked_sub(filler)?)? == bit));
        agreements.take(4 * TELLING).take_while(|&agrees| agrees).count() == 4 * TELLING
    };
    let is_varied = payload.count_ones() >= payload.len() / 4;
    (is_varied && !fits(&(matching.k, matching.filler, matching.filler))).then_some(())?;
    let place = QPP.iter().position(|row| usize::from(row.k) == matching.k)?;
    let sizes = QPP[place.saturating_sub(1)..].iter().take(3).map(|row| usize::from(row.k));
    // Fillers may be sent by mistake.
    let fillers = |k| (0..=64).step_by(8).flat_map(move |f| [(k, f, f), (k, f, 0)]);
    let (k, ..) = sizes.filter(|&k| k != matching.k).flat_map(fillers).find(fits)?;
    let grounds = format!("Its first code block has {k} bits in place of {}.", matching.k);
    Some((Cause::Segmentation, grounds))
}

/// The output is right up to the first block's CRC, and then has more bits or goes on 24 bits late.
fn crc_left_in(right: &BitSlice, found: &BitSlice, first_k: usize) -> Reading {
    let agreed =
        right.iter().by_vals().zip(found.iter().by_vals()).take_while(|(a, b)| a == b).count();
    let is_longer = found.len() > right.len()
        && (found.len() - right.len()).is_multiple_of(CRC_BITS)
        && agreed >= right.len().min(first_k / 2);
    let rest = right.get(agreed..agreed + 64).filter(|rest| rest.any());
    let is_late = agreed >= first_k / 2
        && rest.is_some()
        && rest == found.get(agreed + CRC_BITS..agreed + CRC_BITS + 64);
    let grounds = "The data is right, but 24 more bits follow a block.";
    (is_longer || is_late).then(|| (Cause::CrcLeftInOutput, grounds.into()))
}

fn code_blocks(right: &[BitString], found: &[BitString]) -> Reading {
    let sizes = |blocks: &[BitString]| blocks.iter().map(|block| block.len()).collect::<Vec<_>>();
    if sizes(right) != sizes(found) {
        let grounds =
            format!("It makes blocks of {:?} bits in place of {:?}.", sizes(found), sizes(right));
        return (!found.is_empty()).then_some((Cause::Segmentation, grounds));
    }
    let only_crc = |(a, b): (&BitString, &BitString)| {
        a != b && a[..a.len() - CRC_BITS] == b[..a.len() - CRC_BITS]
    };
    (right.len() > 1 && right.iter().zip(found).all(only_crc))
        .then(|| (Cause::Crc, "Only the code blocks' CRC24Bs are wrong.".into()))
}

/// What it means that of these bits of one turbo codeword those with `true` are wrong.
fn in_codeword(bits: &[(Source, bool)]) -> Reading {
    let count = |is_counted: &dyn Fn(Source) -> bool| {
        let counted = bits.iter().filter(|(source, _)| is_counted(*source));
        counted
            .fold([0, 0], |[all, wrong], (_, is_wrong)| [all + 1, wrong + usize::from(*is_wrong)])
    };
    let body = |stream: u8| count(&|source| source.stream == stream && !source.is_tail());
    let ([sent, systematic], [first_sent, first], [_, second]) = (body(0), body(1), body(2));
    let tail: std::collections::HashSet<Source> = bits
        .iter()
        .filter(|(source, is_wrong)| *is_wrong && source.is_tail())
        .map(|bit| bit.0)
        .collect();
    let [_, in_crc] =
        count(&|s| s.stream == 0 && !s.is_tail() && usize::from(s.k - s.index) <= CRC_BITS);
    let is_about_half = (first_sent / 4..=3 * first_sent / 4).contains(&first);
    let (cause, grounds) = match (systematic, first, second) {
        _ if sent < TELLING => return None,
        (0, 0, 0) if tail.len() > 1 => (Cause::TailOrder, "Only termination bits are wrong."),
        (0, 0, 9..) => (Cause::TurboInterleaver, "Only the second encoder's bits are wrong."),
        (0, 12.., _) if is_about_half && is_spread(bits) => {
            (Cause::TurboTrellis, "The systematic bits are right, but the parity bits are not.")
        }
        (8.., ..) if in_crc == systematic && sent > 2 * TELLING => {
            (Cause::Crc, "The systematic bits are right up to the 24 bits of the CRC.")
        }
        _ => return None,
    };
    Some((cause, grounds.into()))
}

/// Whether each third of the first encoder's parity bits has right and wrong ones.
fn is_spread(bits: &[(Source, bool)]) -> bool {
    let parity: Vec<bool> =
        bits.iter().filter(|(source, _)| source.stream == 1).map(|bit| bit.1).collect();
    parity
        .chunks(parity.len().div_ceil(3))
        .all(|part| part.contains(&true) && part.contains(&false))
}

/// What it means that `found` was selected from `codeword`.
fn in_selection(matching: &RateMatching, codeword: &BitSlice, found: &BitSlice) -> Reading {
    let buffer = circular_buffer(matching.k, matching.filler).take(matching.n_cb).enumerate();
    let (places, turn): (Vec<usize>, Bits) =
        buffer.filter_map(|(place, position)| Some((place, codeword[position?]))).unzip();
    let wrong = matching.select(codeword).ok()? ^ found;
    if wrong.first_one()? >= turn.len() {
        let repeats = wrong.get(turn.len()..turn.len() + TELLING)?;
        let grounds = "It is right for one turn of the buffer.";
        return (repeats.count_ones() > TELLING / 4).then(|| (Cause::Repetition, grounds.into()));
    }
    let fits = |&start: &usize| {
        found.iter().by_vals().enumerate().all(|(j, bit)| bit == turn[(start + j) % turn.len()])
    };
    let start = (0..turn.len()).find(fits).filter(|_| found.len().min(turn.len()) >= TELLING)?;
    let k0 = matching.start() % matching.n_cb;
    Some((
        Cause::StartOffset,
        format!("It reads the right buffer from place {} in place of {k0}.", places[start]),
    ))
}

/// Any sum of scrambling sequences obeys the recurrences of x1 and x2 together.
fn gold_sequence(wrong: &BitSlice) -> Reading {
    let filter = |bits: &BitSlice, taps: &[usize]| -> Bits {
        let sum = |window: &BitSlice| taps.iter().fold(window[31], |sum, &tap| sum ^ window[tap]);
        bits.windows(32).map(sum).collect()
    };
    let head = &wrong[..wrong.len().min(400)];
    let is_gold =
        head.len() >= 100 && head.any() && filter(&filter(head, &[0, 3]), &[0, 1, 2, 3]).not_any();
    is_gold.then(|| {
        (Cause::Scrambling, "Its output differs from the right one by a Gold sequence.".into())
    })
}

fn reordered_symbols(qm: usize, right: &BitSlice, found: &BitSlice) -> Reading {
    let symbols = |bits: &BitSlice| -> Vec<usize> {
        let label = |symbol: &BitSlice| {
            symbol.iter().by_vals().fold(0, |label, bit| 2 * label + usize::from(bit))
        };
        bits.chunks(qm).map(label).collect()
    };
    let (mut right, mut found) = (symbols(right), symbols(found));
    let moved = right.iter().zip(&found).filter(|(a, b)| a != b).count();
    right.sort_unstable();
    found.sort_unstable();
    let grounds = "It sends the right symbols in another order.";
    (moved >= TELLING && right == found).then(|| (Cause::ChannelInterleaver, grounds.into()))
}
