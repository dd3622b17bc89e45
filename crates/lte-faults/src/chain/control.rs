//! The part of the chain that sends and receives control information on PUSCH. Its data is sound.

use lte_phy::uci::{self, Coding, Layout, MarkedBit, PerField, PuschFormat, Separated, Subframe};
use lte_phy::{BitSlice, Bits, Error};
use lte_vectors::request::{PuschDecode, PuschEncode, UciEncode};
use lte_vectors::{Llrs, PuschDecoded, Reply, Request, Response};

use crate::builtin::Builtin;

/// The coded bits of a field, or the output of the interleaver.
pub(crate) type Coded = Result<Vec<MarkedBit>, Error>;

/// What a fault can replace. The default parts are sound.
#[derive(Debug)]
pub(crate) struct ControlParts {
    pub q_prime: fn(&PuschFormat) -> Result<PerField<usize>, Error>,
    pub code_field: fn(&UciEncode) -> Coded,
    pub multiplex: fn(&Layout, &PerField<Vec<MarkedBit>>, &BitSlice) -> Coded,
    pub resolve: fn(&[MarkedBit], u32) -> Result<Bits, Error>,
    pub separate: fn(&Layout, &[f32]) -> Result<Separated, Error>,
    pub decode_field: fn(&Coding, &[f32]) -> Result<lte_phy::Decoded, Error>,
    /// Whether an x is descrambled like any bit, and not erased.
    pub keeps_x: bool,
    /// From N_bundled to what the receiver takes it for.
    pub expected_bundling: fn(usize) -> usize,
}

impl Default for ControlParts {
    fn default() -> Self {
        Self {
            q_prime: uci::q_prime,
            code_field: sound_code,
            multiplex: Layout::interleave,
            resolve: uci::scramble,
            separate: Layout::deinterleave,
            decode_field: Coding::decode,
            keeps_x: false,
            expected_bundling: |n_bundled| n_bundled,
        }
    }
}

pub(crate) fn sound_code(request: &UciEncode) -> Coded {
    request.coding()?.encode(&request.bits)
}

impl ControlParts {
    /// The answer to `request`, if it is about control information. `data` is made when it is needed.
    pub fn answer(&self, request: &Request, data: &mut Option<Builtin>) -> Reply<Option<Response>> {
        Ok(Some(match request {
            Request::UciSizes(r) => Response::UciSymbols(self.subframe(&r.format)?.layout().into()),
            Request::UciEncode(r) => Response::Marked((self.code_field)(r)?.into()),
            Request::UciDecode(r) => {
                let mut r = r.clone();
                r.n_bundled = (self.expected_bundling)(r.n_bundled);
                Response::Decoded((self.decode_field)(&r.coding()?, &r.llr)?.into())
            }
            Request::UciInterleave(r) => Response::Marked(
                (self.multiplex)(&r.layout.resolve()?, &r.control(), &r.data)?.into(),
            ),
            Request::UciDeinterleave(r) => {
                let Separated { control, data, .. } =
                    (self.separate)(&r.layout.resolve()?, &r.llr)?;
                Response::LlrBlocks([control.ack, control.ri, control.cqi, data].map(Llrs).into())
            }
            Request::UciScramble(r) => Response::Bits((self.resolve)(&r.marked, r.c_init)?.into()),
            Request::PuschEncode(r) => {
                Response::Bits(self.transmit(r, data.get_or_insert_default())?.into())
            }
            Request::PuschDecode(r) => {
                Response::Pusch(self.receive(r, data.get_or_insert_default())?)
            }
            _ => return Ok(None),
        }))
    }

    fn subframe(&self, format: &lte_vectors::PuschFormat) -> Result<Subframe, Error> {
        let mut format = format.unchecked()?;
        let q_prime = (self.q_prime)(&format)?;
        if q_prime.ack == 0 {
            (format.lengths.ack, format.n_bundled) = (0, 0);
        }
        Subframe::with_q_prime(&format, q_prime)
    }

    fn transmit(&self, request: &PuschEncode, data: &mut Builtin) -> Reply<Bits> {
        let subframe = self.subframe(&request.format)?;
        let coded = request.control().try_map(|field, bits| {
            let sent = UciEncode::within(&subframe, field, bits.clone().into());
            sent.map_or(Ok(Vec::new()), |sent| (self.code_field)(&sent))
        })?;
        let data = data.encode_beside_control(&subframe, &request.payload)?;
        let marked = (self.multiplex)(subframe.layout(), &coded, &data)?;
        Ok((self.resolve)(&marked, request.format.c_init)?)
    }

    fn receive(&self, request: &PuschDecode, data: &mut Builtin) -> Reply<PuschDecoded> {
        let mut format = request.format;
        format.n_bundled = (self.expected_bundling)(format.n_bundled);
        let subframe = self.subframe(&format)?;
        let mut marks = subframe.marks()?;
        marks
            .iter_mut()
            .filter(|it| self.keeps_x && **it == MarkedBit::X)
            .for_each(|it| *it = MarkedBit::Zero);
        let llrs = uci::descramble(&request.llr, &marks, request.format.c_init)?;
        let separated = (self.separate)(subframe.layout(), &llrs)?;
        let control = separated.control.try_map(|field, llrs| {
            let decode = |coding| (self.decode_field)(&coding, llrs).map(Into::into);
            subframe.coding(field).map(decode).transpose()
        })?;
        let data = data.decode_beside_control(&subframe, request.new_data, separated.data)?;
        Ok(PuschDecoded::new(control, data))
    }
}
