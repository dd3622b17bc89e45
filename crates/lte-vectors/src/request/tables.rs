//! What the suite asks of the table look-ups.

use check_model::record;

record! {
    /// A row of a CQI table.
    pub struct CqiEntry {
        /// The name of the spec, such as `dl256`.
        pub spec: String,
        /// The CQI index.
        pub cqi: usize,
    }

    /// A row of an MCS table.
    pub struct McsEntry {
        /// The name of the spec, such as `dl256`.
        pub spec: String,
        /// I_MCS.
        pub mcs: usize,
    }

    /// A cell of a TBS table.
    pub struct TbsEntry {
        /// The name of the spec, such as `dl256`.
        pub spec: String,
        /// The row's label, such as `26` or `33A`.
        pub i_tbs: String,
        /// The column.
        pub n_prb: usize,
        /// The layers of this transport block, 1 to 4.
        pub layers: usize,
    }

    /// A downlink assignment for one transport block, with the RRC settings that bear on it.
    #[non_exhaustive]
    pub struct DownlinkAssignment {
        /// The name of the spec.
        pub spec: String,
        /// The DCI format, such as `1A` or `2C`.
        pub dci: String,
        /// `C-RNTI`, `SPS-C-RNTI`, `TC-RNTI`, `P-RNTI`, `RA-RNTI`, `SI-RNTI` or `SC-RNTI`.
        pub rnti: String,
        /// I_MCS.
        pub mcs: u8,
        /// The redundancy version field; 0 for format 1C, which has none.
        pub rv: u8,
        /// The allocated PRBs.
        pub n_prb: u32,
        /// The layers of this transport block.
        pub layers: u8,
        /// RRC has not configured the spec's own table.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        pub table_disabled: bool,
        /// The alternative TBS rows that RRC has configured, such as `33A`.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub alternative_rows: Vec<String>,
        /// The special subframe configuration, if the PDSCH is in DwPTS.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub special_subframe: Option<u8>,
        /// The cyclic prefix is the extended one.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        pub extended_prefix: bool,
        /// The PDSCH occupies the second slot alone.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        pub second_slot_only: bool,
        /// The low bit of the TPC field is 1.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        pub tpc_bit: bool,
        /// For a retransmission, how the block was first scheduled. All else was as it is now.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub first: Option<FirstTransmission>,
    }

    /// An uplink grant for one transport block, with the RRC settings that bear on it.
    #[non_exhaustive]
    pub struct UplinkGrant {
        /// The name of the spec.
        pub spec: String,
        /// The DCI format, `0` or `4`.
        pub dci: String,
        /// `C-RNTI`, `SPS-C-RNTI`, `TC-RNTI`, `P-RNTI`, `RA-RNTI`, `SI-RNTI` or `SC-RNTI`.
        pub rnti: String,
        /// I_MCS.
        pub mcs: u8,
        /// The allocated PRBs.
        pub n_prb: u32,
        /// The layers of this transport block.
        pub layers: u8,
        /// RRC has not configured the spec's own table.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        pub table_disabled: bool,
        /// The grant is in the common search space.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        pub common_search_space: bool,
        /// The UE lacks 64QAM or is limited to 16QAM.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        pub limited_to_16qam: bool,
        /// `ttiBundling` is on.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        pub tti_bundling: bool,
        /// Never set: neither format has this bit. `enhanced_grant` asks for format 0C, which has.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        pub modulation_override: bool,
        /// The number of data symbols, if the PUSCH is in UpPTS.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub uppts_symbols: Option<u8>,
        /// For a retransmission, how the block was first scheduled. All else was as it is now.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub first: Option<FirstTransmission>,
    }

    /// A downlink assignment to a UE that has a 6-bit MCS table and its scaling factor configured.
    #[non_exhaustive]
    pub struct ScaledAssignment {
        /// All that it has in common with `downlink_assignment`.
        #[serde(flatten)]
        pub assignment: DownlinkAssignment,
        /// The factor: `1/2`, `5/8`, `3/4` or `7/8`.
        pub scaling: String,
    }

