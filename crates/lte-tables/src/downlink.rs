//! Modulation order and transport block size of the PDSCH (36.213 7.1.7).

use crate::transport::{check_allocation, scale_column};
use crate::{
    CyclicPrefix, DciFormat, Earlier, ITbs, Link, McsKind, McsTable, Origin, Rnti, Scaling, Tables,
    Transport, Undefined,
};

/// The last row that DCI format 1A can name with P-, RA- or SI-RNTI.
const LAST_BROADCAST_ROW: u8 = 26;

/// A downlink assignment for one transport block, with the RRC settings that bear on it.
///
/// Both blocks of a subframe read the same table: nothing here depends on the codeword.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Assignment<'r> {
    /// Whether RRC has configured the spec's own table (`altCQI-Table-r12` for `dl256`,
    /// `altCQI-Table-1024QAM-r15` for `dl1024`, `altMCS-Table` for `dl1024-6bit`).
    pub table_enabled: bool,
    /// The alternative rows that RRC has configured: 26A or 33A by `tbsIndexAlt`, 33B by
    /// `tbsIndexAlt2`, 37A by `tbsIndexAlt3`.
    pub alternative_rows: &'r [ITbs],
    /// The DCI format.
    pub format: DciFormat,
    /// The identifier that scrambles the DCI's CRC.
    pub rnti: Rnti,
    /// I_MCS.
    pub i_mcs: u8,
    /// The redundancy version field. Format 1C has none: with SI- or SC-RNTI this is the version
    /// that follows from the subframe (36.321 5.3.1), and otherwise it is not read.
    pub rv: u8,
    /// N'_PRB, the number of allocated PRBs.
    pub n_prb: u32,
    /// The layers of this block; 1 for transmit diversity.
    pub layers: u8,
    /// The special subframe, if the PDSCH is in DwPTS.
    pub special_subframe: Option<SpecialSubframe>,
    /// Whether the PDSCH occupies the second slot alone.
    pub second_slot_only: bool,
    /// The low bit of the TPC field, which picks the column of format 1A with P-, RA- or SI-RNTI.
    pub tpc_bit: bool,
    /// For an implicit MCS, the earlier transmission.
    pub earlier: Option<Earlier>,
}

/// A special subframe of TDD (36.211 Table 4.2-1).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SpecialSubframe {
    /// The special subframe configuration.
    pub configuration: u8,
    /// The downlink's cyclic prefix.
    pub prefix: CyclicPrefix,
    /// Whether `ssp10-CRS-LessDwPTS` is configured.
    pub crs_less: bool,
}

impl Assignment<'_> {
    /// A first transmission on one layer of a normal subframe, by format 2 with C-RNTI, with the
    /// spec's table configured.
    pub const fn new(i_mcs: u8, n_prb: u32) -> Self {
        Self {
            table_enabled: true,
            alternative_rows: &[],
            format: DciFormat::F2,
            rnti: Rnti::C,
            i_mcs,
            rv: 0,
            n_prb,
            layers: 1,
            special_subframe: None,
            second_slot_only: false,
            tpc_bit: false,
            earlier: None,
        }
    }

    /// 36.213 7.1.7.2: formats 2 to 2D switch a block off with I_MCS = 0 and rv = 1.
    fn disables_block(&self) -> bool {
        use DciFormat::{F2, F2A, F2B, F2C, F2D};
        matches!(self.format, F2 | F2A | F2B | F2C | F2D) && self.i_mcs == 0 && self.rv == 1
    }

    fn modulation(&self, qm: u8, qm_second_slot: Option<u8>) -> Result<u8, Undefined> {
        match self.second_slot_only {
            true => qm_second_slot.ok_or(Undefined::SecondSlot(self.i_mcs)),
            false => Ok(qm),
        }
    }

    fn alternative_row(&self, table: &McsTable<'_>) -> Result<Option<ITbs>, Undefined> {
        let mut rows = table.alternatives.iter().filter(|alternative| {
            alternative.i_mcs == self.i_mcs
                && alternative.formats.contains(self.format)
                && self.alternative_rows.contains(&alternative.i_tbs)
        });
        match (rows.next(), rows.next()) {
            (Some(first), Some(second)) => {
                Err(Undefined::TwoAlternatives(first.i_tbs, second.i_tbs))
            }
            (row, _) => Ok(row.map(|row| row.i_tbs)),
        }
    }
}

impl SpecialSubframe {
    /// The TBS column that an allocation of `n_prb` PRBs reads in its DwPTS (36.213 7.1.7).
    pub fn column(self, n_prb: u32) -> Result<u32, Undefined> {
        check_allocation(n_prb, 1, 1)?;
        Ok(scale_column(n_prb, &[self.eighths()?]))
    }

    /// The share of the allocation that picks the column, in eighths.
    fn eighths(self) -> Result<u32, Undefined> {
        use CyclicPrefix::{Extended, Normal};
        match (self.prefix, self.configuration) {
            (Normal, 1..=4 | 6..=8) | (Extended, 1..=3 | 5 | 6) => Ok(6),
            (Normal, 9) | (Extended, 7) => Ok(3),
            (Normal, 10) if !self.crs_less => Ok(3),
            _ => Err(Undefined::SpecialSubframe(self.configuration)),
        }
    }
}

