//! The forms of exported stimuli, and what each can hold.

use std::collections::BTreeMap;

use check_model::{BitOrder, Capabilities, Operation};
use check_suite::Standards;
use serde::{Deserialize, Serialize};

use super::stimulus::Stimulus;
use super::{bbdev, hex, mat};
use crate::protocol::{self, Hello, Question};

/// The form of exported stimuli.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ExportFormat {
    /// The requests of the exec protocol, in one file.
    Json,
    /// 32-bit words for `$readmemh`, in a file for each operation.
    Hex,
    /// A MAT-file for each operation, for MATLAB and Octave.
    Mat,
    /// A DPDK test-bbdev `.data` file for each request.
    Bbdev,
}

impl ExportFormat {
    /// Fills in the conventions that this format needs, and refuses those that it cannot have.
    pub(super) fn constrain(self, capabilities: &mut Capabilities) -> Result<(), String> {
        let conventions = &mut capabilities.conventions;
        if self != Self::Json && conventions.bit_order != BitOrder::MsbFirst {
            return Err("only JSON stimuli have a `bit_order` to choose".into());
        }
        match self {
            Self::Hex => hex::constrain(conventions),
            Self::Bbdev => bbdev::constrain(conventions)?,
            Self::Json | Self::Mat => {}
        }
        Ok(())
    }

    /// Whether some requests for `operation` can be written in this format.
    pub(super) fn offers(self, standards: Standards, operation: Operation) -> bool {
        match self {
            Self::Hex => hex::offers(operation),
            Self::Bbdev => bbdev::vectors(standards, operation).is_some(),
            Self::Json | Self::Mat => true,
        }
    }

    pub(super) fn render(
        self,
        standards: Standards,
        stimuli: &[Stimulus],
        capabilities: &Capabilities,
    ) -> Vec<(String, Vec<u8>)> {
        let by_operation = |extension: &str, render: fn(&[&Stimulus]) -> Vec<u8>| {
            let mut groups: BTreeMap<Operation, Vec<&Stimulus>> = BTreeMap::new();
            for stimulus in stimuli {
                groups.entry(stimulus.request.operation()).or_default().push(stimulus);
            }
            let file = |(operation, group): (Operation, Vec<_>)| {
                (format!("{}.{extension}", operation.name()), render(&group))
            };
            Vec::from_iter(groups.into_iter().map(file))
        };
        match self {
            Self::Json => {
                let mut lines = protocol::line(&Hello::EXPORTED);
                for &Stimulus { id, case, fresh, request, .. } in stimuli {
                    lines.extend(Question { id, case, fresh, request }.line(false));
                }
                vec![("requests.jsonl".into(), lines)]
            }
            Self::Hex => by_operation("hex", hex::render),
            Self::Mat => {
                let mut files = by_operation("mat", mat::render);
                files
                    .push(("ltecheck_respond.m".into(), include_str!("ltecheck_respond.m").into()));
                files
            }
            Self::Bbdev => {
                let sign = capabilities.conventions.llr_sign;
                stimuli
                    .iter()
                    .filter_map(|stimulus| bbdev::render(standards, stimulus, sign))
                    .collect()
            }
        }
    }
}
