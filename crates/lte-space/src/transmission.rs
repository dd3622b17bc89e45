//! One transmission of a transport block.

use crate::parameter;
use std::fmt;
use std::str::FromStr;

use lte_tables::{CRC_BITS, CodeBlocks, Link, QPP};

use crate::derived::{Derived, buffer_length};
use check_space::Parameters;
use check_space::Random;

/// The number of physical cell identities (36.211 6.11).
const CELLS: usize = 504;

/// The last identifier that can be a C-RNTI (36.321 Table 7.1-1).
const LAST_C_RNTI: usize = 0xFFF3;

/// What the scrambling seed is made of (36.211 6.3.1, 5.3.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Identity {
    /// n_RNTI.
    pub rnti: u16,
    /// The codeword, 0 or 1.
    pub q: u8,
    /// The subframe, 0 to 9.
    pub subframe: u8,
    /// The physical cell identity, 0 to 503.
    pub cell: u16,
}

impl Identity {
    /// Some UE in some cell, in a subframe without synchronisation signals.
    pub fn drawn(random: &mut Random, q: u8) -> Self {
        let rnti = 1 + random.below(LAST_C_RNTI) as u16;
        let subframe = [1, 2, 3, 4, 6, 7, 8, 9][random.below(8)];
        Self { rnti, q, subframe, cell: random.below(CELLS) as u16 }
    }

    /// The identity that gives `c_init`, if any does.
    pub fn of(c_init: u32) -> Option<Self> {
        let rnti = u16::try_from(c_init >> 14).ok()?;
        let (q, subframe, cell) = (c_init >> 13 & 1, c_init >> 9 & 15, c_init & 511);
        let identity = Self { rnti, q: q as u8, subframe: subframe as u8, cell: cell as u16 };
        (rnti > 0 && subframe < 10 && (cell as usize) < CELLS).then_some(identity)
    }

    /// The seed.
    pub fn c_init(self) -> u32 {
        let Self { rnti, q, subframe, cell } = self;
        u32::from(rnti) << 14 | u32::from(q) << 13 | u32::from(subframe) << 9 | u32::from(cell)
    }
}

/// What a network has chosen for one transmission, as far as the coding chain sees it.
///
/// Its text form, such as `dl-a1000-qm4-g2400-l1-rv2-ir3168-x048d0665`, is the end of a case's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Transmission {
    /// Downlink or uplink.
    pub link: Link,
    /// Payload bits.
    pub tbs: usize,
    /// Bits a symbol.
    pub qm: usize,
    /// Channel bits.
    pub g: usize,
    /// N_L.
    pub layers: usize,
    /// The redundancy version.
    pub rv: usize,
    /// The downlink's soft buffer size, if it is limited.
    pub n_ir: Option<usize>,
    /// The uplink's data symbols.
    pub n_symb: Option<usize>,
    /// The scrambling seed.
    pub c_init: u32,
}

impl Transmission {
    /// The codeword.
    pub fn q(&self) -> u8 {
        (self.c_init >> 13 & 1) as u8
    }

    /// The code blocks; `None` for a size that has none.
    pub fn code_blocks(&self) -> Option<CodeBlocks> {
        CodeBlocks::new(self.tbs.checked_add(CRC_BITS)?, &QPP)
    }

    /// Whether the code rate is at most 0.930, which no release lets a UE skip (36.213 7.1.7).
    pub fn must_be_decoded(&self) -> bool {
        let bits = u32::try_from(self.tbs).map(lte_tables::bits_with_crcs);
        bits.is_ok_and(|bits| 1000 * bits <= (self.g as u64).saturating_mul(930))
    }

    /// Its parameters and all that follow from them (36.212 5.1.2, 5.1.4.1.2).
    pub fn parameters(&self) -> Parameters {
        let Self { link, tbs, qm, g, layers, rv, n_ir, n_symb, .. } = *self;
        let mut all = Parameters::default().on(link).segmented(tbs);
        all = all.with(parameter::Q, usize::from(self.q()));
        if let Some(n_symb) = n_symb {
            all = all.with(parameter::N_SYMB, n_symb);
        }
        let (c, k) = (all.number(parameter::C).unwrap_or(1), all.number(parameter::K).unwrap_or(0));
        let group = qm.saturating_mul(layers).max(1);
        let n_cb = n_ir.map_or(usize::MAX, |n_ir| n_ir / c).min(buffer_length(k));
        all.split(g, qm, layers, c).matched(k, n_cb, rv, g / group / c * group)
    }

    /// The parts of the text form, in order. One that it lacks is empty.
    pub(crate) fn fields(&self) -> [String; 9] {
        let optional =
            |key, value: Option<usize>| value.map(|n| format!("{key}{n}")).unwrap_or_default();
        [
            if self.link == Link::Uplink { "ul" } else { "dl" }.into(),
            format!("a{}", self.tbs),
            format!("qm{}", self.qm),
            format!("g{}", self.g),
            format!("l{}", self.layers),
            format!("rv{}", self.rv),
            optional("ir", self.n_ir),
            optional("s", self.n_symb),
            format!("x{:08x}", self.c_init),
        ]
    }

    /// The same with the parts of a text form in place of its own.
    pub(crate) fn amended(mut self, text: &str) -> Result<Self, String> {
        for field in text.split('-') {
            let refuse = |_| format!("`{field}` is no part of a transmission's name");
            if let Some(digits) = field.strip_prefix('x') {
                self.c_init = u32::from_str_radix(digits, 16).map_err(refuse)?;
                continue;
            }
            let key = field.trim_end_matches(|c: char| c.is_ascii_digit());
            let number = || field[key.len()..].parse::<u32>().map(|n| n as usize).map_err(refuse);
            match key {
                "dl" => self.link = Link::Downlink,
                "ul" => self.link = Link::Uplink,
                "a" => self.tbs = number()?,
                "qm" => self.qm = number()?,
                "g" => self.g = number()?,
                "l" => self.layers = number()?,
                "rv" => self.rv = number()?,
                "ir" => self.n_ir = Some(number()?),
                "s" => self.n_symb = Some(number()?),
                _ => return Err(format!("`{field}` is no part of a transmission's name")),
            }
        }
        Ok(self)
    }
}

impl fmt::Display for Transmission {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let fields: Vec<String> =
            self.fields().into_iter().filter(|field| !field.is_empty()).collect();
        f.write_str(&fields.join("-"))
    }
}

impl FromStr for Transmission {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (link, n_ir, n_symb) = (Link::Downlink, None, None);
        let blank = Self { link, tbs: 0, qm: 0, g: 0, layers: 0, rv: 0, n_ir, n_symb, c_init: 0 };
        let read = blank.amended(text)?;
        (read.to_string() == text)
            .then_some(read)
            .ok_or_else(|| format!("`{text}` is not a whole name"))
    }
}
