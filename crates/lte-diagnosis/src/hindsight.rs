//! Revises an operation's findings once all of them are known.

use lte_space::Parameters;

use crate::answers::Answers;
use crate::diagnosis::Certainty;
use crate::finding::Finding;
use crate::investigation::{Conclusion, Mood, investigate};
use crate::lab::Lab;
use crate::trial::Miss;

/// Learns the condition of the finding at `place` again, if a later one has some of its failures:
/// unknown at the time, that fault may have drawn the bounds out.
pub(crate) fn reconsider(
    lab: &mut Lab,
    answers: &Answers,
    findings: &mut Vec<Finding>,
    place: usize,
    is_wary: bool,
) {
    let is_plain = |finding: &Finding| {
        finding.operations == [answers.operation]
            && finding.certainty == Certainty::Confirmed
            && !finding.theory.has_test()
    };
    let own = &findings[place];
    let is_rival = |other: &Finding| is_plain(other) && other.symptom.is_like(&own.symptom);
    let overlaps = |other: &Finding| own.members.iter().any(|(_, at)| other.condition.holds(at));
    let rivals: Vec<usize> = (place + 1..findings.len())
        .filter(|&at| is_rival(&findings[at]) && overlaps(&findings[at]))
        .collect();
    let Some(anchor) = own.example.clone().filter(|_| is_plain(own) && !rivals.is_empty()) else {
        return;
    };
    let mut own = findings.remove(place);
    let mood = Mood { is_wary, is_hopeful: true };
    if let Conclusion::Found(found) = investigate(lab, answers, findings, &anchor, mood)
        && let Ok([new]) = <[Finding; 1]>::try_from(found)
        && new.certainty == Certainty::Confirmed
    {
        let heir = |findings: &[Finding], at: &Parameters| {
            rivals.iter().map(|rival| rival - 1).find(|&rival| findings[rival].condition.holds(at))
        };
        let is_kept = |at: &Parameters| new.condition.holds(at);
        if own.members.iter().all(|(_, at)| is_kept(at) || heir(findings, at).is_some()) {
            for member in own.members.extract_if(.., |(_, at)| !is_kept(at)) {
                if let Some(rival) = heir(findings, &member.1) {
                    findings[rival].members.push(member);
                }
            }
            (own.condition, own.basis) = (new.condition, new.basis);
        }
    }
    findings.insert(place, own);
}

/// Files what is left of a receiver's failures under a fault of the transmitter, if all its cases
/// within that condition fail. The two often share their code.
pub(crate) fn file_under_the_transmitter(findings: &mut [Finding], answers: &mut Answers) {
    let Answers { operation, open, passes, .. } = answers;
    for finding in findings.iter_mut().filter(|it| it.is_twin_of(*operation, passes)) {
        let is_inside = |miss: &Miss| {
            miss.symptom.is_same_kind(&finding.symptom) && finding.condition.holds(&miss.parameters)
        };
        if open.iter().filter(|miss| is_inside(miss)).count() >= 3 {
            let inside: Vec<Miss> = open.extract_if(.., |miss| is_inside(miss)).collect();
            inside.iter().for_each(|miss| finding.admit(miss));
        }
    }
}

/// Joins each finding of this operation that only repeats an earlier one. Until now the experiments
/// needed it, to tell its failures from others.
pub(crate) fn join_recurrences(findings: &mut Vec<Finding>, answers: &Answers) {
    let Answers { operation, passes, .. } = answers;
    let is_new = |finding: &mut Finding| finding.operations[0] == *operation;
    for finding in Vec::from_iter(findings.extract_if(.., is_new)) {
        match findings.iter_mut().find(|old| {
            old.operations[0] != *operation && old.includes(&finding)
                || old.recurs_as(&finding, passes)
        }) {
            Some(old) => old.absorb(finding),
            None => findings.push(finding),
        }
    }
}
