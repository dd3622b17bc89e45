//! The tuned chain as an implementation.

use check_model::{BitString, Decoded, Reply};
use check_suite::GivenSpec;
use nr_fast::{Backend, DecoderOptions, Receiver, SoftBuffer, Transmitter, stages};
use nr_phy::{Modulation, Symbol};
use nr_tables::error::{ensure_length, ensure_range};

use crate::operations::{Capabilities, Erased, Implementation, Request, Response};
use crate::reference::Reference;
use crate::request::code;

/// `nr-fast` on `backend` for every operation that it has, and the reference for the others.
pub fn tuned(backend: Backend, specs: &[GivenSpec]) -> Box<dyn check_model::Implementation> {
    Box::new(Erased(Box::new(Tuned::new(backend, Reference::with_specs(specs)))))
}

pub(crate) struct Tuned {
    backend: Backend,
    reference: Reference,
    transmitter: Transmitter,
    receiver: Receiver,
    soft_buffer: SoftBuffer,
    decoder: stages::LdpcDecoder,
}

impl Tuned {
    pub fn new(backend: Backend, reference: Reference) -> Self {
        Self {
            backend,
            reference,
            transmitter: Transmitter::new(backend),
            receiver: Receiver::new(backend, DecoderOptions::default()),
            soft_buffer: SoftBuffer::new(),
            decoder: stages::LdpcDecoder::new(backend, DecoderOptions::default()),
        }
    }
}

impl Implementation for Tuned {
    fn capabilities(&self) -> Capabilities {
        let mut capabilities = self.reference.capabilities();
        capabilities.name = "ltecheck built-in chain".into();
        capabilities
    }

    // The tuned chain takes bytes, and so cannot itself notice a few bits too few.
    fn call(&mut self, request: &Request) -> Reply<Response> {
        let backend = self.backend;
        let bits = |bytes: Vec<u8>, length| Response::Bits(BitString::from_bytes(bytes, length));
        Ok(match request {
            Request::NrLdpcEncode(r) => {
                let code = code(r.base_graph, r.z)?;
                ensure_range("filler", r.filler, 0..=code.k() - 1)?;
                ensure_length("bits", r.bits.len(), code.k())?;
                bits(stages::ldpc_encode(backend, code, r.bits.as_bytes())?, code.n())
            }
            Request::NrLdpcDecode(r) => {
                let code = code(r.base_graph, r.z)?;
                ensure_length("llr", r.llr.len(), code.n())?;
                bits(self.decoder.decode(code, r.filler, &r.llr, None)?.bits.into(), code.k())
            }
            Request::NrRateMatch(r) => {
                let matching = r.matching()?;
                ensure_length("bits", r.bits.len(), matching.code.n())?;
                bits(stages::rate_match(&matching, r.bits.as_bytes())?, r.e)
            }
            Request::NrRateRecover(r) => {
                let matching = r.matching()?;
                let mut codeword = vec![0.0; matching.code.n()];
                stages::rate_recover(backend, &matching, &r.llr, &mut codeword)?;
                Response::Llr(codeword.into())
            }
            Request::NrInterleave(r) => {
                bits(stages::interleave(r.qm, r.bits.len(), r.bits.as_bytes())?, r.bits.len())
            }
            Request::NrDeinterleave(r) => {
                Response::Llr(stages::deinterleave(backend, r.qm, &r.llr)?.into())
            }
            Request::NrScramble(r) => {
                bits(stages::scramble(r.c_init, r.bits.len(), r.bits.as_bytes())?, r.bits.len())
            }
            Request::NrDescramble(r) => {
                let mut llrs = r.llr.clone();
                stages::descramble(backend, r.c_init, &mut llrs.0)?;
                Response::Llr(llrs)
            }
            Request::NrDemap(r) => {
                let modulation = Modulation::from_qm(r.qm)?;
                let symbols = Vec::from_iter(r.symbols.iter().map(|&[i, q]| Symbol::new(i, q)));
                let mut llrs = vec![0.0; symbols.len() * r.qm];
                nr_fast::demap(backend, modulation, &symbols, &[r.noise_variance], &mut llrs)?;
                Response::Llr(llrs.into())
            }
            Request::NrEncode(r) => {
                let format = r.format.resolve()?;
                ensure_length("payload", r.payload.len(), format.tbs)?;
                self.transmitter.encode(
                    format.tbs,
                    format.code_rate_x1024,
                    r.payload.as_bytes(),
                )?;
                bits(self.transmitter.transmit(&format)?.into(), format.g)
            }
            Request::NrDecode(r) => {
                let format = r.format.resolve()?;
                if r.new_data {
                    self.soft_buffer.clear();
                }
                self.receiver.combine(&mut self.soft_buffer, &format, &r.llr)?;
                let decoded = self.receiver.decode(&self.soft_buffer);
                Response::Decoded(Decoded {
                    crc_ok: decoded.crc_ok,
                    payload: BitString::from_bytes(decoded.payload, format.tbs),
                })
            }
            _ => self.reference.call(request)?,
        })
    }
}
