//! Channels as the user describes them.

mod profile;

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

pub use self::profile::Profile;
use crate::block::{Block, SUBCARRIERS, SUBFRAME_SYMBOLS};
use crate::error::{Error, ensure_range};
use crate::statistics::{from_db, to_db};

/// The way from one transmit antenna to the demapper. The receiver knows it exactly.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Channel {
    /// Multipath fading, or `None` for AWGN.
    pub fading: Option<Fading>,
    /// Receive antennas: 1, 2 or 4, uncorrelated, with maximum-ratio combining.
    pub rx: usize,
    /// The transmitter's r.m.s. error vector in percent: Gaussian, and not helped by antennas.
    pub evm_percent: f64,
}

/// A delay profile with a maximum Doppler shift, written as in the standards: `EPA5`, `TDLA30-10`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Fading {
    pub(crate) profile: Profile,
    pub(crate) doppler_hz: f64,
}

impl Channel {
    /// AWGN on `rx` antennas, from an ideal transmitter.
    pub fn awgn(rx: usize) -> Self {
        Self { fading: None, rx, evm_percent: 0.0 }
    }

    /// Shannon's limit in bits a symbol, without fading.
    pub(crate) fn capacity(&self, snr_db: f64) -> f64 {
        libm::log2(1.0 + 1.0 / (self.evm_power() + from_db(-snr_db) / self.rx as f64))
    }

    /// The SNR that gives the demapper `sinr_db`, without fading; `None` if the EVM allows none to.
    pub(crate) fn snr_for(&self, sinr_db: f64) -> Option<f64> {
        let noise = from_db(-sinr_db) - self.evm_power();
        (noise > 0.0).then(|| -to_db(noise * self.rx as f64))
    }

    fn evm_power(&self) -> f64 {
        (self.evm_percent / 100.0).powi(2)
    }

    pub(crate) fn validate(&self, block: &Block) -> Result<(), Error> {
        if ![1, 2, 4].contains(&self.rx) {
            let problem = format!("there are {} receive antennas, but must be 1, 2 or 4", self.rx);
            return Err(Error::Setting(problem));
        }
        ensure_range("the EVM in percent", self.evm_percent, 0.0..=100.0)?;
        let Some(fading) = self.fading else { return Ok(()) };
        ensure_range("the Doppler shift in Hz", fading.doppler_hz, 0.0..=2000.0)?;
        ensure_range("the number of PRBs in a fading channel", block.prb, 1..=block.max_prb())?;
        let (symbols, prb) = (block.symbols(), block.prb);
        if symbols > prb * SUBCARRIERS * SUBFRAME_SYMBOLS {
            return Err(Error::Setting(format!("{symbols} symbols do not fit in {prb} PRBs")));
        }
        Ok(())
    }
}

impl fmt::Display for Channel {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.fading {
            Some(fading) => write!(f, "{fading} 1x{}", self.rx)?,
            None => write!(f, "AWGN 1x{}", self.rx)?,
        }
        if self.evm_percent > 0.0 {
            write!(f, ", EVM {}%", self.evm_percent)?;
        }
        Ok(())
    }
}

impl Fading {
    /// `profile` with the classical spectrum up to `doppler_hz`.
    pub fn new(profile: Profile, doppler_hz: f64) -> Self {
        Self { profile, doppler_hz }
    }
}

impl fmt::Display for Fading {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", self.profile.name(), self.doppler_hz)
    }
}

impl FromStr for Fading {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let upper = text.to_ascii_uppercase();
        let parse = |profile: Profile| {
            Some(Self::new(profile, upper.strip_prefix(profile.name())?.parse().ok()?))
        };
        Profile::ALL.into_iter().find_map(parse).ok_or_else(|| {
            Error::Setting(format!(
                "`{text}` is not EPA, EVA or ETU followed by a Doppler shift in Hz, as in EPA5, nor \
                 TDLA10, TDLA30, TDLB100, TDLC300, TDLD10 or TDLD30 with one, as in TDLA30-10"
            ))
        })
    }
}
