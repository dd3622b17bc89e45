//! A spec of either standard, as the blocks that it stands for.

use lte_tables::{Link as Direction, Ratio, is_pusch_width};

use crate::block::Block;
use crate::campaign::Case;
use crate::entries::{cqi_cases, mcs_cases, sendable_schemes};
use crate::error::Error;
use crate::link::{Link, Swap};
use crate::misfit;
use crate::nr::{self, Nr};

/// The tables of a spec for either standard.
#[derive(Clone, Copy, Debug)]
#[expect(clippy::large_enum_variant, reason = "a box would make it no longer Copy")]
pub enum AnyTables<'a> {
    /// LTE's.
    Lte(lte_tables::Tables<'a>),
    /// NR's, with the subcarrier spacing in kHz. Entries with q are sent with QPSK.
    Nr(nr_tables::Tables<'a>, u16),
}

/// The entries of one table, as links to simulate.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entries {
    /// One for each entry that gives a block.
    pub cases: Vec<Case>,
    /// The blocks that are not what their allocation holds, or that no scheduler would send.
    pub warnings: Vec<String>,
}

impl AnyTables<'_> {
    /// The spec's name.
    pub fn name(&self) -> &str {
        match self {
            Self::Lte(tables) => tables.name,
            Self::Nr(tables, _) => tables.name,
        }
    }

    /// A block of no size in this standard, from which to make a template.
    pub fn blank(&self) -> Block {
        let nr = if let Self::Nr(_, khz) = *self { Some(Nr::new(0.0, khz)) } else { None };
        Block { nr, ..Block::new(0, 0, 0) }
    }

    /// The REs a PRB on which every entry fits; `None` if there is no entry to go by.
    pub fn design_res(&self) -> Option<usize> {
        match self {
            Self::Lte(tables) => sendable_schemes(tables).map(|scheme| scheme.res.into()).max(),
            Self::Nr(..) => Some(Nr::USUAL_RES),
        }
    }

    /// Whether the spec swaps bits in the retransmissions of some modulation.
    pub fn swaps_bits(&self) -> bool {
        matches!(self, Self::Lte(tables) if tables.bit_swap.is_some())
    }

    /// The swap that the spec has for this modulation, if any.
    pub fn swap(&self, qm: usize) -> Option<Swap> {
        if let Self::Lte(tables) = self { Swap::of(tables, qm) } else { None }
    }

    /// `template` with the block of each CQI or else of each MCS, on `prb` PRBs of `res` REs. If
    /// `indices` names some, the others are left out.
    pub fn entries(
        &self,
        is_cqi: bool,
        indices: &[u8],
        (prb, res): (usize, Option<usize>),
        template: &Link,
    ) -> Result<Entries, Error> {
        let mut cases = match self {
            Self::Lte(tables) if is_cqi => cqi_cases(tables, prb, res, template)?,
            Self::Lte(tables) => mcs_cases(tables, prb, res, template)?,
            Self::Nr(tables, khz) => {
                let case =
                    |(label, block)| Case { label, link: Link { block, ..template.clone() } };
                let allocation = (prb, res.unwrap_or(Nr::USUAL_RES));
                nr::entries(tables, is_cqi, allocation, *khz)?.into_iter().map(case).collect()
            }
        };
        let table = if is_cqi { "CQI" } else { "MCS" };
        let chosen: Vec<String> = indices.iter().map(|index| format!("{table} {index}")).collect();
        let absent = chosen.iter().find(|label| cases.iter().all(|case| case.label != **label));
        if let Some(absent) = absent.filter(|_| !cases.is_empty()) {
            let name = self.name();
            return Err(Error::Setting(format!("{name} has no {absent} that gives a block size")));
        }
        cases.retain(|case| chosen.is_empty() || chosen.contains(&case.label));
        let warnings = match self {
            Self::Lte(_) if is_cqi => misfit::of_nominal(&cases, res),
            Self::Lte(tables) => misfit::of_entries(tables, &cases, res),
            Self::Nr(..) => {
                let unscheduled = cases.iter().filter_map(|case| misfit::unscheduled(self, case));
                self.odd_width(prb).into_iter().chain(unscheduled).collect()
            }
        };
        Ok(Entries { cases, warnings })
    }

    /// The code rate above which a receiver may give up.
    pub(crate) fn max_rate(&self) -> Ratio {
        if let Self::Lte(tables) = self { tables.max_rate } else { nr_tables::MAX_CODE_RATE }
    }

    /// A warning if SC-FDMA cannot be so wide (36.211 5.3.3, 38.211 6.3.1.4).
    pub(crate) fn odd_width(&self, prb: usize) -> Option<String> {
        let is_spread = match self {
            Self::Lte(tables) => tables.link == Direction::Uplink,
            Self::Nr(tables, _) => nr::is_precoded(tables),
        };
        let why = "its width has only the factors 2, 3 and 5";
        (is_spread && !is_pusch_width(prb as u32))
            .then(|| format!("no PUSCH is {prb} PRBs wide: {why}"))
    }
}
