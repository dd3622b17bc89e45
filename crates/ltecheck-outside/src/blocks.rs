//! Transport blocks as JSON Lines, through the reference transmitters and receivers.

use std::io::Read;

use check_suite::Error;
use lte_phy::Decoded;
use lte_phy::turbo::Decoder;
use lte_vectors::BitString;

use crate::format::Format;
use crate::line::Line;
use crate::receiver::{Combining, Decoders, Receiver};
use crate::{source, uci};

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
        for (field, bits) in Format::of(line)?.encode(line)? {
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
    decode_stream_with(name, stream, decoder.into(), combining)
}

/// As [`decode_stream`], with a choice of NR's decoder too.
pub fn decode_stream_with(
    name: &str,
    stream: impl Read,
    decoders: Decoders,
    combining: Combining,
) -> impl Iterator<Item = Result<String, Error>> {
    let mut receiver = Receiver::new(decoders, combining);
    rewrite(name, stream, move |line| {
        let Decoded { payload, crc_ok } = receiver.receive(line, &Format::of(line)?)?;
        line.remove("llr");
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
        Ok(line.to_string())
    })
}
