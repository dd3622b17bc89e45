//! What the experiments on one failure share: where they may ask, and what they have seen.

use std::collections::HashSet;
use std::rc::Rc;

use check_suite::Reception;

use crate::experimenter::{Experimenter, Verdict};
use crate::model::Model;
use crate::neighbourhood::{Neighbourhood, Place};
use crate::point::Point;
use crate::rule::Observation;
use crate::trial::{Miss, Symptom};

pub(crate) struct Investigation<'a, 'run> {
    pub experimenter: &'a mut Experimenter<'run>,
    pub neighbourhood: &'a Neighbourhood<'run>,
    pub symptom: Symptom,
    /// Whether a fault that is already known shows at a place, and so would hide this one.
    pub is_hidden: &'a dyn Fn(&Place) -> bool,
    /// The chain with the mistakes that are already known.
    pub known: &'a Model<'run>,
    /// Whether the failure is one that a network can cause. The experiments then keep to such.
    pub is_schedulable: bool,
    /// How many payloads a place must get right to count as passing.
    pub payloads: u32,
    pub observations: Vec<Observation>,
    pub asked: HashSet<Point>,
    pub last_seed: u32,
}

impl Investigation<'_, '_> {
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

    /// One trial at `place`, with new data. A failure with another symptom, or of a known
    /// mistake, tells nothing.
    pub fn try_once(&mut self, place: &Place) -> Verdict {
        if !self.experimenter.can_ask() {
            return Verdict::Unknown;
        }
        let seed = self.next_seed();
        let Some(trial) = self.neighbourhood.trial(place, seed, Reception::Sparse) else {
            return Verdict::Unknown;
        };
        // Where an earlier transmission gets no answer, the last can still show that it gets one.
        let is_refused = matches!(self.symptom, Symptom::NoAnswer(..));
        let alone = is_refused.then(|| trial.as_first()).flatten();
        match self.experimenter.judge(trial) {
            Verdict::Failed(miss) if miss.symptom != self.symptom => Verdict::Unknown,
            Verdict::Failed(miss) if self.known.foresees(&miss) => Verdict::Unknown,
            Verdict::Unknown => match alone.and_then(|it| self.experimenter.ask(&it)) {
                Some(Ok(_)) => Verdict::Right,
                _ => Verdict::Unknown,
            },
            verdict => verdict,
        }
    }

    /// Finds out whether `place` fails, and keeps that.
    pub fn observe(&mut self, place: &Rc<Place>) -> Verdict {
        self.asked.insert(place.point.clone());
        let mut verdict = Verdict::Right;
        for _ in 0..self.payloads {
            verdict = self.try_once(place);
            if !matches!(verdict, Verdict::Right) {
                break;
            }
        }
        let earlier = |miss: &Miss| miss.trial.history.iter().map(|it| it.parameters()).collect();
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
