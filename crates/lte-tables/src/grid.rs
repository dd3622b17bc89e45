//! The resource elements that other signals leave to a PDSCH (36.211 6.3.5, 6.4).

use core::ops::Range;

use crate::MAX_PRB;

/// The symbols of a subframe, numbered through both slots, and what else is sent in them.
pub(crate) struct Grid {
    /// The symbols of a slot: 7, or 6 with the extended prefix.
    pub slot: u8,
    /// From the end of the control region to the end of the subframe or of DwPTS.
    pub pdsch: Range<u8>,
    /// 1, 2 or 4.
    pub crs_ports: u8,
    /// Bit `l` is set if symbol `l` gives up the centre 72 subcarriers.
    pub centre: u16,
}

impl Grid {
    /// The PSS and SSS of FDD subframes 0 and 5 end the first slot (36.211 6.11.1.2, 6.11.2.2).
    pub fn fdd_sync(slot: u8) -> u16 {
        0b11 << (slot - 2)
    }

    /// The PBCH of subframe 0 opens the second slot (36.211 6.6.4).
    pub fn pbch(slot: u8) -> u16 {
        0b1111 << slot
    }

    /// The elements that are left of half a PRB, in slot 0 or 1. Each symbol is counted once,
    /// because the signals overlap. A CRS port takes every sixth subcarrier wherever the cell's
    /// identity shifts it, so half a PRB always loses as many.
    pub fn half_prb(&self, slot_number: u8, in_centre: bool) -> u32 {
        let left = |symbol: u8| match symbol % self.slot {
            _ if in_centre && self.centre >> symbol & 1 == 1 => 0,
            // 36.211 6.10.1.2: ports 0 and 1, then ports 2 and 3.
            l if l == 0 || l == self.slot - 3 => 6 - u32::from(self.crs_ports.min(2)),
            1 if self.crs_ports == 4 => 4,
            _ => 6,
        };
        self.pdsch.clone().filter(|symbol| symbol / self.slot == slot_number).map(left).sum()
    }
}

/// What takes resource elements from an FDD PDSCH with the normal cyclic prefix and cell-specific
/// reference signals only, for an allocation that covers all of the centre or none of it.
/// `Subframe` counts them for any cell and set of PRBs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PdschGrid {
    /// OFDM symbols of the control region, 1 to 4.
    pub control_symbols: u8,
    /// Antenna ports with reference signals: 1, 2 or 4.
    pub crs_ports: u8,
    /// What the allocation meets in the centre 72 subcarriers.
    pub centre: Centre,
}

/// The signals in the centre 72 subcarriers that an allocation covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Centre {
    /// None: the allocation avoids the centre, or the subframe is neither 0 nor 5.
    Clear,
    /// The synchronisation signals of subframe 5.
    Sync,
    /// The synchronisation signals and PBCH of subframe 0.
    SyncAndPbch,
}

impl PdschGrid {
    /// G of a block. `None` if no such grid or allocation exists.
    pub fn channel_bits(&self, n_prb: u32, qm: u8, layers: u8) -> Option<u32> {
        let Self { control_symbols, crs_ports, .. } = *self;
        let (centre, centre_prbs) = match self.centre {
            Centre::Clear => (0, 1),
            Centre::Sync => (Grid::fdd_sync(7), 6),
            Centre::SyncAndPbch => (Grid::fdd_sync(7) | Grid::pbch(7), 6),
        };
        let exists = matches!((control_symbols, crs_ports), (1..=4, 1 | 2 | 4))
            && (centre_prbs..=MAX_PRB).contains(&n_prb);
        let grid = Grid { slot: 7, pdsch: control_symbols..14, crs_ports, centre };
        let pair = |in_centre| 2 * (grid.half_prb(0, in_centre) + grid.half_prb(1, in_centre));
        let n_re = exists.then(|| centre_prbs * pair(true) + (n_prb - centre_prbs) * pair(false));
        Some(n_re? * u32::from(qm) * u32::from(layers))
    }
}
