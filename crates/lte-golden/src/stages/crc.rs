//! CRC attachment and checking (36.212 5.1.1).

use lte_vectors::request::{Crc, CrcAttach, CrcCheck};
use lte_vectors::{BitString, Reply};

use super::{Collection, random_bits};

pub fn add(all: &mut Collection) -> Reply<()> {
    for (crc, label, other) in [(Crc::A, "24a", Crc::B), (Crc::B, "24b", Crc::A)] {
        let protect = |crc: Crc, bits: &BitString| lte_phy::crc::Crc::from(crc).attach(bits);
        let check = |bits: lte_phy::Bits| CrcCheck { crc, bits: bits.into() };

        let mut inputs = vec![
            (
                "zeros".to_owned(),
                "a register that does not start at zero, or a zero CRC taken for a failure",
                BitString::from_bytes([0; 5], 40),
            ),
            ("ones".to_owned(), "a wrong polynomial", BitString::from_bytes([0xFF; 5], 40)),
        ];
        // The polynomial's own coefficients leave no remainder.
        let polynomial = protect(crc, &BitString::from_bytes([1], 8));
        inputs.push((
            "zero-parity".into(),
            "a correct CRC of zero taken for a failure",
            polynomial.into(),
        ));
        for length in [1, 7, 8, 9, 23, 24, 25, 32, 63, 64, 101, 136, 1000, 6120, 24_000] {
            let bits = random_bits(&format!("crc {label} {length}"), length);
            inputs.push((
                format!("a{length:05}"),
                "a wrong table entry, or a partial byte or word mishandled",
                bits,
            ));
        }
        for (name, catches, bits) in inputs {
            all.answered(
                format!("crc/check/{label}/{name}"),
                catches,
                [check(protect(crc, &bits))],
            )?;
            all.answered(format!("crc/attach/{label}/{name}"), catches, [CrcAttach { crc, bits }])?;
        }

        let data = random_bits(&format!("crc {label} errors"), 40);
        let good = protect(crc, &data);
        let with_error = |position: usize| {
            let mut bits = good.clone();
            bits.set(position, !good[position]);
            check(bits)
        };
        all.answered(
            format!("crc/check/{label}/each-bit-wrong"),
            "a bit that the check does not cover",
            (0..good.len()).map(with_error),
        )?;
        all.answered(
            format!("crc/check/{label}/other-polynomial"),
            "a check that takes either polynomial",
            [check(protect(other, &data))],
        )?;
        let sequence = [check(good.clone()), with_error(3), check(good.clone())];
        all.answered(
            format!("crc/check/{label}/good-bad-good"),
            "the last block's verdict left standing",
            sequence,
        )?;
    }
    Ok(())
}
