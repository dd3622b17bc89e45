//! Bit selection from the circular buffer of one code block, and its inverse (38.212 5.4.2.1).

use std::ops::Range;

use check_signal::bits::{from_unpacked, to_unpacked};
use check_signal::{BitSlice, Bits, Llr, llr};
use nr_tables::error::{ensure_length, ensure_range};
use nr_tables::{Error, LdpcCode};

/// The most channel bits accepted for one transport block.
pub const MAX_G: usize = 1 << 25;

/// The bit selection of one code block in one transmission.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RateMatching {
    /// The block's code.
    pub code: LdpcCode,
    /// The filler bits, K - K'.
    pub filler: usize,
    /// N_cb, the length of the circular buffer with its filler.
    pub n_cb: usize,
    /// Redundancy version, 0 to 3.
    pub rv: usize,
    /// E, the number of bits sent.
    pub e: usize,
}

impl RateMatching {
    /// Checks that the standard defines these parameters.
    pub fn validate(&self) -> Result<(), Error> {
        self.runs().map(drop)
    }

    /// k0, where selection starts. It may lie in the filler.
    pub fn k0(&self) -> Result<usize, Error> {
        self.code.k0(self.n_cb, self.rv)
    }

    /// The places in d that hold filler.
    pub fn filler_places(&self) -> Range<usize> {
        let end = self.code.k() - self.code.punctured();
        end.saturating_sub(self.filler)..end
    }

    /// The stretches of d that the E bits come from, in order: from k0 round and round the
    /// buffer, without the filler.
    pub fn runs(&self) -> Result<impl Iterator<Item = Range<usize>> + use<>, Error> {
        ensure_range("filler", self.filler, 0..=self.code.k() - 1)?;
        ensure_range("e", self.e, 0..=MAX_G)?;
        let (k0, filler) = (self.k0()?, self.filler_places());
        let without_filler =
            |Range { start, end }| [start..filler.start.min(end), filler.end.max(start)..end];
        let mut one_turn = [k0..self.n_cb, 0..k0].map(without_filler).concat();
        one_turn.retain(|run| !run.is_empty());
        if one_turn.is_empty() {
            return Err(Error::value("n_cb", self.n_cb, "the buffer must hold more than filler"));
        }
        Ok(one_turn.into_iter().cycle().scan(self.e, |left, run| {
            let length = run.len().min(*left);
            *left -= length;
            (length > 0).then_some(run.start..run.start + length)
        }))
    }

    /// The E bits e, of the N bits d of `codeword`.
    pub fn select(&self, codeword: &BitSlice) -> Result<Bits, Error> {
        let runs = self.runs()?;
        ensure_length("codeword", codeword.len(), self.code.n())?;
        let (d, mut e) = (to_unpacked(&codeword[..self.n_cb]), Vec::with_capacity(self.e));
        runs.for_each(|run| e.extend_from_slice(&d[run]));
        Ok(from_unpacked(&e))
    }

    /// Adds the E `received` values to the N LLRs that `codeword` has gathered so far.
    pub fn recover(&self, mut received: &[Llr], codeword: &mut [Llr]) -> Result<(), Error> {
        let runs = self.runs()?;
        ensure_length("llr", received.len(), self.e)?;
        ensure_length("codeword", codeword.len(), self.code.n())?;
        for run in runs {
            let values;
            (values, received) = received.split_at(run.len());
            for (sum, &value) in codeword[run].iter_mut().zip(values) {
                *sum = llr::sanitize(*sum + llr::sanitize(value));
            }
        }
        Ok(())
    }
}
