//! Each spec against the first, as `ltecheck tables diff` puts it.

use lte_spec::AnySpec;
use maud::{Markup, html};

use crate::subject::Subject;

pub(super) fn section(subjects: &[Subject]) -> Option<Markup> {
    let (first, others) = subjects.split_first()?;
    (!others.is_empty()).then(|| {
        html! { @for other in others {
            h3 { (other.spec.name()) " against " (first.spec.name()) }
            @let parts = sections(first.spec, other.spec, true);
            @if parts.is_empty() { (gist(first.spec, other.spec)) }
            @for (heading, lines) in parts {
                details { summary { (heading) } pre.columns { (lines.join("\n")) } }
            }
        } }
    })
}

fn sections(first: &AnySpec, other: &AnySpec, all: bool) -> Vec<(String, Vec<String>)> {
    first.diff(other).map_or_else(|why| vec![(why.to_string(), Vec::new())], |it| it.sections(all))
}

/// The counts that head the parts of the comparison.
pub(super) fn gist(first: &AnySpec, other: &AnySpec) -> Markup {
    let parts = sections(first, other, false);
    let counts = parts.iter().map(|(heading, _)| heading).filter(|heading| heading.contains(": "));
    let counts: Vec<&str> = counts.map(String::as_str).collect();
    html! { p {
        @if parts.is_empty() { "It has the same tables and settings as " (first.name()) "." }
        @else if !counts.is_empty() { "Against " (first.name()) ". " (counts.join(". ")) "." }
    } }
}
