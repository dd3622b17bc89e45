//! Names the probable causes of failures, from the implementation's answers alone.
//!
//! The failures of each operation are explained by, in this order:
//!
//! 1. a hypothesis that accounts for the very answers: they are right under another
//!    convention or parameter, or wrong only in a telling place;
//! 2. for a whole transport block, a fault already found in one of its stages;
//! 3. a trait that the failing cases share and the passing ones lack;
//! 4. the usual fault of the stage.

mod coded_bits;
mod hypotheses;
mod locations;
mod substitutions;
mod summary;
mod traits;

use std::collections::BTreeMap;
use std::sync::Arc;

use lte_suite::Cause;
use lte_suite::instances::Instances;
use lte_suite::outcome::Evidence;
use lte_suite::{Case, CaseResult, Outcome};
use lte_vectors::{Operation, Request, Response};
use serde::{Deserialize, Serialize};

/// One cause, and the failures put down to it.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Diagnosis {
    /// The cause.
    pub cause: Cause,
    /// Why the runner thinks so.
    pub evidence: String,
    /// The number of cases.
    pub cases: usize,
    /// The name of the smallest of them.
    pub smallest: String,
}

/// A cause with the grounds for it.
#[derive(Clone, Debug)]
struct Finding {
    cause: Cause,
    evidence: String,
}

impl Finding {
    fn new(cause: Cause, evidence: impl Into<String>) -> Self {
        Self { cause, evidence: evidence.into() }
    }
}

/// A case with a wrong answer.
struct Wrong<'a> {
    index: usize,
    case: &'a Case,
    evidence: Arc<Evidence>,
}

/// Sets the cause of each failure in `results`, which are those of `cases`, and sums them up.
pub fn diagnose(
    instances: &Instances,
    cases: &[&Case],
    results: &mut [CaseResult],
) -> Vec<Diagnosis> {
    let mut findings: BTreeMap<usize, Finding> = BTreeMap::new();
    let mut by_operation: Vec<(Operation, Finding)> = Vec::new();
    // In the order of the chain, so that whole blocks come after their stages.
    for &operation in Operation::ALL {
        let of_operation =
            || (0..cases.len()).filter(|&index| results[index].operation == Some(operation));
        let wrong = |index: usize| {
            Some(Wrong {
                index,
                case: cases[index],
                evidence: results[index].outcome.failure()?.evidence.clone()?,
            })
        };
        let mut open: Vec<Wrong> = of_operation().filter_map(wrong).collect();
        open.sort_by_cached_key(|wrong| size(&wrong.evidence));
        let passed: Vec<&Case> = of_operation()
            .filter(|&index| matches!(results[index].outcome, Outcome::Pass { .. }))
            .map(|index| cases[index])
            .collect();

        if !open.is_empty() {
            let is_weak = is_weak(of_operation().map(|index| &results[index]));
            let shared = traits::shared(&open, &passed, is_weak);
            let finding = match (hypotheses::explain(instances, &open), shared) {
                // Where the interleaver is wrong matters less than at which sizes.
                (Some(Finding { cause: Cause::TurboInterleaver, .. }), Some(shared))
                    if shared.cause == Cause::BlockAlignment =>
                {
                    shared
                }
                (Some(finding), _) => finding,
                (None, shared) => infer(operation, shared, &by_operation),
            };
            findings.extend(open.iter().map(|wrong| (wrong.index, finding.clone())));
            by_operation.push((operation, finding));
        }
    }
    for (index, result) in results.iter().enumerate() {
        if let Some(failure) = result.outcome.failure().filter(|failure| failure.evidence.is_none())
        {
            let own = Finding::new(failure.cause.unwrap_or(Cause::NoAnswer), "");
            // A block error rate says little of a decoder that is broken in a known way.
            let is_rate = matches!(own.cause, Cause::WeakDecoder | Cause::ErrorFloor);
            let known = by_operation.iter().find(|(operation, finding)| {
                is_rate && Some(*operation) == result.operation && finding.cause < Cause::ErrorFloor
            });
            findings.insert(index, known.map_or(own, |(_, finding)| finding.clone()));
        }
    }
    summary::summarise(&findings, results)
}

