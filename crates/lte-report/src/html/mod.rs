//! Reports as HTML documents.

mod conformance;
mod differences;
mod findings;
mod heat_map;
mod link_charts;
mod page;
mod tables;

use maud::{Markup, html};

pub use self::conformance::run;
use self::page::{Section, page, tile};
use crate::Subject;

/// The report on one spec, or a comparison of several with the first.
pub fn specs(subjects: &[Subject]) -> String {
    let names: Vec<&str> = subjects.iter().map(|subject| subject.spec.name()).collect();
    let each = |part: fn(&Subject) -> Option<Markup>| {
        let parts: Vec<_> =
            subjects.iter().filter_map(|s| Some((s.spec.name(), part(s)?))).collect();
        let named = subjects.len() > 1;
        (!parts.is_empty())
            .then(|| html! { @for (name, part) in parts { @if named { h3 { (name) } } (part) } })
    };
    let sections = [
        ("Differences", differences::section(subjects)),
        ("Findings", each(findings::section)),
        ("Code rates", each(heat_map::section)),
        ("Steps", link_charts::steps(subjects)),
        ("Error rates", each(link_charts::curves)),
        ("Capacity", link_charts::capacity(subjects)),
        ("CQI", each(tables::cqi)),
        ("MCS", each(tables::mcs)),
        ("TBS", each(tables::tbs)),
    ];
    let sections: Vec<Section> =
        sections.into_iter().filter_map(|(name, body)| Some(Section::new(name, body?))).collect();
    page(&names.join(" against "), lead(subjects), &sections)
}

fn lead(subjects: &[Subject]) -> Markup {
    let mut remarks: Vec<&String> = Vec::new();
    for remark in subjects.iter().flat_map(|subject| &subject.remarks) {
        if !remarks.contains(&remark) {
            remarks.push(remark);
        }
    }
    html! {
        @for subject in subjects {
            p {
                @if subjects.len() > 1 { b { (subject.spec.name()) } " " }
                (subject.spec.title())
                @if let Some(base) = subject.spec.base() { span.soft { " (changes " (base) ")" } }
            }
            (headlines(subject))
        }
        @for (n, remark) in remarks.iter().enumerate() {
            @if n == 0 { p.soft { "SNR is Es/N0 at one receive antenna. " (remark) } }
            @else { p.warn { (remark) } }
        }
    }
}

fn headlines(subject: &Subject) -> Markup {
    let (tables, open) = (subject.spec.tables(), subject.open_findings());
    let peak =
        tables.schemes.iter().filter_map(|s| Some(tables.row(s.i_tbs).ok()?.sizes[99])).max();
    let searches = subject.mcs.iter().flat_map(|campaign| campaign.required_snrs());
    let snrs: Vec<f64> = searches.filter_map(|(_, found)| found.snr_db).collect();
    html! {
        div.tiles {
            (tile(open, "open findings", if open == 0 { "good" } else { "bad" }))
            (tile(subject.findings.len() - open, "waived findings", ""))
            @if let Some(tbs) = peak {
                (tile(format!("{:.1}", f64::from(tbs) / 1000.0), "Mbit/s a layer, 100 PRBs", ""))
            }
            @if let [first, .., last] = snrs[..] {
                (tile(format!("{first:.1} to {last:.1}"), "dB, first MCS to last", ""))
                (tile(format!("{:.2}", (last - first) / (snrs.len() - 1) as f64), "dB a step", ""))
            }
        }
    }
}
