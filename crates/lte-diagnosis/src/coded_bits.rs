//! Hypotheses from a transport block's coded bits, with the last stages of the chain undone.

use lte_phy::rate_matching::RateMatching;
use lte_phy::turbo::{self, stream_length};
use lte_phy::{BitSlice, Bits, Modulation, TransportFormat, crc::Crc, scrambling, segmentation};
use lte_suite::outcome::Evidence;
use lte_tables::CRC_BITS;
use lte_vectors::request::Encode;
use lte_vectors::{Request, Response, author, stimulus};

use super::hypotheses::Prober;
use super::locations::{differences, in_codeword, in_selection};
use super::{Cause, Finding};

/// So many random bits do not agree by chance.
const TELLING: usize = 64;

pub(super) fn finding(prober: &Prober, Evidence { step, actual }: &Evidence) -> Option<Finding> {
    let (Request::Encode(request), Response::Bits(expected), Response::Bits(actual)) =
        (&step.request, &step.expect, actual)
    else {
        return None;
    };
    let format = request.format.resolve().ok()?;
    if expected.len() != actual.len() {
        let evidence = format!("It sends {} bits in place of {}.", actual.len(), expected.len());
        return (format.code_blocks().ok()?.c > 1).then(|| Finding::new(Cause::SplitOfG, evidence));
    }
    if is_gold_sequence(&(expected.to_bitvec() ^ &**actual)) {
        let evidence = "Its output differs from the right one by a Gold sequence.";
        return Some(Finding::new(Cause::Scrambling, evidence));
    }
    let (mut right, mut found) = (descrambled(&format, expected)?, descrambled(&format, actual)?);
    if let Some(interleaver) = format.interleaver().ok()? {
        if symbol_counts(&format, &right) == symbol_counts(&format, &found) {
            let evidence = "In the uplink it sends the right symbols in another order.";
            return Some(Finding::new(Cause::ChannelInterleaver, evidence));
        }
        for bits in [&mut right, &mut found] {
            let values: Vec<bool> = bits.iter().by_vals().collect();
            *bits = interleaver.deinterleave(&values).ok()?.into_iter().collect();
        }
    }
    first_wrong_block(prober, &format, &Crc::A.attach(&request.payload), &right, &found)
}

/// The first code block with a difference shows it best: its start is still in the right place.
fn first_wrong_block(
    prober: &Prober,
    format: &TransportFormat,
    transport_block: &BitSlice,
    right: &BitSlice,
    found: &BitSlice,
) -> Option<Finding> {
    let blocks = segmentation::segment(transport_block).ok()?;
    let mut start = 0;
    for (matching, block) in format.rate_matching().ok()?.iter().zip(&blocks) {
        let (want, got) = (&right[start..][..matching.e], &found[start..][..matching.e]);
        let end = start + matching.e;
        if want == got {
            start = end;
            continue;
        }
        let codeword = turbo::encode(block).ok()?;
        let positions: Vec<usize> = matching.positions().ok()?.collect();
        let wrong: Vec<usize> = differences(want, got).map(|j| positions[j]).collect();
        return (start > 0)
            .then(|| moved(found, start, want))
            .flatten()
            .or_else(|| moved(found, end, &right[end..]))
            .or_else(|| longer_block_first(format, transport_block, found))
            .or_else(|| in_selection(matching, &codeword, got))
            .or_else(|| parity_swapped(matching, &codeword, got))
            .or_else(|| reordered(prober, format))
            .or_else(|| in_codeword(matching.k, &wrong));
    }
    None
}

/// The bits before scrambling and bit swapping.
fn descrambled(format: &TransportFormat, sent: &BitSlice) -> Option<Bits> {
    let Some(swap) = format.bit_swap else { return scrambling::scramble(sent, format.c_init).ok() };
    let unswapped = swap.unswap(&sent.iter().by_vals().collect::<Vec<_>>()).ok()?;
    scrambling::scramble(&unswapped.into_iter().collect::<Bits>(), format.c_init).ok()
}

/// How often each group of Qm bits occurs.
fn symbol_counts(format: &TransportFormat, bits: &BitSlice) -> Vec<usize> {
    let qm = format.modulation.qm();
    let mut counts = vec![0; 1 << qm];
    for symbol in bits.chunks(qm) {
        counts[symbol.iter().by_vals().fold(0, |label, bit| 2 * label + usize::from(bit))] += 1;
    }
    counts
}

