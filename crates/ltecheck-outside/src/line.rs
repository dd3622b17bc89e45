//! One object of a JSON Lines file, with bits as bare hexadecimal.

use std::cell::Cell;
use std::collections::HashSet;
use std::fmt;

use check_model::json;
use lte_phy::BitSlice;
use lte_vectors::BitString;
use serde::de::{self, Deserialize, DeserializeOwned, Deserializer, MapAccess, Visitor};
use serde_json::Value;
use serde_json::value::RawValue;

use crate::refusal::refusal;
use crate::verification::{Difference, Use, compare};

/// The fields in their order. Each keeps its text, so that one which is not ours is written back
/// as it came.
pub(crate) struct Line(Vec<Field>);

struct Field {
    name: String,
    text: Box<str>,
    used: Cell<Use>,
}

/// Spreadsheets and data frames write 12 as 12.0 or as "12", and leave spaces around words.
fn as_meant(value: &Value) -> Value {
    let number = value.as_f64().or_else(|| value.as_str()?.trim().parse().ok());
    match (value, number) {
        (_, Some(x)) if x.fract() == 0.0 && x.abs() < 1e15 => (x as i64).into(),
        (_, Some(x)) if x.is_finite() => x.into(),
        (Value::String(text), _) => text.trim().into(),
        (Value::Array(items), _) => items.iter().map(as_meant).collect(),
        (Value::Object(map), _) => {
            map.iter().map(|(key, it)| (key.clone(), as_meant(it))).collect()
        }
        _ => value.clone(),
    }
}

impl Line {
    pub fn parse(text: &str) -> Result<Self, String> {
        if !text.trim_start().starts_with('{') {
            return Err("it is not a JSON object; JSON Lines has one on each line".into());
        }
        json::parse_line(text.trim())
    }

    /// The field `name`, unless it is null.
    fn get(&self, name: &str) -> Option<&Field> {
        self.0.iter().find(|field| field.name == name && &*field.text != "null")
    }

    pub fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    /// Whether it has the field, if only as null.
    pub fn names(&self, name: &str) -> bool {
        self.0.iter().any(|field| field.name == name)
    }

    /// The field `name` as it is written, without its quotes.
    pub fn text(&self, name: &str) -> Option<&str> {
        Some(self.get(name)?.text.trim_matches('"').trim())
    }

    pub fn optional<T: DeserializeOwned>(&self, name: &str) -> Result<Option<T>, String> {
        let read = |field: &Field| {
            let value: Value = json::parse_line(&field.text)?;
            let read = T::deserialize(&value);
            read.or_else(|error| T::deserialize(&as_meant(&value)).map_err(|_| error.to_string()))
        };
        self.mark(name, Use::Read);
        let read = self.get(name).map(read).transpose();
        read.map_err(|cause| format!("`{name}`: {}", json::excerpt(&cause, 200)))
    }

    pub fn field<T: DeserializeOwned>(&self, name: &str) -> Result<T, String> {
        self.optional(name)?.ok_or_else(|| format!("`{name}` is missing"))
    }

    /// The field `name` as `length` bits.
    pub fn bits(&self, name: &str, length: usize) -> Result<BitString, String> {
        let digits: String = self.field(name)?;
        let bits = BitString::from_hex(digits.trim(), length)
            .map_err(|cause| format!("`{name}`: {cause}"))?;
        if bits.as_bytes() != BitString::from(&*bits).as_bytes() {
            return Err(format!("`{name}`: the padding after its {length} bits is not zero"));
        }
        Ok(bits)
    }

    /// The link, by either of its names and in any letter case.
    pub fn link(&self) -> Result<nr_phy::Link, String> {
        self.field::<String>("link")?.trim().parse().map_err(refusal)
    }

    /// Whether it has the result `name`, which the caller then checks. One that is null or spelt
    /// otherwise would pass unchecked, and is an error.
    pub fn offers(&self, name: &str) -> Result<bool, String> {
        let letters = |name: &str| name.replace([' ', '_', '-'], "").to_lowercase();
        let is_misspelt =
            |field: &&Field| field.name != name && letters(&field.name) == letters(name);
        if let Some(field) = self.0.iter().find(is_misspelt) {
            return Err(format!(
                "`{}` would not be checked: spell it `{name}`",
                json::excerpt(&field.name, 40)
            ));
        }
        if self.names(name) && !self.has(name) {
            return Err(format!(
                "`{name}` is null, so it cannot be checked: give it or leave it out"
            ));
        }
        self.mark(name, Use::Checked);
        Ok(self.has(name))
    }

    /// How the result `name`, if it has that, differs from `ours`. An output that is not the right
    /// bits, whatever is wrong with it, is a difference.
    pub fn check_bits(&self, name: &str, ours: &BitSlice) -> Result<Difference, String> {
        let theirs = self.offers(name)?.then(|| self.bits(name, ours.len()));
        Ok(theirs.and_then(|it| it.map_or_else(Some, |theirs| compare(name, &theirs, ours))))
    }

    /// The same for a number, or a list of them.
    pub fn check_value(&self, name: &str, ours: impl Into<Value>) -> Result<Difference, String> {
        if !self.offers(name)? {
            return Ok(None);
        }
        let [theirs, ours] = [self.field(name)?, ours.into()].map(|value| as_meant(&value));
        let shown = |value: &Value| json::excerpt(&value.to_string(), 80);
        Ok((theirs != ours)
            .then(|| format!("`{name}` is {}, the reference's {}", shown(&theirs), shown(&ours))))
    }

    fn mark(&self, name: &str, used: Use) {
        let found = self.0.iter().filter(|field| field.name == name);
        found.for_each(|field| field.used.set(field.used.get().max(used)));
    }

    /// The name of each field, and what has been done with it.
    pub fn uses(&self) -> impl Iterator<Item = (&str, Use)> {
        self.0.iter().map(|field| (field.name.as_str(), field.used.get()))
    }

    pub fn set(&mut self, name: &str, value: impl Into<Value>) {
        let text = value.into().to_string().into();
        match self.0.iter_mut().find(|field| field.name == name) {
            Some(field) => field.text = text,
            None => self.0.push(Field { name: name.into(), text, used: Cell::default() }),
        }
    }

    pub fn remove(&mut self, name: &str) {
        self.0.retain(|field| field.name != name);
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let field = |field: &Field| format!("{}:{}", Value::from(&*field.name), field.text);
        write!(f, "{{{}}}", self.0.iter().map(field).collect::<Vec<_>>().join(","))
    }
}

impl<'de> Deserialize<'de> for Line {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Line {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        let mut names = HashSet::new();
        while let Some((name, value)) = map.next_entry::<String, Box<RawValue>>()? {
            // Only one of the two could be checked.
            if !names.insert(name.clone()) {
                return Err(de::Error::custom(format_args!("`{name}` is given twice")));
            }
            self.0.push(Field { name, text: value.into(), used: Cell::default() });
        }
        Ok(self)
    }
}
