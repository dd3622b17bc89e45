//! A chain whose parts can be exchanged.
//!
//! Whole transport blocks go through the same parts as single stages, so a fault shows in both.

mod control;
mod parts;
pub(crate) mod plain_turbo;
mod stages;
mod transport;

use lte_fast::Backend;
use lte_fast::stages::TurboDecoder;
use lte_phy::{Constellation, concatenation, turbo};
use lte_vectors::{
    BitString, Capabilities, Implementation, Reference, Refusal, Reply, Request, Response,
};
pub(crate) use parts::{BlockSize, Parts, block_sizes, end_to_end, sound_encoder, sound_parity};

use crate::builtin::Builtin;

pub(crate) struct Chain {
    parts: Parts,
    reference: Reference,
    decoder: TurboDecoder,
    /// The LLRs of each code block's codeword.
    soft_buffer: Vec<Vec<f32>>,
    last_verdict: bool,
    /// Each code block's codeword when rv 0 was last sent.
    prepared: Vec<BitString>,
    /// K and F of the last circular buffer that was laid out, and that buffer.
    circular: (BlockSize, Vec<Option<usize>>),
    /// What sends and receives the data beside control information.
    pusch_data: Option<Builtin>,
}

impl Chain {
    pub fn new(parts: Parts, reference: Reference) -> Self {
        Self {
            decoder: TurboDecoder::new(Backend::best(), parts.options),
            parts,
            reference,
            soft_buffer: Vec::new(),
            last_verdict: false,
            prepared: Vec::new(),
            circular: Default::default(),
            pusch_data: None,
        }
    }

    /// The operations that are the reference's, but for what a fault does to their input or output.
    fn pass_on(&mut self, request: &Request) -> Reply<Response> {
        let mut request = request.clone();
        self.parts.misread.iter().for_each(|change| change(&mut request));
        let mut response = self.reference.call(&request)?;
        self.parts.misanswer.iter().for_each(|change| change(&request, &mut response));
        Ok(response)
    }

    fn checked_lengths(&self, g: usize, qm: usize, layers: usize, c: usize) -> Reply<Vec<usize>> {
        concatenation::block_lengths(g, Constellation::from_qm(qm)?, layers, c)?;
        Ok((self.parts.lengths)(g, qm, layers, c))
    }
}

impl Implementation for Chain {
    fn capabilities(&self) -> Capabilities {
        let mut capabilities = self.reference.capabilities();
        capabilities.name = "ltecheck chain with a fault".into();
        capabilities
    }

    fn call(&mut self, request: &Request) -> Reply<Response> {
        Ok(match request {
            Request::CrcAttach(r) => Response::Bits(self.attach(r.crc.into(), &r.bits)),
            Request::CrcCheck(r) => Response::CrcOk(self.holds(r.crc.into(), &r.bits)),
            Request::Segment(r) => Response::Blocks(self.cut(&r.bits)?),
            Request::Desegment(r) => {
                Response::Bits(self.join(r.b, &r.blocks, self.parts.keeps_crc24b)?)
            }
            Request::TurboEncode(r) => Response::Bits(self.encode_block(&r.bits)?),
            Request::TurboDecode(r) => {
                let mut codeword = r.llr.to_vec();
                (self.parts.receive)(2, &mut codeword);
                let size = BlockSize { k: r.k, filler: r.filler };
                Response::Bits(self.decode_block(size, codeword, None)?.0)
            }
            Request::RateMatch(r) => Response::Bits(self.select(0, r.matching(), &r.bits)?),
            Request::RateRecover(r) => {
                r.matching().validate()?;
                let mut codeword = vec![0.0; 3 * turbo::stream_length(r.k)];
                self.recover(r.matching(), &r.llr, &mut codeword)?;
                Response::Llr(codeword.into())
            }
            Request::BlockLengths(r) => {
                Response::Lengths(self.checked_lengths(r.g, r.qm, r.layers, r.c)?)
            }
            Request::Concatenate(r) => Response::Bits(self.place(&r.blocks)),
            Request::Deconcatenate(r) => {
                let lengths = self.checked_lengths(r.llr.len(), r.qm, r.layers, r.c)?;
                Response::LlrBlocks(self.share(&r.llr, &lengths).map(Into::into).collect())
            }
            Request::Interleave(r) => {
                Response::Bits(self.interleave_bits([r.qm, r.layers, r.n_symb], &r.bits))
            }
            Request::Deinterleave(r) => {
                Response::Llr(self.deinterleave_llrs([r.qm, r.layers, r.n_symb], &r.llr).into())
            }
            Request::Scramble(r) => Response::Bits(self.scramble_bits(r.c_init, &r.bits)),
            Request::Descramble(r) => {
                Response::Llr(self.descramble_llrs(r.c_init, r.llr.to_vec()).into())
            }
            Request::Encode(r) => {
                let format = r.format.resolve_any().map_err(Refusal::Error)?;
                Response::Bits(self.transmit(&format, &r.payload)?)
            }
            Request::Decode(r) => {
                let format = r.format.resolve_any().map_err(Refusal::Error)?;
                self.combine(&format, r.new_data, &r.llr)?;
                Response::Decoded(self.decode_soft_buffer(format.tbs)?)
            }
            _ => match self.parts.control.answer(request, &mut self.pusch_data)? {
                Some(response) => response,
                None => self.pass_on(request)?,
            },
        })
    }
}

/// The positions in one turn of the usable part of a circular buffer, from `k0`.
pub(crate) fn turn_from(k0: usize, usable: &[Option<usize>]) -> Vec<usize> {
    let (before, after) = usable.split_at(k0 % usable.len());
    after.iter().chain(before).flatten().copied().collect()
}
