//! A conjunction of terms on parameters: in JSON, on a command line and in words.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::parameter::{Kind, Parameter, Value};
use crate::parameters::Parameters;

/// The values that one parameter must have. Bounds are inclusive.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Term {
    /// What is compared.
    pub parameter: Parameter,
    /// The value is one of these, if any is given.
    #[serde(rename = "in", default, skip_serializing_if = "Vec::is_empty")]
    pub among: Vec<Value>,
    /// The least value.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub min: Option<u32>,
    /// The greatest value.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max: Option<u32>,
}

/// Terms that must all hold. `Display` gives words, and `FromStr` reads `qm=8|10,g>=65536,limited=true`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Condition(pub Vec<Term>);

impl Term {
    /// `parameter` is one of `values`.
    pub fn among<V: Into<Value>>(
        parameter: Parameter,
        values: impl IntoIterator<Item = V>,
    ) -> Self {
        Self { parameter, among: values.into_iter().map(V::into).collect(), min: None, max: None }
    }

    /// `parameter` lies between the bounds that are given.
    pub fn between(parameter: Parameter, min: Option<u32>, max: Option<u32>) -> Self {
        Self { parameter, among: Vec::new(), min, max }
    }

    /// `parameter` is in the class of `value`.
    pub fn in_class_of(parameter: Parameter, value: Value) -> Self {
        let (Kind::Size(edges), &Value::Number(number)) = (parameter.kind(), &value) else {
            return Self::among(parameter, [value]);
        };
        let min = edges.iter().rfind(|&&edge| edge <= number).copied();
        match (min, edges.iter().find(|&&edge| edge > number).map(|edge| edge - 1)) {
            // No size is 0.
            (min, Some(max)) if min.unwrap_or(1) == max => Self::among(parameter, [value]),
            (min, max) => Self::between(parameter, min, max),
        }
    }

    /// Its values in a few characters, as for the head of a column.
    pub fn values(&self) -> String {
        let word = |value: &Value| match value {
            Value::Flag(flag) => if *flag { "yes" } else { "no" }.into(),
            _ => value.to_string(),
        };
        match (self.min, self.max) {
            (Some(min), Some(max)) => format!("{min}–{max}"),
            (Some(min), None) => format!("≥{min}"),
            (None, Some(max)) => format!("≤{max}"),
            (None, None) => self.among.iter().map(word).collect::<Vec<_>>().join(", "),
        }
    }

    /// Widens it by the values of `next`, if one term can hold both, and says whether one can.
    pub fn absorb(&mut self, next: &Self) -> bool {
        let last = match self.among[..] {
            [.., Value::Number(last)] => Some(last),
            _ => self.max,
        };
        if self.parameter != next.parameter {
            return false;
        } else if !self.among.is_empty() && !next.among.is_empty() {
            self.among.extend_from_slice(&next.among);
        } else if next.min.is_some() && next.min == last.and_then(|last| last.checked_add(1)) {
            let first = if let [Value::Number(first), ..] = self.among[..] {
                Some(first)
            } else {
                self.min
            };
            *self = Self::between(self.parameter, first, next.max);
        } else {
            return false;
        }
        true
    }

    /// Whether the request has the parameter, with such a value.
    pub fn holds(&self, parameters: &Parameters) -> bool {
        let Some(value) = parameters.get(self.parameter) else { return false };
        let is_same = |wanted: &Value| match (wanted, &value) {
            (Value::Name(wanted), Value::Name(name)) => wanted.eq_ignore_ascii_case(name),
            _ => *wanted == value,
        };
        let is_within = match value {
            Value::Number(n) => {
                self.min.is_none_or(|min| min <= n) && self.max.is_none_or(|max| n <= max)
            }
            _ => self.min.or(self.max).is_none(),
        };
        is_within && (self.among.is_empty() || self.among.iter().any(is_same))
    }

    /// Checks that the values are of the parameter's kind, as those read from JSON may not be.
    pub fn validate(&self) -> Result<(), String> {
        let (name, kind) = (self.parameter.name(), self.parameter.kind());
        let is_number = matches!(kind, Kind::Index | Kind::Size(_));
        match self.min.or(self.max) {
            None if self.among.is_empty() => {
                return Err(format!("`{name}` needs `in`, `min` or `max`"));
            }
            Some(_) if !is_number => {
                return Err(format!("`{name}` is not a number, and has no bounds"));
            }
            _ => {}
        }
        let check = |value: &Value| match value_of(self.parameter, &value.to_string())? {
            read if std::mem::discriminant(&read) == std::mem::discriminant(value) => Ok(()),
            _ => Err(format!("the value {value} of `{name}` has the wrong type")),
        };
        self.among.iter().try_for_each(check)
    }
}

