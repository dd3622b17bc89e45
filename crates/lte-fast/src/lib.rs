//! LTE's shared-channel chain with vector instructions chosen at run time.
//!
//! It takes its parameters from [`lte_phy`], the readable reference, and its transmitter gives the
//! same bits. Bits are packed into bytes, the first in the top bit; a positive LLR means 0.
//!
//! ```
//! use lte_fast::{Backend, DecoderOptions, Noise, Receiver, Transmitter, demap, modulate};
//! use lte_phy::{Modulation, TransportFormat, modulation::Symbol};
//!
//! let backend = Backend::best();
//! let format = TransportFormat::downlink(16, Modulation::Qam16, 144);
//! let (mut symbols, mut llrs) = ([Symbol::ZERO; 36], [0.0; 144]);
//!
//! let mut transmitter = Transmitter::new(backend);
//! transmitter.encode(format.tbs, &[0xA5, 0x3C])?;
//! modulate(format.modulation, transmitter.transmit(&format)?, &mut symbols)?;
//! Noise::new(backend, 1, 0).add_to(&mut symbols, 0.1);
//! demap(backend, format.modulation, &symbols, &[0.1], &mut llrs)?;
//!
//! let mut receiver = Receiver::new(backend, DecoderOptions::default());
//! let decoded = receiver.receive(&format, &llrs)?;
//! assert!(decoded.crc_ok && decoded.payload == [0xA5, 0x3C]);
//! # Ok::<(), lte_phy::Error>(())
//! ```
//!
//! Every result is the same, bit for bit, on every [`Backend`], on any number of threads, and
//! whether a block is decoded alone or in a batch. Objects keep their buffers, so they stop
//! allocating once they have seen their largest input.

mod crc;
mod format;
mod modulation;
mod rate_matching;
mod receiver;
mod reordering;
pub mod stages;
mod transmitter;
mod transpose;
mod turbo;
mod workload;

pub use check_simd::{Backend, BackendError, Noise};
pub use modulation::{demap, modulate};
pub use receiver::{Decoded, Receiver, SoftBuffer};
pub use transmitter::Transmitter;
pub use turbo::DecoderOptions;
pub use workload::Workload;
