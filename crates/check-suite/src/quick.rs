//! The stored cases that a quick run keeps beside its covering.

use std::collections::BTreeMap;

use check_model::Operation;
use check_space::shared::{K, TBS};
use check_space::{Covering, Kind, Parameter, Parameters, Plan};

use crate::case::Case;
use crate::limits::Bounds;

/// The most payload bits in a case that is kept: three code blocks.
const MOST_BITS: usize = 13_000;

fn bits(requests: &[Parameters]) -> usize {
    let payload = |request: &Parameters| request.number(TBS).or(request.number(K));
    requests.iter().map(|request| payload(request).unwrap_or(16)).sum()
}

/// The specs' invariants, the smallest case for each fault that a vector is there to catch, and for an
/// operation that is not `covered`, a case with each class of each of its parameters and each pair of the
/// `crossed` ones.
pub fn subset(
    cases: Vec<Case>,
    bounds: &Bounds,
    covered: &[Operation],
    crossed: &[Parameter],
) -> Vec<Case> {
    let mut kept = Vec::new();
    let mut of_operations: BTreeMap<Operation, Vec<(Case, Vec<Parameters>)>> = BTreeMap::new();
    for case in cases {
        let requests = case.parameters();
        match case.operation() {
            None => kept.push(case),
            Some(operation) if !case.is_procedure() && bits(&requests) <= MOST_BITS => {
                of_operations.entry(operation).or_default().push((case, requests));
            }
            Some(_) => {}
        }
    }
    for (operation, mut cases) in of_operations {
        cases.sort_by_cached_key(|(case, requests)| {
            (case.exclusion(bounds).is_some(), bits(requests))
        });
        let mut rest = Vec::new();
        let first = kept.len();
        for (case, requests) in cases {
            if !kept[first..].iter().any(|other| other.catches() == case.catches()) {
                kept.push(case);
            } else if !covered.contains(&operation) && case.exclusion(bounds).is_none() {
                rest.push((case, requests));
            }
        }
        let mut plan = Plan::new(2, crossed, &[]);
        plan.crosses.extend(
            Parameter::all().filter(|it| it.kind() != Kind::Text).map(|parameter| vec![parameter]),
        );
        let chosen =
            Covering::choose(&plan, rest, |(_, requests)| (requests[0].clone(), bits(requests)));
        kept.extend(chosen.into_iter().map(|(case, _)| case));
    }
    kept
}
