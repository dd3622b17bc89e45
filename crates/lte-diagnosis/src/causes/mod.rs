//! The known hypotheses. One is named only if it predicts the very answers.

mod choice;
mod control;
mod control_sizes;
mod conventions;
mod look_ups;
mod misread;
mod mistakes;
mod patterns;
mod receivers;
mod signals;
mod theory;

pub(crate) use choice::identify;
pub(crate) use control_sizes::miscounts;
pub(crate) use receivers::{InNoise, erasures, of_content, sends_zeros, weakness};
pub(crate) use theory::Theory;
