//! The tuned chain as an [`Implementation`].

use lte_fast::{Backend, DecoderOptions, Receiver, SoftBuffer, Transmitter, stages};
use lte_phy::modulation::Symbol;
use lte_phy::uci::{self, Subframe};
use lte_phy::{Constellation, TransportFormat, turbo};
use lte_tables::CRC_BITS;
use lte_vectors::request::*;
use lte_vectors::{
    BitString, Capabilities, Decoded, Implementation, Llrs, PuschDecoded, Reference, Refusal,
    Reply, Request, Response,
};

/// `lte-fast` for every operation that it has, and the reference for the others and the tables.
pub struct Builtin {
    backend: Backend,
    reference: Reference,
    transmitter: Transmitter,
    receiver: Receiver,
    soft_buffer: SoftBuffer,
    decoder: stages::TurboDecoder,
}

impl Builtin {
    /// The chain on `backend`, with the specs that `reference` knows.
    pub fn new(backend: Backend, reference: Reference) -> Self {
        Self {
            backend,
            reference,
            transmitter: Transmitter::new(backend),
            receiver: Receiver::new(backend, DecoderOptions::default()),
            soft_buffer: SoftBuffer::new(),
            decoder: stages::TurboDecoder::new(backend, DecoderOptions::default()),
        }
    }

    /// The same, with other settings for the turbo decoder.
    pub fn with_decoder(self, options: DecoderOptions) -> Self {
        let receiver = Receiver::new(self.backend, options);
        Self { receiver, decoder: stages::TurboDecoder::new(self.backend, options), ..self }
    }

    /// The G coded bits of the transport block of `subframe`.
    pub(crate) fn encode_beside_control(
        &mut self,
        subframe: &Subframe,
        payload: &BitString,
    ) -> Reply<BitString> {
        ensure_length("the payload", payload, subframe.format().tbs)?;
        let Some(format) = subframe.data_format() else { return Ok(BitString::default()) };
        self.transmitter.encode(format.tbs, payload.as_bytes())?;
        Ok(BitString::from_bytes(self.transmitter.coded(&format)?, format.g))
    }

    /// The transport block of `subframe`, if it has one, from the descrambled LLRs of its G bits.
    pub(crate) fn decode_beside_control(
        &mut self,
        subframe: &Subframe,
        new_data: bool,
        mut llrs: Vec<f32>,
    ) -> Reply<Option<Decoded>> {
        let uci::PuschFormat { tbs, grid, .. } = *subframe.format();
        if tbs == 0 {
            return Ok(None);
        }
        // Where control information leaves the block no room, one silent symbol stands for it.
        let silent = || TransportFormat::downlink(tbs, grid.modulation, grid.modulation.qm());
        let format = subframe.data_format().unwrap_or_else(silent);
        llrs.resize(format.g, 0.0);
        // The tuned receiver descrambles, which this undoes beforehand.
        stages::descramble(self.backend, format.c_init, &mut llrs)?;
        self.decode(&Decode { format: format.into(), new_data, llr: llrs.into() }).map(Some)
    }

    fn parity(crc: Crc, bits: &BitString) -> Reply<u32> {
        Ok(stages::crc_parity(crc.into(), bits.len(), bits.as_bytes())?)
    }
}

impl Default for Builtin {
    fn default() -> Self {
        Self::new(Backend::best(), Reference::default())
    }
}

/// `bits` followed by the 24 bits of `parity`.
pub(crate) fn with_parity(bits: &BitString, parity: u32) -> BitString {
    let mut block = bits.to_bitvec();
    block.extend((0..CRC_BITS).rev().map(|place| parity >> place & 1 == 1));
    block.into()
}

/// The tuned chain takes bytes, and so cannot itself notice a few bits too few.
fn ensure_length(name: &'static str, bits: &BitString, expected: usize) -> Reply<()> {
    match bits.len() {
        actual if actual == expected => Ok(()),
        actual => Err(lte_phy::Error::Length { name, actual, expected }.into()),
    }
}

impl Implementation for Builtin {
    fn capabilities(&self) -> Capabilities {
        let mut capabilities = self.reference.capabilities();
        capabilities.name = "ltecheck built-in chain".into();
        capabilities
    }

    fn call(&mut self, request: &Request) -> Reply<Response> {
        Ok(match request {
            Request::CrcAttach(r) => Response::Bits(self.crc_attach(r)?),
            Request::CrcCheck(r) => Response::CrcOk(self.crc_check(r)?),
            Request::TurboEncode(r) => Response::Bits(self.turbo_encode(r)?),
            Request::TurboDecode(r) => Response::Bits(self.turbo_decode(r)?),
            Request::RateMatch(r) => Response::Bits(self.rate_match(r)?),
            Request::RateRecover(r) => Response::Llr(self.rate_recover(r)?),
            Request::Scramble(r) => Response::Bits(self.scramble(r)?),
            Request::Descramble(r) => Response::Llr(self.descramble(r)?),
            Request::Modulate(r) => Response::Symbols(self.modulate(r)?),
            Request::Demap(r) => Response::Llr(self.demap(r)?),
            Request::Encode(r) => Response::Bits(self.encode(r)?),
            Request::Decode(r) => Response::Decoded(self.decode(r)?),
            Request::PuschEncode(r) => Response::Bits(self.pusch_encode(r)?),
            Request::PuschDecode(r) => Response::Pusch(self.pusch_decode(r)?),
            _ => self.reference.call(request)?,
        })
    }

