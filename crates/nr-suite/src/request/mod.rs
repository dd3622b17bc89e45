//! What the suite gives each look-up and each stage of the chain.

mod resolve;

use check_model::{BitString, Llrs, record};
pub use resolve::code;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The direction of a shared channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum NrLink {
    /// DL-SCH.
    Dl,
    /// UL-SCH.
    Ul,
}

check_model::choice!(NrLink: Dl "dl", Ul "ul");

/// A CRC polynomial of 38.212 5.1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub enum NrCrc {
    /// CRC24A, on a transport block of more than 3824 bits.
    #[serde(rename = "24A")]
    A,
    /// CRC24B, on each of several code blocks.
    #[serde(rename = "24B")]
    B,
    /// CRC16, on a smaller transport block.
    #[serde(rename = "16")]
    Short,
}

check_model::choice!(NrCrc: A "24A", B "24B", Short "16");

record! {
    /// Everything that transmitter and receiver must agree on.
    #[non_exhaustive]
    pub struct NrFormat {
        /// The direction.
        pub link: NrLink,
        /// Payload bits A, without the CRC.
        pub tbs: usize,
        /// The target code rate x 1024 of the first transmission. It only chooses the base graph.
        pub code_rate_x1024: f64,
        /// Bits a symbol, Qm: 1 for pi/2-BPSK.
        pub qm: usize,
        /// The layers of this block, 1 to 4.
        pub layers: usize,
        /// Channel bits G.
        pub g: usize,
        /// Redundancy version.
        pub rv: usize,
        /// TBS_LBRM, which limits the circular buffer. Only the uplink may have none.
        pub tbs_lbrm: Option<usize>,
        /// The code blocks whose groups CBGTI leaves out, ascending from 0.
        #[serde(default)]
        pub blocks_not_sent: Vec<usize>,
        /// Seed of the scrambling sequence.
        pub c_init: u32,
    }

    /// A place in a CQI table.
    #[non_exhaustive]
    pub struct NrCqiEntry {
        /// The spec's name.
        pub spec: String,
        /// The CQI index.
        pub cqi: usize,
    }

    /// A place in an MCS table.
    #[non_exhaustive]
    pub struct NrMcsEntry {
        /// The spec's name.
        pub spec: String,
        /// I_MCS.
        pub mcs: usize,
        /// Whether `tp-pi2BPSK` is configured, so that q is 1.
        pub pi2_bpsk: bool,
    }

    /// All that the size of a transport block in one slot depends on.
    #[non_exhaustive]
    pub struct NrTbs {
        /// Bits a symbol, Qm.
        pub qm: usize,
        /// The target code rate x 1024.
        pub code_rate_x1024: f64,
        /// The layers of this block.
        pub layers: usize,
        /// The allocated PRBs.
        pub n_prb: usize,
        /// The allocated OFDM symbols.
        pub n_symb: usize,
        /// The resource elements of a PRB that DM-RS takes.
        pub n_dmrs: usize,
        /// The overhead of a PRB that `xOverhead` configures.
        pub n_oh: usize,
        /// S: 1, 0.5 or 0.25.
        pub scaling: f64,
    }

    /// The configuration that limits the circular buffer.
    #[non_exhaustive]
    pub struct NrTbsLbrm {
        /// The PRBs of the widest configured bandwidth part.
        pub max_prb: usize,
        /// The highest modulation order of the configured MCS tables.
        pub qm: usize,
        /// The most layers that are configured, up to 8.
        pub max_layers: usize,
    }

    /// A transport block whose code blocks are to be sized.
    #[non_exhaustive]
    pub struct NrCodeBlocks {
        /// Payload bits A.
        pub tbs: usize,
        /// The target code rate x 1024 of the first transmission.
        pub code_rate_x1024: f64,
    }

    /// The code block groups of a retransmission.
    #[non_exhaustive]
    pub struct NrBlocksNotSent {
        /// The number of code blocks, C.
        pub c: usize,
        /// `maxCodeBlockGroupsPerTransportBlock`: 2, 4, 6 or 8.
        pub max_groups: usize,
        /// The CBGTI field of that many bits. Its top bit is 1 if group 0 is sent.
        pub cbgti: u8,
    }

    /// Bits to protect with a CRC.
    #[non_exhaustive]
    pub struct NrCrcAttach {
        /// The polynomial.
        pub crc: NrCrc,
        /// The data.
        pub bits: BitString,
    }

    /// A block that ends with a CRC.
    #[non_exhaustive]
    pub struct NrCrcCheck {
        /// The polynomial.
        pub crc: NrCrc,
        /// The data, then the parity bits.
        pub bits: BitString,
    }

    /// A transport block to cut into code blocks.
    #[non_exhaustive]
    pub struct NrSegment {
        /// The base graph, 1 or 2.
        pub base_graph: usize,
        /// The B bits: the payload and its CRC.
        pub bits: BitString,
    }

    /// Code blocks to join.
    #[non_exhaustive]
    pub struct NrDesegment {
        /// The base graph, 1 or 2.
        pub base_graph: usize,
        /// B, the bits of the transport block with its CRC.
        pub b: usize,
        /// The blocks of K bits, with filler as zeros and, if there are several, each with its CRC24B.
        pub blocks: Vec<BitString>,
    }

