//! LTE's requests as turbo vectors of DPDK's test-bbdev, of one code block each.

use check_suite::Bbdev;
use check_suite::bbdev::{Data, FLAG_PREFIX, words};
use lte_phy::Transmitter;
use lte_phy::rate_matching::{self, RateMatching};
use lte_phy::turbo::{self, stream_length};
use lte_vectors::{BitString, Link, LlrSign, Operation, Request, Response};

type Entries = Vec<(&'static str, String)>;

pub(crate) struct Turbo;

impl Bbdev for Turbo {
    fn offers(&self, operation: check_model::Operation) -> bool {
        use Operation::*;
        matches!(Operation::of(operation), Some(TurboEncode | TurboDecode | RateMatch | Encode))
    }

    fn entries(
        &self,
        request: &check_model::Request,
        expect: &check_model::Response,
        sign: LlrSign,
    ) -> Option<Entries> {
        let Response::Bits(expected) = expect.typed()? else { return None };
        entries(request.typed().filter(|request| fits(request))?, expected, sign)
    }

    /// The bits of the output, without the padding if their number is right for `request`.
    fn response(
        &self,
        request: &check_model::Request,
        file: &str,
    ) -> Result<check_model::Response, String> {
        let (data, length) = (Data::parse(file)?, request.shape().room);
        let bytes = data.bytes(if data.has("hard_output0") { "hard_output" } else { "output" })?;
        let length = if bytes.len() == length.div_ceil(8) { length } else { 8 * bytes.len() };
        Ok(Response::Bits(BitString::from_bytes(bytes, length)).into())
    }
}

/// bbdev knows no filler bits and no uplink interleaver, and rate-matches only what it has encoded.
fn fits(request: &Request) -> bool {
    // rte_bbdev_op.h: ncb is from k to Kw, and its drivers take no e below the shortest block.
    let is_in_range = |it: RateMatching| it.n_cb >= it.k && it.e >= 40;
    match request {
        Request::TurboEncode(r) => r.filler == 0,
        Request::TurboDecode(r) => r.filler == 0,
        Request::RateMatch(r) => {
            r.filler == 0
                && is_in_range(r.matching())
                && turbo::encode(&r.bits[..r.k]).is_ok_and(|codeword| codeword == *r.bits)
        }
        Request::Encode(r) => {
            let blocks = r.format.resolve_any().ok().and_then(|format| format.rate_matching().ok());
            r.format.link == Link::Dl
                && matches!(blocks.as_deref(), Some(&[only]) if only.filler == 0 && is_in_range(only))
        }
        _ => false,
    }
}

fn entries(request: &Request, expected: &BitString, sign: LlrSign) -> Option<Entries> {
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
    Some(match request {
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
    })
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
