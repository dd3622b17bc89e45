//! A request or an answer on its way between Rust and Python.

use std::mem;

use lte_conformance::{Request, Response};
use lte_suite::conventions::llrs_of;
use serde::Serialize;
use serde::de::DeserializeOwned;

/// JSON whose lists of LLRs and symbols are empty, and those lists in order as raw floats. As text
/// they would take a hundred times as long.
pub type Message = (String, Vec<Vec<u8>>);

pub enum Floats<'a> {
    Real(&'a mut Vec<f32>),
    Complex(&'a mut Vec<[f32; 2]>),
}

pub trait Content: Serialize + DeserializeOwned {
    fn floats(&mut self) -> Vec<Floats<'_>>;
}

impl Content for Request {
    fn floats(&mut self) -> Vec<Floats<'_>> {
        match self {
            Self::Demap(request) => vec![Floats::Complex(&mut request.symbols)],
            other => llrs_of(other).map(|llrs| Floats::Real(&mut llrs.0)).into_iter().collect(),
        }
    }
}

impl Content for Response {
    fn floats(&mut self) -> Vec<Floats<'_>> {
        match self {
            Self::Llr(llrs) => vec![Floats::Real(&mut llrs.0)],
            Self::LlrBlocks(all) => all.iter_mut().map(|llrs| Floats::Real(&mut llrs.0)).collect(),
            Self::Symbols(symbols) => vec![Floats::Complex(symbols)],
            _ => Vec::new(),
        }
    }
}

pub fn pack(mut content: impl Content) -> Message {
    let take = |floats| {
        let values = match floats {
            Floats::Real(values) => mem::take(values),
            Floats::Complex(pairs) => mem::take(pairs).into_flattened(),
        };
        values.into_iter().map(f32::to_ne_bytes).collect::<Vec<_>>().into_flattened()
    };
    let lists = content.floats().into_iter().map(take).collect();
    (serde_json::to_string(&content).expect("messages have only string keys"), lists)
}

pub fn unpack<C: Content>((json, lists): Message) -> Result<C, String> {
    let mut content: C = parse(&json)?;
    let places = content.floats();
    if places.len() != lists.len() {
        return Err(format!("there are {} arrays for {} places", lists.len(), places.len()));
    }
    for (place, bytes) in places.into_iter().zip(lists) {
        let values: Vec<_> = bytes.as_chunks().0.iter().copied().map(f32::from_ne_bytes).collect();
        match place {
            Floats::Real(real) => *real = values,
            Floats::Complex(pairs) => *pairs = values.as_chunks().0.to_vec(),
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
