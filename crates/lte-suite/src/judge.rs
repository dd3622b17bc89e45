//! Whether an answer is right, and if not, where it first goes wrong.

use std::fmt::Debug;

use lte_phy::modulation::{Constellation, Demapping};
use lte_phy::turbo::stream_length;
use lte_phy::uci::{Code, Field};
use lte_vectors::request::Demap;
use lte_vectors::{
    BitString, Conventions, Decoded, MarkedBits, PuschDecoded, Request, Response, Step,
};

use crate::conventions::{llr_range, llr_scale};

/// How an answer differs from the right one.
pub struct Mismatch {
    pub summary: String,
    pub first_difference: Option<usize>,
    pub expected: String,
    pub actual: String,
}

impl Mismatch {
    fn new(summary: impl Into<String>, expected: impl ToString, actual: impl ToString) -> Self {
        Self {
            summary: summary.into(),
            first_difference: None,
            expected: expected.to_string(),
            actual: actual.to_string(),
        }
    }

    fn within(self, part: &str) -> Self {
        Self { summary: format!("{part}: {}", self.summary), ..self }
    }
}

/// Judges `actual`, which is in the suite's representation.
pub fn judge(step: &Step, actual: &Response, conventions: &Conventions) -> Option<Mismatch> {
    if !step.signs_only && *actual == step.expect {
        return None;
    }
    let layout = Layout::of(&step.request);
    match (&step.expect, actual) {
        (Response::Bits(expected), Response::Bits(actual)) => bits(expected, actual, layout),
        (Response::Blocks(expected), Response::Blocks(actual)) => {
            blocks(expected, actual, |expected, actual| bits(expected, actual, layout))
        }
        (Response::Llr(expected), Response::Llr(actual)) => match &step.request {
            _ if step.signs_only => {
                values("LLR", expected, actual, layout, |i| expected[i] * actual[i] > 0.0)
            }
            Request::Demap(request) => demapped(request, expected, actual, conventions),
            _ => exact_llrs(expected, actual, layout),
        },
        (Response::LlrBlocks(expected), Response::LlrBlocks(actual))
            if matches!(step.request, Request::UciDeinterleave(_))
                && actual.len() == expected.len() =>
        {
            let mut parts = PuschDecoded::PART_NAMES.iter().zip(expected.iter().zip(actual));
            parts.find_map(|(name, (expected, actual))| {
                Some(exact_llrs(expected, actual, layout)?.within(name))
            })
        }
        (Response::LlrBlocks(expected), Response::LlrBlocks(actual)) => {
            blocks(expected, actual, |expected, actual| exact_llrs(expected, actual, layout))
        }
        (Response::Symbols(expected), Response::Symbols(actual)) => {
            let tolerance = symbol_tolerance(&step.request, conventions);
            let close = |i: usize| {
                (0..2).all(|axis| (expected[i][axis] - actual[i][axis]).abs() <= tolerance)
            };
            values("symbol", expected, actual, layout, close)
        }
        (Response::Decoded(expected), Response::Decoded(actual)) => match &step.request {
            Request::UciDecode(r) => field(r.field.into(), r.o, expected, actual),
            _ => decoded(expected, actual),
        },
        (Response::Pusch(expected), Response::Pusch(actual)) => {
            pusch(&step.request, expected, actual)
        }
        (Response::Marked(expected), Response::Marked(actual)) => marked(expected, actual),
        (Response::Cqi(Some(expected)), Response::Cqi(Some(actual)))
            if expected.qm == actual.qm && (expected.rate - actual.rate).abs() < 1e-3 =>
        {
            None
        }
        (expected, actual) => {
            let same_shape = std::mem::discriminant(expected) == std::mem::discriminant(actual);
            let summary =
                if same_shape { "the answer is wrong" } else { "the answer is of another kind" };
            Some(Mismatch::new(summary, brief(expected), brief(actual)))
        }
    }
}

fn decoded(expected: &Decoded, actual: &Decoded) -> Option<Mismatch> {
    match (expected.crc_ok, actual.crc_ok) {
        (false, false) => None,
        (false, true) => Some(Mismatch::new(
            "a bad block is reported as good",
            "crc_ok = false",
            "crc_ok = true",
        )),
        (true, true) => bits(&expected.payload, &actual.payload, Layout::Plain)
            .map(|wrong| wrong.within("reported as good, but the payload is wrong")),
        (true, false) => {
            let wrong = bits(&expected.payload, &actual.payload, Layout::Plain)
                .filter(|wrong| wrong.first_difference.is_some());
            let verdict = || {
                Mismatch::new("a good block is reported as bad", "crc_ok = true", "crc_ok = false")
            };
            Some(wrong.map_or_else(verdict, |wrong| wrong.within("not decoded")))
        }
    }
}

