//! The transmit chain (38.212 6.2 and 7.2; 38.211 6.3.1.1 and 7.3.1.1).

use check_simd::bits::{self, Writer};
use check_simd::{Backend, scrambling, vectorized};
use nr_phy::crc::{Crc, of_transport_block};
use nr_phy::{CodeBlocks, Error, Ratio, TransportFormat};
use nr_tables::error::ensure_length;

use crate::ldpc::Encoder;
use crate::{crc, interleaving, rate_matching};

/// Holds a transport block, and makes any number of transmissions of it.
#[derive(Debug, Default)]
pub struct Transmitter {
    backend: Backend,
    /// The size and the code blocks of what is in `inputs`.
    shape: Option<(usize, CodeBlocks)>,
    /// The K bits of each code block.
    inputs: Vec<Vec<u64>>,
    encoder: Encoder,
    bytes: Vec<u8>,
    words: Vec<u64>,
    spare: Vec<u64>,
}

impl Transmitter {
    /// A transmitter that holds no block yet.
    pub fn new(backend: Backend) -> Self {
        Self { backend, ..Self::default() }
    }

    /// CRC attachment and segmentation of the `tbs` bits in `payload`, for a first transmission at
    /// this target rate. Each transmission then works out the parity bits that it needs.
    ///
    /// The bits that pad the last byte are ignored.
    pub fn encode(
        &mut self,
        tbs: usize,
        code_rate_x1024: Ratio,
        payload: &[u8],
    ) -> Result<(), Error> {
        self.shape = None;
        let blocks = CodeBlocks::of_transport_block(tbs, code_rate_x1024)?;
        ensure_length("the payload in bytes", payload.len(), tbs.div_ceil(8))?;
        let b = &mut Writer::new(&mut self.words, blocks.b);
        vectorized!(self.backend, _ => b.push_leading(payload, tbs));
        crc::push_parity(of_transport_block(tbs), tbs, payload, b);

        if self.inputs.len() < blocks.c {
            self.inputs.resize_with(blocks.c, Vec::new);
        }
        let share = blocks.b / blocks.c;
        for (r, input) in self.inputs[..blocks.c].iter_mut().enumerate() {
            // Filler is coded as zeros.
            input.clear();
            let mut writer = Writer::new(input, blocks.code.k());
            vectorized!(self.backend, _ => {
                writer.copy(&self.words, r * share, share);
                bits::to_bytes(writer.words(), share, &mut self.bytes);
            });
            if blocks.c > 1 {
                crc::push_parity(Crc::Crc24B, share, &self.bytes, &mut writer);
            }
        }
        self.shape = Some((tbs, blocks));
        Ok(())
    }

    /// LDPC coding, bit selection, interleaving and concatenation: the G bits of 38.212.
    pub fn coded(&mut self, format: &TransportFormat) -> Result<&[u8], Error> {
        self.concatenate(format)?;
        Ok(self.output(format))
    }

    /// The [`coded`](Self::coded) bits, scrambled: the input of [`modulate`](crate::modulate).
    pub fn transmit(&mut self, format: &TransportFormat) -> Result<&[u8], Error> {
        self.concatenate(format)?;
        scrambling::sequence(format.c_init, format.g, &mut self.spare);
        for (word, c) in self.words.iter_mut().zip(&self.spare[..format.g.div_ceil(64)]) {
            *word ^= c;
        }
        Ok(self.output(format))
    }

    fn concatenate(&mut self, format: &TransportFormat) -> Result<(), Error> {
        let matchings = format.rate_matching()?;
        let no_block = Error::Rule { field: "payload", rule: "must be encoded before it is sent" };
        let (tbs, blocks) = self.shape.ok_or(no_block)?;
        format.ensure_block(tbs, &blocks)?;
        let mut writer = Writer::new(&mut self.words, format.g);
        for (matching, input) in matchings.iter().zip(&self.inputs).filter(|(it, _)| it.e > 0) {
            let reach = rate_matching::reach(matching)?;
            let codeword = self.encoder.encode(self.backend, blocks.code, input, reach);
            rate_matching::select(self.backend, matching, codeword, &mut self.spare)?;
            interleaving::interleave(
                self.backend,
                &self.spare,
                matching.e,
                format.qm,
                &mut self.bytes,
                &mut writer,
            );
        }
        Ok(())
    }

    fn output(&mut self, format: &TransportFormat) -> &[u8] {
        vectorized!(self.backend, _ => bits::to_bytes(&self.words, format.g, &mut self.bytes));
        &self.bytes
    }
}
