//! Finds specs by name or path and follows their bases.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use toml::Spanned;

use crate::check::broken_rules;
use crate::error::{Error, Result};
use crate::model::common::Common;
use crate::model::spec::Spec;
use crate::resolve;
use crate::schema::SpecFile;
use crate::source::{MAX_FILE, Source};

/// The most specs in a chain of bases.
const MAX_CHAIN: usize = 16;
const COMMON_FOLDER: &str = "standard/common/";

/// The files of `specs/`: the tables that all specs share, and the specs that have names.
#[derive(Debug)]
pub struct Library {
    common: Arc<Common>,
    specs: Vec<(String, Arc<Source>)>,
}

/// A spec file that has been found but not yet read as a spec.
struct Located {
    name: String,
    source: Arc<Source>,
    /// Where a relative `base` starts from. Only a file on disk has one.
    folder: Option<PathBuf>,
    /// What makes it the same file as another, for finding cycles.
    identity: Option<PathBuf>,
}

impl Library {
    /// Reads files given as their `/`-separated path within `specs/` and their contents.
    pub fn new<P: AsRef<str>, B: AsRef<[u8]>>(
        files: impl IntoIterator<Item = (P, B)>,
    ) -> Result<Self> {
        let mut common = BTreeMap::new();
        let mut specs = BTreeMap::new();
        for (path, bytes) in files {
            let path = path.as_ref();
            let Some(stem) = path.strip_suffix(".toml") else { continue };
            let source = Arc::new(Source::new(&format!("specs/{path}"), bytes.as_ref())?);
            if let Some(name) = stem.strip_prefix(COMMON_FOLDER) {
                common.insert(name.to_owned(), source);
                continue;
            }
            let name = stem.rsplit('/').next().unwrap_or(stem).to_owned();
            let is_proposal = !path.starts_with("standard/");
            if specs.insert(name.clone(), (is_proposal, source)).is_some() {
                return Err(Error::new(format_args!("two files in specs/ are named {name}.toml")));
            }
        }
        let mut specs: Vec<_> = specs.into_iter().collect();
        specs.sort_by_cached_key(|(name, (is_proposal, _))| (*is_proposal, natural_key(name)));
        Ok(Self {
            common: Arc::new(Common::read(&common)?),
            specs: specs.into_iter().map(|(name, (_, source))| (name, source)).collect(),
        })
    }

    /// Reads a folder laid out like `specs/`.
    pub fn from_dir(folder: &Path) -> Result<Self> {
        let mut files = Vec::new();
        read_folder(folder, "", &mut files)?;
        Self::new(files)
    }

    /// The names of its specs: the standard's, then the proposals.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.specs.iter().map(|(name, _)| name.as_str())
    }

    /// The tables that all specs share.
    pub fn common(&self) -> &Common {
        &self.common
    }

    /// Loads the spec of this name, or else the file at this path.
    pub fn load(&self, name_or_path: &str) -> Result<Spec> {
        self.resolve(self.locate(name_or_path, Some(Path::new("")))?, &mut Vec::new())
    }

    /// Loads a spec from its text. Its `base` must be a name: no file is read.
    pub fn load_str(&self, name: &str, text: &str) -> Result<Spec> {
        let source = Arc::new(Source::new(name, text.as_bytes())?);
        let located = Located { name: name.into(), source, folder: None, identity: None };
        self.resolve(located, &mut Vec::new())
    }

    /// Loads every spec that has a name. Each waiver of the shared tables must match in one.
    pub fn load_all(&self) -> Result<Vec<Spec>> {
        let specs = self.names().map(|name| self.load(name)).collect::<Result<Vec<_>>>()?;
        let findings: Vec<_> = specs.iter().flat_map(broken_rules).collect();
        self.common.waivers.iter().try_for_each(|waiver| waiver.require_match(&findings))?;
        Ok(specs)
    }

    fn locate(&self, name_or_path: &str, folder: Option<&Path>) -> Result<Located> {
        if let Some((name, source)) =
            self.specs.iter().find(|(name, _)| name.eq_ignore_ascii_case(name_or_path))
        {
            let (source, identity) = (source.clone(), Some(name.into()));
            return Ok(Located { name: name.clone(), source, folder: None, identity });
        }
        let path = folder.map(|folder| folder.join(name_or_path));
        let Some(path) =
            path.filter(|path| path.exists() || name_or_path.contains(['/', '\\', '.']))
        else {
            let names = self.names().collect::<Vec<_>>().join(", ");
            return Err(Error::new(format_args!(
                "there is no spec named {name_or_path:?}; the built-in ones are {names}"
            )));
        };
        let bytes = check_files::read_bytes(&path, MAX_FILE)?;
        Ok(Located {
            name: path.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
            source: Arc::new(Source::new(&path.display().to_string(), &bytes)?),
            folder: path.parent().map(Path::to_owned),
            identity: fs::canonicalize(&path).ok(),
        })
    }

    /// `chain` holds the specs that are waiting for this one as their base.
    fn resolve(&self, located: Located, chain: &mut Vec<Option<PathBuf>>) -> Result<Spec> {
        let file: SpecFile = located.source.parse()?;
        chain.push(located.identity.clone());
        let base = file.base.as_ref().map(|base| self.load_base(&located, base, chain));
        let base = base.transpose()?;
        let spec = resolve::spec(located.name, &located.source, &file, base, &self.common)?;
        if !file.waivers.is_empty() {
            let findings = broken_rules(&spec);
            let mut own = spec.waivers.iter().filter(|waiver| waiver.is_own());
            own.try_for_each(|waiver| waiver.require_match(&findings))?;
        }
        Ok(spec)
    }

    fn load_base(
        &self,
        child: &Located,
        base: &Spanned<String>,
        chain: &mut Vec<Option<PathBuf>>,
    ) -> Result<Spec> {
        let error = |cause: String| child.source.error(base.span(), cause);
        let located = self
            .locate(base.get_ref(), child.folder.as_deref())
            .map_err(|cause| error(cause.to_string()))?;
        if located.identity.is_some() && chain.contains(&located.identity) {
            return Err(error(format!("the bases form a cycle through {:?}", base.get_ref())));
        }
        if chain.len() >= MAX_CHAIN {
            return Err(error(format!("the chain of bases is longer than {MAX_CHAIN} specs")));
        }
        self.resolve(located, chain)
    }
}

/// Orders `dl64` before `dl256` before `dl1024`.
fn natural_key(name: &str) -> (String, usize, String) {
    let (letters, rest) = name.split_at(name.find(|c: char| c.is_ascii_digit()).unwrap_or(0));
    let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
    (letters.into(), digits, rest.into())
}

fn read_folder(folder: &Path, prefix: &str, files: &mut Vec<(String, Vec<u8>)>) -> Result<()> {
    let unreadable = |cause| Error::new(format_args!("cannot read {}: {cause}", folder.display()));
    for child in fs::read_dir(folder).map_err(unreadable)? {
        let child = child.map_err(unreadable)?;
        let name = child.file_name().to_string_lossy().into_owned();
        if name.starts_with('.') {
            continue;
        } else if child.path().is_dir() {
            read_folder(&child.path(), &format!("{prefix}{name}/"), files)?;
        } else if name.ends_with(".toml") {
            files.push((
                format!("{prefix}{name}"),
                check_files::read_bytes(&child.path(), MAX_FILE)?,
            ));
        }
    }
    Ok(())
}
