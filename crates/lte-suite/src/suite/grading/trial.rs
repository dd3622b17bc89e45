//! Sends blocks to an implementation and counts those that it loses.

use lte_fast::{Backend, stages};
use lte_phy::crc::Crc;
use lte_phy::{Error, TransportFormat, turbo};
use lte_vectors::request::TurboDecode;
use lte_vectors::{BitString, Operation, Response, Step, author};

use super::channel::{Block, Channel};
use super::plan::Count;
use crate::outcome::{Failure, Outcome};
use crate::subject::Subject;

/// Where the hard decisions of 1024QAM are free of errors.
const NOISELESS_DB: f64 = 60.0;

pub struct Trial<'a> {
    pub subject: &'a mut Subject,
    pub operation: Operation,
    pub channel: Channel,
}

impl Trial<'_> {
    /// A chain that fails without noise is not weak but wrong, and gets an ordinary failure.
    pub fn check_without_noise(&mut self) -> Result<(), Outcome> {
        let clean = |mut block: Block| {
            block.receptions.truncate(1);
            block.receptions[0].1.iter_mut().for_each(|llr| *llr = author::CLEAN.copysign(*llr));
            block
        };
        let block = self.channel.send(NOISELESS_DB).map(clean);
        self.steps(block)?.iter().try_for_each(|step| self.subject.check(step))
    }

    /// Sends blocks at `snr_db` until the count `is_enough`.
    pub fn count(
        &mut self,
        snr_db: f64,
        is_enough: impl Fn(Count) -> bool,
    ) -> Result<Count, Outcome> {
        let mut count = Count { snr_db, errors: 0, blocks: 0 };
        while !is_enough(count) {
            count.errors += usize::from(self.is_lost(snr_db)?);
            count.blocks += 1;
        }
        Ok(count)
    }

    fn is_lost(&mut self, snr_db: f64) -> Result<bool, Outcome> {
        let block = self.channel.send(snr_db);
        for Step { request, expect, .. } in self.steps(block)? {
            match self.subject.ask(&request).map_err(|why| Outcome::refused(&request, why))? {
                answer if answer == expect => return Ok(false),
                // A block that is taken for good is not sent again.
                Response::Decoded(decoded) if decoded.crc_ok => break,
                _ => {}
            }
        }
        Ok(true)
    }

    fn steps(&self, block: Result<Block, Error>) -> Result<Vec<Step>, Outcome> {
        let steps = block.and_then(|Block { payload, receptions }| {
            let step = |(number, (format, llrs)): (usize, (_, Vec<f32>))| match self.operation {
                Operation::TurboDecode => code_block_step(&format, llrs, &payload),
                _ => Ok(author::decoding(&format, number == 0, llrs.into(), Some(&payload))),
            };
            receptions.into_iter().enumerate().map(step).collect()
        });
        steps.map_err(|error| {
            let summary = format!("the suite, not the implementation, is at fault: {error}");
            Outcome::Error(Box::new(Failure::in_stage(self.operation, summary)))
        })
    }
}

/// The step for a turbo decoder on its own, to which the suite lends the rest of a receiver.
fn code_block_step(
    format: &TransportFormat,
    mut llrs: Vec<f32>,
    payload: &BitString,
) -> Result<Step, Error> {
    let matching = format.rate_matching()?[0];
    let mut codeword = vec![0.0; 3 * turbo::stream_length(matching.k)];
    stages::descramble(Backend::best(), format.c_init, &mut llrs)?;
    stages::rate_recover(Backend::best(), &matching, &llrs, &mut codeword)?;
    let request = TurboDecode { k: matching.k, filler: 0, llr: codeword.into() };
    Ok(Step::new(request, Response::Bits(Crc::A.attach(payload).into())))
}
