//! The cases that measure what a demapper's LLRs cost in dB, whatever their scale.
//!
//! The cost is how much lower an SNR leaves max-log LLRs as informative as the demapper's are. Both get
//! the same bits and the same noise, so a few thousand symbols tell it well.

use check_model::{BitString, Data, Operation, Step, cause, stimulus};
use check_signal::Symbol;
use check_signal::qam::{Demapping, Qam};
use check_space::Parameters;
use check_space::shared::QM;

use super::information::unknown_share;
use crate::case::{Case, Procedure};
use crate::limits::Bounds;
use crate::outcome::{Failure, Outcome};
use crate::subject::Subject;

/// A sound 8-bit demapper of 256QAM costs 0.4 dB at the highest SNR, and one that truncates between its
/// levels 0.9 dB.
const MARGIN_DB: f64 = 0.6;

/// The SNRs, each as the LLR of the weakest bit of a noiseless point. They suit code rates from the
/// lowest that a modulation is used with to 0.97.
const WEAKEST_LLRS: [f64; 3] = [1.5, 4.0, 9.0];

/// The symbols at each SNR: those of 25 PRBs, in one request.
const SYMBOLS: usize = 3600;

const STEP_DB: f64 = 0.25;
const SEARCHED_DB: f64 = 3.0;

/// A standard's demapper of one constellation.
pub struct Demapper {
    /// The constellation.
    pub qam: Qam,
    /// What seeds its bits and noise.
    pub seed: u32,
    /// The step that judges the signs of its LLRs for every point, without noise.
    pub clean: Step,
    /// The step for Qm, a noise variance and symbols, which expects these LLRs.
    pub step: fn(usize, f32, Vec<[f32; 2]>, Vec<f32>) -> Step,
}

/// The case `name`, which measures what the LLRs of `demapper` cost.
pub fn costed(name: String, demapper: Demapper) -> Case {
    Case::procedure(name, "LLRs that are too coarse, or biased", demapper)
}

/// Seeded bits and noise, the same on every machine so that they can be exported.
struct Sample<'a> {
    demapper: &'a Demapper,
    bits: BitString,
    sent: Vec<Symbol>,
    /// Of variance 1.
    noise: Vec<Symbol>,
}

impl<'a> Sample<'a> {
    fn new(demapper: &'a Demapper) -> Self {
        let (seed, qam) = (demapper.seed, demapper.qam);
        let bits = stimulus::payload(seed, qam.qm() * SYMBOLS);
        let sent = qam.modulate(&bits);
        let mut axes = stimulus::noise(!seed).map(|sample| sample as f32 / 256.0 / 2f32.sqrt());
        let noise = (0..SYMBOLS).filter_map(|_| Some(Symbol::new(axes.next()?, axes.next()?)));
        Self { demapper, bits, sent, noise: noise.collect() }
    }

    fn received(&self, variance: f32) -> Vec<Symbol> {
        self.sent.iter().zip(&self.noise).map(|(x, noise)| x + noise * variance.sqrt()).collect()
    }

    fn max_log(&self, variance: f32) -> Vec<f32> {
        self.demapper.qam.demap(&self.received(variance), variance, Demapping::MaxLog)
    }

    fn unknown_share(&self, llrs: &[f32]) -> f64 {
        let agreement = |(bit, &llr): (bool, &f32)| if bit { -llr } else { llr };
        unknown_share(&Vec::from_iter(self.bits.iter().by_vals().zip(llrs).map(agreement)))
    }

    /// What the subject's LLRs cost at this noise `variance`; infinity past [`SEARCHED_DB`].
    fn cost_db(&self, variance: f32, subject: &mut Subject) -> Result<f64, Outcome> {
        let symbols = self.received(variance).iter().map(|symbol| [symbol.re, symbol.im]).collect();
        let ours = self.max_log(variance);
        let step = (self.demapper.step)(self.demapper.qam.qm(), variance, symbols, ours.clone());
        let reply = subject.ask(&step.request);
        let theirs = match reply.as_ref().map(|answer| answer.data()) {
            Ok(Data::Llrs(llrs)) if llrs.len() == ours.len() => llrs.clone(),
            _ => {
                let outcome = Outcome::of_step(&step, reply, subject.conventions());
                return Err(outcome.expect("an answer of another shape is wrong"));
            }
        };
        if ours.iter().zip(theirs.iter()).all(|(ours, theirs)| (ours - theirs).abs() < 0.01) {
            return Ok(0.0);
        }
        let (unknown, mut below) = (self.unknown_share(&theirs), self.unknown_share(&ours));
        for lower_db in (1..=(SEARCHED_DB / STEP_DB) as u8).map(|step| f64::from(step) * STEP_DB) {
            let noisier = variance * 10f64.powf(lower_db / 10.0) as f32;
            let above = self.unknown_share(&self.max_log(noisier));
            if unknown <= above {
                return Ok((lower_db - STEP_DB * (above - unknown) / (above - below)).max(0.0));
            }
            below = above;
        }
        Ok(f64::INFINITY)
    }
}

impl Demapper {
    fn grade(&self, subject: &mut Subject) -> Result<Outcome, Outcome> {
        // A demapper that fails without noise is not coarse but wrong, and gets an ordinary failure.
        subject.check(&self.clean)?;
        let sample = Sample::new(self);
        let (mut worst_db, mut worst_variance) = (-1.0, 0.0);
        for llr in WEAKEST_LLRS {
            let variance = (4.0 / llr / (self.qam.norm() * self.qam.norm())) as f32;
            let cost_db = sample.cost_db(variance, subject)?;
            if cost_db > worst_db {
                (worst_db, worst_variance) = (cost_db, variance);
            }
        }
        let cost = match worst_db.is_finite() {
            true => format!("{worst_db:.2} dB"),
            false => format!("more than {SEARCHED_DB} dB"),
        };
        let snr_db = -10.0 * worst_variance.log10();
        let measured =
            format!("its LLRs cost {cost} against max-log ones (at worst, at {snr_db:.1} dB)");
        let margin = format!("the margin of {MARGIN_DB:.2} dB");
        if worst_db <= MARGIN_DB {
            let note = (worst_db >= 0.005)
                .then(|| format!("{measured}; passes, as that is within {margin}"));
            return Ok(Outcome::Pass { note });
        }
        let summary = format!("{measured}; fails, as that is beyond {margin}");
        Ok(Outcome::Fail(Box::new(Failure {
            parameters: format!("qm={} noise_variance={worst_variance}", self.qam.qm()),
            cause: Some(cause::COARSE_LLRS),
            ..Failure::in_stage(self.clean.request.operation(), summary)
        })))
    }
}

impl Procedure for Demapper {
    fn operation(&self) -> Option<Operation> {
        Some(self.clean.request.operation())
    }

    fn asks(&self) -> Vec<Parameters> {
        let qm = self.qam.qm();
        vec![Parameters::default().with(QM, qm).sent(qm * SYMBOLS)]
    }

    fn exclusion(&self, bounds: &Bounds) -> Option<String> {
        let excluded = |request| bounds.exclusion(self.clean.request.operation(), request);
        self.asks().iter().find_map(excluded)
    }

    fn run(&self, subject: &mut Subject) -> Outcome {
        self.grade(subject).unwrap_or_else(|outcome| outcome)
    }
}
