//! Gives each failure that depends on earlier cases the history with which it fails again.

use lte_space::{Condition, Parameter, Parameters, Term};
use lte_suite::{CaseResult, Cause};

use crate::causes::Theory;
use crate::conditions::shared;
use crate::finding::Finding;
use crate::history::{self, Past};
use crate::inquiry::Inquiry;
use crate::lab::Lab;
use crate::trial::Miss;

/// Notes in the failure of `case` that it is to be rerun after the cases of `history`.
pub(crate) fn note_history(past: Past, history: &[usize], case: usize, results: &mut [CaseResult]) {
    if let Some(failure) = results[case].outcome.failure_mut() {
        failure.after = history.iter().map(|&at| past.suite.cases[at].name().into()).collect();
    }
}

/// Finds what each of the failures that a new instance gets right depends on, and files them.
pub(crate) fn trace_histories(
    inquiry: &mut Inquiry,
    past: Past,
    mut stateful: Vec<Miss>,
    results: &mut [CaseResult],
) {
    let (mut unrepeatable, mut groups) =
        (Vec::new(), Vec::<(Theory, Option<Miss>, Vec<Miss>)>::new());
    // A chain often has other code for each link, with a memory of its own.
    let is_split = differ_by_link(&stateful, &inquiry.answers.passes);
    let link = |miss: &Miss| miss.parameters.get(Parameter::Link).filter(|_| is_split);
    let kind_of = |miss: &Miss| (miss.symptom.clone(), link(miss));
    while let Some(kind) = stateful.first().map(kind_of) {
        let (mut members, mut example) = (Vec::new(), None);
        for miss in stateful.extract_if(.., |miss| kind_of(miss) == kind) {
            let Some(case) = miss.case else { continue };
            let shortest = past.shortest(inquiry.lab, case, example.is_none());
            if let (None, Some(history)) = (&example, &shortest) {
                example = past.shrunk(inquiry.lab, history, &miss).map(|shrunk| {
                    (history::theory(inquiry.lab, &shrunk, miss.trial.history.len()), shrunk)
                });
            }
            let is_repeatable = shortest.is_some() || !inquiry.lab.is_open();
            let after = shortest
                .unwrap_or_else(|| if is_repeatable { past.before(case) } else { Vec::new() });
            note_history(past, &after, case, results);
            (if is_repeatable { &mut members } else { &mut unrepeatable }).push(miss);
        }
        let unshrunk =
            || Theory::shown(Cause::EarlierRequests, "A new instance gets the same request right.");
        let (theory, shrunk) = example.unzip();
        let theory = theory.unwrap_or_else(unshrunk);
        let is_same = |(other, _, all): &&mut (Theory, _, Vec<Miss>)| {
            other.cause == theory.cause && all.iter().all(|miss| link(miss) == kind.1)
        };
        match groups.iter_mut().find(is_same) {
            Some((_, _, all)) => all.extend(members),
            None => groups.push((theory, shrunk, members)),
        }
    }
    for (theory, shrunk, members) in groups {
        if let Some(finding) = inquiry.gather(&members, theory) {
            (finding.example, finding.basis) = (shrunk, String::new());
        }
    }
    let grounds = "It passed on a new instance, alone and after the same cases as before.";
    inquiry.gather(&unrepeatable, Theory::shown(Cause::NotRepeatable, grounds));
}

/// Whether the failures of one link have something in common that none of the other has.
fn differ_by_link(misses: &[Miss], passes: &[Parameters]) -> bool {
    let on = |link: &str| Term::among(Parameter::Link, [link]);
    let [down, up] = ["dl", "ul"].map(on).map(|link| {
        let fails = misses.iter().map(|miss| &miss.parameters).filter(|it| link.holds(it));
        let passes = passes.iter().filter(|it| link.holds(it));
        let fails: Vec<&Parameters> = fails.collect();
        (shared(&fails, &passes.collect::<Vec<_>>()), fails)
    });
    let is_apart = |(own, _): &(Condition, _), (_, theirs): &(_, Vec<&Parameters>)| {
        !own.0.is_empty() && !theirs.is_empty() && !theirs.iter().any(|fail| own.holds(fail))
    };
    is_apart(&down, &up) || is_apart(&up, &down)
}

/// Gives `case`, the smallest of `finding`, the history that it needs, if the experiments never showed
/// that it fails without one.
pub(crate) fn ensure_rerun_fails(
    lab: &mut Lab,
    past: Past,
    finding: &Finding,
    case: usize,
    results: &mut [CaseResult],
) {
    let after = results[case].outcome.failure().map_or(0, |failure| failure.after.len());
    // All earlier cases are noted when the budget ends. A hang is spared where it can be.
    let is_in_doubt =
        if after == 0 { finding.symptom.is_wrong() } else { after == past.before(case).len() };
    if is_in_doubt
        && finding.example.is_some()
        && finding.theory.cause != Cause::NotRepeatable
        && let Some(history) = past.shortest(lab, case, false)
    {
        note_history(past, &history, case, results);
    }
}
