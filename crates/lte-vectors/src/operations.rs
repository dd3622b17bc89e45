//! LTE's operations, listed once.

use check_model::{BitString, Decoded, Llrs, Shape};
use lte_phy::turbo::stream_length;
use lte_phy::uci::{Code, Field};

use crate::marked_bits::MarkedBits;
use crate::request;
use crate::response::{Cqi, Mcs, PuschDecoded, Scheduled, UciSymbols};

check_model::operations! {
    answers {
        /// Bits.
        Bits(BitString),
        /// Code blocks.
        Blocks(Vec<BitString>),
        /// LLRs.
        Llr(Llrs),
        /// The LLRs of each code block.
        LlrBlocks(Vec<Llrs>),
        /// Whether a CRC holds.
        CrcOk(bool),
        /// E for each code block.
        Lengths(Vec<usize>),
        /// A scrambling seed.
        CInit(u32),
        /// I and Q of each symbol.
        Symbols(Vec<[f32; 2]>),
        /// A received transport block.
        Decoded(Decoded),
        /// A CQI entry, or null if there is none.
        Cqi(Option<Cqi>),
        /// An MCS entry, or null if there is none.
        Mcs(Option<Mcs>),
        /// A transport block size, or null if it is undefined.
        Tbs(Option<usize>),
        /// What is scheduled, or null if no transport block is.
        Scheduled(Option<Scheduled>),
        /// N_IR.
        NIr(usize),
        /// How a subframe is shared out.
        UciSymbols(UciSymbols),
        /// Bits with placeholders.
        Marked(MarkedBits),
        /// A received PUSCH codeword.
        Pusch(PuschDecoded),
        /// N_RE.
        NRe(usize),
    }

    /// The modulation and code rate of a CQI index; none if it is out of range.
    CqiEntry: cqi_entry -> Cqi(Option<Cqi>), "CQI table", "36.213 7.2.3",
        LookUp, plain;
    /// The modulation and TBS row of an MCS index; none if it is implicit or out of range.
    McsEntry: mcs_entry -> Mcs(Option<Mcs>), "MCS table", "36.213 7.1.7.1, 8.6.1",
        LookUp, plain;
    /// The size in a TBS row for an allocation and a layer count; none if it is undefined.
    TbsEntry: tbs_entry -> Tbs(Option<usize>), "TBS table", "36.213 7.1.7.2",
        LookUp, plain;
    /// What the assignment schedules; none if it is undefined or switches the block off.
    DownlinkAssignment: downlink_assignment -> Scheduled(Option<Scheduled>), "downlink assignment", "36.213 7.1.7",
        LookUp, plain;
    /// What the grant schedules; none if it is undefined or switches the block off.
    UplinkGrant: uplink_grant -> Scheduled(Option<Scheduled>), "uplink grant", "36.213 8.6",
        LookUp, plain;
    /// N_IR.
    SoftBufferSize: soft_buffer_size -> NIr(usize), "soft buffer size", "36.212 5.1.4.1.2",
        LookUp, plain;
    /// The bits followed by their 24 parity bits.
    CrcAttach: crc_attach -> Bits(BitString), "CRC attachment", "36.212 5.1.1",
        Exact, plain;
    /// Whether the block's CRC holds.
    CrcCheck: crc_check -> CrcOk(bool), "CRC check", "36.212 5.1.1",
        Exact undoes CrcAttach, plain;
    /// The code blocks, with fillers as zeros and, if there are several, each with its CRC24B.
    Segment: segment -> Blocks(Vec<BitString>), "segmentation", "36.212 5.1.2",
        Exact, plain;
    /// The B bits, without fillers and CRC24Bs.
    Desegment: desegment -> Bits(BitString), "desegmentation", "36.212 5.1.2",
        Exact undoes Segment, plain;
    /// d0, d1 and d2, K + 4 bits each. NULL positions are not judged.
    TurboEncode: turbo_encode -> Bits(BitString), "turbo encoder", "36.212 5.1.3.2",
        Exact, |r| codeword(r.k, r.filler);
    /// The K decoded bits. Filler positions are not judged.
    TurboDecode: turbo_decode -> Bits(BitString), "turbo decoder", "36.212 5.1.3.2",
        Decodes undoes TurboEncode, |r| Shape { streams_in: 3, nulls: std::iter::once(0..r.filler).collect(), ..Shape::of(r.k) };
    /// The E bits to send.
    RateMatch: rate_match -> Bits(BitString), "rate matching", "36.212 5.1.4.1",
        Exact, |r| Shape { streams_in: 3, ..Shape::of(r.e) };
    /// For each bit of d0, d1 and d2, the sum of its received values. NULL positions are not judged.
    RateRecover: rate_recover -> Llr(Llrs), "rate recovery", "36.212 5.1.4.1",
        Adds undoes RateMatch, |r| codeword(r.k, r.filler);
    /// E for each code block.
    BlockLengths: block_lengths -> Lengths(Vec<usize>), "split of G", "36.212 5.1.4.1.2",
        Exact, plain;
    /// The blocks end to end.
    Concatenate: concatenate -> Bits(BitString), "concatenation", "36.212 5.1.5",
        Exact, plain;
    /// The values of each code block.
    Deconcatenate: deconcatenate -> LlrBlocks(Vec<Llrs>), "deconcatenation", "36.212 5.1.4.1.2, 5.1.5",
        Moves undoes Concatenate, plain;
    /// The interleaved bits.
    Interleave: interleave -> Bits(BitString), "channel interleaver", "36.212 5.2.2.8",
        Exact, plain;
    /// The values in the order of the code blocks.
    Deinterleave: deinterleave -> Llr(Llrs), "channel deinterleaver", "36.212 5.2.2.8",
        Moves undoes Interleave, plain;
    /// c_init.
    ScramblingSeed: scrambling_seed -> CInit(u32), "scrambling seed", "36.211 6.3.1, 5.3.1",
        Exact, plain;
    /// The bits XOR the Gold sequence.
    Scramble: scramble -> Bits(BitString), "scrambling", "36.211 6.3.1, 7.2",
        Exact, plain;
    /// The values with the sign changed where the Gold sequence is 1.
    Descramble: descramble -> Llr(Llrs), "descrambling", "36.211 6.3.1, 7.2",
        Moves undoes Scramble, plain;
    /// The bits reordered within each symbol.
    SwapBits: swap_bits -> Bits(BitString), "bit swapping", "a proposal's spec",
        Exact, plain;
    /// The values back in order within each symbol.
    UnswapBits: unswap_bits -> Llr(Llrs), "bit unswapping", "a proposal's spec",
        Moves undoes SwapBits, plain;
    /// I and Q of each symbol, at mean energy 1.
    Modulate: modulate -> Symbols(Vec<[f32; 2]>), "modulation", "36.211 7.1",
        Exact, plain;
    /// Qm LLRs a symbol: exact, max-log or in between.
    Demap: demap -> Llr(Llrs), "demapping", "36.211 7.1",
        Demaps undoes Modulate, plain;
    /// The G bits that go to the modulator.
    Encode: encode -> Bits(BitString), "transport block encoder", "36.212 5.3.2, 5.2.2",
        Sends, |r| block(r.format.g, r.format.c_init);
    /// The payload and the CRC verdict.
    Decode: decode -> Decoded(Decoded), "transport block decoder", "36.212 5.3.2, 5.2.2",
        Receives undoes Encode, |r| block(r.format.tbs, r.format.c_init);
    /// Q' of HARQ-ACK, RI and CQI, and the G that they leave to the data.
    UciSizes: uci_sizes -> UciSymbols(UciSymbols), "sizes of control information", "36.212 5.2.2.6, 5.2.4.1",
        Exact, plain;
    /// The Qm coded bits of each symbol, placeholders included.
    UciEncode: uci_encode -> Marked(MarkedBits), "control information encoder", "36.212 5.2.2.6",
        Exact, plain;
    /// The likeliest information bits. The verdict is judged only for a field that has a CRC.
    UciDecode: uci_decode -> Decoded(Decoded), "control information decoder", "36.212 5.2.2.6",
        Decodes undoes UciEncode, |r| fields(&[(r.field.into(), r.o)]);
    /// The interleaver's output, placeholders included.
    UciInterleave: uci_interleave -> Marked(MarkedBits), "interleaver with control information", "36.212 5.2.2.7, 5.2.2.8",
        Exact, plain;
    /// The values of HARQ-ACK, RI, CQI and data: 0 where overwritten, and the layers' copies summed.
    UciDeinterleave: uci_deinterleave -> LlrBlocks(Vec<Llrs>), "deinterleaver with control information", "36.212 5.2.2.7, 5.2.2.8",
        Adds undoes UciInterleave, |_| fields(&[]);
    /// The scrambled bits, with the placeholders resolved.
    UciScramble: uci_scramble -> Bits(BitString), "scrambling with placeholders", "36.211 5.3.1",
        Exact, plain;
    /// The bits that go to the modulator. They are scrambled, whatever `scrambles` declares.
    PuschEncode: pusch_encode -> Bits(BitString), "PUSCH encoder with control information", "36.212 5.2.2, 5.2.4",
        Sends, plain;
    /// HARQ-ACK, RI, CQI and the payload, each with its verdict.
    PuschDecode: pusch_decode -> Pusch(PuschDecoded), "PUSCH decoder with control information", "36.212 5.2.2, 5.2.4",
        Receives undoes PuschEncode, |r| fields(&Field::ALL.map(|it| (it, r.format.lengths()[it])));
    /// N_RE: the elements that carry the PDSCH on one antenna port, so that G = N_RE Qm L.
    ResourceElements: resource_elements -> NRe(usize), "count of resource elements", "36.211 6.4",
        LookUp, plain;
    /// What the assignment schedules; none if it is undefined or switches the block off.
    ScaledAssignment: scaled_assignment -> Scheduled(Option<Scheduled>), "assignment with a scaling factor", "36.213 7.1.7",
        LookUp, plain;
    /// What the grant schedules; none if it is undefined.
    EnhancedGrant: enhanced_grant -> Scheduled(Option<Scheduled>), "grant by DCI format 0C", "36.213 8.6.1",
        LookUp, plain;
}

