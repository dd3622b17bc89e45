//! Between B lists end to end and their values in turn, for B a power of two.
//!
//! A perfect shuffle doubles a value's place, modulo the length less one. So log2 B of them take
//! value i of list b to place i B + b.

use std::mem;

use check_simd::{Aligned, Backend, vectorized};

use super::CHUNK;

#[derive(Debug, Default)]
pub(super) struct Lanes {
    pub values: Aligned<i8>,
    spare: Aligned<i8>,
}

impl Lanes {
    /// The first `length` values, and a chunk more.
    pub fn with_room(&mut self, length: usize) -> &mut [i8] {
        self.spare.at_least(length + CHUNK);
        self.values.at_least(length + CHUNK)
    }

    /// Takes the values of `lists` lists, `length` in all, in turn.
    pub fn merge(&mut self, backend: Backend, lists: usize, length: usize) {
        for _ in 0..lists.ilog2() {
            let (first, second) = self.values[..length].split_at(length / 2);
            let pairs = self.spare.as_chunks_mut().0;
            vectorized!(backend, _ => for (pair, (&a, &b)) in pairs.iter_mut().zip(first.iter().zip(second)) {
                *pair = [a, b];
            });
            mem::swap(&mut self.values, &mut self.spare);
        }
    }

    /// Undoes [`merge`](Self::merge).
    pub fn separate(&mut self, backend: Backend, lists: usize, length: usize) {
        for _ in 0..lists.ilog2() {
            let (first, second) = self.spare[..length].split_at_mut(length / 2);
            let pairs = self.values.as_chunks().0;
            vectorized!(backend, _ => for (&pair, (a, b)) in pairs.iter().zip(first.iter_mut().zip(second)) {
                [*a, *b] = pair;
            });
            mem::swap(&mut self.values, &mut self.spare);
        }
    }
}
