//! What NR's chain refuses, in the words of a line.

use nr_phy::{Error, Ratio};

/// The chain's `error`, with the field's name marked as in our other messages.
pub(crate) fn refusal(error: Error) -> String {
    error.to_string().replacen(error.field(), &format!("`{}`", error.field()), 1)
}

/// The exact value of the number in `field`.
pub(crate) fn exact(field: &'static str, value: f64) -> Result<Ratio, String> {
    nr_tables::error::exact(field, value).map_err(refusal)
}
