//! `export.json`: what an export holds, and what it was made from.

use std::path::Path;

use check_model::{Capabilities, Operation, json};
use check_suite::{Error, RandomRun, Suite};
use serde::{Deserialize, Serialize};

use super::format::ExportFormat;
use super::recording::{Fingerprint, RecordedCase, short_hash};

pub(super) const NAME: &str = "export.json";
/// The folder, within an export, for the bench's responses.
pub(super) const RESPONSES: &str = "responses";
const FORMAT: &str = "ltecheck-export";
const VERSION: u32 = 1;
/// The hash of the manifest of release 0.1.0.
const FIRST_RELEASE: &str = "15e2987a7c2589abc4c0b04cfac6bcb7565b49e34ae9d549a2c1609894ce8e3b";
const MAX_BYTES: u64 = 200_000_000;

#[derive(Serialize, Deserialize)]
pub(super) struct Index {
    format: String,
    version: u32,
    pub manifest_sha256: String,
    pub stimuli: ExportFormat,
    pub capabilities: Capabilities,
    pub selection: StoredSelection,
    pub files: Vec<String>,
    /// In the order of their ids, which have no gaps.
    pub cases: Vec<Entry>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct StoredSelection {
    pub filters: Vec<String>,
    pub skip: Vec<String>,
    pub exact: bool,
    pub specs: Vec<String>,
    pub exhaustive: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub quick: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub random: Option<RandomRun>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Entry {
    pub name: String,
    pub first_id: u64,
    /// The operation and the fingerprint of each request.
    pub requests: Vec<(Operation, Fingerprint)>,
}

impl Index {
    pub fn new(
        suite: &Suite,
        capabilities: Capabilities,
        stimuli: ExportFormat,
        cases: &[RecordedCase],
    ) -> Self {
        let entry = |case: &RecordedCase| {
            let requests =
                case.steps.iter().map(|step| (step.request.operation(), step.fingerprint));
            Entry { name: case.name.clone(), first_id: 0, requests: requests.collect() }
        };
        let mut cases: Vec<Entry> = cases.iter().map(entry).collect();
        // Ids start at a hash of the stimuli, so that responses to other stimuli are not mistaken for
        // answers to these. They stay below 2^31, for any bench's integers.
        let contents = serde_json::json!([suite.manifest_sha256, capabilities.conventions, cases]);
        let mut next_id = (1 << 28) + short_hash(&contents.to_string()) % (6 << 28);
        for entry in &mut cases {
            entry.first_id = next_id;
            next_id += entry.requests.len() as u64;
        }
        let selection = &suite.selection;
        Self {
            format: FORMAT.into(),
            version: VERSION,
            manifest_sha256: suite.manifest_sha256.clone(),
            stimuli,
            capabilities,
            selection: StoredSelection {
                filters: selection.filters.clone(),
                skip: selection.skip.clone(),
                exact: selection.exact,
                specs: selection.specs.iter().map(|spec| spec.name.clone()).collect(),
                exhaustive: selection.exhaustive,
                quick: selection.quick,
                random: selection.random,
            },
            files: Vec::new(),
            cases,
        }
    }

    pub fn read(folder: &Path) -> Result<Self, Error> {
        let path = folder.join(NAME);
        let text = check_files::read_text(&path, MAX_BYTES)?;
        let refuse = |cause: String| Error::Content { name: path.display().to_string(), cause };
        json::check_header(&text, "the index of an export", FORMAT, VERSION).map_err(refuse)?;
        serde_json::from_str(&text).map_err(|error| refuse(error.to_string()))
    }

    /// The index that an export into `folder` would replace. A stranger's file of that name is an error.
    pub fn replaced(folder: &Path) -> Result<Option<Self>, Error> {
        check_files::reserve_to_update(&folder.join(NAME))?;
        folder.join(NAME).exists().then(|| Self::read(folder)).transpose()
    }

    pub fn write(&self, folder: &Path) -> Result<(), Error> {
        let text = serde_json::to_string(self).expect("an index has only string keys");
        // A case a line, so that grep finds the case of an id. Quotes within strings are escaped.
        let text = text.replace(r#"{"name":"#, "\n{\"name\":") + "\n";
        Ok(check_files::write(&folder.join(NAME), text.as_bytes())?)
    }

    pub fn is_of_the_first_release(&self) -> bool {
        self.manifest_sha256 == FIRST_RELEASE
    }

    /// The operation of the request `id`, if it is one of this export.
    pub fn operation(&self, id: u64) -> Option<Operation> {
        let entry =
            self.cases[..self.cases.partition_point(|entry| entry.first_id <= id)].last()?;
        Some(entry.requests.get(usize::try_from(id.checked_sub(entry.first_id)?).ok()?)?.0)
    }
}
