//! The options that describe an assignment or a grant.

use lte_tables::{
    Assignment, DciFormat, Earlier, Grant, ITbs, Link, ReferenceChannel, Rnti, Scaling, Tables,
};
use miette::{Result, ensure};

use crate::workbench::allocation::Place;

#[derive(Default, clap::Args)]
pub struct Request {
    /// The MCS index, I_MCS
    #[arg(long, group = "question", conflicts_with_all = ["cqi", "i_tbs", "reference_channel"])]
    pub mcs: Option<u8>,
    /// Find the MCS that this CQI stands for on the allocation (36.213 7.2.3, 38.214 5.2.2.1)
    #[arg(long, group = "question", conflicts_with_all = ["earlier_tbs", "second_slot", "i_tbs"])]
    pub cqi: Option<u8>,
    /// Read this TBS row directly, in place of an MCS
    #[arg(long, value_name = "ROW", group = "question")]
    #[arg(conflicts_with_all = ["signalling", "special_subframe", "scaling"])]
    pub i_tbs: Option<ITbs>,
    /// The layers of this transport block [default: 1]
    #[arg(long)]
    pub layers: Option<u8>,
    /// The scaling factor of the 6-bit MCS table: 1/2, 5/8, 3/4 or 7/8
    #[arg(long, value_name = "FACTOR", help_heading = "Downlink")]
    pub scaling: Option<Scaling>,
    #[command(flatten)]
    signalling: Signalling,
}

#[derive(Default, PartialEq, clap::Args)]
#[group(id = "signalling")]
struct Signalling {
    /// The DCI format [default: 2, but 1 with one port, 2C above two layers, and 0 in the uplink]
    #[arg(long, value_name = "FORMAT")]
    dci: Option<DciFormat>,
    /// The identifier that scrambles the DCI, such as SPS-C-RNTI or SI-RNTI [default: C-RNTI]
    #[arg(long)]
    rnti: Option<Rnti>,
    /// For an MCS that signals a retransmission: the block's size
    #[arg(long, value_name = "BITS", requires = "earlier_qm")]
    earlier_tbs: Option<u32>,
    /// For such an MCS: Qm of the first transmission (downlink) or latest grant (uplink)
    #[arg(long, value_name = "QM", requires = "earlier_tbs", value_parser = crate::specs::parse_qm)]
    earlier_qm: Option<u8>,

    /// An alternative row that RRC has configured, such as 33A
    #[arg(long, value_name = "ROW", help_heading = "Downlink")]
    alt_row: Vec<ITbs>,
    /// The PDSCH occupies the second slot alone
    #[arg(long, conflicts_with_all = ["cell", "ports", "cfi"], help_heading = "Downlink")]
    second_slot: bool,
    /// The low bit of the TPC field is 1 (DCI 1A with P-, RA- or SI-RNTI)
    #[arg(long, help_heading = "Downlink")]
    tpc_bit: bool,

    /// The grant is in the common search space
    #[arg(long, help_heading = "Uplink")]
    common_search_space: bool,
    /// The number of data symbols, for a PUSCH in UpPTS
    #[arg(long, value_name = "N", conflicts_with = "data_symbols", help_heading = "Uplink")]
    uppts_symbols: Option<u8>,
    /// The UE lacks 64QAM, or is held to 16QAM
    #[arg(long, help_heading = "Uplink")]
    limited_to_16qam: bool,
    /// TTI bundling is on, for a UE that can bundle any number of PRBs
    #[arg(long, help_heading = "Uplink")]
    tti_bundling: bool,
    /// The modulation order override bit of DCI 0C is set
    #[arg(long, help_heading = "Uplink")]
    modulation_override: bool,
}

impl Request {
    /// What schedules a reference channel.
    pub fn of(channel: &ReferenceChannel) -> Self {
        Self {
            mcs: Some(channel.i_mcs),
            layers: Some(channel.layers),
            signalling: Signalling { dci: Some(channel.format()), ..Signalling::default() },
            ..Self::default()
        }
    }

    /// Whether it has an option that NR lacks.
    pub fn is_for_lte_only(&self) -> bool {
        self.i_tbs.is_some() || self.scaling.is_some() || self.signalling != Signalling::default()
    }

    pub fn layers(&self) -> u8 {
        self.layers.unwrap_or(1)
    }

