//! An operation, a request and an answer of any standard.
//!
//! A standard has typed enums of its own. Here their types are erased, so that the engine is compiled
//! once. [`operations!`](crate::operations) makes both forms from one list.

use std::any::Any;
use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::str::FromStr;

use check_space::Parameters;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::field::{Array, Data, Field, Read, Source};
use crate::json;
use crate::llrs::Llrs;

/// What an operation does, as far as the engine treats it differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It reads tables, and has neither bits nor LLRs.
    LookUp,
    /// A stage that takes bits or numbers, and has one right answer.
    Exact,
    /// A stage that reorders LLRs or changes their signs.
    Moves,
    /// A stage that also adds LLRs up.
    Adds,
    /// A stage that turns symbols into LLRs.
    Demaps,
    /// A stage that turns LLRs into bits.
    Decodes,
    /// The transmitter of a whole block.
    Sends,
    /// The receiver of a whole block.
    Receives,
}

/// What the fields of a request do not tell the engine.
#[derive(Clone, Debug, Default)]
pub struct Shape {
    /// The bits, LLRs, symbols or numbers in the answer, for which a C function is given room.
    pub room: usize,
    /// The streams of a codeword in the request, if it has several.
    pub streams_in: usize,
    /// Those of a codeword in the answer.
    pub streams_out: usize,
    /// The places in the answer that have no value to be right about.
    pub nulls: Vec<Range<usize>>,
    /// The seed of the scrambling that an implementation may leave to the suite.
    pub scrambling: Option<u32>,
    /// What the parts of the answer are called, if they are not code blocks.
    pub parts: &'static [&'static str],
    /// The places among the parts of those that have no CRC, and so no verdict.
    pub unprotected: Vec<usize>,
}

impl Shape {
    /// That of a request whose answer has `room` items.
    pub fn of(room: usize) -> Self {
        Self { room, ..Self::default() }
    }
}

/// All that is fixed about an operation.
#[doc(hidden)]
pub struct Declaration {
    pub place: usize,
    pub name: &'static str,
    pub answer_doc: &'static str,
    pub answer_key: &'static str,
    pub stage: &'static str,
    pub clause: &'static str,
    pub role: Role,
    pub undoes: Option<&'static str>,
    pub parse_request: fn(&str) -> serde_json::Result<Request>,
    pub parse_response: fn(&str) -> serde_json::Result<Response>,
    pub read_request: fn(&mut dyn Source) -> Read<Request>,
    pub read_response: fn(&mut dyn Source) -> Read<Response>,
}

/// Where names in handshakes and files are looked up.
#[doc(hidden)]
pub struct KnownOperations(pub &'static [Declaration]);

inventory::collect!(KnownOperations);

/// Something that an implementation may offer.
#[derive(Clone, Copy)]
pub struct Operation(#[doc(hidden)] pub &'static Declaration);

impl Operation {
    /// Those of every standard in this program.
    pub fn all() -> impl Iterator<Item = Self> {
        let mut lists: Vec<_> = inventory::iter::<KnownOperations>().map(|known| known.0).collect();
        lists.sort_by_key(|list| list[0].name);
        lists.into_iter().flatten().map(Self)
    }

    /// Its name in JSON, C and Python.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// What its answer is, in a sentence.
    pub fn answer_doc(self) -> &'static str {
        self.0.answer_doc.trim()
    }

    /// The key of its answer in JSON.
    pub fn answer_key(self) -> String {
        json::snake_case(self.0.answer_key)
    }

    /// The stage that does it, in words.
    pub fn stage(self) -> &'static str {
        self.0.stage
    }

    /// Where the standard defines it, or what it undoes.
    pub fn clause(self) -> &'static str {
        self.0.clause
    }

    /// What it does.
    pub fn role(self) -> Role {
        self.0.role
    }

    /// Whether it takes a whole block through the chain.
    pub fn is_whole(self) -> bool {
        matches!(self.role(), Role::Sends | Role::Receives)
    }

    /// The transmitter's operation that it undoes, if it is a receiver's.
    pub fn undoes(self) -> Option<Self> {
        json::snake_case(self.0.undoes?).parse().ok()
    }

    /// The request for it that a line of JSON holds.
    pub fn parse_request(self, line: &str) -> Result<Request, String> {
        json::parse_with(line, self.0.parse_request)
    }

    /// The answer in a JSON object with one key, which may be that of any operation of its standard.
    pub fn parse_response(self, object: &str) -> Result<Response, String> {
        json::parse_with(object, self.0.parse_response)
    }

    /// Takes the fields of a request for it from `source`.
    pub fn read_request(self, source: &mut dyn Source) -> Read<Request> {
        (self.0.read_request)(source)
    }

    /// Takes an answer to it from `source`.
    pub fn read_response(self, source: &mut dyn Source) -> Read<Response> {
        (self.0.read_response)(source)
    }
}

