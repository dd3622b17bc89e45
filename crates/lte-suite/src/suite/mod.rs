//! Which cases there are, and which of them a run takes.

mod case;
mod channels;
mod chosen;
mod exhaustive;
mod first_release;
mod golden;
mod grading;
pub(crate) mod invariants;
mod quick;
mod selection;
pub mod specs;
mod stored;

use std::sync::Arc;

pub use case::Case;
use chosen::Chosen;
use golden::Golden;
pub use grading::Margin;
use lte_space::Network;
use lte_vectors::Capabilities;
use rayon::prelude::*;
pub use selection::{RandomRun, Selection, matches_pattern};
use stored::Stored;

use crate::error::Error;

/// The stage whose cases run before all others.
pub const SMOKE: &str = "smoke";

/// The stages in the order of runs and reports; any other comes last.
const STAGES: &[&str] = &[
    SMOKE,
    invariants::STAGE,
    "tables",
    "crc",
    "segmentation",
    "turbo",
    "rate-matching",
    "concatenation",
    "interleaver",
    "scrambling",
    "bit-swap",
    "modulation",
    "transport",
    "harq",
    "history",
    "mcs",
    "uci",
    "pusch",
    lte_vectors::reference_channels::STAGE,
    "covering",
    grading::STAGE,
    "exhaustive",
];

/// The stage of a case: the first part of its name.
pub fn stage_of(name: &str) -> &str {
    name.split('/').next().unwrap_or(name)
}

/// The cases of a run.
pub struct Suite {
    #[doc(hidden)]
    pub cases: Vec<Arc<Case>>,
    #[doc(hidden)]
    pub selection: Selection,
    #[doc(hidden)]
    pub specs: Vec<String>,
    #[doc(hidden)]
    pub specs_left_out: Vec<String>,
    #[doc(hidden)]
    pub manifest_sha256: String,
    /// What can be scheduled with the adopted specs and those of the run.
    #[doc(hidden)]
    pub network: Arc<Network>,
}

impl Suite {
    /// The selected cases for an implementation with these capabilities.
    pub fn new(selection: &Selection, capabilities: &Capabilities) -> Result<Self, Error> {
        let conditions = selection.conditions()?;
        let golden = Golden::open(selection.golden.as_deref())?;
        let specs: Vec<String> = if selection.specs.is_empty() {
            golden.specs().filter(|spec| follows(capabilities, spec)).map(String::from).collect()
        } else {
            selection.specs.iter().map(|spec| spec.name().into()).collect()
        };
        if let Some(spec) =
            specs.iter().find(|spec| specs.iter().filter(|other| other == spec).count() > 1)
        {
            return Err(Error::Spec {
                spec: spec.clone(),
                cause: "two of the given specs have this name".into(),
            });
        }
        let network = Arc::new(network(selection, &specs));
        let (stored, chosen) = rayon::join(
            || Stored { golden: &golden, selection, capabilities, network: &network }.cases(&specs),
            || Chosen { golden: &golden, selection, capabilities, network: &network }.cases(),
        );
        let mut cases =
            if selection.quick { quick::subset(stored?, capabilities) } else { stored? };
        cases.extend(chosen?);
        cases.retain(|case| selection.takes(case.name()) && conditions.take(|| case.asks()));
        cases.par_iter_mut().for_each(|case| case.place_in(&network));
        let mut cases: Vec<Arc<Case>> = cases.into_iter().map(Arc::new).collect();
        let rank = |name: &str| {
            STAGES.iter().position(|&stage| stage == stage_of(name)).unwrap_or(STAGES.len())
        };
        cases.sort_by_cached_key(|case| (rank(case.name()), case.name().to_owned()));
        cases.dedup_by(|a, b| a.name() == b.name());
        let specs_left_out =
            golden.specs().map(String::from).filter(|spec| !specs.contains(spec)).collect();
        Ok(Self {
            cases,
            selection: selection.clone(),
            specs,
            specs_left_out,
            manifest_sha256: golden.manifest_sha256,
            network,
        })
    }

    /// The cases, in the order in which they start.
    pub fn cases(&self) -> impl ExactSizeIterator<Item = &Case> {
        self.cases.iter().map(|case| &**case)
    }
}

fn follows(capabilities: &Capabilities, spec: &str) -> bool {
    match &capabilities.specs {
        Some(followed) => followed.iter().any(|name| name.eq_ignore_ascii_case(spec)),
        None => specs::is_adopted(spec),
    }
}

/// A chain never sees a spec's name, so the adopted specs count whichever tables it follows.
fn network(selection: &Selection, specs: &[String]) -> Network {
    let is_run = |name: &str| selection.specs.is_empty() && specs.iter().any(|spec| spec == name);
    let built_in = lte_tables::builtin::ALL.iter().map(|&tables| *tables);
    let taken = built_in.filter(|tables| specs::is_adopted(tables.name) || is_run(tables.name));
    Network::new(&taken.chain(selection.specs.iter().map(|spec| spec.tables())).collect::<Vec<_>>())
}
