//! Checks a file of vectors against the reference, whichever kind it is.

use std::io::Read;
use std::iter;

use check_model::json;
use check_suite::Error;
use lte_phy::turbo::{self, stream_length};

use crate::line::Line;
use crate::receiver::{Combining, Decoders, Receiver};
use crate::source::{self, Numbered, at_line, in_file};
use crate::verification::{Difference, Verification};
use crate::{allocation, bbdev, constellation, golden, nr, transport_block, uci};

/// A bbdev vector or a table of points is read whole. The largest bbdev vector has 14 MB.
const MAX_WHOLE_BYTES: usize = 16 << 20;

/// Checks the vectors in `text`, which errors call `name`. A file with none is an error.
pub fn verify(name: &str, text: &str) -> Result<Verification, Error> {
    verify_stream(name, text.as_bytes())
}

/// As [`verify`], for text in any encoding. JSON Lines are checked as they are read.
pub fn verify_stream(name: &str, stream: impl Read) -> Result<Verification, Error> {
    let is_comment = |line: &Result<Numbered, Error>| {
        line.as_ref().is_ok_and(|(_, text)| text.trim_start().starts_with(['#', '/']))
    };
    let mut lines = source::lines(name, stream).skip_while(is_comment).peekable();
    let verification = match lines.peek() {
        None => Verification::new(""),
        Some(Ok((_, first))) if !first.trim_start().starts_with(['{', '[']) => whole(name, lines)?,
        Some(_) => json_lines(name, lines.filter(|line| !is_comment(line)))?,
    };
    match verification.checked {
        0 => Err(in_file(name, "there is nothing to check in it")),
        _ => Ok(verification),
    }
}

fn whole(
    name: &str,
    lines: impl Iterator<Item = Result<Numbered, Error>>,
) -> Result<Verification, Error> {
    let (mut text, mut last) = (String::new(), 1);
    for line in lines {
        let (number, line) = line?;
        if text.len() + (number - last) + line.len() > MAX_WHOLE_BYTES {
            let cause = format!(
                "it is not JSON Lines, and any other file has a limit of {MAX_WHOLE_BYTES} bytes"
            );
            return Err(in_file(name, cause));
        }
        text.extend(iter::repeat_n('\n', number - last));
        text.push_str(&line);
        last = number;
    }
    let has_key = json::lines(&text).next().is_some_and(|(_, first)| first.contains('='));
    let check =
        if has_key && text.contains("op_type") { bbdev::verify } else { constellation::verify };
    check(&text).map_err(|cause| in_file(name, cause))
}

fn json_lines(
    name: &str,
    mut lines: impl Iterator<Item = Result<Numbered, Error>>,
) -> Result<Verification, Error> {
    let mut verification = Verification::new("");
    let mut receiver = Receiver::new(Decoders::default(), Combining::Never);
    while let Some((number, text)) = lines.next().transpose()? {
        let here = |cause| at_line(name, number, cause);
        let line = Line::parse(&text).map_err(here)?;
        if verification.checked == 0 && line.has("version") && line.has("format") {
            return golden::verify(name, &line, lines);
        }
        let (kind, difference) = check(&line, &mut receiver);
        verification.kind = if ["", kind].contains(&verification.kind) { kind } else { "vectors" };
        let id = line.text("id").map(|id| format!(" ({})", json::excerpt(id, 60)));
        let place = format!("line {number}{}", id.unwrap_or_default());
        verification.add(place, difference.map_err(here)?);
        verification.note(line.uses().filter(|&(name, _)| name != "id"));
    }
    Ok(verification)
}

/// The kind of a line, which its fields tell, and how it differs from the reference.
fn check(line: &Line, receiver: &mut Receiver) -> (&'static str, Result<Difference, String>) {
    if nr::is_codeword(line) {
        ("LDPC codewords", nr::check_codeword(line))
    } else if nr::is_size(line) {
        ("NR transport block sizes", nr::check_size(line))
    } else if line.has("k") && !line.has("tbs") {
        ("turbo codewords", codeword(line))
    } else if allocation::is_allocation(line) {
        ("PDSCH allocations", allocation::check(line))
    } else if uci::is_subframe(line) {
        ("subframes with control information", uci::check(line))
    } else {
        let kind =
            if nr::is_transmission(line) { "NR transport blocks" } else { "transport blocks" };
        (kind, transport_block::check(line, receiver))
    }
}

fn codeword(line: &Line) -> Result<Difference, String> {
    let k = line.field("k")?;
    turbo::interleaver(k).map_err(|error| error.to_string())?;
    let ours = turbo::encode(&line.bits("input", k)?).map_err(|error| error.to_string())?;
    let mut differences = Vec::new();
    for (field, ours) in ["d0", "d1", "d2"].into_iter().zip(ours.chunks(stream_length(k))) {
        differences.push(line.check_bits(field, ours)?);
        line.field::<String>(field)?;
    }
    Ok(differences.into_iter().flatten().next())
}
