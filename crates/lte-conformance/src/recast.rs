//! Between the engine's types and this crate's, which name LTE's operations and causes by enums.

use check_suite::Standards;
use serde::Serialize;
use serde::de::DeserializeOwned;

pub(crate) const LTE: Standards = &[&lte_suite::Lte];

/// `value` as the type that has the same JSON, unless it is of another standard.
pub(crate) fn try_recast<T: DeserializeOwned>(value: &impl Serialize) -> serde_json::Result<T> {
    serde_json::from_str(&serde_json::to_string(value)?)
}

/// The same for a value that is known to be LTE's.
pub(crate) fn recast<T: DeserializeOwned>(value: &impl Serialize) -> T {
    try_recast(value).expect("both types have the same JSON")
}
