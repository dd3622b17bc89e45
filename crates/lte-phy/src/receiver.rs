//! The receive chain: the transmit chain backwards, with HARQ combining.

use crate::crc::Crc;
use crate::error::ensure_length;
use crate::llr::Llr;
use crate::segmentation::{self, CodeBlocks};
use crate::turbo::{self, Decoder};
use crate::{AnyModulation, Error, TransportFormat, concatenation, format, scrambling};
pub use check_signal::Decoded;

/// What has been received of one transport block, over all its transmissions.
#[derive(Clone, Debug)]
pub struct SoftBuffer {
    tbs: usize,
    blocks: CodeBlocks,
    codewords: Vec<Vec<Llr>>,
}

impl SoftBuffer {
    /// An empty buffer for a new block of `tbs` payload bits.
    pub fn new(tbs: usize) -> Result<Self, Error> {
        let blocks = format::code_blocks(tbs)?;
        let empty = |r| vec![0.0; 3 * turbo::stream_length(blocks.size(r))];
        Ok(Self { tbs, blocks, codewords: (0..blocks.c).map(empty).collect() })
    }

    /// Adds a transmission: the G LLRs as they come from the demapper.
    pub fn combine(
        &mut self,
        format: &TransportFormat<impl AnyModulation>,
        llrs: &[Llr],
    ) -> Result<(), Error> {
        format.validate()?;
        ensure_length("the list of LLRs", llrs.len(), format.g)?;
        let llrs = match format.bit_swap {
            Some(swap) => scrambling::descramble(&swap.unswap(llrs)?, format.c_init)?,
            None => scrambling::descramble(llrs, format.c_init)?,
        };
        self.combine_coded(format, llrs)
    }

    /// The same for the G LLRs of the [`coded`](crate::Transmitter::coded) bits.
    pub(crate) fn combine_coded(
        &mut self,
        format: &TransportFormat<impl AnyModulation>,
        mut llrs: Vec<Llr>,
    ) -> Result<(), Error> {
        let matchings = format.rate_matching()?;
        ensure_length("the block in the soft buffer", self.tbs, format.tbs)?;
        if let Some(interleaver) = format.interleaver()? {
            llrs = interleaver.deinterleave(&llrs)?;
        }
        let shares = concatenation::split(&llrs, format.modulation, format.layers, self.blocks.c)?;
        for ((matching, share), codeword) in matchings.iter().zip(shares).zip(&mut self.codewords) {
            matching.recover(share, codeword)?;
        }
        Ok(())
    }

    /// Turbo decoding, desegmentation and the CRC verdict.
    pub fn decode(&self, decoder: &Decoder) -> Decoded {
        self.try_decode(decoder).expect("the sizes were checked when the buffer was made")
    }

    fn try_decode(&self, decoder: &Decoder) -> Result<Decoded, Error> {
        let crc = if self.blocks.c > 1 { Crc::B } else { Crc::A };
        let mut blocks_ok = true;
        let mut blocks = Vec::new();
        for (r, codeword) in self.codewords.iter().enumerate() {
            let (k, filler) = (self.blocks.size(r), self.blocks.filler_in(r));
            let block = decoder.decode(k, filler, codeword, Some(crc))?;
            blocks_ok &= block.crc_ok;
            blocks.push(block.bits);
        }
        let mut payload = segmentation::desegment(self.tbs + lte_tables::CRC_BITS, &blocks)?;
        let crc_ok = blocks_ok && Crc::A.check(&payload);
        payload.truncate(self.tbs);
        Ok(Decoded { payload, crc_ok })
    }
}
