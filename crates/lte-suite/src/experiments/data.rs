//! The data of an experiment, and its right answer.

use check_model::Array;
use check_suite::Reception;
use lte_fast::{Backend, DecoderOptions};
use lte_faults::Builtin;
use lte_phy::crc::Crc;
use lte_phy::turbo::{self, stream_length};
use lte_phy::uci::{Field, MarkedBit};
use lte_phy::{llr, segmentation};
use lte_space::{History, Network, Transmission};
use lte_tables::CRC_BITS;
use lte_vectors::author::{self, CLEAN};
use lte_vectors::recipe::Recipe;
use lte_vectors::request::{
    Decode, Encode, Modulate, PuschEncode, TurboEncode, UciDeinterleave, UciEncode, UciInterleave,
};
use lte_vectors::uci_author::{self, Sample};
use lte_vectors::{
    BitString, Format, Implementation, Llrs, Operation, Reference, Request, Response, Step,
    stimulus,
};

use super::moves::least_g;

/// The copies of a coded bit that are heard. The sum of many overflows in narrow receivers.
const COPIES: usize = 3;

pub(crate) fn steps(
    network: &Network,
    reference: &Reference,
    blank: &check_model::Request,
    seed: u32,
    reception: Reception,
) -> Option<Vec<Step>> {
    let mut drawn = blank.clone();
    for (array, seed) in drawn.arrays().into_iter().zip((seed << 8)..) {
        match array {
            Array::Bits(bits) => *bits = stimulus::payload(seed, bits.len()),
            Array::Llrs(llrs) => *llrs = stimulus::random_llrs(seed, llrs.len(), 2),
            Array::Symbols(_) => {}
        }
    }
    let (mut request, bits) = (drawn.into_typed()?, |length| stimulus::payload(seed, length));
    let mut chain = Builtin::new(Backend::best(), reference.clone());
    match &mut request {
        Request::Decode(r) => return block(network, r, seed, reception),
        Request::PuschDecode(r) if r.new_data => {
            return subframe(&Sample::new(&r.format.unchecked().ok()?, seed).ok()?, reception);
        }
        Request::PuschDecode(_) => return None,
        Request::TurboDecode(r) => {
            let sent = TurboEncode {
                k: r.k,
                filler: r.filler,
                bits: with_nulls(&bits(r.k), r.k, r.filler)?,
            };
            let is_sparse = matches!(reception, Reception::Sparse);
            let mut llrs = heard(sent.clone().into(), reception)?;
            // With every systematic bit there, a decoder would need no parity.
            llrs.get_mut(..r.k)?
                .iter_mut()
                .step_by(if is_sparse { 3 } else { 16 })
                .for_each(|llr| *llr = 0.0);
            llrs.chunks_mut(turbo::stream_length(r.k))
                .take(2)
                .for_each(|d| d[..r.filler].fill(0.0));
            r.llr = llrs.into();
            return Some(vec![Step::new(request, Response::Bits(sent.bits))]);
        }
        Request::UciDecode(r) => {
            let mut sent = UciEncode::new(r.field.into(), r.qm, r.q_prime, bits(r.o));
            sent.n_bundled = r.n_bundled;
            return Some(vec![uci_author::field_reception(&sent).ok()??]);
        }
        Request::Encode(r) => r.payload = bits(r.format.tbs),
        Request::PuschEncode(r) => {
            let sample = Sample::new(&r.format.unchecked().ok()?, seed).ok()?;
            *r = PuschEncode::new(r.format, sample.payload, sample.control);
        }
        Request::CrcCheck(r) => {
            r.bits =
                Crc::from(r.crc).attach(&bits(r.bits.len().checked_sub(CRC_BITS + 1)? + 1)).into()
        }
        Request::Desegment(r) => {
            r.blocks = segmentation::segment(&bits(r.b)).ok()?.into_iter().map(Into::into).collect()
        }
        Request::TurboEncode(r) => r.bits = with_nulls(&r.bits, r.k, r.filler)?,
        Request::RateMatch(r) => r.bits = with_nulls(&r.bits, stream_length(r.k), r.filler)?,
        Request::RateRecover(r) => {
            r.llr.0.iter_mut().skip(COPIES * (r.n_cb / 2)).for_each(|llr| *llr = 0.0)
        }
        Request::Demap(r) => {
            r.symbols =
                chain.modulate(&Modulate { qm: r.qm, bits: bits(r.qm * r.symbols.len()) }).ok()?;
            // Off their points, so that the LLRs have all sizes.
            let axes = r.symbols.as_flattened_mut().iter_mut().zip(stimulus::noise(seed));
            axes.for_each(|(axis, noise)| *axis *= 0.25 + (noise & 7) as f32 / 8.0);
        }
        Request::UciInterleave(r) => {
            let layout = r.layout.resolve().ok()?;
            let coded = layout.q_prime().map(|field: Field, _| -> Vec<MarkedBit> {
                let bits = stimulus::payload(
                    seed + 1 + field as u32,
                    layout.coded_symbols(field) * r.layout.qm,
                );
                bits.iter().by_vals().map(MarkedBit::from).collect()
            });
            *r = UciInterleave::new(&layout, &coded, bits(layout.g()));
        }
        Request::UciDeinterleave(r) => {
            let layout = r.layout.resolve().ok()?;
            *r =
                UciDeinterleave::new(&layout, stimulus::random_llrs(seed, layout.grid().bits(), 3));
        }
        // Its placeholders make sense only as a subframe has them.
        Request::UciScramble(_) => return None,
        _ => {}
    }
    let expect = chain.call(&request).ok()?;
    Some(vec![Step::new(request, expect)])
}

