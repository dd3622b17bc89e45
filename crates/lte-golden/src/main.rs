//! Makes the files of `golden/` with the reference chain, for `cargo xtask regen`.
//!
//! Takes the path of `specs/`, and prints one JSON object that maps each file's path to its text.

mod covering;
mod digests;
mod reference_channels;
mod stages;

use std::collections::BTreeMap;
use std::path::PathBuf;

use check_model::Pin;
use lte_spec::Library;
use lte_vectors::digest::Digest;
use lte_vectors::files::{self, MANIFEST, Manifest};
use lte_vectors::{DIGESTS_FORMAT, VECTORS_FORMAT, Vector};
use miette::{IntoDiagnostic, Result, WrapErr, miette};

fn main() -> Result<()> {
    let mut arguments = std::env::args_os().skip(1);
    let usage = || miette!("usage: lte-golden SPECS_FOLDER [--no-cache]");
    let folder = PathBuf::from(arguments.next().ok_or_else(usage)?);
    let library = Library::from_dir(&folder)?;
    let use_cache = !arguments.any(|argument| argument == "--no-cache");

    let mut files = BTreeMap::new();
    let (stages, specs) = rayon::join(stages::vectors, || spec_files(&library, use_cache));
    for (stage, vectors) in stages.into_diagnostic()? {
        let text = files::render(VECTORS_FORMAT, &vectors).into_diagnostic()?;
        files.insert(format!("stages/{stage}.jsonl"), text);
    }
    files.extend(specs?);
    files.extend(covering::files(&folder)?);
    files.extend([reference_channels::file()?]);
    let pins = nr_suite::pins().map_err(|cause| miette!("{cause}"))?;
    files.insert(
        nr_suite::PINS.into(),
        files::render(files::COVERING_FORMAT, &pins).into_diagnostic()?,
    );
    for (name, schema) in [
        ("vector", schemars::schema_for!(Vector)),
        ("digest", schemars::schema_for!(Digest)),
        ("covering", schemars::schema_for!(Pin)),
    ] {
        files.insert(format!("schema/{name}.schema.json"), format!("{:#}\n", schema.to_value()));
    }
    files.insert(MANIFEST.into(), Manifest::render(&files));

    serde_json::to_writer(std::io::BufWriter::new(std::io::stdout().lock()), &files)
        .into_diagnostic()
}

fn spec_files(library: &Library, use_cache: bool) -> Result<Vec<(String, String)>> {
    let mut files = Vec::new();
    let mut sweeps = Vec::new();
    for name in library.names() {
        let spec = library.load(name)?;
        let vectors = lte_vectors::spec_vectors(&spec.tables()).into_diagnostic();
        let vectors = vectors.wrap_err_with(|| format!("cannot make the vectors of {name}"))?;
        let text = files::render(VECTORS_FORMAT, &vectors).into_diagnostic()?;
        files.push((format!("specs/{name}/vectors.jsonl"), text));
        sweeps.push((name, lte_vectors::spec_sweeps(&spec.tables())));
    }
    let all = sweeps.iter().flat_map(|(_, sweeps)| sweeps);
    let hashes = digests::hashes(all, use_cache)?;
    for (spec, sweeps) in sweeps {
        let digest = |(name, sweep)| Digest { name, sha256: hashes[&sweep].clone(), sweep };
        let digests: Vec<Digest> = sweeps.into_iter().map(digest).collect();
        let text = files::render(DIGESTS_FORMAT, &digests).into_diagnostic()?;
        files.push((format!("specs/{spec}/digests.jsonl"), text));
    }
    Ok(files)
}
