//! The ways to move a point: which values each field can take, and what must move with it.

use std::collections::BTreeMap;

use lte_phy::rate_matching::buffer_length;
use lte_space::{Kind, Parameter, Random};
use lte_tables::{CRC_BITS, QPP};
use lte_vectors::Operation::{self, *};
use lte_vectors::{Format, Request};
use serde_json::{Value, json};

use super::point::Point;
use super::{allocations, blocks, subframes};

/// Moves the size of a block, with the bits sent and the soft buffer in proportion.
const SIZE: &str = "size";

/// Moves a length this far below the next regular one, which gives fillers and partial bytes.
const SPARE: &str = "spare";

/// More values than this of a field that is no number are not tried.
const MOST_CHOICES: usize = 64;

/// Which formats a whole block may move to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Grid {
    /// Those that a network can schedule.
    Scheduled,
    /// All that 36.212 defines. They lie closer, and so fix a threshold exactly.
    Any,
}

impl Grid {
    pub fn of(point: &Point) -> Self {
        let is_scheduled = point.format().is_some_and(|format| blocks::is_schedulable(&format));
        if is_scheduled { Self::Scheduled } else { Self::Any }
    }
}

pub(crate) enum Setting {
    /// One of these, the simplest first.
    Choice(Vec<Value>),
    /// Any number up to this.
    Amount(usize),
}

/// The fields of one operation that can be moved.
pub(crate) struct Knobs(pub Vec<(String, Setting)>);

fn leaf(path: &str) -> &str {
    path.rsplit('.').next().unwrap_or(path)
}

/// The values of a field that hold for any request, whatever the run has seen of it.
fn standard(operation: Operation, name: &str) -> Option<Setting> {
    let choice =
        |values: Value| Setting::Choice(serde_json::from_value(values).unwrap_or_default());
    Some(match name {
        "link" => choice(json!(["dl", "ul"])),
        "qm" => choice(json!([2, 4, 6, 8, 10])),
        "layers" => choice(json!([1, 2, 3, 4])),
        "rv" => choice(json!([0, 1, 2, 3])),
        "n_symb" => choice(json!([12, 11, 10, 9])),
        "new_data" => choice(json!([true, false])),
        "filler" => choice(json!([0, 8])),
        "mcs" => choice((0..32).collect()),
        "n_rb_dl" => choice(json!([25, 6, 15, 50, 75, 100, 9, 10, 11])),
        "cell_id" if operation == ResourceElements => choice((0..6).collect()),
        // RNTI 4660 in subframe 3 of cell 101, each codeword; RNTI 1, whose seed has few bits.
        "c_init" => choice(json!([0x048D_0665, 0x048D_2665, 0x4665])),
        "k" | SIZE if matches!(operation, TurboEncode | TurboDecode | RateMatch | RateRecover) => {
            Setting::Amount(6144)
        }
        "tbs" | "b" | SIZE => Setting::Amount(1 << 19),
        "g" | "n_ir" => Setting::Amount(1 << 20),
        "e" | "bits#" | "llr#" if operation <= Decode => Setting::Amount(1 << 18),
        "n_cb" => Setting::Amount(buffer_length(6144)),
        "symbols#" => Setting::Amount(1 << 10),
        "n_prb" => Setting::Amount(110),
        "c" => Setting::Amount(90),
        _ => return None,
    })
}

