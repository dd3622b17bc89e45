//! Stimuli and responses as DPDK test-bbdev vectors, of one code block each.

use std::path::Path;

use check_model::{Conventions, LlrSign, Operation, Request, Response, StreamOrder};
use check_suite::{Bbdev, Standards, standard_of};

use super::recorded::{Found, Record, Recorded};
use super::stimulus::Stimulus;

/// bbdev fixes all but the sign and the scale of LLRs, and does not scramble.
pub(super) fn constrain(conventions: &mut Conventions) -> Result<(), String> {
    conventions.scrambles = false;
    if *conventions.llr_width.get_or_insert(8) > 8 {
        return Err("bbdev's LLRs have at most 8 bits".into());
    }
    match conventions.stream_order {
        StreamOrder::Sequential => Ok(()),
        StreamOrder::Interleaved => Err("bbdev has no `stream_order` to choose".into()),
    }
}

/// The vectors of the standard of `operation`, if it has any for that.
pub(super) fn vectors(standards: Standards, operation: Operation) -> Option<&'static dyn Bbdev> {
    standard_of(standards, operation)?.bbdev().filter(|vectors| vectors.offers(operation))
}

pub(super) fn entries(
    standards: Standards,
    request: &Request,
    expect: Option<&Response>,
    sign: LlrSign,
) -> Option<Vec<(&'static str, String)>> {
    vectors(standards, request.operation())?.entries(request, expect?, sign)
}

/// The name and the contents of the file for a request that has one.
pub(super) fn render(
    standards: Standards,
    stimulus: &Stimulus,
    sign: LlrSign,
) -> Option<(String, Vec<u8>)> {
    let mut entries = entries(standards, stimulus.request, stimulus.expect, sign)?;
    entries.extend([("code_block_mode", "1".into()), ("expected_status", "OK".into())]);
    let mut text = format!("# ltecheck stimulus, version 1: {}\n", stimulus.case.escape_debug());
    text.extend(entries.iter().map(|(key, value)| format!("\n{key} =\n{value}\n")));
    let name = stimulus.case.replace(|c: char| !c.is_ascii_alphanumeric(), "-");
    Some((format!("{}-{name:.100}.data", stimulus.id), text.into_bytes()))
}

/// Reads a response: a file whose name starts with the id, holding the device's output alone.
pub(super) fn read(path: &Path, text: &str) -> Result<Found, String> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let digits = name.split(|c: char| !c.is_ascii_digit()).next().unwrap_or_default();
    let id = digits.parse().map_err(|_| "its name does not start with the id of a stimulus")?;
    if text.lines().any(|line| line.trim_start().starts_with("input0")) {
        return Err(
            "it has `input0`, so it is a stimulus, which would pass whatever the device did; \
                    a response has only the output"
                .into(),
        );
    }
    Ok(Found { line: 1, record: Record::Answer(id, Recorded::Bbdev(text.into())) })
}
