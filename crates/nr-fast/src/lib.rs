//! NR's shared-channel chain with vector instructions chosen at run time.
//!
//! It takes its parameters from [`nr_phy`], the readable reference, and its transmitter gives the
//! same bits. Bits are packed into bytes, the first in the top bit; a positive LLR means 0.
//!
//! ```
//! use nr_fast::{Backend, DecoderOptions, Noise, Receiver, Transmitter, demap, modulate};
//! use nr_phy::{Symbol, TransportFormat};
//!
//! let backend = Backend::best();
//! let format = TransportFormat::uplink(24, 340u32.into(), 4, 144);
//! let (mut symbols, mut llrs) = ([Symbol::ZERO; 36], [0.0; 144]);
//!
//! let mut transmitter = Transmitter::new(backend);
//! transmitter.encode(format.tbs, format.code_rate_x1024, &[0xA5, 0x3C, 0x0F])?;
//! modulate(format.modulation()?, transmitter.transmit(&format)?, &mut symbols)?;
//! Noise::new(backend, 1, 0).add_to(&mut symbols, 0.1);
//! demap(backend, format.modulation()?, &symbols, &[0.1], &mut llrs)?;
//!
//! let mut receiver = Receiver::new(backend, DecoderOptions::default());
//! let decoded = receiver.receive(&format, &llrs)?;
//! assert!(decoded.crc_ok && decoded.payload == [0xA5, 0x3C, 0x0F]);
//! # Ok::<(), nr_phy::Error>(())
//! ```
//!
//! Every result is the same, bit for bit, on every [`Backend`], and whether a block is decoded
//! alone or in a batch.

mod crc;
mod interleaving;
mod ldpc;
mod modulation;
mod rate_matching;
mod receiver;
pub mod stages;
mod transmitter;
mod workload;

pub use check_simd::{Backend, BackendError, Noise};
pub use ldpc::DecoderOptions;
pub use modulation::{demap, modulate};
pub use receiver::{Decoded, Receiver, SoftBuffer};
pub use transmitter::Transmitter;
pub use workload::Workload;
