//! Which cases a run takes.

use std::any::Any;
use std::path::PathBuf;
use std::sync::Arc;

use check_space::{Condition, Parameters};
use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::grading::Margin;

/// Which cases to run. The default is the default suite.
#[derive(Clone, Debug, Default)]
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
    pub specs: Vec<GivenSpec>,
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
    /// Ask what release 0.1.0 asked, where a case has changed since, to grade an export of that release.
    pub first_release: bool,
}

/// A spec of any standard.
#[derive(Clone, Debug)]
pub struct GivenSpec {
    /// Its name in cases and requests.
    pub name: String,
    /// The standard's own form of it.
    pub spec: Arc<dyn Any + Send + Sync>,
}

/// How many transmissions a random run draws, and from which seed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RandomRun {
    /// The number of transmissions.
    pub count: usize,
    /// The same seed gives the same transmissions.
    pub seed: u64,
}

impl RandomRun {
    /// The most transmissions in one run. Each takes about 3 kB of memory until the report is written.
    pub const MOST: usize = 1_000_000;

    /// `count` transmissions, or [`MOST`](Self::MOST), from `seed`.
    pub fn new(count: usize, seed: u64) -> Self {
        Self { count: count.min(Self::MOST), seed }
    }
}

/// A name may have such a sign too, if a spec's name has, but only after a `/`.
pub(crate) fn is_condition(filter: &str) -> bool {
    filter.split('/').next().is_some_and(|start| start.contains(['=', '<', '>']))
}

/// Whether `name` is `pattern`, in which `*` stands for any text.
pub fn matches_pattern(pattern: &str, name: &str) -> bool {
    let Some((head, rest)) = pattern.split_once('*') else { return pattern == name };
    let (middle, tail) = rest.rsplit_once('*').unwrap_or(("", rest));
    name.strip_prefix(head)
        .and_then(|name| name.strip_suffix(tail))
        .is_some_and(|between| has_parts(middle, between))
}

fn has_parts(pattern: &str, name: &str) -> bool {
    pattern.split('*').try_fold(name, |name, part| Some(name.split_once(part)?.1)).is_some()
}

impl Selection {
    /// The cases of the default suite whose names contain `filter`.
    pub fn matching(filter: &str) -> Self {
        Self { filters: vec![filter.into()], ..Self::default() }
    }

    /// The given specs that are of the type `S`.
    pub fn specs_of<S: Any + Send + Sync>(&self) -> Vec<Arc<S>> {
        self.specs.iter().filter_map(|given| Arc::clone(&given.spec).downcast().ok()).collect()
    }

    fn patterns(&self) -> impl Iterator<Item = &str> {
        self.filters.iter().map(String::as_str).filter(|filter| !is_condition(filter))
    }

    pub(crate) fn matches(&self, pattern: &str, name: &str) -> bool {
        if self.exact { matches_pattern(pattern, name) } else { has_parts(pattern, name) }
    }

    /// Whether a filter takes `name` for more than its `end`.
    pub fn picks(&self, name: &str, end: &str) -> bool {
        self.patterns().any(|pattern| self.matches(pattern, name) && !self.matches(pattern, end))
    }

    /// Whether the name lets a case be taken.
    pub fn takes(&self, name: &str) -> bool {
        let matches = |pattern: &str| self.matches(pattern, name);
        (self.patterns().next().is_none() || self.patterns().any(matches))
            && !self.skip.iter().any(|pattern| matches(pattern))
    }

    /// Whether it could take a name that is `start`, which ends in `/`, and one more part.
    pub fn may_take_under(&self, start: &str) -> bool {
        let may_match = |pattern: &str| match pattern.rfind('/') {
            Some(at) if !pattern.contains('*') => {
                start.contains(pattern) || start.ends_with(&pattern[..=at])
            }
            _ => true,
        };
        (self.patterns().next().is_none() || self.patterns().any(may_match))
            && (self.exact || !self.skip.iter().any(|pattern| has_parts(pattern, start)))
    }

    /// The names of the cases, if they are given one by one.
    pub fn names(&self) -> Option<Vec<&str>> {
        let names: Vec<&str> = self.patterns().collect();
        (self.exact && !names.is_empty() && !names.iter().any(|name| name.contains('*')))
            .then_some(names)
    }

    pub(crate) fn conditions(&self) -> Result<Conditions, Error> {
        let read = |filters: &[String]| {
            let read = |filter: &String| {
                filter.parse().map_err(|cause| Error::Content {
                    name: format!("the filter `{filter}`"),
                    cause,
                })
            };
            filters.iter().filter(|filter| is_condition(filter)).map(read).collect::<Result<_, _>>()
        };
        Ok(Conditions { wanted: read(&self.filters)?, unwanted: read(&self.skip)? })
    }
}

/// The filters that go by parameters.
pub(crate) struct Conditions {
    wanted: Vec<Condition>,
    unwanted: Vec<Condition>,
}

impl Conditions {
    /// Whether they let a case with these requests be taken.
    pub fn take(&self, requests: impl FnOnce() -> Vec<Parameters>) -> bool {
        if self.wanted.is_empty() && self.unwanted.is_empty() {
            return true;
        }
        let requests = requests();
        let is_met =
            |condition: &Condition| requests.iter().any(|request| condition.holds(request));
        (self.wanted.is_empty() || self.wanted.iter().any(is_met))
            && !self.unwanted.iter().any(is_met)
    }
}
