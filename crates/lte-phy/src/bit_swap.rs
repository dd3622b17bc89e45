//! Constellation bit swapping: a proposal for retransmissions, not part of the standard.
//!
//! The bits of a symbol differ in reliability. Reordering them between transmissions evens that out.

use check_signal::bits::gather;

use crate::error::ensure_multiple;
use crate::{BitSlice, Bits, Constellation, Error};

/// A reordering of the Qm bits of every symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BitSwap {
    order: [u8; Constellation::QAM4096.qm()],
    qm: usize,
}

impl BitSwap {
    /// The swap that sends bit `order[j]` of a symbol in place `j`.
    pub fn new(order: &[u8]) -> Result<Self, Error> {
        let qm = Constellation::from_qm(order.len())?.qm();
        if !(0..qm as u8).all(|position| order.contains(&position)) {
            return Err(Error::NotPermutation);
        }
        let mut swap = Self { order: Default::default(), qm };
        swap.order[..qm].copy_from_slice(order);
        Ok(swap)
    }

    /// The order given to [`new`](Self::new).
    pub fn order(&self) -> &[u8] {
        &self.order[..self.qm]
    }

    /// For each of `g` output bits, its position in the input.
    fn positions(&self, g: usize) -> Result<impl Iterator<Item = usize>, Error> {
        ensure_multiple("G", g, "Qm", self.qm)?;
        Ok((0..g).map(|i| i - i % self.qm + usize::from(self.order[i % self.qm])))
    }

    /// Reorders scrambled bits for the modulator.
    pub fn swap(&self, bits: &BitSlice) -> Result<Bits, Error> {
        Ok(gather(bits, self.positions(bits.len())?))
    }

    /// Puts the demapper's values back in order.
    pub fn unswap<T: Copy>(&self, values: &[T]) -> Result<Vec<T>, Error> {
        let mut restored = values.to_vec();
        for (position, &value) in self.positions(values.len())?.zip(values) {
            restored[position] = value;
        }
        Ok(restored)
    }
}
