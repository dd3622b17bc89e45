//! A chart's title, legend and panels, laid out as a document or on a page.

use maud::{Markup, html};

use super::axis::Axis;
use super::panel::{Frame, INK, Line, Panel};

/// The width of a document, and the room left and right of its panels.
const WIDTH: usize = 880;
const LEFT: usize = 72;
const RIGHT: usize = 20;

/// The heights of the first panel and of any other.
const HEIGHTS: [usize; 2] = [300, 150];

/// Texts are cut to this many characters.
const MAX_TITLE: usize = 200;
const MAX_LABEL: usize = 48;

pub(crate) struct Chart {
    pub title: String,
    pub x_label: &'static str,
    /// From the top. They share the horizontal axis.
    pub panels: Vec<Panel>,
}

impl Chart {
    pub fn new(title: impl Into<String>, x_label: &'static str, panel: Panel) -> Self {
        Self { title: title.into(), x_label, panels: vec![panel] }
    }

    /// A standalone SVG document.
    pub fn svg(&self) -> String {
        let (mut legend, mut x, mut y) = (Vec::new(), LEFT, 48);
        for line in self.legend() {
            let label = printable(&line.label, MAX_LABEL);
            let width = 44 + 7 * label.chars().count();
            if x + width > WIDTH {
                (x, y) = (LEFT, y + 18);
            }
            legend.push(html! { g transform=(translate(x, y)) { (swatch(line)) text x="27" y="9" { (label) } } });
            x += width;
        }
        let (xs, mut top, mut panels) = (self.x_axis(), y + 22, Vec::new());
        for (n, panel) in self.panels.iter().enumerate() {
            let frame = frame(n, false);
            panels.push(html! { g transform=(translate(LEFT, top)) {
                text transform={ "translate(-52 " (frame.height / 2.0) ") rotate(-90)" } text-anchor="middle" {
                    (printable(&panel.y_label, MAX_LABEL))
                }
                (panel.draw(&xs, frame))
            } });
            top += frame.height as usize + 32;
        }
        let (height, title) = (top + 18, printable(&self.title, MAX_TITLE));
        let document = html! {
            svg xmlns="http://www.w3.org/2000/svg" role="img" width=(WIDTH) height=(height)
                viewBox={ "0 0 " (WIDTH) " " (height) } font-family="Arial, sans-serif" font-size="13" fill=(INK) {
                title { (title) }
                rect width=(WIDTH) height=(height) fill="white" {}
                text x="16" y="26" font-size=((1600 / title.chars().count().max(1)).min(15)) font-weight="bold" { (title) }
                @for part in legend.iter().chain(&panels) { (part) }
                text x=((LEFT + WIDTH - RIGHT) / 2) y=(height - 12) text-anchor="middle" { (self.x_label) }
            }
        };
        document.into_string() + "\n"
    }

    /// A figure that takes the width of the page, however narrow.
    pub fn figure(&self) -> Markup {
        let xs = self.x_axis();
        html! {
            figure {
                figcaption { (self.title) }
                div.key { @for line in self.legend() {
                    span { svg width="27" height="10" { (swatch(line)) } (line.label) }
                } }
                @for (n, panel) in self.panels.iter().enumerate() {
                    @let frame = frame(n, true);
                    div.axis { (panel.y_label) }
                    div.plot {
                        svg role="img" aria-label=(panel.y_label) width="100%" height=(frame.height) {
                            (panel.draw(&xs, frame))
                        }
                    }
                }
                div.axis.across { (self.x_label) }
            }
        }
    }

    /// The first line of each label.
    fn legend(&self) -> Vec<&Line> {
        let mut entries: Vec<&Line> = Vec::new();
        for line in self.panels.iter().flat_map(|panel| &panel.lines) {
            if !line.label.is_empty() && entries.iter().all(|seen| seen.label != line.label) {
                entries.push(line);
            }
        }
        entries
    }

    fn x_axis(&self) -> Axis {
        let mut values = Vec::new();
        for panel in &self.panels {
            values.extend(
                panel.lines.iter().flat_map(|line| panel.plotted(&line.points)).map(|p| p.0),
            );
        }
        Axis::linear(&values, 10)
    }
}

fn frame(panel: usize, fluid: bool) -> Frame {
    Frame { width: (WIDTH - LEFT - RIGHT) as f64, height: HEIGHTS[panel.min(1)] as f64, fluid }
}

fn swatch(line: &Line) -> Markup {
    html! {
        line x2="21" y1="5" y2="5" stroke=(line.rgb()) stroke-width="2" stroke-dasharray=[line.dashes] {}
        g transform="translate(10 5)" { (line.marker()) }
    }
}

fn translate(x: usize, y: usize) -> String {
    format!("translate({x} {y})")
}

/// XML cannot hold control characters even when they are escaped.
fn printable(text: &str, limit: usize) -> String {
    let mut shown: String = text.chars().filter(|c| !c.is_control()).take(limit).collect();
    if text.chars().count() > limit {
        shown.push('…');
    }
    shown
}
