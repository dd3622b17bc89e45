//! Simulation results as charts.

use lte_sim::reproduction::Study;
use lte_sim::{Campaign, Case, Point};

use crate::plot::{Chart, Line, MAX_MARKERS, Panel};

pub(crate) const SNR_LABEL: &str = "Es/N0 at a receive antenna (dB)";
pub(crate) const EFFICIENCY_LABEL: &str = "Efficiency (bit/RE)";

/// Block error rate against SNR, for each curve of the campaign.
pub(crate) fn bler(title: &str, campaign: &Campaign) -> Chart {
    let lines = curve_lines(campaign, |_, point| point.bler());
    Chart::new(
        title,
        SNR_LABEL,
        Panel { probability: true, ..Panel::new("Block error rate", lines) },
    )
}

/// Throughput against SNR for each curve of the campaign and, if there are several, their best.
pub(crate) fn throughput(title: &str, campaign: &Campaign) -> Chart {
    let mut lines = curve_lines(campaign, |case, point| point.throughput_mbps(&case.link.block));
    if lines.len() > 1 {
        lines.insert(0, Line::guide("Best entry", envelope(&lines)));
    }
    Chart::new(title, SNR_LABEL, Panel::new("Throughput (Mbit/s)", lines))
}

/// The efficiency of each searched case against its required SNR, under Shannon's limit.
pub(crate) fn required_snr(campaign: &Campaign) -> Chart {
    let results = campaign.required_snrs();
    let mut lines = Vec::new();
    for group in results.chunk_by(|a, b| a.0.link.block.qm == b.0.link.block.qm) {
        let points = group
            .iter()
            .filter_map(|(case, found)| Some((found.snr_db?, case.link.block.efficiency())));
        lines.push(by_modulation(group[0].0, points.collect()));
    }
    lines.push(shannon_guide(results.iter().map(|(case, _)| *case)));
    Chart::new(&campaign.plan().title, SNR_LABEL, Panel::new(EFFICIENCY_LABEL, lines))
}

/// The figure of a reproduction study. Quoted figures are dashed.
pub(crate) fn study(study: &Study) -> Chart {
    let figure = &study.figure;
    let line = |(n, series): (usize, &lte_sim::reproduction::Series)| {
        // "Table 4, ours" and "Table 4, printed" share a colour.
        let family = |label: &str| label.split_once(", ").map(|(family, _)| family.to_owned());
        let twin = series.quoted
            && n > 0
            && family(&series.label)
                .is_some_and(|own| family(&figure.series[n - 1].label) == Some(own));
        let line = Line::new(&series.label, n - usize::from(twin), series.points.clone());
        match (line.points.len() <= MAX_MARKERS, series.quoted) {
            (true, false) => line,
            (true, true) => Line { dashes: Some("7 4"), ..line },
            (false, false) => Line::among(&series.label, (n, figure.series.len()), line.points),
            (false, true) => Line::guide(line.label, line.points),
        }
    };
    let lines = figure.series.iter().enumerate().map(line).collect();
    Chart::new(study.title, figure.x_label, Panel::new(figure.y_label, lines))
}

pub(crate) fn modulation_name(qm: usize) -> String {
    if qm == 2 { "QPSK".into() } else { format!("{}QAM", 1u64 << qm.min(32)) }
}

/// Shannon's limit at the efficiency of each case.
pub(crate) fn shannon_guide<'a>(cases: impl Iterator<Item = &'a Case>) -> Line {
    let limit = |case: &Case| (case.link.shannon_limit_db(), case.link.block.efficiency());
    let mut points: Vec<_> = cases.map(limit).collect();
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    Line::guide("Shannon's limit", points)
}

fn by_modulation(case: &Case, points: Vec<(f64, f64)>) -> Line {
    let qm = case.link.block.qm;
    Line::new(modulation_name(qm), qm / 2 - 1, points)
}

/// A few curves each get a colour. More are coloured by modulation and tagged with their index.
fn curve_lines(campaign: &Campaign, value: impl Fn(&Case, &Point) -> f64) -> Vec<Line> {
    let curves = campaign.curves();
    let line = |(n, (case, points)): (usize, &(&Case, Vec<Point>))| {
        let mut points: Vec<_> = points.iter().map(|p| (p.snr_db, value(case, p))).collect();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        if curves.len() <= 6 {
            return Line::new(&case.label, n, points);
        }
        let tag = case.label.split(' ').nth(1).unwrap_or_default().into();
        Line { tag, ..by_modulation(case, points) }
    };
    curves.iter().enumerate().map(line).collect()
}

/// The greatest throughput at each SNR. A curve is taken to stay level after its last point.
fn envelope(lines: &[Line]) -> Vec<(f64, f64)> {
    let value_at = |line: &Line, x: f64| {
        let (before, after) = line.points.split_at(line.points.partition_point(|p| p.0 <= x));
        match (before.last(), after.first()) {
            (Some(a), Some(b)) => a.1 + (b.1 - a.1) * (x - a.0) / (b.0 - a.0),
            (last, _) => last.map_or(0.0, |point| point.1),
        }
    };
    let mut xs: Vec<f64> = lines.iter().flat_map(|line| &line.points).map(|p| p.0).collect();
    xs.sort_by(f64::total_cmp);
    xs.dedup();
    let best = |x| lines.iter().map(|line| value_at(line, x)).fold(0.0, f64::max);
    xs.into_iter().map(|x| (x, best(x))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_envelope_holds_a_slow_entry_until_a_faster_one_passes_it() {
        let slow = Line::new("", 0, vec![(0.0, 0.0), (1.0, 2.0)]);
        let fast = Line::new("", 1, vec![(2.0, 0.0), (3.0, 1.0), (4.0, 4.0)]);
        let best: Vec<f64> = envelope(&[slow, fast]).iter().map(|point| point.1).collect();
        assert_eq!(best, [0.0, 2.0, 2.0, 2.0, 4.0]);
    }
}
