//! Causes inferred from what the failing cases have in common, and the passing ones lack.

use std::collections::BTreeSet;

use lte_vectors::{Link, Request, Response};

use super::{Cause, Finding, Wrong};
use crate::Case;
use crate::demands::Demands;

/// What is known of a case, at its failing step or at any of its steps.
struct Profile<'a> {
    name: &'a str,
    demands: Demands,
    /// Whether the block is one that must be reported as bad.
    bad_block: bool,
    /// Whether a decoder has wrong signs to correct.
    noisy: bool,
    implicit: bool,
    fresh: bool,
}

impl<'a> Profile<'a> {
    fn new(case: &'a Case, step: &lte_vectors::Step) -> Self {
        let llrs = match &step.request {
            Request::Decode(r) => &r.llr[..],
            Request::TurboDecode(r) => &r.llr[..],
            _ => &[],
        };
        let bad_block = matches!(&step.expect, Response::Decoded(decoded) if !decoded.crc_ok)
            || step.expect == Response::CrcOk(false);
        let magnitudes: BTreeSet<u32> =
            llrs.iter().take(200).map(|llr| llr.abs().to_bits()).collect();
        let implicit = match &step.request {
            Request::DownlinkAssignment(r) => r.first.is_some(),
            Request::UplinkGrant(r) => r.first.is_some(),
            _ => false,
        };
        Self {
            name: case.name(),
            demands: Demands::of(&step.request),
            bad_block,
            noisy: !bad_block && magnitudes.len() > 3,
            implicit,
            fresh: case.needs_fresh_instance(),
        }
    }

    fn named(&self, parts: &[&str]) -> bool {
        parts.iter().any(|part| self.name.contains(part))
    }
}

