//! The receive chain: the transmit chain backwards, with HARQ combining.

use check_signal::{Bits, Llr};
use nr_tables::{CodeBlocks, Error, Ratio};

use crate::crc::{self, Crc};
use crate::format::TransportFormat;
use crate::ldpc::Decoder;
use crate::{concatenation, interleaving, scrambling, segmentation};

/// What has been received of one transport block, over all its transmissions.
#[derive(Clone, Debug)]
pub struct SoftBuffer {
    tbs: usize,
    blocks: CodeBlocks,
    codewords: Vec<Vec<Llr>>,
}

/// The receiver's result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    /// The best guess at the payload, also when the block is bad.
    pub payload: Bits,
    /// Whether the transport block and every code block are good. Silence is not.
    pub crc_ok: bool,
    /// Whether each code block is good, which is what decides a group's acknowledgement.
    pub blocks_ok: Vec<bool>,
}

impl SoftBuffer {
    /// An empty buffer for a new block of `tbs` payload bits, first sent at this target rate.
    pub fn new(tbs: usize, code_rate_x1024: Ratio) -> Result<Self, Error> {
        let blocks = CodeBlocks::of_transport_block(tbs, code_rate_x1024)?;
        Ok(Self {
            tbs,
            blocks,
            codewords: (0..blocks.c).map(|_| vec![0.0; blocks.code.n()]).collect(),
        })
    }

    /// The N LLRs that each code block has gathered.
    pub fn codewords(&self) -> &[Vec<Llr>] {
        &self.codewords
    }

    /// Adds a transmission: the G LLRs as they come from the demapper. After an error, the buffer
    /// is as it was.
    pub fn combine(&mut self, format: &TransportFormat, llrs: &[Llr]) -> Result<(), Error> {
        let matchings = format.rate_matching()?;
        format.ensure_block(self.tbs, &self.blocks)?;
        let llrs = scrambling::descramble(llrs, format.c_init)?;
        let lengths: Vec<_> = matchings.iter().map(|matching| matching.e).collect();
        let shares = concatenation::split(&llrs, &lengths)?;
        for ((matching, share), codeword) in matchings.iter().zip(shares).zip(&mut self.codewords) {
            matching.recover(&interleaving::deinterleave(share, format.qm)?, codeword)?;
        }
        Ok(())
    }

    /// LDPC decoding, desegmentation and the CRC verdict. Only a bad `decoder` is an error.
    pub fn decode(&self, decoder: &Decoder) -> Result<Decoded, Error> {
        let CodeBlocks { c, code, .. } = self.blocks;
        let last_crc = if c > 1 { Crc::Crc24B } else { crc::of_transport_block(self.tbs) };
        let (mut blocks, mut blocks_ok) = (Vec::new(), Vec::new());
        for codeword in &self.codewords {
            let block = decoder.decode(code, self.blocks.filler(), codeword, Some(last_crc))?;
            blocks.push(block.bits);
            blocks_ok.push(block.is_good);
        }
        let (b, _) = segmentation::desegment(&blocks, &self.blocks)?;
        let (payload, crc_ok) = crc::detach(&b, self.tbs)?;
        Ok(Decoded { payload, crc_ok: crc_ok && !blocks_ok.contains(&false), blocks_ok })
    }
}
