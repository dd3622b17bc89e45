//! The bandwidths of a cell and the frames of TDD.

use serde::Deserialize;

/// 36.101 Table 5.6-1 and 36.211 Tables 4.2-1 and 4.2-2.
#[derive(Debug, Default, Deserialize)]
#[non_exhaustive]
pub struct Frame {
    /// The channel bandwidths.
    pub bandwidths: Vec<Bandwidth>,
    /// For each uplink-downlink configuration, `D`, `S` or `U` for each subframe.
    pub tdd_frames: Vec<TddFrame>,
    /// The symbols of DwPTS.
    pub dwpts_symbols: DwptsSymbols,
}

/// A channel bandwidth.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Bandwidth {
    /// Its width in kHz.
    pub khz: u32,
    /// The PRBs of such a cell.
    pub n_rb: u32,
}

/// Ten letters, each `D`, `S` or `U`.
#[derive(Debug, Deserialize)]
#[serde(try_from = "String")]
#[non_exhaustive]
pub struct TddFrame(pub String);

/// The symbols of DwPTS by special subframe configuration.
#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct DwptsSymbols {
    /// With the normal prefix.
    pub normal: Vec<u8>,
    /// With the extended prefix.
    pub extended: Vec<u8>,
}

impl TryFrom<String> for TddFrame {
    type Error = &'static str;

    fn try_from(letters: String) -> Result<Self, Self::Error> {
        let is_frame = letters.len() == 10 && letters.chars().all(|letter| "DSU".contains(letter));
        is_frame.then_some(Self(letters)).ok_or("a frame is ten letters, each D, S or U")
    }
}
