//! What a standard gives diagnosis to experiment with.
//!
//! Diagnosis moves one field of a request at a time. It hands the standard requests whose data is all
//! zeros and has the right length, and gets back what must move with the field, and then real data.

use check_model::{Cause, Implementation, Operation, Request, Step};
use check_space::{Parameters, Random};

/// A named way in which a chain can be wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mistake {
    /// Its name on the command line.
    pub name: &'static str,
    /// What it does.
    pub description: &'static str,
    /// What a truthful diagnosis names.
    pub cause: Cause,
}

/// The values of a field, or of the length of its data.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Axis {
    /// A few numbers, the simplest first.
    Choice(Vec<usize>),
    /// These sizes, ascending.
    Sizes(Vec<usize>),
    /// Any number up to this.
    Amount(usize),
    /// None, which is simplest, or any number up to this.
    Limit(usize),
    /// It follows from other fields.
    Fixed,
}

/// What a receiver hears in an experiment.
pub enum Reception<'a> {
    /// Little more than any sound decoder needs, so that the code hides no slip.
    Sparse,
    /// All that was sent.
    Full,
    /// All that this transmitter sends.
    From(&'a mut dyn Implementation),
}

/// How the requests of a standard can be changed.
pub trait Moves: Send + Sync {
    /// The values of `field` in a request like this one. With `None`, they are those that the cases have.
    fn axis(&self, request: &Request, field: &str) -> Option<Axis>;

    /// `new`, which is `old` with another value of `field`, with whatever must follow from that.
    fn settle(&self, old: &Request, new: Request, field: &str) -> Option<Request>;

    /// A request that a network can make. With `None`, diagnosis moves those of the cases by chance.
    fn draw(&self, operation: Operation, random: &mut Random) -> Option<Request>;

    /// Whether a network can make `request`.
    fn is_schedulable(&self, request: &Request) -> bool;

    /// The steps that end in a request with these fields and data drawn from `seed`, if the standard
    /// defines it and every sound implementation gets it right. Only the last is judged.
    fn steps(&self, request: &Request, seed: u32, reception: Reception) -> Option<Vec<Step>>;

    /// What the stages within a whole block are asked during `request`.
    fn within(&self, request: &Request) -> Vec<(Operation, Parameters)>;

    /// The cause that any wrong answer of `operation` is an instance of, if it does only one thing.
    fn cause_of(&self, operation: Operation) -> Option<Cause>;
}