/// Whether `results` measure a loss that neither combining nor repetition alone would explain.
fn is_weak<'a>(results: impl Iterator<Item = &'a CaseResult>) -> bool {
    let has_loss = |result: &&CaseResult| {
        let cause = result.outcome.failure().and_then(|failure| failure.cause);
        cause == Some(Cause::WeakDecoder) && !result.name.contains("harq")
    };
    results.filter(has_loss).count() > 1
}

fn infer(
    operation: Operation,
    shared: Option<Finding>,
    earlier: &[(Operation, Finding)],
) -> Finding {
    let inherited = feeders(operation)
        .iter()
        .find_map(|feeder| earlier.iter().find(|(operation, _)| operation == feeder));
    let known = inherited.map(|(_, finding)| finding.clone());
    // What the decoder's own failures share says more than a fault of the encoder.
    let from_encoder = inherited
        .is_some_and(|(feeder, _)| matches!(feeder, Operation::Encode | Operation::TurboEncode));
    let shared_first =
        shared.clone().filter(|finding| from_encoder && traits::is_of_receivers(finding.cause));
    shared_first.or(known).or(shared).unwrap_or_else(|| Finding::new(usual_cause(operation), ""))
}

/// The operations whose faults show in `operation` too, the likeliest first.
fn feeders(operation: Operation) -> &'static [Operation] {
    use Operation::*;
    match operation {
        DownlinkAssignment | UplinkGrant => &[TbsEntry, McsEntry],
        CrcCheck | Segment => &[CrcAttach],
        Desegment => &[Segment],
        TurboDecode => &[TurboEncode],
        RateRecover => &[RateMatch],
        Demap => &[Modulate],
        Encode => &[
            CrcAttach,
            Segment,
            TurboEncode,
            RateMatch,
            BlockLengths,
            Concatenate,
            Interleave,
            Scramble,
            SwapBits,
        ],
        Decode => &[
            CrcCheck,
            Desegment,
            TurboDecode,
            RateRecover,
            Deconcatenate,
            BlockLengths,
            Deinterleave,
            Descramble,
            UnswapBits,
            Encode,
        ],
        _ => &[],
    }
}

fn usual_cause(operation: Operation) -> Cause {
    use Operation::*;
    match operation {
        CqiEntry | McsEntry | TbsEntry => Cause::TableCell,
        DownlinkAssignment | UplinkGrant | SoftBufferSize => Cause::LookUpRule,
        CrcAttach | CrcCheck => Cause::Crc,
        Segment | Desegment => Cause::Segmentation,
        TurboEncode => Cause::TurboTrellis,
        RateMatch | RateRecover => Cause::SubblockInterleaver,
        BlockLengths | Concatenate | Deconcatenate => Cause::SplitOfG,
        Interleave | Deinterleave => Cause::ChannelInterleaver,
        ScramblingSeed | Scramble | Descramble => Cause::Scrambling,
        SwapBits | UnswapBits => Cause::BitSwap,
        Modulate | Demap => Cause::ConstellationPoint,
        _ => Cause::Unknown,
    }
}

/// The bits or values that an engineer must look through to follow a failure.
fn size(evidence: &Evidence) -> usize {
    match (&evidence.step.request, &evidence.step.expect) {
        (Request::Decode(request), _) => request.format.g,
        (Request::CrcCheck(request), _) => request.bits.len(),
        (_, Response::Bits(bits)) => bits.len(),
        (_, Response::Llr(llrs)) => llrs.len(),
        (_, Response::Blocks(blocks)) => blocks.iter().map(|block| block.len()).sum(),
        (_, Response::LlrBlocks(blocks)) => blocks.iter().map(|block| block.len()).sum(),
        (_, Response::Symbols(symbols)) => symbols.len(),
        _ => 1,
    }
}
