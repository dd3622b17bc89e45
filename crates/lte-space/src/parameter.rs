//! The names by which a request is described, listed once.

use std::fmt;
use std::str::FromStr;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The values that a parameter takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// True or false, with the words for each.
    Flag(&'static str, &'static str),
    /// One of a few names.
    Choice(&'static [&'static str]),
    /// Any name.
    Text,
    /// One of a few numbers, each a class of its own.
    Index,
    /// A number of a wide range. A new class starts at each of these edges.
    Size(&'static [u32]),
}

/// The widths of integers, and the powers of two at which a buffer may end.
const WIDTHS: &[u32] = &[1 << 8, 1 << 15, 1 << 16, 1 << 17, 1 << 18];

macro_rules! parameters {
    ($(#[doc = $doc:literal] $variant:ident: $name:literal, $label:literal, $kind:expr;)*) => {
        /// A property of a request.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema)]
        #[non_exhaustive]
        pub enum Parameter {
            $(#[doc = $doc] #[serde(rename = $name)] $variant,)*
        }

        impl Parameter {
            /// Every parameter: those that a network chooses come before those that follow from them.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its name in JSON, filters and limits.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            /// What a sentence calls it.
            pub fn label(self) -> &'static str {
                match self { $(Self::$variant => $label,)* }
            }

            /// The values that it takes.
            pub fn kind(self) -> Kind {
                use Kind::*;
                match self { $(Self::$variant => $kind,)* }
            }
        }
    };
}

parameters! {
    /// The direction.
    Link: "link", "the link", Choice(&["dl", "ul"]);
    /// Payload bits.
    Tbs: "tbs", "TBS", Size(WIDTHS);
    /// Bits a symbol.
    Qm: "qm", "Qm", Index;
    /// Channel bits.
    G: "g", "G", Size(WIDTHS);
    /// N_L.
    Layers: "layers", "N_L", Index;
    /// The redundancy version.
    Rv: "rv", "rv", Index;
    /// The columns of the uplink's channel interleaver.
    NSymb: "n_symb", "N_symb", Index;
    /// The codeword: bit 13 of c_init.
    Q: "q", "the codeword q", Index;
    /// The number of code blocks. One layer of 64QAM has at most 13.
    C: "c", "C", Size(&[2, 3, 6, 14]);
    /// The size of the first code block. Its step changes after 512, 1024 and 2048.
    K: "k", "K", Size(&[256, 520, 1056, 2112, 4096, 6144]);
    /// The bits sent of the first code block.
    E: "e", "E", Size(&[1 << 8, 1 << 15, 1 << 16]);
    /// The usable length of the first code block's circular buffer.
    NCb: "n_cb", "N_cb", Size(&[1 << 8, 1 << 12, 1 << 13, 1 << 14]);
    /// Whether N_cb < K_w.
    Limited: "limited", "limited buffer", Flag("the soft buffer is limited", "the soft buffer is not limited");
    /// Whether the code blocks' E differ.
    Uneven: "uneven", "uneven split", Flag("G splits unevenly", "G splits evenly");
    /// Whether E > N_cb.
    Wraps: "wraps", "wrap-around", Flag("E exceeds N_cb", "E does not exceed N_cb");
    /// What is left of K beside whole SIMD registers. It also sets the number of dummy bits.
    KMod32: "k_mod_32", "K mod 32", Index;
    /// What is left of G beside whole bytes.
    GMod8: "g_mod_8", "G mod 8", Index;
    /// Whether the soft buffer holds earlier transmissions of the block.
    Combines: "combines", "combining", Flag("it is combined with earlier transmissions", "it is a new block");
    /// The bits of a request for a CRC or a bit swap.
    Length: "length", "the length", Size(WIDTHS);
    /// The polynomial.
    Crc: "crc", "the CRC", Choice(&["24A", "24B"]);
    /// Whether there are filler bits.
    Filler: "filler", "filler bits", Flag("there are filler bits", "there are no filler bits");
    /// Whether the code blocks have two sizes.
    UnequalBlocks: "unequal_blocks", "two block sizes", Flag("the code blocks have two sizes", "the code blocks have one size");
    /// Whether the payload is not whole bytes.
    PartialBytes: "partial_bytes", "partial bytes", Flag("the payload is not whole bytes", "the payload is whole bytes");
    /// Whether an LLR is full-scale, infinite or NaN.
    ExtremeLlrs: "extreme_llrs", "extreme LLRs", Flag("an LLR is full-scale, infinite or NaN", "all LLRs are moderate");
    /// Whether a proposal's bit swapping applies.
    BitSwap: "bit_swap", "bit swapping", Flag("bits are swapped", "no bits are swapped");
    /// The allocated PRBs.
    NPrb: "n_prb", "N_PRB", Size(&[2, 7, 26, 51]);
    /// Whether the cyclic prefix is the extended one.
    ExtendedPrefix: "extended_prefix", "extended prefix", Flag("the cyclic prefix is extended", "the cyclic prefix is normal");
    /// Whether a PUSCH has a transport block.
    HasData: "has_data", "data", Flag("there is a transport block", "there is no transport block");
    /// Whether a PUSCH has a second transport block.
    TwoBlocks: "two_blocks", "two transport blocks", Flag("the subframe has two transport blocks", "the subframe has no second transport block");
    /// Whether the block's first transmission had other PRBs or symbols.
    Resized: "resized", "resized allocation", Flag("the first transmission had another allocation", "the first transmission had this allocation");
    /// Whether a CQI without data has another size than it would at rank 1.
    AboveRank1: "above_rank_1", "CQI above rank 1", Flag("the CQI has another size than at rank 1", "the CQI has its size at rank 1");
    /// HARQ-ACK bits. The code changes at each edge.
    OAck: "o_ack", "O_ACK", Size(&[1, 2, 3, 12, 23]);
    /// RI bits.
    ORi: "o_ri", "O_RI", Size(&[1, 2, 3, 12, 23]);
    /// CQI bits. From 57 on, they take a third row of the sub-block interleaver.
    OCqi: "o_cqi", "O_CQI", Size(&[1, 12, 57]);
    /// N_bundled of TDD HARQ-ACK bundling; 0 without it.
    NBundled: "n_bundled", "N_bundled", Index;
    /// The index of the offset of HARQ-ACK.
    IOffsetAck: "i_offset_ack", "the offset index of HARQ-ACK", Index;
    /// The index of the offset of RI.
    IOffsetRi: "i_offset_ri", "the offset index of RI", Index;
    /// The index of the offset of CQI.
    IOffsetCqi: "i_offset_cqi", "the offset index of CQI", Index;
    /// The symbols of HARQ-ACK: none, part of a row, or more.
    QPrimeAck: "q_prime_ack", "Q'_ACK", Size(&[1, 5, 48]);
    /// The symbols of RI.
    QPrimeRi: "q_prime_ri", "Q'_RI", Size(&[1, 5, 48]);
    /// The symbols of CQI.
    QPrimeCqi: "q_prime_cqi", "Q'_CQI", Size(&[1, 13, 128]);
    /// The coded bits of CQI, Qm Q' (36.212 5.2.2.6).
    QCqi: "q_cqi", "Q_CQI", Size(&[1, 128, 1024]);
    /// The spec whose tables are read.
    Spec: "spec", "the spec", Text;
    /// The CQI index.
    Cqi: "cqi", "the CQI", Index;
    /// I_MCS.
    Mcs: "mcs", "I_MCS", Index;
    /// The label of a TBS row.
    ITbs: "i_tbs", "I_TBS", Text;
    /// The DCI format.
    Dci: "dci", "the DCI format", Choice(&["0", "0C", "1", "1A", "1B", "1C", "1D", "2", "2A", "2B", "2C", "2D", "4"]);
    /// The kind of identifier that scrambles the DCI.
    Rnti: "rnti", "the RNTI", Choice(&["C-RNTI", "SPS-C-RNTI", "TC-RNTI", "P-RNTI", "RA-RNTI", "SI-RNTI", "SC-RNTI"]);
    /// Whether RRC has not configured the spec's own table.
    TableDisabled: "table_disabled", "table setting", Flag("the spec's table is not configured", "the spec's table is configured");
    /// Whether RRC has configured alternative TBS rows.
    AlternativeRows: "alternative_rows", "alternative rows", Flag("alternative rows are configured", "no alternative row is configured");
    /// The scaling factor of a 6-bit MCS table.
    Factor: "scaling", "the scaling factor", Choice(&["1/2", "5/8", "3/4", "7/8"]);
    /// Whether the MCS takes its size from an earlier transmission.
    Retransmission: "retransmission", "implicit MCS", Flag("the MCS signals a retransmission", "the MCS has a size of its own");
    /// Whether the PDSCH is in the second slot alone.
    SecondSlot: "second_slot", "second slot", Flag("the PDSCH is in the second slot alone", "the PDSCH starts in the first slot");
    /// The low bit of the TPC field.
    TpcBit: "tpc_bit", "the TPC bit", Flag("the TPC bit is 1", "the TPC bit is 0");
    /// Whether the grant is in the common search space.
    CommonSearchSpace: "common_search_space", "search space", Flag("the search space is the common one", "the search space is the UE's own");
    /// Whether the UE sends nothing above 16QAM.
    HeldTo16Qam: "limited_to_16qam", "limit to 16QAM", Flag("the UE is held to 16QAM", "the UE has 64QAM");
    /// Whether TTI bundling is on.
    Bundling: "tti_bundling", "TTI bundling", Flag("TTIs are bundled", "TTIs are not bundled");
    /// The modulation order override bit.
    Override: "modulation_override", "the override bit", Flag("the override bit is set", "the override bit is clear");
    /// The data symbols of a PUSCH in UpPTS.
    UpPtsSymbols: "uppts_symbols", "the number of UpPTS symbols", Index;
    /// The highest category that the UE signals, such as `4` or `DLM1`.
    Category: "category", "the UE category", Text;
    /// The transmission mode.
    Mode: "transmission_mode", "the transmission mode", Index;
    /// The configured CQI and MCS tables.
    CqiTable: "alt_cqi_table", "the configured table", Choice(&["none", "256QAM", "1024QAM"]);
    /// The most layers that the UE supports.
    UeLayers: "ue_layers", "the UE's number of layers", Index;
    /// `maxLayersMIMO-r10`.
    MaxLayers: "max_layers_mimo", "maxLayersMIMO", Index;
    /// The PRBs of the cell.
    CellPrbs: "n_rb_dl", "the cell's number of PRBs", Index;
    /// The ports with cell-specific reference signals.
    Ports: "crs_ports", "the number of CRS ports", Index;
    /// The shift of those signals: the cell identity mod 6.
    CrsShift: "crs_shift", "the cell identity mod 6", Index;
    /// The control format indicator.
    Cfi: "cfi", "the CFI", Index;
    /// The symbols of the control region.
    ControlSymbols: "control_symbols", "the number of control symbols", Index;
    /// Whether the cell is TDD.
    Tdd: "tdd", "duplex mode", Flag("the cell is TDD", "the cell is FDD");
    /// The uplink-downlink configuration.
    TddConfig: "tdd_config", "the TDD configuration", Index;
    /// The subframe's number.
    Subframe: "subframe", "the subframe", Index;
    /// Whether the PDSCH is in DwPTS.
    Dwpts: "dwpts", "DwPTS", Flag("the PDSCH is in DwPTS", "the PDSCH is not in DwPTS");
    /// The special subframe configuration of a PDSCH in DwPTS.
    SpecialSubframe: "special_subframe", "the special subframe configuration", Index;
    /// What the allocation has of the centre 72 subcarriers: nothing, half a PRB among others, or whole PRBs.
    Centre: "centre", "the share of the centre", Choice(&["none", "half", "whole"]);
    /// Whether the two slots have different PRBs.
    Distributed: "distributed", "distributed allocation", Flag("the slots have different PRBs", "the slots have the same PRBs");
}

impl Parameter {
    /// The class of `number`, named by its least member.
    pub fn class_of(self, number: u32) -> u32 {
        match self.kind() {
            Kind::Size(edges) => {
                edges.iter().rfind(|&&edge| edge <= number).map_or(0, |&edge| edge)
            }
            _ => number,
        }
    }
}

impl FromStr for Parameter {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let found = Self::ALL.iter().find(|parameter| parameter.name().eq_ignore_ascii_case(name));
        found.copied().ok_or_else(|| {
            let names: Vec<&str> = Self::ALL.iter().map(|parameter| parameter.name()).collect();
            format!("`{name}` is not a parameter; they are {}", names.join(", "))
        })
    }
}

/// The value of a parameter.
#[derive(
    Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema,
)]
#[serde(untagged)]
pub enum Value {
    /// Of a flag.
    Flag(bool),
    /// Of an index or a size.
    Number(u32),
    /// Of a choice or a text.
    Name(String),
}

impl From<bool> for Value {
    fn from(flag: bool) -> Self {
        Self::Flag(flag)
    }
}

impl From<usize> for Value {
    /// The largest number stands for all that are larger.
    fn from(number: usize) -> Self {
        Self::Number(number.min(u32::MAX as usize - 1) as u32)
    }
}

impl From<&str> for Value {
    fn from(name: &str) -> Self {
        Self::Name(name.into())
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Flag(flag) => flag.fmt(f),
            Self::Number(number) => number.fmt(f),
            Self::Name(name) => name.fmt(f),
        }
    }
}
