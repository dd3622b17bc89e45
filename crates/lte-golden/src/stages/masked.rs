//! Receptions in which the code cannot cover for a receiver that loses a few values.

use std::collections::HashSet;

use lte_phy::Modulation::{Qam64, Qpsk};
use lte_phy::TransportFormat;
use lte_phy::turbo::{stream_length, tail_positions};
use lte_vectors::author::{self, CLEAN};
use lte_vectors::{Reply, Step};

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
    all.decoded("transport/decode/split/last-symbols", catches, vec![step]).map(drop)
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
