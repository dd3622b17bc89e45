//! Hypotheses that are tested by changing what a failing request is given, or what comes before it.

use std::collections::HashMap;

use lte_phy::turbo;
use lte_space::Parameter;
use lte_suite::Cause;
use lte_suite::conventions::llrs_of;
use lte_tables::CRC_BITS;
use lte_vectors::author::{self, CLEAN};
use lte_vectors::{Decoded, Llrs, Request, Response, Step};

use super::mistakes::{FEW, as_sent, generous, has_erasures};
use super::theory::Theory;
use crate::lab::Lab;
use crate::model::{self, Mistake, Source};
use crate::points::{Content, with_field};
use crate::trial::{Data, Miss, Trial};

type Test = fn(&mut Lab, &Miss) -> Option<bool>;

pub(super) fn theories() -> Vec<Theory> {
    let all: [(Cause, &str, Test); 6] = [
        (
            Cause::ExtremeLlrs,
            "It gets the same block right once the LLRs are clipped.",
            is_upset_by_extremes,
        ),
        (
            Cause::NeedsRv0First,
            "It sends the right bits only if it has just sent the block with rv 0, or else zeros.",
            needs_rv_0,
        ),
        (
            Cause::Repetition,
            "It gets the same block right once the repeats of a bit are averaged.",
            drops_repeats,
        ),
        (
            Cause::TailOrder,
            "Its answer is the same whatever the tail bits say, and is wrong where they are needed.",
            ignores_tail,
        ),
        (
            Cause::TurboInterleaver,
            "It gets the same block right without d2, but not without d1.",
            is_misled_by_d2,
        ),
        (
            Cause::SplitOfG,
            "Its answer is the same whatever the last symbol of the first longer code block says, and the block needs it.",
            ignores_last_symbol,
        ),
    ];
    let theory = |(cause, grounds, test): (Cause, &str, Test)| {
        Theory::new(cause, grounds, move |lab, miss| {
            test(lab, miss) == Some(true) && is_steady(lab, miss)
        })
        .narrow()
    };
    all.map(theory).into()
}

/// Whether `miss` still fails with slightly weaker LLRs. If not, any change could mend it by chance.
pub(super) fn is_steady(lab: &mut Lab, miss: &Miss) -> bool {
    let fails = |factor| scaled_by(factor, miss).is_none_or(|trial| lab.fails(&trial));
    [0.875, 0.75].into_iter().all(fails)
}

/// The trial of `miss` with all its LLRs multiplied by `factor`, if it has any.
pub(super) fn scaled_by(factor: f32, miss: &Miss) -> Option<Trial> {
    let scale = |llrs: &mut Llrs| llrs.0.iter_mut().for_each(|llr| *llr *= factor);
    miss.trial.changed(|request| llrs_of(request).map(scale))
}

/// What it means that a receiver fails with this `content` where it passes with plain data.
pub(crate) fn of_content(content: Content) -> Option<Theory> {
    let (cause, grounds) = match content {
        Content::Plain | Content::Sparse => return None,
        Content::Zeros => (Cause::ZeroCrc, "It gets a block of zeros wrong, and others right."),
        Content::Garbage => {
            (Cause::VerdictAlwaysGood, "A new instance reports random bits as good.")
        }
        Content::Silence => (Cause::Silence, "It reports LLRs of zero as good, and noise as bad."),
        Content::WrongCrc(_) => {
            (Cause::CrcUnchecked, "It reports a block with one wrong CRC bit as good.")
        }
        Content::Sum => (
            Cause::HarqNotCombined,
            "It decodes one clean transmission, but not two whose sum is clean.",
        ),
    };
    Some(Theory::new(cause, grounds, move |_, miss| match (content, miss.data()) {
        (Content::Zeros, Data::ZeroCrc) | (Content::Garbage | Content::WrongCrc(_), Data::Bad) => {
            true
        }
        (Content::Garbage | Content::Silence, Data::Silence) => true,
        (Content::Sum, data) => data != Data::Bad && miss.parameters.holds(Parameter::Combines),
        _ => false,
    }))
}

/// What the measurements of a decoder in noise have shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum InNoise {
    /// It missed most margins. One that only just misses a few has no excuse for losing a block
    /// without noise.
    FarTooWeak,
    /// It missed none, but loses blocks far above the waterfall.
    HasFloor,
    Other,
}

/// The hypothesis of last resort. Unless the decoder is far too weak, it is for noisy blocks only.
pub(crate) fn weakness(in_noise: InNoise) -> Theory {
    let is_measured = in_noise == InNoise::FarTooWeak;
    let cause = if in_noise == InNoise::HasFloor { Cause::ErrorFloor } else { Cause::WeakDecoder };
    let grounds = "It gets the same blocks right when it is given all their bits without noise.";
    let theory = Theory::new(cause, grounds, move |lab, miss| {
        let clean = || {
            if is_measured { generous(&[], &miss.trial) } else { as_sent(&[], &miss.trial, true) }
        };
        (is_measured || miss.data() == Data::Noisy)
            && clean().is_some_and(|trial| is_right(lab, &trial))
    });
    theory.narrow()
}

