//! The parameters of one transmission of a transport block.

use lte_tables::{CRC_BITS, CodeBlocks};

use crate::bit_swap::BitSwap;
use crate::error::{ensure_length, ensure_range};
use crate::rate_matching::{self, RateMatching};
use crate::{AnyModulation, Constellation, Error, Modulation};
use crate::{channel_interleaver, concatenation, scrambling, segmentation};

/// The largest payload accepted, in bits: 16 times the largest size in 36.213.
pub const MAX_TBS: usize = 1 << 23;

/// The most channel bits accepted for one transport block.
pub const MAX_G: usize = 1 << 25;

/// The transport channel, with the parameters that only it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Link {
    /// DL-SCH.
    Downlink {
        /// Soft buffer size N_IR for the transport block; `None` for no limit.
        n_ir: Option<usize>,
    },
    /// UL-SCH without control information.
    Uplink {
        /// SC-FDMA symbols that carry data: the columns of the channel interleaver.
        n_symb: usize,
    },
}

/// Everything that transmitter and receiver must agree on.
///
/// By default its modulation is one of the standard's. [`AnyFormat`] also holds 4096QAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TransportFormat<M = Modulation> {
    /// Downlink or uplink.
    pub link: Link,
    /// Payload bits A, without the CRC.
    pub tbs: usize,
    /// The constellation.
    pub modulation: M,
    /// Channel bits G.
    pub g: usize,
    /// N_L: the layers that this block occupies, but 2 for transmit diversity.
    pub layers: usize,
    /// Redundancy version, 0 to 3.
    pub rv: usize,
    /// Seed of the scrambling sequence.
    pub c_init: u32,
    /// A proposal's reordering of each symbol's bits, after scrambling. The standard has none.
    pub bit_swap: Option<BitSwap>,
}

/// A [`TransportFormat`] with any constellation.
pub type AnyFormat = TransportFormat<Constellation>;

impl Constellation {
    /// [`TransportFormat::downlink`] with this constellation.
    pub fn downlink(self, tbs: usize, g: usize) -> AnyFormat {
        TransportFormat::downlink(tbs, Modulation::Qpsk, g).with_modulation(self)
    }
}

impl AnyFormat {
    /// The same with a [`Modulation`], which 4096QAM is not.
    pub fn standard(&self) -> Result<TransportFormat, Error> {
        Ok(self.with_modulation(self.modulation.try_into()?))
    }
}

impl TransportFormat {
    /// A first downlink transmission on one layer, with no soft buffer limit and `c_init` 0.
    pub fn downlink(tbs: usize, modulation: Modulation, g: usize) -> Self {
        let link = Link::Downlink { n_ir: None };
        Self { link, tbs, modulation, g, layers: 1, rv: 0, c_init: 0, bit_swap: None }
    }
}

impl<M: AnyModulation> TransportFormat<M> {
    /// The same with a [`Constellation`].
    pub fn any(&self) -> AnyFormat {
        self.with_modulation(self.modulation.into())
    }

    fn with_modulation<N>(&self, modulation: N) -> TransportFormat<N> {
        let Self { link, tbs, g, layers, rv, c_init, bit_swap, .. } = *self;
        TransportFormat { link, tbs, modulation, g, layers, rv, c_init, bit_swap }
    }

    /// Checks that the standard defines a transmission with these parameters.
    pub fn validate(&self) -> Result<(), Error> {
        self.rate_matching().map(drop)
    }

    /// The code blocks of the transport block.
    pub fn code_blocks(&self) -> Result<CodeBlocks, Error> {
        code_blocks(self.tbs)
    }

    /// The rate matching of each code block. Fails as [`validate`](Self::validate) does.
    pub fn rate_matching(&self) -> Result<Vec<RateMatching>, Error> {
        let blocks = self.code_blocks()?;
        let lengths = concatenation::block_lengths(self.g, self.modulation, self.layers, blocks.c)?;
        scrambling::check_seed(self.c_init)?;
        if let Some(swap) = self.bit_swap {
            ensure_length("the bit swap", swap.order().len(), self.modulation.into().qm())?;
        }
        if let Some(interleaver) = self.interleaver()? {
            interleaver.rows(self.g)?;
        }
        let n_ir = if let Link::Downlink { n_ir } = self.link { n_ir } else { None };
        let matching = |(r, e)| {
            let k = blocks.size(r);
            let k_w = rate_matching::buffer_length(k);
            // 36.212 5.1.4.1.2
            let n_cb = n_ir.map_or(k_w, |n_ir| k_w.min(n_ir / blocks.c));
            let matching = RateMatching { k, filler: blocks.filler_in(r), n_cb, rv: self.rv, e };
            matching.validate().map(|()| matching)
        };
        lengths.into_iter().enumerate().map(matching).collect()
    }

    /// The channel interleaver, which only the uplink has.
    pub fn interleaver(&self) -> Result<Option<channel_interleaver::Shape>, Error> {
        match self.link {
            Link::Downlink { .. } => Ok(None),
            Link::Uplink { n_symb } => {
                channel_interleaver::Shape::new(self.modulation, self.layers, n_symb).map(Some)
            }
        }
    }
}

pub(crate) fn code_blocks(tbs: usize) -> Result<CodeBlocks, Error> {
    ensure_range("the transport block size", tbs, 1..=MAX_TBS)?;
    segmentation::code_blocks(tbs + CRC_BITS)
}
