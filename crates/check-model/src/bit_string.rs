//! Bits as they travel between the suite and an implementation.

use std::fmt;

use check_signal::{BitSlice, Bits};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A run of bits packed into bytes, the first bit in the top bit of the first byte.
#[derive(Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(try_from = "Hex", into = "Hex")]
pub struct BitString {
    len: usize,
    bytes: Vec<u8>,
}

/// Bits in hexadecimal, the first bit leftmost, padded with zeros to a whole byte.
#[derive(Serialize, Deserialize, JsonSchema)]
struct Hex {
    /// The number of bits.
    n: usize,
    /// Two digits a byte.
    hex: String,
}

impl BitString {
    /// The first `len` bits of `bytes`, or all of them if there are fewer.
    pub fn from_bytes(bytes: impl Into<Vec<u8>>, len: usize) -> Self {
        let mut bytes = bytes.into();
        bytes.truncate(len.div_ceil(8));
        Self { len: len.min(8 * bytes.len()), bytes }
    }

    /// From one value a bit; anything but 0 is 1.
    pub fn from_unpacked(bits: &[u8]) -> Self {
        bits.iter().map(|&bit| bit != 0).collect()
    }

    /// From hexadecimal digits for `len` bits.
    pub fn from_hex(digits: &str, len: usize) -> Result<Self, String> {
        let bytes = hex::decode(digits).map_err(|error| format!("bad hexadecimal: {error}"))?;
        if bytes.len() != len.div_ceil(8) {
            let wanted = len.div_ceil(8) * 2;
            return Err(format!("{len} bits take {wanted} hex digits, not {}", digits.len()));
        }
        Ok(Self { len, bytes })
    }

    /// The packed bytes; the last may be only partly used.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// One value, 0 or 1, a bit.
    pub fn to_unpacked(&self) -> Vec<u8> {
        self.iter().by_vals().map(u8::from).collect()
    }

    /// The packed bytes in hexadecimal.
    pub fn to_hex(&self) -> String {
        hex::encode(&self.bytes)
    }

    /// The same bytes, each with its bits in the other order.
    pub fn with_bytes_mirrored(&self) -> Self {
        Self { len: self.len, bytes: self.bytes.iter().map(|byte| byte.reverse_bits()).collect() }
    }

    /// The whole bytes, and the used part of the last one.
    pub(crate) fn significant_bytes(&self) -> (&[u8], Option<u8>) {
        let (whole, rest) = self.bytes.split_at(self.len / 8);
        (whole, rest.first().map(|last| last & !(0xFF >> (self.len % 8))))
    }
}

impl std::ops::Deref for BitString {
    type Target = BitSlice;

    fn deref(&self) -> &BitSlice {
        &BitSlice::from_slice(&self.bytes)[..self.len]
    }
}

impl PartialEq for BitString {
    fn eq(&self, other: &Self) -> bool {
        self.len == other.len && self.significant_bytes() == other.significant_bytes()
    }
}

impl fmt::Debug for BitString {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} bits {}", self.len, self.to_hex())
    }
}

impl From<Bits> for BitString {
    fn from(mut bits: Bits) -> Self {
        bits.force_align();
        bits.set_uninitialized(false);
        Self { len: bits.len(), bytes: bits.into_vec() }
    }
}

impl From<&BitSlice> for BitString {
    fn from(bits: &BitSlice) -> Self {
        bits.to_bitvec().into()
    }
}

impl FromIterator<bool> for BitString {
    fn from_iter<I: IntoIterator<Item = bool>>(bits: I) -> Self {
        Bits::from_iter(bits).into()
    }
}

impl TryFrom<Hex> for BitString {
    type Error = String;

    fn try_from(Hex { n, hex }: Hex) -> Result<Self, String> {
        Self::from_hex(&hex, n)
    }
}

impl From<BitString> for Hex {
    fn from(bits: BitString) -> Self {
        Self { n: bits.len, hex: bits.to_hex() }
    }
}
