//! The options that describe an assignment or a grant.

use lte_tables::{
    Assignment, CyclicPrefix, DciFormat, Earlier, Grant, ITbs, Link, Origin, Rnti, SpecialSubframe,
    Tables, Transport, Undefined,
};
use miette::{Result, bail, ensure, miette};

#[derive(clap::Args)]
pub struct Request {
    /// I_MCS
    #[arg(long, required_unless_present = "i_tbs")]
    pub mcs: Option<u8>,
    /// Read this TBS row directly, in place of an MCS
    #[arg(long, value_name = "ROW", conflicts_with_all = [
        "mcs", "dci", "rnti", "earlier_tbs", "alt_row", "special_subframe", "second_slot", "tpc_bit",
        "common_search_space", "uppts_symbols",
    ])]
    i_tbs: Option<ITbs>,
    /// The number of allocated PRBs
    #[arg(long)]
    pub prb: u32,
    /// The layers of this transport block
    #[arg(long, default_value_t = 1)]
    pub layers: u8,
    /// The DCI format [default: 2 in the downlink, 0 in the uplink]
    #[arg(long, value_name = "FORMAT")]
    dci: Option<DciFormat>,
    /// The identifier that scrambles the DCI, such as SPS-C-RNTI or SI-RNTI
    #[arg(long, default_value_t = Rnti::C)]
    pub rnti: Rnti,
    /// For an MCS that signals a retransmission: the block's size
    #[arg(long, value_name = "BITS", requires = "earlier_qm")]
    earlier_tbs: Option<u32>,
    /// For such an MCS: Qm of the first transmission (downlink) or latest grant (uplink)
    #[arg(long, value_name = "QM", requires = "earlier_tbs", value_parser = crate::specs::parse_qm)]
    earlier_qm: Option<u8>,

    /// An alternative row that RRC has configured, such as 33A
    #[arg(long, value_name = "ROW", help_heading = "Downlink")]
    alt_row: Vec<ITbs>,
    /// The special subframe configuration, for a PDSCH in DwPTS
    #[arg(long, value_name = "N", help_heading = "Downlink")]
    special_subframe: Option<u8>,
    /// The cyclic prefix of that subframe: normal or extended
    #[arg(
        long,
        default_value = "normal",
        requires = "special_subframe",
        help_heading = "Downlink"
    )]
    prefix: CyclicPrefix,
    /// The PDSCH occupies the second slot alone
    #[arg(long, help_heading = "Downlink")]
    second_slot: bool,
    /// The low bit of the TPC field is 1 (DCI 1A with P-, RA- or SI-RNTI)
    #[arg(long, help_heading = "Downlink")]
    tpc_bit: bool,

    /// The grant is in the common search space
    #[arg(long, help_heading = "Uplink")]
    common_search_space: bool,
    /// The number of data symbols, for a PUSCH in UpPTS
    #[arg(long, value_name = "N", help_heading = "Uplink")]
    uppts_symbols: Option<u8>,
}

/// A [`Transport`], or a cell that was read without an MCS.
pub struct Answer<'a> {
    pub tbs: u32,
    pub qm: Option<u8>,
    pub mcs_table: Option<&'a str>,
    pub origin: Origin,
}

impl Request {
    pub fn format(&self, link: Link) -> DciFormat {
        self.dci.unwrap_or(if link == Link::Uplink { DciFormat::F0 } else { DciFormat::F2 })
    }

    /// Whether the block has only a part of a subframe, and so not its nominal channel bits.
    pub fn is_partial_subframe(&self) -> bool {
        self.special_subframe.is_some() || self.uppts_symbols.is_some() || self.second_slot
    }

    pub fn look_up<'a>(&self, tables: &Tables<'a>) -> Result<Answer<'a>> {
        let transport = match (self.i_tbs, self.mcs, tables.link) {
            (Some(i_tbs), ..) => return self.cell(tables, i_tbs),
            (_, Some(i_mcs), Link::Downlink) => tables.downlink(&self.assignment(tables, i_mcs)?),
            (_, Some(i_mcs), Link::Uplink) => tables.uplink(&self.grant(i_mcs)?),
            (None, None, _) => bail!("give --mcs or --i-tbs"),
        };
        let Transport { tbs, qm, mcs_table, origin, .. } = transport.map_err(with_help)?;
        Ok(Answer { tbs, qm: Some(qm), mcs_table, origin })
    }

    fn cell<'a>(&self, tables: &Tables<'a>, i_tbs: ITbs) -> Result<Answer<'a>> {
        if tables.link == Link::Uplink && self.layers > 2 {
            return Err(with_help(Undefined::Layers(self.layers)));
        }
        let cell = tables.cell(i_tbs, self.prb, self.layers).map_err(with_help)?;
        let qm = tables.schemes.iter().find(|scheme| scheme.i_tbs == i_tbs).map(|scheme| scheme.qm);
        Ok(Answer { tbs: cell.tbs, qm, mcs_table: None, origin: Origin::Cell(cell) })
    }

    fn earlier(&self) -> Option<Earlier> {
        Some(Earlier { tbs: self.earlier_tbs?, qm: self.earlier_qm? })
    }

    fn assignment(&self, tables: &Tables<'_>, i_mcs: u8) -> Result<Assignment<'_>> {
        let uplink_only = self.common_search_space || self.uppts_symbols.is_some();
        ensure!(!uplink_only, "--common-search-space and --uppts-symbols are for the uplink");
        for row in &self.alt_row {
            let is_known = tables.mcs.alternatives.iter().any(|known| known.i_tbs == *row);
            ensure!(is_known, "row {row} is not an alternative in its MCS table");
        }
        let special_subframe = self.special_subframe.map(|configuration| SpecialSubframe {
            configuration,
            prefix: self.prefix,
            crs_less: false,
        });
        Ok(Assignment {
            alternative_rows: &self.alt_row,
            format: self.format(Link::Downlink),
            rnti: self.rnti,
            layers: self.layers,
            special_subframe,
            second_slot_only: self.second_slot,
            tpc_bit: self.tpc_bit,
            earlier: self.earlier(),
            ..Assignment::new(i_mcs, self.prb)
        })
    }

    fn grant(&self, i_mcs: u8) -> Result<Grant> {
        ensure!(
            self.alt_row.is_empty()
                && self.special_subframe.is_none()
                && !self.second_slot
                && !self.tpc_bit,
            "--alt-row, --special-subframe, --second-slot and --tpc-bit are for the downlink"
        );
        Ok(Grant {
            format: self.format(Link::Uplink),
            rnti: self.rnti,
            common_search_space: self.common_search_space,
            layers: self.layers,
            uppts_symbols: self.uppts_symbols,
            earlier: self.earlier(),
            ..Grant::new(i_mcs, self.prb)
        })
    }
}

fn with_help(cause: Undefined) -> miette::Report {
    let help = match cause {
        Undefined::NoMcsTable => "name a row with --i-tbs",
        Undefined::NoEarlierTransmission(_) => "give --earlier-tbs and --earlier-qm",
        Undefined::Dci(..) => "P-, RA- and SI-RNTI go with --dci 1A or 1C; the uplink has 0 and 4",
        _ => return miette!("{cause}"),
    };
    miette!(help = help, "{cause}")
}
