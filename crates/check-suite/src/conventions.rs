//! Converts between the suite's representation and the one that an implementation declares.

use std::borrow::Cow;

use check_model::{Array, BitOrder, BitString, Conventions, Request, Response, StreamOrder};
use check_signal::{gold, llr};

/// `request` as the implementation wants it.
pub fn to_implementation<'a>(conventions: &Conventions, request: &'a Request) -> Cow<'a, Request> {
    if *conventions == Conventions::default() {
        return Cow::Borrowed(request);
    }
    let (shape, mut request) = (request.shape(), request.clone());
    let rows =
        if conventions.stream_order == StreamOrder::Interleaved { shape.streams_in } else { 0 };
    for array in request.arrays() {
        match array {
            Array::Bits(bits) => {
                if rows > 0 {
                    *bits = BitString::from_unpacked(&transposed(&bits.to_unpacked(), rows));
                }
                mirror(conventions, bits);
            }
            Array::Llrs(llrs) => {
                if let Some(seed) = shape.scrambling.filter(|_| !conventions.scrambles) {
                    llrs.0 = gold::descramble(llrs, seed);
                }
                let (unit, limit) = (conventions.signed_unit(), conventions.full_scale());
                llrs.0 = transposed(llrs, rows);
                llrs.0.iter_mut().for_each(|value| *value *= unit);
                if let Some(most) = limit {
                    let least = -most - f32::from(conventions.llr_most_negative);
                    llrs.0.iter_mut().for_each(|value| {
                        *value = llr::sanitize(*value).round().clamp(least, most)
                    });
                }
            }
            Array::Symbols(symbols) => {
                symbols.as_flattened_mut().iter_mut().for_each(|x| *x *= conventions.symbol_scale)
            }
        }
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
    let shape = request.shape();
    let is_interleaved = conventions.stream_order == StreamOrder::Interleaved;
    let rows = |length: usize| length.checked_div(shape.streams_out).filter(|_| is_interleaved);
    let is_sent = request.llrs().is_none();
    for array in response.arrays() {
        match array {
            Array::Bits(bits) => {
                mirror(conventions, bits);
                if let Some(rows) = rows(bits.len()) {
                    *bits = BitString::from_unpacked(&transposed(&bits.to_unpacked(), rows));
                }
                if let Some(seed) = shape.scrambling.filter(|_| is_sent && !conventions.scrambles) {
                    *bits = gold::scramble(bits, seed).into();
                }
            }
            Array::Llrs(llrs) => {
                let unit = conventions.signed_unit();
                llrs.0 = transposed(llrs, rows(llrs.len()).unwrap_or(0));
                llrs.0.iter_mut().for_each(|value| *value /= unit);
            }
            Array::Symbols(symbols) => {
                symbols.as_flattened_mut().iter_mut().for_each(|x| *x /= conventions.symbol_scale)
            }
        }
    }
    response
}

fn mirror(conventions: &Conventions, bits: &mut BitString) {
    if conventions.bit_order == BitOrder::LsbFirst {
        *bits = bits.with_bytes_mirrored();
    }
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
