//! The answers of a chain with mistakes, to whole blocks and to single stages.

use lte_phy::crc::Crc;
use lte_phy::rate_matching::{RateMatching, buffer_length};
use lte_phy::turbo::stream_length;
use lte_tables::CRC_BITS;
use lte_vectors::{BitString, Format, Llrs, Request, Response};

use super::coding::{self, packed};
use super::mistake::Mistake;
use super::placing;

/// The coded bit that a channel bit carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Source {
    /// The code block, and its size K.
    pub block: u16,
    pub k: u16,
    /// 0, 1 or 2, for d0, d1 or d2.
    pub stream: u8,
    pub index: u16,
}

impl Source {
    /// The bits of one turbo codeword, in its order.
    pub fn of_codeword(k: usize) -> impl Iterator<Item = Self> {
        let indices = move |stream| {
            (0..stream_length(k) as u16).map(move |index| Self {
                block: 0,
                k: k as u16,
                stream,
                index,
            })
        };
        (0..3).flat_map(indices)
    }

    pub fn is_tail(self) -> bool {
        self.index >= self.k
    }
}

/// For each channel bit, the coded bit that it carries, if any.
pub(crate) fn sources(made: &[Mistake], format: &Format) -> Option<Vec<Option<Source>>> {
    let &Format { g, qm, layers, rv, .. } = format;
    let sizes = coding::sizes(made, format.tbs + CRC_BITS)?;
    let shared_by = if made.contains(&Mistake::LimitNotShared) { 1 } else { sizes.len() };
    let lengths = placing::lengths(made, g, [qm, layers], sizes.len());
    let mut sources = vec![None; g];
    let mut turn = ((0, 0), Vec::new());
    for (r, share) in placing::shares(made, &lengths).into_iter().enumerate() {
        let ((k, filler), d) = (sizes[r], stream_length(sizes[r].0));
        if turn.0 != sizes[r] {
            let n_cb =
                format.n_ir.map_or(usize::MAX, |n_ir| n_ir / shared_by).min(buffer_length(k));
            turn = (sizes[r], placing::turn(made, &RateMatching { k, filler, n_cb, rv, e: 0 }));
        }
        let positions = placing::selected(made, &turn.1, share.len());
        for (slot, position) in sources.iter_mut().skip(share.start).zip(positions) {
            let stream = usize::from(position >= d) + usize::from(position >= 2 * d);
            let index = (position - stream * d) as u16;
            *slot = Some(Source { block: r as u16, k: k as u16, stream: stream as u8, index });
        }
    }
    if let Some(n_symb) = format.n_symb {
        sources = gathered(&sources, &placing::interleaving(made, g, [qm, layers, n_symb]));
    }
    if let Some(order) = &format.bit_swap {
        sources = gathered(&sources, &placing::swapping(made, g, order));
    }
    Some(sources)
}

/// The channel bits of `payload`, one a byte. `format` must be a valid one.
pub(crate) fn transmit(made: &[Mistake], format: &Format, payload: &BitString) -> Option<Vec<u8>> {
    let blocks = coding::segment(made, &coding::attach(made, Crc::A, &bits_of(payload))?)?;
    let codewords: Vec<Vec<u8>> =
        blocks.iter().map(|block| codeword(made, block)).collect::<Option<_>>()?;
    let mut sequence = placing::sequence(made, format.c_init, format.g);
    if let Some(order) = &format.bit_swap {
        sequence = gathered(&sequence, &placing::swapping(made, format.g, order));
    }
    for (bit, source) in sequence.iter_mut().zip(sources(made, format)?) {
        if let Some(Source { block, k, stream, index }) = source {
            let position = usize::from(stream) * stream_length(k.into()) + usize::from(index);
            *bit ^= codewords[usize::from(block)][position];
        }
    }
    Some(sequence)
}

