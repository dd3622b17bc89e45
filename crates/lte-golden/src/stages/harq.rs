//! Sequences of transmissions on one HARQ process.
//!
//! A transmission that must fail has fewer bits heard than the block has, or is drowned, so that no
//! decoder is failed for being too good. Its code rate is one that no UE may skip (36.213 7.1.7).

use lte_phy::Modulation::{Qam16, Qam64, Qpsk};
use lte_phy::{TransportFormat, llr};
use lte_vectors::stimulus::real_seed;
use lte_vectors::{BitString, Llrs, Reply, Step, author};

use super::transport::{downlink, limited, uplink};
use super::{Collection, random_bits};

pub fn add(all: &mut Collection) -> Reply<()> {
    add_incremental(all)?;
    add_chase(all)?;
    add_new_blocks(all)
}

fn with_rv(rv: usize, format: TransportFormat) -> TransportFormat {
    TransportFormat { rv, c_init: real_seed(format.c_init ^ (rv as u32) << 9), ..format }
}

/// Steps in which the last reception completes the block.
fn sequence(payload: &BitString, receptions: Vec<(TransportFormat, Llrs)>) -> Vec<Step> {
    let last = receptions.len() - 1;
    let step =
        |(n, (format, llr))| author::decoding(&format, n == 0, llr, (n == last).then_some(payload));
    receptions.into_iter().enumerate().map(step).collect()
}

fn add_incremental(all: &mut Collection) -> Reply<()> {
    let short = downlink(1000, Qpsk, 900);
    let small_buffer = limited(2113, short);
    let two_blocks = downlink(6200, Qam16, 5604);
    let granted = uplink(1000, Qam64, 1, 12, 1);
    let sliver = |rv| with_rv(rv, downlink(1000, Qpsk, 330));
    let cases = [
        ("rv0-rv1", vec![short, with_rv(1, short)]),
        ("rv0-rv2", vec![short, with_rv(2, short)]),
        ("rv0-rv3", vec![short, with_rv(3, short)]),
        (
            "four-transmissions",
            vec![sliver(0), sliver(2), sliver(1), with_rv(0, downlink(1000, Qpsk, 960))],
        ),
        ("new-modulation", vec![short, with_rv(2, downlink(1000, Qam64, 720))]),
        ("limited-buffer", vec![small_buffer, with_rv(2, small_buffer)]),
        ("two-blocks", vec![two_blocks, with_rv(2, two_blocks)]),
        ("uplink", vec![granted, with_rv(2, granted)]),
    ];
    for (name, formats) in cases {
        let payload = random_bits(name, formats[0].tbs);
        let mut receptions = formats
            .iter()
            .map(|format| Ok((*format, author::clean_llrs(format, &payload)?)))
            .collect::<Reply<Vec<_>>>()?;
        receptions[0] = author::faded(&formats[0], &payload)?;
        let steps = sequence(&payload, receptions);
        all.decoded(
            format!("harq/incremental/{name}"),
            "retransmissions that are not combined, or not in place",
            steps,
        )?;
    }
    Ok(())
}

fn add_chase(all: &mut Collection) -> Reply<()> {
    // The noise is the same in both, with opposite signs: only the sum can be read.
    let format = downlink(1000, Qpsk, 1400);
    let payload = random_bits("chase", format.tbs);
    let signal = llr::from_bits(&author::transmission(&format, &payload)?, 1.0);
    let noise = llr::from_bits(&random_bits("chase noise", format.g), 6.0);
    let received =
        |sign: f32| (format, signal.iter().zip(&noise).map(|(s, n)| s + sign * n).collect());
    let steps = sequence(&payload, vec![received(1.0), received(-1.0)]);
    all.decoded(
        "harq/chase/sum",
        "soft bits overwritten, or combined after a hard decision",
        steps,
    )?;

    let format = downlink(6200, Qpsk, 8400);
    let payload = random_bits("halves", format.tbs);
    let clean = author::clean_llrs(&format, &payload)?;
    let half = |r: usize| {
        (
            format,
            clean
                .iter()
                .enumerate()
                .map(|(i, &llr)| if i / 4200 == r { llr } else { 0.0 })
                .collect(),
        )
    };
    let steps = sequence(&payload, vec![half(0), half(1)]);
    all.decoded("harq/chase/one-block-each", "a code block that was good forgotten", steps)
        .map(drop)
}

fn add_new_blocks(all: &mut Collection) -> Reply<()> {
    for (name, n_ir, tbs) in [
        ("unlimited", None, 1000),
        ("limited", Some(2113), 1000),
        ("limited-two-blocks", Some(12_000), 6200),
    ] {
        let format =
            |g| n_ir.map_or(downlink(tbs, Qpsk, g), |n_ir| limited(n_ir, downlink(tbs, Qpsk, g)));
        let (long, short) = (format(3 * tbs + 200), format(tbs * 7 / 5));
        // Strong values in the whole buffer, then a weak block that any remnant of them would spoil.
        let payload = random_bits(name, tbs);
        let weak = llr::from_bits(&author::transmission(&short, &payload)?, 2.0);
        let new = author::decoding(&short, true, weak.into(), Some(&payload));
        let old = random_bits("old", tbs);
        let earlier = [
            ("good", author::decoding(&long, true, author::clean_llrs(&long, &old)?, Some(&old))),
            (
                "bad",
                author::decoding(
                    &long,
                    true,
                    llr::from_bits(&random_bits("old", long.g), 7.0).into(),
                    None,
                ),
            ),
        ];
        for (verdict, old) in earlier {
            all.decoded(
                format!("harq/new-block/{name}-after-{verdict}"),
                "old soft bits that survive a new block",
                vec![old, new.clone()],
            )?;
        }
    }
    Ok(())
}
