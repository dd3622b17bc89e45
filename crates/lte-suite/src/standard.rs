//! What LTE declares to the engine.

use std::sync::Arc;

use check_model::c::Entry;
use check_model::{Capabilities, Implementation, Operation, Reply, Request, Response};
use check_suite::{
    Bbdev, Bounds, Embedded, Error, GivenSpec, Golden, Mistake, Part, SMOKE, Selection, Standard,
    quick,
};
use lte_faults::Fault;
use lte_space::parameter::{BIT_SWAP, K, UNEQUAL_BLOCKS};
use lte_space::{CROSSED, Condition, Network, Term};
use lte_spec::Spec;
use lte_vectors::covering::COVERED;
use lte_vectors::{self as typed, Erased};

use crate::chosen::Chosen;
use crate::space::LteSpace;
use crate::stored::{Stored, stored_specs};
use crate::{bbdev, edges, grading, invariants, released_c, specs, stage_values};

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
    edges::STAGE,
    grading::STAGE,
    "exhaustive",
];

/// LTE's shared channels.
#[derive(Clone, Copy, Debug, Default)]
pub struct Lte;

fn erased(operations: &[typed::Operation]) -> Vec<Operation> {
    operations.iter().map(|operation| operation.erased()).collect()
}

impl Standard for Lte {
    fn operations(&self) -> Vec<Operation> {
        erased(typed::Operation::ALL)
    }

    fn stages(&self) -> &'static [&'static str] {
        STAGES
    }

    fn golden(&self) -> Embedded {
        lte_data::GOLDEN
    }

    fn part(&self, selection: &Selection, golden: &Golden, bounds: &Bounds) -> Result<Part, Error> {
        let specs: Vec<String> = match selection.specs.is_empty() {
            true => stored_specs(golden)
                .filter(|spec| follows(&bounds.capabilities, spec))
                .map(String::from)
                .collect(),
            false => selection.specs_of::<Spec>().iter().map(|spec| spec.name().into()).collect(),
        };
        let network = Arc::new(network(selection, &specs));
        let (stored, chosen) = rayon::join(
            || Stored { golden, selection, bounds, network: &network }.cases(&specs),
            || Chosen { golden, selection, bounds, network: &network }.cases(),
        );
        let mut cases = if selection.quick {
            quick::subset(stored?, bounds, &erased(&COVERED), &CROSSED)
        } else {
            stored?
        };
        cases.extend(chosen?);
        let specs_left_out =
            stored_specs(golden).map(String::from).filter(|spec| !specs.contains(spec)).collect();
        let reference = specs::reference(&selection.specs);
        Ok(Part { cases, specs, specs_left_out, space: Arc::new(LteSpace { network, reference }) })
    }

    fn reference(&self, specs: &[GivenSpec]) -> Box<dyn Implementation> {
        Box::new(Erased(Box::new(specs::reference(specs))))
    }

    fn mistakes(&self) -> Vec<Mistake> {
        Fault::all()
            .map(|it| Mistake { name: it.name(), description: it.description(), cause: it.cause() })
            .collect()
    }

    fn mistaken(&self, mistakes: &[Mistake], specs: &[GivenSpec]) -> Box<dyn Implementation> {
        let faults =
            Vec::from_iter(mistakes.iter().filter_map(|mistake| Fault::named(mistake.name)));
        Box::new(Erased(Fault::together(&faults, specs::reference(specs))))
    }

    fn spec_names(&self) -> Vec<String> {
        lte_tables::builtin::ALL.iter().map(|tables| tables.name.into()).collect()
    }

    fn spec(&self, name: &str) -> Option<GivenSpec> {
        lte_tables::builtin::by_name(name).and_then(|_| specs::load(name).ok()).map(specs::given)
    }

    fn limits(&self, capabilities: &Capabilities) -> Vec<(Condition, String)> {
        // Of two sizes the first block has the smaller, and they are 64 apart (36.212 5.1.2).
        let larger_k = capabilities
            .limits
            .max_k
            .and_then(|most| u32::try_from(most.saturating_sub(63)).ok())
            .map(|least| {
                (
                    vec![Term::between(K, Some(least), None), Term::among(UNEQUAL_BLOCKS, [true])],
                    "the limit `max_k`",
                )
            });
        let swapped =
            (vec![Term::among(BIT_SWAP, [true])], "an implementation that does not scramble");
        let all =
            larger_k.into_iter().chain((!capabilities.conventions.scrambles).then_some(swapped));
        all.map(|(terms, words)| (Condition(terms), words.into())).collect()
    }

    fn unlisted(&self) -> Vec<Operation> {
        erased(typed::Operation::FIRST_RELEASE)
    }

    fn stage_values(&self, requests: &[Request]) -> Vec<(Operation, Response)> {
        let requests = Vec::from_iter(requests.iter().filter_map(Request::typed));
        stage_values::of(&requests)
            .into_iter()
            .flatten()
            .map(|(after, value)| (after.erased(), value.into()))
            .collect()
    }

    fn call_released(&self, entry: &Entry, request: &Request) -> Option<Reply<Response>> {
        released_c::answer(entry, request.typed()?).map(|reply| reply.map(Into::into))
    }

    fn bbdev(&self) -> Option<&dyn Bbdev> {
        Some(&bbdev::Turbo)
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
    let given = selection.specs_of::<Spec>();
    Network::new(&taken.chain(given.iter().map(|spec| spec.tables())).collect::<Vec<_>>())
}
