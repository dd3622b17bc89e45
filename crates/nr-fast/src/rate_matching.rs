//! Bit selection from the circular buffer of one code block, and its inverse (38.212 5.4.2.1).

use check_simd::bits::Writer;
use check_simd::{Backend, vectorized};
use nr_phy::Error;
use nr_phy::rate_matching::RateMatching;

/// The most runs in one turn of the buffer, which k0 and the filler cut.
const RUNS_IN_A_TURN: usize = 4;

/// How much of d the E bits come from.
pub(crate) fn reach(matching: &RateMatching) -> Result<usize, Error> {
    Ok(matching.runs()?.take(RUNS_IN_A_TURN).map(|run| run.end).max().unwrap_or(0))
}

/// Makes `e` the E bits to send of the bits d in `codeword`.
pub(crate) fn select(
    backend: Backend,
    matching: &RateMatching,
    codeword: &[u64],
    e: &mut Vec<u64>,
) -> Result<(), Error> {
    let (runs, mut writer) = (matching.runs()?, Writer::new(e, matching.e));
    for run in runs {
        vectorized!(backend, _ => writer.copy(codeword, run.start, run.len()));
    }
    Ok(())
}

/// Adds the E `received` values to `sums`, which grows as far as they reach: past its end, all is
/// zero. NaN says nothing, and no magnitude exceeds `limit`.
pub(crate) fn recover(
    backend: Backend,
    matching: &RateMatching,
    mut received: &[f32],
    limit: f32,
    sums: &mut Vec<f32>,
) -> Result<(), Error> {
    for run in matching.runs()? {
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
    Ok(())
}

#[inline(always)]
fn limited(llr: f32, limit: f32) -> f32 {
    let known = if llr.is_nan() { 0.0 } else { llr };
    let below = if known < limit { known } else { limit };
    if below > -limit { below } else { -limit }
}
