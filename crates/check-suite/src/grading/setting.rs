//! What a standard gives the engine to grade a decoder on.

use check_model::{Operation, Step};
use check_space::Parameters;

use super::curve::Curve;

/// LLRs are whole multiples of this, which halves their text and costs under 0.001 dB.
const LLR_STEP: f32 = 1.0 / 16.0;

/// No decoder tells larger LLRs apart, and this is well short of those that count as extreme.
const LLR_LIMIT: f32 = 500.0;

/// Where on its curve a decoder is judged.
#[derive(Clone, Copy)]
pub enum Target {
    /// Where the reference loses a tenth of the blocks. The decoder may be this much worse.
    Waterfall {
        /// In dB.
        margin_db: f64,
    },
    /// Far above the waterfall.
    Floor {
        /// Es/N0.
        snr_db: f64,
    },
}

/// A block that is sent to one operation, until it is decoded or its transmissions run out.
pub trait Setting: Send + Sync {
    /// The decoder that is asked.
    fn operation(&self) -> Operation;

    /// The parameters of each request for one block.
    fn requests(&self) -> Vec<Parameters>;

    /// Those parameters as a failure shows them.
    fn words(&self) -> String;

    /// What in it no network schedules, if anything.
    fn beyond(&self) -> Option<&'static str>;

    /// Where the decoder is judged.
    fn target(&self) -> Target;

    /// The reference decoder's error rates. Only a waterfall needs them.
    fn curve(&self) -> Curve;

    /// A new channel, which always sends the same blocks.
    fn channel(&self) -> Channel;
}

/// Gives the requests for the next block at an Es/N0 in dB. Each expects what was sent.
pub type Channel = Box<dyn FnMut(f64) -> Result<Vec<Step>, String>>;

/// An LLR as a channel hands it on.
#[inline]
pub fn stepped(llr: f32) -> f32 {
    // Floats of this size lie one step apart, so the sum is rounded to one. That is faster than `round`.
    const ROUNDER: f32 = 1.5 * (1 << 23) as f32 * LLR_STEP;
    (llr.clamp(-LLR_LIMIT, LLR_LIMIT) + ROUNDER) - ROUNDER
}
