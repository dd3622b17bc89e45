//! The figures that the proposals print, and those of other decoders.

/// A row of `dl256-three-reserved` Table 1: CQI, MCS, Qm, code rate x 1024, required SNR in dB.
pub(super) type LegacyEntry = (Option<u8>, Option<u8>, usize, u16, f64);

pub(super) const LEGACY: [LegacyEntry; 30] = [
    (Some(1), None, 2, 78, -9.8575),
    (Some(2), Some(0), 2, 120, -8.1404),
    (None, Some(1), 2, 157, -7.0333),
    (Some(3), Some(2), 2, 193, -6.1706),
    (None, Some(3), 2, 251, -5.0236),
    (Some(4), Some(4), 2, 308, -4.2067),
    (None, Some(5), 2, 379, -3.2674),
    (Some(5), Some(6), 2, 449, -2.2878),
    (None, Some(7), 2, 526, -1.3716),
    (Some(6), Some(8), 2, 602, -0.4235),
    (None, Some(9), 2, 679, 0.5215),
    (None, Some(10), 4, 340, 0.8208),
    (Some(7), Some(11), 4, 378, 1.5388),
    (None, Some(12), 4, 434, 2.4684),
    (Some(8), Some(13), 4, 490, 3.3465),
    (None, Some(14), 4, 553, 4.3225),
    (Some(9), Some(15), 4, 616, 5.3027),
    (None, Some(16), 4, 658, 5.9787),
    (None, Some(17), 6, 438, 6.6043),
    (Some(10), Some(18), 6, 466, 7.1995),
    (None, Some(19), 6, 517, 8.1309),
    (Some(11), Some(20), 6, 567, 9.0710),
    (None, Some(21), 6, 616, 10.0235),
    (Some(12), Some(22), 6, 666, 10.9901),
    (None, Some(23), 6, 719, 11.9716),
    (Some(13), Some(24), 6, 772, 12.8197),
    (None, Some(25), 6, 822, 13.7829),
    (Some(14), Some(26), 6, 873, 14.7722),
    (None, Some(27), 6, 910, 15.6366),
    (Some(15), Some(28), 6, 948, 16.6068),
];

/// Four 256QAM CQI entries of `dl256-three-reserved`.
pub(super) struct SpacingTable {
    pub name: &'static str,
    /// Code rates x 1024.
    pub rates: [u16; 4],
    /// For each number of PRBs, the TBS and required SNR in dB of each rate.
    pub allocations: [(usize, [(usize, f64); 4]); 4],
}

/// Evenly spaced in efficiency.
pub(super) const TABLE_4: SpacingTable = SpacingTable {
    name: "Table 4",
    rates: [711, 790, 869, 948],
    allocations: [
        (3, [(1992, 16.7311), (2216, 18.3731), (2408, 20.1279), (2984, 22.4600)]),
        (4, [(2664, 16.7344), (2984, 18.3222), (3240, 20.0835), (4008, 22.3596)]),
        (5, [(3368, 16.6593), (3624, 18.3019), (4008, 20.0488), (4968, 22.2693)]),
        (6, [(4008, 16.6575), (4392, 18.3398), (4776, 20.0368), (5992, 22.2664)]),
    ],
};

/// Evenly spaced in required SNR.
pub(super) const TABLE_6: SpacingTable = SpacingTable {
    name: "Table 6",
    rates: [711, 797, 882, 948],
    allocations: [
        (3, [(1992, 16.7311), (2216, 18.5179), (2472, 20.4749), (2984, 22.4600)]),
        (4, [(2664, 16.7344), (2984, 18.4932), (3240, 20.4363), (4008, 22.3596)]),
        (5, [(3368, 16.6593), (3752, 18.5209), (4136, 20.3928), (4968, 22.2693)]),
        (6, [(4008, 16.6575), (4392, 18.5186), (4968, 20.4022), (5992, 22.2664)]),
    ],
};

/// The step in dB from CQI 11 to CQI 12 that both tables print for each allocation.
pub(super) const FIRST_GAPS_DB: [f64; 4] = [1.9107, 1.9140, 1.8389, 1.8371];

/// `ul256-new-tbs` Table 2: I_TBS, code rate, SINR in dB.
pub(super) const UPLINK: [(u8, f64, f64); 9] = [
    (27, 0.5767, 17.91),
    (28, 0.6021, 18.87),
    (29, 0.6430, 19.63),
    (30, 0.6816, 20.78),
    (31, 0.7117, 21.71),
    (32, 0.7340, 22.12),
    (33, 0.8482, 24.72),
    (34, 0.8940, 25.61),
    (35, 0.9209, 26.46),
];

/// 256QAM in AWGN on one antenna: TBS, G, and the Es/N0 in dB for 10% BLER of exact LLRs with 8
/// log-MAP iterations and of srsRAN_4G with 6 iterations.
pub(super) const PEERS: [(usize, usize, f64, f64); 3] =
    [(2664, 3840, 19.49, 20.08), (2984, 3840, 21.26, 21.75), (4008, 4352, 25.03, 25.51)];