/// What is known of the failures of a decoder that has no trouble unless values are erased.
pub(crate) fn erasures() -> Theory {
    let grounds = "It gets the same blocks right when none of their values is erased.";
    Theory::new(Cause::Unknown, grounds, |lab, miss| {
        lab.is_open()
            && has_erasures(&miss.trial)
            && as_sent(&[], &miss.trial, true).is_some_and(|clean| lab.passes(&clean))
    })
}

/// Whether it gets `trial` right, but for the mistakes that it is known to make.
fn is_right(lab: &mut Lab, trial: &Trial) -> bool {
    let made = lab.mistakes.clone();
    lab.passes(trial)
        || !made.is_empty() && as_sent(&made, trial, false).is_some_and(|trial| lab.passes(&trial))
}

fn is_upset_by_extremes(lab: &mut Lab, miss: &Miss) -> Option<bool> {
    miss.parameters.holds(Parameter::ExtremeLlrs).then_some(())?;
    let clipped = |llr: &mut f32| *llr = if llr.is_nan() { 0.0 } else { llr.clamp(-CLEAN, CLEAN) };
    let trial = miss
        .trial
        .changed(|request| llrs_of(request).map(|llrs| llrs.0.iter_mut().for_each(clipped)))?;
    Some(is_right(lab, &trial))
}

/// Whether the answer of a transmitter is all zeros, or was so before it was scrambled.
pub(crate) fn sends_zeros(miss: &Miss) -> bool {
    miss.answers().is_some_and(|(request, _, answer)| is_empty(request, answer))
}

fn is_empty(request: &Request, answer: &Response) -> bool {
    match (request, answer) {
        (Request::Encode(r), Response::Bits(bits)) if r.format.bit_swap.is_none() => {
            lte_phy::scrambling::scramble(bits, r.format.c_init).is_ok_and(|coded| coded.not_any())
        }
        (Request::Encode(_), _) => false,
        (_, answer) => matches!(answer, Response::Bits(bits) if !bits.is_empty() && bits.not_any()),
    }
}

fn needs_rv_0(lab: &mut Lab, miss: &Miss) -> Option<bool> {
    let request = &miss.trial.step.request;
    miss.parameters.number(Parameter::Rv).filter(|&rv| rv > 0 && miss.trial.history.is_empty())?;
    let path = if matches!(request, Request::RateMatch(_) | Request::RateRecover(_)) {
        "rv"
    } else {
        "format.rv"
    };
    let first = with_field(request, path, &0.into())?;
    if sends_zeros(miss) {
        let answer = lab.ask(&Step::new(first.clone(), miss.trial.step.expect.clone()).into())?;
        return Some(!is_empty(&first, &answer.ok()?));
    }
    let trial = Trial { history: vec![first], step: miss.trial.step.clone() };
    Some(match lab.check(&trial)? {
        Ok(()) => true,
        Err(again) => {
            again.reply != miss.reply && again.reply.ok()? == model::answer(&lab.mistakes, request)?
        }
    })
}

/// `trial` with `change` made to the LLRs of a decoder's input, which it is given with their coded bits.
fn per_coded_bit(
    trial: &Trial,
    mut change: impl FnMut(&[Option<Source>], &mut [f32]),
) -> Option<Trial> {
    trial.changed(|request| {
        let (sources, llrs) = match request {
            Request::Decode(r) => (model::sources(&[], &r.format)?, &mut r.llr.0),
            Request::TurboDecode(r) => (Source::of_codeword(r.k).map(Some).collect(), &mut r.llr.0),
            _ => return None,
        };
        change(&sources, llrs);
        Some(())
    })
}

/// `trial` with the LLRs of the `chosen` coded bits multiplied by `factor`.
fn scaled(trial: &Trial, factor: f32, chosen: impl Fn(Source) -> bool) -> Option<Trial> {
    per_coded_bit(trial, |sources, llrs| {
        let own = llrs.iter_mut().zip(sources).filter(|(_, source)| source.is_some_and(&chosen));
        own.for_each(|(llr, _)| *llr *= factor);
    })
}

