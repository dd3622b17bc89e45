//! Working memory that starts on a cache line, so that no vector straddles two.

use std::ops::{Deref, DerefMut};

const LINE: usize = 64;

/// A slice that only ever grows.
#[derive(Debug, Default)]
pub struct Aligned<T> {
    storage: Vec<T>,
    start: usize,
}

impl<T: Copy + Default> Aligned<T> {
    /// The first `len` elements. Growing resets every element to its default.
    pub fn at_least(&mut self, len: usize) -> &mut [T] {
        if self.len() < len {
            let spare = LINE / size_of::<T>();
            self.storage = vec![T::default(); len + spare];
            self.start = self.storage.as_ptr().align_offset(LINE).min(spare);
        }
        &mut self[..len]
    }
}

impl<T> Deref for Aligned<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.storage[self.start..]
    }
}

impl<T> DerefMut for Aligned<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.storage[self.start..]
    }
}