/// The answer to a valid `request`, unless it is one for a decoder or a look-up.
pub(crate) fn answer(made: &[Mistake], request: &Request) -> Option<Response> {
    let bits = |bits: Vec<u8>| Response::Bits(packed(&bits));
    Some(match request {
        Request::CrcAttach(r) => bits(coding::attach(made, r.crc.into(), &bits_of(&r.bits))?),
        Request::Segment(r) => {
            let blocks = coding::segment(made, &bits_of(&r.bits))?;
            Response::Blocks(blocks.iter().map(|block| packed(block)).collect())
        }
        Request::Desegment(r) => bits(coding::desegment(made, r.b, &r.blocks)?),
        Request::TurboEncode(r) => bits(codeword(made, &bits_of(&r.bits))?),
        Request::RateMatch(r) => {
            let mut sent = gathered(&bits_of(&r.bits), &stage_positions(made, &r.matching()));
            sent.resize(r.e, 0);
            bits(sent)
        }
        Request::RateRecover(r) => {
            let positions = stage_positions(made, &r.matching());
            let mut sums = scattered(&r.llr, &positions, 3 * stream_length(r.k));
            if made.contains(&Mistake::RepeatsReplace) {
                positions.iter().zip(r.llr.iter()).for_each(|(&i, &value)| sums.0[i] = value);
            }
            Response::Llr(sums)
        }
        Request::BlockLengths(r) => {
            Response::Lengths(placing::lengths(made, r.g, [r.qm, r.layers], r.c))
        }
        Request::Concatenate(r) => {
            let lengths: Vec<usize> = r.blocks.iter().map(|block| block.len()).collect();
            let mut joined = vec![0; lengths.iter().sum()];
            for (block, share) in r.blocks.iter().zip(placing::shares(made, &lengths)) {
                let slots = joined.iter_mut().skip(share.start);
                slots.zip(bits_of(block)).for_each(|(slot, bit)| *slot = bit);
            }
            bits(joined)
        }
        Request::Deconcatenate(r) => {
            let lengths = placing::lengths(made, r.llr.len(), [r.qm, r.layers], r.c);
            let value = |i| r.llr.get(i).copied().unwrap_or(0.0);
            let shares = placing::shares(made, &lengths).into_iter();
            Response::LlrBlocks(shares.map(|share| share.map(value).collect()).collect())
        }
        Request::Interleave(r) => {
            let positions = placing::interleaving(made, r.bits.len(), [r.qm, r.layers, r.n_symb]);
            bits(gathered(&bits_of(&r.bits), &positions))
        }
        Request::Deinterleave(r) => {
            let positions = placing::interleaving(made, r.llr.len(), [r.qm, r.layers, r.n_symb]);
            Response::Llr(scattered(&r.llr, &positions, r.llr.len()))
        }
        Request::Scramble(r) => {
            let sequence = placing::sequence(made, r.c_init, r.bits.len());
            bits(bits_of(&r.bits).iter().zip(sequence).map(|(bit, c)| bit ^ c).collect())
        }
        Request::Descramble(r) => {
            let sequence = placing::sequence(made, r.c_init, r.llr.len());
            let value = |(llr, c): (&f32, u8)| if c == 1 { -llr } else { *llr };
            Response::Llr(r.llr.iter().zip(sequence).map(value).collect())
        }
        Request::SwapBits(r) => {
            bits(gathered(&bits_of(&r.bits), &placing::swapping(made, r.bits.len(), &r.order)))
        }
        Request::UnswapBits(r) => {
            let positions = placing::swapping(made, r.llr.len(), &r.order);
            Response::Llr(scattered(&r.llr, &positions, r.llr.len()))
        }
        Request::Encode(r) => bits(transmit(made, &r.format, &r.payload)?),
        _ => return None,
    })
}

fn bits_of(bits: &BitString) -> Vec<u8> {
    coding::unpacked(bits.as_bytes(), bits.len())
}

fn codeword(made: &[Mistake], block: &[u8]) -> Option<Vec<u8>> {
    let (codeword, d) = (coding::encode(made, block)?, stream_length(block.len()));
    Some(coding::streams(made).map(|stream| &codeword[stream * d..][..d]).concat())
}

/// The positions that rate matching reads when it is given the codeword from outside.
fn stage_positions(made: &[Mistake], matching: &RateMatching) -> Vec<usize> {
    let (streams, d) = (coding::streams(made), stream_length(matching.k));
    let turn = placing::turn(made, matching);
    placing::selected(made, &turn, matching.e).map(|i| streams[i / d] * d + i % d).collect()
}

fn gathered<T: Copy>(values: &[T], positions: &[usize]) -> Vec<T> {
    positions.iter().map(|&i| values[i]).collect()
}

fn scattered(values: &[f32], positions: &[usize], length: usize) -> Llrs {
    let mut sums = vec![0.0; length];
    positions.iter().zip(values).for_each(|(&i, value)| sums[i] += value);
    sums.into()
}
