//! The turbo code (36.212 5.1.3.2).

use lte_phy::rate_matching::{RateMatching, buffer_length};
use lte_phy::turbo::{self, stream_length, tail_positions};
use lte_phy::{Bits, llr};
use lte_vectors::author::CLEAN;
use lte_vectors::request::{TurboDecode, TurboEncode};
use lte_vectors::{Llrs, Reply, Response, Step};

use super::{Collection, block_sizes, noisy_step, random_bits};

/// A code block with its codeword.
pub struct Block {
    filler: usize,
    bits: Bits,
    pub codeword: Bits,
}

impl Block {
    pub fn random(name: &str, k: usize, filler: usize) -> Reply<Self> {
        let mut bits = random_bits(name, k).to_bitvec();
        bits[..filler].fill(false);
        Self::new(bits, filler)
    }

    fn new(bits: Bits, filler: usize) -> Reply<Self> {
        Ok(Self { filler, codeword: turbo::encode(&bits)?, bits })
    }

    fn encoding(&self) -> TurboEncode {
        TurboEncode { k: self.bits.len(), filler: self.filler, bits: self.bits.clone().into() }
    }

    fn decoding(&self, Llrs(mut llr): Llrs) -> Step {
        let (k, filler) = (self.bits.len(), self.filler);
        llr[..filler].fill(0.0);
        llr[stream_length(k)..][..filler].fill(0.0);
        Step::new(
            TurboDecode { k, filler, llr: llr.into() },
            Response::Bits(self.bits.clone().into()),
        )
    }

    /// A noiseless reception at `magnitude`, after `change`.
    fn clean(&self, magnitude: f32, change: impl FnOnce(&mut [f32])) -> Step {
        let mut llr = llr::from_bits(&self.codeword, magnitude);
        change(&mut llr);
        self.decoding(llr.into())
    }

    fn noisy(&self, name: &str) -> Reply<Step> {
        noisy_step(name, &self.codeword, self.bits.len(), |llr| self.decoding(llr))
    }
}

/// How many random blocks of `k` bits it takes for a fault to show in one of them.
pub fn blocks_needed(k: usize) -> usize {
    (320 / k).max(1)
}

pub fn add(all: &mut Collection) -> Reply<()> {
    for k in block_sizes() {
        let names = (0..blocks_needed(k)).map(|n| format!("turbo {k} {n}"));
        let blocks =
            names.map(|name| Ok((Block::random(&name, k, 0)?, name))).collect::<Reply<Vec<_>>>()?;
        let catches = "a wrong QPP pair, tail order or trellis";
        all.answered(
            format!("turbo/encode/k{k:04}"),
            catches,
            blocks.iter().map(|(block, _)| block.encoding()),
        )?;
        let steps = blocks.iter().map(|(block, name)| block.noisy(name)).collect::<Reply<_>>()?;
        all.push(
            format!("turbo/decode/noisy/k{k:04}"),
            "a wrong QPP pair, a broken window, or no error correction",
            steps,
        );
    }
    let patterns: [(_, fn(_) -> _); 4] = [
        ("zeros", |_| false),
        ("ones", |_| true),
        ("first-bit", |i| i == 0),
        ("last-bit", |i| i == 39),
    ];
    for (name, bit) in patterns {
        let block = Block::new((0..40).map(bit).collect(), 0)?;
        all.answered(
            format!("turbo/encode/{name}"),
            "a wrong start state or polynomial",
            [block.encoding()],
        )?;
        all.decoded(
            format!("turbo/decode/clean/{name}"),
            "a bias towards one bit value",
            vec![block.clean(CLEAN, |_| ())],
        )?;
    }
    for (k, filler) in [(40, 8), (40, 15), (2112, 56)] {
        let name = format!("k{k:04}-filler{filler}");
        let block = Block::random(&name, k, filler)?;
        all.answered(
            format!("turbo/encode/{name}"),
            "filler bits not encoded as zeros, or blanked in d2",
            [block.encoding()],
        )?;
        all.decoded(
            format!("turbo/decode/clean/{name}"),
            "filler bits that upset the decoder",
            vec![block.clean(CLEAN, |_| ())],
        )?;
    }
    add_punctured(all)?;
    add_tails(all)?;
    add_extremes(all)
}