impl Knobs {
    /// The knobs of `operation`, with the values that these of its requests have.
    pub fn of<'a>(operation: Operation, requests: impl Iterator<Item = &'a Request>) -> Self {
        let points: Vec<Point> = requests.map(Point::of).collect();
        let mut seen: BTreeMap<&str, Vec<Value>> = BTreeMap::new();
        for (path, value) in points.iter().flat_map(|point| &point.fields) {
            let values = seen.entry(path).or_default();
            if !value.is_null() && !values.contains(value) {
                values.push(value.clone());
            }
        }
        seen.retain(|_, values| !values.is_empty());
        let mut knobs = Vec::new();
        if matches!(operation, Encode | Decode | RateMatch | RateRecover) {
            knobs.extend(standard(operation, SIZE).map(|setting| (SIZE.to_owned(), setting)));
        }
        if matches!(operation, Encode | Decode) {
            seen.entry("format.n_ir").or_default();
            seen.entry("format.n_symb").or_default();
        }
        for (path, mut values) in seen {
            values.sort_by_cached_key(|value| {
                (value.as_u64(), value.to_string().len(), value.to_string())
            });
            let is_size =
                leaf(path).parse().is_ok_and(|p: Parameter| matches!(p.kind(), Kind::Size(_)));
            let largest = values.iter().filter_map(Value::as_u64).max().map(|n| n as usize);
            let setting = match (standard(operation, leaf(path)), largest) {
                (Some(Setting::Choice(mut usual)), _)
                    if !matches!(leaf(path), "c_init" | "cell_id") =>
                {
                    values.retain(|value| !usual.contains(value));
                    usual.extend(values.into_iter().take(MOST_CHOICES));
                    Setting::Choice(usual)
                }
                (Some(setting), _) => setting,
                (None, Some(largest)) if is_size || path.ends_with('#') || values.len() > 32 => {
                    Setting::Amount(largest)
                }
                (None, _) => {
                    let is_optional = points.iter().any(|point| !point.fields.contains_key(path));
                    let absent = is_optional.then_some(Value::Null);
                    Setting::Choice(absent.into_iter().chain(values).take(MOST_CHOICES).collect())
                }
            };
            knobs.push((path.to_owned(), setting));
        }
        if points.first().and_then(ragged_length).is_some() {
            knobs.push((SPARE.into(), Setting::Choice([0, 8, 64, 4, 1].map(Value::from).into())));
        }
        Self(knobs)
    }

    /// The value of `knob` at `point`.
    pub fn value(point: &Point, knob: &str) -> Value {
        match knob {
            SIZE => point.number("tbs").or(point.number("k")).into(),
            SPARE => spare(point).into(),
            _ => point.get(knob).clone(),
        }
    }

    /// Whether `knob` is a field of the request, and not a length or several fields.
    pub fn is_field(knob: &str) -> bool {
        !matches!(knob, SIZE | SPARE) && !knob.ends_with('#')
    }

    /// The least amount of `knob` that still makes a telling example; none for a limit, of which more
    /// is simpler.
    pub fn floor(point: &Point, knob: &str) -> Option<usize> {
        Some(match (leaf(knob), point.format(), point.number("k")) {
            ("g", Some(format), _) => blocks::least_g(&format, false),
            ("e" | "llr#", _, Some(k)) => k,
            ("n_ir" | "n_cb", ..) => return None,
            ("bits#" | "llr#", ..) if point.operation <= Decode => 32,
            (name, ..) if subframes::may_be_zero(name) => 0,
            _ => 1,
        })
    }

    /// Whether `point` sends enough bits to make a telling example.
    pub fn is_telling(point: &Point) -> bool {
        ["g", "e"].iter().all(|knob| {
            point.number(knob).is_none_or(|bits| Some(bits) >= Self::floor(point, knob))
        })
    }

    /// The value of a limit that limits nothing.
    pub fn unlimited(point: &Point, knob: &str) -> Value {
        point.number("k").filter(|_| knob == "n_cb").map(buffer_length).into()
    }

    /// Every point that is one telling move from `point`.
    pub fn neighbours(&self, point: &Point, grid: Grid) -> Vec<Point> {
        self.0.iter().flat_map(|(knob, setting)| Self::along(point, knob, setting, grid)).collect()
    }

    /// Those of them that one `knob` leads to.
    pub fn along(point: &Point, knob: &str, setting: &Setting, grid: Grid) -> Vec<Point> {
        let values = telling(point, knob, setting).into_iter();
        values.filter_map(|value| Self::turned(point, knob, value, grid)).collect()
    }

    /// The knobs that take any number, each with its largest.
    pub fn amounts(&self) -> impl Iterator<Item = (&str, usize)> {
        self.0.iter().filter_map(|(knob, setting)| match setting {
            Setting::Amount(most) => Some((knob.as_str(), *most)),
            Setting::Choice(_) => None,
        })
    }

    /// `point` with one of its amounts halved or doubled, or its soft buffer limited or not.
    pub fn resized(&self, point: &Point, grid: Grid) -> Vec<Point> {
        let moves = self.amounts().flat_map(|(knob, most)| {
            let values = match Self::value(point, knob).as_u64() {
                Some(now) if Self::floor(point, knob).is_some() => {
                    vec![(now / 2).into(), (2 * now).min(most as u64).into()]
                }
                _ => telling(point, knob, &Setting::Amount(most)),
            };
            values.into_iter().map(move |value| (knob, value))
        });
        moves.filter_map(|(knob, value)| Self::turned(point, knob, value, grid)).collect()
    }

    /// `point` after one move by chance.
    pub fn stroll(&self, point: &Point, grid: Grid, random: &mut Random) -> Option<Point> {
        let (knob, setting) = random.pick(&self.0)?;
        let value = match setting {
            Setting::Amount(most) if random.below(2) == 0 => {
                let scale = 1 << random.below(most.max(&1).ilog2() as usize + 1);
                (scale + random.below(scale)).min(*most).into()
            }
            _ => random.pick(&telling(point, knob, setting))?.clone(),
        };
        Self::turned(point, knob, value, grid)
    }

    /// `old` with `knob` at `value` or the next that it can take, if that is another point.
    pub fn turned(old: &Point, knob: &str, value: Value, grid: Grid) -> Option<Point> {
        let (mut new, name) = (old.clone(), leaf(knob));
        let number = value.as_u64().map(|number| number as usize);
        match ragged_length(old)
            .filter(|path| matches!(knob, SIZE | SPARE) || old.path(path) == knob)
        {
            Some(path) if name == SPARE => new.set(
                path,
                regular(old, old.number(path)?).checked_sub(number?).filter(|&n| n > 0)?,
            ),
            Some(path) => match old.format().filter(|_| grid == Grid::Scheduled) {
                Some(format) => new.set(path, blocks::table_size(&format, number?)?),
                None => new.set(path, regular(old, number?).saturating_sub(spare(old)?).max(1)),
            },
            None if name == SIZE || name == "k" => {
                new.set("k", QPP.iter().find(|row| Some(row.k.into()) >= number)?.k)
            }
            None => new.set(knob, value),
        }
        settle(old, &mut new, name, grid)?;
        (new != *old).then_some(new)
    }
}

