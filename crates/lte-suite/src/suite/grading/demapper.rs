//! The cases that measure what a demapper's LLRs cost in dB, whatever their scale.
//!
//! The cost is how much lower an SNR leaves max-log LLRs as informative as the demapper's are. Both get
//! the same bits and the same noise, so a few thousand symbols tell it well.

use lte_fast::Backend;
use lte_phy::Constellation;
use lte_phy::modulation::Symbol;
use lte_space::{Parameter, Parameters};
use lte_vectors::request::Demap;
use lte_vectors::{
    BitString, Capabilities, Operation, Request, Response, Step, modulation, stimulus,
};

use super::information::unknown_share;
use crate::cause::Cause;
use crate::limits;
use crate::outcome::{Failure, Outcome};
use crate::subject::Subject;
use crate::suite::case::Procedure;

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

pub struct Costed(pub Constellation);

/// Seeded bits and noise, the same on every machine so that they can be exported.
struct Sample {
    constellation: Constellation,
    bits: BitString,
    sent: Vec<Symbol>,
    /// Of variance 1.
    noise: Vec<Symbol>,
}

impl Sample {
    fn new(constellation: Constellation) -> Self {
        let (qm, seed) = (constellation.qm(), stimulus::seed(&constellation.to_string()));
        let (bits, mut sent) = (stimulus::payload(seed, qm * SYMBOLS), vec![Symbol::ZERO; SYMBOLS]);
        lte_fast::modulate(constellation, bits.as_bytes(), &mut sent).expect("the bits fill them");
        let mut axes = stimulus::noise(!seed).map(|sample| sample as f32 / 256.0 / 2f32.sqrt());
        let noise = (0..SYMBOLS).filter_map(|_| Some(Symbol::new(axes.next()?, axes.next()?)));
        Self { constellation, bits, sent, noise: noise.collect() }
    }

    fn received(&self, variance: f32) -> Vec<Symbol> {
        self.sent.iter().zip(&self.noise).map(|(x, noise)| x + noise * variance.sqrt()).collect()
    }

    fn max_log(&self, variance: f32) -> Vec<f32> {
        let (symbols, mut llrs) = (self.received(variance), vec![0.0; self.bits.len()]);
        lte_fast::demap(Backend::best(), self.constellation, &symbols, &[variance], &mut llrs)
            .expect("the variance is positive, and there is room for each LLR");
        llrs
    }

    fn unknown_share(&self, llrs: &[f32]) -> f64 {
        let agreement = |(bit, &llr): (bool, &f32)| if bit { -llr } else { llr };
        unknown_share(&Vec::from_iter(self.bits.iter().by_vals().zip(llrs).map(agreement)))
    }

    /// What the subject's LLRs cost at this noise `variance`; infinity past [`SEARCHED_DB`].
    fn cost_db(&self, variance: f32, subject: &mut Subject) -> Result<f64, Outcome> {
        let symbols = self.received(variance).iter().map(|symbol| [symbol.re, symbol.im]).collect();
        let qm = self.constellation.qm();
        let request = Request::from(Demap { qm, noise_variance: variance, symbols });
        let ours = self.max_log(variance);
        let theirs = match subject.ask(&request) {
            Ok(Response::Llr(llrs)) if llrs.len() == ours.len() => llrs,
            other => {
                let step = Step::new(request, Response::Llr(ours.into()));
                let outcome = Outcome::of_step(&step, other, &subject.capabilities.conventions);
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

impl Costed {
    fn grade(&self, subject: &mut Subject) -> Result<Outcome, Outcome> {
        // A demapper that fails without noise is not coarse but wrong, and gets an ordinary failure.
        subject.check(&modulation::clean_demapping(self.0).expect("every point can be mapped"))?;
        let sample = Sample::new(self.0);
        let (mut worst_db, mut worst_variance) = (-1.0, 0.0);
        for llr in WEAKEST_LLRS {
            let variance = (4.0 / llr / (self.0.norm() * self.0.norm())) as f32;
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
            parameters: format!("qm={} noise_variance={worst_variance}", self.0.qm()),
            cause: Some(Cause::CoarseLlrs),
            ..Failure::in_stage(Operation::Demap, summary)
        })))
    }
}

impl Procedure for Costed {
    fn operation(&self) -> Option<Operation> {
        Some(Operation::Demap)
    }

    fn asks(&self) -> Vec<Parameters> {
        let qm = self.0.qm();
        vec![Parameters::default().with(Parameter::Qm, qm).sent(qm * SYMBOLS)]
    }

    fn exclusion(&self, capabilities: &Capabilities) -> Option<String> {
        let excluded = |request| limits::exclusion(capabilities, Operation::Demap, request);
        self.asks().iter().find_map(excluded)
    }

    fn run(&self, subject: &mut Subject) -> Outcome {
        self.grade(subject).unwrap_or_else(|outcome| outcome)
    }
}
