//! Whole transport blocks, sent and received.
//!
//! An implementation may offer nothing smaller, so every stage's triggers recur here.

use lte_phy::Modulation::{Qam16, Qam64, Qam256, Qam1024, Qpsk};
use lte_phy::{Link, Modulation, TransportFormat};
use lte_space::Identity;
use lte_tables::CRC_BITS;
use lte_vectors::stimulus::real_seed;
use lte_vectors::{BitString, Reply, Step, author};

use super::turbo::blocks_needed;
use super::{Collection, block_sizes, noisy_step, random_bits, seed, segmentation};

/// How a block is received.
#[derive(Clone, Copy)]
enum Channel {
    Noisy,
    /// For high code rates, and for long blocks, whose noise would take too much room.
    Clean,
}

pub fn downlink(tbs: usize, modulation: Modulation, g: usize) -> TransportFormat {
    // As for a first codeword: bit 13 of c_init is q.
    let c_init = real_seed(seed(&format!("{tbs} {g}")) & 0x3FFF_DFFF);
    TransportFormat { c_init, ..TransportFormat::downlink(tbs, modulation, g) }
}

pub fn limited(n_ir: usize, format: TransportFormat) -> TransportFormat {
    TransportFormat { link: Link::Downlink { n_ir: Some(n_ir) }, ..format }
}

pub fn uplink(
    tbs: usize,
    modulation: Modulation,
    n_prb: usize,
    n_symb: usize,
    layers: usize,
) -> TransportFormat {
    let g = 12 * n_prb * n_symb * modulation.qm() * layers;
    TransportFormat { link: Link::Uplink { n_symb }, layers, ..downlink(tbs, modulation, g) }
}

pub fn add(all: &mut Collection) -> Reply<()> {
    add_block_sizes(all)?;
    for (tbs, catches) in segmentation::EDGES {
        let (g, channel) = if tbs < 6000 {
            (3 * tbs + 120, Channel::Noisy)
        } else {
            (tbs * 5 / 4, Channel::Clean)
        };
        both(
            all,
            &format!("segmentation/a{tbs:05}"),
            catches,
            downlink(tbs, Qpsk, g.next_multiple_of(2)),
            channel,
        )?;
    }
    add_rate_matching(all)?;
    add_splits(all)?;
    add_uplink(all)?;
    // The ends of what a real cell gives. `scramble` gets those of the 31 bits.
    let least = Identity { rnti: 1, q: 0, subframe: 0, cell: 0 }.c_init();
    let largest = Identity { rnti: 0xFFF3, q: 1, subframe: 9, cell: 503 }.c_init();
    for (name, c_init) in
        [("seed-zero", least), ("seed-largest", largest), ("second-codeword", 76_359_269)]
    {
        let format = TransportFormat { c_init, ..downlink(120, Qpsk, 288) };
        both(
            all,
            &format!("scrambling/{name}"),
            "a seed cut short, or the codeword index used as an offset",
            format,
            Channel::Noisy,
        )?;
    }
    let peaks = [
        limited(114_192, downlink(75_376, Qam64, 90_000)),
        downlink(97_896, Qam256, 120_000),
        TransportFormat { layers: 4, ..downlink(502_624, Qam1024, 576_000) },
    ];
    for format in peaks {
        both(
            all,
            &format!("peak/a{:06}", format.tbs),
            "a limit on the number of code blocks or bits",
            format,
            Channel::Clean,
        )?;
    }
    Ok(())
}

fn add_block_sizes(all: &mut Collection) -> Reply<()> {
    for k in block_sizes() {
        let tbs = k - CRC_BITS;
        let (mut encodings, mut decodings) = (Vec::new(), Vec::new());
        for n in 0..blocks_needed(k) {
            let name = format!("transport {k} {n}");
            let payload = random_bits(&name, tbs);
            // Every coded bit once; then rate 3/5, which still needs both encoders and takes less room.
            encodings.push(author::encoding(&downlink(tbs, Qpsk, 3 * k + 12), &payload)?);
            let g = if k < 512 { 3 * k + 12 } else { k * 5 / 6 * 2 };
            decodings.push(reception(&name, &downlink(tbs, Qpsk, g), &payload, Channel::Noisy)?);
        }
        all.push(
            format!("transport/encode/sizes/k{k:04}"),
            "a wrong QPP pair, tail order or dummy bits",
            encodings,
        );
        all.push(
            format!("transport/decode/sizes/k{k:04}"),
            "a wrong QPP pair, a broken window, or no error correction",
            decodings,
        );
    }
    Ok(())
}

