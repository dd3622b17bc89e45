//! The experiments on one fault, and what they have shown.

use std::collections::HashMap;

use lte_space::{Condition, Kind, Parameter, Parameters};

use super::learn;
use crate::finding::{Finding, Fit};
use crate::lab::Lab;
use crate::points::{Content, Grid, Knobs, Point};
use crate::symptom::Symptom;
use crate::trial::{Miss, Trial, expects_nothing, is_too_short, size};

/// A request of up to this size is tried with so many sets of data, in case some hide the fault.
const SMALL: usize = 6000;
const DATA_SETS: u32 = 8;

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
    /// Whether a point can pass with some data and fail with other.
    pub depends_on_data: bool,
    /// The seed of the next trial's data.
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
        Self { lab, setup, content, depends_on_data: false, seed, verdicts, failed, passed }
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
        let known = self.passed.len();
        let mut verdict = self.ask(point, 0).unwrap_or(Verdict::Unclear);
        for set in 1..DATA_SETS {
            if self.depends_on_data && verdict == Verdict::Absent {
                self.passed.truncate(known);
                let again = is_small(point).then(|| self.ask(point, set));
                verdict = again.flatten().unwrap_or(Verdict::Unclear);
            }
        }
        self.verdicts.insert(point.clone(), verdict);
        verdict
    }

    /// Finds out whether the fault shows at `point` only with some data, as one in a field of two bits
    /// does. If that is news, no single pass is believed any more.
    pub fn try_other_data(&mut self, point: &Point) -> bool {
        let has_data = !point.operation.is_look_up() && self.content.is_ordinary();
        if self.depends_on_data || !has_data || !is_small(point) {
            return false;
        }
        let known = (self.failed.len(), self.passed.len());
        let verdicts: Vec<_> = (0..DATA_SETS).filter_map(|set| self.ask(point, set)).collect();
        self.failed.truncate(known.0);
        self.passed.truncate(known.1);
        self.depends_on_data =
            [Verdict::Shows, Verdict::Absent].iter().all(|v| verdicts.contains(v));
        if self.depends_on_data {
            self.setup.passes = &[];
            self.passed.clear();
            self.verdicts.retain(|_, verdict| *verdict == Verdict::Shows);
        }
        self.depends_on_data
    }

    /// Asks at `point` with the data `set` of this number. The scrambling sequence counts as data.
    fn ask(&mut self, point: &Point, set: u32) -> Option<Verdict> {
        self.lab.is_open().then_some(())?;
        let mut asked = point.clone();
        if let Some(c_init) = point.number("c_init").filter(|_| set > 0) {
            // The low 9 bits are the cell identity (36.211 6.3.1).
            asked.set("c_init", c_init - c_init % 512 + (c_init % 512 + 59 * set as usize) % 504);
        }
        // Data of its own in every trial, so that nothing left over from another can help.
        self.seed += 8;
        let trial = self.content.trial(&asked, self.seed)?;
        (!self.setup.shuns_short || !is_too_short(&trial.step.request.parameters()))
            .then_some(())?;
        let mut result = self.lab.check(&trial)?;
        if result.as_ref().is_err_and(|miss| self.is_in_doubt(miss)) {
            self.lab.restart();
            result = self.lab.check(&trial)?;
        }
        let verdict = match result {
            Ok(()) if expects_nothing(&trial.step) || self.lab.ended_early => return None,
            Ok(()) => Verdict::Absent,
            Err(miss) if miss.symptom.rules_out(self.setup.symptom) => Verdict::Absent,
            Err(miss) if !miss.symptom.is_like(self.setup.symptom) => return None,
            Err(miss) => {
                let mut known = self.setup.known.iter().enumerate();
                match known.find_map(|(at, finding)| Some((at, finding.fit(self.lab, &miss)?))) {
                    Some((at, Fit::Predicted)) => Verdict::Other(at),
                    Some((_, Fit::Inside)) => return None,
                    None if miss.reply.is_ok()
                        && self.content != Content::Sparse
                        && !Content::is_fair(&trial) =>
                    {
                        return None;
                    }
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

    /// Whether `miss` must be repeated on a new instance. That can be slow to start, so it is spared
    /// where several failures with the same flags have stood.
    fn is_in_doubt(&self, miss: &Miss) -> bool {
        let flags = Parameter::ALL.iter().filter(|one| matches!(one.kind(), Kind::Flag(..)));
        let is_alike = |(_, other): &&(Point, Miss)| {
            flags.clone().all(|&flag| other.parameters.holds(flag) == miss.parameters.holds(flag))
        };
        self.setup.is_wary && self.failed.iter().filter(is_alike).count() < 4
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

fn is_small(point: &Point) -> bool {
    point.parameters().is_some_and(|at| size(&at) <= SMALL)
}
