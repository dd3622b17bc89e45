//! The experiments on one fault, and what they have shown.

use std::collections::HashMap;

use lte_space::{Condition, Parameters};

use super::learn;
use crate::finding::{Finding, Fit};
use crate::lab::Lab;
use crate::points::{Content, Grid, Knobs, Point};
use crate::trial::{Miss, Symptom, Trial, is_too_short};

/// What an experiment says of the fault under study.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verdict {
    Shows,
    Absent,
    /// It is absent, and the fault of the finding at this place shows.
    Other(usize),
    /// The request was not answered, or another fault hides this one.
    Unclear,
}

/// What a study starts from.
#[derive(Clone, Copy)]
pub(crate) struct Setup<'a> {
    pub knobs: &'a Knobs,
    pub known: &'a [Finding],
    pub symptom: &'a Symptom,
    /// The cases' requests that failed so and are not accounted for, and those that passed.
    pub fails: &'a [&'a Parameters],
    pub passes: &'a [&'a Parameters],
    /// Whether a failure must be repeated on a new instance before it counts.
    pub is_wary: bool,
    /// Whether the fault shows in long answers, so that very short ones only mislead.
    pub shuns_short: bool,
}

pub(crate) struct Study<'a, 'l> {
    pub lab: &'a mut Lab<'l>,
    pub setup: Setup<'a>,
    pub content: Content,
    /// The seed of every trial's data.
    seed: u32,
    verdicts: HashMap<Point, Verdict>,
    pub failed: Vec<(Point, Miss)>,
    pub passed: Vec<Parameters>,
}

impl<'a, 'l> Study<'a, 'l> {
    pub fn new(lab: &'a mut Lab<'l>, mut setup: Setup<'a>, content: Content, seed: u32) -> Self {
        if content != Content::Plain {
            // The cases have other data, and so say nothing of this.
            (setup.fails, setup.passes) = (&[], &[]);
        }
        let (verdicts, failed, passed) = Default::default();
        Self { lab, setup, content, seed, verdicts, failed, passed }
    }

    /// The finest grid on which the implementation may be asked.
    pub fn grid(&self) -> Grid {
        if self.lab.capabilities().limits.beyond_scheduling { Grid::Any } else { Grid::Scheduled }
    }

    pub fn has_tried(&self, point: &Point) -> bool {
        self.verdicts.contains_key(point)
    }

    pub fn verdict(&mut self, point: &Point) -> Verdict {
        if let Some(&verdict) = self.verdicts.get(point) {
            return verdict;
        }
        let verdict = self.ask(point).unwrap_or(Verdict::Unclear);
        self.verdicts.insert(point.clone(), verdict);
        verdict
    }

    fn ask(&mut self, point: &Point) -> Option<Verdict> {
        self.lab.is_open().then_some(())?;
        // Data of its own at every point, so that nothing left over from another can help.
        let trial = self.content.trial(point, self.seed + 8 * self.verdicts.len() as u32)?;
        (!self.setup.shuns_short || !is_too_short(&trial.step.request.parameters()))
            .then_some(())?;
        let mut result = self.lab.check(&trial)?;
        if result.is_err() && self.setup.is_wary {
            self.lab.restart();
            result = self.lab.check(&trial)?;
        }
        let verdict = match result {
            Ok(()) => Verdict::Absent,
            // It did answer, so the fault that keeps it from answering is absent.
            Err(miss) if miss.reply.is_ok() && !self.setup.symptom.is_wrong() => Verdict::Absent,
            Err(miss) if !miss.symptom.is_like(self.setup.symptom) => return None,
            Err(miss) => {
                let mut known = self.setup.known.iter().enumerate();
                match known.find_map(|(at, finding)| Some((at, finding.fit(self.lab, &miss)?))) {
                    Some((at, Fit::Predicted)) => Verdict::Other(at),
                    Some((_, Fit::Inside)) => return None,
                    None if miss.reply.is_ok() && !Content::is_fair(&trial) => return None,
                    None if self
                        .content
                        .control(&trial)
                        .is_some_and(|control| !self.is_sound_in(&control)) =>
                    {
                        return None;
                    }
                    None => {
                        self.failed.push((point.clone(), *miss));
                        return Some(Verdict::Shows);
                    }
                }
            }
        };
        self.passed.push(trial.step.request.parameters());
        Some(verdict)
    }

    /// Whether it gets `trial` right, or wrong only as a known cause predicts.
    fn is_sound_in(&mut self, trial: &Trial) -> bool {
        let Some(Err(miss)) = self.lab.check(trial) else { return self.lab.is_open() };
        self.setup.known.iter().any(|finding| finding.fit(self.lab, &miss) == Some(Fit::Predicted))
    }

    pub fn fails(&self) -> Vec<&Parameters> {
        let own = self.failed.iter().map(|(_, miss)| &miss.parameters);
        self.setup.fails.iter().copied().chain(own).collect()
    }

    pub fn passes(&self) -> Vec<&Parameters> {
        self.setup.passes.iter().copied().chain(&self.passed).collect()
    }

    /// The conditions that fit all answers so far, and hold at `seed`.
    pub fn rivals(&self, seed: &Parameters) -> Vec<Condition> {
        learn::rivals(seed, &self.fails(), &self.passes())
    }

    /// The failed experiments within `condition`.
    pub fn inside<'s>(
        &'s self,
        condition: &'s Condition,
    ) -> impl Iterator<Item = &'s (Point, Miss)> {
        self.failed.iter().filter(|(_, miss)| condition.holds(&miss.parameters))
    }
}
