//! The parameters of a PUSCH codeword with control information, as JSON has them.

use check_model::record;
use lte_phy::uci::{self, Field, Grid, Layout, OtherBlock, PerField, Subframe};
use lte_phy::{Error, Modulation};
use lte_tables::CyclicPrefix;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A kind of control information.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum UciField {
    /// HARQ-ACK.
    Ack,
    /// The rank indication.
    Ri,
    /// CQI and PMI.
    Cqi,
}

check_model::choice!(UciField: Ack "ack", Ri "ri", Cqi "cqi");

impl From<UciField> for Field {
    fn from(field: UciField) -> Self {
        Self::ALL[field as usize]
    }
}

impl From<Field> for UciField {
    fn from(field: Field) -> Self {
        PerField::new(Self::Ack, Self::Ri, Self::Cqi)[field]
    }
}

record! {
    /// The parameters of one codeword of a PUSCH subframe.
    #[derive(Copy, Default, Eq, Hash)]
    #[non_exhaustive]
    pub struct PuschFormat {
        /// Payload bits, without the CRC; 0 for control information without data.
        pub tbs: usize,
        /// Bits a symbol, Qm.
        pub qm: usize,
        /// N_L, 1 or 2.
        pub layers: usize,
        /// The allocated PRBs.
        pub n_prb: usize,
        /// The data symbols: 12, or 10 with the extended prefix, less one that is kept for SRS.
        pub n_symb: usize,
        /// Whether the cyclic prefix is the extended one.
        pub extended_prefix: bool,
        /// The PRBs of the block's first transmission.
        pub n_prb_initial: usize,
        /// The data symbols of the block's first transmission.
        pub n_symb_initial: usize,
        /// Redundancy version.
        pub rv: usize,
        /// Seed of the scrambling sequence.
        pub c_init: u32,
        /// The HARQ-ACK bits; 0 if none are sent.
        pub o_ack: usize,
        /// The RI bits; 0 if none are sent.
        pub o_ri: usize,
        /// The CQI and PMI bits, without a CRC; 0 if none are sent.
        pub o_cqi: usize,
        /// The index into 36.213 Table 8.6.3-1.
        pub i_offset_ack: usize,
        /// The index into 36.213 Table 8.6.3-2.
        pub i_offset_ri: usize,
        /// The index into 36.213 Table 8.6.3-3.
        pub i_offset_cqi: usize,
        /// N_bundled of TDD HARQ-ACK bundling; 0 without bundling.
        pub n_bundled: usize,
        /// Without data: the bits that the CQI would have at rank 1, with any CRC. Otherwise 0.
        pub o_cqi_min: usize,
        /// The payload bits of the subframe's other transport block; 0 if there is none.
        pub other_tbs: usize,
        /// That block's Qm, or 0.
        pub other_qm: usize,
        /// The PRBs of that block's first transmission, or 0.
        pub other_n_prb_initial: usize,
        /// The data symbols of that block's first transmission, or 0.
        pub other_n_symb_initial: usize,
    }
}

impl PuschFormat {
    /// The reference chain's form of these parameters, which is not yet checked.
    pub fn unchecked(&self) -> Result<uci::PuschFormat, Error> {
        let grid = grid([self.qm, self.layers, self.n_prb, self.n_symb], self.extended_prefix)?;
        let mut format = uci::PuschFormat::new(self.tbs, grid.modulation, self.n_prb);
        (format.grid, format.rv, format.c_init) = (grid, self.rv, self.c_init);
        (format.n_prb_initial, format.n_symb_initial) = (self.n_prb_initial, self.n_symb_initial);
        format.lengths = self.lengths();
        format.offset_indices =
            PerField::new(self.i_offset_ack, self.i_offset_ri, self.i_offset_cqi);
        (format.n_bundled, format.o_cqi_min) = (self.n_bundled, self.o_cqi_min);
        if self.other_tbs > 0 {
            let modulation = Modulation::from_qm(self.other_qm)?;
            let (n_prb, n_symb) = (self.other_n_prb_initial, self.other_n_symb_initial);
            format.other_block = Some(OtherBlock::new(self.other_tbs, modulation, n_prb, n_symb));
        }
        Ok(format)
    }

