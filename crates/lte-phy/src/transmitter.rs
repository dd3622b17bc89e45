//! The transmit chain (36.212 5.3.2 and 5.2.2; 36.211 6.3.1 and 5.3.1).

use check_signal::bits::reader;

use crate::crc::Crc;
use crate::error::ensure_length;
use crate::{AnyModulation, BitSlice, Bits, Error, TransportFormat};
use crate::{concatenation, format, rate_matching, scrambling, segmentation, turbo};

/// A turbo-coded transport block, ready for any number of transmissions.
#[derive(Clone, Debug)]
pub struct Transmitter {
    tbs: usize,
    /// The circular buffer of each code block.
    buffers: Vec<Vec<Option<bool>>>,
}

impl Transmitter {
    /// CRC attachment, segmentation and turbo coding.
    pub fn new(payload: &BitSlice) -> Result<Self, Error> {
        let sizes = format::code_blocks(payload.len())?;
        let mut buffers = Vec::new();
        for (r, block) in segmentation::segment(&Crc::A.attach(payload))?.iter().enumerate() {
            let codeword = turbo::encode(block)?;
            buffers.push(rate_matching::buffer_of(
                block.len(),
                sizes.filler_in(r),
                reader(&codeword),
            ));
        }
        Ok(Self { tbs: payload.len(), buffers })
    }

    /// Rate matching, concatenation and, in the uplink, interleaving: the G bits of 36.212.
    pub fn coded(&self, format: &TransportFormat<impl AnyModulation>) -> Result<Bits, Error> {
        let matchings = format.rate_matching()?;
        ensure_length("the payload", self.tbs, format.tbs)?;
        let selected =
            matchings.iter().zip(&self.buffers).map(|(matching, w)| matching.select_from(w));
        let joined = concatenation::concatenate(&selected.collect::<Vec<_>>());
        match format.interleaver()? {
            Some(interleaver) => interleaver.interleave(&joined),
            None => Ok(joined),
        }
    }

    /// The [`coded`](Self::coded) bits, scrambled and, if the format says so, swapped: the input
    /// of [`Modulation::modulate`](crate::Modulation::modulate).
    pub fn transmit(&self, format: &TransportFormat<impl AnyModulation>) -> Result<Bits, Error> {
        let scrambled = scrambling::scramble(&self.coded(format)?, format.c_init)?;
        match format.bit_swap {
            Some(swap) => swap.swap(&scrambled),
            None => Ok(scrambled),
        }
    }
}
