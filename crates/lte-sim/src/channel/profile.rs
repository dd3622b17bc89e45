//! The delay profiles of 36.101 B.2.1.

use serde::{Deserialize, Serialize};

use crate::statistics::from_db;

/// A multipath delay profile of 36.101 B.2.1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
#[non_exhaustive]
pub enum Profile {
    /// Extended Pedestrian A.
    Epa,
    /// Extended Vehicular A.
    Eva,
    /// Extended Typical Urban.
    Etu,
}

/// One path.
pub(crate) struct Tap {
    pub delay_s: f64,
    /// Its share of the received power.
    pub power: f64,
}

impl Profile {
    pub(super) const ALL: [Self; 3] = [Self::Epa, Self::Eva, Self::Etu];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Epa => "EPA",
            Self::Eva => "EVA",
            Self::Etu => "ETU",
        }
    }

    pub(crate) fn taps(self) -> Vec<Tap> {
        let (delays_ns, powers_db): (&[u16], &[f64]) = match self {
            Self::Epa => {
                (&[0, 30, 70, 90, 110, 190, 410], &[0.0, -1.0, -2.0, -3.0, -8.0, -17.2, -20.8])
            }
            Self::Eva => (
                &[0, 30, 150, 310, 370, 710, 1090, 1730, 2510],
                &[0.0, -1.5, -1.4, -3.6, -0.6, -9.1, -7.0, -12.0, -16.9],
            ),
            Self::Etu => (
                &[0, 50, 120, 200, 230, 500, 1600, 2300, 5000],
                &[-1.0, -1.0, -1.0, 0.0, 0.0, 0.0, -3.0, -5.0, -7.0],
            ),
        };
        let total: f64 = powers_db.iter().map(|&db| from_db(db)).sum();
        let tap = |(&ns, &db)| Tap { delay_s: f64::from(ns) * 1e-9, power: from_db(db) / total };
        delays_ns.iter().zip(powers_db).map(tap).collect()
    }
}
