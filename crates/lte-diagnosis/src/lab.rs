//! Puts questions to the implementation, within a budget.

use std::time::{Duration, Instant};

use lte_suite::instances::Instances;
use lte_suite::judge::judge;
use lte_suite::limits::step_exclusion;
use lte_suite::subject::Subject;
use lte_suite::{Case, Outcome};
use lte_vectors::{Capabilities, Conventions, Refusal, Reply, Request, Response, Step};

use crate::model::Mistake;
use crate::points::NETWORK;
use crate::trial::{Miss, Trial, size};

/// The case name under which the implementation gets the experiments.
const CASE_NAME: &str = "diagnosis";

/// The budget but for time. It is counted, so that it ends at the same place on every machine.
const REQUESTS: usize = 30_000;
const BITS: usize = 200_000_000;

/// The share of the budget that is kept for histories, on which the rerun commands depend.
const RESERVE: f64 = 0.2;

/// A new instance counts as this many requests.
const START: usize = 20;

/// Whether diagnosis may ask more of the implementation.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Experiments {
    /// No: it has only the answers to the cases.
    None,
    /// Yes, for at most this long.
    For(Duration),
}

pub(crate) struct Lab<'a> {
    instances: &'a Instances,
    subject: Option<Subject>,
    /// Those that it is asked in: the declared ones, until others are shown to be its own.
    pub conventions: Conventions,
    /// Those that it has been shown to make.
    pub mistakes: Vec<Mistake>,
    pub uses_reserve: bool,
    time: Option<Duration>,
    start: Instant,
    requests: usize,
    bits: usize,
}

impl<'a> Lab<'a> {
    pub fn new(instances: &'a Instances, experiments: Experiments) -> Self {
        Self {
            instances,
            subject: None,
            conventions: instances.capabilities().conventions.clone(),
            mistakes: Vec::new(),
            uses_reserve: false,
            time: if let Experiments::For(time) = experiments { Some(time) } else { None },
            start: Instant::now(),
            requests: 0,
            bits: 0,
        }
    }

    pub fn capabilities(&self) -> &'a Capabilities {
        self.instances.capabilities()
    }

    pub fn is_open(&self) -> bool {
        let share = if self.uses_reserve { 1.0 } else { 1.0 - RESERVE };
        self.time
            .is_some_and(|time| self.start.elapsed().as_secs_f64() < share * time.as_secs_f64())
            && (self.requests as f64) < share * REQUESTS as f64
            && (self.bits as f64) < share * BITS as f64
    }

    /// Whether there were experiments, and their budget has ended.
    pub fn is_spent(&self) -> bool {
        self.time.is_some() && !self.is_open()
    }

    /// Has the next question go to a new instance.
    pub fn restart(&mut self) {
        self.subject = None;
    }

    fn subject(&mut self) -> Option<&mut Subject> {
        if !self.is_open() {
            return None;
        }
        if self.subject.as_ref().is_none_or(|subject| subject.broken) {
            self.restart();
            self.requests += START;
            self.subject = self.instances.start().ok();
        }
        self.subject.as_mut()
    }

    /// Whether `request` is within the limit on what no network asks.
    fn may_ask(&self, request: &Request) -> bool {
        self.capabilities().limits.beyond_scheduling || request.beyond(&NETWORK).is_none()
    }

    /// The reply to the last request of `trial`; none if it is declined or cannot be asked.
    pub fn ask(&mut self, trial: &Trial) -> Option<Reply<Response>> {
        self.ask_assuming(&self.conventions.clone(), trial)
    }

    /// The same, as if the implementation had declared `conventions`.
    pub fn ask_assuming(
        &mut self,
        conventions: &Conventions,
        trial: &Trial,
    ) -> Option<Reply<Response>> {
        if !self.is_open()
            || !trial.requests().all(|request| self.may_ask(request))
            || step_exclusion(self.capabilities(), &trial.step).is_some()
        {
            return None;
        }
        let subject = self.subject()?;
        subject.begin_case(CASE_NAME);
        let mut ask = |request: &Request| subject.ask_assuming(conventions, request);
        let is_ready = trial.history.iter().all(|request| ask(request).is_ok());
        let reply = is_ready.then(|| ask(&trial.step.request));
        self.requests += trial.history.len() + 1;
        self.bits += trial.requests().map(|request| size(&request.parameters())).sum::<usize>();
        reply.filter(|reply| !matches!(reply, Err(Refusal::Unsupported(_))))
    }

    pub fn accepts(&self, step: &Step, answer: &Response) -> bool {
        judge(step, answer, &self.conventions).is_none()
    }

    /// `Ok` if it gets `trial` right; none if it is declined or cannot be asked.
    pub fn check(&mut self, trial: &Trial) -> Option<Result<(), Box<Miss>>> {
        Some(match self.ask(trial)? {
            Ok(answer) if self.accepts(&trial.step, &answer) => Ok(()),
            reply => Err(Box::new(Miss::new(None, trial.clone(), reply))),
        })
    }

    pub fn passes(&mut self, trial: &Trial) -> bool {
        matches!(self.check(trial), Some(Ok(())))
    }

    pub fn fails(&mut self, trial: &Trial) -> bool {
        matches!(self.check(trial), Some(Err(_)))
    }

    /// Runs `cases` on a new instance. Gives the last one's outcome and, if `keep`, every request.
    pub fn rerun(&mut self, cases: &[&Case], keep: bool) -> Option<(Outcome, Vec<Request>)> {
        self.restart();
        let subject = self.subject()?;
        subject.transcript = keep.then(Vec::new);
        let mut outcome = None;
        for case in cases {
            outcome = (!subject.broken).then(|| case.run(subject));
        }
        let transcript = subject.transcript.take().unwrap_or_default();
        self.requests += cases.len();
        Some((outcome?, transcript))
    }
}