    /// A code block to encode.
    #[non_exhaustive]
    pub struct NrLdpcEncode {
        /// The base graph, 1 or 2.
        pub base_graph: usize,
        /// The lifting size Z.
        pub z: usize,
        /// The filler bits at the end of the block.
        pub filler: usize,
        /// The K bits, 22 Z or 10 Z, with filler as zeros.
        pub bits: BitString,
    }

    /// A received codeword.
    #[non_exhaustive]
    pub struct NrLdpcDecode {
        /// The base graph, 1 or 2.
        pub base_graph: usize,
        /// The lifting size Z.
        pub z: usize,
        /// The filler bits at the end of the block, which are known to be zeros.
        pub filler: usize,
        /// The N values of d, 66 Z or 50 Z; 0 for filler and for what was not received.
        pub llr: Llrs,
    }

    /// A codeword to select bits from.
    #[non_exhaustive]
    pub struct NrRateMatch {
        /// The base graph, 1 or 2.
        pub base_graph: usize,
        /// The lifting size Z.
        pub z: usize,
        /// The filler bits.
        pub filler: usize,
        /// N_cb, the length of the circular buffer with its filler.
        pub n_cb: usize,
        /// Redundancy version.
        pub rv: usize,
        /// E, the bits to send.
        pub e: usize,
        /// The N bits d, with filler as zeros.
        pub bits: BitString,
    }

    /// The deinterleaved values of one code block.
    #[non_exhaustive]
    pub struct NrRateRecover {
        /// The base graph, 1 or 2.
        pub base_graph: usize,
        /// The lifting size Z.
        pub z: usize,
        /// The filler bits.
        pub filler: usize,
        /// N_cb, the length of the circular buffer with its filler.
        pub n_cb: usize,
        /// Redundancy version.
        pub rv: usize,
        /// The E values.
        pub llr: Llrs,
    }

    /// The selected bits of one code block.
    #[non_exhaustive]
    pub struct NrInterleave {
        /// Bits a symbol, Qm.
        pub qm: usize,
        /// The E bits e.
        pub bits: BitString,
    }

    /// The received values of one code block.
    #[non_exhaustive]
    pub struct NrDeinterleave {
        /// Bits a symbol, Qm.
        pub qm: usize,
        /// The E values of f.
        pub llr: Llrs,
    }

    /// Channel bits to share among code blocks.
    #[non_exhaustive]
    pub struct NrBlockLengths {
        /// Channel bits G.
        pub g: usize,
        /// Bits a symbol, Qm.
        pub qm: usize,
        /// N_L.
        pub layers: usize,
        /// The number of code blocks, C.
        pub c: usize,
        /// The code blocks that are left out, ascending from 0.
        pub blocks_not_sent: Vec<usize>,
    }

    /// Rate-matched code blocks to join.
    #[non_exhaustive]
    pub struct NrConcatenate {
        /// The blocks in order.
        pub blocks: Vec<BitString>,
    }

    /// What identifies a codeword's scrambling.
    #[non_exhaustive]
    pub struct NrScramblingSeed {
        /// n_RNTI.
        pub rnti: u16,
        /// The codeword, 0 or 1.
        pub q: u8,
        /// n_ID, up to 1023.
        pub n_id: u16,
    }

    /// Bits to scramble.
    #[non_exhaustive]
    pub struct NrScramble {
        /// Seed of the Gold sequence.
        pub c_init: u32,
        /// The bits.
        pub bits: BitString,
    }

    /// Received values to descramble.
    #[non_exhaustive]
    pub struct NrDescramble {
        /// Seed of the Gold sequence.
        pub c_init: u32,
        /// The values.
        pub llr: Llrs,
    }

    /// Bits to map to symbols, from the start of a codeword.
    #[non_exhaustive]
    pub struct NrModulate {
        /// Bits a symbol, Qm: 1 for pi/2-BPSK.
        pub qm: usize,
        /// Qm bits a symbol.
        pub bits: BitString,
    }

    /// Received symbols, from the start of a codeword.
    #[non_exhaustive]
    pub struct NrDemap {
        /// Bits a symbol, Qm: 1 for pi/2-BPSK.
        pub qm: usize,
        /// The variance of the complex noise: half of it is on each axis.
        pub noise_variance: f32,
        /// I and Q of each symbol. The constellation has mean energy 1.
        pub symbols: Vec<[f32; 2]>,
    }

    /// A transport block to send.
    #[non_exhaustive]
    pub struct NrEncode {
        /// The transmission's parameters.
        pub format: NrFormat,
        /// The `tbs` payload bits.
        pub payload: BitString,
    }

    /// One received transmission of a transport block.
    #[non_exhaustive]
    pub struct NrDecode {
        /// The transmission's parameters.
        pub format: NrFormat,
        /// True for a new block; false to combine with what earlier requests left in the soft buffer.
        pub new_data: bool,
        /// The G values as they come from the demapper, still scrambled.
        pub llr: Llrs,
    }
}
