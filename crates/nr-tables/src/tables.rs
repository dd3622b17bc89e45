//! One spec's MCS and CQI tables (38.214 5.1.3.1, 5.2.2.1, 6.1.4.1).

use crate::{Error, Link, Ratio};

/// A UE may skip decoding a first transmission above this effective code rate (38.214 5.1.3).
pub const MAX_CODE_RATE: Ratio = Ratio::new(95, 100);

/// An MCS table, with the CQI table that goes with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tables<'a> {
    /// The spec's name.
    pub name: &'a str,
    /// The one link that it is for; `None` if it serves both.
    pub link: Option<Link>,
    /// The MCS table.
    pub mcs: &'a [Mcs],
    /// The CQI table, without index 0. It is empty if the spec has none.
    pub cqi: &'a [Cqi],
    /// The block error rate that a reported CQI must not exceed.
    pub target_bler: Ratio,
}

/// An entry of an MCS table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mcs {
    /// I_MCS.
    pub index: usize,
    /// Bits per symbol.
    pub qm: usize,
    /// The target code rate x 1024; `None` in an entry that is kept for retransmissions.
    pub code_rate_x1024: Option<Ratio>,
    /// Whether the table prints it with q. The other fields are then those of q = 2.
    pub pi2_bpsk: bool,
}

/// An entry of a CQI table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cqi {
    /// The reported value.
    pub index: usize,
    /// Bits per symbol.
    pub qm: usize,
    /// The code rate x 1024.
    pub code_rate_x1024: Ratio,
}

impl Tables<'_> {
    /// The entry for `i_mcs`.
    pub fn mcs(&self, i_mcs: usize) -> Result<Mcs, Error> {
        let found = self.mcs.iter().copied().find(|entry| entry.index == i_mcs);
        found.ok_or(Error::value("i_mcs", i_mcs, "the MCS table has no such entry"))
    }

    /// The entry for `cqi`.
    pub fn cqi(&self, cqi: usize) -> Result<Cqi, Error> {
        let rule = match cqi {
            _ if self.cqi.is_empty() => "the spec has no CQI table",
            0 => "that means \"out of range\"",
            _ => "the CQI table has no such entry",
        };
        let found = self.cqi.iter().copied().find(|entry| entry.index == cqi);
        found.ok_or(Error::value("cqi", cqi, rule))
    }

    /// The highest modulation order of the MCS table.
    pub fn max_qm(&self) -> usize {
        self.mcs.iter().map(|entry| entry.qm).max().unwrap_or(0)
    }
}

impl Mcs {
    /// What the entry means where `tp-pi2BPSK` is configured: q = 1.
    pub fn with_pi2_bpsk(self) -> Self {
        if !self.pi2_bpsk {
            return self;
        }
        let code_rate_x1024 = self.code_rate_x1024.map(|rate| rate * 2u32);
        Self { qm: 1, code_rate_x1024, pi2_bpsk: false, ..self }
    }

    /// Qm and the code rate x 1024, which a first transmission needs.
    pub fn first_transmission(self) -> Result<(usize, Ratio), Error> {
        let rule =
            "that entry is for retransmissions, which keep the size of the first transmission";
        Ok((self.qm, self.code_rate_x1024.ok_or(Error::value("i_mcs", self.index, rule))?))
    }

    /// Information bits per symbol: Qm x R.
    pub fn efficiency(self) -> Option<Ratio> {
        Some(self.code_rate_x1024? * self.qm as u64 / 1024u32)
    }
}

impl Cqi {
    /// Information bits per symbol: Qm x R.
    pub fn efficiency(self) -> Ratio {
        self.code_rate_x1024 * self.qm as u64 / 1024u32
    }
}
