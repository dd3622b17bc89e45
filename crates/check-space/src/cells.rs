//! Combinations of classes, numbered.

use std::ops::Range;

use crate::condition::{Condition, Term};
use crate::parameter::{Parameter, Value};
use crate::parameters::Parameters;

/// The cells of some crosses. A cross is up to three parameters, and a cell is one class of each.
#[derive(Clone, Debug)]
pub struct Cells {
    factors: Vec<Factor>,
    crosses: Vec<Cross>,
    len: usize,
}

#[derive(Clone, Debug)]
struct Factor {
    parameter: Parameter,
    /// Whether each value is a class of its own.
    is_by_value: bool,
    /// Ascending, each with one of its values.
    classes: Vec<(u32, Value)>,
}

/// A cell's number is `first` plus, for each member, the place of its class times its stride.
#[derive(Clone, Copy, Debug)]
struct Cross {
    first: usize,
    /// The positions of the factors, with their strides. A stride of 0 fills up a shorter cross.
    members: [(usize, usize); 3],
}

/// For each factor, the place of a request's class, and then a spare 0. Two places follow those of the
/// classes: one for a request without the parameter, and one for a class that has no cell.
pub(crate) type Position = Box<[u16]>;

impl Factor {
    fn places(&self) -> usize {
        self.classes.len() + 2
    }

    fn class_of(&self, request: &Parameters) -> Option<u32> {
        match self.is_by_value {
            true => request.number(self.parameter).map(|number| number as u32),
            false => request.class(self.parameter),
        }
    }
}

impl Cells {
    /// The cells of `crosses`, with the classes that occur among `requests`.
    pub fn new<'a>(
        crosses: &[Vec<Parameter>],
        requests: impl Iterator<Item = &'a Parameters>,
    ) -> Self {
        Self::by_value(crosses, &[], requests)
    }

    /// The same with a class for each value of `sizes`. [`classes`](Self::classes) and
    /// [`condition`](Self::condition) do not tell these apart.
    pub(crate) fn by_value<'a>(
        crosses: &[Vec<Parameter>],
        sizes: &[Parameter],
        requests: impl Iterator<Item = &'a Parameters>,
    ) -> Self {
        let mut parameters = crosses.concat();
        parameters.sort();
        parameters.dedup();
        let factor = |&parameter: &Parameter| Factor {
            parameter,
            is_by_value: sizes.contains(&parameter),
            classes: Vec::new(),
        };
        let mut factors: Vec<_> = parameters.iter().map(factor).collect();
        for request in requests {
            for factor in &mut factors {
                if let Some(class) = factor.class_of(request)
                    && let Err(at) =
                        factor.classes.binary_search_by_key(&class, |(class, _)| *class)
                    && let Some(value) = request.get(factor.parameter)
                {
                    factor.classes.insert(at, (class, value));
                }
            }
        }
        let mut cells = Self { factors, crosses: Vec::new(), len: 0 };
        for cross in crosses {
            let (mut members, mut stride) = ([(parameters.len(), 0); 3], 1);
            for (member, parameter) in members.iter_mut().zip(cross.iter().rev()) {
                let at = parameters.partition_point(|other| other < parameter);
                *member = (at, stride);
                stride *= cells.factors[at].places();
            }
            cells.crosses.push(Cross { first: cells.len, members });
            cells.len += stride;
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
        self.at(&self.position(request), 0..self.crosses.len()).collect()
    }

    /// The classes of `parameter`, in the order in which cells count them.
    pub fn classes(&self, parameter: Parameter) -> Vec<Term> {
        let factors = self.factors.iter().filter(|factor| factor.parameter == parameter);
        let values = factors.flat_map(|factor| &factor.classes);
        values.map(|(_, value)| Term::in_class_of(parameter, value.clone())).collect()
    }

    /// What the requests in `cell` have in common.
    pub fn condition(&self, cell: usize) -> Condition {
        let Cross { first, members } =
            self.crosses[self.crosses.partition_point(|cross| cross.first <= cell) - 1];
        let term = |&(at, stride): &(usize, usize)| {
            let factor = self.factors.get(at)?;
            let (_, value) = factor.classes.get((cell - first) / stride % factor.places())?;
            Some(Term::in_class_of(factor.parameter, value.clone()))
        };
        Condition(members.iter().rev().filter_map(term).collect())
    }

    pub(crate) fn position(&self, request: &Parameters) -> Position {
        let place = |factor @ Factor { classes, .. }: &Factor| match factor.class_of(request) {
            Some(class) => {
                classes.iter().position(|(known, _)| *known == class).unwrap_or(classes.len() + 1)
            }
            None => classes.len(),
        };
        self.factors.iter().map(|factor| place(factor) as u16).chain([0]).collect()
    }

    /// The cell of `position` in each of some of the crosses.
    pub(crate) fn at(
        &self,
        position: &[u16],
        crosses: Range<usize>,
    ) -> impl Iterator<Item = usize> {
        self.crosses[crosses].iter().map(|Cross { first, members }| {
            members
                .iter()
                .fold(*first, |cell, &(at, stride)| cell + usize::from(position[at]) * stride)
        })
    }
}
