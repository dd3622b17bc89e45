//! How an implementation represents its data.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// How an implementation represents its data.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Conventions {
    /// Which bit a positive LLR stands for.
    pub llr_sign: LlrSign,
    /// The width of a fixed-point LLR, 2 to 24: values are rounded, and cut to ±127 for 8. If absent,
    /// LLRs are floating-point.
    pub llr_width: Option<u8>,
    /// The value that stands for an LLR of 1. If absent: 1 for floating point, 8 from a width of 8
    /// up, and half as much for each bit less, down to 1.
    pub llr_scale: Option<f32>,
    /// The largest magnitude that a fixed-point LLR is ever given, if that is less than its width holds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub llr_max: Option<u32>,
    /// Whether a fixed-point LLR may also be one below minus that magnitude, such as -128.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub llr_most_negative: bool,
    /// Where in a byte the first bit is.
    pub bit_order: BitOrder,
    /// How the three streams of a turbo codeword are laid out.
    pub stream_order: StreamOrder,
    /// The root-mean-square amplitude of a constellation: 4096 for Q12 symbols.
    pub symbol_scale: f32,
    /// Whether the operations on whole blocks include scrambling. If not, the suite does it.
    pub scrambles: bool,
}

impl Conventions {
    /// Checks the numbers of a declaration.
    pub fn validate(&self) -> Result<(), String> {
        match (self.llr_width, self.llr_max) {
            (Some(width), _) if !(2..=24).contains(&width) => {
                return Err(format!("llr_width is {width}, but must be from 2 to 24"));
            }
            (Some(width), Some(max)) if max == 0 || max >> (width - 1) > 0 => {
                let most = (1 << (width - 1)) - 1;
                return Err(format!("llr_max is {max}, but must be from 1 to {most}"));
            }
            (None, max) if max.is_some() || self.llr_most_negative => {
                return Err("llr_max and llr_most_negative need llr_width".into());
            }
            _ => {}
        }
        let scales = [("llr_scale", self.unit()), ("symbol_scale", self.symbol_scale)];
        match scales.into_iter().find(|(_, scale)| !(1e-6..=1e9).contains(scale)) {
            Some((name, scale)) => Err(format!("{name} is {scale}, but must be from 1e-6 to 1e9")),
            None => Ok(()),
        }
    }

    /// The size of the implementation's value for an LLR of 1.
    pub fn unit(&self) -> f32 {
        let by_width = |width: u8| f32::from(1u8 << (width.clamp(5, 8) - 5));
        self.llr_scale.unwrap_or_else(|| self.llr_width.map_or(1.0, by_width))
    }

    /// That value, with its sign.
    pub fn signed_unit(&self) -> f32 {
        if self.llr_sign == LlrSign::PositiveIsOne { -self.unit() } else { self.unit() }
    }

    /// The largest value that the implementation is given, if its LLRs are fixed-point.
    pub fn full_scale(&self) -> Option<f32> {
        self.llr_width.map(|width| self.llr_max.unwrap_or((1 << (width - 1)) - 1) as f32)
    }

    /// The LLR that this value stands for.
    pub fn llr_range(&self) -> f32 {
        self.full_scale().map_or(f32::INFINITY, |limit| limit / self.unit())
    }
}

impl Default for Conventions {
    fn default() -> Self {
        Self {
            llr_sign: LlrSign::PositiveIsZero,
            llr_width: None,
            llr_scale: None,
            llr_max: None,
            llr_most_negative: false,
            bit_order: BitOrder::MsbFirst,
            stream_order: StreamOrder::Sequential,
            symbol_scale: 1.0,
            scrambles: true,
        }
    }
}

/// Which bit a positive LLR stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum LlrSign {
    /// As in IT++ and AFF3CT.
    PositiveIsZero,
    /// As in MATLAB, Sionna and srsRAN.
    PositiveIsOne,
}

/// Where in a byte the first bit is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum BitOrder {
    /// In the top bit.
    MsbFirst,
    /// In the bottom bit.
    LsbFirst,
}

/// How the three streams of a turbo codeword are laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum StreamOrder {
    /// All of d0, then d1, then d2.
    Sequential,
    /// The first value of d0, of d1 and of d2, then the second of each, and so on.
    Interleaved,
}
