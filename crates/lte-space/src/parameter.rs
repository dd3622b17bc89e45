//! The names by which an LTE request is described: the shared ones, and LTE's own.

pub use check_space::shared::*;

check_space::parameters! {
    /// What is left of K beside whole SIMD registers. It also sets the number of dummy bits.
    K_MOD_32: "k_mod_32", "K mod 32", Index;
    /// Whether a proposal's bit swapping applies.
    BIT_SWAP: "bit_swap", "bit swapping", Flag("bits are swapped", "no bits are swapped");
    /// Whether the cyclic prefix is the extended one.
    EXTENDED_PREFIX: "extended_prefix", "extended prefix", Flag("the cyclic prefix is extended", "the cyclic prefix is normal");
    /// Whether a PUSCH has a transport block.
    HAS_DATA: "has_data", "data", Flag("there is a transport block", "there is no transport block");
    /// Whether a PUSCH has a second transport block.
    TWO_BLOCKS: "two_blocks", "two transport blocks", Flag("the subframe has two transport blocks", "the subframe has no second transport block");
    /// Whether the block's first transmission had other PRBs or symbols.
    RESIZED: "resized", "resized allocation", Flag("the first transmission had another allocation", "the first transmission had this allocation");
    /// Whether a CQI without data has another size than it would at rank 1.
    ABOVE_RANK_1: "above_rank_1", "CQI above rank 1", Flag("the CQI has another size than at rank 1", "the CQI has its size at rank 1");
    /// HARQ-ACK bits. The code changes at each edge.
    O_ACK: "o_ack", "O_ACK", Size(&[1, 2, 3, 12, 23]);
    /// RI bits.
    O_RI: "o_ri", "O_RI", Size(&[1, 2, 3, 12, 23]);
    /// CQI bits. From 57 on, they take a third row of the sub-block interleaver.
    O_CQI: "o_cqi", "O_CQI", Size(&[1, 12, 57]);
    /// N_bundled of TDD HARQ-ACK bundling; 0 without it.
    N_BUNDLED: "n_bundled", "N_bundled", Index;
    /// The index of the offset of HARQ-ACK.
    I_OFFSET_ACK: "i_offset_ack", "the offset index of HARQ-ACK", Index;
    /// The index of the offset of RI.
    I_OFFSET_RI: "i_offset_ri", "the offset index of RI", Index;
    /// The index of the offset of CQI.
    I_OFFSET_CQI: "i_offset_cqi", "the offset index of CQI", Index;
    /// The symbols of HARQ-ACK: none, part of a row, or more.
    Q_PRIME_ACK: "q_prime_ack", "Q'_ACK", Size(&[1, 5, 48]);
    /// The symbols of RI.
    Q_PRIME_RI: "q_prime_ri", "Q'_RI", Size(&[1, 5, 48]);
    /// The symbols of CQI.
    Q_PRIME_CQI: "q_prime_cqi", "Q'_CQI", Size(&[1, 13, 128]);
    /// The coded bits of CQI, Qm Q' (36.212 5.2.2.6).
    Q_CQI: "q_cqi", "Q_CQI", Size(&[1, 128, 1024]);
    /// The label of a TBS row.
    I_TBS: "i_tbs", "I_TBS", Text;
    /// The DCI format.
    DCI: "dci", "the DCI format", Choice(&["0", "0C", "1", "1A", "1B", "1C", "1D", "2", "2A", "2B", "2C", "2D", "4"]);
    /// The kind of identifier that scrambles the DCI.
    RNTI: "rnti", "the RNTI", Choice(&["C-RNTI", "SPS-C-RNTI", "TC-RNTI", "P-RNTI", "RA-RNTI", "SI-RNTI", "SC-RNTI"]);
    /// Whether RRC has not configured the spec's own table.
    TABLE_DISABLED: "table_disabled", "table setting", Flag("the spec's table is not configured", "the spec's table is configured");
    /// Whether RRC has configured alternative TBS rows.
    ALTERNATIVE_ROWS: "alternative_rows", "alternative rows", Flag("alternative rows are configured", "no alternative row is configured");
    /// The scaling factor of a 6-bit MCS table.
    SCALING: "scaling", "the scaling factor", Choice(&["1/2", "5/8", "3/4", "7/8"]);
    /// Whether the MCS takes its size from an earlier transmission.
    RETRANSMISSION: "retransmission", "implicit MCS", Flag("the MCS signals a retransmission", "the MCS has a size of its own");
    /// Whether the PDSCH is in the second slot alone.
    SECOND_SLOT: "second_slot", "second slot", Flag("the PDSCH is in the second slot alone", "the PDSCH starts in the first slot");
    /// The low bit of the TPC field.
    TPC_BIT: "tpc_bit", "the TPC bit", Flag("the TPC bit is 1", "the TPC bit is 0");
    /// Whether the grant is in the common search space.
    COMMON_SEARCH_SPACE: "common_search_space", "search space", Flag("the search space is the common one", "the search space is the UE's own");
    /// Whether the UE sends nothing above 16QAM.
    LIMITED_TO_16QAM: "limited_to_16qam", "limit to 16QAM", Flag("the UE is held to 16QAM", "the UE has 64QAM");
    /// Whether TTI bundling is on.
    TTI_BUNDLING: "tti_bundling", "TTI bundling", Flag("TTIs are bundled", "TTIs are not bundled");
    /// The modulation order override bit.
    MODULATION_OVERRIDE: "modulation_override", "the override bit", Flag("the override bit is set", "the override bit is clear");
    /// The data symbols of a PUSCH in UpPTS.
    UPPTS_SYMBOLS: "uppts_symbols", "the number of UpPTS symbols", Index;
    /// The highest category that the UE signals, such as `4` or `DLM1`.
    CATEGORY: "category", "the UE category", Text;
    /// The transmission mode.
    TRANSMISSION_MODE: "transmission_mode", "the transmission mode", Index;
    /// The configured CQI and MCS tables.
    ALT_CQI_TABLE: "alt_cqi_table", "the configured table", Choice(&["none", "256QAM", "1024QAM"]);
    /// The most layers that the UE supports.
    UE_LAYERS: "ue_layers", "the UE's number of layers", Index;
    /// `maxLayersMIMO-r10`.
    MAX_LAYERS_MIMO: "max_layers_mimo", "maxLayersMIMO", Index;
    /// The PRBs of the cell.
    N_RB_DL: "n_rb_dl", "the cell's number of PRBs", Index;
    /// The ports with cell-specific reference signals.
    CRS_PORTS: "crs_ports", "the number of CRS ports", Index;
    /// The shift of those signals: the cell identity mod 6.
    CRS_SHIFT: "crs_shift", "the cell identity mod 6", Index;
    /// The control format indicator.
    CFI: "cfi", "the CFI", Index;
    /// The symbols of the control region.
    CONTROL_SYMBOLS: "control_symbols", "the number of control symbols", Index;
    /// Whether the cell is TDD.
    TDD: "tdd", "duplex mode", Flag("the cell is TDD", "the cell is FDD");
    /// The uplink-downlink configuration.
    TDD_CONFIG: "tdd_config", "the TDD configuration", Index;
    /// The subframe's number.
    SUBFRAME: "subframe", "the subframe", Index;
    /// Whether the PDSCH is in DwPTS.
    DWPTS: "dwpts", "DwPTS", Flag("the PDSCH is in DwPTS", "the PDSCH is not in DwPTS");
    /// The special subframe configuration of a PDSCH in DwPTS.
    SPECIAL_SUBFRAME: "special_subframe", "the special subframe configuration", Index;
    /// What the allocation has of the centre 72 subcarriers: nothing, half a PRB among others, or whole PRBs.
    CENTRE: "centre", "the share of the centre", Choice(&["none", "half", "whole"]);
    /// Whether the two slots have different PRBs.
    DISTRIBUTED: "distributed", "distributed allocation", Flag("the slots have different PRBs", "the slots have the same PRBs");
}