impl Condition {
    /// Whether every term holds.
    pub fn holds(&self, parameters: &Parameters) -> bool {
        self.0.iter().all(|term| term.holds(parameters))
    }

    /// The form that `FromStr` reads.
    pub fn to_filter(&self) -> String {
        let mut parts = Vec::new();
        for Term { parameter, among, min, max } in &self.0 {
            let values: Vec<String> = among.iter().map(Value::to_string).collect();
            let name = parameter.name();
            parts.extend((!values.is_empty()).then(|| format!("{name}={}", values.join("|"))));
            parts.extend(min.map(|min| format!("{name}>={min}")));
            parts.extend(max.map(|max| format!("{name}<={max}")));
        }
        parts.join(",")
    }
}

fn value_of(parameter: Parameter, text: &str) -> Result<Value, String> {
    let refuse = |wanted: &str| format!("`{}` is {wanted}, not `{text}`", parameter.name());
    match parameter.kind() {
        Kind::Flag(..) => {
            text.to_lowercase().parse().map(Value::Flag).map_err(|_| refuse("true or false"))
        }
        Kind::Choice(names) => {
            let found = names.iter().find(|name| name.eq_ignore_ascii_case(text));
            found.map(|&name| name.into()).ok_or_else(|| refuse(&names.join(" or ")))
        }
        Kind::Text => Ok(text.into()),
        Kind::Index | Kind::Size(_) => {
            text.parse().map(Value::Number).map_err(|_| refuse("a whole number"))
        }
    }
}

impl FromStr for Term {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let is_sign = |c| "<=>".contains(c);
        let Some(at) = text.find(is_sign) else {
            let parameter: Parameter = text.trim().parse()?;
            return match parameter.kind() {
                Kind::Flag(..) => Ok(Self::among(parameter, [true])),
                _ => Err(format!("`{}` needs a comparison, such as =, >= or <=", parameter.name())),
            };
        };
        let parameter: Parameter = text[..at].trim().parse()?;
        let operand = text[at..].trim_start_matches(is_sign);
        let sign = &text[at..text.len() - operand.len()];
        if matches!(sign, "=" | "==") {
            let values = operand.split('|').map(|value| value_of(parameter, value.trim()));
            return Ok(Self::among(parameter, values.collect::<Result<Vec<_>, _>>()?));
        }
        let Value::Number(bound) = value_of(parameter, operand.trim())? else {
            return Err(format!("`{}` is not a number, so only = compares it", parameter.name()));
        };
        match (sign, bound.checked_add(1), bound.checked_sub(1)) {
            (">=", ..) => Ok(Self::between(parameter, Some(bound), None)),
            ("<=", ..) => Ok(Self::between(parameter, None, Some(bound))),
            (">", above @ Some(_), _) => Ok(Self::between(parameter, above, None)),
            ("<", _, below @ Some(_)) => Ok(Self::between(parameter, None, below)),
            (">" | "<", ..) => Err(format!("`{text}` never holds")),
            _ => Err(format!("`{sign}` is not one of =, >=, <=, > and <")),
        }
    }
}

impl FromStr for Condition {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.split(',').map(str::parse).collect::<Result<_, _>>().map(Self)
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let label = self.parameter.label();
        if let (Kind::Flag(yes, no), [Value::Flag(flag)]) = (self.parameter.kind(), &*self.among) {
            return f.write_str(if *flag { yes } else { no });
        }
        let values: Vec<String> = self.among.iter().map(Value::to_string).collect();
        let listed = values.split_last().map(|(last, others)| match others {
            [] => format!("{label} is {last}"),
            _ => format!("{label} is {} or {last}", others.join(", ")),
        });
        let bounded = match (self.min, self.max) {
            (Some(min), Some(max)) if min == max => Some(format!("{label} is {min}")),
            (Some(min), Some(max)) => Some(format!("{label} is from {min} to {max}")),
            (Some(min), None) => Some(format!("{label} >= {min}")),
            (None, max) => max.map(|max| format!("{label} <= {max}")),
        };
        f.write_str(&listed.into_iter().chain(bounded).collect::<Vec<_>>().join(" and "))
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0.iter().map(Term::to_string).collect::<Vec<_>>().join(" and "))
    }
}
