//! The turbo code (36.212 5.1.3.2).
//!
//! The decoder is max-log-MAP on 16-bit integers, in 32 lanes. A lane holds one window of one code
//! block, so a long block fills the lanes alone and short blocks share them.
//!
//! | Module | Job |
//! |---|---|
//! | `decoder` | Chooses each block's windows and keeps the lanes supplied with blocks |
//! | `quantizer` | Finds a block's scale and turns its LLRs into integers |
//! | `lanes` | The state of the blocks in flight, and half an iteration on them |
//! | `seams` | The metrics that a window starts from, found by training |
//! | `chain` | The same, exactly, for blocks in which training cannot find the state |
//! | `trellis` | One constituent decoder |
//! | `metrics` | One step of its recursions |
//! | `exchange` | From one constituent decoder to the other |
//! | `decisions` | The hard decisions, and whether they may pass the CRC |
//! | `windows` | The interleaver and the CRC, tabulated for a cut into windows |
//! | `shuffle` | Moving values between rows and lanes |

mod chain;
mod decisions;
mod decoder;
mod encoder;
mod exchange;
mod lanes;
mod metrics;
mod quantizer;
mod seams;
mod shuffle;
mod trellis;
mod windows;

use fearless_simd::{i16x32, prelude::*};

pub use decoder::DecoderOptions;
pub(crate) use decoder::{Block, Decoder, Llrs, Outcome};
pub(crate) use encoder::Encoder;

const LANES: usize = crate::transpose::WIDTH;

/// One value for each lane: a trellis step of 32 windows.
type Row = [i16; LANES];

/// Room for the rows of any window, rounded up to a power of two. A shorter one leaves some unused.
type Window = [Row; 256];

/// A constituent decoder.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Half {
    First,
    Second,
}

#[inline(always)]
fn load<S: Simd>(simd: S, row: &Row) -> i16x32<S> {
    i16x32::from_slice(simd, row)
}

/// The lanes that have a bit in `mask`.
fn each_lane(mut mask: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (mask != 0).then(|| mask.trailing_zeros())?;
        mask &= mask - 1;
        Some(lane as usize)
    })
}

/// The largest magnitude of a channel value.
const CHANNEL_LIMIT: i16 = 511;

/// The largest magnitude of an extrinsic value: enough to overturn any channel value.
const EXTRINSIC_LIMIT: i16 = 1300;
