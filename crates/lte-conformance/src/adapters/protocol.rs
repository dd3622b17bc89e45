//! The lines of the exec protocol.

use lte_vectors::{Capabilities, Refusal, Reply, Response};
use schemars::JsonSchema;
use serde::Serialize;

/// The version that this program speaks.
pub(super) const VERSION: u64 = 1;

/// The longest line that either side accepts, in bytes.
pub(super) const MAX_LINE_BYTES: usize = 64 << 20;

/// The `op` of the first line.
pub(super) const HELLO: &str = "hello";

/// The answer to `hello`.
#[derive(Serialize, JsonSchema)]
pub(super) struct Greeting {
    /// The `id` of the `hello`.
    pub id: u64,
    /// The version of the protocol that the implementation speaks.
    pub protocol: u64,
    /// Its name, operations, limits and conventions.
    pub capabilities: Capabilities,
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
