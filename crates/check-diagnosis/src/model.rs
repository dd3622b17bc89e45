//! A standard's chain with some mistakes, and how its answers compare with an implementation's.

use check_model::{
    BitOrder, Conventions, Data, Implementation, LlrSign, Refusal, Reply, Request, Response, Step,
    cause,
};
use check_suite::conventions::{from_implementation, to_implementation};
use check_suite::{GivenSpec, Mistake, Reception, Standard, guarded, judge};

use crate::trial::{FailedTrial, Trial, is_decoder};

/// Conventions that an implementation of any standard may have declared the wrong way round.
pub(crate) const REVERSALS: [Mistake; 2] = [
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
        let is_same = predicted == actual
            || !is_decoder(trial.operation()) && judge(&step, actual, self.conventions).is_none();
        match () {
            () if is_same && is_striking(&predicted.data(), &trial.step.expect.data()) => {
                Likeness::Striking
            }
            () if is_same
                && (!is_decoder(trial.operation())
                    || verdicts(&actual.data()).iter().any(|&is_good| is_good)) =>
            {
                Likeness::Same
            }
            () if is_decoder(trial.operation())
                && verdicts(&predicted.data()) == verdicts(&actual.data()) =>
            {
                Likeness::BothFail
            }
            () => Likeness::Different,
        }
    }

    /// The trial that `sent` makes, as a transmitter with this model's mistakes would send it.
    pub fn own_signal(&self, sent: impl FnOnce(Reception) -> Option<Trial>) -> Option<Trial> {
        let mut sender = self.chain().0;
        let mut trial = guarded(|| sent(Reception::From(&mut *sender))).ok()??;
        trial.step.request = to_implementation(&self.reversal(), &trial.step.request).into_owned();
        trial.step.expect =
            from_implementation(&self.reversal(), &trial.step.request, trial.step.expect);
        Some(trial)
    }

    /// Whether its mistakes account for `miss`.
    pub fn predicts(&self, FailedTrial { trial, reply, .. }: &FailedTrial) -> bool {
        let answer = (!self.mistakes.is_empty()).then(|| self.answer(trial));
        answer.is_some_and(|answer| {
            // What a decoder makes of a spoilt signal is its own affair.
            let is_spoilt = is_decoder(trial.operation()) && reply.is_ok();
            self.is_wrong(trial, &answer)
                && (is_spoilt || self.likeness(trial, &answer, reply) != Likeness::Different)
        })
    }

    /// Whether it answers `trial` rightly.
    pub fn passes(&self, trial: &Trial) -> bool {
        self.answer(trial).is_ok_and(|it| judge(&trial.step, &it, self.conventions).is_none())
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
        Data::Record(_, fields) => fields.iter().flat_map(|(_, data)| verdicts(data)).collect(),
        _ => Vec::new(),
    }
}
