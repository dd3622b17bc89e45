//! What decoders are graded on.

use lte_phy::Modulation::{self, Qam16, Qam64, Qam256, Qam1024, Qpsk};

/// One code block without fillers, sent until it is decoded or the redundancy versions run out.
pub struct Scenario {
    /// The modulation and the code rate of one transmission, in percent.
    pub name: &'static str,
    pub tbs: usize,
    pub modulation: Modulation,
    /// A multiple of 12 Qm, so that the uplink can carry it too.
    pub g: usize,
    pub rvs: &'static [usize],
    pub target: Target,
}

/// Where on its curve a decoder is judged.
#[derive(Clone, Copy)]
pub enum Target {
    /// Where the reference loses a tenth of the blocks. The decoder may be this much worse.
    Waterfall { margin_db: f64 },
    /// Far above the waterfall.
    Floor { snr_db: f64 },
}

const fn waterfall(
    name: &'static str,
    modulation: Modulation,
    g: usize,
    rvs: &'static [usize],
    margin_db: f64,
) -> Scenario {
    // K = 1024: a waterfall wide enough that every loss up to a margin has its own error rate.
    Scenario { name, tbs: 1000, modulation, g, rvs, target: Target::Waterfall { margin_db } }
}

/// A margin is what plain max-log with 6 iterations and 8-bit input loses, plus 0.05 to 0.1 dB.
pub static SCENARIOS: [Scenario; 12] = [
    waterfall("qpsk-rate17", Qpsk, 6144, &[0], 0.40),
    waterfall("qpsk-rate33", Qpsk, 3072, &[0], 0.35),
    waterfall("qpsk-rate75", Qpsk, 1368, &[0], 0.35),
    waterfall("16qam-rate67", Qam16, 1536, &[0], 0.40),
    waterfall("64qam-rate55", Qam64, 1872, &[0], 0.50),
    waterfall("64qam-rate89", Qam64, 1152, &[0], 0.35),
    waterfall("256qam-rate71", Qam256, 1440, &[0], 0.45),
    waterfall("256qam-rate89", Qam256, 1152, &[0], 0.30),
    waterfall("1024qam-rate85", Qam1024, 1200, &[0], 0.40),
    waterfall("harq-qpsk-rate85", Qpsk, 1200, &[0, 2, 3, 1], 0.45),
    waterfall("harq-64qam-rate84", Qam64, 1224, &[0, 2], 0.55),
    // K = 6144 at rate 1/3 and an Eb/N0 of 2.5 dB.
    Scenario {
        name: "floor",
        tbs: 6120,
        modulation: Qpsk,
        g: 18432,
        rvs: &[0],
        target: Target::Floor { snr_db: 0.7 },
    },
];
