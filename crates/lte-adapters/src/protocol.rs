//! The lines of the exec protocol.

use std::{fmt, mem};

use lte_suite::conventions::llrs_of;
use lte_suite::json;
use lte_vectors::{Capabilities, Refusal, Reply, Request, Response};
use schemars::JsonSchema;
use serde::de::value::MapAccessDeserializer;
use serde::de::{self, DeserializeSeed, IntoDeserializer, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use crate::llr_text;
use crate::message::plain;

/// The version that this program speaks.
pub(super) const VERSION: u64 = 1;

/// The longest line that either side accepts, in bytes.
pub(super) const MAX_LINE_BYTES: usize = 64 << 20;

/// The `op` of the first line.
pub(super) const HELLO: &str = "hello";

/// The first line from the suite.
#[derive(Serialize, JsonSchema)]
pub(super) struct Hello {
    /// Always 0.
    id: u64,
    #[schemars(extend("const" = HELLO))]
    op: &'static str,
    /// The version of the protocol that the suite speaks.
    protocol: u64,
    /// Whether the reply may ask for `packed_llr`.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    packed_llr: bool,
}

impl Hello {
    /// For a running program.
    pub const LINE: Self = Self { id: 0, op: HELLO, protocol: VERSION, packed_llr: true };

    /// For a file, whose requests are written before anybody replies.
    pub const EXPORTED: Self = Self { packed_llr: false, ..Self::LINE };
}

/// The answer to `hello`.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct Greeting {
    /// The `id` of the `hello`.
    #[serde(default)]
    pub id: u64,
    /// The version of the protocol that the implementation speaks.
    pub protocol: u64,
    /// Its name, operations, limits and conventions.
    #[serde(default)]
    pub capabilities: Capabilities,
    /// Asks that a request's `llr` be left empty, and its values be sent in `packed_llr`: a string with
    /// eight hexadecimal digits for each, its IEEE 754 single-precision form with the sign first.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub packed_llr: bool,
}

impl Greeting {
    pub fn parse(line: &str) -> Result<Self, String> {
        #[derive(Deserialize)]
        struct Version {
            protocol: u64,
        }
        // First, since the rest of a later version's line may mean anything.
        let Version { protocol } = json::parse_line(line)?;
        if protocol != VERSION {
            return Err(format!("it is of protocol {protocol}; this release speaks {VERSION}"));
        }
        json::parse_line(line)
    }
}

/// A request from the suite.
#[derive(Serialize, JsonSchema)]
pub(super) struct Question<'a> {
    /// To be repeated in the answer.
    pub id: u64,
    /// The name of the case that it belongs to.
    pub case: &'a str,
    /// Only in exported files: forget all earlier requests before this one.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub fresh: bool,
    #[serde(flatten)]
    pub request: &'a Request,
}

impl Question<'_> {
    /// Its line, with the LLRs as a list or `packed`. They are put in by hand, which is many times faster.
    pub fn line(&self, packed: bool) -> Vec<u8> {
        const NO_LLRS: &[u8] = br#""llr":[]"#;
        let mut request = self.request.clone();
        let Some(llrs) = llrs_of(&mut request).map(mem::take) else { return line(self) };
        let mut text = line(&Question { request: &request, ..*self });
        // Within a string, the quotes would be escaped.
        let Some(at) = text.windows(NO_LLRS.len()).position(|part| part == NO_LLRS) else {
            return line(self);
        };
        let rest = text.split_off(at + NO_LLRS.len());
        if packed {
            text.reserve(8 * llrs.len() + rest.len() + 20);
            text.extend(br#","packed_llr":""#);
            llr_text::write_packed(&llrs, &mut text);
            text.push(b'"');
        } else {
            text.truncate(text.len() - "[]".len());
            llr_text::write_list(&llrs, &mut text);
        }
        text.extend(rest);
        text
    }
}

/// The answer to a request.
#[derive(Serialize, JsonSchema)]
pub(super) struct Answer {
    /// The `id` of the request.
    pub id: Option<u64>,
    #[serde(flatten)]
    pub body: Body,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(super) enum Body {
    /// Why the request is not offered. Never counted as a pass.
    Unsupported(String),
    /// Why the request failed.
    Error(String),
    #[serde(untagged)]
    Result(Response),
}

impl From<Reply<Response>> for Body {
    fn from(reply: Reply<Response>) -> Self {
        match reply {
            Ok(response) => Self::Result(response),
            Err(Refusal::Unsupported(reason)) => Self::Unsupported(reason),
            Err(Refusal::Error(message)) => Self::Error(message),
        }
    }
}

impl From<Body> for Reply<Response> {
    fn from(body: Body) -> Self {
        match body {
            Body::Result(response) => Ok(response),
            Body::Unsupported(reason) => Err(Refusal::Unsupported(plain(&reason))),
            Body::Error(message) => Err(Refusal::Error(plain(&message))),
        }
    }
}

/// `message` with its line end.
pub(super) fn line(message: &impl Serialize) -> Vec<u8> {
    let mut line = serde_json::to_vec(message).expect("messages have only string keys");
    line.push(b'\n');
    line
}

/// By hand, since the derived code would buffer every value and lose the cause of an error.
impl<'de> Deserialize<'de> for Answer {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(AnswerVisitor)
    }
}

