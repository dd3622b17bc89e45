//! A set of physical resource blocks.

use core::fmt;
use core::str::FromStr;

use crate::{MAX_PRB, Undefined, UnknownName};

/// Some of the PRBs 0 to 109. As text they are numbers and ranges, such as `6-14,30-49`.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Prbs(u128);

impl Prbs {
    /// The PRBs that `list` names.
    pub fn new(list: impl IntoIterator<Item = u32>) -> Result<Self, Undefined> {
        list.into_iter().try_fold(Self(0), |Self(bits), prb| match prb {
            ..MAX_PRB => Ok(Self(bits | 1 << prb)),
            _ => Err(Undefined::PrbOutsideBand { prb, n_rb: MAX_PRB }),
        })
    }

    /// The PRBs from 0 up, `count` of them and at most 110.
    pub const fn first(count: u32) -> Self {
        Self::from_bits(!(u128::MAX << if count < MAX_PRB { count } else { MAX_PRB }))
    }

    /// PRB `p` for each bit `p` that is set, up to 109.
    pub const fn from_bits(bits: u128) -> Self {
        Self(bits & !(u128::MAX << MAX_PRB))
    }

    /// Bit `p` is set for each PRB `p`.
    pub const fn bits(self) -> u128 {
        self.0
    }

    /// How many there are: N'_PRB.
    pub const fn count(self) -> u32 {
        self.0.count_ones()
    }

    /// Whether `prb` is one of them.
    pub const fn contains(self, prb: u32) -> bool {
        prb < MAX_PRB && self.0 >> prb & 1 == 1
    }

    /// Each of them, in ascending order.
    pub fn iter(self) -> impl Iterator<Item = u32> {
        (0..MAX_PRB).filter(move |&prb| self.contains(prb))
    }
}

impl FromStr for Prbs {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        let run = |item: &str| {
            // 3GPP writes a range as 6..14.
            let ends = item.split_once("..").or_else(|| item.split_once('-'));
            let (first, last) = ends.unwrap_or((item, item));
            let (first, last) = (first.trim().parse().ok()?, last.trim().parse().ok()?);
            Self::new(first..=last).ok().filter(|run| run.count() > 0)
        };
        let bits = text.split(',').try_fold(0, |bits, item| Some(bits | run(item)?.0));
        let what = "PRBs from 0 to 109 as numbers and rising ranges, such as 0-24 or 3,5,10-12";
        bits.map(Self).ok_or(UnknownName { what, choices: &[] })
    }
}

impl fmt::Display for Prbs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let starts = Self(self.0 & !(self.0 << 1));
        for (position, first) in starts.iter().enumerate() {
            let last = first + (self.0 >> first).trailing_ones() - 1;
            write!(f, "{}{first}", if position == 0 { "" } else { "," })?;
            if last > first {
                write!(f, "-{last}")?;
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Prbs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{self}]")
    }
}
