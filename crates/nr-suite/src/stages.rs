//! What each stage is asked during a transmission.

use check_model::{BitString, Llrs};
use check_space::Parameters;
use nr_phy::CodeBlocks;
use nr_phy::crc::Crc;
use nr_phy::rate_matching::RateMatching;

use crate::operations::Operation::{self, *};
use crate::operations::Request;
use crate::parameter::*;
use crate::request::{self, NrCrc, NrFormat};

pub(crate) const SENDING: [Operation; 9] = [
    NrCodeBlocks,
    NrCrcAttach,
    NrSegment,
    NrLdpcEncode,
    NrBlockLengths,
    NrRateMatch,
    NrInterleave,
    NrConcatenate,
    NrScramble,
];
pub(crate) const RECEIVING: [Operation; 8] = [
    NrCodeBlocks,
    NrDescramble,
    NrBlockLengths,
    NrDeinterleave,
    NrRateRecover,
    NrLdpcDecode,
    NrDesegment,
    NrCrcCheck,
];

pub(crate) fn zeros(length: usize) -> BitString {
    BitString::from_bytes(vec![0; length.div_ceil(8)], length)
}

pub(crate) fn silence(length: usize) -> Llrs {
    vec![0.0; length].into()
}

/// A transmission, with what follows from it.
#[derive(Clone)]
pub(crate) struct Transmission {
    pub format: NrFormat,
    pub blocks: CodeBlocks,
    /// Of the first code block that is sent.
    pub matching: RateMatching,
}

impl Transmission {
    pub fn new(format: NrFormat) -> Option<Self> {
        format.layout().ok().map(|(blocks, matching)| Self { format, blocks, matching })
    }

    /// That of [`NrFormat::uplink`], which the standard must define.
    pub fn uplink(tbs: usize, rate: f64, qm: usize, g: usize) -> Self {
        Self::new(NrFormat::uplink(tbs, rate, qm, g)).expect("the standard defines it")
    }

    /// Those of [`request`](Self::request), without the work of making it.
    pub fn parameters(&self, operation: Operation) -> Parameters {
        let (Self { format, blocks, matching }, none) = (self, Parameters::default());
        let &NrFormat { tbs, qm, layers, g, .. } = format;
        let left_out = format.blocks_not_sent.len();
        match operation {
            NrCodeBlocks => {
                segmented(none, *blocks).with(CODE_RATE, format.code_rate_x1024.ceil() as usize)
            }
            NrCrcAttach => protected(NrCrc::of_transport_block(tbs), tbs),
            NrCrcCheck => protected(NrCrc::of_transport_block(tbs), blocks.b),
            NrSegment | NrDesegment => segmented(none, *blocks),
            NrLdpcEncode => coded(none, blocks.code, blocks.filler()),
            NrLdpcDecode => coded(none, blocks.code, blocks.filler()).with(EXTREME_LLRS, false),
            NrRateMatch | NrRateRecover => matched(none, *matching),
            NrInterleave | NrDeinterleave => interleaved(qm, matching.e),
            NrBlockLengths => shared_out(g, qm, layers, blocks.c, left_out),
            NrConcatenate => none.sent(g).with(C, blocks.c - left_out),
            NrScramble | NrDescramble => none.sent(g),
            NrModulate | NrDemap => none.with(QM, qm).sent(g),
            NrEncode => format.parameters(),
            NrDecode => {
                format.parameters().with(COMBINES, !format.stands_alone()).with(EXTREME_LLRS, false)
            }
            NrCqiEntry | NrMcsEntry | NrTbs | NrTbsLbrm | NrBlocksNotSent | NrScramblingSeed => {
                none
            }
        }
    }

    /// The request for `operation`, whose data is zeros; `None` if that takes no part in it.
    pub fn request(&self, operation: Operation) -> Option<Request> {
        let &NrFormat { tbs, code_rate_x1024, qm, layers, g, c_init, .. } = &self.format;
        let (CodeBlocks { b, c, .. }, RateMatching { code, filler, n_cb, rv, e }) =
            (self.blocks, self.matching);
        let (base_graph, z, crc) =
            (code.graph().number(), code.z(), NrCrc::of_transport_block(tbs));
        let (format, blocks_not_sent) = (self.format.clone(), self.format.blocks_not_sent.clone());
        Some(match operation {
            NrCodeBlocks => request::NrCodeBlocks { tbs, code_rate_x1024 }.into(),
            NrCrcAttach => request::NrCrcAttach { crc, bits: zeros(tbs) }.into(),
            NrCrcCheck => {
                request::NrCrcCheck { crc, bits: zeros(tbs + Crc::from(crc).length()) }.into()
            }
            NrSegment => request::NrSegment { base_graph, bits: zeros(b) }.into(),
            NrDesegment => {
                request::NrDesegment { base_graph, b, blocks: vec![zeros(code.k()); c] }.into()
            }
            NrLdpcEncode => {
                request::NrLdpcEncode { base_graph, z, filler, bits: zeros(code.k()) }.into()
            }
            NrLdpcDecode => {
                request::NrLdpcDecode { base_graph, z, filler, llr: silence(code.n()) }.into()
            }
            NrRateMatch => {
                request::NrRateMatch { base_graph, z, filler, n_cb, rv, e, bits: zeros(code.n()) }
                    .into()
            }
            NrRateRecover => {
                request::NrRateRecover { base_graph, z, filler, n_cb, rv, llr: silence(e) }.into()
            }
            NrInterleave => request::NrInterleave { qm, bits: zeros(e) }.into(),
            NrDeinterleave => request::NrDeinterleave { qm, llr: silence(e) }.into(),
            NrBlockLengths => request::NrBlockLengths { g, qm, layers, c, blocks_not_sent }.into(),
            NrConcatenate => {
                let matchings = format.resolve().ok()?.rate_matching().ok()?;
                request::NrConcatenate {
                    blocks: matchings.iter().filter(|it| it.e > 0).map(|it| zeros(it.e)).collect(),
                }
                .into()
            }
            NrScramble => request::NrScramble { c_init, bits: zeros(g) }.into(),
            NrDescramble => request::NrDescramble { c_init, llr: silence(g) }.into(),
            NrModulate => request::NrModulate { qm, bits: zeros(g) }.into(),
            NrDemap => request::NrDemap {
                qm,
                noise_variance: 4.0 / (1 << qm) as f32,
                symbols: vec![[0.0; 2]; g / qm],
            }
            .into(),
            NrEncode => request::NrEncode { format, payload: zeros(tbs) }.into(),
            NrDecode => {
                request::NrDecode { new_data: format.stands_alone(), format, llr: silence(g) }
                    .into()
            }
            NrCqiEntry | NrMcsEntry | NrTbs | NrTbsLbrm | NrBlocksNotSent | NrScramblingSeed => {
                return None;
            }
        })
    }
}
