//! What a spec breaks, a rule at a time.

use lte_spec::Finding;
use maud::{Markup, html};

use super::page::tag;
use crate::Subject;

/// A rule with more findings than this starts folded.
const UNFOLDED: usize = 6;

pub(super) fn section(subject: &Subject) -> Option<Markup> {
    let mut groups: Vec<Vec<&Finding>> = Vec::new();
    for finding in &subject.findings {
        let alike = |other: &Finding| other.rule == finding.rule && other.waiver == finding.waiver;
        match groups.iter_mut().find(|group| alike(group[0])) {
            Some(group) => group.push(finding),
            None => groups.push(vec![finding]),
        }
    }
    groups.sort_by_key(|group| group[0].waiver.is_some());
    Some(html! {
        @if groups.is_empty() { p { "It breaks no rule." } }
        @for group in groups { (rule(&group)) }
    })
}

fn rule(findings: &[&Finding]) -> Markup {
    let Finding { rule, waiver, .. } = findings[0];
    let (state, tone) = if waiver.is_some() { ("waived", "warn") } else { ("open", "bad") };
    html! {
        details open[waiver.is_none() && findings.len() <= UNFOLDED] {
            summary {
                (tag(&format!("{} {state}", findings.len()), tone)) " "
                code { (rule.name()) } " "
                span.soft { (waiver.as_deref().unwrap_or(rule.reason())) }
            }
            @if waiver.is_some() { p.soft { "The rule: " (rule.reason()) } }
            ul { @for finding in findings { li { (finding) } } }
        }
    }
}
