//! Bit selection from the circular buffer of one code block, and its inverse (38.212 5.4.2.1).

use std::ops::Range;

use check_simd::bits::Writer;
use check_simd::{Backend, vectorized};
use nr_phy::Error;
use nr_phy::rate_matching::RateMatching;

/// The stretches of d that a code block's E bits come from. Most blocks have their neighbour's.
#[derive(Debug, Default)]
pub(crate) struct Selection {
    matching: Option<RateMatching>,
    runs: Vec<Range<usize>>,
}

impl Selection {
    /// Becomes the selection of `matching`.
    pub fn set(&mut self, matching: &RateMatching) -> Result<&Self, Error> {
        if self.matching != Some(*matching) {
            let runs = matching.runs()?;
            self.runs.clear();
            self.runs.extend(runs);
            self.matching = Some(*matching);
        }
        Ok(self)
    }

    /// How much of d is needed.
    pub fn reach(&self) -> usize {
        self.runs.iter().map(|run| run.end).max().unwrap_or(0)
    }

    /// Writes e, from the bits d in `codeword`.
    pub fn select(&self, backend: Backend, codeword: &[u64], writer: &mut Writer) {
        vectorized!(backend, _ => for run in &self.runs {
            writer.copy(codeword, run.start, run.len());
        });
    }

    /// Adds the E `received` values to `sums`, which grows as far as they reach: past its end, all
    /// is zero. NaN says nothing, and no magnitude exceeds `limit`.
    pub fn recover(&self, backend: Backend, mut received: &[f32], limit: f32, sums: &mut Vec<f32>) {
        for run in &self.runs {
            let values;
            (values, received) = received.split_at(run.len());
            sums.resize(sums.len().max(run.start), 0.0);
            let (again, first) = values.split_at(values.len().min(sums.len() - run.start));
            vectorized!(backend, _ => {
                for (sum, &value) in sums[run.start..].iter_mut().zip(again) {
                    *sum = limited(*sum + limited(value, limit), limit);
                }
                sums.extend(first.iter().map(move |&value| limited(value, limit)));
            });
        }
    }
}

#[inline(always)]
fn limited(llr: f32, limit: f32) -> f32 {
    let known = if llr.is_nan() { 0.0 } else { llr };
    let below = if known < limit { known } else { limit };
    if below > -limit { below } else { -limit }
}
