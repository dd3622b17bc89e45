//! The cases of a run.

use std::sync::Arc;

use check_model::{Capabilities, json};
use rayon::prelude::*;

use crate::case::{Case, stage_of};
use crate::error::Error;
use crate::golden::Golden;
use crate::selection::{Selection, is_condition};
use crate::standard::{Space, Standard, Standards, bounds};

/// The cases of a run.
pub struct Suite {
    /// In the order in which they start.
    pub cases: Vec<Arc<Case>>,
    /// What chose them.
    pub selection: Selection,
    /// The standards that they may be of.
    pub standards: Standards,
    /// The specs that are run.
    pub specs: Vec<String>,
    /// The built-in specs that are not.
    pub specs_left_out: Vec<String>,
    /// The hash that stands for the golden data.
    pub manifest_sha256: String,
    /// What can be scheduled in each standard of the run.
    pub spaces: Vec<Arc<dyn Space>>,
}

impl Suite {
    /// The selected cases for an implementation with these capabilities. A standard of which it offers
    /// nothing has none.
    pub fn new(
        standards: Standards,
        selection: &Selection,
        capabilities: &Capabilities,
    ) -> Result<Self, Error> {
        let (conditions, bounds) = (selection.conditions()?, bounds(standards, capabilities)?);
        check_spec_names(standards, selection, capabilities)?;
        let golden = Golden::open(selection.golden.as_deref(), standards[0].golden())?;
        let is_offered = |standard: &&dyn Standard| {
            standard.operations().into_iter().any(|it| capabilities.offers(it))
        };
        let mut taken: Vec<&dyn Standard> = standards.iter().copied().filter(is_offered).collect();
        taken.extend(taken.is_empty().then_some(standards[0]));
        let parts = taken.par_iter().map(|standard| {
            let mut part = standard.part(selection, &golden, &bounds)?;
            part.cases.retain(|case| {
                selection.takes(case.name()) && conditions.take(|| case.parameters())
            });
            let rank = |name: &str| {
                standard.stages().iter().take_while(|&&it| it != stage_of(name)).count()
            };
            part.cases.sort_by_cached_key(|case| (rank(case.name()), case.name().to_owned()));
            part.cases.dedup_by(|a, b| a.name() == b.name());
            Ok(part)
        });
        let mut parts = parts.collect::<Result<Vec<_>, Error>>()?;
        // A run of given specs is about their standards alone.
        parts.retain(|part| selection.specs.is_empty() || !part.specs.is_empty());
        let is_run = |name: &String| parts.iter().any(|part| part.specs.contains(name));
        if let Some(left) = selection.specs.iter().find(|spec| !is_run(&spec.name)) {
            let cause = "the implementation offers no operation of its standard".into();
            return Err(Error::Spec { spec: left.name.clone(), cause });
        }
        Ok(Self {
            selection: selection.clone(),
            standards,
            specs: parts.iter().flat_map(|part| part.specs.clone()).collect(),
            specs_left_out: parts.iter().flat_map(|part| part.specs_left_out.clone()).collect(),
            manifest_sha256: golden.manifest_sha256,
            spaces: parts.iter().map(|part| Arc::clone(&part.space)).collect(),
            cases: parts.into_iter().flat_map(|part| part.cases).map(Arc::new).collect(),
        })
    }

    /// The cases, in the order in which they start.
    pub fn cases(&self) -> impl ExactSizeIterator<Item = &Case> + Clone {
        self.cases.iter().map(|case| &**case)
    }

    /// Each filter, with the places of the cases that it takes.
    pub fn filtered(&self) -> impl Iterator<Item = (&str, Vec<usize>)> {
        self.selection.filters.iter().map(|filter| {
            let condition =
                filter.parse::<check_space::Condition>().ok().filter(|_| is_condition(filter));
            let takes = |case: &Case| match &condition {
                Some(condition) => case.parameters().iter().any(|request| condition.holds(request)),
                None => self.selection.matches(filter, case.name()),
            };
            (
                filter.as_str(),
                (0..self.cases.len()).filter(|&place| takes(&self.cases[place])).collect(),
            )
        })
    }

    /// Refuses a filter that takes no case, and names the nearest that would.
    pub fn check_filters(&self, capabilities: &Capabilities) -> Result<(), Error> {
        let Some((filter, _)) = self.filtered().find(|(_, places)| places.is_empty()) else {
            return Ok(());
        };
        let all = Selection {
            filters: Vec::new(),
            skip: Vec::new(),
            exact: false,
            ..self.selection.clone()
        };
        let all = Self::new(self.standards, &all, capabilities)?;
        // A filter may be any part of a name, so it is held against as many parts of each.
        let parts = if self.selection.exact {
            usize::MAX
        } else {
            filter.trim_matches('/').split('/').count()
        };
        let mut names = Vec::from_iter(all.cases().flat_map(|case| {
            let name = case.name();
            let starts = [0].into_iter().chain(name.match_indices('/').map(|(at, _)| at + 1));
            starts.take(if self.selection.exact { 1 } else { 2 }).map(move |start| {
                let end = name[start..].match_indices('/').nth(parts - 1);
                &name[start..end.map_or(name.len(), |(at, _)| start + at)]
            })
        }));
        names.dedup();
        let advice = match () {
            () if is_condition(filter) => String::new(),
            () if all.cases().any(|case| self.selection.matches(filter, case.name())) => {
                ", as the other filters leave out all that it matches".into()
            }
            () if std::path::Path::new(filter).is_file() => {
                "; it is a file, which may be meant for --lib, --exec, --python or --spec".into()
            }
            () => json::nearest(filter.trim_matches('/'), names),
        };
        Err(Error::Content {
            name: format!("the filter `{filter}`"),
            cause: format!("it matches no case{advice}"),
        })
    }
}

fn check_spec_names(
    standards: Standards,
    selection: &Selection,
    capabilities: &Capabilities,
) -> Result<(), Error> {
    let given = Vec::from_iter(selection.specs.iter().map(|spec| spec.name.clone()));
    if let Some((_, twice)) =
        given.iter().enumerate().find(|(place, name)| given[..*place].contains(name))
    {
        return Err(Error::Spec {
            spec: twice.clone(),
            cause: "two of the given specs have this name".into(),
        });
    }
    // The given specs take the place of the declared ones, which then choose nothing.
    let declared = capabilities.specs.iter().flatten().filter(|_| given.is_empty());
    let known = Vec::from_iter(standards.iter().flat_map(|standard| standard.spec_names()));
    match declared.into_iter().find(|name| !known.iter().any(|it| it.eq_ignore_ascii_case(name))) {
        None => Ok(()),
        Some(name) => Err(Error::Start(format!(
            "it declares the spec `{}`, which is not built in{}. Give a spec of your own with --spec",
            json::excerpt(name, 60),
            json::nearest(name, known.iter().map(String::as_str))
        ))),
    }
}
