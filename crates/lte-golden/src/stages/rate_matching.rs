//! Rate matching and rate recovery (36.212 5.1.4.1).

use lte_phy::rate_matching::{RateMatching, buffer_length, circular_buffer, rows};
use lte_vectors::Reply;
use lte_vectors::request::{RateMatch, RateRecover};

use super::turbo::Block;
use super::{Collection, block_sizes, random_llrs};

pub fn add(all: &mut Collection) -> Reply<()> {
    let whole = |k, rv, e| RateMatching { k, filler: 0, n_cb: buffer_length(k), rv, e };
    // K modulo 32 sets the dummy bits; the short blocks have every remainder.
    for (position, k) in
        block_sizes().enumerate().filter(|&(position, k)| k <= 136 || position % 17 == 0)
    {
        let matching = whole(k, position % 4, 3 * k + 12);
        both(
            all,
            &format!("whole/k{k:04}"),
            "a wrong sub-block interleaver, dummy bits or bit collection",
            matching,
        )?;
    }
    for rv in 0..4 {
        both(all, &format!("punctured/k6144-rv{rv}"), "a wrong k0", whole(6144, rv, 1200))?;
        for k in [40, 424] {
            let name = |kind| format!("{kind}/k{k:04}-rv{rv}");
            both(all, &name("punctured"), "a wrong k0", whole(k, rv, k + 10))?;
            both(
                all,
                &name("repeated"),
                "a buffer that wraps wrongly, or repeats that are not added",
                whole(k, rv, 7 * k + 2),
            )?;
            both(
                all,
                &name("filler"),
                "filler bits sent, or left out of d2",
                RateMatching { filler: 8, ..whole(k, rv, 3 * k + 20) },
            )?;
            // Below, at and above a multiple of 8 R, where k0 steps; and too short for the systematic bits.
            for n_cb in [64 * rows(k) - 1, 64 * rows(k), 64 * rows(k) + 1, 9 * rows(k)] {
                let matching =
                    RateMatching { n_cb, ..whole(k, rv, (n_cb + 10).next_multiple_of(2)) };
                both(
                    all,
                    &format!("{}-ncb{n_cb}", name("limited")),
                    "the soft buffer limit ignored in the wrap or in k0",
                    matching,
                )?;
            }
        }
    }
    both(all, "punctured/k0040-two-bits", "a very short output", whole(40, 0, 2))?;
    let request = selection("fresh", whole(104, 2, 200))?;
    all.answered(
        "rate-matching/select/rv2-first",
        "a buffer that is filled only by rv 0",
        [request],
    )?
    .fresh = true;
    Ok(())
}

fn selection(name: &str, matching: RateMatching) -> Reply<RateMatch> {
    let RateMatching { k, filler, n_cb, rv, e } = matching;
    Ok(RateMatch { k, filler, n_cb, rv, e, bits: Block::random(name, k, filler)?.codeword.into() })
}

fn both(all: &mut Collection, name: &str, catches: &str, matching: RateMatching) -> Reply<()> {
    all.answered(format!("rate-matching/select/{name}"), catches, [selection(name, matching)?])?;
    let RateMatching { k, filler, n_cb, rv, e } = matching;
    // The sums stay within four bits.
    let repeats = e.div_ceil(circular_buffer(k, filler).take(n_cb).flatten().count());
    let llr = random_llrs(name, e, (7 / repeats).max(1) as u8);
    all.answered(
        format!("rate-matching/recover/{name}"),
        catches,
        [RateRecover { k, filler, n_cb, rv, llr }],
    )?;
    Ok(())
}
