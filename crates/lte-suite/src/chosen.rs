//! The cases that are chosen from the space of transmissions, within an implementation's limits.

use std::collections::HashMap;

use check_model::Pin;
use check_suite::{Bounds, Case, Error, Golden, RandomRun, Selection};
use lte_space::{Network, Parameters};
use lte_spec::Spec;
use lte_vectors::covering::{self, Admits, Choice, Chooser, Depth, Family, pinned_specs};
use lte_vectors::files::Damaged;
use lte_vectors::{COVERING_FORMAT, Operation};
use rayon::prelude::*;

use crate::cases::made;

pub(super) struct Chosen<'a> {
    pub golden: &'a Golden,
    pub selection: &'a Selection,
    pub bounds: &'a Bounds,
    pub network: &'a Network,
}

impl Chosen<'_> {
    pub fn cases(&self) -> Result<Vec<Case>, Error> {
        let pins = self.pins()?;
        let admits = |operation: Operation, request: &Parameters| {
            self.bounds.exceeded(operation.erased(), request).is_none()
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
        let case = |choice: Choice| {
            let sha256 = digests.get(&choice).cloned();
            made(choice.to_string(), choice.family.catches, choice.recipe, sha256, self.network)
        };
        Ok(choices.into_par_iter().map(case).collect())
    }

    fn pins(&self) -> Result<Vec<(Choice, String)>, Damaged> {
        let names = self.selection.names();
        let is_needed = !self.operations(Family::ALL).is_empty();
        let is_wanted =
            |name: &str| names.as_ref().map_or(is_needed, |names| names.contains(&name));
        let mut all = Vec::new();
        for path in covering_files(self.golden) {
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
            self.bounds.capabilities.offers(operation.erased()) && families.iter().any(may_take)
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
            match (self.selection.quick, self.bounds.capabilities.limits.beyond_scheduling) {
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
            if !self.bounds.capabilities.limits.beyond_scheduling {
                chosen.extend(choose(network, &chosen));
            }
            chosen
        };
        // Specs that are asked for by name get a covering in their own sizes, before the others add theirs.
        let given = self.selection.specs_of::<Spec>();
        let given: Vec<_> =
            given.iter().filter(|_| !self.selection.quick).map(|spec| spec.tables()).collect();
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

/// The files of pinned cases, in the order in which they count. Version 1 data may have none.
fn covering_files(golden: &Golden) -> Vec<&str> {
    let is_pins = |path: &&str| path.starts_with("specs/") && path.ends_with("/covering.jsonl");
    let (mut paths, specs) = (Vec::from_iter(golden.paths().filter(is_pins)), pinned_specs());
    paths.sort_by_key(|path| {
        specs.iter().position(|tables| path.split('/').nth(1) == Some(tables.name))
    });
    paths
}