/// Control information of `o` bits. Without a CRC, only its bits are judged.
fn field(field: Field, o: usize, expected: &Decoded, actual: &Decoded) -> Option<Mismatch> {
    match Code::of(field, o) {
        Code::Convolutional => decoded(expected, actual),
        _ => bits(&expected.payload, &actual.payload, Layout::Plain),
    }
}

fn pusch(request: &Request, expected: &PuschDecoded, actual: &PuschDecoded) -> Option<Mismatch> {
    let Request::PuschDecode(request) = request else { return None };
    let part = |i: usize| {
        let expected = expected.parts()[i].as_ref()?;
        match (actual.parts()[i], Field::ALL.get(i)) {
            (None, _) => Some(Mismatch::new("it is missing", "an answer", "none")),
            (Some(actual), Some(&it)) => field(it, request.format.lengths()[it], expected, actual),
            (Some(actual), None) => decoded(expected, actual),
        }
    };
    PuschDecoded::PART_NAMES.iter().enumerate().find_map(|(i, name)| Some(part(i)?.within(name)))
}

fn marked(expected: &MarkedBits, actual: &MarkedBits) -> Option<Mismatch> {
    let window = |bits: &MarkedBits, first: usize| {
        let letters = bits[first..].iter().take(48).map(|bit| bit.letter());
        format!("from bit {first}: {}", letters.collect::<String>())
    };
    let show = |first| [window(expected, first), window(actual, first)];
    sequence(
        "bit",
        [expected.len(), actual.len()],
        Layout::Plain,
        |i| expected[i] == actual[i],
        show,
    )
}

fn brief(response: &Response) -> String {
    let json = serde_json::to_string(response).unwrap_or_default();
    json.char_indices()
        .nth(160)
        .map_or_else(|| json.clone(), |(end, _)| format!("{} ...", &json[..end]))
}

/// What the positions of an answer stand for.
#[derive(Clone, Copy)]
enum Layout {
    Plain,
    Block { filler: usize },
    Codeword { k: usize, filler: usize },
}

impl Layout {
    fn of(request: &Request) -> Self {
        match request {
            Request::TurboEncode(r) => Self::Codeword { k: r.k, filler: r.filler },
            Request::RateRecover(r) => Self::Codeword { k: r.k, filler: r.filler },
            Request::TurboDecode(r) => Self::Block { filler: r.filler },
            _ => Self::Plain,
        }
    }

    /// NULL has no value to be right about.
    fn is_null(self, i: usize) -> bool {
        match self {
            Self::Plain => false,
            Self::Block { filler } => i < filler,
            Self::Codeword { k, filler } => {
                i < 2 * stream_length(k) && i % stream_length(k) < filler
            }
        }
    }

    fn name(self, i: usize) -> String {
        match self {
            Self::Codeword { k, .. } => {
                format!("{i} (d{}[{}])", i / stream_length(k), i % stream_length(k))
            }
            _ => i.to_string(),
        }
    }
}

fn blocks<T>(
    expected: &[T],
    actual: &[T],
    compare: impl Fn(&T, &T) -> Option<Mismatch>,
) -> Option<Mismatch> {
    if expected.len() != actual.len() {
        return Some(Mismatch::new(
            "the number of code blocks is wrong",
            expected.len(),
            actual.len(),
        ));
    }
    (0..expected.len())
        .find_map(|r| Some(compare(&expected[r], &actual[r])?.within(&format!("code block {r}"))))
}

/// Compares two sequences position by position; `show` gives the surroundings of a position in each.
fn sequence(
    unit: &str,
    [expected, actual]: [usize; 2],
    layout: Layout,
    is_right: impl Fn(usize) -> bool,
    show: impl Fn(usize) -> [String; 2],
) -> Option<Mismatch> {
    if expected != actual {
        return Some(Mismatch::new(
            "the length is wrong",
            format!("{expected} {unit}s"),
            format!("{actual} {unit}s"),
        ));
    }
    let mut wrong = (0..expected).filter(|&i| !is_right(i) && !layout.is_null(i));
    let first = wrong.next()?;
    let summary = format!(
        "first difference at {unit} {}; {} of {expected} differ",
        layout.name(first),
        1 + wrong.count()
    );
    let [expected, actual] = show(first);
    Some(Mismatch { summary, first_difference: Some(first), expected, actual })
}

