//! The files of `golden/`: JSON Lines under a versioned header, and the manifest that covers them.

use std::collections::BTreeMap;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use sha2::{Digest, Sha256};

use crate::llrs::Llrs;

/// The version of every format in `golden/`.
pub const VERSION: u32 = 1;

/// The `format` in the header of a file of vectors.
pub const VECTORS_FORMAT: &str = "ltecheck-vectors";

/// The `format` in the header of a file of [`Pin`](crate::Pin)s.
pub const COVERING_FORMAT: &str = "ltecheck-covering";

/// The name of the manifest.
pub const MANIFEST: &str = "manifest.sha256";

/// Why a golden file cannot be used. Never the fault of the implementation under test.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("golden file {path} is damaged: {cause}. Restore it, or run `cargo xtask regen`")]
pub struct Damaged {
    /// The file, relative to `golden/`.
    pub path: String,
    /// What is wrong with it.
    pub cause: String,
}

impl Damaged {
    /// The error for the file at `path`.
    pub fn new(path: &str, cause: impl ToString) -> Self {
        Self { path: path.into(), cause: cause.to_string() }
    }
}

#[derive(Serialize, Deserialize)]
struct Header {
    format: String,
    version: u32,
}

/// A file of the given `format` with one record a line, and LLRs in their compact forms.
pub fn render<T: Serialize>(format: &str, records: &[T]) -> Result<String, serde_json::Error> {
    let mut text =
        serde_json::to_string(&Header { format: format.into(), version: VERSION })? + "\n";
    for record in records {
        // By way of text, since `to_value` would widen each f32 to seventeen digits.
        let mut value = serde_json::from_str(&serde_json::to_string(record)?)?;
        compact_llrs(&mut value, false)?;
        text += &format!("{value}\n");
    }
    Ok(text)
}

fn compact_llrs(value: &mut Value, holds_llrs: bool) -> Result<(), serde_json::Error> {
    match value {
        Value::Object(fields) => fields
            .iter_mut()
            .try_for_each(|(key, value)| compact_llrs(value, key.starts_with("llr"))),
        Value::Array(items) if holds_llrs && !items.iter().any(Value::is_array) => {
            if let Some(compact) = Llrs::deserialize(&*value)?.compact() {
                *value = serde_json::to_value(compact)?;
            }
            Ok(())
        }
        Value::Array(items) => items.iter_mut().try_for_each(|item| compact_llrs(item, holds_llrs)),
        _ => Ok(()),
    }
}

/// Reads the records of a file made by [`render`].
///
/// A record whose line opens with a name that `wanted` turns down is not parsed, which keeps a run
/// of one case quick.
pub fn parse<T: DeserializeOwned>(
    path: &str,
    text: &str,
    format: &str,
    wanted: impl Fn(&str) -> bool,
) -> Result<Vec<T>, Damaged> {
    let at_line = |number: usize, error| Damaged::new(path, format!("line {number}: {error}"));
    let mut lines = (1..).zip(text.lines());
    let first = lines.next().map_or("", |(_, line)| line);
    let header: Header = serde_json::from_str(first).map_err(|error| at_line(1, error))?;
    if header.format != format || header.version != VERSION {
        let Header { format: found, version } = header;
        let cause = format!(
            "it is {found} version {version}; this release reads {format} version {VERSION}"
        );
        return Err(Damaged::new(path, cause));
    }
    let name =
        |line: &'_ str| Some(line.strip_prefix(r#"{"name":""#)?.split_once('"')?.0.to_owned());
    lines
        .filter(|(_, line)| name(line).is_none_or(|name| wanted(&name)))
        .map(|(number, line)| serde_json::from_str(line).map_err(|error| at_line(number, error)))
        .collect()
}

/// SHA-256 in hexadecimal of `text` with `\n` line ends, whichever it has.
pub fn sha256(text: &str) -> String {
    let mut hash = Sha256::new();
    for line in text.split_inclusive('\n') {
        match line.strip_suffix("\r\n") {
            Some(line) => hash.update([line, "\n"].concat()),
            None => hash.update(line),
        }
    }
    hex::encode(hash.finalize())
}

/// The hash of every file of `golden/`, in the layout that `sha256sum --check` reads.
#[derive(Clone, Debug)]
pub struct Manifest(BTreeMap<String, String>);

impl Manifest {
    /// With the number of files, so that a manifest that lost lines cannot drop their cases unseen.
    fn heading(files: usize) -> String {
        format!("# ltecheck-manifest version {VERSION}, {files} files")
    }

    /// The text of the manifest for `files`, which maps paths to contents.
    pub fn render(files: &BTreeMap<String, String>) -> String {
        let lines = files.iter().map(|(path, text)| format!("{}  {path}\n", sha256(text)));
        Self::heading(files.len()) + "\n" + &lines.collect::<String>()
    }

    /// Reads the text of a manifest.
    pub fn parse(text: &str) -> Result<Self, Damaged> {
        let mut lines = (1..).zip(text.lines());
        let heading = Self::heading(text.lines().count().saturating_sub(1));
        if lines.next().is_none_or(|(_, line)| line != heading) {
            return Err(Damaged::new(MANIFEST, format!("line 1 is not {heading:?}")));
        }
        let is_plain = |part: &str| !["", ".", ".."].contains(&part) && !part.contains(['\\', ':']);
        let entry = |(number, line): (usize, &str)| match line.split_once("  ") {
            Some((hash, path)) if hash.len() == 64 && path.split('/').all(is_plain) => {
                Ok((path.to_owned(), hash.to_owned()))
            }
            _ => Err(Damaged::new(
                MANIFEST,
                format!("line {number} is not a hash and a relative path"),
            )),
        };
        lines.map(entry).collect::<Result<_, _>>().map(Self)
    }

    /// The files that it covers.
    pub fn paths(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    /// Checks that `text` is what the manifest records for `path`.
    pub fn verify(&self, path: &str, text: &str) -> Result<(), Damaged> {
        match self.0.get(path) {
            Some(hash) if *hash == sha256(text) => Ok(()),
            Some(_) => Err(Damaged::new(path, format!("its SHA-256 is not the one in {MANIFEST}"))),
            None => Err(Damaged::new(MANIFEST, format!("it does not list {path}"))),
        }
    }
}