    pub fn rnti(&self) -> Rnti {
        self.signalling.rnti.unwrap_or(Rnti::C)
    }

    pub fn format(&self, link: Link, place: &Place) -> DciFormat {
        self.signalling.dci.unwrap_or(match (link, place.subframe()) {
            (Link::Uplink, _) => DciFormat::F0,
            (Link::Downlink, Some(subframe)) if subframe.crs_ports == 1 => DciFormat::F1,
            // Which alternative rows apply depends on the format, so those keep format 2.
            _ if self.layers() > 2 && self.signalling.alt_row.is_empty() => DciFormat::F2C,
            (Link::Downlink, _) => DciFormat::F2,
        })
    }

    pub fn uppts_symbols(&self) -> Option<u8> {
        self.signalling.uppts_symbols
    }

    /// Whether the block has only a part of a subframe, and so not its nominal channel bits.
    pub fn is_partial_subframe(&self, place: &Place) -> bool {
        place.special_subframe.is_some()
            || self.signalling.uppts_symbols.is_some()
            || self.signalling.second_slot
    }

    /// Whether it asks about more than a size, which takes the resource elements.
    pub fn needs_grid(&self) -> bool {
        self.cqi.is_some() || self.lowers_modulation()
    }

    pub fn assignment(&self, tables: &Tables<'_>, place: &Place) -> Result<Assignment<'_>> {
        let options = &self.signalling;
        ensure!(
            !options.common_search_space && options.uppts_symbols.is_none(),
            "--common-search-space and --uppts-symbols are for the uplink"
        );
        ensure!(
            !self.lowers_modulation(),
            "--limited-to-16qam, --tti-bundling and --modulation-override are for the uplink"
        );
        for row in &options.alt_row {
            let is_known = tables.mcs.alternatives.iter().any(|known| known.i_tbs == *row);
            ensure!(is_known, "row {row} is not an alternative in its MCS table");
        }
        self.ensure_scaling_applies(tables)?;
        Ok(Assignment {
            // A UE has nothing configured while it goes by a temporary C-RNTI.
            table_enabled: self.rnti() != Rnti::TemporaryC,
            alternative_rows: &options.alt_row,
            format: self.format(Link::Downlink, place),
            rnti: self.rnti(),
            layers: self.layers(),
            special_subframe: place.special_subframe,
            second_slot_only: options.second_slot,
            tpc_bit: options.tpc_bit,
            earlier: self.earlier(),
            ..Assignment::new(self.mcs.unwrap_or(0), place.n_prb)
        })
    }

    pub fn grant(&self, tables: &Tables<'_>, place: &Place) -> Result<Grant> {
        let options = &self.signalling;
        ensure!(
            options.alt_row.is_empty() && !options.second_slot && !options.tpc_bit,
            "--alt-row, --second-slot and --tpc-bit are for the downlink"
        );
        ensure!(self.cqi.is_none(), "a CQI describes the downlink");
        self.ensure_scaling_applies(tables)?;
        let format = self.format(Link::Uplink, place);
        let is_common = self.rnti() == Rnti::TemporaryC && format == DciFormat::F0;
        Ok(Grant {
            format,
            rnti: self.rnti(),
            common_search_space: options.common_search_space || is_common,
            layers: self.layers(),
            limited_to_16qam: options.limited_to_16qam,
            tti_bundling: options.tti_bundling,
            wide_bundling: true,
            modulation_override: options.modulation_override,
            uppts_symbols: options.uppts_symbols,
            earlier: self.earlier(),
            ..Grant::new(self.mcs.unwrap_or(0), place.n_prb)
        })
    }

    fn lowers_modulation(&self) -> bool {
        let Signalling { limited_to_16qam, tti_bundling, modulation_override, .. } =
            self.signalling;
        limited_to_16qam || tti_bundling || modulation_override
    }

    fn ensure_scaling_applies(&self, tables: &Tables<'_>) -> Result<()> {
        let has_scaled = tables.mcs.indices().any(|i_mcs| tables.mcs.is_scaled(i_mcs));
        ensure!(
            has_scaled || self.scaling.is_none(),
            "--scaling is for a 6-bit MCS table, such as that of dl1024-6bit"
        );
        Ok(())
    }

    fn earlier(&self) -> Option<Earlier> {
        Some(Earlier { tbs: self.signalling.earlier_tbs?, qm: self.signalling.earlier_qm? })
    }
}
