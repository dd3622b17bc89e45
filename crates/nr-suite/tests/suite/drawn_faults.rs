//! Faults that show only under a drawn condition, of which the default run must catch 99%.

use check_model::{Array, Capabilities, Implementation, Reply, Request, Response};
use check_space::{Condition, Kind, Random, Term};
use check_suite::Selection;
use nr_suite::Operation::{self, *};
use nr_suite::parameter::{EXTREME_LLRS, Z};
use rayon::prelude::*;

use crate::{failure, suite};

const FAULTS: usize = 1000;
const SEED: u64 = 1;

/// Whole blocks are drawn most often, as they have the most parameters.
const OPERATIONS: [Operation; 10] = [
    NrEncode,
    NrEncode,
    NrDecode,
    NrDecode,
    NrDecode,
    NrRateMatch,
    NrRateRecover,
    NrLdpcEncode,
    NrLdpcDecode,
    NrSegment,
];

/// The tuned chain, with a small slip in every request that meets the condition.
struct Faulty {
    chain: Box<dyn Implementation>,
    condition: Condition,
    kind: usize,
}

impl Implementation for Faulty {
    fn capabilities(&self) -> Capabilities {
        self.chain.capabilities()
    }

    fn call(&mut self, request: &Request) -> Reply<Response> {
        let mut request = request.clone();
        if !self.condition.holds(&request.parameters()) {
            return self.chain.call(&request);
        }
        // A receiver's slip comes before the decoder, which may hide it.
        if let Some(llrs) = request.llrs_mut() {
            let (llrs, few) = (&mut llrs.0[..], |llrs: &[f32]| llrs.len().min(8));
            let end = llrs.iter().rposition(|&llr| llr != 0.0).map_or(0, |last| last + 1);
            let (first, last) = (..few(llrs), end - few(&llrs[..end])..end);
            match self.kind {
                0 => llrs[first].iter_mut().for_each(|llr| *llr = -*llr),
                1 => llrs[last].iter_mut().for_each(|llr| *llr = -*llr),
                2 => llrs.iter_mut().step_by(64).for_each(|llr| *llr = 0.0),
                _ => llrs[end * 7 / 8..end].rotate_left(usize::from(end > 0)),
            }
            return self.chain.call(&request);
        }
        let mut response = self.chain.call(&request)?;
        if let Some(Array::Bits(bits)) = response.arrays().pop() {
            let mut unpacked = bits.to_unpacked();
            let place = (unpacked.len() - 1) * self.kind / 3;
            unpacked[place] ^= 1;
            *bits = check_model::BitString::from_unpacked(&unpacked);
        }
        Ok(response)
    }
}

#[test]
#[ignore = "slow"]
fn the_default_run_catches_drawn_faults() {
    let capabilities = Capabilities::default();
    let suite = suite(&Selection::default(), &capabilities);
    let cases = Vec::from_iter(suite.cases().map(|case| (case, case.parameters())));
    let mut random =
        Random::new(std::env::var("FAULT_SEED").map_or(SEED, |seed| seed.parse().unwrap()));
    // One to three classes of a schedulable request, among all its parameters. Half of the Zs are exact.
    let draw = |_| {
        let operation = random.pick(&OPERATIONS).unwrap().erased();
        let request = suite.spaces[0].draw(operation, &mut random).unwrap();
        let mut values = Vec::from_iter(
            request
                .parameters()
                .iter()
                .filter(|(it, _)| *it != EXTREME_LLRS && it.kind() != Kind::Text),
        );
        let term = |_| match values.swap_remove(random.below(values.len())) {
            (parameter, value) if parameter == Z && random.below(2) == 0 => Term::among(Z, [value]),
            (parameter, value) => Term::in_class_of(parameter, value),
        };
        let condition = Condition((0..3).map(term).collect());
        (operation, Condition(condition.0[..1 + random.below(3)].into()), random.below(4))
    };
    let is_missed = |(operation, condition, kind): &(check_model::Operation, Condition, usize)| {
        let mut met = cases.iter().filter(|(case, asked)| {
            case.operation() == Some(*operation) && asked.iter().any(|it| condition.holds(it))
        });
        let faulty = || {
            Box::new(Faulty {
                chain: nr_suite::tuned(nr_fast::Backend::best(), &[]),
                condition: condition.clone(),
                kind: *kind,
            })
        };
        met.all(|(case, _)| failure(case, faulty(), &capabilities).is_none())
    };
    let missed: Vec<_> =
        Vec::from_iter((0..FAULTS).map(draw)).into_par_iter().filter(is_missed).collect();
    missed.iter().for_each(|(operation, condition, kind)| {
        println!("missed: {operation:?} {condition}, slip {kind}")
    });
    println!("caught {} of {FAULTS}", FAULTS - missed.len());
    assert!(missed.len() <= FAULTS / 100);
}
