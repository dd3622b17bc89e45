//! Charts of how a table's entries are spaced, and of how they perform.

use lte_sim::Campaign;
use lte_spec::Entry;
use maud::{Markup, html};

use super::page::chart;
use crate::plot::{Chart, Line};
use crate::{Subject, svg};

type Points = Vec<(f64, f64)>;

pub(super) fn steps(subjects: &[Subject]) -> Option<Markup> {
    const EFFICIENCY: &str = "Step in efficiency (bit/RE)";
    const SNR: &str = "Step in required SNR (dB)";
    let charts = [
        compare(subjects, "CQI", EFFICIENCY, |s| efficiency_steps(s.spec.cqi())),
        compare(subjects, "CQI", SNR, |s| snr_steps(s.cqi.as_ref())),
        compare(subjects, "MCS", EFFICIENCY, |s| efficiency_steps(s.spec.mcs())),
        compare(subjects, "MCS", SNR, |s| snr_steps(s.mcs.as_ref())),
    ];
    charts.iter().any(Option::is_some).then(|| {
        html! {
            p.soft {
                "Each point is the step up from the entry before. The efficiency is the nominal one; "
                "the SNR is that of the simulated size."
            }
            @for one in charts.iter().flatten() { (chart(one.svg())) }
        }
    })
}

pub(super) fn curves(subject: &Subject) -> Option<Markup> {
    let curves = subject.curves.as_ref()?;
    Some(html! { (chart(svg::bler(curves))) (chart(svg::throughput(curves))) })
}

pub(super) fn capacity(subjects: &[Subject]) -> Option<Markup> {
    // The required SNR, the efficiency and Shannon's limit of each MCS.
    let entries = |subject: &Subject| -> Vec<(f64, f64, f64)> {
        let results = subject.mcs.iter().flat_map(Campaign::required_snrs);
        let entry = |(case, found): (&lte_sim::Case, lte_sim::RequiredSnr)| {
            Some((found.snr_db?, case.link.block.efficiency(), case.link.shannon_limit_db()))
        };
        results.filter_map(entry).collect()
    };
    let mut plane = compare(subjects, svg::SNR_LABEL, svg::EFFICIENCY_LABEL, |subject| {
        entries(subject).iter().map(|&(snr, efficiency, _)| (snr, efficiency)).collect()
    })?;
    let campaigns = subjects.iter().filter_map(|subject| subject.mcs.as_ref());
    plane.lines.push(svg::shannon_guide(campaigns.flat_map(|campaign| &campaign.plan().cases)));
    let gap =
        compare(subjects, svg::EFFICIENCY_LABEL, "SNR above Shannon's limit (dB)", |subject| {
            entries(subject)
                .iter()
                .map(|&(snr, efficiency, limit)| (efficiency, snr - limit))
                .collect()
        })?;
    Some(html! {
        p.soft { "Each point is an MCS at 10% BLER. The limit is that of AWGN with as many antennas." }
        (chart(plane.svg()))
        (chart(gap.svg()))
    })
}

/// A line for each subject that has points.
fn compare(
    subjects: &[Subject],
    x_label: &'static str,
    y_label: &'static str,
    points: impl Fn(&Subject) -> Points,
) -> Option<Chart> {
    let line = |(n, subject): (usize, &Subject)| Line {
        broad: n == 0 && subjects.len() > 1,
        ..Line::new(subject.spec.name(), n, points(subject))
    };
    let lines: Vec<Line> =
        subjects.iter().enumerate().map(line).filter(|line| !line.points.is_empty()).collect();
    (!lines.is_empty()).then(|| Chart { x_label, y_label, lines, ..Chart::default() })
}

fn efficiency_steps(entries: &[Entry]) -> Points {
    let point = |entry: &Entry| Some((f64::from(entry.index), entry.efficiency()?.to_f64()));
    differences(&entries.iter().map(point).collect::<Vec<_>>())
}

fn snr_steps(campaign: Option<&Campaign>) -> Points {
    let results = campaign.into_iter().flat_map(Campaign::required_snrs);
    // A row without an MCS has no place on this axis.
    let index =
        |label: &str| label.strip_prefix("CQI ").or(label.strip_prefix("MCS "))?.parse().ok();
    let points: Vec<_> =
        results.map(|(case, found)| index(&case.label).zip(found.snr_db)).collect();
    differences(&points)
}

fn differences(points: &[Option<(f64, f64)>]) -> Points {
    points.windows(2).filter_map(|pair| Some((pair[1]?.0, pair[1]?.1 - pair[0]?.1))).collect()
}
