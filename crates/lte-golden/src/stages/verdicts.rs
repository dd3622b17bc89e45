//! Blocks that must not pass for good, and odd blocks that must.

use lte_phy::Modulation::Qpsk;
use lte_phy::crc::Crc;
use lte_phy::{BitSlice, Bits, TransportFormat, llr, scrambling, segmentation, turbo};
use lte_vectors::author::{self, CLEAN};
use lte_vectors::{BitString, Llrs, Reply, stimulus};

use super::transport::downlink;
use super::{Collection, random_bits, random_llrs};

pub fn add(all: &mut Collection) -> Reply<()> {
    add_corrupt(all)?;
    let short = downlink(32, Qpsk, 180);
    let long = downlink(6200, Qpsk, 8400);
    let odd = [
        ("zeros", short, BitString::from_bytes([0; 4], 32)),
        ("zeros-two-blocks", long, BitString::from_bytes([0; 775], 6200)),
        ("ones", short, BitString::from_bytes([0xFF; 4], 32)),
        ("zero-crc", short, BitString::from_bytes([0x01, 0x86, 0x4C, 0xFB], 32)),
    ];
    for (name, format, payload) in odd {
        let catches = "a correct CRC of zero, or a constant payload, taken for a failure";
        all.push(
            format!("transport/encode/payload/{name}"),
            catches,
            vec![author::encoding(&format, &payload)?],
        );
        let step =
            author::decoding(&format, true, author::clean_llrs(&format, &payload)?, Some(&payload));
        all.decoded(format!("transport/decode/payload/{name}"), catches, vec![step])?;
    }
    for (name, format) in [("silence", short), ("silence-two-blocks", long)] {
        let catches =
            "silence decoded as a good all-zero block. Advisory: the standard does not forbid it";
        let step = author::decoding(&format, true, vec![0.0; format.g].into(), None);
        all.decoded(format!("transport/decode/advisory/{name}"), catches, vec![step])?;
    }
    add_extremes(all)
}

fn add_corrupt(all: &mut Collection) -> Reply<()> {
    let bad = |format: &TransportFormat, llr| author::decoding(format, true, llr, None);
    let mut add = |name, catches, steps| {
        all.decoded(format!("transport/decode/corrupt/{name}"), catches, steps).map(drop)
    };

    let format = downlink(120, Qpsk, 432);
    let payload = random_bits("corrupt", format.tbs);
    let noise = bad(&format, random_llrs("noise", format.g, 7));
    add("noise", "a verdict that is always good", vec![noise.clone()])?;
    // The channel carries under a fifth of the bits that the block needs.
    let drowned = stimulus::noisy_llrs(&author::transmission(&format, &payload)?, 5, 1);
    add("drowned", "a verdict that is always good", vec![bad(&format, drowned)])?;
    let good =
        author::decoding(&format, true, author::clean_llrs(&format, &payload)?, Some(&payload));
    add(
        "good-bad-good",
        "the last block's verdict left standing",
        vec![good.clone(), noise, good],
    )?;
    let steps =
        (116..144).map(|position| Ok(bad(&format, with_wrong_crc(&format, &payload, position)?)));
    add(
        "wrong-crc",
        "a verdict that rests on convergence, or on part of the CRC",
        steps.collect::<Reply<_>>()?,
    )?;

    let format = downlink(12_576, Qpsk, 16_200);
    let payload = random_bits("corrupt", format.tbs);
    let steps = vec![bad(&format, with_wrong_crc(&format, &payload, 5000)?)];
    add("good-code-blocks", "a verdict that trusts the CRC24Bs and skips the CRC24A", steps)?;
    let clean = author::clean_llrs(&format, &payload)?;
    let with_block_lost = |r: usize| {
        let mut llr = clean.to_vec();
        let share = format.g / 3;
        llr[r * share..][..share]
            .copy_from_slice(&llr::from_bits(&random_bits("lost", share), CLEAN));
        bad(&format, llr.into())
    };
    add(
        "one-code-block",
        "a verdict taken from one of the code blocks",
        (0..3).map(with_block_lost).collect(),
    )
}

/// A perfect codeword whose only flaw is that its CRC24A does not fit, for bit `position` was changed.
fn with_wrong_crc(format: &TransportFormat, payload: &BitSlice, position: usize) -> Reply<Llrs> {
    let mut block = Crc::A.attach(payload);
    let bit = block[position];
    block.set(position, !bit);
    let mut coded = Bits::new();
    for (matching, block) in format.rate_matching()?.iter().zip(segmentation::segment(&block)?) {
        coded.extend(matching.select(&turbo::encode(&block)?)?);
    }
    Ok(llr::from_bits(&scrambling::scramble(&coded, format.c_init)?, CLEAN).into())
}

fn add_extremes(all: &mut Collection) -> Reply<()> {
    // Each coded bit comes three times, so that sums can overflow too.
    let format = downlink(120, Qpsk, 1332);
    let payload = random_bits("extremes", format.tbs);
    let sent = author::transmission(&format, &payload)?;
    let cases = [
        ("full-scale", 1000.0, 1.0),
        ("huge", 1e30, 1.0),
        ("all-infinite", f32::INFINITY, 1.0),
        ("one-infinite", CLEAN, f32::INFINITY),
        ("one-nan", CLEAN, f32::NAN),
    ];
    for (name, magnitude, factor) in cases {
        let mut llr = llr::from_bits(&sent, magnitude);
        llr[3] *= factor;
        // Every copy of some systematic bits is erased, so that hard decisions do not suffice.
        llr.chunks_mut(444).for_each(|turn| turn[10..30].fill(0.0));
        let step = author::decoding(&format, true, llr.into(), Some(&payload));
        all.decoded(
            format!("transport/decode/extreme/{name}"),
            "sums or metrics that overflow or turn into NaN",
            vec![step],
        )?;
    }
    Ok(())
}
