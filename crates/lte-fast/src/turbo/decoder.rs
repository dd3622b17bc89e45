//! Decoding any number of code blocks: as one finishes, the next takes over its lanes.
//!
//! How a block is decoded depends on its own LLRs alone, never on its neighbours or the back end.

use check_simd::{Aligned, Backend, bits};
use lte_phy::crc::Crc;
use lte_phy::turbo::stream_length;

use super::lanes::{Lanes, Plan};
use super::quantizer::Quantizer;
use super::seams::Seams;
use super::windows::Windows;
use super::{CHANNEL_LIMIT, Half, LANES, each_lane};
use crate::crc;
use crate::format::size_index;
use crate::rate_matching::{Layout, spread};

/// The settings of the turbo decoder. Start from the default and change fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DecoderOptions {
    /// The most full iterations to run; at least one is. The default is 8.
    pub iterations: usize,
    /// Whether to stop, after either half of an iteration, once the CRC holds. The default is to.
    pub early_stop: bool,
    /// Whether to scale extrinsic values down, as is the default. Without, this is plain max-log.
    pub extrinsic_scaling: bool,
}

impl Default for DecoderOptions {
    fn default() -> Self {
        Self { iterations: 8, early_stop: true, extrinsic_scaling: true }
    }
}

/// A code block to decode, with a valid size and filler count.
#[derive(Clone, Copy)]
pub(crate) struct Block<'a> {
    pub k: usize,
    pub filler: usize,
    pub crc: Option<Crc>,
    pub llrs: Llrs<'a>,
}

