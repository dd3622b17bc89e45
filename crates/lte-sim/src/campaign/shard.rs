//! Splitting a campaign over machines.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::plan::MAX_JOBS;
use crate::error::Error;

/// One of N parts of a campaign, written `2/8` and counted from 1. It has every Nth job, so that
/// the slow end of a table is spread over all parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Shard {
    pub(super) number: usize,
    pub(super) count: usize,
}

impl Shard {
    /// The campaign unsplit: `1/1`.
    pub const WHOLE: Self = Self { number: 1, count: 1 };

    pub(super) fn owns(self, job: usize) -> bool {
        job % self.count == self.number - 1
    }

    pub(super) fn jobs(self, total: usize) -> impl Iterator<Item = usize> {
        (0..total).filter(move |&job| self.owns(job))
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.count)
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let parse = |(number, count): (&str, &str)| {
            let (number, count) = (number.parse().ok()?, count.parse().ok()?);
            [1, number, count, MAX_JOBS].is_sorted().then_some(Self { number, count })
        };
        text.split_once('/').and_then(parse).ok_or_else(|| {
            Error::Setting(format!("`{text}` is not a shard I/N with 1 <= I <= N <= {MAX_JOBS}"))
        })
    }
}

impl TryFrom<String> for Shard {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        text.parse()
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> Self {
        shard.to_string()
    }
}
