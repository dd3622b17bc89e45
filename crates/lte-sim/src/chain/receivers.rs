//! The fast and the reference receiver of each standard behind one interface, with a soft buffer a slot.

use lte_fast::{Backend, DecoderOptions};
use lte_phy::Bits;
use lte_phy::modulation::Demapping;
use lte_phy::turbo::{Algorithm, Decoder};
use nr_phy::ldpc::{self, CheckRule, Schedule};

use super::air::Air;
use crate::block::Block;
use crate::error::Error;
use crate::format::Format;
use crate::link::{Link, Receiver};

pub(super) struct Receivers {
    decoders: Decoders,
    is_exact: bool,
    llrs: Vec<f32>,
}

enum Decoders {
    FastTurbo(Box<lte_fast::Receiver>, Vec<lte_fast::SoftBuffer>),
    Turbo(Decoder, Vec<lte_phy::SoftBuffer>),
    FastLdpc(Box<nr_fast::Receiver>, Vec<nr_fast::SoftBuffer>),
    Ldpc(ldpc::Decoder, Vec<nr_phy::SoftBuffer>),
}

impl Receivers {
    pub fn new(link: &Link) -> Self {
        let (is_exact, iterations) = (link.receiver == Receiver::Reference, link.iterations);
        let decoders = match (link.block.nr, is_exact) {
            (None, false) => {
                let mut options = DecoderOptions::default();
                options.iterations = iterations;
                let receiver = lte_fast::Receiver::new(Backend::best(), options);
                Decoders::FastTurbo(Box::new(receiver), Vec::new())
            }
            (None, true) => {
                Decoders::Turbo(Decoder { algorithm: Algorithm::LogMap, iterations }, Vec::new())
            }
            (Some(_), false) => {
                let mut options = nr_fast::DecoderOptions::default();
                options.iterations = iterations;
                let receiver = nr_fast::Receiver::new(Backend::best(), options);
                Decoders::FastLdpc(Box::new(receiver), Vec::new())
            }
            (Some(_), true) => {
                let (rule, schedule) = (CheckRule::SumProduct, Schedule::Layered);
                Decoders::Ldpc(ldpc::Decoder { rule, schedule, iterations }, Vec::new())
            }
        };
        Self { decoders, is_exact, llrs: Vec::new() }
    }

    /// Makes `slots` empty soft buffers.
    pub fn start(&mut self, slots: usize, block: &Block) -> Result<(), Error> {
        match &mut self.decoders {
            Decoders::FastTurbo(_, buffers) => {
                buffers.resize_with(slots.max(buffers.len()), lte_fast::SoftBuffer::new);
                buffers[..slots].iter_mut().for_each(lte_fast::SoftBuffer::clear);
            }
            Decoders::Turbo(_, buffers) => {
                *buffers = vec![lte_phy::SoftBuffer::new(block.tbs)?; slots]
            }
            Decoders::FastLdpc(_, buffers) => {
                buffers.resize_with(slots.max(buffers.len()), nr_fast::SoftBuffer::new);
                buffers[..slots].iter_mut().for_each(nr_fast::SoftBuffer::clear);
            }
            Decoders::Ldpc(_, buffers) => {
                let rate = block.nr.expect("the decoder is the block's").code_rate_x1024();
                *buffers = vec![nr_phy::SoftBuffer::new(block.tbs, rate)?; slots];
            }
        }
        Ok(())
    }

    /// Demaps a transmission and adds it to a soft buffer.
    pub fn combine(&mut self, slot: usize, format: &Format, air: &Air) -> Result<(), Error> {
        let (modulation, llrs) = (format.modulation(), &mut self.llrs);
        if self.is_exact {
            llrs.clear();
            for (&symbol, &variance) in air.symbols.iter().zip(&air.variances) {
                llrs.extend(modulation.demap(&[symbol], variance, Demapping::Exact)?);
            }
        } else {
            llrs.resize(air.symbols.len() * modulation.qm(), 0.0);
            lte_fast::demap(Backend::best(), modulation, &air.symbols, &air.variances, llrs)?;
        }
        match (&mut self.decoders, format) {
            (Decoders::FastTurbo(receiver, buffers), Format::Lte(format)) => {
                receiver.combine(&mut buffers[slot], format, llrs)?;
            }
            (Decoders::Turbo(_, buffers), Format::Lte(format)) => {
                buffers[slot].combine(format, llrs)?
            }
            (Decoders::FastLdpc(receiver, buffers), Format::Nr(format, _)) => {
                receiver.combine(&mut buffers[slot], format, llrs)?;
            }
            (Decoders::Ldpc(_, buffers), Format::Nr(format, _)) => {
                buffers[slot].combine(format, llrs)?
            }
            _ => unreachable!("the decoder and the formats are made from one link"),
        }
        Ok(())
    }

    /// Decodes `slots`, and gives `report` each one with its payload if the CRC holds.
    pub fn decode(
        &mut self,
        slots: &[usize],
        mut report: impl FnMut(usize, Option<&[u8]>),
    ) -> Result<(), Error> {
        let bytes = |mut payload: Bits| {
            payload.force_align();
            payload.set_uninitialized(false);
            payload.into_vec()
        };
        match &mut self.decoders {
            Decoders::FastTurbo(receiver, buffers) => {
                let chosen: Vec<_> = slots.iter().map(|&slot| &buffers[slot]).collect();
                for (&slot, decoded) in slots.iter().zip(receiver.decode_batch(&chosen)) {
                    report(slot, decoded.crc_ok.then_some(decoded.payload));
                }
            }
            Decoders::Turbo(decoder, buffers) => {
                for &slot in slots {
                    let decoded = buffers[slot].decode(decoder);
                    report(slot, decoded.crc_ok.then(|| bytes(decoded.payload)).as_deref());
                }
            }
            Decoders::FastLdpc(receiver, buffers) => {
                let chosen: Vec<_> = slots.iter().map(|&slot| &buffers[slot]).collect();
                for (&slot, decoded) in slots.iter().zip(receiver.decode_batch(&chosen)) {
                    report(slot, decoded.crc_ok.then_some(decoded.payload));
                }
            }
            Decoders::Ldpc(decoder, buffers) => {
                for &slot in slots {
                    let decoded = buffers[slot].decode(decoder)?;
                    report(slot, decoded.crc_ok.then(|| bytes(decoded.payload)).as_deref());
                }
            }
        }
        Ok(())
    }
}
