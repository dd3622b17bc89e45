//! The hypothesis that the implementation makes known mistakes, one or several at once.
//!
//! A transmitter, or a stage that only moves values, must give the very answer that a chain with those
//! mistakes gives. A decoder must get right what such a chain sends.

use lte_suite::conventions::llrs_of;
use lte_tables::CRC_BITS;
use lte_vectors::author::CLEAN;
use lte_vectors::request::{CrcAttach, Decode, TurboEncode};
use lte_vectors::{BitString, Decoded, Operation, Request, Response, Step};

use super::theory::Theory;
use crate::lab::Lab;
use crate::model::{self, Mistake};
use crate::trial::{Data, Miss, Trial};

/// Pairs of mistakes are tried on a failure up to this size.
const SMALL: usize = 1500;

/// A turbo code corrects so many wrong values with ease.
pub(super) const FEW: usize = 2;

/// A mistake that mends no more noisy blocks than this is tried with so many other noises.
const LUCKY: usize = 3;
const SHIFTS: usize = 8;

fn is_receiver(operation: Operation) -> bool {
    matches!(operation, Operation::Decode | Operation::TurboDecode | Operation::CrcCheck)
}

/// A receiver must be asked whether it makes a mistake.
fn can_be_tested(lab: &Lab, miss: &Miss) -> bool {
    lab.is_open() || !is_receiver(miss.trial.operation())
}

/// What the chain with the mistakes `made` sends for a receiver's `request`, if `step` says what was sent.
fn signal(made: &[Mistake], request: &Request, step: &Step) -> Option<BitString> {
    let sending = match (request, &step.expect) {
        (Request::Decode(r), Response::Decoded(Decoded { crc_ok: true, payload })) => {
            return model::transmit(made, &r.format, payload).map(|bits| model::packed(&bits));
        }
        (Request::TurboDecode(r), Response::Bits(bits)) => {
            TurboEncode { k: r.k, filler: r.filler, bits: bits.clone() }.into()
        }
        (Request::CrcCheck(r), Response::CrcOk(true)) => {
            let data = &r.bits[..r.bits.len().checked_sub(CRC_BITS)?];
            CrcAttach { crc: r.crc, bits: data.into() }.into()
        }
        _ => return None,
    };
    if let Response::Bits(bits) = model::answer(made, &sending)? { Some(bits) } else { None }
}

/// What tells the chain with the mistakes `made` from others in `trial`.
fn trace(made: &[Mistake], trial: &Trial) -> Option<Response> {
    if !is_receiver(trial.operation()) {
        return model::answer(made, &trial.step.request);
    }
    let signals = trial.requests().map(|request| signal(made, request, &trial.step));
    signals.collect::<Option<_>>().map(Response::Blocks)
}

/// A receiver's `trial` as the chain with the mistakes `made` would send it: through the same noise,
/// or else through none.
pub(super) fn as_sent(made: &[Mistake], trial: &Trial, is_clean: bool) -> Option<Trial> {
    trial.changed(|request| {
        let theirs = signal(made, request, &trial.step)?;
        let right = if is_clean { None } else { signal(&[], request, &trial.step) };
        let llrs = match request {
            Request::Decode(r) => &mut r.llr.0,
            Request::TurboDecode(r) => &mut r.llr.0,
            Request::CrcCheck(r) => {
                r.bits = theirs;
                return Some(());
            }
            _ => return None,
        };
        let bit = |bits: &BitString, i: usize| bits.as_bytes()[i / 8] >> (7 - i % 8) & 1;
        for (i, llr) in llrs.iter_mut().enumerate().take(theirs.len()) {
            let (value, stands_for) =
                right.as_ref().map_or((CLEAN, 0), |right| (*llr, bit(right, i)));
            *llr = if stands_for == bit(&theirs, i) { value } else { -value };
        }
        Some(())
    })
}

