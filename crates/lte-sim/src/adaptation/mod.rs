//! Link adaptation: which of several specs gives more throughput.
//!
//! For each block the channel is measured, and an entry that meets the target BLER is [chosen](Choice)
//! and sent through the real chain, with HARQ. All specs have the same allocation and meet the same
//! fades and noise, so equal tables give equal results.
//!
//! ```
//! use lte_sim::adaptation::{Choice, Comparison, Ladder};
//! use lte_sim::Channel;
//! use lte_tables::builtin::{DL64, DL256};
//!
//! let ladder = |tables| Ladder::new(tables, 1, 136, Choice::EveryMcs, 0.1);
//! let mut comparison = Comparison::new(vec![ladder(&DL64)?, ladder(&DL256)?], Channel::awgn(1));
//! comparison.snrs_db = vec![30.0];
//!
//! let curves = comparison.run(&|_| {})?;
//! assert_eq!(curves[1].samples[0].throughput_mbps.value, curves[1].peak_mbps);
//! # Ok::<(), lte_sim::Error>(())
//! ```

mod comparison;
mod curve;
mod feedback;
mod information;
mod ladder;
mod trials;
mod waterfall;

pub use self::comparison::Comparison;
pub use self::curve::{Curve, Gain, Sample};
pub use self::ladder::{Choice, Ladder, Step, design_res};
pub use crate::estimate::Estimate;
