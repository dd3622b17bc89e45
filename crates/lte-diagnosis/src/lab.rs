//! Puts questions to the implementation, within a budget.

use std::time::{Duration, Instant};

use lte_space::Parameter;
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

/// They go with up to this much time, and grow in proportion with more.
const USUAL_TIME: Duration = Duration::from_secs(30);

/// A new instance counts as this many requests.
const START: usize = 20;

/// What a diagnosis says if it was cut short.
pub(crate) const OUT_OF_BUDGET: &str =
    "The budget for experiments ended; a filter, or more `--diagnosis-time`, takes this further.";

const PRINTED_LINES: usize = 3;

/// Whether diagnosis may ask more of the implementation.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Experiments {
    /// No: it has only the answers to the cases.
    None,
    /// Yes, for at most this long.
    For(Duration),
}

/// What is known of one link's receiver when it is sent a block again that it has decoded. It need not
/// cope with that, but if it does, a retransmission too short to mend anything can be asked.
#[derive(Clone, Copy, Default)]
struct Repeats {
    work: bool,
    tries: usize,
}

impl Repeats {
    fn is_worth_trying(self) -> bool {
        self.work || self.tries < 8
    }

    fn note(&mut self, is_right: bool) {
        *self = Self { work: self.work || is_right, tries: self.tries + 1 };
    }
}

pub(crate) struct Lab<'a> {
    instances: &'a Instances,
    subject: Option<Subject>,
    /// Those that it is asked in: the declared ones, until others are shown to be its own.
    pub conventions: Conventions,
    /// Those that it has been shown to make.
    pub mistakes: Vec<Mistake>,
    /// Whether it has been shown to remember earlier requests.
    pub has_memory: bool,
    repeats: [Repeats; 2],
    /// Whether the last trial's reply is that to an earlier request, which had the block decoded.
    pub ended_early: bool,
    /// How much of the [`spent`](Self::spent) budget the present part began at, and may reach.
    part: [[f64; 2]; 3],
    /// The share of that part that may be used so far.
    pub released: f64,
    /// The share of the time at which the present questions must end.
    deadline: f64,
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
            has_memory: false,
            repeats: Default::default(),
            ended_early: false,
            part: [[0.0, 1.0]; 3],
            released: 1.0,
            deadline: 1.0,
            time: if let Experiments::For(time) = experiments { Some(time) } else { None },
            start: Instant::now(),
            requests: 0,
            bits: 0,
        }
    }

    pub fn capabilities(&self) -> &'a Capabilities {
        self.instances.capabilities()
    }

    /// The shares of the time, of the requests and of the bits that have been used.
    fn spent(&self) -> [f64; 3] {
        let time = self.time.map_or(1.0, |time| self.start.elapsed().div_duration_f64(time));
        // With no limit on the time, the counts are all that ends the experiments.
        let limited = self.time.filter(|&time| time < Duration::MAX);
        let scale = limited.map_or(1.0, |time| time.div_duration_f64(USUAL_TIME).max(1.0));
        let share = |used: usize, all: usize| used as f64 / (scale * all as f64);
        [time, share(self.requests, REQUESTS), share(self.bits, BITS)]
    }

    /// Sets aside this `share` of what is left of the budget, for the questions that come next.
    pub fn begin_part(&mut self, share: f64) {
        self.part = self.spent().map(|spent| [spent, spent + share * (1.0 - spent)]);
    }

    /// Gives the next questions at most this `share` of the part's time, or else all that is released.
    pub fn hurry(&mut self, share: Option<f64>) {
        let [from, to] = self.part[0];
        self.deadline = share.map_or(1.0, |share| self.spent()[0] + share * (to - from));
    }

    pub fn is_open(&self) -> bool {
        let is_within = |(spent, [from, to]): (f64, [f64; 2])| {
            spent < (from + self.released * (to - from)).min(1.0)
        };
        let spent = self.spent();
        spent[0] < self.deadline && spent.into_iter().zip(self.part).all(is_within)
    }

    /// Whether there were experiments, and their budget has ended.
    pub fn is_spent(&self) -> bool {
        self.time.is_some() && !self.is_open()
    }

    /// Sets the budget aside for what every report owes, unless there are no experiments at all.
    pub fn lift_budget(&mut self) {
        self.time = self.time.map(|_| Duration::MAX);
        (self.part, self.released, self.deadline) = ([[0.0, 1.0]; 3], 1.0, 1.0);
        (self.requests, self.bits) = (0, 0);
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
        let asked = Vec::from_iter(trial.requests().map(Request::parameters));
        let link = asked[trial.history.len()].number(Parameter::Link).unwrap_or(0);
        let may_repeat =
            self.capabilities().limits.beyond_scheduling && self.repeats[link].is_worth_trying();
        let subject = self.subject()?;
        subject.begin_case(CASE_NAME);
        let (mut reply, mut early) = (None, None);
        for (at, request) in trial.requests().enumerate() {
            let answer = subject.ask_assuming(conventions, request);
            match answer {
                _ if at == trial.history.len() => reply = Some(answer),
                Ok(block) if trial.ends_with(at, &block) => early = Some(block),
                Ok(_) => {}
                Err(_) => break,
            }
            if early.is_some() && !may_repeat {
                break;
            }
        }
        if let Some(block) = &early {
            self.repeats[link].note(matches!(&reply, Some(Ok(last)) if last == block));
        }
        self.ended_early = early.is_some() && (reply.is_none() || !self.repeats[link].work);
        let reply = if self.ended_early { early.map(Ok) } else { reply };
        self.requests += trial.history.len() + 1;
        self.bits += asked.iter().map(size).sum::<usize>();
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

    /// The last lines that it prints while it answers `trial`.
    pub fn printed(&mut self, trial: &Trial) -> String {
        let subject = self.ask(trial).and_then(Result::ok).and(self.subject.as_mut());
        let words = subject.map(Subject::last_words).unwrap_or_default();
        let mut lines: Vec<&str> = words.lines().filter(|line| !line.trim().is_empty()).collect();
        lines.dedup();
        lines[lines.len().saturating_sub(PRINTED_LINES)..].join("\n")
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
