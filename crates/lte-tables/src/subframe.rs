//! From an allocation to the PDSCH's resource elements (36.211 4.2, 6.4, 6.7; 36.213 7.1.6.4).

use crate::generated::{DWPTS_EXTENDED, DWPTS_NORMAL, TDD_FRAMES};
use crate::grid::Grid;
use crate::{CyclicPrefix, MAX_PRB, Prbs, SpecialSubframe, Undefined};

/// A cell of up to so many PRBs has one control symbol more than its CFI (36.213 7.1.6.4).
const NARROW_CELL: u32 = 10;
/// A DwPTS of so many symbols has no PDSCH (36.213 7.1.7).
const SHORTEST_DWPTS: u8 = 3;

/// A channel bandwidth: a column of 36.101 Table 5.6-1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bandwidth {
    /// Its width in kHz.
    pub khz: u32,
    /// The PRBs of such a cell.
    pub n_rb: u32,
}

/// A downlink subframe of a cell whose PDSCH uses the cell-specific reference signals (CRS).
///
/// The cell's identity moves those signals but never changes their number, so it is not here.
///
/// ```
/// use lte_tables::{Prbs, Subframe};
///
/// // R.2 FDD of 36.101: 50 PRBs, one port, two control symbols, QPSK.
/// let mut subframe = Subframe::new(50, 0);
/// (subframe.crs_ports, subframe.cfi) = (1, 2);
/// assert_eq!(subframe.resource_elements(Prbs::first(50)), Ok(12960 / 2));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Subframe {
    /// The PRBs of the cell, 6 to 110.
    pub n_rb: u32,
    /// The ports with CRS: 1, 2 or 4.
    pub crs_ports: u8,
    /// The downlink's cyclic prefix.
    pub prefix: CyclicPrefix,
    /// The frame of a TDD cell; `None` for FDD.
    pub tdd: Option<Tdd>,
    /// The subframe's number in its frame, 0 to 9.
    pub number: u8,
    /// The control format indicator as it is signalled, 1 to 3.
    pub cfi: u8,
}

/// The frame of a TDD cell (36.211 4.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tdd {
    /// The uplink-downlink configuration, 0 to 6.
    pub configuration: u8,
    /// The special subframe configuration: 0 to 10, or 0 to 7 with the extended prefix.
    pub special_subframe: u8,
}

impl Tdd {
    /// The frame with these two configurations.
    pub const fn new(configuration: u8, special_subframe: u8) -> Self {
        Self { configuration, special_subframe }
    }
}

impl Subframe {
    /// Subframe `number` of an FDD cell of `n_rb` PRBs, with the normal prefix, two ports and three
    /// control symbols: what the TBS table was designed for.
    pub const fn new(n_rb: u32, number: u8) -> Self {
        let cfi = if n_rb <= NARROW_CELL { 2 } else { 3 };
        Self { n_rb, crs_ports: 2, prefix: CyclicPrefix::Normal, tdd: None, number, cfi }
    }

    /// The symbols before the PDSCH.
    pub const fn control_symbols(&self) -> u8 {
        self.cfi.saturating_add((self.n_rb <= NARROW_CELL) as u8)
    }

    /// The largest CFI that it can have (36.211 Table 6.7-1).
    pub const fn max_cfi(&self) -> u8 {
        match (self.tdd, self.number) {
            (Some(_), 1 | 6) => 2 - (self.n_rb <= NARROW_CELL) as u8,
            _ => 3,
        }
    }

    /// What an [`Assignment`](crate::Assignment) in it needs to know, if it is a special subframe.
    pub fn special_subframe(&self) -> Option<SpecialSubframe> {
        let configuration = self.tdd?.special_subframe;
        let special = SpecialSubframe { configuration, prefix: self.prefix, crs_less: false };
        (self.direction() == Ok(b'S')).then_some(special)
    }

    /// The symbols in which the cell sends: all of them, or those of DwPTS.
    pub fn downlink_symbols(&self) -> Result<u8, Undefined> {
        let direction = self.direction()?;
        let Some(Tdd { configuration, special_subframe }) = self.tdd else {
            return Ok(2 * self.slot());
        };
        let lengths = match self.prefix {
            CyclicPrefix::Normal => DWPTS_NORMAL,
            CyclicPrefix::Extended => DWPTS_EXTENDED,
        };
        let unknown = Undefined::SpecialConfiguration(special_subframe, self.prefix);
        let dwpts = *lengths.get(usize::from(special_subframe)).ok_or(unknown)?;
        match direction {
            b'U' => Err(Undefined::UplinkSubframe { number: self.number, configuration }),
            b'S' => Ok(dwpts),
            _ => Ok(2 * self.slot()),
        }
    }

