//! Everything that decides whether a block gets through, apart from the SNR and chance.

use lte_phy::AnyFormat;
use lte_phy::bit_swap::BitSwap;
use lte_tables::Tables;
use serde::{Deserialize, Serialize};

use crate::block::Block;
use crate::channel::Channel;
use crate::error::{Error, ensure_range};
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
    /// The redundancy version of each transmission, 8 ms apart. A block is in error if it is
    /// still wrong after the last.
    pub rv: Vec<usize>,
    /// Constellation bit swapping in retransmissions, which the standard does not have.
    pub bit_swap: Option<Swap>,
    /// The downlink soft buffer size N_IR, if it is limited.
    pub n_ir: Option<usize>,
    /// The demapper and decoder.
    pub receiver: Receiver,
    /// The most turbo iterations. Decoding stops early at a good CRC.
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

/// A demapper and a turbo decoder.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Receiver {
    /// `lte-fast`: max-log demapping and fixed-point scaled max-log decoding.
    Fast,
    /// `lte-phy`: exact LLRs and log-MAP. Far slower.
    Reference,
}

impl Link {
    /// One transmission with rv 0, and the fast receiver with 8 iterations.
    pub fn new(block: Block, channel: Channel) -> Self {
        let (rv, receiver) = (vec![0], Receiver::Fast);
        Self {
            block,
            channel,
            rv,
            bit_swap: None,
            n_ir: None,
            receiver,
            iterations: 8,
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
    pub(crate) fn formats(&self) -> Result<Vec<AnyFormat>, Error> {
        let mut first = self.block.format()?;
        self.channel.validate(&self.block)?;
        ensure_range("the number of transmissions", self.rv.len(), 1..=MAX_TRANSMISSIONS)?;
        ensure_range("the number of iterations", self.iterations, 1..=32)?;
        match &mut first.link {
            lte_phy::Link::Downlink { n_ir } => *n_ir = self.n_ir,
            _ if self.n_ir.is_some() => {
                return Err(Error::Setting("the uplink has no soft buffer limit N_IR".into()));
            }
            _ => {}
        }
        let swap = match &self.bit_swap {
            Some(swap) => Some((BitSwap::new(&swap.order)?, swap.period)),
            None => None,
        };
        let format = |(transmission, &rv): (usize, &usize)| {
            // RNTI 1 in cell 0, every eighth subframe (36.211 6.3.1).
            let c_init = (1 << 14) + ((8 * transmission as u32 % 10) << 9);
            let due = |period| transmission > 0 && (transmission + 1).is_multiple_of(period);
            let bit_swap = swap.and_then(|(swap, period)| due(period).then_some(swap));
            let AnyFormat { modulation, g, .. } = self.block_of(transmission).format()?;
            let format = AnyFormat { modulation, g, rv, c_init, bit_swap, ..first };
            format.validate()?;
            Ok(format)
        };
        self.rv.iter().enumerate().map(format).collect()
    }
}
