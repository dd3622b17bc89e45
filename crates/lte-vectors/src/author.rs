//! Makes steps whose expected answers can be trusted.
//!
//! A transmitter's step expects what the reference gives. A decoder's step expects what was sent, and
//! exists only if the reference recovers that with iterations to spare, so that any sound decoder does.

use lte_phy::turbo::{Algorithm, Decoder};
use lte_phy::{AnyModulation, BitSlice, Bits, Transmitter, TransportFormat, llr};

use crate::request::{Decode, Encode};
use crate::{BitString, Decoded, Implementation, Llrs, Reference, Reply, Request, Response, Step};

/// The magnitude of noiseless LLRs. It fits four bits.
pub const CLEAN: f32 = 6.0;

/// A decoder much weaker than any that passes for a real one.
pub(crate) const HASTY: Decoder = Decoder { algorithm: Algorithm::ScaledMaxLog, iterations: 2 };

/// The step that expects the reference's answer to `request`.
pub fn answered(request: impl Into<Request>) -> Reply<Step> {
    let request = request.into();
    let expect = Reference::default().call(&request)?;
    Ok(Step::new(request, expect))
}

/// The step that sends `payload`.
pub fn encoding(format: &TransportFormat<impl AnyModulation>, payload: &BitString) -> Reply<Step> {
    answered(Encode { format: (*format).into(), payload: payload.clone() })
}

/// The bits on the air for `payload`.
pub fn transmission(
    format: &TransportFormat<impl AnyModulation>,
    payload: &BitSlice,
) -> Reply<Bits> {
    Ok(Transmitter::new(payload)?.transmit(format)?)
}

/// A noiseless reception of `payload`.
pub fn clean_llrs(format: &TransportFormat<impl AnyModulation>, payload: &BitSlice) -> Reply<Llrs> {
    Ok(llr::from_bits(&transmission(format, payload)?, CLEAN).into())
}

/// A first transmission that brings only the bits that `heard` has. It has as many more, all lost in a
/// fade, as make its code rate one that no UE may skip (36.213 7.1.7).
pub fn faded<M: AnyModulation>(
    heard: &TransportFormat<M>,
    payload: &BitSlice,
) -> Reply<(TransportFormat<M>, Llrs)> {
    let mut sent = *heard;
    while !lte_space::Transmission::from(&crate::Format::from(sent)).must_be_decoded() {
        sent.g += heard.g;
    }
    let mut is_heard = Vec::new();
    for (short, long) in heard.rate_matching()?.iter().zip(sent.rate_matching()?) {
        is_heard.extend((0..long.e).map(|index| index < short.e));
    }
    let llrs = clean_llrs(&sent, payload)?;
    Ok((sent, masked(&sent, llrs.0, is_heard)?))
}

/// `llrs` with 0 for what is not heard. `is_heard` is in the order of the code blocks.
pub fn masked(
    format: &TransportFormat<impl AnyModulation>,
    mut llrs: Vec<f32>,
    mut is_heard: Vec<bool>,
) -> Reply<Llrs> {
    if let Some(interleaver) = format.interleaver()? {
        is_heard = interleaver.positions(format.g)?.map(|at| is_heard[at]).collect();
    }
    llrs.iter_mut().zip(is_heard).for_each(|(llr, heard)| *llr = [0.0, *llr][usize::from(heard)]);
    Ok(llrs.into())
}

/// The step that receives `llr` and expects `payload`, or a bad block if there is none.
///
/// Pass the steps of a vector through [`is_fair`] before storing them.
pub fn decoding(
    format: &TransportFormat<impl AnyModulation>,
    new_data: bool,
    llr: Llrs,
    payload: Option<&BitString>,
) -> Step {
    let decoded =
        Decoded { crc_ok: payload.is_some(), payload: payload.cloned().unwrap_or_default() };
    Step::new(Decode { format: (*format).into(), new_data, llr }, Response::Decoded(decoded))
}

/// Whether the verdicts that these decoding steps expect depend little on the decoder: the reference
/// reaches the same ones in two iterations and in eight.
pub fn is_fair(steps: &[Step]) -> bool {
    [HASTY, Decoder::default()].into_iter().all(|decoder| {
        let mut reference = Reference::default().with_decoder(decoder);
        steps.iter().all(|step| match (reference.call(&step.request), &step.expect) {
            (Ok(Response::Decoded(actual)), Response::Decoded(expected)) if !expected.crc_ok => {
                !actual.crc_ok
            }
            (actual, expected) => actual.as_ref() == Ok(expected),
        })
    })
}
