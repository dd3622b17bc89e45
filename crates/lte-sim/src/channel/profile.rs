//! The delay profiles of 36.101 B.2.1 and 38.104 G.2.1.

use serde::{Deserialize, Serialize};

use crate::statistics::from_db;

/// A multipath delay profile of 36.101 B.2.1 or 38.104 G.2.1.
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
    /// TDL-A with a delay spread of 10 ns.
    Tdla10,
    /// TDL-A, 30 ns.
    Tdla30,
    /// TDL-B, 100 ns.
    Tdlb100,
    /// TDL-C, 300 ns.
    Tdlc300,
    /// TDL-D, 10 ns, which has a line of sight.
    Tdld10,
    /// TDL-D, 30 ns.
    Tdld30,
}

/// One path.
pub(crate) struct Tap {
    pub delay_s: f64,
    /// Its share of the received power.
    pub power: f64,
}

impl Profile {
    pub(super) const ALL: [Self; 9] = [
        Self::Epa,
        Self::Eva,
        Self::Etu,
        Self::Tdla10,
        Self::Tdla30,
        Self::Tdlb100,
        Self::Tdlc300,
        Self::Tdld10,
        Self::Tdld30,
    ];

    /// All that comes before the Doppler shift.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Epa => "EPA",
            Self::Eva => "EVA",
            Self::Etu => "ETU",
            Self::Tdla10 => "TDLA10-",
            Self::Tdla30 => "TDLA30-",
            Self::Tdlb100 => "TDLB100-",
            Self::Tdlc300 => "TDLC300-",
            Self::Tdld10 => "TDLD10-",
            Self::Tdld30 => "TDLD30-",
        }
    }

    /// The Rayleigh paths, and the share of the power in the line of sight, which has no delay.
    pub(crate) fn paths(self) -> (Vec<Tap>, Option<f64>) {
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
            Self::Tdla10 => (
                &[0, 4, 6, 8, 16, 18, 22, 24, 26, 30, 40, 44, 46, 48, 50, 96],
                &[
                    -16.1, 0.0, -4.0, -10.2, -18.6, -9.3, -13.7, -17.9, -13.5, -14.0, -15.4, -18.9,
                    -21.0, -21.6, -19.3, -25.9,
                ],
            ),
            Self::Tdla30 => (
                &[0, 10, 15, 20, 25, 50, 65, 75, 105, 135, 150, 290],
                &[-15.5, 0.0, -5.1, -5.1, -9.6, -8.2, -13.1, -11.5, -11.0, -16.2, -16.6, -26.2],
            ),
            Self::Tdlb100 => (
                &[0, 10, 20, 30, 35, 45, 55, 120, 170, 245, 330, 480],
                &[0.0, -2.2, -0.6, -0.6, -0.3, -1.2, -5.9, -2.2, -0.8, -6.3, -7.5, -7.1],
            ),
            Self::Tdlc300 => (
                &[0, 65, 70, 190, 195, 200, 240, 325, 520, 1045, 1510, 2595],
                &[-6.9, 0.0, -7.7, -2.5, -2.4, -9.9, -8.0, -6.6, -7.1, -13.0, -14.2, -16.0],
            ),
            Self::Tdld10 => (
                &[0, 6, 14, 18, 26, 40, 80, 94, 98, 126],
                &[-12.4, -21.1, -16.75, -18.3, -22.0, -27.9, -23.7, -24.9, -30.0, -27.7],
            ),
            Self::Tdld30 => (
                &[0, 20, 40, 55, 80, 120, 240, 285, 290, 375],
                &[-12.4, -21.0, -16.7, -18.3, -21.9, -27.8, -23.6, -24.8, -30.0, -27.6],
            ),
        };
        let direct = matches!(self, Self::Tdld10 | Self::Tdld30).then(|| from_db(-0.2));
        let total: f64 = powers_db.iter().map(|&db| from_db(db)).chain(direct).sum();
        let tap = |(&ns, &db)| Tap { delay_s: f64::from(ns) * 1e-9, power: from_db(db) / total };
        (delays_ns.iter().zip(powers_db).map(tap).collect(), direct.map(|power| power / total))
    }
}
