//! How a chain's work ends, in terms that need no standard.

use crate::bits::Bits;

/// The receiver's result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    /// The best guess at the payload, also when the block is bad.
    pub payload: Bits,
    /// Whether the transport block and every code block are good. Silence is not.
    pub crc_ok: bool,
}

/// An error that says what is wrong with a chain's input. The suite takes it as a refusal.
pub trait BadInput: std::error::Error {}
