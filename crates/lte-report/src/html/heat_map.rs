//! The effective code rate of every TBS cell, with the findings marked on it.

use std::collections::BTreeMap;

use lte_sim::scheme_label;
use lte_spec::{Finding, Table};
use lte_tables::{MAX_PRB, Ratio, Scheme, TbsRow, code_rate};
use maud::{Markup, html};

use super::page::tooltip;
use crate::charts::modulation_name;
use crate::subject::Subject;

const CELL_WIDTH: usize = 7;
const CELL_HEIGHT: usize = 12;
const LEFT: usize = 160;
const TOP: usize = 18;

/// The colours of rates from 0 to the cap, in thirds, and of any rate above it.
const RAMP: [[u8; 3]; 4] = [[247, 251, 232], [161, 218, 180], [65, 152, 196], [28, 44, 120]];
const ABOVE_CAP: &str = "#e0218a";
const OPEN: &str = "#ff3b2f";
const WAIVED: &str = "#ffd23f";

/// The findings on TBS cells, by I_TBS and N_PRB; column 0 is the row as a whole.
pub(super) struct Marks<'a>(BTreeMap<(String, u32), Vec<&'a Finding>>);

impl<'a> Marks<'a> {
    pub fn new(subject: &'a Subject) -> Self {
        let mut marks = BTreeMap::<_, Vec<_>>::new();
        for finding in subject.findings.iter().filter(|finding| finding.table == Table::Tbs) {
            if let Some(row) = &finding.row {
                marks.entry((row.clone(), finding.column.unwrap_or(0))).or_default().push(finding);
            }
        }
        Self(marks)
    }

    pub fn at(&self, row: &TbsRow, n_prb: u32) -> &[&'a Finding] {
        self.0.get(&(row.i_tbs.to_string(), n_prb)).map_or(&[], Vec::as_slice)
    }
}

pub(super) fn section(subject: &Subject) -> Option<Markup> {
    let (tables, marks) = (subject.spec.as_lte()?.tables(), Marks::new(subject));
    let rows: Vec<_> =
        tables.schemes.iter().filter_map(|s| Some((s, tables.row(s.i_tbs).ok()?))).collect();
    let (width, height) =
        (LEFT + CELL_WIDTH * MAX_PRB as usize + 10, TOP + CELL_HEIGHT * rows.len() + 2);
    let ramp: Vec<String> = (0..=3).map(|third| colour(f64::from(third) / 3.0)).collect();
    let above = |(scheme, row): &(&Scheme, &TbsRow)| {
        (1..=MAX_PRB).filter(|&n_prb| rate(scheme, row, n_prb) > tables.max_rate).count()
    };
    let above_cap: usize = rows.iter().map(above).sum();
    (!rows.is_empty()).then(|| html! {
        p { b { "Effective code rate of each TBS cell" } span.soft { ", on the REs that its row is designed for. Point at a cell for its figures." } }
        div.key {
            span { "Rate 0" i.ramp style={ "background:linear-gradient(90deg," (ramp.join(",")) ")" } {} (tables.max_rate) ", the cap" }
            span { i style={ "background:" (ABOVE_CAP) } {} "above the cap: " (above_cap) }
            span { i style={ "border-radius:50%;background:" (OPEN) } {} "open finding" }
            span { i style={ "background:" (WAIVED) } {} "waived finding" }
        }
        div.scroll {
            svg.heat role="img" aria-label="Code rate of each TBS cell" viewBox={ "0 0 " (width) " " (height) } {
                text x=(LEFT - 8) y=(TOP - 6) text-anchor="end" { "N_PRB" }
                @for n_prb in (0..=MAX_PRB as usize).step_by(10).map(|n_prb| n_prb.max(1)) {
                    text x=(LEFT + CELL_WIDTH * n_prb - CELL_WIDTH / 2) y=(TOP - 6) text-anchor="middle" { (n_prb) }
                }
                @for (n, (scheme, row)) in rows.iter().enumerate() {
                    g transform={ "translate(0 " (TOP + CELL_HEIGHT * n) ")" } { (line(scheme, row, tables.max_rate, &marks)) }
                }
            }
        }
    })
}

fn rate(scheme: &Scheme, row: &TbsRow, n_prb: u32) -> Ratio {
    code_rate(row.sizes[n_prb as usize - 1], scheme.channel_bits(n_prb)).unwrap_or(Ratio::new(0, 1))
}

fn line(scheme: &Scheme, row: &TbsRow, cap: Ratio, marks: &Marks) -> Markup {
    let left = |n_prb: u32| LEFT + CELL_WIDTH * n_prb as usize - CELL_WIDTH;
    html! {
        @if scheme.i_mcs.is_some() { text y="9" { (scheme_label(scheme)) } }
        text x="45" y="9" { (modulation_name(scheme.qm.into())) }
        text x="98" y="9" { "I_TBS " (scheme.i_tbs) }
        g shape-rendering="crispEdges" {
            @for (n_prb, &tbs) in (1..).zip(&row.sizes) {
                @let rate = rate(scheme, row, n_prb);
                @let fill = if rate > cap { ABOVE_CAP.into() } else { colour(rate.to_f64() / cap.to_f64()) };
                rect x=(left(n_prb)) width=(CELL_WIDTH) height=(CELL_HEIGHT) fill=(fill) {
                    title {
                        (format!("I_TBS {}, N_PRB {n_prb}: {tbs} bits, rate {:.3}", row.i_tbs, rate.to_f64()))
                        @if rate > cap { ", above the cap" }
                        @for finding in marks.at(row, n_prb) { "\n" (finding.rule) ": " (tooltip(&finding.message)) }
                    }
                }
            }
        }
        @for n_prb in 0..=MAX_PRB {
            @let findings = marks.at(row, n_prb);
            @if findings.iter().any(|finding| finding.waiver.is_none()) {
                circle.mark cx={ (left(n_prb) + 3) ".5" } cy="6" r="3" fill=(OPEN) {}
            } @else if !findings.is_empty() {
                rect.mark x=(left(n_prb) + 1) y="3.5" width="5" height="5" fill=(WAIVED) {}
            }
        }
    }
}

fn colour(share_of_cap: f64) -> String {
    let place = share_of_cap.clamp(0.0, 1.0) * 3.0;
    let below = (place as usize).min(2);
    let mix = |n: usize| {
        let (from, to) = (f64::from(RAMP[below][n]), f64::from(RAMP[below + 1][n]));
        (from + (to - from) * (place - below as f64)).round() as u8
    };
    format!("#{:02x}{:02x}{:02x}", mix(0), mix(1), mix(2))
}
