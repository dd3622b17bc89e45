//! What a look-up finds, and the steps that both links share (36.213 7.1.7.2).

use crate::{ITbs, MAX_PRB, Tables, Undefined};

/// The format of a transport block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transport<'a> {
    /// The transport block size in bits.
    pub tbs: u32,
    /// Bits per symbol.
    pub qm: u8,
    /// The redundancy version: from the assignment in the downlink, from I_MCS in the uplink.
    pub rv: u8,
    /// The spec whose MCS table was read; `None` if none was.
    pub mcs_table: Option<&'a str>,
    /// Where the size comes from.
    pub origin: Origin,
}

/// Where a size comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The TBS table.
    Cell(Cell),
    /// The table of DCI format 1C.
    Dci1c,
    /// An earlier transmission of the block.
    Earlier,
}

/// A size read from the TBS table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cell {
    /// The row that was read.
    pub i_tbs: ITbs,
    /// The column that was read, after scaling and multiplying by layers.
    pub column: u32,
    /// The one-layer size in that place, if it was then translated.
    pub translated_from: Option<u32>,
    /// The transport block size.
    pub tbs: u32,
}

/// What a retransmission takes from earlier transmissions of its block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Earlier {
    /// The size given by the latest explicit assignment (downlink) or the initial grant (uplink).
    pub tbs: u32,
    /// Qm of the first transmission (downlink) or of the latest explicit grant (uplink).
    pub qm: u8,
}

impl Tables<'_> {
    /// The size of a block of 1 to 4 layers in row `i_tbs` (36.213 7.1.7.2.1, .2, .4, .5).
    pub fn cell(&self, i_tbs: ITbs, n_prb: u32, layers: u8) -> Result<Cell, Undefined> {
        check_allocation(n_prb, layers, 4)?;
        let sizes = &self.row(i_tbs)?.sizes;
        let column = n_prb * u32::from(layers);
        if let Some(&tbs) = sizes.get(column as usize - 1) {
            return Ok(Cell { i_tbs, column, translated_from: None, tbs });
        }
        let one_layer = sizes[n_prb as usize - 1];
        let tbs = self.translate(one_layer, layers)?;
        Ok(Cell { i_tbs, column: n_prb, translated_from: Some(one_layer), tbs })
    }

    /// The entry for the one-layer size `tbs` in the translation table for 2, 3 or 4 layers.
    pub fn translate(&self, tbs: u32, layers: u8) -> Result<u32, Undefined> {
        let table = self.translations.get(usize::from(layers).wrapping_sub(2));
        let table = table.ok_or(Undefined::Layers(layers))?;
        let found = table.binary_search_by_key(&tbs, |entry| entry.from);
        found.map(|at| table[at].to).map_err(|_| Undefined::Translation { tbs, layers })
    }
}

pub(crate) fn check_allocation(n_prb: u32, layers: u8, max_layers: u8) -> Result<(), Undefined> {
    if !(1..=MAX_PRB).contains(&n_prb) {
        Err(Undefined::Prb(n_prb))
    } else if !(1..=max_layers).contains(&layers) {
        Err(Undefined::Layers(layers))
    } else {
        Ok(())
    }
}

/// The column for an allocation that counts only in part: each factor is in eighths, and there is
/// one floor, after all of them (36.213 7.1.7, 8.6.2).
pub(crate) fn scale_column(n_prb: u32, eighths: &[u32]) -> u32 {
    ((n_prb * eighths.iter().product::<u32>()) >> (3 * eighths.len())).max(1)
}