/// A decoder's `trial` as that chain would send it without noise, and with every coded bit.
pub(super) fn generous(made: &[Mistake], trial: &Trial) -> Option<Trial> {
    let longer = trial.changed(|request| {
        if let Request::Decode(Decode { format, llr, .. }) = request {
            let unit = format.qm * format.layers * format.n_symb.unwrap_or(1);
            format.g = format.g.max(format.tbs * 31 / 10 + 100).next_multiple_of(unit);
            llr.0.resize(format.g, 0.0);
        }
        Some(())
    });
    as_sent(made, &longer?, true)
}

pub(super) fn has_erasures(trial: &Trial) -> bool {
    trial.requests().any(|request| matches!(request, Request::Decode(r) if r.llr.contains(&0.0)))
}

/// Whether the chain with the mistakes `made` accounts for `miss`.
fn fits(lab: &mut Lab, made: &[Mistake], miss: &Miss) -> bool {
    let Some((request, _, actual)) = miss.answers() else { return false };
    if is_receiver(request.operation()) {
        return as_sent(made, &miss.trial, false).is_some_and(|trial| lab.passes(&trial));
    }
    model::answer(made, request).is_some_and(|answer| match request {
        // Only these have values that are not judged, or not exactly.
        Request::TurboEncode(_) | Request::RateRecover(_) => {
            lab.accepts(&Step::new(request.clone(), answer), actual)
        }
        _ => answer == *actual,
    })
}

/// Whether `made` mends the noisy `miss` by chance, as any change can mend a block at the edge of
/// what a decoder corrects. With the noise moved along, a false mistake's signal does worse.
fn is_luck(lab: &mut Lab, made: &[Mistake], miss: &Miss) -> bool {
    if miss.data() != Data::Noisy {
        return false;
    }
    let mut lead = 0;
    for shift in 1..=SHIFTS {
        let Some(moved) = with_noise_moved(&miss.trial, 7 * shift) else { return false };
        let theirs = as_sent(made, &moved, false).is_some_and(|trial| lab.passes(&trial));
        lead += i32::from(theirs) - i32::from(lab.passes(&moved));
    }
    lead < 0
}

/// A decoder's `trial` in which each bit gets the noise of the one `shift` places later.
fn with_noise_moved(trial: &Trial, shift: usize) -> Option<Trial> {
    trial.changed(|request| {
        let sent = signal(&[], request, &trial.step)?;
        let llrs = &mut llrs_of(request)?.0;
        let turn = |llrs: &mut [f32]| sent.iter_ones().for_each(|one| llrs[one] = -llrs[one]);
        let shift = (llrs.len() == sent.len()).then(|| shift % llrs.len())?;
        turn(llrs);
        llrs.rotate_left(shift);
        turn(llrs);
        Some(())
    })
}

/// The mistakes that predict one of `clues` and most of `sample`, with how many of those.
pub(super) fn search(
    lab: &mut Lab,
    clues: &[&Miss],
    sample: &[&Miss],
    may_try_pairs: bool,
) -> Option<(usize, Vec<Mistake>)> {
    let mut best: Option<(usize, Vec<Mistake>)> = None;
    for (at, clue) in clues.iter().enumerate() {
        if !can_be_tested(lab, clue) {
            break;
        }
        let Some(right) = trace(&[], &clue.trial) else { continue };
        let matters = |mistake: &Mistake| {
            mistake.can_show_in(clue.trial.operation())
                && trace(&[*mistake], &clue.trial).is_some_and(|trace| trace != right)
        };
        let possible = Mistake::ALL.iter().copied().filter(matters);
        let (known, new): (Vec<Mistake>, Vec<_>) =
            possible.partition(|one| lab.mistakes.contains(one));
        let with_known = |more: &[Mistake]| [&known, more].concat();
        let mut singles: Vec<Vec<Mistake>> =
            known.iter().chain(&new).map(|&one| vec![one]).collect();
        singles.extend((known.len() > 1).then(|| known.clone()));
        singles.extend(new.iter().filter(|_| !known.is_empty()).map(|&one| with_known(&[one])));
        // A decoder must be asked about each pair, which is worth it only if nothing else is known.
        let is_costly = is_receiver(clue.trial.operation()) && !lab.mistakes.is_empty();
        let tries_pairs = may_try_pairs && at == 0 && clue.size() <= SMALL && !is_costly;
        let firsts = (0..new.len()).filter(|_| tries_pairs);
        let pairs = firsts.flat_map(|a| (a + 1..new.len()).map(move |b| (a, b)));
        let pairs = pairs.map(|(a, b)| with_known(&[new[a], new[b]])).collect();

        for candidates in [singles, pairs] {
            for made in candidates {
                if best.as_ref().is_some_and(|best| best.1 == made)
                    || !fits(lab, &made, clue)
                    || sample.len() <= LUCKY && is_luck(lab, &made, clue)
                {
                    continue;
                }
                let support = sample.iter().filter(|miss| fits(lab, &made, miss)).count();
                if support == sample.len() {
                    return Some((support, made));
                }
                if best.as_ref().is_none_or(|best| best.0 < support) {
                    best = Some((support, made));
                }
            }
            if best.is_some() {
                break;
            }
        }
    }
    best
}

