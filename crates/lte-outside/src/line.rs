//! One object of a JSON Lines file, with bits as bare hexadecimal.

use lte_phy::AnyFormat;
use lte_suite::json;
use lte_vectors::{BitString, Format};
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

pub(super) struct Line(pub Map<String, Value>);

/// Spreadsheets and data frames write 12 as 12.0 or as "12", and leave spaces around words.
fn as_meant(value: &Value) -> Value {
    let number = value.as_f64().or_else(|| value.as_str()?.trim().parse().ok());
    match (value, number) {
        (_, Some(x)) if x.fract() == 0.0 && x.abs() < 1e15 => (x as i64).into(),
        (Value::String(text), _) => text.trim().into(),
        (Value::Array(items), _) => items.iter().map(as_meant).collect(),
        _ => value.clone(),
    }
}

impl Line {
    pub fn parse(text: &str) -> Result<Self, String> {
        if !text.trim_start().starts_with('{') {
            return Err("it is not a JSON object; JSON Lines has one on each line".into());
        }
        json::parse_line(text.trim()).map(Self)
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.get(name).is_some_and(|value| !value.is_null())
    }

    pub fn optional<T: DeserializeOwned>(&self, name: &str) -> Result<Option<T>, String> {
        let read = |value: &Value| {
            T::deserialize(value)
                .or_else(|error| T::deserialize(&as_meant(value)).map_err(|_| error))
                .map_err(|error| format!("`{name}`: {}", json::excerpt(&error.to_string(), 200)))
        };
        self.0.get(name).filter(|value| !value.is_null()).map(read).transpose()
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

    pub fn format(&self) -> Result<AnyFormat, String> {
        let format = Format {
            link: self.field("link")?,
            tbs: self.field("tbs")?,
            qm: self.field("qm")?,
            g: self.field("g")?,
            layers: self.field("layers")?,
            rv: self.field("rv")?,
            n_ir: self.optional("n_ir")?,
            c_init: self.field("c_init")?,
            n_symb: self.optional("n_symb")?,
            bit_swap: self.optional("bit_swap")?,
        };
        format.resolve_any()
    }

    pub fn set(&mut self, name: &str, value: impl Into<Value>) {
        self.0.insert(name.into(), value.into());
    }
}
