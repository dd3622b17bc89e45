//! The blocks that link adaptation chooses among, for one spec on one allocation.

use std::cmp::Reverse;

use lte_tables::{Assignment, Tables};

use crate::any_tables::AnyTables;
use crate::block::{Block, SUBCARRIERS, SUBFRAME_SYMBOLS};
use crate::campaign::Case;
use crate::channel::Channel;
use crate::error::{Error, ensure_range};
use crate::link::{Link, Swap};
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
    specs.into_iter().filter_map(|tables| AnyTables::Lte(tables).design_res()).max()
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
        Self::of(&AnyTables::Lte(*tables), prb, res, choice, target_bler)
    }

    /// The same for either standard.
    pub fn of(
        tables: &AnyTables,
        prb: usize,
        res: usize,
        choice: Choice,
        target_bler: f64,
    ) -> Result<Self, Error> {
        ensure_range("the number of REs a PRB", res, 1..=SUBCARRIERS * SUBFRAME_SYMBOLS)?;
        let template = Link::new(tables.blank(), Channel::awgn(1));
        let step = |Case { label, link: Link { block, .. } }| Step {
            cqi: None,
            entry: label,
            block,
            bit_swap: tables.swap(block.qm),
        };
        let all = tables.entries(false, &[], (prb, Some(res)), &template)?.cases;
        let all: Vec<Step> = all.into_iter().map(step).collect();
        let peak_tbs = all.iter().map(|step| step.block.tbs).max().unwrap_or(0);

        let mut warnings = Vec::from_iter(tables.odd_width(prb));
        let has_mcs = !matches!(tables, AnyTables::Lte(tables) if tables.mcs.entries.is_empty());
        if !has_mcs {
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
        if choice == Choice::Cqi && has_mcs {
            steps = reported(tables, steps, &mut warnings);
        }
        if steps.is_empty() {
            let problem =
                format!("{} has no entry to send on {prb} PRBs of {res} REs", tables.name());
            return Err(Error::Setting(problem));
        }
        Ok(Self { name: tables.name().into(), target_bler, steps, peak_tbs, warnings })
    }
}

impl Step {
    /// Its CQI or, without one, its entry.
    pub fn label(&self) -> String {
        self.cqi.map_or_else(|| self.entry.clone(), |cqi| format!("CQI {cqi}"))
    }
}

/// What each CQI stands for, if it is among `entries`, which rise in size. Without CQIs, they stay.
fn reported(tables: &AnyTables, entries: Vec<Step>, warnings: &mut Vec<String>) -> Vec<Step> {
    let found: Vec<(u8, Result<&Step, String>)> = match tables {
        AnyTables::Lte(tables) => {
            tables.cqi.iter().map(|cqi| (cqi.index, of_lte(tables, cqi.index, &entries))).collect()
        }
        AnyTables::Nr(tables, _) => {
            tables.cqi.iter().map(|cqi| (cqi.index as u8, of_nr(cqi, &entries))).collect()
        }
    };
    if found.is_empty() {
        return entries;
    }
    let mut steps = Vec::new();
    for (index, step) in found {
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

/// 36.213 7.2.3
fn of_lte<'a>(tables: &Tables, cqi: u8, entries: &'a [Step]) -> Result<&'a Step, String> {
    let block = entries.first().ok_or("there is no MCS")?.block;
    // The spec's own table, whichever DCI formats select it.
    let own = Tables { selection: None, ..*tables };
    let (assignment, n_re) = (Assignment::new(0, block.prb as u32), block.symbols() as u32);
    let found = own.mcs_for_cqi(cqi, &assignment, None, n_re);
    let (i_mcs, wanted) = found.map_err(|why| why.to_string())?;
    let name = format!("MCS {i_mcs}");
    // Above the cap, the next entry down takes its place, as in 36.101 Table A.4-13.
    let is_below = |step: &&Step| {
        step.block.qm == usize::from(wanted.qm) && step.block.tbs < wanted.tbs as usize
    };
    let own = entries.iter().find(|step| step.entry == name);
    own.or_else(|| entries.iter().rfind(is_below)).ok_or(format!("it stands for {name}"))
}

/// The entry of its modulation with the nearest code rate, and the smaller of two (38.214 5.2.2.1).
fn of_nr<'a>(cqi: &nr_tables::Cqi, entries: &'a [Step]) -> Result<&'a Step, String> {
    let miss = |step: &Step| (step.block.code_rate() - cqi.code_rate_x1024.to_f64() / 1024.0).abs();
    let alike = entries.iter().filter(|step| step.block.qm == cqi.qm);
    alike.min_by(|a, b| miss(a).total_cmp(&miss(b))).ok_or("no MCS has its modulation".into())
}
