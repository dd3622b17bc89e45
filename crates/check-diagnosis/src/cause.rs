//! Names a cause only if a chain with that mistake predicts the implementation's answers.

use std::cmp::Reverse;
use std::rc::Rc;

use check_model::{
    BitOrder, Cause, Conventions, Data, Implementation, LlrSign, Refusal, Reply, Request, Response,
    Step, cause,
};
use check_space::Random;
use check_suite::conventions::{from_implementation, to_implementation};
use check_suite::{GivenSpec, Mistake, Reception, Standard, guarded, judge};

use crate::experimenter::Verdict;
use crate::investigation::Investigation;
use crate::neighbourhood::Place;
use crate::trial::{Miss, Symptom, Trial, is_decoder};

/// How many fresh places are looked at for requests that test the candidates.
const PLACES: usize = 48;

/// The weight of a prediction that chance would hardly get right, of which a cause needs two.
const STRIKING: usize = 4;

/// Larger requests test a mistake no better.
const MOST_BITS: usize = 150_000;

/// Conventions that an implementation of any standard may have declared the wrong way round.
const REVERSALS: [Mistake; 2] = [
    Mistake {
        name: "llr-sign-reversed",
        description: "A positive LLR means the other bit",
        cause: cause::LLR_SIGN,
    },
    Mistake {
        name: "bit-order-reversed",
        description: "The bits of each byte are in the other order",
        cause: cause::BIT_ORDER,
    },
];

/// A standard's chain with some mistakes.
#[derive(Clone)]
pub(crate) struct Model<'a> {
    pub standard: &'a dyn Standard,
    pub specs: &'a [GivenSpec],
    pub conventions: &'a Conventions,
    pub mistakes: Vec<Mistake>,
}

/// What a model's answer says of the implementation's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Likeness {
    Different,
    /// Both decoders fail, each in its own way.
    BothFail,
    /// The same, though such an answer could be the same by chance.
    Same,
    Striking,
}

/// An implementation behind some conventions.
struct Converted(Box<dyn Implementation>, Conventions);

impl Implementation for Converted {
    fn capabilities(&self) -> check_model::Capabilities {
        self.0.capabilities()
    }

    fn call(&mut self, request: &Request) -> Reply<Response> {
        let answer = self.0.call(&to_implementation(&self.1, request))?;
        Ok(from_implementation(&self.1, request, answer))
    }
}

