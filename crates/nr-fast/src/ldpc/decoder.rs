//! Decoding any number of code blocks. Neighbours of one short code share the lanes.
//!
//! How a block is decoded depends on its own LLRs alone, never on its neighbours or the back end.

use check_simd::{Backend, bits, vectorized};
use fearless_simd::{i8x64, prelude::*};
use nr_phy::LdpcCode;
use nr_phy::crc::Crc;

use super::lanes::Lanes;
use super::layers::Layers;
use super::schedule::Shape;
use super::{CHUNK, CORE_ROWS, quantizer};
use crate::crc;

/// The most checks of a row that blocks fill together. They all wait for the slowest.
const SHARED_WIDTH: usize = 256;

/// The settings of the LDPC decoder. Start from the default and change fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DecoderOptions {
    /// The most layered iterations to run; at least one is. The default is 20.
    pub iterations: usize,
    /// Whether to stop once the core parity checks and the CRC hold. The default is to.
    pub early_stop: bool,
}

impl Default for DecoderOptions {
    fn default() -> Self {
        Self { iterations: 20, early_stop: true }
    }
}

/// A code block to decode.
#[derive(Clone, Copy)]
pub(crate) struct Block<'a> {
    pub code: LdpcCode,
    /// The bits before the filler, 1 to K.
    pub k_prime: usize,
    pub crc: Option<Crc>,
    /// The start of d; the rest is zero.
    pub llrs: &'a [f32],
}

/// What became of a code block.
#[derive(Clone, Debug, Default)]
pub(crate) struct Outcome {
    /// The K bits, with zeros for filler.
    pub bytes: Vec<u8>,
    /// Whether there is a CRC, it holds, and there was evidence for every bit.
    pub crc_ok: bool,
    pub iterations: usize,
}

#[derive(Debug, Default)]
pub(crate) struct Decoder {
    pub backend: Backend,
    options: DecoderOptions,
    channel: Lanes,
    layers: Layers,
    decisions: Lanes,
}

impl Decoder {
    pub fn new(backend: Backend, options: DecoderOptions) -> Self {
        Self { backend, options, ..Self::default() }
    }

    /// Makes the `outcomes` from number `done` on those of `blocks`.
    pub fn decode(&mut self, blocks: &[Block], outcomes: &mut Vec<Outcome>, mut done: usize) {
        outcomes.resize_with(outcomes.len().max(done + blocks.len()), Outcome::default);
        for alike in blocks.chunk_by(|a, b| a.code == b.code) {
            let most = 1 << (SHARED_WIDTH / alike[0].code.z()).clamp(1, CHUNK).ilog2();
            for group in alike.chunks(most) {
                self.decode_group(group, &mut outcomes[done..]);
                done += group.len();
            }
        }
    }

    fn decode_group(&mut self, group: &[Block], outcomes: &mut [Outcome]) {
        let (backend, Shape { code, blocks, .. }) = (self.backend, self.start(group));
        let (last, mut open) = (self.options.iterations.max(1), u64::MAX >> (64 - group.len()));
        let may_stop = self.options.early_stop && group.iter().any(|block| block.crc.is_some());
        for iteration in 1..=last {
            self.layers.iterate(backend, &self.channel.values);
            // To stop on the CRC alone would give a wrong block a chance in every iteration.
            let ripe = match iteration == last {
                true => open,
                false if may_stop => self.layers.satisfied(backend, blocks, open),
                false => 0,
            };
            if ripe == 0 {
                continue;
            }
            let length = blocks * code.k();
            self.layers.read(&mut self.decisions.with_room(length)[..length]);
            self.decisions.separate(backend, blocks, length);
            for lane in (0..group.len()).filter(|lane| ripe >> lane & 1 == 1) {
                let (beliefs, outcome) =
                    (&self.decisions.values[lane * code.k()..], &mut outcomes[lane]);
                decide(backend, &group[lane], beliefs, outcome);
                outcome.iterations = iteration;
                open ^= u64::from(outcome.crc_ok) << lane;
            }
            if open == 0 {
                return;
            }
        }
    }

    /// Puts the channel values of `group` into the lanes.
    fn start(&mut self, group: &[Block]) -> Shape {
        let (code, blocks) = (group[0].code, group.len().next_power_of_two());
        let (z, punctured, first_parity) =
            (code.z(), code.punctured(), code.graph().systematic_columns());
        let longest = group.iter().map(|block| block.llrs.len()).max().unwrap_or(0);
        let columns = (punctured + longest).div_ceil(z).max(first_parity + CORE_ROWS);
        let (length, channel) = (columns * z, self.channel.with_room(blocks * columns * z));
        for (lane, &Block { k_prime, llrs, .. }) in group.iter().enumerate() {
            let filler = k_prime.saturating_sub(punctured)..code.k() - punctured;
            let scale = quantizer::scale(self.backend, llrs, filler, k_prime);
            let values = &mut channel[lane * length..];
            quantizer::quantize(self.backend, llrs, scale, &mut values[punctured..]);
            values[..punctured].fill(0);
            values[punctured + llrs.len()..length].fill(0);
            values[k_prime..code.k()].fill(i8::MAX);
        }
        channel[group.len() * length..].fill(0);
        self.channel.merge(self.backend, blocks, blocks * length);

        // A row whose own parity bits were not received changes no belief.
        let parity = self.channel.values[..blocks * length].chunks(blocks * z).skip(first_parity);
        let is_heard =
            |(row, own): &(usize, &[i8])| *row < CORE_ROWS || own.iter().any(|&it| it != 0);
        let rows = parity.enumerate().filter(is_heard).map(|(row, _)| 1 << row).sum();
        let shape = Shape { code, blocks, rows };
        self.layers.start(shape, &self.channel.values);
        shape
    }
}

/// The hard decisions and the verdict. `beliefs` must be readable in whole chunks.
fn decide(backend: Backend, block: &Block, beliefs: &[i8], outcome: &mut Outcome) {
    let (k_prime, bytes, mut unknown) = (block.k_prime, &mut outcome.bytes, 0);
    bytes.resize(8 * k_prime.div_ceil(CHUNK), 0);
    let chunks = bytes.as_chunks_mut().0.iter_mut().zip(beliefs.as_chunks::<CHUNK>().0);
    vectorized!(backend, simd => for (i, (bytes, beliefs)) in chunks.enumerate() {
        let beliefs = i8x64::from_slice(simd, beliefs);
        *bytes = beliefs.simd_lt(0).to_bitmask().reverse_bits().to_be_bytes();
        unknown |= beliefs.simd_eq(0).to_bitmask() << CHUNK.saturating_sub(k_prime - i * CHUNK);
    });
    bits::truncate(bytes, k_prime);
    let holds = |crc: Crc| k_prime >= crc.length() && crc::parity(crc, k_prime, bytes) == 0;
    outcome.crc_ok = unknown == 0 && block.crc.is_some_and(holds);
    bytes.resize(block.code.k().div_ceil(8), 0);
}