    /// The subframe that these parameters describe, or why they describe none.
    pub fn resolve(&self) -> Result<Subframe, Error> {
        Subframe::new(&self.unchecked()?)
    }

    /// The information bits of each field.
    pub fn lengths(&self) -> PerField<usize> {
        PerField::new(self.o_ack, self.o_ri, self.o_cqi)
    }
}

impl From<uci::PuschFormat> for PuschFormat {
    fn from(format: uci::PuschFormat) -> Self {
        let uci::PuschFormat { grid, lengths, offset_indices, other_block: other, .. } = format;
        Self {
            tbs: format.tbs,
            qm: grid.modulation.qm(),
            layers: grid.layers,
            n_prb: grid.n_prb,
            n_symb: grid.n_symb,
            extended_prefix: grid.prefix == CyclicPrefix::Extended,
            n_prb_initial: format.n_prb_initial,
            n_symb_initial: format.n_symb_initial,
            rv: format.rv,
            c_init: format.c_init,
            o_ack: lengths.ack,
            o_ri: lengths.ri,
            o_cqi: lengths.cqi,
            i_offset_ack: offset_indices.ack,
            i_offset_ri: offset_indices.ri,
            i_offset_cqi: offset_indices.cqi,
            n_bundled: format.n_bundled,
            o_cqi_min: format.o_cqi_min,
            other_tbs: other.map_or(0, |other| other.tbs),
            other_qm: other.map_or(0, |other| other.modulation.qm()),
            other_n_prb_initial: other.map_or(0, |other| other.n_prb_initial),
            other_n_symb_initial: other.map_or(0, |other| other.n_symb_initial),
        }
    }
}

record! {
    /// The channel interleaver's matrix, and the cells that each field has in it.
    #[derive(Copy, Default, Eq, Hash)]
    #[non_exhaustive]
    pub struct UciLayout {
        /// Bits a symbol, Qm.
        pub qm: usize,
        /// N_L, 1 or 2. A cell has N_L Qm bits.
        pub layers: usize,
        /// The allocated PRBs: the matrix has 12 rows for each.
        pub n_prb: usize,
        /// The columns.
        pub n_symb: usize,
        /// Whether the cyclic prefix is the extended one.
        pub extended_prefix: bool,
        /// The cells of HARQ-ACK.
        pub q_prime_ack: usize,
        /// The cells of RI.
        pub q_prime_ri: usize,
        /// The cells of CQI.
        pub q_prime_cqi: usize,
    }
}

impl UciLayout {
    /// The reference chain's form of these parameters, or why they describe no matrix.
    pub fn resolve(&self) -> Result<Layout, Error> {
        let grid = grid([self.qm, self.layers, self.n_prb, self.n_symb], self.extended_prefix)?;
        Layout::new(grid, PerField::new(self.q_prime_ack, self.q_prime_ri, self.q_prime_cqi))
    }
}

impl From<&Layout> for UciLayout {
    fn from(layout: &Layout) -> Self {
        let (grid, q_prime) = (layout.grid(), layout.q_prime());
        Self {
            qm: grid.modulation.qm(),
            layers: grid.layers,
            n_prb: grid.n_prb,
            n_symb: grid.n_symb,
            extended_prefix: grid.prefix == CyclicPrefix::Extended,
            q_prime_ack: q_prime.ack,
            q_prime_ri: q_prime.ri,
            q_prime_cqi: q_prime.cqi,
        }
    }
}

fn grid([qm, layers, n_prb, n_symb]: [usize; 4], extended_prefix: bool) -> Result<Grid, Error> {
    let mut grid = Grid::new(Modulation::from_qm(qm)?, n_prb);
    (grid.layers, grid.n_symb) = (layers, n_symb);
    grid.prefix = if extended_prefix { CyclicPrefix::Extended } else { CyclicPrefix::Normal };
    Ok(grid)
}
