//! Sends blocks to an implementation and counts those that it loses.

use check_model::{Conventions, Data, Operation, Step};

use super::plan::Count;
use super::setting::Channel;
use crate::judge::judge;
use crate::outcome::Outcome;
use crate::subject::Subject;

/// Where the hard decisions of 4096QAM are free of errors.
const NOISELESS_DB: f64 = 70.0;

/// The magnitude of noiseless LLRs. It fits four bits.
const CLEAN: f32 = 6.0;

pub struct Trial<'a> {
    pub subject: &'a mut Subject,
    pub operation: Operation,
    pub channel: Channel,
    /// Those that it declares, but while another scale is tried.
    pub conventions: Conventions,
}

impl Trial<'_> {
    /// A chain that fails without noise is not weak but wrong, and gets an ordinary failure.
    pub fn check_without_noise(&mut self) -> Result<(), Outcome> {
        let mut step = self.send(NOISELESS_DB)?.swap_remove(0);
        let llrs = step.request.llrs_mut().into_iter().flat_map(|llrs| &mut llrs.0);
        llrs.filter(|llr| **llr != 0.0).for_each(|llr| *llr = CLEAN.copysign(*llr));
        self.subject.check(&step)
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
        for step in self.send(snr_db)? {
            let reply = self.subject.ask_assuming(&self.conventions, &step.request);
            let answer = reply.map_err(|why| Outcome::refused(&step.request, why))?;
            if judge(&step, &answer, &self.conventions).is_none() {
                return Ok(false);
            }
            // A block that is taken for good is not sent again.
            if matches!(answer.data(), Data::Decoded(decoded) if decoded.crc_ok) {
                break;
            }
        }
        Ok(true)
    }

    fn send(&mut self, snr_db: f64) -> Result<Vec<Step>, Outcome> {
        (self.channel)(snr_db).map_err(|cause| Outcome::unmade(self.operation, cause))
    }
}
