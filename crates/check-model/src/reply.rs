//! What an implementation answers, in every standard.

use check_signal::BadInput;

use crate::bit_string::BitString;

/// An implementation's answer, or why there is none.
pub type Reply<T> = Result<T, Refusal>;

/// Why an implementation gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    /// It does not offer this operation, or not with these parameters. Never counted as a pass.
    #[error("unsupported: {0}")]
    Unsupported(String),
    /// It crashed, hung, or could not do what it offers.
    #[error("{0}")]
    Error(String),
}

impl<E: BadInput> From<E> for Refusal {
    fn from(error: E) -> Self {
        Self::Error(error.to_string())
    }
}

impl Refusal {
    /// The answer to an operation that is not offered.
    #[doc(hidden)]
    pub fn not_offered(operation: &str) -> Self {
        Self::Unsupported(format!("`{operation}` is not offered"))
    }
}

/// A receiver's result for a transport block.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize, schemars::JsonSchema)]
pub struct Decoded {
    /// Whether the block is good.
    pub crc_ok: bool,
    /// The payload, without any CRC. Not judged when the block is bad.
    #[serde(default)]
    pub payload: BitString,
}

impl From<check_signal::Decoded> for Decoded {
    fn from(check_signal::Decoded { payload, crc_ok }: check_signal::Decoded) -> Self {
        Self { crc_ok, payload: payload.into() }
    }
}
