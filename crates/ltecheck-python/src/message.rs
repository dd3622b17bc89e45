//! A request or an answer on its way between Rust and Python.

use std::mem;

use check_model::{Array, Request, Response};
use serde::de::DeserializeOwned;

/// JSON whose lists of LLRs and symbols are empty, and those lists in order as raw floats. As text
/// they would take a hundred times as long.
pub type Message = (String, Vec<Vec<u8>>);

/// A request or an answer.
pub trait Content {
    /// Its lists of LLRs and symbols.
    fn floats(&mut self) -> Vec<Array<'_>>;
    fn json(&self) -> String;
}

macro_rules! content {
    ($($type:ty),*) => {$(
        impl Content for $type {
            fn floats(&mut self) -> Vec<Array<'_>> {
                self.arrays().into_iter().filter(|array| !matches!(array, Array::Bits(_))).collect()
            }

            fn json(&self) -> String {
                self.to_json()
            }
        }
    )*};
}

content!(Request, Response);

pub fn pack(mut content: impl Content) -> Message {
    let take = |floats| {
        let values = match floats {
            Array::Llrs(llrs) => mem::take(&mut llrs.0),
            Array::Symbols(pairs) => mem::take(pairs).into_flattened(),
            Array::Bits(_) => Vec::new(),
        };
        values.into_iter().map(f32::to_ne_bytes).collect::<Vec<_>>().into_flattened()
    };
    let lists = content.floats().into_iter().map(take).collect();
    (content.json(), lists)
}

pub fn unpack<C: Content>(
    (json, lists): Message,
    parse: impl Fn(&str) -> Result<C, String>,
) -> Result<C, String> {
    // The user never saw the JSON, so an error gives no place in it.
    let mut content = parse(&json)
        .map_err(|cause| cause.split(" at column ").next().unwrap_or_default().to_owned())?;
    let places = content.floats();
    if places.len() != lists.len() {
        return Err(format!("there are {} arrays for {} places", lists.len(), places.len()));
    }
    for (place, bytes) in places.into_iter().zip(lists) {
        let values: Vec<_> = bytes.as_chunks().0.iter().copied().map(f32::from_ne_bytes).collect();
        match place {
            Array::Llrs(llrs) => llrs.0 = values,
            Array::Symbols(pairs) => *pairs = values.as_chunks().0.to_vec(),
            Array::Bits(_) => {}
        }
    }
    Ok(content)
}

/// The user never saw the JSON, so an error gives no place in it.
pub fn parse<T: DeserializeOwned>(json: &str) -> Result<T, String> {
    serde_json::from_str(json).map_err(|error| {
        let place = format!(" at line {} column {}", error.line(), error.column());
        error.to_string().replace(&place, "")
    })
}
