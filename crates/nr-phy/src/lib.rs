//! A readable reference transmitter and receiver for NR's DL-SCH and UL-SCH.
//!
//! Each stage of 3GPP TS 38.212 and 38.211 is a module that holds both directions, and can be
//! called alone. [`Transmitter`] and [`SoftBuffer`] chain them, in this order: [`crc`],
//! [`segmentation`], [`ldpc`], [`rate_matching`], [`interleaving`], [`concatenation`] and
//! [`scrambling`]. Then comes [`modulation`].
//!
//! ```
//! use nr_phy::{Bits, SoftBuffer, Transmitter, TransportFormat, ldpc::Decoder, llr};
//!
//! let (payload, rate) = (Bits::from_slice(&[0xA5, 0x3C, 0x0F]), 120u32.into());
//! let format = TransportFormat::uplink(24, rate, 2, 288);
//! let sent = Transmitter::new(&payload, rate)?.transmit(&format)?;
//!
//! let mut buffer = SoftBuffer::new(24, rate)?;
//! buffer.combine(&format, &llr::from_bits(&sent, 4.0))?;
//! let decoded = buffer.decode(&Decoder::default())?;
//! assert!(decoded.crc_ok && decoded.payload == payload);
//! # Ok::<(), nr_phy::Error>(())
//! ```

pub mod code_block_groups;
pub mod concatenation;
pub mod crc;
mod format;
pub mod interleaving;
pub mod ldpc;
pub mod modulation;
pub mod rate_matching;
mod receiver;
pub mod scrambling;
pub mod segmentation;
mod transmitter;

pub use check_signal::{BitSlice, Bits, Llr, Symbol, llr};
pub use format::TransportFormat;
pub use modulation::Modulation;
pub use nr_tables::{BaseGraph, CodeBlocks, Error, LdpcCode, Link, MAX_TBS, Ratio};
pub use rate_matching::MAX_G;
pub use receiver::{Decoded, SoftBuffer};
pub use transmitter::Transmitter;
