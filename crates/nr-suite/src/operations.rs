//! NR's operations, listed once.

use check_model::{BitString, Decoded, Llrs, Shape};
use nr_phy::{BaseGraph, CodeBlocks};

use crate::request::{self, code};

check_model::record! {
    /// An entry of a CQI or an MCS table.
    pub struct NrEntry {
        /// Bits a symbol, Qm.
        pub qm: usize,
        /// The code rate x 1024; 0 in an entry that is kept for retransmissions.
        pub code_rate_x1024: f64,
    }

    /// How a transport block is cut up.
    pub struct NrCodeBlockSizes {
        /// The base graph, 1 or 2.
        pub base_graph: usize,
        /// The number of code blocks, C.
        pub c: usize,
        /// The lifting size Z.
        pub z: usize,
        /// The filler bits of each block, K - K'.
        pub filler: usize,
    }
}

check_model::operations! {
    answers {
        /// Bits.
        Bits(BitString),
        /// Code blocks.
        Blocks(Vec<BitString>),
        /// LLRs.
        Llr(Llrs),
        /// Whether a CRC holds.
        CrcOk(bool),
        /// E for each code block.
        Lengths(Vec<usize>),
        /// Code blocks by their numbers.
        BlocksNotSent(Vec<usize>),
        /// A scrambling seed.
        CInit(u32),
        /// I and Q of each symbol.
        Symbols(Vec<[f32; 2]>),
        /// A received transport block.
        Decoded(Decoded),
        /// A table's entry.
        Entry(NrEntry),
        /// A transport block size.
        Tbs(usize),
        /// The sizes of code blocks.
        CodeBlocks(NrCodeBlockSizes),
    }

    /// The modulation and code rate of a CQI index.
    NrCqiEntry: nr_cqi_entry -> Entry(NrEntry), "NR CQI table", "38.214 5.2.2.1", LookUp, plain;
    /// The modulation and target code rate of an MCS index.
    NrMcsEntry: nr_mcs_entry -> Entry(NrEntry), "NR MCS table", "38.214 5.1.3.1, 6.1.4.1", LookUp, plain;
    /// The transport block size.
    NrTbs: nr_tbs -> Tbs(usize), "NR transport block size", "38.214 5.1.3.2, 6.1.4.2", LookUp, plain;
    /// TBS_LBRM.
    NrTbsLbrm: nr_tbs_lbrm -> Tbs(usize), "NR limited buffer size", "38.212 5.4.2.1", LookUp, plain;
    /// The base graph, C, Z and the filler.
    NrCodeBlocks: nr_code_blocks -> CodeBlocks(NrCodeBlockSizes), "NR code block sizes", "38.212 5.2.2, 6.2.2, 7.2.2", LookUp, plain;
    /// The code blocks that are left out, ascending from 0.
    NrBlocksNotSent: nr_blocks_not_sent -> BlocksNotSent(Vec<usize>), "NR code block groups", "38.214 5.1.7, 6.1.5", LookUp, plain;
    /// The bits followed by their parity bits.
    NrCrcAttach: nr_crc_attach -> Bits(BitString), "NR CRC attachment", "38.212 5.1", Exact,
        |r| Shape::of(r.bits.len() + nr_phy::crc::Crc::from(r.crc).length());
    /// Whether the block's CRC holds.
    NrCrcCheck: nr_crc_check -> CrcOk(bool), "NR CRC check", "38.212 5.1", Exact undoes NrCrcAttach, plain;
    /// The code blocks of K bits, with filler as zeros and, if there are several, each with its CRC24B.
    NrSegment: nr_segment -> Blocks(Vec<BitString>), "NR segmentation", "38.212 5.2.2", Exact, segments;
    /// The B bits, without filler and CRC24Bs.
    NrDesegment: nr_desegment -> Bits(BitString), "NR desegmentation", "38.212 5.2.2", Exact undoes NrSegment, |r| Shape::of(r.b);
    /// The N bits d, which lack the first 2 Z bits of the block. Filler positions are not judged.
    NrLdpcEncode: nr_ldpc_encode -> Bits(BitString), "LDPC encoder", "38.212 5.3.2", Exact, |r| codeword(r.base_graph, r.z, r.filler);
    /// The K decoded bits. Filler positions are not judged.
    NrLdpcDecode: nr_ldpc_decode -> Bits(BitString), "LDPC decoder", "38.212 5.3.2", Decodes undoes NrLdpcEncode,
        |r| { let k = code(r.base_graph, r.z).map_or(0, |it| it.k()); with_filler(k, k, r.filler) };
    /// The E bits e, not yet interleaved.
    NrRateMatch: nr_rate_match -> Bits(BitString), "NR bit selection", "38.212 5.4.2.1", Exact, |r| Shape::of(r.e);
    /// For each of the N bits d, the sum of its received values. Filler positions are not judged.
    NrRateRecover: nr_rate_recover -> Llr(Llrs), "NR rate recovery", "38.212 5.4.2.1", Adds undoes NrRateMatch, |r| codeword(r.base_graph, r.z, r.filler);
    /// The E bits f.
    NrInterleave: nr_interleave -> Bits(BitString), "NR bit interleaver", "38.212 5.4.2.2", Exact, |r| Shape::of(r.bits.len());
    /// The E values of e.
    NrDeinterleave: nr_deinterleave -> Llr(Llrs), "NR bit deinterleaver", "38.212 5.4.2.2", Moves undoes NrInterleave, |r| Shape::of(r.llr.len());
    /// E for each of the C code blocks: 0 for one that is left out.
    NrBlockLengths: nr_block_lengths -> Lengths(Vec<usize>), "NR split of G", "38.212 5.4.2.1", Exact, plain;
    /// The blocks end to end.
    NrConcatenate: nr_concatenate -> Bits(BitString), "NR concatenation", "38.212 5.5", Exact, |r| Shape::of(r.blocks.iter().map(|it| it.len()).sum());
    /// c_init.
    NrScramblingSeed: nr_scrambling_seed -> CInit(u32), "NR scrambling seed", "38.211 6.3.1.1, 7.3.1.1", Exact, plain;
    /// The bits XOR the Gold sequence.
    NrScramble: nr_scramble -> Bits(BitString), "NR scrambling", "38.211 5.2.1, 7.3.1.1", Exact, |r| Shape::of(r.bits.len());
    /// The values with the sign changed where the Gold sequence is 1.
    NrDescramble: nr_descramble -> Llr(Llrs), "NR descrambling", "38.211 5.2.1, 7.3.1.1", Moves undoes NrScramble, |r| Shape::of(r.llr.len());
    /// I and Q of each symbol, at mean energy 1.
    NrModulate: nr_modulate -> Symbols(Vec<[f32; 2]>), "NR modulation", "38.211 5.1", Exact, |r| Shape::of(r.bits.len() / r.qm.max(1));
    /// Qm LLRs a symbol: exact, max-log or in between.
    NrDemap: nr_demap -> Llr(Llrs), "NR demapping", "38.211 5.1", Demaps undoes NrModulate, |r| Shape::of(r.symbols.len().saturating_mul(r.qm));
    /// The G bits that go to the modulator.
    NrEncode: nr_encode -> Bits(BitString), "NR transport block encoder", "38.212 6.2, 7.2", Sends, |r| block(r.format.g, r.format.c_init);
    /// The payload and the CRC verdict.
    NrDecode: nr_decode -> Decoded(Decoded), "NR transport block decoder", "38.212 6.2, 7.2", Receives undoes NrEncode, |r| block(r.format.tbs, r.format.c_init);
}

/// For a request whose answer has no bits, LLRs or symbols.
fn plain<T>(_: &T) -> Shape {
    Shape::default()
}

fn segments(request: &request::NrSegment) -> Shape {
    let sizes = BaseGraph::from_number(request.base_graph)
        .and_then(|it| CodeBlocks::new(request.bits.len(), it));
    Shape::of(sizes.map_or(0, |it| it.c * it.code.k()))
}

fn codeword(base_graph: usize, z: usize, filler: usize) -> Shape {
    code(base_graph, z)
        .map(|it| with_filler(it.n(), it.k() - it.punctured(), filler))
        .unwrap_or_default()
}

fn with_filler(room: usize, end: usize, filler: usize) -> Shape {
    Shape { nulls: std::iter::once(end.saturating_sub(filler)..end).collect(), ..Shape::of(room) }
}

fn block(room: usize, c_init: u32) -> Shape {
    Shape { scrambling: Some(c_init), ..Shape::of(room) }
}
