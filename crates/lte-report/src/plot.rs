//! Line charts as SVG.

use std::error::Error;
use std::ops::Range;

use plotters::coord::Shift;
use plotters::prelude::*;

/// The size on the page. Plotters places everything on whole pixels, so charts are drawn `SCALE`
/// times larger and shrunk by their view box.
const SIZE: (u32, u32) = (880, 440);
const SCALE: u32 = 4;

const INK: RGBColor = RGBColor(0x1f, 0x29, 0x37);
const GRID: RGBColor = RGBColor(0xe5, 0xe7, 0xeb);
const GREY: RGBColor = RGBColor(0x6b, 0x72, 0x80);

/// Okabe and Ito's colours, which stay distinct to the colour-blind.
const PALETTE: [RGBColor; 7] = [
    RGBColor(0x00, 0x72, 0xb2),
    RGBColor(0xd5, 0x5e, 0x00),
    RGBColor(0x00, 0x9e, 0x73),
    RGBColor(0xcc, 0x79, 0xa7),
    RGBColor(0xe6, 0x9f, 0x00),
    RGBColor(0x56, 0xb4, 0xe9),
    RGBColor(0x00, 0x00, 0x00),
];

/// Legend entries are cut to this many characters.
const MAX_LABEL: usize = 48;

type Drawn = Result<(), Box<dyn Error>>;

#[derive(Default)]
pub(crate) struct Chart {
    pub title: String,
    pub x_label: &'static str,
    pub y_label: &'static str,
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
    pub dashed: bool,
    pub markers: bool,
    /// Whether to draw it broad, so that it shows under a line that covers it.
    pub broad: bool,
    /// A short text at its last point.
    pub tag: String,
    pub points: Vec<(f64, f64)>,
}

impl Line {
    /// A solid line with markers.
    pub fn new(label: impl Into<String>, colour: usize, points: Vec<(f64, f64)>) -> Self {
        Self { label: label.into(), colour: Some(colour), markers: true, points, ..Self::default() }
    }

    /// A dashed grey line to measure others against.
    pub fn guide(label: impl Into<String>, points: Vec<(f64, f64)>) -> Self {
        Self { label: label.into(), dashed: true, points, ..Self::default() }
    }

    fn rgb(&self) -> RGBColor {
        self.colour.map_or(GREY, |colour| PALETTE[colour % PALETTE.len()])
    }
}

impl Chart {
    /// A standalone SVG document, which can also be put inline in HTML.
    pub fn svg(&self) -> String {
        let mut svg = String::new();
        let (width, height) = (SIZE.0 * SCALE, SIZE.1 * SCALE);
        self.draw(&SVGBackend::with_string(&mut svg, (width, height)).into_drawing_area())
            .expect("drawing into a string cannot fail");
        let drawn = format!("width=\"{width}\" height=\"{height}\"");
        svg.replacen(&drawn, &format!("role=\"img\" width=\"{}\" height=\"{}\"", SIZE.0, SIZE.1), 1)
    }

    fn draw(&self, page: &DrawingArea<SVGBackend, Shift>) -> Drawn {
        page.fill(&WHITE)?;
        let mut top = 6;
        if !self.title.is_empty() {
            let style = font(18).style(FontStyle::Bold).color(&INK);
            page.draw_text(&printable(&self.title, 100), &style, at(16, 12))?;
            top += 28;
        }
        top = self.draw_legend(page, top + 6)?;

        let lines: Vec<_> = self.lines.iter().map(|line| (line, self.plotted(line))).collect();
        let points = || lines.iter().flat_map(|(_, points)| points);
        let xs = padded(points().map(|point| point.0), 0.03);
        let mut ys = padded(points().map(|point| point.1), 0.06);
        if self.probability {
            ys = ys.start.clamp(-9.0, -1.0)..0.05;
        }
        let mut chart = ChartBuilder::on(page)
            .margin_top(top * SCALE)
            .margin_right(20 * SCALE)
            .x_label_area_size(48 * SCALE)
            .y_label_area_size(68 * SCALE)
            .margin_left(8 * SCALE)
            .margin_bottom(6 * SCALE)
            .build_cartesian_2d(xs.clone(), ys.clone())?;
        let whole_x = points().all(|point| point.0.fract() == 0.0);
        let y_tick = |y: &f64| if self.probability { decade(*y) } else { number(*y) };
        chart
            .configure_mesh()
            .x_labels(if whole_x { ((xs.end - xs.start) as usize + 1).clamp(2, 16) } else { 12 })
            .y_labels(if self.probability { 1 - ys.start.ceil() as i32 } else { 8 } as usize)
            .max_light_lines(0)
            .bold_line_style(GRID.stroke_width(SCALE))
            .axis_style(GREY.stroke_width(SCALE))
            .set_all_tick_mark_size(4 * SCALE)
            .label_style(font(15).color(&INK))
            .axis_desc_style(font(16).color(&INK))
            .x_label_formatter(&|x| number(*x))
            .y_label_formatter(&y_tick)
            .x_desc(self.x_label)
            .y_desc(self.y_label)
            .draw()?;

        for (line, points) in &lines {
            let (width, radius) =
                if line.broad { (3 * SCALE, 5 * SCALE) } else { (3 * SCALE / 2, 3 * SCALE) };
            let (stroke, path) = (line.rgb().stroke_width(width), points.iter().copied());
            if line.dashed {
                chart.draw_series(DashedLineSeries::new(path, 7 * SCALE, 4 * SCALE, stroke))?;
            } else {
                chart.draw_series(LineSeries::new(path, stroke))?;
            }
            if line.markers {
                let style = if line.dashed { stroke } else { line.rgb().filled() };
                chart.draw_series(points.iter().map(|&p| Circle::new(p, radius, style)))?;
            }
            if let Some(&end) = points.last().filter(|_| !line.tag.is_empty()) {
                // Error rates end at the bottom, and throughputs at the top.
                let (x, y) = at(6, 13);
                let place = if self.probability { at(2, 2) } else { (-x, -y) };
                let tag = Text::new(printable(&line.tag, 8), place, font(12).color(&line.rgb()));
                chart.draw_series([EmptyElement::at(end) + tag])?;
            }
        }
        Ok(page.present()?)
    }

