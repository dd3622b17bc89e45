//! Arrays for a library to fill, which notice a write past their end.

use std::ffi::c_int;
use std::sync::LazyLock;

use crate::bit_string::BitString;
use crate::reply::{Refusal, Reply};

/// The values after an array's end that are watched. There are none under Valgrind or
/// AddressSanitizer, which are both preloaded, so that they see the write and name its line.
static GUARD_LENGTH: LazyLock<usize> = LazyLock::new(|| {
    let preloaded = std::env::var("LD_PRELOAD").unwrap_or_default();
    if preloaded.contains("vgpreload_memcheck") || preloaded.contains("asan") { 0 } else { 256 }
});
const GUARD_VALUE: u8 = 0xA5;

/// An array for a library to fill.
pub struct Output<T>(Vec<T>);

impl<T: Copy + PartialEq + From<u8>> Output<T> {
    /// Room for `length` zeros.
    pub fn new(length: usize) -> Self {
        let mut values = vec![T::from(0); length];
        values.resize(length + *GUARD_LENGTH, GUARD_VALUE.into());
        Self(values)
    }

    /// Its start.
    pub fn pointer(&mut self) -> *mut T {
        self.0.as_mut_ptr()
    }

    /// What it was filled with.
    pub fn values(mut self) -> Reply<Vec<T>> {
        let guard = self.0.split_off(self.0.len() - *GUARD_LENGTH);
        if guard.iter().any(|&value| value != GUARD_VALUE.into()) {
            let length = self.0.len() * size_of::<T>();
            return Err(Refusal::Error(format!("it wrote past an array of {length} bytes")));
        }
        Ok(self.0)
    }
}

/// Runs `fill` on room for `length` bits.
pub fn bits(length: usize, fill: impl FnOnce(*mut u8) -> Reply<()>) -> Reply<BitString> {
    Ok(BitString::from_bytes(values(length.div_ceil(8), fill)?, length))
}

/// Runs `fill` on room for `length` values.
pub fn values<T: Copy + PartialEq + From<u8>>(
    length: usize,
    fill: impl FnOnce(*mut T) -> Reply<()>,
) -> Reply<Vec<T>> {
    let mut output = Output::new(length);
    fill(output.pointer())?;
    output.values()
}

/// A number that the library gave for a size.
pub fn size(value: c_int) -> Reply<usize> {
    value.try_into().map_err(|_| Refusal::Error(format!("it gave {value} for a size")))
}

/// Cuts the start of `values` into blocks of `sizes`.
pub fn blocks<T>(mut values: &[T], sizes: impl IntoIterator<Item = usize>) -> Reply<Vec<&[T]>> {
    let too_long = || Refusal::Error("its blocks are longer than the array for them".into());
    sizes.into_iter().map(|size| values.split_off(..size).ok_or_else(too_long)).collect()
}
