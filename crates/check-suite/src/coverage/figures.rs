//! The coverage of one operation, as reports hold it.

use std::fmt;

use check_model::Operation;
use check_space::{Condition, Term};
use serde::{Deserialize, Serialize};

/// How much of what a network can ask of one operation was answered rightly.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Coverage {
    /// The operation.
    pub operation: Operation,
    /// The pairs of parameter classes.
    pub pairs: Share,
    /// The triples.
    pub triples: Share,
    /// What is missing, by its reason.
    pub gaps: Vec<Gap>,
    /// Every pair.
    pub table: CrossTable,
}

/// A part of the combinations that can be scheduled. `Display` gives a percentage, rounded down.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Share {
    /// Those in some case that passed.
    pub answered: usize,
    /// All of them.
    pub feasible: usize,
}

/// The combinations that are missing for one reason. `Display` says it in words.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Gap {
    /// Why they are missing.
    pub reason: String,
    /// How many pairs.
    pub pairs: usize,
    /// How many triples.
    pub triples: usize,
    /// The widest of them, at most [`Gap::NAMED`]: a class that is missing altogether stands for all
    /// its pairs, and a pair for all its triples.
    pub conditions: Vec<Condition>,
    /// How many more there are like those.
    pub unnamed: usize,
}

impl Gap {
    /// How many conditions a gap names.
    pub const NAMED: usize = 3;
}

/// The pairs of classes, as a square table.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CrossTable {
    /// The heads of the rows, and of the columns.
    pub classes: Vec<Term>,
    /// A [`State::letter`] for each column.
    pub rows: Vec<String>,
}

/// What a run did with a combination of classes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum State {
    /// A case that has it passed.
    Answered,
    /// Every case that has it failed.
    Failed,
    /// It was not asked, or was declined.
    LeftOut,
    /// No network can schedule it.
    Infeasible,
}

impl State {
    /// How a [`CrossTable`] writes it.
    pub fn letter(self) -> char {
        match self {
            Self::Answered => '+',
            Self::Failed => 'x',
            Self::LeftOut => 'o',
            Self::Infeasible => '.',
        }
    }

    /// The state that `letter` stands for.
    pub fn of(letter: char) -> Self {
        let states = [Self::Answered, Self::Failed, Self::LeftOut];
        states.into_iter().find(|state| state.letter() == letter).unwrap_or(Self::Infeasible)
    }
}

impl fmt::Display for Share {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let percent = self.answered.saturating_mul(100) / self.feasible.max(1);
        f.pad(&format!("{} of {} ({percent}%)", self.answered, self.feasible))
    }
}

impl fmt::Display for Gap {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let counted = |count, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let named: Vec<String> = self.conditions.iter().map(Condition::to_string).collect();
        let (pairs, triples) = (counted(self.pairs, "pair"), counted(self.triples, "triple"));
        write!(f, "{} ({pairs}, {triples}): where {}", self.reason, named.join("; where "))?;
        if self.unnamed > 0 { write!(f, "; and {} more", self.unnamed) } else { Ok(()) }
    }
}