impl PartialEq for Operation {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Operation {}

impl Ord for Operation {
    /// That of their declaration, for the order of files and lines.
    fn cmp(&self, other: &Self) -> Ordering {
        (self.0.place, self.name()).cmp(&(other.0.place, other.name()))
    }
}

impl PartialOrd for Operation {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Operation {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.place.hash(state);
    }
}

impl fmt::Debug for Operation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Operation {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let name = name.trim().replace('-', "_");
        Self::all().find(|it| it.name().eq_ignore_ascii_case(&name)).ok_or_else(|| {
            let nearest = json::nearest(&name, Self::all().map(Self::name));
            format!("`{}` is not an operation{nearest}", json::excerpt(&name, 60))
        })
    }
}

impl Serialize for Operation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl<'de> Deserialize<'de> for Operation {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}

impl JsonSchema for Operation {
    fn schema_name() -> Cow<'static, str> {
        "Operation".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        let one = |it: Self| json_schema!({"description": it.answer_doc(), "type": "string", "const": it.name()});
        json_schema!({
            "description": "Something that an implementation may offer.",
            "oneOf": Self::all().map(one).collect::<Vec<_>>(),
        })
    }
}

/// A standard's enum of requests or of answers.
#[doc(hidden)]
pub trait Message: Any + fmt::Debug + Send + Sync {
    fn content(&self) -> &dyn Field;
    fn content_mut(&mut self) -> &mut dyn Field;
    fn to_json(&self) -> String;
}

#[doc(hidden)]
pub trait TypedRequest: Message {
    fn boxed(&self) -> Box<dyn TypedRequest>;
    fn erased_operation(&self) -> Operation;
    fn shape(&self) -> Shape;
    fn described(&self) -> Parameters;
}

#[doc(hidden)]
pub trait TypedResponse: Message {
    fn boxed(&self) -> Box<dyn TypedResponse>;
    fn variant(&self) -> &'static str;
}

macro_rules! erased {
    ($(#[$doc:meta])* $name:ident($typed:ident)) => {
        $(#[$doc])*
        pub struct $name(#[doc(hidden)] pub Box<dyn $typed>);

        impl $name {
            /// The standard's own form of it, if it is of that standard.
            pub fn typed<T: $typed>(&self) -> Option<&T> {
                (&*self.0 as &dyn Any).downcast_ref()
            }

            /// The same, in its place.
            pub fn into_typed<T: $typed>(self) -> Option<T> {
                (self.0 as Box<dyn Any>).downcast().ok().map(|typed| *typed)
            }

            /// What it holds.
            pub fn data(&self) -> Data<'_> {
                self.0.content().data()
            }

            /// Its bits, LLRs and symbols.
            pub fn arrays(&mut self) -> Vec<Array<'_>> {
                let mut found = Vec::new();
                self.0.content_mut().arrays(&mut found);
                found
            }

            /// Its first list of LLRs, if it has any.
            pub fn llrs_mut(&mut self) -> Option<&mut Llrs> {
                self.arrays().into_iter().find_map(|array| match array {
                    Array::Llrs(llrs) => Some(llrs),
                    _ => None,
                })
            }

            /// Its JSON object.
            pub fn to_json(&self) -> String {
                self.0.to_json()
            }
        }

        impl Clone for $name {
            fn clone(&self) -> Self {
                Self(self.0.boxed())
            }
        }

        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                self.kind() == other.kind() && self.data() == other.data()
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                self.0.fmt(f)
            }
        }
    };
}

erased! {
    /// An operation with its input.
    Request(TypedRequest)
}

erased! {
    /// The result of an operation.
    Response(TypedResponse)
}

impl Request {
    /// The request in a line of JSON, whichever operation it names.
    pub fn parse(line: &str) -> Result<Self, String> {
        #[derive(Deserialize)]
        struct Named {
            op: Operation,
        }
        json::parse_line::<Named>(line)?.op.parse_request(line)
    }

    /// What is asked for.
    pub fn operation(&self) -> Operation {
        self.0.erased_operation()
    }

    /// What reports, filters, limits and diagnoses know of it.
    pub fn parameters(&self) -> Parameters {
        self.0.described()
    }

    /// What its fields do not tell.
    pub fn shape(&self) -> Shape {
        self.0.shape()
    }

    /// Its LLRs, if it has any.
    pub fn llrs(&self) -> Option<&Llrs> {
        self.data().leaves().into_iter().find_map(|(_, data)| match data {
            Data::Llrs(llrs) => Some(llrs),
            _ => None,
        })
    }

    fn kind(&self) -> &'static str {
        self.operation().name()
    }
}

impl Response {
    /// Which of its standard's kinds of answer it is.
    pub fn kind(&self) -> &'static str {
        self.0.variant()
    }
}
