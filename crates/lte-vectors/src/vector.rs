//! A stored vector: requests with the answers that they must get.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::operations::{Response, Step};
use crate::request::TbsEntry;

/// One case of the suite.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Vector {
    /// A stable, path-like name. Its first part is the stage.
    pub name: String,
    /// The fault that it is there to catch.
    pub catches: String,
    /// Whether it needs an instance that has not been used before.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub fresh: bool,
    /// Requests to make in order, on one instance.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub steps: Vec<Step>,
    /// A short way to write the `tbs_entry` steps of a row.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tbs_row: Option<TbsRow>,
}

/// The sizes of a TBS row on some number of layers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct TbsRow {
    /// The name of the spec.
    pub spec: String,
    /// The row's label.
    pub i_tbs: String,
    /// The layers of the transport block.
    pub layers: usize,
    /// The size for N_PRB = 1, 2 and so on. A null is not asked for.
    pub tbs: Vec<Option<usize>>,
}

impl Vector {
    /// A vector of `steps` for any instance.
    pub fn new(name: impl Into<String>, catches: impl Into<String>, steps: Vec<Step>) -> Self {
        Self { name: name.into(), catches: catches.into(), fresh: false, steps, tbs_row: None }
    }

    /// The same vector with its [`tbs_row`](Self::tbs_row) written out as steps.
    pub fn expanded(mut self) -> Self {
        if let Some(TbsRow { spec, i_tbs, layers, tbs }) = self.tbs_row.take() {
            let step = |(n_prb, size)| {
                let cell = TbsEntry { spec: spec.clone(), i_tbs: i_tbs.clone(), n_prb, layers };
                Step::new(cell, Response::Tbs(size))
            };
            self.steps.extend((1..).zip(tbs).filter(|(_, size)| size.is_some()).map(step));
        }
        self
    }
}
