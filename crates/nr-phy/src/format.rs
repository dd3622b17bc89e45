//! The parameters of one transmission of a transport block.

use nr_tables::error::ensure_range;
use nr_tables::{CodeBlocks, Error, Link, MAX_TBS, Ratio};

use crate::modulation::Modulation;
use crate::rate_matching::RateMatching;
use crate::{concatenation, scrambling};

/// Everything that transmitter and receiver must agree on.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TransportFormat {
    /// Downlink or uplink. The coding is the same, but each allows what the other does not.
    pub link: Link,
    /// Payload bits A, without the CRC.
    pub tbs: usize,
    /// The target code rate x 1024 of the first transmission's MCS. It only chooses the base graph.
    pub code_rate_x1024: Ratio,
    /// Bits per symbol: 1 for pi/2-BPSK, or 2 to 10, or 12 for a proposal's 4096QAM.
    pub qm: usize,
    /// The layers of this block, 1 to 4.
    pub layers: usize,
    /// Channel bits G.
    pub g: usize,
    /// Redundancy version, 0 to 3.
    pub rv: usize,
    /// TBS_LBRM, which limits the circular buffer. Only the uplink may have `None`, for no limit.
    pub tbs_lbrm: Option<usize>,
    /// The code blocks whose groups CBGTI leaves out, ascending from 0.
    pub blocks_not_sent: Vec<usize>,
    /// Seed of the scrambling sequence.
    pub c_init: u32,
}

impl TransportFormat {
    /// A first uplink transmission on one layer, with no limit on the buffer and `c_init` 0.
    pub fn uplink(tbs: usize, code_rate_x1024: Ratio, qm: usize, g: usize) -> Self {
        let (link, tbs_lbrm, blocks_not_sent) = (Link::Uplink, None, Vec::new());
        Self {
            link,
            tbs,
            code_rate_x1024,
            qm,
            layers: 1,
            g,
            rv: 0,
            tbs_lbrm,
            blocks_not_sent,
            c_init: 0,
        }
    }

    /// Checks that the standard defines a transmission with these parameters.
    pub fn validate(&self) -> Result<(), Error> {
        self.rate_matching().map(drop)
    }

    /// The modulation that `qm` stands for.
    pub fn modulation(&self) -> Result<Modulation, Error> {
        Modulation::from_qm(self.qm)
    }

    /// The code blocks of the transport block.
    pub fn code_blocks(&self) -> Result<CodeBlocks, Error> {
        CodeBlocks::of_transport_block(self.tbs, self.code_rate_x1024)
    }

    /// The bit selection of each code block. Fails as [`validate`](Self::validate) does.
    pub fn rate_matching(&self) -> Result<Vec<RateMatching>, Error> {
        let &Self { link, qm, layers, g, rv, tbs_lbrm, .. } = self;
        let blocks = self.code_blocks()?;
        let lengths = concatenation::block_lengths(g, qm, layers, blocks.c, &self.blocks_not_sent)?;
        scrambling::check_seed(self.c_init)?;
        if qm == 1 && (link, layers) != (Link::Uplink, 1) {
            let rule = "pi/2-BPSK is for one layer of the uplink (38.211 6.3.1.2, 6.3.1.4)";
            return Err(Error::value("qm", qm, rule));
        }
        match tbs_lbrm {
            // The least that leaves a bit in each buffer.
            Some(limit) => ensure_range("tbs_lbrm", limit, (2 * blocks.c).div_ceil(3)..=MAX_TBS)?,
            None if link == Link::Downlink => {
                let rule =
                    "is missing, but the downlink always has a limited buffer (38.212 7.2.5)";
                return Err(Error::Rule { field: "tbs_lbrm", rule });
            }
            None => {}
        }
        let (code, filler, n_cb) = (blocks.code, blocks.filler(), blocks.n_cb(tbs_lbrm));
        let unsent = RateMatching { code, filler, n_cb, rv, e: 0 };
        unsent.validate()?;
        Ok(lengths.into_iter().map(|e| RateMatching { e, ..unsent }).collect())
    }

    /// Refuses a format that is not one of the block of `tbs` bits that was cut into `blocks`.
    pub fn ensure_block(&self, tbs: usize, blocks: &CodeBlocks) -> Result<(), Error> {
        if self.tbs != tbs {
            return Err(Error::value("tbs", self.tbs, "must be the size of the block in hand"));
        }
        if self.code_blocks()? != *blocks {
            let rule = "must give the base graph of the first transmission (38.212 6.2.2, 7.2.2)";
            return Err(Error::Value {
                field: "code_rate_x1024",
                value: self.code_rate_x1024,
                rule,
            });
        }
        Ok(())
    }
}