#[derive(Clone, Copy)]
pub(crate) enum Llrs<'a> {
    /// d0, d1 and d2 end to end.
    Streams(&'a [f32]),
    /// The start of the circular buffer without NULLs; the rest is zero.
    Buffer(&'a [f32]),
}

/// What became of a code block.
#[derive(Clone, Debug, Default)]
pub(crate) struct Outcome {
    /// The K bits, with zeros for fillers.
    pub bytes: Vec<u8>,
    /// Whether there is a CRC, it holds, and there was evidence for every bit.
    pub crc_ok: bool,
    /// The iterations begun.
    pub iterations: usize,
}

#[derive(Clone, Copy, Debug, Default)]
struct Slot {
    block: usize,
    filler: usize,
    /// The decoder's count of iterations when the block came in.
    admitted: u64,
    /// Whether decoding with exact seams could succeed where this fails.
    may_retry: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Decoder {
    pub backend: Backend,
    pub options: DecoderOptions,
    quantizer: Quantizer,
    layout: Layout,
    quantized: Aligned<i16>,
    lanes: Box<Lanes>,
    plan: Option<Plan>,
    /// Indexed by first lane.
    slots: [Slot; LANES],
    iterations: u64,
    /// The last block size, and its row of the QPP table.
    size: (usize, usize),
    /// A bit for each slot that has a block.
    busy: u32,
    /// A bit for each slot whose block is staged, but not yet in the lanes.
    fresh: u32,
    /// Blocks to decode again with exact seams.
    retries: Vec<usize>,
    words: Vec<u64>,
}

impl Decoder {
    pub fn new(backend: Backend, options: DecoderOptions) -> Self {
        Self { backend, options, ..Self::default() }
    }

    /// Decodes `block(i)` into `outcomes[i]`, for every i.
    pub fn decode<'a>(&mut self, block: &dyn Fn(usize) -> Block<'a>, outcomes: &mut [Outcome]) {
        for index in 0..outcomes.len() {
            self.admit(index, block(index), false, outcomes);
        }
        self.drain(outcomes);
        while let Some(index) = self.retries.pop() {
            self.admit(index, block(index), true, outcomes);
        }
        self.drain(outcomes);
    }

    fn drain(&mut self, outcomes: &mut [Outcome]) {
        while self.busy != 0 {
            self.iterate(outcomes);
        }
    }

    /// Stages `block` in a slot, after iterating until one is free.
    fn admit(&mut self, index: usize, block: Block, is_retry: bool, outcomes: &mut [Outcome]) {
        let (known, known_systematic) = self.survey(block);
        let unknowns = block.k - block.filler;
        // With too few values there is no hope, so the quickest way will do. Otherwise, without
        // most systematic bits or without redundancy, the state is only found from the block's ends.
        let is_hopeless = known < unknowns;
        let needs_ends = 8 * known_systematic < 7 * unknowns || 20 * known < 21 * unknowns;
        if self.size.0 != block.k {
            self.size = (block.k, size_index(block.k).expect("a block has a checked size"));
        }
        let windows = Windows::of(self.size.1);
        let seams = if windows.count == 1 || is_retry || needs_ends && !is_hopeless {
            Seams::Exact
        } else {
            Seams::trained(unknowns, known)
        };
        let plan = Plan { windows, crc: block.crc, seams };

        if self.plan != Some(plan) {
            self.drain(outcomes);
            self.lanes.prepare(plan);
            self.plan = Some(plan);
        }
        while self.busy == windows.first_lanes() {
            self.iterate(outcomes);
        }
        let slot = (windows.first_lanes() & !self.busy).trailing_zeros() as usize;
        // Near rate 1 the K-th strongest value would be the weakest, which says nothing of scale.
        let scale = self.quantizer.scale(self.backend, unknowns.min(known - known / 8));
        self.stage(block, scale, plan.staged_at(slot));
        let may_retry = matches!(seams, Seams::Trained(_)) && !is_hopeless;
        self.slots[slot] =
            Slot { block: index, filler: block.filler, admitted: self.iterations, may_retry };
        self.busy |= 1 << slot;
        self.fresh |= 1 << slot;
    }

    /// How many values say something: of all, and of the systematic ones.
    fn survey(&mut self, Block { k, filler, llrs, .. }: Block) -> (usize, usize) {
        let d = stream_length(k);
        let systematic = match llrs {
            Llrs::Buffer(llrs) => {
                self.quantizer.survey(self.backend, llrs);
                d - filler
            }
            Llrs::Streams(llrs) => {
                let levels = self.quantizer.survey(self.backend, llrs);
                for i in 0..filler {
                    (levels[i], levels[d + i]) = (0, 0);
                }
                d
            }
        };
        self.quantizer.count_known(self.backend, systematic)
    }

    /// Writes the streams of `block`, as integers, at `starts` in the staging area.
    fn stage(&mut self, Block { k, filler, llrs, .. }: Block, scale: f32, starts: [usize; 3]) {
        let (d, staging) = (stream_length(k), &mut *self.lanes.staging);
        match llrs {
            Llrs::Streams(llrs) => {
                for (stream, start) in starts.into_iter().enumerate() {
                    let (first, output) = (stream * d, &mut staging[start..]);
                    self.quantizer.quantize(
                        self.backend,
                        first,
                        &llrs[first..][..d],
                        scale,
                        output,
                    );
                }
            }
            Llrs::Buffer(llrs) => {
                let layout = self.layout.set(k, filler);
                let margin = (2 * layout.rows).next_multiple_of(LANES);
                let padded = self.quantized.at_least(2 * margin + llrs.len() + 64);
                self.quantizer.quantize(self.backend, 0, llrs, scale, &mut padded[margin..]);
                padded[margin + llrs.len()..].fill(0);
                let starts = starts.map(|start| start - layout.dummies);
                spread(self.backend, layout, padded, margin, staging, starts);
            }
        }
        // Fillers are known zeros, and so is the parity that the first encoder makes of them.
        for i in 0..filler {
            (staging[starts[0] + i], staging[starts[1] + i]) = (CHANNEL_LIMIT, CHANNEL_LIMIT);
        }
    }

    /// Runs one iteration on the busy slots and frees those that finish.
    fn iterate(&mut self, outcomes: &mut [Outcome]) {
        let (backend, options) = (self.backend, self.options);
        let plan = self.plan.expect("a slot is busy");
        if self.fresh != 0 {
            self.lanes.load(backend, plan, std::mem::take(&mut self.fresh));
        }
        self.iterations += 1;
        for half in [Half::First, Half::Second] {
            self.lanes.decode(backend, plan, half, self.busy.ilog2() as usize + plan.windows.count);
            let at_limit = if half == Half::Second { self.at_limit() } else { 0 };
            let mut finishing = at_limit;
            if options.early_stop {
                finishing |= self.busy & self.lanes.promising(backend, plan, half);
            }
            if finishing != 0 {
                self.lanes.decide(backend, plan, half);
            }
            for slot in each_lane(finishing) {
                self.finish(plan, slot, at_limit >> slot & 1 == 1, outcomes);
            }
            if self.busy == 0 {
                return;
            }
            self.lanes.exchange(backend, plan, half, options.extrinsic_scaling);
        }
    }

    /// The slots that are in their last iteration.
    fn at_limit(&self) -> u32 {
        let limit = self.options.iterations as u64;
        each_lane(self.busy).fold(0, |mask, slot| {
            mask | u32::from(self.iterations - self.slots[slot].admitted >= limit) << slot
        })
    }

    /// Writes the outcome of `slot` and frees it, if its CRC holds or it is `at_limit`.
    fn finish(&mut self, plan: Plan, slot: usize, at_limit: bool, outcomes: &mut [Outcome]) {
        let (decisions, lanes) = (&self.lanes.decisions, plan.windows.lanes_from(slot));
        // Silence decodes as zeros, whose CRC is zero: only evidence tells it from a real block.
        let is_decided = decisions.undecided & lanes == 0;
        if !is_decided && !at_limit {
            return;
        }
        let Slot { block, filler, admitted, may_retry } = self.slots[slot];
        let outcome = &mut outcomes[block];
        decisions.read(plan.windows, slot, &mut self.words);
        if filler > 0 {
            self.words[..filler / 64].fill(0);
            self.words[filler / 64] &= u64::MAX >> (filler % 64);
        }
        bits::to_bytes(&self.words, plan.windows.k, &mut outcome.bytes);
        outcome.iterations = (self.iterations - admitted) as usize;
        outcome.crc_ok =
            is_decided && plan.crc.is_some_and(|crc| crc::parity(crc, &outcome.bytes) == 0);
        if outcome.crc_ok || at_limit {
            self.busy &= !(1 << slot);
        }
        // Gaps without a single wrong value mean erasures, which trained seams are slow to fill.
        // A block with gaps gets here only at its limit, which is after a second half.
        if may_retry && !is_decided && !self.lanes.overturns(self.backend, plan, Half::Second, slot)
        {
            self.retries.push(block);
        }
    }
}
