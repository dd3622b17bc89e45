//! What a request asks of an implementation, whatever its operation.

use lte_phy::rate_matching::{self, RateMatching};
use lte_phy::segmentation;
use lte_tables::CRC_BITS;
use lte_vectors::{Format, Link, Llrs, Request};

/// The properties of a request that limits and diagnosis go by. What it does not have is zero.
#[derive(Clone, Debug, Default)]
pub struct Demands {
    pub spec: Option<String>,
    pub link: Option<Link>,
    pub tbs: usize,
    pub qm: usize,
    pub layers: usize,
    /// The size of the last code block.
    pub k: usize,
    pub blocks: usize,
    pub rv: usize,
    pub filler: bool,
    pub unequal_blocks: bool,
    pub partial_bytes: bool,
    pub limited_buffer: bool,
    /// Whether G does not divide evenly among the code blocks.
    pub uneven_split: bool,
    /// Whether selection runs past the end of the circular buffer more than once.
    pub repetition: bool,
    pub second_codeword: bool,
    pub bit_swap: bool,
    pub combining: bool,
    pub extreme_llrs: bool,
}

impl Demands {
    pub fn of(request: &Request) -> Self {
        let none = Self::default();
        let spec = |spec: &String| Self { spec: Some(spec.clone()), ..Self::default() };
        let symbols = |qm, layers| Self { qm, layers, ..Self::default() };
        let split = |g: usize, qm: usize, layers, blocks| Self {
            blocks,
            uneven_split: !g.is_multiple_of(qm * layers * blocks),
            ..symbols(qm, layers)
        };
        let uplink = |qm, layers| Self { link: Some(Link::Ul), ..symbols(qm, layers) };
        match request {
            Request::CqiEntry(r) => spec(&r.spec),
            Request::McsEntry(r) => spec(&r.spec),
            Request::TbsEntry(r) => Self { layers: r.layers, ..spec(&r.spec) },
            Request::DownlinkAssignment(r) => {
                Self { link: Some(Link::Dl), layers: r.layers.into(), ..spec(&r.spec) }
            }
            Request::UplinkGrant(r) => {
                Self { link: Some(Link::Ul), layers: r.layers.into(), ..spec(&r.spec) }
            }
            Request::CrcAttach(r) => {
                Self { partial_bytes: !r.bits.len().is_multiple_of(8), ..none }
            }
            Request::CrcCheck(r) => Self { partial_bytes: !r.bits.len().is_multiple_of(8), ..none },
            Request::Segment(r) => Self::segmented(r.bits.len()),
            Request::Desegment(r) => Self::segmented(r.b),
            Request::TurboEncode(r) => Self { k: r.k, filler: r.filler > 0, ..none },
            Request::TurboDecode(r) => {
                Self { k: r.k, filler: r.filler > 0, extreme_llrs: is_extreme(&r.llr), ..none }
            }
            Request::RateMatch(r) => Self::matched(&r.matching()),
            Request::RateRecover(r) => Self::matched(&r.matching()),
            Request::BlockLengths(r) => split(r.g, r.qm, r.layers, r.c),
            Request::Deconcatenate(r) => split(r.llr.len(), r.qm, r.layers, r.c),
            Request::Interleave(r) => uplink(r.qm, r.layers),
            Request::Deinterleave(r) => uplink(r.qm, r.layers),
            Request::Modulate(r) => symbols(r.qm, 0),
            Request::Demap(r) => symbols(r.qm, 0),
            Request::SwapBits(r) => symbols(r.order.len(), 0),
            Request::UnswapBits(r) => symbols(r.order.len(), 0),
            Request::Encode(r) => Self::transmitted(&r.format),
            Request::Decode(r) => Self {
                combining: !r.new_data,
                extreme_llrs: is_extreme(&r.llr),
                ..Self::transmitted(&r.format)
            },
            _ => none,
        }
    }

    fn segmented(b: usize) -> Self {
        let Ok(blocks) = segmentation::code_blocks(b) else { return Self::default() };
        Self {
            tbs: b.saturating_sub(CRC_BITS),
            k: blocks.k_plus,
            blocks: blocks.c,
            filler: blocks.filler > 0,
            unequal_blocks: blocks.c_minus > 0,
            partial_bytes: !b.is_multiple_of(8),
            ..Self::default()
        }
    }

    fn matched(&RateMatching { k, filler, n_cb, rv, e }: &RateMatching) -> Self {
        let limited_buffer = n_cb < rate_matching::buffer_length(k);
        Self {
            k,
            rv,
            filler: filler > 0,
            limited_buffer,
            repetition: e > n_cb.min(3 * k + 12),
            ..Self::default()
        }
    }

    pub fn transmitted(format: &Format) -> Self {
        let &Format { link, qm, layers, rv, .. } = format;
        let matchings = format
            .resolve_any()
            .ok()
            .and_then(|format| format.rate_matching().ok())
            .unwrap_or_default();
        let last = matchings.last().map(Self::matched).unwrap_or_default();
        Self {
            link: Some(link),
            qm,
            layers,
            rv,
            limited_buffer: last.limited_buffer,
            repetition: last.repetition,
            uneven_split: matchings.windows(2).any(|pair| pair[0].e != pair[1].e),
            // 36.211 6.3.1: q is bit 13 of c_init.
            second_codeword: format.c_init & 8192 != 0,
            bit_swap: format.bit_swap.is_some(),
            ..Self::segmented(format.tbs + CRC_BITS)
        }
    }
}

/// Whether there is a value that no demapper gives at a real SNR, NaN included.
fn is_extreme(llrs: &Llrs) -> bool {
    llrs.iter().fold(false, |found, llr| found | llr.is_nan() | (llr.abs() >= 1e6))
}
