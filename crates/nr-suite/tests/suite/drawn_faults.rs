//! Faults that show only under a drawn condition, of which the default run must catch 99%.

use check_model::{Array, Capabilities, Implementation, Reply, Request, Response};
use check_space::{Condition, Kind, Parameter, Random, Term, Value};
use check_suite::Selection;
use nr_suite::Operation::{NrDecode, NrEncode};
use nr_suite::parameter::{C, G, Z};
use rayon::prelude::*;

use crate::{failure, scheduler, suite};

const FAULTS: usize = 1000;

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

/// A term that `value` meets. It fixes a small value, or bounds a size on one side, at that value or
/// at a power of two.
fn term(parameter: Parameter, value: Value, random: &mut Random) -> Term {
    let (Kind::Size(_), &Value::Number(size @ 1..)) = (parameter.kind(), &value) else {
        return Term::among(parameter, [value]);
    };
    match random.below(if [Z, C].contains(&parameter) { 5 } else { 4 }) {
        0 => Term::between(parameter, Some(size), None),
        1 => Term::between(parameter, Some(1 << size.ilog2()), None),
        2 => Term::between(parameter, None, Some(size)),
        3 => Term::between(parameter, None, Some((2 << size.ilog2()) - 1)),
        _ => Term::among(parameter, [value]),
    }
}

/// The figure in docs/faults.md. `FAULT_SEED` draws other faults.
#[test]
#[ignore = "slow"]
fn the_default_run_catches_drawn_faults() {
    let capabilities = Capabilities::default();
    let suite = suite(&Selection::default(), &capabilities);
    let fixed = suite.cases().filter(|case| !case.is_procedure());
    let mut cases = Vec::from_iter(fixed.map(|case| (case, case.parameters())));
    cases.sort_by_key(|(_, asked)| asked.iter().filter_map(|it| it.number(G)).sum::<usize>());
    let mut random = Random::new(std::env::var("FAULT_SEED").map_or(1, |it| it.parse().unwrap()));
    let draw = |_| {
        let mut values = Vec::from_iter(scheduler::draw(&mut random).parameters().iter());
        let terms = (0..=random.below(3)).map(|_| {
            let (parameter, value) = values.swap_remove(random.below(values.len()));
            term(parameter, value, &mut random)
        });
        (
            Condition(terms.collect()),
            [NrEncode, NrDecode][random.below(2)].erased(),
            random.below(4),
        )
    };
    let is_missed = |(condition, operation, kind): &(Condition, check_model::Operation, usize)| {
        let mut met = cases.iter().filter(|(case, asked)| {
            case.operation() == Some(*operation) && asked.iter().any(|it| condition.holds(it))
        });
        met.all(|(case, _)| {
            let chain = nr_suite::tuned(nr_fast::Backend::best(), &[]);
            let faulty = Faulty { chain, condition: condition.clone(), kind: *kind };
            failure(case, Box::new(faulty), &capabilities).is_none()
        })
    };
    let missed: Vec<_> =
        Vec::from_iter((0..FAULTS).map(draw)).into_par_iter().filter(is_missed).collect();
    for (condition, operation, kind) in &missed {
        println!("missed: slip {kind} in {} when {condition}", operation.name());
    }
    println!("caught {} of {FAULTS}", FAULTS - missed.len());
    assert!(missed.len() <= FAULTS / 100);
}