struct AnswerVisitor;

impl<'de> Visitor<'de> for AnswerVisitor {
    type Value = Answer;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object with `id` and an answer")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Answer, A::Error> {
        let (mut id, mut body) = (None, None);
        while let Some(key) = map.next_key::<String>()? {
            let answer = match key.as_str() {
                "id" => {
                    id = map.next_value()?;
                    continue;
                }
                "unsupported" => Body::Unsupported(map.next_value()?),
                "error" => Body::Error(map.next_value()?),
                _ => {
                    let entry = Entry { key: Some(key), map: &mut map };
                    Body::Result(Response::deserialize(MapAccessDeserializer::new(entry))?)
                }
            };
            if body.replace(answer).is_some() {
                return Err(de::Error::custom("there are two answers"));
            }
        }
        Ok(Answer { id, body: body.ok_or_else(|| de::Error::custom("there is no answer"))? })
    }
}

/// The entry of `map` whose key has just been read.
struct Entry<'a, A> {
    key: Option<String>,
    map: &'a mut A,
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for Entry<'_, A> {
    type Error = A::Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(
        &mut self,
        seed: K,
    ) -> Result<Option<K::Value>, A::Error> {
        self.key.take().map(|key| seed.deserialize(key.into_deserializer())).transpose()
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, A::Error> {
        self.map.next_value_seed(seed)
    }
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    /// A line of version 1 of the ltecheck exec protocol, in either direction.
    #[derive(JsonSchema)]
    #[serde(untagged)]
    #[expect(dead_code, reason = "only its schema is used")]
    enum Line<'a> {
        Hello(Hello),
        Greeting(Greeting),
        Question(Question<'a>),
        Answer(Answer),
    }

    #[test]
    fn the_committed_schema_is_current() {
        let mut schema = schemars::schema_for!(Line).to_value();
        // On a line, a result has the `id` beside it.
        for result in schema["$defs"]["Response"]["oneOf"].as_array_mut().unwrap() {
            result["properties"]["id"] = true.into();
        }
        let schema = schemars::Schema::try_from(schema).unwrap();
        let current = serde_json::to_string_pretty(&schema).unwrap() + "\n";
        let path = "../lte-conformance/include/exec-protocol.schema.json";
        if std::env::var_os("UPDATE_SCHEMA").is_some() {
            return std::fs::write(path, current).unwrap();
        }
        let committed = std::fs::read_to_string(path).unwrap();
        assert!(committed.lines().eq(current.lines()), "run this test with UPDATE_SCHEMA=1");
    }

    #[rstest]
    #[case(r#"{"id":1,"tbs":null}"#, Ok(Response::Tbs(None)))]
    #[case(r#"{"crc_ok":true,"id":1}"#, Ok(Response::CrcOk(true)))]
    #[case(r#"{"id":1,"llr":[-Infinity,2]}"#, Ok(Response::Llr(vec![-f32::INFINITY, 2.0].into())))]
    #[case(r#"{"id":1,"unsupported":"no"}"#, Err(Refusal::Unsupported("no".into())))]
    fn answers_are_read(#[case] line: &str, #[case] expected: Reply<Response>) {
        let answer: Answer = json::parse_line(line).unwrap();
        assert_eq!((answer.id, Reply::from(answer.body)), (Some(1), expected));
    }

    #[rstest]
    #[case(r#"{"id":1}"#, "no answer")]
    #[case(r#"{"id":1,"tbs":16,"error":"no"}"#, "two answers")]
    #[case(r#"{"id":1,"bist":16}"#, "`bist`, expected one of `bits`")]
    #[case(r#"{"id":1,"bits":{"n":18446744073709551615,"hex":"00"}}"#, "hex digits, not 2")]
    #[case("[1]", "an object with `id`")]
    fn malformed_answers_are_explained(#[case] line: &str, #[case] cause: &str) {
        let error = json::parse_line::<Answer>(line).err().unwrap();
        assert!(error.contains(cause), "{error}");
    }
}