/// A theory for each of `made` that is news, and the lab takes note of them.
pub(super) fn theories(lab: &mut Lab, made: &[Mistake]) -> Vec<Theory> {
    let new: Vec<Mistake> =
        made.iter().copied().filter(|one| !lab.mistakes.contains(one)).collect();
    lab.mistakes.extend(&new);
    (if new.is_empty() { made } else { &new }).iter().map(|&mistake| theory(mistake)).collect()
}

fn theory(mistake: Mistake) -> Theory {
    let grounds = format!("Its answers are those of a chain that {}.", mistake.deed());
    let mut theory = Theory::new(mistake.cause(), grounds, move |lab, miss| {
        let shows = |mistake: &Mistake| mistake.can_show_in(miss.trial.operation());
        let mut others = lab.mistakes.clone();
        others.retain(|other| *other != mistake && shows(other));
        // The other mistakes may be in only one of the transmitter and the receiver.
        let mut companies = vec![others.clone()];
        companies.extend((!others.is_empty()).then(Vec::new));
        companies.extend(others.iter().filter(|_| others.len() > 1).map(|&other| vec![other]));
        shows(&mistake)
            && can_be_tested(lab, miss)
            && companies.iter().take(5).any(|others| predicts(lab, mistake, others, miss))
    });
    theory.mistake = Some(mistake);
    theory.narrow()
}

/// Whether `mistake` makes a difference to `miss`, and together with the `others` accounts for it.
fn predicts(lab: &mut Lab, mistake: Mistake, others: &[Mistake], miss: &Miss) -> bool {
    let made = [others, &[mistake]].concat();
    // Erasures fall on other coded bits of another chain's signal, which may then be too few. So may
    // all the bits that this chain sends. And errors that cancel between transmissions no longer do.
    let is_delicate = has_erasures(&miss.trial) || !miss.trial.history.is_empty();
    let is_fatal = || is_delicate && is_misread(others, &made, &miss.trial);
    let mut is_right = |trial: Option<Trial>| trial.is_some_and(|trial| lab.passes(&trial));
    // Alone, a mistake that makes no difference gives the right answer, which is not this one.
    let is_plain = others.is_empty() && !is_receiver(miss.trial.operation());
    (is_plain || trace(others, &miss.trial) != trace(&made, &miss.trial))
        && (is_fatal()
            && (is_right(as_sent(&made, &miss.trial, true))
                || is_right(generous(&made, &miss.trial)))
            || fits(lab, &made, miss))
}

/// Whether a decoder that makes the mistakes `made` reads more than a few of the values of `trial` as
/// other bits than one that makes only the `others`.
fn is_misread(others: &[Mistake], made: &[Mistake], trial: &Trial) -> bool {
    let misread = |request: &Request| {
        let Request::Decode(r) = request else { return None };
        let [own, theirs] = [others, made].map(|made| signal(made, request, &trial.step));
        let differences = own?.to_bitvec() ^ &theirs?[..];
        Some(differences.iter_ones().filter(|&i| r.llr[i] != 0.0).take(FEW + 1).count())
    };
    trial.requests().filter_map(misread).sum::<usize>() > FEW
}
