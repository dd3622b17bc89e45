//! The parameters of one codeword of a PUSCH subframe.

use lte_tables::{Ratio, UCI};

use super::coding::MAX_FIELD_BITS;
use super::field::{Field, PerField};
use super::interleaver::Grid;
use crate::error::{Error, ensure_range};
use crate::format::MAX_TBS;
use crate::modulation::Modulation;
use crate::scrambling;

/// Everything that transmitter and receiver of a PUSCH codeword must agree on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct PuschFormat {
    /// Payload bits A, without the CRC; 0 for control information without data (36.212 5.2.4).
    pub tbs: usize,
    /// The resources of this subframe.
    pub grid: Grid,
    /// The PRBs of the block's first transmission.
    pub n_prb_initial: usize,
    /// The data symbols of the block's first transmission.
    pub n_symb_initial: usize,
    /// Redundancy version, 0 to 3.
    pub rv: usize,
    /// Seed of the scrambling sequence.
    pub c_init: u32,
    /// O, the information bits of each field; 0 if it is not sent.
    pub lengths: PerField<usize>,
    /// I_offset of each field (36.213 8.6.3).
    pub offset_indices: PerField<usize>,
    /// N_bundled of TDD HARQ-ACK bundling (36.213 7.3); 0 without bundling.
    pub n_bundled: usize,
    /// Without data: O_CQI-MIN, the bits that the CQI would have at rank 1, with any CRC.
    pub o_cqi_min: usize,
    /// The subframe's other transport block, if it has two. CQI goes with only one of them.
    pub other_block: Option<OtherBlock>,
}

/// What the sizes of HARQ-ACK and RI take from the other transport block of a subframe.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct OtherBlock {
    /// Its payload bits.
    pub tbs: usize,
    /// Its constellation.
    pub modulation: Modulation,
    /// The PRBs of its first transmission.
    pub n_prb_initial: usize,
    /// The data symbols of its first transmission.
    pub n_symb_initial: usize,
}

impl OtherBlock {
    /// A block that was first sent on `n_prb_initial` PRBs and `n_symb_initial` symbols.
    pub fn new(
        tbs: usize,
        modulation: Modulation,
        n_prb_initial: usize,
        n_symb_initial: usize,
    ) -> Self {
        Self { tbs, modulation, n_prb_initial, n_symb_initial }
    }
}

impl PuschFormat {
    /// A first transmission on [`Grid::new`] with `c_init` 0, no control information yet, and the
    /// smallest offsets that are not below 2.
    pub fn new(tbs: usize, modulation: Modulation, n_prb: usize) -> Self {
        let grid = Grid::new(modulation, n_prb);
        Self {
            tbs,
            grid,
            n_prb_initial: n_prb,
            n_symb_initial: grid.n_symb,
            rv: 0,
            c_init: 0,
            lengths: PerField::default(),
            offset_indices: PerField::new(0, 2, 7),
            n_bundled: 0,
            o_cqi_min: 0,
            other_block: None,
        }
    }

    /// beta_offset of a field (36.213 Tables 8.6.3-1 to -3).
    pub fn beta(&self, field: Field) -> Result<Ratio, Error> {
        let tables = PerField::new(&UCI.ack_offsets, &UCI.ri_offsets, &UCI.cqi_offsets);
        let index = self.offset_indices[field];
        let beta = tables[field].get(index).copied().flatten();
        beta.ok_or(Error::NoOffset { field: field.name(), index })
    }

    /// Checks all but the offsets and the room for each field, which finding Q' does.
    pub(super) fn validate(&self) -> Result<(), Error> {
        self.grid.validate()?;
        ensure_range("the transport block size", self.tbs, 0..=MAX_TBS)?;
        ensure_range("rv", self.rv, 0..=3)?;
        scrambling::check_seed(self.c_init)?;
        let names = PerField::new(
            "the number of HARQ-ACK bits",
            "the number of RI bits",
            "the number of CQI bits",
        );
        self.lengths.try_map(|field, &o| ensure_range(names[field], o, 0..=MAX_FIELD_BITS))?;
        if self.tbs == 0 {
            return self.validate_without_data();
        }
        self.validate_first_transmission(self.n_prb_initial, self.n_symb_initial)?;
        if let Some(other) = self.other_block {
            Grid { modulation: other.modulation, ..self.grid }.validate()?;
            ensure_range("the other transport block's size", other.tbs, 1..=MAX_TBS)?;
            self.validate_first_transmission(other.n_prb_initial, other.n_symb_initial)?;
        }
        Ok(())
    }

    fn validate_first_transmission(&self, n_prb: usize, n_symb: usize) -> Result<(), Error> {
        let names = ["N_PRB of the first transmission", "N_symb of the first transmission"];
        Grid { n_prb, n_symb, ..self.grid }.validate_size(names)
    }

    fn validate_without_data(&self) -> Result<(), Error> {
        let lacking = if self.lengths.cqi == 0 {
            "has a CQI report (36.212 5.2.4)"
        } else if self.grid.layers > 1 || self.other_block.is_some() {
            "has one codeword on one layer (36.213 8.6.2)"
        } else if self.o_cqi_min == 0 && self.lengths.ack + self.lengths.ri > 0 {
            "needs O_CQI-MIN, the size of its CQI at rank 1, for HARQ-ACK and RI (36.212 5.2.4.1)"
        } else {
            return ensure_range("O_CQI-MIN", self.o_cqi_min, 0..=2 * MAX_FIELD_BITS);
        };
        Err(Error::WithoutData(lacking))
    }
}
