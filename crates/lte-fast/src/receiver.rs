//! The receive chain: the transmit chain backwards, with HARQ combining.

use std::borrow::Borrow;
use std::mem;
use std::ops::Range;

use check_simd::{Backend, bits, scrambling};
use lte_phy::crc::Crc;
use lte_phy::{AnyFormat, AnyModulation, Error, TransportFormat};
use lte_tables::CodeBlocks;
use rayon::prelude::*;

use crate::crc;
use crate::format::{self, ensure_length};
use crate::rate_matching::{self, Layout, Received};
use crate::reordering::{self, Interleaver};
use crate::turbo::{Block, Decoder, DecoderOptions, Llrs, Outcome};

/// The magnitude that stands for certainty: as large as leaves the sum of two finite.
const CERTAIN: f32 = 1e38;

/// What has been received of one transport block, over all its transmissions.
#[derive(Clone, Debug, Default)]
pub struct SoftBuffer {
    /// The size and the code blocks, from the first transmission on.
    shape: Option<(usize, CodeBlocks)>,
    /// Each code block's circular buffer, as far as anything has been received.
    buffers: Vec<Vec<f32>>,
}

impl SoftBuffer {
    /// An empty buffer. The first transmission gives it its size.
    pub fn new() -> Self {
        Self::default()
    }

    /// Empties the buffer for new data, of any size.
    pub fn clear(&mut self) {
        if let Some((_, blocks)) = self.shape.take() {
            self.buffers[..blocks.c].iter_mut().for_each(Vec::clear);
        }
    }

    fn block(&self, r: usize) -> Block<'_> {
        let (_, blocks) = self.shape.expect("an empty buffer has no code blocks");
        let crc = Some(if blocks.c > 1 { Crc::B } else { Crc::A });
        let llrs = Llrs::Buffer(&self.buffers[r]);
        Block { k: blocks.size(r), filler: blocks.filler_in(r), crc, llrs }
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
    /// The most iterations that were begun on any code block.
    pub iterations: usize,
}

/// Combines transmissions in soft buffers and decodes them.
///
/// LLRs may have any scale. NaN says nothing, and infinity is certainty.
#[derive(Debug, Default)]
pub struct Receiver {
    decoder: Decoder,
    /// One for each further thread of [`decode_parallel`](Self::decode_parallel).
    helpers: Vec<Decoder>,
    own_buffer: SoftBuffer,
    layout: Layout,
    sequence: Vec<u64>,
    reordered: [Vec<f32>; 2],
    /// For each code block to decode: its soft buffer, and its number there.
    jobs: Vec<(usize, usize)>,
    outcomes: Vec<Outcome>,
    joined: Vec<u8>,
    payloads: Vec<u8>,
    /// For each soft buffer: its part of `payloads`, its verdict and its iterations.
    results: Vec<(Range<usize>, bool, usize)>,
}

impl Receiver {
    /// A receiver with these settings.
    pub fn new(backend: Backend, options: DecoderOptions) -> Self {
        Self { decoder: Decoder::new(backend, options), ..Self::default() }
    }

