//! One hash for the data of many requests, by which golden data pins what it does not store.

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::bit_string::BitString;
use crate::field::Data;
use crate::operation::Role;
use crate::step::Step;

/// Gathers outputs into one SHA-256.
#[derive(Default)]
pub struct RollingHash(Sha256);

impl RollingHash {
    /// Takes the next output.
    pub fn add(&mut self, bits: &BitString) {
        let (whole, last) = bits.significant_bytes();
        self.0.update(whole);
        self.0.update(last.as_slice());
    }

    /// LLRs must be small integers. Symbols are left out, as their last bits differ between machines.
    fn add_data(&mut self, data: &Data) {
        match data {
            Data::Bits(bits) => self.add(bits),
            Data::Decoded(decoded) => self.add(&decoded.payload),
            Data::Llrs(llrs) => {
                self.0.update(llrs.iter().map(|&llr| llr as i8 as u8).collect::<Vec<_>>())
            }
            Data::Number(number) => self.0.update((*number as u32).to_le_bytes()),
            Data::Flag(flag) => self.0.update([u8::from(*flag)]),
            Data::Marked(letters) => self.0.update(letters),
            Data::Text(text) | Data::Choice(_, text) => self.0.update(text),
            Data::List(items) => items.iter().for_each(|item| self.add_data(item)),
            Data::Record(_, fields) => fields.iter().for_each(|(_, field)| self.add_data(field)),
            Data::Absent | Data::Real(_) | Data::Symbols(_) => {}
        }
    }

    /// The hash in hexadecimal.
    pub fn finish(self) -> String {
        hex::encode(self.0.finalize())
    }
}

/// A case that is too large to store, with the hash of its data.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, schemars::JsonSchema)]
#[non_exhaustive]
pub struct Pin {
    /// The case's name, which gives its operation and the parameters of each transmission.
    pub name: String,
    /// SHA-256 of, for each step, the LLRs that a decoder is sent and then the expected answer. Bits are
    /// padded with zeros to a whole byte, an LLR is a signed byte, and a length is four bytes, low one first.
    /// Bits among which there may be placeholders are the letters `0`, `1`, `x` and `y` in ASCII.
    pub sha256: String,
}

impl Pin {
    /// The pin of the case `name`, which has these steps.
    pub fn new(name: String, steps: &[Step]) -> Self {
        let mut hash = RollingHash::default();
        for Step { request, expect, .. } in steps {
            if let Some(llrs) =
                request.llrs().filter(|_| request.operation().role() == Role::Receives)
            {
                hash.add_data(&Data::Llrs(llrs));
            }
            hash.add_data(&expect.data());
        }
        Self { name, sha256: hash.finish() }
    }
}
