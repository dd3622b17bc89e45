//! One experiment, and one failure of it.

use std::collections::BTreeSet;

use lte_fast::stages::crc_parity;
use lte_phy::crc::Crc;
use lte_space::{Parameter, Parameters};
use lte_tables::CRC_BITS;
use lte_vectors::{Decoded, Operation, Reply, Request, Response, Step};

use crate::symptom::Symptom;

/// Requests to make on one instance. Only the answer to the last is judged.
#[derive(Clone, Debug)]
pub(crate) struct Trial {
    pub history: Vec<Request>,
    pub step: Step,
}

impl From<Step> for Trial {
    fn from(step: Step) -> Self {
        Self { history: Vec::new(), step }
    }
}

impl Trial {
    /// `step`, after those of the `earlier` requests that are transmissions of the same block.
    pub fn continuing<'a>(
        earlier: impl DoubleEndedIterator<Item = &'a Request>,
        step: Step,
    ) -> Self {
        let mut history: Vec<Request> = Vec::new();
        for request in earlier.rev() {
            if !history.last().unwrap_or(&step.request).parameters().holds(Parameter::Combines) {
                break;
            }
            history.push(request.clone());
        }
        history.reverse();
        Self { history, step }
    }

    pub fn operation(&self) -> Operation {
        self.step.request.operation()
    }

    /// Whether `answer` to the request at `place` already is the block that the later ones send
    /// again. A MAC then decodes no more (36.321 5.3.2.2), and a receiver need not cope with it.
    pub fn ends_with(&self, place: usize, answer: &Response) -> bool {
        let is_resent = |request: &Request| matches!(request, Request::Decode(r) if !r.new_data);
        !expects_bad_block(&self.step)
            && *answer == self.step.expect
            && self.requests().skip(place + 1).all(is_resent)
    }

    pub fn requests(&self) -> impl Iterator<Item = &Request> {
        self.history.iter().chain([&self.step.request])
    }

    /// The same with `change` made to every request.
    pub fn changed(&self, mut change: impl FnMut(&mut Request) -> Option<()>) -> Option<Self> {
        let mut trial = self.clone();
        trial.history.iter_mut().chain([&mut trial.step.request]).try_for_each(&mut change)?;
        Some(trial)
    }
}

/// About how many bits an engineer must look through to follow a request with these parameters.
pub(crate) fn size(parameters: &Parameters) -> usize {
    use Parameter::*;
    if parameters.number(QPrimeCqi).is_some() && parameters.number(G).is_some() {
        // Control information lowers G, and does not make a subframe simpler by that.
        let symbols = [NPrb, NSymb, Qm, Layers].into_iter().filter_map(|it| parameters.number(it));
        let bits = [Tbs, OAck, ORi, OCqi].into_iter().filter_map(|it| parameters.number(it));
        return 12 * symbols.product::<usize>() + bits.sum::<usize>();
    }
    [Tbs, G, K, E, Length].into_iter().filter_map(|size| parameters.number(size)).take(2).sum()
}

/// Whether `operation` recovers bits from LLRs, so that its answer does not follow from the standard.
pub(crate) fn is_decoder(operation: Operation) -> bool {
    operation.name().ends_with("decode")
}

/// Whether an answer to a request with these parameters is so short that a wrong one can look right.
pub(crate) fn is_too_short(parameters: &Parameters) -> bool {
    [Parameter::E, Parameter::G]
        .into_iter()
        .filter_map(|bits| parameters.number(bits))
        .any(|bits| bits < 32)
}

/// A trial that failed.
#[derive(Clone, Debug)]
pub(crate) struct Miss {
    /// The place in the suite of the case that it is from, unless it is an experiment.
    pub case: Option<usize>,
    pub trial: Trial,
    pub reply: Reply<Response>,
    pub parameters: Parameters,
    pub symptom: Symptom,
}

impl Miss {
    pub fn new(case: Option<usize>, trial: Trial, reply: Reply<Response>) -> Self {
        let symptom = Symptom::of(&trial.step, &reply);
        Self { case, parameters: trial.step.request.parameters(), trial, reply, symptom }
    }

    pub fn size(&self) -> usize {
        size(&self.parameters)
    }

    /// The request, the right answer and the wrong one.
    pub fn answers(&self) -> Option<(&Request, &Response, &Response)> {
        Some((&self.trial.step.request, &self.trial.step.expect, self.reply.as_ref().ok()?))
    }

    pub fn data(&self) -> Data {
        match (Data::of(&self.trial.step), &self.reply) {
            // Too few bits were heard, and those that it could not decide were taken for zeros.
            (Data::Bad, Ok(Response::Decoded(block))) if block.payload.not_any() => Data::Silence,
            (data, _) => data,
        }
    }
}

/// What is special about the data that a step gives a receiver.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Data {
    Ordinary,
    /// A good block whose CRC is zero.
    ZeroCrc,
    /// A good block with errors to correct.
    Noisy,
    /// A block that must be reported as bad.
    Bad,
    /// Nothing but zeros, which must be reported as bad.
    Silence,
}

impl Data {
    pub fn of(step: &Step) -> Self {
        let llrs = match &step.request {
            Request::Decode(r) => &r.llr[..],
            Request::TurboDecode(r) => &r.llr[..],
            _ => &[],
        };
        if expects_bad_block(step) {
            let is_silent = !llrs.is_empty() && llrs.iter().all(|&llr| llr == 0.0);
            return if is_silent { Self::Silence } else { Self::Bad };
        }
        let has_zero_crc = match (&step.request, &step.expect) {
            (Request::CrcCheck(r), _) => r.bits[r.bits.len().saturating_sub(CRC_BITS)..].not_any(),
            (_, Response::Decoded(Decoded { payload, .. })) => {
                crc_parity(Crc::A, payload.len(), payload.as_bytes()) == Ok(0)
            }
            _ => false,
        };
        let magnitudes: BTreeSet<u32> =
            llrs.iter().take(200).map(|llr| llr.abs().to_bits()).collect();
        match () {
            () if has_zero_crc => Self::ZeroCrc,
            () if magnitudes.len() > 3 => Self::Noisy,
            () => Self::Ordinary,
        }
    }
}

/// A receiver that is wrong in any way gets such a step right, so a pass of it shows little.
pub(crate) fn expects_bad_block(step: &Step) -> bool {
    matches!(step.expect, Response::CrcOk(false) | Response::Decoded(Decoded { crc_ok: false, .. }))
}

/// A look-up gives this answer for many reasons, so a pass of such a step shows little.
pub(crate) fn expects_nothing(step: &Step) -> bool {
    use Response::*;
    matches!(step.expect, Cqi(None) | Mcs(None) | Tbs(None) | Scheduled(None))
}
