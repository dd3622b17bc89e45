//! The hypothesis that the implementation is sound, but declares a convention wrongly.

use lte_space::Parameter;
use lte_suite::Cause;
use lte_suite::conventions::{from_implementation, to_implementation};
use lte_vectors::{BitOrder, Conventions, LlrSign, Step, StreamOrder};

use super::receivers::scaled_by;
use super::signals::symbol_factor;
use super::theory::Theory;
use crate::lab::Lab;
use crate::trial::{Miss, Trial, expects_bad_block};

type Change = (Cause, &'static str, fn(&mut Conventions));

const CHANGES: [Change; 4] = [
    (Cause::LlrSign, "llr_sign", |c| {
        other(&mut c.llr_sign, [LlrSign::PositiveIsZero, LlrSign::PositiveIsOne])
    }),
    (Cause::BitOrder, "bit_order", |c| {
        other(&mut c.bit_order, [BitOrder::MsbFirst, BitOrder::LsbFirst])
    }),
    (Cause::StreamOrder, "stream_order", |c| {
        other(&mut c.stream_order, [StreamOrder::Sequential, StreamOrder::Interleaved])
    }),
    (Cause::Scrambling, "scrambles", |c| c.scrambles = !c.scrambles),
];

fn other<T: PartialEq>(value: &mut T, [a, b]: [T; 2]) {
    *value = if *value == a { b } else { a };
}

pub(super) fn theory(lab: &mut Lab, miss: &Miss) -> Option<Theory> {
    // Garbage is reported as bad, and values that wrap around can come out right with the other sign.
    if expects_bad_block(&miss.trial.step) || miss.parameters.holds(Parameter::ExtremeLlrs) {
        return None;
    }
    // A first adapter often has two of them wrong, so pairs are tried after single ones.
    let singles = (0..CHANGES.len()).map(|a| vec![a]);
    let pairs = (0..CHANGES.len()).flat_map(|a| (a + 1..CHANGES.len()).map(move |b| vec![a, b]));
    let declared = lab.conventions.clone();
    let changed = |set: Vec<usize>| {
        let mut conventions = declared.clone();
        set.iter().for_each(|&change| CHANGES[change].2(&mut conventions));
        let names: Vec<String> = set.iter().map(|&at| format!("`{}`", CHANGES[at].1)).collect();
        let grounds =
            format!("Its answers are right with the other setting of {}.", names.join(" and "));
        assuming(CHANGES[set[0]].0, grounds, conventions)
    };
    // A factor near 1 is a wrong normalisation, not another unit.
    let scaled = symbol_factor(miss).filter(|factor| !(0.6..1.9).contains(factor)).map(|factor| {
        let mut conventions = declared.clone();
        conventions.symbol_scale *= factor;
        let grounds = format!(
            "Its answers are right with a `symbol_scale` of {:.2}.",
            conventions.symbol_scale
        );
        assuming(Cause::Normalisation, grounds, conventions)
    });
    let mut candidates =
        scaled.into_iter().chain(singles.chain(pairs).map(changed)).chain(mirrored());
    let theory = candidates.find(|theory| theory.predicts(lab, miss))?;
    // Sums of repeated values wrap around too, but not once the values are weak.
    let is_of_strength = scaled_by(0.25, miss).is_some_and(|weak| lab.passes(&weak));
    (!is_of_strength).then(|| theory.narrow())
}

fn assuming(cause: Cause, grounds: String, conventions: Conventions) -> Theory {
    let assumed = conventions.clone();
    let mut theory = Theory::new(cause, grounds, move |lab, miss| {
        matters([&lab.conventions, &assumed], &miss.trial.step)
            && is_right_assuming(lab, &assumed, &miss.trial)
    });
    theory.conventions = Some(conventions);
    theory
}

/// Whether the two `conventions` differ for `step`. If not, only chance could make it right in one.
fn matters(conventions: [&Conventions; 2], Step { request, expect, .. }: &Step) -> bool {
    let [own, other] = conventions.map(|conventions| {
        let answer = from_implementation(conventions, request, expect.clone());
        (to_implementation(conventions, request).into_owned(), answer)
    });
    own != other
}

fn is_right_assuming(lab: &mut Lab, conventions: &Conventions, trial: &Trial) -> bool {
    let reply = lab.ask_assuming(conventions, trial);
    matches!(reply, Some(Ok(answer)) if lab.accepts(&trial.step, &answer))
}

/// Bytes mirrored on one side only, which no convention describes.
fn mirrored() -> [Theory; 2] {
    ["input", "output"].map(|side| {
        let grounds = format!("Its answers are right with the bits of each {side} byte reversed.");
        Theory::new(Cause::BitOrder, grounds, move |lab, miss| {
            let mut mirroring = Conventions::default();
            mirroring.bit_order = BitOrder::LsbFirst;
            let mut trial = miss.trial.clone();
            let step = &mut trial.step;
            match side {
                "input" => step.request = to_implementation(&mirroring, &step.request).into_owned(),
                _ => {
                    step.expect =
                        from_implementation(&mirroring, &step.request, step.expect.clone())
                }
            }
            trial.step != miss.trial.step && lab.passes(&trial)
        })
    })
}
