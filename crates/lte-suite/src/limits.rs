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
    let exceeds = |value: Option<usize>, limit: Option<usize>| limit.is_some() && value > limit;
    let (qm, link) = (parameters.number(Parameter::Qm), parameters.link());
    let too_dense_down = exceeds(qm, limits.max_qm_downlink);
    let too_dense_up = exceeds(qm, limits.max_qm_uplink);
    // A stage that knows no link is asked for whatever either link needs.
    let serves_no_link =
        link.is_none() && (too_dense_down || !limits.downlink) && (too_dense_up || !limits.uplink);
    let exceeded = [
        (qm > Some(limits.max_qm), "the limit `max_qm`"),
        (
            too_dense_down && (link == Some(Link::Downlink) || serves_no_link),
            "the limit `max_qm_downlink`",
        ),
        (
            too_dense_up && (link == Some(Link::Uplink) || serves_no_link),
            "the limit `max_qm_uplink`",
        ),
        (
            exceeds(parameters.number(Parameter::C), limits.max_code_blocks),
            "the limit `max_code_blocks`",
        ),
        (exceeds(largest_k(parameters), limits.max_k), "the limit `max_k`"),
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
        (link == Some(Link::Downlink) && !limits.downlink, "the limit `downlink`"),
        (link == Some(Link::Uplink) && !limits.uplink, "the limit `uplink`"),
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
    if let Some((_, limit)) = exceeded.into_iter().find(|(exceeded, _)| *exceeded) {
        return Some(format!("beyond {limit}"));
    }
    let excluded = limits.exclude.iter().find(|excluded| excluded.covers(operation, parameters))?;
    Some(format!("beyond the limit `exclude` ({excluded})"))
}

/// Of two sizes the first block has the smaller, and they are 64 apart (36.212 5.1.2).
fn largest_k(parameters: &Parameters) -> Option<usize> {
    let first = parameters.number(Parameter::K)?;
    Some(if parameters.holds(Parameter::UnequalBlocks) { first + 64 } else { first })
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
