//! What an implementation answers.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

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
