//! What NR declares to the engine.

use std::sync::Arc;

use check_model::files::COVERING_FORMAT;
use check_model::{Implementation, Operation, Pin};
use check_suite::{
    Bbdev, Bounds, Embedded, Error, GivenSpec, Golden, Mistake, Part, Selection, Standard,
};
use nr_tables::builtin;

use crate::cases::{Cases, PINS, edges, signs};
use crate::mistaken::Mistaken;
use crate::mistakes::MISTAKES;
use crate::moves::NrSpace;
use crate::network::Network;
use crate::operations::{self, Erased};
use crate::reference::Reference;
use crate::specs::{self, Specs};
use crate::{bbdev, grading};

/// The stages in the order of runs and reports; any other comes last.
const STAGES: &[&str] = &[
    "nr/smoke",
    "nr/tables",
    "nr/size",
    "nr/crc",
    "nr/ldpc",
    "nr/modulation",
    "nr/transport",
    "nr/history",
    "nr/reference-channels",
    "nr/covering",
    edges::STAGE,
    grading::STAGE,
    "nr/exhaustive",
];

/// NR's shared channels.
#[derive(Clone, Copy, Debug, Default)]
pub struct Nr;

impl Standard for Nr {
    fn operations(&self) -> Vec<Operation> {
        operations::Operation::ALL.iter().map(|it| it.erased()).collect()
    }

    fn stages(&self) -> &'static [&'static str] {
        STAGES
    }

    fn golden(&self) -> Embedded {
        lte_data::GOLDEN
    }

    fn part(&self, selection: &Selection, golden: &Golden, bounds: &Bounds) -> Result<Part, Error> {
        let specs = Specs::of(&selection.specs);
        let network = Arc::new(Network::new(&specs));
        let space = Arc::new(NrSpace {
            network: Arc::clone(&network),
            reference: Reference::with_specs(&selection.specs),
        });
        // A run of another standard's spec would drop NR's cases, and the first release had none.
        if specs.0.is_empty() && !selection.specs.is_empty() || selection.first_release {
            return Ok(Part {
                cases: Vec::new(),
                specs: Vec::new(),
                specs_left_out: Vec::new(),
                space,
            });
        }
        let is_followed = |name: &String| {
            bounds
                .capabilities
                .specs
                .as_ref()
                .is_none_or(|all| all.iter().any(|it| it.eq_ignore_ascii_case(name)))
        };
        let run: Vec<String> = match specs.0.is_empty() {
            true => self.spec_names().into_iter().filter(is_followed).collect(),
            false => specs.0.iter().map(|spec| spec.name().into()).collect(),
        };
        // Golden data of an earlier release has no digests.
        let pins: Vec<Pin> = match golden.paths().any(|path| path == PINS) {
            true => golden.records(
                PINS,
                COVERING_FORMAT,
                |name| selection.takes(name),
                !selection.exact,
            )?,
            false => Vec::new(),
        };
        let pins = pins.into_iter().map(|pin| (pin.name, pin.sha256)).collect();
        let mut cases =
            Cases { selection, bounds, network: &network, specs: &specs, run: &run }.made(&pins);
        cases.extend(signs().filter(|_| selection.random.is_none()));
        if selection.random.is_none() && !selection.quick {
            cases.extend(edges::cases(bounds).into_iter().chain(grading::cases(selection.margin)));
        }
        let specs_left_out =
            self.spec_names().into_iter().filter(|name| !run.contains(name)).collect();
        Ok(Part { cases, specs: run, specs_left_out, space })
    }

    fn reference(&self, specs: &[GivenSpec]) -> Box<dyn Implementation> {
        Box::new(Erased(Box::new(Reference::with_specs(specs))))
    }

    fn mistakes(&self) -> Vec<Mistake> {
        MISTAKES.iter().map(|(_, mistake)| *mistake).collect()
    }

    fn mistaken(&self, mistakes: &[Mistake], specs: &[GivenSpec]) -> Box<dyn Implementation> {
        Box::new(Erased(Box::new(Mistaken::new(mistakes, Reference::with_specs(specs)))))
    }

    fn bbdev(&self) -> Option<&dyn Bbdev> {
        Some(&bbdev::Ldpc)
    }

    fn spec_names(&self) -> Vec<String> {
        builtin::ALL.iter().map(|tables| tables.name.into()).collect()
    }

    fn spec(&self, name: &str) -> Option<GivenSpec> {
        builtin::by_name(name).and_then(|_| specs::load(name).ok())
    }
}