/// A cause, the cases that would show it in words, and the test for them.
type Trait = (Cause, &'static str, fn(&Profile) -> bool);

const TRAITS: &[Trait] = &[
    (Cause::MissingBound, "that the standard leaves undefined", |p| p.named(&["/undefined/"])),
    (Cause::ImplicitMcs, "with an implicit MCS", |p| p.implicit),
    (Cause::WrongTable, "in which another table applies", |p| {
        p.named(&["/dci-format", "/rnti", "/table-"])
    }),
    (Cause::Silence, "in which every LLR is zero", |p| p.named(&["/silence"])),
    (Cause::ZeroCrc, "whose CRC is zero", |p| p.named(&["/zero"])),
    (Cause::CrcUnchecked, "that are wrong in their CRC alone", |p| {
        p.bad_block && p.named(&["wrong-crc", "code-block", "each-bit-wrong"])
    }),
    (Cause::VerdictAlwaysGood, "with a bad block", |p| p.bad_block),
    (Cause::TailOrder, "that depend on the tail bits", |p| p.named(&["/tail/"])),
    (Cause::ExtremeLlrs, "with full-scale, infinite or NaN LLRs", |p| p.named(&["/extreme/"])),
    (Cause::StaleSoftBits, "in which a new block follows another", |p| p.named(&["/new-block/"])),
    (Cause::HarqNotCombined, "that need two transmissions combined", |p| p.demands.combining),
    (Cause::BitSwap, "with swapped bits", |p| p.demands.bit_swap),
    (Cause::PartialBytes, "that are not whole bytes", |p| p.demands.partial_bytes),
    (Cause::FillerBits, "with filler bits", |p| p.demands.filler),
    (Cause::BlockOrder, "with two block sizes", |p| p.demands.unequal_blocks),
    (Cause::SplitOfG, "in which G does not divide evenly", |p| p.demands.uneven_split),
    (Cause::StartOffset, "with a limited soft buffer and rv above 0", |p| {
        p.demands.limited_buffer && p.demands.rv > 0
    }),
    (Cause::SoftBufferLimit, "with a limited soft buffer", |p| p.demands.limited_buffer),
    (Cause::StartOffset, "with rv above 0", |p| p.demands.rv > 0),
    (Cause::Repetition, "in which bits are repeated", |p| p.demands.repetition),
    (Cause::Scrambling, "of the second codeword", |p| p.demands.second_codeword),
    (Cause::ChannelInterleaver, "of the uplink", |p| {
        p.demands.link == Some(Link::Ul) && p.demands.tbs > 0
    }),
    (Cause::Segmentation, "with several code blocks", |p| {
        p.demands.blocks > 1 && p.demands.tbs > 0
    }),
    (Cause::BlockAlignment, "whose K is no multiple of 16", |p| !p.demands.k.is_multiple_of(16)),
    (Cause::BlockAlignment, "whose K is no multiple of 32", |p| !p.demands.k.is_multiple_of(32)),
    (Cause::ShortBlocks, "with K below 256", |p| (1..256).contains(&p.demands.k)),
    (Cause::WeakDecoder, "with errors to correct", |p| {
        p.noisy || p.named(&["/punctured/", "harq/"])
    }),
];

/// Whether only a receiver can have this fault.
pub(super) fn is_of_receivers(cause: Cause) -> bool {
    use Cause::*;
    matches!(
        cause,
        Silence
            | ZeroCrc
            | CrcUnchecked
            | VerdictAlwaysGood
            | StaleVerdict
            | ExtremeLlrs
            | StaleSoftBits
            | HarqNotCombined
    )
}

/// The trait that best tells the failures of an operation from its passes.
pub(super) fn shared(wrong: &[Wrong], passed: &[&Case]) -> Option<Finding> {
    let failing: Vec<Profile> =
        wrong.iter().map(|wrong| Profile::new(wrong.case, &wrong.evidence.step)).collect();
    let profiles = |case| {
        Case::steps(case)
            .map(|steps| steps.iter().take(4).map(|step| Profile::new(case, step)).collect())
    };
    let passing: Vec<Vec<Profile>> = passed.iter().copied().filter_map(profiles).collect();
    if passing.is_empty() {
        return None;
    }
    let scored = |&(cause, words, has): &Trait| {
        let failed = failing.iter().filter(|profile| has(profile)).count();
        let total = failed + passing.iter().filter(|steps| steps.iter().any(has)).count();
        let (covered, precise) =
            (failed as f64 / failing.len() as f64, failed as f64 / total.max(1) as f64);
        let others = match failing.len() - failed {
            0 => "no others".to_owned(),
            count => format!("{count} more"),
        };
        let finding = Finding::new(
            cause,
            format!("It fails {failed} of the {total} cases {words}, and {others}."),
        );
        (covered >= 0.8 && (precise >= 0.25 || cause == Cause::WeakDecoder))
            .then_some((covered * covered * precise, finding))
    };
    let best = TRAITS
        .iter()
        .filter_map(scored)
        .reduce(|best, next| if next.0 > best.0 { next } else { best });
    history(wrong, &failing)
        .or_else(|| one_block_size(&failing, &passing))
        .or(best.map(|(_, finding)| finding))
}

/// Faults that depend on what came before, and so also show in cases that are not about them.
fn history(wrong: &[Wrong], failing: &[Profile]) -> Option<Finding> {
    let all_empty =
        |wrong: &Wrong| matches!(&wrong.evidence.actual, Response::Bits(bits) if bits.not_any());
    if failing.iter().all(|p| p.demands.rv > 0)
        && failing.iter().any(|p| p.fresh)
        && (failing.len() == 1 || wrong.iter().any(all_empty))
    {
        return Some(Finding::new(
            Cause::NeedsRv0First,
            "It fails when a block's first rv is not 0.",
        ));
    }
    None
}

fn one_block_size(failing: &[Profile], passing: &[Vec<Profile>]) -> Option<Finding> {
    let k = failing[0].demands.k;
    let only_there = k > 0 && failing.iter().all(|profile| profile.demands.k == k);
    let is_plain = |profile: &Profile| profile.named(&["/sizes/", "/noisy/"]);
    let others_pass = passing.iter().flatten().filter(|profile| is_plain(profile)).count() > 20;
    (only_there && others_pass && failing.iter().any(is_plain))
        .then(|| Finding::new(Cause::TurboInterleaver, format!("It fails only where K = {k}.")))
}
