//! The lines of the exec protocol.

use std::collections::BTreeMap;
use std::mem;

use check_model::{Capabilities, Operation, Refusal, Reply, Request, Response, json};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use serde_json::value::RawValue;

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
pub(super) struct Question<'a> {
    pub id: u64,
    pub case: &'a str,
    pub fresh: bool,
    pub request: &'a Request,
}

impl Question<'_> {
    /// Its line, with the LLRs as a list or `packed`. They are put in by hand, which is many times faster.
    pub fn line(&self, packed: bool) -> Vec<u8> {
        const NO_LLRS: &str = r#""llr":[]"#;
        let mut request = self.request.clone();
        let (llrs, fields) = (request.llrs_mut().map(mem::take), request.to_json());
        let fresh = if self.fresh { r#""fresh":true,"# } else { "" };
        let mut text =
            format!(r#"{{"id":{},"case":{},{fresh}"#, self.id, Value::from(self.case)).into_bytes();
        // Within a string, the quotes would be escaped.
        let (start, rest) =
            fields[1..].split_at(fields[1..].find(NO_LLRS).map_or(0, |at| at + NO_LLRS.len()));
        text.extend(start.as_bytes());
        match llrs {
            Some(llrs) if packed => {
                text.reserve(8 * llrs.len() + rest.len() + 20);
                text.extend(br#","packed_llr":""#);
                llr_text::write_packed(&llrs, &mut text);
                text.push(b'"');
            }
            Some(llrs) => {
                text.truncate(text.len() - "[]".len());
                llr_text::write_list(&llrs, &mut text);
            }
            None => {}
        }
        text.extend(rest.as_bytes());
        text.push(b'\n');
        text
    }
}

/// The answer to a request. What its value means depends on the request's standard.
pub(super) struct Answer {
    pub id: Option<u64>,
    key: String,
    value: Box<RawValue>,
}

impl Answer {
    pub fn parse(line: &str) -> Result<Self, String> {
        let mut fields: BTreeMap<String, Box<RawValue>> =
            json::parse_line(line).map_err(|cause| {
                cause.replace("expected a map", "expected an object with `id` and an answer")
            })?;
        let id = fields.remove("id").map(|id| json::parse_line(id.get())).transpose()?.flatten();
        match (fields.pop_first(), fields.is_empty()) {
            (Some((key, value)), true) => Ok(Self { id, key, value }),
            (Some(_), false) => Err("there are two answers".into()),
            (None, _) => Err("there is no answer".into()),
        }
    }

    /// What it says, as an answer to `operation`.
    pub fn reply(&self, operation: Operation) -> Result<Reply<Response>, String> {
        let words = || json::parse_line::<String>(self.value.get()).map(|words| plain(&words));
        Ok(match self.key.as_str() {
            "unsupported" => Err(Refusal::Unsupported(words()?)),
            "error" => Err(Refusal::Error(words()?)),
            key => {
                Ok(operation.parse_response(&format!("{{{}:{}}}", Value::from(key), self.value))?)
            }
        })
    }

    /// The line that answers the request `id` with `reply`.
    pub fn line(id: Option<u64>, reply: Reply<Response>) -> Vec<u8> {
        let body = match reply {
            Ok(response) => response.to_json(),
            Err(Refusal::Unsupported(reason)) => {
                serde_json::json!({ "unsupported": reason }).to_string()
            }
            Err(Refusal::Error(message)) => serde_json::json!({ "error": message }).to_string(),
        };
        format!("{{\"id\":{},{}\n", Value::from(id), &body[1..]).into_bytes()
    }
}

/// `message` with its line end.
pub(super) fn line(message: &impl Serialize) -> Vec<u8> {
    let mut line = serde_json::to_vec(message).expect("messages have only string keys");
    line.push(b'\n');
    line
}

/// The JSON Schema of a line, given each standard's schemas of its requests and of its answers.
pub fn schema(standards: &[fn(&mut SchemaGenerator) -> [Schema; 2]]) -> String {
    let mut generator = SchemaGenerator::default();
    let [hello, greeting] =
        [generator.subschema_for::<Hello>(), generator.subschema_for::<Greeting>()];
    let (mut requests, mut answers) = (Vec::new(), Vec::new());
    for [request, response] in standards.iter().map(|of| of(&mut generator).map(Schema::to_value)) {
        requests.extend(request["oneOf"].as_array().into_iter().flatten().cloned());
        for mut answer in response["oneOf"].as_array().into_iter().flatten().cloned() {
            // On a line, a result has the `id` beside it.
            answer["properties"]["id"] = true.into();
            answers.push(answer);
        }
    }
    let refusal = |key: &str, what: &str| serde_json::json!({"description": what, "properties": {key: {"type": "string"}}, "required": [key]});
    answers
        .push(refusal("unsupported", "Why the request is not offered. Never counted as a pass."));
    answers.push(refusal("error", "Why the request failed."));
    let mut definitions = generator.take_definitions(true);
    let question = serde_json::json!({
        "description": "A request from the suite.",
        "type": "object",
        "properties": {
            "id": {"description": "To be repeated in the answer.", "type": "integer", "minimum": 0},
            "case": {"description": "The name of the case that it belongs to.", "type": "string"},
            "fresh": {"description": "Only in exported files: forget all earlier requests before this one.", "type": "boolean"},
        },
        "required": ["id", "case"],
        "oneOf": requests,
    });
    let answer = serde_json::json!({
        "description": "The answer to a request.",
        "type": "object",
        "properties": {"id": {"description": "The `id` of the request.", "type": ["integer", "null"], "minimum": 0}},
        "anyOf": answers,
    });
    definitions.extend([("Question".into(), question), ("Answer".into(), answer)]);
    let schema = json_schema!({
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "Line",
        "description": "A line of version 1 of the ltecheck exec protocol, in either direction.",
        "anyOf": [hello, greeting, {"$ref": "#/$defs/Question"}, {"$ref": "#/$defs/Answer"}],
        "$defs": definitions,
    });
    serde_json::to_string_pretty(&schema).expect("a schema has only string keys") + "\n"
}

#[cfg(test)]
mod tests {
    use super::Answer;

    #[test]
    fn malformed_answers_are_explained() {
        for (line, cause) in [
            (r#"{"id":1}"#, "no answer"),
            (r#"{"id":1,"tbs":16,"error":"no"}"#, "two answers"),
            ("[1]", "an object with `id`"),
        ] {
            let error = Answer::parse(line).err().unwrap();
            assert!(error.contains(cause), "{error}");
        }
    }

    #[test]
    fn infinities_are_read_as_python_writes_them() {
        let answer = Answer::parse(r#"{"llr":[-Infinity,2],"id":1}"#).unwrap();
        assert_eq!((answer.id, answer.value.get()), (Some(1), r#"["-Infinity",2]"#));
    }
}