fn bits(expected: &BitString, actual: &BitString, layout: Layout) -> Option<Mismatch> {
    let window = |bits: &BitString, first: usize| {
        let start = first / 8 * 8;
        let digit = |bit: bool| if bit { '1' } else { '0' };
        let bytes = bits[start..]
            .chunks(8)
            .take(6)
            .map(|byte| byte.iter().by_vals().map(digit).collect::<String>());
        format!("from bit {start}: {}", bytes.collect::<Vec<_>>().join(" "))
    };
    let (want, got) = (expected.as_bytes(), actual.as_bytes());
    sequence(
        "bit",
        [expected.len(), actual.len()],
        layout,
        |i| (want[i / 8] ^ got[i / 8]) & 0x80 >> (i % 8) == 0,
        |first| [window(expected, first), window(actual, first)],
    )
}

fn values<T: Debug>(
    unit: &str,
    expected: &[T],
    actual: &[T],
    layout: Layout,
    is_right: impl Fn(usize) -> bool,
) -> Option<Mismatch> {
    let window = |values: &[T], first: usize| {
        format!("from {unit} {first}: {:.3?}", &values[first..values.len().min(first + 4)])
    };
    sequence(unit, [expected.len(), actual.len()], layout, is_right, |first| {
        [window(expected, first), window(actual, first)]
    })
}

/// For stages that only move and add small integers.
fn exact_llrs(expected: &[f32], actual: &[f32], layout: Layout) -> Option<Mismatch> {
    values("LLR", expected, actual, layout, |i| (expected[i] - actual[i]).abs() < 0.01)
}

/// The resolution of symbols, taking any scale above 1 for fixed point.
fn symbol_step(conventions: &Conventions) -> f32 {
    if conventions.symbol_scale > 1.0 { 1.0 / conventions.symbol_scale } else { 0.0 }
}

/// However coarse the declared scale, a symbol must be nearer to its own point than to a neighbour.
fn symbol_tolerance(request: &Request, conventions: &Conventions) -> f32 {
    let tolerance = 1e-3 + symbol_step(conventions);
    let Request::Modulate(request) = request else { return tolerance };
    Constellation::from_qm(request.qm)
        .map_or(tolerance, |modulation| tolerance.min(1.0 / modulation.norm() as f32))
}

/// The usual approximation: each bit's distance from its nearest decision boundary, with the slope that
/// the max-log LLR has there.
fn piecewise_linear(request: &Demap) -> Option<Vec<f32>> {
    let unit = 1.0 / Constellation::from_qm(request.qm).ok()?.norm() as f32;
    let mut llrs = Vec::new();
    for mut distances in request.symbols.iter().copied() {
        for level in (0..request.qm / 2).rev() {
            llrs.extend(distances.map(|distance| 4.0 * unit * distance / request.noise_variance));
            distances = distances.map(|distance| (1 << level) as f32 * unit - distance.abs());
        }
    }
    Some(llrs)
}

/// An LLR must lie among the max-log, the exact and the piecewise-linear value, give or take 3% and the
/// quantisation.
fn demapped(
    request: &Demap,
    max_log: &[f32],
    actual: &[f32],
    conventions: &Conventions,
) -> Option<Mismatch> {
    let exact = request.llrs(Demapping::Exact).unwrap_or_else(|_| max_log.to_vec().into());
    let linear = piecewise_linear(request).unwrap_or_default();
    let range = llr_range(conventions);
    let llr_step = conventions.llr_width.map_or(0.0, |_| 1.0 / llr_scale(conventions));
    // An LLR changes by at most 5 / N0 for a unit change of a symbol.
    let slack = 0.02 + llr_step + 5.0 * symbol_step(conventions) / request.noise_variance;
    let is_right = |i: usize| {
        let form = |llrs: &[f32]| llrs.get(i).unwrap_or(&max_log[i]).clamp(-range, range);
        let [a, b, c] = [max_log, &exact, &linear].map(form);
        let margin = slack + 0.03 * a.abs();
        (a.min(b).min(c) - margin..=a.max(b).max(c) + margin).contains(&actual[i])
    };
    values("LLR", max_log, actual, Layout::Plain, is_right)
}
