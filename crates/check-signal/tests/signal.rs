//! The quick ways in and out of bits, at every length and alignment. The chains test the rest.

use check_signal::crc::Crc;
use check_signal::{Bits, bits, gold};

#[test]
fn unpacking_agrees_with_reading_bit_by_bit() {
    let source = gold::sequence(1, 40);
    for start in 0..9 {
        for end in start..=source.len() {
            let run = &source[start..end];
            let expected: Vec<_> = run.iter().by_vals().map(u8::from).collect();
            assert_eq!(bits::to_unpacked(run), expected);
            assert_eq!(bits::from_unpacked(&expected), run);
        }
    }
}

#[test]
fn the_parity_of_a_single_one_is_the_polynomial() {
    let polynomials = [(Crc::Crc16, 0x1021), (Crc::Crc24A, 0x86_4CFB), (Crc::Crc24B, 0x80_0063)];
    for (crc, polynomial) in polynomials {
        for zeros in 0..20 {
            let mut bits = Bits::repeat(false, zeros);
            bits.push(true);
            assert_eq!(crc.parity(&bits), polynomial);
            assert!(crc.check(&crc.attach(&bits)) && !crc.check(&bits));
        }
    }
}