impl<'a> Tables<'a> {
    /// The modulation and size that a downlink assignment signals.
    pub fn downlink(&self, assignment: &Assignment<'_>) -> Result<Transport<'a>, Undefined> {
        self.downlink_scaled(assignment, None)
    }

    /// The same for a UE that may have a scaling factor, which the
    /// [scaled entries](McsTable::is_scaled) of a 6-bit table need.
    pub fn downlink_scaled(
        &self,
        assignment: &Assignment<'_>,
        scaling: Option<Scaling>,
    ) -> Result<Transport<'a>, Undefined> {
        let &Assignment { format, rnti, i_mcs, rv, n_prb, layers, .. } = assignment;
        if self.link != Link::Downlink {
            return Err(Undefined::Link(self.link));
        }
        let broadcast = rnti.is_broadcast();
        check_allocation(n_prb, layers, if broadcast { 1 } else { 4 })?;
        if rv > 3 {
            return Err(Undefined::Rv(rv));
        }
        let eighths = assignment.special_subframe.map_or(Ok(8), SpecialSubframe::eighths)?;
        // 36.213 7.1.7.3.
        let rv =
            if format == DciFormat::F1C && matches!(rnti, Rnti::P | Rnti::Ra) { 0 } else { rv };
        let qpsk = |tbs, origin| Transport { tbs, qm: 2, rv, mcs_table: None, origin };
        match (format, rnti) {
            // 36.213 7.1.7.2: SC-RNTI reads the sizes of format 1C in either of its formats.
            (DciFormat::F1C, _) | (DciFormat::F1A, Rnti::Sc) if broadcast => {
                let tbs = self.dci_1c.get(usize::from(i_mcs)).ok_or(Undefined::Mcs(i_mcs))?;
                Ok(qpsk(*tbs, Origin::Dci1c))
            }
            (DciFormat::F1A, _) if broadcast => {
                if i_mcs > LAST_BROADCAST_ROW {
                    return Err(Undefined::Mcs(i_mcs));
                }
                // 36.212 5.3.3.1.3: the column does not depend on the allocation.
                let cell = self.cell(ITbs::plain(i_mcs), 2 + u32::from(assignment.tpc_bit), 1)?;
                Ok(qpsk(cell.tbs, Origin::Cell(cell)))
            }
            _ if broadcast || format == DciFormat::F1C || format.link() != Link::Downlink => {
                Err(Undefined::Dci(format, rnti))
            }
            _ if assignment.disables_block() => Err(Undefined::BlockDisabled),
            _ => self.dedicated(assignment, eighths, scaling),
        }
    }

    fn dedicated(
        &self,
        assignment: &Assignment<'_>,
        dwpts_eighths: u32,
        scaling: Option<Scaling>,
    ) -> Result<Transport<'a>, Undefined> {
        let &Assignment { i_mcs, rv, n_prb, layers, .. } = assignment;
        let table = self.downlink_table(assignment);
        let (qm, tbs, origin) = match table.entry(i_mcs)? {
            McsKind::Explicit { qm, qm_second_slot, i_tbs } => {
                let i_tbs = assignment.alternative_row(&table)?.unwrap_or(i_tbs);
                let alpha = match table.is_scaled(i_mcs) {
                    true => scaling.ok_or(Undefined::NoScaling(i_mcs))?.eighths(),
                    false => 8,
                };
                let cell =
                    self.cell(i_tbs, scale_column(n_prb, &[dwpts_eighths, alpha]), layers)?;
                (assignment.modulation(qm, qm_second_slot)?, cell.tbs, Origin::Cell(cell))
            }
            McsKind::Implicit { qm, qm_second_slot, after } => {
                let earlier = assignment.earlier.ok_or(Undefined::NoEarlierTransmission(i_mcs))?;
                let qm = after.filter(|&(first, _)| first == earlier.qm).map_or(qm, |(_, qm)| qm);
                (assignment.modulation(qm, qm_second_slot)?, earlier.tbs, Origin::Earlier)
            }
            McsKind::Redundancy { .. } => return Err(Undefined::Mcs(i_mcs)),
        };
        Ok(Transport { tbs, qm, rv, mcs_table: Some(table.name), origin })
    }

    /// The MCS table that an assignment to one UE reads (36.213 7.1.7.1).
    pub fn downlink_table(&self, assignment: &Assignment<'_>) -> McsTable<'a> {
        let Some(selection) = self.selection else { return self.mcs };
        if !assignment.table_enabled {
            selection.fallback
        } else if selection.formats.contains(assignment.format)
            && selection.rntis.contains(&assignment.rnti)
        {
            self.mcs
        } else {
            // 36.213 7.1.7.2 has row 26A only for a UE with neither altCQI parameter.
            McsTable { alternatives: &[], ..selection.fallback }
        }
    }
}