impl Model<'_> {
    pub fn with(&self, more: &[Mistake]) -> Self {
        Self { mistakes: [&self.mistakes[..], more].concat(), ..self.clone() }
    }

    fn reversal(&self) -> Conventions {
        let mut conventions = Conventions::default();
        if self.mistakes.contains(&REVERSALS[0]) {
            conventions.llr_sign = LlrSign::PositiveIsOne;
        }
        if self.mistakes.contains(&REVERSALS[1]) {
            conventions.bit_order = BitOrder::LsbFirst;
        }
        conventions
    }

    fn chain(&self) -> Converted {
        let own =
            Vec::from_iter(self.mistakes.iter().copied().filter(|it| !REVERSALS.contains(it)));
        let chain = self.standard.mistaken(&own, self.specs);
        let declared = chain.capabilities().conventions;
        Converted(Box::new(Converted(chain, declared)), self.reversal())
    }

    /// What a new instance of it answers.
    pub fn answer(&self, trial: &Trial) -> Reply<Response> {
        let mut chain = self.chain();
        let last = || trial.requests().map(|request| chain.call(request)).last();
        guarded(last).map_err(Refusal::Error)?.expect("a trial has a request")
    }

    /// Whether its `answer` to `trial` is a wrong one. Any chain may refuse, so that predicts nothing.
    pub fn is_wrong(&self, trial: &Trial, answer: &Reply<Response>) -> bool {
        answer
            .as_ref()
            .is_ok_and(|answer| judge(&trial.step, answer, &Conventions::default()).is_some())
    }

    /// How a model's wrong answer, `predicted`, compares with the implementation's.
    pub fn likeness(
        &self,
        trial: &Trial,
        predicted: &Reply<Response>,
        actual: &Reply<Response>,
    ) -> Likeness {
        let (Ok(predicted), Ok(actual)) = (predicted, actual) else { return Likeness::Different };
        let step = Step {
            request: trial.step.request.clone(),
            expect: predicted.clone(),
            signs_only: false,
        };
        let is_same = match is_decoder(trial.operation()) {
            true => predicted == actual,
            false => judge(&step, actual, self.conventions).is_none(),
        };
        match () {
            () if is_same && is_striking(&predicted.data(), &trial.step.expect.data()) => {
                Likeness::Striking
            }
            () if is_same && !is_decoder(trial.operation()) => Likeness::Same,
            () if is_decoder(trial.operation())
                && verdicts(&predicted.data()) == verdicts(&actual.data()) =>
            {
                Likeness::BothFail
            }
            () => Likeness::Different,
        }
    }

    /// A signal for the request at `place` that this model's receiver decodes and `base`'s does not.
    fn own_signal(
        &self,
        base: &Self,
        investigation: &mut Investigation,
        place: &Place,
    ) -> Option<Trial> {
        let seed = investigation.next_seed();
        let mut sender = self.chain().0;
        let mut trial = guarded(|| {
            investigation.neighbourhood.trial(place, seed, Reception::From(&mut *sender))
        })
        .ok()??;
        trial.step.request = to_implementation(&self.reversal(), &trial.step.request).into_owned();
        trial.step.expect =
            from_implementation(&self.reversal(), &trial.step.request, trial.step.expect);
        let is_decoded = |model: &Self| {
            model.answer(&trial).is_ok_and(|it| judge(&trial.step, &it, self.conventions).is_none())
        };
        (is_decoded(self) && !is_decoded(base)).then_some(trial)
    }
}

/// Whether a wrong answer is too particular to be hit upon by another fault.
fn is_striking(answer: &Data, right: &Data) -> bool {
    match (answer, right) {
        (Data::Bits(bits), Data::Bits(right)) => {
            let differing =
                bits.iter().by_vals().zip(right.iter().by_vals()).filter(|(a, b)| a != b).count();
            bits.len() >= 24
                && bits.any()
                && !bits.all()
                && (differing > 1 || bits.len() != right.len())
        }
        (Data::Decoded(it), Data::Decoded(right)) => {
            is_striking(&Data::Bits(&it.payload), &Data::Bits(&right.payload))
                && !right.payload.is_empty()
        }
        (Data::Marked(letters), _) => letters.len() >= 24 && letters.contains('1'),
        (Data::Llrs(llrs), _) => llrs.len() >= 12 && llrs.iter().any(|&llr| llr != 0.0),
        (Data::Symbols(_), _) => true,
        (Data::List(items), Data::List(right)) => {
            items.iter().zip(right).any(|(a, b)| a != b && is_striking(a, b))
        }
        (Data::Record(_, fields), Data::Record(_, right)) => {
            fields.iter().zip(right).any(|(a, b)| a != b && is_striking(&a.1, &b.1))
        }
        _ => false,
    }
}

fn verdicts(answer: &Data) -> Vec<bool> {
    match answer {
        Data::Decoded(decoded) => vec![decoded.crc_ok],
        Data::Record(_, fields) => {
            fields.last().map(|(_, data)| verdicts(data)).unwrap_or_default()
        }
        _ => Vec::new(),
    }
}

/// Mistakes that explain a failure.
pub(crate) struct Explanation {
    pub mistakes: Vec<Mistake>,
    /// How many answers they predicted.
    pub predictions: usize,
}

impl Explanation {
    pub fn cause(&self) -> Cause {
        self.mistakes[0].cause
    }
}

struct Candidate<'a> {
    added: Vec<Mistake>,
    model: Model<'a>,
    weight: usize,
    predictions: usize,
    refutations: usize,
    /// Failures of a decoder that it foresaw, and passes that it foresaw where other data fails.
    shared_failures: usize,
    shared_passes: usize,
}

