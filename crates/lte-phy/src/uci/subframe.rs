//! The chain of one PUSCH codeword with control information, in both directions.

use super::coding::Coding;
use super::field::{Field, PerField};
use super::format::PuschFormat;
use super::interleaver::{Layout, Separated};
use super::placeholders::{self, MarkedBit};
use super::sizes;
use crate::error::{Error, ensure_length};
use crate::format::{Link, TransportFormat};
use crate::llr::Llr;
use crate::receiver::{Decoded, SoftBuffer};
use crate::transmitter::Transmitter;
use crate::{BitSlice, Bits};

/// A [`PuschFormat`] that the standard defines, with the sizes and codes that follow from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Subframe {
    format: PuschFormat,
    layout: Layout,
    codings: PerField<Option<Coding>>,
}

impl Subframe {
    /// Checks `format`, and works out Q'.
    pub fn new(format: &PuschFormat) -> Result<Self, Error> {
        Self::with_q_prime(format, sizes::q_prime(format)?)
    }

    /// The same with other sizes than the standard's, to see what a chain that has those would do.
    pub fn with_q_prime(format: &PuschFormat, q_prime: PerField<usize>) -> Result<Self, Error> {
        format.validate()?;
        let layout = Layout::new(format.grid, q_prime)?;
        let codings = format.lengths.try_map(|field, &o| {
            let n_bundled = if field == Field::Ack { format.n_bundled } else { 0 };
            let symbols = layout.coded_symbols(field);
            let coding = || Coding::new(field, o, format.grid.modulation, symbols, n_bundled);
            (o + symbols > 0).then(coding).transpose()
        })?;
        Ok(Self { format: *format, layout, codings })
    }

    /// The parameters.
    pub fn format(&self) -> &PuschFormat {
        &self.format
    }

    /// Where everything goes, with Q' and G.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The coding of `field`, if it is sent.
    pub fn coding(&self, field: Field) -> Option<Coding> {
        self.codings[field]
    }

    /// The format for which [`Transmitter::coded`] gives the G bits of the data, if there are any.
    ///
    /// It is a downlink one with no soft buffer limit: UL-SCH is the same up to its interleaver.
    pub fn data_format(&self) -> Option<TransportFormat> {
        let PuschFormat { tbs, grid, rv, c_init, .. } = self.format;
        let (link, g) = (Link::Downlink { n_ir: None }, self.layout.g());
        let (modulation, layers) = (grid.modulation, grid.layers);
        let format =
            TransportFormat { link, tbs, modulation, g, layers, rv, c_init, bit_swap: None };
        (tbs > 0 && g > 0).then_some(format)
    }

    /// The G coded bits of `payload` (36.212 5.2.2.1 to 5.2.2.5).
    pub fn encode_data(&self, payload: &BitSlice) -> Result<Bits, Error> {
        ensure_length("the payload", payload.len(), self.format.tbs)?;
        self.data_format()
            .map_or(Ok(Bits::new()), |format| Transmitter::new(payload)?.coded(&format))
    }

    /// The coded bits of each field (5.2.2.6).
    pub fn encode_control(
        &self,
        control: &PerField<Bits>,
    ) -> Result<PerField<Vec<MarkedBit>>, Error> {
        control.try_map(|field, bits| {
            ensure_length(field.name(), bits.len(), self.format.lengths[field])?;
            self.codings[field].map_or(Ok(Vec::new()), |coding| coding.encode(bits))
        })
    }

    /// All of 36.212: the interleaver's output, with its placeholders.
    pub fn coded(
        &self,
        payload: &BitSlice,
        control: &PerField<Bits>,
    ) -> Result<Vec<MarkedBit>, Error> {
        self.layout.interleave(&self.encode_control(control)?, &self.encode_data(payload)?)
    }

    /// The [`coded`](Self::coded) bits, scrambled: the input of the modulator.
    pub fn transmit(&self, payload: &BitSlice, control: &PerField<Bits>) -> Result<Bits, Error> {
        placeholders::scramble(&self.coded(payload, control)?, self.format.c_init)
    }

    /// Bits with the placeholders of this subframe, whose places do not depend on what is sent.
    pub fn marks(&self) -> Result<Vec<MarkedBit>, Error> {
        let zeros = self.format.lengths.map(|_, &o| Bits::repeat(false, o));
        self.layout.interleave(&self.encode_control(&zeros)?, &Bits::repeat(false, self.layout.g()))
    }

    /// Descrambles and deinterleaves the LLRs as they come from the demapper.
    pub fn separate(&self, llrs: &[Llr]) -> Result<Separated, Error> {
        self.layout.deinterleave(&placeholders::descramble(
            llrs,
            &self.marks()?,
            self.format.c_init,
        )?)
    }

    /// Decodes each field. One that is not sent is empty and good.
    pub fn decode_control(&self, llrs: &PerField<Vec<Llr>>) -> Result<PerField<Decoded>, Error> {
        self.codings.try_map(|field, coding| match coding {
            Some(coding) => coding.decode(&llrs[field]),
            None => Ok(Decoded { payload: Bits::new(), crc_ok: true }),
        })
    }

    /// Decodes the control information in the demapper's LLRs, and adds the data to `buffer`.
    pub fn receive(
        &self,
        llrs: &[Llr],
        buffer: Option<&mut SoftBuffer>,
    ) -> Result<PerField<Decoded>, Error> {
        let Separated { control, data } = self.separate(llrs)?;
        if let (Some(buffer), Some(format)) = (buffer, self.data_format()) {
            buffer.combine_coded(&format, data)?;
        }
        self.decode_control(&control)
    }
}
