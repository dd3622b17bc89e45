//! A request without its data. It is read from the request's JSON, so every operation has one.

use std::collections::BTreeMap;

use lte_phy::turbo::stream_length;
use lte_space::Parameters;
use lte_suite::conventions::llrs_of;
use lte_vectors::{BitString, Format, Operation, Request, stimulus};
use serde_json::{Map, Value, json};

use crate::trial::is_decoder;

/// Ends the name of a field that stands for data of that length.
const LENGTH: char = '#';

/// The fields of a request by their paths, such as `format.tbs`, and the lengths of its data, such as
/// `bits#`. A length that follows from the fields is null.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Point {
    pub operation: Operation,
    pub fields: BTreeMap<String, Value>,
}

impl Point {
    pub fn of(request: &Request) -> Self {
        let (mut bare, mut fields) = (request.clone(), BTreeMap::new());
        let llrs = llrs_of(&mut bare).map(|llrs| ("llr", std::mem::take(llrs).len()));
        let other = match &mut bare {
            Request::Demap(r) => Some(("symbols", std::mem::take(&mut r.symbols).len())),
            _ => None,
        };
        flatten("", serde_json::to_value(bare).unwrap_or_default(), &mut fields);
        for (name, length) in llrs.into_iter().chain(other) {
            fields.remove(name);
            fields.insert(format!("{name}{LENGTH}"), length.into());
        }
        fields.retain(|path, value| path != "op" && !value.is_null());
        fields.retain(|path, _| is_kept(request.operation(), path));
        let mut point = Self { operation: request.operation(), fields };
        if point.operation == Operation::Desegment {
            point.fields.remove("blocks");
        }
        for path in point.fields.keys().cloned().collect::<Vec<_>>() {
            if point.implied_length(&path).is_some() {
                point.fields.insert(path, Value::Null);
            }
        }
        point
    }

    /// The path of the field `name`, which may be within `format`.
    pub fn path(&self, name: &str) -> String {
        let in_format = self.fields.keys().any(|path| path.starts_with("format."));
        let is_whole = name.contains(['.', LENGTH]) || self.fields.contains_key(name);
        if in_format && !is_whole { format!("format.{name}") } else { name.into() }
    }

    pub fn get(&self, name: &str) -> &Value {
        self.fields.get(&self.path(name)).unwrap_or(&Value::Null)
    }

    pub fn number(&self, name: &str) -> Option<usize> {
        self.get(name).as_u64().map(|number| number as usize)
    }

    /// Null takes the field away.
    pub fn set(&mut self, name: &str, value: impl Into<Value>) {
        let path = self.path(name);
        match value.into() {
            Value::Null => self.fields.remove(&path),
            value => self.fields.insert(path, value),
        };
    }

    fn implied_length(&self, path: &str) -> Option<usize> {
        use Operation::*;
        match (self.operation, path.strip_suffix(LENGTH)?) {
            (_, "payload") => self.number("tbs"),
            (TurboEncode, _) => self.number("k"),
            (RateMatch, _) => Some(3 * stream_length(self.number("k")?)),
            // A decoder's input is made from what a transmitter sends.
            _ if is_decoder(self.operation) => Some(0),
            (_, name) => self.number(&format!("o_{name}")),
        }
    }

    /// The request, with bits and small LLRs drawn from `seed`, or else with zeros.
    pub fn request(&self, seed: Option<u32>) -> Option<Request> {
        let mut json = blank(self.operation);
        let mut llr_count = 0;
        for ((path, value), salt) in self.fields.iter().zip(0..) {
            let Some(name) = path.strip_suffix(LENGTH) else {
                insert(&mut json, path, value.clone())?;
                continue;
            };
            let length = self.implied_length(path).or_else(|| self.number(path))?;
            let data = match (name, seed) {
                ("llr", _) => {
                    llr_count = length;
                    json!([])
                }
                ("symbols", _) => json!(vec![[0.0; 2]; length]),
                (_, Some(seed)) => json!(stimulus::payload(seed + (salt << 20), length)),
                // The parameters of a whole block follow from its format alone.
                ("payload", None) => json!(BitString::default()),
                (_, None) => json!(BitString::from_bytes(vec![0; length.div_ceil(8)], length)),
            };
            insert(&mut json, name, data)?;
        }
        if self.operation == Operation::Desegment {
            json["blocks"] = json!([]);
        }
        let mut request = serde_json::from_value(json).ok()?;
        if let Some(llrs) = llrs_of(&mut request) {
            *llrs = match seed {
                // Sums of a few of these still fit the narrowest LLRs that are asked to keep values.
                Some(seed) => (stimulus::noise(seed).take(llr_count))
                    .map(|noise| [-2.0, -1.0, 1.0, 2.0][(noise & 3) as usize])
                    .collect(),
                None => vec![0.0; llr_count].into(),
            };
        }
        Some(request)
    }

    pub fn parameters(&self) -> Option<Parameters> {
        Some(self.request(None)?.parameters())
    }

    /// The format of a whole block.
    pub fn format(&self) -> Option<Format> {
        let field = |(path, value): (&String, &Value)| {
            Some((path.strip_prefix("format.")?.to_owned(), value.clone()))
        };
        serde_json::from_value(Value::Object(self.fields.iter().filter_map(field).collect())).ok()
    }

    pub fn set_format(&mut self, format: &Format) {
        self.fields.retain(|path, _| !path.starts_with("format."));
        flatten("format", json!(format), &mut self.fields);
        self.fields.retain(|path, value| path.ends_with(LENGTH) || !value.is_null());
    }
}

/// `request` with the same data and another value of the field at `path`.
pub(crate) fn with_field(request: &Request, path: &str, value: &Value) -> Option<Request> {
    let mut json = serde_json::to_value(request).ok()?;
    insert(&mut json, path, value.clone())?;
    serde_json::from_value(json).ok()
}

/// Whether the field at `path` is part of a point. The interleaver's data all follows from its layout.
fn is_kept(operation: Operation, path: &str) -> bool {
    !matches!(operation, Operation::UciInterleave | Operation::UciDeinterleave)
        || path.starts_with("layout.")
}

/// The JSON of a request with nothing but empty data for the fields that its point lacks.
fn blank(operation: Operation) -> Value {
    let (op, none) = (operation.name(), json!(stimulus::payload(0, 0)));
    match operation {
        Operation::UciInterleave => {
            json!({ "op": op, "ack": "", "ri": "", "cqi": none, "data": none })
        }
        Operation::UciDeinterleave => json!({ "op": op, "llr": [] }),
        _ => json!({ "op": op }),
    }
}

fn flatten(path: &str, value: Value, fields: &mut BTreeMap<String, Value>) {
    match value {
        Value::Object(bits) if bits.contains_key("hex") => {
            fields.insert(format!("{path}{LENGTH}"), bits["n"].clone());
        }
        Value::Object(inner) => {
            let dot = if path.is_empty() { "" } else { "." };
            for (name, value) in inner {
                flatten(&format!("{path}{dot}{name}"), value, fields);
            }
        }
        value => drop(fields.insert(path.into(), value)),
    }
}

/// Sets the field at `path`, or takes it away if `value` is null.
fn insert(json: &mut Value, path: &str, value: Value) -> Option<()> {
    let object = json.as_object_mut()?;
    match path.split_once('.') {
        Some((name, rest)) => insert(object.entry(name).or_insert(Map::new().into()), rest, value)?,
        None if value.is_null() => drop(object.remove(path)),
        None => drop(object.insert(path.into(), value)),
    }
    Some(())
}
