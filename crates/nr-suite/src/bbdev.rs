//! NR's requests as LDPC vectors of DPDK's test-bbdev, of one code block each.

use check_model::{BitString, Decoded, LlrSign};
use check_suite::Bbdev;
use check_suite::bbdev::{Data, LDPC_FLAG_PREFIX, words};
use nr_phy::rate_matching::RateMatching;
use nr_phy::{LdpcCode, crc, scrambling};

use crate::operations::{Operation, Request, Response};
use crate::request::{NrCrc, NrFormat, code};

type Entries = Vec<(&'static str, String)>;

pub(crate) struct Ldpc;

impl Bbdev for Ldpc {
    fn offers(&self, operation: check_model::Operation) -> bool {
        use Operation::*;
        matches!(Operation::of(operation), Some(NrLdpcEncode | NrLdpcDecode | NrEncode | NrDecode))
    }

    /// An LDPC vector has no flag for the sign of its LLRs.
    fn entries(
        &self,
        request: &check_model::Request,
        expect: &check_model::Response,
        _: LlrSign,
    ) -> Option<Entries> {
        let llrs = |llrs: &[f32]| Vec::from_iter(llrs.iter().map(|&llr| llr as i8 as u8));
        let is_short = |format: &NrFormat| NrCrc::of_transport_block(format.tbs) == NrCrc::Short;
        let (kind, matching, qm, input, output, flags): (_, _, _, Vec<u8>, BitString, &[&str]) =
            match (request.typed()?, expect.typed()?) {
                (Request::NrLdpcEncode(r), Response::Bits(codeword)) => {
                    let whole = whole(code(r.base_graph, r.z).ok()?, r.filler)?;
                    let input = r.bits.as_bytes()[..(whole.code.k() - r.filler) / 8].into();
                    (
                        "ENC",
                        RateMatching { e: whole.n_cb, ..whole },
                        2,
                        input,
                        codeword.clone(),
                        &[],
                    )
                }
                (Request::NrLdpcDecode(r), Response::Bits(block)) => {
                    let whole = whole(code(r.base_graph, r.z).ok()?, r.filler)?;
                    let input = whole.runs().ok()?.flat_map(|run| llrs(&r.llr[run])).collect();
                    (
                        "DEC",
                        whole,
                        2,
                        input,
                        block[..block.len() - r.filler].into(),
                        &["DEINTERLEAVER_BYPASS"],
                    )
                }
                (Request::NrEncode(r), Response::Bits(sent)) => {
                    let flags = if is_short(&r.format) {
                        &["CRC_16_ATTACH", "RATE_MATCH"]
                    } else {
                        &["CRC_24A_ATTACH", "RATE_MATCH"]
                    };
                    let coded = scrambling::scramble(sent, r.format.c_init).ok()?.into();
                    (
                        "ENC",
                        only_block(&r.format)?,
                        r.format.qm,
                        r.payload.as_bytes().into(),
                        coded,
                        flags,
                    )
                }
                (Request::NrDecode(r), Response::Decoded(block)) if r.new_data && block.crc_ok => {
                    let flags = if is_short(&r.format) {
                        &["CRC_TYPE_16_CHECK"]
                    } else {
                        &["CRC_TYPE_24A_CHECK"]
                    };
                    (
                        "DEC",
                        only_block(&r.format)?,
                        r.format.qm,
                        llrs(&r.llr),
                        crc::attach(&block.payload).ok()?.into(),
                        flags,
                    )
                }
                _ => return None,
            };
        let RateMatching { code, filler, n_cb, rv, e } = matching;
        let mut entries = vec![
            ("op_type", format!("RTE_BBDEV_OP_LDPC_{kind}")),
            ("input0", words(&input)),
            ("output0", words(output.as_bytes())),
        ];
        let numbers = [
            ("basegraph", code.graph().number()),
            ("z_c", code.z()),
            ("n_cb", n_cb),
            ("q_m", qm),
            ("n_filler", filler),
            ("e", e),
            ("rv_index", rv),
        ];
        entries.extend(numbers.map(|(key, number)| (key, number.to_string())));
        let flags = Vec::from_iter(flags.iter().map(|flag| format!("{LDPC_FLAG_PREFIX}{flag}")));
        entries.extend((!flags.is_empty()).then(|| ("op_flags", flags.join(", "))));
        Some(entries)
    }

    /// The bits of the output, without the padding if their number is right for `request`.
    fn response(
        &self,
        request: &check_model::Request,
        file: &str,
    ) -> Result<check_model::Response, String> {
        let (mut bytes, room) = (Data::parse(file)?.bytes("output")?, request.shape().room);
        match request.typed() {
            Some(Request::NrDecode(r)) => {
                let block = BitString::from_bytes(bytes, usize::MAX);
                let (payload, crc_ok) = crc::detach(&block, r.format.tbs)
                    .map_err(|error| format!("`output0`: {error}"))?;
                return Ok(Response::Decoded(Decoded { crc_ok, payload: payload.into() }).into());
            }
            Some(Request::NrLdpcDecode(r)) if 8 * bytes.len() + r.filler == room => {
                bytes.resize(room.div_ceil(8), 0)
            }
            _ => {}
        }
        let length = if bytes.len() == room.div_ceil(8) { room } else { 8 * bytes.len() };
        Ok(Response::Bits(BitString::from_bytes(bytes, length)).into())
    }
}

/// Every bit of a code block once, if its input is whole bytes.
fn whole(code: LdpcCode, filler: usize) -> Option<RateMatching> {
    code.k().checked_sub(filler)?.is_multiple_of(8).then(|| RateMatching {
        code,
        filler,
        n_cb: code.n(),
        rv: 0,
        e: code.n() - filler,
    })
}

fn only_block(format: &NrFormat) -> Option<RateMatching> {
    format
        .layout()
        .ok()
        .filter(|(blocks, _)| blocks.c == 1 && format.tbs.is_multiple_of(8))
        .map(|(_, matching)| matching)
}
