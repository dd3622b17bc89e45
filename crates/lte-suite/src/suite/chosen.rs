//! The cases that are chosen from the space of transmissions, within an implementation's limits.

use std::collections::HashMap;

use lte_space::{Network, Parameters};
use lte_vectors::covering::{self, Admits, Choice, Chooser, Depth, Family, Pin};
use lte_vectors::files::Damaged;
use lte_vectors::{COVERING_FORMAT, Capabilities, Operation};
use rayon::prelude::*;

use super::case::Case;
use super::golden::Golden;
use super::selection::{RandomRun, Selection};
use crate::error::Error;
use crate::limits;

pub(super) struct Chosen<'a> {
    pub golden: &'a Golden,
    pub selection: &'a Selection,
    pub capabilities: &'a Capabilities,
    pub network: &'a Network,
}

impl Chosen<'_> {
    pub fn cases(&self) -> Result<Vec<Case>, Error> {
        let pins = self.pins()?;
        let mut within_limits = self.capabilities.clone();
        within_limits.operations = None;
        let admits = |operation, request: &Parameters| {
            limits::exclusion(&within_limits, operation, request).is_none()
        };
        let choices = match (self.selection.names(), self.selection.random) {
            // A name says all there is to a case, whichever run chose it.
            (Some(names), _) => {
                let named = names.into_iter().filter_map(|name| name.parse::<Choice>().ok());
                named.filter(|choice| choice.recipe.is_possible()).collect()
            }
            (None, Some(run)) => self.random(run, &admits),
            (None, None) => {
                let pinned: Vec<Choice> = pins.iter().map(|(choice, _)| choice.clone()).collect();
                [self.covering(pinned, &admits), self.sweeps(&admits)].concat()
            }
        };
        let digests: HashMap<Choice, String> = pins.into_iter().collect();
        let case = |choice| {
            let sha256 = digests.get(&choice).cloned();
            Case::made(choice, sha256)
        };
        Ok(choices.into_iter().map(case).collect())
    }

    fn pins(&self) -> Result<Vec<(Choice, String)>, Damaged> {
        let names = self.selection.names();
        let is_needed = !self.operations(Family::ALL).is_empty();
        let is_wanted =
            |name: &str| names.as_ref().map_or(is_needed, |names| names.contains(&name));
        let mut all = Vec::new();
        for path in self.golden.covering_files() {
            for Pin { name, sha256, .. } in
                self.golden.records(path, COVERING_FORMAT, is_wanted, names.is_none())?
            {
                all.push((
                    name.parse().map_err(|cause: String| Damaged::new(path, cause))?,
                    sha256,
                ));
            }
        }
        Ok(all)
    }

    /// The operations that are offered, and of which the selection may take a case of these families.
    fn operations(&self, families: &[Family]) -> Vec<Operation> {
        let is_wanted = |operation: &Operation| {
            let may_take = |family: &Family| {
                self.selection.may_take_under(&format!("{}/{}/", family.name, operation.name()))
            };
            self.capabilities.operations.as_ref().is_none_or(|offered| offered.contains(operation))
                && families.iter().any(may_take)
        };
        Operation::ALL.iter().copied().filter(is_wanted).collect()
    }

    fn covering(&self, pinned: Vec<Choice>, admits: Admits) -> Vec<Choice> {
        let mut operations = self.operations(Family::COVERINGS);
        operations.retain(|&operation| covering::is_chosen(operation));
        if operations.is_empty() {
            return Vec::new();
        }
        let (depth, pinned) =
            match (self.selection.quick, self.capabilities.limits.beyond_scheduling) {
                (true, _) => (Depth::Quick, Vec::new()),
                (false, true) => (Depth::Beyond, pinned),
                (false, false) => (Depth::Schedulable, pinned),
            };
        let choose = |network: &Network, preferred: &[Choice]| -> Vec<Choice> {
            let chooser = Chooser::new(network, depth, admits, preferred);
            operations.par_iter().flat_map_iter(|&operation| chooser.cases(operation)).collect()
        };
        let cover = |network: &Network, preferred: &[Choice]| {
            let mut chosen = choose(network.widened(), preferred);
            // Those that are wider than any carrier are then not asked, and others take their place.
            if !self.capabilities.limits.beyond_scheduling {
                chosen.extend(choose(network, &chosen));
            }
            chosen
        };
        // Specs that are asked for by name get a covering in their own sizes, before the others add theirs.
        let given: Vec<_> = self
            .selection
            .specs
            .iter()
            .filter(|_| !self.selection.quick)
            .map(|spec| spec.tables())
            .collect();
        let own = cover(&Network::new(&given), &pinned);
        let all = cover(self.network, &[&own[..], &pinned].concat());
        [own, all].concat()
    }

    fn sweeps(&self, admits: Admits) -> Vec<Choice> {
        let mut operations = self.operations(&[Family::LAYERS, Family::SOFT_BUFFERS]);
        operations.retain(|operation| {
            self.selection.exhaustive && matches!(operation, Operation::Encode | Operation::Decode)
        });
        let sizes = self
            .network
            .widened()
            .spaces()
            .flat_map(|space| space.sizes().map(move |tbs| (space, tbs)));
        let all: Vec<_> = sizes
            .flat_map(|size| operations.iter().map(move |&operation| (size, operation)))
            .collect();
        all.into_par_iter()
            .flat_map_iter(|((space, tbs), operation)| {
                covering::sweeps(space, tbs, operation, admits)
            })
            .collect()
    }

    fn random(&self, run: RandomRun, admits: Admits) -> Vec<Choice> {
        let offered = self.operations(&[Family::RANDOM]);
        let cases = |number| covering::random(self.network, &offered, admits, run.seed, number);
        (0..run.count).into_par_iter().flat_map_iter(cases).collect()
    }
}
