//! What a fault can replace, or add to a list. The default parts are sound.

use std::ops::Range;

use lte_fast::{Backend, DecoderOptions, stages};
use lte_phy::crc::Crc;
use lte_phy::rate_matching::RateMatching;
use lte_phy::{scrambling, turbo};
use lte_tables::CodeBlocks;
use lte_vectors::{BitString, Conventions, Reply, Request, Response};

use super::control::ControlParts;

/// K and F of a code block.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct BlockSize {
    pub k: usize,
    pub filler: usize,
}

/// What a receiver knows when it gives its verdict.
#[derive(Clone, Copy)]
pub(crate) struct Checks {
    /// Whether every CRC24B holds; `None` for a single code block.
    pub code_blocks: Option<bool>,
    pub crc24a: bool,
    /// Whether the LLRs said something about every bit.
    pub evidence: bool,
    pub last_verdict: bool,
}

type Encoder = fn(&BitString) -> Reply<BitString>;

/// A circular buffer: the positions in the codeword, and `None` for NULL.
type Buffer = [Option<usize>];

/// The lengths of the code blocks, to where each of them is among the G bits.
type Placement = fn(&[usize]) -> Vec<Range<usize>>;

#[expect(clippy::type_complexity, reason = "a name for each signature would only hide it")]
#[derive(Debug)]
pub(crate) struct Parts {
    /// Changes a look-up, a seed, a bit swap or a mapping before the reference answers it.
    pub misread: Vec<fn(&mut Request)>,
    /// Changes that answer.
    pub misanswer: Vec<fn(&Request, &mut Response)>,

    pub parity: fn(Crc, &BitString) -> u32,
    /// Whether the computed and the received parity agree.
    pub agree: fn(u32, u32) -> bool,
    pub verdict: fn(Checks) -> bool,
    pub trusts_silence: bool,
    pub keeps_crc24b: bool,
    pub keeps_crc24a: bool,

    /// From B and the right code blocks to those that are made.
    pub sizes: fn(usize, CodeBlocks) -> Vec<BlockSize>,
    /// From those to the ones that the receiver expects.
    pub expected_sizes: fn(&mut [BlockSize]),

    pub encoder: Encoder,
    /// Encodes an instance's first code block in its place.
    pub first_encoder: Option<Encoder>,
    /// For a K, the bits of the codeword that are out of place: where each is, and where it belongs.
    pub misplaced: fn(usize) -> Vec<[usize; 2]>,
    /// Changes the LLRs that come in, Qm a symbol.
    pub receive: fn(usize, &mut [f32]),
    /// Changes the LLRs of a codeword for K bits on their way into the decoder.
    pub load: fn(usize, &mut [f32]),
    /// Decodes in place of the tuned decoder, if it gives anything.
    pub decoder: fn(BlockSize, &[f32]) -> Option<BitString>,
    pub options: DecoderOptions,

    /// From N_IR and C to the limit on N_cb.
    pub buffer_share: fn(usize, usize) -> usize,
    /// The N_IR that the uplink is given, which has none.
    pub uplink_n_ir: Option<usize>,
    pub matching: fn(&mut RateMatching),
    /// Lays out the circular buffer.
    pub buffer: Option<fn(BlockSize) -> Vec<Option<usize>>>,
    /// The positions to send, in one turn of the buffer.
    pub turn: Option<fn(&RateMatching, &Buffer) -> Vec<usize>>,
    pub sends_repeats: bool,
    pub adds_repeats: bool,
    pub needs_rv0_first: bool,
    /// What is stored of a sum in rate recovery, and of a descrambled LLR.
    pub recovered: Option<fn(f32) -> f32>,
    pub descrambled: Option<fn(f32) -> f32>,

