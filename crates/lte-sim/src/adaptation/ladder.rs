//! The blocks that link adaptation chooses among, for one spec on one allocation.

use std::cmp::Reverse;

use lte_tables::{Assignment, Cqi, Scheme, Tables};

use crate::block::{Block, SUBCARRIERS, SUBFRAME_SYMBOLS};
use crate::entries::{scheme_block, scheme_label, sendable_schemes};
use crate::error::{Error, ensure_range};
use crate::link::Swap;
use crate::misfit;

/// What the scheduler chooses among.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Choice {
    /// The MCS that the highest CQI within the target stands for (36.213 7.2.3). Which entries a CQI
    /// reaches depends on their neighbours, so a table can gain by losing one. A spec without a CQI
    /// or an MCS table uses every entry.
    Cqi,
    /// Of every MCS within the target, the one that promises the most throughput. On a fresh
    /// measurement, a table then never beats one that holds all of its entries.
    EveryMcs,
}

/// The choices of one spec on one allocation.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ladder {
    /// The name of the spec.
    pub name: String,
    /// The share of first transmissions that a chosen step may lose.
    pub target_bler: f64,
    /// From the lowest up.
    pub steps: Vec<Step>,
    /// The largest block of the table on this allocation, without alternative rows.
    pub peak_tbs: usize,
    /// Which entries cannot be used, and why.
    pub warnings: Vec<String>,
}

/// One choice.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The report that asks for it, if the choice follows a CQI.
    pub cqi: Option<u8>,
    /// The entry that is sent, such as `MCS 7`.
    pub entry: String,
    /// That entry on the allocation.
    pub block: Block,
    /// The spec's bit swapping in retransmissions of this block.
    pub bit_swap: Option<Swap>,
}

/// The most REs a PRB that a row of these specs is designed for, so that every row fits.
pub fn design_res<'a>(specs: impl IntoIterator<Item = Tables<'a>>) -> Option<usize> {
    let most = |tables: Tables| sendable_schemes(&tables).map(|scheme| scheme.res).max();
    specs.into_iter().filter_map(most).max().map(usize::from)
}

impl Ladder {
    /// The choices of `tables` on `prb` PRBs of `res` resource elements.
    pub fn new(
        tables: &Tables,
        prb: usize,
        res: usize,
        choice: Choice,
        target_bler: f64,
    ) -> Result<Self, Error> {
        ensure_range("the number of REs a PRB", res, 1..=SUBCARRIERS * SUBFRAME_SYMBOLS)?;
        let step = |scheme: &Scheme| {
            let block = scheme_block(tables, scheme, prb, res)?;
            let bit_swap = Swap::of(tables, block.qm);
            Ok(Step { cqi: None, entry: scheme_label(scheme), block, bit_swap })
        };
        let all = sendable_schemes(tables).map(step).collect::<Result<Vec<_>, Error>>()?;
        let peak_tbs = all.iter().map(|step| step.block.tbs).max().unwrap_or(0);

        let mut warnings = Vec::from_iter(misfit::pusch_width(tables, prb));
        if tables.mcs.entries.is_empty() {
            warnings
                .push("it has no MCS table, so only the rows that it describes are sent".into());
        }
        let usable = |step: &Step| {
            let excess = misfit::above_cap(tables, &step.block);
            warnings.extend(excess.iter().map(|why| format!("{} is not sent: {why}", step.entry)));
            excess.is_none()
        };
        let mut steps: Vec<Step> = all.into_iter().filter(usable).collect();
        steps.sort_by_key(|step| (step.block.tbs, Reverse(step.block.qm)));
        if choice == Choice::Cqi && !tables.cqi.is_empty() && !tables.mcs.entries.is_empty() {
            steps = reported(tables, &steps, &mut warnings);
        }
        if steps.is_empty() {
            let problem =
                format!("{} has no entry to send on {prb} PRBs of {res} REs", tables.name);
            return Err(Error::Setting(problem));
        }
        Ok(Self { name: tables.name.into(), target_bler, steps, peak_tbs, warnings })
    }
}

impl Step {
    /// Its CQI or, without one, its entry.
    pub fn label(&self) -> String {
        self.cqi.map_or_else(|| self.entry.clone(), |cqi| format!("CQI {cqi}"))
    }
}

/// What each CQI stands for (36.213 7.2.3), if it is among `entries`, which rise in size.
fn reported(tables: &Tables, entries: &[Step], warnings: &mut Vec<String>) -> Vec<Step> {
    let Some(&Step { block, .. }) = entries.first() else { return Vec::new() };
    // The spec's own table, whichever DCI formats select it.
    let own = Tables { selection: None, ..*tables };
    let (assignment, n_re) = (Assignment::new(0, block.prb as u32), block.symbols() as u32);
    let mut steps = Vec::new();
    for &Cqi { index, .. } in tables.cqi {
        let found = own.mcs_for_cqi(index, &assignment, None, n_re).map_err(|why| why.to_string());
        let step = found.and_then(|(i_mcs, wanted)| {
            let name = format!("MCS {i_mcs}");
            // Above the cap, the next entry down takes its place, as in 36.101 Table A.4-13.
            let is_below = |step: &&Step| {
                step.block.qm == usize::from(wanted.qm) && step.block.tbs < wanted.tbs as usize
            };
            let own = entries.iter().find(|step| step.entry == name);
            own.or_else(|| entries.iter().rfind(is_below)).ok_or(format!("it stands for {name}"))
        });
        match step {
            Ok(step) => steps.push(Step { cqi: Some(index), ..step.clone() }),
            Err(why) => warnings.push(format!("CQI {index} is not reported: {why}")),
        }
    }
    let is_reached = |top: &&Step| steps.iter().any(|step| step.block.tbs == top.block.tbs);
    if let Some(top) = entries.last().filter(|top| !is_reached(top)) {
        warnings.push(format!("{} is not sent: no CQI stands for it", top.entry));
    }
    steps
}
