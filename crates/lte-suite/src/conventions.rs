//! Converts between the suite's representation and the one that an implementation declares.

use std::borrow::Cow;

use lte_phy::{llr, scrambling};
use lte_vectors::{
    BitOrder, BitString, Conventions, LlrSign, Llrs, Request, Response, StreamOrder,
};

/// Checks the numbers of a declaration.
pub fn validate(conventions: &Conventions) -> Result<(), String> {
    if let Some(width) = conventions.llr_width.filter(|width| !(2..=24).contains(width)) {
        return Err(format!("llr_width is {width}, but must be from 2 to 24"));
    }
    let scales =
        [("llr_scale", llr_scale(conventions)), ("symbol_scale", conventions.symbol_scale)];
    match scales.into_iter().find(|(_, scale)| !(1e-6..=1e9).contains(scale)) {
        Some((name, scale)) => Err(format!("{name} is {scale}, but must be from 1e-6 to 1e9")),
        None => Ok(()),
    }
}

/// The implementation's value for an LLR of 1.
pub fn llr_scale(conventions: &Conventions) -> f32 {
    let by_width = |width: u8| f32::from(1u8 << (width.clamp(5, 8) - 5));
    conventions.llr_scale.unwrap_or_else(|| conventions.llr_width.map_or(1.0, by_width))
}

/// The largest value that the implementation's LLRs can take, if they are fixed-point.
fn full_scale(conventions: &Conventions) -> Option<f32> {
    conventions.llr_width.map(|width| ((1u32 << (width - 1)) - 1) as f32)
}

/// The largest LLR that the implementation can represent.
pub fn llr_range(conventions: &Conventions) -> f32 {
    full_scale(conventions).map_or(f32::INFINITY, |limit| limit / llr_scale(conventions))
}

fn llr_factor(conventions: &Conventions) -> f32 {
    let sign = if conventions.llr_sign == LlrSign::PositiveIsOne { -1.0 } else { 1.0 };
    sign * llr_scale(conventions)
}

/// `request` as the implementation wants it.
pub fn to_implementation<'a>(conventions: &Conventions, request: &'a Request) -> Cow<'a, Request> {
    if *conventions == Conventions::default() {
        return Cow::Borrowed(request);
    }
    let mut request = request.clone();
    let interleaved = conventions.stream_order == StreamOrder::Interleaved;
    match &mut request {
        Request::TurboDecode(r) if interleaved => r.llr = transposed(&r.llr, 3).into(),
        Request::RateMatch(r) if interleaved => r.bits = transposed_bits(&r.bits, 3),
        Request::Decode(r) if !conventions.scrambles => {
            r.llr = scrambling::descramble(&r.llr, r.format.c_init)
                .map_or_else(|_| r.llr.clone(), Llrs);
        }
        Request::Demap(r) => {
            r.symbols.as_flattened_mut().iter_mut().for_each(|x| *x *= conventions.symbol_scale)
        }
        _ => {}
    }
    let (factor, limit) = (llr_factor(conventions), full_scale(conventions));
    for value in llrs_of(&mut request).into_iter().flat_map(|llrs| &mut llrs.0) {
        *value *= factor;
        if let Some(limit) = limit {
            *value = llr::sanitize(*value).round().clamp(-limit, limit);
        }
    }
    if conventions.bit_order == BitOrder::LsbFirst {
        bits_of(&mut request).into_iter().for_each(mirror);
    }
    Cow::Owned(request)
}

