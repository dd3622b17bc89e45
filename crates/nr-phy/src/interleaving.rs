//! The bit interleaver of one code block (38.212 5.4.2.2): f(i + j Qm) = e(i E / Qm + j).

use check_signal::bits::{from_unpacked, to_unpacked};
use check_signal::{BitSlice, Bits};
use nr_tables::Error;
use nr_tables::error::{ensure_multiple, ensure_qm};

/// The bits f, for the E bits `e`.
pub fn interleave(e: &BitSlice, qm: usize) -> Result<Bits, Error> {
    let symbols = symbols(e.len(), qm)?;
    let (e, mut f) = (to_unpacked(e), vec![0; e.len()]);
    for i in 0..qm {
        for (symbol, &bit) in f.chunks_exact_mut(qm).zip(&e[i * symbols..]) {
            symbol[i] = bit;
        }
    }
    Ok(from_unpacked(&f))
}

/// The values of e, for those of `f`.
pub fn deinterleave<T: Copy>(f: &[T], qm: usize) -> Result<Vec<T>, Error> {
    symbols(f.len(), qm)?;
    let mut e = Vec::with_capacity(f.len());
    for i in 0..qm {
        e.extend(f.chunks_exact(qm).map(|symbol| symbol[i]));
    }
    Ok(e)
}

/// E / Qm.
fn symbols(e: usize, qm: usize) -> Result<usize, Error> {
    ensure_qm(qm)?;
    ensure_multiple("e", e, "qm", qm)?;
    Ok(e / qm)
}
