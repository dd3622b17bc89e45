//! The two shared channels.

use core::fmt;
use core::str::FromStr;

use crate::Error;

/// The direction of a shared channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Link {
    /// DL-SCH.
    Downlink,
    /// UL-SCH.
    Uplink,
}

impl Link {
    /// `downlink` or `uplink`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Downlink => "downlink",
            Self::Uplink => "uplink",
        }
    }

    /// `dl` or `ul`, its spelling in a format.
    pub const fn abbreviation(self) -> &'static str {
        match self {
            Self::Downlink => "dl",
            Self::Uplink => "ul",
        }
    }
}

/// Reads the name or the abbreviation, in any letter case.
impl FromStr for Link {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let is_named = |link: &Self| {
            [link.name(), link.abbreviation()].iter().any(|name| name.eq_ignore_ascii_case(text))
        };
        let unknown = Error::Rule { field: "link", rule: "must be dl, ul, downlink or uplink" };
        [Self::Downlink, Self::Uplink].into_iter().find(is_named).ok_or(unknown)
    }
}

impl fmt::Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
