//! Why a run cannot start.

/// A problem with the suite's own inputs, as opposed to a verdict on the implementation.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The implementation could not be started, or what it declares makes no sense.
    #[error("cannot use the implementation: {0}")]
    Start(String),
    /// Golden data is damaged.
    #[error(transparent)]
    Golden(#[from] check_model::files::Damaged),
    /// A spec cannot be read, or has a size that the chain cannot carry.
    #[error("cannot make cases for the spec {spec}: {cause}")]
    Spec {
        /// The spec's name.
        spec: String,
        /// What is wrong.
        cause: String,
    },
    /// A file cannot be read or written.
    #[error(transparent)]
    File(#[from] check_files::Error),
    /// A file's contents are not what they should be.
    #[error("{name}: {cause}")]
    Content {
        /// The file.
        name: String,
        /// The place, and what is wrong there.
        cause: String,
    },
}
