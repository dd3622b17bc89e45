//! The receive chain: the transmit chain backwards, with HARQ combining.

use std::borrow::Borrow;
use std::ops::Range;

use check_simd::bits::{self, Writer};
use check_simd::{Aligned, Backend, scrambling, vectorized};
use nr_phy::crc::{Crc, of_transport_block};
use nr_phy::rate_matching::RateMatching;
use nr_phy::{CodeBlocks, Error, TransportFormat};
use nr_tables::error::ensure_length;

use crate::interleaving::{self, Share};
use crate::ldpc::{Block, Decoder, DecoderOptions, Outcome};
use crate::{crc, rate_matching};

/// The magnitude that stands for certainty: as large as leaves the sum of two finite.
const CERTAIN: f32 = 1e38;

/// What has been received of one transport block, over all its transmissions.
#[derive(Clone, Debug, Default)]
pub struct SoftBuffer {
    /// The size and the code blocks, from the first transmission on.
    shape: Option<(usize, CodeBlocks)>,
    /// Each code block's d, as far as anything has been received.
    codewords: Vec<Vec<f32>>,
}

impl SoftBuffer {
    /// An empty buffer. The first transmission gives it its size.
    pub fn new() -> Self {
        Self::default()
    }

    /// Empties the buffer for new data, of any size.
    pub fn clear(&mut self) {
        if let Some((_, blocks)) = self.shape.take() {
            self.codewords[..blocks.c].iter_mut().for_each(Vec::clear);
        }
    }

    fn blocks(&self) -> impl Iterator<Item = Block<'_>> {
        self.shape.into_iter().flat_map(|(tbs, blocks)| {
            self.codewords[..blocks.c].iter().map(move |llrs| code_block(tbs, blocks, llrs))
        })
    }
}

fn code_block(tbs: usize, blocks: CodeBlocks, llrs: &[f32]) -> Block<'_> {
    let crc = Some(if blocks.c > 1 { Crc::Crc24B } else { of_transport_block(tbs) });
    Block { code: blocks.code, k_prime: blocks.k_prime, crc, llrs }
}

/// Takes a transmission apart, a code block at a time.
#[derive(Debug, Default)]
struct Recovery {
    sequence: Vec<u64>,
    /// The LLRs of earlier code blocks.
    taken: usize,
    deinterleaved: Aligned<f32>,
}

impl Recovery {
    /// Checks the transmission, and returns each code block's bit selection.
    fn start(
        &mut self,
        format: &TransportFormat,
        llrs: &[f32],
    ) -> Result<Vec<RateMatching>, Error> {
        let matchings = format.rate_matching()?;
        ensure_length("llr", llrs.len(), format.g)?;
        scrambling::sequence(format.c_init, format.g, &mut self.sequence);
        self.taken = 0;
        Ok(matchings)
    }

    /// Adds the next code block's share of `llrs` to `sums`.
    fn add(
        &mut self,
        backend: Backend,
        matching: &RateMatching,
        qm: usize,
        llrs: &[f32],
        sums: &mut Vec<f32>,
    ) -> Result<(), Error> {
        let (llrs, sequence) =
            (&llrs[self.taken..][..matching.e], (&self.sequence[..], self.taken));
        let e = self.deinterleaved.at_least(matching.e);
        interleaving::deinterleave(backend, Share { llrs, qm, sequence }, e);
        rate_matching::recover(backend, matching, e, CERTAIN, sums)?;
        self.taken += matching.e;
        Ok(())
    }
}

/// The receiver's result for a transport block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded<'a> {
    /// The best guess at the payload, also when the block is bad. Zeros pad the last byte.
    pub payload: &'a [u8],
    /// Whether the transport block and every code block are good. Silence is not.
    pub crc_ok: bool,
    /// Whether each code block is good, which is what decides a group's acknowledgement.
    pub blocks_ok: &'a [bool],
    /// The most iterations that any code block took.
    pub iterations: usize,
}

/// A [`Decoded`], by its places in the receiver's lists.
#[derive(Clone, Debug, Default)]
struct Verdict {
    payload: Range<usize>,
    crc_ok: bool,
    blocks: Range<usize>,
    iterations: usize,
}

/// Combines transmissions in soft buffers and decodes them.
///
/// LLRs may have any scale. NaN says nothing, and infinity is certainty.
#[derive(Debug, Default)]
pub struct Receiver {
    decoder: Decoder,
    recovery: Recovery,
    codeword: Vec<f32>,
    outcomes: Vec<Outcome>,
    blocks_ok: Vec<bool>,
    joined: (Vec<u64>, Vec<u8>),
    payloads: Vec<u8>,
    verdicts: Vec<Verdict>,
}

impl Receiver {
    /// A receiver with these settings.
    pub fn new(backend: Backend, options: DecoderOptions) -> Self {
        Self { decoder: Decoder::new(backend, options), ..Self::default() }
    }

