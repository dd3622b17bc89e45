//! Combinations of classes, numbered.

use std::ops::Range;

use crate::condition::{Condition, Term};
use crate::parameter::{Parameter, Value};
use crate::parameters::Parameters;

/// The cells of some crosses. A cross is a set of parameters, and a cell is one class of each.
#[derive(Clone, Debug)]
pub struct Cells {
    factors: Vec<Factor>,
    /// Each with the positions of its factors and the number of its first cell.
    crosses: Vec<(Vec<usize>, usize)>,
    len: usize,
}

#[derive(Clone, Debug)]
struct Factor {
    parameter: Parameter,
    /// Ascending, each with one of its values.
    classes: Vec<(u32, Value)>,
}

/// For each factor, the position of a request's class.
pub(crate) type Position = Vec<Option<u16>>;

impl Cells {
    /// The cells of `crosses`, with the classes that occur among `requests`.
    pub fn new<'a>(
        crosses: &[Vec<Parameter>],
        requests: impl Iterator<Item = &'a Parameters>,
    ) -> Self {
        let mut parameters = crosses.concat();
        parameters.sort();
        parameters.dedup();
        let mut factors: Vec<_> =
            parameters.iter().map(|&parameter| Factor { parameter, classes: Vec::new() }).collect();
        for request in requests {
            for Factor { parameter, classes } in &mut factors {
                if let Some(class) = request.class(*parameter)
                    && let Err(at) = classes.binary_search_by_key(&class, |(class, _)| *class)
                    && let Some(value) = request.get(*parameter)
                {
                    classes.insert(at, (class, value));
                }
            }
        }
        let mut cells = Self { factors, crosses: Vec::new(), len: 0 };
        for cross in crosses {
            let members: Vec<_> =
                cross.iter().filter_map(|p| parameters.binary_search(p).ok()).collect();
            let count: usize = members.iter().map(|&at| cells.factors[at].classes.len()).product();
            cells.crosses.push((members, cells.len));
            cells.len += count;
        }
        cells
    }

    /// Every set of `size` of `parameters`.
    pub fn crosses(parameters: &[Parameter], size: usize) -> Vec<Vec<Parameter>> {
        if size == 0 {
            return vec![Vec::new()];
        }
        let led_by = |(at, &first): (usize, &Parameter)| {
            let rests = Self::crosses(&parameters[at + 1..], size - 1).into_iter();
            rests.map(move |rest| [vec![first], rest].concat())
        };
        parameters.iter().enumerate().flat_map(led_by).collect()
    }

    /// The numbers of all cells, whether or not any request is in them.
    pub fn all(&self) -> Range<usize> {
        0..self.len
    }

    /// The cells that `request` is in.
    pub fn of(&self, request: &Parameters) -> Vec<usize> {
        self.at(&self.position(request)).collect()
    }

    /// The classes of `parameter`, in the order in which cells count them.
    pub fn classes(&self, parameter: Parameter) -> Vec<Term> {
        let factors = self.factors.iter().filter(|factor| factor.parameter == parameter);
        let values = factors.flat_map(|factor| &factor.classes);
        values.map(|(_, value)| Term::in_class_of(parameter, value.clone())).collect()
    }

    /// What the requests in `cell` have in common.
    pub fn condition(&self, cell: usize) -> Condition {
        let (members, first) =
            &self.crosses[self.crosses.partition_point(|(_, first)| *first <= cell) - 1];
        let mut rest = cell - first;
        let mut terms = Vec::new();
        for Factor { parameter, classes } in members.iter().rev().map(|&at| &self.factors[at]) {
            terms.insert(0, Term::in_class_of(*parameter, classes[rest % classes.len()].1.clone()));
            rest /= classes.len();
        }
        Condition(terms)
    }

    pub(crate) fn position(&self, request: &Parameters) -> Position {
        let find = |factor: &Factor| {
            let class = request.class(factor.parameter)?;
            factor.classes.iter().position(|(known, _)| *known == class).map(|at| at as u16)
        };
        self.factors.iter().map(find).collect()
    }

    pub(crate) fn at(&self, position: &Position) -> impl Iterator<Item = usize> {
        self.crosses.iter().filter_map(|(members, first)| {
            let digit = |number: usize, &at: &usize| {
                Some(number * self.factors[at].classes.len() + usize::from(position[at]?))
            };
            Some(first + members.iter().try_fold(0, digit)?)
        })
    }
}
