//! The report on specs: the conclusion first, and the detail folded.

use lte_spec::{Entry, Spec};
use maud::{Markup, html};

use super::page::{Section, page, tile, warnings};
use super::{differences, findings, heat_map, link_charts, tables};
use crate::subject::Subject;

/// The report on one spec, or a comparison of several with the first.
pub fn specs(subjects: &[Subject]) -> String {
    let each = |part: fn(&Subject) -> Option<Markup>| {
        let parts: Vec<_> =
            subjects.iter().filter_map(|s| Some((s.spec.name(), part(s)?))).collect();
        (!parts.is_empty()).then(|| {
            html! { @for (name, part) in parts {
                @if subjects.len() > 1 { details { summary { b { (name) } } (part) } } @else { (part) }
            } }
        })
    };
    let details = [
        ("Differences", "every changed entry and cell", differences::section(subjects)),
        ("Findings", "each broken rule, waived or not", each(findings::section)),
        ("Code rates", "every TBS cell against the cap", each(heat_map::section)),
        ("Steps", "how evenly the entries are spaced", link_charts::steps(subjects)),
        ("Error rates", "the curves of each MCS", each(link_charts::curves)),
        ("Capacity", "the distance to Shannon's limit", link_charts::capacity(subjects)),
        ("CQI", "the table", each(tables::cqi)),
        ("MCS", "the table", each(tables::mcs)),
        ("TBS", "the sizes for one layer", each(tables::tbs)),
    ];
    let details = details
        .into_iter()
        .filter_map(|(name, gist, body)| Some(Section::folded(name, gist, body?)));
    let overview = html! { @for (n, subject) in subjects.iter().enumerate() {
        (overview(subject, (n > 0).then(|| &subjects[0])))
    } };
    let sections: Vec<Section> = adaptation(subjects)
        .into_iter()
        .chain([Section::new("At a glance", overview)])
        .chain(details)
        .collect();
    let names: Vec<&str> = subjects.iter().map(|subject| subject.spec.name()).collect();
    let title = match &names[..] {
        [first, others @ ..] if !others.is_empty() => {
            format!("{} against {first}", others.join(", "))
        }
        _ => names.concat(),
    };
    let failures: Vec<String> = subjects.iter().flat_map(|s| s.failures.clone()).collect();
    page(&title, warnings(&failures), &sections)
}

fn adaptation(subjects: &[Subject]) -> Option<Section> {
    let adaptation = subjects.first()?.adaptation.as_ref()?;
    let body = html! {
        (adaptation.chart().figure())
        ul { @for conclusion in adaptation.conclusions() { li { (conclusion) } } }
        (warnings(&adaptation.warnings()))
        h3 { "Simulation assumptions" }
        div.scroll { table.words { tbody { @for (parameter, value) in &adaptation.assumptions {
            tr { th scope="row" { (parameter) } td { (value) } }
        } } } }
    };
    Some(Section::new(if subjects.len() > 1 { "Which is better" } else { "Throughput" }, body))
}

fn overview(subject: &Subject, first: Option<&Subject>) -> Markup {
    let spec = subject.spec;
    let peak = spec.as_lte().map(Spec::tables).and_then(|tables| {
        let cells = tables.schemes.iter().filter_map(|s| tables.cell(s.i_tbs, 100, 1).ok());
        cells.max_by_key(|cell| cell.tbs)
    });
    let top = spec.mcs().iter().filter_map(Entry::efficiency).max();
    html! {
        h3 { (spec.name()) }
        p.soft { (spec.title()) @if let Some(base) = spec.base() { " (built on " (base) ")" } }
        div.tiles {
            (findings::tiles(subject))
            @if let Some(cell) = peak {
                (tile(f64::from(cell.tbs) / 1000.0, &format!("Mbit/s a layer on 100 PRBs, with row {}", cell.i_tbs), ""))
            } @else if let Some(top) = top {
                (tile(format!("{top:.4}"), "bit/RE with the top MCS", ""))
            }
        }
        @if let Some(first) = first { (differences::gist(first.spec, spec)) }
    }
}
