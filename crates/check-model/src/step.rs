//! A request with its right answer.

use serde::{Deserialize, Serialize};

use crate::operation::{Request, Response};

/// A request and its right answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, schemars::JsonSchema)]
#[schemars(rename = "Step")]
pub struct Step<Q = Request, A = Response> {
    /// What is asked.
    pub request: Q,
    /// What must be answered.
    pub expect: A,
    /// Whether only the signs of the expected LLRs are judged.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub signs_only: bool,
}

impl<Q, A> Step<Q, A> {
    /// A step that is judged in full.
    pub fn new(request: impl Into<Q>, expect: A) -> Self {
        Self { request: request.into(), expect, signs_only: false }
    }

    /// The same with its types erased.
    pub fn erased(self) -> Step
    where
        Q: Into<Request>,
        A: Into<Response>,
    {
        Step {
            request: self.request.into(),
            expect: self.expect.into(),
            signs_only: self.signs_only,
        }
    }
}
