//! The lines of a chart inside their frame.

use maud::{Markup, html};

use super::axis::Axis;

pub(super) const INK: &str = "#1f2937";
const GRID: &str = "#e5e7eb";
const GREY: &str = "#6b7280";

/// Okabe and Ito's colours, which stay distinct to the colour-blind.
const PALETTE: [&str; 7] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

const DASHES: [&str; 5] = ["8 8", "3 9", "12 6 3 6", "2 4", "5 15"];

/// A shape for each colour, so that lines stay distinct in grey print: a circle, a square, two
/// triangles, a diamond and two crosses.
const MARKERS: [&str; 7] = [
    "M-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
    "M-3-3h6v6h-6z",
    "M0-4.5l4 7.5h-8z",
    "M0 4.5l4-7.5h-8z",
    "M0-4.5l4.5 4.5l-4.5 4.5l-4.5-4.5z",
    "M-3.5-3.5l7 7m0-7l-7 7",
    "M-4.5 0h9m-4.5-4.5v9",
];

/// A line with more points than this has markers on only some of them.
pub(crate) const MAX_MARKERS: usize = 24;

#[derive(Default)]
pub(crate) struct Panel {
    pub y_label: String,
    /// Whether the vertical axis is logarithmic and ends at 1.
    pub probability: bool,
    pub lines: Vec<Line>,
}

#[derive(Default)]
pub(crate) struct Line {
    /// Its entry in the legend. Lines with the same entry share it.
    pub label: String,
    /// Its place in the palette, or `None` for grey.
    pub colour: Option<usize>,
    /// The lengths of its dashes and gaps; `None` if it is solid.
    pub dashes: Option<&'static str>,
    /// Whether it is drawn broad, so that it shows under a line that covers it.
    pub broad: bool,
    /// A short text at its last point.
    pub tag: String,
    pub points: Vec<(f64, f64)>,
    /// The outline of a shaded interval.
    pub band: Vec<(f64, f64)>,
}

/// The size of a panel in pixels. A fluid one stretches to its place on a page, while its text and
/// its strokes keep their size.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub width: f64,
    pub height: f64,
    pub fluid: bool,
}

impl Line {
    /// A solid line with markers.
    pub fn new(label: impl Into<String>, colour: usize, points: Vec<(f64, f64)>) -> Self {
        Self { label: label.into(), colour: Some(colour), points, ..Self::default() }
    }

    /// Line `n` of `count` that may coincide. The first is broad, and from the third on they
    /// have gaps, so that each shows.
    pub fn among(label: &str, (n, count): (usize, usize), points: Vec<(f64, f64)>) -> Self {
        let dashes = n.checked_sub(2).map(|n| DASHES[n % DASHES.len()]);
        Self { broad: n == 0 && count > 1, dashes, ..Self::new(label, n, points) }
    }

    /// A dashed grey line to measure others against.
    pub fn guide(label: impl Into<String>, points: Vec<(f64, f64)>) -> Self {
        Self { label: label.into(), dashes: Some(DASHES[0]), points, ..Self::default() }
    }

    /// Its marker, around the origin. A guide has none.
    pub(super) fn marker(&self) -> Markup {
        html! { @if let Some(colour) = self.colour {
            path d=(MARKERS[colour % MARKERS.len()]) stroke=(self.rgb()) stroke-width="1.3"
                fill=(if self.dashes.is_some() || self.broad { "white" } else { self.rgb() }) {}
        } }
    }

    /// The points that have a marker. Lines that coincide have theirs at different points.
    fn marked(&self) -> Vec<(f64, f64)> {
        let stride = self.points.len().div_ceil(MAX_MARKERS).max(1);
        let Some(colour) = self.colour else { return Vec::new() };
        self.points.iter().copied().skip(colour % stride).step_by(stride).collect()
    }

    pub(super) fn rgb(&self) -> &'static str {
        self.colour.map_or(GREY, |colour| PALETTE[colour % PALETTE.len()])
    }
}

impl Panel {
    pub fn new(y_label: &str, lines: Vec<Line>) -> Self {
        Self { y_label: y_label.into(), probability: false, lines }
    }

    /// The grid, the labels of the ticks and the lines, from the frame's top left corner.
    pub(super) fn draw(&self, xs: &Axis, frame: Frame) -> Markup {
        let all = self.lines.iter().flat_map(|line| self.plotted(&line.points));
        let values: Vec<f64> = all.map(|(_, y)| y).collect();
        let ticks = (frame.height / 36.0) as u32 + 1;
        let ys =
            if self.probability { Axis::decades(&values) } else { Axis::linear(&values, ticks) };
        let Frame { width, height, fluid } = frame;
        let length = |share: f64, whole: f64| match fluid {
            true => format!("{:.2}%", 100.0 * share),
            false => format!("{:.1}", whole * share),
        };
        let x = |value: f64| length(xs.share(value), width);
        let y = |value: f64| length(1.0 - ys.share(value), height);
        let (right, bottom) = (length(1.0, width), length(1.0, height));
        let path = |points: &[(f64, f64)]| {
            let place =
                |(x, y)| format!("{:.1},{:.1}", width * xs.share(x), height * (1.0 - ys.share(y)));
            self.plotted(points).map(place).collect::<Vec<_>>().join(" ")
        };
        let strokes = html! {
            @for line in self.lines.iter().filter(|line| !line.band.is_empty()) {
                polygon points=(path(&line.band)) fill=(line.rgb()) fill-opacity="0.25" {}
            }
            @for line in &self.lines {
                polyline points=(path(&line.points)) fill="none" stroke=(line.rgb())
                    stroke-width=(if line.broad { 4.5 } else { 1.8 }) stroke-linejoin="round"
                    stroke-dasharray=[line.dashes] vector-effect=[fluid.then_some("non-scaling-stroke")] {}
            }
        };
        html! {
            @for (tick, label) in &xs.ticks {
                line x1=(x(*tick)) x2=(x(*tick)) y2=(bottom) stroke=(GRID) {}
                text x=(x(*tick)) y=(bottom) dy="16" text-anchor="middle" { (label) }
            }
            @for (tick, label) in &ys.ticks {
                line x2=(right) y1=(y(*tick)) y2=(y(*tick)) stroke=(GRID) {}
                text x="-6" y=(y(*tick)) dy="4" text-anchor="end" { (label) }
            }
            rect width=(right) height=(bottom) fill="none" stroke=(GREY) {}
            @if fluid {
                svg viewBox={ "0 0 " (width) " " (height) } preserveAspectRatio="none" { (strokes) }
            } @else { (strokes) }
            @for line in &self.lines {
                @let marked = line.marked();
                @for point in self.plotted(&marked) {
                    svg x=(x(point.0)) y=(y(point.1)) overflow="visible" { (line.marker()) }
                }
                @if let Some(end) = self.plotted(&line.points).last().filter(|_| !line.tag.is_empty()) {
                    // Error rates end at the bottom, and throughputs at the top.
                    text.end x=(x(end.0)) y=(y(end.1)) dy=(if self.probability { 11 } else { -4 })
                        text-anchor="middle" font-size="10" fill=(line.rgb()) { (line.tag) }
                }
            }
        }
    }

    /// The `points` that have a place on the axes.
    pub(super) fn plotted<'a>(
        &'a self,
        points: &'a [(f64, f64)],
    ) -> impl Iterator<Item = (f64, f64)> + 'a {
        let place = |&(x, y): &(f64, f64)| (x, if self.probability { y.log10() } else { y });
        points.iter().map(place).filter(|(x, y)| x.is_finite() && y.is_finite())
    }
}
