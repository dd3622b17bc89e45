//! Puts trials to the implementation, within a budget.

use std::time::{Duration, Instant};

use check_model::{Conventions, Refusal, Reply, Response};
use check_suite::{Instances, Subject, Way, is_interrupted};

use crate::trial::{FailedTrial, Symptom, Trial, size};

/// The case name under which the implementation gets the requests.
const CASE_NAME: &str = "diagnosis";

/// An instance may take seconds to start, and each error needs a new one.
const MOST_INSTANCES: usize = 1200;

/// Each may take a whole timeout.
const MOST_HANGS: usize = 2;

/// Whether diagnosis may ask the implementation more.
#[derive(Clone, Copy, Debug)]
pub enum Experiments {
    /// It may not, and has only the answers of the run.
    None,
    /// It may, until its budget is spent or this time, if any, has passed.
    AbortedAfter(Option<Duration>),
}

/// What may still be asked.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    pub requests: usize,
    pub bits: usize,
}

impl Budget {
    pub const NONE: Self = Self { requests: 0, bits: 0 };
}

pub(crate) const FOR_ONE_FAULT: Budget = Budget { requests: 700, bits: 250_000_000 };

/// How a trial ended.
pub(crate) enum Verdict {
    Right,
    Failed(Box<FailedTrial>),
    /// It was not asked, or was declined.
    Unknown,
}

pub(crate) struct Experimenter<'a> {
    instances: &'a Instances,
    subject: Option<Subject>,
    total: Budget,
    /// What is left of the share of the fault at hand.
    share: Budget,
    instances_left: usize,
    hangs_left: usize,
    deadline: Option<Instant>,
    /// Whether the clock or an interruption has ended the experiments.
    pub is_aborted: bool,
}

impl<'a> Experimenter<'a> {
    pub fn new(instances: &'a Instances, total: Budget, experiments: Experiments) -> Self {
        let (total, deadline) = match experiments {
            Experiments::None => (Budget::NONE, None),
            Experiments::AbortedAfter(time) => {
                (total, time.and_then(|time| Instant::now().checked_add(time)))
            }
        };
        let (instances_left, hangs_left) = (MOST_INSTANCES.min(total.requests / 2), MOST_HANGS);
        Self {
            instances,
            subject: None,
            total,
            share: total,
            instances_left,
            hangs_left,
            deadline,
            is_aborted: false,
        }
    }

    pub fn conventions(&self) -> &'a Conventions {
        &self.instances.capabilities().conventions
    }

    /// Lets what follows take no more than `share`.
    pub fn allow(&mut self, share: Budget) {
        self.share = share;
    }

    pub fn can_ask(&mut self) -> bool {
        let has_left = self
            .total
            .requests
            .min(self.share.requests)
            .min(self.hangs_left)
            .min(self.instances_left)
            > 0;
        self.is_aborted |=
            has_left && (is_interrupted() || self.deadline.is_some_and(|end| Instant::now() > end));
        has_left && !self.is_aborted
    }

    /// Does `work` even if the time is up.
    pub fn without_deadline<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let (deadline, was_aborted) = (self.deadline.take(), std::mem::take(&mut self.is_aborted));
        let result = work(self);
        (self.deadline, self.is_aborted) = (deadline, self.is_aborted | was_aborted);
        result
    }

    /// Has the next trial meet a new instance.
    pub fn restart(&mut self) -> &mut Self {
        self.subject = None;
        self
    }

    /// What the implementation printed with its last answer.
    pub fn last_words(&mut self) -> String {
        self.subject.as_mut().map(Subject::last_words).unwrap_or_default()
    }

    pub fn judge(&mut self, trial: Trial) -> Verdict {
        let Some(reply) = self.ask(&trial) else { return Verdict::Unknown };
        match trial.symptom(&reply, self.conventions()) {
            Some(symptom) => Verdict::Failed(Box::new(FailedTrial { trial, reply, symptom })),
            None => Verdict::Right,
        }
    }

    /// The failure of `trial`, if it has this `symptom`.
    pub fn failing(&mut self, trial: Trial, symptom: &Symptom) -> Option<FailedTrial> {
        match self.judge(trial) {
            Verdict::Failed(miss) if miss.symptom == *symptom => Some(*miss),
            _ => None,
        }
    }

    /// The reply to the last request of `trial`, unless it is beyond the budget or declined.
    pub fn ask(&mut self, trial: &Trial) -> Option<Reply<Response>> {
        let (count, bits): (_, usize) =
            (trial.history.len() + 1, trial.requests().map(|it| size(&it.parameters())).sum());
        if !self.can_ask() || bits > self.total.bits.min(self.share.bits) {
            return None;
        }
        for budget in [&mut self.total, &mut self.share] {
            *budget = Budget {
                requests: budget.requests.saturating_sub(count),
                bits: budget.bits - bits,
            };
        }
        self.subject.take_if(|subject| subject.broken);
        if self.subject.is_none() {
            self.instances_left -= 1;
            self.subject = Some(self.instances.start().ok()?);
        }
        let subject = self.subject.as_mut()?;
        subject.begin_case(CASE_NAME);
        let mut replies = trial.requests().map(|request| subject.ask(request)).enumerate();
        let (place, reply) = replies.find(|(place, reply)| reply.is_err() || place + 1 == count)?;
        if matches!(&reply, Err(Refusal::Error(message)) if Way::of_error(message) == Way::Hang) {
            self.hangs_left -= 1;
        }
        (place + 1 == count && !matches!(reply, Err(Refusal::Unsupported(_)))).then_some(reply)
    }
}