fn drops_repeats(lab: &mut Lab, miss: &Miss) -> Option<bool> {
    let step = &miss.trial.step;
    let (Request::Decode(r), Response::Decoded(Decoded { crc_ok: true, payload })) =
        (&step.request, &step.expect)
    else {
        return None;
    };
    (miss.trial.history.is_empty() && miss.data() != Data::Noisy).then_some(())?;
    let sent = model::transmit(&[], &r.format, payload)?;
    // Averaging also mends a block whose bits are misplaced, or left unread at the end of a share.
    let is_misplaced = model::transmit(&lab.mistakes, &r.format, payload)? != sent;
    (!is_misplaced && !miss.parameters.holds(Parameter::Uneven)).then_some(())?;
    let sign = |i: usize| 1.0 - 2.0 * f32::from(sent[i]);
    let averaged = per_coded_bit(&miss.trial, |sources, llrs| {
        let mut sums: HashMap<Option<Source>, [f32; 2]> = HashMap::new();
        for (i, source) in sources.iter().enumerate() {
            let sum = sums.entry(*source).or_default();
            *sum = [sum[0] + sign(i) * llrs[i], sum[1] + 1.0];
        }
        (0..llrs.len())
            .for_each(|i| llrs[i] = sign(i) * sums[&sources[i]][0] / sums[&sources[i]][1]);
    })?;
    Some(averaged.step != *step && is_right(lab, &averaged))
}

fn is_misled_by_d2(lab: &mut Lab, miss: &Miss) -> Option<bool> {
    // In noise, a decoder that has lost one of its two codes gets more than a few bits wrong.
    if let (Data::Noisy, (_, Response::Bits(right), Response::Bits(found))) =
        (miss.data(), miss.answers()?)
        && (right.to_bitvec() ^ &found[..]).count_ones() <= FEW
    {
        return None;
    }
    let clean = generous(&[], &miss.trial)?;
    let without = |stream: u8| {
        // The first two tail bits of each stream are the first encoder's (36.212 5.1.3.2.2).
        let is_its_own = |s: Source| {
            if s.is_tail() { (s.index - s.k < 2) == (stream == 1) } else { s.stream == stream }
        };
        // Some systematic bits are erased, so that the parity that is left has work to do.
        scaled(&clean, 0.0, |s| is_its_own(s) || s.stream == 0 && !s.is_tail() && s.index % 16 == 3)
    };
    let without_d1 = without(1)?;
    Some(lab.passes(&without(2)?) && lab.fails(&without_d1) && Content::is_fair(&without_d1))
}

fn ignores_tail(lab: &mut Lab, miss: &Miss) -> Option<bool> {
    let scaled = |factor| scaled(&miss.trial, factor, Source::is_tail);
    let is_fair = |trial: &Trial| author::is_fair(std::slice::from_ref(&trial.step));
    let is_needed = || {
        Some(miss.size() < 2000 && miss.trial.history.is_empty() && !is_fair(&scaled(0.0)?))
            .map(|is_needed| is_needed && is_fair(&miss.trial))
    };
    Some(
        (is_wrong_at_the_ends(miss) == Some(true) || is_needed()?)
            && lab.ask(&scaled(-1.0)?)? == miss.reply,
    )
}

/// Whether a long block has wrong bits only among the last that one of the two encoders reads.
fn is_wrong_at_the_ends(miss: &Miss) -> Option<bool> {
    const LAST: usize = 32;
    let k = miss.parameters.number(Parameter::K).filter(|&k| k >= 32 * LAST)?;
    let (right, found, data_bits) = match miss.answers()? {
        (_, Response::Bits(right), Response::Bits(found)) => (right, found, k),
        // Bits that the turbo decoder gets wrong fail the CRC.
        (_, Response::Decoded(right), Response::Decoded(found)) if !found.crc_ok => {
            (&right.payload, &found.payload, k - CRC_BITS)
        }
        _ => return None,
    };
    (right.len() == found.len() && right != found).then_some(())?;
    let second = turbo::interleaver(k).ok()?.split_off(k - LAST);
    let is_last = |i: usize| i >= k - LAST || second.contains(&i);
    Some((right.to_bitvec() ^ &found[..]).iter_ones().all(|i| is_last(i % data_bits)))
}

fn ignores_last_symbol(lab: &mut Lab, miss: &Miss) -> Option<bool> {
    let is_uneven = |request: &Request| request.parameters().holds(Parameter::Uneven);
    miss.trial.requests().any(is_uneven).then_some(())?;
    let scaled = |factor: f32| {
        miss.trial.changed(|request| {
            let Request::Decode(r) = request else { return None };
            let read = model::sources(&[Mistake::FirstLongShareShort], &r.format)?;
            let unread = r.llr.0.iter_mut().zip(read).filter(|(_, source)| source.is_none());
            unread.for_each(|(llr, _)| *llr *= factor);
            Some(())
        })
    };
    Some(!Content::is_decoded(&scaled(0.0)?, 8) && lab.ask(&scaled(-1.0)?)? == miss.reply)
}
