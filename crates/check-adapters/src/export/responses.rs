//! Reads a bench's response files.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use check_model::{Refusal, json};
use check_runner::Runner;
use check_suite::{Error, Selection, Standards, Suite};
use serde::Deserialize;

use super::format::ExportFormat;
use super::index::{self, Index, RESPONSES};
use super::recorded::{Found, Record, Recorded};
use super::replay::{Replay, Shared};
use super::standards::standards_meant;
use super::{bbdev, hex};
use crate::protocol::{Answer, Greeting};

const MAX_FILE_BYTES: u64 = 1_000_000_000;

/// How many unreadable places are named.
const MAX_WARNINGS: usize = 10;

/// What a bench answered to an [`Export`](crate::Export).
pub struct Responses {
    folder: PathBuf,
    index: Index,
    answers: HashMap<u64, Recorded>,
    warnings: Vec<String>,
}

impl Responses {
    /// Reads the export in `folder` and the responses in `paths`, which are files or folders of files.
    /// With no paths, they are read from the export's folder `responses`.
    pub fn read(folder: &Path, paths: &[PathBuf]) -> Result<Self, Error> {
        let (answers, warnings) = Default::default();
        let index = Index::read(folder)?;
        let mut responses = Self { folder: folder.into(), index, answers, warnings };
        let default = [folder.join(RESPONSES)];
        for path in if paths.is_empty() { &default[..] } else { paths } {
            let files = files_in(path)?;
            if files.is_empty() {
                return Err(content(path, "there are no responses in it"));
            }
            files.iter().try_for_each(|file| responses.add_file(file))?;
        }
        Ok(responses)
    }

    /// The first places in the files that could not be tied to a request.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The runner that gives these responses, and the cases to run on it: those that were exported,
    /// unless `selection` has filters of its own.
    ///
    /// An export from other golden data is graded wherever its requests are still the same, or are those
    /// of release 0.1.0.
    pub fn into_run(
        self,
        standards: Standards,
        mut selection: Selection,
    ) -> Result<(Runner, Suite), Error> {
        let (stored, path) = (&self.index.selection, self.folder.join(index::NAME));
        if selection.filters.is_empty() && selection.skip.is_empty() {
            selection.exact = stored.exact;
        }
        if selection.filters.is_empty() {
            selection.filters.clone_from(&stored.filters);
        }
        selection.skip.extend_from_slice(&stored.skip);
        selection.exhaustive |= stored.exhaustive;
        selection.quick |= stored.quick;
        selection.random = selection.random.or(stored.random);
        if selection.specs.is_empty() {
            let load = |name: &str| {
                standards.iter().find_map(|standard| standard.spec(name)).ok_or_else(|| {
                    content(
                        &path,
                        format!("it was exported for the spec {name}; give its file again"),
                    )
                })
            };
            selection.specs =
                stored.specs.iter().map(|name| load(name)).collect::<Result<_, _>>()?;
        }
        let exported = Selection { filters: stored.filters.clone(), ..selection.clone() };
        let standards = standards_meant(standards, &exported, &self.index.capabilities);
        selection.first_release = self.index.is_of_the_first_release();
        let suite = Suite::new(standards, &selection, &self.index.capabilities)?;
        let shared = Arc::new(Shared::new(self.index, self.answers, &suite));
        let runner = Runner::new(standards, move || Ok(Box::new(Replay::new(&shared))))?;
        Ok((runner.of_recorded_answers(), suite))
    }

    fn add_file(&mut self, path: &Path) -> Result<(), Error> {
        let text = check_files::read_text(path, MAX_FILE_BYTES)?;
        let is_json = json::lines(&text).take(100).any(|(_, line)| line.starts_with('{'));
        let found = match self.index.stimuli {
            ExportFormat::Hex if !is_json => hex::read(&text, |id| self.index.operation(id)),
            ExportFormat::Bbdev if !is_json => {
                vec![bbdev::read(path, &text).map_err(|cause| content(path, cause))?]
            }
            _ => json::lines(&text).filter_map(|(line, text)| self.read_json(line, text)).collect(),
        };
        for Found { line, record } in found {
            let cause = match record {
                Record::Unreadable(cause) => {
                    if self.warnings.len() < MAX_WARNINGS {
                        self.warnings.push(format!("{}: line {line}: {cause}", path.display()));
                    }
                    continue;
                }
                Record::Answer(id, answer) if self.index.operation(id).is_some() => {
                    let answer = match answer {
                        Recorded::Reply(Err(Refusal::Error(cause))) => Recorded::Reply(Err(
                            Refusal::Error(format!("{}, line {line}: {cause}", path.display())),
                        )),
                        other => other,
                    };
                    if self.answers.insert(id, answer).is_none() {
                        continue;
                    }
                    format!("a second response to {id} ({id:#x})")
                }
                Record::Answer(id, _) | Record::Foreign(id) => format!(
                    "the export has no id {id} ({id:#x}). The responses are stale, from another \
                     export, or the one before has a wrong length"
                ),
            };
            return Err(content(path, format!("line {line}: {cause}")));
        }
        Ok(())
    }

    fn read_json(&self, line: usize, text: &str) -> Option<Found> {
        #[derive(Deserialize)]
        struct Id {
            id: u64,
        }
        let read = |answer: Answer| match answer.id.map(|id| (id, self.index.operation(id))) {
            Some((id, Some(operation))) => {
                Ok(Record::Answer(id, Recorded::Reply(answer.reply(operation)?)))
            }
            // A greeting with no capabilities has as many keys as an answer.
            Some((0, None)) => Err("it has no `id` of a request".into()),
            Some((id, None)) => Ok(Record::Foreign(id)),
            None => Ok(Record::Unreadable("it has no `id`".into())),
        };
        let record = match Answer::parse(text).and_then(read) {
            Ok(record) => record,
            Err(cause) => match (Greeting::parse(text), json::parse_line::<Id>(text)) {
                (Ok(greeting), _) => {
                    let same =
                        greeting.capabilities.conventions == self.index.capabilities.conventions;
                    let differs = "it declares other conventions than the export was made for";
                    (!same).then(|| Record::Unreadable(differs.into()))?
                }
                (_, Ok(Id { id: id @ 1.. })) => Record::Answer(id, Recorded::malformed(cause)),
                _ => Record::Unreadable(cause),
            },
        };
        Some(Found { line, record })
    }
}

fn content(path: &Path, cause: impl Into<String>) -> Error {
    Error::Content { name: path.display().to_string(), cause: cause.into() }
}

/// `path` itself or, if it is a folder, its files that are not hidden.
fn files_in(path: &Path) -> Result<Vec<PathBuf>, check_files::Error> {
    if !path.is_dir() {
        return Ok(vec![path.into()]);
    }
    let entries: Vec<_> = fs::read_dir(path)
        .and_then(Iterator::collect)
        .map_err(|cause| check_files::Error::Read { name: path.display().to_string(), cause })?;
    let visible =
        entries.iter().filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
    let mut files: Vec<_> = visible.map(fs::DirEntry::path).filter(|path| path.is_file()).collect();
    files.sort();
    Ok(files)
}
