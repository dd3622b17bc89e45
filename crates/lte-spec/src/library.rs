//! Finds specs by name or path and follows their bases.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use toml::Spanned;

use crate::any::AnySpec;
use crate::check::broken_rules;
use crate::error::{Error, Result};
use crate::model::common::Common;
use crate::model::finding::Finding;
use crate::model::spec::Spec;
use crate::model::waiver::Waiver;
use crate::source::{MAX_FILE, Source, Standard};
use crate::{nr, resolve};

/// The most specs in a chain of bases.
const MAX_CHAIN: usize = 16;
const COMMON_FOLDER: &str = "standard/common/";
const NR_COMMON_FOLDER: &str = "nr/common/";

/// The files of `specs/`: the tables that all specs share, and the specs that have names.
#[derive(Debug)]
pub struct Library {
    common: Arc<Common>,
    nr_common: nr::CommonFiles,
    specs: Vec<Builtin>,
}

#[derive(Debug)]
struct Builtin {
    name: String,
    /// The standard that its folder is for.
    standard: Standard,
    is_proposal: bool,
    source: Arc<Source>,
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
        let mut nr_common = nr::CommonFiles::default();
        let mut specs: Vec<Builtin> = Vec::new();
        for (path, bytes) in files {
            let path = path.as_ref();
            let Some(stem) = path.strip_suffix(".toml") else { continue };
            let source = Arc::new(Source::new(&format!("specs/{path}"), bytes.as_ref())?);
            if let Some(name) = stem.strip_prefix(COMMON_FOLDER) {
                common.insert(name.to_owned(), source);
                continue;
            }
            if let Some(name) = stem.strip_prefix(NR_COMMON_FOLDER) {
                nr_common.0.insert(name.to_owned(), source);
                continue;
            }
            let (folder, name) = stem.rsplit_once('/').unwrap_or(("", stem));
            if specs.iter().any(|other| other.name == name) {
                return Err(Error::new(format_args!("two files in specs/ are named {name}.toml")));
            }
            let standard = if path.starts_with("nr/") { Standard::Nr } else { Standard::Lte };
            let is_proposal = !path.starts_with("standard/") && folder != "nr";
            specs.push(Builtin { name: name.into(), standard, is_proposal, source });
        }
        specs.sort_by_cached_key(|it| {
            (it.standard == Standard::Nr, it.is_proposal, natural_key(&it.name))
        });
        Ok(Self { common: Arc::new(Common::read(&common)?), nr_common, specs })
    }

    /// Reads a folder laid out like `specs/`.
    pub fn from_dir(folder: &Path) -> Result<Self> {
        let mut files = Vec::new();
        read_folder(folder, "", &mut files)?;
        Self::new(files)
    }

    /// The names of its specs for LTE: the standard's, then the proposals.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names_for(Standard::Lte)
    }

    /// The same for NR. Those are the files of `nr/` and `nr/proposals/`.
    pub fn nr_names(&self) -> impl Iterator<Item = &str> {
        self.names_for(Standard::Nr)
    }

    /// The names of all its specs: LTE's, then NR's.
    pub fn all_names(&self) -> impl Iterator<Item = &str> {
        self.specs.iter().map(|spec| spec.name.as_str())
    }

    fn names_for(&self, standard: Standard) -> impl Iterator<Item = &str> {
        self.specs.iter().filter(move |spec| spec.standard == standard).map(|it| it.name.as_str())
    }

    /// The tables that all of LTE's specs share.
    pub fn common(&self) -> &Common {
        &self.common
    }

    /// Reads the tables that all of NR's specs share.
    pub fn nr_common(&self) -> Result<nr::Common> {
        self.nr_common.read()
    }

    /// Loads the spec of this name, or else the file at this path. It must be for LTE.
    pub fn load(&self, name_or_path: &str) -> Result<Spec> {
        self.load_any(name_or_path)?.lte()
    }

    /// The same for either standard.
    pub fn load_any(&self, name_or_path: &str) -> Result<AnySpec> {
        self.resolve(self.locate(name_or_path, Some(Path::new("")))?, &mut Vec::new())
    }

    /// Loads a spec for LTE from its text. Its `base` must be a name: no file is read.
    pub fn load_str(&self, name: &str, text: &str) -> Result<Spec> {
        self.load_any_str(name, text)?.lte()
    }

    /// The same for either standard.
    pub fn load_any_str(&self, name: &str, text: &str) -> Result<AnySpec> {
        let source = Arc::new(Source::new(name, text.as_bytes())?);
        let located = Located { name: name.into(), source, folder: None, identity: None };
        self.resolve(located, &mut Vec::new())
    }

    /// Loads every spec for LTE that has a name. Each waiver of the shared tables must match in one.
    pub fn load_all(&self) -> Result<Vec<Spec>> {
        let misplaced = |error: Error| error.with_help("move it to specs/nr/proposals/");
        let specs = self.names().map(|name| self.load_any(name)?.lte().map_err(misplaced));
        let specs = specs.collect::<Result<Vec<_>>>()?;
        let findings: Vec<_> = specs.iter().flat_map(broken_rules).collect();
        self.common.waivers.iter().try_for_each(|waiver| waiver.require_match(&findings))?;
        Ok(specs)
    }

    /// Loads every spec for NR that has a name.
    pub fn load_all_nr(&self) -> Result<Vec<nr::Spec>> {
        let misplaced = |error: Error| error.with_help("move it to specs/proposals/");
        self.nr_names().map(|name| self.load_any(name)?.nr().map_err(misplaced)).collect()
    }

    fn locate(&self, name_or_path: &str, folder: Option<&Path>) -> Result<Located> {
        if let Some(Builtin { name, source, .. }) =
            self.specs.iter().find(|spec| spec.name.eq_ignore_ascii_case(name_or_path))
        {
            let (source, identity) = (source.clone(), Some(name.into()));
            return Ok(Located { name: name.clone(), source, folder: None, identity });
        }
        let path = folder.map(|folder| folder.join(name_or_path));
        let Some(path) =
            path.filter(|path| path.exists() || name_or_path.contains(['/', '\\', '.']))
        else {
            let names = self.all_names().collect::<Vec<_>>().join(", ");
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
    fn resolve(&self, located: Located, chain: &mut Vec<Option<PathBuf>>) -> Result<AnySpec> {
        let header = located.source.header()?;
        chain.push(located.identity.clone());
        let base = header.base.map(|base| self.load_base(&located, &base, chain)).transpose()?;
        let Located { name, source, .. } = located;
        let of_base = base.as_ref().map(|base| match base {
            AnySpec::Lte(_) => Standard::Lte,
            AnySpec::Nr(_) => Standard::Nr,
        });
        if let Some(stated) = &header.standard
            && of_base.is_some_and(|standard| standard != *stated.get_ref())
        {
            return Err(source.error(stated.span(), "the base is for the other standard"));
        }
        if of_base.or(header.standard.map(Spanned::into_inner)) == Some(Standard::Nr) {
            let base = base.map(AnySpec::nr).transpose()?;
            let spec = nr::resolve(name, &source, base, &self.nr_common)?;
            require_matches(&spec.waivers, || nr::broken_rules(&spec))?;
            return Ok(AnySpec::Nr(spec.into()));
        }
        let base = base.map(AnySpec::lte).transpose()?;
        let spec = resolve::spec(name, &source, &source.deserialize()?, base, &self.common)?;
        require_matches(&spec.waivers, || broken_rules(&spec))?;
        Ok(AnySpec::Lte(spec.into()))
    }

    fn load_base(
        &self,
        child: &Located,
        base: &Spanned<String>,
        chain: &mut Vec<Option<PathBuf>>,
    ) -> Result<AnySpec> {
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

/// Refuses a spec that states a waiver for which it has no finding.
fn require_matches(waivers: &[Waiver], findings: impl FnOnce() -> Vec<Finding>) -> Result<()> {
    let mut own = waivers.iter().filter(|waiver| waiver.is_own()).peekable();
    let findings = own.peek().map(|_| findings()).unwrap_or_default();
    own.try_for_each(|waiver| waiver.require_match(&findings))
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
