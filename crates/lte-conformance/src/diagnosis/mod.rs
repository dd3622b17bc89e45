//! Names the probable causes of failures, from the implementation's answers alone.
//!
//! The failures of each operation are explained by, in this order:
//!
//! 1. a [hypothesis](hypotheses) that accounts for the very answers: they are right under another
//!    convention or parameter, or wrong only in a telling place;
//! 2. for a whole transport block, a fault already found in one of its stages;
//! 3. a [trait](traits) that the failing cases share and the passing ones lack;
//! 4. the usual fault of the stage.

mod cause;
mod hypotheses;
mod locations;
mod substitutions;
mod traits;

use std::collections::BTreeMap;
use std::sync::Arc;

pub use cause::Cause;
use lte_vectors::{Operation, Request, Response};
use serde::{Deserialize, Serialize};

use crate::outcome::Evidence;
use crate::{Case, CaseResult, Outcome, Runner};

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
pub(crate) fn diagnose(
    runner: &Runner,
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
            let finding = hypotheses::explain(runner, &open)
                .unwrap_or_else(|| infer(operation, &open, &passed, &by_operation));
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
    summarise(&findings, results)
}

fn infer(
    operation: Operation,
    open: &[Wrong],
    passed: &[&Case],
    earlier: &[(Operation, Finding)],
) -> Finding {
    let inherited = feeders(operation)
        .iter()
        .find_map(|feeder| earlier.iter().find(|(operation, _)| operation == feeder));
    let shared = traits::shared(open, passed);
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

fn summarise(findings: &BTreeMap<usize, Finding>, results: &mut [CaseResult]) -> Vec<Diagnosis> {
    // Noisy vectors that fail beside a measured error floor are part of it.
    let has_floor = findings.values().any(|finding| finding.cause == Cause::ErrorFloor);
    let has_measured_loss = findings.iter().any(|(&index, finding)| {
        finding.cause == Cause::WeakDecoder
            && results[index].outcome.failure().is_some_and(|failure| failure.evidence.is_none())
    });
    let merged = |cause| match cause {
        Cause::WeakDecoder | Cause::ErrorFloor | Cause::Unknown if has_measured_loss => {
            Cause::WeakDecoder
        }
        Cause::WeakDecoder | Cause::Unknown if has_floor => Cause::ErrorFloor,
        cause => cause,
    };
    let mut groups: BTreeMap<Cause, Vec<_>> = BTreeMap::new();
    for (&index, finding) in findings {
        let CaseResult { outcome, operation, .. } = &mut results[index];
        if let Some(failure) = outcome.failure_mut() {
            let decodes = matches!(operation, Some(Operation::Decode | Operation::TurboDecode));
            let cause = if decodes { merged(finding.cause) } else { finding.cause };
            failure.cause = Some(cause);
            // A single stage's case shows more than a whole block's, and one with evidence more than one without.
            let is_whole = matches!(operation, Some(Operation::Encode | Operation::Decode));
            let size = failure.evidence.as_deref().map(size);
            groups
                .entry(cause)
                .or_default()
                .push(((size.is_none(), is_whole, size, index), finding));
        }
    }
    let diagnosis =
        |(cause, mut members): (Cause, Vec<((bool, bool, Option<usize>, usize), &Finding)>)| {
            members.sort_by_key(|(rank, _)| *rank);
            let grounds = members
                .iter()
                .map(|(_, finding)| finding)
                .find(|finding| finding.cause == cause && !finding.evidence.is_empty());
            let evidence = grounds.map(|finding| finding.evidence.clone()).unwrap_or_default();
            Diagnosis {
                cause,
                evidence,
                cases: members.len(),
                smallest: results[members[0].0.3].name.clone(),
            }
        };
    let mut diagnoses: Vec<Diagnosis> = groups.into_iter().map(diagnosis).collect();
    diagnoses.sort_by_key(|diagnosis| {
        (diagnosis.cause >= Cause::ErrorFloor, std::cmp::Reverse(diagnosis.cases))
    });
    diagnoses
}
