//! The uplink channel interleaver, without control information (36.212 5.2.2.8).

use check_signal::bits::gather;

use crate::error::{ensure_multiple, ensure_range};
use crate::{AnyModulation, BitSlice, Bits, Error, Modulation};

/// The matrix: written by rows, read by columns. An entry is a group of Qm x N_L bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    group: usize,
    columns: usize,
}

impl Shape {
    /// The matrix for `n_symb` SC-FDMA data symbols.
    pub fn new(
        modulation: impl AnyModulation,
        layers: usize,
        n_symb: usize,
    ) -> Result<Self, Error> {
        let qm = modulation.into().qm();
        // 36.211 Table 5.3.2-1 ends at 256QAM. 1024QAM is for proposals.
        if qm > Modulation::Qam1024.qm() {
            return Err(Error::Uplink1024Qam);
        }
        ensure_range("N_L in the uplink", layers, 1..=2)?;
        ensure_range("N_symb", n_symb, 1..=12)?;
        Ok(Self { group: qm * layers, columns: n_symb })
    }

    /// The rows that `g` bits fill.
    pub fn rows(self, g: usize) -> Result<usize, Error> {
        ensure_multiple("G", g, "Qm x N_L x N_symb", self.group * self.columns)?;
        Ok(g / (self.group * self.columns))
    }

    /// For each of the `g` output bits, its position in the input.
    pub fn positions(self, g: usize) -> Result<impl Iterator<Item = usize>, Error> {
        let rows = self.rows(g)?;
        let Self { group, columns } = self;
        let entries = (0..columns).flat_map(move |c| (0..rows).map(move |r| r * columns + c));
        Ok(entries.flat_map(move |entry| entry * group..(entry + 1) * group))
    }

    /// Interleaves the concatenated code blocks.
    pub fn interleave(self, bits: &BitSlice) -> Result<Bits, Error> {
        Ok(gather(bits, self.positions(bits.len())?))
    }

    /// Puts received values back in the order of the code blocks.
    pub fn deinterleave<T: Copy>(self, values: &[T]) -> Result<Vec<T>, Error> {
        let mut restored = values.to_vec();
        for (position, &value) in self.positions(values.len())?.zip(values) {
            restored[position] = value;
        }
        Ok(restored)
    }
}
