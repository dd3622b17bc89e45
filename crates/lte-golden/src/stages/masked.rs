//! Receptions in which the code cannot cover for a receiver that loses a few values.

use std::collections::HashSet;

use lte_phy::Modulation::{Qam16, Qam64, Qpsk};
use lte_phy::turbo::{stream_length, tail_positions};
use lte_phy::{Link, Transmitter, TransportFormat};
use lte_vectors::author::{self, CLEAN};
use lte_vectors::{Refusal, Reply, Step};

use super::transport::downlink;
use super::turbo::needing_the_tail;
use super::{Collection, random_bits};

pub fn add(all: &mut Collection) -> Reply<()> {
    add_tails(all)?;

    // Every coded bit comes twice, with opposite noise: only the sum can be read.
    let turn = 3 * stream_length(1024);
    let noise = random_bits("repeats noise", turn);
    let mut signs = noise.iter().by_vals().chain(noise.iter().by_vals().map(|bit| !bit));
    let step = weighted("repeats", downlink(1000, Qpsk, 2 * turn), |positions| {
        positions.iter().map(|_| if signs.next() == Some(true) { 3.0 } else { -1.0 }).collect()
    })?;
    all.decoded("transport/decode/repeats/sum", "repeated bits that are not added", vec![step])?;

    // Each share ends among the systematic bits, of which only the last copy arrives.
    let step = weighted("last symbols", downlink(6200, Qam64, 20_010), |positions| {
        let mut heard = HashSet::new();
        let weight = |&position: &usize| match position < stream_length(3136) {
            true if heard.insert(position) => CLEAN,
            _ => 0.0,
        };
        positions.iter().rev().map(weight).collect::<Vec<_>>().into_iter().rev().collect()
    })?;
    let catches = "the last symbol of a code block's share left unread";
    all.decoded("transport/decode/split/last-symbols", catches, vec![step])?;

    // The same as a network sends it: 80 PRBs beside four CRS ports, and 96 PRBs of the uplink.
    let uplink = TransportFormat {
        link: Link::Uplink { n_symb: 12 },
        ..downlink(25_456, Qam64, 96 * 144 * 6)
    };
    for (link, format) in [("downlink", downlink(12_576, Qam16, 80 * 136 * 4)), ("uplink", uplink)]
    {
        let name = format!("transport/decode/split/last-symbols-{link}");
        let payload = random_bits(&telling_name(&name, &format)?, format.tbs);
        let heard = systematic_once(&format, true)?;
        let llrs = author::masked(&format, author::clean_llrs(&format, &payload)?.0, heard)?;
        all.decoded(name, catches, vec![author::decoding(&format, true, llrs, Some(&payload))])?;
    }
    Ok(())
}

/// For each bit of the code blocks' shares, whether it is the first copy of a systematic bit, or the
/// `last`. A receiver that hears only these can spare none.
pub(super) fn systematic_once(format: &TransportFormat, last: bool) -> Reply<Vec<bool>> {
    let mut heard = Vec::new();
    for matching in format.rate_matching()? {
        let mut copies = vec![None; stream_length(matching.k)];
        for (index, position) in matching.positions()?.enumerate() {
            if let Some(copy) = copies.get_mut(position).filter(|copy| last || copy.is_none()) {
                *copy = Some(heard.len() + index);
            }
        }
        heard.resize(heard.len() + matching.e, false);
        copies.into_iter().flatten().for_each(|index| heard[index] = true);
    }
    Ok(heard)
}

/// A variant of `name` whose payload has both a 0 and a 1 in the last symbol of each share, so that no
/// way of breaking ties restores a lost one.
pub(super) fn telling_name(name: &str, format: &TransportFormat) -> Reply<String> {
    let matchings = format.rate_matching()?;
    for name in (0..100).map(|attempt| format!("{name} {attempt}")) {
        let shares = Transmitter::new(&random_bits(&name, format.tbs))?.coded(format)?;
        let mut end = 0;
        let is_mixed = |matching: &lte_phy::rate_matching::RateMatching| {
            end += matching.e;
            let symbol = &shares[end - format.modulation.qm()..end];
            symbol.any() && symbol.not_all()
        };
        if matchings.iter().all(is_mixed) {
            return Ok(name);
        }
    }
    Err(Refusal::Error(format!("{name} has no telling payload")))
}

fn add_tails(all: &mut Collection) -> Reply<()> {
    const K: usize = 40;
    let (format, tail) = (downlink(16, Qpsk, 3 * stream_length(K)), tail_positions(K));
    let mut add = |name: &str, catches, weight: &dyn Fn(usize) -> f32| {
        let step = |n| {
            weighted(&format!("tail {n}"), format, |sent| sent.iter().map(|&i| weight(i)).collect())
        };
        let steps = (0..8).map(step).collect::<Reply<_>>()?;
        all.decoded(format!("transport/decode/tail/{name}"), catches, steps).map(drop)
    };
    add("strong", "tail bits read in another order", &|i| {
        if tail.contains(&i) { 7.0 } else { 1.0 }
    })?;
    for encoder in [1, 2] {
        let erased = needing_the_tail(K, encoder)?;
        let weight = |i| if erased.contains(&i) { 0.0 } else { CLEAN };
        add(&format!("encoder{encoder}"), "tail bits that are not used", &weight)?;
    }
    Ok(())
}

/// A downlink reception whose LLRs, in favour of the bits sent, are the `weights` for the positions
/// in each code block's codeword that were selected.
fn weighted(
    name: &str,
    format: TransportFormat,
    mut weights: impl FnMut(&[usize]) -> Vec<f32>,
) -> Reply<Step> {
    let payload = random_bits(name, format.tbs);
    let mut all_weights = Vec::new();
    for matching in format.rate_matching()? {
        all_weights.extend(weights(&matching.positions()?.collect::<Vec<_>>()));
    }
    let sent = author::transmission(&format, &payload)?;
    // Not negation, which would store a negative zero.
    let llr = |(bit, weight): (bool, f32)| if bit { 0.0 - weight } else { weight };
    let llrs = sent.iter().by_vals().zip(all_weights).map(llr).collect();
    Ok(author::decoding(&format, true, llrs, Some(&payload)))
}
