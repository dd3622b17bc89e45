//! Rate matching and rate recovery for one turbo code block (36.212 5.1.4.1).
//!
//! The interleavers and the circular buffer hold positions in the codeword (d0, d1, d2 end to end),
//! with `None` for NULL, so that both directions share them.

use lte_tables::SUBBLOCK_PERMUTATION;

use crate::error::{ensure_length, ensure_range};
use crate::llr::{self, Llr};
use crate::turbo::{self, stream_length};
use crate::{BitSlice, Bits, Error, MAX_G};

const COLUMNS: usize = SUBBLOCK_PERMUTATION.len();

/// R, the rows of the sub-block interleaver.
pub fn rows(k: usize) -> usize {
    stream_length(k).div_ceil(COLUMNS)
}

/// K_w, the length of the circular buffer with its NULLs.
pub fn buffer_length(k: usize) -> usize {
    3 * COLUMNS * rows(k)
}

/// Entry `n` of the circular buffer w: a position in the codeword, or NULL.
fn buffer_entry(k: usize, filler: usize, n: usize) -> Option<usize> {
    let (d, r) = (stream_length(k), rows(k));
    let k_pi = COLUMNS * r;
    // Bit collection (5.1.4.1.2): v0, then v1 and v2 in turn.
    let (stream, i) = if n < k_pi { (0, n) } else { (1 + (n - k_pi) % 2, (n - k_pi) / 2) };
    // Sub-block interleaver (5.1.4.1.1).
    let t = usize::from(SUBBLOCK_PERMUTATION[i / r]) + COLUMNS * (i % r);
    let y = if stream == 2 { (t + 1) % k_pi } else { t };
    // Dummy bits come first; fillers are NULL in d0 and d1 only (5.1.3.2.1).
    let index = y.checked_sub(k_pi - d)?;
    (stream == 2 || index >= filler).then_some(stream * d + index)
}

/// The circular buffer w of a block of `k` bits with `filler` filler bits.
pub fn circular_buffer(k: usize, filler: usize) -> impl Iterator<Item = Option<usize>> {
    (0..buffer_length(k)).map(move |n| buffer_entry(k, filler, n))
}

/// The rate matching of one code block in one transmission.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RateMatching {
    /// Block size K.
    pub k: usize,
    /// Filler bits F at the start of the block.
    pub filler: usize,
    /// N_cb, the usable length of the circular buffer.
    pub n_cb: usize,
    /// Redundancy version, 0 to 3.
    pub rv: usize,
    /// E, the number of bits sent.
    pub e: usize,
}

impl RateMatching {
    /// Checks that the standard defines these parameters.
    pub fn validate(&self) -> Result<(), Error> {
        turbo::qpp_coefficients(self.k)?;
        ensure_range("the filler count", self.filler, 0..=self.k - 1)?;
        ensure_range("N_cb", self.n_cb, 0..=buffer_length(self.k))?;
        ensure_range("rv", self.rv, 0..=3)?;
        ensure_range("E", self.e, 0..=MAX_G)?;
        let mut usable = circular_buffer(self.k, self.filler).take(self.n_cb).flatten();
        usable.next().map(drop).ok_or(Error::EmptySoftBuffer(self.n_cb))
    }

    /// k0, where selection starts.
    pub fn start(&self) -> usize {
        let r = rows(self.k);
        r * (2 * self.n_cb.div_ceil(8 * r) * self.rv + 2)
    }

    /// Bit selection (5.1.4.1.2): the position in the codeword of each of the E bits.
    pub fn positions(&self) -> Result<impl Iterator<Item = usize> + use<>, Error> {
        self.validate()?;
        let Self { k, filler, n_cb, e, .. } = *self;
        let k0 = self.start() % n_cb;
        let one_turn = (k0..n_cb).chain(0..k0).filter_map(move |n| buffer_entry(k, filler, n));
        Ok(one_turn.cycle().take(e))
    }

    /// The E bits to send of `codeword`.
    pub fn select(&self, codeword: &BitSlice) -> Result<Bits, Error> {
        let positions = self.positions()?;
        ensure_length("the codeword", codeword.len(), 3 * stream_length(self.k))?;
        let mut selected = Bits::repeat(false, self.e);
        for (j, position) in positions.enumerate() {
            selected.set(j, codeword[position]);
        }
        Ok(selected)
    }

    /// Adds the E `received` values to the LLRs that `codeword` has gathered so far.
    pub fn recover(&self, received: &[Llr], codeword: &mut [Llr]) -> Result<(), Error> {
        let positions = self.positions()?;
        ensure_length("the list of LLRs", received.len(), self.e)?;
        ensure_length("the codeword", codeword.len(), 3 * stream_length(self.k))?;
        for (position, &value) in positions.zip(received) {
            codeword[position] = llr::sanitize(codeword[position] + llr::sanitize(value));
        }
        Ok(())
    }
}
