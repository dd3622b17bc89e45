//! Text a line at a time, for input that is long or has no end.

use std::io::{BufRead, BufReader, ErrorKind, Read};
use std::mem;

use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};

use crate::error::Error;
use crate::text::{decode, without_marks};

const CHUNK_BYTES: usize = 64 << 10;

/// The lines of a stream that are not empty, each with its number, read as
/// [`decode_text`](crate::decode_text) would. Only one is held at a time, and each is given as soon as
/// it ends. Nothing follows an error.
pub struct Lines<R> {
    /// UTF-16 comes out of it as UTF-8, so that a line end is one byte.
    stream: BufReader<DecodeReaderBytes<R, Vec<u8>>>,
    name: String,
    limit: u64,
    line_limit: usize,
    bytes_read: u64,
    number: usize,
    /// The carriage returns that may still turn out to be part of one line end.
    returns: usize,
    has_failed: bool,
}

impl<R: Read> Lines<R> {
    /// Reads at most `limit` bytes, and `line_limit` a line, from a stream that errors call `name`.
    pub fn new(stream: R, name: &str, limit: u64, line_limit: usize) -> Self {
        let stream = DecodeReaderBytesBuilder::new().utf8_passthru(true).build(stream);
        Self {
            stream: BufReader::with_capacity(CHUNK_BYTES, stream),
            name: name.into(),
            limit,
            line_limit,
            bytes_read: 0,
            number: 1,
            returns: 0,
            has_failed: false,
        }
    }

    /// The bytes up to the next line end, after any empty lines. None are left at the end.
    fn read_line(&mut self) -> Result<Vec<u8>, Error> {
        let (mut line, name) = (Vec::new(), || self.name.clone());
        loop {
            let rest = match self.stream.fill_buf() {
                Err(cause) if cause.kind() == ErrorKind::Interrupted => continue,
                rest => rest.map_err(|cause| Error::Read { name: name(), cause })?,
            };
            let mut taken = 1;
            match rest.first() {
                None => return Ok(line),
                Some(b'\r' | b'\n') if !line.is_empty() => return Ok(line),
                Some(b'\r') => self.returns += 1,
                Some(b'\n') => self.number += 1 + mem::take(&mut self.returns).saturating_sub(2),
                Some(_) => {
                    self.number += mem::take(&mut self.returns);
                    let end = rest.iter().position(|byte| matches!(byte, b'\r' | b'\n' | 0));
                    if end.is_some_and(|end| rest[end] == 0) {
                        return Err(Error::NotText { name: name(), line: self.number });
                    }
                    taken = end.unwrap_or(rest.len());
                    if line.len() + taken > self.line_limit {
                        let limit = self.line_limit;
                        return Err(Error::LineTooLong { name: name(), line: self.number, limit });
                    }
                    line.extend_from_slice(&rest[..taken]);
                }
            }
            self.stream.consume(taken);
            self.bytes_read += taken as u64;
            if self.bytes_read > self.limit {
                return Err(Error::TooLarge { name: name(), limit: self.limit });
            }
        }
    }
}

impl<R: Read> Iterator for Lines<R> {
    type Item = Result<(usize, String), Error>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.has_failed {
            match self.read_line() {
                Ok(bytes) if bytes.is_empty() => break,
                Ok(bytes) => match without_marks(&decode(&bytes)) {
                    "" => {}
                    line => return Some(Ok((self.number, line.into()))),
                },
                Err(error) => {
                    self.has_failed = true;
                    return Some(Err(error));
                }
            }
        }
        None
    }
}
