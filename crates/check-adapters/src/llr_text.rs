//! LLRs as the text of a request, of which they are nearly all.

use check_model::Llrs;

/// The decimals of each sixteenth.
const SIXTEENTHS: [&str; 16] = [
    "", ".0625", ".125", ".1875", ".25", ".3125", ".375", ".4375", ".5", ".5625", ".625", ".6875",
    ".75", ".8125", ".875", ".9375",
];

/// Appends the JSON list of `llrs`. Nearly all of the suite's are whole sixteenths, which need no
/// search for their shortest decimal form.
pub(crate) fn write_list(llrs: &[f32], text: &mut Vec<u8>) {
    text.reserve(8 * llrs.len());
    text.push(b'[');
    for &llr in llrs {
        let sixteenths = (16.0 * llr.abs()) as usize;
        if sixteenths < 16_000 && sixteenths as f32 == 16.0 * llr.abs() {
            let whole = sixteenths / 16;
            let digits = [whole / 100, whole / 10 % 10, whole % 10].map(|digit| b'0' + digit as u8);
            text.extend((llr < 0.0).then_some(b'-'));
            text.extend_from_slice(&digits[usize::from(whole < 100) + usize::from(whole < 10)..]);
            text.extend_from_slice(SIXTEENTHS[sixteenths % 16].as_bytes());
        } else if llr.fract() != 0.0 && llr.is_finite() {
            serde_json::to_writer(&mut *text, &llr).expect("memory takes any number");
        } else {
            let list = serde_json::to_vec(&Llrs(vec![llr])).expect("memory takes any number");
            text.extend_from_slice(&list[1..list.len() - 1]);
        }
        text.push(b',');
    }
    text.pop_if(|last| *last == b',');
    text.push(b']');
}

/// Appends each value as the eight hexadecimal digits of its IEEE 754 single-precision form.
pub(crate) fn write_packed(llrs: &[f32], text: &mut Vec<u8>) {
    let start = text.len();
    text.resize(start + 8 * llrs.len(), 0);
    for (digits, llr) in text[start..].as_chunks_mut().0.iter_mut().zip(llrs) {
        // All eight digits at once, a byte of a word for each.
        let mut word = u64::from(llr.to_bits());
        word = (word | word << 16) & 0x0000_FFFF_0000_FFFF;
        word = (word | word << 8) & 0x00FF_00FF_00FF_00FF;
        word = (word | word << 4) & each(0x0F);
        *digits = spelled(word).to_be_bytes();
    }
}

/// The values that [`write_packed`] gives these digits for.
pub(crate) fn read_packed(digits: &str) -> Result<Vec<f32>, &'static str> {
    let (groups, rest) = digits.as_bytes().as_chunks();
    let mut is_sound = rest.is_empty();
    let value = |&group: &[u8; 8]| {
        let text = u64::from_be_bytes(group);
        let mut word = ((text & each(0x0F)) + 9 * (text >> 6 & each(1))) & each(0x0F);
        is_sound &= spelled(word) == text;
        word = (word | word >> 4) & 0x00FF_00FF_00FF_00FF;
        word = (word | word >> 8) & 0x0000_FFFF_0000_FFFF;
        f32::from_bits((word | word >> 16) as u32)
    };
    let values = groups.iter().map(value).collect();
    if is_sound { Ok(values) } else { Err("`packed_llr` is not groups of eight of 0-9 and a-f") }
}

const fn each(byte: u8) -> u64 {
    u64::from_ne_bytes([byte; 8])
}

/// The hexadecimal digit for each byte of `nibbles`.
fn spelled(nibbles: u64) -> u64 {
    let letters = (nibbles + each(6)) >> 4 & each(1);
    nibbles + each(b'0') + letters * u64::from(b'a' - b'0' - 10)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn samples() -> Vec<f32> {
        let odd = [0.1, -1e-9, 1e3, -999.9375, 1e30, f32::INFINITY, -f32::INFINITY, f32::NAN];
        (-2000..2000).map(|sixteenths| sixteenths as f32 / 16.0).chain(odd).collect()
    }

    #[test]
    fn a_list_is_what_serde_writes() {
        for llrs in [samples(), Vec::new()] {
            let mut text = Vec::new();
            write_list(&llrs, &mut text);
            assert_eq!(text, serde_json::to_vec(&Llrs(llrs)).unwrap());
        }
    }

    #[test]
    fn packed_values_are_their_bits_in_hexadecimal() {
        let digits =
            |llrs: &[f32]| String::from_iter(llrs.iter().map(|x| format!("{:08x}", x.to_bits())));
        let (expected, mut text) = (digits(&samples()), Vec::new());
        write_packed(&samples(), &mut text);
        assert_eq!(text, expected.as_bytes());
        assert_eq!(digits(&read_packed(&expected).unwrap()), expected);
        assert!(
            ["3f80000", "3f80000g", "3f80 000", "3f8000é"]
                .iter()
                .all(|bad| read_packed(bad).is_err())
        );
    }
}
