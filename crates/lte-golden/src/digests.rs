//! The hashes of the sweeps, which take most of a regeneration's time.
//!
//! They are remembered beside this program, under a key that covers all they depend on: the sweep, the
//! source of the transmitter and its constants. `regen --check` works them out anew.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use lte_vectors::digest::Sweep;
use lte_vectors::files::sha256;
use miette::{IntoDiagnostic, Result, WrapErr};
use rayon::prelude::*;

/// From the workspace's root: the code between a sweep and its hash.
const SOURCES: [&str; 7] = [
    "crates/check-signal/src",
    "crates/lte-phy/src",
    "crates/lte-tables/src/code_blocks.rs",
    "crates/check-model/src/bit_string.rs",
    "crates/check-model/src/digest.rs",
    "crates/lte-vectors/src/digest.rs",
    "crates/lte-vectors/src/stimulus.rs",
];

/// The hash of each of the named `sweeps`. Specs share most of theirs, and each is done once.
pub fn hashes<'a>(
    sweeps: impl Iterator<Item = &'a (String, Sweep)>,
    use_cache: bool,
) -> Result<HashMap<Sweep, String>> {
    let distinct: HashMap<&Sweep, &str> =
        sweeps.map(|(name, sweep)| (sweep, name.as_str())).collect();
    // Without its cache a regeneration is slower, but just as right.
    let cache = Cache::open().ok();
    let known = cache.as_ref().filter(|_| use_cache);
    let hash = |(sweep, name): (&Sweep, &str)| {
        let hash = match known.and_then(|cache| cache.hashes.get(&cache.key(sweep))) {
            Some(hash) => hash.clone(),
            None => sweep.reference_sha256().into_diagnostic().wrap_err_with(|| name.to_owned())?,
        };
        Ok((sweep.clone(), hash))
    };
    let hashes = distinct.into_par_iter().map(hash).collect::<Result<_>>()?;
    if let Some(cache) = cache {
        cache.store(&hashes);
    }
    Ok(hashes)
}

struct Cache {
    path: PathBuf,
    fingerprint: String,
    hashes: HashMap<String, String>,
}

impl Cache {
    fn open() -> io::Result<Self> {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
        let mut inputs = format!("{:?}{:?}", lte_tables::QPP, lte_tables::SUBBLOCK_PERMUTATION);
        for source in SOURCES {
            append(&root.join(source), &mut inputs)?;
        }
        let path = env::current_exe()?.with_extension("digests.json");
        let hashes = fs::read(&path).ok().and_then(|bytes| serde_json::from_slice(&bytes).ok());
        Ok(Self { path, fingerprint: sha256(&inputs), hashes: hashes.unwrap_or_default() })
    }

    fn key(&self, sweep: &Sweep) -> String {
        sha256(&format!("{}{sweep:?}", self.fingerprint))
    }

    fn store(&self, hashes: &HashMap<Sweep, String>) {
        let keyed = hashes.iter().map(|(sweep, hash)| (self.key(sweep), hash.as_str().into()));
        let _ = check_files::write(
            &self.path,
            serde_json::Value::Object(keyed.collect()).to_string().as_bytes(),
        );
    }
}

fn append(path: &Path, text: &mut String) -> io::Result<()> {
    if !path.is_dir() {
        *text += &fs::read_to_string(path)?;
        return Ok(());
    }
    let mut children: Vec<PathBuf> =
        fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<io::Result<_>>()?;
    children.sort();
    children.iter().try_for_each(|child| append(child, text))
}
