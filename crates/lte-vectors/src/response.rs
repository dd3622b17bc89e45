//! What an implementation answers.

use lte_phy::uci::{Layout, PerField};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::marked_bits::MarkedBits;
use crate::{BitString, Llrs};

/// An implementation's answer, or why there is none.
pub type Reply<T> = Result<T, Refusal>;

/// Why an implementation gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    /// It does not offer this operation, or not with these parameters. Never counted as a pass.
    #[error("unsupported: {0}")]
    Unsupported(String),
    /// It crashed, hung, or could not do what it offers.
    #[error("{0}")]
    Error(String),
}

impl From<lte_phy::Error> for Refusal {
    fn from(error: lte_phy::Error) -> Self {
        Self::Error(error.to_string())
    }
}

/// The result of an operation, by its shape.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Response {
    /// Bits.
    Bits(BitString),
    /// Code blocks.
    Blocks(Vec<BitString>),
    /// LLRs.
    Llr(Llrs),
    /// The LLRs of each code block.
    LlrBlocks(Vec<Llrs>),
    /// Whether a CRC holds.
    CrcOk(bool),
    /// E for each code block.
    Lengths(Vec<usize>),
    /// A scrambling seed.
    CInit(u32),
    /// I and Q of each symbol.
    Symbols(Vec<[f32; 2]>),
    /// A received transport block.
    Decoded(Decoded),
    /// A CQI entry, or null if there is none.
    Cqi(Option<Cqi>),
    /// An MCS entry, or null if there is none.
    Mcs(Option<Mcs>),
    /// A transport block size, or null if it is undefined.
    Tbs(Option<usize>),
    /// What is scheduled, or null if no transport block is.
    Scheduled(Option<Scheduled>),
    /// N_IR.
    NIr(usize),
    /// How a subframe is shared out.
    UciSymbols(UciSymbols),
    /// Bits with placeholders.
    Marked(MarkedBits),
    /// A received PUSCH codeword.
    Pusch(PuschDecoded),
    /// N_RE.
    NRe(usize),
}

/// A receiver's result for a transport block.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Decoded {
    /// Whether the block is good.
    pub crc_ok: bool,
    /// The payload, without any CRC. Not judged when the block is bad.
    #[serde(default)]
    pub payload: BitString,
}

impl From<lte_phy::Decoded> for Decoded {
    fn from(lte_phy::Decoded { payload, crc_ok }: lte_phy::Decoded) -> Self {
        Self { crc_ok, payload: payload.into() }
    }
}

/// A receiver's result for a PUSCH codeword with control information.
///
/// A part that was not sent is left out. An expected answer also leaves out a part that is not judged.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct PuschDecoded {
    /// HARQ-ACK. As for RI and CQI, the verdict is judged only if the field has a CRC.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ack: Option<Decoded>,
    /// RI.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ri: Option<Decoded>,
    /// CQI and PMI.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cqi: Option<Decoded>,
    /// The transport block.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub data: Option<Decoded>,
}

impl PuschDecoded {
    /// What the parts are called, in the order of [`parts`](Self::parts) and of the answer to
    /// `uci_deinterleave`.
    pub const PART_NAMES: [&str; 4] = ["HARQ-ACK", "RI", "CQI", "data"];

    /// The result with these parts.
    pub fn new(control: PerField<Option<Decoded>>, data: Option<Decoded>) -> Self {
        let PerField { ack, ri, cqi, .. } = control;
        Self { ack, ri, cqi, data }
    }

    /// HARQ-ACK, RI, CQI and the data.
    pub fn parts(&self) -> [&Option<Decoded>; 4] {
        [&self.ack, &self.ri, &self.cqi, &self.data]
    }

    /// The same, to be filled in.
    pub fn parts_mut(&mut self) -> [&mut Option<Decoded>; 4] {
        [&mut self.ack, &mut self.ri, &mut self.cqi, &mut self.data]
    }
}

/// The modulation symbols Q' of each kind of control information, and the bits left for the data.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct UciSymbols {
    /// Those of HARQ-ACK on each layer; 0 if it is not sent.
    pub q_prime_ack: usize,
    /// Those of RI.
    pub q_prime_ri: usize,
    /// Those of CQI.
    pub q_prime_cqi: usize,
    /// G, the coded bits of the transport block, with those that HARQ-ACK overwrites.
    pub g: usize,
}

impl UciSymbols {
    /// The answer with these figures.
    pub fn new(q_prime_ack: usize, q_prime_ri: usize, q_prime_cqi: usize, g: usize) -> Self {
        Self { q_prime_ack, q_prime_ri, q_prime_cqi, g }
    }

    /// Q' of each field.
    pub fn q_prime(&self) -> PerField<usize> {
        PerField::new(self.q_prime_ack, self.q_prime_ri, self.q_prime_cqi)
    }
}

impl From<&Layout> for UciSymbols {
    fn from(layout: &Layout) -> Self {
        let PerField { ack, ri, cqi, .. } = layout.q_prime();
        Self::new(ack, ri, cqi, layout.g())
    }
}

/// What a CQI index stands for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Cqi {
    /// Bits a symbol.
    pub qm: usize,
    /// The code rate times 1024.
    pub rate: f64,
}

/// What an MCS index with a size of its own stands for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Mcs {
    /// Bits a symbol.
    pub qm: usize,
    /// The label of the TBS row that applies when no alternative is configured.
    pub i_tbs: String,
}

/// What an assignment or a grant schedules.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Scheduled {
    /// Bits a symbol.
    pub qm: usize,
    /// The transport block size.
    pub tbs: usize,
    /// The redundancy version.
    pub rv: usize,
}
