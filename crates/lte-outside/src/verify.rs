//! Checks a file of vectors against the reference, whichever kind it is.

use std::fmt::Display;

use lte_phy::BitSlice;
use lte_phy::turbo::{self, Decoder, stream_length};
use lte_suite::judge::judge;
use lte_suite::{Error, json};
use lte_vectors::digest::Digest;
use lte_vectors::{
    Conventions, DIGESTS_FORMAT, Implementation, Reference, VECTORS_FORMAT, Vector, files,
};
use rayon::prelude::*;

use super::blocks::{self, Combining, Receiver};
use super::line::Line;
use super::{bbdev, constellation};

/// How a file's vectors compare with the reference.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verification {
    /// What the file holds, such as `transport blocks`.
    pub kind: &'static str,
    /// The number of vectors that were checked; never 0.
    pub checked: usize,
    /// For each vector that the reference disagrees with: its place, and the first difference.
    pub mismatches: Vec<String>,
}

/// How one vector differs from the reference, if it does.
pub(super) type Difference = Option<String>;

impl Verification {
    pub(super) fn new(kind: &'static str) -> Self {
        Self { kind, checked: 0, mismatches: Vec::new() }
    }

    pub(super) fn add(&mut self, place: impl Display, difference: Difference) {
        self.checked += 1;
        self.mismatches.extend(difference.map(|difference| format!("{place}: {difference}")));
    }
}

/// Checks the vectors in `text`, which errors call `name`. A file with none is an error.
pub fn verify(name: &str, text: &str) -> Result<Verification, Error> {
    let first = json::lines(text).map(|(_, line)| line).find(|line| !line.starts_with('#'));
    let verification = match first {
        None => Ok(Verification::new("")),
        Some(line) if line.starts_with(['{', '[']) => json_lines(text),
        Some(line) if line.contains('=') && text.contains("op_type") => bbdev::verify(text),
        Some(_) => constellation::verify(text),
    };
    let checked = verification.and_then(|verification| match verification.checked {
        0 => Err("there is nothing to check in it".into()),
        _ => Ok(verification),
    });
    checked.map_err(|cause| Error::Content { name: name.into(), cause })
}

/// The first difference between a file's `field` and the reference's bits, which have its length.
pub(super) fn compare(field: &str, theirs: &BitSlice, ours: &BitSlice) -> Difference {
    let mut wrong = theirs.iter().zip(ours).enumerate().filter(|(_, (a, b))| **a != **b);
    let (first, _) = wrong.next()?;
    let window = |bits: &BitSlice| -> String {
        bits[first..].iter().take(24).map(|bit| if *bit { '1' } else { '0' }).collect()
    };
    Some(format!(
        "`{field}` first differs at bit {first} ({} of {} differ): the file has {}, the reference {}",
        1 + wrong.count(),
        ours.len(),
        window(theirs),
        window(ours),
    ))
}

fn json_lines(text: &str) -> Result<Verification, String> {
    let mut verification = Verification::new("");
    let mut receiver = Receiver::new(Decoder::default(), Combining::Never);
    for (number, source) in json::lines(text).filter(|(_, line)| !line.starts_with('#')) {
        let at_line = |cause: String| format!("line {number}: {cause}");
        let line = Line::parse(source).map_err(at_line)?;
        let (kind, difference) =
            if verification.checked == 0 && line.has("version") && line.has("format") {
                return own_file(&line, text);
            } else if line.has("k") && !line.has("tbs") {
                ("turbo codewords", codeword(&line))
            } else {
                ("transport blocks", transport_block(&line, &mut receiver))
            };
        verification.kind = if ["", kind].contains(&verification.kind) { kind } else { "vectors" };
        let id = line.0.get("id").map(|id| format!(" ({})", json::excerpt(&id.to_string(), 60)));
        let place = format!("line {number}{}", id.unwrap_or_default().replace('"', ""));
        verification.add(place, difference.map_err(at_line)?);
    }
    Ok(verification)
}

/// An output that is not the right bits, whatever is wrong with it, is a difference.
fn output(line: &Line, field: &str, ours: &BitSlice) -> Difference {
    line.bits(field, ours.len()).map_or_else(Some, |theirs| compare(field, &theirs, ours))
}

fn codeword(line: &Line) -> Result<Difference, String> {
    let k = line.field("k")?;
    turbo::interleaver(k).map_err(|error| error.to_string())?;
    let ours = turbo::encode(&line.bits("input", k)?).map_err(|error| error.to_string())?;
    let fields = ["d0", "d1", "d2"];
    fields.iter().try_for_each(|field| line.field::<String>(field).map(drop))?;
    let mut streams = fields.into_iter().zip(ours.chunks(stream_length(k)));
    Ok(streams.find_map(|(field, ours)| output(line, field, ours)))
}

fn transport_block(line: &Line, receiver: &mut Receiver) -> Result<Difference, String> {
    let mut differences = Vec::new();
    if line.has("coded") || line.has("scrambled") {
        let given = blocks::encoded(line)?.into_iter().filter(|(field, _)| line.has(field));
        differences.extend(given.map(|(field, ours)| output(line, field, &ours)));
    }
    if line.has("llr") && (line.has("payload") || line.has("crc_ok")) {
        let ours = receiver.receive(line)?;
        differences.push(match (line.optional("crc_ok")?.unwrap_or(true), ours.crc_ok) {
            (true, true) if line.has("payload") => output(line, "payload", &ours.payload),
            (true, false) => Some("the reference cannot decode `llr`".into()),
            (false, true) => Some("`crc_ok` is false, but the reference decodes `llr`".into()),
            _ => None,
        });
    }
    if differences.is_empty() {
        return Err("there is nothing to check: it needs `coded` or `scrambled`, `llr` with \
                    `payload`, or `k` with `input`, `d0`, `d1` and `d2`"
            .into());
    }
    Ok(differences.into_iter().flatten().next())
}

/// A file in a format of `golden/`.
fn own_file(header: &Line, text: &str) -> Result<Verification, String> {
    fn check<T: serde::de::DeserializeOwned>(
        text: &str,
        kind: &'static str,
        difference: fn(T) -> Result<(String, Difference), String>,
    ) -> Result<Verification, String> {
        let lines = json::lines(text).filter(|(_, line)| !line.starts_with('#')).skip(1);
        let check_line = |(number, line): (usize, &str)| {
            let (name, difference) = json::parse_line(line)
                .and_then(difference)
                .map_err(|cause| format!("line {number}: {cause}"))?;
            Ok((format!("line {number} ({})", json::excerpt(&name, 100)), difference))
        };
        let results: Vec<Result<_, String>> =
            Vec::from_iter(lines).into_par_iter().map(check_line).collect();
        let mut verification = Verification::new(kind);
        for result in results {
            let (place, difference) = result?;
            verification.add(place, difference);
        }
        Ok(verification)
    }

    let (format, version): (String, u32) = (header.field("format")?, header.field("version")?);
    match (format.as_str(), version) {
        (VECTORS_FORMAT, files::VERSION) => check(text, "vectors", vector),
        (DIGESTS_FORMAT, files::VERSION) => check(text, "digests", digest),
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
        if let Some(mismatch) = judge(step, &ours, &Conventions::default()) {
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
