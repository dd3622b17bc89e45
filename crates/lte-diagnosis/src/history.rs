//! Whether a failure depends on earlier requests, and on which.

use lte_suite::conventions::llrs_of;
use lte_suite::{Case, Cause, Suite};
use lte_vectors::Request;

use crate::causes::Theory;
use crate::lab::Lab;
use crate::trial::{Miss, Trial, expects_bad_block, is_decoder};

/// How many shorter histories are tried for an example, and for any other case.
const TRIES_FOR_EXAMPLE: usize = 40;
const TRIES_FOR_RERUN: usize = 8;

/// What a new instance makes of a failure.
pub(crate) enum Afresh {
    Fails,
    /// It fails, but gets the same trial right straight afterwards.
    FailsAtFirst,
    Passes,
}

/// Repeats `miss` on a new instance, and keeps that instance's reply if it is wrong too.
pub(crate) fn repeat(lab: &mut Lab, miss: &mut Miss) -> Option<Afresh> {
    lab.restart();
    let Err(again) = lab.check(&miss.trial)? else { return Some(Afresh::Passes) };
    *miss = Miss { case: miss.case, ..*again };
    // After an error there is a new instance in any case, and a hang would cost a time-out more.
    match miss.reply.is_ok().then(|| lab.check(&miss.trial)).flatten() {
        Some(Ok(())) => return Some(Afresh::FailsAtFirst),
        // This answer is free of whatever spoils the first.
        Some(Err(again)) => *miss = Miss { case: miss.case, ..*again },
        None => {}
    }
    Some(Afresh::Fails)
}

/// The cases of a run, and which of them shared an instance.
#[derive(Clone, Copy)]
pub(crate) struct Past<'a> {
    pub suite: &'a Suite,
    /// For each case, the one that its instance ran before it.
    pub previous: &'a [Option<usize>],
}

impl Past<'_> {
    /// All that the instance ran before `case`, in order.
    pub fn before(&self, case: usize) -> Vec<usize> {
        let earlier = std::iter::successors(self.previous[case], |&case| self.previous[case]);
        let mut cases: Vec<usize> = earlier.collect();
        cases.reverse();
        cases
    }

    fn cases(&self, history: &[usize], case: usize) -> Vec<&Case> {
        history.iter().chain([&case]).map(|&case| &*self.suite.cases[case]).collect()
    }

    /// The fewest cases found after which `case` fails again; none if it never did.
    pub fn shortest(&self, lab: &mut Lab, case: usize, is_example: bool) -> Option<Vec<usize>> {
        let mut fails = |history: &[usize]| {
            let rerun = lab.rerun(&self.cases(history, case), false);
            rerun.is_some_and(|(outcome, _)| outcome.failure().is_some())
        };
        let tries = if is_example { TRIES_FOR_EXAMPLE } else { TRIES_FOR_RERUN };
        let (all, operation) = (self.before(case), self.suite.cases[case].operation());
        let mut alike = all.clone();
        alike.retain(|&earlier| self.suite.cases[earlier].operation() == operation);
        // State is seldom shared between operations.
        shortest(&alike, tries, &mut fails)
            .or_else(|| (alike != all).then(|| shortest(&all, tries, &mut fails))?)
    }

    /// `miss` after the fewest of the requests of `history` and of its own case that make it fail.
    pub fn shrunk(&self, lab: &mut Lab, history: &[usize], miss: &Miss) -> Option<Miss> {
        let (_, mut earlier) = lab.rerun(&self.cases(history, miss.case?), true)?;
        earlier.truncate(earlier.len().checked_sub(miss.trial.history.len() + 1)?);
        let mut smallest = None;
        shortest(&earlier, TRIES_FOR_EXAMPLE, &mut |earlier: &[Request]| {
            let history = [earlier, &miss.trial.history].concat();
            lab.restart();
            let failed = lab.check(&Trial { history, step: miss.trial.step.clone() });
            failed.and_then(Result::err).map(|found| smallest = Some(*found)).is_some()
        })?;
        smallest
    }
}

/// The shortest part of `items` found that `fails`: the shortest end of them, with ever smaller
/// stretches left out (Zeller's delta debugging).
fn shortest<T: Clone>(
    items: &[T],
    tries: usize,
    fails: &mut dyn FnMut(&[T]) -> bool,
) -> Option<Vec<T>> {
    let next = |&length: &usize| (length < items.len()).then(|| (4 * length).clamp(1, items.len()));
    let mut ends =
        std::iter::successors(Some(0), next).map(|length| &items[items.len() - length..]);
    let mut kept = ends.find(|end| fails(end))?.to_vec();
    // The latest items were not enough, so they are the likeliest to be needless.
    let (mut stretch, mut end) = (kept.len().div_ceil(2), kept.len());
    for _ in 0..tries {
        if kept.len() < 2 || end == 0 && stretch == 1 {
            break;
        }
        if end == 0 {
            (stretch, end) = (stretch.div_ceil(2), kept.len());
        }
        let start = end.saturating_sub(stretch);
        let without = [&kept[..start], &kept[end..]].concat();
        if !without.is_empty() && fails(&without) {
            (kept, stretch) = (without, stretch.min((kept.len() - (end - start)).div_ceil(2)));
        }
        end = start;
    }
    Some(kept)
}

/// What the earlier requests of `shrunk` leave behind, of which `own` are of the failing block.
pub(crate) fn theory(lab: &mut Lab, shrunk: &Miss, own: usize) -> Theory {
    let Trial { history, step } = &shrunk.trial;
    let mut silenced = shrunk.trial.clone();
    let earlier = silenced.history[..history.len() - own].iter_mut();
    earlier.filter_map(llrs_of).for_each(|llrs| llrs.0.fill(0.0));
    // Old soft bits are soon outweighed by those of a bad block; an old verdict is not.
    let mut repeated = shrunk.trial.clone();
    repeated.history.extend(std::iter::repeat_n(step.request.clone(), 4));
    let is_left_standing = shrunk.reply.is_ok() && expects_bad_block(step) && {
        lab.restart();
        lab.fails(&repeated)
    };
    let mut is_mended = || {
        lab.restart();
        silenced.history != *history && lab.passes(&silenced)
    };
    if is_left_standing {
        let grounds = "A new instance reports the same block as bad.";
        Theory::shown(Cause::StaleVerdict, grounds)
    } else if is_decoder(step.request.operation()) && shrunk.reply.is_ok() && is_mended() {
        let grounds =
            "A new instance gets it right, and so does one whose earlier LLRs were zeros.";
        Theory::shown(Cause::StaleSoftBits, grounds)
    } else {
        Theory::shown(Cause::EarlierRequests, "A new instance gets the same request right.")
    }
}
