//! The modulation mapper (36.211 7.1.2 to 7.1.6, 38.211 5.1.3 to 5.1.7).

use std::sync::LazyLock;

use check_signal::qam::{Qam, Symbol};

use crate::error::{SignalError, ensure_length};

/// Symbols whose bits fill whole bytes.
const GROUP: usize = 8;

/// Each constellation's points, by their bits read as a number.
static POINTS: LazyLock<Vec<Vec<Symbol>>> = LazyLock::new(|| {
    let points = |modulation: Qam| {
        let (qm, norm) = (modulation.qm(), modulation.norm());
        // s0 (8 - s2 (4 - s4 (2 - s6))) and its like, from the inside out.
        let axis = |label: usize| {
            let sign = |depth: usize| 1 - 2 * (label >> (2 * depth) & 1) as i32;
            let level = (0..qm / 2).fold(0, |inner, depth| sign(depth) * ((1 << depth) - inner));
            (f64::from(level) / norm) as f32
        };
        (0..1 << qm).map(|label| Symbol::new(axis(label >> 1), axis(label))).collect()
    };
    (2..=12).filter_map(Qam::new).map(points).collect()
});

/// Fills `symbols` from Qm bits each. `bits` must have just the bytes that this takes.
pub fn modulate(modulation: Qam, bits: &[u8], symbols: &mut [Symbol]) -> Result<(), SignalError> {
    let qm = modulation.qm();
    ensure_length("the bits in bytes", bits.len(), (qm * symbols.len()).div_ceil(8))?;
    let points = &POINTS[qm / 2 - 1];
    match qm {
        2 => map::<2>(points, bits, symbols),
        4 => map::<4>(points, bits, symbols),
        6 => map::<6>(points, bits, symbols),
        8 => map::<8>(points, bits, symbols),
        10 => map::<10>(points, bits, symbols),
        _ => map::<12>(points, bits, symbols),
    }
    Ok(())
}

/// Eight symbols take `QM` bytes.
fn map<const QM: usize>(points: &[Symbol], bits: &[u8], symbols: &mut [Symbol]) {
    let points = &points[..1 << QM];
    let map_group = |bytes: &[u8], symbols: &mut [Symbol]| {
        let mut padded = [0; 16];
        padded[..bytes.len()].copy_from_slice(bytes);
        let labels = u128::from_be_bytes(padded);
        for (i, symbol) in symbols.iter_mut().enumerate() {
            *symbol = points[(labels >> (128 - QM * (i + 1))) as usize % (1 << QM)];
        }
    };
    let (groups, rest) = symbols.as_chunks_mut::<GROUP>();
    for (symbols, bytes) in groups.iter_mut().zip(bits.as_chunks::<QM>().0) {
        map_group(bytes, symbols);
    }
    map_group(&bits[QM * groups.len()..], rest);
}
