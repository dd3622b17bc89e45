//! Uplink control information (UCI) on PUSCH: HARQ-ACK, RI and CQI, beside a transport block or
//! alone (36.212 5.2.2.6 to 5.2.2.8 and 5.2.4, 36.211 5.3.1).
//!
//! A [`PuschFormat`] gives each field its number of symbols Q'. [`Coding`] fills those, [`Layout`]
//! places them among the data, and [`scramble`] resolves the placeholders. [`Subframe`] chains them.
//!
//! ```
//! use lte_phy::uci::{PerField, PuschFormat, Subframe};
//! use lte_phy::{Bits, Modulation, SoftBuffer, llr, turbo::Decoder};
//!
//! let payload = Bits::from_slice(&[0xA5; 63]);
//! let control = PerField::new(Bits::repeat(true, 1), Bits::new(), Bits::repeat(true, 20));
//! let mut format = PuschFormat::new(504, Modulation::Qpsk, 3);
//! format.lengths = control.map(|_, bits| bits.len());
//! format.offset_indices = PerField::new(7, 0, 15);
//! let subframe = Subframe::new(&format)?;
//! assert_eq!(subframe.layout().q_prime(), PerField::new(9, 0, 144));
//!
//! let sent = subframe.transmit(&payload, &control)?;
//! let mut buffer = SoftBuffer::new(504)?;
//! let received = subframe.receive(&llr::from_bits(&sent, 4.0), Some(&mut buffer))?;
//! assert!(received.ack.payload == control.ack && received.cqi.crc_ok);
//! assert!(buffer.decode(&Decoder::default()).payload == payload);
//! # Ok::<(), lte_phy::Error>(())
//! ```

pub mod block_code;
mod coding;
pub mod convolutional;
mod field;
mod format;
mod interleaver;
mod placeholders;
mod sizes;
mod subframe;

pub use coding::{CRC8_BITS, Code, Coding, MAX_FIELD_BITS, attach_crc8};
pub use field::{Field, PerField};
pub use format::{OtherBlock, PuschFormat};
pub use interleaver::{Grid, Layout, Separated};
pub use placeholders::{MarkedBit, descramble, scramble};
pub use sizes::{q_prime, q_prime_with_offsets};
pub use subframe::Subframe;
