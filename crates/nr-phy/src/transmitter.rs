//! The transmit chain (38.212 6.2 and 7.2; 38.211 6.3.1.1 and 7.3.1.1).

use check_signal::{BitSlice, Bits};
use nr_tables::{CodeBlocks, Error, Ratio};

use crate::format::TransportFormat;
use crate::{concatenation, crc, interleaving, ldpc, scrambling, segmentation};

/// An LDPC-coded transport block, ready for any number of transmissions.
#[derive(Clone, Debug)]
pub struct Transmitter {
    tbs: usize,
    blocks: CodeBlocks,
    codewords: Vec<Bits>,
}

impl Transmitter {
    /// CRC attachment, segmentation and LDPC coding, for a first transmission at this target rate.
    pub fn new(payload: &BitSlice, code_rate_x1024: Ratio) -> Result<Self, Error> {
        let blocks = CodeBlocks::of_transport_block(payload.len(), code_rate_x1024)?;
        let inputs = segmentation::segment(&crc::attach(payload)?, blocks.code.graph())?;
        let codewords = inputs.iter().map(|input| ldpc::encode(blocks.code, input));
        Ok(Self { tbs: payload.len(), blocks, codewords: codewords.collect::<Result<_, _>>()? })
    }

    /// The N bits d of each code block.
    pub fn codewords(&self) -> &[Bits] {
        &self.codewords
    }

    /// Bit selection, interleaving and concatenation: the G bits of 38.212.
    pub fn coded(&self, format: &TransportFormat) -> Result<Bits, Error> {
        let matchings = format.rate_matching()?;
        format.ensure_block(self.tbs, &self.blocks)?;
        let mut shares = Vec::new();
        for (matching, codeword) in matchings.iter().zip(&self.codewords) {
            shares.push(interleaving::interleave(&matching.select(codeword)?, format.qm)?);
        }
        Ok(concatenation::concatenate(&shares))
    }

    /// The [`coded`](Self::coded) bits, scrambled: the input of the modulation mapper.
    pub fn transmit(&self, format: &TransportFormat) -> Result<Bits, Error> {
        scrambling::scramble(&self.coded(format)?, format.c_init)
    }
}