impl Candidate<'_> {
    /// Takes in the implementation's `reply` to a trial that `base`, the known mistakes, gets right.
    fn weigh(&mut self, trial: &Trial, predicted: &Reply<Response>, reply: &Reply<Response>) {
        let is_right = trial.symptom(reply, self.model.conventions).is_none();
        match self.model.likeness(trial, predicted, reply) {
            _ if is_right => return self.refutations += 1,
            Likeness::Striking => self.weight += STRIKING,
            Likeness::Same => {
                self.weight += 1 + usize::from(!matches!(trial.step.expect.data(), Data::Flag(_)))
            }
            Likeness::BothFail => self.shared_failures += 1,
            // Another fault may show here too.
            Likeness::Different => return,
        }
        self.predictions += 1;
    }

    /// Sound decoders differ where a block is only just decodable, so one may be off now and then.
    fn is_refuted(&self) -> bool {
        8 * self.refutations > self.shared_failures + self.weight / STRIKING
    }

    fn is_shown(&self) -> bool {
        !self.is_refuted()
            && (self.weight >= 2 * STRIKING
                || self.shared_failures >= 2 * STRIKING && self.shared_passes >= STRIKING)
    }
}

/// The mistakes that, beside those of `base`, predict `miss` and further answers. `others` are trials of
/// the run with the implementation's replies, and `place` is where the failure shows with any data.
pub(crate) fn explain(
    investigation: &mut Investigation,
    base: &Model,
    miss: &Miss,
    place: Option<&Rc<Place>>,
    others: &[(Trial, Reply<Response>)],
) -> Option<Explanation> {
    if matches!(miss.symptom, Symptom::NoAnswer(..)) {
        return None;
    }
    let mut candidates = candidates(base, miss);
    let decodes = is_decoder(miss.trial.operation());
    let put = |candidates: &mut Vec<Candidate>,
               trial: &Trial,
               reply: &mut dyn FnMut() -> Option<Reply<Response>>| {
        let known = base.answer(trial);
        let predictions = Vec::from_iter(candidates.iter().map(|it| {
            Some(it.model.answer(trial))
                .filter(|answer| *answer != known && base.is_wrong(trial, answer))
        }));
        if predictions.iter().all(Option::is_none) || decodes && base.is_wrong(trial, &known) {
            return;
        }
        let Some(reply) = reply() else { return };
        for (candidate, predicted) in candidates.iter_mut().zip(predictions) {
            predicted.iter().for_each(|predicted| candidate.weigh(trial, predicted, &reply));
        }
        candidates.retain(|it| it.refutations < 2 || !it.is_refuted());
    };
    for (trial, reply) in others {
        put(&mut candidates, trial, &mut || Some(reply.clone()));
    }
    for (number, near) in places(investigation, place).iter().enumerate() {
        let is_settled =
            number >= PLACES / 2 && candidates.iter().all(|it| it.weight >= 4 * STRIKING);
        if candidates.is_empty() || is_settled || !investigation.experimenter.can_ask() {
            break;
        }
        let seed = investigation.next_seed();
        let Some(trial) = investigation.neighbourhood.trial(near, seed, Reception::Sparse) else {
            continue;
        };
        let mut has_failed = false;
        put(&mut candidates, &trial, &mut || {
            let reply = investigation.experimenter.ask(&trial)?;
            has_failed = trial.symptom(&reply, base.conventions).is_some();
            Some(reply)
        });
        if decodes && has_failed {
            test_passes(investigation, base, near, &mut candidates);
        }
    }
    candidates.retain(Candidate::is_shown);
    candidates.sort_by_key(|it| Reverse((it.weight, it.shared_passes + it.shared_failures)));
    let (best, rest) = candidates.split_first()?;
    let is_as_good =
        |other: &Candidate| (other.weight, other.predictions) == (best.weight, best.predictions);
    let is_disputed =
        rest.iter().any(|other| is_as_good(other) && other.added[0].cause != best.added[0].cause);
    (!is_disputed)
        .then(|| Explanation { mistakes: best.added.clone(), predictions: best.predictions })
}

