//! The trials that are made at a point.

use lte_fast::{Backend, Transmitter};
use lte_phy::crc::Crc;
use lte_phy::{llr, segmentation, turbo};
use lte_space::Transmission;
use lte_tables::CRC_BITS;
use lte_vectors::author::CLEAN;
use lte_vectors::recipe::Recipe;
use lte_vectors::request::{Decode, Modulate};
use lte_vectors::{
    BitString, Decoded, Format, Implementation, Operation, Reference, Request, Response, Step,
    stimulus,
};

use super::point::Point;
use super::{blocks, subframes};
use crate::model::{self, Mistake, Source};
use crate::trial::{Trial, is_decoder};

/// What the data of a trial is. All but the first are for receivers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    /// Random data, and no noise.
    Plain,
    /// Random data, of which little more is heard than any sound decoder needs.
    Sparse,
    /// A payload of zeros, whose CRC is zero.
    Zeros,
    /// LLRs of random signs.
    Garbage,
    /// LLRs of zero.
    Silence,
    /// Sound code blocks, but this bit of the CRC is wrong.
    WrongCrc(usize),
    /// Two transmissions, of which only the sum can be read.
    Sum,
}

impl Content {
    /// Whether it is a good block with nothing special about it.
    pub fn is_ordinary(self) -> bool {
        matches!(self, Self::Plain | Self::Sparse)
    }

    /// The trial at `point`, with data drawn from `seed`, if the standard defines one.
    pub fn trial(self, point: &Point, seed: u32) -> Option<Trial> {
        let mut request = point.request(Some(seed))?;
        if self == Self::Plain && subframes::is_made_here(point.operation) {
            return subframes::step(&request, seed).map(Trial::from);
        }
        let drawn = |length| match self {
            Self::Zeros => BitString::from_unpacked(&vec![0; length]),
            _ => stimulus::payload(seed, length),
        };
        let expect = match (&mut request, self) {
            (Request::Decode(r), _) => return self.reception(r, &drawn(r.format.tbs), seed),
            (Request::CrcCheck(r), Self::Plain | Self::Zeros | Self::WrongCrc(_)) => {
                let data = drawn(r.bits.len().checked_sub(CRC_BITS).filter(|&n| n > 0)?);
                let mut bits = Crc::from(r.crc).attach(&data);
                if let Self::WrongCrc(bit) = self {
                    let flipped = !bits[data.len() + bit];
                    bits.set(data.len() + bit, flipped);
                }
                r.bits = bits.into();
                None
            }
            (Request::CrcCheck(_), Self::Garbage) => None,
            _ if self != Self::Plain => {
                return None;
            }
            (Request::Encode(r), _) => Some(Response::Bits(sent(&r.format, &r.payload)?)),
            (Request::Desegment(r), _) => {
                r.blocks =
                    segmentation::segment(&drawn(r.b)).ok()?.into_iter().map(Into::into).collect();
                None
            }
            (Request::TurboEncode(r), _) => {
                r.bits = with_fillers(&r.bits, r.filler)?;
                None
            }
            (Request::TurboDecode(r), _) => {
                let block = with_fillers(&drawn(r.k), r.filler)?;
                let mut llrs = llr::from_bits(&turbo::encode(&block).ok()?, CLEAN);
                // With every systematic bit there, a decoder would need no parity.
                llrs[..r.k].iter_mut().step_by(4).for_each(|llr| *llr = 0.0);
                llrs.chunks_mut(turbo::stream_length(r.k))
                    .take(2)
                    .for_each(|d| d[..r.filler].fill(0.0));
                r.llr = llrs.into();
                Some(Response::Bits(block))
            }
            (Request::RateMatch(r), _) => {
                let mut bits = r.bits.to_bitvec();
                for stream in bits.chunks_mut(turbo::stream_length(r.k)).take(2) {
                    stream.get_mut(..r.filler)?.fill(false);
                }
                r.bits = bits.into();
                None
            }
            (Request::Demap(r), _) => {
                let bits = drawn(r.qm * r.symbols.len());
                r.symbols = Reference::default().modulate(&Modulate { qm: r.qm, bits }).ok()?;
                // Off their points, so that the LLRs have all sizes.
                for (axis, noise) in
                    r.symbols.as_flattened_mut().iter_mut().zip(stimulus::noise(seed))
                {
                    *axis *= 0.25 + (noise & 7) as f32 / 8.0;
                }
                None
            }
            _ if is_decoder(point.operation) => return None,
            _ => None,
        };
        let expect = expect.or_else(|| Reference::default().call(&request).ok())?;
        Some(Step::new(request, expect).into())
    }