    /// Draws the legend in rows from `top`, and returns where it ends.
    fn draw_legend(
        &self,
        page: &DrawingArea<SVGBackend, Shift>,
        top: u32,
    ) -> Result<u32, Box<dyn Error>> {
        let (left, mut y) = (76, top);
        let mut x = left;
        for (n, line) in self.lines.iter().enumerate() {
            if line.label.is_empty() || self.lines[..n].iter().any(|seen| seen.label == line.label)
            {
                continue;
            }
            let label = printable(&line.label, MAX_LABEL);
            let width = 48 + 7 * label.chars().count() as u32;
            if x + width > SIZE.0 {
                (x, y) = (left, y + 18);
            }
            let dashes: &[(u32, u32)] = if line.dashed { &[(0, 8), (13, 21)] } else { &[(0, 21)] };
            for (from, to) in dashes {
                let ends = [at(x + from, y + 6), at(x + to, y + 6)];
                page.draw(&PathElement::new(ends, line.rgb().stroke_width(2 * SCALE)))?;
            }
            page.draw_text(&label, &font(15).color(&INK), at(x + 27, y + 1))?;
            x += width;
        }
        Ok(y + 24)
    }

    /// The points of `line` that have a place on the axes.
    fn plotted(&self, line: &Line) -> Vec<(f64, f64)> {
        let place = |&(x, y): &(f64, f64)| (x, if self.probability { y.log10() } else { y });
        line.points.iter().map(place).filter(|(x, y)| x.is_finite() && y.is_finite()).collect()
    }
}

fn at(x: u32, y: u32) -> (i32, i32) {
    ((x * SCALE) as i32, (y * SCALE) as i32)
}

fn font(size: u32) -> FontDesc<'static> {
    ("sans-serif", size * SCALE).into_font()
}

/// A range that holds `values` with a margin, and is never empty.
fn padded(values: impl Iterator<Item = f64>, margin: f64) -> Range<f64> {
    let widen = |(low, high): (f64, f64), value: f64| (low.min(value), high.max(value));
    let (low, high) = values.fold((f64::INFINITY, f64::NEG_INFINITY), widen);
    if low > high {
        return 0.0..1.0;
    }
    let pad = if high - low > 1e-6 { (high - low) * margin } else { 0.5 };
    low - pad..high + pad
}

fn number(value: f64) -> String {
    // Adding zero turns -0 into 0.
    ((value * 1e6).round() / 1e6 + 0.0).to_string()
}

fn decade(exponent: f64) -> String {
    match exponent.round() as i32 {
        _ if (exponent - exponent.round()).abs() > 1e-6 => String::new(),
        exponent @ -3.. => number(10f64.powi(exponent)),
        exponent => format!("1e{exponent}"),
    }
}

/// XML cannot hold control characters even when they are escaped.
fn printable(text: &str, limit: usize) -> String {
    let mut shown: String = text.chars().filter(|c| !c.is_control()).take(limit).collect();
    if text.chars().count() > limit {
        shown.push('…');
    }
    shown
}
