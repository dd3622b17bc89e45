//! The part of the chain that sends and receives control information on PUSCH. Its data is sound.

use lte_phy::uci::{
    self, Coding, Field, Layout, MarkedBit, PerField, PuschFormat, Separated, Subframe,
};
use lte_phy::{BitSlice, Bits, Error};
use lte_tables::Ratio;
use lte_vectors::request::{PuschDecode, PuschEncode, UciEncode};
use lte_vectors::{Llrs, PuschDecoded, Reply, Request, Response};

use crate::builtin::Builtin;

/// The coded bits of a field, or the output of the interleaver.
type Coded = Result<Vec<MarkedBit>, Error>;

/// What a fault can replace, or add to a list. The default parts are sound.
#[expect(clippy::type_complexity, reason = "a name for each signature would only hide it")]
#[derive(Debug)]
pub(crate) struct ControlParts {
    /// These change the format from which Q' is worked out, a field's offset, and then Q'.
    pub misread_format: Vec<fn(&mut PuschFormat)>,
    pub offset: Vec<fn(&PuschFormat, Field, &mut Ratio)>,
    pub q_prime: Vec<fn(&PuschFormat, &mut PerField<usize>) -> Result<(), Error>>,
    /// These change a field before it is coded, and say which coded bits are left at 0.
    pub misread_field: Vec<fn(&mut UciEncode)>,
    pub unwritten: Vec<fn(&UciEncode, usize) -> bool>,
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
            misread_format: Vec::new(),
            offset: Vec::new(),
            q_prime: Vec::new(),
            misread_field: Vec::new(),
            unwritten: Vec::new(),
            multiplex: Layout::interleave,
            resolve: uci::scramble,
            separate: Layout::deinterleave,
            decode_field: Coding::decode,
            keeps_x: false,
            expected_bundling: |n_bundled| n_bundled,
        }
    }
}

impl ControlParts {
    /// The answer to `request`, if it is about control information. `data` is made when it is needed.
    pub fn answer(&self, request: &Request, data: &mut Option<Builtin>) -> Reply<Option<Response>> {
        Ok(Some(match request {
            Request::UciSizes(r) => Response::UciSymbols(self.subframe(&r.format)?.layout().into()),
            Request::UciEncode(r) => Response::Marked(self.code_field(r)?.into()),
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

    fn sizes(&self, mut format: PuschFormat) -> Result<PerField<usize>, Error> {
        self.misread_format.iter().for_each(|change| change(&mut format));
        let mut q_prime = uci::q_prime_with_offsets(&format, |field| {
            let mut beta = format.beta(field)?;
            self.offset.iter().for_each(|change| change(&format, field, &mut beta));
            Ok(beta)
        })?;
        self.q_prime.iter().try_for_each(|change| change(&format, &mut q_prime))?;
        Ok(q_prime)
    }

    fn code_field(&self, request: &UciEncode) -> Coded {
        let mut request = request.clone();
        self.misread_field.iter().for_each(|change| change(&mut request));
        let mut coded = request.coding()?.encode(&request.bits)?;
        for is_unwritten in &self.unwritten {
            let lost = coded.iter_mut().enumerate().filter(|(i, _)| is_unwritten(&request, *i));
            lost.for_each(|(_, bit)| *bit = MarkedBit::Zero);
        }
        Ok(coded)
    }

    fn subframe(&self, format: &lte_vectors::PuschFormat) -> Result<Subframe, Error> {
        let mut format = format.unchecked()?;
        let q_prime = self.sizes(format)?;
        if q_prime.ack == 0 {
            (format.lengths.ack, format.n_bundled) = (0, 0);
        }
        Subframe::with_q_prime(&format, q_prime)
    }

    fn transmit(&self, request: &PuschEncode, data: &mut Builtin) -> Reply<Bits> {
        let subframe = self.subframe(&request.format)?;
        let coded = request.control().try_map(|field, bits| {
            let sent = UciEncode::within(&subframe, field, bits.clone().into());
            sent.map_or(Ok(Vec::new()), |sent| self.code_field(&sent))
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
