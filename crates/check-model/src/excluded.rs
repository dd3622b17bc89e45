//! Requests that an implementation declares away by a condition on their parameters.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use check_space::{Condition, Parameters, Term};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;

use crate::operation::Operation;

/// The requests that meet a condition, such as `link=ul,layers>1`; or those of one operation that do,
/// as in `decode:link=dl`.
///
/// In JSON it is that text, or a list of terms like the `condition` of a diagnosis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excluded {
    operation: Option<Operation>,
    condition: Condition,
}

impl Excluded {
    /// Whether a request for `operation` with these `parameters` is one of them.
    pub fn covers(&self, operation: impl Into<Operation>, parameters: &Parameters) -> bool {
        self.operation.is_none_or(|own| own == operation.into()) && self.condition.holds(parameters)
    }

    fn of_terms(terms: Value) -> Result<Self, String> {
        let condition = Condition::deserialize(terms).map_err(|error| error.to_string())?;
        condition.0.iter().try_for_each(Term::validate)?;
        match condition.0.is_empty() {
            true => Err("a condition with no term would exclude everything".into()),
            false => Ok(Self { operation: None, condition }),
        }
    }
}

impl FromStr for Excluded {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (operation, condition) = match text.split_once(':') {
            Some((name, condition)) => (Some(name.parse()?), condition),
            None => (None, text),
        };
        Ok(Self { operation, condition: condition.parse()? })
    }
}

impl fmt::Display for Excluded {
    /// The form that `FromStr` reads.
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.operation.iter().try_for_each(|operation| write!(f, "{}:", operation.name()))?;
        f.write_str(&self.condition.to_filter())
    }
}

impl Serialize for Excluded {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Excluded {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let read = match Value::deserialize(deserializer)? {
            Value::String(text) => text.parse(),
            terms @ Value::Array(_) => Self::of_terms(terms),
            _ => Err("a condition is a text such as \"link=ul,qm>6\", or a list of terms".into()),
        };
        read.map_err(|cause| D::Error::custom(format!("in the limit `exclude`, {cause}")))
    }
}

impl JsonSchema for Excluded {
    fn schema_name() -> Cow<'static, str> {
        "Excluded".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({
            "description": "A condition such as `link=ul,layers>1` or `decode:link=dl`, or the `condition` of a diagnosis.",
            "type": ["string", "array"],
            "items": {"type": "object", "required": ["parameter"]},
        })
    }
}
