//! Link simulation for the shared channels of LTE and NR: block error rate, throughput, required SNR
//! and [link adaptation](adaptation).
//!
//! **SNR** is Es/N0 at one receive antenna: the mean energy of the wanted symbol in a resource
//! element over the noise variance there. The mean is taken over the fading, and transmitter EVM
//! counts as neither signal nor noise. So in AWGN two antennas need 3.01 dB less than one.
//!
//! A [`Plan`] gives the same results on any number of threads, interrupted or not, and split into
//! [`Shard`]s or not.
//!
//! ```
//! use lte_sim::{Block, Case, Channel, Link, Plan, Search, Task};
//!
//! let link = Link::new(Block::new(1000, 2, 2048), Channel::awgn(1));
//! let cases = vec![Case { label: "QPSK, rate 1/2".into(), link }];
//! let task = Task::Search(Search::new(0.1, 0.1));
//! let campaign = Plan { title: "Example".into(), seed: 1, task, cases }.run(&|_| {})?;
//!
//! let (_, required) = campaign.required_snrs()[0];
//! assert!(required.snr_db.is_some_and(|db| (1.0..2.0).contains(&db)));
//! # Ok::<(), lte_sim::Error>(())
//! ```

pub mod adaptation;
mod any_tables;
mod block;
mod campaign;
mod chain;
mod channel;
mod curve;
mod design;
mod entries;
mod error;
mod estimate;
mod format;
mod link;
pub mod misfit;
mod nr;
mod progress;
mod random;
pub mod reproduction;
mod search;
mod splitting;
mod statistics;
mod thresholds;

pub use any_tables::{AnyTables, Entries};
pub use block::Block;
pub use campaign::{Campaign, Case, Plan, Shard, Task};
pub use channel::{Channel, Fading, Profile};
pub use curve::{Effort, Point};
pub use design::{Design, DesignedEntry};
pub use entries::{cqi_cases, mcs_cases, reference_case, scheme_label};
pub use error::Error;
pub use link::{Link, Receiver, Swap};
pub use nr::{Nr, nr_reference_case};
pub use progress::{Observer, Progress};
pub use search::{RequiredSnr, Search};
