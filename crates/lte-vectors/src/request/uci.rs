//! What the suite gives the stages of control information on PUSCH.

use check_model::record;
use lte_phy::uci::{Coding, Field, Layout, MarkedBit, PerField, Subframe};
use lte_phy::{Bits, Error, Modulation};

use crate::marked_bits::MarkedBits;
use crate::pusch_format::{PuschFormat, UciField, UciLayout};
use check_model::BitString;
use check_model::Llrs;

record! {
    /// A subframe to share out among control information and data.
    #[non_exhaustive]
    pub struct UciSizes {
        /// The subframe's parameters.
        pub format: PuschFormat,
    }
}

impl UciSizes {
    /// The request for this subframe.
    pub fn new(format: PuschFormat) -> Self {
        Self { format }
    }
}

record! {
    /// One field of control information to encode.
    #[non_exhaustive]
    pub struct UciEncode {
        /// Which field it is.
        pub field: UciField,
        /// Bits a symbol, Qm.
        pub qm: usize,
        /// The symbols to fill: Q', or N_L Q' for CQI.
        pub q_prime: usize,
        /// N_bundled of TDD HARQ-ACK bundling; 0 without bundling.
        pub n_bundled: usize,
        /// The information bits as they enter the coder, without a CRC.
        pub bits: BitString,
    }
}

impl UciEncode {
    /// The request without bundling.
    pub fn new(field: Field, qm: usize, q_prime: usize, bits: BitString) -> Self {
        Self { field: field.into(), qm, q_prime, n_bundled: 0, bits }
    }

    /// The request for `field` of `subframe`, if that is sent.
    pub fn within(subframe: &Subframe, field: Field, bits: BitString) -> Option<Self> {
        let (format, symbols) = (subframe.format(), subframe.layout().coded_symbols(field));
        let n_bundled = if field == Field::Ack { format.n_bundled } else { 0 };
        let request =
            Self { n_bundled, ..Self::new(field, format.grid.modulation.qm(), symbols, bits) };
        subframe.coding(field).map(|_| request)
    }

    /// The reference chain's form of the parameters.
    pub fn coding(&self) -> Result<Coding, Error> {
        let modulation = Modulation::from_qm(self.qm)?;
        Coding::new(self.field.into(), self.bits.len(), modulation, self.q_prime, self.n_bundled)
    }
}

record! {
    /// The received values of one field.
    #[non_exhaustive]
    pub struct UciDecode {
        /// Which field it is.
        pub field: UciField,
        /// Bits a symbol, Qm.
        pub qm: usize,
        /// The symbols that it fills: Q', or N_L Q' for CQI.
        pub q_prime: usize,
        /// N_bundled of TDD HARQ-ACK bundling; 0 without bundling.
        pub n_bundled: usize,
        /// Its information bits, without a CRC.
        pub o: usize,
        /// Qm descrambled values a symbol. That of an x is 0; that of a y is of the bit before it.
        pub llr: Llrs,
    }
}

impl UciDecode {
    /// The reception of what `sent` encodes.
    pub fn of(sent: &UciEncode, llr: Llrs) -> Self {
        let &UciEncode { field, qm, q_prime, n_bundled, .. } = sent;
        Self { field, qm, q_prime, n_bundled, o: sent.bits.len(), llr }
    }

    /// The reference chain's form of the parameters.
    pub fn coding(&self) -> Result<Coding, Error> {
        let modulation = Modulation::from_qm(self.qm)?;
        Coding::new(self.field.into(), self.o, modulation, self.q_prime, self.n_bundled)
    }
}

record! {
    /// Coded fields and data to multiplex and interleave.
    #[non_exhaustive]
    pub struct UciInterleave {
        /// The matrix.
        pub layout: UciLayout,
        /// The Q' Qm coded bits of HARQ-ACK, not yet copied for a second layer.
        pub ack: MarkedBits,
        /// The Q' Qm coded bits of RI, likewise.
        pub ri: MarkedBits,
        /// The N_L Q' Qm coded bits of CQI.
        pub cqi: BitString,
        /// The G coded bits of the transport block.
        pub data: BitString,
    }
}

impl UciInterleave {
    /// The request for these coded fields.
    pub fn new(layout: &Layout, control: &PerField<Vec<MarkedBit>>, data: BitString) -> Self {
        let cqi = control.cqi.iter().map(|&bit| bit == MarkedBit::One).collect();
        let (ack, ri) = (control.ack.clone().into(), control.ri.clone().into());
        Self { layout: layout.into(), ack, ri, cqi, data }
    }

    /// The coded fields in the reference chain's form.
    pub fn control(&self) -> PerField<Vec<MarkedBit>> {
        let cqi = self.cqi.iter().by_vals().map(MarkedBit::from).collect();
        PerField::new(self.ack.to_vec(), self.ri.to_vec(), cqi)
    }
}

record! {
    /// The descrambled values of a subframe with control information.
    #[non_exhaustive]
    pub struct UciDeinterleave {
        /// The matrix.
        pub layout: UciLayout,
        /// N_L Qm values a cell.
        pub llr: Llrs,
    }
}

impl UciDeinterleave {
    /// The request for these values.
    pub fn new(layout: &Layout, llr: Llrs) -> Self {
        Self { layout: layout.into(), llr }
    }
}

record! {
    /// Uplink bits with placeholders to scramble.
    #[non_exhaustive]
    pub struct UciScramble {
        /// Seed of the Gold sequence.
        pub c_init: u32,
        /// The interleaver's output.
        pub marked: MarkedBits,
    }
}

impl UciScramble {
    /// The request for these bits.
    pub fn new(c_init: u32, marked: MarkedBits) -> Self {
        Self { c_init, marked }
    }
}

record! {
    /// A transport block, or none, with control information to send.
    #[non_exhaustive]
    pub struct PuschEncode {
        /// The subframe's parameters.
        pub format: PuschFormat,
        /// The `o_ack` bits of HARQ-ACK as they enter the coder.
        pub ack: BitString,
        /// The `o_ri` bits of RI.
        pub ri: BitString,
        /// The `o_cqi` bits of CQI and PMI.
        pub cqi: BitString,
        /// The `tbs` payload bits.
        pub payload: BitString,
    }
}

impl PuschEncode {
    /// The request for these bits.
    pub fn new(format: PuschFormat, payload: BitString, control: PerField<BitString>) -> Self {
        let PerField { ack, ri, cqi, .. } = control;
        Self { format, ack, ri, cqi, payload }
    }

    /// The fields in the reference chain's form.
    pub fn control(&self) -> PerField<Bits> {
        PerField::new(self.ack.to_bitvec(), self.ri.to_bitvec(), self.cqi.to_bitvec())
    }
}

record! {
    /// One received PUSCH codeword with control information.
    #[non_exhaustive]
    pub struct PuschDecode {
        /// The subframe's parameters.
        pub format: PuschFormat,
        /// True for a new block; false to combine the data with what earlier requests left.
        pub new_data: bool,
        /// All the codeword's values as they come from the demapper, still scrambled.
        pub llr: Llrs,
    }
}

impl PuschDecode {
    /// The request for these values.
    pub fn new(format: PuschFormat, new_data: bool, llr: Llrs) -> Self {
        Self { format, new_data, llr }
    }
}
