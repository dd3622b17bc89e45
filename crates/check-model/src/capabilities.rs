//! What an implementation says of itself.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::conventions::Conventions;
use crate::excluded::Excluded;
use crate::operation::Operation;

/// An implementation's name, limits and conventions. Start from the default and change what differs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[serde(bound(deserialize = "O: Deserialize<'de>"))]
#[schemars(rename = "Capabilities", bound = "O: JsonSchema + Serialize")]
#[non_exhaustive]
pub struct Capabilities<O = Operation> {
    /// What reports call it.
    pub name: String,
    /// Set while a stub answers in place of the code to be tested: what the stub is. Reports say so.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stub: Option<String>,
    /// The operations to ask for. If absent, all are asked for, and it refuses those it lacks; but
    /// another process is then asked only for those of the first release.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub operations: Option<Vec<O>>,
    /// The specs that it follows. If absent, the adopted ones.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub specs: Option<Vec<String>>,
    /// What it cannot do. Cases past a limit are unsupported.
    pub limits: Limits,
    /// How its data differs from the suite's. The suite converts.
    pub conventions: Conventions,
}

impl<O> Capabilities<O> {
    /// No limits, and the suite's own conventions.
    pub fn named(name: impl Into<String>) -> Self {
        let (limits, conventions) = Default::default();
        Self { name: name.into(), stub: None, operations: None, specs: None, limits, conventions }
    }

    /// The same, with each operation in the form that `convert` gives it, if it gives one.
    pub fn converted<P>(self, convert: impl Fn(O) -> Option<P>) -> Capabilities<P> {
        let Self { name, stub, operations, specs, limits, conventions } = self;
        let operations = operations.map(|all| all.into_iter().filter_map(convert).collect());
        Capabilities { name, stub, operations, specs, limits, conventions }
    }

    /// Whether `operation` may be asked for.
    pub fn offers(&self, operation: O) -> bool
    where
        O: PartialEq,
    {
        self.operations.as_ref().is_none_or(|offered| offered.contains(&operation))
    }
}

impl<O> Default for Capabilities<O> {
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
    /// The largest code block size K, if there is such a limit.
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
            max_tbs: 1 << 23,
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