    /// N_RE: the elements of these PRBs that carry the PDSCH on one antenna port. A block on L layers
    /// has G = N_RE Qm L, with L = 1 for transmit diversity.
    pub fn resource_elements(&self, prbs: Prbs) -> Result<u32, Undefined> {
        self.resource_elements_by_slot([prbs; 2])
    }

    /// The same for a distributed allocation, in which each slot has PRBs of its own.
    pub fn resource_elements_by_slot(&self, slots: [Prbs; 2]) -> Result<u32, Undefined> {
        let (grid, n_rb) = (self.grid()?, self.n_rb);
        if let Some(prb) = slots.iter().flat_map(|prbs| prbs.iter()).find(|&prb| prb >= n_rb) {
            return Err(Undefined::PrbOutsideBand { prb, n_rb });
        }
        match slots.map(Prbs::count) {
            [0, 0] => return Err(Undefined::EmptyAllocation),
            [first, second] if first != second => {
                return Err(Undefined::UnequalSlots(first, second));
            }
            _ => {}
        }
        let in_slot = |(slot_number, prbs): (u8, Prbs)| {
            let centre = self.halves_in_centre(prbs);
            centre * grid.half_prb(slot_number, true)
                + (2 * prbs.count() - centre) * grid.half_prb(slot_number, false)
        };
        Ok((0..).zip(slots).map(in_slot).sum())
    }

    /// How many halves of these PRBs lie in the centre 72 subcarriers. With an odd number of PRBs
    /// in the cell, the centre begins and ends in the middle of one.
    pub fn halves_in_centre(&self, prbs: Prbs) -> u32 {
        let centre = self.n_rb.saturating_sub(6)..self.n_rb.saturating_add(6);
        centre.filter(|half| prbs.contains(half / 2)).count() as u32
    }

    fn slot(&self) -> u8 {
        if self.prefix == CyclicPrefix::Normal { 7 } else { 6 }
    }

    /// Its letter in 36.211 Table 4.2-2.
    fn direction(&self) -> Result<u8, Undefined> {
        let frame = match self.tdd {
            None => b"DDDDDDDDDD",
            Some(Tdd { configuration, .. }) => *TDD_FRAMES
                .get(usize::from(configuration))
                .ok_or(Undefined::TddConfiguration(configuration))?,
        };
        frame.get(usize::from(self.number)).copied().ok_or(Undefined::SubframeNumber(self.number))
    }

    fn grid(&self) -> Result<Grid, Undefined> {
        let Self { n_rb, crs_ports, cfi, .. } = *self;
        let (slot, end) = (self.slot(), self.downlink_symbols()?);
        if !(6..=MAX_PRB).contains(&n_rb) {
            return Err(Undefined::Bandwidth(n_rb));
        } else if !matches!(crs_ports, 1 | 2 | 4) {
            return Err(Undefined::CrsPorts(crs_ports));
        } else if let Some(tdd) = self.tdd.filter(|_| end <= SHORTEST_DWPTS) {
            return Err(Undefined::SpecialSubframe(tdd.special_subframe));
        } else if !(1..=self.max_cfi()).contains(&cfi) {
            let most = if (1..=3).contains(&cfi) { self.max_cfi() } else { 3 };
            return Err(Undefined::Cfi { cfi, most });
        }
        // 36.211 6.11: in TDD the SSS ends subframes 0 and 5, and the PSS comes three symbols later.
        let sync = match (self.tdd, self.number) {
            (None, 0 | 5) => Grid::fdd_sync(slot),
            (Some(_), 0 | 5) => 1 << (2 * slot - 1),
            (Some(_), 1 | 6) => 1 << 2,
            _ => 0,
        };
        let centre = if self.number == 0 { sync | Grid::pbch(slot) } else { sync };
        Ok(Grid { slot, pdsch: self.control_symbols()..end, crs_ports, centre })
    }
}
