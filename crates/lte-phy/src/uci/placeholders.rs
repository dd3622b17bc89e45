//! The placeholders x and y, and the scrambling that resolves them (36.211 5.3.1).
//!
//! They put a short HARQ-ACK or RI on the corners of the constellation.

use check_signal::bits::pack;

use crate::error::{Error, ensure_length};
use crate::llr::Llr;
use crate::{Bits, scrambling};

/// A coded bit, or a placeholder for one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MarkedBit {
    /// The bit 0.
    Zero,
    /// The bit 1.
    One,
    /// x, which is sent as 1.
    X,
    /// y, which is sent as the bit before it was.
    Y,
}

impl MarkedBit {
    /// Every value.
    pub const ALL: [Self; 4] = [Self::Zero, Self::One, Self::X, Self::Y];

    /// `0`, `1`, `x` or `y`.
    pub const fn letter(self) -> char {
        match self {
            Self::Zero => '0',
            Self::One => '1',
            Self::X => 'x',
            Self::Y => 'y',
        }
    }
}

impl From<bool> for MarkedBit {
    fn from(bit: bool) -> Self {
        if bit { Self::One } else { Self::Zero }
    }
}

/// The bits to modulate. A placeholder uses up its bit of the sequence like any other.
pub fn scramble(bits: &[MarkedBit], c_init: u32) -> Result<Bits, Error> {
    if bits.first() == Some(&MarkedBit::Y) {
        return Err(Error::NothingToRepeat);
    }
    let c = scrambling::sequence(c_init, bits.len())?;
    let send = |previous: &mut bool, (bit, c): (&MarkedBit, bool)| {
        *previous = match bit {
            MarkedBit::Zero => c,
            MarkedBit::One => !c,
            MarkedBit::X => true,
            MarkedBit::Y => *previous,
        };
        Some(*previous)
    };
    Ok(pack(bits.iter().zip(c).scan(false, send)))
}

/// Undoes [`scramble`] for bits that have their placeholders where `marks` has. The value of an x
/// becomes 0, and that of a y becomes one more LLR of the bit before it.
pub fn descramble(llrs: &[Llr], marks: &[MarkedBit], c_init: u32) -> Result<Vec<Llr>, Error> {
    ensure_length("the list of LLRs", llrs.len(), marks.len())?;
    let zeros = marks.iter().map(|&bit| if bit == MarkedBit::One { MarkedBit::Zero } else { bit });
    let flips = scramble(&zeros.collect::<Vec<_>>(), c_init)?;
    let restore = |((&llr, mark), flip): ((&Llr, &MarkedBit), bool)| match mark {
        MarkedBit::X => 0.0,
        _ if flip => -llr,
        _ => llr,
    };
    Ok(llrs.iter().zip(marks).zip(flips).map(restore).collect())
}