/// Whether the output opens with a code block of K+ bits, where one of K- belongs.
fn longer_block_first(
    format: &TransportFormat,
    transport_block: &BitSlice,
    found: &BitSlice,
) -> Option<Finding> {
    let blocks = format.code_blocks().ok().filter(|blocks| blocks.c_minus > 0)?;
    let mut block = Bits::repeat(false, blocks.filler);
    block.extend_from_bitslice(&transport_block[..blocks.k_plus - blocks.filler - CRC_BITS]);
    let longer = *format.rate_matching().ok()?.last()?;
    // The first column of the sub-block interleaver can be the same for both sizes.
    let matching = RateMatching { filler: blocks.filler, e: blocks.k_plus / 8, ..longer };
    let head = matching.select(&turbo::encode(&Crc::B.attach(&block)).ok()?).ok()?;
    let evidence = format!("Its first code block has {} bits.", blocks.k_plus);
    found.starts_with(&head).then(|| Finding::new(Cause::BlockOrder, evidence))
}

/// Asks for every coded bit once: however the buffer is laid out, the number of ones is then right.
fn reordered(prober: &Prober, failed: &TransportFormat) -> Option<Finding> {
    const K: usize = 424;
    /// More differences than the termination bits can make.
    const BEYOND_THE_TAIL: usize = 13;
    let format = TransportFormat::downlink(K - CRC_BITS, Modulation::Qpsk, 3 * stream_length(K));
    let is_reordered = |seed| {
        let payload = stimulus::payload(seed, format.tbs);
        let right = descrambled(&format, &author::transmission(&format, &payload).ok()?)?;
        let request = Encode { format: format.into(), payload }.into();
        let Response::Bits(sent) = prober.ask(prober.conventions(), &request)? else { return None };
        let found = descrambled(&format, &sent)?;
        let differs = differences(&right, &found).count() >= BEYOND_THE_TAIL;
        Some(differs && right.count_ones() == found.count_ones())
    };
    // The probe must lie within the limits that the failed request shows the implementation to have.
    let may_ask = failed.interleaver().ok()?.is_none() && prober.limits().max_tbs >= format.tbs;
    let evidence = "Asked for each coded bit once, it sends the right ones in another order.";
    (may_ask && (1..=4).all(|seed| is_reordered(seed) == Some(true)))
        .then(|| Finding::new(Cause::SubblockInterleaver, evidence))
}

/// Whether `bits` obey the recurrences of x1 and x2 together, as any sum of scrambling sequences does.
fn is_gold_sequence(bits: &BitSlice) -> bool {
    let filter = |bits: &BitSlice, taps: &[usize]| -> Bits {
        bits.windows(32)
            .map(|window| taps.iter().fold(window[31], |sum, &tap| sum ^ window[tap]))
            .collect()
    };
    bits.len() >= 100 && filter(&filter(bits, &[0, 3]), &[0, 1, 2, 3]).not_any()
}

/// Whether a code block's first bits, which belong at `place`, are found near it instead.
fn moved(output: &BitSlice, place: usize, block: &BitSlice) -> Option<Finding> {
    let head = block.get(..TELLING).filter(|head| head.any())?;
    let is_at = |at: &usize| output.get(*at..at + head.len()) == Some(head);
    let at = (place.saturating_sub(600)..place + 600).find(is_at).filter(|_| !is_at(&place))?;
    Some(Finding::new(
        Cause::SplitOfG,
        format!("A code block starts at bit {at} in place of {place}."),
    ))
}

fn parity_swapped(
    matching: &RateMatching,
    codeword: &BitSlice,
    actual: &BitSlice,
) -> Option<Finding> {
    let d = stream_length(matching.k);
    let swapped = lte_phy::concatenation::concatenate(
        &[0, 2, 1].map(|stream| codeword[stream * d..][..d].to_bitvec()),
    );
    // The tail may or may not have moved with them.
    let fits = differences(&matching.select(&swapped).ok()?, actual).count() <= 8
        && differences(&matching.select(codeword).ok()?, actual).count() > 24;
    fits.then(|| Finding::new(Cause::StreamOrder, "Its output is right with d1 and d2 swapped."))
}
