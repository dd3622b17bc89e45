//! The transmit chain (36.212 5.3.2 and 5.2.2; 36.211 6.3.1 and 5.3.1).

use std::mem;

use check_simd::bits::{self, Writer};
use check_simd::{Backend, scrambling, vectorized};
use lte_phy::crc::Crc;
use lte_phy::{AnyFormat, AnyModulation, Error, TransportFormat};

use crate::crc;
use crate::format::{self, ensure_length};
use crate::rate_matching::{Collector, Layout, select};
use crate::reordering::{self, Interleaver};
use crate::turbo::Encoder;

/// Turbo-codes a transport block once, and makes any number of transmissions of it.
#[derive(Debug, Default)]
pub struct Transmitter {
    backend: Backend,
    /// The size of the block in `buffers`; 0 if there is none.
    tbs: usize,
    /// The circular buffer of each code block.
    buffers: Vec<Vec<u64>>,
    layout: Layout,
    encoder: Encoder,
    collector: Collector,
    block: Vec<u8>,
    bytes: Vec<u8>,
    words: Vec<u64>,
    spare: Vec<u64>,
}

impl Transmitter {
    /// A transmitter that holds no block yet.
    pub fn new(backend: Backend) -> Self {
        Self { backend, ..Self::default() }
    }

    /// CRC attachment, segmentation and turbo coding of the `tbs` bits in `payload`.
    ///
    /// The bits that pad its last byte are ignored.
    pub fn encode(&mut self, tbs: usize, payload: &[u8]) -> Result<(), Error> {
        self.tbs = 0;
        let blocks = format::code_blocks(tbs)?;
        ensure_length("the payload in bytes", payload.len(), tbs.div_ceil(8))?;
        // Every K is a multiple of 8, so behind the fillers the payload ends with a byte.
        self.bytes.clear();
        bits::append_delayed(&mut self.bytes, blocks.filler, payload);
        crc::attach(Crc::A, &mut self.bytes);

        if self.buffers.len() < blocks.c {
            self.buffers.resize_with(blocks.c, Vec::new);
        }
        let mut rest = &self.bytes[..];
        for (r, buffer) in self.buffers[..blocks.c].iter_mut().enumerate() {
            let layout = self.layout.set(blocks.size(r), blocks.filler_in(r));
            let data;
            (data, rest) = rest.split_at((layout.k - blocks.crc_bits()) / 8);
            data.clone_into(&mut self.block);
            if blocks.c > 1 {
                crc::attach(Crc::B, &mut self.block);
            }
            self.encoder.encode(self.backend, layout, &self.block);
            self.collector.collect(self.backend, layout, &self.encoder.streams, buffer);
        }
        self.tbs = tbs;
        Ok(())
    }

    /// Rate matching, concatenation and, in the uplink, interleaving: the G bits of 36.212.
    pub fn coded(&mut self, format: &TransportFormat<impl AnyModulation>) -> Result<&[u8], Error> {
        let format = &format.any();
        self.concatenate(format)?;
        Ok(self.output(format))
    }

    /// The [`coded`](Self::coded) bits, scrambled and, if the format says so, swapped: the input of
    /// [`modulate`](crate::modulate).
    pub fn transmit(
        &mut self,
        format: &TransportFormat<impl AnyModulation>,
    ) -> Result<&[u8], Error> {
        let format = &format.any();
        self.concatenate(format)?;
        self.scramble(format);
        Ok(self.output(format))
    }

    fn scramble(&mut self, format: &AnyFormat) {
        scrambling::sequence(format.c_init, format.g, &mut self.spare);
        for (word, c) in self.words.iter_mut().zip(&self.spare[..format.g.div_ceil(64)]) {
            *word ^= c;
        }
        if let Some(swap) = format.bit_swap {
            reordering::swap(swap, format.g, &self.words, &mut self.spare);
            mem::swap(&mut self.words, &mut self.spare);
        }
    }

    fn concatenate(&mut self, format: &AnyFormat) -> Result<(), Error> {
        let matchings = format::matchings(format, format.code_blocks()?)?;
        ensure_length("the payload", self.tbs, format.tbs)?;
        vectorized!(self.backend, _ => {
            let mut writer = Writer::new(&mut self.words, format.g);
            for (matching, buffer) in matchings.zip(&self.buffers) {
                select(self.layout.set(matching.k, matching.filler), &matching, buffer, &mut writer);
            }
        });
        if let Some(interleaver) = Interleaver::of(format) {
            interleaver.interleave(&self.words, &mut self.spare);
            mem::swap(&mut self.words, &mut self.spare);
        }
        Ok(())
    }

    fn output(&mut self, format: &AnyFormat) -> &[u8] {
        vectorized!(self.backend, _ => bits::to_bytes(&self.words, format.g, &mut self.bytes));
        &self.bytes
    }
}
