//! LLRs in JSON, which has no infinity and no NaN, and their compact forms in golden data.

use std::borrow::Cow;
use std::fmt;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::{self, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::bit_string::BitString;

/// Log-likelihood ratios. Unless an implementation declares otherwise, positive means 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Llrs(pub Vec<f32>);

/// The compact forms.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(untagged, expecting = "`hard` with `magnitude`, or `digits`")]
pub(crate) enum CompactLlrs {
    /// `magnitude` for each 0 of `hard`, minus `magnitude` for each 1.
    Hard { hard: BitString, magnitude: f32 },
    /// One hexadecimal digit a value, in two's complement: 0 to 7, then -8 to -1.
    Digits { digits: String },
}

impl Llrs {
    /// The compact form, if there is one that keeps every value.
    pub(crate) fn compact(&self) -> Option<CompactLlrs> {
        let magnitude = self.first()?.abs();
        if magnitude > 0.0 && magnitude.is_finite() && self.iter().all(|llr| llr.abs() == magnitude)
        {
            return Some(CompactLlrs::Hard {
                hard: check_signal::llr::decide(self).into(),
                magnitude,
            });
        }
        let digit = |&llr: &f32| {
            let fits = llr.fract() == 0.0 && (-8.0..=7.0).contains(&llr);
            char::from_digit(llr as i32 as u32 & 15, 16).filter(|_| fits)
        };
        Some(CompactLlrs::Digits { digits: self.iter().map(digit).collect::<Option<_>>()? })
    }
}

impl CompactLlrs {
    fn expand(self) -> Result<Vec<f32>, String> {
        let value = |digit: char| match digit.to_digit(16) {
            Some(value) => Ok((value ^ 8) as f32 - 8.0),
            None => Err(format!("{digit:?} is not a hexadecimal digit")),
        };
        match self {
            Self::Hard { hard, magnitude } => Ok(check_signal::llr::from_bits(&hard, magnitude)),
            Self::Digits { digits } => digits.chars().map(value).collect(),
        }
    }
}

impl std::ops::Deref for Llrs {
    type Target = [f32];

    fn deref(&self) -> &[f32] {
        &self.0
    }
}

impl From<Vec<f32>> for Llrs {
    fn from(values: Vec<f32>) -> Self {
        Self(values)
    }
}

impl FromIterator<f32> for Llrs {
    fn from_iter<I: IntoIterator<Item = f32>>(values: I) -> Self {
        Self(values.into_iter().collect())
    }
}

/// One value: a number, or the name of one that JSON cannot write.
struct Value(f32);

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            f32::INFINITY => serializer.serialize_str("inf"),
            f32::NEG_INFINITY => serializer.serialize_str("-inf"),
            llr if llr.is_nan() => serializer.serialize_str("nan"),
            // Fixed-point implementations can then read integers.
            llr if llr == llr as i32 as f32 && llr.abs() < 1e9 => {
                serializer.serialize_i32(llr as i32)
            }
            llr => serializer.serialize_f32(llr),
        }
    }
}

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Number;
        impl Visitor<'_> for Number {
            type Value = Value;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str(r#"a number, "inf", "-inf" or "nan""#)
            }

            fn visit_f64<E>(self, value: f64) -> Result<Value, E> {
                Ok(Value(value as f32))
            }

            fn visit_i64<E>(self, value: i64) -> Result<Value, E> {
                Ok(Value(value as f32))
            }

            fn visit_u64<E>(self, value: u64) -> Result<Value, E> {
                Ok(Value(value as f32))
            }

            fn visit_str<E: de::Error>(self, name: &str) -> Result<Value, E> {
                name.parse()
                    .map(Value)
                    .map_err(|_| E::invalid_value(de::Unexpected::Str(name), &self))
            }
        }
        deserializer.deserialize_any(Number)
    }
}

impl Serialize for Llrs {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter().copied().map(Value))
    }
}

impl<'de> Deserialize<'de> for Llrs {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct AnyForm;
        impl<'de> Visitor<'de> for AnyForm {
            type Value = Llrs;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a list of LLRs")
            }

            fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Llrs, A::Error> {
                std::iter::from_fn(|| list.next_element().transpose())
                    .map(|value| value.map(|Value(llr)| llr))
                    .collect()
            }

            fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Llrs, A::Error> {
                let compact = CompactLlrs::deserialize(de::value::MapAccessDeserializer::new(map))?;
                compact.expand().map(Llrs).map_err(de::Error::custom)
            }
        }
        deserializer.deserialize_any(AnyForm)
    }
}

impl JsonSchema for Llrs {
    fn schema_name() -> Cow<'static, str> {
        "Llrs".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        json_schema!({
            "description": "Log-likelihood ratios. Requests to an implementation always use the list.",
            "anyOf": [
                { "type": "array", "items": { "anyOf": [{ "type": "number" }, { "enum": ["inf", "-inf", "nan"] }] } },
                generator.subschema_for::<CompactLlrs>(),
            ],
        })
    }
}