/// The implementation's `response` to `request` in the suite's representation.
pub fn from_implementation(
    conventions: &Conventions,
    request: &Request,
    mut response: Response,
) -> Response {
    if *conventions == Conventions::default() {
        return response;
    }
    let lsb_first = conventions.bit_order == BitOrder::LsbFirst;
    let factor = llr_factor(conventions);
    let unscale = |llrs: &mut Llrs| llrs.0.iter_mut().for_each(|value| *value /= factor);
    match &mut response {
        Response::Bits(bits) if lsb_first => mirror(bits),
        Response::Blocks(blocks) if lsb_first => blocks.iter_mut().for_each(mirror),
        Response::Decoded(decoded) if lsb_first => mirror(&mut decoded.payload),
        Response::Pusch(pusch) if lsb_first => {
            pusch.parts_mut().into_iter().flatten().for_each(|part| mirror(&mut part.payload))
        }
        Response::Llr(llrs) => unscale(llrs),
        Response::LlrBlocks(blocks) => blocks.iter_mut().for_each(unscale),
        Response::Symbols(symbols) => {
            symbols.as_flattened_mut().iter_mut().for_each(|x| *x /= conventions.symbol_scale)
        }
        _ => {}
    }
    let interleaved = conventions.stream_order == StreamOrder::Interleaved;
    match (request, &mut response) {
        (Request::TurboEncode(_), Response::Bits(bits)) if interleaved => {
            *bits = transposed_bits(bits, bits.len() / 3)
        }
        (Request::RateRecover(_), Response::Llr(llrs)) if interleaved => {
            *llrs = transposed(llrs, llrs.len() / 3).into()
        }
        (Request::Encode(r), Response::Bits(bits)) if !conventions.scrambles => {
            *bits = scrambling::scramble(bits, r.format.c_init)
                .map_or_else(|_| bits.clone(), Into::into);
        }
        _ => {}
    }
    response
}

fn mirror(bits: &mut BitString) {
    *bits = bits.with_bytes_mirrored();
}

/// Writes `values` into `rows` rows and reads them by columns. Values that fill no such matrix are
/// left alone, for the judge to report their number.
fn transposed<T: Copy>(values: &[T], rows: usize) -> Vec<T> {
    if rows == 0 || !values.len().is_multiple_of(rows) {
        return values.to_vec();
    }
    let columns = values.len() / rows;
    (0..values.len()).map(|i| values[i % rows * columns + i / rows]).collect()
}

fn transposed_bits(bits: &BitString, rows: usize) -> BitString {
    BitString::from_unpacked(&transposed(&bits.to_unpacked(), rows))
}

/// The LLRs of a request, if it has any.
pub fn llrs_of(request: &mut Request) -> Option<&mut Llrs> {
    match request {
        Request::TurboDecode(r) => Some(&mut r.llr),
        Request::RateRecover(r) => Some(&mut r.llr),
        Request::Deconcatenate(r) => Some(&mut r.llr),
        Request::Deinterleave(r) => Some(&mut r.llr),
        Request::Descramble(r) => Some(&mut r.llr),
        Request::UnswapBits(r) => Some(&mut r.llr),
        Request::Decode(r) => Some(&mut r.llr),
        Request::UciDecode(r) => Some(&mut r.llr),
        Request::UciDeinterleave(r) => Some(&mut r.llr),
        Request::PuschDecode(r) => Some(&mut r.llr),
        _ => None,
    }
}

fn bits_of(request: &mut Request) -> Vec<&mut BitString> {
    let bits = match request {
        Request::Desegment(r) => return r.blocks.iter_mut().collect(),
        Request::Concatenate(r) => return r.blocks.iter_mut().collect(),
        Request::UciInterleave(r) => return vec![&mut r.cqi, &mut r.data],
        Request::PuschEncode(r) => return vec![&mut r.payload, &mut r.ack, &mut r.ri, &mut r.cqi],
        Request::CrcAttach(r) => &mut r.bits,
        Request::CrcCheck(r) => &mut r.bits,
        Request::Segment(r) => &mut r.bits,
        Request::TurboEncode(r) => &mut r.bits,
        Request::RateMatch(r) => &mut r.bits,
        Request::Interleave(r) => &mut r.bits,
        Request::Scramble(r) => &mut r.bits,
        Request::SwapBits(r) => &mut r.bits,
        Request::Modulate(r) => &mut r.bits,
        Request::Encode(r) => &mut r.payload,
        Request::UciEncode(r) => &mut r.bits,
        _ => return Vec::new(),
    };
    vec![bits]
}
