//! A readable reference transmitter and receiver for LTE's DL-SCH and UL-SCH.
//!
//! Each stage of 3GPP TS 36.212 and 36.211 is a module that holds both directions. [`Transmitter`]
//! and [`SoftBuffer`] chain them, and [`uci`] adds the control information of the uplink.
//!
//! ```
//! use lte_phy::{Bits, Modulation, SoftBuffer, Transmitter, TransportFormat, llr, turbo::Decoder};
//!
//! let payload = Bits::from_slice(&[0xA5, 0x3C]);
//! let format = TransportFormat::downlink(16, Modulation::Qpsk, 144);
//! let sent = Transmitter::new(&payload)?.transmit(&format)?;
//!
//! let mut buffer = SoftBuffer::new(16)?;
//! buffer.combine(&format, &llr::from_bits(&sent, 4.0))?;
//! let decoded = buffer.decode(&Decoder::default());
//! assert!(decoded.crc_ok && decoded.payload == payload);
//! # Ok::<(), lte_phy::Error>(())
//! ```

pub mod bit_swap;
pub mod channel_interleaver;
pub mod concatenation;
pub mod crc;
mod error;
mod format;
pub mod modulation;
pub mod rate_matching;
mod receiver;
pub mod scrambling;
pub mod segmentation;
mod transmitter;
pub mod turbo;
pub mod uci;

pub use check_signal::{BitSlice, Bits, llr};
pub use error::Error;
pub use format::{AnyFormat, Link, MAX_G, MAX_TBS, TransportFormat};
pub use modulation::{AnyModulation, Constellation, Modulation};
pub use receiver::{Decoded, SoftBuffer};
pub use transmitter::Transmitter;
