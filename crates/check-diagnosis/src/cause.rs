//! Names a cause only if a chain with that mistake predicts the implementation's answers.

use std::cmp::Reverse;
use std::fmt;
use std::rc::Rc;

use check_model::{Cause, Data, Reply, Response, cause};
use check_space::Random;
use check_suite::{Mistake, Reception};

use crate::experimenter::Verdict;
use crate::investigation::Investigation;
use crate::model::{Likeness, Model, REVERSALS};
use crate::neighbourhood::Place;
use crate::trial::{FailedTrial, Symptom, Trial, is_decoder};

/// How many fresh places are looked at for requests that test the candidates.
const PLACES: usize = 48;

/// The weight of a prediction that chance would hardly get right, of which a cause needs two.
const STRIKING: usize = 4;

/// Larger requests test a mistake no better.
const MOST_BITS: usize = 150_000;

/// How many failures and passes of the run every candidate is held against.
const CASES: usize = 24;

/// What the run has shown of an operation.
pub(crate) struct Answers<'a> {
    /// Its other failures with the symptom at hand.
    pub failed: Vec<&'a FailedTrial>,
    pub passed: Vec<Trial>,
    /// The place of the failure, if fresh data passes there.
    pub passes_with_other_data: Option<Rc<Place>>,
}

/// Mistakes that explain a failure.
pub(crate) struct Explanation {
    pub mistakes: Vec<Mistake>,
    /// How many answers they predicted.
    pub predictions: usize,
}

impl Explanation {
    pub fn cause(&self) -> Cause {
        self.mistakes[0].cause
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "A chain with this mistake predicts {} of its answers:", self.predictions)?;
        self.mistakes.iter().try_for_each(|it| write!(f, " {}.", it.description))
    }
}

struct Candidate<'a> {
    added: Vec<Mistake>,
    model: Model<'a>,
    weight: usize,
    predictions: usize,
    refutations: usize,
    /// Failures of a decoder that it foresaw, and passes that it foresaw where other data fails.
    shared_failures: usize,
    shared_passes: usize,
}

impl Candidate<'_> {
    /// Takes in the implementation's `reply` to a trial that `base`, the known mistakes, gets right.
    fn weigh(&mut self, trial: &Trial, predicted: &Reply<Response>, reply: &Reply<Response>) {
        let is_right = trial.symptom(reply, self.model.conventions).is_none();
        match self.model.likeness(trial, predicted, reply) {
            _ if is_right => return self.refutations += 1,
            // A CRC leaves no room for chance.
            Likeness::Striking | Likeness::Same | Likeness::BothFail
                if trial.expects_a_bad_block() =>
            {
                self.weight += 2 * STRIKING
            }
            Likeness::Striking => self.weight += STRIKING,
            Likeness::Same => {
                self.weight += 1 + usize::from(!matches!(trial.step.expect.data(), Data::Flag(_)))
            }
            Likeness::BothFail => self.shared_failures += 1,
            // Another fault may show here too.
            Likeness::Different => return,
        }
        self.predictions += 1;
    }

    /// Sound decoders differ where a block is only just decodable, so one may be off now and then.
    fn is_refuted(&self) -> bool {
        8 * self.refutations > self.predictions
    }

    fn is_shown(&self) -> bool {
        !self.is_refuted() && self.weight >= 2 * STRIKING
    }

    fn fails_alike(&self) -> bool {
        !self.is_refuted() && self.shared_failures >= 2 * STRIKING && self.shared_passes >= STRIKING
    }
}

