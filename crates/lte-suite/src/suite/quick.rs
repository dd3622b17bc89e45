//! The stored cases that a quick run keeps beside its covering.

use std::collections::BTreeMap;

use lte_space::{Covering, Kind, Parameter, Parameters, Plan};
use lte_vectors::covering::COVERED;
use lte_vectors::{Capabilities, Operation};

use super::case::Case;

/// The most payload bits in a case that is kept: three code blocks.
const MOST_BITS: usize = 13_000;

fn bits(requests: &[Parameters]) -> usize {
    let payload =
        |request: &Parameters| request.number(Parameter::Tbs).or(request.number(Parameter::K));
    requests.iter().map(|request| payload(request).unwrap_or(16)).sum()
}

/// The specs' invariants, the smallest case for each fault that a vector is there to catch, and for an
/// operation without a covering, a case with each class of each of its parameters and each pair of the
/// crossed ones.
pub(super) fn subset(cases: Vec<Case>, capabilities: &Capabilities) -> Vec<Case> {
    let mut kept = Vec::new();
    let mut of_operations: BTreeMap<Operation, Vec<(Case, Vec<Parameters>)>> = BTreeMap::new();
    for case in cases {
        let requests = case.parameters();
        match case.operation() {
            None => kept.push(case),
            Some(operation) if !requests.is_empty() && bits(&requests) <= MOST_BITS => {
                of_operations.entry(operation).or_default().push((case, requests));
            }
            Some(_) => {}
        }
    }
    for (operation, mut cases) in of_operations {
        cases.sort_by_cached_key(|(case, requests)| {
            (case.exclusion(capabilities).is_some(), bits(requests))
        });
        let mut rest = Vec::new();
        let first = kept.len();
        for (case, requests) in cases {
            if !kept[first..].iter().any(|other| other.catches() == case.catches()) {
                kept.push(case);
            } else if !COVERED.contains(&operation) && case.exclusion(capabilities).is_none() {
                rest.push((case, requests));
            }
        }
        let mut plan = Plan::new(2, &Parameter::CROSSED, &[]);
        plan.crosses.extend(
            Parameter::ALL
                .iter()
                .filter(|it| it.kind() != Kind::Text)
                .map(|&parameter| vec![parameter]),
        );
        let chosen =
            Covering::choose(&plan, rest, |(_, requests)| (requests[0].clone(), bits(requests)));
        kept.extend(chosen.into_iter().map(|(case, _)| case));
    }
    kept
}
