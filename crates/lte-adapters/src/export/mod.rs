//! Stimuli as files and responses graded later, for benches that cannot be called.

mod bbdev;
mod fields;
mod hex;
mod index;
mod mat;
mod recording;
mod replay;
mod responses;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use index::Index;
use lte_suite::{Error, Selection, Suite, conventions};
use lte_vectors::{BitOrder, Capabilities, Operation, Request, Response};
pub use responses::Responses;
use serde::{Deserialize, Serialize};

use super::protocol::{self, Hello, Question};

/// The folder, within an export, for the bench's responses.
const RESPONSES: &str = "responses";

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

/// The stimuli of some cases, ready to be written.
pub struct Export {
    index: Index,
    files: Vec<(String, Vec<u8>)>,
    left_out: usize,
}

/// One request of an export, in the implementation's conventions.
struct Stimulus<'a> {
    id: u64,
    case: &'a str,
    fresh: bool,
    request: &'a Request,
    /// The stored answer, in the suite's conventions, if the case is a stored vector.
    expect: Option<&'a Response>,
}

impl Export {
    /// The stimuli of the selected cases that an implementation with `capabilities` is asked, and that
    /// `format` can hold.
    pub fn new(
        selection: &Selection,
        mut capabilities: Capabilities,
        format: ExportFormat,
    ) -> Result<Self, Error> {
        format.constrain(&mut capabilities).map_err(Error::Start)?;
        conventions::validate(&capabilities.conventions).map_err(Error::Start)?;
        let suite = Suite::new(selection, &capabilities)?;
        let cases = recording::record(&suite, &capabilities, format)?;
        let left_out =
            suite.cases().filter(|case| case.operation().is_some()).count() - cases.len();
        let mut index = Index::new(&suite, capabilities, format, &cases);

        let mut stimuli = Vec::new();
        for (case, entry) in cases.iter().zip(&index.cases) {
            stimuli.extend((entry.first_id..).zip(&case.steps).map(|(id, step)| Stimulus {
                id,
                case: &case.name,
                fresh: case.fresh && id == entry.first_id,
                request: &step.request,
                expect: step.expect.as_ref(),
            }));
        }
        let files = format.render(&stimuli, &index.capabilities);
        index.files = files.iter().map(|(name, _)| name.clone()).collect();
        Ok(Self { index, files, left_out })
    }

    /// The number of cases that it holds.
    pub fn cases(&self) -> usize {
        self.index.cases.len()
    }

    /// The number of selected cases that it does not hold: those past a limit or unfit for the format.
    pub fn left_out(&self) -> usize {
        self.left_out
    }

    /// What was declared, with what the format adds.
    pub fn capabilities(&self) -> &Capabilities {
        &self.index.capabilities
    }

    /// Writes it into `folder`, in place of an earlier export. Responses there are kept.
    ///
    /// Each file is replaced in one step and the index last, and the ids tell exports apart. So after
    /// an interruption the earlier responses can still be graded.
    pub fn write(&self, folder: &Path) -> Result<(), Error> {
        let earlier = Index::replaced(folder)?;
        for (name, contents) in &self.files {
            lte_files::write(&folder.join(name), contents)?;
        }
        let responses = folder.join(RESPONSES);
        fs::create_dir_all(&responses).map_err(|cause| lte_files::Error::Write {
            name: responses.display().to_string(),
            cause,
        })?;
        self.index.write(folder)?;
        let is_obsolete = |name: &&String| {
            Path::new(name).file_name() == Some(name.as_ref()) && !self.index.files.contains(name)
        };
        for name in earlier.iter().flat_map(|earlier| &earlier.files).filter(is_obsolete) {
            // One that stays is harmless: the answers to it are refused as stale.
            let _ = fs::remove_file(folder.join(name));
        }
        Ok(())
    }
}

impl ExportFormat {
    /// Fills in the conventions that this format needs, and refuses those that it cannot have.
    fn constrain(self, capabilities: &mut Capabilities) -> Result<(), String> {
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
    fn offers(self, operation: Operation) -> bool {
        match self {
            Self::Hex => hex::offers(operation),
            Self::Bbdev => bbdev::offers(operation),
            Self::Json | Self::Mat => true,
        }
    }

    fn render(self, stimuli: &[Stimulus], capabilities: &Capabilities) -> Vec<(String, Vec<u8>)> {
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
                let mut lines = protocol::line(&Hello::LINE);
                for &Stimulus { id, case, fresh, request, .. } in stimuli {
                    lines.extend(protocol::line(&Question { id, case, fresh, request }));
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
                stimuli.iter().filter_map(|stimulus| bbdev::render(stimulus, sign)).collect()
            }
        }
    }
}