/// The mistakes that, beside the known ones, predict `miss` and further answers. `place`
/// is where the failure shows with any data.
pub(crate) fn explain(
    investigation: &mut Investigation,
    miss: &FailedTrial,
    place: Option<&Rc<Place>>,
    answers: &Answers,
) -> Option<Explanation> {
    if matches!(miss.symptom, Symptom::NoAnswer(..)) {
        return None;
    }
    let base = investigation.known;
    let mut candidates = candidates(base, miss);
    let decodes = is_decoder(miss.trial.operation());
    let put = |candidates: &mut Vec<Candidate>,
               trial: &Trial,
               reply: &mut dyn FnMut() -> Option<Reply<Response>>| {
        let known = base.answer(trial);
        let predictions = Vec::from_iter(candidates.iter().map(|it| {
            Some(it.model.answer(trial))
                .filter(|answer| *answer != known && base.is_wrong(trial, answer))
        }));
        if predictions.iter().all(Option::is_none) || decodes && base.is_wrong(trial, &known) {
            return;
        }
        let Some(reply) = reply() else { return };
        for (candidate, predicted) in candidates.iter_mut().zip(predictions) {
            predicted.iter().for_each(|predicted| candidate.weigh(trial, predicted, &reply));
        }
        candidates.retain(|it| it.refutations < 2 || !it.is_refuted());
    };
    for FailedTrial { trial, reply, .. } in answers.failed.iter().take(CASES) {
        put(&mut candidates, trial, &mut || Some(reply.clone()));
    }
    // Passes with the same kind of answer to expect are the likeliest to tell mistakes apart.
    let is_alike = |it: &&Trial| it.expects_a_bad_block() == miss.trial.expects_a_bad_block();
    let passed = Vec::from_iter(answers.passed.iter().filter(is_alike));
    for trial in passed.iter().step_by(passed.len() / (2 * CASES) + 1) {
        if !candidates.is_empty() {
            put(&mut candidates, trial, &mut || Some(Ok(trial.step.expect.clone())));
        }
    }
    let of_the_run = candidates.iter().filter(|it| it.predictions >= 2).map(|it| it.added.clone());
    let seen_twice = Vec::from_iter(of_the_run);
    // A bench's files may hold one wrong answer and no way to a second.
    let is_only_answer = answers.failed.is_empty() && !investigation.experimenter.can_ask();
    for (number, near) in places(investigation, place).iter().enumerate() {
        let is_settled =
            number >= PLACES / 2 && candidates.iter().all(|it| it.weight >= 4 * STRIKING);
        if candidates.is_empty() || is_settled || !investigation.experimenter.can_ask() {
            break;
        }
        let seed = investigation.next_seed();
        let Some(trial) = investigation.neighbourhood.trial(near, seed, Reception::Sparse) else {
            continue;
        };
        let mut has_failed = false;
        put(&mut candidates, &trial, &mut || {
            let reply = investigation.experimenter.ask(&trial)?;
            has_failed = trial.symptom(&reply, base.conventions).is_some();
            Some(reply)
        });
        if decodes && has_failed {
            test_passes(investigation, base, near, &mut candidates);
        }
    }
    let predicts = |it: &Candidate, trial: &Trial| it.model.passes(trial) || !base.passes(trial);
    // Some slips show only in cases that were made for them. A mistake that fails just those is shown.
    let fails_just_those = |it: &Candidate| {
        let Some(place) = answers.passes_with_other_data.as_ref() else { return false };
        let mut fresh = (1..=3)
            .filter_map(|seed| investigation.neighbourhood.trial(place, seed, Reception::Sparse));
        !it.is_refuted()
            && (seen_twice.contains(&it.added) || it.weight >= STRIKING)
            && fresh.all(|trial| predicts(it, &trial))
    };
    // That two decoders fail together says little, so the mistake must also fit every pass.
    candidates.retain(|it| {
        it.is_shown()
            || (it.fails_alike() || fails_just_those(it) || is_only_answer && it.weight >= STRIKING)
                && answers.passed.iter().all(|trial| predicts(it, trial))
    });
    candidates.sort_by_key(|it| Reverse((it.weight, it.shared_passes + it.shared_failures)));
    let (best, rest) = candidates.split_first()?;
    let is_as_good =
        |other: &Candidate| (other.weight, other.predictions) == (best.weight, best.predictions);
    let is_disputed =
        rest.iter().any(|other| is_as_good(other) && other.added[0].cause != best.added[0].cause);
    (!is_disputed)
        .then(|| Explanation { mistakes: best.added.clone(), predictions: best.predictions })
}