/// `bits` with zeros for the fillers at the start of its first two streams.
fn with_nulls(bits: &BitString, stream: usize, filler: usize) -> Option<BitString> {
    let mut bits = bits.to_bitvec();
    for stream in bits.chunks_mut(stream.max(1)).take(2) {
        stream.get_mut(..filler)?.fill(false);
    }
    Some(bits.into())
}

/// The noiseless LLRs of what the transmitter of `reception`, or else a sound one, makes of `request`.
fn heard(request: Request, reception: Reception) -> Option<Vec<f32>> {
    let answer = match reception {
        Reception::From(sender) => sender.call(&request.into()).ok()?.into_typed()?,
        Reception::Sparse | Reception::Full => Builtin::default().call(&request).ok()?,
    };
    if let Response::Bits(bits) = answer { Some(llr::from_bits(&bits, CLEAN)) } else { None }
}

/// Whether a hasty decoder, and so any sound one, gets the last of `steps` right.
fn is_fair(steps: &[Step]) -> bool {
    let mut options = DecoderOptions::default();
    options.iterations = 2;
    let mut chain = Builtin::default().with_decoder(options);
    steps.iter().map(|step| chain.call(&step.request).ok() == Some(step.expect.clone())).last()
        == Some(true)
}

fn block(
    network: &Network,
    Decode { format, new_data, .. }: &Decode,
    seed: u32,
    reception: Reception,
) -> Option<Vec<Step>> {
    let (sent, resolved) = (Transmission::from(format), format.resolve_any().ok()?);
    // What comes before a retransmission is as like it as a first transmission can be.
    let mut first = Format { rv: 0, ..format.clone() };
    let wanted = least_g(&first);
    let roomy =
        || network.space(sent.link).reallocated(&sent).iter().map(|it| it.g).find(|&g| g >= wanted);
    first.g = if first.g >= wanted { first.g } else { roomy()? };
    let history = if *new_data { vec![sent] } else { vec![(&first).into(), sent] };
    let recipe = Recipe::new(Operation::Decode, History::of(history));
    if matches!(reception, Reception::Sparse)
        && format.bit_swap.is_none()
        && let Ok(steps) = recipe.salted_steps(seed)
    {
        return Some(steps);
    }
    let (payload, is_foreign) =
        (stimulus::payload(seed, format.tbs), matches!(reception, Reception::From(_)));
    let hearing = |format: &Format, reception, most: &dyn Fn(usize) -> usize| -> Option<Llrs> {
        let llrs =
            heard(Encode { format: format.clone(), payload: payload.clone() }.into(), reception)?;
        let resolved = format.resolve_any().ok().filter(|_| llrs.len() == format.g)?;
        let is_heard = resolved
            .rate_matching()
            .ok()?
            .into_iter()
            .flat_map(|it| (0..it.e).map(move |index| index < most(it.k)));
        if resolved.bit_swap.is_some() {
            Some(llrs.into())
        } else {
            author::masked(&resolved, llrs, is_heard.collect()).ok()
        }
    };
    let mut steps = Vec::new();
    if !new_data {
        let part = hearing(&first, Reception::Full, &|k| k * 3 / 4).filter(|_| !is_foreign)?;
        steps.push(author::decoding(&first.resolve_any().ok()?, true, part, None));
    }
    steps.push(author::decoding(
        &resolved,
        *new_data,
        hearing(format, reception, &|k| COPIES * 3 * k)?,
        Some(&payload),
    ));
    (is_foreign || is_fair(&steps)).then_some(steps)
}

fn subframe(sample: &Sample, reception: Reception) -> Option<Vec<Step>> {
    if matches!(reception, Reception::Sparse) {
        return sample.steps(Operation::PuschDecode).ok().filter(|steps| !steps.is_empty());
    }
    let is_foreign = matches!(reception, Reception::From(_));
    let sent = PuschEncode::new(
        (*sample.subframe.format()).into(),
        sample.payload.clone(),
        sample.control.clone(),
    );
    let steps = vec![sample.receiving(true, heard(sent.into(), reception)?)];
    (is_foreign || is_fair(&steps)).then_some(steps)
}
