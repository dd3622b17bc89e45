//! The cases of a run. Each is made when it runs, and golden data pins those of the default run.

mod channels;
pub(crate) mod edges;
mod histories;
mod look_ups;
mod recipe;
mod sizes;
mod stages;

use std::collections::HashMap;

use check_model::{Capabilities, Pin};
use check_space::{Random, seed_of};
use check_suite::{Bounds, Case, Selection};
use nr_tables::REFERENCE_CHANNELS;
use rayon::prelude::*;

use self::recipe::{Content, Draft, Made, word};
pub(crate) use self::stages::signs;
use crate::covering;
use crate::network::Network;
use crate::operations::Operation;
use crate::parameter::COMBINES;
use crate::reference::Reference;
use crate::specs::Specs;
use crate::stages::Transmission;

/// The file of `golden/` that has the digests.
pub const PINS: &str = "nr/cases.jsonl";

pub(crate) struct Cases<'a> {
    pub selection: &'a Selection,
    pub bounds: &'a Bounds,
    pub network: &'a Network,
    pub specs: &'a Specs,
    /// The names of the specs that are run.
    pub run: &'a [String],
}

impl Cases<'_> {
    pub fn made(&self, pins: &HashMap<String, String>) -> Vec<Case> {
        let reference = Reference::with_specs(&self.selection.specs);
        let case = |(name, catches, content): Draft| {
            let (name, beyond) = (format!("nr/{name}"), content.beyond(self.network));
            let made = Made::new(content, seed_of(&name), reference.clone());
            // A given spec changes the tables, and what is drawn under one name.
            let sha256 = pins.get(&name).filter(|_| self.specs.0.is_empty()).cloned();
            self.selection
                .takes(&name)
                .then(|| Case::made(name, catches, made, sha256).beyond(beyond))
        };
        self.drafts().into_iter().filter_map(case).collect()
    }

    fn drafts(&self) -> Vec<Draft> {
        if let Some(run) = self.selection.random {
            return self.random(run.count, run.seed);
        }
        let of_operations =
            Operation::ALL.par_iter().flat_map_iter(|&operation| self.covering(operation));
        let (mut all, tables): (Vec<Draft>, _) =
            rayon::join(|| of_operations.collect(), || self.tables());
        all.extend(
            stages::smoke()
                .into_iter()
                .chain(tables)
                .chain(histories::drafts(self.selection.quick)),
        );
        if !self.selection.quick {
            all.extend(stages::codes().into_iter().chain(stages::block_crcs()));
            all.extend(stages::constellations().chain(sizes::thresholds()));
            all.extend(sizes::every_count(self.network));
            let channels = REFERENCE_CHANNELS.iter();
            all.extend(channels.flat_map(|it| channels::drafts(it, self.network, self.selection)));
        }
        if self.selection.exhaustive {
            all.extend(sizes::exhaustive(self.network));
        }
        all
    }

    fn covering(&self, operation: Operation) -> Vec<Draft> {
        let folder = format!("covering/{}/", word(operation));
        if covering::crossed(operation).0.is_empty()
            || !self.selection.may_take_under(&format!("nr/{folder}"))
        {
            return Vec::new();
        }
        let draft = |(sent, parameters): covering::Candidate| {
            let (name, content) = Content::of(operation, sent, parameters.holds(COMBINES));
            (format!("{folder}{name}"), "a fault that needs a few parameters together", content)
        };
        covering::choose(self.network, operation, self.bounds, self.selection.quick)
            .into_iter()
            .map(draft)
            .collect()
    }

    fn tables(&self) -> Vec<Draft> {
        let under = |folder: &'static str, groups: Vec<look_ups::Group>| {
            groups.into_iter().map(move |(name, catches, requests)| {
                (format!("{folder}/{name}"), catches, Content::Requests(requests))
            })
        };
        let mut all = Vec::from_iter(under("tables", look_ups::rules()));
        for tables in self.specs.tables() {
            let is_run = self.run.iter().any(|name| name == tables.name);
            all.extend(under("tables", look_ups::of_spec(&tables)).filter(|_| is_run));
            // The rule for the size is given an entry's numbers, and needs no table.
            all.extend(
                under("size", look_ups::sizes(&tables, false)).filter(|_| !self.selection.quick),
            );
            if self.selection.exhaustive {
                all.extend(under("exhaustive/size", look_ups::sizes(&tables, true)));
            }
        }
        if self.selection.may_take_under("nr/size/edges/") {
            all.extend(under("size/edges", look_ups::size_edges(self.network)));
        }
        all
    }

    /// Transmissions within the limits, for each whole chain that is offered or else each stage.
    fn random(&self, count: usize, seed: u64) -> Vec<Draft> {
        let is_offered = |it: &Operation| {
            self.bounds.capabilities.offers(it.erased()) && !covering::crossed(*it).0.is_empty()
        };
        let offered = Vec::from_iter(Operation::ALL.iter().copied().filter(is_offered));
        let whole = Vec::from_iter(offered.iter().copied().filter(|it| it.erased().is_whole()));
        let (mut random, mut all) = (Random::new(seed), Vec::new());
        let operations = if whole.is_empty() { offered } else { whole };
        for number in 0..count {
            let is_within = |sent: &Transmission| {
                operations
                    .iter()
                    .any(|&it| self.bounds.exclusion(it.erased(), &sent.parameters(it)).is_none())
            };
            let Some(sent) = (0..1000).map(|_| self.network.draw(&mut random)).find(is_within)
            else {
                break;
            };
            for &operation in &operations {
                let (name, content) = Content::of(operation, &sent, sent.format.rv > 0);
                all.push((
                    format!("random/{}/{seed}-{number}-{name}", word(operation)),
                    "a fault that no fixed case meets",
                    content,
                ));
            }
        }
        all
    }
}

/// The digest of every case of the default run, as the reference makes it.
pub fn pins() -> Result<Vec<Pin>, String> {
    let (specs, bounds) = (Specs::default(), Bounds::new(Capabilities::default(), Vec::new()));
    let run = Vec::from_iter(specs.tables().map(|it| it.name.to_owned()));
    let (selection, network) = (Selection::default(), Network::new(&specs));
    let mut cases = Cases {
        selection: &selection,
        bounds: &bounds,
        network: &network,
        specs: &specs,
        run: &run,
    }
    .made(&HashMap::new());
    cases.sort_by(|a, b| a.name().cmp(b.name()));
    cases.dedup_by(|a, b| a.name() == b.name());
    let pin = |case: &Case| {
        Ok(Pin::new(
            case.name().into(),
            &case.steps().ok_or_else(|| format!("cannot make {}", case.name()))?,
        ))
    };
    cases.par_iter().map(pin).collect()
}
