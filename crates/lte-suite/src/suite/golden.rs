//! Golden data, from the program itself or from a folder, checked against its manifest.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use lte_vectors::covering::pinned_specs;
use lte_vectors::files::{self, Damaged, MANIFEST, Manifest};
use serde::de::DeserializeOwned;

/// Twice what all of `golden/` may take.
const MAX_FILE_BYTES: u64 = 20_000_000;

pub(super) struct Golden {
    folder: Option<PathBuf>,
    manifest: Manifest,
    pub manifest_sha256: String,
}

impl Golden {
    /// The data in `folder`, or the built-in data.
    pub fn open(folder: Option<&Path>) -> Result<Self, Damaged> {
        let text = read(folder, MANIFEST)?;
        let manifest = Manifest::parse(&text)?;
        Ok(Self {
            folder: folder.map(Path::to_owned),
            manifest,
            manifest_sha256: files::sha256(&text),
        })
    }

    pub fn has(&self, path: &str) -> bool {
        self.manifest.paths().any(|listed| listed == path)
    }

    pub fn stage_files(&self) -> impl Iterator<Item = &str> {
        self.manifest.paths().filter(|path| path.starts_with("stages/"))
    }

    pub fn specs(&self) -> impl Iterator<Item = &str> {
        self.manifest
            .paths()
            .filter_map(|path| path.strip_prefix("specs/")?.strip_suffix("/vectors.jsonl"))
    }

    /// The files of pinned cases, in the order in which they count. Version 1 data may have none.
    pub fn covering_files(&self) -> Vec<&str> {
        let mut paths: Vec<&str> =
            self.manifest.paths().filter(|path| path.ends_with("/covering.jsonl")).collect();
        let is_of = |path: &str, spec: &str| path.split('/').nth(1) == Some(spec);
        let specs = pinned_specs();
        paths.sort_by_key(|path| specs.iter().position(|tables| is_of(path, tables.name)));
        paths
    }

    /// The wanted records of a file. `verify_unused` has it verified even if there are none.
    pub fn records<T: DeserializeOwned>(
        &self,
        path: &str,
        format: &str,
        wanted: impl Fn(&str) -> bool,
        verify_unused: bool,
    ) -> Result<Vec<T>, Damaged> {
        let text = read(self.folder.as_deref(), path)?;
        let records = files::parse(path, &text, format, wanted)?;
        if verify_unused || !records.is_empty() {
            self.manifest.verify(path, &text)?;
        }
        Ok(records)
    }
}

fn read(folder: Option<&Path>, path: &str) -> Result<Cow<'static, str>, Damaged> {
    if let Some(folder) = folder {
        let text = check_files::read_text(&folder.join(path), MAX_FILE_BYTES);
        return text.map(Cow::Owned).map_err(|error| Damaged::new(path, error));
    }
    let found = lte_data::GOLDEN.iter().find(|(name, _)| *name == path);
    let (_, bytes) = found.ok_or_else(|| Damaged::new(path, "it is missing"))?;
    str::from_utf8(bytes).map(Cow::Borrowed).map_err(|error| Damaged::new(path, error))
}
