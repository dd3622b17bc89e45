//! Charts of how a table's entries are spaced, and of how they perform.

use lte_spec::Entry;
use maud::{Markup, html};

use super::page::warnings;
use crate::charts;
use crate::plot::{Chart, Line, Panel};
use crate::subject::{Simulated, Subject};

type Points = Vec<(f64, f64)>;

pub(super) fn steps(subjects: &[Subject]) -> Option<Markup> {
    const EFFICIENCY: &str = "Step in efficiency (bit/RE)";
    const SNR: &str = "Step in required SNR (dB)";
    let charts = [
        compare(subjects, "Steps of the CQI table in efficiency", "CQI", EFFICIENCY, |s| {
            efficiency_steps(s.spec.cqi())
        }),
        compare(subjects, "Steps of the CQI table in SNR", "CQI", SNR, |s| {
            snr_steps(s.cqi.as_ref())
        }),
        compare(subjects, "Steps of the MCS table in efficiency", "MCS", EFFICIENCY, |s| {
            efficiency_steps(s.spec.mcs())
        }),
        compare(subjects, "Steps of the MCS table in SNR", "MCS", SNR, |s| {
            snr_steps(s.mcs.as_ref())
        }),
    ];
    charts.iter().any(Option::is_some).then(|| {
        html! {
            p.soft {
                "Each point is the step up from the entry before. The efficiency is the nominal one; "
                "the SNR is that of the simulated size."
            }
            @for one in charts.iter().flatten() { (one.figure()) }
        }
    })
}

pub(super) fn curves(subject: &Subject) -> Option<Markup> {
    let Simulated { campaign, warnings: misfits } = subject.curves.as_ref()?;
    let title = |what| format!("{what} of each MCS: {}", campaign.plan().title);
    Some(html! {
        (warnings(misfits))
        (charts::bler(&title("Error rate"), campaign).figure())
        (charts::throughput(&title("Throughput"), campaign).figure())
    })
}

pub(super) fn capacity(subjects: &[Subject]) -> Option<Markup> {
    // The required SNR, the efficiency and Shannon's limit of each MCS.
    let entries = |subject: &Subject| -> Vec<(f64, f64, f64)> {
        let results = subject.mcs.iter().flat_map(|mcs| mcs.campaign.required_snrs());
        let entry = |(case, found): (&lte_sim::Case, lte_sim::RequiredSnr)| {
            Some((found.snr_db?, case.link.block.efficiency(), case.link.shannon_limit_db()))
        };
        results.filter_map(entry).collect()
    };
    let mut plane = compare(
        subjects,
        "Efficiency against required SNR",
        charts::SNR_LABEL,
        charts::EFFICIENCY_LABEL,
        |subject| entries(subject).iter().map(|&(snr, efficiency, _)| (snr, efficiency)).collect(),
    )?;
    let campaigns = subjects.iter().filter_map(|subject| subject.mcs.as_ref());
    plane.panels[0]
        .lines
        .push(charts::shannon_guide(campaigns.flat_map(|mcs| &mcs.campaign.plan().cases)));
    let gap = compare(
        subjects,
        "Distance to capacity",
        charts::EFFICIENCY_LABEL,
        "SNR above Shannon's limit (dB)",
        |subject| {
            entries(subject)
                .iter()
                .map(|&(snr, efficiency, limit)| (efficiency, snr - limit))
                .collect()
        },
    )?;
    Some(html! {
        p.soft { "Each point is an MCS at its target BLER. The limit is that of AWGN with as many antennas." }
        (plane.figure())
        (gap.figure())
    })
}

/// A line for each subject that has points.
fn compare(
    subjects: &[Subject],
    title: &str,
    x_label: &'static str,
    y_label: &'static str,
    points: impl Fn(&Subject) -> Points,
) -> Option<Chart> {
    let line = |(n, subject): (usize, &Subject)| {
        Line::among(subject.spec.name(), (n, subjects.len()), points(subject))
    };
    let lines: Vec<Line> =
        subjects.iter().enumerate().map(line).filter(|line| !line.points.is_empty()).collect();
    (!lines.is_empty()).then(|| Chart::new(title, x_label, Panel::new(y_label, lines)))
}

fn efficiency_steps(entries: &[Entry]) -> Points {
    let point = |entry: &Entry| Some((f64::from(entry.index), entry.efficiency()?.to_f64()));
    differences(&entries.iter().map(point).collect::<Vec<_>>())
}

fn snr_steps(simulated: Option<&Simulated>) -> Points {
    let results = simulated.into_iter().flat_map(|table| table.campaign.required_snrs());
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
