//! Why tables cannot be written.

/// What was asked for does not exist or cannot be done.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(pub(super) String);