impl Operation {
    /// The operations of the first release. A program that lists none may have been written when
    /// there were no others, and is asked only for these.
    pub const FIRST_RELEASE: &[Self] = {
        use Operation::*;
        &[
            CqiEntry,
            McsEntry,
            TbsEntry,
            DownlinkAssignment,
            UplinkGrant,
            SoftBufferSize,
            CrcAttach,
            CrcCheck,
            Segment,
            Desegment,
            TurboEncode,
            TurboDecode,
            RateMatch,
            RateRecover,
            BlockLengths,
            Concatenate,
            Deconcatenate,
            Interleave,
            Deinterleave,
            ScramblingSeed,
            Scramble,
            Descramble,
            SwapBits,
            UnswapBits,
            Modulate,
            Demap,
            Encode,
            Decode,
        ]
    };
}

/// For a request whose fields say all, and whose C function is a released one or fills no array.
fn plain<T>(_: &T) -> Shape {
    Shape::default()
}

/// For the three streams of a turbo codeword, of which d0 and d1 start with NULLs (36.212 5.1.3.2.1).
fn codeword(k: usize, filler: usize) -> Shape {
    let d = stream_length(k);
    Shape { streams_out: 3, nulls: vec![0..filler, d..d + filler], ..Shape::of(3 * d) }
}

fn block(room: usize, c_init: u32) -> Shape {
    Shape { scrambling: Some(c_init), ..Shape::of(room) }
}

/// For control information of these lengths. Only the convolutional code has a CRC (36.212 5.2.2.6).
fn fields(lengths: &[(Field, usize)]) -> Shape {
    let unprotected =
        (0..).zip(lengths).filter(|&(_, &(field, o))| Code::of(field, o) != Code::Convolutional);
    Shape {
        parts: &PuschDecoded::PART_NAMES,
        unprotected: unprotected.map(|(place, _)| place).collect(),
        ..Shape::default()
    }
}
