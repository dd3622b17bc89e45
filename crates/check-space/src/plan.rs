//! What a covering must hold.

use crate::cells::Cells;
use crate::parameter::Parameter;
use crate::parameters::Parameters;

/// Crosses to fill, and extremes to reach.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Plan {
    /// Every cell of these crosses that some candidate is in.
    pub crosses: Vec<Vec<Parameter>>,
    /// In every cell of these crosses, the extreme that the candidates reach.
    pub stretches: Vec<(Stretch, Vec<Vec<Parameter>>)>,
    /// The sizes of which every value is a class of its own.
    pub by_value: Vec<Parameter>,
}

/// An extreme of a size. A fault that starts at any threshold shows at one of the two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stretch {
    /// The least value.
    Least(Parameter),
    /// The greatest value, or any from this one up.
    Most(Parameter, usize),
}

impl Plan {
    /// Every combination of `strength` classes of `crossed`, and every pair that has one of `paired`.
    pub fn new(strength: usize, crossed: &[Parameter], paired: &[Parameter]) -> Self {
        let mut crosses = Cells::crosses(crossed, strength.min(crossed.len()));
        let pairs = Cells::crosses(&[crossed, paired].concat(), 2);
        crosses.extend(pairs.into_iter().filter(|pair| strength > 2 || paired.contains(&pair[1])));
        Self { crosses, ..Self::default() }
    }

    /// Every value of each of `parameters`, in every class of each of `within`.
    pub fn every_value(parameters: &[Parameter], within: &[Parameter]) -> Self {
        let mut crosses = Cells::crosses(parameters, 1);
        crosses.extend(within.iter().flat_map(|&it| parameters.iter().map(move |&p| vec![it, p])));
        Self { crosses, by_value: parameters.to_vec(), ..Self::default() }
    }

    /// The same, with `stretch` reached in every combination of `strength` classes of `among`.
    pub fn stretched(mut self, stretch: Stretch, strength: usize, among: &[Parameter]) -> Self {
        self.stretches.push((stretch, Cells::crosses(among, strength)));
        self
    }
}

impl Stretch {
    pub(crate) fn size(self) -> Parameter {
        let (Self::Least(size) | Self::Most(size, _)) = self;
        size
    }

    /// What is near enough to the extreme `reach`, so that one request can serve many cells: within an
    /// eighth, and past the same powers of two.
    pub(crate) fn near(self, reach: u64) -> u64 {
        match self {
            Self::Most(..) if reach > 1 => (reach - reach / 8).max((1 << (reach - 1).ilog2()) + 1),
            Self::Least(_) => reach - reach / 8,
            _ => reach,
        }
    }

    /// How far `request` goes; more is further, and 0 is nowhere.
    pub(crate) fn reach(self, request: &Parameters) -> u64 {
        match self {
            Self::Least(size) => request.number(size).map_or(0, |n| (1 << 40) / (n as u64 + 1)),
            Self::Most(size, enough) => {
                request.number(size).map_or(0, |n| n.min(enough) as u64 + 1)
            }
        }
    }
}
