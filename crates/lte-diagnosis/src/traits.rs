//! Causes inferred from what the failing cases have in common, and the passing ones lack.

use std::collections::BTreeSet;

use lte_fast::stages::crc_parity;
use lte_phy::crc::Crc;
use lte_suite::Case;
use lte_suite::demands::Demands;
use lte_vectors::{Decoded, Link, Operation, Request, Response};

use super::{Cause, Finding, Wrong};

/// What is known of a case, at its failing step or at any of its steps.
struct Profile<'a> {
    name: &'a str,
    operation: Operation,
    demands: Demands,
    zero_crc: bool,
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
        let zero_crc = match (&step.request, &step.expect) {
            (Request::CrcCheck(r), _) => r.bits.iter().by_vals().rev().take(24).all(|bit| !bit),
            (_, Response::Decoded(Decoded { payload, .. })) => {
                crc_parity(Crc::A, payload.len(), payload.as_bytes()) == Ok(0)
            }
            _ => false,
        };
        Self {
            name: case.name(),
            operation: step.request.operation(),
            zero_crc: zero_crc && !bad_block,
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
    (Cause::ZeroCrc, "whose CRC is zero", |p| p.zero_crc),
    (Cause::CrcUnchecked, "that are wrong in their CRC alone", |p| {
        p.bad_block && p.named(&["wrong-crc", "code-block", "each-bit-wrong"])
    }),
    (Cause::VerdictAlwaysGood, "with a bad block", |p| p.bad_block),
    (Cause::TailOrder, "that depend on the tail bits", |p| p.named(&["/tail/"])),
    (Cause::ExtremeLlrs, "with full-scale, infinite or NaN LLRs", |p| p.named(&["/extreme/"])),
    (Cause::StaleSoftBits, "in which a new block follows another", |p| p.named(&["/new-block/"])),
    (Cause::HarqNotCombined, "in which only the sum of two transmissions can be read", |p| {
        p.named(&["/chase/sum"])
    }),
    (Cause::Repetition, "in which only the sum of the repeats can be read", |p| {
        p.named(&["/repeats/"])
    }),
    (Cause::SplitOfG, "that need the last symbol of each code block", |p| {
        p.named(&["/last-symbols"])
    }),
    (Cause::HarqNotCombined, "that need two transmissions combined", |p| p.demands.combining),
    (Cause::BitSwap, "with swapped bits", |p| p.demands.bit_swap),
    (Cause::PartialBytes, "that are not whole bytes", |p| p.demands.partial_bytes),
    (Cause::FillerBits, "with filler bits", |p| p.demands.filler),
    // A transmitter's output shows the order of its blocks, so there it has been ruled out.
    (Cause::BlockOrder, "with two block sizes", |p| {
        p.demands.unequal_blocks && p.operation != Operation::Encode
    }),
    (Cause::Segmentation, "with two block sizes", |p| p.demands.unequal_blocks),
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
];

const WEAKNESS: Trait = (Cause::WeakDecoder, "with errors to correct", |p| {
    p.noisy || p.named(&["/punctured/", "harq/", "/repeats/", "/tail/"])
});

/// The share of the failures that a trait must account for.
const COVERAGE: f64 = 0.8;

/// The share of the cases with a trait that must fail.
const PRECISION: f64 = 0.15;

/// How many times as often they must fail as the other cases.
const CONTRAST: f64 = 3.0;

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

/// The trait that best tells the failures of an operation from its passes. `is_weak` says that its
/// error rates were measured as too high.
pub(super) fn shared(wrong: &[Wrong], passed: &[&Case], is_weak: bool) -> Option<Finding> {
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
    let all: Vec<&Profile> = failing.iter().collect();
    let split = |&each: &Trait, among: &[&Profile]| Split::by(each, among, &passing);
    let best = |among: &[&Profile]| {
        let telling = TRAITS.iter().map(|each| split(each, among)).filter(Split::is_telling);
        telling.reduce(|best, next| if next.score() > best.score() { next } else { best })
    };
    let weakness = Some(split(&WEAKNESS, &all)).filter(|split| split.coverage() >= COVERAGE);
    // Any weakening fails some noisy cases, so the noiseless ones may say more without them.
    let noiseless: Vec<&Profile> = failing.iter().filter(|profile| !profile.noisy).collect();
    let described = |split: Split| split.finding(failing.len());
    history(wrong, &failing)
        .or_else(|| weakness.filter(|_| is_weak).map(described))
        .or_else(|| one_block_size(&failing, &passing))
        .or_else(|| best(&all).or_else(|| best(&noiseless)).or(weakness).map(described))
}

/// The cases, counted by whether they have a trait and whether they fail.
#[derive(Clone, Copy)]
struct Split {
    by: Trait,
    /// With the trait and without.
    failed: [usize; 2],
    passed: [usize; 2],
}

impl Split {
    fn by(by: Trait, failing: &[&Profile], passing: &[Vec<Profile>]) -> Self {
        let failed = failing.iter().filter(|profile| by.2(profile)).count();
        let passed = passing.iter().filter(|steps| steps.iter().any(by.2)).count();
        Self {
            by,
            failed: [failed, failing.len() - failed],
            passed: [passed, passing.len() - passed],
        }
    }

    fn coverage(&self) -> f64 {
        self.failed[0] as f64 / (self.failed[0] + self.failed[1]).max(1) as f64
    }

    /// The share of the cases that fail, with the trait and without.
    fn rates(&self) -> [f64; 2] {
        [0, 1].map(|side| self.failed[side] as f64 / (self.failed[side] + self.passed[side]) as f64)
    }

    fn is_telling(&self) -> bool {
        let [with, without] = self.rates();
        self.coverage() >= COVERAGE && with >= PRECISION && with >= CONTRAST * without
    }

    fn score(&self) -> f64 {
        self.coverage().powi(2) * self.rates()[0]
    }

    fn finding(&self, all_failures: usize) -> Finding {
        let ((cause, words, _), failed) = (self.by, self.failed[0]);
        let total = failed + self.passed[0];
        let others = match all_failures - failed {
            0 => "no others".to_owned(),
            count => format!("{count} more"),
        };
        Finding::new(
            cause,
            format!("It fails {failed} of the {total} cases {words}, and {others}."),
        )
    }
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
    // A transmitter's output shows a wrong interleaver, so there it has been ruled out.
    let cause = match failing[0].operation {
        Operation::Encode => Cause::Segmentation,
        _ => Cause::TurboInterleaver,
    };
    (only_there && others_pass && failing.iter().any(is_plain))
        .then(|| Finding::new(cause, format!("It fails only where K = {k}.")))
}
