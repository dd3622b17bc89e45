//! Whether an answer is right, and if not, where it first goes wrong.

use std::fmt::Debug;

use check_model::{BitString, Conventions, Data, Decoded, Response, Role, Shape, Step, json};

use crate::tolerance;

/// How an answer differs from the right one.
pub struct Mismatch {
    /// What is wrong, in words.
    pub summary: String,
    /// The position of the first wrong item.
    pub first_difference: Option<usize>,
    /// The right answer there.
    pub expected: String,
    /// The implementation's.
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
    let differs = |summary| {
        let [expected, actual] = [&step.expect, actual].map(|it| json::excerpt(&it.to_json(), 160));
        Mismatch::new(summary, expected, actual)
    };
    if actual.kind() != step.expect.kind() {
        return Some(differs("the answer is of another kind"));
    }
    let (expected, actual) = (step.expect.data(), actual.data());
    if !step.signs_only && expected == actual {
        return None;
    }
    let judge = Judge { step, shape: step.request.shape(), conventions };
    judge.part(0, &expected, &actual).unwrap_or_else(|| Some(differs("the answer is wrong")))
}

struct Judge<'a> {
    step: &'a Step,
    shape: Shape,
    conventions: &'a Conventions,
}

impl Judge<'_> {
    /// The verdict on the part at `place`; `None` if a number or a name is wrong, which needs no pointing at.
    fn part(&self, place: usize, expected: &Data, actual: &Data) -> Option<Option<Mismatch>> {
        let shape = &self.shape;
        Some(match (expected, actual) {
            (Data::Bits(expected), Data::Bits(actual)) => bits(expected, actual, shape),
            (Data::Marked(expected), Data::Marked(actual)) => {
                let window = |letters: &str, first: usize| {
                    format!("from bit {first}: {}", &letters[first..letters.len().min(first + 48)])
                };
                let is_right = |i: usize| expected.as_bytes()[i] == actual.as_bytes()[i];
                let show = |first| [window(expected, first), window(actual, first)];
                sequence("bit", [expected.len(), actual.len()], shape, is_right, show)
            }
            (Data::Llrs(expected), Data::Llrs(actual)) => self.llrs(expected, actual),
            (Data::Symbols(expected), Data::Symbols(actual)) => {
                let tolerance = tolerance::of_symbols(&self.step.request, self.conventions);
                let close = |i: usize| {
                    (0..2).all(|axis| (expected[i][axis] - actual[i][axis]).abs() <= tolerance)
                };
                values("symbol", expected, actual, shape, close)
            }
            (Data::Decoded(expected), Data::Decoded(actual)) => {
                match shape.unprotected.contains(&place) {
                    true => bits(&expected.payload, &actual.payload, shape),
                    false => decoded(expected, actual),
                }
            }
            // An expected answer leaves out a part that is not judged.
            (Data::Absent, Data::Decoded(_)) => None,
            (Data::Decoded(_), Data::Absent) => {
                Some(Mismatch::new("it is missing", "an answer", "none"))
            }
            (Data::Real(expected), Data::Real(actual)) if (expected - actual).abs() < 1e-3 => None,
            (Data::List(expected), Data::List(actual))
                if expected.first().is_some_and(|it| it.number().is_none()) =>
            {
                match expected.len() == actual.len() {
                    true => self.parts(expected.iter().zip(actual))?,
                    false => Some(Mismatch::new(
                        "the number of code blocks is wrong",
                        expected.len(),
                        actual.len(),
                    )),
                }
            }
            (Data::Record(_, expected), Data::Record(_, actual)) => self.parts(
                expected.iter().zip(actual).map(|(expected, actual)| (&expected.1, &actual.1)),
            )?,
            _ => return (expected == actual).then_some(None),
        })
    }

    fn parts<'d>(
        &self,
        pairs: impl Iterator<Item = (&'d Data<'d>, &'d Data<'d>)>,
    ) -> Option<Option<Mismatch>> {
        for (place, (expected, actual)) in pairs.enumerate() {
            if let Some(mismatch) = self.part(place, expected, actual)? {
                let block = format!("code block {place}");
                return Some(Some(
                    mismatch.within(self.shape.parts.get(place).copied().unwrap_or(&block)),
                ));
            }
        }
        Some(None)
    }

    fn llrs(&self, expected: &[f32], actual: &[f32]) -> Option<Mismatch> {
        let Self { step, shape, conventions } = self;
        if step.signs_only {
            return values("LLR", expected, actual, shape, |i| expected[i] * actual[i] > 0.0);
        }
        if step.request.operation().role() == Role::Demaps {
            let bounds = tolerance::of_demapping(&step.request, expected, conventions);
            return values("LLR", expected, actual, shape, |i| bounds[i].contains(&actual[i]));
        }
        let judged = (0..).zip(actual).filter(|(i, _)| !is_null(shape, *i)).map(|(_, &llr)| llr);
        let is_right = tolerance::of_sums(judged, conventions);
        values("LLR", expected, actual, shape, |i| is_right(expected[i], actual[i]))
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
        (true, true) => bits(&expected.payload, &actual.payload, &Shape::default())
            .map(|wrong| wrong.within("reported as good, but the payload is wrong")),
        (true, false) => {
            let wrong = bits(&expected.payload, &actual.payload, &Shape::default())
                .filter(|wrong| wrong.first_difference.is_some());
            let verdict = || {
                Mismatch::new("a good block is reported as bad", "crc_ok = true", "crc_ok = false")
            };
            Some(wrong.map_or_else(verdict, |wrong| wrong.within("not decoded")))
        }
    }
}

fn is_null(shape: &Shape, i: usize) -> bool {
    shape.nulls.iter().any(|nulls| nulls.contains(&i))
}

/// What position `i` of an answer of this `length` is called.
fn place(shape: &Shape, i: usize, length: usize) -> String {
    match length.checked_div(shape.streams_out) {
        Some(stream @ 1..) => format!("{i} (d{}[{}])", i / stream, i % stream),
        _ => i.to_string(),
    }
}

/// Compares two sequences position by position; `show` gives the surroundings of a position in each.
fn sequence(
    unit: &str,
    [expected, actual]: [usize; 2],
    layout: &Shape,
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
    let mut wrong = (0..expected).filter(|&i| !is_right(i) && !is_null(layout, i));
    let first = wrong.next()?;
    let summary = format!(
        "first difference at {unit} {}; {} of {expected} differ",
        place(layout, first, expected),
        1 + wrong.count()
    );
    let [expected, actual] = show(first);
    Some(Mismatch { summary, first_difference: Some(first), expected, actual })
}

fn bits(expected: &BitString, actual: &BitString, layout: &Shape) -> Option<Mismatch> {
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
    layout: &Shape,
    is_right: impl Fn(usize) -> bool,
) -> Option<Mismatch> {
    let window = |values: &[T], first: usize| {
        format!("from {unit} {first}: {:.3?}", &values[first..values.len().min(first + 4)])
    };
    sequence(unit, [expected.len(), actual.len()], layout, is_right, |first| {
        [window(expected, first), window(actual, first)]
    })
}
