//! What an implementation says of itself.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::excluded::Excluded;
use crate::operations::Operation;

/// An implementation's name, limits and conventions. Start from the default and change what differs.
///
/// ```
/// # use lte_vectors::{Capabilities, LlrSign};
/// let mut capabilities = Capabilities::named("our decoder");
/// capabilities.limits.max_qm = 6;
/// capabilities.limits.exclude.push("link=ul,layers>1".parse()?);
/// capabilities.conventions.llr_sign = LlrSign::PositiveIsOne;
/// # Ok::<(), String>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Capabilities {
    /// What reports call it.
    pub name: String,
    /// Set while a stub answers in place of the code to be tested: what the stub is. Reports say so.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stub: Option<String>,
    /// The operations to ask for. If absent, all are asked for, and it refuses those it lacks; but
    /// another process is then asked only for those of the first release.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub operations: Option<Vec<Operation>>,
    /// The specs that it follows. If absent, the adopted ones.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub specs: Option<Vec<String>>,
    /// What it cannot do. Cases past a limit are unsupported.
    pub limits: Limits,
    /// How its data differs from the suite's. The suite converts.
    pub conventions: Conventions,
}

impl Capabilities {
    /// No limits, and the suite's own conventions.
    pub fn named(name: impl Into<String>) -> Self {
        let (limits, conventions) = Default::default();
        Self { name: name.into(), stub: None, operations: None, specs: None, limits, conventions }
    }
}

impl Default for Capabilities {
    fn default() -> Self {
        Self::named("unnamed implementation")
    }
}

/// What an implementation cannot do. By default, nothing.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Limits {
    /// The largest Qm: 6 for 64QAM.
    pub max_qm: usize,
    /// The largest Qm in the downlink, if that is below `max_qm`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_qm_downlink: Option<usize>,
    /// The largest Qm in the uplink, if that is below `max_qm`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_qm_uplink: Option<usize>,
    /// The largest transport block, in payload bits.
    pub max_tbs: usize,
    /// The largest code block size K, if that is below 6144.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_k: Option<usize>,
    /// The most code blocks in a transport block, if there is such a limit.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_code_blocks: Option<usize>,
    /// The most layers for one transport block.
    pub max_layers: usize,
    /// Whether it handles code blocks with filler bits.
    pub filler_bits: bool,
    /// Whether it handles code blocks of two sizes in one transport block.
    pub unequal_blocks: bool,
    /// Whether it handles payloads that are not whole bytes.
    pub partial_bytes: bool,
    /// Whether it handles DL-SCH.
    pub downlink: bool,
    /// Whether it handles UL-SCH.
    pub uplink: bool,
    /// Whether it handles a soft buffer shorter than the circular buffer.
    pub limited_buffer: bool,
    /// Whether it combines retransmissions.
    pub harq: bool,
    /// Whether it accepts infinite, NaN and full-scale LLRs.
    pub extreme_llrs: bool,
    /// Whether its demapper gives LLRs on their true scale. If not, only their signs and their cost in dB
    /// are judged.
    pub true_llrs: bool,
    /// Whether it handles requests that no network can cause, such as a size that no table has.
    pub beyond_scheduling: bool,
    /// Any other requests that it does not handle.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub exclude: Vec<Excluded>,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_qm: 10,
            max_qm_downlink: None,
            max_qm_uplink: None,
            max_tbs: lte_phy::MAX_TBS,
            max_k: None,
            max_code_blocks: None,
            max_layers: 4,
            filler_bits: true,
            unequal_blocks: true,
            partial_bytes: true,
            downlink: true,
            uplink: true,
            limited_buffer: true,
            harq: true,
            extreme_llrs: true,
            true_llrs: true,
            beyond_scheduling: true,
            exclude: Vec::new(),
        }
    }
}

/// How an implementation represents its data.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Conventions {
    /// Which bit a positive LLR stands for.
    pub llr_sign: LlrSign,
    /// The width of a fixed-point LLR, 2 to 24: values are rounded, and cut to ±127 for 8. If absent,
    /// LLRs are floating-point.
    pub llr_width: Option<u8>,
    /// The value that stands for an LLR of 1. If absent: 1 for floating point, 8 from a width of 8
    /// up, and half as much for each bit less, down to 1.
    pub llr_scale: Option<f32>,
    /// Where in a byte the first bit is.
    pub bit_order: BitOrder,
    /// How the three streams of a turbo codeword are laid out.
    pub stream_order: StreamOrder,
    /// The root-mean-square amplitude of a constellation: 4096 for Q12 symbols.
    pub symbol_scale: f32,
    /// Whether `encode` and `decode` include scrambling. If not, the suite does it.
    pub scrambles: bool,
}

impl Default for Conventions {
    fn default() -> Self {
        Self {
            llr_sign: LlrSign::PositiveIsZero,
            llr_width: None,
            llr_scale: None,
            bit_order: BitOrder::MsbFirst,
            stream_order: StreamOrder::Sequential,
            symbol_scale: 1.0,
            scrambles: true,
        }
    }
}

/// Which bit a positive LLR stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum LlrSign {
    /// As in IT++ and AFF3CT.
    PositiveIsZero,
    /// As in MATLAB, Sionna and srsRAN.
    PositiveIsOne,
}

/// Where in a byte the first bit is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum BitOrder {
    /// In the top bit.
    MsbFirst,
    /// In the bottom bit.
    LsbFirst,
}

/// How the three streams of a turbo codeword are laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum StreamOrder {
    /// All of d0, then d1, then d2.
    Sequential,
    /// The first value of d0, of d1 and of d2, then the second of each, and so on.
    Interleaved,
}