    fn reception(self, request: &Decode, payload: &BitString, seed: u32) -> Option<Trial> {
        let Decode { format, new_data, .. } = request;
        let clean = |format: &Format| Some(llr::from_bits(&sent(format, payload)?, CLEAN));
        let asking = |format: &Format, new_data, llrs: Vec<f32>| {
            Request::from(Decode { format: format.clone(), new_data, llr: llrs.into() })
        };
        let is_good = matches!(self, Self::Plain | Self::Zeros | Self::Sum);
        let mut history = Vec::new();
        let llrs = match self {
            Self::Plain | Self::Zeros if *new_data => few_copies(format, clean(format)?)?,
            Self::Plain | Self::Zeros => {
                let mut first = Format { rv: 0, ..format.clone() };
                first.g = blocks::least_g(&first, true).max(first.g);
                let heard = few_copies(&first, clean(&first)?)?;
                let (scant, next) = (
                    too_little(&first, format, heard.clone())?,
                    few_copies(format, clean(format)?)?,
                );
                let both = [asking(&first, true, scant), asking(format, false, next.clone())];
                let is_mended = is_decoded(both.iter(), 2);
                let [scant, _] = both;
                history.push(if is_mended { scant } else { asking(&first, true, heard) });
                next
            }
            _ if !new_data => return None,
            Self::Sparse => {
                let recipe = Recipe::new(Operation::Decode, Transmission::from(format));
                return format
                    .bit_swap
                    .is_none()
                    .then(|| recipe.steps().ok()?.pop())?
                    .map(Into::into);
            }
            Self::Sum => {
                // In each, half of the coded bits are right, and the others nearly as surely wrong.
                let (right, sources) = (clean(format)?, model::sources(&[], format)?);
                let part = |half: bool| -> Vec<f32> {
                    let is_right =
                        |source: Option<Source>| source.is_some_and(|s| s.index % 2 == 0) == half;
                    let weight = |source| if is_right(source) { 1.0 } else { -2.0 / 3.0 };
                    right.iter().zip(&sources).map(|(llr, &source)| llr * weight(source)).collect()
                };
                history.push(asking(format, true, part(true)));
                part(false)
            }
            Self::Garbage => llr::from_bits(&stimulus::payload(seed, format.g), CLEAN),
            Self::Silence => vec![0.0; format.g],
            Self::WrongCrc(bit) => {
                let bits = model::transmit(&[Mistake::CrcBitWrong(bit)], format, payload)?;
                llr::from_bits(&BitString::from_unpacked(&bits), CLEAN)
            }
        };
        let payload = if is_good { payload.clone() } else { BitString::default() };
        let expect = Response::Decoded(Decoded { crc_ok: is_good, payload });
        Some(Trial { step: Step::new(asking(format, history.is_empty(), llrs), expect), history })
    }

    /// A trial that must pass if the failure of `trial` is to be put down to this content.
    pub fn control(self, trial: &Trial) -> Option<Trial> {
        let mut control = (self == Self::Sum).then(|| trial.clone())?;
        if let (Request::Decode(last), [Request::Decode(first)]) =
            (&mut control.step.request, &trial.history[..])
        {
            // A retransmission that can be read alone.
            let sums = last.llr.iter().zip(first.llr.iter()).map(|(a, b)| CLEAN.copysign(a + b));
            last.llr = sums.collect();
        }
        Some(control)
    }

    /// Whether any sound decoder gets a `trial` that was made here right.
    pub fn is_fair(trial: &Trial) -> bool {
        Self::is_decoded(trial, 2)
    }

    /// Whether a sound decoder gets `trial` right with so many `iterations`.
    pub fn is_decoded(trial: &Trial, iterations: usize) -> bool {
        let Response::Decoded(Decoded { crc_ok: true, .. }) = trial.step.expect else {
            return true;
        };
        trial.operation() != Operation::Decode || is_decoded(trial.requests(), iterations)
    }
}

/// Whether a sound decoder recovers the block of these `decode` requests.
fn is_decoded<'a>(mut requests: impl Iterator<Item = &'a Request>, iterations: usize) -> bool {
    let mut options = lte_fast::DecoderOptions::default();
    options.iterations = iterations;
    let mut receiver = lte_fast::Receiver::new(Backend::best(), options);
    let mut buffer = lte_fast::SoftBuffer::new();
    let mut combine = |request: &Request| {
        let Request::Decode(Decode { format, llr, .. }) = request else { return None };
        receiver.combine(&mut buffer, &format.resolve_any().ok()?, llr).ok()
    };
    requests.all(|request| combine(request).is_some()) && receiver.decode(&buffer).crc_ok
}

fn with_fillers(bits: &BitString, filler: usize) -> Option<BitString> {
    let mut bits = bits.to_bitvec();
    bits.get_mut(..filler)?.fill(false);
    Some(bits.into())
}

fn sent(format: &Format, payload: &BitString) -> Option<BitString> {
    let mut transmitter = Transmitter::new(Backend::best());
    transmitter.encode(payload.len(), payload.as_bytes()).ok()?;
    Some(BitString::from_bytes(transmitter.transmit(&format.resolve_any().ok()?).ok()?, format.g))
}

/// `llrs` with no more than three copies of any coded bit. The sum of many overflows in real receivers.
fn few_copies(format: &Format, mut llrs: Vec<f32>) -> Option<Vec<f32>> {
    if format.g > 4 * format.tbs {
        let (c, k) = blocks::shape(format);
        let d = turbo::stream_length(k);
        let mut copies = vec![0u8; 3 * c * d];
        for (llr, source) in llrs.iter_mut().zip(model::sources(&[], format)?) {
            let Source { block, stream, index, .. } = source?;
            let at = (3 * usize::from(block) + usize::from(stream)) * d + usize::from(index);
            if copies[at] == 3 { *llr = 0.0 } else { copies[at] += 1 }
        }
    }
    Some(llrs)
}

/// The `llrs` of a `first` transmission, with so much erased that the `next` one is needed.
fn too_little(first: &Format, next: &Format, mut llrs: Vec<f32>) -> Option<Vec<f32>> {
    if next.g < next.tbs {
        return Some(llrs);
    }
    for (llr, source) in llrs.iter_mut().zip(model::sources(&[], first)?) {
        if source.is_none_or(|Source { stream, index, .. }| stream > 0 || index % 32 == 5) {
            *llr = 0.0;
        }
    }
    Some(llrs)
}
