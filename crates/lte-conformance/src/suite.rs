//! Which cases a run takes.

use std::path::PathBuf;
use std::sync::Arc;

use check_suite::{Error, Margin, RandomRun};
use lte_spec::Spec;
use lte_vectors::{Capabilities, Operation};

use crate::recast::LTE;

/// Which cases to run. The default is the default suite.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Selection {
    /// Take only cases whose names contain one of these, if any is given. `*` stands for any text.
    ///
    /// One with `=`, `<` or `>` is a condition, such as `qm=8|10,rv>0`. If any is given, a case must
    /// also have a request that meets one.
    pub filters: Vec<String>,
    /// Leave out cases whose names contain one of these, or that meet one of these conditions.
    pub skip: Vec<String>,
    /// Match whole names, not parts of them.
    pub exact: bool,
    /// The specs to test against, in place of those that the implementation says it follows.
    pub specs: Vec<Arc<Spec>>,
    /// Add every MCS, allocation and redundancy version of each spec, and every size on several layers
    /// and in each UE category's soft buffer.
    pub exhaustive: bool,
    /// A folder of golden data to use in place of the built-in data.
    pub golden: Option<PathBuf>,
    /// Take every operation and every pair of parameter classes in the fewest bits.
    pub quick: bool,
    /// Take seeded schedulable transmissions in place of the usual cases.
    pub random: Option<RandomRun>,
    /// Measure a decoder's error rates finely, and hold it to this margin in place of the usual ones.
    pub margin: Option<Margin>,
}

impl Selection {
    /// The cases of the default suite whose names contain `filter`.
    pub fn matching(filter: &str) -> Self {
        Self { filters: vec![filter.into()], ..Self::default() }
    }

    pub(crate) fn erased(&self) -> check_suite::Selection {
        let Self { filters, skip, exact, specs, exhaustive, golden, quick, random, margin } =
            self.clone();
        let specs = specs.into_iter().map(lte_suite::specs::given).collect();
        check_suite::Selection {
            filters,
            skip,
            exact,
            specs,
            exhaustive,
            golden,
            quick,
            random,
            margin,
            first_release: false,
        }
    }
}

/// The cases of a run.
pub struct Suite {
    pub(crate) erased: check_suite::Suite,
    cases: Vec<Case>,
}

/// One named check.
pub struct Case(Arc<check_suite::Case>);

impl Suite {
    pub(crate) fn of(erased: check_suite::Suite) -> Self {
        Self { cases: erased.cases.iter().cloned().map(Case).collect(), erased }
    }

    /// The selected cases for an implementation with these capabilities.
    pub fn new(selection: &Selection, capabilities: &Capabilities) -> Result<Self, Error> {
        let capabilities = capabilities.clone().converted(|operation| Some(operation.erased()));
        check_suite::Suite::new(LTE, &selection.erased(), &capabilities).map(Self::of)
    }

    /// The cases, in the order in which they start.
    pub fn cases(&self) -> impl ExactSizeIterator<Item = &Case> {
        self.cases.iter()
    }
}

impl Case {
    /// The stable, path-like name.
    pub fn name(&self) -> &str {
        self.0.name()
    }

    /// The fault that it is there to catch.
    pub fn catches(&self) -> &str {
        self.0.catches()
    }

    /// What it asks of the implementation; `None` if it checks a spec instead.
    pub fn operation(&self) -> Option<Operation> {
        self.0.operation().and_then(Operation::of)
    }

    /// What in it no network can schedule, if anything.
    pub fn beyond_scheduling(&self) -> Option<&str> {
        self.0.beyond
    }

    /// The engine's form of it, for the suite's own tests.
    #[doc(hidden)]
    pub fn erased(&self) -> &check_suite::Case {
        &self.0
    }
}
