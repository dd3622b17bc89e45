//! ZIP archives, unpacked within a limit.

use std::io::{self, Cursor, Read, Write};

use zip::ZipArchive;

use super::refusal::{Refusal, damaged};

pub type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// How an archive without files starts.
const EMPTY: &[u8] = b"PK\x05\x06";

/// The archive, if the file is one.
pub fn open(bytes: &[u8]) -> Result<Option<Archive<'_>>, Refusal> {
    let is_zip = bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(EMPTY);
    is_zip.then(|| ZipArchive::new(Cursor::new(bytes)).map_err(damaged)).transpose()
}

/// The bytes that may still be unpacked.
pub struct Allowance {
    limit: u64,
    left: u64,
}

impl Allowance {
    pub fn new(limit: u64) -> Self {
        Self { limit, left: limit }
    }

    pub fn spend(&mut self, bytes: u64) -> Result<(), Refusal> {
        let too_large = || format!("it unpacks to more than the limit of {} bytes", self.limit);
        self.left = self.left.checked_sub(bytes).ok_or_else(too_large)?;
        Ok(())
    }

    pub fn spent(&self) -> u64 {
        self.limit - self.left
    }

    /// Counts the bytes as they come, since the size that an archive declares may be false. This
    /// also checks the part's CRC.
    pub fn unpack(
        &mut self,
        archive: &mut Archive<'_>,
        index: usize,
        into: &mut impl Write,
    ) -> Result<(), Refusal> {
        let part = archive.by_index(index).map_err(damaged)?;
        if part.size() > self.left {
            return self.spend(part.size());
        }
        let size = io::copy(&mut part.take(self.left + 1), into).map_err(damaged)?;
        self.spend(size)
    }
}
