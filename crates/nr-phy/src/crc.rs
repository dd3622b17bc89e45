//! The CRC of a transport block (38.212 6.2.1, 7.2.1).

pub use check_signal::crc::Crc;
use check_signal::{BitSlice, Bits};
use nr_tables::error::{ensure_length, ensure_range};
use nr_tables::{Error, MAX_SMALL_SIZE, MAX_TBS};

/// The CRC of `tbs` payload bits.
pub fn of_transport_block(tbs: usize) -> Crc {
    if tbs > MAX_SMALL_SIZE { Crc::Crc24A } else { Crc::Crc16 }
}

/// The B bits b: `payload` followed by its parity bits.
pub fn attach(payload: &BitSlice) -> Result<Bits, Error> {
    ensure_range("tbs", payload.len(), 1..=MAX_TBS)?;
    Ok(of_transport_block(payload.len()).attach(payload))
}

/// The `tbs` payload bits of `block`, and whether its parity bits are theirs.
pub fn detach(block: &BitSlice, tbs: usize) -> Result<(Bits, bool), Error> {
    ensure_range("tbs", tbs, 1..=MAX_TBS)?;
    let crc = of_transport_block(tbs);
    ensure_length("bits", block.len(), tbs + crc.length())?;
    Ok((block[..tbs].to_bitvec(), crc.check(block)))
}
