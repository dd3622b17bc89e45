//! Which requests lie beyond what an implementation declares.

use lte_space::{Link, Parameter, Parameters};
use lte_vectors::{Capabilities, Operation, Step};

use crate::conventions::{llr_range, llr_scale};

/// The largest magnitude among the integer LLRs that vectors expect to be kept exactly.
const EXACT_RANGE: f32 = 7.0;

/// Why the implementation is not asked for `operation` with these parameters, if it is not.
pub fn exclusion(
    capabilities: &Capabilities,
    operation: Operation,
    parameters: &Parameters,
) -> Option<String> {
    let Capabilities { limits, conventions, .. } = capabilities;
    if capabilities.operations.as_ref().is_some_and(|offered| !offered.contains(&operation)) {
        return Some(format!("`{}` is not offered", operation.name()));
    }
    if let (Some(spec), Some(followed)) = (parameters.text(Parameter::Spec), &capabilities.specs)
        && !followed.iter().any(|name| name.eq_ignore_ascii_case(spec))
    {
        return Some(format!("the spec {spec} is not followed"));
    }
    use Operation::{
        Deconcatenate, Deinterleave, Descramble, RateRecover, UciDeinterleave, UnswapBits,
    };
    let keeps_values = parameters.holds(Parameter::Combines)
        || matches!(
            operation,
            RateRecover | Deconcatenate | Deinterleave | Descramble | UnswapBits | UciDeinterleave
        );
    let coarse = conventions.llr_width.is_some()
        && (llr_range(conventions) < EXACT_RANGE || llr_scale(conventions).fract() != 0.0);
    let exceeded = [
        (parameters.number(Parameter::Qm) > Some(limits.max_qm), "the limit `max_qm`"),
        (parameters.number(Parameter::Tbs) > Some(limits.max_tbs), "the limit `max_tbs`"),
        (parameters.number(Parameter::Layers) > Some(limits.max_layers), "the limit `max_layers`"),
        (parameters.holds(Parameter::Filler) && !limits.filler_bits, "the limit `filler_bits`"),
        (
            parameters.holds(Parameter::UnequalBlocks) && !limits.unequal_blocks,
            "the limit `unequal_blocks`",
        ),
        (
            parameters.holds(Parameter::PartialBytes) && !limits.partial_bytes,
            "the limit `partial_bytes`",
        ),
        (parameters.link() == Some(Link::Downlink) && !limits.downlink, "the limit `downlink`"),
        (parameters.link() == Some(Link::Uplink) && !limits.uplink, "the limit `uplink`"),
        (
            parameters.holds(Parameter::Limited) && !limits.limited_buffer,
            "the limit `limited_buffer`",
        ),
        (parameters.holds(Parameter::Combines) && !limits.harq, "the limit `harq`"),
        (
            parameters.holds(Parameter::ExtremeLlrs) && !limits.extreme_llrs,
            "the limit `extreme_llrs`",
        ),
        (
            parameters.holds(Parameter::BitSwap) && !conventions.scrambles,
            "an implementation that does not scramble",
        ),
        (keeps_values && coarse, "LLRs that cannot hold the integers -7 to 7 exactly"),
    ];
    exceeded.into_iter().find(|(exceeded, _)| *exceeded).map(|(_, limit)| format!("beyond {limit}"))
}

/// Why the implementation is not asked for `step`, if it is not.
pub fn step_exclusion(capabilities: &Capabilities, step: &Step) -> Option<String> {
    let operation = step.request.operation();
    let needs_true_llrs = operation == Operation::Demap && !step.signs_only;
    exclusion(capabilities, operation, &step.request.parameters()).or_else(|| {
        (needs_true_llrs && !capabilities.limits.true_llrs)
            .then(|| "beyond the limit `true_llrs`".into())
    })
}
