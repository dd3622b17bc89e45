//! What the suite gives each stage of the chain.

use check_model::record;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{BitString, Format, Llrs};

/// A CRC polynomial of 36.212 5.1.1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub enum Crc {
    /// CRC24A, on a transport block.
    #[serde(rename = "24A")]
    A,
    /// CRC24B, on a code block.
    #[serde(rename = "24B")]
    B,
}

check_model::choice!(Crc: A "24A", B "24B");

impl From<Crc> for lte_phy::crc::Crc {
    fn from(crc: Crc) -> Self {
        match crc {
            Crc::A => Self::A,
            Crc::B => Self::B,
        }
    }
}

record! {
    /// Bits to protect with a CRC.
    pub struct CrcAttach {
        /// The polynomial.
        pub crc: Crc,
        /// The data.
        pub bits: BitString,
    }

    /// A block that ends with a CRC.
    pub struct CrcCheck {
        /// The polynomial.
        pub crc: Crc,
        /// The data, then 24 parity bits.
        pub bits: BitString,
    }

    /// A transport block to cut into code blocks.
    pub struct Segment {
        /// The B bits: the payload and its CRC24A.
        pub bits: BitString,
    }

    /// Code blocks to join.
    pub struct Desegment {
        /// B, the bits of the transport block with its CRC24A.
        pub b: usize,
        /// The blocks of K bits, with fillers as zeros and, if there are several, each with its CRC24B.
        pub blocks: Vec<BitString>,
    }

    /// A code block to encode.
    pub struct TurboEncode {
        /// Block size K.
        pub k: usize,
        /// Filler bits F at the start of the block.
        pub filler: usize,
        /// The K bits, with fillers as zeros.
        pub bits: BitString,
    }

    /// A received turbo codeword.
    pub struct TurboDecode {
        /// Block size K.
        pub k: usize,
        /// Filler bits F at the start of the block.
        pub filler: usize,
        /// d0, d1 and d2, K + 4 values each; 0 for NULL and for what was not sent.
        pub llr: Llrs,
    }

    /// A turbo codeword to puncture or repeat.
    pub struct RateMatch {
        /// Block size K.
        pub k: usize,
        /// Filler bits F at the start of the block.
        pub filler: usize,
        /// N_cb, the usable length of the circular buffer.
        pub n_cb: usize,
        /// Redundancy version.
        pub rv: usize,
        /// E, the bits to send.
        pub e: usize,
        /// d0, d1 and d2, K + 4 bits each, with NULL as 0.
        pub bits: BitString,
    }

    /// The received values of one code block.
    pub struct RateRecover {
        /// Block size K.
        pub k: usize,
        /// Filler bits F at the start of the block.
        pub filler: usize,
        /// N_cb, the usable length of the circular buffer.
        pub n_cb: usize,
        /// Redundancy version.
        pub rv: usize,
        /// The E values.
        pub llr: Llrs,
    }

    /// Channel bits to share among code blocks.
    pub struct BlockLengths {
        /// Channel bits G.
        pub g: usize,
        /// Bits a symbol, Qm.
        pub qm: usize,
        /// N_L.
        pub layers: usize,
        /// The number of code blocks, C.
        pub c: usize,
    }

    /// Rate-matched code blocks to join.
    pub struct Concatenate {
        /// The blocks in order.
        pub blocks: Vec<BitString>,
    }

    /// The received values of a transport block.
    pub struct Deconcatenate {
        /// Bits a symbol, Qm.
        pub qm: usize,
        /// N_L.
        pub layers: usize,
        /// The number of code blocks, C.
        pub c: usize,
        /// The G values.
        pub llr: Llrs,
    }

    /// Uplink bits to interleave.
    pub struct Interleave {
        /// Bits a symbol, Qm.
        pub qm: usize,
        /// N_L.
        pub layers: usize,
        /// Columns of the interleaver.
        pub n_symb: usize,
        /// The G bits.
        pub bits: BitString,
    }

    /// Received uplink values.
    pub struct Deinterleave {
        /// Bits a symbol, Qm.
        pub qm: usize,
        /// N_L.
        pub layers: usize,
        /// Columns of the interleaver.
        pub n_symb: usize,
        /// The G values.
        pub llr: Llrs,
    }

    /// What identifies a codeword's scrambling.
    pub struct ScramblingSeed {
        /// n_RNTI.
        pub rnti: u16,
        /// The codeword, 0 or 1.
        pub q: u8,
        /// The subframe number, 0 to 9.
        pub subframe: u8,
        /// The physical cell identity.
        pub cell_id: u16,
    }

    /// Bits to scramble.
    pub struct Scramble {
        /// Seed of the Gold sequence.
        pub c_init: u32,
        /// The bits.
        pub bits: BitString,
    }

    /// Received values to descramble.
    pub struct Descramble {
        /// Seed of the Gold sequence.
        pub c_init: u32,
        /// The values.
        pub llr: Llrs,
    }

    /// Bits to reorder within each symbol.
    pub struct SwapBits {
        /// Place j of each symbol carries its bit `order[j]`.
        pub order: Vec<u8>,
        /// The scrambled bits.
        pub bits: BitString,
    }

    /// Received values to put back in order within each symbol.
    pub struct UnswapBits {
        /// Place j of each symbol carries its bit `order[j]`.
        pub order: Vec<u8>,
        /// The demapper's values.
        pub llr: Llrs,
    }

    /// Bits to map to symbols.
    pub struct Modulate {
        /// Bits a symbol, Qm.
        pub qm: usize,
        /// Qm bits a symbol.
        pub bits: BitString,
    }

    /// Received symbols.
    pub struct Demap {
        /// Bits a symbol, Qm.
        pub qm: usize,
        /// The variance of the complex noise: half of it is on each axis.
        pub noise_variance: f32,
        /// I and Q of each symbol. The constellation has mean energy 1.
        pub symbols: Vec<[f32; 2]>,
    }

    /// A transport block to send.
    pub struct Encode {
        /// The transmission's parameters.
        pub format: Format,
        /// The `tbs` payload bits.
        pub payload: BitString,
    }

    /// One received transmission of a transport block.
    pub struct Decode {
        /// The transmission's parameters.
        pub format: Format,
        /// True for a new block; false to combine with what earlier requests left in the soft buffer.
        pub new_data: bool,
        /// The G values as they come from the demapper, still scrambled.
        pub llr: Llrs,
    }
}
