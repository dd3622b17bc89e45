//! A spec with everything that a report says of it.

use lte_sim::{Block, Campaign, Case, Channel, Effort, Error, Link, Observer, Plan, Search, Task};
use lte_spec::{Finding, Spec};

use crate::{cqi_cases, mcs_cases};

/// Enough to draw a waterfall down to 1%.
const CURVE_EFFORT: Effort = Effort { errors: 60, max_blocks: 640 };

/// A spec to report on.
#[derive(Debug)]
pub struct Subject<'a> {
    pub(crate) spec: &'a Spec,
    pub(crate) findings: Vec<Finding>,
    /// The required SNR of each CQI.
    pub(crate) cqi: Option<Campaign>,
    /// The required SNR of each MCS.
    pub(crate) mcs: Option<Campaign>,
    /// The curve of each MCS.
    pub(crate) curves: Option<Campaign>,
    /// How it was simulated, and what could not be.
    pub(crate) remarks: Vec<String>,
}

impl<'a> Subject<'a> {
    /// Checks the spec. Its report has tables and findings, but no SNRs yet.
    pub fn new(spec: &'a Spec) -> Self {
        let findings = lte_spec::check(spec);
        Self { spec, findings, cqi: None, mcs: None, curves: None, remarks: Vec::new() }
    }

    /// Adds the SNR that each entry needs for 10% BLER on `prb` PRBs, and the curve of each MCS.
    ///
    /// A table too broken to simulate is no error: the report says so, beside the findings.
    pub fn simulate(
        &mut self,
        prb: usize,
        channel: Channel,
        seed: u64,
        observer: Observer,
    ) -> Result<(), Error> {
        let template = Link::new(Block::nominal(2, 0.5, prb, 120)?, channel);
        let search = Search::new(0.1, if channel.fading.is_some() { 0.25 } else { 0.05 });
        let plan = |task, cases| Plan { title: String::new(), seed, task, cases };
        // Bad settings are the caller's fault, not the spec's.
        let trial = vec![Case { label: String::new(), link: template.clone() }];
        Campaign::new(plan(Task::Search(search), trial), lte_sim::Shard::WHOLE)?;

        let tables = self.spec.tables();
        let mut remarks = vec![format!(
            "{channel}, N_PRB {prb}, one transmission, ideal channel knowledge, 8 max-log \
             iterations, seed {seed}. Each required SNR is for 10% BLER, to within {} dB at 95% \
             confidence.",
            search.precision_db
        )];
        let mut run = |table: &str, task, cases: Result<Vec<Case>, Error>| {
            if cases.as_ref().is_ok_and(Vec::is_empty) {
                return None;
            }
            let failed = |e| remarks.push(format!("{}: no {table} simulation: {e}.", tables.name));
            cases.and_then(|cases| plan(task, cases).run(observer)).map_err(failed).ok()
        };
        let mcs = || mcs_cases(&tables, prb, None, &template);
        self.cqi = run("CQI", Task::Search(search), cqi_cases(&tables, prb, None, &template));
        self.mcs = run("MCS", Task::Search(search), mcs());
        self.curves = self.mcs.as_ref().and_then(|_| run("MCS", Task::Sweep(CURVE_EFFORT), mcs()));
        self.remarks = remarks;
        Ok(())
    }

    pub(crate) fn open_findings(&self) -> usize {
        self.findings.iter().filter(|finding| finding.waiver.is_none()).count()
    }
}