    /// Decodes a single transmission: the G LLRs as they come from the demapper.
    pub fn receive(
        &mut self,
        format: &TransportFormat,
        llrs: &[f32],
    ) -> Result<Decoded<'_>, Error> {
        let (matchings, blocks) = (self.recovery.start(format, llrs)?, format.code_blocks()?);
        // With nothing to keep, one code block at a time stays in the cache.
        for (r, matching) in matchings.iter().enumerate() {
            self.codeword.clear();
            self.recovery.add(
                self.decoder.backend,
                matching,
                format.qm,
                llrs,
                &mut self.codeword,
            )?;
            self.decoder.decode(
                &[code_block(format.tbs, blocks, &self.codeword)],
                &mut self.outcomes,
                r,
            );
        }
        self.assemble([Some((format.tbs, blocks))]);
        Ok(self.result(0))
    }

    /// Adds a transmission to `buffer`: the G LLRs as they come from the demapper. After an error
    /// the buffer is as it was.
    pub fn combine(
        &mut self,
        buffer: &mut SoftBuffer,
        format: &TransportFormat,
        llrs: &[f32],
    ) -> Result<(), Error> {
        let (matchings, blocks) = (self.recovery.start(format, llrs)?, format.code_blocks()?);
        if let Some((tbs, held)) = buffer.shape {
            format.ensure_block(tbs, &held)?;
        }
        buffer.shape = Some((format.tbs, blocks));
        if buffer.codewords.len() < blocks.c {
            buffer.codewords.resize_with(blocks.c, Vec::new);
        }
        for (matching, sums) in matchings.iter().zip(&mut buffer.codewords) {
            self.recovery.add(self.decoder.backend, matching, format.qm, llrs, sums)?;
        }
        Ok(())
    }

    /// LDPC decoding, desegmentation and the CRC verdict. An empty buffer gives a bad, empty block.
    pub fn decode(&mut self, buffer: &SoftBuffer) -> Decoded<'_> {
        self.decode_all(&[buffer]);
        self.result(0)
    }

    /// What [`decode`](Self::decode) gives for each of `buffers`, in order.
    ///
    /// Up to 64 neighbours of one size share the vector lanes, which makes short blocks faster.
    pub fn decode_batch<B: Borrow<SoftBuffer>>(
        &mut self,
        buffers: &[B],
    ) -> impl ExactSizeIterator<Item = Decoded<'_>> + use<'_, B> {
        self.decode_all(&buffers.iter().map(B::borrow).collect::<Vec<_>>());
        (0..buffers.len()).map(|index| self.result(index))
    }

    /// Not generic, so that it is compiled once, and optimised whatever the caller's profile is.
    fn decode_all(&mut self, buffers: &[&SoftBuffer]) {
        let blocks: Vec<_> = buffers.iter().flat_map(|buffer| buffer.blocks()).collect();
        self.decoder.decode(&blocks, &mut self.outcomes, 0);
        self.assemble(buffers.iter().map(|buffer| buffer.shape));
    }

    /// Makes transport blocks of these sizes out of the outcomes.
    fn assemble(&mut self, shapes: impl IntoIterator<Item = Option<(usize, CodeBlocks)>>) {
        self.blocks_ok.clear();
        self.payloads.clear();
        self.verdicts.clear();
        for shape in shapes {
            let verdict = shape.map(|(tbs, blocks)| self.desegment(tbs, blocks));
            self.verdicts.push(verdict.unwrap_or_default());
        }
    }

    /// Joins the next C outcomes.
    fn desegment(&mut self, tbs: usize, sizes: CodeBlocks) -> Verdict {
        let blocks = self.blocks_ok.len()..self.blocks_ok.len() + sizes.c;
        let (outcomes, (words, b)) = (&self.outcomes[blocks.clone()], &mut self.joined);
        let mut writer = Writer::new(words, sizes.b);
        vectorized!(self.decoder.backend, _ => {
            for outcome in outcomes {
                writer.push_leading(&outcome.bytes, sizes.b / sizes.c);
            }
            bits::to_bytes(writer.words(), sizes.b, b);
        });
        self.blocks_ok.extend(outcomes.iter().map(|outcome| outcome.crc_ok));
        // The decoder has checked a lone block against the transport block's CRC already.
        let crc_ok = outcomes.iter().all(|outcome| outcome.crc_ok)
            && (sizes.c == 1 || crc::parity(of_transport_block(tbs), sizes.b, b) == 0);
        bits::truncate(b, tbs);
        let payload = self.payloads.len()..self.payloads.len() + b.len();
        self.payloads.extend_from_slice(b);
        let iterations = outcomes.iter().map(|outcome| outcome.iterations).max().unwrap_or(0);
        Verdict { payload, crc_ok, blocks, iterations }
    }

    fn result(&self, index: usize) -> Decoded<'_> {
        let Verdict { payload, crc_ok, blocks, iterations } = self.verdicts[index].clone();
        let (payload, blocks_ok) = (&self.payloads[payload], &self.blocks_ok[blocks]);
        Decoded { payload, crc_ok, blocks_ok, iterations }
    }
}
