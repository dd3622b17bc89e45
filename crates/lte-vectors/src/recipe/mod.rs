//! Cases that are too large to store: the reference makes them from their names.

mod hearing;
mod single_stage;
mod subframe;
mod whole_block;

use lte_space::parameter;
use std::fmt;
use std::str::FromStr;

use lte_space::{Block, History, Network, Parameters, Space, Transmission};
pub use subframe::SUBFRAME_OPERATIONS;

use crate::operations::Operation;
use crate::operations::Step;
use crate::pusch_format::PuschFormat;
use check_model::{Refusal, Reply};

/// How many of a size's first transmissions are tried as the start of a retransmission's history.
const STARTS: usize = 4;

/// An operation on some transmissions. Its text form is the end of a case's name.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Recipe {
    /// What is asked for.
    pub operation: Operation,
    /// What is sent. A single stage is asked for its part of each transmission.
    pub history: History,
    /// For one of [`SUBFRAME_OPERATIONS`]: the PUSCH subframe that is sent in place of any history.
    pub subframe: Option<Box<PuschFormat>>,
}

impl Recipe {
    /// The recipe for these; [`is_possible`](Self::is_possible) says whether it gives a case.
    pub fn new(operation: Operation, history: impl Into<History>) -> Self {
        Self { operation, history: history.into(), subframe: None }
    }

    /// The same for one of [`SUBFRAME_OPERATIONS`] on a subframe with control information.
    pub fn of_subframe(operation: Operation, format: PuschFormat) -> Self {
        Self { operation, history: History(Vec::new()), subframe: Some(format.into()) }
    }

    /// A possible recipe that tests `operation` on `transmission`, all of whose requests `admits` takes.
    ///
    /// Where no receiver need decode the transmission alone, others of its block go with it.
    pub fn testing(
        operation: Operation,
        transmission: Transmission,
        space: &Space,
        admits: impl Fn(&Parameters) -> bool,
    ) -> Option<Self> {
        let is_usable =
            |recipe: &Self| recipe.parameters().iter().all(&admits) && recipe.is_possible();
        let alone = Self::new(operation, transmission);
        if operation != Operation::Decode {
            return Some(alone).filter(is_usable);
        }
        let is_start = |first: &Transmission| {
            first.must_be_decoded() && admits(&first.parameters()) && {
                space.beyond(first).is_none() || space.beyond(&transmission).is_some()
            }
        };
        let mut others: Vec<_> = space.first_transmissions(&transmission).collect();
        others.sort_by_key(|first| {
            (first.qm != transmission.qm, first.layers != transmission.layers, first.g)
        });
        let firsts = [Transmission { rv: 0, ..transmission }].into_iter().chain(others);
        let helped = firsts.filter(is_start).take(STARTS).flat_map(|first| {
            let [first, again] = [first.identified(), Transmission { rv: 2, ..first }.identified()];
            [
                vec![first, transmission],
                vec![first, transmission, first],
                vec![first, transmission, again],
            ]
        });
        [alone]
            .into_iter()
            .chain(helped.map(|all| Self::new(operation, History::of(all))))
            .find(is_usable)
    }

    /// The parameters of each request, without making its data.
    pub fn parameters(&self) -> Vec<Parameters> {
        if let Some(format) = &self.subframe {
            return vec![subframe::parameters(self.operation, format)];
        }
        let of = |(transmission, combines): (&Transmission, bool)| {
            let parameters = Self::parameters_of(self.operation, transmission);
            if self.operation == Operation::Decode {
                parameters.with(parameter::COMBINES, combines)
            } else {
                parameters
            }
        };
        self.history.transmissions().map(of).collect()
    }

    /// The parameters of the request for `operation` on a first transmission.
    pub fn parameters_of(operation: Operation, transmission: &Transmission) -> Parameters {
        let whole = || transmission.parameters().with(parameter::BIT_SWAP, false);
        match operation {
            Operation::Encode => whole(),
            Operation::Decode => {
                whole().with(parameter::COMBINES, false).with(parameter::EXTREME_LLRS, false)
            }
            stage => single_stage::parameters(stage, transmission).unwrap_or_default(),
        }
    }

    /// What in it `network` never schedules, if anything.
    pub fn beyond(&self, network: &Network) -> Option<&'static str> {
        if let Some(format) = &self.subframe {
            return subframe::beyond(self.operation, format, network);
        }
        self.history.transmissions().find_map(|(sent, _)| {
            let beyond = network.space(sent.link).beyond(sent)?;
            match self.operation {
                Operation::Encode | Operation::Decode => Some(beyond),
                stage => {
                    network.beyond_in_stage(&Self::parameters_of(stage, sent), Some(sent.c_init))
                }
            }
        })
    }

    /// Whether the standard defines these transmissions, the operation has a part in them, and every
    /// sound decoder reaches the verdicts that the steps expect.
    pub fn is_possible(&self) -> bool {
        if let Some(format) = &self.subframe {
            return subframe::is_possible(self.operation, format);
        }
        let is_possible = |block: &Block| match self.operation {
            Operation::Encode => whole_block::formats(block).is_ok(),
            Operation::Decode => whole_block::is_fair(block),
            stage => {
                block
                    .transmissions
                    .iter()
                    .all(|sent| single_stage::parameters(stage, sent).is_some())
                    && whole_block::formats(block).is_ok()
            }
        };
        self.history.0.iter().all(is_possible)
    }

    /// The requests, with the reference's answers.
    pub fn steps(&self) -> Reply<Vec<Step>> {
        self.salted_steps(0)
    }

    /// The same, with other payloads of whole blocks for each `salt`.
    pub fn salted_steps(&self, salt: u32) -> Reply<Vec<Step>> {
        if let Some(format) = &self.subframe {
            return subframe::steps(self.operation, format);
        }
        let mut steps = Vec::new();
        for (number, block) in (1..).zip(&self.history.0) {
            steps.extend(match self.operation {
                Operation::Encode => whole_block::encodings(block, salt)?,
                Operation::Decode => {
                    whole_block::decodings(block, salt, number == self.history.0.len())?
                }
                stage => block
                    .transmissions
                    .iter()
                    .map(|sent| single_stage::step(stage, sent))
                    .collect::<Result<_, Refusal>>()?,
            });
        }
        Ok(steps)
    }
}

impl fmt::Display for Recipe {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.subframe {
            Some(format) => write!(f, "{}/{}", self.operation.name(), subframe::text(**format)),
            None => write!(f, "{}/{}", self.operation.name(), self.history),
        }
    }
}

impl FromStr for Recipe {
    type Err = String;

    /// Reads the last two parts of a case's name.
    fn from_str(name: &str) -> Result<Self, String> {
        let mut parts = name.rsplit('/');
        let sent = parts.next().unwrap_or_default();
        let wanted = parts.next().unwrap_or_default();
        let operation = Operation::ALL.iter().find(|operation| operation.name() == wanted);
        let operation = *operation.ok_or_else(|| format!("`{wanted}` is not an operation"))?;
        if !SUBFRAME_OPERATIONS.contains(&operation) {
            return Ok(Self::new(operation, sent.parse::<History>()?));
        }
        let format = subframe::parse(sent).ok_or_else(|| format!("`{sent}` is not a subframe"))?;
        Ok(Self::of_subframe(operation, format))
    }
}