fn add_rate_matching(all: &mut Collection) -> Reply<()> {
    for rv in 0..4 {
        let cases = [
            ("whole", "rv ignored, or a wrong k0", downlink(1000, Qam16, 3000)),
            (
                "repeated",
                "a buffer that wraps wrongly, or repeats that are not added",
                downlink(56, Qpsk, 1200),
            ),
            ("filler", "filler bits sent, or left out of d2", downlink(8, Qpsk, 240)),
            (
                "limited",
                "the soft buffer limit ignored in the wrap or in k0",
                limited(2113, downlink(1000, Qam16, 2400)),
            ),
            (
                "limit-unreached",
                "N_cb longer than the circular buffer",
                limited(114_192, downlink(328, Qam16, 1200)),
            ),
        ];
        for (name, catches, format) in cases {
            both(
                all,
                &format!("rate-matching/{name}-rv{rv}"),
                catches,
                TransportFormat { rv, ..format },
                Channel::Noisy,
            )?;
        }
        let format = TransportFormat { rv, ..limited(10_001, downlink(6200, Qam64, 10_800)) };
        both(
            all,
            &format!("rate-matching/limit-shared-rv{rv}"),
            "N_IR not divided among the code blocks",
            format,
            Channel::Clean,
        )?;
        let format = TransportFormat { rv, ..downlink(1000, Qam64, 720) };
        let step = author::encoding(&format, &random_bits("overfull", 1000))?;
        all.push(
            format!("transport/encode/rate-matching/overfull-rv{rv}"),
            "a code rate above 1 refused or mishandled",
            vec![step],
        );
    }
    let format = TransportFormat { rv: 2, ..downlink(120, Qpsk, 480) };
    let payload = random_bits("rv 2 first", 120);
    let steps = [
        ("encode", author::encoding(&format, &payload)?),
        ("decode", reception("rv 2 first", &format, &payload, Channel::Noisy)?),
    ];
    for (direction, step) in steps {
        all.push(
            format!("transport/{direction}/rate-matching/rv2-first"),
            "a buffer that is prepared only by rv 0",
            vec![step],
        )
        .fresh = true;
    }
    Ok(())
}

fn add_splits(all: &mut Collection) -> Reply<()> {
    let cases = [
        (
            "the remainder of G / C put in the last block, or block r placed at r x E",
            6200,
            Qpsk,
            9838,
            1,
        ),
        ("gamma taken from G in place of G'", 75_376, Qam64, 86_400, 1),
        ("longer blocks first, or a long block read as a short one", 12_576, Qam16, 15_404, 1),
        ("N_L left out of G'", 6200, Qam64, 8412, 2),
        ("N_L left out of G'", 12_576, Qam256, 16_008, 3),
        ("N_L left out of G'", 6200, Qam1024, 8440, 4),
    ];
    for (catches, tbs, modulation, g, layers) in cases {
        let format = TransportFormat { layers, ..downlink(tbs, modulation, g) };
        both(all, &format!("split/a{tbs:05}-g{g:05}"), catches, format, Channel::Clean)?;
    }
    let format = downlink(12_576, Qam64, 19_206);
    both(
        all,
        "split/noisy",
        "errors that go uncorrected past the first code block",
        format,
        Channel::Noisy,
    )
}

fn add_uplink(all: &mut Collection) -> Reply<()> {
    let formats = [
        uplink(120, Qpsk, 2, 12, 1),
        uplink(328, Qam16, 2, 11, 1),
        uplink(1000, Qam64, 3, 10, 1),
        uplink(1000, Qam256, 2, 9, 1),
        uplink(1000, Qam16, 2, 12, 2),
        TransportFormat { rv: 3, ..uplink(328, Qpsk, 3, 12, 1) },
        uplink(12_576, Qam64, 25, 11, 1),
    ];
    for format in formats {
        let name =
            format!("uplink/a{:05}-qm{}-rv{}", format.tbs, format.modulation.qm(), format.rv);
        both(
            all,
            &name,
            "a channel interleaver that is missing or has the wrong shape",
            format,
            Channel::Noisy,
        )?;
    }
    Ok(())
}

fn both(
    all: &mut Collection,
    name: &str,
    catches: &str,
    format: TransportFormat,
    channel: Channel,
) -> Reply<()> {
    let payload = random_bits(name, format.tbs);
    all.push(
        format!("transport/encode/{name}"),
        catches,
        vec![author::encoding(&format, &payload)?],
    );
    all.decoded(
        format!("transport/decode/{name}"),
        catches,
        vec![reception(name, &format, &payload, channel)?],
    )
    .map(drop)
}

fn reception(
    name: &str,
    format: &TransportFormat,
    payload: &BitString,
    channel: Channel,
) -> Reply<Step> {
    let step = |llr| author::decoding(format, true, llr, Some(payload));
    match channel {
        Channel::Noisy => {
            noisy_step(name, &author::transmission(format, payload)?, format.tbs + CRC_BITS, step)
        }
        Channel::Clean => author::clean_llrs(format, payload).map(step),
    }
}