fn add_punctured(all: &mut Collection) -> Reply<()> {
    for (k, percent) in [(136, 75), (1056, 85), (6144, 75), (6144, 88)] {
        let name = format!("turbo/decode/punctured/k{k:04}-rate{percent}");
        let block = Block::random(&name, k, 0)?;
        let matching =
            RateMatching { k, filler: 0, n_cb: buffer_length(k), rv: 0, e: 100 * k / percent };
        let mut llr = vec![0.0; block.codeword.len()];
        matching.recover(&llr::from_bits(&matching.select(&block.codeword)?, CLEAN), &mut llr)?;
        all.decoded(
            name,
            "windows or metrics that fail at a high code rate",
            vec![block.decoding(llr.into())],
        )?;
    }
    Ok(())
}

fn add_tails(all: &mut Collection) -> Reply<()> {
    const K: usize = 40;
    let blocks =
        (0..8).map(|n| Block::random(&format!("tail {n}"), K, 0)).collect::<Reply<Vec<_>>>()?;
    let emphasise =
        |llr: &mut [f32]| tail_positions(K).into_iter().for_each(|position| llr[position] *= 7.0);
    let steps = blocks.iter().map(|block| block.clean(1.0, emphasise)).collect();
    all.decoded("turbo/decode/tail/strong", "tail bits read in another order", steps)?;

    for encoder in [1, 2] {
        let erased = needing_the_tail(K, encoder)?;
        let erase = |llr: &mut [f32]| erased.iter().for_each(|&position| llr[position] = 0.0);
        let steps = blocks.iter().map(|block| block.clean(CLEAN, erase)).collect();
        all.decoded(
            format!("turbo/decode/tail/encoder{encoder}"),
            "tail bits that are not used",
            steps,
        )?;
    }
    Ok(())
}

/// The positions to erase so that only the tail of `encoder` tells its last input. Its earlier parity
/// stays, from which a decoder's last window learns the state.
pub(super) fn needing_the_tail(k: usize, encoder: usize) -> Reply<Vec<usize>> {
    let last_input = if encoder == 1 { k - 1 } else { turbo::interleaver(k)?[k - 1] };
    let [own, other] = [encoder, 3 - encoder].map(|stream| stream * stream_length(k));
    Ok([last_input, own + k - 1].into_iter().chain(other..other + k).collect())
}

fn add_extremes(all: &mut Collection) -> Reply<()> {
    for k in [40, 512] {
        let block = Block::random("extremes", k, 0)?;
        // The erasures keep a decoder from passing on the systematic bits alone.
        let erase = |llr: &mut [f32]| llr[..k].iter_mut().step_by(7).for_each(|llr| *llr = 0.0);
        let one = |value: f32| {
            block.clean(CLEAN, |llr| {
                llr[3] *= value;
                erase(llr);
            })
        };
        let cases = [
            ("full-scale", block.clean(1000.0, erase)),
            ("huge", block.clean(1e30, erase)),
            ("all-infinite", block.clean(f32::INFINITY, erase)),
            ("one-infinite", one(f32::INFINITY)),
            ("one-nan", one(f32::NAN)),
        ];
        for (name, step) in cases {
            all.decoded(
                format!("turbo/decode/extreme/{name}-k{k:04}"),
                "metrics that overflow or turn into NaN",
                vec![step],
            )?;
        }
    }
    let block = Block::random("extremes", 6144, 0)?;
    all.decoded(
        "turbo/decode/extreme/full-scale-k6144",
        "metrics that overflow along a long block",
        vec![block.clean(1000.0, |_| ())],
    )?;
    Ok(())
}
