//! Holds a run against its baseline.

use std::collections::{BTreeMap, HashSet};

use check_suite::{CaseResult, Outcome};

use super::baseline::{Baseline, Group, digest, grouped, origin};
use crate::report::Report;
use crate::report::wording::cases;

pub(super) fn apply(baseline: &Baseline, report: &mut Report) {
    let [is_same_suite, is_same_selection, is_same_declaration] =
        [0, 1, 2].map(|part| origin(report)[part] == baseline.origin[part]);
    // Such a run may lack cases that the baseline has.
    let is_narrower = !is_same_selection
        && (!report.filters.is_empty()
            || report.quick
            || report.random.is_some()
            || !report.exhaustive);
    let mut changes: BTreeMap<(bool, String), Vec<String>> = BTreeMap::new();
    let mut seen = HashSet::new();
    for case in &mut report.cases {
        let Some((was, _)) = baseline.failures.get(&digest(&case.name)) else { continue };
        seen.insert(digest(&case.name));
        case.known = case.outcome.way() == Some(*was);
        let (is_better, now) = match &case.outcome {
            _ if case.known => continue,
            Outcome::Pass { .. } => (true, "a pass"),
            outcome => (false, outcome.way().map_or("unsupported", |way| way.words())),
        };
        changes
            .entry((is_better, format!("was {}, is {now}", was.words())))
            .or_default()
            .push(case.name.clone());
    }
    for (_, (was, name)) in
        baseline.failures.iter().filter(|(digest, _)| !is_narrower && !seen.contains(*digest))
    {
        changes
            .entry((false, format!("was {}, is no longer asked", was.words())))
            .or_default()
            .push(name.clone());
    }
    for ((is_better, change), mut names) in changes {
        names.sort();
        let more =
            if names.len() > 1 { format!(" and {} more", names.len() - 1) } else { String::new() };
        if is_better { &mut report.stale } else { &mut report.worse }
            .push(format!("{}{more}: {change}", names[0]));
    }

    let (groups, nothing) = (grouped(report), Group::of(&[]));
    let (mut worse, mut better) = (Vec::new(), Vec::new());
    let names = std::collections::BTreeSet::from_iter(baseline.groups.keys().chain(groups.keys()));
    for name @ (stage, operation) in names {
        let results = groups.get(name).map_or(&[][..], Vec::as_slice);
        let (was, now) = (baseline.groups.get(name).unwrap_or(&nothing), Group::of(results));
        // Cases that it lists are spoken for above.
        let is_mended = |it: &&&CaseResult| {
            matches!(it.outcome, Outcome::Pass { .. }) && baseline.way_of(&it.name).is_some()
        };
        let passed = now.passed - results.iter().filter(is_mended).count();
        let is_same =
            is_same_selection && (is_same_suite && is_same_declaration || now.cases == was.cases);
        let reason = results.iter().find_map(|it| match &it.outcome {
            Outcome::Unsupported { reason } if now.unsupported > was.unsupported => {
                Some(format!(" (unsupported: {reason})"))
            }
            _ => None,
        });
        let place = format!("`{operation}` in {stage}/");
        let has_more_unsupported = was.cases > 0 && now.unsupported > was.unsupported;
        // New cases may lie beyond the same limits, but new passes must not cover for lost ones.
        let is_declined = |it: &&CaseResult| matches!(&it.outcome, Outcome::Unsupported { reason } if !reason.starts_with("beyond "));
        let has_narrowed =
            !is_same_declaration || was.unsupported == 0 && results.iter().any(is_declined);
        if !is_narrower && passed < was.passed {
            worse.push(format!(
                "{place}: {} passed, and now {passed}{}",
                cases(was.passed),
                reason.unwrap_or_default()
            ));
        } else if has_more_unsupported && (has_narrowed || now.cases <= was.cases && !report.quick)
        {
            worse.push(format!(
                "{place}: {} more are unsupported{}",
                now.unsupported - was.unsupported,
                reason.unwrap_or_default()
            ));
        } else if passed > was.passed
            && (is_same || is_same_suite && is_same_selection && !is_same_declaration)
        {
            better.push(format!("{place}: {} passed, and now {passed}", cases(was.passed)));
        } else if is_same && is_same_suite && now.passed == was.passed && now.digest != was.digest {
            worse.push(format!("{place}: as many cases pass, but not the same ones"));
        }
    }
    report.worse.extend(worse);
    report.stale.extend(better);
    if baseline.ends_badly {
        report.known_ending = report.ending.take();
        report.stale.extend(
            (report.known_ending.is_none() && !is_narrower)
                .then(|| "it ended badly, and now ends well".into()),
        );
    }
}
