//! Multiplexing of data and CQI, and the channel interleaver with RI and HARQ-ACK (36.212 5.2.2.7,
//! 5.2.2.8).
//!
//! The matrix has a row for each subcarrier and a column for each data symbol. A cell is one
//! modulation symbol on every layer.

use lte_tables::{CyclicPrefix, MAX_PRB, UCI};

use super::field::{Field, PerField};
use super::placeholders::MarkedBit;
use crate::BitSlice;
use crate::channel_interleaver::Shape;
use crate::error::{Error, ensure_length, ensure_range};
use crate::llr::{self, Llr};
use crate::modulation::Modulation;

/// The subcarriers of a PRB.
pub(super) const SUBCARRIERS: usize = 12;

/// The resources of one codeword in one subframe.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Grid {
    /// The constellation.
    pub modulation: Modulation,
    /// N_L, 1 or 2.
    pub layers: usize,
    /// The allocated PRBs.
    pub n_prb: usize,
    /// The data symbols: 12, or 10 with the extended prefix, less one that is kept for SRS.
    pub n_symb: usize,
    /// The cyclic prefix.
    pub prefix: CyclicPrefix,
}

impl Grid {
    /// One layer with the normal prefix and no SRS.
    pub fn new(modulation: Modulation, n_prb: usize) -> Self {
        Self { modulation, layers: 1, n_prb, n_symb: 12, prefix: CyclicPrefix::Normal }
    }

    /// M_sc, the rows of the matrix.
    pub fn rows(&self) -> usize {
        SUBCARRIERS * self.n_prb
    }

    /// M_sc N_symb, the cells of the matrix.
    pub fn cells(&self) -> usize {
        self.rows() * self.n_symb
    }

    /// N_L Qm, the bits of a cell.
    pub fn cell_bits(&self) -> usize {
        self.layers * self.modulation.qm()
    }

    /// The bits of the codeword.
    pub fn bits(&self) -> usize {
        self.cells() * self.cell_bits()
    }

    pub(super) fn validate(&self) -> Result<(), Error> {
        self.validate_size(["N_PRB", "N_symb with this cyclic prefix"])?;
        Shape::new(self.modulation, self.layers, self.n_symb).map(drop)
    }

    pub(super) fn validate_size(&self, [n_prb, n_symb]: [&'static str; 2]) -> Result<(), Error> {
        let without_srs = if self.prefix == CyclicPrefix::Normal { 12 } else { 10 };
        ensure_range(n_prb, self.n_prb, 1..=MAX_PRB as usize)?;
        ensure_range(n_symb, self.n_symb, without_srs - 1..=without_srs)
    }
}

/// Where the data and each field go in a [`Grid`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Layout {
    grid: Grid,
    q_prime: PerField<usize>,
}

/// The received values of a subframe, sorted by what they carry.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Separated {
    /// Those of each coded field. The layers' copies of HARQ-ACK and RI are added up.
    pub control: PerField<Vec<Llr>>,
    /// The G values of the data. Here and in CQI, what HARQ-ACK overwrote is 0.
    pub data: Vec<Llr>,
}

impl Layout {
    /// The layout in which each field has `q_prime` cells.
    pub fn new(grid: Grid, q_prime: PerField<usize>) -> Result<Self, Error> {
        grid.validate()?;
        ensure_range("Q' of HARQ-ACK", q_prime.ack, 0..=4 * grid.rows())?;
        ensure_range("Q' of RI", q_prime.ri, 0..=4 * grid.rows())?;
        ensure_range("Q' of CQI", q_prime.cqi, 0..=grid.cells() - q_prime.ri)?;
        Ok(Self { grid, q_prime })
    }

    /// The resources.
    pub fn grid(&self) -> Grid {
        self.grid
    }

    /// Q' of each field.
    pub fn q_prime(&self) -> PerField<usize> {
        self.q_prime
    }

    /// G, the coded bits of the transport block. HARQ-ACK overwrites some, and so takes none off.
    pub fn g(&self) -> usize {
        (self.grid.cells() - self.q_prime.ri - self.q_prime.cqi) * self.grid.cell_bits()
    }

