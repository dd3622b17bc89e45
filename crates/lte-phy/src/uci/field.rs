//! The three kinds of control information.

use std::fmt;
use std::ops::{Index, IndexMut};

/// A kind of control information.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Field {
    /// HARQ-ACK: 1 for each downlink block that was received, 0 for each that was not.
    Ack,
    /// The rank indication, with whatever is reported jointly with it.
    Ri,
    /// The channel quality report, PMI included.
    Cqi,
}

impl Field {
    /// Every field.
    pub const ALL: [Self; 3] = [Self::Ack, Self::Ri, Self::Cqi];

    /// Its name in the standard.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Ack => "HARQ-ACK",
            Self::Ri => "RI",
            Self::Cqi => "CQI",
        }
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A value for each [`Field`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct PerField<T> {
    /// That of HARQ-ACK.
    pub ack: T,
    /// That of RI.
    pub ri: T,
    /// That of CQI.
    pub cqi: T,
}

impl<T> PerField<T> {
    /// The values in the order of [`Field::ALL`].
    pub const fn new(ack: T, ri: T, cqi: T) -> Self {
        Self { ack, ri, cqi }
    }

    /// What `change` makes of each value.
    pub fn map<U>(&self, mut change: impl FnMut(Field, &T) -> U) -> PerField<U> {
        let [ack, ri, cqi] = Field::ALL.map(|field| change(field, &self[field]));
        PerField { ack, ri, cqi }
    }

    /// The same, or the first error.
    pub fn try_map<U, E>(
        &self,
        change: impl FnMut(Field, &T) -> Result<U, E>,
    ) -> Result<PerField<U>, E> {
        let PerField { ack, ri, cqi } = self.map(change);
        Ok(PerField { ack: ack?, ri: ri?, cqi: cqi? })
    }
}

impl<T> Index<Field> for PerField<T> {
    type Output = T;

    fn index(&self, field: Field) -> &T {
        match field {
            Field::Ack => &self.ack,
            Field::Ri => &self.ri,
            Field::Cqi => &self.cqi,
        }
    }
}

impl<T> IndexMut<Field> for PerField<T> {
    fn index_mut(&mut self, field: Field) -> &mut T {
        match field {
            Field::Ack => &mut self.ack,
            Field::Ri => &mut self.ri,
            Field::Cqi => &mut self.cqi,
        }
    }
}