    fn crc_attach(&mut self, request: &CrcAttach) -> Reply<BitString> {
        Ok(with_parity(&request.bits, Self::parity(request.crc, &request.bits)?))
    }

    fn crc_check(&mut self, request: &CrcCheck) -> Reply<bool> {
        Ok(request.bits.len() >= CRC_BITS && Self::parity(request.crc, &request.bits)? == 0)
    }

    fn turbo_encode(&mut self, request: &TurboEncode) -> Reply<BitString> {
        ensure_length("the code block", &request.bits, request.k)?;
        if !request.k.is_multiple_of(8) {
            return Err(lte_phy::Error::BlockSize(request.k).into());
        }
        let codeword = stages::turbo_encode(self.backend, request.bits.as_bytes())?;
        Ok(BitString::from_bytes(codeword, 3 * turbo::stream_length(request.k)))
    }

    fn turbo_decode(&mut self, request: &TurboDecode) -> Reply<BitString> {
        let block = self.decoder.decode(request.k, request.filler, &request.llr, None)?;
        Ok(BitString::from_bytes(block.bits, request.k))
    }

    fn rate_match(&mut self, request: &RateMatch) -> Reply<BitString> {
        let selected =
            stages::rate_match(self.backend, &request.matching(), request.bits.as_bytes())?;
        ensure_length("the codeword", &request.bits, 3 * turbo::stream_length(request.k))?;
        Ok(BitString::from_bytes(selected, request.e))
    }

    fn rate_recover(&mut self, request: &RateRecover) -> Reply<Llrs> {
        let matching = request.matching();
        matching.validate()?;
        let mut codeword = vec![0.0; 3 * turbo::stream_length(request.k)];
        stages::rate_recover(self.backend, &matching, &request.llr, &mut codeword)?;
        Ok(codeword.into())
    }

    fn scramble(&mut self, Scramble { c_init, bits }: &Scramble) -> Reply<BitString> {
        let scrambled = stages::scramble(*c_init, bits.len(), bits.as_bytes())?;
        Ok(BitString::from_bytes(scrambled, bits.len()))
    }

    fn descramble(&mut self, request: &Descramble) -> Reply<Llrs> {
        let mut llrs = request.llr.clone();
        stages::descramble(self.backend, request.c_init, &mut llrs.0)?;
        Ok(llrs)
    }

    fn modulate(&mut self, Modulate { qm, bits }: &Modulate) -> Reply<Vec<[f32; 2]>> {
        let modulation = Constellation::from_qm(*qm)?;
        ensure_length("the list of bits", bits, bits.len().next_multiple_of(*qm))?;
        let mut symbols = vec![Symbol::ZERO; bits.len() / qm];
        lte_fast::modulate(modulation, bits.as_bytes(), &mut symbols)?;
        Ok(symbols.into_iter().map(|symbol| [symbol.re, symbol.im]).collect())
    }

    fn demap(&mut self, request: &Demap) -> Reply<Llrs> {
        let modulation = Constellation::from_qm(request.qm)?;
        let symbols: Vec<_> = request.symbols.iter().map(|&[i, q]| Symbol::new(i, q)).collect();
        let mut llrs = vec![0.0; symbols.len() * request.qm];
        lte_fast::demap(self.backend, modulation, &symbols, &[request.noise_variance], &mut llrs)?;
        Ok(llrs.into())
    }

    fn encode(&mut self, request: &Encode) -> Reply<BitString> {
        let format = request.format.resolve_any().map_err(Refusal::Error)?;
        ensure_length("the payload", &request.payload, format.tbs)?;
        self.transmitter.encode(format.tbs, request.payload.as_bytes())?;
        Ok(BitString::from_bytes(self.transmitter.transmit(&format)?, format.g))
    }

    fn decode(&mut self, request: &Decode) -> Reply<Decoded> {
        let format = request.format.resolve_any().map_err(Refusal::Error)?;
        if request.new_data {
            self.soft_buffer.clear();
        }
        self.receiver.combine(&mut self.soft_buffer, &format, &request.llr)?;
        let decoded = self.receiver.decode(&self.soft_buffer);
        let payload = BitString::from_bytes(decoded.payload, format.tbs);
        Ok(Decoded { crc_ok: decoded.crc_ok, payload })
    }

    fn pusch_encode(&mut self, request: &PuschEncode) -> Reply<BitString> {
        let subframe = request.format.resolve()?;
        let control = subframe.encode_control(&request.control())?;
        let data = self.encode_beside_control(&subframe, &request.payload)?;
        let marked = subframe.layout().interleave(&control, &data)?;
        Ok(uci::scramble(&marked, request.format.c_init)?.into())
    }

    fn pusch_decode(&mut self, request: &PuschDecode) -> Reply<PuschDecoded> {
        let subframe = request.format.resolve()?;
        let separated = subframe.separate(&request.llr)?;
        let control = subframe.decode_control(&separated.control)?;
        let sent = control.map(|field, it| subframe.coding(field).map(|_| it.clone().into()));
        let data = self.decode_beside_control(&subframe, request.new_data, separated.data)?;
        Ok(PuschDecoded::new(sent, data))
    }
}
