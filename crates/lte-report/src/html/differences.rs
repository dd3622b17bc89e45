//! Each spec against the first, as `ltecheck tables diff` puts it.

use lte_spec::{Diff, Spec};
use maud::{Markup, html};

use crate::subject::Subject;

pub(super) fn section(subjects: &[Subject]) -> Option<Markup> {
    let (first, others) = subjects.split_first()?;
    (!others.is_empty()).then(|| {
        html! { @for other in others {
            h3 { (other.spec.name()) " against " (first.spec.name()) }
            @let parts = Diff::new(first.spec, other.spec).sections(true);
            @if parts.is_empty() { (gist(first.spec, other.spec)) }
            @for (heading, lines) in parts {
                details { summary { (heading) } pre.columns { (lines.join("\n")) } }
            }
        } }
    })
}

/// The counts that head the parts of the comparison.
pub(super) fn gist(first: &Spec, other: &Spec) -> Markup {
    let parts = Diff::new(first, other).sections(false);
    let counts = parts.iter().map(|(heading, _)| heading).filter(|heading| heading.contains(": "));
    let counts: Vec<&str> = counts.map(String::as_str).collect();
    html! { p {
        @if parts.is_empty() { "It has the same tables and settings as " (first.name()) "." }
        @else if !counts.is_empty() { "Against " (first.name()) ". " (counts.join(". ")) "." }
    } }
}
