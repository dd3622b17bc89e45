//! Modulation order, redundancy version and transport block size of the PUSCH (36.213 8.6).

use crate::transport::{check_allocation, scale_column};
use crate::{
    CsiRequest, DciFormat, Earlier, Link, McsKind, McsTable, Origin, Rnti, Tables, Transport,
    Undefined,
};

/// An uplink grant for one transport block, with the RRC settings that bear on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Grant {
    /// Whether RRC has configured the spec's own table (`enable256QAM-r14` for `ul256`).
    pub table_enabled: bool,
    /// Whether the flag of that setting for this DCI format and subframe set is true.
    pub format_enabled: bool,
    /// The DCI format: 0, 0C or 4.
    pub format: DciFormat,
    /// The identifier that scrambles the DCI's CRC.
    pub rnti: Rnti,
    /// Whether the DCI is in the common search space, not the UE-specific one.
    pub common_search_space: bool,
    /// I_MCS.
    pub i_mcs: u8,
    /// The number of allocated PRBs. Any column can be read; see [`is_pusch_width`].
    pub n_prb: u32,
    /// The layers of this block, 1 or 2.
    pub layers: u8,
    /// Whether the UE lacks 64QAM or is limited to 16QAM.
    pub limited_to_16qam: bool,
    /// Whether `ttiBundling` is on.
    pub tti_bundling: bool,
    /// Whether the UE signals that it can bundle more than 3 PRBs.
    pub wide_bundling: bool,
    /// The modulation order override bit, which only format 0C has (36.212 5.3.3.1.1C).
    pub modulation_override: bool,
    /// The number of data symbols, if the PUSCH is in UpPTS.
    pub uppts_symbols: Option<u8>,
    /// The aperiodic CSI report that the grant asks for.
    pub csi_request: CsiRequest,
    /// For I_MCS 29 to 31, the earlier grants.
    pub earlier: Option<Earlier>,
}

impl Grant {
    /// A first transmission on one layer of a normal subframe, by format 0 with C-RNTI in the
    /// UE-specific search space, with the spec's table configured.
    pub const fn new(i_mcs: u8, n_prb: u32) -> Self {
        Self {
            table_enabled: true,
            format_enabled: true,
            format: DciFormat::F0,
            rnti: Rnti::C,
            common_search_space: false,
            i_mcs,
            n_prb,
            layers: 1,
            limited_to_16qam: false,
            tti_bundling: false,
            wide_bundling: false,
            modulation_override: false,
            uppts_symbols: None,
            csi_request: CsiRequest::None,
            earlier: None,
        }
    }

    /// 36.213 8.6.2: the two ways in which a grant carries no transport block.
    fn check_has_block(&self) -> Result<(), Undefined> {
        let disabled = matches!((self.i_mcs, self.n_prb), (0, 2..) | (28, 1));
        let can_be_control_only = self.format != DciFormat::F0C && self.layers == 1;
        let control_only = match self.csi_request {
            CsiRequest::None => false,
            CsiRequest::Single => self.n_prb <= 4,
            CsiRequest::Several => self.n_prb <= 20,
            CsiRequest::Many => true,
        };
        if self.format == DciFormat::F4 && disabled {
            Err(Undefined::BlockDisabled)
        } else if self.i_mcs == 29 && can_be_control_only && control_only {
            Err(Undefined::ControlOnly)
        } else {
            Ok(())
        }
    }

    /// 36.213 8.6.1: Qm from the table's Qm'.
    fn modulation(&self, qm_prime: u8) -> u8 {
        let qm = if self.limited_to_16qam { qm_prime.min(4) } else { qm_prime };
        if self.tti_bundling {
            2
        } else if self.modulation_override && self.format == DciFormat::F0C {
            qm.saturating_sub(2).max(2)
        } else {
            qm
        }
    }

    fn column(&self) -> Result<u32, Undefined> {
        if self.tti_bundling && !self.wide_bundling && self.n_prb > 3 {
            return Err(Undefined::BundlingWidth(self.n_prb));
        }
        match self.uppts_symbols {
            Some(symbols @ (0 | 7..)) => Err(Undefined::UpPts(symbols)),
            Some(symbols) if !self.tti_bundling => {
                Ok(scale_column(self.n_prb, &[if symbols <= 3 { 1 } else { 3 }]))
            }
            _ => Ok(self.n_prb),
        }
    }
}

impl<'a> Tables<'a> {
    /// The modulation, redundancy version and size that an uplink grant signals.
    pub fn uplink(&self, grant: &Grant) -> Result<Transport<'a>, Undefined> {
        let &Grant { format, rnti, i_mcs, layers, .. } = grant;
        if self.link != Link::Uplink {
            return Err(Undefined::Link(self.link));
        }
        if format.link() != Link::Uplink || !matches!(rnti, Rnti::C | Rnti::SpsC | Rnti::TemporaryC)
        {
            return Err(Undefined::Dci(format, rnti));
        }
        check_allocation(grant.n_prb, layers, 2)?;
        grant.check_has_block()?;
        let column = grant.column()?;
        let table = self.uplink_table(grant);
        let (tbs, qm, rv, origin) = match table.entry(i_mcs)? {
            McsKind::Explicit { qm, i_tbs, .. } => {
                let cell = self.cell(i_tbs, column, layers)?;
                (cell.tbs, grant.modulation(qm), 0, Origin::Cell(cell))
            }
            McsKind::Redundancy { rv } => {
                let earlier = grant.earlier.ok_or(Undefined::NoEarlierTransmission(i_mcs))?;
                (earlier.tbs, earlier.qm, rv, Origin::Earlier)
            }
            McsKind::Implicit { .. } => return Err(Undefined::Mcs(i_mcs)),
        };
        Ok(Transport { tbs, qm, rv, mcs_table: Some(table.name), origin })
    }

    /// The MCS table that a grant reads (36.213 8.6.1).
    pub fn uplink_table(&self, grant: &Grant) -> McsTable<'a> {
        let Some(selection) = self.selection else { return self.mcs };
        let selected = grant.table_enabled
            && grant.format_enabled
            && !grant.common_search_space
            && !grant.limited_to_16qam
            && selection.formats.contains(grant.format)
            && selection.rntis.contains(&grant.rnti);
        if selected { self.mcs } else { selection.fallback }
    }
}

/// Whether a PUSCH can be `n_prb` wide: no prime factor but 2, 3 and 5 (36.211 5.3.3).
pub fn is_pusch_width(n_prb: u32) -> bool {
    let mut rest = n_prb;
    for factor in [2, 3, 5] {
        while rest > 1 && rest.is_multiple_of(factor) {
            rest /= factor;
        }
    }
    rest == 1
}