/// The field of `point` whose values are not all alike: some need fillers or end within a byte.
fn ragged_length(point: &Point) -> Option<&'static str> {
    match point.operation {
        Encode | Decode => Some("tbs"),
        Desegment => Some("b"),
        CrcAttach | CrcCheck | Segment | Scramble => Some("bits#"),
        Descramble => Some("llr#"),
        _ => None,
    }
}

fn regular(point: &Point, length: usize) -> usize {
    match point.operation {
        Encode | Decode => blocks::regular(length),
        Segment | Desegment => blocks::regular(length.saturating_sub(CRC_BITS)) + CRC_BITS,
        _ => length.next_multiple_of(8),
    }
}

fn spare(point: &Point) -> Option<usize> {
    let length = point.number(ragged_length(point)?)?;
    Some(regular(point, length) - length)
}

/// The values of a knob that are likeliest to lie across a border from `point`.
fn telling(point: &Point, knob: &str, setting: &Setting) -> Vec<Value> {
    let &Setting::Amount(most) = setting else {
        return if let Setting::Choice(values) = setting { values.clone() } else { Vec::new() };
    };
    let format = point.format();
    let (c, k) = format.as_ref().map_or((1, point.number("k").unwrap_or(40)), blocks::shape);
    let (buffers, unit) = (c * buffer_length(k), format.as_ref().map_or(2, blocks::unit));
    let now = Knobs::value(point, knob).as_u64().unwrap_or(0) as usize;
    let mut amounts = vec![1, now / 2, now.saturating_sub(1), now + 1, 2 * now, 8 * now];
    match leaf(knob) {
        "n_ir" => return [None, Some(buffers / 2), Some(buffers * 3 / 4)].map(Value::from).into(),
        "n_cb" => amounts = vec![buffers, buffers / 2, buffers * 3 / 4],
        "g" | "e" | "llr#" => amounts.extend([now + 2 * unit, now + 3 * unit, buffers * 3 / 2]),
        "k" | "tbs" | "b" | SIZE => amounts.extend([now + 16, now + 24, 1000, 6120, 6200, 13000]),
        _ => amounts.push(most.min(20_000)),
    }
    let amounts = amounts.into_iter().map(|amount| amount.clamp(1, most.max(1)));
    amounts.chain(subframes::may_be_zero(leaf(knob)).then_some(0)).map(Value::from).collect()
}

/// Moves what must move with the field `moved`.
fn settle(old: &Point, new: &mut Point, moved: &str, grid: Grid) -> Option<()> {
    if let (Encode | Decode, Some(before)) = (old.operation, old.format()) {
        let mut format: Format = new.format()?;
        if moved == SIZE {
            let scaled = |amount: usize| amount * (format.tbs + CRC_BITS) / (before.tbs + CRC_BITS);
            (format.g, format.n_ir) = (scaled(format.g), format.n_ir.map(scaled));
        }
        blocks::settle(&before, &mut format, moved, new.get("new_data") == true)?;
        if grid == Grid::Scheduled {
            blocks::schedule(&mut format)?;
        }
        new.set_format(&format);
    } else if let RateMatch | RateRecover = old.operation {
        let [before, after] = [old, &*new].map(|point| point.number("k").map(buffer_length));
        let (before, after, sent) =
            (before?, after?, if old.operation == RateMatch { "e" } else { "llr#" });
        new.set("n_cb", (new.number("n_cb")? * after / before).clamp(after / 6, after));
        let e = if moved == SIZE { new.number(sent)? * after / before } else { new.number(sent)? };
        new.set(
            sent,
            if moved == SIZE || moved == sent { e.max(1).next_multiple_of(2) } else { e },
        );
    } else if old.operation == ResourceElements {
        allocations::settle(new, moved)?;
    } else if old.operation <= Decode {
        let order = new.get("order").as_array().map(Vec::len);
        let factors = ["qm", "layers", "n_symb"].map(|name| new.number(name));
        let unit: usize = factors.into_iter().chain([order]).flatten().product();
        for path in ["g", "bits#", "llr#"] {
            if let Some(length) = new.number(path) {
                let least = unit * new.number("c").unwrap_or(1);
                new.set(path, length.max(least).next_multiple_of(unit.max(1)));
            }
        }
    } else {
        subframes::settle(old, new, moved)?;
    }
    Some(())
}
