//! The transport block size (38.214 5.1.3.2, 6.1.4.2), in exact arithmetic.

use crate::error::{ensure_qm, ensure_range, ensure_rate};
use crate::{Error, Ratio};

/// The most PRBs in a bandwidth part.
pub const MAX_PRB: usize = 275;

/// The most layers of one transport block.
pub const MAX_LAYERS: usize = 4;

/// The most resource elements of a PRB that count towards the size.
pub const MAX_RES: usize = 156;

/// The largest size that is read from a table, and that has the short CRC.
pub const MAX_SMALL_SIZE: usize = 3824;

const SUBCARRIERS: usize = 12;

/// The tables that the size rule reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SizeTable<'a> {
    /// The sizes up to [`MAX_SMALL_SIZE`], ascending (38.214 Table 5.1.3.2-1).
    pub sizes: &'a [usize],
    /// S for each value of the TB scaling field (38.214 Table 5.1.3.2-2).
    pub scaling: &'a [Ratio],
}

/// All that the size of a transport block depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Grant {
    /// Bits per symbol.
    pub qm: usize,
    /// The MCS's target code rate R, x 1024.
    pub code_rate_x1024: Ratio,
    /// The layers of this block.
    pub layers: usize,
    /// The allocated PRBs.
    pub n_prb: usize,
    /// The allocated OFDM symbols of a slot.
    pub n_symb: usize,
    /// The resource elements of a PRB that DM-RS takes, CDM groups without data included.
    pub n_dmrs: usize,
    /// The overhead of a PRB that `xOverhead` configures: 0, 6, 12 or 18.
    pub n_oh: usize,
    /// S, which is below 1 only for paging and random access.
    pub scaling: Ratio,
    /// The slots that one uplink block spans.
    pub slots: usize,
}

/// A size, with the steps that lead to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Size {
    /// N_RE, the resource elements that count.
    pub n_re: usize,
    /// N_info, which need not be whole.
    pub n_info: Ratio,
    /// 2^n, the step to which N_info is quantised.
    pub step: usize,
    /// N'_info.
    pub quantised: usize,
    /// The C that step 4 makes the size fit; `None` if the size is read from the table.
    pub c: Option<usize>,
    /// The size in bits.
    pub tbs: usize,
}

impl Grant {
    /// One PRB on one layer for a whole slot, with one symbol of DM-RS: 156 resource elements.
    pub const fn new(qm: usize, code_rate_x1024: Ratio) -> Self {
        let (n_symb, n_dmrs, scaling) = (14, SUBCARRIERS, Ratio::new(1, 1));
        Self {
            qm,
            code_rate_x1024,
            layers: 1,
            n_prb: 1,
            n_symb,
            n_dmrs,
            n_oh: 0,
            scaling,
            slots: 1,
        }
    }

    /// N'_RE, the resource elements of a PRB before the cap of [`MAX_RES`] (step 1).
    pub fn res_per_prb(&self) -> Result<usize, Error> {
        ensure_range("n_symb", self.n_symb, 1..=14)?;
        let all = SUBCARRIERS * self.n_symb;
        ensure_range("n_dmrs", self.n_dmrs, 0..=all - 1)?;
        if !matches!(self.n_oh, 0 | 6 | 12 | 18) {
            return Err(Error::value("n_oh", self.n_oh, "xOverhead is 0, 6, 12 or 18"));
        }
        let none_left = Error::value("n_oh", self.n_oh, "must leave a resource element for data");
        (all - self.n_dmrs).checked_sub(self.n_oh).filter(|&res| res > 0).ok_or(none_left)
    }

    /// G, if all but DM-RS and the overhead carries data. The cap of [`MAX_RES`] plays no part.
    pub fn channel_bits(&self) -> Result<usize, Error> {
        self.validate()?;
        Ok(self.res_per_prb()? * self.n_prb * self.slots * self.qm * self.layers)
    }

    fn validate(&self) -> Result<(), Error> {
        ensure_qm(self.qm)?;
        ensure_rate(self.code_rate_x1024)?;
        ensure_range("layers", self.layers, 1..=MAX_LAYERS)?;
        ensure_range("n_prb", self.n_prb, 1..=MAX_PRB)?;
        match self.slots {
            1 | 2 | 4 | 8 => Ok(()),
            slots => Err(Error::value("slots", slots, "numberOfSlotsTBoMS is 1, 2, 4 or 8")),
        }
    }

    /// The size, by the standard's tables.
    #[cfg(feature = "builtin")]
    pub fn size(&self) -> Result<Size, Error> {
        self.size_by(&crate::generated::SIZE_TABLE)
    }

    /// The size, by `table`.
    pub fn size_by(&self, table: &SizeTable<'_>) -> Result<Size, Error> {
        self.validate()?;
        if !table.scaling.contains(&self.scaling) {
            let rule = "must be 1, 0.5 or 0.25 (38.214 Table 5.1.3.2-2)";
            return Err(Error::Value { field: "scaling", value: self.scaling, rule });
        }
        let n_re = self.res_per_prb()?.min(MAX_RES) * self.n_prb * self.slots;
        let r = self.code_rate_x1024 / 1024u32;
        let n_info = self.scaling * r * (n_re * self.qm * self.layers) as u64;
        // Only the choice of step depends on the fraction: each step then divides by a whole number.
        let whole = n_info.floor() as usize;

        if n_info <= (MAX_SMALL_SIZE as u64).into() {
            // Step 3
            let step = 1 << whole.max(1).ilog2().saturating_sub(6).max(3);
            let quantised = (whole / step * step).max(24);
            let too_short = Error::Rule { field: "sizes", rule: "must reach 3824" };
            let &tbs = table.sizes.iter().find(|&&tbs| tbs >= quantised).ok_or(too_short)?;
            return Ok(Size { n_re, n_info, step, quantised, c: None, tbs });
        }
        // Step 4. A tie rounds up.
        let step = 1 << ((whole - 24).ilog2() - 5);
        let quantised = ((whole - 24 + step / 2) / step * step).max(3840);
        let c = if r <= Ratio::new(1, 4) {
            (quantised + 24).div_ceil(3816)
        } else if quantised > 8424 {
            (quantised + 24).div_ceil(8424)
        } else {
            1
        };
        let tbs = (quantised + 24).next_multiple_of(8 * c) - 24;
        Ok(Size { n_re, n_info, step, quantised, c: Some(c), tbs })
    }
}
