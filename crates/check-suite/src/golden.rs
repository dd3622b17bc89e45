//! Golden data, from the program itself or from a folder, checked against its manifest.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use check_model::files::{self, Damaged, MANIFEST, Manifest};
use serde::de::DeserializeOwned;

/// More than all of `golden/` may take.
const MAX_FILE_BYTES: u64 = 20_000_000;

/// The files of golden data that a program holds, by their paths.
pub type Embedded = &'static [(&'static str, &'static [u8])];

/// One set of golden data.
pub struct Golden {
    embedded: Embedded,
    folder: Option<PathBuf>,
    manifest: Manifest,
    /// The hash that stands for all of it.
    pub manifest_sha256: String,
}

impl Golden {
    /// The data in `folder`, or else the `embedded` data.
    pub fn open(folder: Option<&Path>, embedded: Embedded) -> Result<Self, Damaged> {
        let text = read(folder, embedded, MANIFEST)?;
        let manifest = Manifest::parse(&text)?;
        Ok(Self {
            embedded,
            folder: folder.map(Path::to_owned),
            manifest,
            manifest_sha256: files::sha256(&text),
        })
    }

    /// Its files.
    pub fn paths(&self) -> impl Iterator<Item = &str> {
        self.manifest.paths()
    }

    /// The wanted records of a file. `verify_unused` has it verified even if there are none.
    pub fn records<T: DeserializeOwned>(
        &self,
        path: &str,
        format: &str,
        wanted: impl Fn(&str) -> bool,
        verify_unused: bool,
    ) -> Result<Vec<T>, Damaged> {
        let text = read(self.folder.as_deref(), self.embedded, path)?;
        let records = files::parse(path, &text, format, wanted)?;
        if verify_unused || !records.is_empty() {
            self.manifest.verify(path, &text)?;
        }
        Ok(records)
    }
}

fn read(
    folder: Option<&Path>,
    embedded: Embedded,
    path: &str,
) -> Result<Cow<'static, str>, Damaged> {
    if let Some(folder) = folder {
        let text = check_files::read_text(&folder.join(path), MAX_FILE_BYTES);
        return text.map(Cow::Owned).map_err(|error| Damaged::new(path, error));
    }
    let found = embedded.iter().find(|(name, _)| *name == path);
    let (_, bytes) = found.ok_or_else(|| Damaged::new(path, "it is missing"))?;
    str::from_utf8(bytes).map(Cow::Borrowed).map_err(|error| Damaged::new(path, error))
}
