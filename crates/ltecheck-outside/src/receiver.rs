//! The reference receivers, with the soft buffers that lines leave for later ones.

use std::collections::HashMap;

use lte_phy::{Decoded, turbo};
use lte_vectors::Llrs;
use nr_phy::ldpc::{self, CheckRule};

use crate::format::Format;
use crate::line::Line;
use crate::refusal::refusal;

/// The most that an NR cell has, and twice the most of LTE.
const HARQ_PROCESSES: u8 = 32;

/// What a line without `new_data` means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Combining {
    /// It is a new block.
    Never,
    /// It retransmits the last block of its HARQ process, if that has the same size and was bad.
    UntilGood,
}

/// A decoder for each standard.
#[derive(Clone, Copy, Debug, Default)]
pub struct Decoders {
    /// For LTE's lines.
    pub turbo: turbo::Decoder,
    /// For NR's lines.
    pub ldpc: ldpc::Decoder,
}

/// An exact turbo decoder goes with the exact rule for LDPC.
impl From<turbo::Decoder> for Decoders {
    fn from(turbo: turbo::Decoder) -> Self {
        let mut ldpc = ldpc::Decoder::default();
        if turbo.algorithm == turbo::Algorithm::LogMap {
            ldpc.rule = CheckRule::SumProduct;
        }
        Self { turbo, ldpc }
    }
}

pub(crate) struct Receiver {
    decoders: Decoders,
    combining: Combining,
    lte: HashMap<u8, Process<lte_phy::SoftBuffer>>,
    nr: HashMap<u8, Process<nr_phy::SoftBuffer>>,
}

struct Process<Buffer> {
    tbs: usize,
    buffer: Buffer,
    good: bool,
}

impl Receiver {
    pub fn new(decoders: Decoders, combining: Combining) -> Self {
        Self { decoders, combining, lte: HashMap::new(), nr: HashMap::new() }
    }

    pub fn receive(&mut self, line: &Line, format: &Format) -> Result<Decoded, String> {
        let ((tbs, g), llr) = (format.sizes(), line.field::<Llrs>("llr")?);
        if llr.len() != g {
            return Err(format!("`llr` has {} values, but `g` is {g}", llr.len()));
        }
        let number = line.optional("harq_process")?.unwrap_or(0);
        if number >= HARQ_PROCESSES {
            return Err(format!("`harq_process` is {number}, but must be below {HARQ_PROCESSES}"));
        }
        match format {
            Format::Lte(format) => {
                let earlier = self.combining.earlier(line, tbs, self.lte.remove(&number))?;
                let buffer = earlier.map_or_else(|| lte_phy::SoftBuffer::new(tbs), Ok);
                let buffer = buffer
                    .and_then(|mut buffer| buffer.combine(format, &llr).map(|()| buffer))
                    .map_err(|error| error.to_string())?;
                let decoded = buffer.decode(&self.decoders.turbo);
                self.lte.insert(number, Process { tbs, buffer, good: decoded.crc_ok });
                Ok(decoded)
            }
            Format::Nr(format) => {
                let earlier = self.combining.earlier(line, tbs, self.nr.remove(&number))?;
                let empty = || nr_phy::SoftBuffer::new(tbs, format.code_rate_x1024);
                let mut buffer = earlier.map_or_else(empty, Ok).map_err(refusal)?;
                buffer.combine(format, &llr).map_err(refusal)?;
                let nr_phy::Decoded { payload, crc_ok, .. } =
                    buffer.decode(&self.decoders.ldpc).map_err(refusal)?;
                self.nr.insert(number, Process { tbs, buffer, good: crc_ok });
                Ok(Decoded { payload, crc_ok })
            }
        }
    }
}

impl Combining {
    /// The buffer of `process`, if `line` adds to it.
    fn earlier<B>(
        self,
        line: &Line,
        tbs: usize,
        process: Option<Process<B>>,
    ) -> Result<Option<B>, String> {
        let process = process.filter(|process| process.tbs == tbs);
        let process = match line.optional("new_data")? {
            Some(true) => None,
            Some(false) => Some(process.ok_or(
                "`new_data` is false, but no earlier line left a block of this size to combine with",
            )?),
            None => process.filter(|process| self == Self::UntilGood && !process.good),
        };
        Ok(process.map(|process| process.buffer))
    }
}
