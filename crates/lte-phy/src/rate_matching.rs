//! Rate matching and rate recovery for one turbo code block (36.212 5.1.4.1).
//!
//! The interleavers and the circular buffer hold positions in the codeword (d0, d1, d2 end to end),
//! with `None` for NULL, so that both directions share them.

use check_signal::bits::{gather, pack};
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

/// The sub-block interleaver (5.1.4.1.1): v0, v1 or v2, for `stream` 0, 1 or 2.
fn interleaved(k: usize, filler: usize, stream: usize) -> impl Iterator<Item = Option<usize>> {
    let (d, r) = (stream_length(k), rows(k));
    let k_pi = COLUMNS * r;
    // Dummy bits come first. Fillers are NULL in d0 and d1 only (5.1.3.2.1), and d2 is read one place on.
    let dummies = k_pi - d;
    let (nulls, offset) = if stream == 2 { (dummies, 1) } else { (dummies + filler, 0) };
    let column = move |&p| (0..r).map(move |row| usize::from(p) + COLUMNS * row + offset);
    let wrapped = move |y| if y == k_pi { 0 } else { y };
    let position = move |y| (y >= nulls).then(|| stream * d + y - dummies);
    SUBBLOCK_PERMUTATION.iter().flat_map(column).map(wrapped).map(position)
}

/// Bit collection (5.1.4.1.2): the circular buffer w, which is v0 and then v1 and v2 in turn.
pub fn circular_buffer(k: usize, filler: usize) -> impl Iterator<Item = Option<usize>> {
    let [v0, v1, v2] = [0, 1, 2].map(|stream| interleaved(k, filler, stream));
    v0.chain(v1.zip(v2).flat_map(<[_; 2]>::from))
}

/// The circular buffer with `entry(position)` for each position. It serves every redundancy version.
pub(crate) fn buffer_of<T>(k: usize, filler: usize, entry: impl Fn(usize) -> T) -> Vec<Option<T>> {
    let mut w = Vec::with_capacity(buffer_length(k));
    // `collect` would step through the nested iterators one by one, which is slower.
    circular_buffer(k, filler).for_each(|position| w.push(position.map(&entry)));
    w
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

    /// Bit selection (5.1.4.1.2): E entries of the circular buffer `w`, from k0 on, without NULLs.
    fn walk<'a, T: Copy>(&self, w: &'a [Option<T>]) -> impl Iterator<Item = T> + use<'a, T> {
        let (before, from_k0) = w[..self.n_cb].split_at(self.start() % self.n_cb);
        let turns = std::iter::repeat([from_k0, before]).flatten().flatten();
        turns.filter_map(|&entry| entry).take(self.e)
    }

    /// The position in the codeword of each of the E bits.
    pub fn positions(&self) -> Result<impl Iterator<Item = usize> + use<>, Error> {
        self.validate()?;
        let w = buffer_of(self.k, self.filler, |position| position);
        let mut positions = Vec::with_capacity(self.e);
        self.walk(&w).for_each(|position| positions.push(position));
        Ok(positions.into_iter())
    }

    /// The E bits to send of `codeword`.
    pub fn select(&self, codeword: &BitSlice) -> Result<Bits, Error> {
        let positions = self.positions()?;
        ensure_length("the codeword", codeword.len(), 3 * stream_length(self.k))?;
        Ok(gather(codeword, positions))
    }

    /// The same from a buffer that holds the bits, for valid parameters.
    pub(crate) fn select_from(&self, w: &[Option<bool>]) -> Bits {
        pack(self.walk(w))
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
