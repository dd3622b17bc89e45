//! What the simulator refuses.

use std::fmt::Display;
use std::ops::RangeInclusive;

/// A simulation that cannot be run, or a campaign file that cannot be used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The standard defines no such transmission.
    #[error(transparent)]
    Format(#[from] lte_phy::Error),
    /// The same for NR.
    #[error(transparent)]
    NrFormat(#[from] nr_phy::Error),
    /// A setting makes no sense or is past a stated limit.
    #[error("{0}")]
    Setting(String),
    /// A file could not be read or written.
    #[error(transparent)]
    File(#[from] check_files::Error),
    /// A campaign file is damaged, too new or from another campaign.
    #[error("{name}: {problem}")]
    Campaign {
        /// The file.
        name: String,
        /// What is wrong with it.
        problem: String,
    },
    /// The files given are not each shard once, finished. Holds one line for each fault.
    #[error("cannot merge the shards:\n{}", .0.join("\n"))]
    Shards(Vec<String>),
}

pub(crate) fn ensure_range<T: PartialOrd + Display>(
    name: &str,
    value: T,
    range: RangeInclusive<T>,
) -> Result<(), Error> {
    if range.contains(&value) {
        return Ok(());
    }
    let (min, max) = range.into_inner();
    Err(Error::Setting(format!("{name} is {value}, but must be from {min} to {max}")))
}