    /// A first transmission by DCI format 0C with C-RNTI and the redundancy version field 0, for a UE
    /// that has `pusch-EnhancementsConfig`.
    #[non_exhaustive]
    pub struct EnhancedGrant {
        /// The name of the spec.
        pub spec: String,
        /// I_MCS.
        pub mcs: u8,
        /// The allocated PRBs.
        pub n_prb: u32,
        /// The UE lacks 64QAM or is limited to 16QAM.
        pub limited_to_16qam: bool,
        /// The modulation order override bit is set.
        pub modulation_override: bool,
    }

    /// The scheduling of a block's first transmission.
    #[derive(Copy)]
    pub struct FirstTransmission {
        /// I_MCS.
        pub mcs: u8,
        /// The allocated PRBs.
        pub n_prb: u32,
    }

    /// A UE's categories and configuration, for an assignment with C-RNTI. Categories M1 and M2 are in
    /// CE mode A.
    #[non_exhaustive]
    pub struct SoftBufferSize {
        /// Every `ue-Category` that it signals: a category 6 UE also signals 4.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub ue_categories: Vec<String>,
        /// Every `ue-CategoryDL` that it signals.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub dl_categories: Vec<String>,
        /// The most layers that it supports on this cell.
        pub ue_layers: u8,
        /// The configured mode, 1 to 10.
        pub transmission_mode: u8,
        /// `none`, `256QAM` or `1024QAM`.
        pub alt_cqi_table: String,
        /// `maxLayersMIMO-r10`, if configured.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub max_layers_mimo: Option<u8>,
        /// The uplink-downlink configuration; absent for FDD.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub tdd_configuration: Option<u8>,
    }
}

impl DownlinkAssignment {
    /// A first transmission on one layer, by format 2 with C-RNTI.
    pub fn new(spec: &str, mcs: u8, n_prb: u32) -> Self {
        Self {
            spec: spec.into(),
            dci: "2".into(),
            rnti: "C-RNTI".into(),
            mcs,
            rv: 0,
            n_prb,
            layers: 1,
            table_disabled: false,
            alternative_rows: Vec::new(),
            special_subframe: None,
            extended_prefix: false,
            second_slot_only: false,
            tpc_bit: false,
            first: None,
        }
    }
}

impl UplinkGrant {
    /// A first transmission on one layer, by format 0 with C-RNTI.
    pub fn new(spec: &str, mcs: u8, n_prb: u32) -> Self {
        Self {
            spec: spec.into(),
            dci: "0".into(),
            rnti: "C-RNTI".into(),
            mcs,
            n_prb,
            layers: 1,
            table_disabled: false,
            common_search_space: false,
            limited_to_16qam: false,
            tti_bundling: false,
            modulation_override: false,
            uppts_symbols: None,
            first: None,
        }
    }
}

impl ScaledAssignment {
    /// `assignment` with this factor.
    pub fn new(assignment: DownlinkAssignment, scaling: lte_tables::Scaling) -> Self {
        Self { assignment, scaling: scaling.name().into() }
    }
}

impl EnhancedGrant {
    /// A grant with the override bit set, to a UE that has 64QAM.
    pub fn new(spec: &str, mcs: u8, n_prb: u32) -> Self {
        Self { spec: spec.into(), mcs, n_prb, limited_to_16qam: false, modulation_override: true }
    }

    /// The same as a grant of any format.
    pub fn to_grant(&self) -> UplinkGrant {
        let Self { mcs, n_prb, limited_to_16qam, modulation_override, .. } = *self;
        let grant = UplinkGrant::new(&self.spec, mcs, n_prb);
        UplinkGrant { dci: "0C".into(), limited_to_16qam, modulation_override, ..grant }
    }
}

impl SoftBufferSize {
    /// A two-layer UE of these `ue-Category` values on an FDD cell, with the 64QAM tables.
    pub fn new(ue_categories: &[&str], transmission_mode: u8) -> Self {
        Self {
            ue_categories: ue_categories.iter().map(|&name| name.into()).collect(),
            dl_categories: Vec::new(),
            ue_layers: 2,
            transmission_mode,
            alt_cqi_table: "none".into(),
            max_layers_mimo: None,
            tdd_configuration: None,
        }
    }
}
