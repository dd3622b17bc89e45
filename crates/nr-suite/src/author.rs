//! Gives a request its data, and works out the right answer.

use check_model::{Array, BitString, Refusal, Reply, stimulus};
use check_space::Random;
use nr_phy::crc::Crc;
use nr_phy::rate_matching::RateMatching;
use nr_phy::{LdpcCode, ldpc};

use crate::hearing;
use crate::history::{Block, heard};
use crate::operations::{Implementation, Request, Response, Step};
use crate::reference::Reference;
use crate::request::{NrLdpcDecode, NrModulate, NrSegment, code};

/// The copies of a coded bit that are heard. The sum of many overflows in narrow receivers.
const COPIES: usize = 3;

/// The steps that end in a request with the fields of `blank`, and data drawn from `seed`.
pub(crate) fn steps(reference: &mut Reference, blank: &Request, seed: u32) -> Reply<Vec<Step>> {
    match blank {
        Request::NrDecode(r) => return Block::ending_in(&r.format, r.new_data).steps(seed),
        Request::NrLdpcDecode(r) => {
            return Ok(vec![code_block(code(r.base_graph, r.z)?, r.filler, seed, Heard::Sparse)?]);
        }
        _ => {}
    }
    let mut drawn = check_model::Request::from(blank.clone());
    for (array, place) in drawn.arrays().into_iter().zip(0..) {
        match array {
            Array::Bits(bits) => *bits = stimulus::payload(seed ^ place, bits.len()),
            Array::Llrs(llrs) => *llrs = stimulus::random_llrs(seed, llrs.len(), 2),
            Array::Symbols(_) => {}
        }
    }
    let (mut request, bits) =
        (drawn.into_typed().expect("it was NR's"), |length| stimulus::payload(seed, length));
    let mut spoilt = None;
    match &mut request {
        Request::NrCrcCheck(r) => {
            let crc = Crc::from(r.crc);
            let mut block = crc.attach(&bits(r.bits.len().saturating_sub(crc.length())));
            r.bits = block.clone().into();
            // Half of the wrong bits are among the last 32.
            let reach = if seed.is_multiple_of(2) { block.len() } else { block.len().min(32) };
            let place = block.len() - 1 - Random::new(seed.into()).below(reach);
            block.set(place, !r.bits[place]);
            spoilt = Some(crate::request::NrCrcCheck { crc: r.crc, bits: block.into() }.into());
        }
        Request::NrDesegment(r) => {
            r.blocks =
                reference.nr_segment(&NrSegment { base_graph: r.base_graph, bits: bits(r.b) })?
        }
        Request::NrLdpcEncode(r) => {
            r.bits = with_zeros(&r.bits, r.bits.len().saturating_sub(r.filler)..r.bits.len())
        }
        Request::NrRateMatch(r) => r.bits = with_zeros(&r.bits, r.matching()?.filler_places()),
        Request::NrRateRecover(r) => {
            let unheard = r.llr.len().saturating_sub(COPIES * r.n_cb.saturating_sub(r.filler));
            r.llr.0.iter_mut().skip(r.n_cb).take(unheard).for_each(|llr| *llr = 0.0);
        }
        Request::NrDemap(r) => {
            r.symbols = reference
                .nr_modulate(&NrModulate { qm: r.qm, bits: bits(r.qm * r.symbols.len()) })?;
            // Off their points, so that the LLRs have all sizes.
            let axes = r.symbols.as_flattened_mut().iter_mut().zip(stimulus::noise(seed));
            axes.for_each(|(axis, noise)| *axis *= 0.25 + (noise & 7) as f32 / 8.0);
        }
        _ => {}
    }
    spoilt.into_iter().chain([request]).map(|request| answered(reference, request)).collect()
}

pub(crate) fn answered(reference: &mut Reference, request: Request) -> Reply<Step> {
    let expect = reference.call(&request)?;
    Ok(Step::new(request, expect))
}

fn with_zeros(bits: &BitString, places: std::ops::Range<usize>) -> BitString {
    let mut bits = bits.to_bitvec();
    bits.get_mut(places).into_iter().for_each(|filler| filler.fill(false));
    bits.into()
}

/// What an LDPC decoder on its own hears.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Heard {
    /// Just enough of a stretch whose length is drawn.
    Sparse,
    /// The whole codeword.
    Full,
    /// The same, this many times as strong, with one bit in 32 wrong. That one is weak, as it is in
    /// noise: many decoders take a belief that saturates for a certainty.
    Spoilt(i8),
    /// The whole codeword, with LLRs of this magnitude.
    Extreme(f32),
}

/// The step for an LDPC decoder on its own.
pub(crate) fn code_block(code: LdpcCode, filler: usize, seed: u32, kind: Heard) -> Reply<Step> {
    let k_prime = code.k().checked_sub(filler).filter(|&it| it > code.punctured());
    let k_prime = k_prime.ok_or_else(|| Refusal::Error("no input bit is sent".into()))?;
    let (input, mut random) = (
        with_zeros(&stimulus::payload(seed, code.k()), k_prime..code.k()),
        Random::new(seed.into()),
    );
    let (least, most) = (k_prime + code.z(), code.n() - filler);
    let e = match (kind, random.below(4)) {
        (Heard::Sparse, 0) => least + random.below(2 * code.z()),
        (Heard::Sparse, 1) => least + random.below(most - least),
        _ => most,
    };
    let matching = RateMatching { code, filler, n_cb: code.n(), rv: 0, e };
    let sparse =
        (kind == Heard::Sparse).then(|| hearing::sparse(&[matching], &mut random)).flatten();
    let mut strengths =
        sparse.unwrap_or_else(|| hearing::full(&[matching])).strengths.swap_remove(0);
    if let Heard::Spoilt(gain) = kind {
        strengths.iter_mut().for_each(|strength| *strength *= gain);
        strengths.chunks_mut(32).for_each(|run| run[random.below(run.len())] = -1);
    }
    let llrs = heard(&matching, &ldpc::encode(code, &input)?, &strengths)?;
    let mut llr = vec![0.0; code.n()];
    matching.recover(&Vec::from_iter(llrs.into_iter().map(f32::from)), &mut llr)?;
    if let Heard::Extreme(magnitude) = kind {
        llr.iter_mut().filter(|llr| **llr != 0.0).for_each(|llr| *llr = magnitude.copysign(*llr));
    }
    let request =
        NrLdpcDecode { base_graph: code.graph().number(), z: code.z(), filler, llr: llr.into() };
    Ok(Step::new(request, Response::Bits(input)))
}
