//! The reference's value after each stage of a whole transport block.

use lte_phy::crc::Crc;
use lte_phy::turbo::{self, Decoder};
use lte_phy::{Bits, concatenation, scrambling, segmentation};
use lte_tables::CRC_BITS;
use lte_vectors::request::{Decode, Encode};
use lte_vectors::{Llrs, Operation, Request, Response};

/// The stages of the last of `requests`, which may be combined with the transmissions before it. A
/// stage that works on code blocks gives one value for each.
pub(crate) fn of(requests: &[&Request]) -> Option<Vec<(Operation, Response)>> {
    let decodings = requests.iter().filter_map(|request| match request {
        Request::Decode(earlier) => Some(earlier),
        _ => None,
    });
    match (requests.last()?, Vec::from_iter(decodings)) {
        (Request::Encode(request), _) => transmitted(request),
        (Request::Decode(_), all) => received(&all[all.iter().rposition(|one| one.new_data)?..]),
        _ => None,
    }
}

fn blocks(blocks: &[Bits]) -> Response {
    Response::Blocks(blocks.iter().map(|block| block.clone().into()).collect())
}

fn transmitted(Encode { format, payload }: &Encode) -> Option<Vec<(Operation, Response)>> {
    let format = format.resolve_any().ok()?;
    let bits = |bits: &Bits| Response::Bits(bits.clone().into());
    let with_crc = Crc::A.attach(payload);
    let cut = segmentation::segment(&with_crc).ok()?;
    let codewords: Vec<Bits> =
        cut.iter().map(|block| turbo::encode(block).ok()).collect::<Option<_>>()?;
    let matchings = format.rate_matching().ok()?.into_iter().zip(&codewords);
    let selected: Vec<Bits> = matchings
        .map(|(matching, codeword)| matching.select(codeword).ok())
        .collect::<Option<_>>()?;
    let mut sent = concatenation::concatenate(&selected);
    let mut values = vec![
        (Operation::CrcAttach, bits(&with_crc)),
        (Operation::Segment, blocks(&cut)),
        (Operation::TurboEncode, blocks(&codewords)),
        (Operation::RateMatch, blocks(&selected)),
        (Operation::Concatenate, bits(&sent)),
    ];
    if let Some(interleaver) = format.interleaver().ok()? {
        sent = interleaver.interleave(&sent).ok()?;
        values.push((Operation::Interleave, bits(&sent)));
    }
    sent = scrambling::scramble(&sent, format.c_init).ok()?;
    values.push((Operation::Scramble, bits(&sent)));
    if let Some(swap) = format.bit_swap {
        values.push((Operation::SwapBits, bits(&swap.swap(&sent).ok()?)));
    }
    Some(values)
}

/// The stages of the last of one block's `transmissions`. Rate recovery gives the sum of them all.
fn received(transmissions: &[&Decode]) -> Option<Vec<(Operation, Response)>> {
    let b = transmissions.first()?.format.tbs + CRC_BITS;
    let sizes = segmentation::code_blocks(b).ok()?;
    let mut sums: Vec<Llrs> =
        (0..sizes.c).map(|r| vec![0.0; 3 * turbo::stream_length(sizes.size(r))].into()).collect();
    let mut values = Vec::new();
    for Decode { format, llr, .. } in transmissions {
        let format = format.resolve_any().ok()?;
        values.clear();
        let mut noted = |operation, llrs: Vec<f32>| {
            values.push((operation, Response::Llr(llrs.clone().into())));
            llrs
        };
        let mut llrs = llr.to_vec();
        if let Some(swap) = format.bit_swap {
            llrs = noted(Operation::UnswapBits, swap.unswap(&llrs).ok()?);
        }
        llrs = noted(Operation::Descramble, scrambling::descramble(&llrs, format.c_init).ok()?);
        if let Some(interleaver) = format.interleaver().ok()? {
            llrs = noted(Operation::Deinterleave, interleaver.deinterleave(&llrs).ok()?);
        }
        let shares = concatenation::split(&llrs, format.modulation, format.layers, sizes.c).ok()?;
        for ((matching, share), sum) in
            format.rate_matching().ok()?.iter().zip(&shares).zip(&mut sums)
        {
            matching.recover(share, &mut sum.0).ok()?;
        }
        let shares = shares.iter().map(|share| share.to_vec().into()).collect();
        values.push((Operation::Deconcatenate, Response::LlrBlocks(shares)));
    }
    let crc = if sizes.c > 1 { Crc::B } else { Crc::A };
    let decode = |r: usize| {
        Decoder::default().decode(sizes.size(r), sizes.filler_in(r), &sums[r], Some(crc))
    };
    let decoded: Vec<Bits> =
        (0..sizes.c).map(|r| Some(decode(r).ok()?.bits)).collect::<Option<_>>()?;
    let joined = segmentation::desegment(b, &decoded).ok()?;
    let holds = Crc::A.check(&joined);
    values.extend([
        (Operation::RateRecover, Response::LlrBlocks(sums)),
        (Operation::TurboDecode, blocks(&decoded)),
        (Operation::Desegment, Response::Bits(joined.into())),
        (Operation::CrcCheck, Response::CrcOk(holds)),
    ]);
    Some(values)
}
