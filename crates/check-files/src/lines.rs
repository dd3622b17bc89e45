//! Text a line at a time, for input that is long or has no end.

use std::io::{ErrorKind, Read};
use std::mem;

use encoding_rs::{Decoder, WINDOWS_1252};

use crate::error::Error;
use crate::text::utf16;

const CHUNK_BYTES: usize = 64 << 10;

/// Enough to tell UTF-16 from the rest, and less than any useful line.
const TELLING_BYTES: usize = 4;

/// The lines of a stream that are not empty, each with its number, read as
/// [`decode_text`](crate::decode_text) would. Only one is held at a time, and each is given as soon as
/// it ends. Nothing follows an error.
pub struct Lines<R> {
    stream: R,
    name: String,
    limit: u64,
    line_limit: usize,
    bytes_read: u64,
    decoder: Option<Decoder>,
    /// The last bytes read, as UTF-8 if they were UTF-16, and how many of them have been taken.
    chunk: Vec<u8>,
    taken: usize,
    number: usize,
    /// The carriage returns that may still turn out to be part of one line end.
    returns: usize,
    has_ended: bool,
}

impl<R: Read> Lines<R> {
    /// Reads at most `limit` bytes, and `line_limit` a line, from a stream that errors call `name`.
    pub fn new(stream: R, name: &str, limit: u64, line_limit: usize) -> Self {
        Self {
            stream,
            name: name.into(),
            limit,
            line_limit,
            bytes_read: 0,
            decoder: None,
            chunk: Vec::new(),
            taken: 0,
            number: 1,
            returns: 0,
            has_ended: false,
        }
    }

    fn refill(&mut self) -> Result<(), Error> {
        let is_first = self.bytes_read == 0;
        self.chunk.resize(CHUNK_BYTES, 0);
        let mut count = 0;
        while !self.has_ended && count < if is_first { TELLING_BYTES } else { 1 } {
            match self.stream.read(&mut self.chunk[count..]) {
                Ok(0) => self.has_ended = true,
                Ok(more) => count += more,
                Err(cause) if cause.kind() == ErrorKind::Interrupted => {}
                Err(cause) => return Err(Error::Read { name: self.name.clone(), cause }),
            }
        }
        self.chunk.truncate(count);
        self.taken = 0;
        self.bytes_read += count as u64;
        if self.bytes_read > self.limit {
            return Err(Error::TooLarge { name: self.name.clone(), limit: self.limit });
        }
        if is_first {
            self.decoder = utf16(&self.chunk).map(|encoding| encoding.new_decoder());
        }
        if let Some(decoder) = &mut self.decoder {
            let mut text = String::with_capacity(2 * count + 16);
            let _ = decoder.decode_to_string(&self.chunk, &mut text, self.has_ended);
            self.chunk = text.into_bytes();
        }
        Ok(())
    }

    /// The bytes up to the next line end, after any empty lines. None are left at the end.
    fn read_line(&mut self) -> Result<Vec<u8>, Error> {
        let mut line = Vec::new();
        loop {
            let rest = &self.chunk[self.taken..];
            match rest.first() {
                None if self.has_ended => return Ok(line),
                None => self.refill()?,
                Some(b'\r' | b'\n') if !line.is_empty() => return Ok(line),
                Some(b'\r') => (self.returns, self.taken) = (self.returns + 1, self.taken + 1),
                Some(b'\n') => {
                    self.number += 1 + mem::take(&mut self.returns).saturating_sub(2);
                    self.taken += 1;
                }
                Some(_) => {
                    self.number += mem::take(&mut self.returns);
                    let end = rest.iter().position(|byte| matches!(byte, b'\r' | b'\n' | 0));
                    let (name, number) = (|| self.name.clone(), self.number);
                    if end.is_some_and(|end| rest[end] == 0) {
                        return Err(Error::NotText { name: name(), line: number });
                    }
                    let text = &rest[..end.unwrap_or(rest.len())];
                    if line.len() + text.len() > self.line_limit {
                        let limit = self.line_limit;
                        return Err(Error::LineTooLong { name: name(), line: number, limit });
                    }
                    line.extend_from_slice(text);
                    self.taken += text.len();
                }
            }
        }
    }
}

impl<R: Read> Iterator for Lines<R> {
    type Item = Result<(usize, String), Error>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let bytes = match self.read_line() {
                Ok(bytes) if bytes.is_empty() => return None,
                Ok(bytes) => bytes,
                Err(error) => {
                    (self.chunk, self.taken, self.has_ended) = (Vec::new(), 0, true);
                    return Some(Err(error));
                }
            };
            let mut line = String::from_utf8(bytes)
                .unwrap_or_else(|error| WINDOWS_1252.decode(error.as_bytes()).0.into_owned());
            // Joining files leaves their byte-order marks and DOS's Ctrl-Z among the lines.
            line.truncate(line.trim_end_matches('\u{1a}').len());
            line.drain(..line.len() - line.trim_start_matches('\u{feff}').len());
            if !line.is_empty() {
                return Some(Ok((self.number, line)));
            }
        }
    }
}
