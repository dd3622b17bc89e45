//! Everything that decides whether a block gets through, apart from the SNR and chance.

use lte_tables::Tables;
use serde::{Deserialize, Serialize};

use crate::block::Block;
use crate::channel::Channel;
use crate::error::{Error, ensure_range};
use crate::format::Format;
use crate::statistics::to_db;

const MAX_TRANSMISSIONS: usize = 8;

/// A block, the channel it crosses, its retransmissions and its receiver.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Link {
    /// What is sent.
    pub block: Block,
    /// What it crosses.
    pub channel: Channel,
    /// The redundancy version of each transmission, 8 slots apart. A block is in error if it is
    /// still wrong after the last.
    pub rv: Vec<usize>,
    /// Constellation bit swapping in retransmissions, which the standard does not have.
    pub bit_swap: Option<Swap>,
    /// The downlink soft buffer size N_IR, if it is limited.
    pub n_ir: Option<usize>,
    /// The demapper and decoder.
    pub receiver: Receiver,
    /// The most iterations of the decoder. Decoding stops early at a good CRC.
    pub iterations: usize,
    /// Another modulation and allocation for the retransmissions, in AWGN. Only studies set it.
    #[serde(skip)]
    pub(crate) resent_as: Option<Block>,
}

/// A reordering of each symbol's bits in some retransmissions.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Swap {
    /// Bit `order[j]` of a symbol is sent in place `j`.
    pub order: Vec<u8>,
    /// It applies to each retransmission whose number is a multiple of this, the first
    /// transmission being number 1.
    pub period: usize,
}

impl Swap {
    /// In every second transmission, the I/Q bit pairs in reverse order: the most reliable bits
    /// trade places with the least reliable.
    pub fn reversal(qm: usize) -> Self {
        let pairs = (0..(qm / 2).min(6) as u8).rev();
        Self { order: pairs.flat_map(|pair| [2 * pair, 2 * pair + 1]).collect(), period: 2 }
    }

    /// The swap that a spec has for this modulation, if any.
    pub fn of(tables: &Tables, qm: usize) -> Option<Self> {
        let swap = tables.bit_swap.filter(|swap| swap.permutation.len() == qm)?;
        Some(Self { order: swap.permutation.to_vec(), period: swap.period.into() })
    }
}

/// A demapper and a decoder.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Receiver {
    /// `lte-fast` or `nr-fast`: max-log LLRs, and fixed-point max-log or layered min-sum decoding.
    Fast,
    /// `lte-phy` or `nr-phy`: exact LLRs, and log-MAP or layered belief propagation. Far slower.
    Reference,
}

impl Link {
    /// One transmission with rv 0, and the fast receiver with 8 turbo or 20 LDPC iterations.
    pub fn new(block: Block, channel: Channel) -> Self {
        let (rv, receiver) = (vec![0], Receiver::Fast);
        Self {
            block,
            channel,
            rv,
            bit_swap: None,
            n_ir: None,
            receiver,
            iterations: if block.nr.is_some() { 20 } else { 8 },
            resent_as: None,
        }
    }

    /// The SNR at which the Shannon capacity of an ideal AWGN channel with as many antennas equals
    /// the efficiency of one transmission.
    pub fn shannon_limit_db(&self) -> f64 {
        to_db((libm::exp2(self.block.efficiency()) - 1.0) / self.channel.rx as f64)
    }

    /// What a transmission sends, the first being number 0.
    pub(crate) fn block_of(&self, transmission: usize) -> Block {
        self.resent_as.filter(|_| transmission > 0).unwrap_or(self.block)
    }

    /// Checks every setting, and returns the format of each transmission.
    pub(crate) fn formats(&self) -> Result<Vec<Format>, Error> {
        self.block.validate()?;
        self.channel.validate(&self.block)?;
        ensure_range("the number of transmissions", self.rv.len(), 1..=MAX_TRANSMISSIONS)?;
        let most = if self.block.nr.is_some() { 100 } else { 32 };
        ensure_range("the number of iterations", self.iterations, 1..=most)?;
        (0..self.rv.len()).map(|transmission| Format::new(self, transmission)).collect()
    }
}
