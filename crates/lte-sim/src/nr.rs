//! NR's blocks: their sizes, and those of its tables and reference channels.

use nr_tables::{CodeBlocks, Grant, MAX_PRB, Ratio, ReferenceChannel, Tables};
use serde::{Deserialize, Serialize};

use crate::block::{Block, SUBCARRIERS, SUBFRAME_SYMBOLS};
use crate::campaign::Case;
use crate::entries::ensure_one_fading_layer;
use crate::error::{Error, ensure_range};
use crate::link::Link;

const MILLION: u32 = 1_000_000;

/// What an NR block has that an LTE block has not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Nr {
    /// The target code rate in millionths, which chooses the base graph (38.212 7.2.2).
    pub rate_ppm: u32,
    /// The subcarrier spacing, which also sets the length of a slot (38.211 4.3.2).
    pub spacing_khz: u16,
}

impl Nr {
    /// Data REs of a PRB with two control symbols and one of DM-RS (38.214 5.2.2.5).
    pub const USUAL_RES: usize = 132;

    /// For blocks of the target code rate `rate`.
    pub fn new(rate: f64, spacing_khz: u16) -> Self {
        Self { rate_ppm: (rate * f64::from(MILLION)).round() as u32, spacing_khz }
    }

    pub(crate) fn code_rate_x1024(self) -> Ratio {
        Ratio::new(1024 * u64::from(self.rate_ppm), MILLION.into())
    }

    pub(crate) fn validate(self) -> Result<(), Error> {
        let (khz, known) = (self.spacing_khz, [15, 30, 60, 120, 480, 960]);
        let problem = || format!("the subcarrier spacing is {khz} kHz, but NR has only {known:?}");
        known.contains(&khz).then_some(()).ok_or_else(|| Error::Setting(problem()))
    }

    pub(crate) fn bits_with_crcs(self, tbs: usize) -> Result<u64, Error> {
        let blocks = CodeBlocks::of_transport_block(tbs, self.code_rate_x1024())?;
        Ok((blocks.c * blocks.k_prime) as u64)
    }

    /// The block that 38.214 5.1.3.2 gives at this rate.
    pub(crate) fn block(self, qm: usize, prb: usize, res: usize) -> Result<Block, Error> {
        block(qm, self.code_rate_x1024(), (prb, res), self.spacing_khz)
    }
}

fn block(qm: usize, rate: Ratio, (prb, res): (usize, usize), khz: u16) -> Result<Block, Error> {
    let all = SUBCARRIERS * SUBFRAME_SYMBOLS;
    ensure_range("the number of PRBs", prb, 1..=MAX_PRB)?;
    ensure_range("the number of REs a PRB", res, 1..=all)?;
    of_grant(&Grant { n_prb: prb, n_dmrs: all - res, ..Grant::new(qm, rate) }, khz)
}

fn of_grant(grant: &Grant, spacing_khz: u16) -> Result<Block, Error> {
    let nr = Some(Nr::new(grant.code_rate_x1024.to_f64() / 1024.0, spacing_khz));
    let (tbs, g) = (grant.size()?.tbs, grant.channel_bits()?);
    Ok(Block { tbs, qm: grant.qm, g, prb: grant.n_prb, uplink: false, nr })
}

/// Only the tables for transform precoding have entries with q (38.214 6.1.4.1).
pub(crate) fn is_precoded(tables: &Tables) -> bool {
    tables.mcs.iter().any(|entry| entry.pi2_bpsk)
}

/// The label and the block of each CQI, or of each MCS that has a rate, on PRBs of so many REs.
pub(crate) fn entries(
    tables: &Tables,
    is_cqi: bool,
    allocation: (usize, usize),
    spacing_khz: u16,
) -> Result<Vec<(String, Block)>, Error> {
    let uplink = is_precoded(tables);
    let entry = |label: String, qm, rate| {
        Ok((label, Block { uplink, ..block(qm, rate, allocation, spacing_khz)? }))
    };
    if is_cqi {
        let cqi = tables.cqi.iter();
        return cqi
            .map(|it| entry(format!("CQI {}", it.index), it.qm, it.code_rate_x1024))
            .collect();
    }
    let rated = tables.mcs.iter().filter_map(|it| Some((it.index, it.qm, it.code_rate_x1024?)));
    rated.map(|(index, qm, rate)| entry(format!("MCS {index}"), qm, rate)).collect()
}

/// `template` with the block of one of NR's reference channels, on OFDM. Layers are treated as in
/// [`reference_case`](crate::reference_case).
pub fn nr_reference_case(
    channel: &ReferenceChannel,
    spacing_khz: u16,
    template: &Link,
) -> Result<Case, Error> {
    let ReferenceChannel { name, grant, .. } = channel;
    ensure_one_fading_layer(name, grant.layers, template)?;
    if grant.slots > 1 {
        return Err(Error::Setting(format!("{name} spans several slots, which is not simulated")));
    }
    let link = Link { block: of_grant(grant, spacing_khz)?, ..template.clone() };
    Ok(Case { label: (*name).into(), link })
}