    /// Decodes a single transmission: the G LLRs as they come from the demapper.
    pub fn receive(
        &mut self,
        format: &TransportFormat<impl AnyModulation>,
        llrs: &[f32],
    ) -> Result<Decoded<'_>, Error> {
        let mut buffer = mem::take(&mut self.own_buffer);
        buffer.clear();
        let combined = self.combine(&mut buffer, format, llrs);
        self.decode(&buffer);
        self.own_buffer = buffer;
        combined.map(|()| self.result(0))
    }

    /// Adds a transmission to `buffer`: the G LLRs as they come from the demapper. After an error
    /// the buffer is as it was.
    pub fn combine(
        &mut self,
        buffer: &mut SoftBuffer,
        format: &TransportFormat<impl AnyModulation>,
        llrs: &[f32],
    ) -> Result<(), Error> {
        self.add(buffer, &format.any(), llrs)
    }

    /// Not generic, so that it is compiled once, and optimised whatever the caller's profile is.
    fn add(
        &mut self,
        buffer: &mut SoftBuffer,
        format: &AnyFormat,
        llrs: &[f32],
    ) -> Result<(), Error> {
        let (backend, blocks) = (self.decoder.backend, format.code_blocks()?);
        let matchings = format::matchings(format, blocks)?;
        if let Some((tbs, _)) = buffer.shape {
            ensure_length("the block in the soft buffer", tbs, format.tbs)?;
        }
        ensure_length("the list of LLRs", llrs.len(), format.g)?;
        buffer.shape = Some((format.tbs, blocks));
        if buffer.buffers.len() < blocks.c {
            buffer.buffers.resize_with(blocks.c, Vec::new);
        }

        scrambling::sequence(format.c_init, format.g, &mut self.sequence);
        let [unswapped, deinterleaved] = &mut self.reordered;
        let (interleaver, mut llrs) = (Interleaver::of(format), llrs);
        if format.bit_swap.is_some() || interleaver.is_some() {
            match format.bit_swap {
                Some(swap) => reordering::unswap(swap, llrs, unswapped),
                None => llrs.clone_into(unswapped),
            }
            // The sequence is in the channel's order, so here descrambling cannot wait.
            scrambling::descramble(backend, unswapped, &self.sequence);
            self.sequence[..format.g.div_ceil(64)].fill(0);
            llrs = unswapped;
        }
        if let Some(interleaver) = interleaver {
            interleaver.deinterleave(llrs, deinterleaved);
            llrs = deinterleaved;
        }
        let mut received = Received { llrs, flips: &self.sequence, taken: 0, limit: CERTAIN };
        for (matching, sums) in matchings.zip(&mut buffer.buffers) {
            let layout = self.layout.set(matching.k, matching.filler);
            rate_matching::combine(backend, layout, &matching, &mut received, sums);
        }
        Ok(())
    }

    /// Turbo decoding, desegmentation and the CRC verdict. An empty buffer gives a bad, empty block.
    pub fn decode(&mut self, buffer: &SoftBuffer) -> Decoded<'_> {
        self.decode_batch(&[buffer]).next().expect("there is a result for each buffer")
    }

    /// What [`decode`](Self::decode) gives for each of `buffers`, in order.
    ///
    /// Neighbours of one size share the vector lanes, which makes short blocks up to 32 times
    /// faster. A few hundred blocks a call keep the lanes full.
    pub fn decode_batch<B: Borrow<SoftBuffer>>(
        &mut self,
        buffers: &[B],
    ) -> impl ExactSizeIterator<Item = Decoded<'_>> + use<'_, B> {
        self.list_jobs(buffers);
        let jobs = &self.jobs;
        let block = |job: usize| buffers[jobs[job].0].borrow().block(jobs[job].1);
        self.decoder.decode(&block, &mut self.outcomes[..jobs.len()]);
        self.assemble(buffers)
    }

    /// [`decode_batch`](Self::decode_batch), with the code blocks spread over rayon's threads.
    pub fn decode_parallel<B: Borrow<SoftBuffer> + Sync>(
        &mut self,
        buffers: &[B],
    ) -> impl ExactSizeIterator<Item = Decoded<'_>> + use<'_, B> {
        self.list_jobs(buffers);
        let (threads, Decoder { backend, options, .. }) =
            (rayon::current_num_threads(), &self.decoder);
        self.helpers.resize_with(threads - 1, || Decoder::new(*backend, *options));
        let decoders = rayon::iter::once(&mut self.decoder).chain(&mut self.helpers);
        let share = self.jobs.len().div_ceil(threads).max(1);
        let shares = self.jobs.par_chunks(share).zip(self.outcomes.par_chunks_mut(share));
        shares.zip(decoders).for_each(|((jobs, outcomes), decoder)| {
            let block = |job: usize| buffers[jobs[job].0].borrow().block(jobs[job].1);
            decoder.decode(&block, &mut outcomes[..jobs.len()]);
        });
        self.assemble(buffers)
    }

    fn list_jobs(&mut self, buffers: &[impl Borrow<SoftBuffer>]) {
        self.jobs.clear();
        for (index, buffer) in buffers.iter().enumerate() {
            let c = buffer.borrow().shape.map_or(0, |(_, blocks)| blocks.c);
            self.jobs.extend((0..c).map(|r| (index, r)));
        }
        if self.outcomes.len() < self.jobs.len() {
            self.outcomes.resize_with(self.jobs.len(), Outcome::default);
        }
    }

    fn assemble<B: Borrow<SoftBuffer>>(
        &mut self,
        buffers: &[B],
    ) -> impl ExactSizeIterator<Item = Decoded<'_>> + use<'_, B> {
        self.payloads.clear();
        self.results.clear();
        let mut first_job = 0;
        for buffer in buffers {
            match buffer.borrow().shape {
                Some((_, blocks)) => {
                    self.desegment(blocks, first_job);
                    first_job += blocks.c;
                }
                None => self.results.push((0..0, false, 0)),
            }
        }
        (0..buffers.len()).map(|index| self.result(index))
    }

    fn desegment(&mut self, blocks: CodeBlocks, first_job: usize) {
        let (mut crc_ok, mut iterations) = (true, 0);
        self.joined.clear();
        for outcome in &self.outcomes[first_job..][..blocks.c] {
            self.joined.extend(&outcome.bytes[..outcome.bytes.len() - blocks.crc_bits() / 8]);
            crc_ok &= outcome.crc_ok;
            iterations = iterations.max(outcome.iterations);
        }
        // The decoder has checked a lone block against CRC24A already.
        crc_ok = crc_ok && (blocks.c == 1 || crc::parity(Crc::A, &self.joined) == 0);
        let (start, data) = (self.payloads.len(), &self.joined[..self.joined.len() - 3]);
        bits::append_advanced(&mut self.payloads, blocks.filler, data);
        self.results.push((start..self.payloads.len(), crc_ok, iterations));
    }

    fn result(&self, index: usize) -> Decoded<'_> {
        let (payload, crc_ok, iterations) = self.results[index].clone();
        Decoded { payload: &self.payloads[payload], crc_ok, iterations }
    }
}
