//! Stimuli and responses as DPDK test-bbdev vectors, of one code block each.

use std::path::Path;

use lte_phy::turbo::{self, stream_length};
use lte_phy::{Transmitter, rate_matching};
use lte_vectors::{
    BitString, Conventions, Link, LlrSign, Operation, Request, Response, StreamOrder,
};
use ltecheck_outside::bbdev::{Data, FLAG_PREFIX, words};

use super::fields::Stimulus;
use super::recorded::{Found, Record, Recorded};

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

pub(super) fn offers(operation: Operation) -> bool {
    use Operation::*;
    matches!(operation, TurboEncode | TurboDecode | RateMatch | Encode)
}

/// bbdev knows no filler bits and no uplink interleaver, and rate-matches only what it has encoded.
pub(super) fn fits(request: &Request) -> bool {
    match request {
        Request::TurboEncode(r) => r.filler == 0,
        Request::TurboDecode(r) => r.filler == 0,
        Request::RateMatch(r) => {
            r.filler == 0 && turbo::encode(&r.bits[..r.k]).is_ok_and(|codeword| codeword == *r.bits)
        }
        Request::Encode(r) => {
            let blocks = r.format.resolve_any().ok().and_then(|format| format.code_blocks().ok());
            r.format.link == Link::Dl
                && blocks.is_some_and(|blocks| blocks.c == 1 && blocks.filler == 0)
        }
        _ => false,
    }
}

/// The name and the contents of the file for a request that [`fits`].
pub(super) fn render(stimulus: &Stimulus, sign: LlrSign) -> Option<(String, Vec<u8>)> {
    let Some(Response::Bits(expected)) = stimulus.expect else { return None };
    let encoder =
        |input: &BitString, output: &BitString, [k, n_cb, rv]: [usize; 3], flags: &[&str]| {
            let mut entries = vec![
                ("op_type", "RTE_BBDEV_OP_TURBO_ENC".into()),
                ("input0", words(input.as_bytes())),
                ("output0", words(output.as_bytes())),
            ];
            let numbers = [("e", output.len()), ("k", k), ("ncb", n_cb), ("rv_index", rv)];
            entries.extend(numbers.map(|(key, number)| (key, number.to_string())));
            entries.extend((!flags.is_empty()).then(|| ("op_flags", flag_list(flags))));
            entries
        };
    let mut entries = match stimulus.request {
        Request::TurboEncode(r) => {
            encoder(&r.bits, expected, [r.k, rate_matching::buffer_length(r.k), 0], &[])
        }
        Request::RateMatch(r) => {
            encoder(&r.bits[..r.k].into(), expected, [r.k, r.n_cb, r.rv], &["RATE_MATCH"])
        }
        Request::Encode(r) => {
            let format = r.format.resolve_any().ok()?;
            let block = *format.rate_matching().ok()?.first()?;
            let coded = Transmitter::new(&r.payload).ok()?.coded(&format).ok()?;
            let flags = ["CRC_24A_ATTACH", "RATE_MATCH"];
            encoder(&r.payload, &coded.into(), [block.k, block.n_cb, block.rv], &flags)
        }
        Request::TurboDecode(r) => decoder(r.k, &r.llr, expected, sign),
        _ => return None,
    };
    entries.extend([("code_block_mode", "1".into()), ("expected_status", "OK".into())]);
    let mut text = format!("# ltecheck stimulus, version 1: {}\n", stimulus.case.escape_debug());
    text.extend(entries.iter().map(|(key, value)| format!("\n{key} =\n{value}\n")));
    let name = stimulus.case.replace(|c: char| !c.is_ascii_alphanumeric(), "-");
    Some((format!("{}-{name:.100}.data", stimulus.id), text.into_bytes()))
}

fn decoder(k: usize, llr: &[f32], block: &BitString, sign: LlrSign) -> Vec<(&'static str, String)> {
    // The circular buffer, which every bbdev decoder takes; few take the three streams.
    let value = |place: Option<usize>| place.map_or(0, |place| llr[place] as i8 as u8);
    let buffer: Vec<u8> = rate_matching::circular_buffer(k, 0).map(value).collect();
    let sign = match sign {
        LlrSign::PositiveIsZero => "NEG_LLR_1_BIT_IN",
        LlrSign::PositiveIsOne => "POS_LLR_1_BIT_IN",
    };
    let mut entries = vec![
        ("op_type", "RTE_BBDEV_OP_TURBO_DEC".into()),
        ("input0", words(&buffer)),
        ("hard_output0", words(block.as_bytes())),
        ("op_flags", flag_list(&["SUBBLOCK_DEINTERLEAVE", sign])),
    ];
    // No `iter_max`: since DPDK 23.03 it is an option of test-bbdev, and an error in a vector.
    let numbers = [
        ("e", 3 * stream_length(k)),
        ("k", k),
        ("rv_index", 0),
        ("iter_min", 4),
        ("expected_iter_count", 8),
        ("ext_scale", 15),
        ("num_maps", 0),
    ];
    entries.extend(numbers.map(|(key, number)| (key, number.to_string())));
    entries
}

fn flag_list(flags: &[&str]) -> String {
    Vec::from_iter(flags.iter().map(|flag| format!("{FLAG_PREFIX}{flag}"))).join(", ")
}

/// Reads a response: a file whose name starts with the id, holding the device's output alone.
pub(super) fn read(path: &Path, text: &str) -> Result<Found, String> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let digits = name.split(|c: char| !c.is_ascii_digit()).next().unwrap_or_default();
    let id = digits.parse().map_err(|_| "its name does not start with the id of a stimulus")?;
    let data = Data::parse(text);
    if data.as_ref().is_ok_and(|data| data.has("input0")) {
        return Err(
            "it has `input0`, so it is a stimulus, which would pass whatever the device did; \
                    a response has only the output"
                .into(),
        );
    }
    let output = data.and_then(|data| {
        data.bytes(if data.has("hard_output0") { "hard_output" } else { "output" })
    });
    let recorded = output.map_or_else(Recorded::malformed, Recorded::Bytes);
    Ok(Found { line: 1, record: Record::Answer(id, recorded) })
}

/// The bits in `bytes`, without the padding if their number is right for `request`.
pub(super) fn response(request: &Request, bytes: &[u8]) -> Response {
    let length = match request {
        Request::TurboEncode(r) => 3 * stream_length(r.k),
        Request::RateMatch(r) => r.e,
        Request::Encode(r) => r.format.g,
        _ => 0,
    };
    let length = if bytes.len() == length.div_ceil(8) { length } else { 8 * bytes.len() };
    Response::Bits(BitString::from_bytes(bytes, length))
}
