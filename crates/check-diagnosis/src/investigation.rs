//! What the experiments on one failure share: where they may ask, and what they have seen.

use std::collections::HashSet;
use std::rc::Rc;

use check_model::Operation;
use check_suite::Reception;

use crate::experimenter::{Experimenter, Verdict};
use crate::model::Model;
use crate::neighbourhood::{Neighbourhood, Place};
use crate::point::Point;
use crate::rule::Observation;
use crate::trial::{FailedTrial, Symptom, Trial, is_decoder};

/// The payloads on which a failure is repeated, to see whether it depends on the data.
pub(crate) const PAYLOADS: u32 = 6;

/// In a larger request, a mistake hardly misses every bit by chance.
const MOST_BITS_REDRAWN: usize = 8000;

pub(crate) struct Investigation<'a, 'run> {
    pub experimenter: &'a mut Experimenter<'run>,
    pub neighbourhood: &'a Neighbourhood<'run>,
    pub symptom: Symptom,
    /// Whether a fault that is already known shows at a place, and so would hide this one.
    pub is_hidden: &'a dyn Fn(&Place) -> bool,
    /// The chain with the mistakes that are already known.
    pub known: &'a Model<'run>,
    /// The same with the mistake of this failure, once that is known.
    pub suspected: Option<Model<'run>>,
    /// Whether a known fault makes the operation fail after some earlier requests.
    pub distrusts_state: bool,
    /// Whether the failure is one that a network can cause. The experiments then keep to such.
    pub is_schedulable: bool,
    /// How many payloads a place must get right to count as passing.
    pub payloads: u32,
    pub observations: Vec<Observation>,
    pub asked: HashSet<Point>,
    /// How many places have failed after passing with other data.
    pub late_failures: usize,
    pub last_seed: u32,
}

impl<'run> Investigation<'_, 'run> {
    /// From now on only the failures that `model` adds to the known ones count, such as those of `cases`.
    pub fn suspect(
        &mut self,
        operation: Operation,
        model: Model<'run>,
        cases: impl Iterator<Item = Observation>,
    ) {
        self.suspected = Some(model);
        if !is_decoder(operation) {
            // Its data is now chosen so that it shows, and earlier passes may have been lucky.
            self.payloads = 1;
            self.observations.retain(|it| it.fails || it.place.is_none());
            self.asked.clear();
        }
        let failed = self.observations.extract_if(.., |it| it.fails).filter_map(|it| it.place);
        failed.for_each(|place| _ = self.asked.remove(&place.point));
        self.observations.extend(cases);
    }

    /// Whether a known mistake accounts for `miss`, or the suspected one has no part in it.
    fn is_of_another_fault(&self, miss: &FailedTrial) -> bool {
        self.known.predicts(miss)
            || self.suspected.as_ref().is_some_and(|model| {
                let answer = model.answer(&miss.trial);
                !model.is_wrong(&miss.trial, &answer) || answer == self.known.answer(&miss.trial)
            })
    }

    /// Whether an experiment at `place` can tell anything new.
    pub fn is_open(&self, place: &Place) -> bool {
        (place.is_schedulable || !self.is_schedulable) && self.is_unasked(place)
    }

    /// The same, wherever the implementation's limits allow.
    pub fn is_unasked(&self, place: &Place) -> bool {
        !self.asked.contains(&place.point) && !(self.is_hidden)(place)
    }

    pub fn next_seed(&mut self) -> u32 {
        self.last_seed += 1;
        self.last_seed
    }

    /// The verdict on a trial whose failure would refute something, and so must not be due to old state.
    pub fn judge_afresh(&mut self, trial: Trial) -> Verdict {
        if self.distrusts_state && matches!(self.experimenter.judge(trial.clone()), Verdict::Right)
        {
            return Verdict::Right;
        }
        if self.distrusts_state {
            self.experimenter.restart();
        }
        self.experimenter.judge(trial)
    }

    /// A trial at `place` with new data, in which the suspected mistake shows if a few draws find such.
    fn trial(&mut self, place: &Place) -> Option<Trial> {
        let is_cheap = !is_decoder(place.point.operation) && place.size < MOST_BITS_REDRAWN;
        let draws = if is_cheap && self.suspected.is_some() { PAYLOADS } else { 1 };
        let mut last = None;
        for draw in 0..draws {
            let seed = self.next_seed();
            let trial = last.insert(self.neighbourhood.trial(place, seed, Reception::Sparse)?);
            let model = self.suspected.as_ref().filter(|_| is_cheap);
            if model.is_some_and(|model| model.is_wrong(trial, &model.answer(trial))) {
                self.late_failures += usize::from(draw > 0);
                break;
            }
        }
        last
    }

    /// One trial at `place`, with new data. A failure with another symptom, or of another
    /// fault, tells nothing.
    pub fn try_once(&mut self, place: &Place) -> Verdict {
        if !self.experimenter.can_ask() {
            return Verdict::Unknown;
        }
        let Some(trial) = self.trial(place) else { return Verdict::Unknown };
        // Where an earlier transmission gets no answer, the last can still show that it gets one.
        let is_refused = matches!(self.symptom, Symptom::NoAnswer(..));
        let alone = is_refused.then(|| trial.as_first()).flatten();
        match self.experimenter.judge(trial) {
            Verdict::Failed(miss) if miss.symptom != self.symptom => Verdict::Unknown,
            Verdict::Failed(miss) if self.is_of_another_fault(&miss) => Verdict::Unknown,
            Verdict::Unknown => match alone.and_then(|it| self.experimenter.ask(&it)) {
                Some(Ok(_)) => Verdict::Right,
                _ => Verdict::Unknown,
            },
            verdict => verdict,
        }
    }

    /// Finds out whether `place` fails, and keeps that.
    pub fn observe(&mut self, place: &Rc<Place>) -> Verdict {
        self.observe_with(place, self.payloads)
    }

    /// The same where a fault may only just show, as in the last bit or two of an answer.
    pub fn observe_closely(&mut self, place: &Rc<Place>) -> Verdict {
        self.observe_with(place, self.payloads.max(PAYLOADS / 2))
    }

    fn observe_with(&mut self, place: &Rc<Place>, payloads: u32) -> Verdict {
        self.asked.insert(place.point.clone());
        let mut verdict = Verdict::Right;
        for payload in 0..payloads {
            verdict = match self.try_once(place) {
                Verdict::Unknown if payload > 0 => break,
                verdict => verdict,
            };
            self.late_failures += usize::from(payload > 0 && matches!(verdict, Verdict::Failed(_)));
            if !matches!(verdict, Verdict::Right) {
                break;
            }
        }
        let earlier =
            |miss: &FailedTrial| miss.trial.history.iter().map(|it| it.parameters()).collect();
        let (fails, earlier) = match &verdict {
            Verdict::Right => (false, Vec::new()),
            Verdict::Failed(miss) => (true, earlier(miss)),
            Verdict::Unknown => return verdict,
        };
        self.observations.push(Observation {
            parameters: place.parameters.clone(),
            earlier,
            fails,
            place: Some(Rc::clone(place)),
        });
        verdict
    }
}
