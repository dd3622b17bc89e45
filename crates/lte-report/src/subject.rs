//! A spec with everything that a report says of it.

use lte_sim::adaptation::{Choice, Comparison};
use lte_sim::{
    Block, Campaign, Case, Channel, Effort, Entries, Error, Link, Observer, Plan, Search, Task,
};
use lte_spec::{AnySpec, Finding};

use crate::adaptation::{Adaptation, ladders, simulated, width};

/// Enough to draw a waterfall down to 1%.
const CURVE_EFFORT: Effort = Effort { errors: 60, max_blocks: 640 };

/// A spec to report on.
#[derive(Debug)]
pub struct Subject<'a> {
    pub(crate) spec: &'a AnySpec,
    pub(crate) findings: Vec<Finding>,
    /// The required SNR of each CQI.
    pub(crate) cqi: Option<Simulated>,
    /// The required SNR of each MCS.
    pub(crate) mcs: Option<Simulated>,
    /// The curve of each MCS.
    pub(crate) curves: Option<Simulated>,
    /// The comparison that has this spec as its first.
    pub(crate) adaptation: Option<Adaptation>,
    /// What could not be simulated.
    pub(crate) failures: Vec<String>,
}

/// The entries of a table, simulated. The campaign's title says how.
#[derive(Debug)]
pub(crate) struct Simulated {
    pub campaign: Campaign,
    /// The blocks that are not what the allocation holds.
    pub warnings: Vec<String>,
}

impl<'a> Subject<'a> {
    /// Checks the spec. Its report has tables and findings, but no SNRs yet.
    pub fn new(spec: &'a AnySpec) -> Self {
        let (findings, failures) = (spec.check(), Vec::new());
        Self { spec, findings, cqi: None, mcs: None, curves: None, adaptation: None, failures }
    }

    /// Adds the SNR that each entry needs for the spec's target BLER on `prb` PRBs, and the curve
    /// of each MCS.
    ///
    /// A table too broken to simulate is no error: the report says so.
    pub fn simulate(
        &mut self,
        (prb, spacing_khz): (usize, u16),
        channel: Channel,
        seed: u64,
        observer: Observer,
    ) -> Result<(), Error> {
        let tables = simulated(self.spec, spacing_khz);
        let mut block: Block = tables.blank();
        block.qm = 2;
        let template = Link::new(block.at_rate(0.5, prb, 120)?, channel);
        let title = format!("{}, {channel}, one transmission", width(&template.block));
        let plan = |task, cases| Plan { title: title.clone(), seed, task, cases };
        // Bad settings are the caller's fault, not the spec's.
        let trial = vec![Case { label: String::new(), link: template.clone() }];
        Campaign::new(plan(Task::Sweep(CURVE_EFFORT), trial), lte_sim::Shard::WHOLE)?;

        let search = Task::Search(Search::usual(self.spec.target_bler(), &channel));
        let entries = |table: &str| tables.entries(table == "CQI", &[], (prb, None), &template);
        let mut run = |table: &str, task| {
            let simulated = entries(table).and_then(|Entries { cases, warnings, .. }| {
                let campaign = (!cases.is_empty()).then(|| plan(task, cases).run(observer));
                Ok(campaign.transpose()?.map(|campaign| Simulated { campaign, warnings }))
            });
            simulated.unwrap_or_else(|error| {
                self.failures.push(format!("{}: no {table} simulation: {error}", tables.name()));
                None
            })
        };
        self.cqi = run("CQI", search.clone());
        self.mcs = run("MCS", search);
        self.curves = self.mcs.as_ref().and_then(|_| run("MCS", Task::Sweep(CURVE_EFFORT)));
        Ok(())
    }

    /// Adds the throughput of `subjects` under link adaptation, and their gains over the first. If
    /// they cannot be compared, the report says why.
    pub fn compare(
        subjects: &mut [Self],
        (prb, spacing_khz): (usize, u16),
        channel: Channel,
        seed: u64,
        observer: Observer,
    ) {
        let specs: Vec<&AnySpec> = subjects.iter().map(|subject| subject.spec).collect();
        let Some(first) = subjects.first_mut() else { return };
        let adaptation =
            ladders(&specs, (prb, None), spacing_khz, Choice::EveryMcs).and_then(|ladders| {
                let mut comparison = Comparison::new(ladders, channel);
                comparison.seed = seed;
                Adaptation::run(&comparison, &channel.to_string(), observer)
            });
        match adaptation {
            Ok(adaptation) => first.adaptation = Some(adaptation),
            Err(error) => first.failures.push(format!("No link adaptation: {error}")),
        }
    }
}
