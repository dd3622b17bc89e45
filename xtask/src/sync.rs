//! Makes a folder hold exactly the given files, touching no others.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use miette::{IntoDiagnostic, Result, WrapErr, ensure};

/// Texts by `/`-separated relative path.
pub type Files = BTreeMap<String, String>;

/// The changes that would bring a folder up to date.
pub struct Plan {
    folder: PathBuf,
    /// The folder as reports name it.
    name: &'static str,
    changes: Vec<Change>,
}

/// `None` is a file that does not exist.
struct Change {
    path: String,
    old: Option<Vec<u8>>,
    new: Option<Vec<u8>>,
}

impl Plan {
    pub fn new(root: &Path, name: &'static str, wanted: Files) -> Result<Self> {
        let folder = root.join(name);
        let mut existing = BTreeMap::new();
        if folder.exists() {
            read_folder(&folder, "", &mut existing)
                .into_diagnostic()
                .wrap_err_with(|| format!("cannot read {name}"))?;
        }
        let mut changes = Vec::new();
        for (path, text) in wanted {
            let is_inside =
                Path::new(&path).components().all(|it| matches!(it, Component::Normal(_)));
            ensure!(is_inside, "{path} is not inside {name}");
            let old = existing.remove(&path);
            // Git may have checked the file out with Windows line ends.
            let is_current = old.as_deref().and_then(|old| str::from_utf8(old).ok());
            if is_current.is_none_or(|old| old.replace("\r\n", "\n") != text) {
                changes.push(Change { path, old, new: Some(text.into()) });
            }
        }
        changes.extend(existing.into_iter().map(|(path, old)| Change {
            path,
            old: Some(old),
            new: None,
        }));
        Ok(Self { folder, name, changes })
    }

    pub fn apply(&self) -> Result<()> {
        self.changes.iter().try_for_each(|change| self.put(&change.path, &change.new))
    }

    pub fn undo(&self) -> Result<()> {
        self.changes.iter().rev().try_for_each(|change| self.put(&change.path, &change.old))
    }

    /// A line for each change, before [`apply`](Self::apply).
    pub fn pending(&self) -> String {
        self.describe(["missing", "differs", "stray"])
    }

    /// A line for each change, after [`apply`](Self::apply).
    pub fn done(&self) -> String {
        self.describe(["created", "updated", "removed"])
    }

    fn describe(&self, [absent, different, unwanted]: [&str; 3]) -> String {
        let line = |change: &Change| {
            let state = match (&change.old, &change.new) {
                (None, _) => absent,
                (_, None) => unwanted,
                _ => different,
            };
            format!("{state:7} {}/{}\n", self.name, change.path)
        };
        self.changes.iter().map(line).collect()
    }

    fn put(&self, path: &str, contents: &Option<Vec<u8>>) -> Result<()> {
        let path = self.folder.join(path);
        if let Some(contents) = contents {
            return check_files::write(&path, contents).into_diagnostic();
        }
        if path.is_file() {
            fs::remove_file(&path)
                .into_diagnostic()
                .wrap_err_with(|| format!("cannot remove {}", path.display()))?;
        }
        // Only a folder that has become empty can be removed.
        let mut emptied = path.ancestors().skip(1).take_while(|&folder| folder != self.folder);
        emptied.all(|folder| fs::remove_dir(folder).is_ok());
        Ok(())
    }
}

fn read_folder(
    folder: &Path,
    prefix: &str,
    files: &mut BTreeMap<String, Vec<u8>>,
) -> io::Result<()> {
    for child in fs::read_dir(folder)? {
        let child = child?;
        let name = child.file_name().to_string_lossy().into_owned();
        // Hidden files are Git's and file managers', except what an interrupted write left behind.
        if name.starts_with('.') && !name.starts_with(".tmp") {
            continue;
        } else if child.file_type()?.is_dir() {
            read_folder(&child.path(), &format!("{prefix}{name}/"), files)?;
        } else {
            files.insert(format!("{prefix}{name}"), fs::read(child.path())?);
        }
    }
    Ok(())
}
