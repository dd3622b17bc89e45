//! The effective code rate of every TBS cell, with the findings marked on it.

use std::collections::BTreeMap;

use lte_spec::{Finding, Table};
use lte_tables::{MAX_PRB, Scheme, TbsRow, code_rate};
use maud::{Markup, html};

use crate::Subject;
use crate::entries::scheme_label;
use crate::svg::modulation_name;

const CELL_WIDTH: usize = 7;
const CELL_HEIGHT: usize = 12;
const LEFT: usize = 160;
const TOP: usize = 18;

/// The colours of rates 0, 1/3, 2/3 and 1.
const RAMP: [[u8; 3]; 4] = [[247, 251, 232], [161, 218, 180], [65, 152, 196], [28, 44, 120]];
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
    let (tables, marks) = (subject.spec.tables(), Marks::new(subject));
    let rows: Vec<_> =
        tables.schemes.iter().filter_map(|s| Some((s, tables.row(s.i_tbs).ok()?))).collect();
    let (width, height) =
        (LEFT + CELL_WIDTH * MAX_PRB as usize + 10, TOP + CELL_HEIGHT * rows.len() + 2);
    let ramp: Vec<String> = (0..=3).map(|third| colour(f64::from(third) / 3.0)).collect();
    (!rows.is_empty()).then(|| html! {
        div.key {
            span { "Effective rate 0" i.ramp style={ "background:linear-gradient(90deg," (ramp.join(",")) ")" } {} "1" }
            span { i style={ "border-radius:50%;background:" (OPEN) } {} "open finding" }
            span { i style={ "background:" (WAIVED) } {} "waived finding" }
            span { "The cap is " (tables.max_rate) ". Point at a cell for its figures." }
        }
        div.scroll {
            svg.heat role="img" aria-label="Code rate of each TBS cell" viewBox={ "0 0 " (width) " " (height) } {
                text x=(LEFT - 8) y=(TOP - 6) text-anchor="end" { "N_PRB" }
                @for n_prb in (0..=MAX_PRB as usize).step_by(10).map(|n_prb| n_prb.max(1)) {
                    text x=(LEFT + CELL_WIDTH * n_prb - CELL_WIDTH / 2) y=(TOP - 6) text-anchor="middle" { (n_prb) }
                }
                @for (n, (scheme, row)) in rows.iter().enumerate() {
                    g transform={ "translate(0 " (TOP + CELL_HEIGHT * n) ")" } { (line(scheme, row, &marks)) }
                }
            }
        }
    })
}

fn line(scheme: &Scheme, row: &TbsRow, marks: &Marks) -> Markup {
    let left = |n_prb: u32| LEFT + CELL_WIDTH * n_prb as usize - CELL_WIDTH;
    html! {
        @if scheme.i_mcs.is_some() { text y="9" { (scheme_label(scheme)) } }
        text x="45" y="9" { (modulation_name(scheme.qm.into())) }
        text x="98" y="9" { "I_TBS " (scheme.i_tbs) }
        g shape-rendering="crispEdges" {
            @for (n_prb, &tbs) in (1..).zip(&row.sizes) {
                @let rate = code_rate(tbs, scheme.channel_bits(n_prb)).map_or(0.0, |rate| rate.to_f64());
                rect x=(left(n_prb)) width=(CELL_WIDTH) height=(CELL_HEIGHT) fill=(colour(rate)) {
                    title {
                        (format!("I_TBS {}, N_PRB {n_prb}: {tbs} bits, rate {rate:.3}", row.i_tbs))
                        @for finding in marks.at(row, n_prb) { "\n" (finding.rule) ": " (finding.message) }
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

fn colour(rate: f64) -> String {
    let place = rate.clamp(0.0, 1.0) * 3.0;
    let below = (place as usize).min(2);
    let mix = |n: usize| {
        let (from, to) = (f64::from(RAMP[below][n]), f64::from(RAMP[below + 1][n]));
        (from + (to - from) * (place - below as f64)).round() as u8
    };
    format!("#{:02x}{:02x}{:02x}", mix(0), mix(1), mix(2))
}
