//! Finds the parity bits w for which H [c w] = 0.

use check_signal::bits::{from_unpacked, to_unpacked};
use check_signal::{BitSlice, Bits};
use nr_tables::error::ensure_length;
use nr_tables::{Circulant, Error, LdpcCode};

use super::matrix::{CORE_ROWS, parity_sums, rows};

/// The N bits d for the K `bits` c, in which filler is 0.
pub fn encode(code: LdpcCode, bits: &BitSlice) -> Result<Bits, Error> {
    encode_by(code, &rows(code), bits)
}

/// The same by other `rows` than those of `code`, which have the shape of its graph.
pub fn encode_by(code: LdpcCode, rows: &[Vec<Circulant>], bits: &BitSlice) -> Result<Bits, Error> {
    ensure_length("bits", bits.len(), code.k())?;
    let z = code.z();
    let mut word = to_unpacked(bits);

    // In the sum of the core rows, every block of the parity columns meets its like and cancels,
    // but for one of the three in the first.
    let first_parity = code.graph().systematic_columns();
    let core = || rows[..CORE_ROWS].iter().flatten();
    let unpaired = core().filter(|it| it.column == first_parity).fold(0, |all, it| all ^ it.shift);
    let mut first = parity_sums(core().filter(|it| it.column < first_parity), &word, z);
    first.rotate_right(unpaired);
    word.extend(first);

    // Each row then ends in one more column, unshifted. The last core row has nothing left to say.
    for row in rows[..CORE_ROWS - 1].iter().chain(&rows[CORE_ROWS..]) {
        let next = parity_sums(&row[..row.len() - 1], &word, z);
        word.extend(next);
    }
    Ok(from_unpacked(&word[code.punctured()..]))
}
