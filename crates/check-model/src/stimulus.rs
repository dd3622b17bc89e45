//! Payloads and noise from the Gold sequence, in integers: the same bytes everywhere.

use check_signal::{BitSlice, gold};
pub use check_space::seed_of as seed;

use crate::bit_string::BitString;
use crate::llrs::Llrs;

/// The first `length` bits of the Gold sequence with c_init = `seed` (its low 31 bits).
pub fn payload(seed: u32, length: usize) -> BitString {
    let mut bytes: Vec<u8> = gold::sequence_bytes(seed).take(length.div_ceil(8)).collect();
    if let (Some(last), used @ 1..) = (bytes.last_mut(), length % 8) {
        *last &= !(0xFF >> used);
    }
    BitString::from_bytes(bytes, length)
}

/// Nearly Gaussian integers of mean 0 and standard deviation 256: each is the sum of twelve bytes
/// of the Gold sequence with c_init = `seed`, less 1530.
pub fn noise(seed: u32) -> impl Iterator<Item = i32> {
    let mut bytes = gold::sequence_bytes(seed).map(i32::from);
    std::iter::repeat_with(move || bytes.by_ref().take(12).sum::<i32>() - 1530)
}

/// True LLRs for `bits` sent over a Gaussian channel, rounded to integers from -7 to 7.
///
/// Their mean is `mean_16ths` / 16, which is 4 Es/N0 for one real bit; their variance is twice that.
pub fn noisy_llrs(bits: &BitSlice, mean_16ths: i32, seed: u32) -> Llrs {
    let deviation_16ths = (32 * mean_16ths).isqrt();
    let llr = |(bit, noise): (bool, i32)| {
        let signal = if bit { -256 } else { 256 } * mean_16ths;
        (signal + deviation_16ths * noise + 2048).div_euclid(4096).clamp(-7, 7) as f32
    };
    bits.iter().by_vals().zip(noise(seed)).map(llr).collect()
}

/// Integers of either sign whose magnitudes are 1 to `largest`.
pub fn random_llrs(seed: u32, length: usize, largest: u8) -> Llrs {
    let value =
        |byte: u8| f32::from(1 + (byte >> 1) % largest) * if byte & 1 == 1 { -1.0 } else { 1.0 };
    gold::sequence_bytes(seed).take(length).map(value).collect()
}
