//! Checks a file in one of the formats of `golden/`.

use check_model::json;
use check_suite::Error;
use check_suite::judge;
use lte_vectors::digest::Digest;
use lte_vectors::{
    Conventions, DIGESTS_FORMAT, Implementation, Reference, VECTORS_FORMAT, Vector, files,
};
use rayon::prelude::*;

use crate::line::Line;
use crate::source::{Numbered, at_line, in_file};
use crate::verification::{Difference, Verification};

/// Lines are checked side by side, about this much text at a time.
const BATCH_BYTES: usize = 256 << 10;

/// From a line to its name and how it differs.
type Check = fn(&str) -> Result<(String, Difference), String>;

/// Checks the `lines` that follow `header`.
pub(crate) fn verify(
    name: &str,
    header: &Line,
    mut lines: impl Iterator<Item = Result<Numbered, Error>>,
) -> Result<Verification, Error> {
    let (kind, check) = kind_of(header).map_err(|cause| in_file(name, cause))?;
    let mut verification = Verification::new(kind);
    loop {
        let (mut batch, mut bytes) = (Vec::new(), 0);
        while bytes < BATCH_BYTES
            && let Some(line) = lines.next().transpose()?
        {
            bytes += line.1.len();
            batch.push(line);
        }
        if batch.is_empty() {
            return Ok(verification);
        }
        let results: Vec<_> =
            batch.par_iter().map(|(number, text)| (number, check(text))).collect();
        for (number, result) in results {
            let (case, difference) = result.map_err(|cause| at_line(name, *number, cause))?;
            let case = json::excerpt(&case, 100);
            verification.add(format_args!("line {number} ({case})"), difference);
        }
    }
}

fn kind_of(header: &Line) -> Result<(&'static str, Check), String> {
    let (format, version): (String, u32) = (header.field("format")?, header.field("version")?);
    match (format.as_str(), version) {
        (VECTORS_FORMAT, files::VERSION) => Ok(("vectors", |line| vector(json::parse_line(line)?))),
        (DIGESTS_FORMAT, files::VERSION) => Ok(("digests", |line| digest(json::parse_line(line)?))),
        _ => Err(format!(
            "it is {format:.40} version {version}; this release reads {VECTORS_FORMAT} and \
             {DIGESTS_FORMAT} version {}",
            files::VERSION
        )),
    }
}

fn vector(vector: Vector) -> Result<(String, Difference), String> {
    let Vector { name, steps, .. } = vector.expanded();
    if steps.is_empty() {
        return Err("there is nothing to check: it has no steps".into());
    }
    let mut reference = Reference::default();
    for (number, step) in (1..).zip(&steps) {
        let ours = reference.call(&step.request).map_err(|refusal| refusal.to_string())?;
        if let Some(mismatch) = judge(&step.clone().erased(), &ours.into(), &Conventions::default())
        {
            let difference = format!(
                "step {number}, {}: {}; the file has {}, the reference {}",
                step.request.operation().stage(),
                mismatch.summary,
                mismatch.expected,
                mismatch.actual
            );
            return Ok((name, Some(difference)));
        }
    }
    Ok((name, None))
}

fn digest(Digest { name, sweep, sha256, .. }: Digest) -> Result<(String, Difference), String> {
    let ours = sweep.reference_sha256().map_err(|error| error.to_string())?;
    Ok((name, (ours != sha256).then(|| format!("the reference's SHA-256 is {ours}"))))
}
