//! The fast and the reference receiver behind one interface, with a soft buffer a slot.

use lte_fast::{Backend, DecoderOptions};
use lte_phy::modulation::Demapping;
use lte_phy::turbo::{Algorithm, Decoder};
use lte_phy::{AnyFormat, Error};

use super::air::Air;
use crate::link::{Link, Receiver};

pub(super) enum Receivers {
    Fast { receiver: Box<lte_fast::Receiver>, buffers: Vec<lte_fast::SoftBuffer>, llrs: Vec<f32> },
    Reference { decoder: Decoder, buffers: Vec<lte_phy::SoftBuffer> },
}

impl Receivers {
    pub fn new(link: &Link) -> Self {
        match link.receiver {
            Receiver::Fast => {
                let mut options = DecoderOptions::default();
                options.iterations = link.iterations;
                let receiver = Box::new(lte_fast::Receiver::new(Backend::best(), options));
                Self::Fast { receiver, buffers: Vec::new(), llrs: Vec::new() }
            }
            Receiver::Reference => {
                let decoder = Decoder { algorithm: Algorithm::LogMap, iterations: link.iterations };
                Self::Reference { decoder, buffers: Vec::new() }
            }
        }
    }

    /// Makes `slots` empty soft buffers.
    pub fn start(&mut self, slots: usize, tbs: usize) -> Result<(), Error> {
        match self {
            Self::Fast { buffers, .. } => {
                buffers.resize_with(slots.max(buffers.len()), lte_fast::SoftBuffer::new);
                buffers[..slots].iter_mut().for_each(lte_fast::SoftBuffer::clear);
            }
            Self::Reference { buffers, .. } => {
                *buffers = vec![lte_phy::SoftBuffer::new(tbs)?; slots]
            }
        }
        Ok(())
    }

    /// Demaps a transmission and adds it to a soft buffer.
    pub fn combine(&mut self, slot: usize, format: &AnyFormat, air: &Air) -> Result<(), Error> {
        match self {
            Self::Fast { receiver, buffers, llrs } => {
                llrs.resize(format.g, 0.0);
                lte_fast::demap(
                    Backend::best(),
                    format.modulation,
                    &air.symbols,
                    &air.variances,
                    llrs,
                )?;
                receiver.combine(&mut buffers[slot], format, llrs)
            }
            Self::Reference { buffers, .. } => {
                let mut llrs = Vec::with_capacity(format.g);
                for (&symbol, &variance) in air.symbols.iter().zip(&air.variances) {
                    llrs.extend(format.modulation.demap(&[symbol], variance, Demapping::Exact)?);
                }
                buffers[slot].combine(format, &llrs)
            }
        }
    }

    /// Decodes `slots`, and gives `report` each one with its payload if the CRC holds.
    pub fn decode(&mut self, slots: &[usize], mut report: impl FnMut(usize, Option<&[u8]>)) {
        match self {
            Self::Fast { receiver, buffers, .. } => {
                let chosen: Vec<_> = slots.iter().map(|&slot| &buffers[slot]).collect();
                for (&slot, decoded) in slots.iter().zip(receiver.decode_batch(&chosen)) {
                    report(slot, decoded.crc_ok.then_some(decoded.payload));
                }
            }
            Self::Reference { decoder, buffers } => {
                for &slot in slots {
                    let mut decoded = buffers[slot].decode(decoder);
                    decoded.payload.force_align();
                    decoded.payload.set_uninitialized(false);
                    report(slot, decoded.crc_ok.then_some(decoded.payload.as_raw_slice()));
                }
            }
        }
    }
}
