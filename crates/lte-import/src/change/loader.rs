//! The base, and drafts of the spec over it.

use std::cell::OnceCell;

use lte_spec::{AnySpec, Library, Spec};

use super::toml;
use crate::error::Error;
use crate::grid::Remark;

pub struct Loader<'a> {
    library: &'a Library,
    base_name: &'a str,
    pub base: AnySpec,
    /// The file that is being imported.
    file: &'a str,
    others: OnceCell<Vec<AnySpec>>,
}

impl<'a> Loader<'a> {
    pub fn new(library: &'a Library, base_name: &'a str, file: &'a str) -> Result<Self, Error> {
        let base = library.load_any(base_name)?;
        Ok(Self { library, base_name, base, file, others: OnceCell::new() })
    }

    pub fn fault(&self, remark: Remark) -> Error {
        Error::at(self.file, remark)
    }

    pub fn doubt(&self, remark: Remark) -> Error {
        Error::doubtful(self.file, remark)
    }

    /// The specs of the library, one of which may be the base that the user meant.
    pub fn others(&self) -> &[AnySpec] {
        let names = self.library.all_names().map(|name| self.library.load_any(name));
        self.others.get_or_init(|| names.flatten().collect())
    }

    /// The base, for what only LTE has in tables.
    pub fn lte(&self) -> Result<&Spec, Error> {
        let why = "is for NR, whose sizes follow from a rule; import only CQI and MCS tables";
        self.base.as_lte().ok_or_else(|| Error::Request(format!("{} {why}", self.base_name)))
    }

    /// The base with these changes.
    pub fn load(&self, changes: &str) -> Result<AnySpec, Error> {
        let refused = |cause: &dyn std::fmt::Display| {
            Error::Request(format!("the tables of {} make no valid spec: {cause}", self.file))
        };
        let text = |base: &str| toml::spec("", base, &[], changes);
        if self.library.all_names().any(|name| name == self.base_name) {
            return self
                .library
                .load_any_str("draft", &text(self.base_name))
                .map_err(|cause| refused(&cause));
        }
        // Only a spec on disk can have a file for its base.
        let base = std::path::absolute(self.base_name).map_err(|cause| refused(&cause))?;
        let folder = tempfile::tempdir().map_err(|cause| refused(&cause))?;
        let path = folder.path().join("draft.toml");
        check_files::write(&path, text(&base.to_string_lossy()).as_bytes())?;
        self.library.load_any(&path.to_string_lossy()).map_err(|cause| refused(&cause))
    }
}