    /// The symbols that a field is coded into. Each layer has its own of CQI, and a copy of the rest.
    pub fn coded_symbols(&self, field: Field) -> usize {
        self.q_prime[field] * if field == Field::Cqi { self.grid.layers } else { 1 }
    }

    /// The cells of a field in the order of its symbols, each by its place in the output.
    pub fn cells_of(&self, field: Field) -> Vec<usize> {
        let set = match field {
            Field::Ack => UCI.ack_columns.of(self.grid.prefix),
            Field::Ri => UCI.ri_columns.of(self.grid.prefix),
            Field::Cqi => return self.free_cells().take(self.q_prime.cqi).collect(),
        };
        // From the bottom row up, stepping through the set by three.
        let rows = self.grid.rows();
        let cell = |i: usize| usize::from(set[3 * i % 4]) * rows + (rows - 1 - i / 4);
        (0..self.q_prime[field]).map(cell).collect()
    }

    /// The cells that RI leaves, row by row: those of CQI, and then those of the data.
    fn free_cells(&self) -> impl Iterator<Item = usize> + use<> {
        let (rows, columns) = (self.grid.rows(), self.grid.n_symb);
        let mut taken = vec![false; self.grid.cells()];
        self.cells_of(Field::Ri).into_iter().for_each(|cell| taken[cell] = true);
        let by_rows = (0..rows).flat_map(move |r| (0..columns).map(move |c| c * rows + r));
        by_rows.filter(move |&cell| !taken[cell])
    }

    /// For each bit of a field's cells: its place in the output, and the coded bit that it carries.
    fn bits_of(&self, field: Field) -> impl Iterator<Item = (usize, usize)> + use<> {
        let (width, qm) = (self.grid.cell_bits(), self.grid.modulation.qm());
        let own = if field == Field::Cqi { width } else { qm };
        let bits = move |(i, cell)| (0..width).map(move |j| (cell * width + j, i * own + j % own));
        self.cells_of(field).into_iter().enumerate().flat_map(bits)
    }

    /// The place in the output of each of the G bits.
    fn data_bits(&self) -> impl Iterator<Item = usize> + use<> {
        let width = self.grid.cell_bits();
        self.free_cells()
            .skip(self.q_prime.cqi)
            .flat_map(move |cell| cell * width..(cell + 1) * width)
    }

    /// The interleaver's output for the coded fields and the G bits of `data`.
    pub fn interleave(
        &self,
        control: &PerField<Vec<MarkedBit>>,
        data: &BitSlice,
    ) -> Result<Vec<MarkedBit>, Error> {
        ensure_length("the coded data", data.len(), self.g())?;
        let mut output = vec![MarkedBit::Zero; self.grid.bits()];
        for (place, bit) in self.data_bits().zip(data.iter().by_vals()) {
            output[place] = bit.into();
        }
        // HARQ-ACK comes last, on top of data or CQI.
        for field in [Field::Cqi, Field::Ri, Field::Ack] {
            let length = self.coded_symbols(field) * self.grid.modulation.qm();
            ensure_length(field.name(), control[field].len(), length)?;
            self.bits_of(field).for_each(|(place, i)| output[place] = control[field][i]);
        }
        Ok(output)
    }

    /// Sorts the descrambled values of a subframe.
    pub fn deinterleave(&self, llrs: &[Llr]) -> Result<Separated, Error> {
        ensure_length("the list of LLRs", llrs.len(), self.grid.bits())?;
        let mut left: Vec<Llr> = llrs.iter().copied().map(llr::sanitize).collect();
        // HARQ-ACK comes first, and leaves zeros for what it overwrote.
        let control = self.q_prime.map(|field, _| {
            let mut sums = vec![0.0; self.coded_symbols(field) * self.grid.modulation.qm()];
            self.bits_of(field).for_each(|(place, i)| sums[i] += std::mem::take(&mut left[place]));
            sums
        });
        Ok(Separated { control, data: self.data_bits().map(|place| left[place]).collect() })
    }
}
