//! The second tier of golden data: one hash for all transmissions with an MCS.

use check_model::RollingHash;
use lte_phy::{Constellation, Error, Modulation, Transmitter, TransportFormat};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{BitString, Link, stimulus};

/// Every one-layer transmission with one MCS: each N_PRB with each redundancy version.
///
/// The payload is the first `tbs` bits of the Gold sequence with c_init = `tbs`. G is
/// `res` x N_PRB x `qm`, c_init is 4 N_PRB + rv, the soft buffer is unlimited, and in the uplink
/// N_symb is `res` / 12.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, JsonSchema)]
pub struct Sweep {
    /// Downlink or uplink.
    pub link: Link,
    /// Bits a symbol.
    pub qm: usize,
    /// Resource elements in a PRB pair.
    pub res: usize,
    /// The size for N_PRB = 1, 2 and so on.
    pub tbs: Vec<usize>,
}

/// A sweep with the hash of its outputs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Digest {
    /// The start of its cases' names.
    pub name: String,
    /// The transmissions.
    pub sweep: Sweep,
    /// SHA-256 of the scrambled bits of the transmissions, each padded with zeros to a whole byte,
    /// in the order of N_PRB and then of rv.
    pub sha256: String,
}

/// One allocation of a [`Sweep`].
#[derive(Clone, Debug)]
pub struct Cell<M = Modulation> {
    /// What is sent.
    pub payload: BitString,
    /// The transmissions with rv 0 to 3.
    pub formats: [TransportFormat<M>; 4],
}

impl Sweep {
    /// The allocation of `n_prb` PRBs, from 1 to the length of the row.
    pub fn any_cell(&self, n_prb: usize) -> Result<Cell<Constellation>, Error> {
        let max = self.tbs.len();
        let out_of_range = Error::OutOfRange { name: "N_PRB", value: n_prb, min: 1, max };
        let tbs = *self.tbs.get(n_prb.wrapping_sub(1)).ok_or(out_of_range)?;
        let g = self.res.saturating_mul(n_prb).saturating_mul(self.qm);
        let mut first = Constellation::from_qm(self.qm)?.downlink(tbs, g);
        if self.link == Link::Ul {
            first.link = lte_phy::Link::Uplink { n_symb: self.res / 12 };
        }
        first.validate()?;
        let format = |rv| TransportFormat { rv, c_init: (4 * n_prb + rv) as u32, ..first };
        Ok(Cell {
            payload: stimulus::payload(tbs as u32, tbs),
            formats: std::array::from_fn(format),
        })
    }

    /// The allocations in order.
    pub fn any_cells(&self) -> impl Iterator<Item = Result<Cell<Constellation>, Error>> {
        (1..=self.tbs.len()).map(|n_prb| self.any_cell(n_prb))
    }

    /// As [`any_cell`](Self::any_cell), for a chain that stops at 1024QAM.
    pub fn cell(&self, n_prb: usize) -> Result<Cell, Error> {
        let Cell { payload, formats } = self.any_cell(n_prb)?;
        let [a, b, c, d] = formats.map(|format| format.standard());
        Ok(Cell { payload, formats: [a?, b?, c?, d?] })
    }

    /// As [`any_cells`](Self::any_cells), for a chain that stops at 1024QAM.
    pub fn cells(&self) -> impl Iterator<Item = Result<Cell, Error>> {
        (1..=self.tbs.len()).map(|n_prb| self.cell(n_prb))
    }

    /// The hash of the reference transmitter's outputs.
    pub fn reference_sha256(&self) -> Result<String, Error> {
        let mut hash = RollingHash::default();
        for cell in self.any_cells() {
            let cell = cell?;
            let transmitter = Transmitter::new(&cell.payload)?;
            for format in &cell.formats {
                hash.add(&transmitter.transmit(format)?.into());
            }
        }
        Ok(hash.finish())
    }
}
