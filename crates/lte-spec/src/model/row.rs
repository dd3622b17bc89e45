//! A row of the TBS table, with what it is designed for.

use std::sync::Arc;

use lte_tables::{DciFormats, ITbs, Ratio, code_rate};
use serde::Deserialize;

use crate::decimal::Decimal;
use crate::model::design::{Design, Method, Sizes};
use crate::model::entry::Entry;
use crate::values::Prb;

#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub i_tbs: ITbs,
    /// The sizes in force: `listed`, or else `derived`.
    pub sizes: Sizes,
    pub listed: Option<Sizes>,
    pub derived: Option<Sizes>,
    /// What the row is meant for, from its own keys or from the MCS entry that uses it.
    pub design: Option<Design>,
    pub qm: Option<u8>,
    pub rate: Option<Ratio>,
    pub printed_efficiency: Option<Decimal>,
    /// The row's own `res`.
    pub res: Option<u16>,
    /// The `res` of the file that designed it.
    pub default_res: u16,
    /// The DCI formats for which it can be an alternative row; `None` for any.
    pub formats: Option<DciFormats>,
    pub rule: Option<OwnedRule>,
    pub example: Option<Example>,
    /// Whether its sizes are a spec's own, not those of the shared table.
    pub proposed: bool,
    /// Whether a spec gives it a modulation, so that it is in use even without an MCS entry.
    pub stands_alone: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct OwnedRule {
    pub method: Method,
    pub max_rate: Ratio,
    pub max_tbs: u32,
    pub candidates: Option<Arc<[u32]>>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Example {
    pub n_prb: Prb,
    pub blocks: Vec<usize>,
}

impl Row {
    /// N_PRB and size.
    pub fn cells(&self) -> impl Iterator<Item = (u32, u32)> {
        (1..).zip(self.sizes)
    }

    pub fn size(&self, n_prb: u32) -> u32 {
        self.sizes[n_prb as usize - 1]
    }

    /// The REs at which a spec with `res` of its own uses this row.
    pub fn nominal_res(&self, res: u16) -> u16 {
        self.res.map_or(res, |own| own.max(res))
    }

    /// The median code rate x 1024 of the sizes, to a whole number.
    pub fn measured_rate(&self, qm: u8, res: u16) -> Option<Ratio> {
        let rate = |(n_prb, tbs)| code_rate(tbs, u32::from(qm) * u32::from(res) * n_prb);
        let mut rates = self.cells().map(rate).collect::<Option<Vec<_>>>()?;
        rates.sort_unstable();
        Some((rates[rates.len() / 2] * 1024u32).round(0))
    }

    /// The design that the row's own keys state; `qm` stands in if they name no modulation.
    pub fn stated_design(&self, qm: u8) -> Option<Design> {
        Some(self.design_of(self.qm.unwrap_or(qm), self.rate?))
    }

    fn design_of(&self, qm: u8, rate: Ratio) -> Design {
        Design { qm, rate, res: self.res.unwrap_or(self.default_res) }
    }

    pub fn find_design(&self, mcs: &[Entry]) -> Option<Design> {
        let uses = |entry: &&Entry| {
            entry.i_tbs == Some(self.i_tbs) || entry.alternatives.contains(&self.i_tbs)
        };
        let entry = mcs.iter().find(uses);
        let qm = self.qm.or_else(|| entry?.qm)?;
        self.stated_design(qm).or_else(|| {
            let entry = entry.filter(|entry| entry.i_tbs == Some(self.i_tbs))?;
            Some(self.design_of(entry.qm?, entry.rate?))
        })
    }
}
