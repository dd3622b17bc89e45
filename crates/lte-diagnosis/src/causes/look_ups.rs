//! What a wrong answer of a look-up says by itself.

use lte_suite::Cause;
use lte_vectors::request::McsEntry;
use lte_vectors::{Implementation, Reference, Request, Response};

use super::theory::{Reading, Theory};
use crate::symptom::Symptom;
use crate::trial::Miss;

pub(super) fn undefined(miss: &Miss) -> Reading {
    use Response::*;
    let (_, expected, actual) = miss.answers()?;
    let is_made_up = matches!(
        (expected, actual),
        (Tbs(None), Tbs(Some(_))) | (Scheduled(None), Scheduled(Some(_)))
    );
    is_made_up.then(|| (Cause::MissingBound, String::new()))
}

pub(super) fn theories(suspects: &[&Miss]) -> Vec<Theory> {
    let is_of_a_table = |miss: &Miss| {
        use Request::*;
        matches!(miss.trial.step.request, CqiEntry(_) | McsEntry(_) | TbsEntry(_))
    };
    // A grant that has the same wrong value in place of the same right one has read this cell.
    let typos: Vec<[usize; 2]> = suspects
        .iter()
        .filter(|miss| is_of_a_table(miss))
        .flat_map(|miss| typos_in(miss))
        .collect();
    let cell = Theory::new(Cause::TableCell, "", move |_, miss| {
        let own = typos_in(miss);
        is_of_a_table(miss) || !own.is_empty() && own.iter().all(|typo| typos.contains(typo))
    });
    let grounds = "The MCS is an implicit one, and the size or Qm is wrong.";
    let implicit =
        Theory::new(Cause::ImplicitMcs, grounds, |_, miss| forgets_first_transmission(miss));
    let rv = Theory::new(Cause::LookUpRule, "Its size and Qm are right.", |_, miss| {
        miss.trial.operation().is_look_up() && miss.symptom == Symptom::Wrong(vec!["rv".into()])
    });
    vec![cell, implicit, rv]
}

/// The right and the wrong value of each size and Qm that differs.
fn typos_in(miss: &Miss) -> Vec<[usize; 2]> {
    let values = |response: &Response| match response {
        Response::Tbs(Some(tbs)) => vec![*tbs],
        Response::Mcs(Some(entry)) => vec![entry.qm],
        Response::Scheduled(Some(scheduled)) => vec![scheduled.qm, scheduled.tbs],
        _ => Vec::new(),
    };
    let Some((_, expected, actual)) = miss.answers() else { return Vec::new() };
    let pairs = values(expected).into_iter().zip(values(actual));
    pairs.filter(|(right, wrong)| right != wrong).map(Into::into).collect()
}

fn forgets_first_transmission(miss: &Miss) -> bool {
    let (spec, mcs) = match &miss.trial.step.request {
        Request::DownlinkAssignment(r) if r.first.is_some() => (&r.spec, r.mcs),
        Request::UplinkGrant(r) if r.first.is_some() => (&r.spec, r.mcs),
        _ => return false,
    };
    let entry = Reference::default().mcs_entry(&McsEntry { spec: spec.clone(), mcs: mcs.into() });
    entry == Ok(None) && !typos_in(miss).is_empty()
}