/// The mistakes, or else the pairs of them, that give what the implementation gave in `miss`.
fn candidates<'a>(base: &Model<'a>, miss: &Miss) -> Vec<Candidate<'a>> {
    let known = base.answer(&miss.trial);
    let candidate = |added: &[Mistake]| {
        let model = base.with(added);
        let answer = model.answer(&miss.trial);
        let matters = answer != known && model.is_wrong(&miss.trial, &answer);
        let [weight, predictions, refutations, shared_failures, shared_passes] = [0; 5];
        let mut it = Candidate {
            added: added.into(),
            model,
            weight,
            predictions,
            refutations,
            shared_failures,
            shared_passes,
        };
        matters.then(|| {
            it.weigh(&miss.trial, &answer, &miss.reply);
            it
        })
    };
    let all = REVERSALS
        .into_iter()
        .chain(base.standard.mistakes())
        .filter(|it| it.cause != cause::UNKNOWN && !base.mistakes.contains(it));
    let (fitting, mattering): (Vec<_>, Vec<_>) =
        all.filter_map(|it| candidate(&[it])).partition(|it| it.predictions > 0);
    let is_small = crate::trial::size(&miss.trial.step.request.parameters()) < MOST_BITS / 20;
    if !fitting.is_empty() || !is_small || is_decoder(miss.trial.operation()) {
        return fitting;
    }
    let pairs = mattering.iter().enumerate().flat_map(|(place, first)| {
        mattering[..place].iter().map(|second| [second.added[0], first.added[0]])
    });
    pairs.filter_map(|pair| candidate(&pair)).filter(|it| it.weight >= STRIKING).collect()
}

/// Fresh places: the failure's own, its neighbours, and some from all over the space, in turn.
fn places(investigation: &Investigation, place: Option<&Rc<Place>>) -> Vec<Rc<Place>> {
    let mut near =
        place.map(|place| investigation.neighbourhood.neighbours(place)).unwrap_or_default();
    let mut far = investigation.neighbourhood.drawn.clone();
    let most = place.map_or(MOST_BITS, |place| MOST_BITS.max(2 * place.size));
    let mut random = Random::new(2);
    for places in [&mut near, &mut far] {
        places.retain(|it| {
            it.size <= most
                && (it.is_schedulable || !investigation.is_schedulable)
                && !(investigation.is_hidden)(it)
        });
        places.sort_by_cached_key(|_| random.below(1 << 30));
    }
    let turn = |number: usize| {
        place
            .filter(|_| number < STRIKING / 2)
            .into_iter()
            .chain(near.get(number))
            .chain(far.get(number))
            .cloned()
    };
    (0..PLACES / 2).flat_map(turn).collect()
}

/// A decoder that fails says little about why. So at a `place` where it does, each candidate must also
/// foresee what it decodes: a signal that has the same mistake, or one with enough to spare.
fn test_passes(
    investigation: &mut Investigation,
    base: &Model,
    place: &Place,
    candidates: &mut [Candidate],
) {
    let seed = investigation.next_seed();
    let full = investigation.neighbourhood.trial(place, seed, Reception::Full);
    let mut full_verdict = None;
    for candidate in candidates.iter_mut().filter(|it| it.weight < 4 * STRIKING) {
        if let Some(signal) = candidate.model.own_signal(base, investigation, place) {
            match investigation.experimenter.judge(signal) {
                Verdict::Right => {
                    (candidate.weight, candidate.predictions) =
                        (candidate.weight + STRIKING, candidate.predictions + 1)
                }
                Verdict::Failed(_) => candidate.refutations += 1,
                Verdict::Unknown => {}
            }
        } else if let Some(full) =
            full.as_ref().filter(|full| !base.is_wrong(full, &candidate.model.answer(full)))
        {
            match full_verdict.get_or_insert_with(|| investigation.experimenter.judge(full.clone()))
            {
                Verdict::Right => candidate.shared_passes += 1,
                Verdict::Failed(_) => candidate.refutations += 1,
                Verdict::Unknown => {}
            }
        }
    }
}
