//! Which requests lie beyond what an implementation declares.

use lte_vectors::{Capabilities, Link, Operation, Step};

use crate::conventions::{llr_range, llr_scale};
use crate::demands::Demands;

/// The largest magnitude among the integer LLRs that vectors expect to be kept exactly.
const EXACT_RANGE: f32 = 7.0;

/// Why the implementation is not asked for `operation` with these demands, if it is not.
pub fn exclusion(
    capabilities: &Capabilities,
    operation: Operation,
    demands: &Demands,
) -> Option<String> {
    let Capabilities { limits, conventions, .. } = capabilities;
    if capabilities.operations.as_ref().is_some_and(|offered| !offered.contains(&operation)) {
        return Some(format!("`{}` is not offered", operation.name()));
    }
    if let (Some(spec), Some(followed)) = (&demands.spec, &capabilities.specs)
        && !followed.contains(spec)
    {
        return Some(format!("the spec {spec} is not followed"));
    }
    use Operation::{Deconcatenate, Deinterleave, Descramble, RateRecover, UnswapBits};
    let keeps_values = demands.combining
        || matches!(
            operation,
            RateRecover | Deconcatenate | Deinterleave | Descramble | UnswapBits
        );
    let coarse = conventions.llr_width.is_some()
        && (llr_range(conventions) < EXACT_RANGE || llr_scale(conventions).fract() != 0.0);
    let exceeded = [
        (demands.qm > limits.max_qm, "the limit `max_qm`"),
        (demands.tbs > limits.max_tbs, "the limit `max_tbs`"),
        (demands.layers > limits.max_layers, "the limit `max_layers`"),
        (demands.filler && !limits.filler_bits, "the limit `filler_bits`"),
        (demands.unequal_blocks && !limits.unequal_blocks, "the limit `unequal_blocks`"),
        (demands.partial_bytes && !limits.partial_bytes, "the limit `partial_bytes`"),
        (demands.link == Some(Link::Dl) && !limits.downlink, "the limit `downlink`"),
        (demands.link == Some(Link::Ul) && !limits.uplink, "the limit `uplink`"),
        (demands.limited_buffer && !limits.limited_buffer, "the limit `limited_buffer`"),
        (demands.combining && !limits.harq, "the limit `harq`"),
        (demands.extreme_llrs && !limits.extreme_llrs, "the limit `extreme_llrs`"),
        (demands.bit_swap && !conventions.scrambles, "an implementation that does not scramble"),
        (keeps_values && coarse, "LLRs that cannot hold the integers -7 to 7 exactly"),
    ];
    exceeded.into_iter().find(|(exceeded, _)| *exceeded).map(|(_, limit)| format!("beyond {limit}"))
}

/// Why the implementation is not asked for `step`, if it is not.
pub fn step_exclusion(capabilities: &Capabilities, step: &Step) -> Option<String> {
    let operation = step.request.operation();
    let needs_true_llrs = operation == Operation::Demap && !step.signs_only;
    exclusion(capabilities, operation, &Demands::of(&step.request)).or_else(|| {
        (needs_true_llrs && !capabilities.limits.true_llrs)
            .then(|| "beyond the limit `true_llrs`".into())
    })
}
