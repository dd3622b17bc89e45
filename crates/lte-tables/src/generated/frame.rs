// Generated from specs/ by `cargo xtask regen`. Do not edit.

use crate::Bandwidth;

/// The channel bandwidths (36.101 Table 5.6-1).
pub static BANDWIDTHS: &[Bandwidth] = &[
    Bandwidth { khz: 1400, n_rb: 6 },
    Bandwidth { khz: 3000, n_rb: 15 },
    Bandwidth { khz: 5000, n_rb: 25 },
    Bandwidth { khz: 10000, n_rb: 50 },
    Bandwidth { khz: 15000, n_rb: 75 },
    Bandwidth { khz: 20000, n_rb: 100 },
];

pub(crate) static TDD_FRAMES: &[&[u8; 10]] = &[
    b"DSUUUDSUUU",
    b"DSUUDDSUUD",
    b"DSUDDDSUDD",
    b"DSUUUDDDDD",
    b"DSUUDDDDDD",
    b"DSUDDDDDDD",
    b"DSUUUDSUUD",
];

pub(crate) static DWPTS_NORMAL: &[u8] = &[3, 9, 10, 11, 12, 3, 9, 10, 11, 6, 6];

pub(crate) static DWPTS_EXTENDED: &[u8] = &[3, 8, 9, 10, 3, 8, 9, 5];
