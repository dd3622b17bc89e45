//! Which cases there are, and which of them a run takes.

mod case;
mod exhaustive;
mod golden;
mod grading;
pub(crate) mod invariants;
pub mod specs;

use std::path::PathBuf;
use std::sync::Arc;

pub use case::Case;
pub(crate) use case::Procedure;
use golden::Golden;
use lte_spec::Spec;
use lte_vectors::digest::Digest;
use lte_vectors::{Capabilities, DIGESTS_FORMAT, VECTORS_FORMAT, Vector};
use rayon::prelude::*;

use crate::Error;

/// The stage whose cases run before all others.
pub const SMOKE: &str = "smoke";

/// The stages in the order of runs and reports; any other comes last.
const STAGES: [&str; 17] = [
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
    "mcs",
    grading::STAGE,
    "exhaustive",
];

/// The stage of a case: the first part of its name.
pub fn stage_of(name: &str) -> &str {
    name.split('/').next().unwrap_or(name)
}

/// Which cases to run. The default is the default suite.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Selection {
    /// Take only cases whose names contain one of these, if any is given.
    pub filters: Vec<String>,
    /// Leave out cases whose names contain one of these.
    pub skip: Vec<String>,
    /// Match whole names, not parts of them.
    pub exact: bool,
    /// The specs to test against, in place of those that the implementation says it follows.
    pub specs: Vec<Arc<Spec>>,
    /// Add every MCS, allocation and redundancy version of each spec.
    pub exhaustive: bool,
    /// A folder of golden data to use in place of the built-in data.
    pub golden: Option<PathBuf>,
}

impl Selection {
    /// The cases of the default suite whose names contain `filter`.
    pub fn matching(filter: &str) -> Self {
        Self { filters: vec![filter.into()], ..Self::default() }
    }

    fn takes(&self, name: &str) -> bool {
        let matches =
            |filter: &String| if self.exact { name == filter } else { name.contains(filter) };
        (self.filters.is_empty() || self.filters.iter().any(matches))
            && !self.skip.iter().any(matches)
    }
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
}

impl Suite {
    /// The selected cases for an implementation with these capabilities.
    pub fn new(selection: &Selection, capabilities: &Capabilities) -> Result<Self, Error> {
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
        let loader = Loader { golden: &golden, selection };
        let stage_files: Vec<&str> = golden.stage_files().collect();
        let stages = stage_files.into_par_iter().map(|path| loader.stored_vectors(path));
        let of_specs = specs.par_iter().map(|name| loader.spec_cases(name));
        let groups: Vec<Vec<Case>> = stages.chain(of_specs).collect::<Result<_, _>>()?;

        let all = groups.into_iter().flatten().chain(grading::cases());
        let selected = all.filter(|case| selection.takes(case.name()));
        let mut cases: Vec<Arc<Case>> = selected.map(Arc::new).collect();
        let rank = |name: &str| {
            STAGES.iter().position(|&stage| stage == stage_of(name)).unwrap_or(STAGES.len())
        };
        cases.sort_by_cached_key(|case| (rank(case.name()), case.name().to_owned()));
        let specs_left_out =
            golden.specs().map(String::from).filter(|spec| !specs.contains(spec)).collect();
        Ok(Self {
            cases,
            selection: selection.clone(),
            specs,
            specs_left_out,
            manifest_sha256: golden.manifest_sha256,
        })
    }

    /// The cases, in the order in which they start.
    pub fn cases(&self) -> impl ExactSizeIterator<Item = &Case> {
        self.cases.iter().map(|case| &**case)
    }
}

fn follows(capabilities: &Capabilities, spec: &str) -> bool {
    match &capabilities.specs {
        Some(followed) => followed.iter().any(|name| name == spec),
        None => specs::is_adopted(spec),
    }
}

struct Loader<'a> {
    golden: &'a Golden,
    selection: &'a Selection,
}

impl Loader<'_> {
    fn stored_vectors(&self, path: &str) -> Result<Vec<Case>, Error> {
        // A runner that starts a process for each case asks for exact names; spare it the other files.
        let verify_unused = !self.selection.exact;
        let vectors: Vec<Vector> = self.golden.records(
            path,
            VECTORS_FORMAT,
            |name| self.selection.takes(name),
            verify_unused,
        )?;
        Ok(vectors.into_iter().map(Case::from).collect())
    }

    fn spec_cases(&self, name: &str) -> Result<Vec<Case>, Error> {
        let given = self.selection.specs.iter().find(|spec| spec.name() == name);
        let is_stored = |spec: &Spec| {
            self.golden.specs().any(|stored| stored == name)
                && lte_tables::builtin::by_name(name).is_some_and(|tables| *tables == spec.tables())
        };
        let mut cases = match given.filter(|spec| !is_stored(spec)) {
            Some(spec) => self.made_cases(spec)?,
            None => self.stored_cases(name)?,
        };
        cases.extend(invariants::cases(name, given, self.selection)?);
        Ok(cases)
    }

    fn stored_cases(&self, spec: &str) -> Result<Vec<Case>, Error> {
        let mut cases = self.stored_vectors(&format!("specs/{spec}/vectors.jsonl"))?;
        if self.selection.exhaustive {
            let digests: Vec<Digest> = self.golden.records(
                &format!("specs/{spec}/digests.jsonl"),
                DIGESTS_FORMAT,
                |_| true,
                true,
            )?;
            cases.extend(digests.into_iter().flat_map(|digest| {
                exhaustive::cases(&digest.name, digest.sweep, Some(digest.sha256))
            }));
        }
        Ok(cases)
    }

    fn made_cases(&self, spec: &Spec) -> Result<Vec<Case>, Error> {
        let tables = spec.tables();
        let vectors = lte_vectors::spec_vectors(&tables)
            .map_err(|error| Error::Spec { spec: spec.name().into(), cause: error.to_string() })?;
        let sweeps =
            lte_vectors::spec_sweeps(&tables).into_iter().filter(|_| self.selection.exhaustive);
        Ok(vectors
            .into_iter()
            .map(Case::from)
            .chain(sweeps.flat_map(|(name, sweep)| exhaustive::cases(&name, sweep, None)))
            .collect())
    }
}