    /// From G, Qm, N_L and C to each E.
    pub lengths: fn(usize, usize, usize, usize) -> Vec<usize>,
    pub written_at: Placement,
    pub read_at: Placement,
    /// From Qm, N_L, N_symb and G to the bits of a group and the columns.
    pub matrix: fn([usize; 3], usize) -> [usize; 2],
    /// The largest Qm for which the transmitter's channel interleaver writes anything.
    pub largest_interleaved_qm: usize,
    /// From c_init and a number of bytes to the scrambling sequence.
    pub sequence: fn(u32, usize) -> Vec<u8>,
    /// From a number of bits to how many of them are scrambled.
    pub scrambled: fn(usize) -> usize,

    /// Empties a code block's soft buffer for new data.
    pub clear: fn(&RateMatching, &mut [f32]),
    /// Puts a transmission's LLRs into a code block's soft buffer.
    pub merge: fn(&mut [f32], &[f32]),
    /// Whether the code blocks after a bad one are left out of the soft buffer.
    pub stops_at_bad_block: bool,
    /// Whether a code block that was silent, and so has a good CRC, is never decoded again.
    pub keeps_silent_blocks: bool,

    pub control: ControlParts,

    pub spoken: Conventions,
    pub declared: Conventions,
}

impl Default for Parts {
    fn default() -> Self {
        Self {
            misread: Vec::new(),
            misanswer: Vec::new(),
            parity: sound_parity,
            agree: |computed, received| computed == received,
            verdict: |checks| checks.code_blocks != Some(false) && checks.crc24a && checks.evidence,
            trusts_silence: false,
            keeps_crc24b: false,
            keeps_crc24a: false,
            sizes: |_, blocks| block_sizes(blocks),
            expected_sizes: |_| {},
            encoder: sound_encoder,
            first_encoder: None,
            misplaced: |_| Vec::new(),
            receive: |_, _| {},
            load: |_, _| {},
            decoder: |_, _| None,
            options: DecoderOptions::default(),
            buffer_share: |n_ir, c| n_ir / c,
            uplink_n_ir: None,
            matching: |_| {},
            buffer: None,
            turn: None,
            sends_repeats: true,
            adds_repeats: true,
            needs_rv0_first: false,
            recovered: None,
            descrambled: None,
            lengths: |g, qm, layers, c| {
                let groups = g / (qm * layers);
                (0..c).map(|r| qm * layers * ((groups + r) / c)).collect()
            },
            written_at: end_to_end,
            read_at: end_to_end,
            matrix: |[qm, layers, n_symb], _| [qm * layers, n_symb],
            largest_interleaved_qm: usize::MAX,
            sequence: |c_init, bytes| scrambling::sequence_bytes(c_init).take(bytes).collect(),
            scrambled: |bits| bits,
            clear: |_, sums| sums.fill(0.0),
            merge: |sums, llrs| sums.iter_mut().zip(llrs).for_each(|(sum, llr)| *sum += llr),
            control: ControlParts::default(),
            stops_at_bad_block: false,
            keeps_silent_blocks: false,
            spoken: Conventions::default(),
            declared: Conventions::default(),
        }
    }
}

pub(crate) fn sound_parity(crc: Crc, bits: &BitString) -> u32 {
    stages::crc_parity(crc, bits.len(), bits.as_bytes()).expect("a bit string has its bytes")
}

pub(crate) fn block_sizes(blocks: CodeBlocks) -> Vec<BlockSize> {
    (0..blocks.c).map(|r| BlockSize { k: blocks.size(r), filler: blocks.filler_in(r) }).collect()
}

pub(crate) fn sound_encoder(block: &BitString) -> Reply<BitString> {
    let codeword = stages::turbo_encode(Backend::best(), block.as_bytes())?;
    Ok(BitString::from_bytes(codeword, 3 * turbo::stream_length(block.len())))
}

pub(crate) fn end_to_end(lengths: &[usize]) -> Vec<Range<usize>> {
    let advance = |end: &mut usize, &e: &usize| {
        *end += e;
        Some(*end - e..*end)
    };
    lengths.iter().scan(0, advance).collect()
}
