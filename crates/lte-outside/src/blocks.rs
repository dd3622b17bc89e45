//! Transport blocks as JSON Lines, through the reference transmitter and receiver.

use std::collections::HashMap;
use std::io::Read;

use lte_phy::turbo::Decoder;
use lte_phy::{Decoded, SoftBuffer, Transmitter, scrambling};
use lte_suite::Error;
use lte_vectors::{BitString, Llrs};
use serde_json::Value;

use crate::line::Line;
use crate::{source, uci};

/// Twice the most that an LTE cell has.
const HARQ_PROCESSES: u8 = 32;

/// What a line without `new_data` means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Combining {
    /// It is a new block.
    Never,
    /// It retransmits the last block of its HARQ process, if that has the same size and was bad.
    UntilGood,
}

/// Each line of `text`, which errors call `name`, with `coded` and `scrambled` added. A subframe with
/// control information gets its sizes, `bits` and `scrambled`.
pub fn encode_blocks(name: &str, text: &str) -> impl Iterator<Item = Result<String, Error>> {
    encode_stream(name, text.as_bytes())
}

/// As [`encode_blocks`], for text in any encoding. A line is read only when it is asked for.
pub fn encode_stream(name: &str, stream: impl Read) -> impl Iterator<Item = Result<String, Error>> {
    rewrite(name, stream, |line| {
        if uci::is_subframe(line) {
            return uci::fill(line);
        }
        for (field, bits) in encoded(line)? {
            line.set(field, bits.to_hex());
        }
        Ok(())
    })
}

/// Each line of `text`, which errors call `name`, with `payload` and `crc_ok` in place of `llr`.
pub fn decode_blocks(
    name: &str,
    text: &str,
    decoder: Decoder,
    combining: Combining,
) -> impl Iterator<Item = Result<String, Error>> {
    decode_stream(name, text.as_bytes(), decoder, combining)
}

/// As [`decode_blocks`], for text in any encoding. A line is read only when it is asked for.
pub fn decode_stream(
    name: &str,
    stream: impl Read,
    decoder: Decoder,
    combining: Combining,
) -> impl Iterator<Item = Result<String, Error>> {
    let mut receiver = Receiver::new(decoder, combining);
    rewrite(name, stream, move |line| {
        let Decoded { payload, crc_ok } = receiver.receive(line)?;
        line.0.shift_remove("llr");
        line.set("payload", BitString::from(payload).to_hex());
        line.set("crc_ok", crc_ok);
        Ok(())
    })
}

fn rewrite(
    name: &str,
    stream: impl Read,
    mut change: impl FnMut(&mut Line) -> Result<(), String>,
) -> impl Iterator<Item = Result<String, Error>> {
    source::lines(name, stream).map(move |line| {
        let (number, text) = line?;
        let changed = Line::parse(&text).and_then(|mut line| change(&mut line).map(|()| line));
        let line = changed.map_err(|cause| source::at_line(name, number, cause))?;
        Ok(Value::Object(line.0).to_string())
    })
}

/// The fields that encoding adds to `line`.
pub(super) fn encoded(line: &Line) -> Result<Vec<(&'static str, BitString)>, String> {
    let format = line.format()?;
    let payload = line.bits("payload", format.tbs)?;
    let encode = || -> Result<_, lte_phy::Error> {
        let coded = Transmitter::new(&payload)?.coded(&format)?;
        let scrambled = scrambling::scramble(&coded, format.c_init)?;
        let swapped = format.bit_swap.map(|swap| swap.swap(&scrambled)).transpose()?;
        let mut fields = vec![("coded", coded.into()), ("scrambled", scrambled.into())];
        fields.extend(swapped.map(|bits| ("swapped", bits.into())));
        Ok(fields)
    };
    encode().map_err(|error| error.to_string())
}

/// The soft buffers that lines leave for later ones.
pub(super) struct Receiver {
    decoder: Decoder,
    combining: Combining,
    processes: HashMap<u8, Process>,
}

struct Process {
    tbs: usize,
    buffer: SoftBuffer,
    good: bool,
}

impl Receiver {
    pub fn new(decoder: Decoder, combining: Combining) -> Self {
        Self { decoder, combining, processes: HashMap::new() }
    }

    pub fn receive(&mut self, line: &Line) -> Result<Decoded, String> {
        let (format, llr) = (line.format()?, line.field::<Llrs>("llr")?);
        if llr.len() != format.g {
            return Err(format!("`llr` has {} values, but `g` is {}", llr.len(), format.g));
        }
        let number = line.optional("harq_process")?.unwrap_or(0);
        if number >= HARQ_PROCESSES {
            return Err(format!("`harq_process` is {number}, but must be below {HARQ_PROCESSES}"));
        }
        let earlier = self.processes.remove(&number).filter(|earlier| earlier.tbs == format.tbs);
        let earlier = match line.optional("new_data")? {
            Some(true) => None,
            Some(false) => Some(earlier.ok_or(
                "`new_data` is false, but no earlier line left a block of this size to combine with",
            )?),
            None => earlier.filter(|earlier| self.combining == Combining::UntilGood && !earlier.good),
        };
        let buffer =
            earlier.map_or_else(|| SoftBuffer::new(format.tbs), |earlier| Ok(earlier.buffer));
        let buffer = buffer
            .and_then(|mut buffer| buffer.combine(&format, &llr).map(|()| buffer))
            .map_err(|error| error.to_string())?;
        let decoded = buffer.decode(&self.decoder);
        self.processes.insert(number, Process { tbs: format.tbs, buffer, good: decoded.crc_ok });
        Ok(decoded)
    }
}
