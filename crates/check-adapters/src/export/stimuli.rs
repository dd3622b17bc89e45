//! Makes and writes an export.

use std::fs;
use std::path::Path;

use check_model::Capabilities;
use check_suite::{Error, Selection, Standards, Suite};

use super::format::ExportFormat;
use super::index::{Index, RESPONSES};
use super::recording;
use super::standards::standards_meant;
use super::stimulus::Stimulus;

/// The stimuli of some cases, ready to be written.
pub struct Export {
    index: Index,
    files: Vec<(String, Vec<u8>)>,
    left_out: usize,
}

impl Export {
    /// The stimuli of the selected cases that an implementation with `capabilities` is asked, and that
    /// `format` can hold.
    pub fn new(
        standards: Standards,
        selection: &Selection,
        mut capabilities: Capabilities,
        format: ExportFormat,
    ) -> Result<Self, Error> {
        format.constrain(&mut capabilities).map_err(Error::Start)?;
        let standards = standards_meant(standards, selection, &capabilities);
        let suite = Suite::new(standards, selection, &capabilities)?;
        suite.check_filters(&capabilities)?;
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
        let files = format.render(standards, &stimuli, &index.capabilities);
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
            check_files::write(&folder.join(name), contents)?;
        }
        let responses = folder.join(RESPONSES);
        fs::create_dir_all(&responses).map_err(|cause| check_files::Error::Write {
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