/// The mistakes, or else the pairs of them, that give what the implementation gave in `miss`.
fn candidates<'a>(base: &Model<'a>, miss: &FailedTrial) -> Vec<Candidate<'a>> {
    let known = base.answer(&miss.trial);
    let candidate = |added: &[Mistake]| {
        let model = base.with(added);
        let answer = model.answer(&miss.trial);
        let matters = answer != known && model.is_wrong(&miss.trial, &answer);
        let [weight, predictions, refutations, shared_failures, shared_passes] = [0; 5];
        let mut it = Candidate {
            added: added.into(),
            model,
            weight,
            predictions,
            refutations,
            shared_failures,
            shared_passes,
        };
        matters.then(|| {
            it.weigh(&miss.trial, &answer, &miss.reply);
            it
        })
    };
    let all = REVERSALS
        .into_iter()
        .chain(base.standard.mistakes())
        .filter(|it| ![cause::UNKNOWN, cause::NO_ANSWER, cause::ERROR_RETURNED].contains(&it.cause))
        .filter(|it| !base.mistakes.contains(it));
    let (fitting, mattering): (Vec<_>, Vec<_>) =
        all.filter_map(|it| candidate(&[it])).partition(|it| it.predictions > 0);
    let is_small = crate::trial::size(&miss.trial.step.request.parameters()) < MOST_BITS / 20;
    if !fitting.is_empty() || !is_small || is_decoder(miss.trial.operation()) {
        return fitting;
    }
    let pairs = mattering.iter().enumerate().flat_map(|(place, first)| {
        mattering[..place].iter().map(|second| [second.added[0], first.added[0]])
    });
    pairs.filter_map(|pair| candidate(&pair)).filter(|it| it.weight >= STRIKING).collect()
}

/// Fresh places: the failure's own, its neighbours, and some from all over the space, in turn.
fn places(investigation: &Investigation, place: Option<&Rc<Place>>) -> Vec<Rc<Place>> {
    let mut near =
        place.map(|place| investigation.neighbourhood.neighbours(place)).unwrap_or_default();
    let mut far = investigation.neighbourhood.drawn.clone();
    let most = place.map_or(MOST_BITS, |place| MOST_BITS.max(2 * place.size));
    let mut random = Random::new(2);
    for places in [&mut near, &mut far] {
        places.retain(|it| {
            it.size <= most
                && (it.is_schedulable || !investigation.is_schedulable)
                && !(investigation.is_hidden)(it)
        });
        places.sort_by_cached_key(|_| random.below(1 << 30));
    }
    let turn = |number: usize| {
        place
            .filter(|_| number < STRIKING / 2)
            .into_iter()
            .chain(near.get(number))
            .chain(far.get(number))
            .cloned()
    };
    (0..PLACES / 2).flat_map(turn).collect()
}

/// A decoder that fails says little about why. So at a `place` where it does, each candidate must also
/// foresee what it decodes: a signal that has the same mistake, or one with enough to spare.
fn test_passes(
    investigation: &mut Investigation,
    base: &Model,
    place: &Place,
    candidates: &mut [Candidate],
) {
    let seed = investigation.next_seed();
    let full = investigation.neighbourhood.trial(place, seed, Reception::Full);
    let mut full_verdict = None;
    for candidate in candidates.iter_mut().filter(|it| it.weight < 4 * STRIKING) {
        let sent = |sender: Reception| investigation.neighbourhood.trial(place, seed, sender);
        let tells = |signal: &Trial| candidate.model.passes(signal) && !base.passes(signal);
        if let Some(signal) = candidate.model.own_signal(sent).filter(tells) {
            match investigation.judge_afresh(signal) {
                Verdict::Right => {
                    (candidate.weight, candidate.predictions) =
                        (candidate.weight + STRIKING, candidate.predictions + 1)
                }
                Verdict::Failed(_) => candidate.refutations += 1,
                Verdict::Unknown => {}
            }
        } else if let Some(full) =
            full.as_ref().filter(|full| !base.is_wrong(full, &candidate.model.answer(full)))
        {
            match full_verdict.get_or_insert_with(|| investigation.judge_afresh(full.clone())) {
                Verdict::Right => candidate.shared_passes += 1,
                Verdict::Failed(_) => candidate.refutations += 1,
                Verdict::Unknown => {}
            }
        }
    }
}
