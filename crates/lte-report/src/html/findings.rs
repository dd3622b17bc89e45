//! What a spec breaks, a rule at a time. A waiver explains a finding, but does not hide it.

use lte_spec::Finding;
use maud::{Markup, html};

use super::page::{prose, tag, tile};
use crate::subject::Subject;

/// The name and the tone of a finding that is waived or not.
fn state(is_waived: bool) -> (&'static str, &'static str) {
    if is_waived { ("waived", "warn") } else { ("open", "bad") }
}

/// The open and the waived findings, counted alike. Only a spec with neither is green.
pub(super) fn tiles(subject: &Subject) -> Markup {
    let count = |is_waived: bool| {
        let (name, tone) = state(is_waived);
        let alike = subject.findings.iter().filter(|f| f.waiver.is_some() == is_waived);
        let (all, inherited) = (alike.clone().count(), alike.filter(|f| f.inherited).count());
        let caption = format!("{name} finding{}", if all == 1 { "" } else { "s" });
        match all {
            0 => tile(0, &caption, if subject.findings.is_empty() { "good" } else { "" }),
            _ => tile(
                all,
                &format!("{caption}: {} its own, {inherited} inherited", all - inherited),
                tone,
            ),
        }
    };
    html! { (count(false)) (count(true)) }
}

pub(super) fn section(subject: &Subject) -> Option<Markup> {
    let (inherited, own): (Vec<_>, Vec<_>) = subject.findings.iter().partition(|f| f.inherited);
    Some(html! {
        @if subject.findings.is_empty() { p { "It breaks no rule." } }
        @if !own.is_empty() { h3 { "Its own" } (by_rule(&own)) }
        @if !inherited.is_empty() {
            h3 { "Inherited from " (subject.spec.base().unwrap_or_default()) }
            (by_rule(&inherited))
        }
    })
}

fn by_rule(findings: &[&Finding]) -> Markup {
    let mut groups: Vec<Vec<&Finding>> = Vec::new();
    for &finding in findings {
        let alike = |other: &Finding| other.rule == finding.rule && other.waiver == finding.waiver;
        match groups.iter_mut().find(|group| alike(group[0])) {
            Some(group) => group.push(finding),
            None => groups.push(vec![finding]),
        }
    }
    groups.sort_by_key(|group| group[0].waiver.is_some());
    html! { @for group in groups { (rule(&group)) } }
}

fn rule(findings: &[&Finding]) -> Markup {
    let Finding { rule, waiver, .. } = findings[0];
    let (name, tone) = state(waiver.is_some());
    html! {
        details {
            summary {
                (tag(&format!("{} {name}", findings.len()), tone)) " "
                code { (rule.name()) } " " span.soft { (prose(rule.reason())) }
            }
            @if let Some(reason) = waiver { p { "Waived: " (prose(reason)) } }
            ul { @for finding in findings { li { (prose(&finding.to_string())) } } }
        }
    }
}
