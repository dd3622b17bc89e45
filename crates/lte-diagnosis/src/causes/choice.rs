//! Chooses among the hypotheses, by how many failures each predicts.

use lte_space::Condition;

use super::theory::Theory;
use super::{
    control, control_sizes, conventions, look_ups, misread, mistakes, patterns, receivers, signals,
};
use crate::lab::Lab;
use crate::points::Knobs;
use crate::trial::{Miss, is_decoder};

/// How many failures stand for all.
const SAMPLE: usize = 8;

/// Failures above this size are looked at only if there are too few smaller ones.
const HANDY: usize = 30_000;

/// The cause of `suspects`, the failures under `condition` from the smallest up. Several, if it takes
/// several mistakes at once to predict them.
pub(crate) fn identify(
    lab: &mut Lab,
    knobs: &Knobs,
    condition: &Condition,
    suspects: &[&Miss],
) -> Vec<Theory> {
    let handy = suspects.partition_point(|miss| miss.size() <= HANDY);
    let pool = &suspects[..handy.max(3).min(suspects.len())];
    let count = pool.len().min(SAMPLE);
    let sample: Vec<&Miss> =
        (0..count).map(|n| pool[n * (pool.len() - 1) / (count - 1).max(1)]).collect();
    if count < 3
        && is_decoder(suspects[0].trial.operation())
        && lab.is_open()
        && !sample.iter().all(|miss| receivers::is_steady(lab, miss))
    {
        return Vec::new();
    }
    // The smallest shows least of other faults, but may be too short to show a pattern.
    let mut clues: Vec<&Miss> = [0, count / 2, count.saturating_sub(1)]
        .iter()
        .filter_map(|&at| sample.get(at).copied().filter(|miss| at == 0 || miss.size() <= HANDY))
        .collect();
    clues.dedup_by(|a, b| std::ptr::eq(*a, *b));

    let best = |lab: &mut Lab, candidates: Vec<Theory>| {
        let support = |theory: Theory| {
            (sample.iter().filter(|miss| theory.predicts(lab, miss)).count(), theory)
        };
        let supported = candidates.into_iter().rev().map(support).max_by_key(|(count, _)| *count);
        supported.filter(|(predicted, _)| is_enough(*predicted, count)).map(|(_, theory)| theory)
    };
    let read =
        |reading| clues.iter().filter_map(|miss| Theory::read(reading, miss)).collect::<Vec<_>>();

    let candidate = clues.iter().find_map(|miss| conventions::theory(lab, miss));
    if let Some(theory) = best(lab, candidate.into_iter().collect()) {
        return vec![theory];
    }
    let made = mistakes::search(lab, &clues, &sample, condition.0.len() < 2);
    if let Some((_, made)) = made.filter(|(predicted, _)| is_enough(*predicted, count)) {
        return mistakes::theories(lab, &made);
    }
    let tiers = [
        read(look_ups::undefined),
        vec![signals::unscaled()],
        read(signals::reading).into_iter().map(Theory::narrow).collect(),
        control_sizes::theories(suspects),
        misread::theories(lab, knobs, condition, &clues, suspects),
        look_ups::theories(suspects),
        control::theories(suspects),
        clues.iter().filter_map(|miss| control::theory(miss)).collect(),
        read(patterns::reading).into_iter().map(Theory::narrow).collect(),
        receivers::theories(),
    ];
    tiers.into_iter().find_map(|candidates| best(lab, candidates)).into_iter().collect()
}

/// Another fault may spoil some of the failures, but chance must not account for the rest.
fn is_enough(predicted: usize, count: usize) -> bool {
    predicted >= count.clamp(1, 3) && 2 * predicted >= count
}
